"""Puts the calculator's point in a temporary layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsPointXY, QgsProject, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapCanvas

from .....core.messages import tr
from ....bindings.wkb import Points
from ....layers.computed_layer import ComputedLayer
from ....layers.fields import Column, LayerDefinition, Schema
from ....layers.sink import LayerContent
from ....layers.temporary import mark_result
from ..state.point import Point

_PROPERTY = "canevas/calculator"  # marks the layers made here


def put_on_map(point: Point, text: str, project: QgsProject, canvas: QgsMapCanvas) -> None:
    """Add a point, with the `text` that gave it, to the calculator's layer for its CRS, and centre the map.

    The point stays in its own CRS, so that it follows any later change of the project's fits.
    """
    x, y, z = point.arrays
    crs = point.crs
    if crs.is_geocentric or crs.for_qgis is not crs:  # QGIS draws neither these nor the Mining Grid
        crs = crs.base
        x, y, z = crs.earth_frame().from_geodetic(*point.crs.to_geodetic(x, y, z))
    kind = QgsWkbTypes.Type.PointZ if point.has_z else QgsWkbTypes.Type.Point
    layout = LayerDefinition(Schema([Column("text", kind=str)]), kind, crs.qgis_crs)
    content = LayerContent(layout, Points(x, y, z if point.has_z else None), [[text]])
    new = ComputedLayer(tr("Calculator, {crs}", crs=crs.name), content)
    layer = next((each for each in project.mapLayers().values() if _can_take(each, new)), None)
    if layer is not None and layer.dataProvider().addFeatures(list(new.features()))[0]:
        layer.updateExtents()
        layer.triggerRepaint()
    else:
        layer = new.to_layer()
        layer.setCustomProperty(_PROPERTY, True)
        mark_result(layer)
        project.addMapLayer(layer)
    centre = canvas.mapSettings().layerToMapCoordinates(layer, QgsPointXY(x[0], y[0]))
    if np.isfinite(centre.x() + centre.y()):
        canvas.setCenter(centre)
        canvas.refresh()


def _can_take(layer: object, new: ComputedLayer) -> bool:
    """Whether a layer was made here for such points, and is still temporary and as it was made."""
    return (
        isinstance(layer, QgsVectorLayer)
        and bool(layer.customProperty(_PROPERTY))
        and layer.providerType() == "memory"
        and not layer.isEditable()
        and layer.crs() == new.sourceCrs()
        and layer.wkbType() == new.content.layout[1]
        and layer.fields().names() == new.fields().names()
    )
