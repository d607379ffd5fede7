"""A transformation as the operation that QGIS uses between two CRSs."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
)

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import length, tr
from ....core.pipeline import path_refusal
from ....core.transformations.molodensky import Molodensky
from ....core.transformations.reference_heights import HorizontalOperation
from ....core.transformations.transformation import ConcatenatedOperation, Operation
from ...crs.crs import Crs
from ...crs.operations.pipelines import qgis_transform, run_transform
from ...crs.projjson import wkt_of
from ...listener import Listener
from ..loaded_transformation import LoadedTransformation

_PROOF = 0.001  # metres


Pair = tuple[Crs, Crs]


def pairs_served(ends: Pair, crss: Iterable[QgsCoordinateReferenceSystem]) -> list[Pair]:
    """The pairs among `crss` that a fit between these two `ends` serves.

    On one datum nothing tells the two sides apart, so only the fit's own pair is served.
    """
    source, target = ends
    systems = [Crs(crs) for crs in {wkt_of(crs): crs for crs in crss}.values()]
    one_datum = source.shares_datum(target)

    def on_side_of(side: Crs) -> list[Crs]:
        suited = (s for s in systems if s.is_same(side) or (not one_datum and s.on_named_datum_of(side)))
        return list({s.for_qgis.wkt: s.for_qgis for s in suited if s.is_supported}.values())

    return list(product(on_side_of(source), on_side_of(target)))


def register(
    context: QgsCoordinateTransformContext,
    loaded: LoadedTransformation,
    start: Crs,
    end: Crs,
    listener: Listener,
) -> str:
    """Gives the pipeline. QGIS falls back on its default in silence, so a point must prove it, both ways."""
    has_heights = start.is_geocentric or end.is_geocentric or (_has_z_axis(start) and _has_z_axis(end))
    route = loaded.route(start, end) if has_heights else loaded.horizontal_operation(start, end)
    pipeline = route.pipeline()
    if loaded.grid_file and (refusal := path_refusal(loaded.grid_file)):
        raise CanevasError(refusal + " " + tr("The project is unchanged."))
    if pipeline is None:
        raise unusable(tr("PROJ cannot express it"))
    context.removeCoordinateOperation(end.crs, start.crs)
    context.addCoordinateOperation(start.crs, end.crs, pipeline, False)
    there = np.array(Operation(loaded.source.frame, start.frame)(*_witness(loaded)))
    forwards = _miss(context, route, start, end, there)
    backwards = _miss(context, route.reversed(), end, start, np.array(route(*there)))
    first_order = isinstance(loaded.record.transformation, Molodensky)
    if not (forwards < _PROOF and backwards < (1.0 if first_order else _PROOF)):
        raise unusable(
            tr(
                "a test point from {source} to {target} does not land where it should",
                source=start.name,
                target=end.name,
            )
        )
    listener.inform(
        tr(
            "{source} to {target}: proven on a point, to {miss}.",
            source=start.name,
            target=end.name,
            miss=length(forwards),
        )
    )
    if backwards > _PROOF:
        listener.warn(
            tr(
                "PROJ's inverse of Molodensky's formulas is rough: towards {crs} it is {miss} off.",
                crs=start.name,
                miss=length(backwards),
            )
        )
    return pipeline


def _has_z_axis(system: Crs) -> bool:
    return len(system.definition["coordinate_system"]["axis"]) == 3


def _witness(loaded: LoadedTransformation) -> Array:
    """A point in the source CRS where the transformation holds, shaped (3, 1)."""
    points = loaded.control_points
    if points is not None:
        return points[:, [np.linalg.norm(points.T - np.median(points, axis=1), axis=1).argmin()]]
    areas = [system.area for system in (loaded.source, loaded.target) if system.area]
    longitude, latitude = (
        min(areas, key=lambda area: area.width * area.height).centre if areas else (10.0, 35.0)
    )
    return np.array(loaded.source.earth().from_geodetic(*np.array([[longitude], [latitude], [0.0]])))


def _miss(
    context: QgsCoordinateTransformContext,
    route: ConcatenatedOperation | HorizontalOperation,
    start: Crs,
    end: Crs,
    point: Array,
) -> float:
    point = point if start.is_geocentric else point * [[1], [1], [0]]
    wanted = route(*point)
    x, y, z = run_transform(qgis_transform(start.crs, end.crs, context), *point)
    return float(end.earth().distance(wanted, (x, y, z if end.is_geocentric else wanted[2]))[0])


def unusable(cause: str) -> CanevasError:
    return CanevasError(
        tr(
            "This QGIS cannot use the transformation: {cause}. The project is unchanged. Run “Apply a "
            "transformation” on the layers instead.",
            cause=cause,
        )
    )
