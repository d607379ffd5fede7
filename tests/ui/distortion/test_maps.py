import numpy as np
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal
from pyproj import CRS, Proj, Transformer
from qgis.core import QgsApplication, QgsProcessingException, QgsRasterLayer, QgsRasterRange

from canevas.core import CLARKE_1880_IGN, WGS84
from support.networks import LAMBERT_NORD
from support.qgis import (
    TEMPORARY,
    column,
    coordinates,
    layer,
    point_layer,
    read_raster,
    run,
    tunisia,
    write_raster,
)

EXTENT = "450000,550000,250000,350000 [EPSG:22391]"
WORLD_MAPS = [
    "ESRI:54009",
    "ESRI:54030",
    "EPSG:8857",
    "EPSG:8859",
    "+proj=igh +datum=WGS84",
    "+proj=ortho +lat_0=35 +lon_0=10 +R=6371000",
]


def at(crs, base, longitude, latitude, **options):
    output = run(
        "tissot",
        CRS=crs if not crs.startswith("+") else f"PROJ:{crs}",
        INPUT=point_layer(base, [[longitude, latitude]]),
        **options,
    )["OUTPUT"]
    return {name: column(output, name)[0] for name in output.fields().names()}, coordinates(output)


def test_web_mercator_is_not_conformal():
    found, _ = at("EPSG:3857", "EPSG:4326", -100.333333, 24.381787)
    assert (found["h"], found["k"]) == pytest.approx((1.103426, 1.097291), abs=5e-7)
    radii = WGS84.meridian_radius(24.381787), WGS84.prime_vertical_radius(24.381787)
    assert_allclose([found["h"], found["k"]], 6378137 / np.cos(np.radians(24.381787)) / radii, rtol=1e-9)


def test_feet_and_paris():
    found, ring = at("EPSG:2222", "EPSG:4269", -110.1666, 31, RADIUS=1000)
    assert (found["h"], np.ptp(ring[:, 0]) * 0.3048) == pytest.approx((0.9999, 2000 * 0.9999))
    found, _ = at("EPSG:27572", "EPSG:4275", 2.33722917, 46.8, ANGLE_UNIT=1)
    assert (found["converg"], found["k"], found["latitude"], found["longitude"]) == pytest.approx(
        (0, 0.99987742, 52, 2.5969213), abs=1e-8
    )


@pytest.mark.parametrize(
    ("code", "longitude", "latitude"),
    [
        (2053, 29.8, -26),
        (5513, 15, 50),
        (2393, 25, 64),
        (3031, 120, -75),
        (3413, -10, 89.9),
        (32661, 100, 86),
        (3460, -179.5, -17),
        (3035, 30, 65),
        (3068, 13.4, 52.5),
        (8857, 150, -60),
        (5070, -100, 25),
    ],
)
def test_the_ellipse_is_the_image_of_a_small_geodesic_circle(code, longitude, latitude):
    """PROJ projects a circle of 100 m; its differences across the centre leave errors of 1e-10."""
    crs = CRS(code)
    found, ring = at(f"EPSG:{code}", f"EPSG:{crs.geodetic_crs.to_epsg()}", longitude, latitude, RADIUS=100)
    circle = crs.get_geod().fwd(*np.broadcast_arrays(longitude, latitude, 90 - 5.0 * np.arange(72), 100.0))[
        :2
    ]
    image = np.transpose(Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True).transform(*circle))
    radii = (image - np.roll(image, 36, axis=0)) / 2
    assert_allclose(ring[:72] - ring[:72].mean(axis=0), radii, rtol=0, atol=2e-6)
    assert_allclose([found["a"], found["b"]], np.linalg.svd(radii[[0, 18]] / 100)[1], rtol=0, atol=2e-8)


def test_convergence_keeps_its_sign_on_a_grid_that_points_west_and_south():
    expected = Proj("+proj=tmerc +lon_0=29 +ellps=WGS84").get_factors(29.8, -26).meridian_convergence
    assert at("EPSG:2053", "EPSG:4148", 29.8, -26)[0]["converg"] == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize(
    ("crs", "longitude", "latitude", "scale"),
    [
        ("+proj=stere +lat_0=90", 40, 90, 1),
        ("+proj=stere +lat_0=90", 40, 30, 4 / 3),
        ("+proj=merc", 180, 60, 2),
    ],
)
def test_closed_forms_on_the_sphere(crs, longitude, latitude, scale):
    found, _ = at(f"{crs} +R=6371000", "+proj=longlat +R=6371000", longitude, latitude)
    assert (found["a"], found["b"]) == pytest.approx((scale, scale), abs=2e-8)


