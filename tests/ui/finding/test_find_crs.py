"""Finding a CRS. pyproj gives every coordinate and every distance."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from canevas.ui.crs.finding.evidence import KnownPoints, Place
from canevas.ui.crs.finding.search import find_crs
from support.qgis import column, coordinates, layer, paired, point_layer, run
from support.unknown_crss import GEOD, error_of, group_of, random_survey, scattered, written

TUNIS, SFAX = (10.1, 36.7), (10.7, 34.7)


def positions(centre):
    return scattered(*centre, 2000, 8, np.random.default_rng(1))


def survey(code, centre=TUNIS, reading="as written", declared="", name="survey"):
    return point_layer(declared, np.transpose(written(code, *positions(centre), reading)), name)


def near(centre):
    return f"{centre[0] + 0.1},{centre[1] - 0.1} [EPSG:4326]"


def known(code, centre=TUNIS):
    return {"KNOWN": survey(code, centre, declared=code), "INPUT_ID": "id", "KNOWN_ID": "id"}


@pytest.mark.parametrize(
    ("code", "centre", "reading"),
    [
        ("EPSG:22391", TUNIS, "as written"),
        ("EPSG:22392", SFAX, "swapped"),
        ("EPSG:2154", (2.3, 48.8), "swapped"),
        ("EPSG:27572", (2.3, 48.8), "as written"),  # from Paris
        ("EPSG:5514", (15, 50), "as written"),  # Krovak
        ("EPSG:2263", (-73.9, 40.8), "as written"),  # in US survey feet
        ("EPSG:3460", (179.995, -16.8), "as written"),  # across 180°
    ],
)
def test_a_place_names_a_crs_that_has_one_datum(code, centre, reading):
    result = run("findcrs", INPUT=survey(code, centre, reading, declared="EPSG:3857"), NEAR=near(centre))
    assert (result["CRS"], result["READING"]) == (code, reading)
    assert ("assigning the CRS would misplace them" in result.warnings) == (reading != "as written")
    assert bool(result.warnings) == (reading != "as written")
    landed = coordinates(result["OUTPUT"])[0]
    assert GEOD.inv(*landed, *centre)[2] < 2000
    expected = GEOD.inv(*landed, centre[0] + 0.1, centre[1] - 0.1)[2]
    assert column(result["OUTPUT"], "distance")[0] == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("code", "reading"),
    [
        ("EPSG:22332", "as written"),
        ("EPSG:22391", "feet"),  # the two feet are metres apart
        ("EPSG:4223", "swapped, grads"),
        ("EPSG:4816", "degrees"),
        ("ESRI:54009", "as written"),
    ],
)
def test_what_a_place_cannot_tell_is_listed_first(code, reading):
    output = run("findcrs", INPUT=survey(code, TUNIS, reading), NEAR=near(TUNIS))["OUTPUT"]
    rows = zip(*(column(output, name) for name in ("crs", "reading", "group")))
    assert (code, reading) in [(crs, how) for crs, how, group in rows if group <= 2]


def test_a_place_claims_no_datum_and_says_how_far_apart_they_land():
    result = run("findcrs", INPUT=survey("EPSG:22332"), NEAR=near(TUNIS))
    assert result["CRS"] is None
    assert "Nothing decides" in result.warnings
    output = result["OUTPUT"]
    rows = [column(output, "crs").index(code) for code in ("EPSG:22332", "EPSG:32632")]
    assert list(column(output, "group")[rows]) == [1, 1]
    expected = np.hypot(*np.subtract(written("EPSG:22332", *TUNIS), written("EPSG:32632", *TUNIS)))
    assert GEOD.inv(*coordinates(output)[rows].ravel())[2] == pytest.approx(expected, abs=1)
    assert column(output, "spread")[0] >= expected > 400


@pytest.mark.parametrize("code", ["EPSG:22332", "EPSG:32632"])
@pytest.mark.parametrize("known_crs", ["EPSG:4326", "EPSG:22391"])
def test_known_points_tell_the_datum(code, known_crs):
    result = run("findcrs", INPUT=survey(code), **known(known_crs))
    assert (result["CRS"], result.warnings) == (code, "")
    # For UTM, pyproj takes another of Carthage's transformations than for latitudes, 1.2 m apart.
    assert column(result["OUTPUT"], "distance")[0] < (1.3 if code == "EPSG:22332" else 0.01)


def test_one_blunder_among_known_points_does_no_harm():
    points = np.transpose(written("EPSG:22332", *positions(TUNIS)))
    points[2] += 90e3
    assert run("findcrs", INPUT=point_layer("", points), **known("EPSG:4326"))["CRS"] == "EPSG:22332"


def test_known_points_refuse_a_datum_that_is_not_registered():
    points = np.transpose(written("EPSG:22391", *positions(TUNIS))) + 150
    result = run("findcrs", INPUT=point_layer("", points), **known("EPSG:4326"))
    assert result["CRS"] is None
    assert "No CRS fits well" in result.warnings


@pytest.mark.parametrize("code", ["EPSG:22332", "EPSG:32632"])
@pytest.mark.parametrize("count", [3, 8])
def test_known_points_without_ids_are_paired_by_position(code, count):
    points = point_layer("EPSG:4326", np.transpose(positions(TUNIS))[::-1][:count])
    result = run("findcrs", INPUT=survey(code, reading="swapped"), KNOWN=points, NEAR=near(TUNIS))
    assert (result["CRS"], result["READING"]) == (code, "swapped")


def test_known_points_that_are_other_points_are_only_a_place():
    random = np.random.default_rng(2)
    dense = point_layer("", np.transpose(written("EPSG:22332", *scattered(*TUNIS, 2000, 3000, random))))
    result = run("findcrs", INPUT=dense, KNOWN=known("EPSG:4326")["KNOWN"])
    assert result["CRS"] is None
    assert "could not be paired" in result.warnings
    assert "EPSG:22332" in column(result["OUTPUT"], "crs")


def test_a_crs_in_feet_does_not_hide_another_datum_read_in_feet():
    centre = -150, 64  # NAD27's Alaska Albers is in feet, and NAD83's in metres
    assert run("findcrs", INPUT=survey("EPSG:3338", centre, "us_feet"), NEAR=near(centre))["CRS"] is None


def test_known_points_do_not_name_an_old_datum_for_its_lack_of_a_transformation():
    centre = 116.4, 39.9  # Xian 1980 has none, and so lands with CGCS2000
    result = run("findcrs", INPUT=survey("EPSG:4548", centre), **known("EPSG:4326", centre))
    assert result["CRS"] == "EPSG:4548"


def test_a_country_cannot_tell_its_zones_apart():
    result = run("findcrs", INPUT=survey("EPSG:22391", (9.5, 36.2)), AREA="7.5,11.6,30.2,37.4")
    assert result["CRS"] is None
    assert {"EPSG:22391", "EPSG:22392"} <= set(column(result["OUTPUT"], "crs")[:3])


def test_polygons_and_a_place_in_another_crs():
    ring = "520000 370000, 524000 370000, 524000 375000, 520000 370000"
    parcel = layer("Polygon", "", [f"Polygon (({ring}))", None])
    place = "{},{} [EPSG:3857]".format(*written("EPSG:3857", *TUNIS))
    assert run("findcrs", INPUT=parcel, NEAR=place)["CRS"] == "EPSG:22391"


def test_the_mining_grid_which_proj_cannot_compute():
    # By the formulas of EPSG method 9816, E 302, N 598 is 38.97997 gr north, and 8.22437 gr east of Paris.
    place = f"{8.22437 * 0.9 + 2.33723},{38.97997 * 0.9}"
    output = run("findcrs", INPUT=point_layer("", [[302, 598]]), NEAR=place)["OUTPUT"]
    assert column(output, "crs")[0] == "EPSG:22300"
    assert column(output, "distance")[0] < 300  # the datum transformation


def test_a_site_grid_has_no_crs():
    result = run("findcrs", INPUT=point_layer("", [[1000, 5000], [1040, 5020]]), NEAR="-150,-40")
    assert result["CRS"] is None
    assert "Calibrate a site" in result.warnings


@pytest.mark.parametrize("place", [{"NEAR": "-8.1,39.7"}, {"AREA": "-9.5,-6.2,37,42.1"}])
def test_a_site_grid_near_the_origin_of_a_crs_is_not_taken_for_it(place):
    result = run("findcrs", INPUT=point_layer("", [[1000, 5000], [1040, 5020]]), **place)
    assert "EPSG:3763" in column(result["OUTPUT"], "crs")  # Portugal's grid starts at its centre
    assert result["CRS"] is None
    assert "may be in a site grid" in result.warnings


def test_a_site_grid_with_a_round_origin_is_not_taken_for_a_swapped_crs():
    result = run("findcrs", INPUT=point_layer("", [[50000, 100000], [50040, 100020]]), NEAR="8.7,47.4")
    assert "EPSG:21780" in column(result["OUTPUT"], "crs")
    assert result["CRS"] is None


def test_a_named_crs_comes_with_the_datums_that_land_with_it():
    centre = 9, 50
    x, y = written("EPSG:25832", *positions(centre))
    verdict = find_crs(x, y, KnownPoints(*positions(centre))).verdict
    assert "cannot be ruled out" in verdict
    assert "ETRS89 / UTM zone 32N" in verdict


def test_known_points_name_a_crs_near_its_origin():
    centre = -8.1, 39.7
    assert (
        run("findcrs", INPUT=survey("EPSG:3763", centre), **known("EPSG:4326", centre))["CRS"] == "EPSG:3763"
    )


@pytest.mark.parametrize("count", [1, 2])
def test_a_few_rough_points_that_fall_near_another_datum_do_not_name_it(count):
    # NTF (Paris) and ATF (Paris) land about 55 m apart. These points are nearer to the wrong one.
    true = np.array(positions((2, 47)))[:, :count]
    x, y = written("EPSG:4807", *true)
    wrong = np.array([0.9 * x + 2.33722917, 0.9 * y])
    assert find_crs(x, y, KnownPoints(*(wrong + 0.28 * (true - wrong)))).best is None


def test_the_most_precise_of_several_places_is_used():
    places = {"NEAR": near(SFAX), "AREA": "7.5,11.6,30.2,37.4"}
    assert run("findcrs", INPUT=survey("EPSG:22392", SFAX), **places)["CRS"] == "EPSG:22392"


@pytest.mark.slow
def test_a_large_country_as_the_area():
    output = run("findcrs", INPUT=survey("EPSG:31983", (-46.6, -23.5)), AREA="-74,-34,-34,5.3")["OUTPUT"]
    assert "EPSG:31983" in column(output, "crs")


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        (dict, "Say where the data lies"),
        (lambda: {"NEAR": "500000,300000"}, "outside the domain of WGS 84"),
        (lambda: {"AREA": "-180,180,-90,90"}, "over 12000 km across"),
        (lambda: {"NEAR": "36.7,10.1", "AREA": "7.5,11.6,30.2,37.4"}, "in different places"),
        (lambda: {"NEAR": "10,36", "RADIUS": 5000}, "limited to 1000 km"),
        (lambda: {**known("EPSG:4326"), "KNOWN_ID": None}, "give both"),
        (lambda: {"KNOWN": survey("EPSG:22391")}, "has no CRS"),
        (lambda: {"NEAR": "10,36", "INPUT": layer("Point", "", [None])}, "has a position"),
    ],
)
def test_bad_input_gets_its_remedy(parameters, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("findcrs", **{"INPUT": survey("EPSG:22391"), **parameters()})


@pytest.mark.parametrize("algorithm", ["estimatedatum", "estimateplane"])
@pytest.mark.parametrize("centre", [SFAX, TUNIS])
def test_a_fit_names_lambert_sud_declared_as_lambert_nord(algorithm, centre):
    old = survey("EPSG:22392", centre, declared="EPSG:22391", name="old")
    result = run(algorithm, **paired(old, survey("EPSG:32632", centre, declared="EPSG:32632")))
    assert "“old” is in Carthage / Sud Tunisie (EPSG:22392)" in result.log.warnings[0]
    assert "Another possible cause" not in result.warnings


def test_a_fit_names_another_datum_and_a_reading():
    old = survey("EPSG:22332", TUNIS, "swapped", declared="EPSG:32633", name="old")
    with pytest.raises(QgsProcessingException, match=r"\(EPSG:22332\), with swapped axes"):
        run("estimatedatum", **paired(old, survey("EPSG:4326", declared="EPSG:4326")))


@pytest.mark.slow
def test_crss_drawn_at_random():
    surveys = [random_survey(seed) for seed in range(20)]
    rankings = [find_crs(each.x, each.y, Place(*each.place)) for each in surveys]
    assert sum(group_of(*pair) in (1, 2) for pair in zip(rankings, surveys)) >= 19
    named = [(ranking.best, each) for ranking, each in zip(rankings, surveys) if ranking.best]
    assert max(error_of(best.code, best.reading.key, each) for best, each in named) < 5


def test_a_crs_named_from_known_points_meets_them_or_says_by_how_much_it_misses():
    """In Thuringia, PROJ takes operations 136 m apart for an old zone and for its datum alone."""
    longitude, latitude = scattered(10.85, 51.38, 2000, 3, np.random.default_rng(1))
    ranking = find_crs(*written("EPSG:5664", longitude, latitude), KnownPoints(longitude, latitude))
    placed = written(ranking.best.code, longitude, latitude, ranking.best.reading.key)
    assert np.hypot(*np.subtract(placed, written("EPSG:5664", longitude, latitude))).max() < 3

    longitude, latitude = positions(SFAX)
    x, y = written("EPSG:22392", longitude, latitude)
    assert "lie 20" in find_crs(x + 20.2, y, KnownPoints(longitude, latitude)).verdict
