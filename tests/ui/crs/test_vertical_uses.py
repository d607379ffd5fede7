"""Vertical CRSs and epochs in outputs, elevation models, fits and their files. Truth is pyproj."""

import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal, osr
from pyproj import CRS, Geod, Transformer
from qgis.core import QgsProcessingException

from canevas.core.distortion.measures import Measure
from canevas.ui.crs.vertical.qgis_compound import crs_from_wkt
from support import ROOT
from support.networks import TO_WGS84, lambert_points, through
from support.qgis import (
    coordinates,
    opened,
    paired,
    point_layer,
    read_raster,
    run,
    table,
    write_raster,
)
from support.vertical import CANBERRA, TUNIS, UTM, UTM_EGM96, assert_same_places, by_proj, dated, reprojected


@pytest.mark.parametrize("name", ["", "out.gpkg"])
@pytest.mark.parametrize("where", [{"ZONE": 1}, {"TARGET_CRS": "EPSG:7912"}])
def test_the_output_keeps_the_epoch(tmp_path, name, where):
    output = {"OUTPUT": tmp_path / name} if name else {}
    result = run("reproject", INPUT=dated(9000, 2005.5, CANBERRA), **where, **output)
    assert opened(result["OUTPUT"]).crs().coordinateEpoch() == 2005.5


@pytest.mark.parametrize("name", ["", "out.gpkg"])
def test_the_output_keeps_its_vertical_crs(tmp_path, name):
    output = {"OUTPUT": tmp_path / name} if name else {}
    there = reprojected("EPSG:4979", "EPSG:9707", TUNIS, **output)
    back = run("reproject", INPUT=there["OUTPUT"], TARGET_CRS="EPSG:4979")
    assert_same_places(coordinates(back["OUTPUT"]), TUNIS, 4979)


def ground_alteration(tmp_path, code, value, **more):
    """Of a level DEM, as ppm at the pixels' centres, with their x and y."""
    path = write_raster(tmp_path / f"{code}.tif", np.full((40, 40), value), (9.5, 0.05, 0, 37, 0, -0.05))
    reference = osr.SpatialReference()
    reference.SetFromUserInput(f"EPSG:{code}")
    gdal.Open(path, gdal.GA_Update).SetSpatialRef(reference)
    result = run(
        "distortionraster",
        CRS="EPSG:32632",
        EXTENT="580000,680000,3900000,4000000 [EPSG:32632]",
        PIXEL_SIZE=300,
        MEASURES=[list(Measure).index(Measure.GROUND)],
        DEM=path,
        **more,
    )
    bands, x, y = read_raster(result["OUTPUT"])
    return bands[0], x, y, result.warnings


def test_an_elevation_model_is_converted_with_its_geoid(tmp_path):
    plain, x, y, _ = ground_alteration(tmp_path, "4326", 500.0)
    levelled, _, _, warnings = ground_alteration(tmp_path, "9707", 500.0)
    geoid = by_proj(UTM_EGM96, 4979, np.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()]))[:, 2]
    assert_allclose((plain - levelled).ravel(), geoid / 6.371, rtol=0, atol=0.005)
    assert warnings == ""
    given, _, _, warnings = ground_alteration(tmp_path, "9707", 470.0, GEOID_HEIGHT=30)
    assert_allclose(given, plain, rtol=0, atol=1e-4)
    assert "in place of the geoid" in warnings
    depths, *_ = ground_alteration(tmp_path, "4326+5715", -470.0, GEOID_HEIGHT=30)
    assert_allclose(depths, plain, rtol=0, atol=1e-4)
    with pytest.raises(QgsProcessingException, match=r"us_nga_egm08_25.*GEOID_HEIGHT"):
        ground_alteration(tmp_path, "9518", 500.0)


def test_a_format_that_drops_the_vertical_crs_says_so(tmp_path):
    result = reprojected("EPSG:4979", "EPSG:9707", TUNIS, OUTPUT=tmp_path / "out.tab")
    assert "vertical part" in result.warnings


