"""The search for outliers from end to end."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Array
from ...progress import Progress, silent
from ..stochastic_model import Solver, StochasticModel
from .identification import identify
from .problem import SnoopingProblem
from .rejection import reject_outliers, sigma_is_too_small
from .result import DataSnooping


def snoop(
    solver: Solver,
    stochastic_model: StochasticModel,
    *,
    adjusted: ArrayLike = True,
    tested: ArrayLike = True,
    known_outliers: ArrayLike = False,
    parents: Array | None = None,
    trust_sigmas: bool = True,
    gross_residual: float = math.inf,
    progress: Progress = silent,
) -> DataSnooping:
    """Find the outliers among the groups of `stochastic_model`. More than half of the groups are kept.

    - `adjusted` flags the groups that may enter the adjustment, and `tested` these and any check groups.
    - `known_outliers` are rejected at once, and never readmitted.
    - `parents` gives for each group another whose rejection rejects it too, or else its own number.
    - Without `trust_sigmas`, the tests estimate the variance even if sigmas were given a priori.
    - A residual beyond `gross_residual`, in metres, shows that the linearised tests may not hold.
    """
    sets = stochastic_model.sets
    observed = np.concatenate([stochastic_model.weights[each.groups].any(axis=1) for each in sets])
    problem = SnoopingProblem(
        solver,
        stochastic_model,
        sets if trust_sigmas else tuple(each._replace(a_priori=False) for each in sets),
        observed & np.asarray(adjusted),
        observed & np.asarray(tested),
        observed & np.asarray(known_outliers),
        np.arange(len(observed)) if parents is None else parents,
        gross_residual,
        progress,
    )
    result = reject_outliers(problem)
    too_small = [sigma_is_too_small(problem, result, index) for index in range(len(sets))]
    if any(too_small):
        retested = (each._replace(a_priori=False) if wrong else each for each, wrong in zip(sets, too_small))
        problem = replace(problem, sets=tuple(retested))
        result = reject_outliers(problem)
    return identify(problem, result)
