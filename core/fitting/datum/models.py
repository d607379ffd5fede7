"""The Bursa-Wolf transformation and its reduced forms, fitted by least squares.

    X₂ = T + (1 + m)·R(rx, ry, rz)·X₁      the course's (7.1)

R is the exact rotation matrix, so the rotations may be of any size.
The design matrix is in `DatumModel.design`.
"""

from __future__ import annotations

import copy

import numpy as np
from numpy.typing import ArrayLike

from ...adjustment.least_squares import Equations
from ...angles import ARC_SECOND
from ...arrays import Array, Arrays, root_mean_square
from ...errors import CanevasError
from ...messages import listing, tr
from ...transformations.helmert import NAMES, Helmert
from ...transformations.rotation import Convention, Rotation
from ..advice import Advice, Severity
from ..components import Component
from ..engine import adjust
from ..fit import Fit
from ..kinds import DatumKind
from ..layouts import (
    aspect_ratio,
    check_count,
    collinear_error,
    is_collinear,
    is_mirrored,
    mirror_message,
    paired_arrays,
)
from ..model import Model
from .points import DatumPoints

# How far a relaxed fit without heights may move them, in metres. A model with a scale may tilt the area. One
# without may lift it, which acts as a scale, but no farther than one datum's ellipsoid lies from another's.
_LARGEST_TILT, _LARGEST_RISE = 10.0, 200.0
# On a small site, 10 m would be a tilt of a degree. No rotation in the EPSG dataset exceeds 90″.
_LARGEST_TILT_ANGLE = 200 * ARC_SECOND
_SMALL_AREA = 0.005  # an area's radius over its distance from the origin: some 30 km on the Earth


