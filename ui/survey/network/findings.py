"""What the adjustment has found that needs the surveyor's attention, as sentences."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ....core.messages import length, listing, tr
from ....core.survey.network.results import MovedControl
from ...listener import Listener
from .angle_unit import seems_packed
from .job import GROSS_MISFIT, Job
from .wording import observation_name, part_name, route_name, signed_length, small_angle

_MOST_OF_A_KIND = 10  # warnings; the outputs and the report's tables have them all


def report_findings(job: Job, listener: Listener) -> None:
    """Give the listener the notes and the warnings, with causes before their effects."""
    for note in job.result.notes:
        listener.inform(note)
    listener.warn_all(job.result.warnings)
    causes = _gross_errors, _typing, _undetermined, _open_traverses, _moved_control, _outliers, _suspects
    for finder in (*causes, _misclosures, _global_tests):
        found = finder(job)
        listener.warn_all(islice(found, _MOST_OF_A_KIND))
        if others := sum(1 for _ in found):
            listener.warn(tr("Further warnings of this kind are not shown: {count}.", count=others))


def _gross_errors(job: Job) -> Iterator[str]:
    test = job.result.plan.global_test if job.result.plan else None
    if not (test and test.sigma0 <= test.upper) and seems_packed(job.survey):
        yield tr(
            "The angles are read as decimal degrees, but could all be DD.MMSS. If they are, read the file "
            "with “Import a field book”."
        )
    if job.result.plan and job.misfit > GROSS_MISFIT:
        yield tr(
            "The misfit is gross. Unless one sight or one id explains it, check the known points' CRS, that "
            "their X and Y are not swapped, and that the distances are in metres."
        )
    points = job.survey.points
    heights, figures = points.z[points.control_height], job.result.height
    test = figures.global_test if figures else None
    if test and test.sigma0 > test.upper and len(heights) > 1 and not heights.any():
        yield tr(
            "Every control height is 0. If these points have no height, leave them out of `control_height`."
        )


def _open_traverses(job: Job) -> Iterator[str]:
    if job.open_stations:
        yield tr(
            "Nothing checks some sights from the stations {ids}, so a blunder there would pass unseen. Close "
            "the traverse on a known point, or on itself.",
            ids=listing(job.open_stations),
        )


def _typing(job: Job) -> Iterator[str]:
    for name, other, gap in job.misspellings:
        sentences = [tr("The id “{id}” appears only once, and resembles “{other}”.", id=name, other=other)]
        if gap is not None:
            sentences.append(tr("The two points lie {gap} apart.", gap=length(gap)))
        if job.survey.states_unit:  # so the table was imported
            sentences.append(
                tr(
                    "If it is mistyped, correct it in the field book's file and import that again, so that "
                    "the two faces are averaged."
                )
            )
        else:
            sentences.append(tr("Correct it if it is mistyped."))
        yield " ".join(sentences)


def _undetermined(job: Job) -> Iterator[str]:
    """A sentence for each point that has two solutions, then one for all the points that lack the same."""
    ids = job.result.points.ids
    alike = defaultdict(list)
    for each in job.result.undetermined:
        if not each.mirrors:
            alike[each.in_plan, each.reason].append(ids[each.point])
            continue
        first, second = (f"{x:.3f}, {y:.3f}" for x, y in each.mirrors[:2])
        yield tr(
            "{id} has a mirror solution: it is at ({first}) or at ({second}), and neither was chosen. Add a "
            "sight from another point, or add the right position to the known points and leave it out of "
            "`control`.",
            id=ids[each.point],
            first=first,
            second=second,
        )
    for (in_plan, reason), names in alike.items():
        if in_plan:
            yield tr("Not determined in plan: {ids}. {reason}", ids=listing(names), reason=reason)
        else:
            yield tr("Not determined in height: {ids}. {reason}", ids=listing(names), reason=reason)


def _moved_control(job: Job) -> Iterator[str]:
    for each in job.result.moved_control:
        values = {"id": job.result.points.ids[each.point], "shift": _shift(each)}
        if each.alone:
            found = tr(
                "The control point {id} seems to have moved: the observations shift it by {shift}.", **values
            )
        else:
            found = tr(
                "The control point {id} may have moved by {shift}, though another point or a sight could be "
                "at fault instead.",
                **values,
            )
        if job.is_released(each):
            yield f"{found} {tr('It was adjusted as a new point.')}"
            continue
        parameter = "`control`" if each.in_plan else "`control_height`"
        yield f"{found} {tr('Check its coordinates, or leave it out of {parameter}.', parameter=parameter)}"


def _shift(moved: MovedControl) -> str:
    if not moved.in_plan:
        return tr("{up} in height", up=signed_length(moved.shift[0]))
    return tr(
        "{east} east and {north} north",
        east=signed_length(moved.shift[0]),
        north=signed_length(moved.shift[1]),
    )


def _outliers(job: Job) -> Iterator[str]:
    result, residuals = job.result, job.result.residuals
    outliers = np.flatnonzero(residuals.outlier)
    for each in outliers[np.argsort(-residuals.test[outliers], kind="stable")]:
        # A blunder shows in its own residual only by the share r, and wholly once it is left out.
        error = -residuals.residual[each] / (residuals.redundancy[each] if residuals.used[each] else 1)
        is_angular = result.observations.is_angular[each]
        size = small_angle(abs(error), job.survey.unit) if is_angular else length(abs(error))
        values = {
            "observation": observation_name(result, each),
            "error": tr("too large by {size}", size=size)
            if error > 0
            else tr("too small by {size}", size=size),
        }
        if residuals.used[each]:
            yield tr(
                "Outlier: {observation}, whose value seems {error}. It is still in the adjustment. Check "
                "that sight in the field book, or reject it with `outliers` = 1.",
                **values,
            )
        else:
            yield tr("Rejected as an outlier: {observation}, whose value seems {error}.", **values)


def _suspects(job: Job) -> Iterator[str]:
    for group in job.result.inseparable:
        yield tr(
            "One of these observations seems to hold a blunder, and the test cannot tell which: "
            "{observations}. Check them in the field book, or measure them again.",
            observations=listing([observation_name(job.result, each) for each in group], 8),
        )


def _misclosures(job: Job) -> Iterator[str]:
    unit = job.survey.unit
    for each in job.failed_traverses:
        route = route_name(job.result.points.ids, each.points)
        if abs(each.angular) > each.angular_tolerance:
            yield tr(
                "The traverse {route} has an angular misclosure of {size}, for a tolerance of {tolerance}.",
                route=route,
                size=small_angle(each.angular, unit),
                tolerance=small_angle(each.angular_tolerance, unit),
            )
        else:
            yield tr(
                "The traverse {route} has a linear misclosure of {size}, for a tolerance of {tolerance}.",
                route=route,
                size=length(each.linear),
                tolerance=length(each.linear_tolerance),
            )


def _global_tests(job: Job) -> Iterator[str]:
    for in_plan, figures in job.statistics.items():
        test = figures.global_test
        if test is None:
            yield tr(
                "{part}, there is no redundancy: nothing checks the observations, and a blunder would pass "
                "unseen. Close the traverse, or sight the points from a second station.",
                part=part_name(in_plan),
            )
        elif test.sigma0 > test.upper:
            yield tr(
                "{part}, the global test fails: σ0 is {sigma0:.2f}, and should be at most {upper:.2f}. A "
                "sight or a control point is wrong, or the a priori standard deviations are too small.",
                part=part_name(in_plan),
                sigma0=test.sigma0,
                upper=test.upper,
            )
