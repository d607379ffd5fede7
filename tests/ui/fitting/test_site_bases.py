"""`calibratesite` with a base CRS, a fixed rotation or a fixed scale. pyproj makes the simulated truth."""

import json
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from pyproj import CRS, Geod, Proj, Transformer

from canevas.ui.desktop.workbench.state.computation import algorithm_parameters
from canevas.ui.desktop.workbench.state.setup import Setup
from support import ROOT
from support.qgis import coordinates, crs_of, paired, point_layer, run, saved, write_raster
from support.sites import FOOT, MARKS, OTHERS, US_FOOT, Site, plan_misses
from support.workbench import Desk

UNITS = (1.0, FOOT, US_FOOT)
CORNERS = 8500 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])
EXACT = 1e-4  # metres
STORED = ROOT / "tests" / "stored" / "version_3_site_with_base.json"


def by_pyproj(crs, points, to="EPSG:4326"):
    return np.column_stack(Transformer.from_crs(crs, to, always_xy=True).transform(*points.T))


@dataclass(frozen=True)
class Derived:
    """A grid that is a similarity of `base`, whose geographic CRS is `datum`. Its heights are 45 m lower."""

    base: str = "EPSG:32632"
    datum: str = "EPSG:4326"
    longitude: float = 9.9  # 80 km from the central meridian
    latitude: float = 36.8
    rotation: float = 31.0
    scale: float = 0.99975
    unit: float = 1.0
    axes: complex = 1  # metres east per unit of the base's x

    def grid(self, arms):
        plan = arms / (self.scale * np.exp(1j * np.radians(self.rotation))) / self.unit + (1000 + 5000j)
        return np.column_stack([plan.real, plan.imag, (255 + arms.real / 200) / self.unit])

    def gnss(self, arms):
        centre = by_pyproj(self.datum, np.array([[self.longitude, self.latitude]]), self.base)[0] @ [1, 1j]
        on_base = centre + arms / self.axes
        places = by_pyproj(self.base, np.column_stack([on_base.real, on_base.imag]), self.datum)
        return np.column_stack([places, 300 + arms.real / 200 + 20e-6 * arms.imag])


UTM = Derived()
DENVER = Derived("EPSG:2232", "EPSG:4269", -105.0, 39.7, -117.3, 0.99971, US_FOOT, US_FOOT)
DERIVED = {
    "UTM": UTM,
    "State Plane in US feet": DENVER,
    "grads from Paris": Derived("EPSG:27572", "EPSG:4275", 2.9, 47.9, 179.9),
    "northing first": Derived("EPSG:31467", "EPSG:4314", 10.1, 50.0, 0, 1, FOOT),
    "westings and southings": Derived("EPSG:2053", "EPSG:4148", 28.2, -26.2, 90, axes=-1),
    "stereographic": Derived("EPSG:28992", "EPSG:4289", 6.5, 53.1),
    "Krovak": Derived("EPSG:5514", "EPSG:4156", 14.4, 50.1),
    "across 180": Derived("EPSG:3460", "EPSG:4720", 179.999, -16.8),
}


def calibrate(site=UTM, marks=CORNERS, gnss=None, crs=None, noise=0.0, **options):
    target = point_layer(crs or site.datum, site.gnss(marks) if gnss is None else gnss, "GNSS")
    layers = paired(point_layer("", site.grid(marks) + noise, "Mine"), target)
    return run("calibratesite", **{**layers, "UNIT": UNITS.index(site.unit), **options})


def applied(file, points, crs="", **options):
    output = run("applytransformation", INPUT=point_layer(crs, points), TRANSFORMATION=file, **options)
    return coordinates(output["OUTPUT"])


def check_outputs(fit, site, arms, datum, tmp_path, truth=None, tolerance=EXACT):
    """The file, the pipeline and the CRS, in pyproj and in QGIS from a GeoPackage, all give the truth."""
    grid, truth = site.grid(arms), site.gnss(arms) if truth is None else truth
    there = applied(fit["OUTPUT"], grid)
    by_pipeline = np.column_stack(Transformer.from_pipeline(fit["PIPELINE"]).transform(*grid.T))
    drawing = saved(point_layer(f"WKT:{fit['CRS']}", grid), tmp_path / "drawing.gpkg")
    in_qgis = coordinates(run("native:reprojectlayer", INPUT=drawing, TARGET_CRS=datum)["OUTPUT"])
    from_drawing = run("applytransformation", INPUT=drawing, TRANSFORMATION=fit["OUTPUT"])["OUTPUT"]
    assert plan_misses(there, truth).max() < tolerance
    for found in (by_pipeline, by_pyproj(fit["CRS"], grid, datum), in_qgis, coordinates(from_drawing)):
        assert plan_misses(found, there).max() < 5e-4
    assert by_pipeline[:, 2] == pytest.approx(there[:, 2], abs=EXACT)
    assert applied(fit["OUTPUT"], there, datum, INVERSE=True) == pytest.approx(grid, abs=1e-3)
    return there


