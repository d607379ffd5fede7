"""Similarities of space, fitted by least squares with the exact rotation matrix."""

from __future__ import annotations

import copy
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ...adjustment.least_squares import Equations
from ...angles import ARC_SECOND
from ...arrays import Array, Arrays, root_mean_square
from ...errors import CanevasError
from ...messages import listing, tr
from ...transformations.helmert import NAMES, Helmert
from ...transformations.rotation import Convention, Rotation, cross_matrix
from ..advice import Advice, Severity
from ..components import Component
from ..engine import adjust
from ..fit import Fit
from ..kinds import DatumKind
from ..layouts import (
    check_count,
    collinear_error,
    is_collinear,
    is_mirrored,
    mirror_message,
    paired_arrays,
    slenderness,
)
from ..model import Model
from .points import DatumPoints

# How far a fit without heights may move them, in metres: by tilting; and as a whole, in a model that
# has no scale to do that work. No datum's ellipsoid lies farther than that from another's.
_LARGEST_TILT, _LARGEST_RISE = 10.0, 200.0
_SMALL_AREA = 0.005  # its radius over its distance from the origin


class DatumModel(Model[Helmert]):
    """Works about the points' centre, where the seven unknowns are independent of each other."""

    def __init__(self, kind: DatumKind, points: DatumPoints, convention: Convention) -> None:
        self.kind = kind
        self.points = points
        self.convention = convention
        self.name = kind.value
        self.title = kind.title
        self.free = np.repeat([True, kind.rotates, kind.scales], [3, 3, 1])
        self.unknowns = int(self.free.sum())
        self.observed = points.has_height[:, None] | [True, True, False]
        self.centre = points.source[points.central].mean(axis=0)
        self.radius = root_mean_square(points.source[points.central] - self.centre) * 3**0.5 or 1.0
        self.heights = bool(points.has_height.any())
        self.hold_mean = not self.heights
        self.hold_tilt = not self.heights and kind.rotates

    @cached_property
    def axes(self) -> Array:
        return self.points.target_axes()

    def candidate_models(self) -> list[DatumModel]:
        """Bursa-Wolf and Molodensky-Badekas are one transformation, so only one of them stands."""
        about_centroid = self.kind is DatumKind.MOLODENSKY_BADEKAS
        twin = DatumKind.BURSA_WOLF if about_centroid else DatumKind.MOLODENSKY_BADEKAS
        return [DatumModel(kind, self.points, self.convention) for kind in DatumKind if kind is not twin]

    def maps(self) -> Arrays | None:
        return self.points.maps()

    def check(self, used: Array, ids: Array) -> list[str]:
        sides = self.points.source[used], self.points.target[used]
        warnings = check_count(*sides, ids[used], self.kind.fewest_points, self.title)
        regional = self.points.on_earth and self.radius < 3e6
        plans = self.points.seen_from_above(used) if regional else sides
        # The Earth's curvature bends a line on the map, but too little to fix a rotation about it.
        in_line = (is_collinear(plan) and slenderness(side) < 0.05 for plan, side in zip(plans, sides))
        if self.kind.rotates and any(in_line):
            raise collinear_error(self.title)
        if is_mirrored(*plans):
            raise CanevasError(mirror_message())
        return warnings

    def whole_points(self, weights: Array) -> Array:
        """One weight a point, for the closed forms. They cannot use a point without its rejected height."""
        rejected = self.points.has_height & ~Component.HEIGHT.of(weights)
        return np.where(rejected, 0.0, weights[:, 0])

    def initial_transformation(self, weights: Array) -> Helmert:
        """The closed form by singular values (Umeyama 1991), for a rotation of any size."""
        source, target = self.points.source, self.points.target
        weights = self.whole_points(weights)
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
        turn = Rotation.from_matrix(rotation, self.convention)
        return Helmert(tuple(shift.tolist()), turn, float(scale_ppm), tuple(pivot.tolist()))

    def _arms(self, transformation: Helmert) -> Array:
        return (self.points.source - self.centre) @ transformation.matrix.T

    def residuals(self, transformation: Helmert) -> Array:
        gaps = self._arms(transformation) - (self.points.target - self.centre - transformation.translation)
        return np.einsum("nij,nj->ni", self.axes, gaps)

    def design(self, transformation: Helmert) -> Array:
        arms = self._arms(transformation) / self.radius
        columns = [self.axes]
        if self.kind.rotates:
            columns.append(self.axes @ -cross_matrix(arms))
        if self.kind.scales:
            columns.append(self.axes @ arms[..., None])
        return np.concatenate(columns, axis=2)

    def apply_corrections(self, transformation: Helmert, corrections: Array) -> Helmert:
        change = np.zeros(7)
        change[self.free] = corrections
        x, y, z = change[3:6] / (self.radius * ARC_SECOND)
        rotation = Rotation(x, y, z, Convention.POSITION_VECTOR).matrix @ transformation.rotation.matrix
        scale_ppm = transformation.scale_ppm + (1e6 + transformation.scale_ppm) * change[6] / self.radius
        return self.similarity(change[:3] + transformation.translation, rotation, scale_ppm, self.centre)

    def constraints(self, design: Array, residuals: Array, weights: Array) -> Equations:
        """Without heights, the fit neither lifts nor tilts the area: plan alone would, by kilometres."""
        used = Component.PLAN.of(weights)
        if not (self.hold_mean or self.hold_tilt):
            return super().constraints(design, residuals, weights)
        patterns = [np.ones(used.sum())] if self.hold_mean else []
        if self.hold_tilt:
            plan = self.points.seen_from_above(used)[0]
            patterns += list((plan - plan.mean(axis=0)).T / self.radius)
        return Equations(np.array(patterns) @ design[used, 2], np.array(patterns) @ residuals[used, 2])

    def relaxed(self) -> DatumModel | None:
        if self.heights or self.kind is DatumKind.SHIFTS_AND_SCALE:
            return None
        loose = copy.copy(self)
        loose.hold_mean = self.kind.scales
        loose.hold_tilt = self.kind is DatumKind.SHIFTS_AND_ROTATIONS
        return loose

    def is_plausible(self, transformation: Helmert, weights: Array) -> bool:
        moved = np.abs(self.residuals(transformation)[Component.PLAN.of(weights), 2]).max()
        return bool(moved < (_LARGEST_TILT if self.kind.scales else _LARGEST_RISE))

    def published_form(self, transformation: Helmert, weights: Array) -> Helmert:
        if self.kind is not DatumKind.MOLODENSKY_BADEKAS:
            return transformation.about(np.zeros(3))
        return transformation.about(np.round(np.average(self.points.source, 0, weights[:, 0]), 4))

    def reported(self, transformation: Helmert) -> dict[str, float]:
        return {name: transformation.parameters[name] for name, free in zip(NAMES, self.free) if free}

    def advice(self, transformation: Helmert, weights: Array, ids: Array) -> list[Advice]:
        found = []
        plan_only = Component.PLAN.of(weights) & ~self.points.has_height
        if not self.heights:
            text = tr(
                "Heights are undetermined: too few points have an ellipsoidal height in both layers. The "
                "transformation holds in plan only. To transform heights too, give them for three points."
            )
            found.append(Advice(Severity.LIMITED, text))
        elif plan_only.any():
            text = tr(
                "These points lack a height and serve in plan alone: {ids}. Give their heights if you have "
                "them.",
                ids=listing(ids[plan_only].tolist()),
            )
            found.append(Advice(Severity.LIMITED, text))
        is_small = self.radius < _SMALL_AREA * np.linalg.norm(self.centre)
        if is_small and self.unknowns > 3 and not any(transformation.pivot):
            text = tr(
                "As on any site, the area is too small to separate the shifts from the rotations and the "
                "scale. The parameters hold together and inside the area: use none alone, and do not round "
                "them."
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
