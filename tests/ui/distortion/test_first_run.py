"""What makes a distortion map right on the first run: its extent, its measures, its axes and its notes."""

import numpy as np
import pytest
import qgis.core as q
from numpy.testing import assert_allclose
from pyproj import Geod, Proj
from qgis.gui import QgsGui, QgsProcessingGui

from support.qgis import TEMPORARY, column, crs_of, point_layer, read_raster, run, tunisia, write_raster

E2 = 0.00669437999014  # of WGS 84 (NIMA TR8350.2)
SPHERE_NOTE = "formulas of a sphere"


@pytest.fixture(autouse=True)
def without_a_window(monkeypatch):
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)


def loaded(key, **options):
    """The layer of `OUTPUT` as QGIS loads it, and the log."""
    result = run(key, load=True, **options)
    (found,) = q.QgsProject.instance().mapLayers().values()
    return found, " ".join(result.log.infos)


def rings(layer):
    return [np.array([(v.x(), v.y()) for v in each.geometry().vertices()]) for each in layer.getFeatures()]


@pytest.mark.parametrize(("crs", "per_degree"), [("EPSG:4326", 1), ("EPSG:4807", 1 / 0.9)])
def test_a_geographic_crs_is_a_plate_carree_that_is_true_along_the_equator(crs, per_degree):
    """The ellipse is a small geodesic circle, from GeographicLib, in the CRS's own coordinates."""
    geod = Geod(ellps="WGS84" if per_degree == 1 else "clrk80ign")
    result = run("tissot", CRS=crs, INPUT=point_layer(crs, [[3 * per_degree, 45 * per_degree]]), RADIUS=100)
    (ring,) = rings(result["OUTPUT"])
    longitude, latitude, _ = geod.fwd([3] * 4, [45] * 4, [90, 0, 270, 180], [100] * 4)
    degrees = np.array([np.ptp(longitude), np.ptp(latitude)])
    assert_allclose(np.ptp(ring, axis=0), degrees * per_degree, rtol=1e-7)
    assert_allclose(ring[:-1].mean(axis=0), np.array([3, 45]) * per_degree)
    scales = [column(result["OUTPUT"], name)[0] for name in "kh"]
    assert_allclose(scales, np.radians(degrees) * geod.a / 200, rtol=1e-7)
    assert "plate carrée" in " ".join(result.log.infos)


@pytest.mark.parametrize("extent", ["177,-178,-19,-16", "177,182,-19,-16", "-183,-178,-19,-16"])
def test_a_geographic_area_across_180_is_in_one_piece(extent):
    bands, x, _ = read_raster(
        run("distortionraster", CRS="EPSG:4326", EXTENT=extent, PIXEL_SIZE=1e4)["OUTPUT"]
    )
    assert_allclose([x.min(), x.max()], [177, 182], atol=0.1)
    assert np.isfinite(bands).all()
    ellipses = run("tissot", CRS="EPSG:4326", EXTENT=extent, SPACING=1)["OUTPUT"]
    drawn_at = [ring[:-1, 0].mean() for ring in rings(ellipses)]
    assert_allclose(drawn_at, np.mod(column(ellipses, "longitude"), 360))
    assert np.ptp(drawn_at) == pytest.approx(5)


def test_a_canvas_that_reaches_beyond_the_world_gives_the_world():
    result = run("distortionraster", CRS="EPSG:4326", EXTENT="-250,250,-120,120", PIXEL_SIZE=556597.454)
    bands, x, y = read_raster(result["OUTPUT"])
    assert_allclose([x.min(), x.max(), y.min(), y.max()], [-177.5, 177.5, -87.5, 87.5], atol=1e-5)
    phi = np.radians(y)
    areal = (1 - E2 * np.sin(phi) ** 2) ** 2 / (1 - E2) / np.cos(phi)  # a² / (ρ·N·cos φ)
    assert_allclose(bands[1], 1e6 * (areal - 1), rtol=1e-6)


@pytest.mark.parametrize(
    ("transform", "crs", "width"),
    [
        ((570e3, 700, 0, 4050e3, 0, -700), "EPSG:32632", 70e3),
        ((9.5, 0.005, 0, 36.3, 0, -0.005), "EPSG:4326", 45e3),
        ((0, 0.2, 0, 45, 0, -0.2), "EPSG:4326", 292e3),  # larger than the area of use
    ],
)
def test_a_dem_sets_the_extent(tmp_path, transform, crs, width):
    dem = write_raster(tmp_path / "dem.tif", np.full((100, 100), 500.0), transform, crs, -9999)
    bands, x, _ = read_raster(run("distortionraster", CRS="EPSG:22391", DEM=dem, SHORTEN=True)["OUTPUT"])
    assert np.ptp(x) == pytest.approx(width, rel=0.03)
    assert x.shape[1] > 450
    assert np.isfinite(bands[4]).mean() > 0.95


