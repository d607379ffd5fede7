"""The report's section on the parameters of a plane transformation."""

from __future__ import annotations

import math

import numpy as np

from ....core.angles import AngleUnit
from ....core.arrays import root_mean_square
from ....core.fitting.fit import Fit
from ....core.fitting.kinds import PlaneKind
from ....core.fitting.plane.models import PlaneModel, radius_for_rotation
from ....core.messages import length, tr
from ....core.transformations.plane import ConformalPolynomial, PlaneTransformation
from ...reports.page import Number, Page
from ..report.statistics import write_parameter_table, write_statistics


def write_plane_parameters(page: Page, fit: Fit, model: PlaneModel, unit: AngleUnit) -> None:
    """Write the parameters, with the rotation in this `unit`, and then the formula and the statistics."""

    def reported(transformation: PlaneTransformation) -> dict[str, float]:
        values = model.reported(transformation)
        return {name: float(unit.from_degrees(v)) if name == "rotation" else v for name, v in values.items()}

    estimates, affine = fit.propagate(reported), fit.transformation.tangent
    labels = {
        **{
            name: (name.replace("_real", " Re (m)").replace("_imag", " Im (m)"), 4)
            for name in estimates.values
        },
        "tx": ("TX (m)", 4),
        "ty": ("TY (m)", 4),
        "rotation": (tr("Rotation, anticlockwise ({unit})", unit=unit.symbol.strip()), 8),
        "scale_ppm": (tr("Scale difference (ppm)"), 4),
        "stretch_ppm": (tr("Stretch (ppm)"), 4),
        "shear_ppm": (tr("Shear (ppm)"), 4),
    }
    page.heading(tr("Parameters"))
    page.paragraph(
        tr(
            "The parameters transform the source (x, y) to the target (X, Y), as eastings and northings in "
            "metres."
        )
    )
    write_parameter_table(page, fit, estimates, labels)
    page.paragraph(
        tr(
            "The scale factor is {scale:.10f}. The Beltrami coefficient is |μ| = {beltrami:.3g} and the "
            "dilatation is K = {dilatation:.9f}; they are 0 and 1 when angles are preserved.",
            scale=affine.scale,
            beltrami=affine.beltrami,
            dilatation=affine.dilatation,
        )
    )
    page.code(tr("Formula"), _formula(fit.transformation))
    if model.kind is PlaneKind.POLYNOMIAL:
        page.note(tr("The translations, the rotation and the scale are those at the centroid of the points."))
    if model.kind is PlaneKind.HELMERT and fit.degrees_of_freedom > 0:
        _write_required_radius(page, fit, model, unit)
    write_statistics(
        page, fit, estimates, [labels[name][0].split(" (")[0].split(",")[0] for name in estimates.values]
    )


def _formula(transformation: PlaneTransformation) -> str:
    """The transformation's equations with their numbers, as text."""
    if isinstance(transformation, ConformalPolynomial):
        lines = [
            "X + iY = Σ cₖ·wᵏ",
            f"w = (x + iy − ({transformation.centre:.6f})) / {transformation.radius:.6f}",
        ]
        lines += [f"c{power} = {value:.6f}" for power, value in enumerate(transformation.coefficients)]
        return "\n".join(lines).replace("j", "i")
    a = transformation.tangent
    return f"X = {a.tx:.5f} {a.xx:+.13f}·x {a.xy:+.13f}·y\nY = {a.ty:.5f} {a.yx:+.13f}·x {a.yy:+.13f}·y"


def _write_required_radius(page: Page, fit: Fit, model: PlaneModel, unit: AngleUnit) -> None:
    """Tabulate how widely the points must be spread to give the rotation to 10, 1 and 0.1 small units."""
    points = model.image[fit.used]
    sigma = fit.sigma0 / math.sqrt(fit.solution.weights[fit.used, 0].mean())
    page.heading(tr("Radius needed for a given precision of the rotation"), 3)
    page.paragraph(
        tr(
            "With {count} points of standard deviation {sigma}, the RMS distance from their centroid must "
            "reach these values. Here it is {radius}.",
            count=len(points),
            sigma=length(sigma),
            radius=length(root_mean_square(np.abs(points - points.mean()))),
        )
    )
    small_unit = math.tau / unit.circle / unit.subdivisions
    page.table(
        [tr("Standard deviation of the rotation"), tr("Minimum radius")],
        (
            [
                Number(f"{wanted:g}{unit.small_symbol}"),
                Number(length(radius_for_rotation(sigma, len(points), wanted * small_unit))),
            ]
            for wanted in (10, 1, 0.1)
        ),
    )
