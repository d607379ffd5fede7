"""An output says what its numbers are: their epoch, axes, scale and unit. Truth is pyproj."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import CRS, Proj
from qgis.core import QgsCoordinateTransformContext

from canevas.ui.applying.coordinate_fields import PointsWithCoordinates
from canevas.ui.crs.crs import Crs
from canevas.ui.crs.vertical.qgis_compound import drops_vertical_parts
from support.heights import apply
from support.qgis import column, coordinates, crs_of, opened, paired, point_layer, run, table
from support.vertical import CANBERRA, TUNIS, assert_same_places, at_epoch, by_proj, dated, reprojected

IN_METRES = "Z values are taken as metres"
MANHATTAN = np.array([[990e3, 200e3, 30], [1010e3, 205e3, 90], [995e3, 230e3, 60], [1005e3, 220e3, 10]])


@pytest.mark.slow
@pytest.mark.parametrize("name", ["", "out.gpkg"])
@pytest.mark.parametrize("target", [7912, 7789, 9989, 7843])
def test_points_that_are_not_moved_in_time_keep_their_epoch(tmp_path, name, target):
    output = {"OUTPUT": tmp_path / name} if name else {}
    result = run("reproject", INPUT=dated(7912, 2005, CANBERRA), TARGET_CRS=at_epoch(target, 2025), **output)
    assert_same_places(coordinates(result["OUTPUT"]), by_proj(7912, target, CANBERRA, 2005), target)
    assert opened(result["OUTPUT"]).crs().coordinateEpoch() == 2005
    assert result.warnings.count("still at the epoch 2005") == 1


def test_an_epoch_that_only_the_target_has_is_an_assumption_for_a_dynamic_source():
    for source, is_assumed in (("EPSG:7912", True), ("EPSG:7843", False)):
        result = run("reproject", INPUT=point_layer(source, CANBERRA), TARGET_CRS=at_epoch(7912, 2025))
        assert opened(result["OUTPUT"]).crs().coordinateEpoch() == 2025
        assert ("assumed to be at the epoch 2025" in result.warnings) == is_assumed


def with_coordinates(point, crs, own="EPSG:4326"):
    return run("addcoordinates", INPUT=point_layer(own, [point]), CRS=crs)


def test_the_new_fields_come_after_the_released_ones():
    names = opened(with_coordinates([10, 36], "EPSG:32632")["OUTPUT"]).fields().names()
    assert " ".join(names) == (
        "id easting northing longitude latitude geoc_x geoc_y geoc_z scale alter_ppm converg combined "
        "height scale_min scale_max"
    )


def test_a_scale_that_depends_on_the_direction_is_given_as_a_range():
    result = with_coordinates([-9.14, 38.72], "EPSG:3035", "EPSG:4258")
    factors = Proj("EPSG:3035").get_factors(-9.14, 38.72)
    low, high, scale = (column(result["OUTPUT"], name)[0] for name in ("scale_min", "scale_max", "scale"))
    assert (low, high) == pytest.approx((factors.tissot_semiminor, factors.tissot_semimajor), abs=1e-7)
    assert scale == pytest.approx(high)
    assert "not conformal" in result.warnings


@pytest.mark.parametrize(
    ("crs", "point"), [("EPSG:32632", [10, 36]), ("EPSG:3031", [60, -80]), ("EPSG:28992", [5, 52])]
)
def test_a_conformal_grid_has_one_scale_and_no_warning(crs, point):
    result = with_coordinates(point, crs, f"EPSG:{CRS(crs).geodetic_crs.to_epsg()}")
    for name in ("scale_min", "scale_max"):
        assert column(result["OUTPUT"], name) == pytest.approx(column(result["OUTPUT"], "scale"), abs=1e-8)
    assert result.warnings == ""


@pytest.mark.parametrize(
    ("base", "crs", "point", "axes"),
    [
        (4156, 5513, [14.4, 50.1], ["Southing", "Westing"]),
        (4148, 2053, [28.2, -25.7], ["Westing", "Southing"]),
    ],
)
def test_axes_that_point_south_or_west_are_named(base, crs, point, axes):
    points = point_layer(f"EPSG:{base}", [point])
    result = run("addcoordinates", INPUT=points, CRS=f"EPSG:{crs}")
    assert [axis.name for axis in CRS(crs).axis_info] == axes
    found = [column(result["OUTPUT"], name)[0] for name in ("easting", "northing")]
    assert_allclose(found, by_proj(base, crs, [point])[0], rtol=0, atol=1e-4)
    assert "easting holds its “{}”, and the field northing its “{}”".format(*axes) in result.warnings
    layout = PointsWithCoordinates(
        points, Crs(crs_of(f"EPSG:{crs}")), None, QgsCoordinateTransformContext()
    ).layout
    assert [layout.schema.aliases[name] for name in ("easting", "northing")] == axes


def test_the_height_is_the_ellipsoidal_one():
    for code in (9707, 4978, 4979):
        result = with_coordinates(by_proj(4979, code, TUNIS)[0], "EPSG:32632", f"EPSG:{code}")
        assert column(result["OUTPUT"], "height") == pytest.approx([100], abs=1e-4)
    assert np.isnan(column(with_coordinates([10, 36], "EPSG:32632")["OUTPUT"], "height")).all()
    assert np.isnan(column(with_coordinates([10, 36, 5], None, "EPSG:9518")["OUTPUT"], "height")).all()


def fit_of_heights(crs, **options):
    levelling = table(id=["P0", "P1", "P2", "P3"], levelled=MANHATTAN[:, 2] + 32)
    marks = point_layer(crs, MANHATTAN, h=MANHATTAN[:, 2])
    return run("estimateheights", **paired(marks, levelling), TARGET_HEIGHT="levelled", **options)


def test_a_fit_of_heights_warns_of_z_on_a_grid_in_feet():
    assert IN_METRES in fit_of_heights("EPSG:2263").warnings
    assert IN_METRES not in fit_of_heights("EPSG:8767").warnings  # which gives the unit of Z
    fit = fit_of_heights("EPSG:2263", SOURCE_HEIGHT="h")
    assert IN_METRES not in fit.warnings
    assert apply(fit, MANHATTAN, "EPSG:2263").warnings.count(IN_METRES) == 1


@pytest.mark.parametrize("z", [1, 2])
def test_a_datum_shift_warns_of_z_on_a_grid_in_feet(z):
    shift = run("definetransformation", SOURCE_CRS="EPSG:2263", TARGET_CRS="EPSG:4326", TX=1)
    there = apply(shift, MANHATTAN, "EPSG:2263", Z=z)
    assert there.warnings.count(IN_METRES) == 1
    assert "written in metres" in apply(shift, coordinates(there["OUTPUT"]), INVERSE=True, Z=z).warnings
    assert apply(shift, MANHATTAN[:, :2], "EPSG:2263", Z=z).warnings == ""


def test_reproject_warns_of_z_on_a_grid_in_feet_only_where_it_gets_a_meaning():
    assert IN_METRES in reprojected("EPSG:2263", "EPSG:4978", MANHATTAN).warnings
    assert reprojected("EPSG:2263", "EPSG:26918", MANHATTAN).warnings == ""


UTM_AND_EGM96 = CRS("EPSG:32632+5773")


@pytest.mark.parametrize(
    "text",
    [UTM_AND_EGM96.to_wkt(), UTM_AND_EGM96.to_wkt("WKT1_GDAL"), f"WKT:{UTM_AND_EGM96.to_wkt()}"],
    ids=["WKT2", "WKT1", "prefixed"],
)
def test_a_compound_target_as_wkt_converts_z(text):
    shift = run("definetransformation", SOURCE_CRS="EPSG:4979", TARGET_CRS="EPSG:4979")["OUTPUT"]
    for algorithm, more in (("reproject", {}), ("applytransformation", {"TRANSFORMATION": shift})):
        result = run(algorithm, INPUT=point_layer("EPSG:4979", TUNIS), TARGET_CRS=text, **more)
        assert_same_places(coordinates(result["OUTPUT"]), by_proj(4979, UTM_AND_EGM96, TUNIS), 32632)
        assert result.warnings == ""


def test_a_compound_target_as_an_object_converts_z_or_warns():
    points = point_layer("EPSG:4979", TUNIS)
    result = run("reproject", INPUT=points, TARGET_CRS=crs_of(UTM_AND_EGM96.to_wkt()))
    if drops_vertical_parts():
        assert "dropped its vertical part" in result.warnings
    else:
        assert_same_places(coordinates(result["OUTPUT"]), by_proj(4979, UTM_AND_EGM96, TUNIS), 32632)
    assert run("reproject", INPUT=points, TARGET_CRS="EPSG:32632").warnings == ""
