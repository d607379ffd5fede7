"""Propagation of the uncertainty of a fit, or of a grid, to the points that it transforms."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np

from ..arrays import Array
from ..collocation.cross_validated import Collocation, check_size
from ..ellipsoid import local_axes
from ..frames import EarthFrame, Frame, Space
from ..progress import silent
from ..transformations.file import CONTROL, FitPoints, Signal, TransformationFile
from ..transformations.grid import GridShift
from ..transformations.transformation import Operation, ParametricTransformation

# From the operation that holds the transformation, and the x, y, z that enter it, to a standard deviation.
Deviation = Callable[[Operation, Array, Array, Array], Array]


def deviation_function(file: TransformationFile, source: Frame) -> Deviation | None:
    """The function that gives a transformed point's standard deviation in plan, in metres.

    It is None if the file says nothing of its errors. `source` is the file's own, in whichever direction it
    is used.
    """
    if file.covariance is not None:
        return partial(_parameter_deviation, file.covariance)
    is_grid = isinstance(file.transformation, GridShift)
    if is_grid and file.signal and file.points and isinstance(source, EarthFrame):
        return _grid_deviation(file.signal, file.points, source)
    return None


def _grid_deviation(signal: Signal, points: FitPoints, source: EarthFrame) -> Deviation:
    """The collocation's error of prediction, with the noise, which holds the most local distortion."""
    control = points.roles == CONTROL
    check_size(int(control.sum()))
    to_geocentric = source.ellipsoid.to_geocentric
    places = np.column_stack(to_geocentric(*source.to_geodetic(*points.source[control].T)[:2]))
    noise = np.nan_to_num(points.sigma[control], nan=1) ** 2
    noise /= np.median(noise)
    values = np.zeros((len(places), 2))  # how well a collocation predicts does not depend on them
    collocation = Collocation.tuned(places, values, noise, signal.covariance, signal.noise_ratio, silent)

    def deviation(operation: Operation, x: Array, y: Array, z: Array) -> Array:
        point = operation.source.to_space(Space.GEODETIC, x, y, z)
        if operation.inverted and operation.transformation:
            point = operation.transformation.inverse(*point)
        relative = collocation.prediction_variance(np.column_stack(to_geocentric(*point[:2])))
        return np.sqrt(2 * signal.variance * (relative + signal.noise_ratio))

    return deviation


def _parameter_deviation(covariance: Array, operation: Operation, x: Array, y: Array, z: Array) -> Array:
    """√(σ²east + σ²north) of each transformed point, in metres. The point's own error is not in it."""
    transformation = operation.transformation
    if not isinstance(transformation, ParametricTransformation):
        return np.full(len(x), np.nan)
    source_space, target_space = operation.spaces
    start = operation.source.to_space(source_space, x, y, z)
    values = np.array([*transformation.parameters.values()])

    def transformed(change: Array) -> Array:
        changed = transformation.with_parameters(values + change)
        end = (changed.inverse if operation.inverted else changed.forward)(*start)
        if target_space is Space.GEODETIC and isinstance(operation.target, EarthFrame):
            end = operation.target.ellipsoid.to_geocentric(*end[:2])
        return np.column_stack(end)

    # Independent changes of one standard deviation each, whose effects add in squares.
    size = np.sqrt(np.diag(covariance)) + 1e-300
    variances, directions = np.linalg.eigh(covariance / size / size[:, None])
    changes = 0.01 * (size[:, None] * directions * np.sqrt(np.maximum(variances, 0))).T
    effects = np.stack([(transformed(change) - transformed(-change)) / 0.02 for change in changes], axis=-1)
    if target_space is not Space.PLANE and isinstance(operation.target, EarthFrame):
        places = operation.target.ellipsoid.from_geocentric(*transformed(0 * values).T)
        effects = local_axes(*places[:2]) @ effects
    return np.sqrt(np.sum(effects[:, :2] ** 2, axis=(1, 2)))
