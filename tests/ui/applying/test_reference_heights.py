"""Points without a height, on a simulated site 800 m up. PROJ gives the truth."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsCoordinateTransform, QgsPointXY

from support.networks import TO_UTM, lambert_points, through
from support.qgis import coordinates, crs_of, paired, point_layer, read_raster, run, write_raster

MARKS = lambert_points(6, half_side=250, height=20) + np.array([0, 0, 790])
OLD = np.array([[480e3, 320e3, 800]])
NEW = through(TO_UTM, OLD)
WAYS = [("EPSG:22391", OLD, NEW, False), ("EPSG:32632", NEW, OLD, True)]


def fit_of(target=None, **options):
    target = through(TO_UTM, MARKS) if target is None else target
    return run(
        "estimatedatum",
        **paired(point_layer("EPSG:22391", MARKS), point_layer("EPSG:32632", target)),
        **options,
    )


def applied(path, crs, points, **options):
    return run("applytransformation", INPUT=point_layer(crs, points), TRANSFORMATION=path, **options)


@pytest.mark.parametrize(("crs", "start", "end", "inverse"), WAYS)
def test_a_2d_layer_takes_the_height_of_the_control_points(crs, start, end, inverse):
    result = applied(fit_of()["OUTPUT"], crs, start[:, :2], INVERSE=inverse)
    assert_allclose(coordinates(result["OUTPUT"]), end[:, :2], rtol=0, atol=0.001)
    assert result.warnings == ""


@pytest.mark.parametrize(("crs", "start", "end", "inverse"), WAYS)
def test_a_raster_takes_the_height_of_the_control_points(crs, start, end, inverse, tmp_path):
    spot = np.exp(-((np.arange(101) - 50.0) ** 2 + (np.arange(101)[:, None] - 50.0) ** 2) / 50)
    place = (start[0, 0] - 0.505, 0.01, 0, start[0, 1] + 0.505, 0, -0.01)
    raster = write_raster(tmp_path / "in.tif", spot, place, crs)
    warped = run(
        "applytoraster", INPUT=raster, TRANSFORMATION=fit_of()["OUTPUT"], INVERSE=inverse, RESAMPLING=1
    )
    bands, x, y = read_raster(warped["OUTPUT"])
    centre = [np.average(axis, weights=np.nan_to_num(bands[0])) for axis in (x, y)]
    assert_allclose(centre, end[0, :2], rtol=0, atol=0.002)


@pytest.mark.parametrize(("crs", "start", "end", "inverse"), WAYS)
def test_the_project_takes_the_height_of_the_control_points(crs, start, end, inverse, project):
    run("usetransformation", TRANSFORMATION=fit_of()["OUTPUT"])
    transform = QgsCoordinateTransform(crs_of(crs), crs_of(WAYS[not inverse][0]), project)
    moved = transform.transform(QgsPointXY(*start[0, :2]))
    assert_allclose([moved.x(), moved.y()], end[0, :2], rtol=0, atol=0.001)


@pytest.mark.parametrize("model", [0, 1])
@pytest.mark.parametrize("heights", [0, 1])
def test_a_2d_fit_holds_at_the_height_that_it_was_made_at(model, heights):
    target = through(TO_UTM, MARKS)[:, :2]
    fit = fit_of(target, MODEL=model, HEIGHTS=heights)
    misses = np.hypot(*(coordinates(applied(fit["OUTPUT"], "EPSG:22391", MARKS[:, :2])["OUTPUT"]) - target).T)
    assert np.sqrt(np.mean(misses**2)) == pytest.approx(fit["RMS"], abs=0.001)


def test_zeros_in_place_of_heights_are_named():
    assert "Every Z" in applied(fit_of()["OUTPUT"], "EPSG:22391", OLD * [1, 1, 0]).warnings
    assert applied(fit_of()["OUTPUT"], "EPSG:22391", OLD).warnings == ""
