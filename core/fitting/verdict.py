"""A fit in plain words: the verdict, the warnings, and notes on what is normal."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Callable

import numpy as np

from ..adjustment.stochastic_model import GlobalTest
from ..arrays import Array
from ..messages import length, listing, tr
from ..transformations.file import CHECK, EXCLUDED, REJECTED
from .advice import Advice, Severity, inseparable_warning
from .check_points import check_point_warnings
from .components import Component, format_sizes
from .fit import Fit

_LITTLE_REDUNDANCY, _MODEST_REDUNDANCY = 2, 4  # degrees of freedom
_WEAK_REDUNDANCY = 0.05  # a redundancy number: under 5 % of an error shows in the residual
_POOR_FIT = 0.02  # the RMS in plan, over the width of the site
_POOR_HEIGHTS = 10  # times the noise in plan; GNSS gives 2 or 3


def verdict(fit: Fit) -> str:
    """A paragraph on whether the fit is accepted, how accurate it is and which tests it passes."""
    return " ".join([*_acceptance(fit), *_accuracy(fit), *_tests_passed(fit)])


def advice(fit: Fit) -> list[Advice]:
    """All the warnings and notes, from the most severe, without repeats."""
    found = [
        *_swapped_ids(fit),
        *_outliers(fit),
        *_poor_fit(fit),
        *check_point_warnings(fit),
        *_tolerances(fit),
        *_redundancy(fit),
        *_global_test(fit),
        *(Advice(Severity.UNCHECKED, text) for text in fit.geometry_warnings),
        *_variances(fit),
        *fit.model.advice(fit.transformation, fit.solution.weights, fit.ids),
        *_exclusions(fit),
    ]
    return sorted(dict.fromkeys(found), key=lambda item: item.severity)


def warnings(fit: Fit) -> list[str]:
    """The messages that need the user's attention."""
    return [text for severity, text in advice(fit) if severity is not Severity.NOTE]


def notes(fit: Fit) -> list[str]:
    """The messages on what is normal, and worth knowing."""
    return [text for severity, text in advice(fit) if severity is Severity.NOTE]


def _id_list(fit: Fit, rows: Array) -> str:
    return listing(fit.ids[rows].tolist())


def _sizes(fit: Fit, size: Callable[[Component], float]) -> str:
    """The `size` of each component that the fit observes, as a text."""
    return format_sizes({component: size(component) for component in fit.observed_components})


def _acceptance(fit: Fit) -> Iterator[str]:
    limits = _sizes(fit, lambda component: fit.tolerances.get(component, math.nan))
    if fit.accepted:
        yield tr("Accepted: every control and check point is within {limits}.", limits=limits)
    elif fit.accepted is not None:
        yield tr("Not accepted: the tolerance is {limits}.", limits=limits)


def _accuracy(fit: Fit) -> Iterator[str]:
    yield tr(
        "Control points used: {count}. The RMS of their residuals is {rms}.",
        count=int(fit.used.sum()),
        rms=_sizes(fit, lambda component: fit.rms_of(component, fit.residuals)),
    )
    expected = _sizes(fit, lambda component: fit.rms_of(component, fit.left_out))
    if expected:
        yield tr("The expected error at a new point within their area is about {rms}.", rms=expected)
    missed = _sizes(fit, fit.rms_check_of)
    if missed:
        yield tr("At the check points, which are not in the fit, the RMS error is {rms}.", rms=missed)


def _tests_passed(fit: Fit) -> Iterator[str]:
    all_tested = fit.snooping.is_tested[fit.used].all()
    if all_tested and not fit.outliers.any() and not fit.swapped_ids:
        yield tr("No point fails the outlier test.")
    test = fit.global_test
    if test and test.lower <= test.sigma0 <= test.upper:
        yield tr("The global test passes: the residuals agree with the a priori standard deviation.")


def _swapped_ids(fit: Fit) -> Iterator[Advice]:
    for first, second in fit.swapped_ids:
        yield Advice(
            Severity.MISTAKE,
            tr(
                "{first} and {second} seem to be swapped: each is transformed to the position of the other. "
                "Swap their ids in one layer.",
                first=fit.ids[first],
                second=fit.ids[second],
            ),
        )


def _outlier_labels(fit: Fit, rows: Array) -> list[str]:
    return [
        tr("{id} (in height only)", id=name) if in_height else str(name)
        for name, in_height in zip(fit.ids[rows], fit.bad_heights[rows])
    ]


