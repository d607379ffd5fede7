"""Scripts keep their rasters and isolines. The expected values are the output of commit 29ad9e8."""

import numpy as np
import pytest

from support.qgis import TEMPORARY, column, read_raster, run, write_raster


@pytest.mark.parametrize(
    ("crs", "measures", "levels", "last_label"),
    [
        (
            "ESRI:54030",
            [0, 1, 2, 3],
            [-200000, -100000, 200000, 300000, 500000, 1000000, 2000000, 3000000],
            "+300 %",
        ),
        (
            "ESRI:54030",
            [1, 2],
            [-100000, -50000, -20000, 0, 20000, 50000, 100000, 200000, 500000, 1000000],
            "+100 %",
        ),
        ("ESRI:54009", [2], [20, 40, 60, 80, 100], "100°"),
    ],
)
def test_isolines_are_of_the_first_band(crs, measures, levels, last_label):
    lines = run("distortionraster", CRS=crs, MEASURES=measures, PIXEL_SIZE=4e5, ISOLINES=TEMPORARY)[
        "ISOLINES"
    ]
    labels = dict(zip(column(lines, "level"), column(lines, "label")))
    assert (sorted(labels), labels[levels[-1]]) == (levels, last_label)


def test_isolines_suit_the_projection_on_request():
    result = run("distortionraster", CRS="ESRI:54030", PIXEL_SIZE=4e5, ISOLINES=TEMPORARY, AUTO_ISOLINES=True)
    assert {"10°", "40°"} <= set(column(result["ISOLINES"], "label"))


def test_a_dem_leaves_the_extent_at_the_area_of_use(tmp_path):
    transform = (570e3, 700, 0, 4050e3, 0, -700)
    dem = write_raster(tmp_path / "dem.tif", np.full((100, 100), 500.0), transform, "EPSG:32632", -9999)
    bands, _, _ = read_raster(run("distortionraster", CRS="EPSG:22391", DEM=dem, PIXEL_SIZE=2e3)["OUTPUT"])
    assert np.shape(bands) == (5, 154, 147)
