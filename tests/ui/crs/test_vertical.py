"""Heights as their CRS says. Truth is pyproj, with the one geoid that is installed: EGM96."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import CRS, Transformer
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException

from canevas.ui.crs.operations.pipelines import reversed_pipeline, run_pipeline
from canevas.ui.crs.vertical.qgis_compound import crs_from_wkt
from support.egm96 import write_gtx
from support.qgis import (
    column,
    coordinates,
    crs_of,
    layer,
    paired,
    point_layer,
    run,
)
from support.vertical import (
    CANBERRA,
    NEW_YORK,
    TUNIS,
    UTM,
    UTM_EGM96,
    assert_same_places,
    at_epoch,
    by_proj,
    dated,
    reprojected,
)


def placed_in(crs, points):
    """The places of `points`, with their numbers of Z as they are."""
    if CRS(crs).is_geocentric:
        return by_proj(4979, crs, points)
    return np.column_stack([by_proj(4326, crs, points[:, :2]), points[:, 2]])


def for_qgis(crs):
    """QGIS knows no code such as EPSG:32632+5773, and 3.22 would drop the vertical part of its plain WKT."""
    if not re.fullmatch(r"EPSG:\d+\+\d+", crs):
        return crs
    return crs_from_wkt(CRS(crs).to_wkt()).toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019)


def write_level_geoid(path, height):
    """Level, from 10° to 11° E and from 36° to 37° N."""
    write_gtx(path, np.full((3, 3), height))
    return f"+proj=longlat +datum=WGS84 +geoidgrids={path}"


PAIRS = {
    "geoid": ("EPSG:4979", "EPSG:9707", TUNIS),
    "two datums in 3D": ("EPSG:4939", "EPSG:7843", CANBERRA),
    "geocentric": ("EPSG:4978", "EPSG:9707", TUNIS),
    "geoid and datum": ("EPSG:9707", "EPSG:4939", CANBERRA),
    "geoid on the other datum": ("EPSG:22392+5773", "EPSG:4979", TUNIS[1:]),
    "geocentric, other datum": ("EPSG:22392+5773", "EPSG:4978", TUNIS[1:]),
    "one geoid, two datums": ("EPSG:22392+5773", "EPSG:9707", TUNIS[1:]),
    "3D projected": ("EPSG:9895", "EPSG:4937", np.array([[6.1, 49.6, 400.0]])),
    "3D projected and geoid": (CRS(32632).to_3d().to_wkt(), "EPSG:9707", TUNIS),
    "feet, no geoid needed": ("EPSG:8767", "EPSG:5498", NEW_YORK),
    "depth, no geoid needed": ("EPSG:32632+5715", "EPSG:9705", TUNIS),
    "own grid, in feet": (f"{UTM_EGM96} +vunits=ft", "EPSG:4979", TUNIS),
    "own grid, downwards": (f"{UTM_EGM96} +axis=end", "EPSG:4979", TUNIS),
    "offset between levellings": ("EPSG:7409", "EPSG:9286", np.array([[5.0, 52.0, 9.0]])),
}


@pytest.mark.slow
@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("case", PAIRS)
def test_heights_equal_those_of_pyproj(case, backwards):
    source, target, places = PAIRS[case]
    if backwards:
        source, target = target, source
    points = placed_in(source, places)
    result = reprojected(for_qgis(source), for_qgis(target), points)
    assert_same_places(coordinates(result["OUTPUT"]), by_proj(source, target, points), target)
    assert "ballpark" not in result["OPERATION"].casefold()


def test_the_geoid_is_named_without_a_warning():
    result = reprojected("EPSG:4979", "EPSG:9707", TUNIS)
    assert 41 < TUNIS[0, 2] - coordinates(result["OUTPUT"])[0, 2] < 43
    assert "WGS 84 to EGM96 height" in result["OPERATION"]
    assert result.warnings == ""


@pytest.mark.parametrize(("source", "target"), [("EPSG:4326", "EPSG:9707"), ("EPSG:9707", "EPSG:32632")])
def test_z_passes_through_a_2d_crs(source, target):
    result = reprojected(source, target, TUNIS)
    assert coordinates(result["OUTPUT"])[:, 2].tolist() == [100, 1500]
    assert "not converted" in result.warnings


@pytest.mark.parametrize(
    ("source", "target", "points", "grid"),
    [
        ("EPSG:4979", "EPSG:9518", TUNIS, "https://cdn.proj.org/us_nga_egm08_25.tif"),
        ("EPSG:9707", "EPSG:9518", TUNIS, "us_nga_egm08_25.tif"),
        ("EPSG:5698", "EPSG:4965", [[7e5, 66e5, 200]], "fr_ign_RAF"),
        ("EPSG:8767", "EPSG:4978", [[1e6, 2e5, 1000]], "us_noaa_"),
        (f"{UTM} +geoidgrids=nowhere.gtx", "EPSG:4979", [[6e5, 4e6, 5]], "nowhere.gtx"),
        (f"{UTM} +geoidgrids=@nowhere.gtx", "EPSG:4979", [[6e5, 4e6, 5]], "nowhere.gtx"),
    ],
)
def test_a_missing_geoid_is_named_and_never_zero(source, target, points, grid):
    with pytest.raises(QgsProcessingException, match="Missing grid files") as refusal:
        reprojected(source, target, points)
    assert grid in str(refusal.value)


def test_a_layer_without_z_needs_no_geoid():
    result = reprojected("EPSG:4979", "EPSG:9518", TUNIS[:, :2])
    assert_allclose(coordinates(result["OUTPUT"]), TUNIS[:, :2], rtol=0, atol=1e-12)
    assert result.warnings == ""


def test_a_point_outside_the_geoid_gets_no_height(tmp_path):
    """QGIS 3.22 runs with GDAL's exceptions off, and 3.44 with them on."""
    local = write_level_geoid(tmp_path / "local.gtx", 40)
    result = reprojected("EPSG:4979", local, TUNIS)
    with pytest.raises(QgsProcessingException, match="covers some of the points"):
        reprojected("EPSG:4979", local, TUNIS[1:])
    assert_allclose(coordinates(result["OUTPUT"]), [[10.18, 36.8, 60]], rtol=0, atol=1e-9)
    assert "longitude 9.5000°, latitude 35.2000°" in result.warnings
    assert column(result["OUTPUT"], "id") == ["P0", "P1"]


