"""An elevation model on another datum is placed by the project's fit. PROJ gives the true places."""

import numpy as np
import pytest

from support.districts import CENTRES, marks_and_gnss
from support.networks import TO_UTM, TO_WGS84, through
from support.qgis import paired, read_raster, run, write_raster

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
