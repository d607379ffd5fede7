"""The input of all the functions that propose parts of a layout."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...errors import CanevasError
from ...messages import listing, tr
from ..options import NO_COLUMN, CrsInfo, Options
from ..tables.table import Column, Table
from ..vocabulary import split_words


@dataclass(frozen=True)
class ParseRequest:
    """A table to parse, with its CRS and the user's options.

    `id`, `x`, `y` and `z` are the indices, from 0, of the columns that the user or the format fixed.
    `x_parts` and `y_parts` are an angle's other columns, if the user listed them.
    """

    table: Table
    crs: CrsInfo
    options: Options
    id: int | None
    x: int | None
    y: int | None
    z: int | None
    x_parts: tuple[int, ...] | None = None
    y_parts: tuple[int, ...] | None = None

    @classmethod
    def resolve(cls, table: Table, crs: CrsInfo, options: Options) -> ParseRequest:
        """Make a request, and find in the table the columns that the options name."""
        options = options.with_defaults(table.sheet.defaults)
        x, x_parts = _listed_columns(table, options.x, "`X_COLUMN`")
        y, y_parts = _listed_columns(table, options.y, "`Y_COLUMN`")
        name = _column_index(table, None if options.id == NO_COLUMN else options.id, "`ID_COLUMN`")
        z = _column_index(table, None if options.z == NO_COLUMN else options.z, "`Z_COLUMN`")
        taken = [index for index in (name, x, y, z, *(x_parts or ()), *(y_parts or ())) if index is not None]
        if (x_parts or y_parts) and not crs.is_geographic:
            raise CanevasError(
                tr("Only an angle can stand in several columns. Choose a geographic CRS, or name one column.")
            )
        if len(set(taken)) < len(taken):
            raise CanevasError(
                tr(
                    "One column has two roles. Choose different columns for `ID_COLUMN`, `X_COLUMN` and "
                    "`Y_COLUMN`."
                )
            )
        return cls(table, crs, options, name, x, y, z, x_parts, y_parts)

    @property
    def columns(self) -> list[Column]:
        """All the columns of the table."""
        return self.table.columns

    @property
    def fixes_axis_order(self) -> bool:
        """Whether the options settle which column is x and which is y."""
        return bool(self.options.axis_order) or self.x is not None or self.y is not None

    @property
    def free_columns(self) -> list[Column]:
        """The columns that may hold x and y: those not given as the id or z."""
        return [column for column in self.columns if column.index not in (self.id, self.z)]


def _listed_columns(
    table: Table, text: str | None, parameter: str
) -> tuple[int | None, tuple[int, ...] | None]:
    """The index of a coordinate's column, and of its other columns if `text` lists them, as in "2+3+4"."""
    if text is None or not re.fullmatch(r"(?:\d+ *\+ *){1,3}\d*", text):
        return _column_index(table, text, parameter), None
    first, *parts = (_column_index(table, number, parameter) or 0 for number in re.findall(r"\d+", text))
    return first, tuple(parts)


def _column_index(table: Table, text: str | None, parameter: str) -> int | None:
    """The index of the column that `text` names by heading or number. `parameter` is for the error."""
    if text is None:
        return None
    header = [heading.text for heading in table.headings]
    for normalise in (str, str.casefold, _without_unit):
        found = [index for index, heading in enumerate(header) if normalise(heading) == normalise(text)]
        if len(found) == 1:
            return found[0]
    if text.isdecimal() and 1 <= int(text) <= table.width:
        return int(text) - 1
    raise CanevasError(
        tr(
            "{parameter} is “{text}”, which names no single column. Give one of: {columns}.",
            parameter=parameter,
            text=text,
            columns=listing([*filter(None, header), *range(1, table.width + 1)]),
        )
    )


def _without_unit(heading: str) -> str:
    return " ".join(split_words(heading.split("(")[0].split("[")[0])) or heading
