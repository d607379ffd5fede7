"""Arrays through PROJ: by one of QGIS's transforms, or by a pipeline."""

from __future__ import annotations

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

from ...core.arrays import Array, Arrays, nan_unless
from ..bindings.gdal_calls import quietly
from ..bindings.wkb import line, line_coordinates


def qgis_transform(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext | None = None,
) -> QgsCoordinateTransform:
    """One that fails rather than fall back on a rougher operation."""
    transform = QgsCoordinateTransform(source, target, context or QgsCoordinateTransformContext())
    transform.setAllowFallbackTransforms(False)
    transform.disableFallbackOperationHandler(True)
    return transform


def run_transform(transform: QgsCoordinateTransform, *axes: Array, reverse: bool = False) -> Arrays:
    """Two axes or three. NaN where PROJ fails. A line string is by far the fastest way in."""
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
                    result[:, half] = run_transform(
                        transform, *(axis[half] for axis in axes), reverse=reverse
                    )
    return nan_unless(np.isfinite(result).all(axis=0), *result)


def run_pipeline(pipeline: str, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Array:
    """Rows x, y and z, not finite where PROJ fails. QGIS would hide an invalid pipeline."""
    points = np.column_stack([x, y, z]).astype(float)
    options = osr.CoordinateTransformationOptions()
    options.SetOperation(pipeline)
    transform = quietly(osr.CreateCoordinateTransformation, None, None, options)
    moved = transform and quietly(transform.TransformPoints, points.tolist())
    return np.array(moved).T[:3] if moved else points.T * np.nan
