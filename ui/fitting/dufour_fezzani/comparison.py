"""Two computations of one network, compared from their plan coordinates, and the report of it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....core.angles import DEGREE, wrap_longitude
from ....core.arrays import Array
from ....core.bounds import GeographicBounds
from ....core.fitting.datum.points import DatumPoints
from ....core.fitting.datum.shift_grid import DatumShift
from ....core.fitting.dufour_fezzani.model import DufourFezzaniModel, Expansion, laplace_change
from ....core.fitting.engine import adjust
from ....core.fitting.fit import Fit
from ....core.fitting.kinds import DufourFezzaniKind
from ....core.fitting.verdict import notes, verdict, warnings
from ....core.messages import length, tr
from ...layers.fields import Column
from ...layers.sink import LayerContent, Values
from ...listener import Listener
from ...reports.markup import Markup
from ...reports.page import Number, Page, fixed
from ..mistakes import misplaced_layer_warnings
from ..points.pairs import Pairs
from ..report.points import write_point_table, write_point_tests, write_points_left_out
from ..report.residuals import fit_vectors, write_distribution, write_residuals
from ..report.signing import describe_layers
from ..report.statistics import write_parameter_table, write_statistics
from ..residual_layer import outlier_column, point_rows

_TERMS = {(0, 0): "1", (1, 0): "ζ", (2, 0): "ζ²", (0, 1): "ζ*", (1, 1): "ζ·ζ*", (0, 2): "ζ*²"}


@dataclass(frozen=True, eq=False)
class Comparison:
    """The fitted difference between two computations of a network."""

    pairs: Pairs
    model: DufourFezzaniModel
    fit: Fit
    observed: Array  # target less source, east and north in metres
    azimuth_changes: Array  # the changes of Laplace azimuths, in arc-seconds

    def differences(self) -> LayerContent:
        """A feature at each target point, with its difference, residual and change of azimuth."""
        columns: dict[Column, Values] = {
            Column("d_east", tr("Target minus source, east (m)")): self.observed[:, 0],
            Column("d_north", tr("Target minus source, north (m)")): self.observed[:, 1],
            Column("v_east", tr("Residual east (m)")): self.fit.residuals[:, 0],
            Column("v_north", tr("Residual north (m)")): self.fit.residuals[:, 1],
            Column("d_azimuth", tr("Change of Laplace azimuth (arc-seconds)")): self.azimuth_changes,
            **outlier_column(self.fit.outliers),
        }
        return point_rows(self.pairs.ids, self.pairs.crss[1], self.pairs.target, columns)

    def report(self, warnings: list[str]) -> Markup:
        """The report, as one HTML document."""
        pairs, fit = self.pairs, self.fit
        page = Page(tr("Comparison of two networks"), describe_layers(pairs))
        page.verdict(verdict(fit), warnings)
        vectors = fit_vectors(fit, self.model.points.target_plan())
        write_residuals(page, fit, vectors, reasons={})
        write_point_table(page, pairs, fit)
        write_points_left_out(page, pairs, fit)
        page.annex()
        for note in notes(fit):
            page.note(note)
        page.heading(tr("Parameters: {model}", model=fit.model.title))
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
                "An azimuth changes by dλ·sin φ: from {least}″ to {most}″ over the points. Of that, the "
                "polar rotation gives Ω·sin φ = {turn}″ at their mean latitude.",
                least=fixed(self.azimuth_changes.min(), 4),
                most=fixed(self.azimuth_changes.max(), 4),
                turn=fixed(fit.transformation.rotation.z * np.sin(latitude.mean() * DEGREE), 4),
            )
        )
        write_point_tests(page, pairs, fit)
        write_distribution(page, vectors)
        return page.html()


def compare_networks(pairs: Pairs, kind: DufourFezzaniKind, listener: Listener) -> Comparison:
    """Fit a shift of the ellipsoid, a rotation about the polar axis, or both, to positions in plan."""
    source, target = (crs.earth_frame() for crs in pairs.crss)
    points = DatumPoints.from_frames(
        (source, target), pairs.source, pairs.target, pairs.control, use_heights=False
    )
    model = DufourFezzaniModel(kind, points)
    fit = adjust(model, ids=pairs.ids, progress=listener.progress)
    listener.warn_all(misplaced_layer_warnings(pairs))
    listener.inform(verdict(fit))
    listener.warn_all(warnings(fit))
    for note in notes(fit):
        listener.inform(note)

    start = source.to_geodetic(*pairs.source.T)[:2]
    end = target.to_geodetic(*pairs.target.T)[:2]
    shift = DatumShift(fit.transformation, source.ellipsoid, target.ellipsoid)
    azimuth_changes = laplace_change(wrap_longitude(shift(*start)[0] - start[0]), start[1])
    return Comparison(pairs, model, fit, -shift.gaps(start, end), azimuth_changes)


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