def test_a_sight_between_levelled_points():
    """The slope distance is the chord between the two, by PROJ; the azimuth is pyproj's geodesic."""
    ends = np.array([[6e5, 4e6, 100], [612000, 4009000, 900]])
    start, end = by_proj(UTM_EGM96, 4979, ends)
    azimuth = Geod(ellps="WGS84").inv(*start[:2], *end[:2])[0]
    chord = float(np.linalg.norm(np.diff(by_proj(UTM_EGM96, 4978, ends), axis=0)))
    sight = {
        "STATION_ID": "id",
        "OBSERVATIONS": table(a=["P0"], b=["B"], d=[chord], az=[azimuth], h=[900.0]),
        **{
            "FROM_FIELD": "a",
            "TO_FIELD": "b",
            "DISTANCE_FIELD": "d",
            "AZIMUTH_FIELD": "az",
            "HEIGHT_FIELD": "h",
        },
    }
    result = run("reduceobservations", STATIONS=point_layer(UTM_EGM96, ends[:1]), **sight)
    assert_allclose(coordinates(result["OUTPUT"]), ends[1:], rtol=0, atol=5e-4)
    with pytest.raises(QgsProcessingException, match=r"nowhere\.gtx.*GEOID_HEIGHT"):
        run("reduceobservations", STATIONS=point_layer(f"{UTM} +geoidgrids=nowhere.gtx", ends[:1]), **sight)


# Simulated: points in Carthage, and where the shift -263, 6, 431 m puts them in WGS 84.
CARTHAGE = np.column_stack(
    [*(axis.ravel() for axis in np.meshgrid([9, 9.6, 10.2], [35.5, 36.2, 36.9])), np.arange(1, 10) * 90]
)
SHIFT = (
    "+proj=pipeline +step +proj=cart +ellps=clrk80ign +step +proj=helmert +x=-263 +y=6 +z=431 "
    "+step +inv +proj=cart +ellps=WGS84"
)
WGS84 = np.column_stack(Transformer.from_pipeline(SHIFT).transform(*CARTHAGE.T))
LEVELLED = by_proj(4979, 9707, WGS84)


def fitted(crs, points, **more):
    return run(
        "estimatedatum", **paired(point_layer("EPSG:4223", CARTHAGE), point_layer(crs, points)), **more
    )


def applied(path, crs, points, **more):
    return run("applytransformation", INPUT=point_layer(crs, points), TRANSFORMATION=path, **more)


@pytest.mark.parametrize(
    ("crs", "points"),
    [("EPSG:9707", LEVELLED), (f"{UTM_EGM96} +vunits=ft +axis=end", None)],
)
def test_a_fit_to_levelled_heights_finds_the_true_shift(crs, points):
    points = by_proj(4979, crs, WGS84) if points is None else points
    fit = fitted(crs, points)
    assert [fit["TX"], fit["TY"], fit["TZ"]] == pytest.approx([-263, 6, 431], abs=0.002)
    assert json.loads(Path(fit["OUTPUT"]).read_text())["version"] == 2
    there = applied(fit["OUTPUT"], "EPSG:4223", CARTHAGE)
    assert_same_places(coordinates(there["OUTPUT"]), points, crs)
    back = applied(fit["OUTPUT"], crs, points, INVERSE=True)
    assert_same_places(coordinates(back["OUTPUT"]), CARTHAGE, 4223)
    ellipsoidal = applied(fit["OUTPUT"], "EPSG:4223", CARTHAGE, TARGET_CRS="EPSG:4979")
    assert_same_places(coordinates(ellipsoidal["OUTPUT"]), WGS84, 4979)
    assert there.warnings + back.warnings + ellipsoidal.warnings == ""


@pytest.mark.parametrize("crs", ["EPSG:4979", "EPSG:4326"])
def test_a_transformation_arrives_in_a_vertical_crs(crs):
    path = fitted(crs, WGS84)["OUTPUT"]
    assert json.loads(Path(path).read_text())["version"] == 1
    there = applied(path, "EPSG:4223", CARTHAGE, TARGET_CRS="EPSG:9707")
    assert_same_places(coordinates(there["OUTPUT"]), LEVELLED, 9707)
    with pytest.raises(QgsProcessingException, match="us_nga_egm08_25"):
        applied(path, "EPSG:4223", CARTHAGE, TARGET_CRS="EPSG:9518")
    assert applied(path, "EPSG:4223", CARTHAGE[:, :2], TARGET_CRS="EPSG:9518").warnings == ""


def test_a_fit_names_a_missing_geoid_unless_it_can_do_without():
    with pytest.raises(QgsProcessingException, match=r"us_nga_egm08_25.*HEIGHTS"):
        fitted("EPSG:9518", LEVELLED)
    assert fitted("EPSG:9518", LEVELLED * [1, 1, 0])["RMS"] < 0.001


