"""From GNSS heights to levelled ones: the fit, its grid and its pipeline."""

import json
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal

from canevas.ui.crs.operations.pipelines import run_pipeline
from canevas.ui.processing.algorithms.estimate_heights import EstimateHeights
from support import reference
from support.benchmarks import simulated, tilted, wavy
from support.egm96 import EGM96, needs_published_egm96
from support.heights import TO_UTM, apply, benchmarks, estimate
from support.qgis import TEMPORARY, column, coordinates, paired, point_layer, run, table, write_raster

SHIFT, SLOPES, SURFACE = 1, 2, 3
PLACES = np.random.default_rng(7).uniform([10.02, 36.02, 0], [10.48, 36.38, 900], (300, 3))


def through_grid(path, points):
    steps = f'+step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=vgridshift +grids="{path}"'
    return run_pipeline(f"+proj=pipeline {steps}", *points.T)[2]


@needs_published_egm96
@pytest.mark.parametrize(("geoid", "shift", "slopes"), [(None, 1.470, 0.487), (EGM96, 0.175, 0.165)])
def test_the_benchmarks_of_auvergne(geoid, shift, slopes):
    longitude, latitude, separation = reference.numbers(reference.rows("heights_auvergne"), "lon lat N").T
    marks = benchmarks(longitude, latitude, 500 + separation, np.full(75, 500.0))
    errors = [estimate(marks, MODEL=model, GEOID=geoid)["RMS_LOO"] for model in (SHIFT, SLOPES)]
    # The reference's plane is in projected coordinates. On EPSG's terms, plain regression gives 0.490 m.
    assert errors == [pytest.approx(shift, abs=0.0005), pytest.approx(slopes, abs=0.004)]
    best = estimate(marks, GEOID=geoid)
    assert best["RMS_LOO"] <= 0.145
    assert not best.warnings


def test_the_slopes_are_those_of_epsg_method_1046():
    """PROJ's example of vertoffset, from LN02 to EVRF2000: 473.00 m becomes 472.69 m."""
    longitude, latitude, _, _ = simulated(tilted, 8)
    longitude, latitude = 8.2 + (longitude - 10.25) * 6, 46.9 + (latitude - 36.2) * 4
    north = 6369526.88 * np.radians(latitude - (46 + 55 / 60))
    east = 6389555.64 * np.radians(longitude - (8 + 11 / 60)) * np.cos(np.radians(latitude))
    offset = -0.245 + np.radians((-0.210 * north - 0.032 * east) / 3600)
    result = estimate(benchmarks(longitude, latitude, 500 - offset, np.full(8, 500.0)), MODEL=SLOPES)
    assert coordinates(apply(result, [[9 + 40 / 60, 47 + 20 / 60, 473]])["OUTPUT"])[0, 2] == pytest.approx(
        472.69, abs=0.005
    )
    fitted = json.loads(Path(result["OUTPUT"]).read_text())["parameters"]
    assert (fitted["slope_north"], fitted["slope_east"]) == pytest.approx((-0.210, -0.032), abs=0.0005)


@pytest.mark.parametrize("geoid", [None, EGM96])
@pytest.mark.parametrize("model", [SHIFT, SLOPES, SURFACE])
@pytest.mark.parametrize(("west", "name"), [(10, "a grid.tif"), (179.8, "grid.gtx"), (179.8, "grid.tif")])
def test_proj_gives_our_heights_through_the_pipeline_and_the_grid(tmp_path, model, geoid, west, name):
    longitude, *rest = simulated(wavy, 25)
    places = PLACES.copy()
    longitude, places[:, 0] = ((values - 10 + west + 180) % 360 - 180 for values in (longitude, places[:, 0]))
    result = estimate(benchmarks(longitude, *rest), MODEL=model, GEOID=geoid, GRID=tmp_path / name)
    ours = coordinates(apply(result, places)["OUTPUT"])
    assert np.array_equal(ours[:, :2], places[:, :2])
    theirs = run_pipeline(result["PIPELINE"], *places.T).T
    assert theirs[:, :2] == pytest.approx(places[:, :2], abs=1e-10)
    assert theirs[:, 2] == pytest.approx(ours[:, 2], abs=0.001)
    assert through_grid(result["GRID"], places) == pytest.approx(ours[:, 2], abs=0.001)


@pytest.mark.parametrize("name", ["grid.tif", "grid.gtx"])
def test_the_grid_serves_as_a_geoid_in_its_turn(tmp_path, name):
    marks = benchmarks(*simulated(wavy, 25))
    first = estimate(marks, MODEL=SURFACE, GRID=tmp_path / name)
    assert gdal.Open(first["GRID"]).GetSpatialRef().IsGeographic()
    assert estimate(marks, MODEL=SHIFT, GEOID=first["GRID"])["RMS"] == pytest.approx(first["RMS"], abs=5e-4)


def test_a_geoid_that_proj_cannot_read_goes_through_the_grid(tmp_path):
    east = np.tile(np.arange(100.0), (100, 1))
    geoid = write_raster(
        tmp_path / "g.tif", 43 + np.sin(east / 9), (57e4, 1e3, 0, 406e4, 0, -1e3), "EPSG:32632"
    )
    result = estimate(benchmarks(*simulated(tilted, 9)), MODEL=SHIFT, GEOID=geoid)
    ours = coordinates(apply(result, PLACES[:50])["OUTPUT"])[:, 2]
    assert np.nanmax(np.abs(run_pipeline(result["PIPELINE"], *PLACES[:50].T)[2] - ours)) < 0.001


