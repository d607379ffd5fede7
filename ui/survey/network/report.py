"""The report of a network's adjustment: the decision, the misclosures and the coordinates, then an annex."""

from __future__ import annotations

import math
import re

import numpy as np

from ....core.messages import tr
from ....core.survey.network.checks import Traverse, tolerance_note
from ....core.survey.network.surface import Surface
from ...listener import Listener
from ...reports.authorship import Authorship, write_signatures, write_title_block
from ...reports.markup import Markup
from ...reports.page import MOST_ROWS, Number, Page, fixed, select_rows_to_show
from .decision import Decision, summary
from .diagram import network_diagram
from .job import Job
from .residual_table import write_residuals
from .styles import ellipse_legend
from .wording import part_name, route_name, small_angle

_MOST_TRAVERSES = 20  # before the signatures; the others are in the annex
_PARAMETER_ID = re.compile(r"(?<=[”»])\s\([A-Z_0-9]+\)")  # it follows a parameter's label in the log


def network_report(job: Job, authorship: Authorship, layer: str, listener: Listener) -> Markup:
    """The report on the observations of the `layer`, with the notes and the warnings of the `listener`."""
    title = tr("Network adjustment")
    page = Page(authorship.title or title, f"{title} · {layer}" if authorship.title else layer)
    datum = tr("Free network") if job.options.free else tr("Control points fixed")
    write_title_block(page, authorship, {tr("CRS"): job.survey.crs.name, tr("Control"): datum})
    decision = Decision.of(job)
    page.decision(decision.word, decision.reasons, decision.accepted)
    page.verdict(" ".join(summary(job)), _without_ids(listener.warnings))
    _write_misclosures(page, job)
    _write_points(page, job)
    _write_diagram(page, job)
    write_signatures(page, authorship)
    page.annex()
    _write_statistics(page, job)
    _write_method(page, job, _without_ids(listener.notes))
    _write_other_misclosures(page, job)
    write_residuals(page, job)
    return page.html()


def _without_ids(messages: list[str]) -> list[str]:
    return [_PARAMETER_ID.sub("", message) for message in messages]


def _write_misclosures(page: Page, job: Job) -> None:
    if not job.result.plan:
        return
    page.heading(tr("Misclosures before adjustment"))
    if as_observed := job.traverses_as_observed():
        page.paragraph(tr("With all the observations and control points:"))
        _write_traverses(page, job, as_observed[:_MOST_TRAVERSES])
        page.paragraph(tr("Without those that were rejected, which is what the decision rests on:"))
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
    remarks = np.where(job.is_unchecked_point, tr("not checked"), "").tolist()
    page.table(
        [tr("Id"), *coordinates, *precision, tr("Control"), ""],
        (
            [
                points.ids[row],
                *(fixed(values[row], 4) for values in coordinates.values()),
                *(fixed(1000 * values[row], 1) for values in precision.values()),
                roles[bool(points.control[row]), bool(points.control_height[row])],
                remarks[row],
            ]
            for row in rows
        ),
        marked=set(np.flatnonzero(is_faulty[rows]).tolist()),
        groups=[
            group
            for group in [("", 1 + len(coordinates)), (tr("Precision (mm)"), len(precision)), ("", 2)]
            if group[1]
        ],
    )
    if result.plan:
        page.note(tr("“Ellipse” is the semi-major axis of the point's 95 % confidence ellipse."))
    if job.is_unchecked_point[rows].any():
        page.note(tr("A point that is “not checked”, such as a side shot, could hold an unseen blunder."))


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
    _write_scale_factors(page, job)
    for note in notes:
        page.paragraph(note)


def _write_scale_factors(page: Page, job: Job) -> None:
    """The point scale factor k and the height factor R / (R + h) at the site, with their product."""
    points = job.result.points
    site = Surface.of(job.options.frame, points).at_site if job.result.plan else None
    if site is None:
        return
    heights = points.z[np.isfinite(points.z)]
    height = (np.median(heights) if heights.size else 0) + job.options.geoid_height
    height_factor = float(site.radius / (site.radius + height))
    page.paragraph(
        tr(
            "Each sight is reduced on its own. Near the middle of the network, the grid's scale factor is "
            "{scale:.6f}, the height factor {height:.6f}, and the combined factor {combined:.6f}.",
            scale=float(site.scale),
            height=height_factor,
            combined=float(site.scale) * height_factor,
        )
    )
