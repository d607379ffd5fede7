"""The algorithm canevas:adjustnetwork."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingOutputBoolean, QgsProcessingParameterExpression

from ....core.errors import CanevasError
from ....core.messages import tr
from ...fitting.shared.options import outlier_rejection, shared_options
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ....core.survey.network.inputs import Instrument
    from ..run import Run

_LARGEST_REFRACTION = 5  # in absolute value; sights that graze hot ground reach a few units


class AdjustNetwork(Algorithm):
    """Adjusts a traverse or a network by least squares, in plan and in height apart."""

    key = "adjustnetwork"
    toolbox_group = Group.SURVEY

    def about(self) -> About:
        return About(
            tr("Adjust a traverse or a network"),
            tr(
                "Computes coordinates and heights by least squares from directions, angles, distances and "
                "levelling, reduced to the grid of the known points. It finds its own starting values, and "
                "names blunders and control points that have moved."
            ),
            tr(
                "Read a total station's field book with “Import a field book”, then give that table and the "
                "known marks at both ends of the traverse."
            ),
            tr(
                "traverse, network, adjustment, least squares, total station, levelling, resection, free "
                "station, misclosure, error ellipse"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        outliers = tr("The outlier test has a 5 % probability of a false alarm in the whole adjustment.")
        return [
            p.source(
                "POINTS",
                tr("Known points"),
                p.POINTS,
                tr("In a projected CRS, with their heights as Z. Without a CRS, the site is taken as flat."),
            ),
            p.field("POINT_ID", tr("Point id field"), "POINTS"),
            _expression(
                "CONTROL",
                tr("Control points in plan"),
                tr("By default, all the known points. The positions of the others are only approximations."),
            ),
            _expression(
                "CONTROL_HEIGHT",
                tr("Control points in height"),
                tr("By default, all the known points that have a height."),
            ),
            p.choice(
                "DATUM",
                tr("Control"),
                [tr("Control points fixed"), tr("Free network, with the least shift of the control points")],
                tr("A free network shows how well the observations agree, whatever the control's errors."),
            ),
            p.source(
                "OBSERVATIONS",
                tr("Observations"),
                p.TABLE,
                tr(
                    "One row for each sight, as “Import a field book” writes it: the fields station and "
                    "target, with any of direction, angle, bearing, slope, zenith, distance and level."
                ),
            ),
            _angle_unit(),
            p.parameter_of(outlier_rejection(outliers)),
            *p.advanced(
                _optional_number("REFRACTION", tr("Coefficient of refraction"), 0.13),
                p.geoid_height(),
                *_instrument_parameters(),
                p.make_optional(
                    p.flag(
                        "A_PRIORI",
                        tr("Do not scale the precision by σ0"),
                        tr("Tick it if you trust the instrument's figures, and the redundancy is low."),
                    )
                ),
                p.field(
                    "HEIGHT_FIELD",
                    tr("Height field of the known points"),
                    "POINTS",
                    tr("By default their Z or, if they have none, a field that is called z."),
                    optional=True,
                ),
                *(p.parameter_of(each) for each in shared_options() if each.id in ("TITLE", "AUTHOR")),
            ),
            p.sink("OUTPUT", tr("Adjusted points"), p.POINTS),
            p.sink("ELLIPSES", tr("Confidence ellipses"), p.POLYGONS, optional=True),
            p.sink("RESIDUALS", tr("Sights and residuals"), p.LINES, optional=True),
            p.report(),
            *p.number_outputs(
                SIGMA0=tr("σ0, in plan if there is a plan"),
                DEGREES_OF_FREEDOM=tr("Degrees of freedom, in plan if there is a plan"),
                SIGMA0_HEIGHT=tr("σ0 in height"),
                DEGREES_OF_FREEDOM_HEIGHT=tr("Degrees of freedom in height"),
            ),
            QgsProcessingOutputBoolean("ACCEPTED", tr("Accepted")),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.survey.network.inputs import Options
        from ...survey.network import layers, styles
        from ...survey.network.decision import Decision, summary
        from ...survey.network.findings import report_findings
        from ...survey.network.job import Job
        from ...survey.network.report import network_report
        from ...survey.network.survey import KnownPoints, Survey

        listener, outputs = run.listener, run.outputs
        instrument, refraction = _instrument(run), _refraction(run)
        free = run.choice("DATUM", (False, True))
        known = KnownPoints(
            run.source("POINTS"),
            run.text("POINT_ID"),
            run.condition("CONTROL", "POINTS"),
            run.condition("CONTROL_HEIGHT", "POINTS"),
            run.text("HEIGHT_FIELD"),
            may_be_empty=free,
        )
        survey = Survey.read(known, run.source("OBSERVATIONS"), run.angle_unit(), listener.part(0.1))
        options = Options(
            survey.crs.frame,
            instrument,
            free=free,
            reject_outliers=run.choice("OUTLIERS", (False, True)),
            refraction=refraction,
            geoid_height=survey.geoid_height(run.geoid_height(), listener),
            a_posteriori=not run.flag("A_PRIORI"),
        )
        job = Job.adjust(survey, options, listener.part(0.6))
        report_findings(job, listener)

        points = layers.point_rows(job, outputs.holds_missing_z("OUTPUT"))
        outputs.write_layer("OUTPUT", points, tr("Adjusted points"), styles.style_points, 0.03)
        if run.has("ELLIPSES"):
            style = partial(styles.style_ellipses, magnification=job.magnification)
            outputs.write_layer("ELLIPSES", layers.ellipse_rows(job), tr("Confidence ellipses"), style, 0.03)
        if run.has("RESIDUALS"):
            style = partial(styles.style_sights, unit=survey.unit)
            outputs.write_layer(
                "RESIDUALS", layers.residual_rows(job), tr("Sights and residuals"), style, 0.15
            )
        if run.has("REPORT"):
            outputs.write_report(
                network_report(job, run.authorship, run.layer_names["OBSERVATIONS"], listener)
            )

        decision = Decision.of(job)
        listener.inform(" ".join([f"{decision.word}.", *decision.reasons, *summary(job)]))
        results: Results = {"ACCEPTED": decision.accepted}
        for suffix, figures in (("", job.result.plan or job.result.height), ("_HEIGHT", job.result.height)):
            results[f"SIGMA0{suffix}"] = float(figures.sigma0) if figures else None
            results[f"DEGREES_OF_FREEDOM{suffix}"] = int(figures.degrees_of_freedom) if figures else None
        return results


def _angle_unit() -> p.Parameter:
    parameter = p.angle_unit()
    parameter.setDescription(tr("Angle unit, if the table states none"))
    help = tr(
        "An imported table states its own unit, which the outputs keep. The standard deviations of angles "
        "under Advanced always follow this choice: arc-seconds for degrees, and dmgr for grads."
    )
    return p.with_help(parameter, help)


def _expression(name: str, label: str, help: str) -> p.Parameter:
    return p.with_help(QgsProcessingParameterExpression(name, label, None, "POINTS", optional=True), help)


def _optional_number(name: str, label: str, default: float, help: str = "") -> p.Parameter:
    return p.make_optional(p.number(name, label, help, default))


def _instrument_parameters() -> list[p.Parameter]:
    """The standard deviations of the instrument. Their defaults are those of `Instrument`."""
    angles = tr("In arc-seconds with degrees, and in dmgr with grads. By default 3″, which is 9.3 dmgr.")
    return [
        p.number("SIGMA_DIRECTION", tr("Standard deviation of a direction (″ or dmgr)"), angles),
        p.number("SIGMA_ZENITH", tr("Standard deviation of a zenith angle (″ or dmgr)"), angles),
        _optional_number("SIGMA_DISTANCE", tr("Standard deviation of a distance (m)"), 0.002),
        _optional_number("SIGMA_PPM", tr("Part of it that grows with the distance (ppm)"), 2),
        _optional_number("SIGMA_CENTRING", tr("Standard deviation of each centring (m)"), 0.001),
        _optional_number(
            "SIGMA_HEIGHT", tr("Standard deviation of an instrument or prism height (m)"), 0.001
        ),
        _optional_number("SIGMA_LEVEL", tr("Standard deviation of a levelled height difference (m)"), 0.001),
    ]


def _instrument(run: Run) -> Instrument:
    """The standard deviations in radians and metres. Those that only add to another may be 0."""
    from ....core.survey.network.inputs import Instrument
    from ...survey.network.table_checks import LARGEST_LENGTH_SIGMA, millimetres_warning

    unit = run.angle_unit()
    small_angle = 2 * math.pi / unit.circle / unit.subdivisions
    values = {}
    for name, size in (("direction", small_angle), ("zenith", small_angle), ("distance", 1), ("level", 1)):
        if value := run.positive(f"SIGMA_{name.upper()}"):
            values[name] = value * size
    for name, parameter in (
        ("distance_ppm", "SIGMA_PPM"),
        ("centring", "SIGMA_CENTRING"),
        ("height", "SIGMA_HEIGHT"),
    ):
        if run.has(parameter):
            values[name] = run.number(parameter)
            if values[name] < 0:
                raise CanevasError(tr("{name} cannot be negative.", name=f"`{parameter}`"))
    for name in ("distance", "centring", "height", "level"):
        if values.get(name, 0) > LARGEST_LENGTH_SIGMA:
            run.listener.warn(millimetres_warning(f"`sigma_{name}`", values[name]))
    return Instrument(**values)


def _refraction(run: Run) -> float:
    refraction = run.number("REFRACTION")
    if abs(refraction) > _LARGEST_REFRACTION:
        raise CanevasError(tr("`refraction` is far from any real value. It is usually 0.13."))
    return refraction
