"""Weights, exclusions and tolerances, from the parameters to the outputs."""

import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsApplication, QgsProcessingException

from support import ROOT
from support.networks import TO_UTM, lambert_points, through
from support.qgis import TEMPORARY, column, coordinates, paired, point_layer, run

ALL = {"RESIDUALS": TEMPORARY, "REPORT": TEMPORARY}
SOURCE = lambert_points(12, half_side=400, height=60)
TARGET = through(TO_UTM, SOURCE) + np.random.default_rng(4).normal(size=(12, 3)) * [0.02, 0.02, 0.08]


def layers(target=TARGET, source=SOURCE, **fields):
    return paired(
        point_layer("EPSG:22391", source, n=range(len(source)), **fields),
        point_layer("EPSG:32632", target, **fields),
    )


def document(fit):
    return json.loads(Path(fit["OUTPUT"]).read_text())


def test_scripts_keep_one_variance_and_dialogs_start_with_two():
    variances = (
        QgsApplication.processingRegistry()
        .algorithmById("canevas:estimatedatum")
        .parameterDefinition("VARIANCES")
    )
    assert (variances.defaultValue(), variances.defaultValueForGui()) == (0, 1)
    one, two = run("estimatedatum", **layers(), **ALL), run("estimatedatum", **layers(), VARIANCES=1, **ALL)
    assert one["SIGMA0"] == pytest.approx(np.sqrt(12 * (one["RMS"] ** 2 + one["RMS_UP"] ** 2) / 29))
    assert two["SIGMA0"] == pytest.approx(np.sqrt(12 * two["RMS"] ** 2 / 20), rel=0.02)
    assert two["RMS_UP"] == pytest.approx(np.sqrt(np.mean(column(two["RESIDUALS"], "v_up") ** 2)))
    assert (two.warnings, two["ACCEPTED"]) == ("", None)
    assert "each have their own variance" in two.report


def test_a_bad_height_does_not_cost_a_position():
    target = TARGET.copy()
    target[5, 2] += 1.8
    fit = run("estimatedatum", **layers(target), VARIANCES=1, OUTLIERS=1, TOLERANCE_UP=0.3, **ALL)
    assert (fit["POINTS"], fit["ACCEPTED"]) == (12, True)
    for field in ("outlier", "bad_height"):
        assert np.flatnonzero(column(fit["RESIDUALS"], field)).tolist() == [5]
    assert "heights are rejected as outliers: P5" in fit.warnings
    assert (document(fit)["version"], document(fit)["points"][5]["height_rejected"]) == (1, True)
    assert run("estimatedatum", **layers(target), OUTLIERS=1)["POINTS"] == 11


@pytest.mark.parametrize(
    ("options", "plan", "height"),
    [
        ({"SIGMA_FIELD": "a", "TARGET_SIGMA_FIELD": "b"}, 0.05, None),
        ({"SIGMA": 0.03, "TARGET_SIGMA_FIELD": "b", "SIGMA_UP": 0.075}, 0.05, 0.085),
        ({"SIGMA_FIELD": "zero", "TARGET_SIGMA_FIELD": "a", "TARGET_SIGMA_UP_FIELD": "b"}, 0.03, 0.04),
        ({"SIGMA_UP_FIELD": "gap", "SIGMA_UP": 0.04}, None, 0.04),
    ],
)
def test_the_variances_of_the_two_sides_add(options, plan, height):
    fields = {"a": [0.03] * 12, "b": [0.04] * 12, "zero": [0.0] * 12, "gap": [0.1] * 11 + [None]}
    last = document(run("estimatedatum", **layers(**fields), **options))["points"][-1]
    assert (last["sigma"], last.get("sigma_up")) == (pytest.approx(plan), pytest.approx(height))


@pytest.mark.parametrize("name", ["TARGET_SIGMA_FIELD", "SIGMA_UP_FIELD", "TARGET_SIGMA_UP_FIELD"])
@pytest.mark.parametrize("last", [None, -0.02, 0.0])
def test_a_missing_sigma_is_named_unless_its_point_is_excluded(name, last):
    options = {**layers(s=[0.05] * 11 + [last]), name: "s"}
    with pytest.raises(QgsProcessingException, match="standard deviation of P11"):
        run("estimatedatum", **options)
    assert run("estimatedatum", **options, EXCLUDE="n = 11")["POINTS"] == 11


@pytest.mark.parametrize("algorithm", ["estimatedatum", "estimateplane"])
def test_excluding_a_point_is_like_deleting_it(algorithm):
    target = TARGET.copy()
    target[11, 0] += 5000
    fit = run(algorithm, **layers(target), EXCLUDE="n = 11", CHECK_POINTS="n >= 10", TOLERANCE=0.1, **ALL)
    without = run(algorithm, **layers(TARGET[:11], SOURCE[:11]), CHECK_POINTS="n >= 10", **ALL)
    names = ("POINTS", "RMS", "RMS_LOO", "RMS_CHECK", "TX")
    assert [fit[name] for name in names] == pytest.approx([without[name] for name in names], rel=1e-5)
    assert column(fit["RESIDUALS"], "role")[9:] == ["control", "check", "excluded"]
    assert_allclose(column(fit["RESIDUALS"], "mdb")[:11], column(without["RESIDUALS"], "mdb"), rtol=1e-5)
    assert column(fit["RESIDUALS"], "v_plan")[11] == pytest.approx(5000, rel=1e-3)
    assert (fit.warnings, fit["ACCEPTED"]) == ("", True)
    assert (document(fit)["version"], document(without)["version"]) == (2, 1)
    first, second = (
        coordinates(
            run("applytransformation", INPUT=layers()["SOURCE"], TRANSFORMATION=each["OUTPUT"])["OUTPUT"]
        )
        for each in (fit, without)
    )
    assert_allclose(first, second, rtol=0, atol=1e-5)


def test_an_excluded_point_may_lie_off_the_map():
    target = TARGET.copy()
    target[0, 0] *= 1000
    assert run("estimatedatum", **layers(target), EXCLUDE="n = 0", **ALL)["POINTS"] == 11
    with pytest.raises(QgsProcessingException, match="Too few"):
        run("estimatedatum", **layers(), EXCLUDE="true")


def test_points_beyond_the_tolerance_are_named():
    fit = run("estimatedatum", **layers(), VARIANCES=1, TOLERANCE=0.1, TOLERANCE_UP=0.05, **ALL)
    beyond = np.flatnonzero(np.abs(column(fit["RESIDUALS"], "v_up")) > 0.05)
    assert fit["ACCEPTED"] is False
    assert "in height: " + ", ".join(f"P{row}" for row in beyond) in fit.warnings
    flat = run("estimatedatum", **layers(), HEIGHTS=1, TOLERANCE_UP=0.05)
    assert (flat["ACCEPTED"], flat["RMS_UP"]) == (None, None)
    assert "was not applied" in flat.warnings


def test_a_stored_file_of_format_2_opens():
    """It was fitted on exact simulated points, and one wrong point that is excluded."""
    points = lambert_points(5)
    path = ROOT / "tests" / "stored" / "version_2_excluded.json"
    moved = run("applytransformation", INPUT=point_layer("EPSG:22391", points), TRANSFORMATION=path)
    assert_allclose(coordinates(moved["OUTPUT"]), through(TO_UTM, points), rtol=0, atol=1e-4)
