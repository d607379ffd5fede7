"""`adjustnetwork` on simulated surveys: what it reads, what it says, and what it writes."""

import numpy as np
import pytest
import qgis.core as q
from numpy.testing import assert_allclose

from canevas.ui.crs.vertical.qgis_compound import crs_from_codes
from canevas.ui.desktop.likely_network import likely_network
from canevas.ui.desktop.offers import offers
from canevas.ui.desktop.sample import make_sample
from support import SAMPLES
from support.egm96 import needs_published_egm96
from support.network_layers import LEGS, TRAVERSE, adjust, by_id, flat_book, marks
from support.qgis import column, coordinates, layer, opened, point_layer, run, saved, table
from support.simulated_sights import geocentric_sights, lattice

BRACED = [(a, b) for a in list(TRAVERSE)[1:-1] for b in TRAVERSE if a != b]


def assert_true_positions(results, names=("ST1", "ST2", "ST3")):
    found = by_id(results["OUTPUT"], "x", "y")
    assert_allclose([complex(*found[name]) for name in names], [TRAVERSE[name] for name in names], 0, 0.008)


def test_a_good_traverse_is_accepted_without_a_warning(tmp_path):
    results = adjust(marks(), flat_book(), REPORT=tmp_path / "report.html")
    assert_true_positions(results)
    assert (results.warnings, results["ACCEPTED"]) == ("", True)
    assert results["DEGREES_OF_FREEDOM"] == 20 - 2 * 3 - 5  # observations, coordinates and orientations
    assert results["SIGMA0_HEIGHT"] is None
    order = ["Accepted", "Misclosures before adjustment", "B – ST1 – ST2 – ST3 – E", "Computed by", "Annex"]
    assert sorted(order, key=results.report.index) == order


@pytest.mark.parametrize(
    ("crs", "origin", "unit"),
    [
        ("EPSG:2154", 655_000 + 7_105_000j, 1),
        ("EPSG:32632", 260e3 + 4e6j, 1),
        ("EPSG:2263", 1e6 + 2e5j, 1200 / 3937),
    ],
)
def test_sights_on_the_ellipsoid_come_back(crs, origin, unit):
    """At Dunkirk, at the edge of a UTM zone, and in feet; 1,200 m above a geoid that is 45 m high."""
    positions, pairs = lattice(3, 800 / unit)
    truth = np.column_stack([(origin + positions).real, (origin + positions).imag, 1200 + 15 * np.arange(9)])
    book = geocentric_sights(crs, truth[:, 0], truth[:, 1], truth[:, 2] + 45, pairs)
    book.update({name: np.degrees(book[name]) for name in ("direction", "zenith")})
    book.update(station=[f"P{a}" for a, _ in pairs], target=[f"P{b}" for _, b in pairs])
    results = adjust(point_layer(crs, truth[:2]), book, GEOID_HEIGHT=45)
    order = np.argsort(column(results["OUTPUT"], "id"))
    assert_allclose(coordinates(results["OUTPUT"])[order], truth, 0, 0.002)
    assert results["OUTPUT"].crs().authid() == crs


def test_text_cells_and_any_letter_case_give_the_same():
    book = flat_book()
    as_text = {
        "Station": [name.lower() for name in book["station"]],
        "TARGET": [f" {name} " for name in book["target"]],
        "Direction": [f"{int(v)}°{int(v * 60 % 60)}'{v * 3600 % 60:.6f}\"" for v in book["direction"]],
        "DISTANCE": [f"{value:.8f}".replace(".", ",") for value in book["distance"]],
    }
    assert_allclose(*(coordinates(adjust(marks(), each)["OUTPUT"]) for each in (book, as_text)), 0, 1e-6)


def test_a_numeric_id_matches_its_text_but_two_texts_stay_apart():
    book = {
        "station": ["007"] * 2,
        "target": ["1.1", "1.10"],
        "bearing": [0.0, 90.0],
        "distance": [10.0, 20.0],
    }
    results = adjust(layer("Point", "", ["Point (0 0)"], id=[7]), book)
    assert column(results["OUTPUT"], "id") == ["7", "1.1", "1.10"]
    assert_allclose(coordinates(results["OUTPUT"]), [[0, 0], [0, 10], [20, 0]], atol=1e-9)
    assert "nothing checks the observations" in results.warnings
    assert (results["SIGMA0"], results["ACCEPTED"]) == (None, False)


