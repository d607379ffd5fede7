"""The χ² and F distributions, since users have no scipy."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import count


def f_tail(value: float, numerator: float, denominator: float = math.inf) -> float:
    """P(F > `value`). With an infinite `denominator`, F is χ² over its degrees of freedom."""
    if value <= 0:
        return 1.0
    if math.isinf(denominator):
        return _upper_gamma(numerator / 2, numerator * value / 2)
    total = denominator + numerator * value
    return _beta(denominator / 2, numerator / 2, denominator / total, numerator * value / total)


@lru_cache(maxsize=4096)
def f_critical(probability: float, numerator: float, denominator: float = math.inf) -> float:
    """The value that F exceeds with this `probability`."""
    low, high = 1e-30, 1e60
    while high > low * (1 + 1e-10):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if f_tail(middle, numerator, denominator) > probability else (low, middle)
    return high


def _upper_gamma(a: float, x: float) -> float:
    """Q(a, x): by its series below the mean, and by Legendre's continued fraction above."""
    front = math.exp(a * math.log(x) - x - math.lgamma(a))
    if x > a + 1:
        return front / _fraction(x + 1 - a, ((i * (a - i), x + 2 * i + 1 - a) for i in count(1)))
    term = total = 1 / a
    while term > total * 1e-16:
        a += 1
        term *= x / a
        total += term
    return 1 - front * total


def _beta(a: float, b: float, x: float, rest: float) -> float:
    """The regularised incomplete beta function at `x`; `rest` is 1 − x with all its digits."""
    if x > (a + 1) / (a + b + 2) and rest < (b + 1) / (a + b + 2):
        return 1 - _beta(b, a, rest, x)

    def terms() -> Iterator[tuple[float, float]]:
        for m in count():
            yield -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)), 1
            yield (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2)), 1

    logarithm = a * math.log(x) + b * math.log(rest) + math.lgamma(a + b) - math.lgamma(a) - math.lgamma(b)
    return math.exp(logarithm) / (a * _fraction(1, terms()))


def _fraction(first: float, terms: Iterator[tuple[float, float]]) -> float:
    """first + a1 / (b1 + a2 / (b2 + …)) by Lentz's method."""
    value, c, d = first, first, 0.0
    for a, b in terms:
        d, c = 1 / (b + a * d or 1e-300), b + a / c or 1e-300
        value *= c * d
        if not abs(c * d - 1) > 1e-15:
            break
    return value
