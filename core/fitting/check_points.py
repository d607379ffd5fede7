"""Warnings of check points whose residuals far exceed the expected error.

With few control points the outlier test is too weak to flag them.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..adjustment.data_snooping import OVERALL_ALPHA
from ..adjustment.distributions import f_critical
from ..arrays import Array, root_mean_square
from ..messages import listing, tr
from ..transformations.file import CHECK
from .advice import Advice, Severity
from .components import Component, format_sizes
from .fit import Fit

_LEAST_FACTOR = 3.0  # times the expected error
_ROUNDING = 0.002  # metres; a smaller residual never draws a warning
_UNTESTED = 0.1  # metres: the limit for a fit that predicts no error, well beyond the noise of a survey


def check_point_warnings(fit: Fit) -> Iterator[Advice]:
    """The warnings of such check points. Those that fail the outlier test have their own."""
    expected = {component: _expected_error(fit, component) for component in fit.observed_components}
    residuals = {component: _large_residuals(fit, component, error) for component, error in expected.items()}
    failed = [component for component, sizes in residuals.items() if sizes.any()]
    predicted = [component for component in failed if math.isfinite(expected[component])]
    unpredicted = [component for component in failed if component not in predicted]

    def arguments(components: list[Component]) -> dict[str, str]:
        rows = np.any([residuals[component] for component in components], axis=0)
        worst = {component: residuals[component].max() for component in components}
        return {"ids": listing(fit.ids[rows].tolist()), "worst": format_sizes(worst)}

    if predicted:
        yield Advice(
            Severity.WRONG,
            tr(
                "Check points have errors of up to {worst}, far more than the expected {expected}: {ids}. "
                "Check their coordinates and those of the control points, or add control points near them.",
                expected=format_sizes({component: expected[component] for component in predicted}),
                **arguments(predicted),
            ),
        )
    if unpredicted:
        yield Advice(
            Severity.WRONG,
            tr(
                "Check points have errors of up to {worst}, and nothing else tests the fit: {ids}. Expect "
                "errors of that size, or check the coordinates and add control points.",
                **arguments(unpredicted),
            ),
        )


def _expected_error(fit: Fit, component: Component) -> float:
    """The leave-one-out RMS; without redundancy, the error propagated from the sigma given; else NaN."""
    error = fit.rms_of(component, fit.left_out)
    if math.isfinite(error) or not fit.stochastic_model.stated & {component, Component.POINT}:
        return error
    rows = (fit.roles == CHECK) & component.of(fit.observed)
    groups = component.groups(len(rows))[rows]
    of_points = 1 / fit.stochastic_model.weights[groups]
    of_fit = np.sum(fit.solution.adjustment.whitened_design[groups] ** 2, axis=2)
    return root_mean_square(np.sqrt(np.sum(of_points + of_fit, axis=1)))


def _large_residuals(fit: Fit, component: Component, expected: float) -> Array:
    """The check points' residuals that exceed the limit, and 0 for other points.

    All are 0 if their RMS is within the limit, since among many points a few exceed it by chance.
    """
    limit = max(_limit_factor(fit, component) * expected, _ROUNDING) if math.isfinite(expected) else _UNTESTED
    rows = (fit.roles == CHECK) & component.of(fit.observed) & ~fit.outliers
    sizes = np.where(rows, component.size(fit.residuals), 0.0)
    return np.where((sizes > limit) & (root_mean_square(sizes[rows]) > limit), sizes, 0.0)


def _limit_factor(fit: Fit, component: Component) -> float:
    """The limit over the expected error. It grows if few residuals, maybe small by chance, gave that."""
    redundancy = round(fit.solution.adjustment.partial_redundancy(fit.solution.rows(component)))
    if redundancy < 1:
        return _LEAST_FACTOR
    return max(_LEAST_FACTOR, math.sqrt(f_critical(OVERALL_ALPHA, len(range(*component.value)), redundancy)))
