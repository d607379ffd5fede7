"""canevas:pairpoints on simulated parcels, whose true pairs are known by construction."""

import numpy as np
import pytest
import qgis.core as q
from numpy.testing import assert_allclose
from pyproj import Transformer

from canevas.ui.layers.snapshot import Snapshot
from canevas.ui.listener import Listener
from canevas.ui.pairing.candidates import read_candidates
from support.pairing import irregular, noise, xy
from support.qgis import TEMPORARY, Log, column, coordinates, layer, paired, point_layer, run

SIDE = 12
SIMILARITY, AFFINE = 0, 2
ORIGIN = 520_000 + 380_000j  # near Tunis, in Lambert Nord
CORNERS = irregular(np.random.default_rng(1), SIDE**2)
REGULAR = (20 * np.arange(SIDE)[:, None] + 30j * np.arange(SIDE)).ravel()
MARKS = [14, 17, 31, 40, 56, 66, 75, 88, 101, 116]
NAMES = [str(1001 + row) for row in range(len(MARKS))]


def parcels(corners, crs=""):
    mesh = corners.reshape(SIDE, SIDE)
    rings = [
        [mesh[i, j], mesh[i + 1, j], mesh[i + 1, j + 1], mesh[i, j + 1], mesh[i, j]]
        for i in range(SIDE - 1)
        for j in range(SIDE - 1)
    ]
    shapes = [f"Polygon (({', '.join(f'{z.real} {z.imag}' for z in ring)}))" for ring in rings]
    return layer("Polygon", crs, shapes, "parcels", lot=[f"L{row}" for row in range(len(rings))])


def survey(marks, crs="EPSG:22391", **columns):
    grid = xy(ORIGIN + marks + 0.01 * noise(np.random.default_rng(2), len(marks)))
    points = np.column_stack(Transformer.from_crs(22391, crs, always_xy=True).transform(*grid.T))
    return point_layer(crs, points, "gnss", id=NAMES[: len(marks)], **columns)


def pair(source, target, **more):
    return run("pairpoints", SOURCE=source, TARGET=target, TARGET_ID="id", TARGET_POINTS=TEMPORARY, **more)


def surveyed_corners(results):
    """The source points, in the order of the survey."""
    return coordinates(results["SOURCE_POINTS"])[np.argsort(column(results["SOURCE_POINTS"], "target_id"))]


def fit(results, algorithm="estimateplane", **more):
    return run(algorithm, **paired(results["SOURCE_POINTS"], results["TARGET_POINTS"]), **more)


def test_a_shared_corner_counts_once_and_is_named_after_its_first_parcel():
    corners = read_candidates(Snapshot(parcels(CORNERS)), "lot", Listener())
    assert len(corners.ids) == SIDE**2
    assert corners.ids[:6] == ["L0/0", "L0/1", "L0/2", "L0/3", "L1/2", "L1/3"]
    assert read_candidates(Snapshot(parcels(CORNERS)), "", Listener()).ids[:2] == ["#1/0", "#1/1"]


def test_repeated_and_missing_names_become_unique_and_missing_positions_are_named():
    shapes = [*(f"Point ({row} 0)" for row in range(4)), None]
    listener = Listener()
    points = layer("Point", "", shapes, id=["B", "b", "B (2)", None, "C"])
    assert read_candidates(Snapshot(points), "id", listener).ids == ["B", "b (3)", "B (2)", "#4"]
    assert "feature ids 5" in listener.warnings[0]


@pytest.mark.parametrize("crs", ["EPSG:22391", "EPSG:4326", "EPSG:3857"])
def test_parcels_drawn_far_from_their_place_are_paired(crs):
    plan = ORIGIN + CORNERS + (120 - 160j)
    results = pair(parcels(plan, "EPSG:22391"), survey(CORNERS[MARKS], crs))
    assert results["PAIRS"] == len(MARKS)
    assert_allclose(surveyed_corners(results), xy(plan[MARKS]), rtol=0, atol=1e-6)
    assert results["SOURCE_POINTS"].fields().names() == ["id", "source_id", "target_id"]
    assert results["TARGET_POINTS"].crs().authid() == crs
    assert column(results["SOURCE_POINTS"], "id") == column(results["TARGET_POINTS"], "id")
    assert any("When they were paired, they lay 200." in note for note in results.log.infos)
    assert not results.warnings


def test_a_moved_mark_is_paired_and_the_fit_rejects_it():
    marks = CORNERS[MARKS]
    marks[3] += 0.4
    results = pair(parcels(ORIGIN + CORNERS + 30, "EPSG:22391"), survey(marks))
    assert results["PAIRS"] == len(MARKS)
    assert "= 1004. A mark may have moved" in results.warnings
    assert fit(results)["RMS"] > 0.05 > 0.02 > fit(results, OUTLIERS=1)["RMS"]


@pytest.mark.parametrize("is_source", [True, False])
def test_a_mirrored_drawing_in_feet_keeps_its_coordinates(is_source):
    drawn = np.column_stack([xy(CORNERS.conj() * np.exp(2j) / 0.3048), 50 + CORNERS.real / 20])
    results = pair(*(point_layer("", drawn, "drawing"), survey(CORNERS[MARKS]))[:: 1 if is_source else -1])
    assert_allclose(coordinates(results["SOURCE_POINTS" if is_source else "TARGET_POINTS"]), drawn[MARKS])
    assert "“drawing” is in feet" in results.warnings
    assert "Swap X and Y" in results.warnings
    with pytest.raises(q.QgsProcessingException, match="mirror image"):
        fit(results)


