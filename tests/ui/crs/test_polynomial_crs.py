"""The CRS of a conformal polynomial. Its formulas in `core` are compared with QGIS, GDAL and pyproj."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal, osr
from pyproj import CRS, Proj, Transformer
from qgis.core import (
    QgsApplication,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from canevas.core import WGS84
from canevas.core.distortion.design import Area, design
from canevas.core.distortion.families import Family
from canevas.core.errors import CanevasError
from canevas.core.pipeline import step
from canevas.core.projections.polynomial import PolynomialProjection
from canevas.ui.crs.crs import Crs
from canevas.ui.crs.derived import projected_wkt
from support.qgis import (
    WORLD,
    Log,
    column,
    coordinates,
    crs_of,
    layer,
    opened,
    point_layer,
    read_raster,
    run,
    tunisia,
    write_raster,
)

POINTS = np.array([[10.18, 36.8], [8.1, 33.9], [11.1, 33.5], [9.6, 30.4]])


@cache
def outline(country, parts):
    """The vertices of the largest parts of a country on QGIS's world map, and a lattice inside them."""
    countries = QgsVectorLayer(f"{WORLD}|layername=countries")
    shapes = next(countries.getFeatures(f"ISO_A3 = '{country}'")).geometry().asGeometryCollection()
    shape = QgsGeometry.collectGeometry(sorted(shapes, key=lambda part: -part.area())[:parts])
    points = np.array([(vertex.x(), vertex.y()) for vertex in shape.vertices()])
    lattice = np.array(np.meshgrid(*np.linspace(points.min(0), points.max(0), 50).T)).reshape(2, -1).T
    return np.vstack([points, [point for point in lattice if shape.contains(QgsPointXY(*point))]]).T


@cache
def designed(datum="EPSG:4326", degree=6, country="TUN", parts=9):
    """The design for a country's longitudes and latitudes on a datum, and its WKT."""
    crs, (longitude, latitude) = Crs.of(crs_of(datum)), outline(country, parts)
    area = Area(crs.datum.ellipsoid, longitude, latitude, np.ones_like(latitude), np.ones_like(latitude))
    result = design(area, Family.POLYNOMIAL, lambda fraction: None, degree)
    return result, projected_wkt(crs, result.projection, country, area.bounds)


def on_grid(datum="EPSG:4326", degree=6):
    return np.transpose(designed(datum, degree)[0].projection.forward(*POINTS.T))


def by_qgis(source, target, points):
    source, target = (crs_of(each) if isinstance(each, str) else each for each in (source, target))
    transform = QgsCoordinateTransform(source, target, QgsProject.instance())
    return np.array([tuple(transform.transform(*point)) for point in points.tolist()])


def by_gdal(source, target, points):
    references = osr.SpatialReference(), osr.SpatialReference()
    for reference, text in zip(references, (source, target)):
        reference.SetFromUserInput(text)
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return np.array(osr.CoordinateTransformation(*references).TransformPoints(points.tolist()))[:, :2]


def by_pyproj(source, target, points):
    return np.transpose(Transformer.from_crs(source, target, always_xy=True).transform(*points.T))


def test_tunisia_is_within_150_ppm():
    assert designed()[0].alteration.worst < 150


def test_new_zealand_does_better_than_its_map_grid():
    official = Proj("EPSG:27200").get_factors(*outline("NZL", 3)).meridional_scale
    assert designed(country="NZL", parts=3)[0].alteration.worst < 0.9e6 * np.abs(official - 1).max()


@pytest.mark.parametrize("program", [by_qgis, by_gdal, by_pyproj])
@pytest.mark.parametrize(
    ("datum", "base", "points"),
    [
        ("EPSG:4326", "EPSG:4326", POINTS),
        ("EPSG:22391", "EPSG:4223", POINTS),
        ("EPSG:4816", "EPSG:4816", (POINTS - [2.337229166667, 0]) / 0.9),  # grads from Paris
    ],
)
def test_other_programs_use_it_both_ways(program, datum, base, points):
    wkt = designed(datum)[1]
    assert_allclose(program(base, wkt, points), on_grid(datum), rtol=0, atol=1e-3)
    assert_allclose(program(wkt, base, on_grid(datum)), points, rtol=0, atol=8e-9)


