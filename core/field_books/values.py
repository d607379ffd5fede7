"""The numbers in the cells of a field book, in the units that its cells, headings or titles state."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..angles import AngleUnit
from ..errors import CanevasError
from ..lists.angles import Angle, Notation, parse_angle
from ..lists.cells import Row, Sheet
from ..lists.headings import notations_in, unit_of
from ..lists.lengths import LengthUnit, parse_length
from ..lists.numbers import NumberMarks, is_missing
from ..lists.vocabulary import split_words, terms
from ..messages import tr
from .book import ANGLES, DISTANCES, HEIGHTS
from .headings import STAFF_READINGS, Column

ANGULAR = (*ANGLES, "sd_angle")
LINEAR = (*DISTANCES, *HEIGHTS, *STAFF_READINGS, "level", "sd_distance", "sd_level")
_FEET = (LengthUnit.US_FOOT, LengthUnit.INTERNATIONAL_FOOT, LengthUnit.UNSPECIFIED_FOOT)
_NOT_A_UNIT = re.compile(r"\d ?(?:°|deg\w*)|\b[DGd]\b")
_WORDS_BEFORE_UNITS = {"unit", "units", "unite", "unites", "angle", "angles", "distance", "distances"}


def cell_error(line: int, cell: str, heading: str) -> CanevasError:
    """The error for a cell that its column cannot hold."""
    return CanevasError(
        tr(
            "Line {line}: “{cell}” is not a valid value for “{heading}”. Correct it, or empty the cell.",
            line=line,
            cell=cell[:40],
            heading=heading,
        )
    )


def stated_notation(text: str) -> Notation | None:
    """The notation of angles that a heading's unit or a title names."""
    return next(iter(notations_in(text)), None)


def _stated_length_unit(text: str) -> LengthUnit | None:
    if text.strip(" ()[]") in ("'", "′"):
        return LengthUnit.UNSPECIFIED_FOOT
    return next(filter(None, map(unit_of, terms(text))), None)


def _statements_of_units(titles: Sequence[Row]) -> str:
    """The titles that speak of units, without temperatures and initials, which would pass for units."""
    texts = [row.text for row in titles if _WORDS_BEFORE_UNITS.intersection(split_words(row.text))]
    return _NOT_A_UNIT.sub(" ", " ".join(texts))


class Values:
    """Parses the numeric cells of one table."""

    def __init__(
        self, sheet: Sheet, columns: Sequence[Column], titles: Sequence[Row], rows: Sequence[Row]
    ) -> None:
        on_units = _statements_of_units(titles)
        self._notations = {each: stated_notation(each.unit) for each in columns if each.role in ANGULAR}
        # What the book states for the angles whose own heading says nothing.
        self.notation = next(filter(None, self._notations.values()), None) or stated_notation(on_units)
        units = {each: _stated_length_unit(each.unit) for each in columns if each.role in LINEAR}
        # Feet in one heading hold for the others, but millimetres or kilometres do not.
        stated = (*units.values(), _stated_length_unit(on_units))
        self.length_unit = (
            next((unit for unit in stated if unit in (*_FEET, LengthUnit.METRE)), None) or LengthUnit.METRE
        )
        self._metres = {column: (unit or self.length_unit).metres() for column, unit in units.items()}
        marks = {
            each: NumberMarks([row.cells[each.index] for row in rows if each.index < len(row.cells)])
            for each in (*units, *self._notations)
        }
        self._thousands = {each: _thousands(each, marks, sheet) for each in units}

    def metres(self, line: int, cell: str, column: Column | None) -> float | None:
        """A length in metres, or None for an empty cell. `column` is None in a station's line."""
        if is_missing(cell):
            return None
        number, unit = parse_length(cell, self._thousands[column] if column else "")
        if number is None or (column and column.role in DISTANCES and number < 0):
            raise cell_error(line, cell, column.heading if column else "hi")
        size = self._metres[column] if column else self.length_unit.metres()
        return number * (unit.metres(size) if unit else size)

    def angle(self, line: int, cell: str, column: Column) -> Angle | None:
        """An angle, or None for an empty cell. It has no unit if it is in the notation of the whole book."""
        if is_missing(cell):
            return None
        angle = parse_angle(cell)
        if angle is None or angle.hemisphere:
            raise cell_error(line, cell, column.heading)
        if column.role == "sd_angle" and not angle.unit and re.search("[\"″]|''", column.unit):
            return Angle(angle.value / 3600, AngleUnit.DEGREES)
        notation = self._notations[column]
        if angle.unit or notation is None or notation is self.notation:
            return angle
        return Angle(float(notation.to_degrees(np.array(angle.value))), AngleUnit.DEGREES)


def _thousands(column: Column, marks: dict[Column, NumberMarks], sheet: Sheet) -> str:
    """The thousands separator of a column of lengths. Only distances reach a thousand."""
    if column.role not in DISTANCES or sheet.is_machine_written:
        return ""
    mark = marks[column].thousands(list(marks.values()), sheet.separator != ",")
    if mark is None:
        raise CanevasError(
            tr(
                "In the column “{heading}”, “{cell}” may have decimals or thousands. Write all numbers with "
                "the same decimal mark, and without a thousands separator.",
                heading=column.heading,
                cell=marks[column].ambiguous,
            )
        )
    return mark
