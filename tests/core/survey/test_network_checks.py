"""Traverse misclosures and mistyped ids. The truth is a closed form, or the scatter of simulated surveys."""

import math

import numpy as np
import pytest

from canevas.core.angles import ARC_SECOND
from canevas.core.survey.network.checks import beyond_chance, find_traverses, typing_mistakes
from canevas.core.survey.network.observations import Kind
from support.plane_sights import Survey, lattice, observations_of, published

SITE = {"M": -500 + 900j, "A": 0, "P": 300 + 250j, "Q": 650 + 80j, "R": 900 + 430j, "B": 1300 + 300j}
SITE |= {"N": 1900 - 400j, "S": 700 - 300j}
ENDS = {"both": "A-M B-N", "start": "A-M", "end": "B-N", "neither": ""}


def traverses(survey, known="A B M N"):
    return find_traverses(survey.known(known), survey.observations)


def names(survey, traverse):
    return " ".join(survey.ids[point] for point in traverse.points)


def link(ends, noise=0.0, seed=0):
    return Survey(SITE, noise, seed).chain("rd", "A P Q R B").add("r", ENDS[ends])


@pytest.mark.parametrize("ends", ENDS)
def test_a_faultless_traverse_closes_and_its_side_shot_is_no_part_of_it(ends):
    survey = link(ends).chain("rd", "Q S")
    (traverse,) = traverses(survey)
    assert names(survey, traverse) == ("B R Q P A" if ends == "end" else "A P Q R B")
    assert traverse.linear < 1e-9
    assert abs(traverse.angular) < 1e-12 if ends == "both" else math.isnan(traverse.angular)
    assert not traverse.out_of_tolerance


def test_a_square_with_a_long_side_and_with_a_wide_angle():
    survey = Survey({"A": 0, "B": 100j, "C": 100 + 100j, "D": 100})
    survey.add("d", "A-B B-C C-D D-A").add("a", "A-D-B B-A-C C-B-D D-C-A")
    survey.rows[1][5] += 0.04
    (loop,) = traverses(survey, "")
    assert (loop.is_loop, loop.ratio, loop.out_of_tolerance) == (True, "1:10000", True)
    assert loop.linear == pytest.approx(0.04)
    assert loop.angular_tolerance == pytest.approx(3 * 1.5e-5 * 2)
    assert loop.linear_tolerance == pytest.approx(
        3 * math.sqrt(4 * 0.002**2 + 4 * 1.5e-5**2 * 5000), rel=1e-3
    )
    survey.rows[5][5] += 20 * ARC_SECOND
    assert abs(traverses(survey, "")[0].angular) == pytest.approx(20 * ARC_SECOND)


@pytest.mark.parametrize("ends", [*ENDS, "loop"])
def test_the_tolerance_is_three_times_the_scatter(ends):
    def survey(seed):
        return Survey(SITE, 1, seed).chain("rd", "A P R S A") if ends == "loop" else link(ends, 1, seed)

    found = [traverses(survey(seed))[0] for seed in range(400)]
    for name in ("linear", "angular") if ends in ("both", "loop") else ("linear",):
        scatter = math.sqrt(np.mean([getattr(each, name) ** 2 for each in found]))
        assert 3 * scatter == pytest.approx(getattr(found[0], f"{name}_tolerance"), rel=0.1)


def test_ghilanis_traverse_has_the_angular_misclosure_of_its_angles():
    """The angles 240°, 150° and 240°01′ carry a bearing of 0° to 90°01′, where the coordinates give 90°."""
    _, control, observations, _ = published("Ghilani16_1_Traverse")
    (traverse,) = find_traverses(control, observations)
    assert traverse.angular == pytest.approx(60 * ARC_SECOND)
    assert traverse.angular_tolerance == pytest.approx(3 * 30 * math.sqrt(3) * ARC_SECOND)


def test_bearings_orient_a_traverse():
    (traverse,) = traverses(link("neither").add("b", "A-P R-B"))
    assert abs(traverse.angular) + traverse.linear < 1e-9


def test_each_branch_of_a_junction_is_in_a_traverse():
    survey = link("both").chain("rd", "Q S N")
    found = traverses(survey)
    assert len(found) == 2
    assert set(" ".join(names(survey, each) for each in found).split()) == set("APQRBSN")


def test_a_station_without_its_angle_breaks_the_traverse():
    survey = link("both")
    next(row for row in survey.rows if row[:3] == [Kind.DIRECTION, 3, 4])[4] = 99
    assert not traverses(survey)


