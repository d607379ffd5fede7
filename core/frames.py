"""Frames: how the coordinates of a CRS convert to and from the space in which a transformation works.

A frame is the part of a CRS that `core` needs: its kind, its units, its ellipsoid and its projection.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import Enum

import numpy as np

from .angles import DEGREE, wrap_longitude
from .arrays import Array, Arrays, nan_unless
from .ellipsoid import Ellipsoid
from .errors import CanevasError
from .messages import tr
from .pipeline import Steps, chain, ellipsoid_parameters, reverse, step
from .projections.projection import Projection


class Space(Enum):
    """The kind of coordinates that a transformation takes and returns."""

    GEODETIC = "longitude from Greenwich, latitude and height; degrees here and radians in PROJ"
    CARTESIAN = "X, Y, Z in metres"
    PLANE = "easting, northing and height in metres"


class Frame(ABC):
    """The meaning of a layer's coordinates.

    They are as QGIS holds them: x first, in the unit of the CRS, with ellipsoidal heights in metres.
    """

    @abstractmethod
    def to_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        """Convert coordinates of this frame to `space`."""

    @abstractmethod
    def from_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        """Convert coordinates in `space` to this frame."""

    @abstractmethod
    def steps_to_space(self, space: Space) -> Steps:
        """The PROJ steps that convert coordinates of this frame to `space`."""


@dataclass(frozen=True)
class LocalFrame(Frame):
    """Cartesian coordinates without a CRS, such as those of a site grid or a scan."""

    unit: float = 1.0  # metres per unit of x and y

    def to_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        self._refuse_geodetic(space)
        return x * self.unit, y * self.unit, z

    def from_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        self._refuse_geodetic(space)
        return x / self.unit, y / self.unit, z

    def steps_to_space(self, space: Space) -> Steps:
        return [] if self.unit == 1 else [step("affine", s11=self.unit, s22=self.unit)]

    @staticmethod
    def _refuse_geodetic(space: Space) -> None:
        if space is Space.GEODETIC:
            raise CanevasError(tr("Coordinates without a CRS have no longitude and latitude. Assign a CRS."))


@dataclass(frozen=True)
class EarthFrame(Frame):
    """A frame on an ellipsoid. Subclasses define its conversion to and from geodetic coordinates."""

    ellipsoid: Ellipsoid

    @abstractmethod
    def to_geodetic(self, x: Array, y: Array, z: Array) -> Arrays:
        """The longitude from Greenwich and the latitude, in degrees, and the height in metres."""

    @abstractmethod
    def from_geodetic(self, longitude: Array, latitude: Array, height: Array) -> Arrays:
        """The x, y and z in this frame: the inverse of `to_geodetic`."""

    @abstractmethod
    def steps_from_geodetic(self) -> Steps:
        """The PROJ steps of `from_geodetic`, which start from radians."""

    def to_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        self._refuse_plane(space)
        geodetic = self.to_geodetic(x, y, z)
        return geodetic if space is Space.GEODETIC else self.ellipsoid.to_geocentric(*geodetic)

    def from_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        self._refuse_plane(space)
        geodetic = (x, y, z) if space is Space.GEODETIC else self.ellipsoid.from_geocentric(x, y, z)
        return self.from_geodetic(*geodetic)

    def distance(self, first: Arrays, second: Arrays) -> Array:
        """The straight-line distance, in metres, between points given as x, y and z in this frame."""
        ends = np.array([self.to_space(Space.CARTESIAN, *point) for point in (first, second)])
        return np.linalg.norm(ends[0] - ends[1], axis=0)

    def steps_to_space(self, space: Space) -> Steps:
        onward = [] if space is Space.GEODETIC else [step("cart", **ellipsoid_parameters(self.ellipsoid))]
        return chain(reverse(self.steps_from_geodetic()), onward)

    @staticmethod
    def _refuse_plane(space: Space) -> None:
        if space is Space.PLANE:
            raise CanevasError(
                tr(
                    "A plane transformation needs projected coordinates, or coordinates without a CRS. "
                    "Reproject the geographic or geocentric layer first; or, to fit a site's own grid to it, "
                    "use “Calibrate a site”."
                )
            )


@dataclass(frozen=True)
class GeographicFrame(EarthFrame):
    """Longitude and latitude, in any unit of angle and from any prime meridian."""

    unit: float = 1.0  # degrees per unit
    prime_meridian: float = 0.0  # degrees east of Greenwich

    def to_geodetic(self, x: Array, y: Array, z: Array) -> Arrays:
        longitude = x * self.unit + self.prime_meridian
        latitude = y * self.unit
        on_earth = (np.abs(latitude) <= 90) & (np.abs(longitude) <= 540)
        return (*nan_unless(on_earth, longitude, latitude), z)

    def from_geodetic(self, longitude: Array, latitude: Array, height: Array) -> Arrays:
        return wrap_longitude(longitude - self.prime_meridian) / self.unit, latitude / self.unit, height

    def steps_from_geodetic(self) -> Steps:
        steps = []
        if self.prime_meridian:
            steps.append(step("longlat", pm=self.prime_meridian, **ellipsoid_parameters(self.ellipsoid)))
        named_units: dict[float, str | float] = {1.0: "deg", 0.9: "grad"}
        unit = named_units.get(self.unit, self.unit * DEGREE)  # any other by its size in radians
        return [*steps, step("unitconvert", xy_in="rad", xy_out=unit)]


@dataclass(frozen=True)
class GeocentricFrame(EarthFrame):
    """Geocentric X, Y and Z."""

    unit: float = 1.0  # metres per unit

    def to_geodetic(self, x: Array, y: Array, z: Array) -> Arrays:
        return self.ellipsoid.from_geocentric(*self.to_space(Space.CARTESIAN, x, y, z))

    def from_geodetic(self, longitude: Array, latitude: Array, height: Array) -> Arrays:
        return self.from_space(Space.CARTESIAN, *self.ellipsoid.to_geocentric(longitude, latitude, height))

    def steps_from_geodetic(self) -> Steps:
        return chain(
            [step("cart", **ellipsoid_parameters(self.ellipsoid))],
            reverse(self.steps_to_space(Space.CARTESIAN)),
        )

    def to_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        if space is Space.CARTESIAN:
            return x * self.unit, y * self.unit, z * self.unit
        return super().to_space(space, x, y, z)

    def from_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        if space is Space.CARTESIAN:
            return x / self.unit, y / self.unit, z / self.unit
        return super().from_space(space, x, y, z)

    def steps_to_space(self, space: Space) -> Steps:
        if space is Space.CARTESIAN:
            return [] if self.unit == 1 else [step("affine", s11=self.unit, s22=self.unit, s33=self.unit)]
        return super().steps_to_space(space)


@dataclass(frozen=True)
class GridAxes:
    """The units, directions and order of a grid's x and y. Some point west or south, or are exchanged."""

    x_unit: float = 1.0  # metres per unit, negative westwards or southwards
    y_unit: float = 1.0
    exchanged: bool = False  # x runs along the meridian

    def to_plane(self, x: Array, y: Array) -> Arrays:
        """The easting and northing, in metres, of the grid's x and y."""
        x, y = x * self.x_unit, y * self.y_unit
        return (y, x) if self.exchanged else (x, y)

    def from_plane(self, easting: Array, northing: Array) -> Arrays:
        """The grid's x and y, from an easting and a northing in metres."""
        x, y = (northing, easting) if self.exchanged else (easting, northing)
        return x / self.x_unit, y / self.y_unit

    def steps_to_plane(self) -> Steps:
        """The PROJ steps of `to_plane`."""
        if self.exchanged:
            return [step("affine", s11=0, s12=self.y_unit, s21=self.x_unit, s22=0)]
        return [] if self == GridAxes() else [step("affine", s11=self.x_unit, s22=self.y_unit)]

    def names(self, east_west: tuple[str, str], north_south: tuple[str, str]) -> tuple[str, str]:
        """The names of x and y, given those of an easting and a westing, and of a northing and a southing."""
        x, y = (north_south, east_west) if self.exchanged else (east_west, north_south)
        return x[self.x_unit < 0], y[self.y_unit < 0]


@dataclass(frozen=True)
class ProjectedFrame(EarthFrame):
    """The x and y of a map projection."""

    projection: Projection
    axes: GridAxes

    def to_geodetic(self, x: Array, y: Array, z: Array) -> Arrays:
        return (*self.projection.inverse(*self.axes.to_plane(x, y)), z)

    def from_geodetic(self, longitude: Array, latitude: Array, height: Array) -> Arrays:
        return (*self.axes.from_plane(*self.projection.forward(longitude, latitude)), height)

    def steps_from_geodetic(self) -> Steps:
        return chain(self.projection.proj_steps(), reverse(self.axes.steps_to_plane()))

    def to_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        if space is Space.PLANE:
            return (*self.axes.to_plane(x, y), z)
        return super().to_space(space, x, y, z)

    def from_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        if space is Space.PLANE:
            return (*self.axes.from_plane(x, y), z)
        return super().from_space(space, x, y, z)

    def steps_to_space(self, space: Space) -> Steps:
        if space is Space.PLANE:
            return self.axes.steps_to_plane()
        return super().steps_to_space(space)
