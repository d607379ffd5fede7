"""A transformation as the operation that QGIS uses between two CRSs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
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


@dataclass(frozen=True)
class RegisteredOperation:
    """A pair of CRSs, the fit's pipeline between them, and what the project had before.

    Each CRS is an EPSG code or a WKT. `for_export` marks a pair that the project itself has never had.
    """

    source: str
    target: str
    pipeline: str
    previous: str
    previous_is_backwards: bool
    for_export: bool = False

    def is_for(self, pair: Pair) -> bool:
        """Whether it is the operation for this (source, target) pair."""
        return all(text in (crs.wkt, crs.code) for text, crs in zip((self.source, self.target), pair))

    def holds_in(self, context: QgsCoordinateTransformContext, backwards: bool = False) -> bool:
        """Whether the context still has this operation. The user may have chosen another since."""
        start, end = self.qgis_crss()
        pair = (end, start) if backwards else (start, end)
        return context.calculateCoordinateOperation(*pair) == self.pipeline

    def undo(self, context: QgsCoordinateTransformContext) -> None:
        """Restore the previous operation, unless the user has chosen another since."""
        if not self.holds_in(context):
            return
        start, end = self.qgis_crss()
        context.removeCoordinateOperation(start, end)
        if self.previous_is_backwards:
            start, end = end, start
        if self.previous:
            context.addCoordinateOperation(start, end, self.previous)

    def qgis_crss(self) -> list[QgsCoordinateReferenceSystem]:
        """Its source and target CRSs."""
        return [
            QgsCoordinateReferenceSystem(text) if text.startswith("EPSG:") else Crs.from_wkt(text).qgis_crs
            for text in (self.source, self.target)
        ]


def is_on_side(ends: Pair, side: Crs, crs: Crs) -> bool:
    """Whether a fit between two `ends` applies to `crs` on the `side` of one of them.

    If both ends are on one datum, nothing tells the two sides apart, so only the fit's own CRSs count.
    """
    is_on_datum = not ends[0].shares_datum(ends[1]) and crs.shares_known_datum(side)
    return (is_on_datum or crs.is_equivalent(side.for_qgis) or crs.is_equivalent(side)) and crs.is_supported


def crss_on_side(ends: Pair, side: Crs, crss: Iterable[QgsCoordinateReferenceSystem]) -> list[Crs]:
    """The distinct CRSs among `crss` that are on one `side` of a fit, as QGIS can transform them."""
    distinct = (Crs(crs) for crs in {wkt_of(crs): crs for crs in crss}.values())
    return list({crs.for_qgis.wkt: crs.for_qgis for crs in distinct if is_on_side(ends, side, crs)}.values())


def applicable_pairs(ends: Pair, crss: Sequence[QgsCoordinateReferenceSystem]) -> list[Pair]:
    """The (source, target) pairs among `crss` to which a fit between these two `ends` applies."""
    return list(product(crss_on_side(ends, ends[0], crss), crss_on_side(ends, ends[1], crss)))


def register(
    context: QgsCoordinateTransformContext,
    loaded: LoadedTransformation,
    pair: Pair,
    listener: Listener,
    for_export: bool = False,
) -> RegisteredOperation:
    """Add the transformation to `context` as the operation for this `pair`. A failure changes nothing."""
    start, end = (crs.qgis_crs for crs in pair)
    pipeline = _verified_pipeline(loaded, pair, listener)
    previous = context.calculateCoordinateOperation(start, end)
    is_backwards = context.mustReverseCoordinateOperation(start, end)
    context.removeCoordinateOperation(end, start)
    context.addCoordinateOperation(start, end, pipeline, False)
    source, target = (crs.code if for_export and crs.code.startswith("EPSG:") else crs.wkt for crs in pair)
    return RegisteredOperation(source, target, pipeline, previous, is_backwards, for_export)


def _verified_pipeline(loaded: LoadedTransformation, pair: Pair, listener: Listener) -> str:
    """The transformation's PROJ pipeline for a pair of CRSs.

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
    context = QgsCoordinateTransformContext()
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
