"""The difference of two kinds of height at benchmarks: a shift, a plane or a surface.

    H₂ = H₁ − N + A + Iφ·ρ₀·(φ − φ₀) + Iλ·ν₀·(λ − λ₀)·cos φ + s

N is the height of the geoid, if one is given. The shift A and the slopes Iφ and Iλ are those of EPSG method
1046, Vertical Offset and Slope. The signal s is that of `collocation.restricted_likelihood`.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import numpy as np

from ...adjustment.least_squares import Equations
from ...angles import ARC_SECOND
from ...arrays import Array
from ...bounds import GeographicBounds
from ...collocation.restricted_likelihood import MOST_KNOTS, Signal, tune
from ...ellipsoid import Ellipsoid
from ...errors import CanevasError
from ...messages import tr
from ...progress import Progress
from ...transformations.geoid import Geoid
from ...transformations.vertical_offset import Surface, VerticalOffset
from ..advice import Advice, Severity
from ..fit import Fit
from ..kinds import MOST_GRID_POINTS, HeightKind
from ..layouts import aspect_ratio, check_count, collinear_error, is_collinear
from ..model import Model

FEWEST_POINTS = {HeightKind.SHIFT: 1, HeightKind.SLOPES: 3, HeightKind.SURFACE: 6}
_CORRIDOR = 0.05  # width over length, below which the points give no slope across their line


@dataclass(frozen=True, eq=False)
class Benchmarks:
    """Points with a source and a target height in metres, NaN if missing, at degrees from Greenwich.

    Points that are not `included` only get a residual, and may lie anywhere.
    """

    ellipsoid: Ellipsoid
    longitude: Array
    latitude: Array
    source: Array
    target: Array
    included: Array
    geoid: Geoid | None = None

    @cached_property
    def bounds(self) -> GeographicBounds:
        """The bounds of the included points."""
        return GeographicBounds.around(self.longitude[self.included], self.latitude[self.included])

    @cached_property
    def geoid_only(self) -> VerticalOffset:
        """The transformation before any fit: the geoid alone, with a rounded origin amid the points."""
        longitude, latitude = self.bounds.centre
        origin = round((longitude + 180) % 360 - 180, 4), round(latitude, 4)
        return VerticalOffset(self.ellipsoid, *origin, geoid=self.geoid)

    @cached_property
    def misfits(self) -> Array:
        """The values to fit: the target height, less the source height as the geoid converts it."""
        return self.target - self.geoid_only.forward(self.longitude, self.latitude, self.source)[2]

    @property
    def observed(self) -> Array:
        """Flags shaped (points, 3): up, for the points that have both heights."""
        return np.outer(np.isfinite(self.misfits), [False, False, True])

    @cached_property
    def plan(self) -> Array:
        """Metres east and north of the origin, shaped (points, 2)."""
        return np.column_stack(self.geoid_only.from_origin(self.longitude, self.latitude))

    @cached_property
    def places(self) -> Array:
        """Geocentric X, Y, Z of the points on the ellipsoid, shaped (points, 3)."""
        return np.column_stack(self.ellipsoid.to_geocentric(self.longitude, self.latitude))


class TrendModel(Model[VerticalOffset]):
    """A shift, with or without slopes. A point's row of the design matrix is 1, north, east.

    The trend of a surface has no slopes if its points lie along a line (`is_corridor`).
    """

    def __init__(self, marks: Benchmarks, kind: HeightKind, is_corridor: bool = False) -> None:
        self.marks = marks
        self.kind = kind
        self.name = kind.value
        self.title = kind.title
        self.has_slopes = kind is not HeightKind.SHIFT and not is_corridor
        self.radius = max(float(np.abs(marks.plan[marks.included]).max()), 1.0)
        self.observed = marks.observed
        east, north = marks.plan.T / self.radius
        self.trend = np.column_stack([np.ones_like(east), north, east])[:, : 3 if self.has_slopes else 1]
        self.unknowns = self.trend.shape[1]
        self.candidates: Sequence[TrendModel] = ()
        # The change of height for a unit of each parameter, at `radius` from the origin.
        self._metres_per_unit = np.array([1, ARC_SECOND * self.radius, ARC_SECOND * self.radius])

    def check(self, used: Array, ids: Array) -> list[str]:
        return check_layout(self.kind, self.marks.plan[used], ids[used])

    def initial_transformation(self, weights: Array) -> VerticalOffset:
        return self.marks.geoid_only

    def residuals(self, transformation: VerticalOffset) -> Array:
        return _upwards(self._fitted_heights(transformation) - np.nan_to_num(self.marks.misfits))

    def design(self, transformation: VerticalOffset) -> Array:
        return _upwards(self.trend)

    def apply_corrections(self, transformation: VerticalOffset, corrections: Array) -> VerticalOffset:
        values = np.array(list(transformation.parameters.values()))
        values[: len(corrections)] += corrections / self._metres_per_unit[: len(corrections)]
        return transformation.with_parameters(values)

    def reported(self, transformation: VerticalOffset) -> dict[str, float]:
        return transformation.parameters if self.has_slopes else {"offset": transformation.offset}

    def tilt(self, transformation: VerticalOffset) -> float:
        _, *slopes = transformation.parameters.values()
        return math.hypot(*slopes) * ARC_SECOND

    def candidate_models(self) -> Sequence[TrendModel]:
        return self.candidates

    def advice(self, transformation: VerticalOffset, weights: Array, ids: Array) -> list[Advice]:
        if self.kind is HeightKind.SHIFT or not _is_corridor(self.marks.plan[weights[:, 2] > 0]):
            return []
        text = tr(
            "The points lie along one line, so the heights on either side of it are poorly determined. Use "
            "the fit only along that line, or add a point away from it."
        )
        return [Advice(Severity.LIMITED, text)]

    def _fitted_heights(self, transformation: VerticalOffset) -> Array:
        scaled = np.array(list(transformation.parameters.values())) * self._metres_per_unit
        return self.trend @ scaled[: self.trend.shape[1]]


class SurfaceModel(TrendModel):
    """A trend and a signal, fitted together. The signal's covariance is tuned on the `inliers`."""

    has_signal = True

    def __init__(self, marks: Benchmarks, inliers: Array, sigma: Array | None, progress: Progress) -> None:
        super().__init__(marks, HeightKind.SURFACE, _is_corridor(marks.plan[inliers]))
        weights = np.ones(inliers.sum()) if sigma is None else sigma[inliers] ** -2
        places, misfits = marks.places[inliers], marks.misfits[inliers]
        self.tuning = tune(places, misfits, weights, self.trend[inliers], sigma is not None, progress)
        self.signal = Signal.at(marks.places, marks.included, self.tuning)
        progress(1)
        of_signal = self.signal.covariances @ self.signal.to_coefficients
        self._design = _upwards(np.hstack([self.trend, of_signal]))
        self.unknowns = self._design.shape[2]

    def initial_transformation(self, weights: Array) -> VerticalOffset:
        return replace(self.marks.geoid_only, surface=self._surface(np.zeros(len(self.signal.knots))))

    def design(self, transformation: VerticalOffset) -> Array:
        return self._design

    def prior(self, transformation: VerticalOffset) -> Equations:
        rows = np.eye(self.unknowns)[self.trend.shape[1] :]
        return Equations(rows, self.signal.to_unknowns @ _coefficients(transformation))

    def apply_corrections(self, transformation: VerticalOffset, corrections: Array) -> VerticalOffset:
        of_trend, of_signal = np.split(corrections, [self.trend.shape[1]])
        surface = self._surface(_coefficients(transformation) + self.signal.to_coefficients @ of_signal)
        return replace(super().apply_corrections(transformation, of_trend), surface=surface)

    def advice(self, transformation: VerticalOffset, weights: Array, ids: Array) -> list[Advice]:
        found = super().advice(transformation, weights, ids)
        note = tr(
            "A surface follows its own control points closely, so judge it by the error at a new point and "
            "not by its residuals."
        )
        found.append(Advice(Severity.NOTE, note))
        if len(self.signal.knots) == MOST_KNOTS < self.marks.included.sum():
            note = tr(
                "All the points are used, but the surface has only {count} knots, so it smooths the finest "
                "detail.",
                count=MOST_KNOTS,
            )
            found.append(Advice(Severity.NOTE, note))
        return found

    def _surface(self, coefficients: Array) -> Surface:
        return Surface(self.tuning.covariance, self.signal.knots, coefficients)

    def _fitted_heights(self, transformation: VerticalOffset) -> Array:
        of_signal = self.signal.covariances @ _coefficients(transformation)
        return super()._fitted_heights(transformation) + of_signal


