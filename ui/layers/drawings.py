"""Layers that come from a DXF drawing."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer, QgsProviderRegistry


def drawing_of(layer: QgsMapLayer) -> Path | None:
    """The DXF file that a layer shows a part of, or None."""
    if layer.providerType() != "ogr":
        return None
    path = Path(QgsProviderRegistry.instance().decodeUri("ogr", layer.source()).get("path", ""))
    return path if path.suffix.lower() == ".dxf" else None
