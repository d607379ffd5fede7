"""A grid that is derived from a map projection by a similarity, as many site and mine grids are."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import Array, Arrays
from ..pipeline import Steps, chain, step
from .projection import Projection


@dataclass(frozen=True)
class DerivedProjection(Projection):
    """The projection `base`, followed by a similarity. Lengths are metres.

        x + iy = offset + factor·(easting + i·northing)

    It is the conversion of what ISO 19111 calls a derived projected CRS.
    """

    base: Projection
    factor: complex
    offset: complex

    def __post_init__(self) -> None:
        object.__setattr__(self, "ellipsoid", self.base.ellipsoid)

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        easting, northing = self.base.forward(longitude, latitude)
        image = self.offset + self.factor * (easting + 1j * northing)
        return image.real, image.imag

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        on_base = (easting + 1j * northing - self.offset) / self.factor
        return self.base.inverse(on_base.real, on_base.imag)

    def proj_steps(self) -> Steps:
        a, b, offset = self.factor.real, self.factor.imag, self.offset
        similarity = step("affine", xoff=offset.real, yoff=offset.imag, s11=a, s12=-b, s21=b, s22=a)
        return chain(self.base.proj_steps(), [similarity])