def test_a_world_dem_leaves_a_custom_crs_around_its_origin(tmp_path):
    dem = write_raster(tmp_path / "dem.tif", np.zeros((18, 36)), (-180, 10, 0, 90, 0, -10), "EPSG:4326", -99)
    crs = crs_of("+proj=tmerc +lon_0=10 +lat_0=36 +datum=WGS84")
    _, x, _ = read_raster(run("distortionraster", CRS=crs, DEM=dem, PIXEL_SIZE=2e4, SHORTEN=True)["OUTPUT"])
    assert np.ptp(x) < 1e6


def test_an_extent_beyond_the_pole_is_refused():
    with pytest.raises(q.QgsProcessingException, match="not on the globe"):
        run("tissot", CRS="EPSG:4326", EXTENT="0,10,100,120")


def test_the_dialog_shortens_a_utm_zone_and_a_script_does_not():
    whole, part = (run("tissot", CRS="EPSG:32632", **options) for options in ({}, {"SHORTEN": True}))
    assert np.ptp(column(whole["OUTPUT"], "latitude")) > 80
    assert 1 < part["OUTPUT"].extent().height() / part["OUTPUT"].extent().width() < 1.6
    assert np.ptp(column(part["OUTPUT"], "longitude")) == 6
    assert "too narrow" in " ".join(part.log.infos)
    algorithm = q.QgsApplication.processingRegistry().algorithmById("canevas:tissot")
    context = q.QgsProcessingContext()
    for key, offered in {"SHORTEN": True, "EXAGGERATION": 0}.items():
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            algorithm.parameterDefinition(key), QgsProcessingGui.WidgetType.Standard
        )
        _widget = wrapper.createWrappedWidget(context)
        assert wrapper.parameterValue() == offered


@pytest.mark.parametrize(
    ("crs", "band", "of_ellipses"),
    [
        ("EPSG:22391", 1, "Linear"),
        ("EPSG:3857", 1, "Linear"),
        ("EPSG:4326", 3, "Areal"),
        pytest.param("ESRI:54030", 3, "Areal", marks=pytest.mark.slow),
        pytest.param("ESRI:54009", 3, "angular", marks=pytest.mark.slow),
    ],
)
def test_the_measures_on_show_suit_the_projection(crs, band, of_ellipses, project):
    raster, log = loaded("distortionraster", CRS=crs, PIXEL_SIZE=5e3 if crs == "EPSG:22391" else 5e5)
    assert raster.renderer().usesBands() == [band]
    assert f"Band {band} is on show" in log
    project.clear()
    ellipses, _ = loaded("tissot", CRS=crs)
    assert of_ellipses in ellipses.name()
    assert len(ellipses.renderer().ranges()) >= 3


@pytest.mark.slow
def test_each_band_has_a_style_and_robinson_has_no_seam():
    raster, log = loaded("distortionraster", CRS="ESRI:54030", PIXEL_SIZE=2e5)
    omega = read_raster(raster.source())[0][2]
    assert f"to {np.nanmax(omega):.4g}°" in log
    styles = raster.styleManager()
    names = ["Linear distortion", "Areal distortion", "Maximum angular distortion", "Grid convergence"]
    assert (sorted(styles.styles()), styles.currentStyle()) == (sorted(names), names[2])
    for band, name in reversed(list(enumerate(names, 1))):
        styles.setCurrentStyle(name)
        assert raster.renderer().usesBands() == [band]
    shade = raster.renderer().shader().shade
    assert shade(-1.7e5) == shade(1.7e5) != shade(9e5)


@pytest.mark.parametrize(
    ("crs", "spherical"),
    [
        ("ESRI:54009", True),
        ("ESRI:54030", True),
        ("ESRI:54029", True),  # Van der Grinten, on the sphere of the same area
        ("EPSG:3857", True),
        ("EPSG:3395", False),
        ("EPSG:8857", False),
        ("EPSG:3413", False),
        ("EPSG:22391", False),
        ("+proj=moll +R=6371000", False),
    ],
)
def test_a_spheres_formulas_on_an_ellipsoid_are_explained(crs, spherical):
    result = run("tissot", CRS=crs_of(crs), EXTENT="9,11,59,61 [EPSG:4326]")
    assert (SPHERE_NOTE in " ".join(result.log.infos)) == spherical


def test_mollweides_areas_are_off_by_what_the_note_says():
    result = run("tissot", CRS="ESRI:54009", INPUT=point_layer("EPSG:4326", [[20, 0]]))
    assert column(result["OUTPUT"], "areal")[0] == pytest.approx(1 / (1 - E2), abs=1e-7)
    assert "6700 ppm" in " ".join(result.log.infos)


@pytest.mark.parametrize(("y", "spherical"), [("R*sin(lat)", True), ("M", False)])
def test_formulas_get_the_same_note_and_axes(y, spherical):
    options = {"ELLIPSOID": "EPSG:4326", "EXTENT": "0,20,30,50", "AXES": TEMPORARY}
    result = run("formulaprojection", X="R*lon", Y=y, **options)
    assert (SPHERE_NOTE in " ".join(result.log.infos)) == spherical
    assert result["AXES"].featureCount() == 3 * result["OUTPUT"].featureCount()


