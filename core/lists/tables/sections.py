"""Matching of the columns of two tables in one listing, such as its control points and its detail points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..cells import trim_cells
from ..headings import IDENTIFIER, Heading


@dataclass(frozen=True)
class ColumnMatch:
    """Where the columns of the main table stand in another."""

    headings: Sequence[Heading]  # of the other table
    sources: list[int | None]  # for each column of the main table, its index in the other

    def rearrange(self, cells: list[str], separator: str) -> list[str]:
        """A row of the other table, as the main table would have it."""
        last = len(self.headings) - 1
        if not self.headings[last].axes and not self.headings[last].is_height:  # a text may run on
            cells = [*cells[:last], separator.join(cells[last:])]
        placed = [cells[index] if index is not None and index < len(cells) else "" for index in self.sources]
        return trim_cells(placed + cells[last + 1 :])

    def lost_headings(self, cells: list[str]) -> list[str]:
        """The headings of the cells of such a row that have no column in the main table."""
        filled = (index for index, cell in enumerate(cells[: len(self.headings)]) if cell)
        return [self.headings[index].text or str(index + 1) for index in filled if index not in self.sources]


def match_columns(
    main: Sequence[Heading], other: Sequence[Heading], xy: tuple[int, int], id_column: int | None
) -> ColumnMatch | None:
    """Match two tables by their headings. `xy` and `id_column` are indices in the main one.

    Returns None unless the other table has the same coordinates, in the same order and units.
    """
    sources: list[int | None] = []
    for index, heading in enumerate(main):
        free = [place for place in range(len(other)) if place not in sources]
        same = [place for place in free if other[place].text.casefold() == heading.text.casefold()]
        same += [place for place in free if _hold_the_same(heading, other[place], index == id_column)]
        sources.append(next(iter(same), None))
    x, y = (sources[index] for index in xy)
    if x is None or y is None or (x < y) != (xy[0] < xy[1]):
        return None
    return ColumnMatch(other, sources)


def _hold_the_same(one: Heading, other: Heading, is_id: bool) -> bool:
    if is_id:
        return other.denotes(*IDENTIFIER) and not other.axes and not other.mentions("other")
    if one.is_height and other.is_height:
        return one.height_kind is other.height_kind and one.length_unit is other.length_unit
    return bool(one.axes) and one.is_equivalent(other)
