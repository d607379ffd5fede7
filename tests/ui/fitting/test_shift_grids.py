"""What a shift grid says of its points and of its own errors."""

import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from support.networks import TO_UTM, lambert_points, through
from support.qgis import TEMPORARY, column, coordinates, paired, point_layer, run
from support.reference import numbers, rows


def distorted(points):
    return through(TO_UTM, points) + 0.4 * np.sin(points[:, ::-1] / 2.5e4)


MARKS = lambert_points(70)[:, :2]
MEASURED = distorted(MARKS) + np.random.default_rng(2).normal(0, 0.02, MARKS.shape)


def grid_of(folder, source, target, crss=("EPSG:22391", "EPSG:32632"), exclude="", **options):
    fit = run(
        "estimatedatum", **paired(point_layer(crss[0], source), point_layer(crss[1], target)), EXCLUDE=exclude
    )
    return run(
        "buildgrid", TRANSFORMATION=fit["OUTPUT"], GRID=folder / "g.gsb", RESIDUALS=TEMPORARY, **options
    )


def applied(grid, crs, points, **options):
    return run(
        "applytransformation", INPUT=point_layer(crs, points), TRANSFORMATION=grid["OUTPUT"], **options
    )["OUTPUT"]


def test_a_blunder_that_the_datum_fit_cannot_see_is_flagged_or_rejected(tmp_path):
    target = MEASURED.copy()
    target[7, 0] += 0.4
    flagged = grid_of(tmp_path, MARKS, target, REPORT=TEMPORARY)
    assert np.flatnonzero(column(flagged["RESIDUALS"], "outlier")).tolist() == [7]
    assert "disagree with their neighbours: P7" in flagged.report
    rejected = grid_of(tmp_path, MARKS, target, OUTLIERS=1)
    assert column(rejected["RESIDUALS"], "role")[6:8] == ["control", "rejected"]
    assert column(rejected["RESIDUALS"], "v_east")[7] == pytest.approx(-0.4, abs=0.07)
    assert_allclose(
        coordinates(applied(rejected, "EPSG:22391", MARKS[7:8])), distorted(MARKS[7:8]), rtol=0, atol=0.04
    )
    assert json.loads(Path(rejected["OUTPUT"]).read_text())["version"] == 1


def test_an_excluded_point_neither_bends_nor_widens_the_grid(tmp_path):
    source = MARKS.copy()
    source[0] += 3e5
    grid = grid_of(tmp_path, source, MEASURED, exclude="id = 'P0'", REPORT=TEMPORARY)
    size = (tmp_path / "g.gsb").stat().st_size
    assert grid.warnings == ""
    assert grid["RMS_LOO"] == pytest.approx(grid_of(tmp_path, MARKS[1:], MEASURED[1:])["RMS_LOO"], rel=1e-4)
    assert (tmp_path / "g.gsb").stat().st_size == size


def test_a_grid_stands_at_the_height_of_its_marks(tmp_path):
    marks = lambert_points(8, half_side=250, height=2) + np.array([0, 0, 799])
    grid = grid_of(tmp_path, marks, through(TO_UTM, marks), EXTENT="477000,483000,317000,323000 [EPSG:22391]")
    places = np.array([[480e3, 320e3, 800], [482.5e3, 317.5e3, 800]])
    assert_allclose(
        coordinates(applied(grid, "EPSG:22391", places[:, :2])),
        through(TO_UTM, places)[:, :2],
        rtol=0,
        atol=0.002,
    )


def test_sd_plan_grows_away_from_the_marks_and_is_the_same_both_ways(tmp_path):
    grid = grid_of(tmp_path, MARKS, MEASURED, EXTENT="400000,640000,240000,400000 [EPSG:22391]")
    places = np.column_stack([np.linspace(530e3, 620e3, 4), np.full(4, 320e3)])
    there = applied(grid, "EPSG:22391", places, UNCERTAINTY=True)
    deviations = column(there, "sd_plan")
    assert (np.diff(deviations) > 0).all()
    assert deviations[-1] > 4 * deviations[0]
    back = applied(grid, "EPSG:32632", coordinates(there), UNCERTAINTY=True, INVERSE=True)
    assert_allclose(column(back, "sd_plan"), deviations, rtol=1e-6)


def test_sd_plan_matches_the_errors_at_finlands_check_points(tmp_path):
    table = numbers(rows("network_fi_623"), "id ykj_e ykj_n tm35fin_e tm35fin_n")
    held = table[:, 0] % 5 == 0
    grid = grid_of(tmp_path, table[~held, 1:3], table[~held, 3:], ("EPSG:2393", "EPSG:3067"))
    moved = applied(grid, "EPSG:2393", table[held, 1:3], UNCERTAINTY=True)
    ratios = np.hypot(*(coordinates(moved) - table[held, 3:]).T) / column(moved, "sd_plan")
    assert np.sqrt(np.mean(ratios**2)) == pytest.approx(1, abs=0.15)
    assert column(grid["RESIDUALS"], "outlier").mean() <= 0.02
