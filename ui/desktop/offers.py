"""What suits a layer, with the parameters that the layer settles."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Callable, NamedTuple

from qgis.core import (
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.crs import Crs
from ..crs.operations.transformer import CrsTransformer
from ..rasters.box import Box
from .partner import likely_pairing, system_of


class Offer(NamedTuple):
    algorithm: str
    parameters: Callable[[], dict[str, object]]  # worked out only once it is chosen
    title: str = ""  # by default the algorithm's


def offers(layer: QgsMapLayer) -> list[Offer]:
    if (
        not isinstance(layer, (QgsVectorLayer, QgsRasterLayer))
        or not layer.isValid()
        or not layer.isSpatial()
    ):
        return []
    system = system_of(layer.crs())
    placed = system.datum is not None
    as_input = partial(_as_parameter, "INPUT", layer)
    distortion = Offer("canevas:distortionraster", partial(_distortion, layer, system), tr("Distortion here"))
    if isinstance(layer, QgsRasterLayer):
        warp = Offer("canevas:applytoraster", as_input)
        return [warp, distortion] if placed else [warp]
    kinds = QgsWkbTypes.GeometryType
    geometry = layer.geometryType()
    points = geometry == kinds.PointGeometry
    pairing = partial(_paired, layer)
    candidates = [
        (points and not placed, Offer("canevas:calibratesite", pairing)),
        (points, Offer("canevas:estimatedatum", pairing)),
        (points and (system.is_projected or not placed), Offer("canevas:estimateplane", pairing)),
        (points and placed, Offer("canevas:estimateheights", partial(_as_both_sides, layer))),
        (points and placed, Offer("canevas:addcoordinates", as_input)),
        (geometry == kinds.LineGeometry and system.is_projected, Offer("canevas:reducelines", as_input)),
        (
            geometry == kinds.PolygonGeometry and placed,
            Offer("canevas:designprojection", partial(_as_parameter, "AREA", layer)),
        ),
        (placed, Offer("canevas:reproject", as_input)),
        (True, Offer("canevas:applytransformation", as_input)),
        (placed, distortion),
    ]
    return [offer for suits, offer in candidates if suits]


def _as_both_sides(layer: QgsMapLayer) -> dict[str, object]:
    """Benchmarks usually carry both their heights."""
    return {"SOURCE": layer, "TARGET": layer}


def _as_parameter(name: str, layer: QgsMapLayer) -> dict[str, object]:
    return {name: layer}


def _paired(layer: QgsVectorLayer) -> dict[str, object]:
    return likely_pairing(layer).parameters()


def _distortion(layer: QgsMapLayer, system: Crs) -> dict[str, object]:
    """Of the layer's CRS, or else of the project's, over the layer and a margin."""
    project = QgsProject.instance()
    extent = layer.extent()
    parameters: dict[str, object] = {}
    shown = system_of(project.crs())
    for candidate in (shown, system):
        if candidate.is_projected:
            parameters["CRS"] = candidate.crs
    side = max(extent.width(), extent.height())
    if side > 0 and not system.is_geocentric:
        # The dialog takes any extent to be in the project's CRS, whatever it is told.
        shown = shown if shown.datum else system
        x, y = Box(*extent.buffered(side / 20).toRectF().getCoords()).lattice(21)
        with suppress(CanevasError):
            box = Box.around(*CrsTransformer(system, shown, project.transformContext())(x, y, 0 * x)[:2])
            parameters["EXTENT"] = QgsReferencedRectangle(QgsRectangle(*box), shown.crs)
    return parameters
