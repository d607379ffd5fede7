"""The sparse solver on simulated networks, against the dense solver and numpy's singular values."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from canevas.core.adjustment import stochastic_model
from canevas.core.adjustment.least_squares import solve
from canevas.core.adjustment.reliability import NO_REDUNDANCY, OutlierTests, leave_one_out
from canevas.core.adjustment.sparse import Datum, SingularNetworkError, SparseEquations, SparsityPattern
from canevas.core.adjustment.stochastic_model import ObservationSet
from canevas.core.errors import CanevasError
from canevas.core.progress import CancelledError, silent
from support.sparse_networks import BEARING, DIRECTION, DISTANCE, grid_network, observed_network

NETWORKS = {
    "fixed": {},
    "defect 2": {"free": True, "kinds": (DIRECTION, DISTANCE, BEARING)},
    "defect 3": {"free": True},
    "defect 3, with bearings": {"free": True, "kinds": (BEARING,)},
    "defect 4": {"free": True, "kinds": (DIRECTION,)},
    "distances alone": {"kinds": (DISTANCE,)},
    "steeples": {"steeples": 2},
    "side shots": {"side_shots": 60},
    "all, free": {"free": True, "steeples": 1, "side_shots": 40},
}


def assert_close(actual, expected, share=1e-5):
    assert_allclose(actual, expected, rtol=share, atol=share * np.nanmax(np.abs(expected)))


@pytest.mark.parametrize("name", NETWORKS)
@pytest.mark.parametrize("shape", [(3, 3), (6, 11)])
def test_the_solution_and_its_statistics_are_the_dense_solvers(name, shape, monkeypatch):
    monkeypatch.setattr(stochastic_model, "LEAST_SIGMA", 0)  # the dense solver's floor takes rows for metres
    network = grid_network(1, *shape, **NETWORKS[name])
    weights = network.weights
    weights[[2, 3, 20]] = 0  # a group of two rows is left out whole
    sparse, dense = solve(network, weights), solve(replace(network, dense=True), weights)
    assert_allclose(sparse.parameters, dense.parameters, rtol=0, atol=1e-6)
    assert sparse.degrees_of_freedom == dense.degrees_of_freedom
    assert_close(sparse.residuals * network.weights**0.5, dense.residuals * network.weights**0.5)
    assert_close(sparse.redundancy_numbers, dense.redundancy_numbers)
    points = network.numbers[:, :2]
    for columns in (points, np.hstack([points, points[::-1]])):  # the second share no observation
        assert_close(sparse.cofactors.of_unknowns(columns), dense.cofactors.of_unknowns(columns))
    assert_close(*(each.cofactor_root @ each.cofactor_root.T for each in (sparse, dense)))

    rows = np.arange(len(weights))
    assert_close(*(each.cofactors.between(rows, rows[:3]) for each in (sparse, dense)))
    assert_close(*(leave_one_out(each, rows[:12].reshape(-1, 2))[0] for each in (sparse, dense)))
    for groups in (rows[:, None], rows[:20].reshape(-1, 2)):
        for a_priori in (True, False):
            observations = ObservationSet(groups, a_priori)
            ours, theirs = (
                OutlierTests.of(each, network.stochastic_model, observations, True)
                for each in (sparse, dense)
            )
            assert_close(ours.statistic, theirs.statistic, 1e-3)
            assert_allclose(
                ours.minimal_detectable_bias(0.01), theirs.minimal_detectable_bias(0.01), rtol=1e-3
            )


def test_a_free_levelling_loop_has_the_pseudo_inverse_for_its_cofactors():
    marks = np.arange(300)
    columns = np.column_stack([marks, np.roll(marks, 1)])
    design = np.eye(300) - np.eye(300)[columns[:, 1]]
    misclosures = np.random.default_rng(0).normal(size=300)
    datum = Datum(np.ones((300, 1)), marks >= 0, np.zeros(300))
    equations = SparseEquations(
        SparsityPattern(columns, 300), np.tile([1.0, -1], (300, 1)), misclosures, datum
    )
    step = equations.solve(None, np.ones(300), silent)
    assert_close(step.corrections, -np.linalg.pinv(design) @ misclosures, 1e-9)
    assert_allclose(step.cofactors.of_unknowns(marks[:, None]), (300**2 - 1) / (12 * 300))
    assert_allclose(step.cofactors.of_rows(marks[:, None]), 1 - 1 / 300)


@pytest.mark.parametrize("seed", range(60))
def test_singular_networks_are_those_of_numpys_singular_values(seed):
    random = np.random.default_rng(seed)
    network = grid_network(seed, 4, 3 + seed % 9, free=seed % 2, side_shots=seed % 3 * 20)
    weights = network.weights * (random.random(len(network.kind)) < random.uniform(0.3, 0.8))
    design = replace(network, dense=True).linearise(network.start, weights).observations.matrix
    design = design * np.sqrt(weights)[:, None]
    scales = np.linalg.norm(design, axis=0).clip(min=1)
    _, singular, right = np.linalg.svd(design / scales)
    null_space = right[np.sum(singular > 1e-10) :]
    defect = len(null_space) - 3 * (seed % 2)
    equations = network.linearise(network.start, weights)
    if not defect:
        assert equations.solve(network, weights, silent).cofactors.rank == np.sum(singular > 1e-10)
        return
    with pytest.raises(SingularNetworkError, match="singular") as caught:
        equations.solve(network, weights, silent)
    vectors = caught.value.null_vectors
    assert caught.value.defect == defect
    assert np.abs(design @ vectors).max() < 1e-5
    if not seed % 2:
        assert caught.value.undetermined.tolist() == (np.linalg.norm(null_space, axis=0) > 1e-8).tolist()


@pytest.mark.parametrize("free", [False, True])
@pytest.mark.parametrize("loose", [1, 150])
def test_only_the_points_without_a_distance_are_undetermined(free, loose):
    network = grid_network(2, 5, 5, free=free, side_shots=200)
    lacking = (network.kind == DISTANCE) & (network.target >= 225 - loose)
    with pytest.raises(SingularNetworkError) as caught:
        solve(network, network.weights * ~lacking)
    named = np.append(caught.value.undetermined, False)[network.numbers].any(axis=1)
    assert np.flatnonzero(named).tolist() == list(range(225 - loose, 225))


def test_two_distances_along_an_axis_do_not_fix_a_point_across_it():
    points = np.array([[0, 0], [200, 0], [100, 1e-10]])
    network = observed_network(np.random.default_rng(0), points, [(0, 2, DISTANCE), (1, 2, DISTANCE)], [0, 1])
    with pytest.raises(SingularNetworkError) as caught:
        solve(replace(network, start=np.column_stack([points, [0, 0, 0]])), network.weights)
    assert caught.value.undetermined.tolist() == [False, True]


def traverse(count, fixed):
    random = np.random.default_rng(3)
    points = np.column_stack([100.0 * np.arange(count), random.uniform(-30, 30, count)])
    legs = [(each, each + 1) for each in range(count - 1)]
    sights = [
        (*ends, kind)
        for leg in legs
        for ends, kind in [(leg, DIRECTION), (leg[::-1], DIRECTION), (leg, DISTANCE)]
    ]
    return observed_network(random, points, sights, fixed)


def test_a_long_open_traverse_is_weak_but_regular_until_it_can_turn():
    network = traverse(1000, [0, 1])
    assert solve(network, network.weights).redundancy_numbers.sum() == pytest.approx(1, abs=0.01)
    network = traverse(1000, [0])
    with pytest.raises(SingularNetworkError) as caught:
        solve(network, network.weights)
    assert caught.value.defect == 1


@pytest.mark.parametrize("factor", [1e6, 1e8, 1e10])
def test_rounding_does_not_check_an_open_traverse_whose_bearing_is_held_fixed(factor):
    network = traverse(30, [0])
    extra = {"station": 10, "target": 11, "kind": BEARING}
    network = replace(network, **{name: np.append(getattr(network, name), extra[name]) for name in extra})
    network = replace(network, observed=network.computed(network.start)[0])
    weights = network.weights * np.where(network.kind == BEARING, factor, 1)
    adjustment = solve(network, weights)
    assert adjustment.degrees_of_freedom == 0  # so every redundancy number is 0
    assert adjustment.redundancy_numbers.max() < NO_REDUNDANCY


def test_the_small_redundancy_numbers_of_a_long_traverse_are_kept():
    network = traverse(2000, [0, 1, 1998, 1999])
    adjustment = solve(network, network.weights)
    assert adjustment.redundancy_numbers.sum() == pytest.approx(adjustment.degrees_of_freedom, abs=1e-3)


def test_one_selected_point_cannot_place_a_free_network():
    network = grid_network(1, 3, 3, free=True)
    with pytest.raises(CanevasError, match="singular"):
        solve(replace(network, selected=np.arange(9) == 4), network.weights)


def test_distances_between_fixed_points_need_no_unknown():
    network = grid_network(1, 2, 2, kinds=(DISTANCE,))
    adjustment = solve(network, network.weights)
    assert adjustment.redundancy_numbers.tolist() == [1] * 10
    assert not adjustment.cofactors.of_unknowns(network.numbers[:, :2]).any()


@pytest.mark.parametrize("extra", [{"steeples": 3}, {"side_shots": 2000}])
def test_steeples_and_side_shots_leave_the_band_narrow(extra):
    def widest_front(network):
        plan = network.pattern.plan
        while hasattr(plan, "rest"):
            plan = plan.rest
        return max(len(front.later) for front in plan.fronts)

    assert widest_front(grid_network(1, 10, 60, **extra)) < 1.5 * widest_front(grid_network(1, 10, 60)) < 120


def test_a_network_that_no_order_makes_narrow_is_refused_before_it_fills_the_memory():
    columns = np.random.default_rng(0).integers(0, 20_000, (200_000, 2))
    with pytest.raises(CanevasError, match="too large"):
        SparsityPattern(columns, 20_000)


def test_a_factorisation_can_be_cancelled():
    def cancel(fraction):
        if 0 < fraction < 0.5:
            raise CancelledError

    network = grid_network(1, 10, 10)
    with pytest.raises(CancelledError):
        solve(network, network.weights, cancel)
