"""The calculator's reading, its CRSs and its agreement with the algorithms. PROJ gives the other truths."""

import numpy as np
import pytest
from pyproj import Transformer
from qgis.core import QgsSettings
from qgis.PyQt.QtWidgets import QApplication

from canevas.ui.desktop.calculator.state.formats import Format
from support.calculator import enter, numbers
from support.networks import TO_GEOCENTRIC, through
from support.qgis import column, coordinates, crs_of, paired, point_layer, run
from support.vertical import reprojected

NORD, WGS84, UTM = "EPSG:22391", "EPSG:4326", "EPSG:32632"
TUNIS = "36°48'23.4\"N 10°10'53.4\"E"
READ_AS_TUNIS = "Latitude 36°48′23.40000″ N Longitude 10°10′53.40000″ E"


def choose(field, title):
    field.menu.aboutToShow.emit()
    next(action for action in field.menu.actions() if action.text() == title).trigger()


def test_a_pasted_coordinate_is_offered_in_lambert_as_reproject_gives_it(calculator):
    QApplication.clipboard().setText(TUNIS)
    calculator.dock.first.paste.click()
    assert calculator.reading == f"Read in degrees, assuming WGS 84 (EPSG:4326): {READ_AS_TUNIS}"
    assert calculator.model.shown_codes == [NORD, UTM, WGS84]
    row = calculator.row(NORD)
    assert "Lambert" in row.title.text()
    assert "Carthage to WGS 84" in row.remark.label.text() and "accuracy 14 m" in row.remark.label.text()
    expected = coordinates(reprojected(WGS84, NORD, [[10.1815, 36.8065]])["OUTPUT"])[0, :2]
    assert calculator.values(NORD) == pytest.approx(expected, abs=6e-4, rel=0)


@pytest.mark.parametrize(
    ("place", "first"),
    [
        ("33.88 10.1", "EPSG:22392"),
        ("48.86 2.29", "EPSG:2154"),
        ("51.5 -0.12", "EPSG:27700"),  # in the box of Lambert-93
        ("36.95 8.75", NORD),  # in the boxes of Algeria and Italy
        ("46.95 7.45", "EPSG:2056"),
        ("52.37 4.9", "EPSG:28992"),
        ("40.75 -73.98", "EPSG:2263"),
        ("-23.5 -46.6", "EPSG:31983"),
        ("-30 -20", "EPSG:32727"),  # at sea
        ("89 0", WGS84),
    ],
)
def test_the_suggestions_follow_the_place(calculator, place, first):
    assert calculator.type(place).rows[0].crs.code == first


def test_no_grid_of_a_neighbour_or_of_a_railway_is_suggested(calculator):
    calculator.type("51.5 -0.12")
    assert calculator.model.shown_codes == ["EPSG:27700", "EPSG:32630", WGS84]


@pytest.mark.parametrize(
    ("zone", "warns"), [("32N", False), ("32S", False), ("32 T", False), ("33N", True), ("32H", True)]
)
def test_a_typed_zone_that_is_not_that_of_the_crs_draws_a_warning(calculator, zone, warns):
    reading = calculator.type(f"{zone} 605393mE 4074058mN", UTM).first
    assert reading.point[1:3] == (605393, 4074058)
    assert any("UTM zone" in warning for warning in reading.warnings) == warns


def test_degrees_counted_from_paris_draw_a_warning(calculator):
    assert "Greenwich" in calculator.type("48°51'N 2°17'E", "EPSG:27572").first.warnings[0]
    assert not calculator.type("φ=54.2 gr λ=0.1 gr").first.warnings


@pytest.mark.parametrize(
    ("text", "expected"),
    [("40.7 74.0 W", (-74, 40.7)), ("40.7 S 74.0", (74, -40.7)), ("40 42 00 74 00 00 W 12", (-74, 40.7))],
)
def test_a_hemisphere_on_one_angle_alone_is_read(calculator, text, expected):
    reading = calculator.type(text).first
    assert reading.point[1:3] == pytest.approx(expected) and not reading.warnings


@pytest.mark.parametrize("text", ["P1 40.7 74.0 W", "40.7,74.0,W"])
def test_a_hemisphere_is_never_dropped_in_silence(calculator, text):
    reading = calculator.type(text).first
    assert reading.point.x == -74 or "“W”" in reading.warnings[0]


def test_the_order_is_shown_and_can_be_changed(calculator):
    calculator.type("10.1815, 36.8065")
    assert "Latitude 10°10′53.40000″ N" in calculator.reading
    assert "longitude first" in calculator.dock.first.rivals.text()
    calculator.dock.first.rivals.linkActivated.emit("0")
    assert "Longitude 10°10′53.40000″ E Latitude 36°48′23.40000″ N" in calculator.reading
    assert calculator.type("9, 35").first.point[1:3] == (9, 35)
    assert calculator.type("lat=35 lon=9").first.point[1:3] == (9, 35)  # its own words overrule the choice


