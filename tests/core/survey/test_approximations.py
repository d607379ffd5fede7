"""Starting values. The truth is the simulated positions, or the published results."""

import cmath

import numpy as np
import pytest

from canevas.core.progress import CancelledError
from canevas.core.survey.network.approximations import approximate_heights, approximate_plan
from canevas.core.survey.network.observations import Kind
from support import reference
from support.plane_sights import Survey, lattice, observations_of, published

SITE = {"A": 0, "B": 900 + 100j, "C": 400 + 800j, "D": -300 + 600j}
SITE |= {"P": 200 + 250j, "Q": 450 + 180j, "R": 650 + 330j, "S": 420 + 480j}


def site():
    return Survey({name: 7e5 + 6.6e6j + z for name, z in SITE.items()})


def start(survey, known="A B C D", **options):
    return approximate_plan(survey.known(known), survey.observations, survey.ids, **options)


def errors(survey, result):
    return np.abs(result.values - survey.truth)


FIGURES = {
    "polar point": lambda s: s.add("r", "A-B").add("rd", "A-P"),
    "bearing and distance from the new point": lambda s: s.add("bd", "P-A"),
    "intersection of directions": lambda s: s.add("r", "A-B A-P B-A B-P"),
    "intersection of angles": lambda s: s.add("a", "A-B-P B-P-C"),
    "intersection of bearings": lambda s: s.add("b", "A-P P-B"),
    "side intersection": lambda s: s.add("r", "A-B A-P P-A P-C"),
    "three distances": lambda s: s.add("d", "A-P B-P C-P"),
    "resection": lambda s: s.add("r", "P-A P-B P-C"),
    "resection by angles": lambda s: s.add("a", "P-A-B P-C-B"),
    "free station": lambda s: s.add("rd", "P-A P-B P-Q"),
    "traverse without orientation": lambda s: s.chain("rd", "A P Q R B"),
    "traverse oriented by a bearing halfway": lambda s: s.chain("rd", "A P Q R").add("b", "Q-R"),
    "traverse that ends on a sight to a steeple": lambda s: s.chain("rd", "A P Q").add("r", "Q-B"),
    "traverse that only sights steeples": lambda s: s.chain("rd", "P Q R").add("r", "P-A Q-C R-B P-D"),
    "Hansen's problem": lambda s: s.add("r", "P-A P-C P-Q Q-A Q-C Q-P"),
    "chain of triangles": lambda s: s.chain("r", "A P S A").chain("r", "P Q S R Q B R"),
    "mirrors that a distance decides": lambda s: s.add("d", "A-P B-P C-S D-S P-S"),
    "trilateration": lambda s: s.add("d", "P-Q P-R P-S Q-R Q-S R-S A-P A-Q A-S B-Q B-R B-S C-P C-R C-S"),
}


@pytest.mark.parametrize("name", FIGURES)
def test_classical_figures(name):
    survey = FIGURES[name](site())
    result = start(survey)
    assert not result.unplaced
    assert np.isfinite(result.values[4])
    assert np.nanmax(errors(survey, result)) < 1e-5


def test_a_free_station_in_line_with_its_two_points():
    survey = Survey({"A": 0, "B": 300, "P": 100}, noise=1).add("rd", "P-A P-B")
    assert errors(survey, start(survey, "A B"))[2] < 0.01


def test_two_distances_leave_two_positions_to_the_point_and_to_what_hangs_on_it():
    survey = (
        Survey({"A": 0, "B": 100, "P": 30 + 40j, "Q": 30 + 60j}).add("d", "A-P B-P P-Q").add("r", "P-A P-Q")
    )
    point, hanging = start(survey, "A B").unplaced
    assert sorted(point.mirrors, key=np.imag) == pytest.approx([30 - 40j, 30 + 40j])
    assert "two positions" in point.reason
    assert min(abs(z - (30 + 60j)) for z in hanging.mirrors) < 1e-6


