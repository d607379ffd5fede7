"""The calculator beside the algorithms, the map and PROJ, in uncommon CRSs and as the fits change."""

import numpy as np
import pytest
from pyproj import CRS, Transformer
from qgis.core import QgsCoordinateTransform, QgsPointXY
from qgis.PyQt.QtWidgets import QApplication

from support.calculator import enter, numbers
from support.qgis import column, coordinates, crs_of, paired, point_layer, run
from support.vertical import reprojected

NORD, WGS84, UTM = "EPSG:22391", "EPSG:4326", "EPSG:32632"
GRIDS = [
    ("EPSG:2263", -73.98, 40.75),  # US feet
    ("EPSG:27572", 2.29, 48.86),  # grads from Paris
    ("EPSG:2053", 28.5, -26.2),  # westing and southing
    ("EPSG:31467", 9.2, 49.6),  # northing first
]


@pytest.mark.parametrize(
    ("code", "longitude", "latitude"), [*GRIDS, (NORD, 10.18, 36.8), ("EPSG:4223", 10.18, 36.8)]
)
def test_coordinates_are_those_of_reproject_and_of_the_map(calculator, project, code, longitude, latitude):
    calculator.model.keep([code])
    point = calculator.type(f"lat={latitude} lon={longitude}").rows[0].point
    by_algorithm = coordinates(reprojected(WGS84, code, [[longitude, latitude]])["OUTPUT"])[0, :2]
    transform = QgsCoordinateTransform(crs_of(WGS84), crs_of(code), project)
    on_map = transform.transform(QgsPointXY(longitude, latitude))
    assert point[1:3] == pytest.approx(by_algorithm, rel=1e-11)
    assert point[1:3] == pytest.approx((on_map.x(), on_map.y()), rel=1e-11)
    again = calculator.type(calculator.copied(code), code).first.point
    assert again.geodetic == pytest.approx(point.geodetic, abs=2e-8, rel=0)


@pytest.mark.parametrize(("code", "longitude", "latitude"), GRIDS)
def test_figures_are_those_of_addcoordinates_and_of_the_geodesic(calculator, code, longitude, latitude):
    crs = CRS(code)
    start = np.round(Transformer.from_crs(WGS84, crs, always_xy=True).transform(longitude, latitude))
    end = start + np.array([3000, 4000])
    figures = numbers(calculator.type("{} {}".format(*start), code).scale)
    layer = run("addcoordinates", INPUT=point_layer(code, [start]), CRS=code)["OUTPUT"]
    assert figures["Scale factor"] == round(column(layer, "scale")[0], 9)
    enter(calculator.sections.second.text, "{} {}".format(*end))
    base = crs.geodetic_crs
    to_base = Transformer.from_crs(crs, base, always_xy=True).transform
    ends = np.degrees(np.array([*to_base(*start), *to_base(*end)]) * base.axis_info[0].unit_conversion_factor)
    azimuth, _, distance = crs.get_geod().inv(*ends)
    line = calculator.model.answer.line
    assert numbers(line)["Ellipsoid distance"] == pytest.approx(distance, abs=1e-3, rel=0)
    assert numbers(line)["Grid distance"] == round(5000 * crs.axis_info[0].unit_conversion_factor, 3)
    assert calculator.model.answer.end[1:3] == tuple(end)
    assert numbers(line)["Geodetic azimuth"] == int(azimuth % 360)  # the degrees of its DMS


@pytest.mark.slow
def test_the_answer_follows_each_change_of_any_fit(calculator):
    pattern = 4e3 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [0, 0.3], [0.5, -0.2], [-0.4, 0.6]])
    to_utm = Transformer.from_crs(NORD, UTM, always_xy=True).transform
    centres = {"West": (480e3, 320e3), "East": (520e3, 320e3)}

    def use(name, shift):
        points = pattern + centres[name]
        measured = np.transpose(to_utm(*points.T)) + shift
        measured += np.random.default_rng(0).normal(0, 0.002, pattern.shape)
        fit = run("estimatedatum", **paired(point_layer(NORD, points), point_layer(UTM, measured)))
        run("usetransformation", TRANSFORMATION=fit["OUTPUT"], NAME=name)
        QApplication.processEvents()

    calculator.model.keep([UTM])
    use("West", 1)
    for name, shift in [("East", 2), ("East", 3), ("West", 4), ("East", 5)]:
        calculator.type("X={} Y={}".format(*centres[name]), NORD)
        use(name, shift)
        expected = np.add(to_utm(*centres[name]), shift)
        assert calculator.values(UTM) == pytest.approx(expected, abs=0.02, rel=0)
