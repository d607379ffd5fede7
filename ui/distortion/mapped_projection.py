"""The projection that a distortion map shows, with or without a CRS."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.angles import wrap_longitude
from ...core.bounds import GeographicBounds
from ...core.ellipsoid import WGS84
from ...core.frames import ProjectedFrame
from ...core.messages import length
from ...core.projections.plate_carree import PlateCarree
from ..crs.crs import Crs
from ..rasters.box import Box
from .region import Region, bounds_of, map_frame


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

    def in_one_piece(self, region: Region) -> tuple[MappedProjection, Region]:
        """The projection and the region, continued past 180° if the region crosses it in a geographic CRS."""
        projection, bounds = self.frame.projection, region.bounds
        if not isinstance(projection, PlateCarree) or bounds.width >= 360:
            return self, region
        west = float(wrap_longitude(np.array(bounds.west - projection.central_meridian)))
        if west + bounds.width <= 180:
            return self, region
        frame = replace(self.frame, projection=replace(projection, middle=west + bounds.width / 2))
        per_degree = projection.degree_length / frame.axes.x_unit
        box = region.box._replace(left=west * per_degree, right=(west + bounds.width) * per_degree)
        return replace(self, frame=frame), Region(bounds, box)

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
