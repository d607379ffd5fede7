"""The classes of a distortion map, whose round limits are shared by its colours, legend and isolines."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..messages import tr
from ..rounding import round_step

_MAX_CLASSES = 11  # more colours cannot be told apart in a legend
_PER_CENT_FROM = 20_000  # ppm; a legend that reaches this is written in per cent
_LARGE_DISTORTION = 0.4  # beyond this alteration, equal intervals would put most of a map in one class
# for logarithmic limits, finest first
_MANTISSA_SERIES = ((1, 1.5, 2, 3, 5, 7), (1, 2, 3, 5), (1, 2, 5), (1, 3), (1,))
# The noise of a numerical Jacobian, by unit symbol. A measure that varies less than this is constant.
_NOISE = {"ppm": 0.02, "": 2e-8}
_ANGULAR_NOISE = 1e-5


@dataclass(frozen=True)
class Classes:
    """A classification of the values of a distortion measure.

    `levels` are the limits between the classes, of which the first and the last are open-ended. `symbol` is
    the unit: "ppm", that of an angle, or empty for a scale. `typical` is the median value. A measure that is
    constant has no levels, and one class. Classes that are `by_size` have the same colour for −x as for +x.
    """

    levels: tuple[float, ...]
    symbol: str
    typical: float
    by_size: bool = False

    @classmethod
    def of(cls, values: Array, symbol: str) -> Classes:
        """The classes that suit a sample of `values` in the unit `symbol`."""
        finite = values[np.isfinite(values)]
        if not finite.size:
            return cls((), symbol, _neutral(symbol))
        if np.ptp(finite) < _NOISE.get(symbol, _ANGULAR_NOISE):
            digits = 2 if symbol == "ppm" else 7
            return cls((), symbol, round(float(np.median(finite)), digits))
        deviations = finite - _neutral(symbol)
        unit_size = {"ppm": 1e6, "": 1.0}.get(symbol, math.inf)  # an alteration of 100 %
        is_large = np.percentile(np.abs(deviations), 98) > _LARGE_DISTORTION * unit_size
        steps = _logarithmic_limits(deviations) if is_large else []
        if len(steps) < _MAX_CLASSES // 2:
            steps = _equal_interval_limits(deviations)
        levels = tuple(round(_neutral(symbol) + step, 12) for step in steps)
        return cls(levels, symbol, float(np.median(finite)))

    @classmethod
    def of_sizes(cls, values: Array, symbol: str) -> Classes:
        """The classes of a linear distortion that may jump from −x to +x, coloured by its size.

        It does so on a map that is not conformal, where the other principal scale becomes the farther from 1.
        """
        finite = values[np.isfinite(values)]
        low, high = finite.min(initial=0), finite.max(initial=0)
        sizes = cls.of(np.abs(finite), symbol).levels
        if not (sizes and low < 0 < high):
            return cls.of(finite, symbol)
        levels = sorted(level for size in sizes for level in (-size, size) if low < level < high)
        return cls(tuple(levels), symbol, float(np.median(finite)), by_size=True)

    @property
    def neutral(self) -> float:
        """The value that means no distortion: 1 for a scale, and otherwise 0."""
        return _neutral(self.symbol)

    @property
    def step(self) -> float:
        """The width of the narrowest class."""
        return float(min(np.diff(self.levels), default=1))

    @property
    def upper_bounds(self) -> list[float]:
        """The greatest value of each class.

        Each is slightly above its level. Otherwise noise would split a parallel whose value is exactly a
        level between two classes.
        """
        return [*(level + 1e-5 * self.step for level in self.levels), math.inf]

    def index(self, values: Array) -> Array:
        """The index of the class of each value. The values must be finite."""
        return np.searchsorted(self.upper_bounds, values)

    @property
    def shades(self) -> list[float]:
        """The position of each class on a diverging colour ramp, from −1 to 1.

        Its sign is the side of the neutral value, and its size grows with the class's rank on that side.
        """
        if not self.levels:
            return [0.3 * float(np.sign(self.typical - self.neutral))]
        if self.by_size:
            sizes = sorted({abs(level) for level in self.levels})
            limits = [-math.inf, *self.levels, math.inf]
            least = [max(low, -high, 0) for low, high in zip(limits, limits[1:])]
            return [(sum(size <= bound for size in sizes) + 0.6) / (len(sizes) + 0.6) for bound in least]
        below = sum(level <= self.neutral for level in self.levels)
        above = sum(level >= self.neutral for level in self.levels)
        if self.neutral not in self.levels:  # then all the classes lie on one side of it
            below, above = (below + 1, 0) if below else (0, above + 1)
        ranks = [*range(-below, 0), *range(1, above + 1)]
        return [math.copysign((abs(rank) - 0.4) / (max(below, above) - 0.4), rank) for rank in ranks]

    @property
    def in_per_cent(self) -> bool:
        """Whether values in ppm are large enough to be written in per cent."""
        return self.symbol == "ppm" and max(map(abs, (*self.levels, self.typical))) >= _PER_CENT_FROM

    @property
    def legend(self) -> list[str]:
        """The label of each class."""
        if not self.levels:
            return [self.text(self.typical)]
        between = [
            tr("{low} to {high}", low=self._number(low), high=self.text(high))
            for low, high in zip(self.levels, self.levels[1:])
        ]
        return [f"≤ {self.text(self.levels[0])}", *between, f"> {self.text(self.levels[-1])}"]

    def text(self, value: float) -> str:
        """A value as text, with its unit."""
        unit = "%" if self.in_per_cent else self.symbol
        return self._number(value) + (unit if unit in ("", "°") else f" {unit}")

    def _number(self, value: float) -> str:
        shown = value / 1e4 if self.in_per_cent else value
        sign = "+" if self.symbol == "ppm" else "-"
        return f"{shown:{sign}.10g}".replace("-", "−") if shown else "0"


def range_texts(least: float, greatest: float, symbol: str) -> list[str]:
    """The two ends of a measure's range as text, in the unit `symbol`, or in per cent if they are large."""
    if symbol != "ppm":
        unit = f" {symbol}" if symbol.isalpha() else symbol
        return [f"{round(value, 7):.{4 if symbol else 8}g}{unit}" for value in (least, greatest)]
    divisor, unit = (1e4, "%") if max(-least, greatest) >= _PER_CENT_FROM else (1, "ppm")
    return [f"{value / divisor:+.1f} {unit}" for value in (least, greatest)]