def model_of(fit: Fit) -> TrendModel:
    """The model of a fit of heights, with its proper type."""
    return cast(TrendModel, fit.model)


def check_layout(kind: HeightKind, plan: Array, ids: Array) -> list[str]:
    """Raise unless points at these places can determine the model. Otherwise return any warnings."""
    warnings = check_count(plan, plan, ids, FEWEST_POINTS[kind], kind.title)
    if kind is HeightKind.SLOPES and is_collinear(plan):
        raise collinear_error(kind.title)
    if kind is HeightKind.SURFACE and len(ids) > MOST_GRID_POINTS:
        raise CanevasError(
            tr(
                "A surface takes at most {limit} control points, and this fit has {count}. Thin them out, or "
                "make some of them check points.",
                limit=MOST_GRID_POINTS,
                count=len(ids),
            )
        )
    return warnings


def _is_corridor(plan: Array) -> bool:
    return aspect_ratio(plan) < _CORRIDOR


def _coefficients(transformation: VerticalOffset) -> Array:
    return transformation.surface.coefficients if transformation.surface else np.zeros(0)


def _upwards(values: Array) -> Array:
    """Values in height as an array shaped (points, 3, …), with zeros for east and north."""
    return np.stack([np.zeros_like(values), np.zeros_like(values), values], axis=1)
