"""Whether one fit can transform a whole layer, so that no feature changes shape between two fits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np
from qgis.core import QgsWkbTypes

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.progress import Progress
from ...crs.crs import Crs
from ...crs.fit_area import FitArea
from ...crs.fit_choice import box_nodes
from ...crs.operations.chosen_operation import ChosenOperation
from ...crs.single_transformer import SingleTransformer
from ...crs.vertical.height_reference import ELLIPSOIDAL
from ...layers.batches import batches
from ...layers.snapshot import Snapshot


class PlacedOperation(NamedTuple):
    """A fit as an operation, or the error if it cannot be read, with its area on the source datum."""

    operation: ChosenOperation | CanevasError
    area: FitArea


def fit_for_whole_layer(
    layer: Snapshot, source: Crs, target: Crs, fits: Sequence[PlacedOperation], progress: Progress
) -> int | None:
    """The index of the latest fit whose area holds all of a layer, unless a later fit contradicts it.

    `fits` go from the earliest to the latest. The layer is read only if areas overlap, since otherwise each
    point's own fit is that one.
    """
    areas = [fit.area for fit in fits]
    if not source.is_supported or not any(one.overlaps(other) for one, other in combinations(areas, 2)):
        return None
    index = _latest_holding_all(layer, source, areas, progress)
    if index is None or index == len(fits) - 1:
        return index
    return index if _agrees_with_later(layer, source, target, fits[index:], progress) else None


def _latest_holding_all(layer: Snapshot, crs: Crs, areas: list[FitArea], progress: Progress) -> int | None:
    box = box_nodes(crs, *layer.sourceExtent().toRectF().getCoords())
    holds_extent = [not crs.is_geocentric and area.contains(*box).all() for area in areas]
    holding = list(range(len(areas)))
    for _, positions in _vertices(layer, crs, progress):
        holding = [index for index in holding if areas[index].contains(*positions).all()]
        if not holding or holds_extent[holding[-1]]:
            break
    return holding[-1] if holding else None


def _agrees_with_later(
    layer: Snapshot, source: Crs, target: Crs, fits: Sequence[PlacedOperation], progress: Progress
) -> bool:
    """Whether the first fit puts each vertex where the latest fit that holds the vertex does.

    They may differ by the smaller of their expected errors, and not at all if the later one's is unknown.
    """
    first, *later = fits
    if isinstance(first.operation, CanevasError):
        return False
    height = ELLIPSOIDAL if QgsWkbTypes.hasZ(layer.wkbType()) else None  # any kind will do for a difference

    @cache  # building one empties the caches of QGIS and GDAL, so it is not done for each batch
    def transformer(operation: ChosenOperation) -> SingleTransformer:
        return SingleTransformer(source, target, operation, height, height, strict=False)

    for points, positions in _vertices(layer, source, progress):
        for operation, area in reversed(later):
            inside = area.contains(*positions)
            if not inside.any():
                continue
            if isinstance(operation, CanevasError) or operation.accuracy is None:
                return False
            results = (transformer(each)(*points[:, inside]) for each in (first.operation, operation))
            tolerance = min(operation.accuracy, first.operation.accuracy or np.inf)
            if not (target.earth_frame().distance(*results) <= tolerance).all():
                return False
            points, positions = points[:, ~inside], positions[:, ~inside]
    return True


def _vertices(layer: Snapshot, crs: Crs, progress: Progress) -> Iterator[tuple[Array, Array]]:
    """Batches of the vertices that have a position: x, y, z as (3, n), and longitude, latitude as (2, n)."""
    for _, vertices in batches(layer, progress):
        points = np.array([vertices.x, vertices.y, np.nan_to_num(vertices.z)])
        positions = np.array(crs.to_geodetic(*points)[:2])
        is_placed = np.isfinite(positions).all(axis=0)
        yield points[:, is_placed], positions[:, is_placed]
