"""The report of a network's adjustment: the decision, the misclosures and the coordinates, then an annex."""

from __future__ import annotations

import math

import numpy as np

from ....core.messages import tr
from ....core.survey.network.checks import Traverse, tolerance_note
from ....core.survey.network.observations import Kind
from ...listener import Listener
from ...reports.authorship import Authorship, write_signatures, write_title_block
from ...reports.markup import Markup
from ...reports.page import MOST_ROWS, Number, Page, fixed, select_rows_to_show
from .decision import Decision, summary
from .diagram import network_diagram
from .job import Job
from .styles import ellipse_legend
from .wording import kind_names, part_name, route_name, sight_name, small_angle

_MOST_TRAVERSES = 20  # before the signatures; the others are in the annex


def network_report(job: Job, authorship: Authorship, layer: str, listener: Listener) -> Markup:
    """The report on the observations of the `layer`, with the notes and the warnings of the `listener`."""
    title = tr("Network adjustment")
    page = Page(authorship.title or title, f"{title} · {layer}" if authorship.title else layer)
    datum = tr("Free network") if job.options.free else tr("Control points fixed")
    write_title_block(page, authorship, {tr("CRS"): job.survey.crs.name, tr("Control"): datum})
    decision = Decision.of(job)
    page.decision(decision.word, decision.reasons, decision.accepted)
    page.verdict(" ".join(summary(job)), listener.warnings)
    _write_misclosures(page, job)
    _write_points(page, job)
    _write_diagram(page, job)
    write_signatures(page, authorship)
    page.annex()
    _write_statistics(page, job)
    _write_method(page, job, listener.notes)
    _write_other_misclosures(page, job)
    _write_residuals(page, job)
    return page.html()


def _write_misclosures(page: Page, job: Job) -> None:
    if not job.result.plan:
        return
    page.heading(tr("Misclosures before adjustment"))
    if not job.traverses:
        page.note(tr("The sights form no traverse that closes on a control point or on itself."))
        return
    _write_traverses(page, job, job.traverses[:_MOST_TRAVERSES])
    page.note(tolerance_note())


def _write_other_misclosures(page: Page, job: Job) -> None:
    if others := job.traverses[_MOST_TRAVERSES:MOST_ROWS]:
        page.heading(tr("Misclosures of the other traverses"))
        _write_traverses(page, job, others)
    if len(job.traverses) > MOST_ROWS:
        page.note(
            tr(
                "Only {shown} of the {count} traverses are shown, with those out of tolerance first.",
                shown=MOST_ROWS,
                count=len(job.traverses),
            )
        )


def _write_traverses(page: Page, job: Job, shown: list[Traverse]) -> None:
    unit = job.survey.unit
    page.table(
        [
            *(tr("Traverse"), tr("Length (m)")),
            *(tr("Misclosure"), tr("Tolerance")) * 2,
            *(tr("Ratio"), tr("Result")),
        ],
        (
            [
                route_name(job.result.points.ids, each.points),
                fixed(each.length, 0),
                *(
                    fixed(unit.small_from_degrees(math.degrees(angle)).item(), 1)
                    for angle in (each.angular, each.angular_tolerance)
                ),
                *(fixed(1000 * metres, 1) for metres in (each.linear, each.linear_tolerance)),
                Number(each.ratio),
                tr("out of tolerance") if each.out_of_tolerance else tr("within tolerance"),
            ]
            for each in shown
        ),
        marked={row for row, each in enumerate(shown) if each.out_of_tolerance},
        groups=[
            ("", 2),
            (tr("Angular ({unit})", unit=unit.small_symbol.strip()), 2),
            (tr("Linear (mm)"), 3),
            ("", 1),
        ],
    )


def _write_diagram(page: Page, job: Job) -> None:
    if not job.result.plan:
        return
    caption = tr("Triangles are control points. Outliers are red, and suspects are orange.")
    page.figure(network_diagram(job), f"{ellipse_legend(job.magnification)}. {caption}")


def _write_points(page: Page, job: Job) -> None:
    result, points = job.result, job.result.points
    page.heading(tr("Coordinates"))
    is_faulty = job.has_moved.copy()
    is_faulty[[each.point for each in result.undetermined]] = True
    weakness = np.nan_to_num(np.fmax(result.ellipses.semi_major, result.sd_z))
    rows = select_rows_to_show(page, np.where(is_faulty, np.inf, weakness))
    coordinates = {"X": points.x, "Y": points.y} if np.isfinite(points.x).any() else {}
    precision = {"σX": result.sd_x, "σY": result.sd_y} if result.plan else {}
    if np.isfinite(points.z).any():
        coordinates["Z"] = points.z / job.survey.z_scale
    if result.height:
        precision["σZ"] = result.sd_z
    if result.plan:
        precision[tr("Ellipse")] = result.ellipses.semi_major
    roles = {
        (True, True): tr("in plan and height"),
        (True, False): tr("in plan"),
        (False, True): tr("in height"),
        (False, False): "",
    }
    page.table(
        [tr("Id"), *coordinates, *precision, tr("Control")],
        (
            [
                points.ids[row],
                *(fixed(values[row], 4) for values in coordinates.values()),
                *(fixed(1000 * values[row], 1) for values in precision.values()),
                roles[bool(points.control[row]), bool(points.control_height[row])],
            ]
            for row in rows
        ),
        marked=set(np.flatnonzero(is_faulty[rows]).tolist()),
        groups=[
            group
            for group in [("", 1 + len(coordinates)), (tr("Precision (mm)"), len(precision)), ("", 1)]
            if group[1]
        ],
    )
    if result.plan:
        page.note(tr("“Ellipse” is the semi-major axis of the point's 95 % confidence ellipse."))


