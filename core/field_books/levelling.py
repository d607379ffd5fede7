"""Height differences from the staff readings of a levelling book."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import CanevasError
from ..messages import tr
from .book import Sight

_LONGEST_STAFF = 30  # metres, which allows for a tape hung in a shaft


def level_sights(rows: Sequence[Sight]) -> list[Sight]:
    """The height differences, back reading minus fore reading, of rows whose values are staff readings.

    Either each row has two points and both readings, or each row is one point, as in a level book. There, a
    turning point has the fore reading of one setup and the back reading of the next.
    """
    for row in rows:
        if max(map(abs, row.values.values())) > _LONGEST_STAFF:
            raise CanevasError(
                tr(
                    "Line {line}: a staff reading is too large to be in metres. Write the unit in each "
                    "heading, as in “BS (mm)”.",
                    line=row.line,
                )
            )
    if all(
        row.station and row.target and {"back_reading", "fore_reading"} <= row.values.keys() for row in rows
    ):
        return [_difference(row.station, row.values["back_reading"], row, "fore_reading") for row in rows]
    sights = []
    back: Sight | None = None
    for row in rows:
        for reading in ("intermediate_reading", "fore_reading"):
            if reading not in row.values:
                continue
            if back is None:
                raise CanevasError(
                    tr(
                        "Line {line} has a staff reading with no back reading before it. Add one.",
                        line=row.line,
                    )
                )
            sights.append(_difference(back.target, back.values["back_reading"], row, reading))
        if "back_reading" in row.values:
            back = row
        elif "fore_reading" in row.values and back and not (row.station and row.station == back.station):
            back = None  # the fore reading ends the setup
    return sights


def _difference(start: str, back_reading: float, row: Sight, reading: str) -> Sight:
    return Sight(row.line, start, row.target, {"level": back_reading - row.values[reading]})