@pytest.mark.parametrize("program", [by_qgis, by_gdal, by_pyproj])
def test_two_polynomials_of_one_name_are_not_taken_for_equal(program):
    found = program(designed()[1], designed(degree=8)[1], on_grid())
    assert_allclose(found, on_grid(degree=8), rtol=0, atol=1e-3)


@pytest.mark.parametrize("program", [by_qgis, by_gdal, by_pyproj])
def test_it_keeps_the_shift_of_a_bound_crs(program):
    bound = CRS("+proj=longlat +ellps=clrk80ign +towgs84=-263,6,431").to_wkt()
    wgs84 = by_pyproj(bound, "EPSG:4326", POINTS)
    assert_allclose(program("EPSG:4326", designed(bound)[1], wgs84), on_grid(bound), rtol=0, atol=5e-3)


@pytest.mark.parametrize(
    ("source", "west", "south", "east", "north", "degree"),
    [
        ("EPSG:3460", 1.8e6, 3.7e6, 2.3e6, 4.1e6, 6),  # Fiji: in the south, across 180°
        ("EPSG:27572", 3e5, 1.8e6, 1e6, 2.6e6, 12),  # France: grads from Paris
        ("EPSG:3031", -1e6, -1e6, 1.5e6, 1.5e6, 6),  # around the South Pole
    ],
)
def test_it_agrees_with_pyproj_up_to_the_edge_of_its_domain(source, west, south, east, north, degree):
    triangle = f"Polygon (({west} {south}, {east} {south}, {west} {north}, {west} {south}))"
    wkt = run("designprojection", AREA=layer("Polygon", source, [triangle]), FAMILY=4, DEGREE=degree)["CRS"]
    crs = Crs.from_wkt(wkt)
    projection = crs.projected_frame().projection
    offsets = np.random.default_rng(0).uniform(-1.3, 1.3, (1000, 2))
    grid = offsets * projection.half_side + [projection.false_easting, projection.false_northing]
    found = np.transpose(projection.inverse(*grid.T))
    has_position, reach = np.isfinite(found[:, 0]), np.abs(offsets).max(axis=1)
    assert has_position[reach < 0.8].all()
    assert not has_position[reach > 1].any()
    on_base = np.transpose(crs.base.frame.from_geodetic(*found[has_position].T, 0.0)[:2])
    assert_allclose(by_pyproj(crs.base.wkt, wkt, on_base), grid[has_position], rtol=0, atol=1e-3)


def test_user_crss_of_one_name_keep_each_its_own_polynomial():
    area = layer("Polygon", "EPSG:4326", ["Polygon ((8 30, 12 30, 10 37, 8 30))"], "Twice")
    wkts = [run("designprojection", AREA=area, FAMILY=4, DEGREE=n, SAVE_CRS=True)["CRS"] for n in (2, 4)]
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    ids = sorted(entry.id for entry in registry.userCrsList() if "Twice" in entry.name)
    found = [by_qgis("EPSG:4326", f"USER:{each}", POINTS) for each in ids]
    for each in ids:
        registry.removeUserCrs(each)
    assert_allclose(found, [by_pyproj("EPSG:4326", wkt, POINTS) for wkt in wkts], rtol=0, atol=1e-3)


def test_other_programs_give_no_result_outside_its_domain():
    wkt, oslo, far = designed()[1], np.array([[10.7, 59.9]]), np.array([[3e6, 5e5]])
    assert np.isinf([by_pyproj("EPSG:4326", wkt, oslo), by_pyproj(wkt, "EPSG:4326", far)]).all()
    for arguments in (("EPSG:4326", wkt, oslo), (wkt, "EPSG:4326", far)):
        with pytest.raises(QgsCsException):
            by_qgis(*arguments)


