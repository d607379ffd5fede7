"""What is known before a list is opened: the user's options, and the properties of the CRS."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, Union

import numpy as np

from ..arrays import Array
from ..bounds import WORLD, GeographicBounds
from ..frames import EarthFrame, Frame, GeocentricFrame, GeographicFrame, LocalFrame, ProjectedFrame
from .angles import Notation
from .lengths import LengthUnit

NO_COLUMN = "0"  # as `Options.z`: import no heights; as `Options.id`: number the points
Parameters = Mapping[str, Union[int, str]]  # values of the parameters of `importpoints`, by name


class AxisOrder(Enum):
    """Which coordinate comes first in a row. Each value is a key of `words.ini`."""

    EASTING_FIRST = "easting first"
    NORTHING_FIRST = "northing first"


class HeightKind(Enum):
    """Ellipsoidal heights, or heights above a vertical datum. Each value is a key of `words.ini`."""

    ELLIPSOIDAL = "ellipsoidal"
    LEVELLED = "levelled"


class Separator(Enum):
    """What separates the cells of a text. `splitters.py` has the splitter of each."""

    SEMICOLON = ";"
    TAB = "\t"
    BAR = "|"
    COMMA = ","
    WIDE_GAPS = "wide gaps"
    EVERY_GAP = "every gap"
    KEEPING_PHRASES = "keeping phrases"
    FIXED_WIDTH = "fixed width"
    KEEPING_VALUES_AFTER_ID = "keeping values after id"
    KEEPING_VALUES = "keeping values"
    KEEPING_NAME = "keeping name"


# The values of the algorithm's enums, in their order. None leaves it to the file.
ANGLE_UNITS = (None, Notation.DEGREES, Notation.GRADS, Notation.DD_MMSS, Notation.DDMMSS, Notation.DDMM)
AXIS_ORDERS = (None, AxisOrder.EASTING_FIRST, AxisOrder.NORTHING_FIRST)
LENGTH_UNITS = (None, LengthUnit.METRE, LengthUnit.INTERNATIONAL_FOOT, LengthUnit.US_FOOT)
THOUSANDS = (None, "", ",", ".")
SEPARATORS = (None, *Separator)
# The field of `Options` behind each parameter, with the values of those that are enums.
_TEXT_PARAMETERS = {
    "ID_COLUMN": "id",
    "X_COLUMN": "x",
    "Y_COLUMN": "y",
    "Z_COLUMN": "z",
    "ENCODING": "encoding",
}
ENUM_PARAMETERS: dict[str, tuple[str, tuple[Any, ...]]] = {
    "AXIS_ORDER": ("axis_order", AXIS_ORDERS),
    "ANGLE_UNIT": ("notation", ANGLE_UNITS),
    "LENGTH_UNIT": ("length_unit", LENGTH_UNITS),
    "HEIGHT_UNIT": ("height_unit", LENGTH_UNITS),
    "THOUSANDS": ("thousands", THOUSANDS),
    "SEPARATOR": ("separator", SEPARATORS),
}


@dataclass(frozen=True)
class Options:
    """The user's choices. An option that is None is detected from the file.

    `id`, `x`, `y` and `z` are columns, each given by its heading or its number from 1. `id` and `z` may be
    `NO_COLUMN`. An angle's columns may be listed as "2+3+4+5": degrees, minutes, seconds and hemisphere. "2+"
    is column 2 and no other.
    """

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
    separator: Separator | None = None

    @classmethod
    def from_parameters(cls, parameters: Parameters) -> Options:
        """The options that the parameters of `importpoints` give. Any may be missing."""
        texts: dict[str, Any] = {
            field: str(parameters.get(name, "")).strip() for name, field in _TEXT_PARAMETERS.items()
        }
        enums = {
            field: values[int(parameters.get(name) or 0)] for name, (field, values) in ENUM_PARAMETERS.items()
        }
        return cls(**{field: text for field, text in texts.items() if text}, **enums)

    def with_defaults(self, defaults: Options) -> Options:
        """These options, with each None replaced by the value in `defaults`."""
        return replace(defaults, **{name: value for name, value in vars(self).items() if value is not None})


@dataclass(frozen=True)
class CrsInfo:
    """What the reader needs to know of the list's CRS. The default is a site grid in metres."""

    frame: Frame = LocalFrame()  # noqa: RUF009 (it is frozen)
    name: str = ""
    area: GeographicBounds | None = None
    x_is_northing: bool = False  # the CRS calls "X" the axis that QGIS holds second
    height_kind: HeightKind | None = None
    height_unit: float | None = None  # metres, if the CRS has heights

    @property
    def is_geographic(self) -> bool:
        """Whether x and y are longitude and latitude."""
        return isinstance(self.frame, GeographicFrame)

    @property
    def is_geocentric(self) -> bool:
        """Whether the coordinates are geocentric X, Y and Z."""
        return isinstance(self.frame, GeocentricFrame)

    @property
    def stores_northing_first(self) -> bool:
        """Whether QGIS's x is the north-south axis, as in Křovák's grid and a few others."""
        return isinstance(self.frame, ProjectedFrame) and self.frame.axes.exchanged

    def axis_order(self, x_column: int, y_column: int) -> AxisOrder:
        """The axis order of a list that has QGIS's x and y in these columns."""
        is_northing_first = (y_column < x_column) != self.stores_northing_first
        return AxisOrder.NORTHING_FIRST if is_northing_first else AxisOrder.EASTING_FIRST

    @property
    def unit(self) -> float:
        """The size of the unit of x and y: in degrees if they are angles, and otherwise in metres."""
        if isinstance(self.frame, ProjectedFrame):
            return abs(self.frame.axes.x_unit)
        return getattr(self.frame, "unit", 1.0)

    def within_area(self, margins: list[float], x: Array, y: Array, z: Array) -> list[Array]:
        """For each margin in degrees, a mask of the points that are no farther outside the area of use.

        A geocentric point only has to lie within 100 km of the ellipsoid.
        """
        if not isinstance(self.frame, EarthFrame):
            return [np.isfinite(x + y) for _ in margins]
        with np.errstate(all="ignore"):
            longitude, latitude, height = self.frame.to_geodetic(x, y, z)
            if self.is_geocentric:
                return [np.abs(height) < 100_000 for _ in margins]
            exists = np.isfinite(longitude + latitude)
            if isinstance(self.frame, ProjectedFrame):
                # The inverse of a very distant point may land in the area, but fails the round trip.
                back_x, back_y, _ = self.frame.from_geodetic(longitude, latitude, height)
                exists &= np.hypot(back_x - x, back_y - y) < 100
            area = self.area or WORLD
            return [exists & area.with_margin(margin).contains(longitude, latitude) for margin in margins]
