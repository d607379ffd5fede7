"""The sights of a field book that is a table under a header."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from ..errors import CanevasError
from ..lists.angles import Notation
from ..lists.cells import SAMPLE_ROWS, Row, Sheet, count_values, is_integer, is_value
from ..lists.headings import Heading
from ..messages import listing, tr
from ..progress import Progress
from .angle_units import check_notation
from .book import ANGLES, MOST_LINES, Book, check_line_count, drop_computed_values
from .headings import (
    STAFF_READINGS,
    Column,
    header_score,
    is_french,
    is_table_of_observations,
    is_unit,
    key_of,
    parse_heading,
    read_header,
)
from .levelling import level_sights
from .rows import RowReader
from .splitting import no_header_error
from .values import Values

_MINUTES = ("", "m", "mm", "mn", "min", "minute", "minutes", "c")  # the headings of an angle's second column


def read_table(sheet: Sheet, chosen: Notation, progress: Progress) -> Book:
    """Read the sights. `chosen` is the notation of plain angles, unless the book states or proves another."""
    rows = list(islice(chain(sheet.head, sheet.rest), MOST_LINES + 1))
    check_line_count(len(rows))
    header = max(rows[:SAMPLE_ROWS], key=lambda row: header_score(row.cells), default=None)
    if header is None or not header_score(header.cells):
        raise no_header_error()
    start = rows.index(header)
    titles, body = rows[:start], rows[start + 1 :]
    book = Book(notes=list(sheet.notes))
    columns = read_header(header.cells, book.warnings)
    if body and all(map(is_unit, body[0].cells)) and not count_values(body[0].cells):
        units = body.pop(0).padded_cells(len(header.cells))
        columns = [replace(column, unit=column.unit or units[column.index]) for column in columns]
    _describe_columns(header, columns, book)
    _check_unread_numbers(header, columns, body[:SAMPLE_ROWS], book)
    values = Values(sheet, columns, titles, body)
    reader = RowReader(header, columns, values, sheet.separator == ",")
    for row in titles:
        reader.read_station_line(row)
    for count, row in enumerate(body):
        if count % 1000 == 0:
            progress(count / len(body))
        reader.read_row(row)
    book.warn_of_skipped(reader.skipped)
    if reader.is_levelling:
        book.sights = level_sights(reader.sights)
        return book
    notation = check_notation(
        reader.plain_angles,
        values.notation or chosen,
        is_stated=values.notation is not None,
        is_french=is_french(header.cells),
        book=book,
    )
    _convert_angles(reader, notation, book)
    if not is_table_of_observations(header.cells):
        for sight in reader.sights:
            drop_computed_values(sight.values)
    book.sights = reader.sights
    return book


def _describe_columns(header: Row, columns: Sequence[Column], book: Book) -> None:
    roles = [f"{column.heading} → {column.role}" for column in columns]
    book.notes.append(tr("Columns read: {columns}.", columns=listing(roles)))
    read = {column.index for column in columns}
    if others := [cell for index, cell in enumerate(header.cells) if cell and index not in read]:
        # An unknown heading may be a prism's height. Codes, remarks and coordinates are normal.
        usual = ("other", "counter", "id", "name", "x", "y", "easting", "northing", "altitude")
        is_usual = all(
            (Heading(cell).mentions(*usual) and not parse_heading(cell)) or cell in ("fid", "Z")
            for cell in others
        )
        is_levelling = any(column.role in STAFF_READINGS for column in columns)
        messages = book.notes if is_usual or is_levelling else book.warnings
        messages.append(tr("Columns not read: {columns}.", columns=listing(others)))


def _check_unread_numbers(header: Row, columns: Sequence[Column], rows: Sequence[Row], book: Book) -> None:
    """Refuse angles whose minutes have a column of their own, and warn of numbers under no heading."""
    read = {column.index for column in columns}
    numbers: dict[int, list[str]] = {}
    for row in rows:
        for index, cell in enumerate(row.cells):
            if not row.comment_mark and is_value(cell):
                numbers.setdefault(index, []).append(cell)
    for column in columns:
        whole, minutes = numbers.get(column.index), numbers.get(column.index + 1)
        if column.role not in ANGLES or column.index + 1 in read or not (whole and minutes):
            continue
        heading = header.padded_cells(column.index + 2)[column.index + 1]
        if all(map(is_integer, whole)) and key_of(heading) in _MINUTES:
            raise CanevasError(
                tr(
                    "The angles under “{heading}” are split over several columns. Write each in one cell, as "
                    "in 45°33'45\".",
                    heading=column.heading,
                )
            )
    # The first column may number the rows.
    if unheaded := [i + 1 for i in sorted(numbers) if i and not header.padded_cells(i + 1)[i]]:
        book.warnings.append(
            tr("These columns have no heading, and are not read: {columns}.", columns=listing(unheaded))
        )


def _convert_angles(reader: RowReader, notation: Notation, book: Book) -> None:
    """Give the sights their plain angles, in degrees."""
    numbers = np.array([number for plain in reader.plain_angles for number in plain.values.values()])
    if numbers.size:
        book.notes.append(tr("Angles written as plain numbers are read in {unit}.", unit=notation.label))
    converted = iter(notation.to_degrees(numbers).tolist())
    for sight, plain in zip(reader.sights, reader.plain_angles):
        for role, number in plain.values.items():
            sight.values[role] = degrees = next(converted)
            if math.isnan(degrees) or abs(degrees) > 360:
                raise CanevasError(
                    tr(
                        "Line {line}: {number} is not an angle in {unit}. Correct it, or check `ANGLE_UNIT`.",
                        line=sight.line,
                        number=number,
                        unit=notation.label,
                    )
                )
