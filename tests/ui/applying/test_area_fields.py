"""The areas of parcels, against GeographicLib and closed forms."""

import numpy as np
import pytest
from geographiclib.geodesic import Geodesic
from numpy.testing import assert_allclose
from pyproj import CRS, Transformer
from qgis.core import QgsProcessingException

from support.qgis import column, layer, run, write_raster

UTM = "EPSG:32632"
SQUARE = "500000 4000000, 500100 4000000, 500100 4000100, 500000 4000100, 500000 4000000"
RADIUS = 6_371_600  # the Gaussian mean radius of WGS 84 there, within 100 m


def with_z(ring, z):
    return ring.replace(",", f" {z},") + f" {z}"


def square(crs=UTM):
    return layer("Polygon", crs, [f"Polygon (({SQUARE}))"])


def sloping_dem(path, width=400):
    """Its height is 100 m at the square's western side, and rises by 1 m for each metre eastwards."""
    heights = np.tile(np.arange(width) + 0.5, (400, 1))
    return write_raster(path, heights, (499900, 1, 0, 4000300, 0, -1), UTM)


@pytest.mark.parametrize(
    ("crs", "x", "y", "size"),
    [
        (UTM, 700e3, 4000e3, 30),
        ("EPSG:22391", 560e3, 390e3, 20e3),
        ("EPSG:2236", 712e3, 1012e3, 900),
        ("EPSG:3857", 1e6, 8e6, 500),
        ("EPSG:4326", 10, 36, 0.01),
    ],
)
def test_against_geographiclib(crs, x, y, size):
    corners = complex(x, y) + size * np.array([0, 1 + 0.1j, 0.6 + 0.5j, 0.9 + 1.2j, -0.2 + 0.8j, 0])
    dense = np.linspace(corners[:-1], corners[1:], 200, endpoint=False).T.ravel()
    system = CRS(crs)
    to_geographic = Transformer.from_crs(system, system.geodetic_crs, always_xy=True)
    ellipsoid = system.ellipsoid
    reference = Geodesic(ellipsoid.semi_major_metre, 1 / ellipsoid.inverse_flattening).Polygon()
    points = dense if system.is_projected else corners[:-1]
    for longitude, latitude in zip(*to_geographic.transform(points.real, points.imag)):
        reference.AddPoint(latitude, longitude)
    _, perimeter, area = reference.Compute()
    ring = ", ".join(f"{corner.real} {corner.imag}" for corner in corners)
    output = run("addareas", INPUT=layer("Polygon", crs, [f"Polygon (({ring}))"]), HEIGHT=0)["OUTPUT"]
    found = [column(output, name)[0] for name in ("ellip_area", "ground_area", "perimeter")]
    assert_allclose(found, [area, area, perimeter], rtol=1e-6)
    assert np.isnan(column(output, "grid_area")[0]) != system.is_projected


@pytest.mark.parametrize("kind", ["height", "z", "closed line", "dem"])
def test_each_source_of_heights(kind, tmp_path):
    options = {
        "height": {"INPUT": square(), "HEIGHT": 150},
        "z": {"INPUT": layer("PolygonZ", UTM, [f"PolygonZ (({with_z(SQUARE, 150)}))"])},
        "closed line": {"INPUT": layer("LineStringZ", UTM, [f"LineStringZ ({with_z(SQUARE, 150)})"])},
        "dem": {"INPUT": square(), "DEM": sloping_dem(tmp_path / "dem.tif")},
    }[kind]
    result = run("addareas", **options, GEOID_HEIGHT=40)
    assert not result.warnings
    assert_allclose(column(result["OUTPUT"], "grid_area"), 1e4)
    assert_allclose(column(result["OUTPUT"], "height"), 190, atol=0.5)
    assert_allclose(
        column(result["OUTPUT"], "ground_area"), 1e4 * ((1 + 190 / RADIUS) / 0.9996) ** 2, rtol=2e-7
    )


def test_a_dem_is_averaged_over_the_surface(tmp_path):
    """On a plane, the mean height is the height of the centroid."""
    hole = "500005 4000005, 500050 4000005, 500050 4000095, 500005 4000095, 500005 4000005"
    shapes = [
        "CurvePolygon ((500000 4000000, 500090 4000000, 500000 4000090, 500000 4000000))",
        f"CurvePolygon (({SQUARE}), ({hole}))",
        "CurvePolygon ((500000 4000000, 500000.2 4000000, 500100.2 4000100, 500100 4000100, 500000 4000000))",
        "CurvePolygon (CircularString (500000 4000050, 500100 4000050, 500000 4000050))",
        None,
    ]
    source = layer("CurvePolygon", UTM, shapes)
    output = run("addareas", INPUT=source, DEM=sloping_dem(tmp_path / "dem.tif"))["OUTPUT"]
    holed = 100 + (1e4 * 50 - 4050 * 27.5) / 5950
    assert_allclose(column(output, "height"), [130, holed, 150, 150, np.nan], atol=2.5)
    assert_allclose(column(output, "grid_area"), [4050, 5950, 20, 2500 * np.pi, np.nan], rtol=1e-6)


def test_a_dem_that_falls_short(tmp_path):
    result = run("addareas", INPUT=square(), DEM=sloping_dem(tmp_path / "half.tif", 150))
    assert "covers only a part" in result.warnings
    assert_allclose(column(result["OUTPUT"], "height"), 125, atol=1)
    with pytest.raises(QgsProcessingException, match="no height within the area"):
        run("addareas", INPUT=square(), DEM=sloping_dem(tmp_path / "none.tif", 50))


def test_what_has_no_area_is_kept_and_named(tmp_path):
    crossed = "500000 4000000, 500100 4000100, 500100 4000000, 500000 4000100, 500000 4000000"
    rings = [SQUARE, SQUARE.rpartition(",")[0], crossed, "500000 4000000, 500000 4000000"]
    source = layer("LineString", UTM, [*(f"LineString ({ring})" for ring in rings), None])
    result = run("addareas", INPUT=source, OUTPUT=tmp_path / "parcels.shp")
    assert_allclose(column(result["OUTPUT"], "grid_area"), [1e4, *[np.nan] * 4])
    assert np.isnan(column(result["OUTPUT"], "ground_are")).all()
    for text in (
        "closed line: 2 of the features (ids 2, 5)",
        "not valid: 2 of the features (ids 3, 4)",
        "no Z",
    ):
        assert text in result.warnings


def test_a_flat_drawing_is_warned_of():
    source = layer("LineStringZ", UTM, [f"LineStringZ ({with_z(SQUARE, 0)})"])
    assert "flat drawing" in run("addareas", INPUT=source).warnings


def test_refusals(tmp_path):
    with pytest.raises(QgsProcessingException, match="no CRS"):
        run("addareas", INPUT=square(""))
    with pytest.raises(QgsProcessingException, match="not both"):
        run("addareas", INPUT=square(), HEIGHT=5, DEM=sloping_dem(tmp_path / "dem.tif"))
    with pytest.raises(QgsProcessingException, match="within 12000 m"):
        run("addareas", INPUT=square(), HEIGHT=5e5)


def test_a_dem_under_parcels_in_degrees(tmp_path):
    parcels = run("reproject", INPUT=square(), TARGET_CRS="EPSG:4326")["OUTPUT"]
    output = run("addareas", INPUT=parcels, DEM=sloping_dem(tmp_path / "dem.tif"))["OUTPUT"]
    assert_allclose(column(output, "height"), 150, atol=1)