@pytest.mark.parametrize("times", [1, 1.5])
def test_the_axes_are_projs_and_end_on_the_ellipse(times):
    crs = "+proj=moll +R=6371000"
    points = point_layer("+proj=longlat +R=6371000", [[100, 50]])
    result = run("tissot", CRS=crs_of(crs), INPUT=points, RADIUS=1000, AXES=TEMPORARY, EXAGGERATION=times)
    factors, centre = Proj(crs).get_factors(100, 50), Proj(crs)(100, 50)
    scales = np.array([factors.tissot_semimajor, factors.tissot_semiminor, 1])
    assert list(column(result["AXES"], "kind")) == ["major", "minor", "circle"]
    assert_allclose(column(result["AXES"], "scale"), scales, rtol=1e-6)
    major, minor, circle = (ring - centre for ring in rings(result["AXES"]))
    for vertices, scale in zip((major, minor, circle), scales):
        assert_allclose(np.hypot(*vertices.T), 1000 * (1 + times * (scale - 1)), rtol=1e-5)
    ellipse = rings(result["OUTPUT"])[0] - centre
    assert_allclose(np.hypot(*np.linalg.solve(np.array([major[0], minor[0]]).T, ellipse.T)), 1, rtol=1e-6)
    assert np.degrees(np.arctan2(*major[0])) % 180 == pytest.approx(column(result["OUTPUT"], "orient")[0])


def test_an_exaggeration_is_stated_and_leaves_the_fields_true():
    ellipses, log = loaded("tissot", CRS="EPSG:22391", RADIUS=1000, EXAGGERATION=0)
    assert "exaggerated 1000 times" in ellipses.name()
    assert "exaggerated 1000 times" in log
    row = np.argmin(column(ellipses, "k"))
    assert column(ellipses, "k")[row] == pytest.approx(0.999625544, abs=1e-9)  # EPSG's k0
    assert np.ptp(rings(ellipses)[row][:, 0]) == pytest.approx(2 * 625.544, rel=1e-3)
    assert "exaggerated" not in " ".join(run("tissot", CRS="EPSG:3857", EXAGGERATION=0).log.infos)


@pytest.mark.parametrize(("times", "cause"), [(5000, "less than 2671"), (0.5, "1 or more")])
def test_an_impossible_exaggeration_is_refused(times, cause):
    with pytest.raises(q.QgsProcessingException, match=cause):
        run("tissot", CRS="EPSG:22391", EXAGGERATION=times)


@pytest.mark.slow
def test_a_polynomial_is_found_within_the_whole_world():
    crs = crs_of(run("designprojection", AREA=tunisia(), FAMILY=4)["CRS"])
    for world in ("-180,180,-90,90 [EPSG:4326]", "-2e7,2e7,-2e7,2e7 [EPSG:3857]"):
        latitude = column(run("tissot", CRS=crs, EXTENT=world)["OUTPUT"], "latitude")
        assert len(latitude) > 10
        assert 29 < min(latitude) < max(latitude) < 39


@pytest.mark.parametrize(("side", "outlined"), [(2e4, False), (2e5, True)])
def test_the_land_of_a_small_area_has_no_line_like_a_boundary(side, outlined, project):
    world = q.QgsProcessingOutputLayerDefinition(TEMPORARY, project)
    run("tissot", load=True, CRS="EPSG:22391", EXTENT=f"5e5,{5e5 + side},3e5,{3e5 + side}", WORLD=world)
    (layer,) = (each for each in project.mapLayers().values() if each.name().startswith("World"))
    categories = layer.renderer().categories()
    land, sea = (category.symbol().symbolLayer(0) for category in categories)
    assert land.color() != sea.color()
    assert [bool(fill.strokeColor().alpha()) for fill in (land, sea)] == [outlined] * 2


def test_over_a_dem_the_ellipses_carry_no_figure_and_its_holes_are_logged(tmp_path, project):
    heights = np.full((100, 100), 2000.0)
    heights[40:60, 40:60] = -9999
    dem = write_raster(tmp_path / "dem.tif", heights, (5e5, 700, 0, 35e4, 0, -700), "EPSG:22391", -9999)
    result = run("distortionraster", CRS="EPSG:22391", DEM=dem, SHORTEN=True, PIXEL_SIZE=700)
    empty = np.isnan(read_raster(result["OUTPUT"])[0][4]).sum()
    assert empty >= 400
    assert f"no ground-to-grid distortion: {empty}." in " ".join(result.log.infos)
    outputs = {
        name: q.QgsProcessingOutputLayerDefinition(TEMPORARY, project)
        for name in ("raster:OUTPUT", "tissot:OUTPUT")
    }
    import processing  # on the path only once QGIS has started

    processing.runAndLoadResults("canevas:distortionmap", {"CRS": "EPSG:22391", "DEM": dem, **outputs})
    (ellipses,) = (
        each for each in project.mapLayers().values() if each.name().startswith("On the ellipsoid")
    )
    assert ellipses.renderer().type() == "singleSymbol"
    assert not ellipses.labeling().settings().drawLabels