def test_it_survives_a_geopackage_and_a_saved_project(tmp_path):
    path, crs = str(tmp_path / "points.gpkg"), crs_of(designed()[1])
    results = run("reproject", INPUT=point_layer("EPSG:4326", POINTS), TARGET_CRS=crs, OUTPUT=path)
    assert "exact" in results["OPERATION"]
    assert_allclose(coordinates(path), on_grid(), rtol=0, atol=1e-6)
    dataset = gdal.OpenEx(path)
    stored = dataset.GetLayer(0).GetSpatialRef().ExportToWkt(["FORMAT=WKT2_2019"])
    assert_allclose(by_pyproj(stored, "EPSG:4326", on_grid()), POINTS, rtol=0, atol=8e-9)

    project, reopened = QgsProject(), QgsProject()
    project.setCrs(crs)
    project.addMapLayer(QgsVectorLayer(path))
    assert project.write(str(tmp_path / "project.qgs"))
    assert reopened.read(str(tmp_path / "project.qgs"))
    for found in (reopened.crs(), *(each.crs() for each in reopened.mapLayers().values())):
        assert_allclose(by_qgis("EPSG:4326", found, POINTS), on_grid(), rtol=0, atol=1e-3)
        assert_allclose(by_qgis(found, "EPSG:4326", on_grid()), POINTS, rtol=0, atol=8e-9)
        assert Crs.of(found).is_closed_form


def test_tables_added_to_a_geopackage_keep_each_its_own_polynomial(tmp_path):
    path, points = tmp_path / "points.gpkg", point_layer("EPSG:4326", POINTS)
    run("reproject", INPUT=points, TARGET_CRS="EPSG:32632", OUTPUT=path)
    for degree in (6, 8):
        output = f"ogr:dbname='{path}' table=\"degree{degree}\" (geom)"
        run("reproject", INPUT=points, TARGET_CRS=crs_of(designed(degree=degree)[1]), OUTPUT=output)
    for degree in (6, 8):
        table = QgsVectorLayer(f"{path}|layername=degree{degree}")
        assert_allclose(by_qgis(table.crs(), "EPSG:4326", coordinates(table)), POINTS, rtol=0, atol=8e-9)
    assert QgsVectorLayer(f"{path}|layername=points").crs().authid() == "EPSG:32632"


@pytest.mark.parametrize(("suffix", "keeps"), [("fgb", True), ("shp", False), ("geojson", False)])
def test_a_format_keeps_it_or_gets_a_warning(suffix, keeps, tmp_path):
    log, path = Log(), str(tmp_path / f"points.{suffix}")
    run(
        "reproject",
        log,
        INPUT=point_layer("EPSG:4326", POINTS),
        TARGET_CRS=crs_of(designed()[1]),
        OUTPUT=path,
    )
    assert Crs.of(opened(path).crs()).is_projected == keeps
    assert any("GeoPackage" in warning for warning in log.warnings) != keeps


@pytest.mark.parametrize("other", ["EPSG:22391", "EPSG:32632"])
def test_reproject_agrees_with_qgis_and_keeps_z(other):
    log, crs = Log(), crs_of(designed()[1])
    points = point_layer(designed()[1], np.column_stack([on_grid()[:2], [10.0, 20.0]]))
    there = run("reproject", log, INPUT=points, TARGET_CRS=other)["OUTPUT"]
    assert_allclose(coordinates(there)[:, :2], by_qgis(crs, other, on_grid()[:2]), rtol=0, atol=1e-3)
    back = run("reproject", log, INPUT=there, TARGET_CRS=crs)["OUTPUT"]
    assert_allclose(coordinates(back), coordinates(points), rtol=0, atol=0.01)
    assert not [warning for warning in log.warnings if "site" in warning]


