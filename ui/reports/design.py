"""The report of a projection's design, beside the registered CRSs."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.angles import wrap_longitude
from ...core.distortion.design import Area, Design
from ...core.messages import tr
from ...core.projections.oblique_mercator import ObliqueMercator
from ...core.rounding import round_step
from ..crs.candidates import Candidate
from ..crs.registry import NEARLY_ALL
from ..crs.system import System
from .charts import alteration_map, ramp_legend
from .page import Number, Page, fixed


def design_report(
    layer: str,
    area: Area,
    system: System,
    designs: Sequence[Design],
    registered: Sequence[Candidate],
    cautions: list[str],
) -> str:
    """`designs` and `registered` come best first, and `system` is the CRS of the first design."""
    best, on_ground = designs[0], bool((area.height_factor != 1).any())
    level = (
        tr("Alterations are from the ground to the grid.")
        if on_ground
        else tr("Alterations are from the ellipsoid to the grid.")
    )
    page = Page(
        tr("Design of a projection"),
        tr("For “{layer}”, on {crs}.", layer=layer, crs=system.base.name) + " " + level,
    )
    page.verdict(_verdict(best, registered), cautions)
    _parameters(page, best)

    ours = [
        Candidate(tr("Designed: {family}", family=d.family.title), d.projection, d.alteration)
        for d in designs
    ]
    ranking = sorted([*ours, *registered], key=lambda candidate: candidate.rank)
    page.heading(tr("Which CRS to use"))
    page.table(
        [
            tr("Rank"),
            tr("CRS"),
            tr("Worst (ppm)"),
            tr("RMS (ppm)"),
            tr("Least (ppm)"),
            tr("Greatest (ppm)"),
            tr("Same datum"),
            tr("Covers (%)"),
        ],
        (
            [
                fixed(rank, 0),
                name,
                *(fixed(v, 1) for v in (a.worst, a.rms, a.least, a.greatest)),
                tr("yes") if same else tr("no"),
                fixed(100 * share, 0),
            ]
            for rank, (name, _, a, same, share) in enumerate(ranking, 1)
        ),
        marked=[index for index, candidate in enumerate(ranking) if candidate is ours[0]],
    )
    page.note(
        tr(
            "10 ppm is 1 cm/km. The registered CRSs are the best of EPSG's that cover the area, or a zone "
            "of it. All are measured over the whole area."
        )
    )
    _maps(page, area, ranking)
    page.heading(tr("For other software"))
    page.code("PROJ", system.crs.toProj())
    page.code("WKT2", system.wkt)
    return page.html()


def _verdict(best: Design, registered: Sequence[Candidate]) -> str:
    text = tr(
        "The designed projection ({family}) keeps every length within {worst:.1f} ppm, which is {cm:.1f} "
        "cm/km.",
        family=best.family.title,
        worst=best.alteration.worst,
        cm=best.alteration.worst / 10,
    )
    first = next((candidate for candidate in registered if candidate.share >= NEARLY_ALL), None)
    if first is None:
        return text + " " + tr("No registered CRS covers the area.")
    return (
        text
        + " "
        + tr(
            "The best registered CRS is {crs}, at {worst:.1f} ppm.",
            crs=first.name,
            worst=first.alteration.worst,
        )
    )


def _parameters(page: Page, design: Design) -> None:
    projection = design.projection
    rows = [
        (tr("Longitude of the origin, from Greenwich (°)"), projection.central_meridian),
        (tr("Latitude of the origin (°)"), projection.origin_latitude),
        *(
            [(tr("Azimuth of the central line (°)"), projection.azimuth)]
            if isinstance(projection, ObliqueMercator)
            else []
        ),
        (tr("Scale factor"), projection.scale),
        (tr("Easting of the origin (m)"), projection.false_easting),
        (tr("Northing of the origin (m)"), projection.false_northing),
    ]
    page.heading(tr("Parameters: {model}", model=design.family.title))
    page.table([tr("Parameter"), tr("Value")], ([label, Number(f"{value:.12g}")] for label, value in rows))


def _maps(page: Page, area: Area, ranking: Sequence[Candidate]) -> None:
    """On one ramp, so that they compare at a glance."""
    drawn = area.subset(
        (area.share > 0) & (np.arange(len(area.share)) % (len(area.share) // 14_000 + 1) == 0)
    )
    longitude, latitude = area.window.centre
    places = (
        wrap_longitude(drawn.longitude - longitude) * math.cos(math.radians(latitude)) + 1j * drawn.latitude
    )
    limit = round_step(max(2 * ranking[0].alteration.worst, 1), (1, 2, 3, 5))
    for rank, candidate in enumerate(ranking, 1):
        picture = alteration_map(places, np.nan_to_num(drawn.alterations(candidate.projection)), limit)
        page.figure(picture, f"{rank}. {candidate.name}: {candidate.alteration.worst:.1f} ppm", small=True)
    page.figure(ramp_legend(limit), tr("Blue shortens lengths, and red lengthens them."))