def test_a_geoid_on_an_unnamed_datum():
    result = reprojected("+proj=longlat +ellps=GRS80 +geoidgrids=egm96_15.gtx", "EPSG:4979", TUNIS)
    assert_allclose(coordinates(result["OUTPUT"])[:, 2], by_proj(9707, 4979, TUNIS)[:, 2], rtol=0, atol=1e-3)
    assert "no datum transformation was applied" in result.warnings


def test_a_vertex_without_a_height_stays_without():
    result = reprojected("EPSG:4979", "EPSG:9707", [[10, 36, 5], [10, 36, np.nan]])
    assert np.isnan(coordinates(result["OUTPUT"])[:, 2]).tolist() == [False, True]


def test_a_better_grid_that_is_missing_is_named():
    result = reprojected("EPSG:20255", "EPSG:28355", [[320000, 5810000]])
    assert "https://cdn.proj.org/au_icsm_A66_National_13_09_01.tif" in result.warnings
    assert "Missing grid" not in reprojected("EPSG:4939", "EPSG:7843", CANBERRA).warnings


OWN_SHIFT = (
    "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=cart +ellps=clrk80ign "
    "+step +proj=helmert +x=-250 +y=10 +z=440 +step +inv +proj=cart +ellps=WGS84 "
    "+step +proj=unitconvert +xy_in=rad +xy_out=deg"
)


def set_project_operation(project, source, target, pipeline):
    context = project.transformContext()
    context.addCoordinateOperation(crs_of(source), crs_of(target), pipeline)
    project.setTransformContext(context)


