"""The functions where interpolation could go wrong: at seams, at poles, and on small grids."""

import struct

import numpy as np
import pytest
import qgis.core as q
from pyproj import Proj

from canevas.ui.expressions.signatures import signatures
from support.expressions import EvaluationError, numbers, value, values
from support.qgis import coordinates, layer, paired, point_layer, run
from support.shift_grids import built_grid


def defined(source, target):
    return run("definetransformation", SOURCE_CRS=source, TARGET_CRS=target, TX=-263, TY=60, TZ=431)["OUTPUT"]


def check_against_the_algorithm(source, crs, path, tolerance):
    expected = run("applytransformation", INPUT=source, TRANSFORMATION=path)["OUTPUT"]
    results = values(f"canevas_transform($geometry, '{crs}', '{path}')", source)
    assert [each.wkbType() for each in results] == [f.geometry().wkbType() for f in expected.getFeatures()]
    size = coordinates(expected).shape[1]
    vertices = [(v.x(), v.y(), v.z())[:size] for each in results for v in each.vertices()]
    assert np.array(vertices) == pytest.approx(coordinates(expected), abs=tolerance, rel=0)
    return results


def test_without_z_the_height_is_0():
    for call in (
        "canevas_combined_factor(make_point(6e5, 4e6), 'EPSG:32632'{})",
        "canevas_ground_area(buffer(make_point(6e5, 4e6), 50), 'EPSG:32632'{})",
    ):
        assert value(call.format("")) == pytest.approx(value(call.format(", 0")), rel=1e-14)
    assert sum("Without Z it is 0" in signature.help() for signature in signatures()) == 2


@pytest.mark.parametrize(
    ("crs", "longitudes", "latitudes"),
    [
        ("EPSG:3031", (-180, 180), (-89.99, -89.9)),
        ("EPSG:3832", (179.9, 180.1), (-18, -17)),
        ("+proj=igh +datum=WGS84", (10, 30), (40.6, 40.9)),  # where its two projections meet
    ],
)
def test_the_convergence_at_seams_and_poles_is_that_of_proj(crs, longitudes, latitudes):
    random = np.random.default_rng(0)
    place = random.uniform(*longitudes, 20), random.uniform(*latitudes, 20)
    points = point_layer("", np.column_stack(Proj(crs)(*place)))
    expected = Proj(crs).get_factors(*place).meridian_convergence
    assert numbers(f"canevas_convergence($geometry, '{crs}')", points) == pytest.approx(expected, abs=1e-5)


def test_a_datum_shift_across_the_antimeridian_and_at_the_poles():
    longitudes = [-180, -179.9999, -179.9, 0, 179.9, 179.9999, 180]
    points = point_layer("EPSG:4223", [[x, y] for x in longitudes for y in (-90, -89.999, -17, 0, 90)])
    check_against_the_algorithm(points, "EPSG:4223", defined("EPSG:4223", "EPSG:4326"), 2e-11)


@pytest.mark.parametrize(
    ("kind", "wkt"),
    [
        (
            "MultiPolygon",
            "MultiPolygon (((9 36, 9.1 36, 9 36.1, 9 36), (9.01 36.01, 9.02 36.01, 9.01 36.02, 9.01 36.01)))",
        ),
        ("PolygonZM", "Polygon ZM ((9 36 1 7, 9.1 36 2 8, 9 36.1 3 9, 9 36 1 7))"),
        (
            "CurvePolygon",
            "CurvePolygon (CompoundCurve (CircularString (9 36, 9.1 36.1, 9.2 36), (9.2 36, 9 36)))",
        ),
        ("MultiPointM", "MultiPoint M ((9 36 4), (10 35 5))"),
        ("LineString", "LineString (" + ", ".join(f"9 {36 + i / 99}" for i in range(99)) + ")"),
    ],
    ids=lambda text: text[:12],
)
@pytest.mark.parametrize("target", ["EPSG:32632", "EPSG:4978"])
def test_each_kind_of_geometry(kind, wkt, target):
    source, path = layer(kind, "EPSG:4223", [wkt]), defined("EPSG:4223", target)
    before = next(source.getFeatures()).geometry().asWkt()
    (moved,) = check_against_the_algorithm(source, "EPSG:4223", path, 2e-6)
    assert next(source.getFeatures()).geometry().asWkt() == before
    assert all(moved.boundingBox().contains(q.QgsPointXY(vertex)) for vertex in moved.vertices())
    measures = [[vertex.m() for vertex in each.vertices()] for each in (moved, q.QgsGeometry.fromWkt(wkt))]
    assert measures[0] == pytest.approx(measures[1], nan_ok=True)


