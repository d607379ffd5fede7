"""The adjustment of one part of a network, its plan or its heights, with its tests."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...adjustment.data_snooping import snoop
from ...adjustment.least_squares import Adjustment, solve
from ...adjustment.reliability import OutlierTests
from ...adjustment.separability import merged
from ...adjustment.sparse import SingularNetworkError
from ...adjustment.stochastic_model import GlobalTest, ObservationSet, StochasticModel
from ...arrays import Array
from ...errors import CanevasError
from ...progress import Progress, portion, silent
from .control import Restart, Snooped, Verdict, find_moved_control
from .gross_errors import find_gross_error
from .models import NetworkModel
from .results import MovedControl, Residuals, Statistics


@dataclass(frozen=True, eq=False)
class Part:
    """An adjusted plan, or adjusted heights. Coordinates are NaN for the points that are not in it."""

    rows: Array  # the numbers of its observations among those of the model that was given
    coordinates: Array
    robust_coordinates: Array  # without the outliers, even if these are kept
    robust_sigma0: float  # likewise; NaN without redundancy
    cofactors: Array  # Q of each point, shaped (points, axes, axes)
    statistics: Statistics
    residuals: Residuals
    inseparable: tuple[tuple[int, ...], ...]  # numbered as `rows` is
    moved_control: tuple[MovedControl, ...]


def adjust_part(
    model: NetworkModel, usable: Array, reject_outliers: bool, restart: Restart | None, progress: Progress
) -> Part | None:
    """Adjust the `usable` observations, but for those of undetermined points. None if none remains."""
    rows, observations = np.flatnonzero(usable), model.observations
    waiting = portion(progress, 0.7, 0.7)
    while rows.size:
        model = replace(model, observations=observations[rows])
        try:
            first = _first_snooped(model, restart, portion(progress, 0, 0.7))
        except SingularNetworkError as error:
            undetermined = np.append(error.undetermined, False)[model.columns].any(axis=1)
            if not undetermined.any():
                raise
            rows = rows[model.observations.within(~undetermined)]
            continue
        verdict = find_moved_control(
            first,
            lambda released: _snooped(released, _adjust_whole(released, waiting), waiting),
            restart,
        )
        return _part(rows, first.model, first.whole, verdict, reject_outliers, portion(progress, 0.7, 1))
    return None


def _stochastic_model(model: NetworkModel) -> StochasticModel:
    each = ObservationSet(np.arange(len(model.observations))[:, None], a_priori=True)
    return StochasticModel(model.observations.sigma**-2, (each,))


def _first_snooped(model: NetworkModel, restart: Restart | None, progress: Progress) -> Snooped:
    """The adjustment with the control as it is given, and its outliers, of which one may be gross."""
    whole = None
    try:
        whole = _adjust_whole(model, progress)
    except SingularNetworkError:
        raise
    except CanevasError:
        pass  # it diverges, unless one gross error is found
    waiting = portion(progress, 1, 1)
    gross = find_gross_error(model, whole, restart, waiting) if restart else None
    if gross is None:
        if whole is None:
            raise model.divergence_error()
        return _snooped(model, whole, waiting)

    model, weights = replace(model, start=gross.start), _stochastic_model(model).weights
    likeliest = np.arange(len(weights)) == gross.suspects[0]
    try:
        whole = solve(model, weights, waiting)
    except CanevasError:
        whole = solve(model, weights * ~likeliest, waiting)
    snooping = _snooped(model, whole, waiting, likeliest).snooping
    if len(gross.suspects) > 1:
        first = snooping.suspect(gross.suspects[0])
        group = tuple(first._replace(group=each) for each in gross.suspects)
        snooping = replace(snooping, inseparable=(group, *snooping.inseparable))
    return Snooped(model, whole, snooping)


def _adjust_whole(model: NetworkModel, progress: Progress) -> Adjustment:
    """The adjustment of all the observations; if that diverges, of all but those that are grossly wrong."""
    weights = _stochastic_model(model).weights
    try:
        return solve(model, weights, progress)
    except CanevasError:
        # Only a singularity at the starting values is the network's own, and not that of a stray iteration.
        model.linearise(model.initial_parameters(weights), weights).solve(model, weights, silent)
    gross = model.gross_misclosures()
    if gross.sum() > model.most_blunders:
        raise model.divergence_error()
    try:
        rest = solve(model, weights * ~gross, progress)
    except SingularNetworkError:
        raise model.divergence_error() from None
    if rest.degrees_of_freedom < 1:  # nothing confirms that the right observations were left out
        raise model.divergence_error()
    return rest


def _snooped(
    model: NetworkModel, whole: Adjustment, progress: Progress, gross: Array | None = None
) -> Snooped:
    def solver(weights: Array, progress: Progress) -> Adjustment:
        if np.count_nonzero(weights) < whole.observation_count - model.most_blunders:
            raise model.divergence_error()  # the search gives up, and tests with an estimated variance
        return whole if np.array_equal(weights, whole.weights) else solve(model, weights, progress)

    gross = whole.weights == 0 if gross is None else gross
    return Snooped(
        model, whole, snoop(solver, _stochastic_model(model), known_outliers=gross, progress=progress)
    )


def _part(
    rows: Array, model: NetworkModel, whole: Adjustment, verdict: Verdict, reject: bool, progress: Progress
) -> Part:
    """The final adjustment, with the verdict on each observation."""
    snooping, stochastic_model = verdict.snooped.snooping, _stochastic_model(model)
    suspect = snooping.is_inseparable | verdict.excused
    outlier = ~snooping.used & ~suspect
    final = whole
    if reject:
        fixed = model.fixed.copy()
        for each in verdict.moved:
            fixed[each.point] = not each.alone or verdict.snooped.model.fixed[each.point].any()
        is_released = np.array_equal(fixed, verdict.snooped.model.fixed)
        weights = (verdict.snooped.whole if is_released else whole).weights * ~outlier
        if is_released and np.array_equal(weights > 0, snooping.used):
            model, final = verdict.snooped.model, snooping.adjustment
        elif outlier.any() or (fixed != model.fixed).any():
            start = np.where(fixed, model.start, verdict.snooped.model.start)
            model = replace(model, fixed=fixed, start=start)
            final = solve(model, weights, progress)
    tests = OutlierTests.of(final, stochastic_model, stochastic_model.sets[0], np.ones(len(rows), dtype=bool))
    residuals = Residuals(
        residual=final.residuals,
        redundancy=final.redundancy_numbers.clip(0, 1),
        test=snooping.statistic / snooping.critical,
        mdb=tests.minimal_detectable_bias(snooping.alpha),
        used=final.weights > 0,
        outlier=outlier,
        suspect=suspect,
    )
    statistics = Statistics(
        observations=final.observation_count,
        unknowns=model.pattern.unknowns,
        defect=model.pattern.unknowns - final.cofactors.rank,
        degrees_of_freedom=final.degrees_of_freedom,
        vtpv=final.vtpv(),
        sigma0=math.sqrt(final.variance_factor()),
        global_test=GlobalTest.of(final, stochastic_model),
    )
    within = model.observed[:, None]
    return Part(
        rows,
        np.where(within, final.parameters.coordinates, np.nan),
        np.where(within, snooping.adjustment.parameters.coordinates, np.nan),
        math.sqrt(snooping.adjustment.variance_factor()),
        np.where(within[..., None], final.cofactors.of_unknowns(model.columns), np.nan),
        statistics,
        residuals,
        tuple(merged([int(rows[each.group]) for each in group] for group in snooping.inseparable)),
        verdict.moved,
    )
