"""Transformations of the plane, in metres. Heights pass through."""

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
    space = Space.PLANE

    @property
    @abstractmethod
    def tangent(self) -> Affine:
        """The affine map that it equals at its centre."""


@dataclass(frozen=True)
class Affine(PlaneTransformation):
    """X = tx + xx·x + xy·y and Y = ty + yx·x + yy·y; or, with z = x + iy, Z = t + βz + γz̄."""

    tx: float
    ty: float
    xx: float = 1.0
    xy: float = 0.0
    yx: float = 0.0
    yy: float = 1.0

    kind = "affine"

    @classmethod
    def from_complex(cls, t: complex, beta: complex, gamma: complex = 0) -> Affine:
        x_axis = complex(beta + gamma)  # the image of 1
        y_axis = complex(beta - gamma)  # the image of i, over i
        return cls(
            float(t.real), float(t.imag), xx=x_axis.real, xy=-y_axis.imag, yx=x_axis.imag, yy=y_axis.real
        )

    @property
    def tangent(self) -> Affine:
        return self

    @property
    def beta(self) -> complex:
        return complex(self.xx + self.yy, self.yx - self.xy) / 2

    @property
    def gamma(self) -> complex:
        return complex(self.xx - self.yy, self.yx + self.xy) / 2

    @property
    def determinant(self) -> float:
        return self.xx * self.yy - self.xy * self.yx

    @property
    def scale(self) -> float:
        """The geometric mean of the two principal scales."""
        return math.sqrt(abs(self.determinant))

    @property
    def rotation(self) -> float:
        """Degrees anticlockwise; after turning y over, if the map is a mirror."""
        return math.degrees(cmath.phase(self.beta if self.determinant > 0 else self.gamma))

    @property
    def beltrami(self) -> float:
        """|μ| = |γ / β|: 0 for a similarity, and above 1 for a mirror."""
        return abs(self.gamma) / abs(self.beta) if self.beta else math.inf

    @property
    def dilatation(self) -> float:
        """K, the largest scale over the smallest."""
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
        affine = cls(*(float(data["parameters"][field.name]) for field in fields(cls)))
        if not affine.determinant:
            raise ValueError("determinant")
        return affine


@dataclass(frozen=True)
class ConformalPolynomial(PlaneTransformation):
    """Z = Σ cₖ·wᵏ with w = (z − centre) / radius, which keeps every coefficient in metres."""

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
        """Newton's method, from the tangent similarity."""
        polynomial = np.array(self.coefficients[::-1])
        slope = np.polyder(polynomial)
        wanted = x + 1j * y
        w = (wanted - self.coefficients[0]) / self.coefficients[1]
        for _ in range(30):
            gap = np.polyval(polynomial, w) - wanted
            w = w - gap / np.polyval(slope, w)
            if not (np.abs(gap) > 1e-7).any():
                break
        point = self.centre + self.radius * w
        return (*nan_unless(np.abs(gap) < 1e-6, point.real, point.imag), z)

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
        turned = [1j * c.conjugate() * (-1j / self.radius) ** k for k, c in enumerate(self.coefficients)]
        return [
            step(
                "horner",
                deg=len(turned) - 1,
                range=1e9,
                inv_tolerance=1e-6,
                fwd_origin=(self.centre.real, self.centre.imag),
                fwd_c=[part for c in turned for part in (c.real, c.imag)],
            )
        ]

    def to_json(self) -> Json:
        return {
            "parameters": self.parameters,
            "degree": len(self.coefficients) - 1,
            "centre": [self.centre.real, self.centre.imag],
            "radius": self.radius,
        }

    @classmethod
    def from_json(cls, data: Json) -> ConformalPolynomial:
        values = data["parameters"]
        x, y = data["centre"]
        terms = (complex(values[f"c{k}_real"], values[f"c{k}_imag"]) for k in range(data["degree"] + 1))
        return cls(complex(x, y), float(data["radius"]), tuple(terms))
