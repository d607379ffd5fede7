"""The report of a projection's design, which compares it with the registered CRSs."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...core.angles import wrap_longitude
from ...core.arrays import Array
from ...core.distortion.assessment import DecisivePart, shares_within
from ...core.distortion.design import Area, Design
from ...core.distortion.families import Family
from ...core.messages import length, tr
from ...core.projections.polynomial import PolynomialProjection
from ...core.rounding import round_step
from ..crs.crs import Crs
from ..crs.registry import NEARLY_ALL
from ..reports.page import Number, Page, fixed
from .candidates import Candidate, is_worth_it
from .design_area import Territory
from .design_figures import AlterationMaps, alteration_profile

_TOLERANCES = (20, 50, 100)  # ppm
_USELESS = 10_000  # ppm; a registered CRS that distorts more is not recommended
_NOTICEABLE = 5  # ppm, by which the alteration must grow beside a line to deserve a warning


def design_report(
    layer: str,
    territory: Territory,
    crs: Crs,
    designs: Sequence[Design],
    registered: Sequence[Candidate],
    decisive: DecisivePart | None,
    warnings: list[str],
) -> str:
    """The report as HTML. The first of the `designs` is the one chosen, and `crs` is its CRS.

    `registered` come best first.
    """
    area, best = territory.area, designs[0]
    page = Page(tr("Design of a projection"), _subject(layer, territory, crs))
    covering = next((candidate for candidate in registered if candidate.coverage >= NEARLY_ALL), None)
    page.verdict(_verdict(territory, best, covering), warnings)
    designed = [
        Candidate(tr("Designed: {family}", family=family.title), projection, alteration)
        for family, projection, alteration in designs
    ]
    maps = AlterationMaps(territory, round_step(max(1.5 * best.alteration.worst, 1), (1, 1.5, 2, 3, 4, 6, 8)))
    _add_distortion(page, area, best, maps, decisive)
    if territory.chainage is not None:
        _add_profile(page, area, territory.chainage, designed[0], covering)
    _add_parameters(page, best)
    _add_polynomial(page, territory, designs)

    ranking = sorted([*designed, *registered], key=lambda candidate: candidate.rank)
    _add_ranking(page, area, ranking, designed[0])
    _add_simpler_family(page, designs)
    _add_maps(page, area, ranking, maps)
    page.heading(tr("For other software"))
    if proj := crs.qgis_crs.toProj():
        page.code("PROJ", proj)
    page.code("WKT2", crs.wkt)
    return page.html()


def decisive_part_warning(area: Area, decisive: DecisivePart) -> str:
    """The warning that a tiny share of the area decides the design."""
    return tr(
        "Less than {share:.1f} % of the area decides this result. Without that part, whose worst point is at "
        "{place}, the distortion could be kept within {worst:.1f} ppm. If you do not need it, remove it from "
        "the layer and run again.",
        share=math.floor(1000 * decisive.share + 1) / 10,
        place=_place(area, decisive.worst_point),
        worst=decisive.without.alteration.worst,
    )


def beside_line_warnings(territory: Territory, design: Design) -> list[str]:
    """A warning if lines were given no width, and the alteration doubles within 1 km of them.

    Any family can do this: it offsets a climb along the line with a scale that also changes across it.
    """
    beside, worst = territory.worst_beside(design.projection), design.alteration.worst
    if territory.width or beside is None or beside <= max(2 * worst, worst + _NOTICEABLE):
        return []
    return [
        tr(
            "The {worst:.1f} ppm hold on the lines alone: 1 km beside them, the distortion reaches "
            "{beside:.1f} ppm. Give `WIDTH`, to cover all the ground that you will survey.",
            worst=worst,
            beside=beside,
        )
    ]


def polynomial_limits(projection: PolynomialProjection) -> str:
    """The text that says where a polynomial's CRS is valid, and which formats can hold it."""
    return tr(
        "This CRS is meant for the area alone: its distortion grows quickly outside. It gives no coordinates "
        "more than about {distance} east, west, north or south of its origin. A GeoPackage, FlatGeobuf, a "
        "QGIS project and a user CRS can hold it, with PROJ 9.1 or later. A GeoTIFF needs its .aux.xml file. "
        "A Shapefile, GeoJSON, GML and MapInfo cannot hold it. It has no PROJ "
        "string and no EPSG method, so field controllers and software without PROJ will not read it.",
        distance=length(projection.half_side),
    )


def _subject(layer: str, territory: Territory, crs: Crs) -> str:
    sentences = [tr("For “{layer}”, on {crs}.", layer=layer, crs=crs.base.name)]
    if territory.width:
        sentences.append(tr("The area is a corridor {width:g} m wide.", width=territory.width))
    elif territory.chainage is not None:
        sentences.append(tr("The area is the lines alone, with no width."))
    if (territory.area.height_factor != 1).any():
        sentences.append(tr("Distortion is measured from the ground to the grid."))
    else:
        sentences.append(tr("Distortion is measured from the ellipsoid to the grid."))
    return " ".join(sentences)


def _place(area: Area, index: int) -> str:
    longitude = float(wrap_longitude(area.longitude[index]))
    return tr(
        "longitude {longitude:.3f}°, latitude {latitude:.3f}°",
        longitude=longitude,
        latitude=area.latitude[index],
    )


def _add_distortion(
    page: Page, area: Area, best: Design, maps: AlterationMaps, decisive: DecisivePart | None
) -> None:
    """Add the chosen design's shares within the tolerances, and its map with the worst points."""
    ppm = area.alterations(best.projection)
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
        first=_place(area, int(ppm.argmax())),
        least=ppm.min(),
        second=_place(area, int(ppm.argmin())),
    )
    if decisive:
        caption += " " + tr("Orange squares mark the part that decides the result.")
    page.figure(maps.draw(ppm, small=False, outlying=decisive.points if decisive else None), caption)
    _add_legend(page, maps)