def test_the_target_may_be_a_table_or_a_layer_and_heights_are_taken_as_given():
    longitude, latitude, gnss, levelled = simulated(tilted, 9)
    wanted = estimate(benchmarks(longitude, latitude, gnss, levelled), MODEL=SHIFT)["RMS"]
    assert wanted == pytest.approx(np.std(gnss - levelled))
    grid = run_pipeline(TO_UTM, longitude, latitude, gnss).T
    geocentric = run_pipeline("+proj=cart +ellps=WGS84", *np.radians([longitude, latitude]), gnss).T
    names = [f"p{row}" for row in range(9)]
    targets = [
        {"TARGET": table(id=names[::-1], H=levelled[::-1]), "TARGET_HEIGHT": "H"},
        {"TARGET": point_layer("EPSG:9707", np.column_stack([longitude, latitude, levelled]))},
        {"TARGET": point_layer("", np.column_stack([0 * gnss, 0 * gnss, levelled]))},
    ]
    for source in (point_layer("EPSG:32632", grid), point_layer("EPSG:4978", geocentric)):
        for target in targets:
            result = run("estimateheights", **{**paired(source, None), **target}, MODEL=SHIFT)
            assert result["RMS"] == pytest.approx(wanted, abs=1e-6)
            assert not result.warnings


def test_a_blunder_is_flagged_or_rejected_and_the_outputs_say_so():
    longitude, latitude, gnss, levelled = simulated(wavy, 35)
    gnss[4] += 0.3
    gnss[5] = np.nan
    marks = benchmarks(longitude, latitude, gnss, levelled)
    options = {
        "CHECK_POINTS": "id = 'P0'",
        "EXCLUDE": "id = 'P1'",
        "RESIDUALS": TEMPORARY,
        "REPORT": TEMPORARY,
    }
    flagged, rejected = (estimate(marks, OUTLIERS=choice, **options) for choice in (0, 1))
    assert np.flatnonzero(column(flagged["RESIDUALS"], "outlier")).tolist() == [4]
    assert "still in the fit: P4" in flagged.warnings
    assert "lack a height, and are excluded: P5" in flagged.warnings
    assert column(rejected["RESIDUALS"], "role")[:6] == [
        *("check", "excluded", "control", "control", "rejected", "excluded")
    ]
    v_up = column(rejected["RESIDUALS"], "v_up")
    assert v_up[4] == pytest.approx(0.3, abs=0.06)
    assert (rejected["POINTS"], rejected["RMS_CHECK"]) == (31, pytest.approx(abs(v_up[0])))
    for words in ("Vertical offset and slope", "Surface (collocation)", "Map of the surface", "P4</text>"):
        assert words in rejected.report


@pytest.mark.parametrize("suffix", ["", "_UP"])
def test_sigmas_and_tolerances_are_those_of_the_heights(suffix):
    marks = benchmarks([10, 10.1], [36, 36], [141.0, 141.1], [100.0, 100.0], sd=[0.01, 0.03])
    result = estimate(
        marks, RESIDUALS=TEMPORARY, **{f"SIGMA{suffix}_FIELD": "sd", f"TOLERANCE{suffix}": 0.05}
    )
    assert column(result["RESIDUALS"], "v_up") == pytest.approx([-0.01, 0.09])
    assert result["ACCEPTED"] is False


def test_a_surface_that_bends_to_meet_a_tolerance_is_warned_of():
    result = estimate(benchmarks(*simulated(wavy, 20, noise=0.002)), MODEL=SURFACE, TOLERANCE=0.02)
    assert result["ACCEPTED"]
    assert "only because it follows its control points" in result.warnings


def test_residuals_point_up_or_down():
    marks = benchmarks([10, 10.1], [36, 36], [141.0, 141.1], [100.0, 100.0])
    layer = estimate(marks, RESIDUALS=TEMPORARY)["RESIDUALS"]
    EstimateHeights().style_residuals(layer)
    context = q.QgsRenderContext()
    renderer = layer.renderer()
    renderer.startRender(context, layer.fields())
    labels = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        labels += [
            rule.label() for rule in renderer.rootRule().children() if rule.isFilterOK(feature, context)
        ]
    renderer.stopRender(context)
    assert [label.split(":")[0] for label in labels] == ["Down", "Up"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"TARGET_HEIGHT": "h"}, "the same at every point"),
        ({"TARGET_HEIGHT": "feet"}, "seem to be in feet"),
        (
            {"SOURCE_HEIGHT": "levelled", "TARGET_HEIGHT": "h", "GEOID": EGM96},
            "swap the two",
        ),
    ],
)
def test_usual_mistakes_are_named_first(options, words):
    marks = simulated(tilted, 9)
    assert words in estimate(benchmarks(*marks, feet=marks[3] / 0.3048), **options).log.warnings[0]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"TARGET_HEIGHT": ""}, "has no heights.*TARGET_HEIGHT"),
        ({"MODEL": SURFACE}, "needs at least 6"),
        ({"CHECK_POINTS": "true"}, "No control point"),
        ({"GRID": "grid.gsb"}, r"\.tif or \.gtx"),
    ],
)
def test_what_cannot_be_fitted_is_refused(tmp_path, monkeypatch, options, words):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(q.QgsProcessingException, match=words):
        estimate(benchmarks(*simulated(tilted, 4)), **options)


def test_the_report_gives_the_target_neither_the_crs_nor_the_positions_of_the_source():
    report = estimate(benchmarks(*simulated(tilted, 8)), MODEL=SLOPES, REPORT=TEMPORARY).report
    assert "at positions in WGS 84" in report
    assert report.count(">Longitude</th>") == 1
