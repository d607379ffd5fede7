"""A fit applied to one geometry at a time, as “Apply a transformation” applies it to a layer."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np
from qgis.core import QgsAbstractGeometryTransformer, QgsCoordinateTransformContext, QgsGeometry

from ...core.errors import CanevasError
from ...core.interpolation import PiecewiseInterpolant
from ...core.messages import listing, tr
from ...core.transformations.grid import GridShift
from ...core.transformations.vertical_offset import VerticalOffset
from ..applying.heights.correction import HeightCorrection
from ..applying.layer import vertex_mover
from ..applying.loaded_transformation import LoadedTransformation
from ..applying.project.transformations import ProjectTransformations
from ..bindings.files import read_input_file
from ..bindings.wkb import from_wkb
from ..crs.crs import Crs
from ..layers.vertices import Vertices
from .arguments import outside_domain, read_crs
from .preparation import HEIGHT_AXIS, log_listener, metres_per_unit, plan_axes, shared_by_threads
from .shift_grid import ShiftedPoints

_TOLERANCE = 1e-6  # metres
_FEW_VERTICES = 40  # up to which it is quicker to move them one by one than as an array


class StoredFit(NamedTuple):
    """The text of a transformation file, and the folder in which to look for a grid that has moved."""

    content: bytes | str
    folder: str


def project_fits(entry: str) -> dict[str, StoredFit]:
    """The fits of a project's entry, by name."""
    fits = ProjectTransformations.read(entry, QgsCoordinateTransformContext()).fits
    return {fit.name: StoredFit(fit.transformation, fit.folder) for fit in fits}


def file_version(path: str, fit: str, names: list[str]) -> tuple[int, ...]:
    """Numbers that change when the file does. `fit` and the project's `names` are for the error."""
    try:
        status = os.stat(path)  # noqa: PTH116 - it is called for each feature, and Path is slower
    except (OSError, ValueError):
        raise CanevasError(
            tr(
                "“{fit}” is neither a file nor a fit of the project. Check the path, or give one of the "
                "project's fits: {names}.",
                fit=fit,
                names=listing(names) or tr("none"),
            )
        ) from None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def fit_in_file(path: str, version: tuple[int, ...]) -> StoredFit:
    """The fit in a file. `version` serves only to have it read again when it changes."""
    return StoredFit(read_input_file(Path(path)), str(Path(path).parent))


class GeometryTransform:
    """Transforms geometries of one CRS, which all have Z or all lack it."""

    def __init__(self, fit: StoredFit, inverted: bool, crs_text: str, has_z: bool) -> None:
        listener, crs = log_listener(), read_crs(crs_text)
        loaded = LoadedTransformation.loads(fit.content, Path(fit.folder), inverted)
        loaded.warn_of_outliers(listener)
        self._level = 0.0  # the Z of a vertex that has none
        if loaded.changes_heights_only:
            correction = HeightCorrection(loaded, crs, Crs.of(None), listener)
            start, end, move = correction.start, correction.end, correction.__call__
            uses_geoid = correction.uses_geoid
        else:
            start, end = loaded.input_crs(crs, listener), loaded.target
            mover = vertex_mover(loaded, start, end, None, has_z, listener)
            self._level, move, uses_geoid = mover.level, mover.move, mover.z_values.uses_geoid
            mover.z_values.report(listener)
        self._needs_z = loaded.changes_heights_only or loaded.is_cartesian(start)
        self._gives_z = not loaded.changes_heights_only and loaded.is_cartesian(end)
        if self._needs_z and not has_z:
            raise CanevasError(tr("This transformation needs a Z, and the geometry has none. Give it one."))
        if loaded.is_cartesian(start):
            self._level = math.nan
        crss = start, end, loaded.source, loaded.target
        self._move = shared_by_threads(move, may_build_crss=any(each.has_vertical_datum for each in crss))
        self._has_z = has_z

        axes, tolerances = plan_axes(start), [_TOLERANCE / metres_per_unit(end)] * 2 + [_TOLERANCE]
        self._move_point: Callable[..., list[float]] | None = None
        model = loaded.file.transformation
        if uses_geoid or (isinstance(model, VerticalOffset) and model.surface):
            return  # a small grid or surface could lie unseen between the nodes of an interpolant
        if isinstance(model, GridShift):
            if not any(each.vertical or each.is_geocentric for each in crss):
                self._move_point = ShiftedPoints(model, inverted, start, end)
        elif has_z:
            axes.append(axes[0] if loaded.is_cartesian(start) else HEIGHT_AXIS)
            self._move_point = PiecewiseInterpolant(self._move, axes, tolerances)
        else:
            self._move_point = PiecewiseInterpolant(
                lambda x, y: self._move(x, y, np.full_like(x, self._level)), axes, tolerances
            )

    def __call__(self, geometry: QgsGeometry) -> QgsGeometry:
        """The transformed geometry, with its M values and its arcs."""
        if self._gives_z and not self._has_z:
            geometry = QgsGeometry(geometry)
            geometry.get().addZValue(math.nan)
        if self._move_point and geometry.constGet().nCoordinates() <= _FEW_VERTICES:
            moved, transformer = QgsGeometry(geometry), _VertexByVertex(self._move_point, 2 + self._has_z)
            moved.get().transform(transformer)
            if not transformer.failed:
                return moved
        vertices = Vertices.of([geometry])
        lacks_z = np.isnan(vertices.z)
        x, y, z = self._move(vertices.x, vertices.y, np.where(lacks_z, self._level, vertices.z))
        if not (np.isfinite(x + y + z) | np.isnan(vertices.x)).all():  # an empty point is a vertex of NaNs
            raise outside_domain()
        return from_wkb(
            vertices.with_coordinates(x, y, z if self._gives_z else np.where(lacks_z, np.nan, z))[0]
        )


class _VertexByVertex(QgsAbstractGeometryTransformer):
    """Gives each vertex of a geometry to `move`, which takes the first `dimensions` of x, y and Z."""

    def __init__(self, move: Callable[..., list[float]], dimensions: int) -> None:
        super().__init__()
        self._move = move
        self._dimensions = dimensions
        self.failed = False

    def transformPoint(
        self, x: float, y: float, z: float, m: float
    ) -> tuple[bool, float, float, float, float]:
        start = (x, y, z)[: self._dimensions]
        try:
            x, y, z = self._move(*start)
        except Exception:  # it would end QGIS from here; the caller meets it again with the arrays
            x = math.nan
        self.failed |= not math.isfinite(x + y + z)
        return not self.failed, x, y, z, m