@pytest.mark.parametrize(("offset", "decided"), [(0, False), (0.01, False), (20, True)])
def test_a_third_distance_decides_only_if_its_point_is_clearly_off_the_line(offset, decided):
    survey = Survey({"A": 0, "B": 100, "C": 250 + offset * 1j, "P": 30 + 40j}, 1).add("d", "A-P B-P C-P")
    result = start(survey, "A B C")
    assert [len(each.mirrors) for each in result.unplaced] == ([] if decided else [2])


def test_a_trilateration_on_two_known_points_is_mirrored_as_a_whole():
    survey = FIGURES["trilateration"](site())
    result = start(survey, "A B")
    assert len(result.unplaced) == 5
    for each in result.unplaced:
        assert min(abs(z - survey.truth[each.point]) for z in each.mirrors) < 1e-5
        assert abs(each.mirrors[0] - each.mirrors[1]) > 100


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize(("radius", "placed"), [(500, False), (500.02, False), (450, True)])
def test_the_danger_circle(radius, placed, seed):
    points = {name: cmath.rect(500, angle) for name, angle in zip("ABC", (0.3, 1.4, 2.6))}
    survey = Survey({**points, "P": cmath.rect(radius, 4.5)}, 1, seed).add("r", "P-A P-B P-C")
    result = start(survey, "A B C")
    assert ["danger circle" in each.reason for each in result.unplaced] == ([] if placed else [True])


@pytest.mark.parametrize(
    ("observe", "words"),
    [
        (lambda s: s.add("r", "A-B A-P"), "only a direction from A"),
        (lambda s: s.add("d", "B-P"), "only a distance from B"),
        (lambda s: s.add("r", "P-A P-B"), "only an angle"),
        (lambda s: s.chain("rd", "A P Q"), "tied to A alone"),
        (lambda s: s.chain("rd", "A P Q").add("d", "Q-B"), "Approximate coordinates may be enough"),
        (lambda s: s.add("r", "A-P A-Q"), "no orientation"),
        (lambda s: s.chain("rd", "P Q R"), "No sight ties it"),
    ],
)
def test_what_a_point_lacks(observe, words):
    first = start(observe(site())).unplaced[0]
    assert (first.point, first.mirrors) == (4, ())
    assert words in first.reason


def test_rays_along_one_line_and_distances_that_do_not_meet():
    survey = Survey({"A": 0, "B": 100, "P": 300 + 0.001j}).add("b", "A-P B-P")
    assert "narrow" in start(survey, "A B").unplaced[0].reason
    survey = site().add("d", "A-P B-P")
    survey.rows[1][5] = 20.0
    assert "do not meet" in start(survey).unplaced[0].reason


@pytest.mark.parametrize(
    ("known", "kinds", "notes"), [("", "rd", 2), ("1,1", "rd", 1), ("", "r", 3), ("1,1", "bd", 0)]
)
def test_a_free_network_keeps_its_shape_and_says_what_is_arbitrary(known, kinds, notes):
    survey = lattice(4, kinds)
    result = start(survey, known, free=True)
    found, true = result.values - result.values[5], survey.truth - survey.truth[5]
    factor = np.vdot(found, true) / np.vdot(found, found)
    assert np.abs(factor * found - true).max() < 0.03
    assert len(result.notes) == notes
    assert "d" not in kinds or abs(factor) == pytest.approx(1, abs=1e-4)
    assert not known or result.values[5] == survey.truth[5]


@pytest.mark.slow
@pytest.mark.parametrize(("kinds", "known"), [("rd", "0,0 0,1 3,3"), ("rd", "0,0 3,3"), ("r", "0,0 0,1 3,3")])
def test_a_blunder_in_any_one_observation_is_outvoted(kinds, known):
    survey = lattice(4, kinds)
    spoiled = []
    for row in range(len(survey.rows)):
        observations = survey.observations
        observations.value[row] += 30 if observations.kind[row] == Kind.DISTANCE else 0.6
        result = approximate_plan(survey.known(known), observations, survey.ids)
        if not errors(survey, result).max() < 1:
            spoiled.append(row)
    assert not spoiled


@pytest.mark.slow
@pytest.mark.parametrize("kinds", ["rd", "r"])
def test_errors_do_not_build_up_across_a_large_network(kinds):
    survey = lattice(50, kinds)
    assert errors(survey, start(survey, "0,0 0,1")).max() < 2


