"""Guesses which layers of the project a fit should be applied to, or delivered with."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsMapLayer, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes

from ....fitting.result import FitResult
from ....layers.drawings import drawing_of
from ...footprint import Footprint
from ...likely_pairing import is_point_layer, usable_crs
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


class Deliverable(NamedTuple):
    """The layers that a delivery may hold. One layer stands for the whole of a DXF."""

    layers: list[QgsMapLayer]
    ticked: list[QgsMapLayer]
    untransformed: list[QgsMapLayer]  # points that are on the target's datum, and are listed as they are


def deliverable_layers(
    result: FitResult, layers: list[QgsMapLayer], source: QgsMapLayer | None, target: QgsMapLayer | None
) -> Deliverable:
    """Those of `layers` that the fit can transform, and the points that need no transformation.

    The target is ticked, as the list of the control points, with the layers that Apply would tick.
    Transformed copies are left out, since their originals are there.
    """
    found = Deliverable([], [], [])
    drawings: dict[Path, QgsMapLayer] = {}
    for layer in sorted(layers, key=lambda layer: layer is not source):  # the source stands for its DXF
        if layer is not source and layer is not target and is_copy(layer):
            continue
        if layer is source or (layer is not target and can_apply(result, layer)):
            drawing = drawing_of(layer)
            if drawing and result.kind.heights_only:
                continue
            listed = drawings.setdefault(drawing, layer) if drawing else layer
            if listed is layer:
                found.layers.append(layer)
            if layer is source or should_apply(result, layer, source, target):
                found.ticked.append(listed)
        elif not drawing_of(layer) and (layer is target or _is_on_target_datum(result, layer)):
            found.layers.append(layer)
            found.untransformed.append(layer)
            if layer is target:
                found.ticked.append(layer)
    return found


def _is_on_target_datum(result: FitResult, layer: QgsMapLayer) -> bool:
    return is_point_layer(layer) and usable_crs(layer.crs()).shares_known_datum(result.pairs.crss[1])


def _has_z(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsVectorLayer) and QgsWkbTypes.hasZ(layer.wkbType())