def test_the_shortened_fields_of_a_shapefile_are_read(tmp_path):
    sight = {"station": ["P0"], "target": ["N"], "bearing": [0.0], "slope": [10.0], "zenith": [90.0]}
    book = layer("Point", "", ["Point (0 0)"], **sight, station_height=[1.5], target_height=[2.0])
    results = adjust(point_layer("", [[0, 0, 100]]), saved(book, tmp_path / "book.shp"))
    assert_allclose(by_id(results["OUTPUT"], "z")["N"], 99.5)


def test_points_outside_the_control_are_only_approximations():
    rough = {**TRAVERSE, "ST2": TRAVERSE["ST2"] + 3}
    points = marks(["A", "B", "E", "F", "ST2"], rough, fixed=[1, 1, 1, 1, 0])
    assert_true_positions(adjust(points, flat_book(), CONTROL="fixed"))


def test_heights_have_their_own_control():
    points = point_layer("", [[0, 0, 10], [50, 0, 12.5]])
    book = {"station": ["P0", "P1"], "target": ["P1", "P0"], "level": [2.001, -1.999]}
    results = adjust(points, book, CONTROL_HEIGHT="id = 'P0'")
    assert_allclose(by_id(results["OUTPUT"], "z", "sd_z")["P1"], [12, 0.001], atol=1e-9)
    assert results["SIGMA0"] == results["SIGMA0_HEIGHT"] == pytest.approx(2**0.5)
    assert "heights of P1 are taken as control" in adjust(points, book, CONTROL="id = 'P0'").warnings


@pytest.mark.parametrize(("circle", "chosen", "meant"), [(400, 0, "in grads"), (360, 1, "in degrees")])
def test_angles_in_the_other_unit_are_refused(circle, chosen, meant):
    book = flat_book(circle=circle)
    book["direction"] = [(value - 20) % circle for value in book["direction"]]
    assert max(book["direction"]) < 360
    with pytest.raises(q.QgsProcessingException, match=meant):
        adjust(marks(), book, ANGLE_UNIT=chosen)


def test_a_gross_blunder_is_not_taken_for_the_other_unit():
    book = flat_book()
    book["direction"][4] = (book["direction"][4] + 100) % 360
    assert "angular misclosure" in adjust(marks(), book).warnings


def test_the_unit_that_a_row_states_prevails():
    book = flat_book(circle=400)
    book["direction"][:2] = [0.9 * value for value in book["direction"][:2]]
    results = adjust(marks(), {**book, "angle_unit": [None] * 2 + ["grads"] * 8})
    assert_true_positions(results)
    assert set(column(results["RESIDUALS"], "unit")) == {"gr", "m"}


def test_level_sights_in_the_other_unit_are_noticed_without_redundancy():
    book = {"station": ["B"], "target": ["N"], "bearing": [10.0], "slope": [50.0], "zenith": [100.4]}
    assert "seem to be in grads" in adjust(marks(), book).warnings
    assert "seem to be in" not in adjust(marks(), book, ANGLE_UNIT=1).warnings


@pytest.mark.parametrize(
    ("points", "changes", "options", "message"),
    [
        ({}, {"distance": ["12 m?"] * 10}, {}, "Row 1 .B → A.: “12 m.” in the field “distance”"),
        ({}, {"direction": [390.0] * 10}, {}, "more than a full circle.*in grads"),
        ({}, {"angle_unit": ["mils"] * 10}, {}, "Write degrees or grads"),
        ({}, {"station": None}, {}, "not a table of observations"),
        ({"id": list("WXYZ")}, {}, {}, "No control point is observed"),
        ({"id": list("ABBF")}, {}, {}, "repeated in “marks”: B"),
        ({"crs": "EPSG:4326"}, {}, {}, "projected"),
        ({}, {}, {"SIGMA_DIRECTION": 0}, "greater than 0"),
        ({}, {}, {"SIGMA_CENTRING": -1}, "cannot be negative"),
        ({}, {}, {"REFRACTION": 13}, "usually 0.13"),
    ],
)
def test_refusals(points, changes, options, message):
    book = {name: cells for name, cells in {**flat_book(), **changes}.items() if cells}
    with pytest.raises(q.QgsProcessingException, match=message):
        adjust(marks(**points), book, **options)