def version(fit):
    return json.loads(Path(fit["OUTPUT"]).read_text(encoding="utf-8"))["version"]


def test_utm_marks_need_their_base_and_are_told_so():
    site = Derived(rotation=0, scale=1)
    marks = CORNERS / 2**0.5  # on a circle 17 km across
    plain = calibrate(site, marks)
    # The two grids differ by x·Z²/2R², at x = 80 km from the central meridian and |Z| = 8.5 km.
    assert plain["RMS"] == pytest.approx(80.3e3 * 8500**2 / (2 * 6.372e6**2), rel=0.01)
    assert "With WGS 84 / UTM zone 32N (EPSG:32632)" in plain.warnings
    based = calibrate(site, marks, BASE_CRS="EPSG:32632")
    assert based["RMS"] < 1e-6
    assert not based.warnings
    assert (version(plain), version(based)) == (2, 3)


@pytest.mark.slow
@pytest.mark.parametrize("name", DERIVED)
def test_every_output_reproduces_a_derived_grid(name, tmp_path):
    site = DERIVED[name]
    fit = calibrate(site, BASE_CRS=site.base, REPORT=tmp_path / "report.html")
    assert not fit.warnings
    there = check_outputs(fit, site, 5 * OTHERS, site.datum, tmp_path, tolerance=5e-4)
    assert there[:, 2] == pytest.approx(site.gnss(5 * OTHERS)[:, 2], abs=EXACT)
    assert f"{site.rotation:.5f}" in fit.report.replace("−", "-")
    assert CRS(fit["CRS"]).axis_info[0].unit_conversion_factor == pytest.approx(site.unit)


def test_the_outputs_stay_against_true_north_and_the_ground():
    fit = calibrate(BASE_CRS="EPSG:32632")
    factors = Proj("EPSG:32632").get_factors(UTM.longitude, UTM.latitude)
    assert fit["ROTATION"] == pytest.approx(31 - factors.meridian_convergence, abs=1e-5)
    assert fit["SCALE"] == pytest.approx(0.99975 / factors.parallel_scale * (1 + 300 / 6.372e6), abs=1e-7)
    assert calibrate(BASE_CRS="EPSG:32632", MODEL=1)["SCALE"] == 1


@pytest.mark.slow
def test_a_base_with_a_geoid(tmp_path):
    geoid = write_raster(
        tmp_path / "geoid.tif", np.full((20, 20), -17.0), (-106, 0.1, 0, 40.7, 0, -0.1), "EPSG:4326"
    )
    fit = calibrate(DENVER, BASE_CRS=DENVER.base, GEOID=str(geoid))
    there = check_outputs(fit, DENVER, OTHERS, DENVER.datum, tmp_path)
    assert there[:, 2] == pytest.approx(DENVER.gnss(OTHERS)[:, 2], abs=EXACT)


@pytest.mark.slow
@pytest.mark.parametrize(
    "site", [Derived("EPSG:22391", "EPSG:4223", 10.2, 37.0), DERIVED["grads from Paris"]]
)
def test_a_base_on_another_datum_than_the_target(site, tmp_path):
    shift = {"EPSG:4223": "-263,6,431", "EPSG:4275": "-168,-60,320"}[site.datum]
    bound = f"+proj=longlat +ellps=clrk80ign +towgs84={shift}"
    gnss, truth = (by_pyproj(bound, site.gnss(arms) * [1, 1, 0]) for arms in (CORNERS, 4 * OTHERS))
    fit = calibrate(site, gnss=gnss, crs="EPSG:4326", BASE_CRS=site.base, HEIGHTS=2)
    assert "on another datum" in " ".join(fit.log.infos)
    check_outputs(fit, site, 4 * OTHERS, "EPSG:4326", tmp_path, truth, tolerance=0.002)
    with pytest.raises(q.QgsProcessingException, match="cannot be held"):
        calibrate(site, gnss=gnss, crs="EPSG:4326", BASE_CRS=site.base, FIXED_ROTATION=site.rotation)


