"""Runs PROJ on arrays, through a QGIS transform, a GDAL transform or a PROJ pipeline."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike
from osgeo import osr
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
)

from ....core.arrays import Array, Arrays, nan_unless
from ....core.pipeline import parse_pipeline
from ...bindings.gdal_calls import call_quietly
from ...bindings.wkb import line, line_coordinates
from .grid_cache import empty_gdal_cache, share_grid_folders

PointFunction = Callable[[Array, Array, Array], "Arrays | Array"]


def qgis_transform(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext | None = None,
) -> QgsCoordinateTransform:
    """A QGIS transform that fails rather than fall back on a less accurate operation."""
    transform = QgsCoordinateTransform(source, target, context or QgsCoordinateTransformContext())
    transform.setAllowFallbackTransforms(False)
    transform.disableFallbackOperationHandler(True)
    return transform


def run_transform(transform: QgsCoordinateTransform, *axes: Array, reverse: bool = False) -> Arrays:
    """Transforms arrays of x and y, and of z if given. A point is NaN where PROJ fails.

    The points go through QGIS as one line string, which is by far its fastest way.
    """
    result = np.full((len(axes), len(axes[0])), np.nan)
    finite = np.isfinite(sum(axes))
    if finite.any():
        geometry = line(*(axis[finite] for axis in axes))
        direction = Qgis.TransformDirection.Reverse if reverse else Qgis.TransformDirection.Forward
        try:
            geometry.transform(transform, direction, len(axes) == 3)
            result[:, finite] = line_coordinates(geometry, len(axes))
        except QgsCsException:  # one bad point can spoil the call
            if finite.sum() > 1:
                for half in np.array_split(np.flatnonzero(finite), 2):
                    points = [axis[half] for axis in axes]
                    result[:, half] = run_transform(transform, *points, reverse=reverse)
    return nan_unless(np.isfinite(result).all(axis=0), *result)


class GdalTransform:
    """PROJ's own choice of coordinate operation between two CRSs, run by GDAL.

    Unlike QGIS, GDAL takes any epoch, and can forbid a ballpark transformation, which ignores the difference
    between two datums. `exists` is False if PROJ has no operation.
    """

    def __init__(self, source_wkt: str, target_wkt: str, ballpark: bool = True) -> None:
        references = [osr.SpatialReference(wkt) for wkt in (source_wkt, target_wkt)]
        for reference in references:
            reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        options = osr.CoordinateTransformationOptions()
        options.SetBallparkAllowed(ballpark)
        empty_gdal_cache()
        self._transform = _create_transform(options, references)
        self.exists = self._transform is not None

    def __call__(self, x: Array, y: Array, z: Array, epoch: float | None = None) -> Array:
        """The transformed points as an array (3, n), NaN where PROJ fails. `epoch` is a decimal year."""
        return _run(self._transform, np.column_stack([x, y, z]), epoch)


def run_pipeline(
    pipeline: str, x: ArrayLike, y: ArrayLike, z: ArrayLike, epoch: float | None = None
) -> Array:
    """The points after a PROJ pipeline, as an array (3, n), NaN where PROJ fails.

    GDAL runs it, since QGIS would silently replace an invalid pipeline by its default operation.
    """
    return _run(_pipeline_transform(pipeline), np.column_stack([x, y, z]), epoch)


def is_valid_pipeline(pipeline: str) -> bool:
    """Whether PROJ accepts the pipeline. It may do so though a grid is missing: see `grid_checks.py`."""
    return bool(pipeline) and _pipeline_transform(pipeline) is not None


def reversed_pipeline(pipeline: str) -> str:
    """The inverse of a pipeline: its steps in reverse order, each inverted."""
    heading, steps = parse_pipeline(pipeline)
    return " ".join([heading, *(str(step.reversed()) for step in reversed(steps))])


def concatenated_pipeline(*pipelines: str) -> str:
    """The pipeline that runs these in turn. They must have no global parameters."""
    return " ".join(
        ["+proj=pipeline", *(str(step) for each in pipelines for step in parse_pipeline(each)[1])]
    )


def _pipeline_transform(pipeline: str) -> osr.CoordinateTransformation | None:
    options = osr.CoordinateTransformationOptions()
    options.SetOperation(pipeline)
    return _create_transform(options, (None, None))


def _create_transform(
    options: osr.CoordinateTransformationOptions, references: Sequence[osr.SpatialReference | None]
) -> osr.CoordinateTransformation | None:
    share_grid_folders()
    return call_quietly(osr.CreateCoordinateTransformation, *references, options)


def _run(transform: osr.CoordinateTransformation | None, points: Array, epoch: float | None) -> Array:
    """Transforms rows of x, y and z into an array (3, n), NaN where PROJ fails or has no `transform`."""
    result = np.full(points.shape, np.nan)
    finite = np.flatnonzero(np.isfinite(points).all(axis=1))
    if transform is not None and finite.size:
        time = np.full(finite.size, math.inf if epoch is None else epoch)  # infinity is PROJ's "no date"
        result[finite] = _transform_points(transform, np.column_stack([points[finite], time]))
    result[~np.isfinite(result).all(axis=1)] = np.nan
    return result.T


def _transform_points(transform: osr.CoordinateTransformation, points: Array) -> Array:
    """Transforms rows of x, y, z and epoch into an array (n, 3)."""
    moved = call_quietly(transform.TransformPoints, points.tolist())
    if moved:
        return np.array(moved)[:, :3]
    if len(points) == 1:
        return np.full((1, 3), np.nan)
    # With GDAL's exceptions on, one bad point spoils the call.
    return np.vstack([_transform_points(transform, half) for half in np.array_split(points, 2)])
