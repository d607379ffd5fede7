"""A box of longitudes and latitudes that may cross 180°."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import Array, Arrays


@dataclass(frozen=True)
class GeographicBounds:
    """A range of longitudes and latitudes, in degrees from Greenwich.

    `east` is never less than `west`, so it exceeds 180 when the bounds cross the antimeridian.
    """

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def around(cls, longitude: Array, latitude: Array) -> GeographicBounds:
        """The smallest bounds that contain the points. They leave out the widest gap in longitude."""
        ordered = np.sort((longitude + 180) % 360 - 180)
        gaps = np.diff(ordered, append=ordered[0] + 360)
        after_widest = (gaps.argmax() + 1) % len(ordered)
        west = float(ordered[after_widest])
        east = west + 360 - float(gaps.max())
        return cls(west, float(latitude.min()), east, float(latitude.max()))

    @classmethod
    def from_registry(cls, west: float, south: float, east: float, north: float) -> GeographicBounds:
        """Bounds given as registries write them, with `east` less than `west` across 180°."""
        return cls(west, south, east + 360 if east < west else east, north)

    @property
    def width(self) -> float:
        """The range of longitude, in degrees."""
        return self.east - self.west

    @property
    def height(self) -> float:
        """The range of latitude, in degrees."""
        return self.north - self.south

    @property
    def centre(self) -> tuple[float, float]:
        """The middle longitude and latitude. The longitude may exceed 180."""
        return (self.west + self.east) / 2, (self.south + self.north) / 2

    def with_margin(self, margin: float) -> GeographicBounds:
        """These bounds with a `margin`, in degrees of arc, added on every side."""
        sideways = min(margin / np.cos(np.radians(self.centre[1])), (360 - self.width) / 2)
        south, north = max(self.south - margin, -90), min(self.north + margin, 90)
        return GeographicBounds(self.west - sideways, south, self.east + sideways, north)

    def contains(self, longitude: Array, latitude: Array) -> Array:
        """Whether each point lies within the bounds or on their edge."""
        between = (longitude - self.west + 1e-9) % 360 <= self.width + 2e-9
        return between & (latitude >= self.south - 1e-9) & (latitude <= self.north + 1e-9)

    def lattice(self, count: int) -> Arrays:
        """The longitudes and latitudes of `count` × `count` evenly spaced points, edges included."""
        axes = np.linspace(self.west, self.east, count), np.linspace(self.south, self.north, count)
        return tuple(values.ravel() for values in np.meshgrid(*axes))


WORLD = GeographicBounds(-180, -90, 180, 90)
