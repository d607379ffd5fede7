"""Rasters that go round the Earth, cross 180° or lie near a pole. pyproj says where each pixel belongs."""

import numpy as np
import pytest
from osgeo import gdal
from pyproj import Transformer

from support.qgis import run, write_raster

SHIFT = {"TX": -87, "TY": -98, "TZ": -121}  # EPSG's ED50 to WGS 84 (1)
TO_ED50 = Transformer.from_pipeline(
    "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=cart +ellps=WGS84 "
    "+step +proj=helmert +x=87 +y=98 +z=121 +step +inv +proj=cart +ellps=intl "
    "+step +proj=unitconvert +xy_in=rad +xy_out=deg"
)


def numbered(folder, shape, georeference, crs, kind=gdal.GDT_Int32):
    """Each pixel holds its own number, from 1."""
    numbers = np.arange(shape[0] * shape[1]).reshape(shape) + 1
    values = numbers % 251 + 1 if kind == gdal.GDT_Byte else numbers
    return write_raster(folder / "in.tif", values, georeference, crs, kind=kind), values


def warp(path, source, target, **parameters):
    """The values, 0 where there is none, and the x and y of the pixels' centres."""
    defined = run("definetransformation", SOURCE_CRS=source, TARGET_CRS=target, **parameters)["OUTPUT"]
    dataset = gdal.Open(run("applytoraster", INPUT=path, TRANSFORMATION=defined)["OUTPUT"])
    left, across, _, top, _, down = dataset.GetGeoTransform()
    band = dataset.GetRasterBand(1)
    x = left + (np.arange(dataset.RasterXSize) + 0.5) * across
    y = top + (np.arange(dataset.RasterYSize) + 0.5) * down
    return np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray(), 0), *np.meshgrid(x, y)


def assert_in_place(found, values, georeference, x, y):
    """`x` and `y` are where the output's pixels lie on the input. Those on an edge may go either way."""
    left, across, _, top, _, down = georeference
    places = np.array([(y - top) / down, (x - left) / across])
    clear = (np.abs(places - places.round()) > 0.04).all(axis=0)
    rows, columns = (
        np.clip(np.floor(at).astype(int), -1, side) + 1 for at, side in zip(places, values.shape)
    )
    assert clear.mean() > 0.5
    assert np.array_equal(found[clear], np.pad(values, 1)[rows, columns][clear])


def share_kept(found, values):
    return np.isin(values, found).mean()


def within_a_turn(longitude, shape, georeference):
    centre = georeference[0] + georeference[1] * shape[1] / 2
    return (longitude - centre + 180) % 360 + centre - 180


@pytest.mark.parametrize(
    ("shape", "georeference", "model"),
    [
        ((180, 360), (-180, 1, 0, 90, 0, -1), 0),
        ((18, 36), (-180, 10, 0, 90, 0, -10), 0),
        ((720, 1440), (0, 0.25, 0, 90, 0, -0.25), 0),
        ((120, 360), (-180, 1, 0, 60, 0, -1), 0),
        ((120, 360), (-180, 1, 0, 60, 0, -1), 2),
        ((120, 360), (0, 1, 0, 60, 0, -1), 2),
    ],
)
def test_a_raster_round_the_earth(tmp_path, shape, georeference, model):
    """With a scale, model 2 has no pipeline."""
    west = georeference[0]
    path, values = numbered(tmp_path, shape, georeference, "EPSG:4230")
    found, x, y = warp(path, "EPSG:4230", "EPSG:4326", **SHIFT, MODEL=model, SCALE_PPM=1e-3)
    assert x[0, [0, -1]] == pytest.approx([west + georeference[1] / 2, west + 360 - georeference[1] / 2])
    assert share_kept(found, values) > 0.9999
    longitude, latitude = TO_ED50.transform(x, y)
    assert_in_place(found, values, georeference, within_a_turn(longitude, shape, georeference), latitude)


def test_nodes_on_the_poles_and_on_both_sides_of_180(tmp_path):
    """As in a global geoid, whose pixels reach half a step beyond the Earth."""
    latitude = np.repeat(np.arange(90.0, -91, -1)[:, None], 361, axis=1)
    path = write_raster(tmp_path / "in.tif", latitude + 100, (-180.5, 1, 0, 90.5, 0, -1), "EPSG:4230")
    found, _, y = warp(path, "EPSG:4230", "EPSG:4326", **SHIFT)
    assert found.shape == (180, 360)
    assert found - 100 == pytest.approx(y, abs=0.51)


