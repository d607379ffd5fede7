"""`calibratesite`, its CRS and its file, on simulated sites."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from pyproj import CRS, Transformer

from canevas.ui.desktop.offers import offers
from canevas.ui.desktop.sample import make_sample
from support.qgis import (
    column,
    coordinates,
    crs_of,
    paired,
    point_layer,
    read_raster,
    run,
    saved,
    write_raster,
)
from support.sites import FOOT, MARKS, OTHERS, SITES, US_FOOT, Site, plan_misses

UNITS = (1.0, FOOT, US_FOOT)
TUNIS = Site()
EXACT = 1e-4  # metres: about what two conformal projections differ by, 2.8 km from their centre


def calibrate(site=TUNIS, marks=MARKS, grid=None, gnss=None, crs="EPSG:4326", **options):
    grid = site.grid(marks) if grid is None else grid
    gnss = site.gnss(marks) if gnss is None else gnss
    layers = paired(point_layer("", grid, "Quarry"), point_layer(crs, gnss, "GNSS"))
    return run("calibratesite", **{**layers, "UNIT": UNITS.index(site.unit), **options})


def apply(fit, crs, points, **options):
    source = point_layer(crs, points)
    return run("applytransformation", INPUT=source, TRANSFORMATION=fit["OUTPUT"], **options)


def by_pyproj(crs, points, to="EPSG:4326"):
    return np.column_stack(Transformer.from_crs(crs, to, always_xy=True).transform(*points.T))


def reprojected(path, crs="EPSG:4326"):
    return coordinates(run("native:reprojectlayer", INPUT=path, TARGET_CRS=crs)["OUTPUT"])


@pytest.mark.slow
@pytest.mark.parametrize("model", [0, 1])
@pytest.mark.parametrize("name", SITES)
def test_every_output_reproduces_the_site(name, model, tmp_path):
    site = SITES[name]
    fit = calibrate(site, MODEL=model, REPORT=tmp_path / "report.html")
    grid, truth = site.grid(OTHERS), site.gnss(OTHERS)
    assert not fit.warnings
    assert fit["SCALE"] == pytest.approx(1, abs=5e-8)

    there = coordinates(apply(fit, "", grid)["OUTPUT"])
    back = coordinates(apply(fit, "EPSG:4326", truth, INVERSE=True)["OUTPUT"])
    by_pipeline = np.column_stack(Transformer.from_pipeline(fit["PIPELINE"]).transform(*grid.T))
    drawing = saved(point_layer(f"WKT:{fit['CRS']}", grid), tmp_path / "drawing.gpkg")
    proj_string = fit.report.split("PROJ string</h3>\n<pre>")[1].split("</pre>")[0]
    ways = [
        there,
        by_pipeline,
        by_pyproj(fit["CRS"], grid),
        by_pyproj(proj_string, grid),
        reprojected(drawing),
    ]
    in_plan = max(plan_misses(found, truth).max() for found in ways)
    in_height = max(np.abs(found[:, 2] - truth[:, 2]).max() for found in (there, by_pipeline))
    assert max(in_plan, in_height) < EXACT
    assert np.abs(back - grid).max() * site.unit < EXACT


@pytest.mark.parametrize("turn", [0, 31, -120, 179.9])
def test_rotation_and_scale_are_those_of_the_site(turn):
    fit = calibrate(Site(height=3000, turn=turn, scale=1.0002), MARKS - MARKS.mean(), ANGLE_UNIT=1)
    assert fit["ROTATION"] == pytest.approx(turn / 0.9, abs=1e-5)
    assert fit["SCALE"] == pytest.approx(1.0002, abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("crs", "geographic", "site"),
    [
        ("EPSG:32632", "EPSG:4326", TUNIS),
        ("EPSG:3857", "EPSG:4326", TUNIS),
        ("EPSG:4979", "EPSG:4326", TUNIS),
        ("EPSG:4978", "EPSG:4979", TUNIS),
        ("EPSG:22391", "EPSG:4223", TUNIS),
        ("EPSG:27572", "EPSG:4275", Site(2.9, 47.1)),  # grads from Paris
        ("EPSG:2232", "EPSG:4269", SITES["denver in US feet"]),
        ("EPSG:2053", "EPSG:4148", Site(28.5, -26.2, 1700)),  # westings and southings
    ],
)
def test_the_target_may_be_in_any_crs(crs, geographic, site, tmp_path):
    """The same longitudes and latitudes on another ellipsoid are another shape, by millimetres."""
    fit = calibrate(site, gnss=by_pyproj(geographic, site.gnss(MARKS), crs), crs=crs)
    grid = site.grid(OTHERS)
    moved = coordinates(apply(fit, "", grid)["OUTPUT"])
    there = by_pyproj(crs, moved, geographic)
    assert plan_misses(there, site.gnss(OTHERS)).max() < 2 * fit["RMS"] + EXACT < 0.2
    assert np.abs(there[:, 2] - site.gnss(OTHERS)[:, 2]).max() < EXACT
    drawing = saved(point_layer(f"WKT:{fit['CRS']}", grid[:, :2]), tmp_path / "drawing.gpkg")
    assert plan_misses(reprojected(drawing, geographic), there).max() < 5e-4
    assert plan_misses(by_pyproj(fit["CRS"], grid[:, :2], geographic), there).max() < 5e-4


def test_a_shapefile_keeps_the_rotation(tmp_path):
    site = SITES["andes in feet"]
    drawing = saved(point_layer(f"WKT:{calibrate(site)['CRS']}", site.grid(OTHERS)), tmp_path / "drawing.shp")
    assert plan_misses(reprojected(drawing), site.gnss(OTHERS)).max() < EXACT


def test_the_crs_is_saved_under_its_name():
    name = 'Pit "B" +x_0=1'
    wkt = calibrate(SITES["denver in US feet"], NAME=name, SAVE_CRS=True)["CRS"]
    registry = q.QgsApplication.coordinateReferenceSystemRegistry()
    (entry,) = (entry for entry in registry.userCrsList() if entry.name == name)
    registry.removeUserCrs(entry.id)
    assert CRS(entry.wkt).equals(CRS(wkt))
    assert (CRS(wkt).name, CRS(wkt).axis_info[0].unit_name) == (name, "US survey foot")


def test_a_new_calibration_does_not_take_the_name_of_an_old_one():
    for turn in (10, 11, 11):
        calibrate(Site(turn=turn), NAME="Dock", SAVE_CRS=True)
    registry = q.QgsApplication.coordinateReferenceSystemRegistry()
    entries = [entry for entry in registry.userCrsList() if entry.name.startswith("Dock")]
    for entry in entries:
        registry.removeUserCrs(entry.id)
    assert sorted(entry.name for entry in entries) == ["Dock", "Dock (2)"]


def test_one_point_gives_north_up_at_ground_scale(tmp_path):
    site = Site(height=3000, turn=0, slope=0)
    gnss = np.array([[site.longitude, site.latitude, 3000]])
    fit = calibrate(site, grid=np.array([[1000, 5000, 100.0]]), gnss=gnss, REPORT=tmp_path / "report.html")
    assert (fit["SCALE"], fit["ROTATION"]) == (1, 0)
    assert "One point gives neither a rotation nor a scale" in fit.warnings
    there = coordinates(apply(fit, "", site.grid(OTHERS))["OUTPUT"])
    assert plan_misses(there, site.gnss(OTHERS)).max() < EXACT
    assert there[:, 2] == pytest.approx(site.gnss(OTHERS)[:, 2])


@pytest.mark.parametrize("model", [0, 1])
def test_two_points_give_the_rotation_and_one_slope(model, tmp_path):
    ends = np.array([-1500 + 0j, 1500])
    fit = calibrate(marks=ends, MODEL=model, REPORT=tmp_path / "report.html")
    assert "nothing checks" in fit.warnings
    assert fit["ROTATION"] == pytest.approx(TUNIS.turn, abs=1e-5)
    loaded = json.loads(Path(fit["OUTPUT"]).read_text())["parameters"]
    assert (loaded["slope_east_ppm"], loaded["slope_north_ppm"]) == pytest.approx((25, 0), abs=0.01)


@pytest.mark.parametrize("count", [3, 7])
def test_exchanged_axes_are_named(count):
    marks = MARKS[:count]
    with pytest.raises(q.QgsProcessingException, match="its axes are probably swapped"):
        calibrate(grid=TUNIS.grid(marks)[:, [1, 0, 2]], marks=marks)
    north = Site(24.9, 60.2)
    with pytest.raises(q.QgsProcessingException, match="latitudes and longitudes seem to be swapped"):
        calibrate(north, marks, gnss=north.gnss(marks)[:, [1, 0, 2]])


@pytest.mark.parametrize("model", [0, 1])
@pytest.mark.parametrize(
    ("unit", "said", "words"), [(FOOT, 0, "0.3048.*in feet"), (1.0, 2, "3.2808.*in metres")]
)
def test_a_wrong_unit_is_named(unit, said, words, model):
    assert re.search(words, calibrate(Site(unit=unit), UNIT=said, MODEL=model).log.warnings[0])


def test_a_blunder_or_the_noise_of_a_small_site_is_no_wrong_scale():
    grid = TUNIS.grid(MARKS)
    grid[1, 0] += 1000
    assert "scale" not in calibrate(grid=grid).warnings
    assert "a scale of" not in calibrate(Site(scale=1.004), MARKS / 400).warnings


def test_heights_in_feet_are_converted_once():
    site, crs = SITES["denver in US feet"], "EPSG:8721"  # Colorado Central and NAVD88, in US survey feet
    gnss, truth = (by_pyproj("EPSG:4269", site.gnss(arms), "EPSG:2232") for arms in (MARKS, OTHERS))
    layers = point_layer(crs, site.grid(MARKS)), point_layer(crs, gnss / [1, 1, US_FOOT])
    fit = run("calibratesite", **paired(*layers), UNIT=2, MODEL=1)
    there = coordinates(apply(fit, crs, site.grid(OTHERS))["OUTPUT"])
    assert there * US_FOOT == pytest.approx(truth * [US_FOOT, US_FOOT, 1], abs=2 * EXACT)


def test_layers_that_are_no_site_are_refused():
    grid, gnss = point_layer("", TUNIS.grid(MARKS)), point_layer("EPSG:4326", TUNIS.gnss(MARKS))
    for source, target, words in [
        (gnss, grid, "Swap the two layers"),
        (grid, grid, "plane"),
        (gnss, gnss, "is a plane"),
    ]:
        with pytest.raises(q.QgsProcessingException, match=words):
            run("calibratesite", **paired(source, target))


@pytest.mark.parametrize("algorithm", ["estimateplane", "estimatedatum"])
def test_the_other_fits_suggest_a_site_calibration(algorithm):
    grid, gnss = point_layer("", TUNIS.grid(MARKS)[:, :2]), point_layer("EPSG:4326", TUNIS.gnss(MARKS))
    with pytest.raises(q.QgsProcessingException, match="Calibrate a site"):
        run(algorithm, **paired(grid, gnss))


@pytest.mark.parametrize("case", ["asked", "no z", "zeros"])
def test_z_is_left_alone(case):
    site = SITES["andes in feet"]
    marks = site.grid(MARKS)
    grid = {"asked": marks, "no z": marks[:, :2], "zeros": marks * [1, 1, 0]}[case]
    fit = calibrate(site, grid=grid, MODEL=1, HEIGHTS=2 if case == "asked" else 0)
    there = coordinates(apply(fit, "", site.grid(OTHERS))["OUTPUT"])
    assert plan_misses(there, site.gnss(OTHERS)).max() < EXACT
    assert there[:, 2] == pytest.approx(site.grid(OTHERS)[:, 2])
    assert fit["RMS_UP"] is None


def test_marks_on_the_zero_of_a_site_have_heights():
    gnss = TUNIS.gnss(MARKS)
    gnss[:, 2] = 120
    fit = calibrate(grid=TUNIS.grid(MARKS) * [1, 1, 0], gnss=gnss)
    assert coordinates(apply(fit, "", [[1000, 5000, 3]])["OUTPUT"])[0, 2] == pytest.approx(123)


def test_a_target_without_heights_leaves_the_grounds_height_uncertain():
    assert "assumed to be 100 m above" in calibrate(gnss=TUNIS.gnss(MARKS)[:, :2], MODEL=1).warnings


def test_a_geoid_is_kept_in_the_file(tmp_path):
    longitude, latitude = np.meshgrid(10.15 + 0.002 * np.arange(51), 36.85 - 0.002 * np.arange(51))
    nodes = 42 + 0.2 * np.sin(150 * longitude) * np.cos(130 * latitude)
    geoid = write_raster(tmp_path / "geoid.tif", nodes, (10.149, 0.002, 0, 36.851, 0, -0.002), "EPSG:4326")
    raising = Transformer.from_pipeline(f"+proj=vgridshift +grids={geoid} +multiplier=1")
    gnss, truth = (np.column_stack(raising.transform(*TUNIS.gnss(arms).T)) for arms in (MARKS, OTHERS))
    grid = TUNIS.grid(OTHERS)
    assert calibrate(gnss=gnss)["RMS_UP"] > 0.02

    fit = calibrate(gnss=gnss, GEOID=geoid)
    by_pipeline = Transformer.from_pipeline(fit["PIPELINE"]).transform(*grid.T)
    assert by_pipeline[2] == pytest.approx(truth[:, 2], abs=EXACT)
    (tmp_path / "geoid.tif").unlink()
    assert coordinates(apply(fit, "", grid)["OUTPUT"])[:, 2] == pytest.approx(truth[:, 2], abs=EXACT)
    assert coordinates(apply(fit, "EPSG:4326", truth, INVERSE=True)["OUTPUT"]) == pytest.approx(
        grid, abs=EXACT
    )
    beyond = np.vstack([grid[0], [30000, 5000, 100]])
    assert len(coordinates(apply(fit, "", beyond[:, :2])["OUTPUT"])) == 2
    assert "cannot be transformed" in apply(fit, "", beyond).warnings


def test_the_file_takes_the_site_with_or_without_its_crs(tmp_path):
    site = SITES["andes in feet"]
    fit = calibrate(site)
    grid, truth = site.grid(OTHERS), site.gnss(OTHERS)
    back = apply(fit, "EPSG:4326", truth, INVERSE=True, OUTPUT=tmp_path / "back.gpkg")["OUTPUT"]
    assert plan_misses(reprojected(back), truth).max() < EXACT
    again = run("applytransformation", INPUT=back, TRANSFORMATION=fit["OUTPUT"], TARGET_CRS="EPSG:32719")
    assert coordinates(again["OUTPUT"]) == pytest.approx(
        by_pyproj("EPSG:4326", truth, "EPSG:32719"), abs=EXACT
    )
    for crs, points, options, words in [
        ("EPSG:4326", truth, {}, "Tick"),
        ("", grid, {"INVERSE": True}, "Untick"),
        (f"WKT:{fit['CRS']}", grid, {"INVERSE": True}, "Untick"),
        ("EPSG:4326", truth, {"INVERSE": True, "TARGET_CRS": "EPSG:32719"}, "Leave"),
    ]:
        with pytest.raises(q.QgsProcessingException, match=words):
            apply(fit, crs, points, **options)


def test_a_raster_goes_both_ways(tmp_path):
    """Each pixel holds its own x on the site's grid. Each warp may be off by 0.01 pixel."""
    site = SITES["andes in feet"]
    fit = calibrate(site)
    values = np.tile(1000 + 10 * (np.arange(100) + 0.5), (100, 1))
    scan = write_raster(tmp_path / "scan.tif", values, (1000, 10, 0, 6000, 0, -10))
    common = {"TRANSFORMATION": fit["OUTPUT"], "RESAMPLING": 1}
    there = run("applytoraster", INPUT=scan, TARGET_CRS="EPSG:32719", **common)["OUTPUT"]
    back = run("applytoraster", INPUT=there, INVERSE=True, **common)["OUTPUT"]
    again = run("applytoraster", INPUT=back, TARGET_CRS="EPSG:32719", **common)["OUTPUT"]
    for path, crs in [(there, "EPSG:32719"), (back, fit["CRS"]), (again, "EPSG:32719")]:
        bands, x, y = read_raster(path)
        on_site = by_pyproj(crs, np.column_stack([x.ravel(), y.ravel()]), fit["CRS"])
        inside = (np.abs(on_site - [1500, 5500]) < 400).all(axis=1)
        assert bands[0].ravel()[inside] == pytest.approx(on_site[inside, 0], abs=0.3)


