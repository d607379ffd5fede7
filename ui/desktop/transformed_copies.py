"""Names and recognises the transformed copies of layers, which no guess should take for measurements."""

from __future__ import annotations

from itertools import count

from qgis.core import QgsMapLayer, QgsProject

from ...core.messages import tr
from ..layers.temporary import mark_result

_PROPERTY = "canevas/transformed_copy"


def copy_name(original: str) -> str:
    """The name of a transformed copy of the layer that is named `original`."""
    return tr("{layer} (transformed)", layer=original)


def add_copy(layer: QgsMapLayer, name: str, project: QgsProject) -> None:
    """Add a copy to the project, with a number after its name if that is taken."""
    names = (name if number == 1 else f"{name} {number}" for number in count(1))
    layer.setName(next(name for name in names if not project.mapLayersByName(name)))
    layer.setCustomProperty(_PROPERTY, True)
    mark_result(layer)
    project.addMapLayer(layer)


def is_copy(layer: QgsMapLayer) -> bool:
    """Whether the workbench made the layer, or it has the name that the algorithms give their copies."""
    return bool(layer.customProperty(_PROPERTY)) or layer.name().endswith(copy_name(""))
