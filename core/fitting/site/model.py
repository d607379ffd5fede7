"""The model of a site calibration: a similarity in plan, and an inclined plane of heights.

The targets are projected at the scale of the ground about the site's centre, as Z = east + i·north (see
`transformations.site.Ground`). With z = x + iy and the height H on the site's grid, and h the target's
height:

    Z = s·exp(iθ)·(z − z₀)      the plane Helmert transformation, the course's (7.70)
    h = H + N + shift + slope east · east + slope north · north

z₀ is the centre on the site's grid, and N the height of the geoid, if one is given. The two equations share
no unknown. With a base CRS, Z is the base's easting + i·northing, from the centre, over a constant factor.
"""

from __future__ import annotations

import cmath
import math

import numpy as np

from ...adjustment.least_squares import Equations
from ...angles import DEGREE
from ...arrays import Array, Arrays
from ...errors import CanevasError
from ...messages import listing, tr
from ...transformations.site import HEIGHT, PLAN, Ground, HeightPlane, SiteCalibration
from ..advice import Advice
from ..components import Component
from ..kinds import SiteKind
from ..layouts import check_count, is_mirrored
from ..model import Model
from .advice import base_advice, height_advice, plan_advice
from .base_choice import CandidateFinder, suggest_base
from .definition import GridDefinition
from .fixed_values import fixed_rotation_advice, fixed_value_advice
from .points import STEEPEST_PPM, SitePoints, similarity

# How far the heights must spread along a direction, as an RMS, to give a slope that way:
_LEAST_EXTENT_RATIO = 0.1  # of the site's radius
_LEAST_EXTENT = 50.0  # metres; over less, the noise of GNSS outweighs any usual slope
_RELAXED_EXTENT_RATIO = 1e-3  # of the radius, which is enough if the heights call for a slope