@pytest.mark.parametrize("inverse", [False, True])
def test_the_uncertainty_at_the_centre_is_that_of_a_mean(inverse):
    site, marks = Site(unit=FOOT), MARKS - MARKS.mean()
    grid = site.grid(marks) + np.random.default_rng(4).normal(0, 0.03, (len(marks), 3))
    fit = calibrate(site, marks, grid)
    centre = np.array([0j])
    crs, points = ("EPSG:4326", site.gnss(centre)) if inverse else ("", site.grid(centre))
    moved = apply(fit, crs, points, INVERSE=inverse, UNCERTAINTY=True)["OUTPUT"]
    assert column(moved, "sd_plan") == pytest.approx(fit["SIGMA0"] * np.sqrt(2 / len(marks)), rel=1e-3)


def test_the_sample_site(project, tmp_path):
    """scripts/simulate_sample.py turns it by 27.5°, and adds 8 mm of noise in plan and 15 mm in height."""
    project.read(str(make_sample(tmp_path / "sample")))
    marks, gnss, plan = (
        project.mapLayersByName(f"Site {name}")[0] for name in ("marks", "GNSS points", "plan")
    )
    offer = offers(marks)[0]
    fit = run(offer.algorithm, **offer.parameters(), VARIANCES=1, TOLERANCE=0.03, TOLERANCE_UP=0.05)
    assert (fit["POINTS"], fit["ACCEPTED"], fit.warnings) == (8, True, "")
    assert fit["ROTATION"] == pytest.approx(27.5, abs=0.003)
    plan.setCrs(crs_of(f"WKT:{fit['CRS']}"))
    assert coordinates(gnss)[:, :2].mean(axis=0) == pytest.approx(
        reprojected(plan)[:, :2].mean(axis=0), abs=0.002
    )