def _add_profile(
    page: Page, area: Area, chainage: Array, chosen: Candidate, covering: Candidate | None
) -> None:
    """Add the alteration along a corridor, with a registered CRS's unless that would dwarf the design's."""
    shown = [chosen]
    if covering and covering.alteration.worst < 5 * chosen.alteration.worst:
        shown.append(covering)
    page.figure(
        alteration_profile(chainage, [(each.name, area.alterations(each.projection)) for each in shown]),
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
        *map(_percent, shares_within(area, area.alterations(candidate.projection), _TOLERANCES)),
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


def _add_polynomial(page: Page, territory: Territory, designs: Sequence[Design]) -> None:
    """Add what the conformal polynomial gains over the preferred design of another family."""
    page.heading(tr("What a conformal polynomial gains"))
    polynomial = next((each for each in designs if each.family is Family.POLYNOMIAL), None)
    classical = next((each for each in designs if each.family is not Family.POLYNOMIAL), None)
    if polynomial is None or not isinstance(polynomial.projection, PolynomialProjection):
        page.paragraph(tr("The area is too large for a conformal polynomial."))
        return
    if classical:
        comparison = tr(
            "A polynomial of degree {degree} keeps the distortion within {worst:.1f} ppm, against "
            "{other:.1f} ppm ({family}).",
            degree=polynomial.projection.degree,
            worst=polynomial.alteration.worst,
            other=classical.alteration.worst,
            family=classical.family.title,
        )
        if is_worth_it(polynomial, classical):
            gain = 100 * (1 - polynomial.alteration.worst / classical.alteration.worst)
            advice = tr("That is a gain of {gain:.0f} %.", gain=gain)
        else:
            advice = tr("That is no real gain, so the simpler family is the better choice.")
        page.paragraph(f"{comparison} {advice}")
        beside, other = (territory.worst_beside(each.projection) for each in (polynomial, classical))
        if beside is not None and other is not None:
            page.paragraph(
                tr(
                    "At 1 km outside the area, the polynomial reaches {beside:.1f} ppm, against {other:.1f} "
                    "ppm.",
                    beside=beside,
                    other=other,
                )
            )
    if polynomial is designs[0]:
        page.paragraph(polynomial_limits(polynomial.projection))
    elif classical and is_worth_it(polynomial, classical):
        page.note(
            tr(
                "To get it, choose it as the projection family. Its CRS is valid only near the area, and a "
                "Shapefile, GeoJSON or a field controller cannot hold it."
            )
        )


def _verdict(territory: Territory, best: Design, covering: Candidate | None) -> str:
    text = tr(
        "The designed projection ({family}) keeps the linear distortion within {worst:.1f} ppm, which is "
        "{cm:.1f} cm/km.",
        family=best.family.title,
        worst=best.alteration.worst,
        cm=best.alteration.worst / 10,
    )
    if (beside := territory.worst_beside(best.projection)) is not None:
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


def _add_parameters(page: Page, design: Design) -> None:
    labels = {
        ("lon_0", "lonc"): tr("Longitude of the origin, from Greenwich (°)"),
        ("lat_0",): tr("Latitude of the origin (°)"),
        ("alpha",): tr("Azimuth of the central line (°)"),
        ("k", "k_0"): tr("Scale factor"),
        ("x_0",): tr("Easting of the origin (m)"),
        ("y_0",): tr("Northing of the origin (m)"),
    }
    projection = design.projection
    if isinstance(projection, PolynomialProjection):
        values = {
            "lon_0": projection.base.central_meridian,
            "lat_0": projection.base.origin_latitude,
            "x_0": projection.false_easting,
            "y_0": projection.false_northing,
        }
    else:
        values = dict(projection.conversion().values)
    rows = [(label, values[key]) for keys, label in labels.items() for key in keys if key in values]
    page.heading(tr("Parameters: {model}", model=design.family.title))
    page.table([tr("Parameter"), tr("Value")], ([label, Number(f"{value:.12g}")] for label, value in rows))
    if isinstance(projection, PolynomialProjection):
        _add_coefficients(page, projection)


def _add_coefficients(page: Page, projection: PolynomialProjection) -> None:
    page.paragraph(
        tr(
            "N + iE = N₀ + iE₀ + Σ cₖ (n + ie)ᵏ, in metres. N₀ and E₀ are the northing and the easting of "
            "the origin. n and e are those of a transverse Mercator on that origin, with a scale factor of 1."
        )
    )
    page.table(
        ["k", tr("Real part"), tr("Imaginary part")],
        (
            [fixed(power, 0), Number(f"{value.real:.15g}"), Number(f"{value.imag:.15g}")]
            for power, value in enumerate(projection.coefficients, 1)
        ),
    )


def _add_maps(page: Page, area: Area, ranking: Sequence[Candidate], maps: AlterationMaps) -> None:
    for rank, candidate in enumerate(ranking, 1):
        worst = candidate.alteration.worst
        caption = tr("{rank}. {crs}: {worst:.1f} ppm", rank=rank, crs=candidate.name, worst=worst)
        page.figure(maps.draw(area.alterations(candidate.projection), small=True), caption, small=True)
    _add_legend(page, maps)


def _add_legend(page: Page, maps: AlterationMaps) -> None:
    page.figure(
        maps.legend(), tr("Lengths are shortened in the blue areas, and lengthened in the red areas.")
    )