@pytest.mark.slow
@pytest.mark.parametrize("datum", ["EPSG:4269", "EPSG:4326"])
def test_one_pair_defines_a_grid_on_a_base(datum, tmp_path):
    known = {"FIXED_ROTATION": DENVER.rotation / 0.9, "ANGLE_UNIT": 1, "FIXED_SCALE": DENVER.scale}
    fit = calibrate(DENVER, CORNERS[:1], crs=datum, BASE_CRS=DENVER.base, **known)
    assert ["Nothing in the fit checks it" in text for text in fit.log.warnings] == [True]
    check_outputs(fit, DENVER, 4 * OTHERS, datum, tmp_path)


@pytest.mark.parametrize("model", [0, 1])
def test_one_pair_defines_a_grid_on_the_ground(model, tmp_path):
    site = Site(height=1600, turn=-117.3, unit=US_FOOT, scale=1.0002)
    gnss = np.array([[site.longitude, site.latitude, 1600]])
    known = {"FIXED_ROTATION": 242.7, "FIXED_SCALE": 1.0002, "MODEL": model}
    fit = calibrate(site, np.zeros(1, complex), gnss, "EPSG:4326", REPORT=tmp_path / "report.html", **known)
    assert ["an azimuth of 117.30000°" in text for text in fit.log.warnings] == [True]
    assert (fit["ROTATION"], fit["SCALE"], version(fit)) == (pytest.approx(-117.3), 1.0002, 2)
    assert "1.0002000000" in fit.report
    check_outputs(fit, site, OTHERS, "EPSG:4326", tmp_path)


@pytest.mark.parametrize(
    ("known", "misfit"),
    [({"FIXED_ROTATION": 31.001}, np.radians(0.001)), ({"FIXED_SCALE": 0.99975 * 1.00001}, 1e-5)],
)
def test_a_fixed_value_is_held_against_the_points(known, misfit):
    """A rotation or a scale that is wrong by ε leaves residuals of ε times the distance from the centre."""
    fit = calibrate(BASE_CRS="EPSG:32632", **known)
    assert fit["RMS"] == pytest.approx(misfit * abs(CORNERS[0]), rel=1e-3)


@pytest.mark.parametrize("base", [None, "EPSG:32755"])
def test_the_signs_of_the_fixed_values(base):
    """1 km along y has a bearing of −30° and is 1,001 m long, on the base's grid or on the ground."""
    pair = paired(point_layer("", [[0, 0, 1]]), point_layer("EPSG:4326", [[147.9, -42, 0.01]]))
    fit = run("calibratesite", **pair, BASE_CRS=base, FIXED_ROTATION=30, FIXED_SCALE=1.001)
    start, end = by_pyproj(fit["CRS"], np.array([[0, 0], [0, 1000.0]]), base or "EPSG:4326")
    if base:
        bearing, distance = np.degrees(np.arctan2(*(end - start))), np.hypot(*(end - start))
    else:
        bearing, _, distance = Geod(ellps="WGS84").inv(*start, *end)
    assert (bearing, distance) == (pytest.approx(-30, abs=1e-6), pytest.approx(1001, abs=EXACT))


@pytest.mark.parametrize("count", [2, 4])
@pytest.mark.parametrize(
    ("known", "message"),
    [
        ({"BASE_CRS": UTM.base, "FIXED_ROTATION": -31}, "give a rotation of 31.00000°"),
        ({"BASE_CRS": UTM.base, "FIXED_SCALE": 1 / 0.99975}, "give a scale of 0.9997500"),
        ({"FIXED_ROTATION": 31}, "from a grid's north"),
    ],
)
def test_a_fixed_value_that_the_points_contradict_is_the_first_warning(known, message, count):
    assert message in calibrate(marks=CORNERS[:count] / 10, **known).log.warnings[0]


def test_right_fixed_values_are_not_blamed_for_noise_or_a_blunder():
    """Simulated: 2 cm of noise, and a corner that is 1 m off."""
    known = {"BASE_CRS": UTM.base, "FIXED_ROTATION": 31, "FIXED_SCALE": 0.99975}
    noise, blunder = np.random.default_rng(1).normal(0, 0.02, (4, 3)), np.diag([1.0, 0, 0, 0])[:, :3]
    for errors in (noise, noise + blunder):
        assert "holds it at" not in calibrate(marks=CORNERS / 10, noise=errors, **known).warnings


def test_check_points_leave_the_north_of_a_fixed_rotation_at_the_origin():
    """True north at the middle of two control points, 2 km apart, is not that of the first."""
    site, marks = Site(), np.array([0, 2000 + 0j])
    known = {"crs": "EPSG:4326", "FIXED_ROTATION": site.turn, "FIXED_SCALE": 1}
    assert "make the others check points" in calibrate(site, marks, **known).warnings
    checked = calibrate(site, marks, CHECK_POINTS="id = 'P1'", **known)
    assert plan_misses(by_pyproj(checked["CRS"], site.grid(marks)), site.gnss(marks)).max() < 0.001


