"""A simulated free levelling network, adjusted by `core.adjustment` alone, against closed forms.

Each of n marks is levelled to every other, with one sigma. The heights under an inner constraint are then
Aᵀl / n, their cofactor matrix is σ²·(I − 1/n) / n, and every redundancy number is 1 − 2/n.
"""

from dataclasses import dataclass
from functools import partial
from itertools import combinations

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from canevas.core.adjustment.data_snooping import snoop
from canevas.core.adjustment.least_squares import Equations, FunctionalModel, Linearisation, solve
from canevas.core.adjustment.stochastic_model import GlobalTest, ObservationSet, StochasticModel
from canevas.core.errors import CanevasError

MARKS, LINES, SIGMA = 6, 15, 0.002
DESIGN = np.array([end - start for start, end in combinations(np.eye(MARKS), 2)])
WEIGHTS = np.full(LINES, SIGMA**-2)


@dataclass
class Levelling(FunctionalModel):
    differences: np.ndarray

    def initial_parameters(self, weights):
        return np.zeros(MARKS)

    def linearise(self, parameters, weights):
        inner_constraint = Equations(np.ones((1, MARKS)), parameters.sum(keepdims=True))
        observations = Equations(DESIGN, DESIGN @ parameters - self.differences)
        return Linearisation(observations, inner_constraint, Equations.none(MARKS))

    def apply_corrections(self, parameters, corrections):
        return parameters + corrections

    def singularity_error(self):
        return CanevasError("a mark is not levelled")

    def divergence_error(self):
        return CanevasError("no convergence")


def simulated():
    random = np.random.default_rng(1)
    return DESIGN @ random.uniform(0, 50, MARKS) + random.normal(0, SIGMA, LINES)


def snooped(differences, *sets):
    groups = [np.array(rows)[:, None] for rows in sets]
    stochastic_model = StochasticModel(WEIGHTS, tuple(ObservationSet(each, True) for each in groups))
    return snoop(partial(solve, Levelling(differences)), stochastic_model)


def test_heights_cofactors_w_tests_and_minimal_detectable_biases():
    differences, redundancy = simulated(), 1 - 2 / MARKS
    result = snooped(differences, range(LINES))
    adjustment, heights = result.adjustment, DESIGN.T @ differences / MARKS
    assert_allclose(adjustment.parameters, heights)
    root = adjustment.cofactor_root
    assert_allclose(root @ root.T, SIGMA**2 * (np.eye(MARKS) - 1 / MARKS) / MARKS)
    assert_allclose(adjustment.redundancy_numbers, redundancy)
    assert_allclose(result.statistic, (DESIGN @ heights - differences) ** 2 / (SIGMA**2 * redundancy))

    limit = stats.norm.isf((1 - 0.95 ** (1 / LINES)) / 2)
    assert_allclose(result.critical, limit**2)
    baarda = SIGMA * (limit + stats.norm.ppf(0.8)) / np.sqrt(redundancy)
    assert_allclose(result.tests[0].minimal_detectable_bias(result.alpha), baarda)


@pytest.mark.parametrize("sets", [[range(LINES)], [range(4), range(4, LINES)]])
def test_a_blunder_is_rejected_and_the_rest_is_numpys_solution(sets):
    differences, good = simulated(), np.arange(LINES) != 7
    differences[7] += 0.03
    result = snooped(differences, *sets)
    assert result.used.tolist() == good.tolist()
    heights = np.linalg.pinv(DESIGN[good]) @ differences[good]
    assert_allclose(result.adjustment.residuals, DESIGN @ heights - differences, atol=1e-12)

    with_blunder = GlobalTest.of(solve(Levelling(differences), WEIGHTS), result.stochastic_model)
    without = GlobalTest.of(result.adjustment, result.stochastic_model)
    assert without.upper == pytest.approx(np.sqrt(stats.chi2(9).isf(0.025) / 9))
    assert without.sigma0 == pytest.approx(np.linalg.norm((DESIGN @ heights - differences)[good]) / SIGMA / 3)
    assert without.sigma0 < without.upper < with_blunder.sigma0


def test_a_mark_without_observations_raises_the_models_error():
    with pytest.raises(CanevasError, match="not levelled"):
        solve(Levelling(simulated()), WEIGHTS * (DESIGN[:, 0] == 0))
