"""A fit of heights applied to layers and to elevation models."""

import json

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal, osr

from canevas.ui.crs.crs import Crs
from canevas.ui.crs.operations.pipelines import run_pipeline
from support import ROOT
from support.benchmarks import simulated, wavy
from support.egm96 import EGM96
from support.heights import TO_UTM, apply, benchmarks, estimate
from support.qgis import (
    TEMPORARY,
    coordinates,
    layer,
    opened,
    paired,
    point_layer,
    read_raster,
    run,
    write_raster,
)

INSIDE = np.array([[10.25, 36.2, 300.0], [10.3, 36.15, 20.0]])
TILE = (605_000, 20, 0, 4_012_000, 0, -20)


@pytest.fixture(scope="module")
def fit():
    return estimate(benchmarks(*simulated(wavy, 40, noise=0.005)))


def fit_between(source_crs, target_crs, place=(10.25, 36.2), heights=(141.0, 100.0)):
    sides = (point_layer(crs, [[*place, z]]) for crs, z in zip((source_crs, target_crs), heights))
    return run("estimateheights", **paired(*sides), GRID=TEMPORARY)


def test_both_ways_in_another_crs_with_x_and_y_unchanged(fit):
    points = run_pipeline(TO_UTM, *INSIDE.T).T
    forward = apply(fit, points, "EPSG:32632")
    levelled = coordinates(forward["OUTPUT"])
    assert np.array_equal(levelled[:, :2], points[:, :2])
    assert levelled[:, 2] == pytest.approx(INSIDE[:, 2] - wavy(*INSIDE[:, :2].T), abs=0.015)
    assert forward["OUTPUT"].crs().authid() == "EPSG:32632"
    assert not forward.warnings
    assert coordinates(apply(fit, levelled, "EPSG:32632", INVERSE=True)["OUTPUT"]) == pytest.approx(
        points, abs=1e-9
    )
    assert coordinates(apply(fit, INSIDE, TARGET_CRS="EPSG:32632")["OUTPUT"]) == pytest.approx(
        levelled, abs=1e-6
    )


@pytest.mark.parametrize("inverse", [False, True])
def test_a_warning_outside_the_benchmarks(fit, inverse):
    result = apply(fit, [INSIDE[0], [11.5, 36.2, 0]], INVERSE=inverse)
    assert "Some features lie outside the convex hull" in result.warnings
    assert np.isfinite(coordinates(result["OUTPUT"])).all()


def test_the_output_says_what_its_heights_are():
    fit = fit_between("EPSG:4979", "EPSG:9707")
    levelled = apply(fit, INSIDE, "EPSG:4979")["OUTPUT"]
    assert Crs.of(levelled.crs()).vertical.name == "EGM96 height"
    assert coordinates(levelled)[:, 2] == pytest.approx(INSIDE[:, 2] - 41)
    on_grid = Crs.of(apply(fit, [[6e5, 4e6, 0]], "EPSG:32632")["OUTPUT"].crs())
    assert (on_grid.definition["name"], on_grid.vertical.datum) == ("WGS 84 / UTM zone 32N", "EGM96 geoid")
    assert apply(fit, INSIDE, "EPSG:9707", INVERSE=True)["OUTPUT"].crs().authid() == "EPSG:4979"
    with pytest.raises(q.QgsProcessingException, match=r"other side.*INVERSE"):
        apply(fit, INSIDE, "EPSG:9707")
    unnamed = apply(fit_between("EPSG:4979", "EPSG:4326"), INSIDE, "EPSG:4979")["OUTPUT"]
    assert unnamed.crs().authid() == "EPSG:4326"


def test_other_named_heights_are_converted_on_the_way():
    geoid = run_pipeline(
        f"+proj=vgridshift +grids={EGM96} +multiplier=1", *np.radians(INSIDE[:, :2].T), [0, 0]
    )[2]
    result = apply(fit_between("EPSG:4979", "EPSG:4326"), INSIDE, "EPSG:9707")
    assert coordinates(result["OUTPUT"])[:, 2] == pytest.approx(INSIDE[:, 2] + geoid - 41, abs=0.001)


@pytest.mark.parametrize(("vertical", "metres"), [(6360, 1200 / 3937), (5715, -1)], ids=["feet", "depth"])
def test_feet_and_depths(vertical, metres):
    place = (-90, 40)
    target = Crs.from_wkt(gdal_wkt(f"EPSG:4269+{vertical}")).qgis_crs
    source, marks = point_layer("EPSG:4269", [[*place, 70]]), point_layer("", [[*place, 100 / metres]])
    marks.setCrs(target)
    fit = run("estimateheights", **paired(source, marks))
    assert coordinates(apply(fit, [[*place, 80]], "EPSG:4269")["OUTPUT"])[0, 2] == pytest.approx(110 / metres)
    assert run_pipeline(fit["PIPELINE"], [-90], [40], [80])[2] == pytest.approx(110 / metres)