def test_a_dense_network_has_short_loops_and_a_blunder_heads_them():
    survey = lattice(8)
    blunder = next(row for row in survey.rows if row[:3] == [Kind.DISTANCE, 20, 21])
    blunder[5] += 0.2
    found = traverses(survey, "0,0 7,7")
    assert {20, 21} <= set(found[0].points)
    assert found[0].out_of_tolerance
    assert [len(each.points) for each in found if len(each.points) > 4] == [8]


def test_chance_explains_a_few_faultless_loops_out_of_tolerance_but_not_a_blunder():
    survey = lattice(20)
    found = traverses(survey, "")
    assert found[0].out_of_tolerance
    assert not beyond_chance(found)
    next(row for row in survey.rows if row[:3] == [Kind.DISTANCE, 20, 21])[5] += 0.2
    assert beyond_chance(traverses(survey, ""))
    assert beyond_chance([]) == []


def flagged(once, established="ST1 ST2 ST3 CHURCH B.12 1047 100 12 11"):
    ids = [*established.split(), *once.split()]
    count = len(established.split())
    targets = [*range(1, count), *range(1, len(ids))]
    observations = observations_of([[Kind.DISTANCE, 0, target, -1, -1, 1.0, 1.0] for target in targets])
    return {ids[point]: ids[other] for point, other in typing_mistakes(ids, np.zeros(len(ids)), observations)}


@pytest.mark.parametrize(
    "pair",
    [
        "st2:ST2",
        "ST02:ST2",
        "ST-3:ST3",
        "STl:ST1",
        "TS2:ST2",
        "ST22:ST2",
        "CHRUCH:CHURCH",
        "CHURH:CHURCH",
        "B12:B.12",
        "1O47:1047",
        "1074:1047",
    ],
)
def test_typing_mistakes(pair):
    typed, meant = pair.split(":")
    assert flagged(typed) == {typed: meant}


@pytest.mark.parametrize(
    "once",
    [
        "101 102 103",
        "1046 1048",
        "1073 1074 1075",
        "ST4",
        "ST9",
        "12A",
        "1.2",
        "1000",
        "L1 L2",
        "CHURCH2",
        "21",
    ],
)
def test_side_shots_are_not_typing_mistakes(once):
    assert not flagged(once)


def test_two_spellings_that_each_appear_once():
    assert flagged("PI P1 P2") == {"PI": "P1"}


def test_nothing_is_flagged_in_a_real_survey_of_833_points():
    ids, control, observations, _ = published("Gama_Railway")
    assert not typing_mistakes(ids, np.isfinite(control), observations)


def test_ghilanis_linear_misclosure():
    """By hand, with 20″ off each angle: 200 m on 59°59′40″ and 100 m on 29°59′20″ give 223.1786, 186.6291."""
    (traverse,) = find_traverses(*published("Ghilani16_1_Traverse")[1:3])
    assert traverse.linear == pytest.approx(math.hypot(223.1786 - 223, 186.6291 - 186.5), abs=2e-4)


def test_krumms_traverse_between_two_bearings():
    """By hand: 267.94281 + 5.96728 + 31.59846 − 200 = 105.50855 grads, where 105.51219 is observed."""
    (traverse,) = find_traverses(*published("Krumm_Traverse1")[1:3])
    assert traverse.angular * 200 / math.pi == pytest.approx(-0.00364, abs=1e-5)


@pytest.mark.parametrize("passed", ["3", "3 5", "3 5 7"])
def test_the_angle_at_a_control_point_on_the_way_is_checked(passed):
    survey = Survey({str(i): complex(100 * i, 40 * (i % 3)) for i in range(11)})
    survey.chain("rd", "1 2 3 4 5 6 7 8 9").add("r", "1-0 9-10")
    next(row for row in survey.rows if row[:3] == [Kind.DIRECTION, 3, 4])[5] += 0.001
    worst = traverses(survey, f"0 1 9 10 {passed}")[0]
    assert (names(survey, worst), worst.out_of_tolerance) == ("1 2 3 4 5 6 7 8 9", True)
    assert worst.angular == pytest.approx(0.001)


def test_a_longer_route_is_taken_where_the_shortest_lacks_an_angle():
    survey = Survey(SITE).chain("rd", "A P B").chain("rd", "P Q R B")
    next(row for row in survey.rows if row[:3] == [Kind.DIRECTION, 2, 5])[4] = 99
    assert [names(survey, each) for each in traverses(survey, "A B")] == ["A P Q R B"]


def test_a_loop_through_two_control_points_has_an_angular_misclosure():
    survey = Survey(SITE).chain("rd", "A P R S A")
    (loop,) = [each for each in traverses(survey, "A R") if each.is_loop]
    assert len(loop.points) == 5
    assert abs(loop.angular) + loop.linear < 1e-9
