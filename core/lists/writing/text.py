"""A list of points as text in columns: the id, two coordinates, the height, then any other columns.

The headings are the same in English and in French, and give the units.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...angles import AngleUnit, format_dms
from ...arrays import Array
from ...frames import ProjectedFrame
from ...units import FOOT, US_SURVEY_FOOT, is_foot, is_same_unit
from ..cells import COMMENT, trim_cells
from ..options import AxisOrder, CrsInfo, HeightKind
from ..spreadsheets import as_constant, from_constant, would_be_altered
from ..tables.row_kinds import is_summary
from .points import PointTable, Value, decimals_for, number_texts

_DEGREE = 111_700.0  # metres, at most
_LENGTH_SYMBOLS = {1.0: "m", FOOT: "ift", US_SURVEY_FOOT: "ftUS", 1000.0: "km"}
_ANGLE_SYMBOLS = {AngleUnit.DEGREES: "deg", AngleUnit.GRADS: "gr", None: "DMS"}
_HEIGHT_SYMBOLS = {HeightKind.ELLIPSOIDAL: "h", HeightKind.LEVELLED: "H", None: "Z"}
_ASCII_DMS = str.maketrans("°′", "::", "″ ")

_Column = tuple[str, list[str]]  # a heading and its cells


@dataclass(frozen=True)
class TextFormat:
    """How a list is written. `decimals` are those of a metre, and an `angle_unit` of None stands for DMS.

    A list that is not `for_spreadsheet` is plain: its texts are bare, and its angles are in ASCII.
    """

    separator: str = ","
    decimal_mark: str = "."
    axis_order: AxisOrder = AxisOrder.EASTING_FIRST
    angle_unit: AngleUnit | None = AngleUnit.DEGREES
    decimals: int = 3
    for_spreadsheet: bool = False
    has_header: bool = True


def text_lines(points: PointTable, crs: CrsInfo, form: TextFormat) -> Iterator[str]:
    """The lines of the list, without their ends."""
    columns = [("Point", (text_cell(name, form, is_id=True) for name in points.ids))]
    for heading, numbers in _coordinate_columns(points, crs, form):
        title = heading.replace(" ", "") if form.separator == " " else heading
        columns.append((title, (_number_cell(text, form) for text in numbers)))
    for name, values in points.other_columns:
        columns.append((text_cell(name, form), (_value_cell(value, form) for value in values)))
    if form.has_header:
        yield _line((heading for heading, _ in columns), form)
    for row in zip(*(cells for _, cells in columns)):
        yield _line(row, form)


def _coordinate_columns(points: PointTable, crs: CrsInfo, form: TextFormat) -> list[_Column]:
    def lengths(name: str, values: Array, unit: float) -> _Column:
        symbol = _length_symbol(unit)
        return f"{name} ({symbol})" if symbol else name, number_texts(values, unit, form.decimals)

    if crs.is_geocentric and points.z is not None:
        return [lengths(name, axis, crs.unit) for name, axis in zip("XYZ", (points.x, points.y, points.z))]
    if crs.is_geographic:
        columns = [
            _angle_column("Longitude", points.x * crs.unit, "EW", form),
            _angle_column("Latitude", points.y * crs.unit, "NS", form),
        ]
    else:
        columns = [
            lengths(name, axis, crs.unit) for name, axis in zip(_axis_names(crs), (points.x, points.y))
        ]
    if crs.axis_order(0, 1) is not form.axis_order:
        columns.reverse()
    if points.z is not None:
        # Beside coordinates in feet, an instrument expects heights in feet.
        unit = crs.height_unit or (crs.unit if is_foot(crs.unit) and not crs.is_geographic else 1.0)
        unit = unit if _length_symbol(unit) else 1.0
        heights = points.z * ((crs.height_unit or 1.0) / unit)
        columns.append(lengths(_HEIGHT_SYMBOLS[crs.height_kind], heights, unit))
    return columns


def _axis_names(crs: CrsInfo) -> tuple[str, str]:
    """The headings of QGIS's x and y."""
    if not isinstance(crs.frame, ProjectedFrame):
        return "E", "N"
    return crs.frame.axes.names(("E", "Westing"), ("N", "Southing"))


def _length_symbol(unit: float) -> str:
    """The symbol of a unit of so many metres. A rare one has none, and is read as the CRS's own."""
    return next((symbol for size, symbol in _LENGTH_SYMBOLS.items() if is_same_unit(size, unit)), "")


def _angle_column(name: str, degrees: Array, hemispheres: str, form: TextFormat) -> _Column:
    unit = form.angle_unit
    if unit:
        texts = number_texts(unit.from_degrees(degrees), _DEGREE * 360 / unit.circle, form.decimals)
    else:
        decimals = decimals_for(_DEGREE / 3600, form.decimals)
        texts = [format_dms(value, hemispheres, decimals) for value in degrees.tolist()]
        if not form.for_spreadsheet or form.separator == " ":
            texts = [text.translate(_ASCII_DMS) for text in texts]
    return f"{name} ({_ANGLE_SYMBOLS[unit]})", texts


def _number_cell(text: str, form: TextFormat) -> str:
    return text.replace(".", form.decimal_mark)


def _value_cell(value: Value, form: TextFormat) -> str:
    return (
        text_cell(value, form)
        if isinstance(value, str)
        else _number_cell(f"{value:.15g}" if isinstance(value, float) else str(value), form)
    )


def text_cell(text: str, form: TextFormat, is_id: bool = False) -> str:
    """A text as a cell, between quotation marks if it could be cut in two or taken for a comment."""
    if text.isalnum() and not form.for_spreadsheet:
        return text
    separators = form.separator + (",;\t" if form.for_spreadsheet else "")  # a spreadsheet may cut at any
    needs_quotes = '"' in text or any(mark in text for mark in separators)
    is_at_risk = form.for_spreadsheet and (would_be_altered(text) or (is_id and is_summary(text)))
    if is_at_risk or from_constant(text) != text:
        text = as_constant(text)
    elif (
        (is_id and COMMENT.match(text))
        or " # " in text
        or (form.separator == " " and re.match(r"[#(\[]", text))
    ):
        needs_quotes = True
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text


def _line(cells: Iterable[str], form: TextFormat) -> str:
    """The cells of one row. Between spaces, an empty cell must be marked, unless it ends the row."""
    if form.separator != " ":
        return form.separator.join(cells)
    return " ".join(cell or '""' for cell in trim_cells(list(cells)))