@pytest.mark.parametrize("kind", [gdal.GDT_Int32, gdal.GDT_Byte])
def test_a_shift_of_several_pixels_carries_them_across_180(tmp_path, kind):
    shape, georeference = (6, 72_000), (-180, 0.005, 0, 80, 0, -0.005)
    path, values = numbered(tmp_path, shape, georeference, "EPSG:4230", kind)
    found, x, y = warp(path, "EPSG:4230", "EPSG:4326", **SHIFT)
    assert_in_place(found, values, georeference, *TO_ED50.transform(x, y))


def test_a_world_in_grads_from_paris(tmp_path):
    shape, georeference = (200, 400), (-200, 1, 0, 100, 0, -1)
    path, values = numbered(tmp_path, shape, georeference, "EPSG:4807")
    found, x, y = warp(path, "EPSG:4807", "EPSG:4275")
    assert share_kept(found, values) == 1
    assert_in_place(found, values, georeference, within_a_turn(x - 2.33722917, (0, 0), (0, 0)) / 0.9, y / 0.9)


def test_a_world_to_mercator_keeps_both_its_ends(tmp_path):
    shape, georeference = (100, 720), (-180, 0.5, 0, 25, 0, -0.5)
    path, values = numbered(tmp_path, shape, georeference, "EPSG:4230")
    found, x, y = warp(path, "EPSG:4230", "EPSG:3395", **SHIFT)
    assert share_kept(found, values) > 0.995
    on_wgs84 = Transformer.from_crs(3395, 4326, always_xy=True).transform(x, y)
    assert_in_place(found, values, georeference, *TO_ED50.transform(*on_wgs84))


@pytest.mark.parametrize(
    ("crs", "georeference"),
    [
        (3413, (1_000_000, 2000, 0, -450_000, 0, -2000)),
        (3413, (-100_000, 2000, 0, 100_000, 0, -2000)),
        (3413, (-700, 10, 0, 300, 0, -10)),
        (3413, (3000, 2000, 0, 100_000, 0, -2000)),
        (3031, (-2_500_000, 50_000, 0, 2_400_000, 0, -50_000)),
        (3031, (-100_000, 2000, 0, -1_200_000, 0, -2000)),
    ],
    ids=["Svalbard", "North Pole", "1 km at the pole", "beside the pole", "Antarctica", "Ross Sea"],
)
def test_a_polar_raster_keeps_its_pixels_in_longitude_and_latitude(tmp_path, crs, georeference):
    """The nearest neighbour skips a few pixels of any raster that it rotates."""
    path, values = numbered(tmp_path, (100, 100), georeference, f"EPSG:{crs}")
    found, x, y = warp(path, f"EPSG:{crs}", "EPSG:4326")
    assert share_kept(found, values) > 0.97
    assert np.abs(y).max() < 90
    assert_in_place(
        found, values, georeference, *Transformer.from_crs(4326, crs, always_xy=True).transform(x, y)
    )


@pytest.mark.parametrize("kind", [gdal.GDT_Int32, gdal.GDT_Byte])
def test_a_polar_cap_has_no_hole_in_a_polar_projection(tmp_path, kind):
    shape, georeference = (150, 1440), (-180, 0.25, 0, 90, 0, -0.1)
    path, values = numbered(tmp_path, shape, georeference, "EPSG:4326", kind)
    found, x, y = warp(path, "EPSG:4326", "EPSG:3413")
    assert_in_place(
        found, values, georeference, *Transformer.from_crs(3413, 4326, always_xy=True).transform(x, y)
    )


def test_a_world_in_mercator_keeps_both_its_ends(tmp_path):
    size = 2 * np.pi * 6378137 / 1500
    shape, georeference = (60, 1500), (-750 * size, size, 0, 30 * size, 0, -size)
    path, values = numbered(tmp_path, shape, georeference, "EPSG:3395")
    found, x, y = warp(path, "EPSG:3395", "EPSG:4230", TX=87, TY=98, TZ=121)
    assert share_kept(found, values) > 0.995
    on_wgs84 = TO_ED50.transform(x, y, direction="INVERSE")
    assert_in_place(
        found, values, georeference, *Transformer.from_crs(4326, 3395, always_xy=True).transform(*on_wgs84)
    )


@pytest.mark.parametrize("kind", [gdal.GDT_Int32, gdal.GDT_Byte])
def test_the_world_is_not_repeated_beyond_the_edge_of_a_map(tmp_path, kind):
    """Equal Earth keeps areas, and the WGS 84 ellipsoid has 510.07 million km²."""
    path, _ = numbered(tmp_path, (180, 360), (-180, 1, 0, 90, 0, -1), "EPSG:4230", kind)
    found, x, _ = warp(path, "EPSG:4230", "EPSG:8857", **SHIFT)
    assert np.count_nonzero(found) * (x[0, 1] - x[0, 0]) ** 2 == pytest.approx(510.07e12, rel=0.002)
