"""The projection that a distortion map shows, with or without a CRS."""

from __future__ import annotations

from dataclasses import dataclass

from ...core.bounds import GeographicBounds
from ...core.ellipsoid import WGS84
from ...core.frames import ProjectedFrame
from ...core.messages import length
from ..crs.crs import Crs
from ..rasters.box import Box
from .region import bounds_of, map_frame


@dataclass(frozen=True)
class MappedProjection:
    """A projection to draw: that of a CRS, or one that is given by formulas.

    The outputs are in `crs`. For formulas that is `Crs.of(None)`, and `domain` is the part of the globe that
    is mapped. `nominal_scale` is the scale of the map's least enlarged parts, which is 1 for a CRS.
    """

    name: str
    frame: ProjectedFrame
    crs: Crs
    domain: GeographicBounds | None = None
    nominal_scale: float = 1.0

    @classmethod
    def of(cls, crs: Crs) -> MappedProjection:
        """The projection of a CRS. Raises `CanevasError` unless it is projected or geographic."""
        return cls(crs.name, map_frame(crs), crs)

    @property
    def has_crs(self) -> bool:
        """Whether the projection is that of a CRS."""
        return bool(self.crs.wkt)

    @property
    def metre(self) -> float:
        """The length on the map that stands for a metre on the Earth, at the nominal scale. 1 for a CRS."""
        if self.has_crs:
            return 1.0
        return self.nominal_scale * self.frame.ellipsoid.semi_major_axis / WGS84.semi_major_axis

    def bounds_of(self, box: Box) -> GeographicBounds:
        """The geographic bounds of what a `box` of the map shows."""
        return self.domain or bounds_of(self.crs, box)

    def length_text(self, size: float) -> str:
        """A length as text: in metres, or as a multiple of R if the sphere's radius R is 1."""
        return f"{size:g} R" if self.frame.ellipsoid.semi_major_axis == 1 else length(size)