def _outliers(fit: Fit) -> Iterator[Advice]:
    for rows in fit.inseparable:
        yield Advice(Severity.WRONG, inseparable_warning(_outlier_labels(fit, np.array(rows))))
    kept = fit.kept_outliers & ~fit.inseparable_outliers
    if kept.any():
        yield Advice(
            Severity.WRONG,
            tr(
                "Outliers are still in the fit: {ids}. Without them the RMS would be {rms}. Correct them, "
                "or exclude them.",
                ids=listing(_outlier_labels(fit, kept)),
                rms=_sizes(fit, fit.rms_without_outliers),
            ),
        )
    failed_checks = fit.outliers & (fit.roles == CHECK)
    if failed_checks.any():
        yield Advice(
            Severity.WRONG,
            tr(
                "Check points that fail the outlier test: {ids}. Check their coordinates; if they are "
                "right, add control points near them.",
                ids=_id_list(fit, failed_checks),
            ),
        )
    if REJECTED in fit.roles:
        yield Advice(
            Severity.LIMITED,
            tr(
                "Rejected as outliers: {ids}. Check their ids and coordinates before you use them again.",
                ids=_id_list(fit, fit.roles == REJECTED),
            ),
        )
    if fit.rejected_heights.any():
        yield Advice(
            Severity.LIMITED,
            tr(
                "These points are used in plan, but their heights are rejected as outliers: {ids}. Check "
                "their heights, and the antenna or prism heights.",
                ids=_id_list(fit, fit.rejected_heights),
            ),
        )


def _poor_fit(fit: Fit) -> Iterator[Advice]:
    """Without a sigma, points that are all wrong pass every test. Only the size of the site shows it."""
    maps = fit.model.maps()
    if maps is None:
        return
    target = maps[1][fit.snooping.inliers]
    width = 2 * float(np.linalg.norm(target - target.mean(axis=0), axis=1).max())
    rms = fit.rms_without_outliers(Component.PLAN)
    if rms > _POOR_FIT * width:
        yield Advice(
            Severity.WRONG,
            tr(
                "An RMS of {rms} is far too large for a site {width} wide: the two sets of points do not "
                "have the same shape. Check that the ids pair the right points, and each layer's axes.",
                rms=length(rms),
                width=length(width),
            ),
        )


def _tolerances(fit: Fit) -> Iterator[Advice]:
    beyond = {component: fit.beyond_tolerance(component) for component in fit.tolerances}
    worst = {each: each.size(fit.residuals)[rows].max() for each, rows in beyond.items() if rows.any()}
    if worst:
        yield Advice(
            Severity.WRONG,
            tr(
                "Points out of tolerance, with residuals of up to {worst}: {ids}. Measure them again, "
                "exclude them, or try another model.",
                worst=format_sizes(worst),
                ids=_id_list(fit, np.logical_or.reduce([*beyond.values()])),
            ),
        )
    if Component.HEIGHT in fit.tolerances and Component.HEIGHT not in fit.observed_components:
        yield Advice(
            Severity.LIMITED,
            tr(
                "The tolerance in height was not applied: the fit has no heights. Add heights, or clear "
                "that tolerance."
            ),
        )


def _redundancy(fit: Fit) -> Iterator[Advice]:
    if fit.model.is_definition(fit.solution.weights):
        return
    degrees_of_freedom = fit.degrees_of_freedom
    if degrees_of_freedom < 1:
        yield Advice(
            Severity.UNCHECKED,
            tr("There is no redundancy: any points would fit exactly, right or wrong. Add points."),
        )
    elif degrees_of_freedom <= _LITTLE_REDUNDANCY:
        yield Advice(
            Severity.UNCHECKED,
            tr(
                "There is little redundancy (degrees of freedom: {count}), so a blunder could go undetected "
                "and the standard deviations are approximate. Add points.",
                count=degrees_of_freedom,
            ),
        )
    else:
        yield from _reliability(fit)


