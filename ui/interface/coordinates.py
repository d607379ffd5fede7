"""The algorithms that read and convert coordinates."""

from __future__ import annotations

from typing import Any

from ...core.messages import tr
from . import parameters as p
from .algorithm import About, Algorithm, Group


class ImportPoints(Algorithm):
    key, module, subject = "importpoints", "import_points", Group.COORDINATES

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

    def declare(self) -> list[Any]:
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


class Reproject(Algorithm):
    key, module, subject = "reproject", "reproject", Group.COORDINATES

    def about(self) -> About:
        return About(
            tr("Reproject"),
            tr(
                "Converts a layer between Lambert, UTM, geographic or any other coordinates, the Tunisian "
                "Mining Grid included. Across datums it uses the project's operation, and says how good "
                "that is."
            ),
            tr("Choose a layer in Lambert Nord and “The data's UTM zone” to get UTM 32N on the same datum."),
            tr("reproject, convert, crs, lambert, utm, grads, mining grid, tunisia"),
        )

    def declare(self) -> list[Any]:
        zones = [
            tr("The target CRS"),
            tr("The data's UTM zone, on its own datum"),
            tr("The data's Lambert Tunisie zone"),
        ]
        return [
            p.source("INPUT", tr("Input layer"), p.ANY),
            p.crs(
                "TARGET_CRS", tr("Target CRS"), tr("Not needed when a zone is chosen below."), optional=True
            ),
            p.choice("ZONE", tr("Reproject to"), zones, tr("A zone is chosen by the centre of the data.")),
            p.sink("OUTPUT", tr("Reprojected")),
            *p.texts_out(CRS=tr("Output CRS"), OPERATION=tr("Operation and its accuracy")),
        ]


class AddCoordinates(Algorithm):
    key, module, subject = "addcoordinates", "add_coordinates", Group.COORDINATES

    def about(self) -> About:
        return About(
            tr("Add coordinates"),
            tr(
                "Adds grid, geographic and geocentric coordinates to points, with the scale and the "
                "convergence there."
            ),
            tr("Choose Lambert Nord and grads to list control points as a Tunisian record sheet does."),
            tr(
                "coordinates, attributes, longitude, latitude, geocentric, dms, grads, scale factor, "
                "convergence"
            ),
        )

    def declare(self) -> list[Any]:
        return [
            p.source(
                "INPUT",
                tr("Points"),
                p.POINTS,
                tr("Z is taken as the ellipsoidal height, and as 0 where there is none."),
            ),
            p.crs(
                "CRS",
                tr("CRS of the coordinates"),
                tr("By default the layer's. The geometry does not change."),
                optional=True,
            ),
            p.angle_unit(tr("Degrees, minutes and seconds, as text")),
            p.sink("OUTPUT", tr("Points with coordinates"), p.POINTS),
        ]
