"""The report of a projection's design, which compares it with the registered CRSs."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.arrays import Array
from ...core.distortion.assessment import DecisivePart, shares_within
from ...core.distortion.design import Area, Design
from ...core.distortion.families import Family
from ...core.messages import tr
from ...core.rounding import round_step
from ..crs.crs import Crs
from ..crs.registry import NEARLY_ALL
from ..reports.markup import Markup
from ..reports.page import Number, Page, fixed
from .candidates import Candidate
from .design_area import DesignArea
from .design_figures import AlterationMaps, alteration_profile
from .design_messages import place_text, polynomial_notes
from .design_parameters import add_parameters

_TOLERANCES = (20, 50, 100)  # ppm
_USELESS = 10_000  # ppm; a registered CRS that distorts more is not recommended


def design_report(
    layer: str,
    design_area: DesignArea,
    crs: Crs,
    designs: Sequence[Design],
    registered: Sequence[Candidate],
    decisive: DecisivePart | None,
    warnings: list[str],
) -> Markup:
    """The report as HTML. The first of the `designs` is the one chosen, and `crs` is its CRS.

    `registered` come best first.
    """
    area, best = design_area.samples, designs[0]
    page = Page(tr("Design of a projection"), _subject(layer, design_area, crs))
    covering = next((candidate for candidate in registered if candidate.coverage >= NEARLY_ALL), None)
    page.verdict(_verdict(design_area, best, covering), warnings)
    designed = [
        Candidate(tr("Designed: {family}", family=family.title), area.alterations(projection), alteration)
        for family, projection, alteration in designs
    ]
    maps = AlterationMaps(
        design_area, round_step(max(1.5 * best.alteration.worst, 1), (1, 1.5, 2, 3, 4, 6, 8))
    )
    _add_distortion(page, area, designed[0].ppm, maps, decisive)
    if design_area.chainage is not None:
        _add_profile(page, design_area.chainage, designed[0], covering)
    add_parameters(page, best)
    page.heading(tr("What a conformal polynomial gains"))
    for note in polynomial_notes(design_area, designs):
        page.paragraph(note)

    ranking = sorted([*designed, *registered], key=lambda candidate: candidate.rank)
    _add_ranking(page, area, ranking, designed[0])
    _add_simpler_family(page, designs)
    _add_maps(page, ranking, maps)
    page.heading(tr("For other software"))
    if proj := crs.qgis_crs.toProj():
        page.code("PROJ", proj)
    page.code("WKT2", crs.wkt)
    return page.html()


def _subject(layer: str, design_area: DesignArea, crs: Crs) -> str:
    sentences = [tr("For “{layer}”, on {crs}.", layer=layer, crs=crs.base.name)]
    if design_area.width:
        sentences.append(tr("The area is a corridor {width:g} m wide.", width=design_area.width))
    elif design_area.chainage is not None:
        sentences.append(tr("The area is the lines alone, with no width."))
    if (design_area.samples.height_factor != 1).any():
        sentences.append(tr("Distortion is measured from the ground to the grid."))
    else:
        sentences.append(tr("Distortion is measured from the ellipsoid to the grid."))
    return " ".join(sentences)


def _add_distortion(
    page: Page, area: Area, ppm: Array, maps: AlterationMaps, decisive: DecisivePart | None
) -> None:
    """Add the chosen design's shares within the tolerances, and its map with the worst points."""
    page.facts(
        {
            tr("Area within ±{tolerance} ppm", tolerance=tolerance): f"{_percent(share)} %"
            for tolerance, share in zip(_TOLERANCES, shares_within(area, ppm, _TOLERANCES))
        }
    )
    caption = tr(
        "The worst points are ringed: in red {greatest:+.1f} ppm at {first}, and in blue {least:+.1f} ppm at "
        "{second}.",
        greatest=ppm.max(),
        first=place_text(area, int(ppm.argmax())),
        least=ppm.min(),
        second=place_text(area, int(ppm.argmin())),
    )
    if decisive:
        caption += " " + tr("Orange squares mark the part that decides the result.")
    page.figure(maps.draw(ppm, small=False, outlying=decisive.points if decisive else None), caption)
    _add_legend(page, maps)


