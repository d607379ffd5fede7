"""A transformation as the operation that QGIS uses between two CRSs."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import length, tr
from ....core.pipeline import grid_path_error
from ....core.transformations.molodensky import Molodensky
from ....core.transformations.reference_heights import HorizontalOperation
from ....core.transformations.transformation import ConcatenatedOperation, Operation
from ...crs.crs import Crs
from ...crs.operations.pipelines import qgis_transform, run_transform
from ...crs.projjson import wkt_of
from ...listener import Listener
from ..loaded_transformation import LoadedTransformation

_TOLERANCE = 0.001  # metres


Pair = tuple[Crs, Crs]


def applicable_pairs(ends: Pair, crss: Iterable[QgsCoordinateReferenceSystem]) -> list[Pair]:
    """The (source, target) pairs among `crss` to which a fit between these two `ends` applies.

    If both ends are on one datum, nothing tells the two sides apart, so only the fit's own pair counts.
    """
    source, target = ends
    distinct = [Crs(crs) for crs in {wkt_of(crs): crs for crs in crss}.values()]
    one_datum = source.shares_datum(target)

    def on_side_of(side: Crs) -> list[Crs]:
        suited = (
            s for s in distinct if s.is_equivalent(side) or (not one_datum and s.shares_known_datum(side))
        )
        return list({s.for_qgis.wkt: s.for_qgis for s in suited if s.is_supported}.values())

    return list(product(on_side_of(source), on_side_of(target)))


def register(
    context: QgsCoordinateTransformContext, loaded: LoadedTransformation, pair: Pair, listener: Listener
) -> str:
    """Add the transformation to `context` as the operation for this `pair`, and return its pipeline.

    QGIS silently falls back on its default if a pipeline is invalid, so a point is checked both ways.
    """
    start, end = pair
    has_heights = start.is_geocentric or end.is_geocentric or (_has_z_axis(start) and _has_z_axis(end))
    operation = loaded.operation(start, end) if has_heights else loaded.horizontal_operation(start, end)
    pipeline = operation.pipeline()
    if loaded.grid_file and (refusal := grid_path_error(loaded.grid_file)):
        raise CanevasError(refusal + " " + tr("The project is unchanged."))
    if pipeline is None:
        raise unusable(tr("PROJ cannot express it"))
    context.removeCoordinateOperation(end.qgis_crs, start.qgis_crs)
    context.addCoordinateOperation(start.qgis_crs, end.qgis_crs, pipeline, False)
    point = np.array(Operation(loaded.source.frame, start.frame)(*_test_point(loaded)))
    forwards = _discrepancy(context, operation, start, end, point)
    backwards = _discrepancy(context, operation.reversed(), end, start, np.array(operation(*point)))
    first_order = isinstance(loaded.file.transformation, Molodensky)
    if not (forwards < _TOLERANCE and backwards < (1.0 if first_order else _TOLERANCE)):
        raise unusable(
            tr(
                "a test point from {source} to {target} is not transformed to the expected position",
                source=start.name,
                target=end.name,
            )
        )
    listener.inform(
        tr(
            "{source} to {target}: verified on a test point, to within {miss}.",
            source=start.name,
            target=end.name,
            miss=length(forwards),
        )
    )
    if backwards > _TOLERANCE:
        listener.warn(
            tr(
                "PROJ's inverse of Molodensky's formulas is approximate: towards {crs} its error is {miss}.",
                crs=start.name,
                miss=length(backwards),
            )
        )
    return pipeline


def _has_z_axis(crs: Crs) -> bool:
    return len(crs.definition["coordinate_system"]["axis"]) == 3


def _test_point(loaded: LoadedTransformation) -> Array:
    """A point in the source CRS where the transformation holds, shaped (3, 1)."""
    points = loaded.control_points
    if points is not None:
        return points[:, [np.linalg.norm(points.T - np.median(points, axis=1), axis=1).argmin()]]
    areas = [crs.area for crs in (loaded.source, loaded.target) if crs.area]
    longitude, latitude = (
        min(areas, key=lambda area: area.width * area.height).centre if areas else (10.0, 35.0)
    )
    return np.array(loaded.source.earth_frame().from_geodetic(*np.array([[longitude], [latitude], [0.0]])))


def _discrepancy(
    context: QgsCoordinateTransformContext,
    operation: ConcatenatedOperation | HorizontalOperation,
    start: Crs,
    end: Crs,
    point: Array,
) -> float:
    """The distance in metres between QGIS's result for a point and ours."""
    point = point if start.is_geocentric else point * [[1], [1], [0]]
    wanted = operation(*point)
    x, y, z = run_transform(qgis_transform(start.qgis_crs, end.qgis_crs, context), *point)
    return float(end.earth_frame().distance(wanted, (x, y, z if end.is_geocentric else wanted[2]))[0])


def unusable(cause: str) -> CanevasError:
    """The error for a transformation that QGIS cannot use as a coordinate operation."""
    return CanevasError(
        tr(
            "This QGIS cannot use the transformation: {cause}. The project is unchanged. Run “Apply a "
            "transformation” on the layers instead.",
            cause=cause,
        )
    )
