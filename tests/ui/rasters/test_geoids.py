"""A user's geoid, read as PROJ reads it."""

import json

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal

from canevas.core.errors import CanevasError
from canevas.core.transformations.geoid import Geoid
from canevas.ui.crs.operations.pipelines import run_pipeline
from canevas.ui.rasters.geoids import read_geoid
from canevas.ui.rasters.source import Raster
from support.egm96 import EGM96
from support.qgis import write_raster


def read(path, longitude, latitude):
    ids = np.array([f"P{row}" for row in range(len(longitude))])
    return read_geoid(
        Raster.of(q.QgsRasterLayer(str(path), "geoid")), np.array(longitude), np.array(latitude), ids
    )


def by_proj(path, longitude, latitude):
    steps = (
        f"+step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=vgridshift +grids={path} +multiplier=1"
    )
    return run_pipeline(f"+proj=pipeline {steps}", longitude, latitude, 0 * latitude)[2]


@pytest.mark.parametrize("centre", [(10, 36), (180, -17), (-179, 66), (0, 51), (-70, -33), (20, 88)])
def test_heights_are_those_of_proj_and_survive_json(centre):
    longitude, latitude = np.random.default_rng(1).uniform(-1.5, 1.5, (2, 200)) + np.array(centre)[:, None]
    longitude = (longitude + 180) % 360 - 180
    geoid = read(EGM96, longitude, latitude)
    assert geoid.path == EGM96
    assert geoid(longitude, latitude) == pytest.approx(by_proj(EGM96, longitude, latitude), abs=1e-5)
    again = Geoid.from_json(json.loads(json.dumps(geoid.to_json(), allow_nan=False)))
    assert np.array_equal(again(longitude, latitude), geoid(longitude, latitude))
    assert np.isnan(geoid(centre[0] + 90, centre[1]))


def test_a_grid_counted_from_0_to_360_serves_west_of_greenwich(tmp_path):
    heights = np.tile(np.arange(360.0) / 10, (5, 1))
    path = write_raster(tmp_path / "g.tif", heights, (-0.5, 1, 0, 52.5, 0, -1), "EPSG:4326")
    assert read(path, [-3.5, 2], [50, 51])([-3.5, -0.5, 2], 50) == pytest.approx([35.65, 17.95, 0.2])


@pytest.mark.parametrize(("gap", "declared"), [(-1, -1), (9999, None), (-88.8888, None), (np.nan, None)])
def test_a_gap_is_never_blended_into_a_height(tmp_path, gap, declared):
    heights = np.full((5, 5), 40.0)
    heights[2, 2] = gap
    path = write_raster(tmp_path / "g.tif", heights, (7.5, 1, 0, 38.5, 0, -1), "EPSG:4326", declared)
    geoid = read(path, [8.5], [34.5])
    assert geoid([9, 9.1, 10, 12, 12.1], 36) == pytest.approx([40, np.nan, np.nan, 40, np.nan], nan_ok=True)
    with pytest.raises(CanevasError, match="no height at these points: P1"):
        read(path, [8.5, 10.2], [34.5, 36])


def test_scale_offset_and_unit_are_honoured_and_proj_is_not_trusted_with_them(tmp_path):
    georeference = (7.5, 1, 0, 38.5, 0, -1)
    path = write_raster(
        tmp_path / "g.tif", np.full((5, 5), 500), georeference, "EPSG:4326", kind=gdal.GDT_Int16
    )
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetScale(0.1)
    dataset.GetRasterBand(1).SetOffset(50)
    dataset.GetRasterBand(1).SetUnitType("ft")
    del dataset
    geoid = read(path, [10], [36])
    assert geoid(10, 36) == pytest.approx(30.48)
    assert geoid.proj_steps() is None


def test_a_projected_geoid_is_resampled(tmp_path):
    east, north = np.meshgrid(450_500 + 1000 * np.arange(100), 4_049_500 - 1000 * np.arange(100))
    heights = 40 + 3e-5 * (east - 500_000) - 2e-5 * (north - 4_000_000)
    path = write_raster(tmp_path / "g.tif", heights, (450_000, 1000, 0, 4_050_000, 0, -1000), "EPSG:32632")
    steps = "+step +inv +proj=utm +zone=32 +ellps=WGS84 +step +proj=unitconvert +xy_in=rad +xy_out=deg"
    longitude, latitude, _ = run_pipeline(f"+proj=pipeline {steps}", [490e3, 520e3], [4e6, 4.01e6], [0, 0])
    geoid = read(path, longitude, latitude)
    assert geoid(longitude, latitude) == pytest.approx([39.7, 40.4], abs=1e-4)
    assert geoid.path is None


def test_a_raster_that_cannot_serve_as_the_geoid_is_refused(tmp_path):
    with pytest.raises(CanevasError, match="not a georeferenced grid"):
        read(write_raster(tmp_path / "scan.tif", np.ones((5, 5))), [10], [36])
    with pytest.raises(CanevasError, match="no height at these points: P0"):
        read(
            write_raster(tmp_path / "far.tif", np.ones((5, 5)), (0, 0.1, 0, 0, 0, -0.1), "EPSG:4326"),
            [10],
            [36],
        )
