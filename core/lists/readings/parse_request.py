"""What is asked of a table, with the columns that the user named found in it."""

from __future__ import annotations

from dataclasses import dataclass

from ...errors import CanevasError
from ...messages import listing, tr
from ..request import NO_COLUMN, Options, Target
from ..tables.columns import Column
from ..tables.table import Table
from ..words import words


@dataclass(frozen=True)
class ParseRequest:
    table: Table
    target: Target
    options: Options
    id: int | None
    x: int | None
    y: int | None
    z: int | None

    @classmethod
    def of(cls, table: Table, target: Target, options: Options) -> ParseRequest:
        options = options.over(table.sheet.settled)
        given = [
            _position(table, options.id, "`ID_COLUMN`"),
            _position(table, options.x, "`X_COLUMN`"),
            _position(table, options.y, "`Y_COLUMN`"),
            _position(table, None if options.z == NO_COLUMN else options.z, "`Z_COLUMN`"),
        ]
        taken = [index for index in given if index is not None]
        if len(set(taken)) < len(taken):
            raise CanevasError(
                tr("One column has two roles. Set `ID_COLUMN`, `X_COLUMN` and `Y_COLUMN` apart.")
            )
        return cls(table, target, options, *given)

    @property
    def columns(self) -> list[Column]:
        return self.table.columns

    @property
    def free_columns(self) -> list[Column]:
        """Those that may hold x and y."""
        return [column for column in self.columns if column.index not in (self.id, self.z)]


def _position(table: Table, text: str | None, parameter: str) -> int | None:
    if text is None:
        return None
    header = [heading.text for heading in table.headings]
    for spelling in (str, str.casefold, _without_unit):
        found = [index for index, heading in enumerate(header) if spelling(heading) == spelling(text)]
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
    return " ".join(words(heading.split("(")[0].split("[")[0])) or heading
