"""What is known of a list before it is opened: its CRS, and what the user says."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from enum import Enum

import numpy as np

from ..arrays import Array
from ..bounds import GeographicBounds
from ..frames import EarthFrame, Frame, GeocentricFrame, GeographicFrame, LocalFrame, ProjectedFrame
from .angles import Notation
from .lengths import LengthUnit

NO_COLUMN = "0"


class AxisOrder(Enum):
    EASTING_FIRST = "easting first"
    NORTHING_FIRST = "northing first"


class HeightKind(Enum):
    ELLIPSOIDAL = "ellipsoidal"
    LEVELLED = "levelled"


# The values of the algorithm's enums, in their order. None leaves it to the file.
ANGLE_UNITS = (None, Notation.DEGREES, Notation.GRADS, Notation.DD_MMSS, Notation.DDMMSS, Notation.DDMM)
AXIS_ORDERS = (None, AxisOrder.EASTING_FIRST, AxisOrder.NORTHING_FIRST)
LENGTH_UNITS = (None, LengthUnit.METRE, LengthUnit.INTERNATIONAL_FOOT, LengthUnit.US_FOOT)
THOUSANDS = (None, "", ",", ".")


@dataclass(frozen=True)
class Options:
    """None leaves it to the file. A column is a heading or a number from 1; `z` may be `NO_COLUMN`."""

    id: str | None = None
    x: str | None = None
    y: str | None = None
    z: str | None = None
    axis_order: AxisOrder | None = None
    notation: Notation | None = None
    length_unit: LengthUnit | None = None
    height_unit: LengthUnit | None = None
    thousands: str | None = None
    encoding: str = ""

    def over(self, defaults: Options) -> Options:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return replace(defaults, **{name: value for name, value in values.items() if value is not None})


@dataclass(frozen=True)
class Target:
    """What the CRS tells about its coordinates. The default is a site grid in metres."""

    frame: Frame = LocalFrame()  # noqa: RUF009 (it is frozen)
    name: str = ""
    area: GeographicBounds | None = None
    x_is_northing: bool = False  # the CRS calls "X" the axis that QGIS holds second
    height_kind: HeightKind | None = None
    height_unit: float | None = None  # metres, if the CRS has heights

    @property
    def is_geographic(self) -> bool:
        return isinstance(self.frame, GeographicFrame)

    @property
    def is_geocentric(self) -> bool:
        return isinstance(self.frame, GeocentricFrame)

    @property
    def holds_northing_first(self) -> bool:
        """As QGIS does in a few grids that count southwards, such as Křovák's."""
        return isinstance(self.frame, ProjectedFrame) and self.frame.axes.exchanged

    @property
    def unit(self) -> float:
        """Of x and y: in degrees if they are angles, else in metres."""
        if isinstance(self.frame, ProjectedFrame):
            return abs(self.frame.axes.x_unit)
        return getattr(self.frame, "unit", 1.0)

    def lies_within(self, margins: list[float], x: Array, y: Array, z: Array) -> list[Array]:
        """For each margin, in degrees, which points are no farther than that from the area of use."""
        if not isinstance(self.frame, EarthFrame):
            return [np.isfinite(x + y) for _ in margins]
        with np.errstate(all="ignore"):
            longitude, latitude, height = self.frame.to_geodetic(x, y, z)
            if self.is_geocentric:
                return [np.abs(height) < 100_000 for _ in margins]
            exists = np.isfinite(longitude + latitude)
            if isinstance(self.frame, ProjectedFrame):  # far enough away, an inverse wraps round the Earth
                back_x, back_y, _ = self.frame.from_geodetic(longitude, latitude, height)
                exists &= np.hypot(back_x - x, back_y - y) < 100
            area = self.area or GeographicBounds(-180, -90, 180, 90)
            return [exists & area.grown(margin).contains(longitude, latitude) for margin in margins]
