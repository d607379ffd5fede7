"""The list from which a layer was imported. It is an input, although the layer does not read it."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer

_PROPERTY = "canevas/imported_from"


def record_origin(layer: QgsMapLayer, path: Path) -> None:
    """Record the file that a layer was imported from. It is saved with the project."""
    layer.setCustomProperty(_PROPERTY, str(path.absolute()))


def origin_of(layer: QgsMapLayer) -> Path | None:
    """The file that a layer was imported from, if that was recorded."""
    path = layer.customProperty(_PROPERTY)
    return Path(path) if path else None
