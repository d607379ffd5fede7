"""The parameters of a designed projection, as a section of its report."""

from __future__ import annotations

from ...core.distortion.design import Design
from ...core.messages import tr
from ...core.projections.polynomial import PolynomialProjection
from ..reports.page import Number, Page, fixed


def add_parameters(page: Page, design: Design) -> None:
    """Add the table of a design's parameters, and of its coefficients if it is a polynomial."""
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