@pytest.mark.parametrize("chosen_for", ["EPSG:9707", "EPSG:4326"])
def test_the_projects_shift_carries_the_height_to_the_geoid(project, chosen_for):
    carthage = CRS(4223).to_3d().to_wkt()
    set_project_operation(project, carthage, chosen_for, OWN_SHIFT)
    shifted = np.column_stack(Transformer.from_pipeline(OWN_SHIFT).transform(*TUNIS.T))
    expected = by_proj(4979, 9707, shifted)
    there = reprojected(carthage, "EPSG:9707", TUNIS)
    assert_same_places(coordinates(there["OUTPUT"]), expected, 4326)
    back = reprojected("EPSG:9707", carthage, expected)
    assert_same_places(coordinates(back["OUTPUT"]), TUNIS, 4326)
    assert "project's own" in back["OPERATION"]
    assert all(len(result.log.warnings) == 1 for result in (there, back))
    assert "only if it was estimated with heights" in back.warnings


def test_a_fit_that_the_project_draws_with_carries_heights_too(project):
    """Simulated points, a few hundred metres apart in height."""
    carthage = CRS(4223).to_3d().to_wkt()
    start = np.array([[9, 35.5, 90], [10.2, 35.6, 400], [9.1, 36.9, 800], [10.1, 36.8, 20], [9.6, 36.2, 600]])
    shifted = np.column_stack(Transformer.from_pipeline(OWN_SHIFT).transform(*start.T))
    levelled = by_proj(4979, 9707, shifted)
    fit = run("estimatedatum", **paired(point_layer(carthage, start), point_layer("EPSG:4979", shifted)))
    project.addMapLayers([point_layer(carthage, start), point_layer("EPSG:9707", levelled)])
    run("usetransformation", TRANSFORMATION=fit["OUTPUT"])
    assert_same_places(coordinates(reprojected(carthage, "EPSG:9707", start)["OUTPUT"]), levelled, 9707)
    assert_same_places(coordinates(reprojected("EPSG:9707", carthage, levelled)["OUTPUT"]), start, 4223)


def test_a_2d_shift_warns_that_heights_are_unchanged(project):
    in_plan = OWN_SHIFT.replace("+step", "+step +proj=push +v_3 +step", 1) + " +step +proj=pop +v_3"
    set_project_operation(project, "EPSG:4223", "EPSG:4326", in_plan)
    assert "in plan only" in reprojected(CRS(4223).to_3d().to_wkt(), "EPSG:4979", TUNIS).warnings


def test_a_geoid_in_the_projects_operation_is_applied_once(project, tmp_path):
    write_level_geoid(tmp_path / "own.gtx", 7)
    own_geoid = (
        "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad "
        f"+step +inv +proj=vgridshift +grids={tmp_path / 'own.gtx'} +multiplier=1 "
        "+step +proj=unitconvert +xy_in=rad +xy_out=deg"
    )
    set_project_operation(project, "EPSG:4979", "EPSG:9707", own_geoid)
    for source, target, z in (("EPSG:4979", "EPSG:9707", 93), ("EPSG:9707", "EPSG:4979", 107)):
        result = reprojected(source, target, TUNIS[:1])
        assert (coordinates(result["OUTPUT"])[0, 2], result.warnings) == (pytest.approx(z), "")


def test_a_reversed_pipeline_is_projs_inverse():
    expected = Transformer.from_pipeline(OWN_SHIFT).transform(*TUNIS.T, direction="INVERSE")
    assert_same_places(run_pipeline(reversed_pipeline(OWN_SHIFT), *TUNIS.T).T, np.transpose(expected), 4223)


@pytest.mark.parametrize(("source", "target"), [(9000, 7844), (7912, 7843), (7912, 7910)])
def test_the_epoch_is_used_and_the_operation_named(source, target):
    result = run("reproject", INPUT=dated(source, 2005, CANBERRA), TARGET_CRS=f"EPSG:{target}")
    expected = by_proj(source, target, CANBERRA, 2005)
    if source == 9000:
        expected[:, 2] = CANBERRA[:, 2]
    assert_same_places(coordinates(result["OUTPUT"]), expected, target)
    assert "ITRF2014" in result["OPERATION"]
    assert ("ballpark" in result["OPERATION"], result.warnings) == (False, "")


