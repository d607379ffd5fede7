"""Four corners and a centre, with one corner 0.2 m too high, from the layers to what users read."""

from contextlib import closing

import numpy as np
import pytest

from canevas.ui.desktop.workbench.state.summary import Status
from canevas.ui.desktop.workbench.widgets.table import Column
from support.blunders import CORNERS, SITE
from support.networks import TO_UTM, lambert_points, through
from support.qgis import TEMPORARY, column, paired, point_layer, run
from support.workbench import Desk

ALL = {"RESIDUALS": TEMPORARY, "REPORT": TEMPORARY}


def layers(width, corner):
    marks = CORNERS * width / 2
    grid = SITE.grid(marks) + np.random.default_rng(corner).normal(0, 0.0002, (5, 3))
    grid[corner, 2] += 0.2
    return point_layer("", grid, "Site"), point_layer("EPSG:4979", SITE.gnss(marks), "GNSS")


@pytest.mark.parametrize("reject", [0, 1])
@pytest.mark.parametrize("corner", [0, 2])
def test_a_wide_site_names_both_corners(corner, reject):
    fit = run("calibratesite", **paired(*layers(2000, corner)), SIGMA=0.01, OUTLIERS=reject, **ALL)
    assert fit["POINTS"] == 5
    assert "the test cannot tell which: P0" in fit.warnings and "Rejected" not in fit.warnings
    features = list(fit["RESIDUALS"].getFeatures())
    assert [feature["or_else"] or "" for feature in features] == ["P2", "", "P0", "", ""]
    assert [feature["outlier"] for feature in features] == [1, 0, 1, 0, 0]
    assert fit.report.count("control, possible") == 2


@pytest.mark.parametrize("corner", range(4))
def test_a_small_site_rejects_the_corner_whose_absence_leaves_no_absurd_slope(corner):
    fit = run("calibratesite", **paired(*layers(260, corner)), SIGMA=0.01, OUTLIERS=1, **ALL)
    assert np.flatnonzero(column(fit["RESIDUALS"], "outlier")).tolist() == [corner]
    assert "mm/km" not in fit.warnings


def test_the_workbench_offers_to_exclude_neither(project):
    with closing(Desk(project)) as desk:
        desk.open(*layers(2000, 0))
        assert desk.fit.inseparable == [(0, 2)]
        panel = desk.dock.verdict
        assert (panel.status, panel.subtitle.text()) == (Status.BAD, "One of these is an outlier: P0, P2")
        assert panel.untick.isHidden()
        assert [text.startswith("possible") for text in desk.texts(Column.REMARK)] == [1, 0, 1, 0, 0]


def test_a_grid_names_two_neighbours_and_rejects_neither(tmp_path):
    source = lambert_points(30, half_side=3000, height=60)
    source[:2, :2] = source[2:, :2].mean(axis=0) + np.array([[20_000, 0], [20_010, 0]])
    target = through(TO_UTM, source) + np.random.default_rng(1).normal(0, 0.002, (30, 3))
    target[:, :2] += 0.05 * np.sin(source[:, 1::-1] / 1500)
    target[0, 0] += 0.05
    fit = run("estimatedatum", **paired(point_layer("EPSG:22391", source), point_layer("EPSG:32632", target)))
    grid = run("buildgrid", TRANSFORMATION=fit["OUTPUT"], GRID=tmp_path / "grid.gsb", OUTLIERS=1, **ALL)
    assert "the test cannot tell which: P0, P1" in grid.warnings
    features = list(grid["RESIDUALS"].getFeatures())[:2]
    assert [(each["role"], each["or_else"]) for each in features] == [("control", "P1"), ("control", "P0")]
