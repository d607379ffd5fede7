"""Pairing by position on simulated plans, whose true pairs are known by construction."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial import cKDTree
from scipy.stats import binom

from canevas.core.errors import CanevasError
from canevas.core.pairing.neighbours import Neighbours
from canevas.core.pairing.rivals import sign_test
from canevas.core.pairing.search import AmbiguousPlacementError, NoPlacementError, find_pairs
from support import cadastres
from support.pairing import irregular, noise, simulate, tally, xy

PLAN = irregular(np.random.default_rng(3), 225)
LOTS = (20 * np.arange(15)[:, None] + 30j * np.arange(15)).ravel()
ROWS = np.array([17, 34, 52, 70, 81, 99, 112, 140, 156, 188])
TRUE_PAIRS = np.column_stack([ROWS, np.arange(len(ROWS))])


def surveyed(points, sigma=0.02):
    return (points + sigma * noise(np.random.default_rng(4), len(points))) * np.exp(0.7j) + 5e5 + 4e6j


def test_the_spatial_hash_agrees_with_scipy():
    rng = np.random.default_rng(0)
    points, positions = 50 * noise(rng, 2000), 60 * noise(rng, 3000)
    expected, expected_rows = cKDTree(xy(points)).query(xy(positions), distance_upper_bound=2)
    index = Neighbours(points, 2, cells_per_point=1)
    rows, distances = index.nearest(positions)
    found = np.isfinite(expected)
    assert_allclose(distances, expected)
    assert_array_equal(rows[found], expected_rows[found])
    assert index.may_have_neighbour(positions)[found].all()


@pytest.mark.parametrize(("wins", "losses"), [(0, 0), (7, 0), (9, 3), (900, 800)])
def test_the_sign_test_agrees_with_scipy(wins, losses):
    assert sign_test(wins, losses) == pytest.approx(binom.sf(wins - 1, wins + losses, 0.5))


@pytest.mark.parametrize("unit", [1, 0.3048])
@pytest.mark.parametrize("mirrored", [False, True])
def test_either_set_may_be_the_larger_and_the_source_in_feet_or_mirrored(unit, mirrored):
    def drawn(points):
        return xy((points.conj() if mirrored else points) / unit)

    found = find_pairs(drawn(PLAN), xy(surveyed(PLAN[ROWS])))
    back = find_pairs(drawn(surveyed(PLAN[ROWS])), xy(PLAN))
    assert_array_equal(found.rows, TRUE_PAIRS)
    assert_array_equal(back.rows, TRUE_PAIRS[:, ::-1])
    assert (found.unit, found.mirrored) == (back.unit, back.mirrored) == (unit, mirrored)


def test_points_in_a_line_are_not_called_mirrored():
    line = 9.0 * np.array([0, 1, 4, 9, 15, 22, 32, 34])  # a Golomb ruler: no distance repeats
    for seed in range(6):
        found = find_pairs(xy(line + 0.02 * noise(np.random.default_rng(seed), 8)), xy(surveyed(line)))
        assert len(found.rows) == 8
        assert not found.mirrored


@pytest.mark.slow
def test_a_few_marks_are_found_in_a_large_survey_that_is_in_place():
    case = simulate(7, "irregular", 3000, partners=7, others=193, in_place=True, is_spread=True)
    found = case.solve()
    assert case.is_right(found.rows).sum() == 7
    assert case.is_right(found.rows[~found.is_distant]).all()


@pytest.mark.parametrize("sigma", [0, 0.02])
@pytest.mark.parametrize("moved", [0.2, 0.5, 0.9])
def test_a_moved_mark_is_paired_and_marked(moved, sigma):
    marks = PLAN[ROWS]
    marks[2] += moved
    found = find_pairs(xy(PLAN), xy(surveyed(marks, sigma)))
    assert_array_equal(found.rows, TRUE_PAIRS)
    assert_array_equal(np.flatnonzero(found.is_distant), [2])


def test_a_mark_between_two_corners_is_left_unpaired():
    marks = PLAN[ROWS]
    marks[2] += 0.3
    found = find_pairs(xy(np.append(PLAN, marks[2] + 0.35j)), xy(surveyed(marks)))
    assert_array_equal(found.rows, np.delete(TRUE_PAIRS, 2, axis=0))
    assert_array_equal(found.ambiguous, [TRUE_PAIRS[2]])


def test_a_mark_surveyed_twice_is_paired_once():
    found = find_pairs(xy(PLAN), xy(surveyed(PLAN[[*ROWS, ROWS[0]]], 0.005)))
    assert_array_equal(found.rows[:, 0], ROWS)


def test_a_plan_good_to_a_metre_is_paired_with_its_sigma():
    rows = np.arange(0, 225, 7)
    found = find_pairs(xy(3 * PLAN), xy(surveyed(3 * PLAN[rows], 1)), sigma=1)
    assert_array_equal(found.rows[:, 0], rows[found.rows[:, 1]])
    assert len(found.rows) == len(rows)


@pytest.mark.parametrize("missing", [0, 1, 4])
def test_a_copy_of_the_estate_does_not_win_by_the_corners_that_the_true_one_lacks(missing):
    plan = np.append(np.delete(PLAN, ROWS[:missing]), PLAN + 400)
    with pytest.raises(AmbiguousPlacementError, match=f"pairs 10 points, and another {10 - missing}"):
        find_pairs(xy(plan), xy(surveyed(PLAN[ROWS])))


def test_the_nearest_of_identical_lots_is_not_preferred():
    with pytest.raises(AmbiguousPlacementError):
        find_pairs(xy(LOTS + 41 + 29j), xy(LOTS[ROWS]), max_distance=300)


def test_a_plan_of_somewhere_else_is_refused():
    with pytest.raises(NoPlacementError, match="one or two pairs by hand"):
        find_pairs(xy(irregular(np.random.default_rng(9), 400)), xy(surveyed(PLAN[ROWS])))


def test_marks_along_a_densely_drawn_curve_are_refused():
    curve = 80 * np.exp(1j * np.arange(0, 3, 0.002)) - 100
    marks = 80 * np.exp(1j * np.random.default_rng(1).uniform(0, 2, 12))
    with pytest.raises(CanevasError):
        find_pairs(xy(np.append(PLAN, curve)), xy(surveyed(marks)))


def test_seeds_settle_identical_lots():
    found = find_pairs(xy(LOTS), xy(surveyed(LOTS[ROWS])), seeds=TRUE_PAIRS[[0, 8]])
    assert_array_equal(found.rows, TRUE_PAIRS)


def test_two_seeds_give_the_scale_of_a_scan():
    found = find_pairs(xy(PLAN.conj() / 0.127), xy(surveyed(PLAN[ROWS], 0.1)), seeds=TRUE_PAIRS[[0, 9]])
    assert_array_equal(found.rows, TRUE_PAIRS)
    assert found.unit == pytest.approx(0.127, rel=2e-3)
    assert found.mirrored


@pytest.mark.parametrize("seeds", [[(18, 0)], [(17, 0), (35, 1)], [(17, 0), (34, 1), (188, 9), (53, 2)]])
def test_a_wrong_seed_is_refused(seeds):
    with pytest.raises(NoPlacementError, match="Check the pairs given by hand"):
        find_pairs(xy(PLAN), xy(surveyed(PLAN[ROWS])), seeds=seeds)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("max_distance", [None, 300])
@pytest.mark.parametrize(
    "source", [np.zeros(50, complex), PLAN * 1e-5, PLAN * 1e12, PLAN[:3], np.zeros(200_001, complex)]
)
def test_degenerate_and_oversized_sets_are_refused(source, max_distance):
    for sets in ((source, PLAN[ROWS]), (PLAN[ROWS], source)):
        with pytest.raises(CanevasError):
            find_pairs(*map(xy, sets), max_distance=max_distance)


@pytest.mark.parametrize(("seed", "kind"), [(287, "twice"), (377, "twice"), (2028, "elsewhere")])
def test_simulated_cases_that_a_weaker_rule_gets_wrong(seed, kind):
    """In the first two a copy has a third more pairs. In the last, four points fit lots of the same depth."""
    with pytest.raises(CanevasError):
        simulate(seed, kind).solve()


@pytest.mark.slow
def test_a_thousand_simulated_cases_have_no_wrong_placement():
    counts = tally(range(100_000, 101_000))
    assert not sum(count["wrong"] for count in counts.values())
    irregular_plans = counts["irregular, 6 partners or more"]
    assert irregular_plans["paired"] >= 0.95 * irregular_plans["cases"] > 300
    assert irregular_plans["moved and paired"] >= 0.95 * irregular_plans["moved"] > 50


@pytest.mark.slow
@pytest.mark.parametrize("seed", [45, 85, 154, 60, 130, 230, 265])
def test_corners_are_found_among_many_more_details_without_a_crs(seed):
    """130 and 265 are paired wrongly if chance in a village is judged by the density of its fields."""
    assert cadastres.outcome(cadastres.simulate(seed)) == "paired"


def among_details(marks):
    """The marks, and 20 details around each, so that no short baseline joins two marks."""
    details = marks[:, None] + 6 * noise(np.random.default_rng(5), 20 * len(marks)).reshape(-1, 20)
    return np.append(marks, details)


@pytest.mark.parametrize(
    ("a", "mirrored", "max_distance"),
    [(-1, False, None), (1j / 0.3048, True, None), (np.exp(0.04j), False, 300)],
    ids=["half a turn", "mirrored and in feet", "in place"],
)
def test_the_vote_on_the_rotation_finds_partners_that_details_surround(a, mirrored, max_distance):
    source = a * (PLAN.conj() if mirrored else PLAN)
    found = find_pairs(xy(source), xy(among_details(PLAN[ROWS])), max_distance=max_distance)
    assert_array_equal(found.rows[~found.is_distant], TRUE_PAIRS)
    assert found.mirrored == mirrored


def test_an_estate_built_twice_is_refused_among_details_too():
    with pytest.raises(AmbiguousPlacementError):
        find_pairs(xy(np.append(PLAN, 1j * PLAN + 900)), xy(surveyed(among_details(PLAN[ROWS]))))
