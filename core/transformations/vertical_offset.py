"""From one kind of height to another. The plan is left alone."""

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

_TABLE = 60_000  # distances at a time, which stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Surface:
    """What collocation predicts: a sum of covariances with its `knots`, geocentric and shaped (knots, 3)."""

    covariance: Covariance
    knots: Array
    coefficients: Array  # metres

    def __call__(self, places: Array) -> Array:
        values = np.empty(len(places))
        rows = _TABLE // len(self.knots) + 1
        for first in range(0, len(places), rows):
            block = slice(first, first + rows)
            values[block] = self.covariance(distances(places[block], self.knots)) @ self.coefficients
        return values

    def to_json(self) -> Json:
        return {
            "smoothness": self.covariance.smoothness,
            "length": self.covariance.length,
            "knots": self.knots.tolist(),
            "coefficients": self.coefficients.tolist(),
        }

    @classmethod
    def from_json(cls, document: Json) -> Surface:
        covariance = Covariance(float(document["smoothness"]), float(document["length"]))
        coefficients = np.array(document["coefficients"], dtype=float).ravel()
        knots = np.array(document["knots"], dtype=float).reshape(len(coefficients), 3)
        known = covariance.smoothness in (0.5, 1.5, 2.5) and covariance.length > 0
        if not known or not len(knots) or not np.isfinite(knots.T + coefficients).all():
            raise ValueError("surface")
        return cls(covariance, knots, coefficients)


@dataclass(frozen=True, eq=False)
class VerticalOffset(ParametricTransformation):
    """Target height = source height − geoid + offset + slopes + surface.

    The offset, in metres, and the slopes, in arc-seconds, are those of EPSG's method 1046 about the origin
    `longitude` and `latitude`.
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
        return {"offset": self.offset, "slope_north": self.slope_north, "slope_east": self.slope_east}

    def with_parameters(self, values: Array) -> VerticalOffset:
        offset, slope_north, slope_east = map(float, values)
        return replace(self, offset=offset, slope_north=slope_north, slope_east=slope_east)

    def separation(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        """Source height less target height, as in a geoid grid. NaN beyond the geoid, if there is one."""
        geoid = self.geoid(longitude, latitude) if self.geoid else 0.0
        return geoid - self.correction(longitude, latitude)

    def correction(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        """The part that was fitted: offset, slopes and surface."""
        return in_blocks(self._correction, longitude, latitude)[0]

    def from_origin(self, longitude: Array, latitude: Array) -> Arrays:
        """Metres east and north, as the method reckons them."""
        east_radius, north_radius = self._radii
        east = east_radius * np.radians(wrap_longitude(longitude - self.longitude))
        return east * np.cos(np.radians(latitude)), north_radius * np.radians(latitude - self.latitude)

    @property
    def _radii(self) -> tuple[float, float]:
        return (
            float(self.ellipsoid.prime_vertical_radius(self.latitude)),
            float(self.ellipsoid.meridian_radius(self.latitude)),
        )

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
        """PROJ reads a surface only as a grid."""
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
        longitude, latitude = map(float, document["origin"])
        if abs(latitude) > 90:
            raise ValueError("origin")
        values = document["parameters"]
        return cls(
            Ellipsoid(**document["ellipsoid"]),
            longitude,
            latitude,
            float(values["offset"]),
            float(values["slope_north"]),
            float(values["slope_east"]),
            None if document["geoid"] is None else Geoid.from_json(document["geoid"]),
            None if document["surface"] is None else Surface.from_json(document["surface"]),
        )
