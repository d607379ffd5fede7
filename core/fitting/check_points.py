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
    promised = {part: _promised(fit, part) for part in fit.observed_parts}
    misses = {part: _far_misses(fit, part, error) for part, error in promised.items()}
    missed = [part for part, sizes in misses.items() if sizes.any()]
    foretold = [part for part in missed if math.isfinite(promised[part])]
    unforetold = [part for part in missed if part not in foretold]

    def facts(parts: list[Component]) -> dict[str, str]:
        rows = np.any([misses[part] for part in parts], axis=0)
        worst = {part: misses[part].max() for part in parts}
        return {"ids": listing(fit.ids[rows].tolist()), "worst": by_component(worst)}

    if foretold:
        yield Advice(
            Severity.WRONG,
            tr(
                "Check points miss by up to {worst}, far more than the expected {expected}: {ids}. Check "
                "their coordinates and those of the control points, or add control points near them.",
                expected=by_component({part: promised[part] for part in foretold}),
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


def _promised(fit: Fit, part: Component) -> float:
    """The leave-one-out RMS; without redundancy, what a stated sigma gives. NaN if neither is known."""
    error = fit.rms_of(part, fit.left_out)
    if math.isfinite(error) or not fit.stochastic_model.stated & {part, Component.POINT}:
        return error
    rows = (fit.roles == CHECK) & part.of(fit.model.observed)
    of_points = 1 / fit.stochastic_model.weights[rows, part.axes]
    of_fit = np.sum(fit.solution.spread[rows, part.axes] ** 2, axis=2)
    return root_mean_square(np.sqrt(np.sum(of_points + of_fit, axis=1)))


def _far_misses(fit: Fit, part: Component, promised: float) -> Array:
    """0 for the other points; and for all if their RMS is as promised, since among many a few stray."""
    limit = max(_far(fit, part) * promised, _ROUNDING) if math.isfinite(promised) else _BEYOND_NOISE
    rows = (fit.roles == CHECK) & part.of(fit.model.observed) & ~fit.outliers
    sizes = np.where(rows, part.size(fit.residuals), 0.0)
    return np.where((sizes > limit) & (root_mean_square(sizes[rows]) > limit), sizes, 0.0)


def _far(fit: Fit, part: Component) -> float:
    """An error that is promised from very few residuals may be small by chance."""
    freedom = round(fit.solution.freedom(part))
    if freedom < 1:
        return _FAR
    return max(_FAR, math.sqrt(f_critical(FALSE_ALARMS, len(range(*part.value)), freedom)))
