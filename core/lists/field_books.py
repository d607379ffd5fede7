"""Recognition of a book of observations, whose angles and distances must not be read as coordinates."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..angles import AngleUnit
from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from .angles import parse_angle
from .headings import has_coordinate_pair
from .tables.header import is_observation_header
from .tables.table import Column, Table

_LONGEST_SIGHT = 10_000  # in metres or feet
_QUADRANT_BEARING = re.compile(r"[NS] ?\d\d?(?:[-.°d ]+\d\d?[-'′ ]*[\d.]*)?[°'′\"″]* ?[EW]")  # as N45-30-15E


def field_book_error(format_name: str) -> CanevasError:
    """The error for a book of observations in a known format."""
    return CanevasError(
        tr(
            "This {format} file is a book of observations, not a list of points. “Import a field book” "
            "reads it if it is Leica GSI or a table with headings. Otherwise export it as such a table, or "
            "export the coordinates.",
            format=format_name,
        )
    )


def is_field_book(table: Table, may_be_angles: bool) -> bool:
    """Whether a table holds observations, by its headings, or else by its values.

    `may_be_angles` says that its coordinates would be latitudes and longitudes.
    """
    if has_coordinate_pair(table.headings):
        return False
    first = table.typical[0].line
    if any(is_observation_header(row) for row in table.sheet.head if row.line < first):
        return True
    measured = [column for column in table.columns if column.is_numeric and not column.is_integer]
    bearings = list(filter(_holds_quadrant_bearings, table.columns))
    if bearings and sum(column not in bearings for column in measured) == 1:
        return True
    return _are_polar_coordinates(table, measured) or any(
        _are_sights(table, direction, zenith, measured, may_be_angles)
        for direction, zenith in zip(measured, measured[1:])
    )


def _holds_quadrant_bearings(column: Column) -> bool:
    return bool(column.filled) and all(map(_QUADRANT_BEARING.fullmatch, column.filled))


def _are_polar_coordinates(table: Table, measured: Sequence[Column]) -> bool:
    """Whether the first two measured columns are circle readings and distances, in either order.

    Readings go round the circle, and have four or five decimals where distances have two or three. The x
    and y of a site grid are written alike.
    """
    if len(measured) < 2 or len(table.typical) < 3:
        return False
    distance, direction = sorted(measured[:2], key=lambda column: column.decimals)
    readings, lengths = direction.numbers, distance.numbers
    if not (readings.size and lengths.size) or direction.distance_to(distance) > 1:
        return False
    return bool(
        direction.decimals in (4, 5)
        and all(column.decimals < 4 for column in measured if column is not direction)
        and 0 <= readings.min() < readings.max() - 90
        and readings.max() <= 400
        and 0 < lengths.min() <= lengths.max() < _LONGEST_SIGHT
        and _has_fixed_decimals(distance)
    )


def _has_fixed_decimals(column: Column) -> bool:
    """Whether all cells have as many decimals, so that none lacks a trailing zero that a spreadsheet cut."""
    return len({len(re.split("[.,]", cell)[-1]) for cell in column.filled}) == 1


def _are_sights(
    table: Table, direction: Column, zenith: Column, measured: Sequence[Column], may_be_angles: bool
) -> bool:
    """Whether two columns are circle readings and zenith angles, beside a column of distances.

    Readings go round the circle, and zenith angles stay near the horizon: 90° or 100 grads, or 270° or 300
    grads in face right. A site grid with heights near 100 does so too, but its x and y are written alike.
    """
    if len(measured) < 3 or len(table.typical) < 2:
        return False
    zeniths = _magnitudes(zenith)
    if not zeniths.size or np.mean((np.abs(zeniths - 95) < 20) | (np.abs(zeniths - 285) < 30)) < 0.8:
        return False
    readings = _magnitudes(direction)
    if not readings.size or readings.min() < 0 or readings.max() > 400:
        return False
    if min(readings.max(), zeniths.max()) <= 90 and (may_be_angles or zenith.decimals > 5):
        return False
    others = [column for column in measured if column not in (direction, zenith)]
    has_target_heights = len(others) > 1 and any(1 < column.magnitude < 3 for column in others)
    if np.ptp(readings) < 20 and not has_target_heights:
        return False
    # Levelled heights may have more decimals than x and y, but two angles have as many as each other.
    decimals = min(direction.decimals, zenith.decimals)
    if not zenith.numbers.size or all(column.decimals < decimals > 3 for column in others):
        return True
    is_after_station = direction.index > 1 and not table.columns[0].is_unique
    return (
        is_after_station
        and any(column.index == zenith.index + 1 for column in others)
        and measured[0] is direction
    )


def _magnitudes(column: Column) -> Array:
    """The cells as angles: in degrees if they have a unit, and otherwise as written."""
    return np.array([angle.degrees(AngleUnit.DEGREES) for angle in map(parse_angle, column.filled) if angle])
