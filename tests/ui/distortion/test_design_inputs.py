"""What a design takes from its layer, and what it says in the log."""

import re

import pytest
from pyproj import CRS
from qgis.core import QgsProcessingFeatureSourceDefinition

from support.qgis import TEMPORARY, layer, run

SQUARES = [f"Polygon (({x} 35, {x + 1} 35, {x + 1} 36, {x} 36, {x} 35))" for x in (8, 10)]


@pytest.mark.parametrize(("crs", "half"), [("EPSG:4326", 180), ("EPSG:4807", 200)])
@pytest.mark.parametrize("direction", [1, -1])
def test_a_line_across_180_is_designed_like_the_same_line_elsewhere(crs, half, direction):
    """The ellipsoid is one of revolution, so the longitude changes nothing."""

    def worst(west, east):
        ends = ", ".join([f"{west} -17", f"{east} -16.5"][::direction])
        line = layer("LineString", crs, [f"LineString ({ends})"])
        return run("designprojection", AREA=line, FAMILY=2, WIDTH=2000)["MAX_PPM"]

    assert worst(half - 0.5, 0.5 - half) == pytest.approx(worst(9.5, 10.5), rel=0.01)


@pytest.mark.parametrize(
    ("selected", "names", "expected"),
    [
        ([2], ["West", 'The "East"'], 'The "East"'),
        ([1, 2], ["West", "East"], "lands"),
        ([1], [None, "East"], "lands"),
    ],
)
def test_the_crs_is_named_after_the_only_feature(project, selected, names, expected):
    lands = layer("Polygon", "EPSG:4326", SQUARES, "lands", NAME=names)
    project.addMapLayer(lands)
    lands.selectByIds(selected)
    result = run("designprojection", AREA=QgsProcessingFeatureSourceDefinition(lands.id(), True), FAMILY=2)
    assert CRS(result["CRS"]).name == f"WGS 84 / {expected} (Transverse Mercator)"


@pytest.mark.slow
def test_the_log_gives_the_gain_that_the_polynomial_then_has():
    area = layer("Polygon", "EPSG:4326", SQUARES[:1])
    logged = " ".join(run("designprojection", AREA=area, FAMILY=2).log.infos)
    promised = re.search(r"A polynomial of degree 6 keeps the distortion within ([\d.]+) ppm", logged)
    polynomial = run("designprojection", AREA=area, FAMILY=4, REPORT=TEMPORARY)
    assert polynomial["MAX_PPM"] == pytest.approx(float(promised[1]), abs=0.05)
    assert promised[0] in polynomial.report
