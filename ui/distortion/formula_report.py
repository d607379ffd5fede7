"""The report of a projection that is given by formulas."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.angles import AngleUnit
from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.formulas.analysis import Analysis
from ...core.formulas.projection import FormulaProjection
from ...core.formulas.singularities import Singularity
from ...core.messages import tr
from ..reports.markup import Markup
from ..reports.page import Number, Page, fixed
from .centres import Centres
from .formula_map import FormulaMap
from .scale_chart import scale_chart

_MOST_POINTS = 50  # of the user's, in the tables
_CHART_STEPS = 360


def verdict(analysis: Analysis) -> str:
    """A sentence that says whether the map is conformal, equal-area or neither."""
    if analysis.conformal and analysis.equal_area:
        return tr("The map is both conformal and equal-area over this extent, to the precision of the test.")
    if analysis.conformal:
        return tr("The map is conformal: it keeps angles, but not areas.")
    if analysis.equal_area:
        return tr("The map is equal-area: it keeps areas, but not angles.")
    return tr("The map is neither conformal nor equal-area.")


def extent_text(bounds: GeographicBounds) -> str:
    """The bounds, as Processing takes an extent."""
    return f"{bounds.west:.9g},{bounds.east:.9g},{bounds.south:.9g},{bounds.north:.9g} [EPSG:4326]"


def formula_report(
    projection: FormulaProjection,
    analysis: Analysis,
    drawn: FormulaMap,
    centres: Centres,
    unit: AngleUnit,
    warnings: Sequence[str],
) -> Markup:
    """The report, as an HTML page. Its angles are in `unit`."""
    page = Page(tr("Projection from formulas"), drawn.mapped.name)
    page.verdict(verdict(analysis), warnings)
    page.facts({tr("Surface"): _surface(projection), tr("Extent"): extent_text(projection.bounds)})
    for name, text in projection.formulas.items():
        page.code(name, text)
    _add_properties(page, analysis, unit)
    longitude, latitude = _table_points(centres)
    _add_points(page, projection, longitude, latitude, unit)
    _add_singular_points(page, analysis, unit)
    _add_charts(page, drawn, unit)
    return page.html()


def _surface(projection: FormulaProjection) -> str:
    radius, flattening = projection.ellipsoid.semi_major_axis, projection.ellipsoid.flattening
    if not flattening:
        return tr("Sphere, R = {radius:.12g}", radius=radius)
    return tr("Ellipsoid, a = {radius:.12g} m, 1/f = {inverse:.12g}", radius=radius, inverse=1 / flattening)


def _add_properties(page: Page, analysis: Analysis, unit: AngleUnit) -> None:
    page.heading(tr("Angles and areas"))
    if not analysis.conformal:
        text = tr(
            "Cauchy's conditions do not hold. The modulus of Beltrami's coefficient reaches {modulus:.4g}, "
            "and the angular distortion {angle:.4g}{unit}.",
            modulus=analysis.cauchy_residual,
            angle=float(unit.from_degrees(analysis.largest_angular_distortion)),
            unit=unit.symbol,
        )
    elif analysis.mirrored:
        text = tr(
            "Cauchy's conditions hold once the map is reflected: angles keep their size, and change sign."
        )
    else:
        text = tr(
            "Cauchy's conditions hold: ∂X/∂λ = ∂Y/∂L and ∂X/∂L = −∂Y/∂λ, where L is the isometric latitude. "
            "Beltrami's coefficient is 0, and at each point the scale is the same in every direction."
        )
    page.paragraph(text)
    if analysis.orthogonal:
        page.paragraph(tr("F is 0 everywhere, so meridians and parallels cross at right angles on the map."))
    else:
        page.paragraph(tr("F is not 0 everywhere, so the graticule is not orthogonal on the map."))
    least, greatest = analysis.areal_scale_range
    if analysis.constant_areal_scale:
        page.paragraph(tr("The areal scale factor is {value:.9g} everywhere.", value=greatest))
    else:
        page.paragraph(
            tr(
                "The areal scale factor ranges from {least:.7g} to {greatest:.7g}.",
                least=least,
                greatest=greatest,
            )
        )
    page.note(tr("These properties are tested with exact derivatives at sample points over the extent."))


def _table_points(centres: Centres) -> Arrays:
    """The user's first points or else nine points, from the middle of the bounds towards the north-east."""
    if centres.source is not None:
        return centres.longitude[:_MOST_POINTS], centres.latitude[:_MOST_POINTS]
    bounds = centres.lattice.bounds
    longitude, latitude = bounds.centre
    corner = longitude + bounds.width / 3, latitude + bounds.height / 3
    return GeographicBounds(longitude, latitude, *corner).lattice(3)


