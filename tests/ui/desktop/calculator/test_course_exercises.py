"""The exercises of chapters 5 and 6 of the course, in the calculator.

Values are printed in the course, computed with PROJ and GeographicLib, or follow from the closed form given.
"""

import math

import pytest
from pyproj import Geod, Transformer

from canevas.ui.desktop.calculator.state.formats import Format
from support.calculator import enter, numbers

NORD, SUD, UTM, CARTHAGE = "EPSG:22391", "EPSG:22392", "EPSG:22332", "EPSG:4223"
POINT_A = "φ = 40.9193 gr, λ = 11.9656 gr"
A, E2 = 6378249.2, 0.0068034877
CLARKE = Geod(a=A, b=6356515)
GRAD = math.pi / 200


def near(value, tolerance):
    return pytest.approx(value, abs=tolerance, rel=0)


def test_exercise_5_1(calculator):
    answer = calculator.type(POINT_A, CARTHAGE)
    assert answer.grid.code == NORD
    assert calculator.copied(NORD) == "577510.130\t392121.672"
    assert numbers(answer.scale)["Grid convergence"] == near(0.5675654, 1e-6)
    line = numbers(calculator.sight(azimuth="55.7631", distance="5421,32"))
    assert (line["Easting"], line["Northing"]) == near((581642.2444, 395628.9051), 1e-3)
    assert line["Grid bearing"] == near(55.195840, 1e-6)
    assert line["Arc-to-chord correction"] == 3.05
    assert line["Grid distance"] == near(
        math.dist((577510.1296, 392121.6718), (581642.2444, 395628.9051)), 1e-3
    )


@pytest.mark.parametrize(("latitude", "scale"), [(42.5, 1.000400973), (37.5, 1.000386086)])
def test_the_scale_at_the_edges_of_lambert_nord(calculator, latitude, scale):
    answer = calculator.type(f"φ = {latitude} gr λ = 11 gr", NORD)
    assert numbers(answer.scale)["Scale factor"] == scale


def test_the_intermediate_values_of_lambert_lead_to_the_coordinates(calculator):
    values = numbers(calculator.type(POINT_A, NORD).intermediate)
    phi, e = 40.9193 * GRAD, math.sqrt(E2)
    w = math.sqrt(1 - E2 * math.sin(phi) ** 2)
    isometric = math.log(math.tan(math.pi / 4 + phi / 2)) - e * math.atanh(e * math.sin(phi))
    assert values["Isometric latitude, L"] == near(isometric, 1e-9)
    assert values["Prime vertical radius, N"] == near(A / w, 1e-3)
    assert values["Meridian radius, ρ"] == near(A * (1 - E2) / w**3, 1e-3)
    assert values["Meridian arc, β"] == near(CLARKE.inv(0, 0, 0, 40.9193 * 0.9)[2], 1e-3)
    assert values["Cone constant, n"] == near(math.sin(40 * GRAD), 1e-9)
    r0, r = values["Radius of the origin's parallel, R₀"], values["Radius of the parallel, R"]
    assert r0 == near(A / math.sqrt(1 - E2 * math.sin(40 * GRAD) ** 2) / math.tan(40 * GRAD), 1e-3)
    k, omega = values["Scale factor of the grid, k"], values["Polar angle, Ω"] * GRAD
    assert 500000 + k * r * math.sin(omega) == near(577510.1296, 1e-3)
    assert 300000 + k * (r0 - r * math.cos(omega)) == near(392121.6718, 1e-3)


def test_exercise_5_2(calculator):
    scale = numbers(calculator.type("X=497286.31 Y=491350 Z=1000", NORD).scale)
    assert scale["Linear distortion"] == near(80, 0.5)
    enter(calculator.sections.second.text, "X=502713.69 Y=491350 Z=1200")
    line = numbers(calculator.model.answer.line)
    radius = 6378000
    chord = 2 * radius * math.sin(5427.380 / (1 + 8e-5) / (2 * radius))
    slope = math.sqrt(chord**2 * (1 + 1000 / radius) * (1 + 1200 / radius) + 200**2)
    assert line["Grid distance"] == 5427.380
    assert line["Slope distance"] == near(slope, 0.005)