def _reliability(fit: Fit) -> Iterator[Advice]:
    """Advice on the points at which a blunder could go undetected."""
    inliers = fit.snooping.inliers
    redundancy = fit.snooping.least_redundancy(fit.main_component)
    # A surface passes near all its points, and is judged by their neighbours and not by its residuals.
    typical = np.median(redundancy[inliers]) if fit.model.has_signal else 1
    weak = inliers & (redundancy < _WEAK_REDUNDANCY * typical)
    untested = inliers & np.isinf(fit.mdb)
    if untested.any():
        yield Advice(
            Severity.UNCHECKED,
            tr(
                "No other point checks these points: {ids}. Add points near them.",
                ids=_id_list(fit, untested),
            ),
        )
    weak &= ~untested
    if weak.any():
        yield Advice(
            Severity.NOTE if fit.model.has_signal else Severity.UNCHECKED,  # as it is at any surface's edge
            tr(
                "These points are poorly checked by the others: {ids}. An error of {size} there could go "
                "undetected, and would distort the fit. Add a point nearby, or measure them again.",
                ids=_id_list(fit, weak),
                size=length(fit.mdb[weak].max()),
            ),
        )
    others = inliers & ~weak & ~untested
    if others.any():
        yield Advice(
            Severity.NOTE,
            tr(
                "At a typical point, the outlier test detects an error of {size} with a probability of 80 %.",
                size=_sizes(fit, lambda each: _median(fit.snooping.minimal_detectable_bias(each)[others])),
            ),
        )
    if fit.degrees_of_freedom <= _MODEST_REDUNDANCY:
        yield Advice(Severity.NOTE, tr("With so few points, the standard deviations are approximate."))


def _median(values: Array) -> float:
    known = values[~np.isnan(values)]
    return float(np.median(known)) if known.size else math.nan


def _global_test(fit: Fit) -> Iterator[Advice]:
    """Advice from the global test of the inliers. The outliers have a warning of their own."""
    test = GlobalTest.of(fit.snooping.solution.adjustment, fit.stochastic_model)
    if test and test.sigma0 > test.upper:
        yield Advice(
            Severity.WRONG,
            tr(
                "The global test fails: the residuals are {ratio:.3g} times the a priori standard "
                "deviation, and indicate {sigmas}. Increase that standard deviation, try a model with more "
                "parameters, or look for blunders.",
                ratio=test.sigma0,
                sigmas=_sizes(fit, fit.precision),
            ),
        )
    if test and test.sigma0 < test.lower:
        yield Advice(
            Severity.NOTE,
            tr(
                "The global test finds that the residuals are only {ratio:.2g} times the a priori standard "
                "deviation: the points are more precise than stated.",
                ratio=test.sigma0,
            ),
        )


def _variances(fit: Fit) -> Iterator[Advice]:
    stochastic_model, adjustment = fit.stochastic_model, fit.snooping.solution.adjustment
    heights = fit.solution.rows(Component.HEIGHT)
    is_tested_whole = stochastic_model.components == (Component.POINT,)
    if is_tested_whole and stochastic_model.variance_differs(adjustment, heights):
        yield Advice(
            Severity.NOTE,
            tr(
                "The standard deviation of a coordinate is {sigmas}, but one variance is used for both, "
                "which can mislead the outlier test. Choose separate variances in `variances`.",
                sigmas=_sizes(fit, fit.precision),
            ),
        )
    if stochastic_model.estimated is None:
        return
    if stochastic_model.rescaled:
        text = tr(
            "Plan and height each have their own variance: the standard deviation of a coordinate is "
            "{sigmas}.",
            sigmas=_sizes(fit, fit.precision),
        )
    elif stochastic_model.can_compare(adjustment, heights):
        text = tr(
            "One variance is used for plan and height, since the points show no clear difference: the "
            "standard deviation of a coordinate is {sigmas}.",
            sigmas=_sizes(fit, fit.precision),
        )
    else:
        text = tr("One variance is used for plan and height, since there are too few points to estimate two.")
    yield Advice(Severity.NOTE, text)

    poor_heights = fit.precision(Component.HEIGHT) > max(_POOR_HEIGHTS * fit.precision(Component.PLAN), 0.1)
    if stochastic_model.rescaled and Component.HEIGHT not in stochastic_model.stated and poor_heights:
        yield Advice(
            Severity.LIMITED,
            tr(
                "The heights agree far less well than the positions. Look for a wrong height, or for "
                "levelled heights among ellipsoidal ones; if they are known to be less precise, give their "
                "standard deviation."
            ),
        )


def _exclusions(fit: Fit) -> Iterator[Advice]:
    if EXCLUDED in fit.roles:
        yield Advice(Severity.NOTE, tr("Excluded: {ids}.", ids=_id_list(fit, fit.roles == EXCLUDED)))
    if fit.excluded_heights.any():
        ids = _id_list(fit, fit.excluded_heights)
        yield Advice(Severity.NOTE, tr("Excluded in height, and used in plan only: {ids}.", ids=ids))