def _add_profile(page: Page, chainage: Array, chosen: Candidate, covering: Candidate | None) -> None:
    """Add the alteration along a corridor, with a registered CRS's unless that would dwarf the design's."""
    shown = [chosen]
    if covering and covering.alteration.worst < 5 * chosen.alteration.worst:
        shown.append(covering)
    page.figure(
        alteration_profile(chainage, [(each.name, each.ppm) for each in shown]),
        tr(
            "The distortion along the lines, taken end to end in the layer's order. The thickness of a "
            "curve is the range across the corridor."
        ),
    )


def _percent(share: float) -> Number:
    """A share in whole per cent. It is 100 only if nothing is left out."""
    return fixed(100 if share > 1 - 1e-9 else min(100 * share, 99), 0)


def _add_ranking(page: Page, area: Area, ranking: Sequence[Candidate], chosen: Candidate) -> None:
    page.heading(tr("Which CRS to use"))
    statistics = tr("Max. absolute"), tr("RMS"), tr("Min."), tr("Max.")
    tolerances = (f"±{tolerance} ppm" for tolerance in _TOLERANCES)
    page.table(
        [tr("Rank"), tr("CRS"), *statistics, *tolerances, tr("Same datum"), tr("Coverage (%)")],
        (_row(rank, area, candidate) for rank, candidate in enumerate(ranking, 1)),
        marked=[index for index, candidate in enumerate(ranking) if candidate is chosen],
        groups=[("", 2), (tr("Distortion (ppm)"), 4), (tr("Area within (%)"), 3), ("", 2)],
    )
    page.note(
        tr(
            "10 ppm is 1 cm/km. The registered CRSs are the best in the EPSG registry that cover the area, "
            "or a zone of it. All are evaluated over the whole area."
        )
        + " "
        + tr(
            "A projection that is registered on several datums is shown once. One that is far from "
            "conformal is left out."
        )
    )


def _row(rank: int, area: Area, candidate: Candidate) -> list[str]:
    alteration = candidate.alteration
    figures = alteration.worst, alteration.rms, alteration.least, alteration.greatest
    return [
        fixed(rank, 0),
        candidate.name,
        *(fixed(ppm, 1) for ppm in figures),
        *map(_percent, shares_within(area, candidate.ppm, _TOLERANCES)),
        tr("yes") if candidate.same_datum else tr("no"),
        fixed(100 * candidate.coverage, 0),
    ]


def _add_simpler_family(page: Page, designs: Sequence[Design]) -> None:
    """Say why the oblique Mercator was not chosen, if it has the smaller alteration."""
    best = designs[0]
    if best.family is not Family.POLYNOMIAL and any(
        other.family is Family.OBLIQUE and other.alteration.worst < best.alteration.worst for other in designs
    ):
        page.note(tr("The oblique Mercator gains under 5 % or under 1 ppm, so the simpler family is chosen."))


def _verdict(design_area: DesignArea, best: Design, covering: Candidate | None) -> str:
    text = tr(
        "The designed projection ({family}) keeps the linear distortion within {worst:.1f} ppm, which is "
        "{cm:.1f} cm/km.",
        family=best.family.title,
        worst=best.alteration.worst,
        cm=best.alteration.worst / 10,
    )
    if (beside := design_area.worst_beside(best.projection)) is not None:
        text += " " + tr(
            "At 1 km outside the area, and at the same height, it reaches {beside:.1f} ppm.", beside=beside
        )
    if covering is None or covering.alteration.worst > _USELESS:
        comparison = tr("No registered conformal CRS covers the whole area with a distortion under 1 %.")
    else:
        comparison = tr(
            "The best registered CRS is {crs}, at {worst:.1f} ppm.",
            crs=covering.name,
            worst=covering.alteration.worst,
        )
    return f"{text} {comparison}"


def _add_maps(page: Page, ranking: Sequence[Candidate], maps: AlterationMaps) -> None:
    for rank, candidate in enumerate(ranking, 1):
        worst = candidate.alteration.worst
        caption = tr("{rank}. {crs}: {worst:.1f} ppm", rank=rank, crs=candidate.name, worst=worst)
        page.figure(maps.draw(candidate.ppm, small=True), caption, small=True)
    _add_legend(page, maps)


def _add_legend(page: Page, maps: AlterationMaps) -> None:
    page.figure(
        maps.legend(), tr("Lengths are shortened in the blue areas, and lengthened in the red areas.")
    )
