"""The report of a projection's design, which compares it with the registered CRSs."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.angles import wrap_longitude
from ...core.distortion.design import Area, Design
from ...core.messages import tr
from ...core.rounding import round_step
from ..crs.crs import Crs
from ..crs.registry import NEARLY_ALL
from ..reports.charts import alteration_map, ramp_legend
from ..reports.page import Number, Page, fixed
from .candidates import Candidate


def design_report(
    layer: str,
    area: Area,
    crs: Crs,
    designs: Sequence[Design],
    registered: Sequence[Candidate],
    warnings: list[str],
) -> str:
    """The report as HTML. `designs` and `registered` come best first. `crs` is that of the first design."""
    best = designs[0]
    if (area.height_factor != 1).any():
        level = tr("Distortion is measured from the ground to the grid.")
    else:
        level = tr("Distortion is measured from the ellipsoid to the grid.")
    page = Page(
        tr("Design of a projection"),
        tr("For “{layer}”, on {crs}.", layer=layer, crs=crs.base.name) + " " + level,
    )
    page.verdict(_verdict(best, registered), warnings)
    _add_parameters(page, best)

    designed = [
        Candidate(tr("Designed: {family}", family=family.title), projection, alteration)
        for family, projection, alteration in designs
    ]
    ranking = sorted([*designed, *registered], key=lambda candidate: candidate.rank)
    _add_ranking(page, ranking, designed[0])
    _add_maps(page, area, ranking)
    page.heading(tr("For other software"))
    page.code("PROJ", crs.qgis_crs.toProj())
    page.code("WKT2", crs.wkt)
    return page.html()


def _add_ranking(page: Page, ranking: Sequence[Candidate], chosen: Candidate) -> None:
    page.heading(tr("Which CRS to use"))
    statistics = tr("Max. absolute (ppm)"), tr("RMS (ppm)"), tr("Min. (ppm)"), tr("Max. (ppm)")
    page.table(
        [tr("Rank"), tr("CRS"), *statistics, tr("Same datum"), tr("Coverage (%)")],
        (_row(rank, candidate) for rank, candidate in enumerate(ranking, 1)),
        marked=[index for index, candidate in enumerate(ranking) if candidate is chosen],
    )
    page.note(
        tr(
            "10 ppm is 1 cm/km. The registered CRSs are the best in the EPSG registry that cover the area, "
            "or a zone of it. All are evaluated over the whole area."
        )
    )


def _row(rank: int, candidate: Candidate) -> list[str]:
    alteration = candidate.alteration
    figures = alteration.worst, alteration.rms, alteration.least, alteration.greatest
    return [
        fixed(rank, 0),
        candidate.name,
        *(fixed(ppm, 1) for ppm in figures),
        tr("yes") if candidate.same_datum else tr("no"),
        fixed(100 * candidate.coverage, 0),
    ]


def _verdict(best: Design, registered: Sequence[Candidate]) -> str:
    text = tr(
        "The designed projection ({family}) keeps the linear distortion within {worst:.1f} ppm, which is "
        "{cm:.1f} cm/km.",
        family=best.family.title,
        worst=best.alteration.worst,
        cm=best.alteration.worst / 10,
    )
    first = next((candidate for candidate in registered if candidate.coverage >= NEARLY_ALL), None)
    if first is None:
        comparison = tr("No registered CRS covers the area.")
    else:
        comparison = tr(
            "The best registered CRS is {crs}, at {worst:.1f} ppm.",
            crs=first.name,
            worst=first.alteration.worst,
        )
    return f"{text} {comparison}"


def _add_parameters(page: Page, design: Design) -> None:
    labels = {
        ("lon_0", "lonc"): tr("Longitude of the origin, from Greenwich (°)"),
        ("lat_0",): tr("Latitude of the origin (°)"),
        ("alpha",): tr("Azimuth of the central line (°)"),
        ("k", "k_0"): tr("Scale factor"),
        ("x_0",): tr("Easting of the origin (m)"),
        ("y_0",): tr("Northing of the origin (m)"),
    }
    values = design.projection.conversion().values
    rows = [(label, values[key]) for keys, label in labels.items() for key in keys if key in values]
    page.heading(tr("Parameters: {model}", model=design.family.title))
    page.table([tr("Parameter"), tr("Value")], ([label, Number(f"{value:.12g}")] for label, value in rows))


def _add_maps(page: Page, area: Area, ranking: Sequence[Candidate]) -> None:
    """Add a map of each candidate's alteration. They share one colour ramp, so that they can be compared."""
    stride = len(area.weight) // 14_000 + 1  # a small picture shows no more points than this
    drawn = area.subset((area.weight > 0) & (np.arange(len(area.weight)) % stride == 0))
    longitude, latitude = area.bounds.centre
    east = wrap_longitude(drawn.longitude - longitude) * math.cos(math.radians(latitude))
    points = east + 1j * drawn.latitude
    limit = round_step(max(2 * ranking[0].alteration.worst, 1), (1, 2, 3, 5))
    for rank, candidate in enumerate(ranking, 1):
        picture = alteration_map(points, np.nan_to_num(drawn.alterations(candidate.projection)), limit)
        worst = candidate.alteration.worst
        caption = tr("{rank}. {crs}: {worst:.1f} ppm", rank=rank, crs=candidate.name, worst=worst)
        page.figure(picture, caption, small=True)
    page.figure(
        ramp_legend(limit), tr("Lengths are shortened in the blue areas, and lengthened in the red areas.")
    )
