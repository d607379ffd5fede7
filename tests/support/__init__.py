"""Helpers that the tests share. Only `support.qgis` needs QGIS."""

from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
SAMPLES = ROOT / "resources" / "samples"
