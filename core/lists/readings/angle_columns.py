"""The columns that complete an angle: its minutes, its seconds and its hemisphere, wherever they stand."""

from __future__ import annotations

from collections.abc import Sequence

from ...messages import listing, tr
from .. import names
from ..penalties import Proposal
from ..tables.columns import Column
from .parse_request import ParseRequest
from .reading import LATITUDE, LONGITUDE, Axis


def headed_angles(question: ParseRequest, x: int, y: int) -> Proposal[tuple[Axis, Axis]]:
    """The longitude whose degrees are in column `x`, and the latitude in `y`."""
    columns = [column for column in question.free_columns if column.index not in (x, y)]
    longitude = question.columns[x]
    latitude = question.columns[y]

    x_parts = _parts(longitude, latitude, "longitude", columns)
    y_parts = _parts(latitude, longitude, "latitude", columns)
    if not any(part.heading.mentions(*names.GEOGRAPHIC) for part in x_parts + y_parts):
        shared = min(len(x_parts), len(y_parts))  # what only one angle has beside it is something else
        x_parts, y_parts = x_parts[:shared], y_parts[:shared]

    letters = [
        _letter(longitude, "longitude", LONGITUDE, columns),
        _letter(latitude, "latitude", LATITUDE, columns),
    ]
    warning = ""
    if not any(letters):
        letters, warning = _unnamed_letters(longitude, latitude, columns)

    west = "W" if longitude.heading.negative_side("east", "west") else ""
    south = "S" if latitude.heading.negative_side("north", "south") else ""
    axes = _axis(longitude, x_parts, letters[0], west), _axis(latitude, y_parts, letters[1], south)
    return Proposal(axes, warning=warning)


def _axis(degrees: Column, parts: Sequence[Column], letter: Column | None, hemisphere: str) -> Axis:
    return Axis(
        degrees.index, tuple(part.index for part in parts), letter.index if letter else None, hemisphere
    )


def _parts(degrees: Column, other: Column, name: str, columns: Sequence[Column]) -> list[Column]:
    """Only whole degrees have minutes, and only whole minutes seconds."""
    parts: list[Column] = []
    for unit in ("minutes", "seconds"):
        previous = parts[-1] if parts else degrees
        numeric = [column for column in columns if column.is_numeric and column not in parts]
        headed = [column for column in numeric if _is_headed_as(column, name, unit)]
        part = (
            _part_by_name(degrees, name, headed)
            or _part_by_order(headed, is_second=other.index < degrees.index)
            or _part_beside(previous, headed + [column for column in numeric if not column.heading.text])
        )
        if part is None or not previous.is_whole or not degrees.heading.text:
            break
        parts.append(part)
    return parts


def _part_by_name(degrees: Column, name: str, headed: Sequence[Column]) -> Column | None:
    """As "Lat min"."""
    own = [column for column in headed if column.heading.mentions(name)]
    return min(
        own,
        key=lambda column: (column.index < degrees.index, abs(column.index - degrees.index)),
        default=None,
    )


def _part_by_order(headed: Sequence[Column], is_second: bool) -> Column | None:
    """Two columns headed "min" come in the order of their angles."""
    bare = [column for column in headed if not column.heading.mentions(*names.GEOGRAPHIC)]
    return bare[is_second] if len(bare) == 2 else None


def _part_beside(previous: Column, candidates: Sequence[Column]) -> Column | None:
    return next((column for column in candidates if column.index == previous.index + 1), None)


def _is_headed_as(column: Column, name: str, *meanings: str) -> bool:
    """So, and as nothing else: "Duration (min)" is not an angle's minutes."""
    heading = column.heading
    return heading.mentions(*meanings) and all(
        term.means(name, *meanings, "filler", "system") or term.text.isdecimal() for term in heading.terms
    )


def _letter(degrees: Column, name: str, letters: str, columns: Sequence[Column]) -> Column | None:
    def is_its_own(column: Column) -> bool:
        if column.heading.text.upper() in ("", "H"):  # for "hemisphere"
            return -1 <= column.index - degrees.index <= 3
        return _is_headed_as(column, name, name, "hemisphere", *names.SIDES)

    found = [column for column in columns if column.holds_hemispheres(letters) and is_its_own(column)]
    return min(found, key=lambda column: abs(column.index - degrees.index), default=None)


def _unnamed_letters(
    longitude: Column, latitude: Column, columns: Sequence[Column]
) -> tuple[list[Column | None], str]:
    """Letters for both angles, under headings that the vocabulary lacks, count only at their angles' side."""
    unknown = [column for column in columns if not column.heading.mentions("other", "quality", "name")]
    found = []
    for angle, letters in ((longitude, LONGITUDE), (latitude, LATITUDE)):
        distances = {
            column: abs(column.index - angle.index) for column in unknown if column.holds_hemispheres(letters)
        }
        if not distances:
            return [None, None], ""
        found.append(min(distances, key=distances.__getitem__))
    labels = listing([column.label for column in found])
    if abs(found[0].index - longitude.index) == abs(found[1].index - latitude.index) == 1:
        warning = tr(
            "The letters of columns {columns} are taken for hemispheres. If they are not, head them “code”.",
            columns=labels,
        )
        return [*found], warning
    warning = tr(
        "The letters of columns {columns} are ignored. If they are hemispheres, head them “E/W” and “N/S”.",
        columns=labels,
    )
    return [None, None], warning