def _add_points(
    page: Page, projection: FormulaProjection, longitude: Array, latitude: Array, unit: AngleUnit
) -> None:
    symbol = f" ({unit.symbol.strip()})"
    position = {
        tr("Longitude") + symbol: _numbers(unit.from_degrees(longitude)),
        tr("Latitude") + symbol: _numbers(unit.from_degrees(latitude)),
    }
    x, y = projection.forward(longitude, latitude)
    form = np.array(projection.fundamental_form(longitude, latitude))
    form[1][np.abs(form[1]) < 1e-13 * (form[0] + form[2])] = 0  # the rounding error of an F that is 0
    x, y = (np.round(axis / projection.ellipsoid.semi_major_axis, 13) for axis in (x, y))
    place = {name: _numbers(axis * projection.ellipsoid.semi_major_axis) for name, axis in zip("XY", (x, y))}
    page.heading(tr("First fundamental form"))
    page.paragraph(
        tr("A small length on the map is dS² = E dφ² + 2F dφ dλ + G dλ², with φ and λ in radians.")
    )
    _add_table(page, {**position, **place, **dict(zip("EFG", map(_numbers, form)))})

    factors = projection.factors(longitude, latitude)
    azimuth = projection.principal_azimuth(longitude, latitude)
    beltrami = projection.beltrami(longitude, latitude)
    page.heading(tr("Principal directions and Beltrami's coefficient"))
    page.paragraph(
        tr(
            "The scale factor is greatest, a, and least, b, in two directions at right angles. The table "
            "gives their azimuths on the globe, and a dash where the scale is the same in every direction. "
            "Beltrami's coefficient μ has the modulus (a − b) / (a + b), unless the map is a mirror image."
        )
    )
    columns = {
        "a": _numbers(factors.largest_scale),
        "b": _numbers(factors.smallest_scale),
        tr("Azimuth of {axis}", axis="a") + symbol: _fixed(unit.from_degrees(azimuth), 4),
        tr("Azimuth of {axis}", axis="b") + symbol: _fixed(unit.from_degrees((azimuth + 90) % 180), 4),
        "Re μ": _fixed(beltrami.real, 6),
        "Im μ": _fixed(beltrami.imag, 6),
    }
    _add_table(page, {**position, **columns})


def _add_singular_points(page: Page, analysis: Analysis, unit: AngleUnit) -> None:
    page.heading(tr("Singular points"))
    if analysis.singular_lines:
        page.paragraph(tr("The singular points form curves, or are too many to list them all."))
    elif not analysis.singular_points:
        page.paragraph(tr("No singular point was found within the extent."))
    if not analysis.singular_points:
        return
    kinds = {Singularity.ZERO: tr("The Jacobian is zero"), Singularity.INFINITE: tr("The scale is infinite")}
    symbol = f" ({unit.symbol.strip()})"
    points = analysis.singular_points
    columns = {
        tr("Longitude") + symbol: _fixed(unit.from_degrees([point.longitude for point in points]), 4),
        tr("Latitude") + symbol: _fixed(unit.from_degrees([point.latitude for point in points]), 4),
        tr("Kind"): [kinds[point.kind] for point in points],
    }
    _add_table(page, columns)


def _add_charts(page: Page, drawn: FormulaMap, unit: AngleUnit) -> None:
    """Plot h and k along a meridian and a parallel, as far as the map shows them.

    They pass north-east of the middle, because many maps have no distortion along their axes.
    """
    bounds, projection = drawn.region.bounds, drawn.mapped.frame.projection
    meridian, parallel = bounds.centre[0] + bounds.width / 6, bounds.centre[1] + bounds.height / 6
    latitudes = np.linspace(bounds.south, bounds.north, _CHART_STEPS + 1)
    longitudes = np.linspace(bounds.west, bounds.east, _CHART_STEPS + 1)
    angles = [f"{float(unit.from_degrees(angle)):.6g}{unit.symbol}" for angle in (meridian, parallel)]
    page.heading(tr("Scale along a meridian and a parallel"))
    for points, along, caption in (
        ((meridian, latitudes), latitudes, tr("Along the meridian {angle}, by latitude.", angle=angles[0])),
        (
            (longitudes, parallel),
            longitudes,
            tr("Along the parallel {angle}, by longitude.", angle=angles[1]),
        ),
    ):
        factors = projection.factors(*points)
        shown = drawn.region.box.contains(*projection.forward(*points))
        h, k = (np.where(shown, scale, np.nan) for scale in (factors.meridian_scale, factors.parallel_scale))
        if np.isfinite(h + k).any():
            page.figure(scale_chart(unit.from_degrees(along), h, k, unit.symbol), caption)


def _add_table(page: Page, columns: dict[str, Sequence[str]]) -> None:
    page.table(list(columns), zip(*columns.values()))


def _numbers(values: Array) -> Sequence[str]:
    """Each value to nine significant digits, or a dash."""
    return [Number(f"{value + 0.0:.9g}" if math.isfinite(value) else "–") for value in values]


def _fixed(values: Array, decimals: int) -> Sequence[str]:
    return [fixed(float(value), decimals) for value in values]