def test_a_northing_that_comes_first_is_named_first(calculator):
    calculator.type("4074058.223 605393.138", UTM)
    assert calculator.reading.endswith("(EPSG:32632): Northing 4074058.223 Easting 605393.138")


@pytest.mark.parametrize(
    ("unit", "text", "words"),
    [
        ("Grads", "40.896111111 11.312777778", "Read in grads"),
        ("DD.MMSSs", "36.48234 10.10534", "Read in DD.MM"),
    ],
)
def test_the_unit_is_shown_and_can_be_changed(calculator, unit, text, words):
    calculator.type(text)
    assert calculator.reading.startswith("Read in degrees")
    choose(calculator.dock.first, unit)
    assert calculator.reading.startswith(words)
    assert calculator.model.answer.first.point.geodetic == pytest.approx((10.1815, 36.8065), abs=1e-8)


def test_grads_on_an_assumed_wgs84_draw_a_warning(calculator):
    assert "seldom" in calculator.type("40.9193 gr 11.9656 gr").first.warnings[0]
    assert not calculator.type("40.9193 gr 11.9656 gr", NORD).first.warnings
    assert "on Carthage (EPSG:4223)" in calculator.reading


def test_grid_coordinates_are_in_the_projects_crs_and_never_taken_for_angles(calculator, project):
    text = "512345.67 392121.67"  # also 51°23′45.67″ and 39°21′21.67″
    assert calculator.type(text).first.point is None and "choose their CRS" in calculator.reading
    project.setCrs(crs_of(NORD))
    assert calculator.type(text).first.point[1:3] == (512345.67, 392121.67)
    assert "assuming Carthage / Nord Tunisie" in calculator.reading
    project.setCrs(crs_of("EPSG:3857"))
    assert calculator.type("36.8065 10.1815").first.point.crs.code == WGS84


@pytest.mark.parametrize("text", ["", "Tunis", "<b>36</b>", "36°", "95 N 10 E", "nan nan", "1 " * 9000])
def test_what_is_no_coordinate_leaves_nothing_to_copy(calculator, text):
    calculator.model.keep([NORD])
    calculator.type(TUNIS)
    answer = calculator.type(text)
    assert not calculator.row(NORD).copy.isEnabled() and not calculator.row(NORD).values.text()
    assert not answer.scale.figures and bool(calculator.reading) == bool(text)


@pytest.mark.parametrize(
    ("code", "shown", "text", "expected"),
    [
        (WGS84, Format.DMS, TUNIS, "36°48′23.40000″ N\t10°10′53.40000″ E"),
        (WGS84, Format.DEGREES, "33°54′S 70°30′W", "-33.90000000\t-70.50000000"),
        (WGS84, Format.GRADS, "36°N 9°E", "40.00000000 gr\t10.00000000 gr"),
        ("EPSG:4807", Format.DEGREES, "φ=50 gr λ=1 gr", "45.00000000\t0.90000000"),
        ("EPSG:2263", Format.METRES, "984250 196850", "300000.000\t60000.000"),
        ("EPSG:22300", Format.CRS_UNIT, "X=300 Y=500", "300.000000\t500.000000"),
    ],
)
def test_formats(calculator, code, shown, text, expected):
    calculator.model.keep([code])
    calculator.model.choose_format(calculator.model.answer.rows[0].crs, shown)
    calculator.type(text, code)
    assert calculator.copied(code) == expected


def test_kept_crss_and_their_formats_outlast_the_dock(calculator):
    calculator.type(TUNIS)
    calculator.row(UTM).remove.click()
    row = calculator.row(WGS84)
    row.format.activated.emit(row.format.findText("grads"))
    calculator.open()
    calculator.type("45°N 9°E")
    assert calculator.model.shown_codes == [NORD, WGS84]
    assert calculator.copied(WGS84) == "50.00000000 gr\t10.00000000 gr"
    assert "far outside the area of use" in calculator.row(NORD).remark.label.text()


@pytest.mark.parametrize("stored", ["{", "[]", '{"codes": ["EPSG:0", 5], "formats": {}}', 7])
def test_a_damaged_setting_gives_the_suggestions(calculator, stored):
    QgsSettings().setValue("Canevas/calculator/crss", stored)
    calculator.open()
    assert calculator.type(TUNIS).rows[0].crs.code == NORD


