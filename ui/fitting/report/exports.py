"""The report's section that gives the transformation in the formats of other software."""

from __future__ import annotations

from typing import NamedTuple

from ....core.messages import tr
from ...crs.operations.export_formats import CrsText
from ...reports.page import Page


class Exports(NamedTuple):
    """A transformation in the formats of other software. Each is None if that format cannot express it."""

    pipeline: str | None  # for PROJ
    wkt: str | None  # a WKT2 coordinate operation
    towgs84: str | None = None
    pipeline_2d: str | None = None  # for coordinates without a height
    crs: CrsText | None = None  # a CRS that contains the transformation


def write_exports(page: Page, exports: Exports) -> None:
    """Write each format that exists as a block of text to copy."""
    pipeline, wkt, towgs84, pipeline_2d, crs = exports
    page.heading(tr("For other software"))
    if crs:
        page.paragraph(crs.remark)
        if crs.wkt:
            page.code(tr("The CRS, as WKT2"), crs.wkt)
        if crs.proj:
            page.code(tr("The CRS, as a PROJ string"), crs.proj)
    if pipeline is None:
        page.paragraph(no_pipeline_message())
    else:
        page.code(tr("PROJ pipeline (x first, in the units of each CRS)"), pipeline)
        if "+proj=horner" in pipeline:  # older versions insist on a second polynomial for the inverse
            page.paragraph(tr("This pipeline needs PROJ 9.1 or later. Canevas applies it with any version."))
    if pipeline_2d and pipeline_2d != pipeline:
        page.code(
            tr(
                "PROJ pipeline for coordinates without a height (the height of the control points is assumed)"
            ),
            pipeline_2d,
        )
    if towgs84:
        page.code(tr("To WGS 84, in the position vector convention"), towgs84)
    if wkt:
        page.code("WKT2", wkt)


def no_pipeline_message() -> str:
    """The message for a transformation that PROJ cannot express."""
    return tr("PROJ cannot express this transformation, so there is no pipeline. Apply it with Canevas.")
