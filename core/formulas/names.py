"""The variables, constants and functions that a formula may name, in English and in French."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..angles import DEGREE
from ..arrays import Array
from ..ellipsoid import Ellipsoid
from . import dual
from .dual import Dual, analytic

CONSTANTS = {"pi": np.pi, "i": 1j, "deg": DEGREE, "gr": np.pi / 200}
ELLIPSOID_CONSTANTS = ("a", "e")
VARIABLES = ("lon", "lat", "L", "z", "N", "rho", "M")
SYNONYMS = {
    **dict.fromkeys(("λ", "lambda"), "lon"),
    **dict.fromkeys(("φ", "ϕ", "phi"), "lat"),
    **{"R": "a", "ρ": "rho", "π": "pi"},
}


class Variables(dict[str, Dual]):
    """The value of each name at some points, computed on first use. λ and φ are in radians."""

    def __init__(self, ellipsoid: Ellipsoid, lam: Array, phi: Array, derivatives: bool) -> None:
        constants = {**CONSTANTS, "a": float(ellipsoid.semi_major_axis), "e": ellipsoid.eccentricity}
        super().__init__({name: Dual(np.asarray(value)[()]) for name, value in constants.items()})
        self["lon"] = Dual(lam, np.array([[1.0], [0.0]]) if derivatives else None)
        self["lat"] = Dual(phi, np.array([[0.0], [1.0]]) if derivatives else None)
        self._ellipsoid = ellipsoid

    def __missing__(self, name: str) -> Dual:
        if name == "z":
            self[name] = dual.add(self["lon"], dual.multiply(self["i"], self["L"]))
        else:
            self[name] = self._function_of_latitude(name)(self["lat"])
        return self[name]

    def _function_of_latitude(self, name: str) -> Callable[[Dual], Dual]:
        """L, M, N or ρ as a function of φ.

        With q = e²·sin φ·cos φ / (1 − e²·sin² φ):

            dL/dφ = ρ / (N·cos φ)        dM/dφ = ρ        dN/dφ = N·q        dρ/dφ = 3·ρ·q
        """
        ellipsoid, e = self._ellipsoid, self._ellipsoid.eccentricity

        def n(phi: Array) -> Array:
            return ellipsoid.prime_vertical_radius(phi / DEGREE)

        def rho(phi: Array) -> Array:
            return ellipsoid.meridian_radius(phi / DEGREE)

        def q(phi: Array) -> Array:
            return e * e * np.sin(phi) * np.cos(phi) / (1 - (e * np.sin(phi)) ** 2)

        def isometric(phi: Array) -> Array:
            # Unlike the ellipsoid's own method, this stays finite at a pole, where exp(i·z) has a limit.
            return np.arcsinh(np.tan(phi)) - e * np.arctanh(e * np.sin(phi))

        return {
            "L": analytic(isometric, lambda phi: rho(phi) / (n(phi) * np.cos(phi))),
            "M": analytic(lambda phi: ellipsoid.meridian_arc(phi / DEGREE), rho),
            "N": analytic(n, lambda phi: n(phi) * q(phi)),
            "rho": analytic(rho, lambda phi: 3 * rho(phi) * q(phi)),
        }[name]


class Function(NamedTuple):
    """A function of dual numbers, with its number of arguments."""

    apply: Callable[..., Dual]
    arity: int = 1
    real_result: bool = False  # even for a complex argument
    real_arguments: bool = False


_ANALYTIC: dict[str, tuple[Callable[[Array], Array], Callable[[Array], Array]]] = {
    "sin": (np.sin, np.cos),
    "cos": (np.cos, lambda u: -np.sin(u)),
    "tan tg": (np.tan, lambda u: 1 / np.cos(u) ** 2),
    "cot cotg cotan": (lambda u: 1 / np.tan(u), lambda u: -1 / np.sin(u) ** 2),
    "sec": (lambda u: 1 / np.cos(u), lambda u: np.tan(u) / np.cos(u)),
    "csc cosec": (lambda u: 1 / np.sin(u), lambda u: -1 / (np.tan(u) * np.sin(u))),
    # The derivatives of the inverse functions use the function itself, to be on the same side of a cut.
    "asin arcsin": (np.arcsin, lambda u: 1 / np.cos(np.arcsin(u))),
    "acos arccos": (np.arccos, lambda u: -1 / np.sin(np.arccos(u))),
    "atan arctan arctg": (np.arctan, lambda u: 1 / (1 + u * u)),
    "sinh sh": (np.sinh, np.cosh),
    "cosh ch": (np.cosh, np.sinh),
    "tanh th": (np.tanh, lambda u: 1 / np.cosh(u) ** 2),
    "coth": (lambda u: 1 / np.tanh(u), lambda u: -1 / np.sinh(u) ** 2),
    "asinh arcsinh arsinh argsh": (np.arcsinh, lambda u: 1 / np.cosh(np.arcsinh(u))),
    "acosh arccosh arcosh argch": (np.arccosh, lambda u: 1 / np.sinh(np.arccosh(u))),
    "atanh arctanh artanh argth": (np.arctanh, lambda u: 1 / ((1 - u) * (1 + u))),
    "exp": (np.exp, np.exp),
    "ln log": (np.log, lambda u: 1 / u),  # the course's Log is the natural logarithm
    "log10": (np.log10, lambda u: 1 / (u * np.log(10))),
    "sqrt racine": (np.sqrt, lambda u: 0.5 / np.sqrt(u)),
}
_FUNCTIONS = {
    **{names: Function(analytic(*pair)) for names, pair in _ANALYTIC.items()},
    "atan2 arctan2": Function(dual.arctan2, arity=2, real_arguments=True),
    "abs": Function(dual.modulus, real_result=True),
    "arg": Function(dual.argument, real_result=True),
    "re": Function(dual.real_part, real_result=True),
    "im": Function(dual.imaginary_part, real_result=True),
    "conj": Function(dual.conjugate),
}
FUNCTIONS = {name: function for names, function in _FUNCTIONS.items() for name in names.split()}
