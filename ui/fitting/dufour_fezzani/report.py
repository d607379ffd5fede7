"""The report of a comparison of two computations of a network."""

from __future__ import annotations

import numpy as np

from ....core.angles import DEGREE, wrap_longitude
from ....core.arrays import Array
from ....core.bounds import GeographicBounds
from ....core.fitting.dufour_fezzani.model import DufourFezzaniModel, Expansion
from ....core.fitting.fit import Fit
from ....core.fitting.verdict import notes, verdict
from ....core.messages import length, tr
from ...reports.page import Number, Page, fixed
from ..points.pairs import Pairs
from ..report.residuals import write_point_table, write_residuals
from ..report.signing import describe_layers
from ..report.statistics import write_parameter_table, write_statistics

_TERMS = {(0, 0): "1", (1, 0): "ζ", (2, 0): "ζ²", (0, 1): "ζ*", (1, 1): "ζ·ζ*", (0, 2): "ζ*²"}


def network_report(
    pairs: Pairs, fit: Fit, model: DufourFezzaniModel, azimuth_changes: Array, warnings: list[str]
) -> str:
    """The report, as one HTML document. The changes of Laplace azimuths are in arc-seconds."""
    page = Page(tr("Comparison of two networks"), describe_layers(pairs))
    page.verdict(verdict(fit), warnings)
    for note in notes(fit):
        page.note(note)
    page.heading(tr("Parameters: {model}", model=model.title))
    page.paragraph(
        tr(
            "The parameters transform the source to the target. The polar rotation Ω is added to every "
            "longitude."
        )
    )
    labels = {**{f"t{axis}": (f"T{axis.upper()} (m)", 4) for axis in "xyz"}, "omega": ("Ω (″)", 5)}
    estimates = fit.estimates
    write_parameter_table(page, fit, estimates, labels)
    write_statistics(page, fit, estimates, [labels[name][0].split()[0] for name in estimates.values])
    longitude, latitude, _ = pairs.crss[0].to_geodetic(*pairs.source.T)
    _write_expansion(page, pairs, fit, longitude, latitude)
    page.heading(tr("Change of Laplace azimuths"))
    page.paragraph(
        tr(
            "An azimuth changes by dλ·sin φ: from {least}″ to {most}″ over the points. Of that, the polar "
            "rotation gives Ω·sin φ = {turn}″ at their mean latitude.",
            least=fixed(azimuth_changes.min(), 4),
            most=fixed(azimuth_changes.max(), 4),
            turn=fixed(fit.transformation.rotation.z * np.sin(latitude.mean() * DEGREE), 4),
        )
    )
    write_residuals(page, fit, model.points.target_plan())
    write_point_table(page, fit)
    return page.html()


def _write_expansion(page: Page, pairs: Pairs, fit: Fit, longitude: Array, latitude: Array) -> None:
    """Write dλ + i·dL as a polynomial in ζ = λ + iL about the network's centre (L: isometric latitude)."""
    source, target = (crs.earth_frame().ellipsoid for crs in pairs.crss)
    centre_longitude, centre_latitude = GeographicBounds.around(longitude, latitude).centre
    expansion = Expansion.about(centre_longitude, centre_latitude, fit.transformation, source, target)
    isometric = source.isometric_latitude(latitude) - source.isometric_latitude(centre_latitude)
    zeta = wrap_longitude(longitude - centre_longitude) * DEGREE + 1j * isometric
    parallel_radius = source.parallel_radius(latitude)
    page.heading(tr("Second-degree complex polynomial"))
    page.paragraph(
        tr(
            "dλ + i·dL is the sum of these terms, in radians. ζ is λ + iL counted from the network's centre "
            "(longitude {longitude:.5f}°, latitude {latitude:.5f}°), and ζ* is its conjugate.",
            longitude=float(wrap_longitude(np.array(centre_longitude))),
            latitude=centre_latitude,
        )
    )
    page.table(
        [tr("Term"), tr("Part"), tr("Real"), tr("Imaginary")],
        (
            [
                symbol,
                tr("non-conformal") if powers[1] else tr("conformal"),
                Number(f"{expansion.coefficients[powers].real:.6e}"),
                Number(f"{expansion.coefficients[powers].imag:.6e}"),
            ]
            for powers, symbol in _TERMS.items()
        ),
    )
    page.paragraph(
        tr(
            "Over the points the conformal part reaches {conformal}, and the non-conformal part {other}.",
            conformal=length(float(np.max(parallel_radius * np.abs(expansion.conformal(zeta))))),
            other=length(float(np.max(parallel_radius * np.abs(expansion.non_conformal(zeta))))),
        )
    )
