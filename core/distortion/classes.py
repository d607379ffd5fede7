"""The classes of a distortion map: round limits, which its colours, its legend and its isolines share."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..angles import AngleUnit
from ..arrays import Array
from ..frames import ProjectedFrame
from ..messages import tr
from ..rounding import round_step
from .measures import Measure
from .sampling import sample_block

_MOST_CLASSES = 11
_SAMPLES = 160  # a side
_PER_CENT_FROM = 20_000  # ppm
_RUNAWAY = 0.4  # a change of scale beyond which equal steps would leave most of a map in one class
_LADDERS = ((1, 1.5, 2, 3, 5, 7), (1, 2, 3, 5), (1, 2, 5), (1, 3), (1,))  # finest first
_NOISE = {"ppm": 0.02, "": 2e-8}  # of a numerical Jacobian, by unit
_ANGULAR_NOISE = 1e-5


@dataclass(frozen=True)
class Classes:
    """`levels` part the classes, of which the first and the last are open-ended.

    A measure that is the same everywhere has no levels, and one class: its `typical` value.
    """

    levels: tuple[float, ...]
    symbol: str
    typical: float

    @classmethod
    def of(cls, values: Array, symbol: str) -> Classes:
        """For a sample of a measure in ppm, in an angle unit, or with no `symbol`, of a scale."""
        known = values[np.isfinite(values)]
        if not known.size:
            return cls((), symbol, _neutral(symbol))
        if np.ptp(known) < _NOISE.get(symbol, _ANGULAR_NOISE):
            digits = 2 if symbol == "ppm" else 7
            return cls((), symbol, round(float(np.median(known)), digits))
        departures = known - _neutral(symbol)
        doubled = {"ppm": 1e6, "": 1.0}.get(symbol, math.inf)  # the departure of a scale of 2
        runs_away = np.percentile(np.abs(departures), 98) > _RUNAWAY * doubled
        steps = _growing_steps(departures) if runs_away else []
        if len(steps) < _MOST_CLASSES // 2:
            steps = _equal_steps(departures)
        levels = tuple(round(_neutral(symbol) + step, 12) for step in steps)
        return cls(levels, symbol, float(np.median(known)))

    @classmethod
    def of_alteration(cls, frame: ProjectedFrame, box: tuple[float, float, float, float]) -> Classes:
        """They depend on the CRS and the extent alone, so that a raster and its ellipses agree."""
        left, bottom, right, top = box
        x, y = np.linspace(left, right, _SAMPLES), np.linspace(top, bottom, _SAMPLES)
        with np.errstate(all="ignore"):
            factors, _ = sample_block(frame, x, y)
            return cls.of(Measure.LINEAR.of(factors, AngleUnit.DEGREES), "ppm")

    @property
    def neutral(self) -> float:
        """The value where nothing is distorted."""
        return _neutral(self.symbol)

    @property
    def step(self) -> float:
        """The width of the narrowest class."""
        return float(min(np.diff(self.levels), default=1))

    @property
    def ceilings(self) -> list[float]:
        """The greatest value of each class: a hair above its level, or noise would split a true parallel."""
        return [*(level + 1e-5 * self.step for level in self.levels), math.inf]

    def index(self, values: Array) -> Array:
        """The class of each of these finite values."""
        return np.searchsorted(self.ceilings, values)

    @property
    def shades(self) -> list[float]:
        """For each class, from −1 to 1: its side of the neutral value, and its rank on that side."""
        if not self.levels:
            return [0.3 * float(np.sign(self.typical - self.neutral))]
        below = sum(level <= self.neutral for level in self.levels)
        above = sum(level >= self.neutral for level in self.levels)
        if self.neutral not in self.levels:  # the class nearest to it lies on the side of the others
            below, above = (below + 1, 0) if below else (0, above + 1)
        ranks = [*range(-below, 0), *range(1, above + 1)]
        return [math.copysign((abs(rank) - 0.4) / (max(below, above) - 0.4), rank) for rank in ranks]

    @property
    def in_per_cent(self) -> bool:
        return self.symbol == "ppm" and max(map(abs, (*self.levels, self.typical))) >= _PER_CENT_FROM

    @property
    def legend(self) -> list[str]:
        if not self.levels:
            return [self.text(self.typical)]
        between = [
            tr("{low} to {high}", low=self._number(low), high=self.text(high))
            for low, high in zip(self.levels, self.levels[1:])
        ]
        return [f"≤ {self.text(self.levels[0])}", *between, f"> {self.text(self.levels[-1])}"]

    def text(self, value: float) -> str:
        unit = "%" if self.in_per_cent else self.symbol
        return self._number(value) + (unit if unit in ("", "°") else f" {unit}")

    def _number(self, value: float) -> str:
        shown = value / 1e4 if self.in_per_cent else value
        sign = "+" if self.symbol == "ppm" else "-"
        return f"{shown:{sign}.10g}".replace("-", "−") if shown else "0"


def _neutral(symbol: str) -> float:
    return 0.0 if symbol else 1.0


def _equal_steps(departures: Array) -> list[float]:
    """A few extreme values, at a map's edge or on a peak, do not widen them."""
    low, high = np.percentile(departures, [0.5, 99.5])
    if low == high:
        low, high = departures.min(), departures.max()
    step = round_step((high - low) / _MOST_CLASSES, (1, 2, 2.5, 5))
    return [step * count for count in range(math.floor(low / step) + 1, math.ceil(high / step))]


def _growing_steps(departures: Array) -> list[float]:
    """Such as 5, 10, 20, 50 %, on each side of zero that the map reaches."""
    low, high = np.percentile(departures, [1, 99])
    largest = max(-low, high)
    smallest = max(np.percentile(np.abs(departures), 4), largest / 1000)
    powers = range(math.floor(math.log10(smallest)), math.ceil(math.log10(largest)))
    for mantissas in _LADDERS:
        rungs = [mantissa * 10.0**power for power in powers for mantissa in mantissas]
        rungs = [rung for rung in rungs if rung > smallest]
        both_sides = sorted([0.0, *rungs, *(-rung for rung in rungs)])
        steps = [step for step in both_sides if low < step < high]
        if len(steps) < _MOST_CLASSES:
            break
    return steps