def test_the_targets_epoch_serves_for_a_static_source():
    result = run("reproject", INPUT=point_layer("EPSG:7843", CANBERRA), TARGET_CRS=at_epoch(7912, 2005))
    assert_same_places(coordinates(result["OUTPUT"]), by_proj(7843, 7912, CANBERRA, 2005), 7912)


def test_a_missing_epoch_and_two_different_ones_give_warnings():
    assert "no coordinate epoch" in reprojected("EPSG:9000", "EPSG:7844", CANBERRA).warnings
    moved = run("reproject", INPUT=dated(9000, 2005, CANBERRA), TARGET_CRS=at_epoch(9000, 2020))
    assert "still at the epoch 2005" in moved.warnings


def geocentric_fields(output):
    return np.column_stack([column(output, f"geoc_{axis}") for axis in "xyz"])


@pytest.mark.parametrize("crs", [None, "EPSG:32632", "EPSG:4978", "EPSG:9518"])
def test_geocentric_fields_of_levelled_points(crs):
    result = run("addcoordinates", INPUT=point_layer("EPSG:9707", TUNIS), CRS=crs)
    assert_allclose(geocentric_fields(result["OUTPUT"]), by_proj(9707, 4978, TUNIS), rtol=0, atol=1e-4)


def test_the_combined_factor_takes_a_ground_distance_to_the_grid():
    """Against the chord between two points 10 m apart, north-eastwards, where the radius is the mean one."""
    grid = np.array([[6e5, 4e6, 1500], [6e5 + 7, 4e6 + 7, 1500]])
    ground = np.linalg.norm(np.diff(by_proj(UTM_EGM96, 4978, grid), axis=0))
    output = run("addcoordinates", INPUT=point_layer(UTM_EGM96, [*grid, [6e5, 4e6, np.nan]]))["OUTPUT"]
    combined = column(output, "combined")
    assert combined[:2].mean() == pytest.approx(np.hypot(7, 7) / ground, abs=3e-8)
    assert np.isnan(combined[2])
    flat = run("addcoordinates", INPUT=point_layer("EPSG:32632", grid[:, :2]))["OUTPUT"]
    assert np.isnan(column(flat, "combined")).all()


def test_without_the_geoid_only_what_needs_it_stays_empty():
    result = run("addcoordinates", INPUT=point_layer("EPSG:5698", [[7e5, 66e5, 200]]))
    assert np.isnan([*geocentric_fields(result["OUTPUT"])[0], *column(result["OUTPUT"], "combined")]).all()
    assert column(result["OUTPUT"], "latitude") == pytest.approx([46.5])
    assert "fr_ign_RAF" in result.warnings


def slope_of(crs, **more):
    line = layer("LineStringZ", crs, ["LineStringZ (6e5 4e6 100, 612000 4009000 900)"])
    result = run("reducelines", INPUT=line, **more)
    return column(result["OUTPUT"], "slope_dist")[0], result.warnings


@pytest.mark.parametrize("crs", [UTM_EGM96, f"{UTM_EGM96} +vunits=us-ft", f"{UTM_EGM96} +axis=end"])
def test_a_slope_distance_between_levelled_points_is_their_chord(crs):
    ends = by_proj(crs, 4978, [[6e5, 4e6, 100], [612000, 4009000, 900]])
    assert slope_of(crs) == (pytest.approx(np.linalg.norm(ends[1] - ends[0]), abs=2e-4), "")


def test_a_geoid_height_replaces_the_geoid_and_is_not_added_to_it():
    plain, _ = slope_of("EPSG:32632", GEOID_HEIGHT=30)
    for crs in (UTM_EGM96, f"{UTM} +geoidgrids=nowhere.gtx"):
        slope, warnings = slope_of(crs, GEOID_HEIGHT=30)
        assert slope == pytest.approx(plain, abs=1e-9)
        assert "in place of the geoid" in warnings
    assert "ellipsoidal already" in slope_of(CRS(32632).to_3d().to_wkt(), GEOID_HEIGHT=30)[1]
    slope, warnings = slope_of(f"{UTM} +geoidgrids=nowhere.gtx")
    assert np.isnan(slope)
    assert "nowhere.gtx" in warnings