@pytest.mark.slow
@pytest.mark.parametrize(
    "crs",
    [
        *WORLD_MAPS,
        "EPSG:22391",
        "EPSG:32632",
        "EPSG:3031",
        "EPSG:3460",
        "EPSG:3857",
        "EPSG:22300",
        "EPSG:5513",
        "ESRI:54042",
    ],
)
def test_defaults_draw_whole_ellipses_an_unbroken_graticule_and_a_raster(crs):
    crs = f"PROJ:{crs}" if crs.startswith("+") else crs
    result = run("tissot", CRS=crs, GRATICULE=TEMPORARY)
    shapes = [feature.geometry() for feature in result["OUTPUT"].getFeatures()]
    assert 10 <= len(shapes) <= 200
    assert all(
        shape.isGeosValid() and shape.convexHull().area() == pytest.approx(shape.area()) for shape in shapes
    )
    width = max(result["GRATICULE"].extent().width(), result["GRATICULE"].extent().height())
    for feature in result["GRATICULE"].getFeatures():
        for part in feature.geometry().asMultiPolyline():
            assert max(a.distance(b) for a, b in zip(part, part[1:])) < width / 5
    bands, _, _ = read_raster(
        run("distortionraster", CRS=crs, PIXEL_SIZE=width / 100 * (1000 if crs == "EPSG:22300" else 1))[
            "OUTPUT"
        ]
    )
    assert np.isfinite(bands[0]).mean() > 0.5


def test_an_extent_across_180_in_grads():
    result = run("tissot", CRS="EPSG:3460", EXTENT="177,-178,-19,-16 [EPSG:4326]", SPACING=2, ANGLE_UNIT=1)
    assert sorted(set(np.abs(column(result["OUTPUT"], "longitude")))) == [198, 200]
    assert len(column(result["OUTPUT"], "h")) == 6


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "size"),
    [(22391, 700), (32632, 20_000), (2222, 1500), (2053, 2500), (3035, 20_000), (3031, 25_000), (3460, 2000)],
)
def test_every_band_matches_proj_at_the_pixels_centres(code, size):
    result = run("distortionraster", CRS=f"EPSG:{code}", PIXEL_SIZE=size, MEASURES=[7, 6, 5, 4, 3, 2, 1, 0])
    bands, x, y = read_raster(result["OUTPUT"])
    longitude, latitude = Transformer.from_crs(code, CRS(code).geodetic_crs, always_xy=True).transform(x, y)
    f = Proj(CRS(code).to_proj4().replace("+axis=wsu", "")).get_factors(longitude, latitude)
    away = np.abs(latitude) < 89  # PROJ's own factors fail at the pole
    assert_allclose(
        bands[[4, 5]][:, away], np.array([f.meridional_scale, f.parallel_scale])[:, away], rtol=1.2e-7
    )
    assert_allclose(bands[1][away], 1e6 * (f.areal_scale[away] - 1), rtol=2e-7, atol=0.02)
    assert_allclose((bands[3] - f.meridian_convergence + 180)[away] % 360, 180, atol=2e-5)
    if code != 3035:
        assert_allclose(bands[0][away], 1e6 * (f.parallel_scale[away] - 1), rtol=1e-7, atol=0.02)
    assert (result["MIN_PPM"], result["MAX_PPM"]) == pytest.approx((bands[0].min(), bands[0].max()), rel=1e-6)
    assert (x[0, 1] - x[0, 0]) * CRS(code).axis_info[0].unit_conversion_factor == pytest.approx(size)


@pytest.mark.slow
@pytest.mark.parametrize("crs", WORLD_MAPS)
def test_pixels_off_a_world_map_are_empty(crs):
    bands, x, y = read_raster(
        run("distortionraster", CRS=f"PROJ:{crs}" if crs.startswith("+") else crs, PIXEL_SIZE=1e5)["OUTPUT"]
    )
    projection = Proj(crs)
    with np.errstate(invalid="ignore"):
        on_map = np.hypot(*np.subtract(projection(*projection(x, y, inverse=True)), [x, y])) < 100
    assert 0.05 < (~on_map).mean() < 0.4
    assert not np.isfinite(bands[:, ~on_map]).any()
    assert np.isfinite(bands[0][on_map]).mean() > 0.995