def test_the_ground_lies_at_the_ellipsoidal_height_of_a_levelled_target():
    levelled = by_pyproj("EPSG:4979", TUNIS.gnss(MARKS), "EPSG:9707")
    assert calibrate(gnss=levelled, crs="EPSG:9707")["SCALE"] == pytest.approx(1, abs=5e-8)
    fit = calibrate(gnss=levelled, crs="EPSG:9707", MODEL=1)
    assert plan_misses(by_pyproj(fit["CRS"], TUNIS.grid(OTHERS)), TUNIS.gnss(OTHERS)).max() < 2 * EXACT


def test_a_missing_geoid_casts_doubt_on_the_grounds_scale():
    warnings = calibrate(crs="EPSG:9518").warnings
    assert "us_nga_egm08_25.tif" in warnings
    assert "off by up to 16 ppm" in warnings


def test_geocentric_points_come_to_a_site_that_was_fitted_to_levelled_heights():
    fit = calibrate(gnss=by_pyproj("EPSG:4979", TUNIS.gnss(MARKS), "EPSG:9707"), crs="EPSG:9707")
    geocentric = by_pyproj("EPSG:4979", TUNIS.gnss(OTHERS), "EPSG:4978")
    back = coordinates(apply(fit, "EPSG:4978", geocentric, INVERSE=True)["OUTPUT"])
    assert back[:, :2] == pytest.approx(TUNIS.grid(OTHERS)[:, :2], abs=2 * EXACT)
    assert back[:, 2] == pytest.approx(TUNIS.grid(OTHERS)[:, 2], abs=0.01)  # the geoid is no plane


