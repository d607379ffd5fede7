"""The projections that could serve an area, designed or registered, ranked by their linear alteration."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...core.distortion.design import Alteration, Area, Design, design
from ...core.distortion.families import Family
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress, portion
from ...core.projections.projection import Projection
from ..crs.crs import Crs
from ..crs.registry import NEARLY_ALL, find_projected_crss

_RANKED = 5  # CRSs that cover the whole area, and as many that cover a zone of it
_SCREENING_POINTS = 300  # few, because many CRSs are measured on them


class Candidate(NamedTuple):
    """A projection, with its alteration over the area."""

    name: str
    projection: Projection
    alteration: Alteration
    same_datum: bool = True
    coverage: float = 1.0  # the fraction of the area that lies within its area of use

    @property
    def rank(self) -> tuple[float, bool]:
        """The sort key: the worst alteration and then, among equals, the area's own datum first."""
        return round(self.alteration.worst, 1), not self.same_datum


def design_projections(area: Area, families: list[Family], progress: Progress) -> list[Design]:
    """Design a projection of each family for the area, and return them best first."""
    designs = [
        design(area, family, portion(progress, done / len(families), (done + 1) / len(families)))
        for done, family in enumerate(families)
    ]
    if not any(designs):
        raise CanevasError(
            tr(
                "The area is too large for one projection of this kind, or surrounds a pole. Choose a "
                "smaller one, or another family."
            )
        )
    return sorted(filter(None, designs), key=_sort_key)


def _sort_key(designed: Design) -> float:
    """The worst alteration, with a penalty of 0.3 % for the oblique Mercator, which is the least familiar."""
    return designed.alteration.worst * (1.003 if designed.family is Family.OBLIQUE else 1)


def rank_registered_crss(area: Area, area_crs: Crs, progress: Progress) -> list[Candidate]:
    """The best registered CRSs for the area, best first, measured on all its points."""
    screened = _screen_registry(area, area_crs, portion(progress, 0, 0.8))
    whole = [candidate for candidate in screened if candidate.coverage >= NEARLY_ALL]
    zones = [candidate for candidate in screened if candidate.coverage < NEARLY_ALL]
    candidates = []
    for candidate in whole[:_RANKED] + zones[:_RANKED]:
        progress(0.9)
        alteration = area.measure(candidate.projection)
        if math.isfinite(alteration.rms):
            candidates.append(candidate._replace(alteration=alteration))
    return sorted(candidates, key=lambda candidate: candidate.rank)


def _screen_registry(area: Area, area_crs: Crs, progress: Progress) -> list[Candidate]:
    """The registered CRSs that cover the area, best first, by their extreme alterations on a few points."""
    stride = len(area.weight) // _SCREENING_POINTS + 1
    sample = area.subset(np.arange(len(area.weight)) % stride == 0)
    entries = list(find_projected_crss(sample.longitude, sample.latitude))
    candidates = []
    for done, (entry, coverage) in enumerate(entries):
        progress(done / len(entries))
        crs = entry.crs()
        if crs.is_projected and crs.is_supported:
            projection = crs.projected_frame().projection
            ppm = sample.alterations(projection)
            if np.isfinite(ppm).all():
                extremes = Alteration(float(ppm.min()), float(ppm.max()), rms=math.nan)
                same_datum = crs.shares_datum(area_crs)
                candidates.append(Candidate(crs.name, projection, extremes, same_datum, coverage))
    return sorted(candidates, key=lambda each: (round(each.alteration.worst), not each.same_datum))