def test_a_line_that_leaves_a_shift_grid_is_refused(tmp_path):
    path = built_grid(tmp_path)["OUTPUT"]
    line = "make_line(make_point(480000, 320000), make_point(0, 0), make_point(480000, 320010))"
    with pytest.raises(EvaluationError, match="outside the domain"):
        value(f"canevas_transform({line}, 'EPSG:22391', '{path}')")


@pytest.mark.parametrize("elsewhere", ["", ",@null"])
def test_a_small_geoid_grid_is_not_overlooked(elsewhere, tmp_path):
    """The geoid is 42 m high over 2 km. All around, it is unknown, or 0 with `@null`."""
    grid = tmp_path / "local.gtx"
    grid.write_bytes(struct.pack(">4d2i9f", 36.13, 10.1, 0.01, 0.01, 3, 3, *[42] * 9))
    crs = f"+proj=utm +zone=32 +datum=WGS84 +geoidgrids={grid}{elsewhere}"
    point = "make_point(600000, 4000000, 100)"
    expected = value(f"canevas_combined_factor({point}, 'EPSG:32632', 142)")
    assert value(f"canevas_combined_factor({point}, '{crs}')") == pytest.approx(expected, abs=1e-10)
    path = run("definetransformation", SOURCE_CRS="EPSG:4979", TARGET_CRS="EPSG:4978", TX=1)["OUTPUT"]
    heights = f"z(canevas_transform({point}, '{crs}', '{path}'))"
    ellipsoidal = f"z(canevas_transform(make_point(600000, 4000000, 142), 'EPSG:32632', '{path}'))"
    assert value(heights) == pytest.approx(value(ellipsoidal), abs=1e-5)


@pytest.mark.parametrize("west", [10, 179.995])
def test_the_mean_z_of_a_polygon_in_degrees_is_weighted_by_metres(west):
    """At 60° the four sides are equal within 0.2 %, and one has a mean Z of 800 m."""
    east = (west + 0.01 + 180) % 360 - 180
    ring = f"{west} 60 0, {east} 60 0, {east} 60.0025 1600, {east} 60.005 0, {west} 60.005 0, {west} 60 0"
    call = f"canevas_ground_area(geom_from_wkt('Polygon Z (({ring}))'), 'EPSG:4326'{{}})"
    assert value(call.format("")) == pytest.approx(value(call.format(", 200")), rel=2e-7)


def test_a_collocation_surface_on_a_small_site_is_not_overlooked():
    """Simulated benchmarks over 1 km, whose heights differ by a wave of 0.1 m that a plane cannot fit."""
    east, north = np.random.default_rng(0).uniform(0, 1000, (2, 60))
    points = np.column_stack([550e3 + east, 4050e3 + north, np.full(60, 100.0)])
    wave = 0.1 * np.sin(east / 120) * np.cos(north / 120)
    gnss, levelled = (
        point_layer("EPSG:32632", points - np.outer(n, [0, 0, 1])) for n in (0 * wave, 42 + wave)
    )
    path = run("estimateheights", **paired(gnss, levelled), MODEL=3)["OUTPUT"]
    check_against_the_algorithm(gnss, "EPSG:32632", path, 2e-6)