@pytest.mark.slow
def test_an_output_keeps_a_derived_crs_or_warns(tmp_path):
    fit, gnss = calibrate(BASE_CRS=UTM.base), point_layer(UTM.datum, UTM.gnss(OTHERS))
    inverse = {"TRANSFORMATION": fit["OUTPUT"], "INVERSE": True}
    for name, message in (("a.shp", "holds no CRS"), ("a.geojson", "cannot store this CRS")):
        assert message in run("applytransformation", INPUT=gnss, OUTPUT=tmp_path / name, **inverse).warnings
    image = write_raster(tmp_path / "a.tif", np.ones((20, 20)), (9.89, 0.001, 0, 36.81, 0, -0.001), UTM.datum)
    output = run("applytoraster", INPUT=image, OUTPUT=tmp_path / "b.tif", **inverse)["OUTPUT"]
    drawing = point_layer("", UTM.grid(OTHERS))
    drawing.setCrs(q.QgsRasterLayer(output).crs())
    found = coordinates(run("native:reprojectlayer", INPUT=drawing, TARGET_CRS=UTM.datum)["OUTPUT"])
    assert plan_misses(found, UTM.gnss(OTHERS)).max() < EXACT


@pytest.mark.parametrize(
    ("options", "meaning"),
    [
        ({}, "an azimuth of 347.50000° (386.11111 grad), clockwise from true north."),
        ({"ANGLE_UNIT": 1}, "an azimuth of 348.75000° (387.50000 grad), clockwise from true north."),
        ({"BASE_CRS": "EPSG:32632"}, "a bearing of 347.50000° (386.11111 grad), clockwise from the grid"),
    ],
)
def test_a_bearing_typed_as_the_rotation_of_one_pair_is_the_first_warning(options, meaning, tmp_path):
    """The azimuth is a full circle less the rotation: see `test_the_signs_of_the_fixed_values`."""
    pair = paired(point_layer("", [[0, 0]]), point_layer("EPSG:4326", [[9.9, 36.8]]))
    known = {"FIXED_ROTATION": 12.5, "FIXED_SCALE": 1, "REPORT": tmp_path / "report.html"}
    fit = run("calibratesite", **pair, **known, **options)
    assert meaning in fit.log.warnings[0] and "Nothing in the fit checks it" in fit.log.warnings[0]
    assert meaning in fit.report.split("<li>")[1]


def test_a_rotation_that_the_points_confirm_is_only_a_note():
    fit = calibrate(BASE_CRS=UTM.base, FIXED_ROTATION=31)
    assert not fit.warnings and any("a bearing of 329.00000°" in note for note in fit.log.infos)


def test_only_another_crs_than_the_sites_own_gets_a_note():
    site, gnss = point_layer("", [[0, 0]]), point_layer("EPSG:4326", [[9.9, 36.8]])
    own = q.QgsCoordinateReferenceSystem(run("calibratesite", **paired(site, gnss))["CRS"])
    for crs, has_note in ((own, False), (q.QgsCoordinateReferenceSystem("EPSG:32632"), True)):
        site.setCrs(crs)
        notes = run("calibratesite", **paired(site, gnss)).log.infos
        assert any("whatever their CRS" in note for note in notes) is has_note


def test_a_rotation_of_zero_is_a_value():
    fit = calibrate(Site(turn=0.01), MARKS, crs="EPSG:4326", FIXED_ROTATION=0)
    assert fit["ROTATION"] == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"BASE_CRS": "EPSG:4326"}, "ordinary projected CRS"),
        ({"BASE_CRS": "EPSG:22300"}, "no formulas"),
        ({"BASE_CRS": "EPSG:5514"}, "only on its own datum"),
        ({"BASE_CRS": "EPSG:32647"}, "outside the domain"),
        ({"FIXED_SCALE": 0}, "greater than 0"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(q.QgsProcessingException, match=message):
        calibrate(Derived(latitude=5), **options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"FIXED_ROTATION": 3, "FIXED_SCALE": 250}, "Do not give it in ppm"),
        ({"FIXED_ROTATION": 3}, "One point gives no scale"),
        ({"FIXED_SCALE": 1.0001}, "One point gives no rotation"),
        ({"BASE_CRS": "EPSG:32632"}, "those of the base CRS are assumed"),
        ({"BASE_CRS": "EPSG:32634"}, "far outside the area of use"),
    ],
)
def test_warnings_with_one_pair(options, message):
    assert message in calibrate(marks=CORNERS[:1], **options).warnings