@pytest.mark.parametrize("is_mirrored", [False, True])
def test_a_fit_of_the_pairs_applies_to_the_drawing_in_feet_itself(is_mirrored, tmp_path):
    drawing = point_layer("", xy((CORNERS.conj() if is_mirrored else CORNERS) / 0.3048))
    file = tmp_path / "fit.json"
    fit(pair(drawing, survey(CORNERS[MARKS])), MODEL=AFFINE if is_mirrored else SIMILARITY, OUTPUT=file)
    moved = run("applytransformation", INPUT=drawing, TRANSFORMATION=file)["OUTPUT"]
    assert_allclose(coordinates(moved), xy(ORIGIN + CORNERS), rtol=0, atol=0.05)


def test_the_fields_of_points_are_kept_for_the_fit():
    gnss = survey(CORNERS[MARKS], sd=np.arange(10) / 100, code=list("abcdefghij"))
    results = pair(point_layer("", xy(CORNERS)), gnss, SOURCE_ID="id")
    assert column(results["TARGET_POINTS"], "id") == [f"P{row}" for row in MARKS]
    assert column(results["TARGET_POINTS"], "target_id") == NAMES
    assert_allclose(column(results["TARGET_POINTS"], "sd"), np.arange(10) / 100)
    assert column(results["TARGET_POINTS"], "code") == list("abcdefghij")


def test_identical_lots_are_refused_and_the_advice_can_be_followed():
    plan = ORIGIN + REGULAR + 25
    layers = parcels(plan, "EPSG:22391"), survey(REGULAR[MARKS])
    with pytest.raises(q.QgsProcessingException, match=r"identical lots.*by hand.*Pairs given by hand"):
        pair(*layers)
    clicked = plan[MARKS[0]] + 0.7
    for seeds in ("L1/2 = 1001", f"{clicked.real},{clicked.imag} = 1001;"):
        results = pair(*layers, SOURCE_ID="lot", SEEDS=seeds)
        assert_allclose(surveyed_corners(results), xy(plan[MARKS]), rtol=0, atol=1e-6)


def test_a_short_maximum_distance_settles_identical_lots():
    results = pair(parcels(ORIGIN + REGULAR + 2, "EPSG:22391"), survey(REGULAR[MARKS]), MAX_DISTANCE=5)
    assert_allclose(surveyed_corners(results), xy(ORIGIN + REGULAR[MARKS] + 2), rtol=0, atol=1e-6)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"SEEDS": "1001"}, "is not a pair"),
        ({"SEEDS": "B7 = 1001"}, "“B7” .* does not single out a point of “parcels”"),
        ({"SEEDS": "0 0 = 1001"}, "does not single out"),
        ({"SEEDS": "#1/0 = 1001; #1/0 = 1002"}, "use the same point"),
        ({"SEEDS": "#1/0 = 1001"}, "Check the pairs given by hand"),
        ({"SIGMA": -1}, "greater than 0"),
        ({"MAX_DISTANCE": 0}, "greater than 0"),
        ({"SOURCE": ORIGIN + 5000}, r"at least 4\.\d km apart"),
    ],
)
def test_bad_input_is_explained(parameters, message):
    parameters = dict(parameters)
    plan = parcels(parameters.pop("SOURCE", ORIGIN) + CORNERS, "EPSG:22391")
    with pytest.raises(q.QgsProcessingException, match=message):
        pair(plan, survey(CORNERS[MARKS]), **parameters)


def test_it_can_be_cancelled_during_the_search(tmp_path):
    class Impatient(Log):
        def isCanceled(self):
            return self.progress() > 30

    with pytest.raises(q.QgsProcessingException, match="Cancelled"):
        pair(parcels(CORNERS), survey(CORNERS[MARKS]), log=Impatient(), SOURCE_POINTS=tmp_path / "a.gpkg")
    assert not list(tmp_path.iterdir())


def test_geocentric_points_are_paired_into_files_that_a_datum_fit_reads(tmp_path):
    grid = xy(ORIGIN + CORNERS[MARKS])
    longitude, latitude = Transformer.from_crs(22391, 4326, always_xy=True).transform(*grid.T)
    geocentric = Transformer.from_crs(4979, 4978, always_xy=True).transform(longitude, latitude, [50] * 10)
    results = run(
        "pairpoints",
        SOURCE=parcels(ORIGIN + CORNERS + 15, "EPSG:22391"),
        TARGET=point_layer("EPSG:4978", np.column_stack(geocentric)),
        SOURCE_POINTS=tmp_path / "old.shp",
        TARGET_POINTS=tmp_path / "new.gpkg",
    )
    assert results["PAIRS"] == len(MARKS)
    assert fit(results, "estimatedatum")["RMS"] < 0.01


def test_a_drawing_in_feet_is_calibrated_in_its_own_unit():
    results = pair(parcels(CORNERS * 1j / 0.3048), survey(CORNERS[MARKS], "EPSG:4326"))
    assert "seem to be in feet" in fit(results, "calibratesite").warnings
    assert fit(results, "calibratesite", UNIT=1)["RMS"] < 0.02
