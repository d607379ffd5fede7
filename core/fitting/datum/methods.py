"""The course's two other ways to the seven parameters. Both assume small rotations."""

from __future__ import annotations

from typing import cast

import numpy as np

from ...angles import ARC_SECOND, DEGREE, wrap_longitude
from ...arrays import Array
from ...ellipsoid import Ellipsoid
from ...errors import CanevasError
from ...messages import tr
from ...progress import Progress
from ...transformations.helmert import Helmert
from ...transformations.rotation import Convention, Rotation
from .models import DatumModel

_LARGEST_ROTATION = 0.1  # degrees
_PAIRS_AT_ONCE = 200_000


class MolodenskyMethod(DatumModel):
    """The seven parameters from Molodensky's formulas: the course's section 7.6.

    The observations are Δλ, Δφ and Δh, and the equations dΦ = J⁻¹·A·U − J⁻¹·K·dF (7.33). The course's (7.44)
    mixes rows in radians and in metres. Here Δλ is multiplied by (N + h)·cos φ, and Δφ by ρ + h. J⁻¹ is then
    the rotation to east, north and up, so J⁻¹·A is the design matrix of `DatumModel`. The misclosures are
    computed exactly, and the iteration removes the formulas' error of second order.
    """

    def check(self, used: Array, ids: Array) -> list[str]:
        if not self.points.on_earth:
            raise CanevasError(
                tr(
                    "Molodensky's formulas need an ellipsoid on both sides. Assign each layer its CRS, "
                    "or choose the least-squares method."
                )
            )
        return super().check(used, ids)

    def residuals(self, transformation: Helmert) -> Array:
        ellipsoid = cast(Ellipsoid, self.points.ellipsoids[1])
        longitude, latitude, height = ellipsoid.from_geocentric(*self.points.target.T)
        moved = ellipsoid.from_geocentric(*transformation.forward(*self.points.source.T))
        east = (ellipsoid.prime_vertical_radius(latitude) + height) * np.cos(latitude * DEGREE) * DEGREE
        north = (ellipsoid.meridian_radius(latitude) + height) * DEGREE
        return np.column_stack(
            [east * wrap_longitude(moved[0] - longitude), north * (moved[1] - latitude), moved[2] - height]
        )

    def final_transformation(self, transformation: Helmert, weights: Array, progress: Progress) -> Helmert:
        _refuse_large_rotation(transformation, tr("Molodensky's formulas"))
        return transformation


class DirectMethod(DatumModel):
    """The seven parameters one after another, from the chords: the course's sections 7.7 and 7.8.

    1. The scale 1 + m is the mean ratio of the chords' lengths (7.56).
    2. The rotations come from the chords' directions (7.63), by least squares over every pair of points. The
       course's three pairs (7.65) would make the result depend on the order of the points.
    3. The translation is the mean of what is left (7.69).

    The outlier test and the covariance remain those of least squares.
    """

    def check(self, used: Array, ids: Array) -> list[str]:
        if not self.free.all():
            raise CanevasError(
                tr(
                    "The direct method gives seven parameters, so it cannot fit “{model}”. "
                    "Choose the least-squares method.",
                    model=self.title,
                )
            )
        if not self.points.has_height[used].all():
            raise CanevasError(
                tr(
                    "The direct method needs ellipsoidal heights at every control point, in both layers. "
                    "Choose the least-squares method."
                )
            )
        return super().check(used, ids)

    def final_transformation(self, transformation: Helmert, weights: Array, progress: Progress) -> Helmert:
        _refuse_large_rotation(transformation, tr("Direct method"))
        weights = self.closed_form_weights(weights)
        used = weights > 0
        source, target = self.points.source[used], self.points.target[used]
        weights = weights[used]
        start, end = (np.average(side, axis=0, weights=weights) for side in (source, target))
        source, target = source - start, target - end
        scale = _mean_chord_ratio(source, target, weights, progress)
        # A sum over every pair of points is a sum over the points about their centroid.
        inertia = np.eye(3) * np.sum(weights * source.T**2) - (weights * source.T) @ source
        x, y, z = np.linalg.solve(inertia, weights @ np.cross(source, target / scale)) / ARC_SECOND
        rotation = Rotation(x, y, z, Convention.POSITION_VECTOR).matrix
        return self.similarity(end - start, rotation, (scale - 1) * 1e6, start).about(self.centre)


def _mean_chord_ratio(source: Array, target: Array, weights: Array, progress: Progress) -> float:
    """The weighted mean of target chord over source chord, for every pair, in blocks of rows."""
    count = len(source)
    total = weight = 0.0
    rows = max(1, _PAIRS_AT_ONCE // count)
    for first in range(0, count, rows):
        progress(1 - (1 - first / count) ** 2)
        block = slice(first, first + rows)
        before, after = (
            sum((axis[block, None] - axis[first:]) ** 2 for axis in side.T) for side in (source, target)
        )
        pair_weights = np.triu(weights[block, None] * weights[first:], 1)
        pair_weights[before <= 1e-8] = 0  # coincident points have no ratio
        total += np.sum(pair_weights * (np.sqrt(after / np.maximum(before, 1e-8)) - 1))
        weight += pair_weights.sum()
    return 1 + total / weight


def _refuse_large_rotation(transformation: Helmert, method: str) -> None:
    if max(map(abs, transformation.rotation.angles)) > _LARGEST_ROTATION * 3600:
        raise CanevasError(
            tr(
                "The method “{method}” assumes small rotations, and these exceed {limit}°. "
                "Choose the least-squares method, or reject the outliers.",
                method=method,
                limit=_LARGEST_ROTATION,
            )
        )