@pytest.mark.parametrize("heights, is_told", [(0, True), (2, False)])
def test_a_raster_is_said_to_keep_the_sites_heights(tmp_path, heights, is_told):
    dem = write_raster(tmp_path / "dem.tif", np.full((4, 4), 100.0), (1000, 10, 0, 5000, 0, -10))
    result = run("applytoraster", INPUT=dem, TRANSFORMATION=calibrate(HEIGHTS=heights)["OUTPUT"])
    assert ("values are not changed" in " ".join(result.log.infos)) == is_told
    assert not result.warnings


def test_a_name_keeps_its_accents_among_the_users_crss(tmp_path):
    name = "Carrière de Béja"
    for _ in range(2):
        fit = calibrate(Site(turn=63), NAME=name, SAVE_CRS=True)
    registry = q.QgsApplication.coordinateReferenceSystemRegistry()
    entries = [entry for entry in registry.userCrsList() if entry.name.startswith("Carri")]
    for entry in entries:
        registry.removeUserCrs(entry.id)
    assert [entry.name for entry in entries] == [name]
    assert CRS(entries[0].wkt).name == "Carriere de Beja"
    assert CRS(fit["CRS"]).name == name


def in_colorado():
    """A site in US feet, and its marks in a compound CRS whose heights are in that unit too."""
    site = SITES["denver in US feet"]
    gnss = site.gnss(MARKS)
    return site, np.column_stack([by_pyproj("EPSG:4269", gnss[:, :2], "EPSG:2232"), gnss[:, 2] / US_FOOT])


