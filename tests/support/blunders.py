"""Seeded fits of every kind with one blunder, and how often the right point is named."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from canevas.core import WGS84, Convention
from canevas.core.collocation.outliers import snoop_collocation
from canevas.core.fitting.datum.models import DatumModel
from canevas.core.fitting.datum.points import DatumPoints
from canevas.core.fitting.engine import adjust
from canevas.core.fitting.heights.models import Benchmarks
from canevas.core.fitting.heights.selection import choose_model
from canevas.core.fitting.kinds import DatumKind, HeightKind, PlaneKind, SiteKind
from canevas.core.fitting.plane.models import PlaneModel
from canevas.core.fitting.site.model import SiteModel
from canevas.core.fitting.site.points import SitePoints
from canevas.core.progress import silent

from .sites import Site

SIGMA = 0.01
SITE = Site()
CORNERS = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, 0])  # and the centre
IN_HEIGHT = "site height", "datum height", "slopes", "surface"


def fit_of(kind, places, errors, sigma=SIGMA, **options):
    """The fit of marks at east + i·north in metres, with errors shaped (marks, 3). `sigma` may be None."""
    everyone = np.ones(len(places), bool)
    plan, gnss = places + errors[:, :2] @ [1, 1j], SITE.gnss(places)
    if kind in ("helmert", "affine"):
        source, target = (np.column_stack([side.real, side.imag]) for side in (places, plan))
        return adjust(PlaneModel(PlaneKind[kind.upper()], source, target), sigma=sigma, **options)
    if kind == "grid":
        distortion = 0.05 * np.column_stack([np.sin(places.imag / 2000), np.cos(places.real / 2000)])
        space = np.column_stack([places.real, places.imag, 0 * places.real])
        values, reject = distortion + errors[:, :2], options.get("reject", False)
        return snoop_collocation(space, values, 1.0 * everyone, everyone, ~everyone, reject, silent)
    if kind in ("slopes", "surface"):
        geoid = (places * np.conj(SITE.slope)).real + (kind == "surface") * 0.05 * np.sin(places.real / 1000)
        marks = Benchmarks(WGS84, *gnss.T, gnss[:, 2] - geoid + errors[:, 2], everyone)
        sigmas, ids = sigma and sigma * everyone, np.arange(len(places))
        model = choose_model(marks, HeightKind[kind.upper()], everyone, sigmas, ids, silent)
        return adjust(model, sigma=sigma, **options)
    options = {"sigma": sigma, "sigma_up": sigma, "separate": sigma is not None, **options}
    if kind.startswith("site"):
        grid = SITE.grid(places) + errors
        points = SitePoints(grid[:, :2] @ [1, 1j], grid[:, 2], WGS84, *gnss.T, everyone)
        return adjust(SiteModel(SiteKind.SCALED, points), **options)
    moved = np.column_stack([SITE.gnss(plan)[:, :2], gnss[:, 2] + errors[:, 2]])
    source, target = (np.column_stack(WGS84.to_geocentric(*side.T)) for side in (gnss, moved))
    points = DatumPoints(source, target + np.array([-260, 10, 430]), everyone, (WGS84, WGS84))
    return adjust(DatumModel(DatumKind.BURSA_WOLF, points, Convention.COORDINATE_FRAME), **options)


@dataclass
class Blunders:
    """`layout` is "corners" (four, then the centre), "random", or "pair" (two neighbours far from the rest).

    The blunder is at the first mark: a corner, or one of the pair.
    """

    kind: str
    layout: str = "corners"
    count: int = 5
    width: float = 2000
    sigma: "float | None" = SIGMA  # as the fit is told it

    def __post_init__(self):
        self.random = np.random.default_rng([self.count, int(self.width), len(self.kind + self.layout)])

    def fit(self, blunder):
        places = self.random.uniform(-1, 1, (self.count, 2)) @ [1, 1j]
        if self.layout == "corners":
            places = CORNERS + 0.05 * places
        if self.layout == "pair":
            places[:2] = 3 + 3j + 0.05 * places[:2]
        errors = self.random.normal(0, SIGMA, (self.count, 3))
        direction = self.random.uniform(0, 2 * np.pi)
        if self.kind in IN_HEIGHT:
            errors[0, 2] += blunder * np.sign(np.cos(direction))
        else:
            errors[0, :2] += blunder * np.cos(direction), blunder * np.sin(direction)
        return fit_of(self.kind, places * self.width / 2, errors, self.sigma)

    def outcomes(self, trials, blunder=0.2):
        """How often the blunder is named "alone" or "among" others, "wrong" marks instead, or "none"."""
        return Counter(_outcome(self.fit(blunder)) for _ in range(trials))

    def false_alarms(self, trials):
        return trials - self.outcomes(trials, 0)["none"]


def _outcome(fit):
    if not fit.outliers[0]:
        return "wrong" if fit.outliers.any() else "none"
    return "among" if any(0 in rows for rows in fit.inseparable) else "alone"
