"""Seeded simulated surveys, with noise as surveys have it, and the rates at which the verdict is right."""

from dataclasses import dataclass

import numpy as np

from canevas.core import WGS84, Convention
from canevas.core.ellipsoid import CLARKE_1880_IGN, local_axes
from canevas.core.fitting.components import Component
from canevas.core.fitting.datum.models import DatumModel
from canevas.core.fitting.datum.points import DatumPoints
from canevas.core.fitting.engine import adjust
from canevas.core.fitting.kinds import DatumKind, PlaneKind
from canevas.core.fitting.plane.models import PlaneModel

from .networks import HELMERT, TO_GEOCENTRIC, lambert_points, through

SIGMA, BLUNDER = 0.02, 0.2
AREAS = {"site": (250, 40), "country": (150e3, 1500)}  # half a side and the relief, in metres
_POOL = 4000


@dataclass
class Survey:
    """`noise` is normal, heavy (Student's with 4 degrees), unequal (marks from 1 to 3) or correlated."""

    kind: str = "datum"
    area: str = "site"
    count: int = 12
    sigma_up: float = SIGMA
    noise: str = "normal"
    stated: bool = False  # whether the fit is told the true sigmas
    separate: bool = True

    def __post_init__(self):
        self.random = np.random.default_rng(
            [self.count, round(1000 * self.sigma_up), len(self.area + self.kind)]
        )
        self.half_side, relief = AREAS[self.area]
        self.places = lambert_points(_POOL, 1, self.half_side, relief)
        self.source = through(f"+proj=pipeline {TO_GEOCENTRIC}", self.places)
        self.target = through(HELMERT, self.source)
        self.axes = local_axes(*WGS84.from_geocentric(*self.target.T)[:2])

    def draw(self, extra=0):
        """A new layout: its rows in the pool, the errors east, north and up, and each mark's quality."""
        rows = self.random.choice(_POOL, self.count + extra, replace=False)
        errors = self.random.normal(size=(len(rows), 3))
        quality = np.ones(len(rows))
        if self.noise == "heavy":
            errors = self.random.standard_t(4, errors.shape) / 2**0.5
        if self.noise == "unequal":
            quality = 3 ** self.random.uniform(0, 1, len(rows)) / (4 / np.log(3)) ** 0.5
        if self.noise == "correlated":  # half of the variance fades over a quarter of the area's width
            z = self.places[rows, :2] @ [1, 1j]
            shared = np.exp(-np.abs(z[:, None] - z) / (self.half_side / 2))
            errors = np.linalg.cholesky((shared + np.eye(len(rows))) / 2) @ errors
        return rows, errors * quality[:, None] * [SIGMA, SIGMA, self.sigma_up], quality

    def model(self, rows, errors, order=slice(None)):
        if self.kind == "plane":
            source = self.places[rows, :2]
            image = (1 + 2e-5) * np.exp(0.01j) * (source @ [1, 1j]) + errors[:, :2] @ [1, 1j]
            return PlaneModel(PlaneKind.HELMERT, source, np.column_stack([image.real, image.imag])[order])
        target = self.target[rows] + np.einsum("ni,nij->nj", errors, self.axes[rows])
        points = DatumPoints(
            self.source[rows], target[order], np.ones(len(rows), bool), (CLARKE_1880_IGN, WGS84)
        )
        return DatumModel(DatumKind.BURSA_WOLF, points, Convention.COORDINATE_FRAME)

    def fit(self, rows, errors, quality, order=slice(None), **options):
        if self.stated:
            options.update(sigma=SIGMA * quality, sigma_up=self.sigma_up * quality)
        return adjust(self.model(rows, errors, order), separate=self.separate, **options)

    def with_blunder(self, errors, size, row=0):
        direction = self.random.uniform(0, 2 * np.pi)
        spoilt = errors.copy()
        spoilt[row, :2] += size * np.cos(direction), size * np.sin(direction)
        return spoilt

    def rates_without_blunders(self, trials):
        """The share of fits that flag a point; and by component, the true error over the expected one."""
        flagged, expected, occurred = 0, [], []
        for _ in range(trials):
            drawn = self.draw(extra=20)
            new = np.arange(len(drawn[0])) >= self.count
            fit = self.fit(*drawn, exclude=new)
            flagged += bool(fit.outliers.any() or fit.swapped_ids)
            among = new & _inside_hull(self.places[drawn[0], :2] @ [1, 1j], ~new)
            if among.any():
                components = Component.PLAN, Component.HEIGHT
                expected.append([fit.rms_of(component, fit.left_out) ** 2 for component in components])
                occurred.append(
                    [np.mean(component.size(fit.residuals)[among] ** 2) for component in components]
                )
        return flagged / trials, np.sqrt(np.median(np.divide(occurred, expected), axis=0))

    def found(self, trials):
        """The share of blunders in plan that are flagged."""
        found = 0
        for _ in range(trials):
            rows, errors, quality = self.draw()
            found += self.fit(rows, self.with_blunder(errors, BLUNDER), quality).outliers[0]
        return found / trials

    def swaps_named(self, trials):
        order = [1, 0, *range(2, self.count)]
        return sum(self.fit(*self.draw(), order).swapped_ids == [(0, 1)] for _ in range(trials)) / trials


def _inside_hull(z, corners):
    """A point is among others if they leave no gap of 180° around it."""
    bearings = np.sort(np.angle(z[corners] - z[:, None]), axis=1)
    gaps = np.diff(bearings, axis=1, append=bearings[:, :1] + 2 * np.pi)
    return gaps.max(axis=1) < np.pi
