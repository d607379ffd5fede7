"""The files that ship with the plugin."""

from pathlib import Path

from qgis.PyQt.QtGui import QIcon

RESOURCES = Path(__file__).parent.parent / "resources"


def icon(name: str = "canevas") -> QIcon:
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))
