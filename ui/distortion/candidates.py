"""The CRSs that could serve an area, designed or registered, with what each does to its lengths."""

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
from ..crs.registry import NEARLY_ALL, covering

_RANKED = 5
_GLANCED_POINTS = 300


class Candidate(NamedTuple):
    name: str
    projection: Projection
    alteration: Alteration
    same_datum: bool = True
    share: float = 1.0  # of the area, within its area of use

    @property
    def rank(self) -> tuple[float, bool]:
        """Twins on other datums give way to the area's own."""
        return round(self.alteration.worst, 1), not self.same_datum


class _Glance(NamedTuple):
    """A registered CRS, measured on a few points."""

    worst: int
    is_foreign: bool  # on another datum than the area's
    system: Crs
    share: float


def designed_for(area: Area, families: list[Family], progress: Progress) -> list[Design]:
    """Best first."""
    found = []
    for done, family in enumerate(families):
        share = portion(progress, done / len(families), (done + 1) / len(families))
        found.append(design(area, family, share))
    if not any(found):
        raise CanevasError(
            tr(
                "The area is too large for one projection of this kind, or surrounds a pole. Choose a "
                "smaller one, or another family."
            )
        )
    return sorted(filter(None, found), key=_handicapped)


def _handicapped(found: Design) -> float:
    """The oblique Mercator is the least known, so it must win by more than a hair."""
    return found.alteration.worst * (1.003 if found.family is Family.OBLIQUE else 1)


def registered_for(area: Area, own: Crs, progress: Progress) -> list[Candidate]:
    """Best first: the best on a few points, measured again on all."""
    glances = sorted(_glances(area, own, portion(progress, 0, 0.8)), key=lambda glance: glance[:2])
    whole = [glance for glance in glances if glance.share >= NEARLY_ALL]
    zones = [glance for glance in glances if glance.share < NEARLY_ALL]
    candidates = []
    for _, is_foreign, system, share in whole[:_RANKED] + zones[:_RANKED]:
        progress(0.9)
        projection = system.grid().projection
        alteration = area.measure(projection)
        if math.isfinite(alteration.rms):
            candidates.append(Candidate(system.name, projection, alteration, not is_foreign, share))
    return sorted(candidates, key=lambda candidate: candidate.rank)


def _glances(area: Area, own: Crs, progress: Progress) -> list[_Glance]:
    stride = len(area.share) // _GLANCED_POINTS + 1
    few = area.subset(np.arange(len(area.share)) % stride == 0)
    entries = list(covering(few.longitude, few.latitude))
    glances = []
    for done, (entry, share) in enumerate(entries):
        progress(done / len(entries))
        system = entry.system()
        if system.is_projected and system.is_supported:
            worst = float(np.abs(few.alterations(system.grid().projection)).max())
            if math.isfinite(worst):
                glances.append(_Glance(round(worst), not system.shares_datum(own), system, share))
    return glances
