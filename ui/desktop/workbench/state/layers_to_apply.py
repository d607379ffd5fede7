"""Guesses which layers of the project a fit should be applied to."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes

from ....fitting.result import FitResult
from ...footprint import Footprint
from ...likely_pairing import usable_crs
from ...transformed_copies import is_copy

# A layer is in the fit's area if it comes within this share of the control points' diagonal, plus this
# distance in metres.
_MARGIN_SHARE, _MARGIN = 0.25, 100.0


def can_apply(result: FitResult, layer: QgsMapLayer) -> bool:
    """Whether the fit can transform the layer. One without a CRS is taken to be in the source's."""
    crs, source = usable_crs(layer.crs()), result.pairs.crss[0]
    if not crs.wkt or crs.is_equivalent(source):
        return True
    return crs.datum is None if result.kind.gives_crs else crs.shares_known_datum(source)


def should_apply(
    result: FitResult, layer: QgsMapLayer, source: QgsMapLayer | None, target: QgsMapLayer | None
) -> bool:
    """Whether a layer that the fit can transform is the fit's `source`, or lies in its area."""
    if result.kind.heights_only and not _has_z(layer):  # only the user knows whether a raster holds heights
        return False
    if layer is target or layer is source:
        return layer is not target
    pairs = result.pairs
    is_scan = isinstance(source, QgsRasterLayer) and not pairs.crss[0].wkt  # every scan has its own pixels
    if is_scan or is_copy(layer):
        return False
    crs = usable_crs(layer.crs())
    crs = crs if crs.datum else pairs.crss[0]
    if crs.is_geocentric:  # its extent does not say where it is
        return True
    area = Footprint.of_points(pairs.crss[0], pairs.source[~pairs.excluded])
    return area.distance(Footprint.of_layer(layer, crs)) <= _MARGIN_SHARE * area.diagonal + _MARGIN


def _has_z(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsVectorLayer) and QgsWkbTypes.hasZ(layer.wkbType())