def gdal_wkt(code):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(code)
    return reference.ExportToWkt(["FORMAT=WKT2_2019"])


def test_options_that_do_not_apply_are_refused(fit, project):
    attempts = {
        "has no Z": lambda: apply(fit, INSIDE[:, :2]),
        "to transform them": lambda: apply(fit, INSIDE, Z=1),
        "does not change plan coordinates": lambda: apply(fit, INSIDE, UNCERTAINTY=True),
        "starts from the datum": lambda: apply(fit, INSIDE, "EPSG:4223"),
        "geocentric": lambda: apply(fit, [[5e6, 9e5, 37e5]], "EPSG:4978"),
        "without heights": lambda: run("usetransformation", TRANSFORMATION=fit["OUTPUT"]),
    }
    for words, attempt in attempts.items():
        with pytest.raises(q.QgsProcessingException, match=words):
            attempt()


def test_every_vertex_of_a_line_gets_its_own_correction(fit):
    line = layer("LineStringZM", "EPSG:4326", ["LineStringZM (10.25 36.2 300 7, 10.3 36.15 20 8)"])
    output = run("applytransformation", INPUT=line, TRANSFORMATION=fit["OUTPUT"])["OUTPUT"]
    assert coordinates(output) == pytest.approx(coordinates(apply(fit, INSIDE)["OUTPUT"]))
    assert [vertex.m() for vertex in next(opened(output).getFeatures()).geometry().vertices()] == [7, 8]


def test_the_stored_file_of_version_2():
    """A surface on a small geoid. The heights are those that PROJ gave through its grid."""
    path = ROOT / "tests" / "stored" / "version_2_vertical_offset.json"
    assert json.loads(path.read_text())["version"] == 2
    assert coordinates(apply({"OUTPUT": path}, INSIDE)["OUTPUT"])[:, 2] == pytest.approx(
        [258.8443, -21.2491], abs=0.001
    )


@pytest.mark.parametrize("inverse", [False, True])
def test_an_elevation_model_keeps_its_pixels_and_its_no_data(fit, tmp_path, inverse):
    heights = np.random.default_rng(0).integers(1, 900, (600, 700))
    heights[5, 5], heights[6, 6] = 0, -9999
    dem = write_raster(tmp_path / "dem.tif", heights, TILE, "EPSG:32632", no_data=0, kind=gdal.GDT_Int16)
    result = run("applytoraster", INPUT=dem, TRANSFORMATION=fit["OUTPUT"], INVERSE=inverse)
    assert gdal.Open(result["OUTPUT"]).GetGeoTransform() == TILE
    (values,), x, y = read_raster(result["OUTPUT"])
    assert np.argwhere(np.isnan(values)).tolist() == [[5, 5], [6, 6]]
    assert ["−9999" in text for text in result.log.warnings] == [True]
    some = np.s_[::37, ::41]
    points = np.column_stack([each[some].ravel() for each in (x, y, heights)])
    wanted = coordinates(apply(fit, points, "EPSG:32632", INVERSE=inverse)["OUTPUT"])[:, 2]
    assert values[some].ravel() == pytest.approx(wanted, abs=3e-4)


def test_an_elevation_model_may_be_reprojected_as_it_is_corrected(fit, tmp_path):
    dem = write_raster(
        tmp_path / "dem.tif", np.full((60, 90), 100.0), (59e4, 1e3, 0, 404e4, 0, -1e3), "EPSG:32632"
    )
    result = run(
        "applytoraster", INPUT=dem, TRANSFORMATION=fit["OUTPUT"], TARGET_CRS="EPSG:4326", RESAMPLING=1
    )
    (values,), longitude, latitude = read_raster(result["OUTPUT"])
    middle = np.hypot(longitude - 10.25, latitude - 36.2) < 0.1
    assert values[middle] == pytest.approx(100 - wavy(longitude, latitude)[middle], abs=0.02)
    assert "Part of the raster lies outside the convex hull" in result.warnings


