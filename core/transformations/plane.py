"""Transformations of plane coordinates, in metres. Heights are unchanged."""

from __future__ import annotations

import cmath
import math
from abc import abstractmethod
from dataclasses import asdict, dataclass, fields

import numpy as np

from ..arrays import Array, Arrays, nan_unless
from ..errors import CanevasError
from ..frames import Space
from ..messages import tr
from ..pipeline import Steps, step
from .transformation import Json, ParametricTransformation


class PlaneTransformation(ParametricTransformation):
    """A transformation of eastings and northings."""

    space = Space.PLANE

    @property
    @abstractmethod
    def tangent(self) -> Affine:
        """The affine transformation that approximates it to first order at its centre."""


@dataclass(frozen=True)
class Affine(PlaneTransformation):
    """An affine transformation of the plane: course (4.23).

        X = tx + xx·x + xy·y
        Y = ty + yx·x + yy·y

    With z = x + iy, this is Z = t + β·z + γ·z̄: course (4.29). The plane Helmert transformation, course
    (7.71), is the case γ = 0, with β = s·exp(iθ).
    """

    tx: float
    ty: float
    xx: float = 1.0
    xy: float = 0.0
    yx: float = 0.0
    yy: float = 1.0

    kind = "affine"

    @classmethod
    def from_complex(cls, t: complex, beta: complex, gamma: complex = 0) -> Affine:
        """The transformation Z = t + β·z + γ·z̄."""
        x_axis = complex(beta + gamma)  # the image of 1
        y_axis = complex(beta - gamma)  # the image of i, divided by i
        return cls(
            float(t.real), float(t.imag), xx=x_axis.real, xy=-y_axis.imag, yx=x_axis.imag, yy=y_axis.real
        )

    @property
    def tangent(self) -> Affine:
        return self

    @property
    def beta(self) -> complex:
        """β, the conformal part: course (4.27)."""
        return complex(self.xx + self.yy, self.yx - self.xy) / 2

    @property
    def gamma(self) -> complex:
        """γ, the part that is not conformal: course (4.28)."""
        return complex(self.xx - self.yy, self.yx + self.xy) / 2

    @property
    def determinant(self) -> float:
        """The areal scale, |β|² − |γ|². It is negative for a reflection: course (4.30)."""
        return self.xx * self.yy - self.xy * self.yx

    @property
    def scale(self) -> float:
        """The geometric mean of the two principal scales. For a Helmert it is s: course (7.75)."""
        return math.sqrt(abs(self.determinant))

    @property
    def rotation(self) -> float:
        """The rotation in degrees, anticlockwise. For a Helmert it is θ: course (7.75).

        For a reflection, it is the rotation that follows a change of the sign of y.
        """
        return math.degrees(cmath.phase(self.beta if self.determinant > 0 else self.gamma))

    @property
    def beltrami(self) -> float:
        """The modulus of the Beltrami coefficient, |μ| = |γ / β|: course (4.7), (4.10).

        It is 0 for a similarity, and above 1 for a reflection.
        """
        return abs(self.gamma) / abs(self.beta) if self.beta else math.inf

    @property
    def dilatation(self) -> float:
        """The dilatation K, the largest scale over the smallest: course (4.17)."""
        return (abs(self.beta) + abs(self.gamma)) ** 2 / abs(self.determinant)

    def _forward(self, x: Array, y: Array, z: Array) -> Arrays:
        return self.tx + self.xx * x + self.xy * y, self.ty + self.yx * x + self.yy * y, z

    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays:
        x, y = (x - self.tx) / self.determinant, (y - self.ty) / self.determinant
        return self.yy * x - self.xy * y, self.xx * y - self.yx * x, z

    @property
    def parameters(self) -> dict[str, float]:
        return asdict(self)

    def with_parameters(self, values: Array) -> Affine:
        return Affine(*values.tolist())

    def proj_steps(self) -> Steps:
        return [
            step("affine", xoff=self.tx, yoff=self.ty, s11=self.xx, s12=self.xy, s21=self.yx, s22=self.yy)
        ]

    def to_json(self) -> Json:
        return {"parameters": self.parameters}

    @classmethod
    def from_json(cls, data: Json) -> Affine:
        """Read the entries that `to_json` writes."""
        affine = cls(*(float(data["parameters"][field.name]) for field in fields(cls)))
        if not affine.determinant:
            raise ValueError("determinant")
        return affine


@dataclass(frozen=True)
class ConformalPolynomial(PlaneTransformation):
    """A complex polynomial, which is conformal because it is analytic (course, section 2.2).

        Z = Σ cₖ·wᵏ,  with w = (z − centre) / radius and z = x + iy

    Dividing by the radius keeps all the `coefficients` in metres. They are given lowest power first.
    """

    centre: complex
    radius: float
    coefficients: tuple[complex, ...]

    kind = "conformal_polynomial"

    def __post_init__(self) -> None:
        if not self.radius > 0 or len(self.coefficients) < 2:
            raise CanevasError(tr("A conformal polynomial needs a positive radius and a linear term."))

    @property
    def tangent(self) -> Affine:
        beta = self.coefficients[1] / self.radius
        return Affine.from_complex(self.coefficients[0] - beta * self.centre, beta)

    def _forward(self, x: Array, y: Array, z: Array) -> Arrays:
        w = (x + 1j * y - self.centre) / self.radius
        image = np.polyval(self.coefficients[::-1], w)
        return image.real, image.imag, z

    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays:
        """Newton's method, started from the inverse of the `tangent`. NaN where it does not converge."""
        polynomial = np.array(self.coefficients[::-1])
        derivative = np.polyder(polynomial)
        target = x + 1j * y
        w = (target - self.coefficients[0]) / self.coefficients[1]
        for _ in range(30):
            residual = np.polyval(polynomial, w) - target
            w = w - residual / np.polyval(derivative, w)
            if not (np.abs(residual) > 1e-7).any():
                break
        point = self.centre + self.radius * w
        return (*nan_unless(np.abs(residual) < 1e-6, point.real, point.imag), z)

    @property
    def parameters(self) -> dict[str, float]:
        return {
            f"c{power}_{part}": value
            for power, coefficient in enumerate(self.coefficients)
            for part, value in (("real", coefficient.real), ("imag", coefficient.imag))
        }

    def with_parameters(self, values: Array) -> ConformalPolynomial:
        coefficients = values[::2] + 1j * values[1::2]
        return ConformalPolynomial(self.centre, self.radius, tuple(coefficients.tolist()))

    def proj_steps(self) -> Steps:
        # PROJ's variable is northing + i·easting, which is i times the conjugate of ours.
        for_proj = [1j * c.conjugate() * (-1j / self.radius) ** k for k, c in enumerate(self.coefficients)]
        degree, origin = len(for_proj) - 1, (self.centre.real, self.centre.imag)
        parts = [part for c in for_proj for part in (c.real, c.imag)]
        return [step("horner", deg=degree, range=1e9, inv_tolerance=1e-6, fwd_origin=origin, fwd_c=parts)]

    def to_json(self) -> Json:
        return {
            "parameters": self.parameters,
            "degree": len(self.coefficients) - 1,
            "centre": [self.centre.real, self.centre.imag],
            "radius": self.radius,
        }

    @classmethod
    def from_json(cls, data: Json) -> ConformalPolynomial:
        """Read the entries that `to_json` writes."""
        values = data["parameters"]
        x, y = data["centre"]
        terms = (complex(values[f"c{k}_real"], values[f"c{k}_imag"]) for k in range(data["degree"] + 1))
        return cls(complex(x, y), float(data["radius"]), tuple(terms))