def test_progress_rises_and_cancels():
    survey, seen = lattice(6), []

    def progress(fraction):
        seen.append(fraction)
        if fraction > 0.5:
            raise CancelledError

    with pytest.raises(CancelledError):
        start(survey, "0,0 5,5", progress=progress)
    assert seen == sorted(seen)


def test_the_reference_networks_from_their_control_alone():
    networks = [row for row in reference.rows("networks/index") if row["needs_approximations"] == "0"]
    worst = {}
    for row in networks:
        ids, control, observations, expected = published(row["name"])
        if row["dimension"] == "1":
            result, expected = approximate_heights(control.real, observations), expected.real
        else:
            result = approximate_plan(control, observations, ids)
        worst[row["name"]] = np.inf if result.unplaced else np.nanmax(np.abs(result.values - expected))
    assert len(worst) == 32
    # Ghilani's has gross blunders, which the published solution spreads. Krasovsky's sides are tens of
    # kilometres long, and the control of the free railway network is itself approximate.
    limits = {"Ghilani21_1_DistanceAngle_fix": 25, "Gama_Krasovsky1926": 2, "Gama_Railway": 3}
    assert not {name: error for name, error in worst.items() if error > limits.get(name, 1)}


@pytest.mark.parametrize("name", ["Benning82_Distance_fix", "Ghilani14_5_Distance_fix"])
def test_published_networks_with_a_mirror_solution(name):
    ids, control, observations, expected = published(name)
    result = approximate_plan(control, observations, ids)
    assert len(result.unplaced) == 2
    for each in result.unplaced:
        assert min(abs(z - expected[each.point]) for z in each.mirrors) < 0.5


def levels(*lines):
    return observations_of([[Kind.LEVEL, start, end, -1, -1, rise, 0.001] for start, end, rise in lines])


def test_heights_outvote_a_blunder_and_name_what_is_not_tied():
    known = np.array([10.0, *[np.nan] * 6])
    observations = levels(
        (0, 1, 9), (0, 2, 2), (0, 3, 3), (2, 1, -1), (1, 3, 2), (2, 3, 1), (4, 5, 1), (0, 6, np.nan)
    )
    result = approximate_heights(known, observations)
    assert result.values[:4] == pytest.approx([10, 11, 12, 13])
    assert [(each.point, "benchmark" in each.reason) for each in result.unplaced] == [(4, 1), (5, 1), (6, 0)]


def test_free_heights_start_from_zero_in_the_largest_part():
    result = approximate_heights(np.full(5, np.nan), levels((0, 1, 1), (2, 3, 4), (4, 3, 1)), free=True)
    assert result.values[2:] == pytest.approx([0, 4, 3])
    assert len(result.notes) == 1


def test_rough_approximations_choose_a_mirror_and_are_not_built_upon():
    survey = site().add("d", "A-P B-P").add("r", "P-A C-D").add("rd", "P-Q C-S S-C S-R")
    known = survey.known("A B C D P S") + np.array([0, 0, 0, 0, 9, 0, 0, 7j])
    result = approximate_plan(known, survey.observations, survey.ids, control=np.arange(8) < 4)
    assert errors(survey, result).max() < 1e-5


def test_a_free_trilateration_gets_a_base_line_and_two_images():
    result = start(FIGURES["trilateration"](site()), "", free=True)
    assert np.isfinite(result.values).sum() == 2
    assert [len(each.mirrors) for each in result.unplaced] == [2] * 5


def test_a_traverse_through_many_control_points_does_not_diverge():
    survey = Survey({str(i): 100 * i + 40j * (-1) ** i for i in range(401)}, noise=1)
    survey.chain("rd", " ".join(survey.ids))
    assert errors(survey, start(survey, " ".join(survey.ids[::20]))).max() < 1.5


@pytest.mark.slow
def test_free_stations_that_share_only_targets_do_not_diverge():
    survey = lattice(45, sights=lambda i, j: i % 2 == j % 2 == 0)
    assert errors(survey, start(survey, "0,1 1,0 1,1")).max() < 3  # at 6 km from a base of 140 m
