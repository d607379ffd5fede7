"""The χ² and F distributions, written out because QGIS does not bring scipy."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from typing import Callable

import numpy as np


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
    """The critical value of F with these degrees of freedom: it exceeds it with this `probability`."""

    def shortfall(value: float) -> float:
        return math.log(probability) - math.log(f_tail(value, numerator, denominator) or 1e-320)

    return _positive_root(shortfall)


@lru_cache(maxsize=1024)
def noncentrality(alpha: float, power: float, numerator: int, denominator: float = math.inf) -> float:
    """The noncentrality λ at which an F test of significance level `alpha` has this `power`."""
    limit = numerator * f_critical(alpha, numerator, denominator)
    if limit > 2000:  # the numerator's own scatter no longer counts
        return limit * f_critical(1 - power, denominator) - numerator
    # A noncentral F is a Poisson mixture of central ones. Each one's tail is the last's plus a term.
    terms = np.arange(int(2 * limit) + 60)
    a, b = numerator / 2, denominator / 2
    log_gamma = math.lgamma(a + 1) + np.cumsum(np.log(a + terms)) - math.log(a)
    if math.isinf(denominator):
        logarithms = (a + terms) * math.log(limit / 2) - limit / 2 - log_gamma
    else:
        x = limit / (limit + denominator)
        rising = math.lgamma(a + b) + np.cumsum(np.log(a + b + terms)) - np.log(a + b + terms)
        logarithms = rising - log_gamma - math.lgamma(b) + (a + terms) * math.log(x) + b * math.log1p(-x)
    gains = np.exp(logarithms)
    passes = 1 - alpha - (np.cumsum(gains) - gains)
    log_factorials = np.cumsum(np.log(np.maximum(terms, 1)))

    def surplus(value: float) -> float:
        poisson = np.exp(terms * math.log(value / 2) - value / 2 - log_factorials)
        return float(1 - poisson @ passes) - power

    return _positive_root(surplus)


def _positive_root(rising: Callable[[float], float]) -> float:
    """The root of an increasing function of x > 0, by the Illinois method on ln x."""
    near, at_near = 0.0, rising(1.0)
    far = 1.0 if at_near < 0 else -1.0
    at_far = rising(math.exp(far))
    while at_near * at_far > 0:
        near, at_near = far, at_far
        far *= 2
        at_far = rising(math.exp(far))
    while at_far and abs(far - near) > 1e-10:
        middle = far - at_far * (far - near) / (at_far - at_near)
        at_middle = rising(math.exp(middle))
        if at_middle * at_far < 0:
            near, at_near = far, at_far
        else:
            at_near /= 2
        far, at_far = middle, at_middle
    return math.exp(far)


def _upper_gamma(a: float, x: float) -> float:
    """The regularised upper incomplete gamma function Q(a, x), by its series or its continued fraction."""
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
    value = c = first
    d = 0.0
    for a, b in terms:
        d = 1 / (b + a * d or 1e-300)
        c = b + a / c or 1e-300
        value *= c * d
        if not abs(c * d - 1) > 1e-15:
            break
    return value