def test_too_many_sights_are_refused(monkeypatch):
    monkeypatch.setattr("canevas.ui.survey.network.table.MOST_SIGHTS", 9)
    with pytest.raises(q.QgsProcessingException, match="up to 9 sights"):
        adjust(marks(), flat_book())


def test_a_mistyped_id_is_named_and_the_rest_is_adjusted():
    book = flat_book([*LEGS, ("ST1", "ST3")])
    book["target"][-1], book["distance"][-1] = "TS3", None
    results = adjust(marks(), book)
    assert_true_positions(results)
    assert "“TS3” appears only once, and resembles “ST3”" in results.warnings
    assert "Not determined in plan: TS3. It has only a direction from ST1" in results.warnings
    assert np.isnan(by_id(results["OUTPUT"], "x")["TS3"])
    assert len(column(results["RESIDUALS"], "kind")) == 21


def test_an_open_traverse_is_not_accepted_but_a_side_shot_is():
    results = adjust(marks("AB"), flat_book(LEGS[:7]))
    assert results["DEGREES_OF_FREEDOM"] > 0  # each leg is measured both ways
    assert "Nothing checks some sights from the stations ST1, ST2" in results.warnings
    assert not results["ACCEPTED"]
    with_shot = adjust(marks(), flat_book([*LEGS, ("ST2", "N")], {**TRAVERSE, "N": 1400 + 5100j}))
    assert (with_shot.warnings, with_shot["ACCEPTED"]) == ("", True)


def test_a_row_without_a_measurement_is_named_and_blank_last_rows_are_ignored():
    ends = {"station": "B", "target": "N"}
    results = adjust(marks(), {name: [*cells, ends.get(name), None] for name, cells in flat_book().items()})
    assert results.warnings == "These rows hold no measurement: Row 11 (B → N)."


def test_swapped_axes_are_suggested_for_a_gross_misfit():
    swapped = {name: complex(place.imag, place.real) for name, place in TRAVERSE.items()}
    assert "X and Y are not swapped" in adjust(marks(positions=swapped), flat_book()).log.warnings[0]


@needs_published_egm96
def test_the_geoid_of_a_compound_crs_is_used():
    """EGM96 is about 40 m above the ellipsoid in northern Tunisia, which shortens 10 km by 63 mm."""
    points = point_layer("", [[500_000, 4_030_000, 0]])
    book = {"station": ["P0"], "target": ["N"], "bearing": [0.0], "distance": [10_000.0]}
    points.setCrs(q.QgsCoordinateReferenceSystem("EPSG:32632"))
    on_ellipsoid = by_id(adjust(points, book)["OUTPUT"], "y")["N"]
    points.setCrs(crs_from_codes("EPSG:32632+5773"))
    assert on_ellipsoid - by_id(adjust(points, book)["OUTPUT"], "y")["N"] == pytest.approx(0.063, abs=0.008)


def test_both_mirror_solutions_are_given_and_neither_is_chosen():
    book = flat_book()
    for station in ("B", "E"):
        for name, cell in zip(book, (station, "M", None, abs(TRAVERSE[station] - (1400 + 5300j)))):
            book[name].append(cell)
    results = adjust(marks(), book)
    assert "M has a mirror solution" in results.warnings
    assert "(1400.000, 5300.000)" in results.warnings
    assert np.isnan(by_id(results["OUTPUT"], "x")["M"])


@pytest.mark.parametrize(("kind", "blunder"), [("distance", 0.05), ("direction", 0.02)])
def test_a_blunder_is_named_and_can_be_rejected(kind, blunder):
    book, row = flat_book(BRACED, circle=400), BRACED.index(("ST1", "ST3"))
    book[kind][row] += blunder
    kept, rejected = (adjust(marks(), book, ANGLE_UNIT=1, OUTLIERS=each) for each in (0, 1))
    assert f"Outlier: {kind} ST1 → ST3 (row {row + 1} of the table)" in kept.warnings
    assert not kept["ACCEPTED"]
    (found,) = rejected["RESIDUALS"].getFeatures("outlier = 1")
    assert (found["station"], found["target"], found["kind"], found["used"]) == ("ST1", "ST3", kind, 0)
    assert found["residual"] == pytest.approx(-blunder, rel=0.15)
    assert_true_positions(rejected)
    assert column(kept["RESIDUALS"], "redundancy").sum() == pytest.approx(kept["DEGREES_OF_FREEDOM"])