def test_beyond_the_geoid_no_height_is_made_up(tmp_path):
    geoid = write_raster(
        tmp_path / "g.tif", np.full((11, 11), 41.0), (9.65, 0.1, 0, 36.75, 0, -0.1), "EPSG:4326"
    )
    fit = estimate(benchmarks(*simulated(wavy, 5)), MODEL=1, GEOID=geoid)
    assert "cannot be transformed" in apply(fit, [INSIDE[0], [11, 36.2, 0]]).warnings
    dem = write_raster(tmp_path / "dem.tif", np.ones((2, 10)), (10.2, 0.1, 0, 36.3, 0, -0.1), "EPSG:4326")
    result = run("applytoraster", INPUT=dem, TRANSFORMATION=fit["OUTPUT"])
    assert np.isnan(read_raster(result["OUTPUT"])[0][0, 0]).tolist() == [False] * 5 + [True] * 5
    assert "left empty: 10" in result.warnings


def test_a_picture_is_not_an_elevation_model(fit, tmp_path):
    picture = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "ortho.tif"), 4, 4, 3)
    picture.SetGeoTransform(TILE)
    picture.SetProjection(gdal_wkt("EPSG:32632"))
    del picture
    with pytest.raises(q.QgsProcessingException, match="not an elevation model"):
        run("applytoraster", INPUT=tmp_path / "ortho.tif", TRANSFORMATION=fit["OUTPUT"])


@pytest.mark.parametrize(
    "damage",
    [
        {"origin": [10, 95]},
        {"parameters": {"offset": 1}},
        {"geoid": {"heights": [[1]]}},
        {"surface": {"smoothness": 1.5, "length": 1e4, "knots": [[1, 2, 3]], "coefficients": [None]}},
    ],
)
def test_a_damaged_file_is_refused(tmp_path, damage):
    document = json.loads((ROOT / "tests" / "stored" / "version_2_vertical_offset.json").read_text())
    (tmp_path / "fit.json").write_text(json.dumps({**document, **damage}))
    with pytest.raises(q.QgsProcessingException, match="damaged"):
        apply({"OUTPUT": tmp_path / "fit.json"}, INSIDE)


def test_an_elevation_model_in_scaled_feet_and_in_grads_from_paris(tmp_path):
    fit = fit_between("EPSG:4807", "EPSG:4807", place=(-2.6, 52))
    dem = write_raster(
        tmp_path / "dem.tif", np.full((4, 4), 5000), (-2.8, 0.1, 0, 52.2, 0, -0.1), "EPSG:4807"
    )
    dataset = gdal.Open(dem, gdal.GA_Update)
    dataset.GetRasterBand(1).SetScale(0.1)
    dataset.GetRasterBand(1).SetUnitType("ft")
    del dataset
    output = run("applytoraster", INPUT=dem, TRANSFORMATION=fit["OUTPUT"])["OUTPUT"]
    assert read_raster(output)[0] == pytest.approx(152.4 - 41)
    assert run_pipeline(
        f"+proj=vgridshift +grids={fit['GRID']}", [np.radians(-0.003)], [np.radians(46.8)], [0]
    )[2] == pytest.approx(-41)


def test_an_elevation_model_says_what_its_new_heights_are(tmp_path):
    dem = write_raster(tmp_path / "dem.tif", np.full((4, 4), 141.0), TILE, "EPSG:32632")
    fit = fit_between("EPSG:4979", "EPSG:9707")["OUTPUT"]
    levelled = run("applytoraster", INPUT=dem, TRANSFORMATION=fit)["OUTPUT"]
    assert "EGM96" in gdal.Open(levelled).GetProjection()
    assert read_raster(levelled)[0] == pytest.approx(100)
    with pytest.raises(q.QgsProcessingException, match="other side"):
        run("applytoraster", INPUT=levelled, TRANSFORMATION=fit)
    back = run("applytoraster", INPUT=levelled, TRANSFORMATION=fit, INVERSE=True)
    assert read_raster(back["OUTPUT"])[0] == pytest.approx(141)


def test_a_file_of_levelled_points_is_not_corrected_twice(tmp_path):
    fit = fit_between("EPSG:4979", "EPSG:9707")
    levelled = apply(fit, [[6e5, 4e6, 141]], "EPSG:32632", OUTPUT=tmp_path / "levelled.gpkg")["OUTPUT"]
    with pytest.raises(q.QgsProcessingException, match="other side"):
        run("applytransformation", INPUT=levelled, TRANSFORMATION=fit["OUTPUT"])


@pytest.mark.parametrize(
    "crs, inverse, is_warned",
    [
        ("EPSG:9707", False, True),
        ("EPSG:4979", True, True),
        ("EPSG:4979", False, False),
        ("EPSG:9707", True, False),
    ],
)
def test_a_fit_between_2d_crss_warns_of_heights_of_its_other_side(crs, inverse, is_warned):
    result = apply(fit_between("EPSG:4326", "EPSG:4326"), INSIDE, crs, INVERSE=inverse)
    assert ("does not record its kind of height" in result.warnings) == is_warned
