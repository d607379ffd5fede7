"""Molodensky's formulas (course, sections 7.3 to 7.5)."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from enum import Enum

import numpy as np

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays, nan_unless
from ..ellipsoid import Ellipsoid, local_axes
from ..errors import CanevasError
from ..frames import Space
from ..messages import tr
from ..pipeline import Steps, ellipsoid_parameters, step
from .helmert import Helmert
from .transformation import Json, Transformation, invert_shift


class Formulas(Enum):
    """The variant of Molodensky's formulas. Only the full ones have rotations and a scale."""

    FULL = "full"  # course (7.34) to (7.36)
    STANDARD = "standard"  # course (7.38); EPSG method 9604
    ABRIDGED = "abridged"  # course (7.39); EPSG method 9605


@dataclass(frozen=True)
class Molodensky(Transformation):
    """A `similarity` and a change of ellipsoid, applied to first order to geodetic coordinates."""

    source: Ellipsoid
    target: Ellipsoid
    similarity: Helmert
    formulas: Formulas

    kind = "molodensky"
    space = Space.GEODETIC

    def __post_init__(self) -> None:
        if self.formulas is not Formulas.FULL and not self._shifts_only:
            raise CanevasError(
                tr(
                    "The standard and abridged Molodensky formulas take three translations only. Set the "
                    "rotations and the scale difference to 0, or choose a seven-parameter model."
                )
            )

    @property
    def _shifts_only(self) -> bool:
        return not any(self.similarity.rotation.angles) and not self.similarity.scale_ppm

    @property
    def _ellipsoid_change(self) -> tuple[float, float]:
        """Δa and Δf: the target's less the source's."""
        source, target = self.source, self.target
        return target.semi_major_axis - source.semi_major_axis, target.flattening - source.flattening

    def shift(self, longitude: Array, latitude: Array, height: Array) -> Arrays:
        """The changes of longitude and latitude in degrees, and of height in metres. NaN at a pole.

        Let dE, dN and dU be the displacement by the similarity, along east, north and up. Then the full
        formulas, course (7.34) to (7.36), and the standard ones, (7.38), are:

            Δλ = dE / ((N + h)·cos φ)
            Δφ = (dN + (N·e²·Δa / a + Δf·(ρ·a / b + N·b / a))·sin φ·cos φ) / (ρ + h)
            Δh = dU − Δa·a / N + Δf·N·(1 − f)·sin² φ

        The abridged ones, (7.39), are:

            Δλ = dE / (N·cos φ)
            Δφ = (dN + (a·Δf + f·Δa)·sin 2φ) / ρ
            Δh = dU − Δa + (a·Δf + f·Δa)·sin² φ

        The course misprints the sign of ry in (7.35), and exchanges Δφ and Δλ in (7.39).
        """
        ellipsoid = self.source
        a, f, e2 = ellipsoid.semi_major_axis, ellipsoid.flattening, ellipsoid.eccentricity_squared
        da, df = self._ellipsoid_change
        n = ellipsoid.prime_vertical_radius(latitude)
        rho = ellipsoid.meridian_radius(latitude)
        sin_phi, cos_phi = np.sin(latitude * DEGREE), np.cos(latitude * DEGREE)
        start = ellipsoid.to_geocentric(longitude, latitude, height)
        displacement = np.subtract(self.similarity.forward(*start), start)
        east, north, up = np.einsum("nij,jn->in", local_axes(longitude, latitude), displacement)
        if self.formulas is Formulas.ABRIDGED:
            north = north + 2 * (a * df + f * da) * sin_phi * cos_phi
            up = up + (a * df + f * da) * sin_phi * sin_phi - da
        else:
            north = north + (n * e2 * da / a + df * (rho / (1 - f) + n * (1 - f))) * sin_phi * cos_phi
            up = up + df * n * (1 - f) * sin_phi * sin_phi - da * a / n
            n, rho = n + height, rho + height
        dlon = east / (n * cos_phi * DEGREE)
        dlat = north / (rho * DEGREE)
        return nan_unless(np.abs(latitude) < 90, dlon, dlat, up)

    def _forward(self, x: Array, y: Array, z: Array) -> Arrays:
        east, north, up = self.shift(x, y, z)
        return wrap_longitude(x + east), y + north, z + up

    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays:
        return invert_shift(self.shift, x, y, z)

    def proj_steps(self) -> Steps:
        if not self._shifts_only:
            return None
        dx, dy, dz = self.similarity.translation
        da, df = self._ellipsoid_change
        flags = ["abridged"] if self.formulas is Formulas.ABRIDGED else []
        return [
            step("molodensky", *flags, **ellipsoid_parameters(self.source), dx=dx, dy=dy, dz=dz, da=da, df=df)
        ]

    def to_json(self) -> Json:
        return {
            **self.similarity.to_json(),
            "formulas": self.formulas.value,
            "ellipsoids": [asdict(self.source), asdict(self.target)],
        }

    @classmethod
    def from_json(cls, data: Json) -> Molodensky:
        """Read the entries that `to_json` writes."""
        source, target = (Ellipsoid(**shape) for shape in data["ellipsoids"])
        return cls(source, target, Helmert.from_json(data), Formulas(data["formulas"]))
