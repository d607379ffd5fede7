"""Designs for corridors, for areas with outlying parts and with the polynomial, and their reports."""

import re

import numpy as np
import pytest
from pyproj import Geod, Proj, Transformer
from qgis.core import QgsProcessingException, QgsVectorLayer

from support.qgis import TEMPORARY, WORLD, coordinates, layer, run, tunisia, write_raster

UTM = "EPSG:32632"
RADIUS = 6_371_500  # metres: the mean radius of curvature at 36°, to 0.01 %


def design(area, **options):
    return run("designprojection", AREA=area, **options)


def country(code):
    return QgsVectorLayer(f"{WORLD}|layername=countries|subset=\"ISO_A3\" = '{code}'", code)


def route(*vertices, crs=UTM):
    kind = "LineStringZ" if len(vertices[0]) == 3 else "LineString"
    text = ", ".join(" ".join(map(str, vertex)) for vertex in vertices)
    return layer(kind, crs, [f"{kind} ({text})"], "railway")


def railway():
    """The vertices of a simulated line, 150 km long, that climbs from 380 m to a pass at 1,050 m."""
    t = np.linspace(0, 1, 301)
    height = 380 + 670 * np.exp(-(((t - 0.6) / 0.2) ** 2)) + 40 * np.sin(20 * t) ** 2
    return np.transpose([450e3 + 120e3 * t, 3950e3 + 80e3 * t + 9e3 * np.sin(7 * t), height])


def ground_ppm(wkt, x, y, height):
    """The distortion from the ground to the grid, by PROJ's scale factor and R / (R + h)."""
    places = Proj(UTM)(x, y, inverse=True)
    return 1e6 * (Proj(wkt).get_factors(*places).parallel_scale * RADIUS / (RADIUS + height) - 1)


def test_a_railway_is_designed_at_the_height_of_its_z():
    x, y, z = railway().T
    result = design(route(*railway()), FAMILY=2, GEOID_HEIGHT=40)
    assert result["MAX_PPM"] == pytest.approx(np.abs(ground_ppm(result["CRS"], x, y, z + 40)).max(), abs=0.05)
    assert not result.warnings


@pytest.mark.parametrize("width", [20_000, 60_000])
def test_the_width_of_a_corridor_along_a_meridian(width):
    """The scale of a transverse Mercator is 1 + x² / 2R², and the scale factor halves its range."""
    result = design(route((9, 35.5), (9, 36.5), crs="EPSG:4326"), FAMILY=2, WIDTH=width)
    assert result["MAX_PPM"] == pytest.approx(1e6 * (width / 2 / RADIUS) ** 2 / 4, rel=0.01)


def test_the_distortion_beside_a_climbing_line_is_warned_of():
    """The design offsets the climb with a distant central meridian. PROJ measures it 1 km to each side."""
    line = route((5e5, 3950e3, 100), (5.1e5, 3960e3, 900))
    result = design(line, FAMILY=2)
    t, side = np.meshgrid(np.linspace(0, 1, 21), [-1000 / 2**0.5, 1000 / 2**0.5])
    x, y, z = 5e5 + 1e4 * t + side, 3950e3 + 1e4 * t - side, 100 + 800 * t
    expected = np.abs(ground_ppm(result["CRS"], x.ravel(), y.ravel(), z.ravel())).max()
    assert float(re.search(r"reaches ([\d.]+) ppm", result.warnings)[1]) == pytest.approx(expected, abs=0.1)
    assert not design(line, FAMILY=2, WIDTH=2000).warnings


@pytest.mark.slow
def test_a_polynomials_gain_on_a_corridor_comes_with_its_loss_beside_it():
    report = design(route(*railway()), FAMILY=2, WIDTH=100, REPORT=TEMPORARY).report
    inside = float(re.search(r"degree 6 keeps the distortion within ([\d.]+)", report)[1])
    beside, classical = re.search(r"polynomial reaches ([\d.]+) ppm, against ([\d.]+)", report).groups()
    assert float(beside) > 2 * inside
    assert f"at the same height, it reaches {classical} ppm" in report


@pytest.mark.parametrize("heights", [(0, 0, 0), (800, 0, 810)])
def test_a_z_of_zero_is_warned_of(heights):
    line = route(*zip([5e5] * 3, [3950e3, 3955e3, 3960e3], heights))
    assert "exactly 0" in design(line, FAMILY=2).warnings


def test_a_line_in_degrees_of_two_parts_reads_a_projected_elevation_model(tmp_path):
    """The parts lie on terraces 1,000 m apart, so the distortion is ±1e6·Δh / 2R."""
    heights = np.repeat(np.where(np.arange(200) < 100, 1200.0, 200.0)[:, None], 20, axis=1)
    dem = write_raster(tmp_path / "dem.tif", heights, (499e3, 100, 0, 3970e3, 0, -100), UTM)
    parts = ["MultiLineString ((9 35.71, 9 35.76), (9 35.86, 9 35.81))"]
    result = design(layer("MultiLineString", "EPSG:4326", parts), FAMILY=2, DEM=dem, WIDTH=50)
    assert result["MAX_PPM"] == pytest.approx(1e6 * 500 / RADIUS, abs=0.5)


def test_one_high_vertex_among_many_is_seen_and_said_to_decide():
    z = np.full(20_001, 100.0)
    z[7777] = 1100
    result = design(route(*zip(np.full(len(z), 5e5), 3950e3 + np.arange(len(z)), z)), FAMILY=2)
    assert result["MAX_PPM"] == pytest.approx(1e6 * 500 / RADIUS, rel=0.01)
    assert "Less than 0.1 % of the area decides" in result.warnings