def test_a_state_plane_zone_is_suggested_in_noise_and_instead_of_a_wrong_base():
    """Simulated: eight marks 25 km across, with 5 mm of noise."""
    site = Derived("EPSG:2232", "EPSG:4269", -105.0, 39.9, 0.3, 0.99971, US_FOOT, US_FOOT)
    marks = np.append(6.5 * MARKS, 3000 - 9000j)
    noise = np.random.default_rng(1).normal(0, 0.005 / US_FOOT, (8, 3))
    for options in ({}, {"BASE_CRS": "EPSG:26913"}):
        assert "With NAD83 / Colorado Central" in calibrate(site, marks, noise=noise, **options).warnings
    based = calibrate(site, marks, noise=noise, BASE_CRS=site.base)
    assert "seems to derive" not in based.warnings
    assert based["RMS"] < 0.005 * 2**0.5


def test_excluded_heights_count_as_absent():
    site = Site()
    wrong, absent = site.gnss(MARKS), site.gnss(MARKS)
    wrong[:, 2] += 900
    fit = calibrate(site, MARKS, wrong, "EPSG:4326", EXCLUDE_HEIGHT="true")
    assert fit["SCALE"] == pytest.approx(
        calibrate(site, MARKS, absent[:, :2], "EPSG:4326")["SCALE"], abs=1e-12
    )


def test_a_derived_crs_is_saved_under_its_name_with_its_heights():
    fit = calibrate(BASE_CRS="EPSG:32632", NAME="Carrière", SAVE_CRS=True)
    registry = q.QgsApplication.coordinateReferenceSystemRegistry()
    (entry,) = (entry for entry in registry.userCrsList() if entry.name == "Carrière")
    registry.removeUserCrs(entry.id)
    assert plan_misses(by_pyproj(entry.wkt, UTM.grid(OTHERS)), UTM.gnss(OTHERS)).max() < EXACT
    drawing = point_layer(f"WKT:{fit['CRS']}", UTM.grid(OTHERS))
    found = coordinates(run("reproject", INPUT=drawing, TARGET_CRS="EPSG:4979")["OUTPUT"])
    assert found[:, 2] == pytest.approx(UTM.gnss(OTHERS)[:, 2], abs=EXACT)


@pytest.mark.slow
def test_the_workbench_suggests_a_base_and_takes_it(project):
    site = Derived(rotation=0)
    with closing(Desk(project)) as desk:
        desk.open(
            point_layer("", site.grid(CORNERS), "marks"), point_layer(site.datum, site.gnss(CORNERS), "gnss")
        )
        desk.dock.models.buttons[1].click()
        assert desk.fit.rms > 0.1
        assert any("(EPSG:32632)" in warning for warning in desk.workbench.fit.warnings)
        editors = desk.dock.options.editors
        editors["BASE_CRS"].widget.setCrs(crs_of("EPSG:32632"))
        editors["FIXED_ROTATION"].widget.setValue(0)
        editors["FIXED_SCALE"].widget.setValue(site.scale)
        desk.dock.models.buttons[0].click()  # the ground scale, which the fixed scale overrides
        assert desk.fit.rms < EXACT
        assert desk.fit.model.fitted(desk.fit.solution.weights)[:3] == ["x", "y", "shift"]
        setup = Setup.loads(desk.workbench.setup.dumps())
        again = run("calibratesite", **algorithm_parameters(setup, desk.workbench.computation.layer_points))
        assert (
            Path(again["OUTPUT"]).read_text(encoding="utf-8")
            == desk.workbench.fit.transformation_file().dumps()
        )


@pytest.mark.parametrize("change", [{"crs": "PROJCRS["}, {"scale": 0}, {"convergence": None}])
def test_a_damaged_base_is_refused(change, tmp_path):
    document = json.loads(STORED.read_text(encoding="utf-8"))
    document["base"].update(change)
    (tmp_path / "site.json").write_text(json.dumps(document), encoding="utf-8")
    with pytest.raises(q.QgsProcessingException, match="damaged"):
        applied(tmp_path / "site.json", DENVER.grid(OTHERS))


def test_a_stored_site_of_version_3():
    """It was fitted on the corners of the simulated site in Denver, with its base."""
    found = applied(STORED, DENVER.grid(OTHERS))
    assert plan_misses(found, DENVER.gnss(OTHERS)).max() < EXACT
    assert found[:, 2] == pytest.approx(DENVER.gnss(OTHERS)[:, 2], abs=EXACT)
