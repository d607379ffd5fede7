"""A site calibration as one of the project's fits. The site is simulated, and PROJ gives the truth."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from canevas.ui.applying.project.transformations import ProjectTransformations
from support.networks import through
from support.qgis import column, coordinates, paired, point_layer, run, saved
from support.vertical import by_proj, reprojected

LOCAL = np.array([[1000, 5000, 10], [1400, 5050, 14], [1350, 5400, 11], [950, 5350, 18], [1200, 5200, 12.0]])
SITE_TO_WGS84 = (
    "+proj=pipeline +step +proj=affine +zoff=41 +s31=0.00002 "
    "+step +inv +proj=tmerc +lon_0=10.2 +lat_0=36.8 +x_0=1000 +y_0=5000 +ellps=WGS84"
)
GNSS = through(SITE_TO_WGS84, LOCAL)


def calibrated(gnss=GNSS, crs="EPSG:4979"):
    return run("calibratesite", **paired(point_layer("", LOCAL), point_layer(crs, gnss)))


@pytest.fixture
def site():
    result = calibrated()
    run("usetransformation", TRANSFORMATION=result["OUTPUT"], NAME="Quarry")
    return result["CRS"]


def geocentric(result):
    return np.column_stack([column(result["OUTPUT"], f"geoc_{axis}") for axis in "xyz"])


@pytest.mark.parametrize("crs", [None, "EPSG:32632"])
def test_added_coordinates_have_the_heights(site, tmp_path, crs):
    result = run("addcoordinates", INPUT=saved(point_layer(site, LOCAL), tmp_path / "site.gpkg"), CRS=crs)
    assert_allclose(geocentric(result), by_proj("EPSG:4979", "EPSG:4978", GNSS), rtol=0, atol=0.002)
    assert result.warnings == ""
    assert any("site calibration “Quarry”" in note for note in result.log.infos)


@pytest.mark.parametrize("crs", ["EPSG:4979", "EPSG:4978", "EPSG:32632", "EPSG:9707"])
def test_reprojection_carries_the_heights_both_ways(site, crs):
    expected = by_proj("EPSG:4979", crs, GNSS)
    there, back = reprojected(site, crs, LOCAL), reprojected(crs, site, expected)
    assert_allclose(coordinates(there["OUTPUT"]), expected, rtol=0, atol=0.002)
    assert_allclose(coordinates(back["OUTPUT"]), LOCAL, rtol=0, atol=0.002)
    assert there.warnings + back.warnings == ""


def test_a_calibration_on_levelled_heights():
    result = calibrated(by_proj("EPSG:4979", "EPSG:9707", GNSS), "EPSG:9707")
    run("usetransformation", TRANSFORMATION=result["OUTPUT"])
    added = run("addcoordinates", INPUT=point_layer(result["CRS"], LOCAL))
    assert_allclose(column(added["OUTPUT"], "height"), GNSS[:, 2], rtol=0, atol=0.005)


def test_points_without_heights_need_no_calibration(site):
    result = reprojected(site, "EPSG:32632", LOCAL[:, :2])
    assert result["OPERATION"] == "Conversion within one datum: exact"


def test_without_the_calibration_heights_are_not_called_exact():
    crs = calibrated()["CRS"]
    added = run("addcoordinates", INPUT=point_layer(crs, LOCAL))
    for result in (added, reprojected(crs, "EPSG:4978", LOCAL), reprojected("EPSG:4979", crs, GNSS)):
        assert "tens of metres off" in result.warnings
        assert (
            "Conversion within one datum: exact in plan. The site's heights are not converted"
            in result.log.infos
        )


def test_a_recalibration_replaces_the_earlier_one_unless_a_layer_needs_it(site, project):
    run("usetransformation", TRANSFORMATION=calibrated(GNSS + np.array([0, 0, 1]))["OUTPUT"], NAME="Higher")
    assert [fit.name for fit in ProjectTransformations.of(project).fits] == ["Higher"]
    higher = ProjectTransformations.of(project).fits[0].ends[0]
    project.addMapLayer(point_layer(higher.wkt, LOCAL))
    run("usetransformation", TRANSFORMATION=calibrated(GNSS + np.array([1e-6, 0, 0]))["OUTPUT"], NAME="Moved")
    assert [fit.name for fit in ProjectTransformations.of(project).fits] == ["Higher", "Moved"]


def test_coordinates_added_on_the_site_grid_keep_ellipsoidal_heights(site):
    result = run("addcoordinates", INPUT=point_layer("EPSG:4326", GNSS), CRS=site)
    assert_allclose(column(result["OUTPUT"], "height"), GNSS[:, 2], rtol=0, atol=1e-6)


def test_a_2d_crs_on_another_datum_keeps_the_heights_of_the_site(site):
    result = reprojected(site, "EPSG:22391", LOCAL)
    assert_allclose(coordinates(result["OUTPUT"])[:, 2], LOCAL[:, 2])
    assert result["OPERATION"].endswith("The site's heights are not converted")


def test_a_site_on_a_base_crs():
    layers = paired(point_layer("", LOCAL), point_layer("EPSG:4979", GNSS))
    result = run("calibratesite", **layers, BASE_CRS="EPSG:32632")
    points = point_layer(result["CRS"], LOCAL)
    assert "tens of metres off" in run("addcoordinates", INPUT=points).warnings
    run("usetransformation", TRANSFORMATION=result["OUTPUT"])
    added = run("addcoordinates", INPUT=points)
    assert_allclose(geocentric(added), by_proj("EPSG:4979", "EPSG:4978", GNSS), rtol=0, atol=0.002)