def test_an_elevation_model_replaces_the_z_of_a_line_and_its_gaps_are_reported(tmp_path):
    heights = np.repeat(2000 - 10 * (np.arange(200.0)[:, None] + 0.5), 20, axis=1)  # 1 in 10, to the north
    dem = write_raster(tmp_path / "dem.tif", heights, (499e3, 100, 0, 3970e3, 0, -100), UTM)
    result = design(route((5e5, 3955e3, 0), (5e5, 3965e3, 0)), FAMILY=2, DEM=dem, WIDTH=100)
    ends = ground_ppm(result["CRS"], np.full(2, 5e5), np.array([3955e3, 3965e3]), np.array([500, 1500]))
    assert ends == pytest.approx([result["MAX_PPM"], -result["MAX_PPM"]], abs=0.5)
    assert "gaps over 50.0 %" in design(route((5e5, 3960e3), (5e5, 3980e3)), FAMILY=2, DEM=dem).warnings
    with pytest.raises(QgsProcessingException, match="no height within the area"):
        design(route((6e5, 3960e3), (6e5, 3980e3)), DEM=dem)


@pytest.mark.slow
def test_the_shares_within_each_tolerance_and_the_profile():
    """On an even slope the distortion is uniform within ±1e6·Δh / 2R, which is ±78.5 ppm."""
    halves = [
        "LineStringZ (500000 3950000 0, 500000 3955000 500)",
        "LineStringZ (500000 3965000 500, 500000 3970000 1000)",
    ]
    report = design(layer("LineStringZ", UTM, halves), FAMILY=2, REPORT=TEMPORARY).report
    shares = [int(share) for share in re.findall(r"Area within ±\d+ ppm</dt><dd>(\d+) %", report)]
    assert shares == pytest.approx([2000 / 78.5, 5000 / 78.5, 100], abs=1)
    assert re.search(r'<path d="M[^"M]+ [^"M]+M[^"M]+ [^"M]+" fill="none"', report)  # the map has both lines
    assert re.search(r">10</text><text[^>]*>Chainage", report)  # the gap between the lines is not counted


@pytest.mark.parametrize(
    ("vertices", "options", "cause"),
    [
        ([(5e5, 4e6), (5e5, 4e6)], {}, "zero length"),
        ([(5e5, 4e6, 10), (5e5, 4.1e6, -9999)], {}, "cannot be heights"),
        ([(5e5, 4e6), (5e5, 4.1e6)], {"WIDTH": -5}, "greater than 0"),
        ([(5e5, 4e6), (5e5, 4.1e6)], {"WIDTH": 2e5}, "limited to 100 km"),
    ],
)
def test_refused_lines(vertices, options, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        design(route(*vertices), **options)


def test_a_width_is_said_to_be_ignored_for_polygons():
    assert "not a layer of lines" in design(tunisia(), FAMILY=2, WIDTH=100).warnings


@pytest.mark.slow
def test_chiles_islets_are_said_to_decide():
    chile = country("CHL")
    result = design(chile, REPORT=TEMPORARY)
    assert "No registered conformal CRS covers the whole area" in result.report
    assert not re.search("Equal Earth|GLANCE|Equi7", result.report)
    parts = next(chile.getFeatures()).geometry().asGeometryCollection()
    mainland = [part.asWkt() for part in parts if part.boundingBox().xMinimum() > -77]
    without = design(layer("Polygon", "EPSG:4326", mainland))
    found = re.search(r"Less than 0.1 % .* longitude -109\..* within ([\d.]+) ppm", result.warnings)
    assert float(found[1]) == pytest.approx(without["MAX_PPM"], rel=0.02)
    assert not without.warnings


@pytest.mark.slow
@pytest.mark.parametrize(("length", "is_oblique"), [(10_000, False), (200_000, True)])
def test_the_oblique_mercator_is_chosen_only_for_a_real_gain(length, is_oblique):
    result = design(route((5e5, 3950e3), (5e5 + length, 3950e3 + length)), WIDTH=100)
    assert ("Oblique" in result["CRS"]) == is_oblique


@pytest.mark.slow
def test_tunisias_report_has_each_projection_once_and_the_polynomials_gain():
    result = design(tunisia(), REPORT=TEMPORARY)
    assert re.findall(r"<td>([^<]*) / UTM zone 32N", result.report) == ["WGS 84"]
    assert float(re.search(r"degree 6 keeps the distortion within ([\d.]+)", result.report)[1]) <= 150
    assert "horner" not in result["CRS"]
    assert not result.warnings


@pytest.mark.slow
def test_the_polynomial_has_the_distortion_that_it_claims_and_says_its_limits():
    """The scale at each vertex of the outline is that of a geodesic of 100 m, projected by pyproj."""
    result = design(tunisia(), FAMILY=4, DEGREE=8, REPORT=TEMPORARY)
    start = coordinates(tunisia()).T
    project = Transformer.from_crs("EPSG:4326", result["CRS"], always_xy=True).transform
    north, south = (
        np.array(project(*Geod(ellps="WGS84").fwd(*start, 0 * start[0] + azimuth, 0 * start[0] + 50)[:2]))
        for azimuth in (0, 180)
    )
    worst = np.abs(1e6 * (np.hypot(*(north - south)) / 100 - 1)).max()
    assert result["MAX_PPM"] == pytest.approx(worst, abs=0.3)
    assert "<h3>PROJ</h3>" not in result.report
    assert "polynomial of degree 8" in result.report
    assert "A Shapefile, GeoJSON, GML and MapInfo cannot" in result.report
    assert any("A Shapefile, GeoJSON, GML and MapInfo cannot" in note for note in result.log.infos)