def test_problem_5_1(calculator):
    calculator.type("φ = 41.44903 gr λ = 10.72453 gr h = 235.07", NORD)
    section = calculator.sight(
        azimuth="89.68499",
        distance="20 130.858",
        end_height="507.75",
        astronomic_longitude="10.72574",
        earth_radius="6378000",
    )
    line = numbers(section)
    assert line["Ellipsoid distance"] == 20127.847
    assert line["Geodetic azimuth"] == 89.684257
    assert line["Slope distance"] == 20130.858


def test_problem_5_2(calculator):
    calculator.type("363044.79 407020.09 1319.79", SUD)
    calculator.model.change(angles=Format.GRADS)
    given = {"azimuth": "297.56225", "distance": "16483.873", "end_height": "1025.34"}
    line = numbers(calculator.sight(**given, earth_radius="6378000"))
    assert line["Ellipsoid distance"] == 16478.218
    assert line["Arc-to-chord correction"] == -13.75
    assert line["Grid bearing"] == near(298.468150, 1e-6)
    assert (line["Easting"], line["Northing"]) == near((346575.229, 406623.719), 1.1e-3)
    latitude, longitude = Transformer.from_crs(SUD, CARTHAGE).transform(346575.229, 406623.719)
    assert (line["Latitude"], line["Longitude"]) == near((latitude / 0.9, longitude / 0.9), 3e-8)


def test_exercise_6_1(calculator):
    values = numbers(calculator.type("φ = 40 gr λ = 11.23546 gr", UTM).intermediate)
    second = E2 / (1 - E2)
    assert values["e′²"] == near(second, 2e-10)
    assert values["η²"] == near(second * math.cos(40 * GRAD) ** 2, 2e-10)
    assert values["t²"] == near(5 - 2 * math.sqrt(5), 1e-10)  # tan² 36°
    assert values["From the central meridian, λ − λ₀"] == 1.23546


def test_problem_6_1(calculator):
    calculator.type(POINT_A, UTM)
    assert calculator.values(UTM) == near([657770.34, 4076891.20], 5e-3)
    calculator.type("657770.34 4076891.20")
    enter(calculator.sections.second.text, "660531.74 4076942.76")
    enter(calculator.sections.height_field, "1000")
    calculator.model.change(angles=Format.DEGREES)
    line = numbers(calculator.model.answer.line)
    to_carthage = Transformer.from_crs(UTM, CARTHAGE, always_xy=True).transform
    azimuth, back, distance = CLARKE.inv(
        *to_carthage(657770.34, 4076891.2), *to_carthage(660531.74, 4076942.76)
    )
    assert line["Grid distance"] == near(math.hypot(2761.4, 51.56), 1e-3)
    assert line["Grid bearing"] == near(math.degrees(math.atan2(2761.4, 51.56)), 1e-6)
    assert line["Ellipsoid distance"] == near(distance, 1e-3)
    assert (line["Geodetic azimuth"], line["Back azimuth"]) == near((azimuth, back % 360), 1e-6)
    radius = A / math.sqrt(1 - E2 * math.sin(40.9193 * GRAD) ** 2)  # N, since the line runs east
    assert line["Ground distance at h = 1000 m"] == near(distance * (1 + 1000 / radius), 1e-3)


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"azimuth": "north"}, "not an angle"),
        ({"azimuth": "401"}, "not an angle"),
        ({"distance": "-5"}, "must be positive"),
        ({"distance": "far"}, "not a number"),
        ({"end_height": "200"}, "height difference"),
        ({"earth_radius": "6378"}, "in metres"),
    ],
)
def test_a_wrong_sight_gives_no_figures(calculator, wrong, words):
    calculator.type(POINT_A, NORD)
    line = calculator.sight(**{"azimuth": "10", "distance": "100", **wrong})
    assert not line.figures and words in line.warnings[0]
