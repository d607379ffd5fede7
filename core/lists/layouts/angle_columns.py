"""Finds the columns that complete a longitude or a latitude: its minutes, seconds and hemisphere."""

from __future__ import annotations

from collections.abc import Sequence

from ...messages import listing, tr
from ..headings import CARDINAL_POINTS, GEOGRAPHIC
from ..penalties import Candidate
from ..tables.table import Column
from .layout import EAST_WEST, NORTH_SOUTH, Axis
from .parse_request import ParseRequest


def find_angle_columns(request: ParseRequest, x: int, y: int) -> Candidate[tuple[Axis, Axis]]:
    """The axes of a longitude whose degrees are in column `x`, and of a latitude in column `y`."""
    columns = [column for column in request.free_columns if column.index not in (x, y)]
    longitude, latitude = request.columns[x], request.columns[y]

    x_parts = _find_parts(longitude, latitude, "longitude", columns)
    y_parts = _find_parts(latitude, longitude, "latitude", columns)
    if not any(part.heading.mentions(*GEOGRAPHIC) for part in x_parts + y_parts):
        shared = min(len(x_parts), len(y_parts))  # both angles must have the same parts
        x_parts, y_parts = x_parts[:shared], y_parts[:shared]

    letters = [
        _find_hemisphere_column(longitude, "longitude", EAST_WEST, columns),
        _find_hemisphere_column(latitude, "latitude", NORTH_SOUTH, columns),
    ]
    warning = ""
    if not any(letters):
        letters, warning = _guess_hemisphere_columns(longitude, latitude, columns)

    west = "W" if longitude.heading.implies_negative("east", "west") else ""
    south = "S" if latitude.heading.implies_negative("north", "south") else ""
    x_axis = Axis.of_columns([longitude, *x_parts], letters[0], west)
    y_axis = Axis.of_columns([latitude, *y_parts], letters[1], south)
    return Candidate((x_axis, y_axis), warning=warning)


def _find_parts(degrees: Column, other: Column, name: str, columns: Sequence[Column]) -> list[Column]:
    """The columns of an angle's minutes and seconds, if any. `name` is "longitude" or "latitude".

    Only whole degrees have minutes, and only whole minutes have seconds.
    """
    parts: list[Column] = []
    for unit in ("minutes", "seconds"):
        previous = parts[-1] if parts else degrees
        numeric = [column for column in columns if column.is_numeric and column not in parts]
        headed = [column for column in numeric if _is_headed_as(column, name, unit)]
        unheaded = [column for column in numeric if not column.heading.text]
        part = (
            _part_by_name(degrees, name, headed)
            or _part_by_order(headed, is_second=other.index < degrees.index)
            or next((column for column in headed + unheaded if column.index == previous.index + 1), None)
        )
        if part is None or not previous.is_integer or not degrees.heading.text:
            break
        parts.append(part)
    return parts


def _part_by_name(degrees: Column, name: str, headed: Sequence[Column]) -> Column | None:
    """The nearest column whose heading names the angle, as "Lat min" does; preferably to its right."""
    own = [column for column in headed if column.heading.mentions(name)]
    return min(own, key=lambda part: (part.index < degrees.index, degrees.distance_to(part)), default=None)


def _part_by_order(headed: Sequence[Column], is_second: bool) -> Column | None:
    """One of two columns that are headed just "min" or "sec". They come in the order of their angles."""
    bare = [column for column in headed if not column.heading.mentions(*GEOGRAPHIC)]
    return bare[is_second] if len(bare) == 2 else None


def _is_headed_as(column: Column, name: str, *meanings: str) -> bool:
    """Whether a heading has one of the `meanings` and no other: "Duration (min)" is no angle's minutes."""
    heading = column.heading
    return heading.mentions(*meanings) and all(
        term.means(name, *meanings, "filler", "system") or term.text.isdecimal() for term in heading.terms
    )


def _find_hemisphere_column(degrees: Column, name: str, letters: str, columns: list[Column]) -> Column | None:
    """The nearest column of hemisphere `letters` that belongs to the angle by its heading or position."""

    def belongs_to_angle(column: Column) -> bool:
        if column.heading.text.upper() in ("", "H"):  # for "hemisphere"
            return -1 <= column.index - degrees.index <= 3
        return _is_headed_as(column, name, name, "hemisphere", *CARDINAL_POINTS)

    found = [column for column in columns if column.holds_hemispheres(letters) and belongs_to_angle(column)]
    return min(found, key=degrees.distance_to, default=None)


def _guess_hemisphere_columns(
    longitude: Column, latitude: Column, columns: Sequence[Column]
) -> tuple[list[Column | None], str]:
    """The hemisphere columns of both angles under unknown headings, and a warning.

    They are used only if each stands next to its angle.
    """
    unknown = [column for column in columns if not column.heading.mentions("other", "quality", "name")]
    found = []
    for angle, letters in ((longitude, EAST_WEST), (latitude, NORTH_SOUTH)):
        candidates = [column for column in unknown if column.holds_hemispheres(letters)]
        if not candidates:
            return [None, None], ""
        found.append(min(candidates, key=angle.distance_to))
    labels = listing([column.label for column in found])
    if longitude.distance_to(found[0]) == latitude.distance_to(found[1]) == 1:
        warning = tr(
            "The letters of columns {columns} are read as hemispheres. If they are not, give those columns "
            "the heading “code”.",
            columns=labels,
        )
        return [*found], warning
    warning = tr(
        "The letters of columns {columns} are ignored. If they are hemispheres, give those columns the "
        "headings “E/W” and “N/S”.",
        columns=labels,
    )
    return [None, None], warning