def _write_statistics(page: Page, job: Job) -> None:
    page.heading(tr("Global test"))
    rows = []
    for in_plan, figures in job.statistics.items():
        counts = figures.observations, figures.unknowns, figures.defect, figures.degrees_of_freedom
        test = figures.global_test
        interval = Number(f"{test.lower:.2f} – {test.upper:.2f}" if test else "–")
        rows.append(
            [part_name(in_plan), *(fixed(count, 0) for count in counts), fixed(figures.sigma0, 3), interval]
        )
    header = tr("Observations"), tr("Unknowns"), tr("Datum defect"), tr("Degrees of freedom")
    page.table(["", *header, "σ0", tr("95 % interval")], rows)
    page.note(
        tr(
            "σ0 lies within its interval if the a priori standard deviations are right. Below it, the "
            "observations are better than stated, which is no fault."
        )
    )


def _write_method(page: Page, job: Job, notes: list[str]) -> None:
    options, unit = job.options, job.survey.unit
    instrument = options.instrument
    page.heading(tr("A priori standard deviations"))
    page.facts(
        {
            tr("Direction"): small_angle(instrument.direction, unit),
            tr("Zenith angle"): small_angle(instrument.zenith, unit),
            tr("Distance"): f"{1000 * instrument.distance:g} mm + {instrument.distance_ppm:g} ppm",
            tr("Centring"): f"{1000 * instrument.centring:g} mm",
            tr("Instrument and prism heights"): f"{1000 * instrument.height:g} mm",
            tr("Levelling"): f"{1000 * instrument.level:g} mm",
        }
    )
    page.note(tr("They apply to the rows that state no standard deviation of their own."))
    page.heading(tr("Notes"))
    if options.a_posteriori:
        page.paragraph(tr("The precision of the points is scaled by σ0, where there is redundancy."))
    else:
        page.paragraph(tr("The precision of the points follows from the a priori standard deviations alone."))
    if job.survey.crs.is_projected:
        page.paragraph(
            tr(
                "The coefficient of refraction is {refraction:g}, and the geoid height {height:.2f} m.",
                refraction=options.refraction,
                height=options.geoid_height,
            )
        )
    for note in notes:
        page.paragraph(note)


def _write_residuals(page: Page, job: Job) -> None:
    result, unit = job.result, job.survey.unit
    observations, residuals = result.observations, result.residuals
    page.heading(tr("Residuals"))
    is_flagged = residuals.outlier | residuals.suspect
    priority = np.where(is_flagged, np.inf, np.nan_to_num(residuals.test))
    rows = np.sort(np.argsort(-priority, kind="stable")[:MOST_ROWS])
    if len(rows) < len(observations):
        page.note(
            tr(
                "Only the {shown} worst of the {count} observations are shown.",
                shown=len(rows),
                count=len(observations),
            )
        )
    is_angular, kinds = observations.is_angular, kind_names()
    to_small = np.where(is_angular, unit.small_from_degrees(np.degrees(1)), 1000)
    sizes = [to_small * values for values in (residuals.residual, observations.sigma, residuals.mdb)]
    remarks = np.select(
        [residuals.outlier & ~residuals.used, residuals.outlier, residuals.suspect, ~residuals.used],
        [tr("rejected"), tr("outlier"), tr("suspect"), tr("not used")],
        "",
    ).tolist()
    page.table(
        [
            tr("Row"),
            tr("Sight"),
            tr("Kind of observation"),
            tr("Residual"),
            "σ",
            tr("MDB"),
            tr("Unit"),
            "r",
            tr("Test"),
            "",
        ],
        (
            [
                fixed(observations.row[row] + 1, 0),
                sight_name(result, row),
                kinds[Kind(observations.kind[row])],
                *(fixed(values[row], 1) for values in sizes),
                unit.small_symbol.strip() if is_angular[row] else "mm",
                fixed(residuals.redundancy[row], 2),
                fixed(residuals.test[row], 2),
                remarks[row],
            ]
            for row in rows
        ),
        marked=set(np.flatnonzero(is_flagged[rows]).tolist()),
    )
    page.note(
        tr(
            "A residual is the adjusted value minus the observed one, and σ is the observation's a "
            "priori standard deviation. MDB is the minimal detectable bias, and r the redundancy number. "
            "“Test” is the test statistic over its critical value, so it fails above 1."
        )
    )