class DatumModel(Model[Helmert]):
    """A similarity of space with three to seven parameters, reported in the given `convention`.

    It is solved about the points' centre, in the form of Molodensky-Badekas, where the unknowns are nearly
    uncorrelated. `published_form` then moves the pivot to the origin.
    """

    def __init__(self, kind: DatumKind, points: DatumPoints, convention: Convention) -> None:
        self.kind = kind
        self.points = points
        self.convention = convention
        self.name = kind.value
        self.title = kind.title
        self.free = np.repeat([True, kind.rotates, kind.scales], [3, 3, 1])  # which of the seven are fitted
        self.unknowns = int(self.free.sum())
        self.observed = points.has_height[:, None] | [True, True, False]
        self.centre = points.source[points.central].mean(axis=0)
        self.radius = root_mean_square(points.source[points.central] - self.centre) * 3**0.5 or 1.0
        self.is_small_area = bool(self.radius < _SMALL_AREA * np.linalg.norm(self.centre))
        self.has_heights = bool(points.has_height.any())
        self.fixes_mean_height = not self.has_heights
        self.fixes_tilt = not self.has_heights and kind.rotates

    def candidate_models(self) -> list[DatumModel]:
        """Every kind, but only one of Bursa-Wolf and Molodensky-Badekas, which are one transformation."""
        about_centroid = self.kind is DatumKind.MOLODENSKY_BADEKAS
        equivalent = DatumKind.BURSA_WOLF if about_centroid else DatumKind.MOLODENSKY_BADEKAS
        return [
            DatumModel(kind, self.points, self.convention) for kind in DatumKind if kind is not equivalent
        ]

    def maps(self) -> Arrays | None:
        return self.points.maps()

    def check(self, used: Array, ids: Array) -> list[str]:
        sides = self.points.source[used], self.points.target[used]
        warnings = check_count(*sides, ids[used], self.kind.fewest_points, self.title)
        regional = self.points.on_earth and self.radius < 3e6
        plans = self.points.plan_views(used) if regional else sides
        # The Earth's curvature bends a line on the map, but too little to fix a rotation about it.
        in_line = (is_collinear(plan) and aspect_ratio(side) < 0.05 for plan, side in zip(plans, sides))
        if self.kind.rotates and any(in_line):
            raise collinear_error(self.title)
        if is_mirrored(*plans):
            raise CanevasError(mirror_message())
        return warnings

    def closed_form_weights(self, weights: Array) -> Array:
        """One weight a point, for the closed forms. It is 0 for a point whose height is rejected."""
        rejected = self.points.has_height & ~Component.HEIGHT.of(weights)
        return np.where(rejected, 0.0, weights[:, 0])

    def initial_transformation(self, weights: Array) -> Helmert:
        """The closed form by singular values (Umeyama 1991), for a rotation of any size."""
        source, target = self.points.source, self.points.target
        weights = self.closed_form_weights(weights)
        start, end = (weights @ (side - side[0]) / weights.sum() + side[0] for side in (source, target))
        rotation = np.eye(3)
        scale = 1.0
        if self.kind.rotates:
            left, singular, right = np.linalg.svd((weights * (target - end).T) @ (source - start))
            signs = np.array([1, 1, np.sign(np.linalg.det(left @ right))])
            rotation = left * signs @ right
            if self.kind.scales:
                scale = singular @ signs / (weights @ np.sum((source - start) ** 2, axis=1))
        return self.similarity(end - start, rotation, (scale - 1) * 1e6, start).about(self.centre)

    def similarity(self, shift: Array, rotation: Array, scale_ppm: float, pivot: Array) -> Helmert:
        """The transformation with this shift in metres, rotation matrix and scale, about `pivot`."""
        angles = Rotation.from_matrix(rotation, self.convention)
        return Helmert(tuple(shift.tolist()), angles, float(scale_ppm), tuple(pivot.tolist()))

    def _offsets(self, transformation: Helmert) -> Array:
        """The source points from their centre, rotated and scaled."""
        return (self.points.source - self.centre) @ transformation.matrix.T

    def residuals(self, transformation: Helmert) -> Array:
        targets = self.points.target - self.centre - transformation.translation
        return np.einsum("nij,nj->ni", self.points.target_axes, self._offsets(transformation) - targets)

    def design(self, transformation: Helmert) -> Array:
        """The Bursa-Wolf design matrix, shaped (points, 3, unknowns).

        Let (x, y, z) = (1 + m)·R·(X₁ − centre) / radius. A point's rows along X, Y and Z are

                 tx  ty  tz    rx  ry  rz    m
            X     1   0   0     0   z  −y    x
            Y     0   1   0    −z   0   x    y
            Z     0   0   1     y  −x   0    z

        They are then rotated to east, north and up, and the columns of parameters that are not fitted are
        dropped. All unknowns are metres: the rotations in radians, and the relative change of scale, are
        multiplied by `radius`.

        This is the matrix of the course's (7.18), but about the centre, with m last, and with the opposite
        sign in the rotations' columns. The sign differs because these corrections are always in the
        **position vector** convention, whereas the course uses the coordinate frame convention. `similarity`
        converts the result to the convention asked for.
        """
        x, y, z = self._offsets(transformation).T / self.radius
        one, zero = np.ones_like(x), np.zeros_like(x)
        geocentric = np.array(
            [
                [one, zero, zero, zero, z, -y, x],
                [zero, one, zero, -z, zero, x, y],
                [zero, zero, one, y, -x, zero, z],
            ]
        )
        return self.points.target_axes @ np.moveaxis(geocentric[:, self.free], 2, 0)

    def apply_corrections(self, transformation: Helmert, corrections: Array) -> Helmert:
        change = np.zeros(7)
        change[self.free] = corrections
        x, y, z = change[3:6] / (self.radius * ARC_SECOND)
        rotation = Rotation(x, y, z, Convention.POSITION_VECTOR).matrix @ transformation.rotation.matrix
        scale_ppm = transformation.scale_ppm + (1e6 + transformation.scale_ppm) * change[6] / self.radius
        return self.similarity(change[:3] + transformation.translation, rotation, scale_ppm, self.centre)

    def constraints(self, design: Array, residuals: Array, weights: Array) -> Equations:
        """Without heights, constraints that the fit neither lifts nor tilts the area.

        Plan coordinates alone determine these so poorly that heights could move by kilometres.
        """
        used = Component.PLAN.of(weights)
        if not (self.fixes_mean_height or self.fixes_tilt):
            return super().constraints(design, residuals, weights)
        patterns = [np.ones(used.sum())] if self.fixes_mean_height else []
        if self.fixes_tilt:
            plan = self.points.plan_views(used)[0]
            patterns += list((plan - plan.mean(axis=0)).T / self.radius)
        return Equations(np.array(patterns) @ design[used, 2], np.array(patterns) @ residuals[used, 2])

    def relaxed(self) -> DatumModel | None:
        """Without heights, the model that may tilt the area; or lift it, if it has no scale."""
        if self.has_heights or self.kind is DatumKind.SHIFTS_AND_SCALE:
            return None
        relaxed = copy.copy(self)
        relaxed.fixes_mean_height = self.kind.scales
        relaxed.fixes_tilt = self.kind is DatumKind.SHIFTS_AND_ROTATIONS
        return relaxed

    def is_plausible(self, transformation: Helmert, weights: Array) -> bool:
        moved = np.abs(self.residuals(transformation)[Component.PLAN.of(weights), 2]).max()
        largest = _LARGEST_TILT if self.kind.scales else _LARGEST_RISE
        return bool(moved < largest and self.tilt(transformation) < _LARGEST_TILT_ANGLE)

    def tilt(self, transformation: Helmert) -> float:
        """The angle from the rotated vertical to the source's or the target's, whichever is less.

        A mere shift leaves the first at 0. A rotation about the Earth's centre, such as a change of prime
        meridian, leaves the second at 0.
        """
        if not self.points.on_earth:
            return 0.0
        centres = np.array([self.centre, self.points.target[self.points.central].mean(axis=0)])
        verticals = centres / np.maximum(np.linalg.norm(centres, axis=1, keepdims=True), 1.0)
        return float(np.linalg.norm(transformation.rotation.matrix @ verticals[0] - verticals, axis=1).min())

    def published_form(self, transformation: Helmert, weights: Array) -> Helmert:
        if self.kind is not DatumKind.MOLODENSKY_BADEKAS:
            return transformation.about(np.zeros(3))
        return transformation.about(np.round(np.average(self.points.source, 0, weights[:, 0]), 4))

    def reported(self, transformation: Helmert) -> dict[str, float]:
        return {name: transformation.parameters[name] for name, free in zip(NAMES, self.free) if free}

    def advice(self, transformation: Helmert, weights: Array, ids: Array) -> list[Advice]:
        found = []
        plan_only = Component.PLAN.of(weights) & ~self.points.has_height
        if not self.has_heights:
            text = tr(
                "Heights are undetermined: too few points have an ellipsoidal height in both layers. The "
                "transformation is valid in plan only. To transform heights too, give them for at least "
                "three points."
            )
            found.append(Advice(Severity.NOTE, text))
        elif plan_only.any():
            text = tr(
                "These points lack a height and are used in plan only: {ids}. Give their heights if you "
                "have them.",
                ids=listing(ids[plan_only].tolist()),
            )
            found.append(Advice(Severity.LIMITED, text))
        if self.is_small_area and self.unknowns > 3 and not any(transformation.pivot):
            text = tr(
                "The area is too small to separate the translations from the rotations and the scale, which "
                "is normal for a local survey. The parameters are valid only as a set and inside the area: "
                "do not use one on its own, and do not round them."
            )
            found.append(Advice(Severity.NOTE, text))
        return found


def fit_bursa_wolf(
    source: ArrayLike,
    target: ArrayLike,
    convention: Convention = Convention.COORDINATE_FRAME,
    *,
    sigma: ArrayLike | None = None,
    reject: bool = False,
    sigma_up: ArrayLike | None = None,
    separate: bool = False,
) -> Fit:
    """Fit seven parameters to paired X, Y, Z in metres, shaped (points, 3). Residuals are along X, Y, Z."""
    start, end = paired_arrays(source, target, 3)
    points = DatumPoints(start, end, np.ones(len(start), dtype=bool))
    model = DatumModel(DatumKind.BURSA_WOLF, points, convention)
    return adjust(model, sigma=sigma, sigma_up=sigma_up, separate=separate, reject=reject)