def test_the_file_is_tiled_compressed_and_named_and_isolines_follow_it():
    result = run("distortionraster", CRS="EPSG:22391", ISOLINES=TEMPORARY, PIXEL_SIZE=120)
    dataset = gdal.Open(result["OUTPUT"])
    assert (dataset.RasterCount, dataset.GetRasterBand(1).GetBlockSize()) == (4, [256, 256])
    assert (
        dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE"),
        dataset.GetRasterBand(4).GetDescription(),
    ) == ("DEFLATE", "Grid convergence (°)")
    assert len(set(column(result["ISOLINES"], "level"))) >= 5
    for feature in result["ISOLINES"].getFeatures():
        line = feature.geometry().asPolyline()
        place = Proj(LAMBERT_NORD)(*line[len(line) // 2], inverse=True)
        assert 1e6 * (Proj(LAMBERT_NORD).get_factors(*place).parallel_scale - 1) == pytest.approx(
            feature["level"], abs=0.1
        )


def slope_dem(tmp_path):
    """Heights rise by 1000 m a degree eastwards from 9° E, with a gap."""
    heights = np.tile(1000 * (np.arange(400) + 0.5) * 0.005, (400, 1))
    heights[190:210, 170:190] = -9999
    return write_raster(tmp_path / "dem.tif", heights, (9, 0.005, 0, 37, 0, -0.005), "EPSG:4223", -9999)


def test_ground_to_grid_from_a_dem_in_another_crs(tmp_path):
    result = run(
        "distortionraster",
        CRS="EPSG:22391",
        EXTENT=EXTENT,
        PIXEL_SIZE=1000,
        DEM=slope_dem(tmp_path),
        GEOID_HEIGHT=40,
    )
    bands, x, y = read_raster(result["OUTPUT"])
    longitude, latitude = Proj(LAMBERT_NORD)(x, y, inverse=True)
    radius = np.sqrt(
        CLARKE_1880_IGN.meridian_radius(latitude) * CLARKE_1880_IGN.prime_vertical_radius(latitude)
    )
    expected = 1e6 * (
        Proj(LAMBERT_NORD).get_factors(longitude, latitude).parallel_scale
        * radius
        / (radius + 1000 * (longitude - 9) + 40)
        - 1
    )
    gap = np.maximum(abs(longitude - 9.9), abs(latitude - 36))
    assert np.isnan(bands[4][gap < 0.0499]).all()
    assert np.isfinite(bands[0]).all()
    assert_allclose(bands[4][gap > 0.056], expected[gap > 0.056], rtol=0, atol=0.02)
    assert result["MIN_PPM"] == pytest.approx(expected.min(), abs=0.02)


def test_a_mask_in_another_crs():
    mask = layer("Polygon", "EPSG:4223", ["Polygon ((9.5 35.8, 10.2 35.8, 10.2 36.2, 9.5 36.2, 9.5 35.8))"])
    bands, x, y = read_raster(
        run("distortionraster", CRS="EPSG:22391", EXTENT=EXTENT, PIXEL_SIZE=250, MASK=mask)["OUTPUT"]
    )
    longitude, latitude = Proj(LAMBERT_NORD)(x, y, inverse=True)
    assert (np.isfinite(bands[0]) != ((abs(longitude - 9.85) < 0.35) & (abs(latitude - 36) < 0.2))).sum() <= 1


@pytest.mark.parametrize(
    ("algorithm", "options", "cause"),
    [
        ("tissot", {"CRS": "EPSG:4978"}, "projected CRS"),
        ("distortionraster", {"CRS": "EPSG:4978"}, "projected CRS"),
        ("distortionraster", {"PIXEL_SIZE": 1}, "pixel size of 20 m"),
        ("distortionraster", {"MEASURES": [8]}, "elevation model"),
        ("distortionraster", {"CRS": "ESRI:54009", "EXTENT": "3e7,4e7,3e7,4e7"}, "outside the domain"),
        ("tissot", {"SPACING": 1e-5}, "wider"),
        ("tissot", {"RADIUS": 0}, "RADIUS"),
    ],
)
def test_refusals(algorithm, options, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        run(algorithm, **{"CRS": "EPSG:22391", **options})


def measured_by_proj(wkt, places):
    return 1e6 * (Proj(wkt).get_factors(*places.T).parallel_scale - 1)


@pytest.mark.slow
@pytest.mark.parametrize(("family", "plain_search"), [(0, 204.4), (2, 223), (3, 204.4)])
def test_a_design_for_tunisia_is_within_a_percent_of_a_plain_search(family, plain_search):
    result = run("designprojection", AREA=tunisia(), FAMILY=family, REPORT=TEMPORARY)
    outline = coordinates(
        run("native:densifygeometriesgivenaninterval", INPUT=tunisia(), INTERVAL=0.01)["OUTPUT"]
    )
    worst = np.abs(measured_by_proj(result["CRS"], outline)).max()
    assert worst <= 1.01 * plain_search
    assert result["MAX_PPM"] == pytest.approx(worst, abs=0.05)
    assert np.min(Proj(result["CRS"])(*outline.T)) > 0
    assert all(round(p.value, 7) == p.value for p in CRS(result["CRS"]).coordinate_operation.params)
    assert "WGS 84 / UTM zone 32N (EPSG:32632), at 400.0 ppm" in result.report
    assert "Carthage / Sud Tunisie" in result.report


def test_a_design_at_ground_level_on_the_areas_datum_is_saved(tmp_path):
    area = layer(
        "Polygon",
        "EPSG:22391",
        ["Polygon ((520000 320000, 540000 320000, 540000 340000, 520000 340000, 520000 320000))"],
        'site "A"',
    )
    result = run("designprojection", AREA=area, DEM=slope_dem(tmp_path), SAVE_CRS=True)
    corners = np.transpose(Proj(LAMBERT_NORD)(*coordinates(area).T, inverse=True))
    on_ground = measured_by_proj(result["CRS"], corners) - 1e9 * (corners[:, 0] - 9) / 6.3715e6
    assert np.abs(on_ground).max() <= result["MAX_PPM"] + 0.1 < 3
    assert CRS(result["CRS"]).datum.name == "Carthage"
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    (saved,) = (entry for entry in registry.userCrsList() if 'site "A"' in entry.name)
    registry.removeUserCrs(saved.id)


@pytest.mark.parametrize("gap", ["undeclared", "set in QGIS", "masked", "feet"])
def test_no_kind_of_gap_becomes_a_height(tmp_path, gap):
    heights = np.full((100, 100), 1000 / 0.3048 if gap == "feet" else 1000.0)
    heights[40:60, 40:60] = {"set in QGIS": 7, "masked": 0}.get(gap, -9999)
    path = write_raster(
        tmp_path / "a & b.tif",
        heights,
        (449e3, 1030, 0, 351e3, 0, -1030),
        "EPSG:22391",
        None if gap == "masked" else -32768,
    )
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("ft" if gap == "feet" else "")
    if gap == "masked":
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(np.uint8(255) * (heights > 0))
    del dataset
    dem = QgsRasterLayer(path)
    dem.dataProvider().setUserNoDataValue(1, [QgsRasterRange(5, 10)])
    bands, _, _ = read_raster(
        run("distortionraster", CRS="EPSG:22391", EXTENT=EXTENT, PIXEL_SIZE=700, DEM=dem)["OUTPUT"]
    )
    assert 0.03 < np.isnan(bands[4]).mean() < 0.05
    assert np.nanmax(np.abs(bands[4] - bands[0] + 1e9 / 6.3715e6)) < 0.1


@pytest.mark.parametrize(
    ("crs", "options"),
    [
        ("EPSG:8859", {"PIXEL_SIZE": 1e5}),
        ("EPSG:32632", {"EXTENT": "9,12,35,38 [EPSG:4326]", "PIXEL_SIZE": 2000}),
    ],
)
def test_a_mask_that_crosses_the_maps_edge_or_leaves_the_map(crs, options):
    mask = layer(
        "Polygon",
        "EPSG:4326",
        ["Polygon ((-60 0, 10 0, 10 60, -60 60, -60 0))", "Polygon ((90 -9, 110 -9, 110 0, 90 0, 90 -9))"],
    )
    bands, x, y = read_raster(run("distortionraster", CRS=crs, MASK=mask, **options)["OUTPUT"])
    longitude, latitude = Proj(crs)(x, y, inverse=True)
    with np.errstate(invalid="ignore"):
        on_map = np.hypot(*np.subtract(Proj(crs)(longitude, latitude), [x, y])) < 100
    expected = on_map & (
        ((abs(longitude + 25) < 35) & (abs(latitude - 30) < 30))
        | ((abs(longitude - 100) < 10) & (abs(latitude + 4.5) < 4.5))
    )
    assert (np.isfinite(bands[0]) != expected).sum() < 0.01 * expected.sum()


def test_a_world_extent_stops_short_of_mercators_poles():
    _, _, y = read_raster(
        run("distortionraster", CRS="EPSG:3857", EXTENT="-180,180,-90,90 [EPSG:4326]", PIXEL_SIZE=5e5)[
            "OUTPUT"
        ]
    )
    assert 1.5e7 < y.max() < 2.5e7


def test_designs_across_180_and_round_a_pole():
    halves = layer(
        "MultiPolygon",
        "EPSG:4326",
        [
            "MultiPolygon (((179.5 -17.5, 180 -17.5, 180 -17, 179.5 -17, 179.5 -17.5)),((-180 -17.5, -179.5 "
            "-17.5, -179.5 -17, -180 -17, -180 -17.5)))"
        ],
    )
    assert run("designprojection", AREA=halves)["MAX_PPM"] == pytest.approx(
        np.radians(0.25) ** 2 / 4 * 1e6, rel=0.02
    )
    polar = layer("Polygon", "EPSG:3031", ["Polygon ((-5e4 -5e4, 5e4 -5e4, 5e4 5e4, -5e4 5e4, -5e4 -5e4))"])
    assert "Transverse Mercator" in run("designprojection", AREA=polar)["CRS"]
