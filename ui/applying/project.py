"""A transformation file as the operations of a project."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsProcessingUtils,
    QgsProject,
)

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import length, tr
from ...core.transformations.molodensky import Molodensky
from ...core.transformations.transformation import Operation, Route
from ..crs.pipelines import qgis_transform, run_transform
from ..crs.projjson import wkt_of
from ..crs.system import System
from ..listener import Listener
from .stored import Stored

_PROOF = 0.001  # metres


def operations_using(
    stored: Stored, project: QgsProject, listener: Listener
) -> tuple[QgsCoordinateTransformContext, int]:
    """The project's operations with these added, and how many pairs of its CRSs they serve."""
    if stored.source.datum is None or stored.target.datum is None or stored.source.is_same(stored.target):
        raise _unusable(tr("QGIS transforms only between two different CRSs"))
    crss = [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]
    pairs = _pairs(stored, crss)
    context = QgsCoordinateTransformContext(project.transformContext())
    QgsCoordinateTransform.invalidateCache()  # a grid may have been built anew under the same name
    for start, end in {**_pairs(stored, [stored.source.crs, stored.target.crs]), **pairs}.values():
        _register(context, stored, start, end, listener)
    if stored.grid_file and Path(QgsProcessingUtils.tempFolder()) in stored.grid_file.parents:
        listener.warn(
            tr("The grid is a temporary file, and the project needs it. Build it in a lasting folder.")
        )
    if not pairs:
        listener.warn(
            tr("The project has no pair of CRSs on these two datums yet. Add its layers, and run this again.")
        )
    listener.inform(tr("Save the project to keep the transformation in it."))
    return context, len(pairs)


def _pairs(
    stored: Stored, crss: list[QgsCoordinateReferenceSystem]
) -> dict[tuple[str, str], tuple[System, System]]:
    """On one datum nothing tells the two sides apart, so only the fit's own pair is served."""
    systems = [System(crs) for crs in {wkt_of(crs): crs for crs in crss}.values()]
    one_datum = stored.source.shares_datum(stored.target)
    starts, ends = (
        [
            s.for_qgis
            for s in systems
            if s.is_supported and (s.is_same(side) or (not one_datum and s.on_named_datum_of(side)))
        ]
        for side in (stored.source, stored.target)
    )
    return {(start.wkt, end.wkt): (start, end) for start in starts for end in ends}


def _register(
    context: QgsCoordinateTransformContext, stored: Stored, start: System, end: System, listener: Listener
) -> None:
    """QGIS falls back on its default in silence, so a point must prove the operation, both ways."""
    route = stored.route(start, end)
    pipeline = route.pipeline()
    if pipeline is None:
        raise _unusable(tr("PROJ cannot express it"))
    context.removeCoordinateOperation(end.crs, start.crs)
    context.addCoordinateOperation(start.crs, end.crs, pipeline, False)
    there = np.array(Operation(stored.source.frame, start.frame)(*_witness(stored)))
    forwards = _miss(context, route, start, end, there)
    backwards = _miss(context, route.reversed(), end, start, np.array(route(*there)))
    first_order = isinstance(stored.record.transformation, Molodensky)
    if not (forwards < _PROOF and backwards < (1.0 if first_order else _PROOF)):
        raise _unusable(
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


def _witness(stored: Stored) -> Array:
    """A point in the source CRS where the transformation holds, shaped (3, 1)."""
    points = stored.control_points
    if points is not None:
        return points[:, [np.linalg.norm(points.T - np.median(points, axis=1), axis=1).argmin()]]
    areas = [system.area for system in (stored.source, stored.target) if system.area]
    longitude, latitude = (
        min(areas, key=lambda area: area.width * area.height).centre if areas else (10.0, 35.0)
    )
    return np.array(stored.source.earth().from_geodetic(*np.array([[longitude], [latitude], [0.0]])))


def _miss(
    context: QgsCoordinateTransformContext, route: Route, start: System, end: System, point: Array
) -> float:
    point = point if start.is_geocentric else point * [[1], [1], [0]]
    wanted = route(*point)
    x, y, z = run_transform(qgis_transform(start.crs, end.crs, context), *point)
    return float(end.earth().distance(wanted, (x, y, z if end.is_geocentric else wanted[2]))[0])


def _unusable(cause: str) -> CanevasError:
    return CanevasError(
        tr(
            "This QGIS cannot use the transformation: {cause}. The project is unchanged. Run “Apply a "
            "transformation” on the layers instead.",
            cause=cause,
        )
    )
