"""Layers that each number their points from 1, in the workbench. All the data are simulated."""

from contextlib import closing

import numpy as np
import pytest

from canevas.ui.crs.crs import Crs
from canevas.ui.desktop.workbench.widgets.table import Column
from support.qgis import crs_of, point_layer
from support.workbench import Desk

UTM = "EPSG:32632"
PLAN = np.random.default_rng(5).uniform(0, 400, (12, 2))
SURVEY = PLAN + np.array([600_004, 4_000_003]) + np.random.default_rng(6).normal(0, 0.01, PLAN.shape)
VISITED = [7, 2, 11, 0, 9, 4, 1, 10, 5]
DOUBT = "do not seem to be the same points"


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def numbered(crs, points, title, **fields):
    return point_layer(crs, points, title, id=list(range(1, len(points) + 1)), **fields)


def details(desk):
    desk.wait()
    return desk.dock.verdict.details.toPlainText()


@pytest.mark.parametrize(("crs", "origin"), [("", 0), (UTM, [600_000, 4_000_000])])
def test_numbers_that_match_by_chance_give_way_to_positions(desk, crs, origin):
    desk.open(numbered(crs, PLAN + origin, "marks"), numbered(UTM, SURVEY[VISITED], "gnss"))
    assert DOUBT in details(desk) and "were paired by position" in details(desk)
    pairs = desk.workbench.fit.pairs
    assert [VISITED[int(name) - 1] + 1 for name in pairs.target_ids] == list(map(int, pairs.ids))
    assert len(pairs.ids) == len(VISITED) and desk.fit.rms < 0.03
    desk.tick(desk.texts(Column.POINT).index("3"), False)
    desk.wait()
    assert desk.workbench.fit.pairs.excluded.tolist() == [name == "3" for name in pairs.ids]


@pytest.mark.parametrize("order", [VISITED, list(range(9))])
def test_a_survey_in_degrees_is_compared_in_metres(desk, order):
    degrees = np.column_stack(Crs.of(crs_of("EPSG:32759")).to_geodetic(*SURVEY[order].T, np.zeros(9))[:2])
    desk.open(numbered("", PLAN, "marks"), numbered("EPSG:4326", degrees, "gnss"))
    assert (DOUBT in details(desk)) == (order == VISITED)
    assert len(desk.fit.ids) == 9 and desk.fit.rms < 0.1


def test_two_swapped_numbers_are_still_reported_as_such(desk):
    desk.open(numbered("", PLAN[:6], "marks"), numbered("", SURVEY[[3, 1, 2, 0, 4, 5]], "gnss"))
    assert DOUBT not in details(desk) and desk.fit.swapped_ids


def test_numbers_are_kept_but_doubted_if_positions_give_no_pairs(desk):
    elsewhere = np.random.default_rng(7).uniform(0, 400, (8, 2))
    desk.open(numbered("", PLAN, "marks"), numbered("", elsewhere, "gnss"))
    desk.wait()
    points = desk.workbench.computation.layer_points
    assert points.pair_count == 8 and DOUBT in points.pairing_notes[0]


def test_shared_names_come_before_more_shared_numbers(desk):
    marks = numbered("", PLAN, "marks", label=[f"B{row}" for row in range(12)])
    names = [f"B{row}" for row in VISITED[:-1]] + ["new"]
    desk.open(marks, numbered(UTM, SURVEY[VISITED], "gnss", label=names))
    assert (desk.workbench.setup.source.id_field, desk.workbench.setup.target.id_field) == ("label", "label")
