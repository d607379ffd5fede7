"""The section that gives a transformation to other software."""

from __future__ import annotations

from ....core.messages import tr
from ...crs.operations.export_formats import CrsText
from ...reports.page import Page


def ready_to_copy(
    page: Page,
    pipeline: str | None,
    wkt: str | None,
    towgs84: str | None = None,
    pipeline_2d: str | None = None,
    crs: CrsText | None = None,
) -> None:
    page.heading(tr("For other software"))
    if crs:
        _crs_to_copy(page, crs)
    if pipeline is None:
        page.paragraph(no_pipeline())
    else:
        page.code(tr("PROJ pipeline: x first, in the CRSs' own units"), pipeline)
        if "+proj=horner" in pipeline:  # older versions insist on a second polynomial for the inverse
            page.paragraph(tr("This pipeline needs PROJ 9.1 or later. Canevas applies it with any version."))
    if pipeline_2d and pipeline_2d != pipeline:
        page.code(
            tr("The same for coordinates without a height, which enter at that of the control points"),
            pipeline_2d,
        )
    if towgs84:
        page.code(tr("To WGS 84, in the position vector convention"), towgs84)
    if wkt:
        page.code("WKT2", wkt)


def _crs_to_copy(page: Page, crs: CrsText) -> None:
    page.paragraph(crs.remark)
    if crs.wkt:
        page.code(tr("The CRS, as WKT2"), crs.wkt)
    if crs.proj:
        page.code(tr("The CRS, as a PROJ string"), crs.proj)


def no_pipeline() -> str:
    return tr("PROJ cannot express this transformation, so there is no pipeline. Apply it with Canevas.")
