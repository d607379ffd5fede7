"""The projections that could serve an area, designed or registered, ranked by their linear alteration."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.distortion.design import Alteration, Area, Design, design
from ...core.distortion.families import Family
from ...core.progress import Progress, portion
from ...core.projections.projection import Projection
from ..crs.crs import Crs
from ..crs.projjson import quantity
from ..crs.registry import NEARLY_ALL, find_projected_crss

_RANKED = 5  # CRSs that cover the whole area, and as many that cover a zone of it
_SCREENING_POINTS = 300  # few, because many CRSs are measured on them
# Of a / b, which is 3.4′ of angular distortion. Cassini's survey grids pass, but not a continent's
# equal-area map.
_LARGEST_DILATATION = 1.001


class Candidate(NamedTuple):
    """A projection's linear alteration over the area."""

    name: str
    ppm: Array  # at each point of the area
    alteration: Alteration
    same_datum: bool = True
    coverage: float = 1.0  # the fraction of the area that lies within its area of use

    @property
    def rank(self) -> tuple[float, bool]:
        """The sort key: the worst alteration and then, among equals, the area's own datum first."""
        return round(self.alteration.worst, 1), not self.same_datum


class _Screened(NamedTuple):
    """A registered CRS, with its largest absolute alteration on a few points of the area, in ppm."""

    name: str
    projection: Projection
    worst: float
    same_datum: bool
    coverage: float


def design_projections(
    area: Area, families: Sequence[Family], degree: int, progress: Progress
) -> list[Design]:
    """Design a projection of each family that can map the area, and return them in order of preference.

    That is the order of their worst alterations, but an oblique Mercator must be worth its complexity.
    `degree` is that of a conformal polynomial.
    """
    designs = [
        design(area, family, portion(progress, done / len(families), (done + 1) / len(families)), degree)
        for done, family in enumerate(families)
    ]
    return sorted(
        filter(None, designs),
        key=lambda each: _with_margin(each) if each.family is Family.OBLIQUE else each.alteration.worst,
    )


def is_worth_it(elaborate: Design, simpler: Design) -> bool:
    """Whether a design gains enough over a simpler one, which more software can use: 5 % and 1 ppm."""
    return _with_margin(elaborate) < simpler.alteration.worst


def _with_margin(designed: Design) -> float:
    """The worst alteration in ppm up to which a simpler design is as good as this one."""
    return max(designed.alteration.worst / 0.95, designed.alteration.worst + 1)


def rank_registered_crss(area: Area, area_crs: Crs, progress: Progress) -> list[Candidate]:
    """The best registered CRSs for the area, best first, measured on all its points."""
    screened = _screen_registry(area, area_crs, portion(progress, 0, 0.8))
    whole = [candidate for candidate in screened if candidate.coverage >= NEARLY_ALL]
    zones = [candidate for candidate in screened if candidate.coverage < NEARLY_ALL]
    candidates = []
    for each in whole[:_RANKED] + zones[:_RANKED]:
        progress(0.9)
        ppm = area.alterations(each.projection)
        alteration = area.statistics(ppm)
        if math.isfinite(alteration.rms):
            candidates.append(Candidate(each.name, ppm, alteration, each.same_datum, each.coverage))
    return sorted(candidates, key=lambda candidate: candidate.rank)


def _screen_registry(area: Area, area_crs: Crs, progress: Progress) -> list[_Screened]:
    """The registered CRSs that cover the area, best first, by their extreme alterations on a few points.

    Those that are far from conformal there are left out. A projection that is registered on several datums
    is given once: on the area's own datum, if possible.
    """
    stride = len(area.weight) // _SCREENING_POINTS + 1
    sample = area.subset(np.arange(len(area.weight)) % stride == 0)
    entries = list(find_projected_crss(sample.longitude, sample.latitude))
    by_projection = defaultdict(list)
    for done, (entry, coverage) in enumerate(entries):
        progress(done / len(entries))
        crs = entry.crs()
        if crs.is_projected and crs.is_supported:
            projection = crs.projected_frame().projection
            factors = projection.factors(sample.longitude, sample.latitude)
            ppm = 1e6 * factors.alteration(sample.height_factor)
            if np.isfinite(ppm).all() and (factors.dilatation <= _LARGEST_DILATATION).all():
                worst = float(np.abs(ppm).max())
                same_datum = crs.shares_datum(area_crs)
                candidate = _Screened(crs.name, projection, worst, same_datum, coverage)
                by_projection[_projection_key(crs)].append(candidate)
    candidates = [
        max(same, key=lambda each: (each.coverage >= NEARLY_ALL, each.same_datum, each.coverage))
        for same in by_projection.values()
    ]
    return sorted(candidates, key=lambda each: (round(each.worst), not each.same_datum))


def _projection_key(crs: Crs) -> tuple[object, ...]:
    """The method and the parameters that decide a CRS's distortion, whatever its datum and false origin."""
    conversion = crs.definition.get("conversion")
    if conversion is None:
        return (crs.name,)
    values = (
        round(quantity(parameter), 9)
        for parameter in conversion.get("parameters", [])
        if not parameter["name"].lower().startswith(("false", "easting", "northing"))
    )
    return conversion["method"]["name"], crs.datum.prime_meridian if crs.datum else 0, *values