def _neutral(symbol: str) -> float:
    return 0.0 if symbol else 1.0


def _equal_interval_limits(deviations: Array) -> list[float]:
    """Round limits at equal intervals. The extreme 0.5 % at each end do not widen them."""
    low, high = np.percentile(deviations, [0.5, 99.5])
    if low == high:
        low, high = deviations.min(), deviations.max()
    step = round_step((high - low) / _MAX_CLASSES, (1, 2, 2.5, 5))
    return [step * count for count in range(math.floor(low / step) + 1, math.ceil(high / step))]


def _logarithmic_limits(deviations: Array) -> list[float]:
    """Round limits such as 5, 10, 20 and 50 %, on each side of zero that the values reach."""
    low, high = np.percentile(deviations, [1, 99])
    largest = max(-low, high)
    smallest = max(np.percentile(np.abs(deviations), 4), largest / 1000)
    powers = range(math.floor(math.log10(smallest)), math.ceil(math.log10(largest)))
    for mantissas in _MANTISSA_SERIES:
        candidates = [mantissa * 10.0**power for power in powers for mantissa in mantissas]
        candidates = [value for value in candidates if value > smallest]
        both_sides = sorted([0.0, *candidates, *(-value for value in candidates)])
        steps = [step for step in both_sides if low < step < high]
        if len(steps) < _MAX_CLASSES:
            break
    return steps
