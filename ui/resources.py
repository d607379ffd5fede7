"""The files that ship with the plugin."""

from __future__ import annotations

from configparser import ConfigParser
from pathlib import Path

from qgis.PyQt.QtGui import QIcon

RESOURCES = Path(__file__).parent.parent / "resources"


def icon(name: str = "canevas") -> QIcon:
    """The icon `resources/icons/<name>.svg`."""
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))


def algorithm_icon_path(key: str) -> Path:
    """The file `resources/icons/algorithms/<key>.svg`, or Canevas's own icon if there is none."""
    path = RESOURCES / "icons" / "algorithms" / f"{key}.svg"
    return path if path.exists() else RESOURCES / "icons" / "canevas.svg"


def version() -> str:
    """The plugin's version, from `metadata.txt`."""
    metadata = ConfigParser()
    metadata.read(RESOURCES.parent / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]
