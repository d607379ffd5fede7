"""Data snooping in simulated networks, against the dense solver and against adjusting again."""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose

from canevas.core.adjustment.data_snooping import snoop
from canevas.core.adjustment.data_snooping.successive_rejection import reject_in_turn
from canevas.core.adjustment.least_squares import solve
from canevas.core.adjustment.reliability import OutlierTests
from canevas.core.adjustment.stochastic_model import GlobalTest, ObservationSet
from canevas.core.progress import silent
from support.sparse_networks import DISTANCE, SIGMAS, grid_network


def with_blunders(network, rows, sigmas):
    observed = network.observed.copy()
    observed[rows] += SIGMAS[network.kind[rows]] * sigmas
    return replace(network, observed=observed)


def outlier_tests(network, weights, observations):
    adjustment = solve(network, weights)
    return adjustment, OutlierTests.of(adjustment, network.stochastic_model, observations, True)


@pytest.mark.parametrize("trust_sigmas", [True, False])
def test_both_solvers_reject_the_same_blunders(trust_sigmas):
    network = with_blunders(grid_network(4, 3, 4, free=True), [5, 41], [30, -12])
    sparse, dense = (
        snoop(partial(solve, each), network.stochastic_model)
        for each in (network, replace(network, dense=True))
    )
    assert np.flatnonzero(~sparse.used).tolist() == np.flatnonzero(~dense.used).tolist() == [5, 41]
    assert_allclose(sparse.statistic, dense.statistic, atol=1e-3, rtol=1e-4)
    assert_allclose(*(GlobalTest.of(each.adjustment, each.stochastic_model) for each in (sparse, dense)))
    result = snoop(partial(solve, network), network.stochastic_model, trust_sigmas=trust_sigmas)
    assert np.flatnonzero(~result.used).tolist() == [5, 41]


@pytest.mark.parametrize("size", [1, 2])
def test_rejecting_in_turn_is_adjusting_again_after_each_rejection(size):
    network = with_blunders(grid_network(5, 6, 6), [10, 14, 30, 200, 203], [80, -60, 40, 100, 50])
    observations = ObservationSet(np.arange(len(network.kind)).reshape(-1, size), True)
    adjustment, tests = outlier_tests(network, network.weights, observations)
    rejected = reject_in_turn(adjustment, tests, tests.statistic / 16, silent)
    assert (tests.statistic > 16).sum() > 3 * rejected.sum()
    weights = network.weights
    while (statistic := tests.statistic * tests.used).max() > 16:
        weights[observations.groups[statistic.argmax()]] = 0
        _, tests = outlier_tests(network, weights, observations)
    assert rejected.tolist() == (~tests.used).tolist()


@pytest.mark.parametrize("understated", [1, 3])
def test_dozens_of_blunders_take_a_few_adjustments_even_if_the_sigmas_are_too_small(understated):
    random, network = np.random.default_rng(1), grid_network(6, 20, 20)
    rows = np.sort(random.choice(len(network.kind), 40, replace=False))
    network = with_blunders(network, rows, 10 ** random.uniform(1.2, 4, 40))
    adjustments = []

    def solver(weights, progress):
        adjustments.append(weights)
        return solve(network, weights, progress)

    result = snoop(solver, replace(network.stochastic_model, weights=network.weights * understated**2))
    assert np.flatnonzero(~result.used).tolist() == rows.tolist()
    assert len(adjustments) <= (4 if understated == 1 else 12)
    assert result.tests[0].observations.a_priori == (understated == 1)
    assert GlobalTest.of(result.adjustment, result.stochastic_model).sigma0 == pytest.approx(
        understated, rel=0.05
    )


@pytest.mark.parametrize("trust_sigmas", [True, False])
def test_two_distances_to_a_side_shot_are_inseparable_in_a_large_network(trust_sigmas):
    network = grid_network(7, 6, 6, side_shots=5)
    pair = np.flatnonzero((network.target == 36) & (network.kind == DISTANCE))
    network = with_blunders(network, pair[:1], 50)
    result = snoop(partial(solve, network), network.stochastic_model, trust_sigmas=trust_sigmas)
    (suspects,) = result.inseparable
    assert sorted(each.group for each in suspects) == pair.tolist()
    for suspect in suspects:
        weights = network.weights * (np.arange(len(network.kind)) != suspect.group)
        _, tests = outlier_tests(network, weights, result.tests[0].observations)
        assert suspect.statistic == pytest.approx(tests.statistic[suspect.group], rel=1e-3)
        assert suspect.critical == pytest.approx(tests.critical(result.alpha)[suspect.group])


def test_a_blunder_that_another_hides_is_rejected_in_its_turn():
    network = grid_network(5, 6, 6)
    observations = ObservationSet(np.arange(len(network.kind))[:, None], True)
    adjustment, _ = outlier_tests(network, network.weights, observations)
    rows, roots = observations.groups[:, 0], np.sqrt(network.weights)
    # Column 10 of R. The second blunder is sized so that its own residual stays as it was.
    column = (rows == 10) - adjustment.cofactors.between(rows, rows[10:11])[:, 0] * roots * roots[10]
    hidden = int(np.abs(column * (rows != 10)).argmax())
    size = -200 * column[hidden] / adjustment.redundancy_numbers[hidden]
    network = with_blunders(network, [10, hidden], [200, size])
    adjustment, tests = outlier_tests(network, network.weights, observations)
    assert tests.statistic[hidden] < 16
    rejected = reject_in_turn(adjustment, tests, tests.statistic / 16, silent)
    assert np.flatnonzero(rejected).tolist() == sorted([10, hidden])