def test_heights_and_factors_are_those_of_addcoordinates(calculator):
    geocentric, levelled = "EPSG:4978", "EPSG:9707"  # WGS 84 + EGM96 height
    calculator.model.keep([UTM, geocentric])
    answer = calculator.type("36.8065 10.1815 850", levelled)
    layer = run("addcoordinates", INPUT=point_layer(levelled, [[10.1815, 36.8065, 850]]), CRS=UTM)["OUTPUT"]
    (height,), (combined,) = column(layer, "height"), column(layer, "combined")
    assert 880 < height < 900  # EGM96 is about 40 m above the ellipsoid in Tunis
    assert numbers(answer.scale)[f"Combined factor at h = {height:.1f} m"] == round(combined, 9)
    expected = Transformer.from_crs("EPSG:4979", geocentric).transform(36.8065, 10.1815, height)
    assert calculator.values(geocentric) == pytest.approx(expected, abs=1e-3, rel=0)


def test_a_grid_that_is_not_conformal_gives_its_range(calculator):
    answer = calculator.type("60°N 10°E", "EPSG:3857")
    figures = numbers(answer.scale)
    w = np.sqrt(1 - 0.00669437999014 * 0.75)  # on the ellipsoid, k = a/(N·cos φ) and h = a/(ρ·cos φ)
    assert figures["Minimum scale factor, b"] == pytest.approx(2 * w, abs=1e-8)
    assert figures["Maximum scale factor, a"] == pytest.approx(2 * w**3 / (1 - 0.00669437999014), abs=1e-8)
    enter(calculator.sections.second.text, "60°N 11°E")
    assert "not conformal" in calculator.model.answer.line.warnings[0]


def test_a_line_between_two_datums_draws_a_warning(calculator, project):
    project.setCrs(crs_of(NORD))
    calculator.type(TUNIS)
    enter(calculator.sections.second.text, "36.81 10.19")
    assert not calculator.model.answer.line.warnings
    enter(calculator.sections.second.text, "525100 389400")
    assert "different operations" in calculator.model.answer.line.warnings[0]


@pytest.mark.slow
def test_each_point_goes_through_its_own_fit_and_has_its_own_warnings(calculator):
    def truth(points, shift):
        steps = f"+step +proj=helmert {shift} +step +inv +proj=cart +ellps=WGS84 +step +proj=utm +zone=32"
        return through(f"+proj=pipeline {TO_GEOCENTRIC} {steps} +ellps=WGS84", np.array(points, dtype=float))

    districts = {
        "West": ((480e3, 320e3), "+x=-250 +y=6 +z=431"),
        "East": ((520e3, 320e3), "+x=-260 +y=24 +z=429"),
    }
    pattern = 4e3 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [0, 0.3], [0.5, -0.2], [-0.4, 0.6]])
    calculator.model.keep([UTM])
    calculator.type("X=480000 Y=320000", NORD)
    for name, (centre, shift) in districts.items():
        measured = truth(pattern + centre, shift) + np.random.default_rng(0).normal(0, 0.002, pattern.shape)
        layers = paired(point_layer(NORD, pattern + centre), point_layer(UTM, measured))
        run("usetransformation", TRANSFORMATION=run("estimatedatum", **layers)["OUTPUT"], NAME=name)
    QApplication.processEvents()
    assert "“West”" in calculator.model.answer.rows[0].operation  # without being typed again
    assert "outside its area" in calculator.type("X=440000 Y=320000").rows[0].warnings[0]
    for name, (centre, shift) in districts.items():
        (row,) = calculator.type("X={} Y={}".format(*centre)).rows
        assert calculator.values(UTM) == pytest.approx(truth([centre], shift)[0, :2], abs=0.01, rel=0)
        assert row.operation.count("fit") == 1 and f"“{name}”" in row.operation and " mm" in row.operation
        assert not row.warnings


def test_a_site_has_its_calibrated_heights(calculator, project):
    local = np.array(
        [[1000, 5000, 10], [1400, 5050, 14], [1350, 5400, 11], [950, 5350, 18], [1200, 5200, 12.0]]
    )
    tmerc = "+proj=tmerc +lon_0=10.2 +lat_0=36.8 +x_0=1000 +y_0=5000 +ellps=WGS84"
    gnss = through(f"+proj=pipeline +step +proj=affine +zoff=41 +step +inv {tmerc}", local)
    site = run("calibratesite", **paired(point_layer("", local), point_layer("EPSG:4979", gnss)))
    run("usetransformation", TRANSFORMATION=site["OUTPUT"], NAME="Quarry")
    project.setCrs(crs_of(site["CRS"]))
    row, *_ = calculator.type("lon={:.10f} lat={:.10f} h={:.3f}".format(*gnss[1]), "EPSG:4979").rows
    assert calculator.values(row.crs.code) == pytest.approx(local[1], abs=0.002, rel=0)
    assert "“Quarry”" in row.operation
