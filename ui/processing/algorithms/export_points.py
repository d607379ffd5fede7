"""The algorithm canevas:exportpoints."""

from __future__ import annotations

from typing import TYPE_CHECKING

import qgis.core as q

from ....core.errors import CanevasError
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ....core.lists.writing.points import PointTable
    from ....core.lists.writing.text import TextFormat
    from ...crs.crs import Crs
    from ..run import Run

# The options of SEPARATOR: the separator of the columns, and the decimal mark.
_SEPARATORS = ((",", "."), (";", "."), ("\t", "."), (" ", "."), (";", ","))
_MILLIMETRE, _MOST_DECIMALS = 3, 6


class ExportPoints(Algorithm):
    """Writes a point layer as a list for a client or a data collector."""

    key = "exportpoints"
    toolbox_group = Group.COORDINATES

    def about(self) -> About:
        return About(
            tr("Export a list of points"),
            tr(
                "Writes each point's id, coordinates, height and code, rounded to the millimetre: as CSV for "
                "a spreadsheet, as plain text for a data collector, or as LandXML."
            ),
            tr("Choose “Northing or latitude first” and a .txt file to get a PNEZD list for setting out."),
            tr("export, csv, text, list, coordinates, pnezd, penzd, landxml, data collector, stakeout, dms"),
        )

    def declare(self) -> list[p.Declaration]:
        orders = [tr("Easting or longitude first"), tr("Northing or latitude first")]
        separators = [
            tr("Commas"),
            tr("Semicolons"),
            tr("Tabs"),
            tr("Spaces"),
            tr("Semicolons, with decimal commas"),
        ]
        formats = tr("CSV for a spreadsheet") + " (*.csv);;"
        formats += tr("Text for a data collector") + " (*.txt);;LandXML (*.xml)"
        integer = q.QgsProcessingParameterNumber.Type.Integer
        return [
            p.source("INPUT", tr("Points"), p.POINTS, tr("Their Z is written as the height.")),
            p.field(
                "ID_FIELD",
                tr("Id field"),
                "INPUT",
                tr("By default, a field such as id or name. If there is none, the points are numbered."),
                optional=True,
            ),
            p.crs(
                "CRS",
                tr("CRS of the coordinates"),
                tr("By default, the CRS of the layer. Points and heights are converted as by “Reproject”."),
                optional=True,
            ),
            p.choice(
                "AXIS_ORDER",
                tr("Order of the coordinates"),
                orders,
                tr("LandXML always has the northing first."),
            ),
            p.with_help(
                p.angle_unit(tr("Degrees, minutes and seconds")), tr("Used in a geographic CRS only.")
            ),
            *p.advanced(
                p.with_help(
                    q.QgsProcessingParameterNumber(
                        "DECIMALS", tr("Decimals of a metre"), integer, _MILLIMETRE, True, 0, _MOST_DECIMALS
                    ),
                    tr("3 is the millimetre. Angles and other units get as many decimals as this needs."),
                )
            ),
            p.with_help(
                q.QgsProcessingParameterField(
                    "FIELDS", tr("Other fields"), None, "INPUT", allowMultiple=True, optional=True
                ),
                tr("Written after the height. By default, a field such as code or description."),
            ),
            p.choice(
                "SEPARATOR",
                tr("Separator of the columns"),
                separators,
                tr("A spreadsheet in French expects semicolons, with decimal commas."),
            ),
            p.with_help(
                q.QgsProcessingParameterFileDestination("OUTPUT", tr("List of points"), formats),
                tr("Use .csv for a spreadsheet, .txt for a data collector, and .xml for LandXML."),
            ),
            *p.advanced(
                p.make_optional(
                    p.flag(
                        "NO_HEADINGS",
                        tr("Leave out the headings"),
                        tr("For an instrument that cannot skip the first line."),
                    )
                )
            ),
            *p.number_outputs(COUNT=tr("Number of points")),
        ]

    def execute(self, run: Run) -> Results:
        from ...crs.crs import Crs
        from ...lists.export import landxml_content, require_grid_for_landxml, text_content

        crs = run.crs("CRS") if run.crs("CRS").wkt else Crs.of(run.source("INPUT").sourceCrs())
        extension = run.outputs.path("OUTPUT").suffix.lower()
        form = _text_format(run, extension)
        is_landxml = extension in (".xml", ".landxml")
        if is_landxml:
            require_grid_for_landxml(crs)
        points = _points(run, crs)
        if is_landxml:
            content = landxml_content(points, crs, form.decimals, run.listener.part())
        else:
            content = text_content(points, crs, form, run.listener.part())
        run.outputs.write("OUTPUT", content)
        if run.integer("ANGLE_UNIT") and not crs.is_geographic:
            run.listener.warn(
                tr(
                    "`ANGLE_UNIT` is ignored, since {crs} is not geographic. Choose a geographic `CRS`.",
                    crs=crs.name,
                )
            )
        run.listener.inform(tr("Points written: {count}, in {crs}.", count=len(points.ids), crs=crs.name))
        return {"COUNT": len(points.ids)}


def _text_format(run: Run, extension: str) -> TextFormat:
    from ....core.angles import AngleUnit
    from ....core.lists.options import AxisOrder
    from ....core.lists.writing.text import TextFormat

    if extension in (".xlsx", ".xls", ".ods", ".gpkg", ".shp", ".dxf", ".gsi", ".kml", ".gpx"):
        raise CanevasError(
            tr("A list cannot be written as {extension}. Choose .csv, .txt or .xml.", extension=extension)
        )
    return TextFormat(
        *run.choice("SEPARATOR", _SEPARATORS),
        run.choice("AXIS_ORDER", list(AxisOrder)),
        run.choice("ANGLE_UNIT", (*AngleUnit, None)),
        run.integer("DECIMALS") if run.has("DECIMALS") else _MILLIMETRE,
        for_spreadsheet=extension in (".csv", ".tsv"),
        has_header=not run.flag("NO_HEADINGS"),
    )


def _points(run: Run, crs: Crs) -> PointTable:
    """The points of `INPUT` in `crs`."""
    from ...applying.reprojection import ReprojectedLayer
    from ...crs.crs import Crs
    from ...crs.operations.epochs import epoch_warnings, with_result_epoch
    from ...layers.batches import batches, require_z
    from ...lists.export import PointCollector

    source, listener = run.source("INPUT"), run.listener.part(0.7)
    source_crs = Crs.of(source.sourceCrs())
    collector = PointCollector(source, run.text("ID_FIELD"), run.field_names("FIELDS"))
    if source_crs.is_geocentric:
        require_z(source)
    if crs.wkt == source_crs.wkt:
        for features, _ in batches(source, listener.progress):
            collector.add(features)
    else:
        target = with_result_epoch(source_crs, crs)
        if target.epoch != crs.epoch:
            listener.warn_all(epoch_warnings(source_crs, crs))
        ReprojectedLayer(source, target, run.operations).write(collector, listener)
        run.warn_of_dropped_vertical_part(source, "CRS")
    points = collector.points(listener)
    if points.z is not None:
        listener.warn_all(crs.z_unit_warnings())
    return points