class SiteModel(Model[SiteCalibration]):
    """Site calibration. Parameters that the points cannot determine are fixed by constraints.

    The centre and the height of the ground come from the points in the fit, so a rejected one has no effect.
    A scale in the `definition` overrides the `kind`. `find_bases` gives the bases that it may suggest.
    """

    def __init__(
        self,
        kind: SiteKind,
        points: SitePoints,
        slopes: bool = True,
        is_relaxed: bool = False,
        definition: GridDefinition | None = None,
        find_bases: CandidateFinder = list,
    ) -> None:
        self.definition = definition or GridDefinition()
        self.find_bases = find_bases
        self.kind = kind if self.definition.scale is None else SiteKind.SCALED
        self.points = points
        self.slopes = slopes
        self.is_relaxed = is_relaxed
        self.name = self.kind.value
        self.title = self.kind.title
        self.observed = np.column_stack([np.ones((len(points.plan), 2), dtype=bool), points.has_heights])
        self.radius = float(np.abs(points.target_plan[points.control]).max(initial=1.0))
        self._plan_names = ["x", "y"]
        if self.definition.rotation is None:
            self._plan_names.append("rotation")
        if self.definition.scale is None and kind is SiteKind.SCALED:
            self._plan_names.append("scale")
        self._names = list(self._plan_names)
        if points.has_heights.any():
            self._names += HEIGHT if slopes else ["shift"]
        self.unknowns = len(self._names)

    def candidate_models(self) -> list[SiteModel]:
        kinds = list(SiteKind) if self.definition.scale is None else [self.kind]
        return [self._variant(kind) for kind in kinds]

    def maps(self) -> Arrays:
        return _columns(self.points.plan), _columns(self.points.target_plan)

    def check(self, used: Array, ids: Array) -> list[str]:
        site, ground = (places[used] for places in self.maps())
        needed = 2 if used.sum() > 1 else 1
        warnings = check_count(site, ground, ids[used], needed, self.title)
        if self.points.has_swapped_angles(used):
            raise CanevasError(
                tr(
                    "The target's latitudes and longitudes seem to be swapped: the points fit the site only "
                    "in the other order. Load them again with the longitude as x."
                )
            )
        if is_mirrored(site, ground):
            raise CanevasError(
                tr(
                    "The site is a mirror image of the target points: its axes are probably swapped, with "
                    "the northing as x. Swap x and y in that layer, or check which ids are paired."
                )
            )
        self._check_base(used, ids)
        return warnings

    def initial_transformation(self, weights: Array) -> SiteCalibration:
        """The solution in closed form: at a fixed scale, a wrong unit would make the iteration diverge."""
        points, in_plan = self.points, weights[:, 0]
        ground = points.ground(in_plan > 0, weights[:, 2] > 0)
        if self.definition.base:
            ground = ground.on(self.definition.base)
        offsets = self._target_offsets(ground)
        scale, rotation = self._initial_similarity(ground, offsets, in_plan)
        offset = np.average(offsets, weights=in_plan) / cmath.rect(scale, rotation)
        centre = complex(np.average(points.plan, weights=in_plan) - offset)
        heights = self._height_plane(offsets, weights) if weights[:, 2].any() else None
        return SiteCalibration(
            ground, centre.real, centre.imag, rotation / DEGREE, scale, heights, points.unit, points.name
        )

    def residuals(self, transformation: SiteCalibration) -> Array:
        """The residuals. A height is compared at the target's position, so the plan does not affect it."""
        source, target = self._ground_positions(transformation)
        up = np.zeros(len(source))
        if transformation.heights:
            up = np.nan_to_num(transformation.heights.at(target) - self.points.height_differences)
        return np.column_stack([_columns(source - target), up])

    def design(self, transformation: SiteCalibration) -> Array:
        source, target = (offsets / self.radius for offsets in self._ground_positions(transformation))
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
        east, north, rotation, log_scale = (changes.get(name, 0.0) for name in PLAN)
        up, tilt_east, tilt_north = (changes.get(name, 0.0) for name in HEIGHT)
        move = complex(east, north) / transformation.factor
        scale = transformation.scale * math.expm1(log_scale / self.radius)
        in_plan = [-move.real, -move.imag, rotation / self.radius / DEGREE, scale]
        in_height = [up, 1e6 * tilt_east / self.radius, 1e6 * tilt_north / self.radius]
        values = np.array([*transformation.parameters.values()])
        return transformation.with_parameters(values + (in_plan + in_height)[: len(values)])

    def constraints(self, design: Array, residuals: Array, weights: Array) -> Equations:
        """Constraints that keep at its initial value each parameter that is not fitted."""
        fitted = self.fitted(weights)
        fixed = np.eye(self.unknowns)[[name not in fitted for name in self._names]]
        if self.slope_count(weights) == 1:
            (_, across), _, _ = self._principal_axes(weights)
            fixed = np.vstack([fixed, [*np.zeros(self.unknowns - 2), *across]])
        return Equations(fixed, np.zeros(len(fixed)))

    def fitted(self, weights: Array) -> list[str]:
        """The names of the parameters that are fitted, and not fixed."""
        names = list(self._plan_names) if Component.PLAN.of(weights).sum() > 1 else ["x", "y"]
        if Component.HEIGHT.of(weights).any():
            names += HEIGHT if self.slope_count(weights) else ["shift"]
        return names

    def slope_count(self, weights: Array) -> int:
        """How many slopes the heights determine. A single one runs along the line of their points."""
        if not self.slopes or Component.HEIGHT.of(weights).sum() < 2:
            return 0
        _, extents, radius = self._principal_axes(weights)
        if self.is_relaxed:
            return int(np.count_nonzero(extents > _RELAXED_EXTENT_RATIO * radius))
        return int(np.count_nonzero(extents > max(_LEAST_EXTENT_RATIO * radius, _LEAST_EXTENT)))

    def relaxed(self) -> SiteModel | None:
        """The model that fits slopes even across a narrow or a small site."""
        if self.slopes and not self.is_relaxed and self.observed[:, 2].any():
            return self._variant(self.kind, is_relaxed=True)
        return None

    def is_plausible(self, transformation: SiteCalibration, weights: Array) -> bool:
        """Whether it adds a credible slope. Across a narrow site, a steep one suggests a wrong height."""
        count = self.slope_count(weights)
        if transformation.heights is None or count == self._variant(self.kind).slope_count(weights):
            return False
        _, extents, radius = self._principal_axes(weights)
        is_wide = extents[count - 1] > _LEAST_EXTENT_RATIO * radius
        return bool(is_wide or abs(transformation.heights.slope) * 1e6 < STEEPEST_PPM)

    def is_definition(self, weights: Array) -> bool:
        """Whether a single point is the origin of a grid whose rotation and scale are known."""
        return self._plan_names == ["x", "y"] and np.count_nonzero(weights[:, 0]) == 1

    def tilt(self, transformation: SiteCalibration) -> float:
        return abs(transformation.heights.slope) if transformation.heights else 0.0

    def reported(self, transformation: SiteCalibration) -> dict[str, float]:
        values = {**transformation.parameters, "scale": (transformation.scale - 1) * 1e6}
        return {"scale_ppm" if name == "scale" else name: value for name, value in values.items()}

    def advice(self, transformation: SiteCalibration, weights: Array, ids: Array) -> list[Advice]:
        slopes = self.slope_count(weights) if self.slopes else None
        offsets = self._target_offsets(transformation.ground)
        return [
            *fixed_rotation_advice(self.definition, weights[:, 0]),
            *fixed_value_advice(self.definition, transformation, self.points.plan, offsets, weights[:, 0]),
            *plan_advice(self._plan_names, self.definition, self.points, transformation, weights),
            *base_advice(transformation, suggest_base(self.points, offsets, weights[:, 0], self.find_bases)),
            *height_advice(self.points, transformation, weights, slopes),
        ]

    def _variant(self, kind: SiteKind, is_relaxed: bool = False) -> SiteModel:
        return SiteModel(kind, self.points, self.slopes, is_relaxed, self.definition, self.find_bases)

    def _check_base(self, used: Array, ids: Array) -> None:
        if base := self.definition.base:
            is_outside = used & np.isnan(
                base.projection.forward(self.points.longitude, self.points.latitude)[0]
            )
            if is_outside.any():
                raise CanevasError(
                    tr(
                        "Some points are outside the domain of {crs}: {ids}. Check their coordinates, or "
                        "choose another `base_crs`.",
                        crs=base.name,
                        ids=listing(ids[is_outside].tolist()),
                    )
                )

    def _initial_similarity(self, ground: Ground, offsets: Array, weights: Array) -> tuple[float, float]:
        """The scale, and the rotation in radians, against the ground. One point keeps those of the base."""
        known, (base_scale, convergence) = self.definition, cmath.polar(ground.base_factor)
        scale, rotation = 1 / base_scale, -convergence
        if np.count_nonzero(weights) > 1:
            scale, rotation = cmath.polar(similarity(self.points.plan, offsets, weights))
        if known.rotation is not None:
            rotation = math.remainder(known.rotation * DEGREE - convergence, math.tau)
        if known.scale is not None:
            scale = known.scale / base_scale
        return scale if self.kind is SiteKind.SCALED else 1.0, rotation

    def _target_offsets(self, ground: Ground) -> Array:
        """The targets as east + i·north on the ground. Finite, even if one is outside the base's domain."""
        offsets = ground.offsets(self.points.longitude, self.points.latitude)
        return np.where(np.isfinite(offsets), offsets, self.points.target_plan)

    def _height_plane(self, offsets: Array, weights: Array) -> HeightPlane:
        rows = Component.HEIGHT.of(weights)
        axes = self._principal_axes(weights)[0][: self.slope_count(weights)]
        terms = np.column_stack([np.ones(rows.sum()), _columns(offsets[rows]) @ axes.T])
        roots = np.sqrt(weights[rows, 2])
        differences = self.points.height_differences[rows]
        solved = np.linalg.lstsq(terms * roots[:, None], differences * roots, rcond=None)[0]
        east, north = (1e6 * solved[1:] @ axes).tolist()
        return HeightPlane(float(solved[0]), east, north, self.points.geoid)

    def _ground_positions(self, transformation: SiteCalibration) -> Arrays:
        """The transformed sources and the targets, as east + i·north on the ground."""
        points = self.points
        source = transformation.offsets(points.plan.real, points.plan.imag)
        return source, self._target_offsets(transformation.ground)

    def _principal_axes(self, weights: Array) -> tuple[Array, Array, float]:
        """The axes of the points with heights, longest first; their RMS along each; the site's radius."""
        offsets = self.points.target_plan
        levelled = _columns(offsets[Component.HEIGHT.of(weights)])
        _, lengths, axes = np.linalg.svd(levelled - levelled.mean(axis=0), full_matrices=False)
        return axes, lengths / math.sqrt(len(levelled)), float(np.std(offsets[Component.PLAN.of(weights)]))


def _columns(places: Array) -> Array:
    return np.column_stack([places.real, places.imag])
