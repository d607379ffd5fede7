"""The algorithm canevas:importobservations."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class ImportObservations(Algorithm):
    """Imports a field book as the table of observations."""

    key = "importobservations"
    toolbox_group = Group.SURVEY

    def about(self) -> About:
        return About(
            tr("Import a field book"),
            tr(
                "Reads the sights of a total station, or a levelling book, into the table that “Adjust a "
                "traverse or a network” takes. It takes the mean of two faces and of repeated sights, and "
                "warns of those that disagree."
            ),
            tr("Give a Leica GSI file, or a text with the headings “Station, Target, Hz, V, SD, hi, ht”."),
            tr(
                "import, field book, observations, gsi, leica, total station, levelling, traverse, faces, "
                "rounds"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        formats = (
            tr("Field books") + " (*.gsi *.csv *.txt *.tsv *.dat *.xlsx *.ods);;" + tr("All files") + " (*.*)"
        )
        return [
            p.file(
                "INPUT", tr("Field book"), formats, tr("Leica GSI-8 or GSI-16, or a table with headings.")
            ),
            p.choice(
                "ANGLE_UNIT",
                tr("Angle unit"),
                [tr("Degrees"), tr("Grads"), tr("DD.MMSSs in the book, degrees in the table")],
                tr(
                    "The unit of the table's angles, and of the book's if it states none. Angles in another "
                    "stated unit, as in a GSI file, are converted."
                ),
            ),
            *p.advanced(
                p.text(
                    "STATION_CODE",
                    tr("Code of a station in GSI"),
                    tr("Needed when the code blocks that start a station have an unusual code."),
                ),
                p.text(
                    "ENCODING",
                    tr("Encoding"),
                    tr("Needed for Arabic text that is not Unicode: windows-1256."),
                ),
                p.text("SHEET", tr("Sheet"), tr("Needed when a workbook has several sheets.")),
            ),
            p.sink("OUTPUT", tr("Observations"), p.TABLE),
            *p.number_outputs(COUNT=tr("Number of rows")),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.field_books.reader import BookOptions
        from ....core.lists.angles import Notation
        from ...lists.field_book import observation_rows, read_field_book

        path = run.path("INPUT")
        notation = run.choice("ANGLE_UNIT", (Notation.DEGREES, Notation.GRADS, Notation.DD_MMSS))
        options = BookOptions(notation, run.text("ENCODING"), run.text("STATION_CODE"))
        sights = read_field_book(path, options, run.text("SHEET"), run.listener.part(0.6))
        run.outputs.write_layer(
            "OUTPUT", observation_rows(sights, options.unit), path.stem, lambda layer: None
        )
        return {"COUNT": len(sights)}
