"""An elevation model on another datum is placed by the project's fit. PROJ gives the true places."""

import numpy as np
import pytest
from qgis.core import QgsRasterLayer

from support.districts import CENTRES, marks_and_gnss
from support.networks import TO_GEOCENTRIC, TO_UTM, TO_WGS84, through
from support.qgis import crs_of, paired, read_raster, run, write_raster

RADIUS = 6371.5e3  # the ellipsoid's mean radius there, in metres


@pytest.mark.parametrize(
    ("code", "pipeline", "size"), [(4326, TO_WGS84, 1e-4), (32632, TO_UTM, 10)], ids=["4326", "UTM"]
)
def test_a_slope_is_read_where_the_districts_fit_puts_it(project, tmp_path, code, pipeline, size):
    """The slope rises eastwards by 100 m a pixel. It is at 2000 m in the district's centre."""
    for district in CENTRES:
        file = run("estimatedatum", **paired(*marks_and_gnss(district)))["OUTPUT"]
        run("usetransformation", TRANSFORMATION=file, NAME=district)
    x, y = CENTRES["north"]
    east, north, _ = through(pipeline, np.array([[x + 7, y - 5, 0]]))[0]  # with the old survey's error
    georeference = (east - 20.5 * size, size, 0, north + 20.5 * size, 0, -size)
    dem = write_raster(
        tmp_path / "dem.tif", np.tile(100.0 * np.arange(41), (41, 1)), georeference, f"EPSG:{code}"
    )
    extent = f"{x - 15},{x + 15},{y - 15},{y + 15} [EPSG:22391]"
    result = run("distortionraster", CRS="EPSG:22391", EXTENT=extent, PIXEL_SIZE=10, DEM=dem)
    bands, _, _ = read_raster(result["OUTPUT"])
    assert np.mean(bands[0] - bands[4]) * 1e-6 * RADIUS == pytest.approx(2000, abs=3)


def test_ellipsoidal_heights_change_datum_once_with_or_without_a_fit(project, tmp_path):
    """The heights go by the most accurate published shift, EPSG:1538."""
    dem = QgsRasterLayer(write_raster(tmp_path / "dem.tif", np.full((5, 5), 100.0), (8, 1, 0, 38, 0, -1)))
    dem.setCrs(crs_of("EPSG:4979"))
    x, y = CENTRES["north"]
    extent = f"{x - 15},{x + 15},{y - 15},{y + 15} [EPSG:22391]"
    options = {"CRS": "EPSG:22391", "EXTENT": extent, "PIXEL_SIZE": 10, "DEM": dem}
    shift = "+step +proj=helmert +x=-260.1 +y=5.5 +z=432.2 +step +inv +proj=cart +ellps=WGS84"
    rise = through(f"+proj=pipeline {TO_GEOCENTRIC} {shift}", np.array([[x, y, 0]]))[0, 2]
    before = read_raster(run("distortionraster", **options)["OUTPUT"])[0]
    file = run("estimatedatum", **paired(*marks_and_gnss("north")))["OUTPUT"]
    run("usetransformation", TRANSFORMATION=file)
    for bands in (before, read_raster(run("distortionraster", **options)["OUTPUT"])[0]):
        assert np.mean(bands[0] - bands[4]) * 1e-6 * RADIUS == pytest.approx(100 - rise, abs=0.5)