@pytest.mark.parametrize("datum", ["EPSG:4326", "EPSG:22391"])
def test_reproject_gives_no_position_outside_its_domain(datum):
    log, source = Log(), point_layer("EPSG:4326", [POINTS[0], [10.7, 59.9]])
    output = run("reproject", log, INPUT=source, TARGET_CRS=crs_of(designed(datum)[1]))["OUTPUT"]
    assert [feature.hasGeometry() for feature in output.getFeatures()] == [True, False]
    assert any("outside the domain" in warning for warning in log.warnings)


def scales_by_pyproj(longitude, latitude, wkt=None):
    """The grid length of 20 m of meridian, over 20 m."""
    step = np.degrees(10 / WGS84.meridian_radius(latitude))
    north, south = (
        by_pyproj("EPSG:4326", wkt or designed()[1], np.column_stack([longitude, latitude + sign * step]))
        for sign in (1, -1)
    )
    return np.hypot(*(north - south).T) / 20


def test_tissot_and_addcoordinates_give_its_scale():
    crs, points, expected = (
        crs_of(designed()[1]),
        point_layer("EPSG:4326", POINTS),
        scales_by_pyproj(*POINTS.T),
    )
    ellipses = run("tissot", CRS=crs, INPUT=points)["OUTPUT"]
    assert_allclose([column(ellipses, "h"), column(ellipses, "k")], [expected] * 2, rtol=0, atol=1e-9)
    assert run("tissot", CRS=crs)["OUTPUT"].featureCount() > 10
    added = run("addcoordinates", INPUT=points, CRS=crs)["OUTPUT"]
    assert_allclose(column(added, "scale"), expected, rtol=0, atol=1e-9)
    assert_allclose([column(added, "easting"), column(added, "northing")], on_grid().T, rtol=0, atol=1e-6)


def test_the_distortion_raster_gives_its_scale_and_keeps_the_crs(tmp_path):
    log, path = Log(), str(tmp_path / "distortion.tif")
    run("distortionraster", log, CRS=crs_of(designed()[1]), OUTPUT=path)
    bands, x, y = read_raster(path)
    some = np.s_[::97, ::97]
    position = by_pyproj(designed()[1], "EPSG:4326", np.column_stack([x[some].ravel(), y[some].ravel()]))
    assert not log.warnings
    assert_allclose(bands[0][some].ravel(), 1e6 * (scales_by_pyproj(*position.T) - 1), rtol=0, atol=0.02)
    assert_allclose(by_qgis("EPSG:4326", QgsRasterLayer(path).crs(), POINTS), on_grid(), rtol=0, atol=1e-3)


def test_it_is_refused_if_proj_cannot_run_it(monkeypatch):
    projection = designed()[0].projection
    monkeypatch.setattr(PolynomialProjection, "polynomial_steps", lambda _: [step("horner", deg=6)])
    with pytest.raises(CanevasError, match="Choose another family"):
        projected_wkt(Crs.of(crs_of("EPSG:4326")), projection, "Tunisia")


@pytest.mark.slow
def test_a_design_on_a_dem_keeps_its_stated_error_on_the_ground(tmp_path):
    def height(latitude):  # simulated ground that rises northwards
        return 200 * (latitude - 30)

    rows = height(38 - 0.02 * (np.arange(400) + 0.5))
    dem = write_raster(
        tmp_path / "dem.tif", np.tile(rows[:, None], 250), (7, 0.02, 0, 38, 0, -0.02), "EPSG:4326"
    )
    results = run("designprojection", AREA=tunisia(), FAMILY=4, DEM=dem)
    longitude, latitude = outline("TUN", 9)
    radius = WGS84.mean_radius(latitude)
    on_ground = scales_by_pyproj(longitude, latitude, results["CRS"]) * radius / (radius + height(latitude))
    assert 1e6 * np.abs(on_ground - 1).max() == pytest.approx(results["MAX_PPM"], abs=1)
    assert results["MAX_PPM"] < 150
