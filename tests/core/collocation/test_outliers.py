"""The outlier test of a collocation, on Finland's published marks and on simulated distortion."""

import numpy as np
import pytest

from canevas.core import fit_plane
from canevas.core.collocation.outliers import snoop_collocation
from canevas.core.progress import silent
from support.reference import numbers, rows


def snooped(plan, values, reject=True):
    everyone = np.ones(len(plan), dtype=bool)
    places = np.column_stack([plan, np.zeros(len(plan))])
    return snoop_collocation(places, values, np.ones(len(plan)), everyone, ~everyone, reject, silent)


def distorted(count, seed):
    random = np.random.default_rng(seed)
    plan = random.uniform(0, 1e5, (count, 2))
    return plan, 0.3 * np.sin(plan[:, ::-1] / 2.5e4) + random.normal(0, 0.02, (count, 2))


@pytest.mark.slow
def test_blunders_among_finlands_marks():
    table = numbers(rows("network_fi_623"), "ykj_e ykj_n tm35fin_e tm35fin_n")
    spoilt = np.isin(np.arange(623), [0, 100, 250, 400, 622])
    table[spoilt, 2] += 0.7
    result = snooped(table[:, :2], fit_plane(table[:, :2], table[:, 2:]).residuals[:, :2])
    assert result.outliers[spoilt].all()
    assert result.outliers[~spoilt].mean() <= 0.02


def test_a_kilometre_does_not_hide_half_a_metre():
    plan, values = distorted(80, 0)
    values[3, 0] += 1000
    values[40, 1] += 0.5
    result = snooped(plan, values)
    assert np.flatnonzero(result.outliers).tolist() == np.flatnonzero(~result.used).tolist() == [3, 40]
    assert result.collocation.left_out.std() < 0.03
    assert snooped(plan, values, reject=False).used.all()


@pytest.mark.slow
@pytest.mark.parametrize("count", [5, 12, 40])
def test_few_good_points_are_flagged(count):
    assert np.mean([snooped(*distorted(count, seed)).outliers.mean() for seed in range(40)]) <= 0.02


def test_exact_points_are_no_outliers():
    plan, values = distorted(40, 0)
    assert not snooped(plan, 0 * values).outliers.any()
    assert not snooped(plan, plan * 1e-6).outliers.any()
