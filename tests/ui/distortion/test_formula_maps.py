"""canevas:formulaprojection. Expected values are the closed forms of Snyder (1987) and of the course."""

import numpy as np
import pytest
import qgis.core as q
from numpy.testing import assert_allclose
from osgeo import gdal

from canevas.core.formulas.examples import EXAMPLES
from support.qgis import TEMPORARY, column, coordinates, point_layer, read_raster, run

POSITIONS = {example.key: position for position, example in enumerate(EXAMPLES)}
SINUSOIDAL = {"X": "R*lon*cos(lat)", "Y": "R*lat"}


def draw(**parameters):
    return run("formulaprojection", **parameters)


def centres(output):
    return np.radians([column(output, "longitude"), column(output, "latitude")])


def country_at(world, x, y):
    point = q.QgsGeometry.fromPointXY(q.QgsPointXY(x, y))
    return [f["name"] for f in world.getFeatures() if f["kind"] == "country" and f.geometry().contains(point)]


def test_the_sinusoidal_map_has_its_first_fundamental_form():
    result = draw(**SINUSOIDAL, REPORT=TEMPORARY)
    output = result["OUTPUT"]
    lon, lat = centres(output)
    assert (result["CONFORMAL"], result["EQUAL_AREA"]) == (False, True)
    assert len(lon) > 30
    assert not output.crs().isValid()
    assert_allclose(column(output, "E"), 1 + (lon * np.sin(lat)) ** 2, rtol=1e-9)
    assert_allclose(column(output, "F"), -lon * np.sin(lat) * np.cos(lat), atol=1e-9)
    assert_allclose(column(output, "G"), np.cos(lat) ** 2, rtol=1e-9)
    assert "The map is equal-area" in result.report
    assert result.report.count("<svg") == 2
    assert not result.warnings


def test_formulas_draw_what_the_same_crs_draws():
    same = {"EXTENT": "0,40,20,60 [EPSG:4326]", "SPACING": 10, "RADIUS": 1e5}
    formulas = draw(Z="a*z", ELLIPSOID="EPSG:4326", **same)
    by_proj = run("tissot", CRS="EPSG:3395", **same)
    assert (formulas["CONFORMAL"], formulas["EQUAL_AREA"]) == (True, False)
    assert_allclose(coordinates(formulas["OUTPUT"]), coordinates(by_proj["OUTPUT"]), rtol=0, atol=0.01)


def test_a_map_without_the_radius_is_drawn_at_its_own_scale():
    output = draw(Z="z", ELLIPSOID="PROJ:+proj=longlat +R=6371000")["OUTPUT"]
    assert output.featureCount() == draw(Z="z")["OUTPUT"].featureCount()
    assert_allclose(column(output, "k") * np.cos(centres(output)[1]), 1 / 6371000, rtol=1e-9)


@pytest.mark.parametrize("formula", ["a*z", "z", "1e-12*z"])
def test_a_small_extent_keeps_its_ellipses_and_graticule_at_any_scale(formula):
    result = draw(
        Z=formula, ELLIPSOID="EPSG:4326", EXTENT="10,10.2,36,36.2", SPACING=0.05, GRATICULE=TEMPORARY
    )
    assert (result["OUTPUT"].featureCount(), result["GRATICULE"].featureCount()) == (5 * 5, 5 + 5)


@pytest.mark.parametrize("crs", ["EPSG:4326", ""])
def test_given_points_are_kept_even_where_the_map_is_singular(crs):
    result = draw(Z="sin(z)", EXTENT="-90,90,-60,60", INPUT=point_layer(crs, [(30, 45), (90, 0)]))
    first, second = result["OUTPUT"].getFeatures()
    # |cos z| / cos φ, with |cos z|² = cos² λ + tan² φ
    assert first["k"] == pytest.approx(np.sqrt(0.75 + 1) * np.sqrt(2), rel=1e-9)
    assert second["id"] == "P1" and not second.hasGeometry()
    assert "have no ellipse: 1" in result.warnings


@pytest.mark.slow
@pytest.mark.parametrize(
    ("formula", "closed_form", "scale"),
    [
        ("z", lambda lon, lat: lon + 1j * np.arctanh(np.sin(lat)), lambda z: np.cosh(z.imag)),
        (
            "sin(z)",
            lambda lon, lat: np.sin(lon) / np.cos(lat) + 1j * np.tan(lat) * np.cos(lon),
            lambda z: np.abs(np.sqrt(1 - z * z)) * np.cosh(np.arcsin(z).imag),
        ),
        (
            "-2*i*exp(i*z)",
            lambda lon, lat: -2j * np.tan(np.pi / 4 - lat / 2) * np.exp(1j * lon),
            lambda z: 1 + np.abs(z) ** 2 / 4,
        ),
    ],
    ids=["Mercator", "Littrow", "stereographic"],
)
def test_poles_cuts_and_singular_points_leave_a_clean_map(formula, closed_form, scale, tmp_path, monkeypatch):
    monkeypatch.setattr("canevas.ui.processing.algorithms.formula_projection._RASTER_SIDE", 100)
    result = draw(Z=formula, WORLD=TEMPORARY, GRATICULE=TEMPORARY, RASTER=tmp_path / "map.tif")
    assert not result.warnings
    for name in ("OUTPUT", "WORLD", "GRATICULE"):
        assert np.abs(coordinates(result[name])).max() < 7
        assert all(feature.geometry().isGeosValid() for feature in result[name].getFeatures())
    for expected, place in (
        (["Algeria"], (3, 28)),
        (["Brazil"], (-50, -8)),
        ([], (-35, 30)),
        ([], (70, -10)),
    ):
        image = closed_form(*np.radians(place))
        assert country_at(result["WORLD"], image.real, image.imag) == expected
    bands, x, y = read_raster(result["RASTER"])
    known = np.isfinite(bands[0])
    assert known.mean() > 0.97
    assert_allclose(1 + bands[0][known] / 1e6, scale(x + 1j * y)[known], rtol=1e-5, atol=1e-6)
    assert not gdal.Open(result["RASTER"]).GetProjection()


@pytest.mark.slow
@pytest.mark.parametrize("key", POSITIONS)
def test_an_example_shows_formulas_that_draw_it_again(key):
    options = {"ELLIPSOID": "EPSG:4223"}
    result = draw(EXAMPLE=POSITIONS[key], **options, REPORT=TEMPORARY)
    lines = (line.partition(": ") for line in result.log.infos)
    shown = {name: text for name, _, text in lines if name in ("X", "Y", "Z", "EXTENT")}
    assert_allclose(coordinates(draw(**shown, **options)["OUTPUT"]), coordinates(result["OUTPUT"]))
    assert not result.warnings


def test_a_map_that_overlaps_itself_is_warned_of():
    assert "overlaps itself" in draw(Z="sin(z)", EXTENT="-180,180,-60,60").warnings


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({}, "leave the others empty"),
        ({"Z": "z", "EXAMPLE": 0}, "leave the others empty"),
        ({"X": "lon"}, "Y"),
        ({"Z": "z + ww"}, "“ww” is unknown"),
        ({"Z": "z", "EXTENT": "400000,500000,300000,400000"}, "not on the globe"),
    ],
)
def test_bad_input_is_refused_and_writes_nothing(parameters, message, tmp_path):
    with pytest.raises(q.QgsProcessingException, match=message):
        draw(**parameters, OUTPUT=tmp_path / "map.gpkg")
    assert not list(tmp_path.iterdir())
