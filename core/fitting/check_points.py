"""Check points that belie the promised error, where the outlier test is too weak to say so."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..adjustment.data_snooping import FALSE_ALARMS
from ..adjustment.distributions import f_critical
from ..arrays import Array, root_mean_square
from ..messages import listing, tr
from ..transformations.file import CHECK
from .advice import Advice, Severity
from .components import Component, by_component
from .fit import Fit

_FAR = 3.0  # times the promised error
_ROUNDING = 0.002  # metres
_BEYOND_NOISE = 0.1  # metres, where nothing was promised


def missed_checks(fit: Fit) -> Iterator[Advice]:
    """Those that fail the outlier test have their own caution."""
    promised = {component: _promised(fit, component) for component in fit.observed_parts}
    misses = {component: _far_misses(fit, component, error) for component, error in promised.items()}
    missed = [component for component, sizes in misses.items() if sizes.any()]
    foretold = [component for component in missed if math.isfinite(promised[component])]
    unforetold = [component for component in missed if component not in foretold]

    def facts(parts: list[Component]) -> dict[str, str]:
        rows = np.any([misses[component] for component in parts], axis=0)
        worst = {component: misses[component].max() for component in parts}
        return {"ids": listing(fit.ids[rows].tolist()), "worst": by_component(worst)}

    if foretold:
        yield Advice(
            Severity.WRONG,
            tr(
                "Check points miss by up to {worst}, far more than the expected {expected}: {ids}. Check "
                "their coordinates and those of the control points, or add control points near them.",
                expected=by_component({component: promised[component] for component in foretold}),
                **facts(foretold),
            ),
        )
    if unforetold:
        yield Advice(
            Severity.WRONG,
            tr(
                "Check points miss by up to {worst}, and nothing else tests the fit: {ids}. Expect errors of "
                "that size, or check the coordinates and add control points.",
                **facts(unforetold),
            ),
        )


def _promised(fit: Fit, component: Component) -> float:
    """The leave-one-out RMS; without redundancy, what a stated sigma gives. NaN if neither is known."""
    error = fit.rms_of(component, fit.left_out)
    if math.isfinite(error) or not fit.stochastic_model.stated & {component, Component.POINT}:
        return error
    rows = (fit.roles == CHECK) & component.of(fit.model.observed)
    groups = component.groups(len(rows))[rows]
    of_points = 1 / fit.stochastic_model.weights[groups]
    of_fit = np.sum(fit.solution.adjustment.whitened_design[groups] ** 2, axis=2)
    return root_mean_square(np.sqrt(np.sum(of_points + of_fit, axis=1)))


def _far_misses(fit: Fit, component: Component, promised: float) -> Array:
    """0 for the other points; and for all if their RMS is as promised, since among many a few stray."""
    limit = max(_far(fit, component) * promised, _ROUNDING) if math.isfinite(promised) else _BEYOND_NOISE
    rows = (fit.roles == CHECK) & component.of(fit.model.observed) & ~fit.outliers
    sizes = np.where(rows, component.size(fit.residuals), 0.0)
    return np.where((sizes > limit) & (root_mean_square(sizes[rows]) > limit), sizes, 0.0)


def _far(fit: Fit, component: Component) -> float:
    """An error that is promised from very few residuals may be small by chance."""
    freedom = round(fit.solution.adjustment.partial_redundancy(fit.solution.rows(component)))
    if freedom < 1:
        return _FAR
    return max(_FAR, math.sqrt(f_critical(FALSE_ALARMS, len(range(*component.value)), freedom)))
