"""The model of a site calibration: a similarity onto the ground around the site, and a plane of heights."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace

import numpy as np

from ...adjustment.least_squares import Equations
from ...angles import DEGREE
from ...arrays import Array, Arrays
from ...errors import CanevasError
from ...messages import tr
from ...transformations.site import HEIGHT, PLAN, HeightPlane, SiteCalibration
from ..advice import Advice
from ..components import Component
from ..kinds import SiteKind
from ..layouts import check_count, is_mirrored
from ..model import Model
from .advice import height_advice, plan_advice
from .points import STEEPEST_PPM, SitePoints, similarity

# How far the heights must spread along a direction, as an RMS, to give a slope that way:
_WIDE = 0.1  # of the site's radius
_LONG = 50.0  # metres; over less, the noise of GNSS outweighs any usual slope
_SLIGHT = 1e-3  # of the radius, which is enough if the heights call for a slope


class SiteModel(Model[SiteCalibration]):
    """It holds the unknowns that the points in the fit cannot carry.

    The centre and the height of the ground are those of these points too, so a rejected one leaves no trace.
    """

    def __init__(self, kind: SiteKind, points: SitePoints, slopes: bool = True, loose: bool = False) -> None:
        self.kind = kind
        self.points = points
        self.slopes = slopes
        self.loose = loose
        self.name = kind.value
        self.title = kind.title
        self.observed = np.column_stack([np.ones((len(points.plan), 2), dtype=bool), points.has_heights])
        self.radius = float(np.abs(points.arms[points.control]).max(initial=1.0))
        self._names = [name for name in PLAN if name != "scale" or kind is SiteKind.SCALED]
        if points.has_heights.any():
            self._names += HEIGHT if slopes else ["shift"]
        self.unknowns = len(self._names)

    def candidate_models(self) -> list[SiteModel]:
        return [SiteModel(kind, self.points, self.slopes) for kind in SiteKind]

    def maps(self) -> Arrays:
        return _columns(self.points.plan), _columns(self.points.arms)

    def check(self, used: Array, ids: Array) -> list[str]:
        site, ground = (places[used] for places in self.maps())
        needed = 2 if used.sum() > 1 else 1
        warnings = check_count(site, ground, ids[used], needed, self.title)
        if self.points.has_exchanged_angles(used):
            raise CanevasError(
                tr(
                    "The target's latitudes and longitudes seem exchanged: the points fit the site only the "
                    "other way round. Load them again with the longitude as x."
                )
            )
        if is_mirrored(site, ground):
            raise CanevasError(
                tr(
                    "The site is a mirror image of the target points: its axes are probably exchanged, with "
                    "the northing as x. Swap x and y in that layer, or check which ids are paired."
                )
            )
        return warnings

    def initial_transformation(self, weights: Array) -> SiteCalibration:
        """The solution itself: at a held scale, steps towards it diverge from a wrong unit or a far point."""
        points, in_plan = self.points, weights[:, 0]
        ground = points.ground(in_plan > 0, weights[:, 2] > 0)
        arms = ground.arms(points.longitude, points.latitude)
        factor = similarity(points.plan, arms, in_plan)
        scale = abs(factor) if self.kind is SiteKind.SCALED else 1.0
        turn = cmath.phase(factor)
        lever = np.average(arms, weights=in_plan) / cmath.rect(scale, turn)
        centre = complex(np.average(points.plan, weights=in_plan) - lever)
        heights = self._plane(arms, weights) if weights[:, 2].any() else None
        return SiteCalibration(
            ground, centre.real, centre.imag, turn / DEGREE, scale, heights, points.unit, points.name
        )

    def residuals(self, transformation: SiteCalibration) -> Array:
        """A height is compared at the target's place, which keeps it apart from the fit in plan."""
        source, target = self._arms(transformation)
        up = np.zeros(len(source))
        if transformation.heights:
            up = np.nan_to_num(transformation.heights.at(target) - self.points.rises)
        return np.column_stack([_columns(source - target), up])

    def design(self, transformation: SiteCalibration) -> Array:
        source, target = (arms / self.radius for arms in self._arms(transformation))
        ones = np.ones(len(source))
        in_plan = dict(zip(PLAN, (ones, 1j * ones, 1j * source, source)))
        in_height = dict(zip(HEIGHT, (ones, target.real, target.imag)))
        design = np.zeros((len(source), 3, self.unknowns))
        for column, name in enumerate(self._names):
            if name in in_plan:
                design[:, :2, column] = _columns(in_plan[name])
            else:
                design[:, 2, column] = in_height[name]
        return design

    def apply_corrections(self, transformation: SiteCalibration, corrections: Array) -> SiteCalibration:
        changes = dict(zip(self._names, corrections.tolist()))
        east, north, turn, stretch = (changes.get(name, 0.0) for name in PLAN)
        up, tilt_east, tilt_north = (changes.get(name, 0.0) for name in HEIGHT)
        move = complex(east, north) / transformation.factor
        heights = transformation.heights
        if heights:
            heights = replace(
                heights,
                shift=heights.shift + up,
                slope_east_ppm=heights.slope_east_ppm + 1e6 * tilt_east / self.radius,
                slope_north_ppm=heights.slope_north_ppm + 1e6 * tilt_north / self.radius,
            )
        return replace(
            transformation,
            x=transformation.x - move.real,
            y=transformation.y - move.imag,
            rotation=transformation.rotation + turn / self.radius / DEGREE,
            scale=transformation.scale * math.exp(stretch / self.radius),
            heights=heights,
        )

    def constraints(self, design: Array, residuals: Array, weights: Array) -> Equations:
        """What is held stays as it starts."""
        fitted = self.fitted(weights)
        held = np.eye(self.unknowns)[[name not in fitted for name in self._names]]
        if self.slope_count(weights) == 1:
            (_, across), _, _ = self._spreads(weights)
            held = np.vstack([held, [*np.zeros(self.unknowns - 2), *across]])
        return Equations(held, np.zeros(len(held)))

    def fitted(self, weights: Array) -> list[str]:
        """The names of the parameters that are not held."""
        names = ["x", "y"]
        if Component.PLAN.of(weights).sum() > 1:
            names += ["rotation", "scale"] if self.kind is SiteKind.SCALED else ["rotation"]
        if Component.HEIGHT.of(weights).any():
            names += HEIGHT if self.slope_count(weights) else ["shift"]
        return names

    def slope_count(self, weights: Array) -> int:
        """With one, it runs along the line of the points that have heights."""
        if not self.slopes or Component.HEIGHT.of(weights).sum() < 2:
            return 0
        _, spreads, radius = self._spreads(weights)
        needed = _SLIGHT * radius if self.loose else max(_WIDE * radius, _LONG)
        return int(np.count_nonzero(spreads > needed))

    def relaxed(self) -> SiteModel | None:
        if self.slopes and not self.loose and self.observed[:, 2].any():
            return SiteModel(self.kind, self.points, loose=True)
        return None

    def is_plausible(self, transformation: SiteCalibration, weights: Array) -> bool:
        """Across a narrow site, a steep slope is more likely a wrong height."""
        count = self.slope_count(weights)
        if transformation.heights is None or count == SiteModel(self.kind, self.points).slope_count(weights):
            return False
        _, spreads, radius = self._spreads(weights)
        is_wide = spreads[count - 1] > _WIDE * radius
        return bool(is_wide or abs(transformation.heights.slope) * 1e6 < STEEPEST_PPM)

    def reported(self, transformation: SiteCalibration) -> dict[str, float]:
        values = {**transformation.parameters, "scale": (transformation.scale - 1) * 1e6}
        return {"scale_ppm" if name == "scale" else name: value for name, value in values.items()}

    def advice(self, transformation: SiteCalibration, weights: Array, ids: Array) -> list[Advice]:
        slopes = self.slope_count(weights) if self.slopes else None
        return [
            *plan_advice(self.kind, self.points, transformation, weights),
            *height_advice(self.points, transformation, weights, slopes),
        ]

    def _plane(self, arms: Array, weights: Array) -> HeightPlane:
        rows = Component.HEIGHT.of(weights)
        axes = self._spreads(weights)[0][: self.slope_count(weights)]
        terms = np.column_stack([np.ones(rows.sum()), _columns(arms[rows]) @ axes.T])
        roots = np.sqrt(weights[rows, 2])
        solved = np.linalg.lstsq(terms * roots[:, None], self.points.rises[rows] * roots, rcond=None)[0]
        east, north = (1e6 * solved[1:] @ axes).tolist()
        return HeightPlane(float(solved[0]), east, north, self.points.geoid)

    def _arms(self, transformation: SiteCalibration) -> Arrays:
        """Where the source lands on the ground, and where the target is."""
        points = self.points
        source = transformation.arms(points.plan.real, points.plan.imag)
        return source, transformation.ground.arms(points.longitude, points.latitude)

    def _spreads(self, weights: Array) -> tuple[Array, Array, float]:
        """The axes of the points with heights, longest first; their RMS along each; the site's radius."""
        arms = self.points.arms
        levelled = _columns(arms[Component.HEIGHT.of(weights)])
        _, lengths, axes = np.linalg.svd(levelled - levelled.mean(axis=0), full_matrices=False)
        return axes, lengths / math.sqrt(len(levelled)), float(np.std(arms[Component.PLAN.of(weights)]))


def _columns(places: Array) -> Array:
    return np.column_stack([places.real, places.imag])
