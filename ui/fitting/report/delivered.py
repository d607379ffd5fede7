"""What the report of a delivery says of the files that go with it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ....core.messages import tr
from ...crs.crs import Crs
from ...reports.page import MOST_ROWS, Page, fixed


class AreaTable(NamedTuple):
    """The parcels of one layer, each with a name and a value for each of the `headings`. NaN is unknown."""

    file: str  # the name of the file that lists them all
    headings: list[str]
    rows: list[tuple[str, list[float]]]


class Delivered(NamedTuple):
    """The files that go with a report. `crs` is theirs, or None if it is the target's."""

    crs: Crs | None
    files: Mapping[str, str]  # what each is, by its name
    areas: Sequence[AreaTable]
    warnings: Sequence[str]
    notes: Sequence[str] = ()  # they follow the verdict

    def facts(self, target: Crs) -> dict[str, str]:
        """The lines that the title block gains."""
        facts = {}
        if self.crs:
            facts[tr("Coordinates in this report")] = target.name
            facts[tr("Coordinates in the delivered files")] = self.crs.name
        if count := sum(len(table.rows) for table in self.areas):
            facts[tr("Parcels")] = tr("{count}, with their areas in the annex", count=count)
        return facts

    def write(self, page: Page) -> None:
        """Write the list of the files, and the areas of the parcels."""
        page.heading(tr("Delivered files"))
        page.table([tr("File"), tr("Content")], self.files.items())
        for table in self.areas:
            page.heading(tr("Areas of the parcels"))
            rows = ([name, *(fixed(value, 2) for value in values)] for name, values in table.rows[:MOST_ROWS])
            page.table([tr("Parcel"), *table.headings], rows)
            page.note(tr("{file} lists every parcel, with its corners.", file=table.file))
