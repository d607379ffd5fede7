"""The line from the calculator's point to a second one, which is known or is sighted."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .....core.angles import AngleUnit
from .....core.arrays import Array
from .....core.errors import CanevasError
from .....core.lists.angles import parse_angle
from .....core.lists.numbers import parse_number
from .....core.messages import tr
from .....core.progress import silent
from .....core.survey.reductions import Lines
from .....core.survey.traverse import Sights, reduce_sights
from .point import Point

_EARTH_RADII = (6e6, 7e6)  # metres: a radius outside them was typed in another unit
_LONGEST_SIGHT = 2e7  # metres, half the way round the Earth


@dataclass(frozen=True)
class Sight:
    """An azimuth and a distance from the first point, as they were typed. Lengths are in metres.

    With an `end_height` the distance is a slope distance, and otherwise it is on the ellipsoid. With an
    `astronomic_longitude` the azimuth is astronomic, and otherwise geodetic.
    """

    azimuth: str = ""
    distance: str = ""
    end_height: str = ""
    astronomic_longitude: str = ""
    earth_radius: str = ""

    @property
    def is_complete(self) -> bool:
        """Whether it has both an azimuth and a distance."""
        return bool(self.azimuth.strip() and self.distance.strip())


class Line(NamedTuple):
    """A line on a grid, with the ellipsoidal heights of its ends and the Earth's radius, in metres."""

    lines: Lines
    end: Point
    heights: tuple[float, float]
    radius: Array


def line_between(start: Point, end: Point, heights: tuple[float, float]) -> Line:
    """The line between two points of one projected CRS, as `reducelines` has it."""
    lines = Lines.between(start.crs.projected_frame().projection, _in_plane(start), _in_plane(end))
    return Line(lines, end, heights, lines.radius)


def sighted_line(start: Point, height: float, sight: Sight, unit: AngleUnit) -> Line:
    """The line of a sight from a point of a projected CRS, as `reduceobservations` has it.

    An angle without a symbol is in `unit`. Raises `CanevasError` if a value is unreadable or impossible.
    """
    azimuth, longitude = _degrees(sight.azimuth, unit), _degrees(sight.astronomic_longitude, unit)
    distance, end_height, radius = map(typed_number, (sight.distance, sight.end_height, sight.earth_radius))
    is_slope = not math.isnan(end_height)
    if not 0 < distance < _LONGEST_SIGHT:
        raise CanevasError(tr("The distance must be positive, and under 20,000 km. Give it in metres."))
    if is_slope and not distance > abs(end_height - height):
        raise CanevasError(tr("The slope distance must exceed the height difference. Check both heights."))
    if radius < _EARTH_RADII[0] or radius > _EARTH_RADII[1]:
        raise CanevasError(tr("The radius of the Earth is in metres, such as 6378000."))
    no_sight = np.array([-1])
    sights = Sights(
        station_sight=no_sight,
        station=_in_plane(start),
        target=np.array([np.nan]),
        target_sight=no_sight,
        astronomic_longitude=np.array([longitude]),
        azimuth=np.array([azimuth]),
        distance=np.array([distance]),
        start_height=np.array([height]),
        end_height=np.array([end_height]),
        slope=is_slope,
    )
    frame = start.crs.projected_frame()
    reduction = reduce_sights(frame.projection, sights, None if math.isnan(radius) else radius, silent)
    x, y = frame.axes.from_plane(reduction.lines.end.real, reduction.lines.end.imag)
    if not np.isfinite(x + y)[0]:
        raise CanevasError(tr("The sighted point is outside the domain of the CRS. Check the distance."))
    end = Point(start.crs, float(x[0]), float(y[0]))
    return Line(reduction.lines, end, (height, end_height if is_slope else height), reduction.radius)


def typed_number(text: str) -> float:
    """The number that was typed, or NaN for no text. Raises `CanevasError` for any other text."""
    if not text.strip():
        return math.nan
    number = parse_number(text.strip())
    if number is None or not math.isfinite(number):
        raise CanevasError(tr("“{text}” is not a number. Type it without its unit.", text=text))
    return number


def _degrees(text: str, unit: AngleUnit) -> float:
    if not text.strip():
        return math.nan
    angle = parse_angle(text.strip())
    if angle is None or abs(angle.degrees(unit)) > 360:
        raise CanevasError(tr("“{text}” is not an angle such as 55.7631 gr or 50°11′12″.", text=text))
    return angle.degrees(unit)


def _in_plane(point: Point) -> Array:
    easting, northing = point.crs.projected_frame().axes.to_plane(*point.arrays[:2])
    return easting + 1j * northing
