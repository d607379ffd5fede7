"""Starting values of simulated surveys that hold one gross error. The truth is the simulated position."""

import numpy as np
import pytest

from canevas.core.survey.network.approximations import approximate_plan
from canevas.core.survey.network.observations import Kind
from support.plane_sights import Survey

SITE = {"M": -500 + 900j, "A": 0, "P": 300 + 250j, "Q": 650 + 80j, "R": 900 + 430j, "B": 1300 + 300j}
SITE |= {"N": 1900 - 400j, "S": 700 - 300j, "W": 600 + 700j}


def start(survey, known):
    return approximate_plan(survey.known(known), survey.observations, survey.ids)


@pytest.mark.parametrize("blunder", [0.157, 1.0, np.pi])
def test_a_wrong_angle_in_a_traverse_is_no_mirror_solution(blunder):
    """A station left out would take with it the sights that show the blunder."""
    for number in range(10):
        survey = Survey(SITE, 1).chain("rd", "A P Q R B").add("r", "A-M B-N")
        [row for row in survey.rows if row[0] == Kind.DIRECTION][number][5] += blunder
        assert not start(survey, "A B M N").unplaced


def test_a_chain_of_free_stations_with_a_wrong_distance_is_placed():
    survey = Survey(SITE, 1).add("rd", "M-A M-P M-W Q-P Q-W Q-R Q-S N-R N-S N-B")
    next(row for row in survey.rows if row[:3] == [Kind.DISTANCE, 3, 2])[5] += 10
    assert not start(survey, "A B").unplaced


def test_a_resection_in_which_two_targets_have_one_id():
    survey = Survey(SITE, 1).add("r", "W-A W-B W-M W-N W-S")
    survey.rows[-1][2] = survey.number["B"]
    assert abs(start(survey, "A B M N S").values[-1] - SITE["W"]) < 0.1


def test_three_distances_that_disagree_are_not_called_a_mirror_solution():
    survey = Survey(SITE, 1).add("d", "W-A W-B W-M")
    survey.rows[0][5] += 10
    (unplaced,) = start(survey, "A B M").unplaced
    assert "contradict" in unplaced.reason
    assert not unplaced.mirrors


def test_one_wrong_direction_does_not_choose_between_mirror_images():
    survey = Survey(SITE, 1).add("d", "W-A A-W W-B B-W").add("r", "M-A M-W")
    survey.rows[-1][5] += 0.5
    assert [each.point for each in start(survey, "A B M").unplaced] == [survey.number["W"]]
