"""canevas:importpoints"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class ImportPoints(Algorithm):
    key = "importpoints"
    subject = Group.COORDINATES

    def about(self) -> About:
        return About(
            tr("Import a list of points"),
            tr(
                "Reads coordinates as people type them, from text or a spreadsheet: decimal commas, grouped "
                "digits, grads, degrees, minutes and seconds. The log says how the file was understood."
            ),
            tr("A line such as “007;4 300 244,860;1 062 094,681;4 574 775,629” needs only the CRS."),
            tr("import, csv, text, xlsx, ods, spreadsheet, coordinates, dms, grads, control points"),
        )

    def declare(self) -> list[p.Declaration]:
        formats = (
            tr("Lists of points")
            + " (*.csv *.txt *.tsv *.xyz *.dat *.xlsx *.ods);;"
            + tr("All files")
            + " (*.*)"
        )
        by_name = tr("Its heading, or its number from 1. Needed only when the file is ambiguous.")
        angles = [tr("As the header says, else the CRS's unit"), tr("Degrees"), tr("Grads")]
        marks = [tr("As the file shows"), tr("None, or a space"), tr("A comma"), tr("A point")]
        return [
            p.file("INPUT", tr("List of points"), formats, tr("CSV, TSV, text in columns, XLSX or ODS.")),
            p.crs("CRS", tr("CRS of the coordinates")),
            *p.advanced(
                p.choice("ANGLE_UNIT", tr("Unit of bare decimal angles"), angles),
                p.text("ID_COLUMN", tr("Column of ids"), by_name),
                p.text("X_COLUMN", tr("Column of x: easting or longitude"), by_name),
                p.text("Y_COLUMN", tr("Column of y: northing or latitude"), by_name),
                p.text("Z_COLUMN", tr("Column of z or height"), by_name),
                p.text(
                    "ENCODING",
                    tr("Encoding"),
                    tr("Needed for Arabic text that is not Unicode: windows-1256."),
                ),
                p.choice(
                    "THOUSANDS",
                    tr("Mark between thousands"),
                    marks,
                    tr("Settles whether 1,234 is about one or about a thousand."),
                ),
                p.text("SHEET", tr("Sheet"), tr("Needed when several sheets of a workbook hold points.")),
            ),
            p.sink("OUTPUT", tr("Points"), p.POINTS),
            *p.numbers_out(COUNT=tr("Number of points")),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.angles import AngleUnit
        from ...layers.point_lists import Hints, point_rows, read_list
        from ...styles.labels import named_points

        path, system, listener = run.path("INPUT"), run.system("CRS"), run.listener
        hints = Hints(
            columns=tuple(run.text(f"{role}_COLUMN") for role in ("ID", "X", "Y", "Z")),
            angle_unit=run.choice("ANGLE_UNIT", (None, *AngleUnit)),
            thousands=run.choice("THOUSANDS", (None, "", ",", ".")),
            encoding=run.text("ENCODING"),
            sheet=run.text("SHEET"),
        )
        found = read_list(path, system, hints, listener.part(0.4))
        rows = point_rows(found, system, run.outputs.holds_missing_z("OUTPUT"), listener)
        run.outputs.rows("OUTPUT", rows, path.stem, named_points, listener.part().progress)
        listener.inform(tr("Points read: {count}.", count=len(found.ids)))
        return {"COUNT": len(found.ids)}