def test_the_pipeline_gives_heights_in_the_targets_unit():
    site, target = in_colorado()
    pipeline = Transformer.from_pipeline(calibrate(site, gnss=target, crs="EPSG:8721")["PIPELINE"])
    assert np.column_stack(pipeline.transform(*site.grid(MARKS).T)) == pytest.approx(target, abs=0.002)


def test_a_z_that_is_left_alone_keeps_its_number_in_a_crs_of_feet():
    site, target = in_colorado()
    fit = calibrate(site, gnss=target, crs="EPSG:8721", HEIGHTS=2)
    assert coordinates(apply(fit, "", site.grid(MARKS))["OUTPUT"])[:, 2] == pytest.approx(
        site.grid(MARKS)[:, 2]
    )


def test_a_field_of_ellipsoidal_heights_is_not_of_the_layers_vertical_crs():
    gnss = TUNIS.gnss(MARKS)
    target = point_layer("EPSG:9707", by_pyproj("EPSG:4979", gnss, "EPSG:9707"), h=gnss[:, 2])
    fit = calibrate(TARGET=target, TARGET_HEIGHT="h")
    assert fit["SCALE"] == pytest.approx(1, abs=5e-8)
    there = apply(fit, "", TUNIS.grid(MARKS))["OUTPUT"]
    assert there.crs().authid() == "EPSG:4326"
    assert coordinates(there)[:, 2] == pytest.approx(gnss[:, 2], abs=EXACT)