def test_a_control_point_that_has_moved_is_named():
    points = marks(positions={**TRAVERSE, "E": TRAVERSE["E"] + 0.08})
    results, released = (adjust(points, flat_book(BRACED), OUTLIERS=each) for each in (0, 1))
    assert_true_positions(released, ["E"])
    assert "adjusted as a new point" in released.warnings
    assert (results["ACCEPTED"], released["ACCEPTED"]) == (False, True)
    assert "The control point E seems to have moved: the observations shift it by -" in results.warnings
    assert [point["id"] for point in results["OUTPUT"].getFeatures("moved = 1")] == ["E"]


def test_the_report_gives_the_angular_misclosure_of_a_wrong_angle(tmp_path):
    book = flat_book()
    book["direction"][4] += 0.1
    results = adjust(marks(), book, REPORT=tmp_path / "report.html", TITLE="<Job>")
    assert "has an angular misclosure of" in results.warnings
    assert all(text in results.report for text in ("Not accepted", "out of tolerance", "&lt;Job&gt;"))


def test_an_ellipse_has_its_stated_size_and_lies_across_a_sight_of_poor_bearing(tmp_path):
    """A polar point has σ = 100 m × 0.01° across its sight, and √χ²(2, 95 %) = 2.4477."""
    sight = {"station": ["B"], "target": ["N"], "bearing": [30.0], "distance": [100.0]}
    path = tmp_path / "ellipses.gpkg"
    results = adjust(marks(), {**sight, "sd_angle": [0.01], "sd_distance": [0.002]}, ELLIPSES=path)
    major, minor, bearing, scale = by_id(path, "semi_major", "semi_minor", "bearing", "scale")["N"]
    assert_allclose([major, minor, bearing], [2.4477 * np.radians(1), 2.4477 * 0.002, 120], 1e-4)
    outline = (coordinates(path) - by_id(results["OUTPUT"], "x", "y")["N"]) @ [1j, 1]
    tip = outline[np.abs(outline).argmax()]
    assert_allclose([abs(tip), np.angle(tip, deg=True) % 180], [scale * major, 120], 1e-6)
    ellipses = opened(path)
    assert f"magnified {scale:.0f} times" in ellipses.renderer().legendSymbolItems()[0].label()


@pytest.mark.slow
def test_the_sample_project_holds_the_traverse(tmp_path):
    project = q.QgsProject()
    assert project.read(str(make_sample(tmp_path / "sample")))
    (book,) = project.mapLayersByName("Traverse observations")
    parameters = likely_network(book, project)
    assert parameters["POINTS"].name() == "Traverse marks"
    assert run("adjustnetwork", **parameters)["ACCEPTED"]


def test_the_sample_traverse_is_offered_on_a_right_click_and_is_accepted(tmp_path):
    """Its true positions are those of scripts/simulate_traverse.py."""
    from simulate_traverse import STATIONS

    known = run("importpoints", INPUT=SAMPLES / "traverse_marks.csv", CRS="EPSG:32632")["OUTPUT"]
    book = run("importobservations", INPUT=SAMPLES / "traverse_book.csv", ANGLE_UNIT=1)["OUTPUT"]
    q.QgsProject.instance().addMapLayers([marks(), known, book, table(**flat_book())])
    for clicked in (book, known):
        (offer,) = (each for each in offers(clicked) if each.algorithm == "canevas:adjustnetwork")
        assert offer.parameters() == {
            "POINTS": known,
            "POINT_ID": "id",
            "OBSERVATIONS": book,
            "ANGLE_UNIT": 1,
        }
    results = run("adjustnetwork", **offer.parameters(), REPORT=tmp_path / "report.pdf")
    found = by_id(results["OUTPUT"], "x", "y", "z")
    assert_allclose([found[name] for name in STATIONS], list(STATIONS.values()), 0, 0.008)
    assert (results.warnings, results["ACCEPTED"]) == ("", True)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
