"""A transformation from one kind of height to another. Longitudes and latitudes are unchanged."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..angles import ARC_SECOND, wrap_longitude
from ..arrays import Array, Arrays, in_blocks
from ..collocation.covariance import Covariance, distances
from ..ellipsoid import Ellipsoid
from ..frames import Space
from ..pipeline import Steps, chain, step
from .geoid import Geoid
from .transformation import Json, ParametricTransformation

_PARAMETERS = ("offset", "slope_north", "slope_east")
_DISTANCES_PER_BLOCK = 60_000  # few enough to stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Surface:
    """A surface predicted by least-squares collocation. Call it with geocentric points shaped (n, 3).

    Its height at a point P is Σ cᵢ·C(|P − Kᵢ|), in metres. C is the `covariance` function, the cᵢ are the
    `coefficients`, and the Kᵢ are the `knots`, which are geocentric and shaped (knots, 3).
    """

    covariance: Covariance
    knots: Array
    coefficients: Array  # metres

    def __call__(self, points: Array) -> Array:
        values = np.empty(len(points))
        rows = _DISTANCES_PER_BLOCK // len(self.knots) + 1
        for first in range(0, len(points), rows):
            block = slice(first, first + rows)
            values[block] = self.covariance(distances(points[block], self.knots)) @ self.coefficients
        return values

    def to_json(self) -> Json:
        """The surface as a transformation file stores it."""
        return {
            "smoothness": self.covariance.smoothness,
            "length": self.covariance.length,
            "knots": self.knots.tolist(),
            "coefficients": self.coefficients.tolist(),
        }

    @classmethod
    def from_json(cls, document: Json) -> Surface:
        """Read what `to_json` writes."""
        covariance = Covariance(float(document["smoothness"]), float(document["length"]))
        coefficients = np.array(document["coefficients"], dtype=float).ravel()
        knots = np.array(document["knots"], dtype=float).reshape(len(coefficients), 3)
        if not covariance.is_valid or not len(knots) or not np.isfinite(knots.T + coefficients).all():
            raise ValueError("surface")
        return cls(covariance, knots, coefficients)


@dataclass(frozen=True, eq=False)
class VerticalOffset(ParametricTransformation):
    """A height transformation: a geoid, an offset, two slopes and a collocation surface.

        target height = source height − geoid + offset + slope_north·north + slope_east·east + surface

    The offset, in metres, and the slopes, in arc-seconds, are those of EPSG method 1046 (vertical offset and
    slope). Its origin is at `longitude` and `latitude`, and `from_origin` gives east and north.
    """

    ellipsoid: Ellipsoid
    longitude: float = 0.0
    latitude: float = 0.0
    offset: float = 0.0
    slope_north: float = 0.0
    slope_east: float = 0.0
    geoid: Geoid | None = None
    surface: Surface | None = None

    kind = "vertical_offset"
    space = Space.GEODETIC

    @property
    def parameters(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in _PARAMETERS}

    def with_parameters(self, values: Array) -> VerticalOffset:
        offset, slope_north, slope_east = map(float, values)
        return replace(self, offset=offset, slope_north=slope_north, slope_east=slope_east)

    def separation(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        """The source height less the target height, in metres, as a geoid grid holds it.

        It is NaN outside the geoid, if there is one.
        """
        geoid = self.geoid(longitude, latitude) if self.geoid else 0.0
        return geoid - self.correction(longitude, latitude)

    def correction(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        """The fitted part, in metres: the offset, the slopes and the surface."""
        return in_blocks(self._correction, longitude, latitude)[0]

    def from_origin(self, longitude: Array, latitude: Array) -> Arrays:
        """The metres east and north of the origin in EPSG method 1046: N0·(λ − λ0)·cos φ and ρ0·(φ − φ0)."""
        east_radius, north_radius = self._radii
        east = east_radius * np.radians(wrap_longitude(longitude - self.longitude))
        return east * np.cos(np.radians(latitude)), north_radius * np.radians(latitude - self.latitude)

    @property
    def _radii(self) -> tuple[float, float]:
        """N0 and ρ0, the radii of curvature at the origin."""
        ellipsoid, latitude = self.ellipsoid, self.latitude
        return float(ellipsoid.prime_vertical_radius(latitude)), float(ellipsoid.meridian_radius(latitude))

    def _correction(self, longitude: Array, latitude: Array) -> Arrays:
        east, north = self.from_origin(longitude, latitude)
        correction = self.offset + (self.slope_north * north + self.slope_east * east) * ARC_SECOND
        if self.surface:
            correction += self.surface(np.column_stack(self.ellipsoid.to_geocentric(longitude, latitude)))
        return (correction,)

    def _forward(self, x: Array, y: Array, z: Array) -> Arrays:
        return x, y, z - self.separation(x, y)

    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays:
        return x, y, z + self.separation(x, y)

    def proj_steps(self) -> Steps:
        """The PROJ steps, or None if there is a surface, which PROJ could only read as a grid."""
        if self.surface:
            return None
        return chain(self.geoid.proj_steps() if self.geoid else [], self._trend_steps())

    def _trend_steps(self) -> Steps:
        if not self.slope_north and not self.slope_east:
            return [step("affine", zoff=self.offset)] if self.offset else []
        # PROJ has the method, as vertoffset, only since 9.1. It is a plane on the sinusoidal projection.
        sinusoidal = step("sinu", R=1, lon_0=self.longitude)
        east_radius, north_radius = self._radii
        east = self.slope_east * ARC_SECOND * east_radius
        north = self.slope_north * ARC_SECOND * north_radius
        plane = step("affine", s31=east, s32=north, zoff=self.offset - north * math.radians(self.latitude))
        return [sinusoidal, plane, sinusoidal.reversed()]

    def to_json(self) -> Json:
        return {
            "parameters": self.parameters,
            "origin": [self.longitude, self.latitude],
            "ellipsoid": asdict(self.ellipsoid),
            "geoid": self.geoid and self.geoid.to_json(),
            "surface": self.surface and self.surface.to_json(),
        }

    @classmethod
    def from_json(cls, document: Json) -> VerticalOffset:
        """Read the entries that `to_json` writes."""
        longitude, latitude = map(float, document["origin"])
        if abs(latitude) > 90:
            raise ValueError("origin")
        offset, north, east = (float(document["parameters"][name]) for name in _PARAMETERS)
        geoid = None if document["geoid"] is None else Geoid.from_json(document["geoid"])
        surface = None if document["surface"] is None else Surface.from_json(document["surface"])
        ellipsoid = Ellipsoid(**document["ellipsoid"])
        return cls(ellipsoid, longitude, latitude, offset, north, east, geoid, surface)