def test_a_field_of_heights_is_ellipsoidal_whatever_the_crs():
    target = point_layer("EPSG:9707", LEVELLED, h=WGS84[:, 2])
    fit = run("estimatedatum", **paired(point_layer("EPSG:4223", CARTHAGE), target), TARGET_HEIGHT="h")
    assert_same_places(coordinates(applied(fit["OUTPUT"], "EPSG:4223", CARTHAGE)["OUTPUT"]), LEVELLED, 9707)


def test_a_first_release_fit_to_levelled_heights_is_unchanged(tmp_path):
    """The first release fitted Z as it stood, and wrote the compound CRS beside it."""
    plain = fitted("EPSG:4326", LEVELLED)["OUTPUT"]
    document = {**json.loads(Path(plain).read_text()), "target_crs": CRS(9707).to_wkt()}
    (tmp_path / "old.json").write_text(json.dumps(document))
    expected = coordinates(applied(plain, "EPSG:4223", CARTHAGE)["OUTPUT"])
    result = applied(tmp_path / "old.json", "EPSG:4223", CARTHAGE)
    assert_same_places(coordinates(result["OUTPUT"]), expected, 9707)
    assert "absorbed the geoid" in result.warnings
    result = applied(tmp_path / "old.json", "EPSG:4223", CARTHAGE, TARGET_CRS="EPSG:4979")
    assert_same_places(coordinates(result["OUTPUT"]), by_proj(9707, 4979, expected), 4979)


def test_after_a_2d_fit_z_is_converted_between_the_two_crss():
    pair = paired(point_layer("EPSG:4326", WGS84[:, :2]), point_layer("EPSG:4223", CARTHAGE[:, :2]))
    path = run("estimatedatum", **pair)["OUTPUT"]
    carthage_egm96 = crs_from_wkt(CRS("EPSG:22391+5773").to_wkt())
    result = applied(path, "EPSG:4979", WGS84, TARGET_CRS=carthage_egm96)
    assert_allclose(coordinates(result["OUTPUT"])[:, 2], LEVELLED[:, 2], rtol=0, atol=1e-4)


def test_a_raster_is_not_given_a_vertical_crs_in_silence(tmp_path):
    raster = write_raster(tmp_path / "a.tif", np.ones((9, 9)), (9.5, 0.01, 0, 36.2, 0, -0.01), "EPSG:4223")
    path = fitted("EPSG:9707", LEVELLED)["OUTPUT"]
    assert "values are not changed" in run("applytoraster", INPUT=raster, TRANSFORMATION=path).warnings


@pytest.mark.parametrize(
    "source, target, words",
    [
        ("EPSG:4283", "EPSG:9707", "Heights are not converted"),
        ("EPSG:4939", "EPSG:4979", "still a height above the ellipsoid of GDA94"),
    ],
)
def test_a_kept_z_of_another_kind_than_the_outputs_gives_a_warning(source, target, words):
    marks = CANBERRA[:, :2] + [[0, 0], [0.1, 0], [0, 0.1], [0.1, 0.1]]
    in_plan = run(
        "estimatedatum", **paired(point_layer("EPSG:4283", marks), point_layer("EPSG:4326", marks + 1e-4))
    )
    options = {"TRANSFORMATION": in_plan["OUTPUT"], "TARGET_CRS": target}
    assert words in run("applytransformation", INPUT=point_layer(source, CANBERRA), **options).warnings
    assert words not in run("applytransformation", INPUT=point_layer(source, marks), **options).warnings


def test_a_compound_crs_given_as_two_codes():
    """pyproj gives the truth."""
    point = (10.2, 36.8, 100.0)
    result = run("reproject", INPUT=point_layer("EPSG:4979", [point]), TARGET_CRS="EPSG:32632+5773")
    wanted = Transformer.from_crs("EPSG:4979", "EPSG:32632+5773", always_xy=True).transform(*point)
    assert wanted[2] < 60
    assert coordinates(result["OUTPUT"])[0] == pytest.approx(wanted, abs=1e-4)


def test_a_stored_file_of_version_2_with_a_compound_target():
    """It was fitted on a simulated network, whose truth PROJ gives."""
    old = lambert_points(5, seed=9, half_side=2e4)
    path = ROOT / "tests" / "stored" / "version_2_compound_target.json"
    result = run("applytransformation", INPUT=point_layer("EPSG:22391", old), TRANSFORMATION=path)
    wanted = Transformer.from_crs(4979, 9707, always_xy=True).transform(*through(TO_WGS84, old).T)
    assert (np.abs(coordinates(result["OUTPUT"]) - np.transpose(wanted)) < [1e-8, 1e-8, 1e-3]).all()
