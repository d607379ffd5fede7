"""The correlation of two tests and their likelihood ratio, against the full matrices and closed forms."""

import math

import numpy as np
import pytest

from canevas.core.adjustment.data_snooping import snoop
from canevas.core.adjustment.least_squares import Equations, FunctionalModel, Linearisation, solve
from canevas.core.adjustment.reliability import OutlierTests
from canevas.core.adjustment.separability import Separability, merged
from canevas.core.adjustment.stochastic_model import ObservationSet, StochasticModel
from canevas.core.errors import CanevasError


class Linear(FunctionalModel):
    def __init__(self, design, observations):
        self.design, self.observations = np.array(design, float), observations

    def initial_parameters(self, weights):
        return np.zeros(self.design.shape[1])

    def linearise(self, parameters, weights):
        none = Equations.none(len(parameters))
        return Linearisation(Equations(self.design, self.design @ parameters - self.observations), none, none)

    def apply_corrections(self, parameters, corrections):
        return parameters + corrections

    def singularity_error(self):
        return CanevasError("singular")

    divergence_error = singularity_error


@pytest.mark.parametrize("a_priori", [True, False])
@pytest.mark.parametrize("size", [1, 2, 3])
def test_it_agrees_with_the_full_cofactor_matrix_and_with_adjusting_again(size, a_priori):
    random = np.random.default_rng(size)
    groups = np.arange(7 * size).reshape(7, size)
    design, weights = random.normal(size=(7 * size, 4 * size)), random.uniform(0.5, 2, 7 * size)
    model = Linear(design, random.normal(size=7 * size))
    without = [solve(model, weights * (groups.ravel() // size != group)) for group in range(7)]
    observations = ObservationSet(groups, a_priori)
    tests = OutlierTests.of(without[0], StochasticModel(weights, (observations,)), observations, True)
    correlation, log_ratio = Separability(without[0], [tests]).compare(0)

    weighted = design * np.sqrt(weights)[:, None]
    cofactor = np.eye(len(design)) - weighted @ np.linalg.pinv(weighted)
    bases = [np.linalg.qr(cofactor[:, rows])[0] for rows in groups]  # ρ is the cosine of their least angle
    assert np.count_nonzero(correlation) >= 2
    for group in range(1, 7):
        expected = np.linalg.norm(bases[0].T @ bases[group], 2)
        if not correlation[group]:
            assert expected < 0.5
            continue
        own, other = without[0].vtpv(), without[group].vtpv()
        ratio = (other - own) / 2 if a_priori else without[0].degrees_of_freedom / 2 * math.log(other / own)
        assert (correlation[group], log_ratio[group]) == pytest.approx((expected, ratio))


@pytest.mark.parametrize(("faulty", "named"), [(0, [(0, 1)]), (1, [(0, 1)]), (4, [])])
def test_the_two_legs_of_a_levelling_line_are_inseparable(faulty, named):
    """A benchmark to A, A to B, and then the benchmark to B five times. Only their sum checks the legs."""
    errors = np.random.default_rng(0).normal(0, 0.001, 7) + 0.05 * (np.arange(7) == faulty)
    model = Linear([[1, 0], [-1, 1], *[[0, 1]] * 5], errors)
    sets = (
        ObservationSet(np.array([[0], [2], [3]]), True),
        ObservationSet(np.array([[1], [4], [5], [6]]), True),
    )
    rows = np.concatenate([each.rows for each in sets])
    result = snoop(lambda weights, _: solve(model, weights), StochasticModel(np.full(7, 1e6), sets))
    assert merged([rows[each.group] for each in suspects] for suspects in result.inseparable) == named
    assert sorted(rows[result.test_ratio > 1]) == (list(named[0]) if named else [faulty])


def test_sets_that_overlap_are_joined():
    assert merged([(5, 1), (2, 3), (7, 8), (3, 5)]) == [(1, 2, 3, 5), (7, 8)]
