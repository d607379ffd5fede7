"""Dual numbers: values that carry their exact first derivatives (forward-mode differentiation).

The derivatives are taken with respect to the real variables λ and φ. They are therefore also right for the
functions of a complex value that are not analytic, such as the conjugate and the modulus.
"""

from __future__ import annotations

from typing import Any, Callable, NamedTuple

import numpy as np

from ..arrays import Array


class Dual(NamedTuple):
    """Real or complex values u, with ∂u/∂λ and ∂u/∂φ as the two rows of `gradient`.

    The gradient is None for a constant, and when no derivative is wanted.
    """

    value: Any
    gradient: Array | None = None


def _chain(value: Any, *terms: tuple[Dual, Callable[[], Any]]) -> Dual:
    """The chain rule, df = Σ (∂f/∂u)·du. Each term is an operand u and a function that gives ∂f/∂u."""
    parts = [partial() * u.gradient for u, partial in terms if u.gradient is not None]
    return Dual(value, sum(parts[1:], parts[0]) if parts else None)


def analytic(function: Callable[[Any], Any], derivative: Callable[[Any], Any]) -> Callable[[Dual], Dual]:
    """The function of dual numbers that extends an analytic `function` with this `derivative`."""
    return lambda u: _chain(function(u.value), (u, lambda: derivative(u.value)))


def linear(function: Callable[[Any], Any]) -> Callable[[Dual], Dual]:
    """The function of dual numbers that extends a `function` which is linear over the real numbers."""
    return lambda u: Dual(function(u.value), None if u.gradient is None else function(u.gradient))


negative = linear(np.negative)
real_part = linear(np.real)
imaginary_part = linear(np.imag)
conjugate = linear(np.conj)


def add(u: Dual, v: Dual) -> Dual:
    """The sum u + v."""
    return _chain(u.value + v.value, (u, lambda: 1), (v, lambda: 1))


def subtract(u: Dual, v: Dual) -> Dual:
    """The difference u − v."""
    return _chain(u.value - v.value, (u, lambda: 1), (v, lambda: -1))


def multiply(u: Dual, v: Dual) -> Dual:
    """The product u·v."""
    return _chain(u.value * v.value, (u, lambda: v.value), (v, lambda: u.value))


def divide(u: Dual, v: Dual) -> Dual:
    """The quotient u / v."""
    quotient = u.value / v.value
    return _chain(quotient, (u, lambda: 1 / v.value), (v, lambda: -quotient / v.value))


def power(u: Dual, v: Dual) -> Dual:
    """The power u^v, whose differential is v·u^(v − 1)·du + u^v·ln u·dv."""
    base = u.value + 0j if np.iscomplexobj(v.value) else u.value
    value = base**v.value
    return _chain(
        value,
        (u, lambda: np.where(v.value == 0, 0, v.value * base ** (v.value - 1))),
        (v, lambda: value * np.log(base)),
    )


def arctan2(y: Dual, x: Dual) -> Dual:
    """The angle of the real vector (x, y), from −π to π. Its differential is (x·dy − y·dx) / (x² + y²)."""
    square = x.value**2 + y.value**2
    return _chain(np.arctan2(y.value, x.value), (y, lambda: x.value / square), (x, lambda: -y.value / square))


def argument(u: Dual) -> Dual:
    """The argument of a complex number, from −π to π."""
    return arctan2(imaginary_part(u), real_part(u))


def modulus(u: Dual) -> Dual:
    """The modulus |u|, whose differential is Re(ū·du) / |u|."""
    value = np.abs(u.value)
    return real_part(_chain(value, (u, lambda: np.conj(u.value) / value)))
