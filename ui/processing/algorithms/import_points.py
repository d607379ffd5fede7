"""The algorithm canevas:importpoints."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class ImportPoints(Algorithm):
    """Imports a text file or a workbook of coordinates as a point layer."""

    key = "importpoints"
    toolbox_group = Group.COORDINATES

    def about(self) -> About:
        return About(
            tr("Import a list of points"),
            tr(
                "Reads coordinates as instruments, agencies and spreadsheets give them: either axis first, "
                "in metres or feet, in grads or in degrees, minutes and seconds. The log says how the file "
                "was understood, and warns if it could mean something else."
            ),
            tr("A line such as “007;4 300 244,860;1 062 094,681;4 574 775,629” needs only the CRS."),
            tr(
                "import, csv, text, xlsx, ods, spreadsheet, coordinates, dms, control points, pnezd, gsi, "
                "landxml, gcp"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        formats = (
            tr("Lists of points")
            + " (*.csv *.txt *.tsv *.xyz *.dat *.asc *.pts *.pos *.gsi *.xml *.points *.xlsx *.ods);;"
            + tr("All files")
            + " (*.*)"
        )
        by_name = tr(
            "The column's heading, or its number counted from 1. Needed only when the file is ambiguous."
        )
        angles = [
            tr("From the header, or else the unit of the CRS"),
            tr("Degrees"),
            tr("Grads"),
            tr("DD.MMSSs: 36.48234 is 36°48′23.4″"),
            tr("DDMMSS.s: 364823.4 is 36°48′23.4″"),
            tr("DDMM.mmm: 3648.39 is 36°48.39′"),
        ]
        orders = [
            tr("Detect from the file"),
            tr("Easting or longitude first"),
            tr("Northing or latitude first"),
        ]
        units = [tr("Detect from the file"), tr("Metres"), tr("International feet"), tr("US survey feet")]
        marks = [tr("Detect from the file"), tr("None, or a space"), tr("A comma"), tr("A point")]
        separators = [
            tr("Detect from the file"),
            tr("Semicolons"),
            tr("Tabs"),
            tr("Vertical bars"),
            tr("Commas"),
            tr("Two spaces or more"),
            tr("Every space"),
            tr("Spaces, except between words"),
            tr("Columns of fixed width"),
            tr("Spaces, except within a number or an angle after the id"),
            tr("Spaces, except within a number or an angle"),
            tr("Spaces, except within the point's name"),
        ]
        return [
            p.file(
                "INPUT",
                tr("List of points"),
                formats,
                tr(
                    "CSV, TSV, text in columns, XLSX, ODS, Leica GSI, LandXML, a drone's control points, or "
                    "the georeferencer's points."
                ),
            ),
            p.crs("CRS", tr("CRS of the coordinates"), tr("Leave it empty for a site grid."), optional=True),
            *p.advanced(
                p.choice("ANGLE_UNIT", tr("Unit of angles written as plain numbers"), angles),
                p.text("ID_COLUMN", tr("Id column"), by_name),
                p.text("X_COLUMN", tr("X column (easting or longitude)"), by_name),
                p.text("Y_COLUMN", tr("Y column (northing or latitude)"), by_name),
                p.text(
                    "Z_COLUMN",
                    tr("Z column (height)"),
                    tr("The column's heading, or its number counted from 1. Enter 0 to ignore the heights."),
                ),
                p.text(
                    "ENCODING",
                    tr("Encoding"),
                    tr("Needed for Arabic text that is not Unicode: windows-1256."),
                ),
                p.choice(
                    "THOUSANDS",
                    tr("Thousands separator"),
                    marks,
                    tr("Decides whether the comma in 1,234 marks decimals or thousands."),
                ),
                p.text("SHEET", tr("Sheet"), tr("Needed when several sheets of a workbook hold points.")),
            ),
            p.sink("OUTPUT", tr("Points"), p.POINTS),
            *p.advanced(
                _optional_choice(
                    "AXIS_ORDER",
                    tr("Order of the coordinates"),
                    orders,
                    tr("Which coordinate comes first in a row, whatever the headings say."),
                ),
                _optional_choice(
                    "LENGTH_UNIT",
                    tr("Unit of lengths"),
                    units,
                    tr(
                        "The unit of the coordinates in the file, and of heights that have no unit of their "
                        "own."
                    ),
                ),
                _optional_choice(
                    "HEIGHT_UNIT",
                    tr("Unit of heights"),
                    units,
                    tr("Needed when the heights are not in the unit of the coordinates."),
                ),
                _optional_choice(
                    "SEPARATOR",
                    tr("Separator of the columns"),
                    separators,
                    tr("Needed when a text is cut into the wrong cells."),
                ),
            ),
            *p.number_outputs(COUNT=tr("Number of points")),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.lists.options import ENUM_PARAMETERS
        from ...lists.point_lists import point_rows, read_list
        from ...styles.labels import style_named_points

        path = run.path("INPUT")
        listener = run.listener
        texts = ("ID_COLUMN", "X_COLUMN", "Y_COLUMN", "Z_COLUMN", "ENCODING", "SHEET")
        parameters: dict[str, int | str] = {name: run.text(name) for name in texts}
        for name, (_, values) in ENUM_PARAMETERS.items():
            parameters[name] = run.choice(name, range(len(values)))
        points, crs = read_list(path, run.crs("CRS"), parameters, listener.part(0.4))
        rows = point_rows(points, crs, run.outputs.holds_missing_z("OUTPUT"), listener)
        run.outputs.write_layer("OUTPUT", rows, path.stem, style_named_points)
        listener.inform(tr("Points read: {count}.", count=len(points.ids)))
        return {"COUNT": len(points.ids)}


def _optional_choice(name: str, label: str, options: list[str], help: str) -> p.Parameter:
    return p.make_optional(p.choice(name, label, options, help))
