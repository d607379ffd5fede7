"""The algorithms that a right-click on a layer offers."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Callable, NamedTuple, cast

from qgis.core import (
    Qgis,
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
from ..crs.transformer import CrsTransformer
from ..distortion.stacking import Tier, tier_of
from ..layers.drawings import drawing_of
from ..rasters.box import Box
from .likely_network import is_field_book, likely_network
from .likely_pairing import likely_pairing, pairing_by_place, usable_crs

_Parameters = Callable[[], dict[str, object]]


class Offer(NamedTuple):
    """An entry of the menu: an algorithm's id, and the values with which its dialog opens."""

    algorithm: str
    parameters: _Parameters  # worked out only once it is chosen
    title: str = ""  # by default the algorithm's


def offers(layer: QgsMapLayer) -> list[Offer]:
    """The entries that suit a layer's type, geometry and CRS."""
    adjust = Offer(
        "canevas:adjustnetwork", partial(likely_network, cast(QgsVectorLayer, layer), QgsProject.instance())
    )
    if is_field_book(layer) and not layer.isSpatial():
        return [adjust]
    if not (isinstance(layer, (QgsVectorLayer, QgsRasterLayer)) and layer.isValid() and layer.isSpatial()):
        return []
    crs = usable_crs(layer.crs())
    has_datum = crs.datum is not None
    as_input: _Parameters = partial(dict, INPUT=layer)
    over_layer = partial(_distortion, layer, crs)

    def with_heights() -> dict[str, object]:
        # A DEM sets the extent itself, with no empty margin.
        return {**over_layer(), "DEM": layer, "EXTENT": None} if _may_be_dem(layer) else over_layer()

    maps = [
        Offer("canevas:distortionmap", with_heights, tr("Map the distortion over this layer")),
        Offer("canevas:tissot", over_layer),
        Offer("canevas:distortionraster", with_heights),
    ]
    if isinstance(layer, QgsRasterLayer):
        warp = Offer("canevas:applytoraster", as_input)
        return [warp, *maps] if has_datum else [warp]
    kinds = QgsWkbTypes.GeometryType
    geometry = layer.geometryType()
    points, polygons = geometry == kinds.PointGeometry, geometry == kinds.PolygonGeometry
    lines = geometry == kinds.LineGeometry
    # Benchmarks usually carry both their heights.
    as_both_sides: _Parameters = partial(dict, SOURCE=layer, TARGET=layer)

    def pairing() -> dict[str, object]:
        return likely_pairing(layer).parameters()

    def by_place() -> dict[str, object]:
        found = pairing_by_place(layer, QgsProject.instance())
        return found.parameters() if found else {"SOURCE": layer}

    drawing = drawing_of(layer)
    whole_drawing: _Parameters = partial(
        dict, INPUT=str(drawing), SOURCE_CRS=crs.qgis_crs if has_datum else None
    )
    candidates = [
        (drawing is not None, Offer("canevas:applytodrawing", whole_drawing)),
        (points and not has_datum, Offer("canevas:calibratesite", pairing)),
        (points, Offer("canevas:estimatedatum", pairing)),
        (points and (crs.is_projected or not has_datum), Offer("canevas:estimateplane", pairing)),
        (True, Offer("canevas:pairpoints", by_place)),
        (points and has_datum, Offer("canevas:estimateheights", as_both_sides)),
        (is_field_book(layer) or (points and (crs.is_projected or not has_datum)), adjust),
        (points and has_datum, Offer("canevas:addcoordinates", as_input)),
        (points, Offer("canevas:exportpoints", as_input)),
        ((lines or polygons) and has_datum, Offer("canevas:addareas", as_input)),
        (lines and crs.is_projected, Offer("canevas:reducelines", as_input)),
        ((lines or polygons) and has_datum, Offer("canevas:designprojection", partial(dict, AREA=layer))),
        (True, Offer("canevas:findcrs", as_input)),
        (has_datum, Offer("canevas:reproject", as_input)),
        (True, Offer("canevas:applytransformation", as_input)),
        *((has_datum, offer) for offer in maps),
    ]
    return [offer for suits, offer in candidates if suits]


def area_to_design_for(active: QgsMapLayer | None) -> dict[str, object]:
    """The `AREA` with which a design opens: the active layer, or else the top layer of polygons or lines.

    Of a distortion map's layers only the world map will do, and it comes last.
    """
    kinds = QgsWkbTypes.GeometryType
    suitable = [
        layer
        for layer in (active, *QgsProject.instance().layerTreeRoot().layerOrder())
        if isinstance(layer, QgsVectorLayer)
        and layer.geometryType() in (kinds.PolygonGeometry, kinds.LineGeometry)
        and tier_of(layer) in (0, Tier.LAND, Tier.COASTS)
    ]
    return {"AREA": min(suitable, key=lambda layer: tier_of(layer) > 0)} if suitable else {}


def _may_be_dem(layer: QgsMapLayer) -> bool:
    """Whether a layer is a raster of one band that is neither a picture nor a distortion map."""
    if not isinstance(layer, QgsRasterLayer) or layer.providerType() != "gdal" or tier_of(layer):
        return False
    return layer.bandCount() == 1 and layer.dataProvider().sourceDataType(1) != Qgis.DataType.Byte


def _distortion(layer: QgsMapLayer, crs: Crs) -> dict[str, object]:
    """The parameters that map the layer's CRS, or else the project's, over the layer and a margin."""
    project = QgsProject.instance()
    extent = layer.extent()
    parameters: dict[str, object] = {}
    project_crs = usable_crs(project.crs())
    for candidate in (project_crs, crs):
        if candidate.is_projected:
            parameters["CRS"] = candidate.qgis_crs
    side = max(extent.width(), extent.height())
    if side > 0 and not crs.is_geocentric:
        # The dialog takes any extent to be in the project's CRS, whatever it is told.
        project_crs = project_crs if project_crs.datum else crs
        x, y = Box(*extent.buffered(side / 20).toRectF().getCoords()).lattice(21)
        with suppress(CanevasError):
            box = Box.around(*CrsTransformer(crs, project_crs, project.transformContext())(x, y, 0 * x)[:2])
            parameters["EXTENT"] = QgsReferencedRectangle(QgsRectangle(*box), project_crs.qgis_crs)
    return parameters
