import json
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import Transformer
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsProcessingException, QgsRectangle
from qgis.PyQt.QtCore import QSize

from canevas.ui.styles.residuals import style_residuals
from support import SAMPLES
from support.networks import LAMBERT_NORD, TO_UTM, TO_WGS84, TRUTH, geocentric_pairs, lambert_points, through
from support.qgis import TEMPORARY, column, coordinates, layer, paired, point_layer, run
from support.reference import numbers, problem_7_1, rows

ALL = {"RESIDUALS": TEMPORARY, "REPORT": TEMPORARY}


def noisy(points, sigma=0.02):
    return points + np.random.default_rng(5).normal(0, sigma, points.shape)


@pytest.mark.parametrize("method", range(3))
def test_the_simulated_parameters_are_recovered(network, method):
    result = run("estimatedatum", **network, METHOD=method, **ALL)
    assert {name: result[name] for name in TRUTH} == pytest.approx(TRUTH, abs=2e-4)
    assert (result["POINTS"], result["RMS_CHECK"], result.warnings) == (30, None, "")
    assert run("estimatedatum", **network, METHOD=method, CONVENTION=1)["RZ"] == pytest.approx(
        -TRUTH["RZ"], abs=1e-5
    )


@pytest.mark.parametrize("crs", ["EPSG:4978", ""])
def test_problem_7_1_from_its_typed_tables(crs):
    first, second, new = (
        run("importpoints", INPUT=SAMPLES / f"problem_7_1_{name}.txt", CRS="EPSG:4978")["OUTPUT"]
        for name in ("s1", "s2", "new")
    )
    for imported in (first, second, new) if not crs else ():
        imported.setCrs(type(imported.crs())())
    fit = run("estimatedatum", **paired(first, second), **ALL)
    assert (fit["TX"], fit["SD_TX"], fit["SCALE_PPM"]) == pytest.approx((0.0502, 0.0319, -0.0032), abs=5e-5)
    moved = coordinates(run("applytransformation", INPUT=new, TRANSFORMATION=fit["OUTPUT"])["OUTPUT"])
    assert_allclose(moved[0], [4351694.7504, 1056274.7302, 4526994.5860], rtol=0, atol=1e-4)
    assert_allclose(through(fit["PIPELINE"], problem_7_1("new")), moved, rtol=0, atol=1e-5)


@pytest.mark.parametrize("heights", [(None, None), (0, 0), (None, 300), (150, None)])
def test_french_points_without_heights(heights):
    sides = np.hsplit(
        numbers(rows("network_fr_ntf_rgf93_46"), "ntf_l2e_e ntf_l2e_n l93_ntv2_e l93_ntv2_n"), 2
    )
    source, target = (
        point_layer(crs, side if height is None else np.column_stack([side, np.full(46, height)]))
        for crs, side, height in zip(("EPSG:27572", "EPSG:2154"), sides, heights)
    )
    fit = run("estimatedatum", **paired(source, target), **ALL)
    assert fit["RMS"] <= 1.48
    assert abs(fit["SCALE_PPM"]) < 10
    assert np.abs(through(fit["PIPELINE"], np.column_stack([sides[0], np.zeros(46)]))[:, 2]).max() < 10
    assert "Heights are undetermined" in fit.report
    assert np.isnan(column(fit["RESIDUALS"], "v_up")).all()
    assert json.loads(Path(fit["OUTPUT"]).read_text())["statistics"]["degrees_of_freedom"] in range(85, 89)


def test_points_without_a_height_serve_in_plan_alone():
    points = lambert_points()
    heights = [
        None if row % 3 == 0 else f"{height:.4f}".replace(".", ",") for row, height in enumerate(points[:, 2])
    ]
    layers = paired(
        point_layer("EPSG:22391", points[:, :2], h=heights),
        point_layer("EPSG:4979", through(TO_WGS84, points)),
    )
    fit = run("estimatedatum", **layers, SOURCE_HEIGHT="h", **ALL)
    assert {name: fit[name] for name in TRUTH} == pytest.approx(TRUTH, abs=0.01)
    assert np.isnan(column(fit["RESIDUALS"], "v_up")).sum() == 10
    assert "in plan only" in fit.warnings
    assert "undetermined" in " ".join(run("estimatedatum", **layers, SOURCE_HEIGHT="h", HEIGHTS=1).log.infos)


@pytest.mark.parametrize("heights", [0, 1])
@pytest.mark.parametrize(
    ("algorithm", "model"),
    [(name, model) for name in ("estimatedatum", "estimateplane") for model in range(5)],
)
def test_pipeline_wkt_apply_and_residuals_all_agree(algorithm, model, heights):
    points = lambert_points()[:, : 3 - heights]
    target = noisy(through(TO_UTM, points))
    source = point_layer("EPSG:22391", points)
    fit = run(algorithm, **paired(source, point_layer("EPSG:32632", target)), MODEL=model, **ALL)
    there = run("applytransformation", INPUT=source, TRANSFORMATION=fit["OUTPUT"])
    moved = coordinates(there["OUTPUT"])
    assert there.warnings == "" or fit.warnings
    assert_allclose(through(fit["PIPELINE"], points), moved, rtol=0, atol=1e-4)
    back = run("applytransformation", INPUT=there["OUTPUT"], TRANSFORMATION=fit["OUTPUT"], INVERSE=True)[
        "OUTPUT"
    ]
    assert_allclose(coordinates(back), through(fit["PIPELINE"], moved, "INVERSE"), rtol=0, atol=1e-4)
    assert_allclose(coordinates(back), points, rtol=0, atol=0.01 if heights else 1e-4)
    assert_allclose(
        column(fit["RESIDUALS"], "v_plan"), np.hypot(*(moved - target).T[:2]), rtol=1e-3, atol=1e-5
    )
    assert (np.sign(column(fit["RESIDUALS"], "v_east")) == np.sign(moved - target)[:, 0]).mean() > 0.9

    operation = Transformer.from_pipeline(
        re.search(r"COORDINATEOPERATION\[.*?(?=</pre>)", fit.report, re.DOTALL)[0]
    )
    if algorithm == "estimateplane":
        assert_allclose(np.transpose(operation.transform(*points.T)), moved, rtol=0, atol=1e-4)
    elif heights:
        by_wkt = operation.transform(*through(LAMBERT_NORD, points, "INVERSE").T[::-1])
        assert_allclose(
            through("+proj=utm +zone=32 +ellps=WGS84", np.transpose(by_wkt[::-1])), moved, rtol=0, atol=1e-3
        )


def test_towgs84_holds_to_a_millimetre_or_is_not_offered(network):
    towgs84, points = run("estimatedatum", **network)["TOWGS84"], lambert_points()
    moved = Transformer.from_crs(f"{LAMBERT_NORD} {towgs84}", 32632).transform(*points[:, :2].T)
    assert_allclose(np.transpose(moved), through(TO_UTM, points[:, :2]), rtol=0, atol=0.001)
    assert run("estimatedatum", **paired(network["TARGET"], network["SOURCE"]))["TOWGS84"] is None
    source = geocentric_pairs()[0]
    turned = through("+proj=helmert +exact +rz=3000 +convention=position_vector", source)
    assert (
        run("estimatedatum", **paired(point_layer("EPSG:4978", source), point_layer("EPSG:4978", turned)))[
            "TOWGS84"
        ]
        is None
    )


@pytest.mark.parametrize("algorithm", ["estimatedatum", "estimateplane"])
def test_roles_weights_and_outliers(algorithm):
    points = lambert_points(half_side=2000)
    target = noisy(through(TO_UTM, points))
    target[4, 0] += 0.5
    layers = paired(
        point_layer("EPSG:22391", points, n=range(30), s=[0.02] * 29 + [None]),
        point_layer("EPSG:32632", target),
    )
    options = {"SIGMA_FIELD": "s", "SIGMA": 0.03, "CHECK_POINTS": "n < 3", **ALL}
    flagged, rejected = (run(algorithm, **layers, OUTLIERS=choice, **options) for choice in (0, 1))
    assert (flagged["POINTS"], rejected["POINTS"]) == (27, 26)
    assert column(rejected["RESIDUALS"], "role")[:6] == ["check"] * 3 + ["control", "rejected", "control"]
    assert np.flatnonzero(column(flagged["RESIDUALS"], "outlier")).tolist() == [4]
    assert "still in the fit: P4" in flagged.report
    assert "global test passes" in rejected.report
    assert rejected["RMS_CHECK"] == pytest.approx(
        np.sqrt(np.mean(column(rejected["RESIDUALS"], "v_plan")[:3] ** 2))
    )
    assert ("too small" in rejected.report) == (algorithm == "estimatedatum")
    assert "too small" not in rejected.warnings


def test_plane_outputs_in_feet_and_grads_from_a_site_grid():
    site = lambert_points(10, half_side=300)[:, :2] - [480e3, 320e3]
    image = (2e5 + 3e5j + 1.0002 * np.exp(0.3j) * (site @ [1, 1j])) / 0.3048
    fit = run(
        "estimateplane",
        **paired(point_layer("", site), point_layer("EPSG:2222", np.column_stack([image.real, image.imag]))),
        ANGLE_UNIT=1,
        **ALL,
    )
    found = [fit[name] for name in ("TX", "TY", "SCALE", "ROTATION", "BELTRAMI", "DILATATION")]
    assert found == pytest.approx([2e5, 3e5, 1.0002, 0.3 * 200 / np.pi, 0, 1], abs=1e-7)
    assert_allclose(through(fit["PIPELINE"], site) @ [1, 1j], image, rtol=0, atol=1e-5)
    assert "Minimum radius" in fit.report


def test_ids_match_across_types_spaces_and_case():
    points = lambert_points(5)[:, :2]
    fit = run(
        "estimateplane",
        **paired(
            point_layer("", points, id=[1, 2, 3, 4, 9]),
            point_layer("", points, "b", id=[" 1", "2.0", "003", "4 ", "x"]),
        ),
    )
    assert fit["POINTS"] == 4
    notes = "\n".join(fit.log.infos)
    assert re.search(r"Unmatched points of “[^”]*”: 9\..*\n.*Unmatched points of “[^”]*”: x\.", notes)
    assert (
        run(
            "estimateplane",
            **paired(point_layer("", points, id="abcde"), point_layer("", points, id="ABCDE")),
        )["POINTS"]
        == 5
    )


def test_the_report_is_self_contained_and_keeps_text_as_text():
    points, ids = lambert_points(), ["<script>alert(1)</script>", *(f"{{P{row}}}" for row in range(29))]
    layers = paired(
        point_layer("EPSG:22391", points, "<b>old", id=ids),
        point_layer("EPSG:32632", noisy(through(TO_UTM, points)), id=ids),
    )
    report = run("estimatedatum", **layers, REPORT=TEMPORARY).report
    assert not re.search(r"<script|<b>old|src=|href=|url\(", report)
    sections = [
        "Verdict",
        "<svg",
        "&lt;script",
        "<h2>Points</h2>",
        "Coordinate frame",
        "Position vector",
        "Correlations",
        "Three translations",
        "+proj=pipeline",
        "+towgs84",
        "COORDINATEOPERATION",
    ]
    positions = [report.index(text) for text in sections]
    assert positions == sorted(positions)


POINTS = lambert_points(6)
LINE = np.linspace([4e5, 2.5e5, 10], [5e5, 3.5e5, 90], 6)


@pytest.mark.parametrize(
    ("algorithm", "source", "target", "options", "cause"),
    [
        ("estimatedatum", POINTS[:2], None, {}, "Too few"),
        ("estimatedatum", LINE, None, {}, "collinear"),
        ("estimatedatum", POINTS[[0, 0, 1, 1]], None, {}, "Coincident"),
        ("estimatedatum", POINTS, POINTS[:, [1, 0, 2]], {}, "swapped axes"),
        ("estimatedatum", POINTS, None, {"METHOD": 2, "MODEL": 1}, "direct method.*Three translations"),
        ("estimatedatum", POINTS[:, :2], None, {"METHOD": 2}, "direct method needs"),
        ("estimatedatum", POINTS, None, {"SIGMA": -1}, "SIGMA"),
        ("estimatedatum", POINTS, None, {"CHECK_POINTS": "nope = ("}, "expression"),
        ("estimatedatum", POINTS, None, {"CHECK_POINTS": "nope = 1"}, "nope"),
        ("estimatedatum", POINTS, None, {"SOURCE_ID": "nope"}, "no field"),
        ("estimateplane", POINTS, POINTS[:, [1, 0, 2]], {}, "swapped axes"),
        ("estimateplane", LINE, None, {"MODEL": 2}, "collinear"),
        ("estimateplane", POINTS, None, {"MODEL": 3, "DEGREE": 6}, "Too few"),
    ],
)
def test_what_cannot_be_fitted_is_named(algorithm, source, target, options, cause, tmp_path):
    layers = paired(
        point_layer("EPSG:22391", source), point_layer("EPSG:22391", source + 1 if target is None else target)
    )
    with pytest.raises(QgsProcessingException, match=cause):
        run(algorithm, **{**layers, **options}, OUTPUT=tmp_path / "t.json")
    assert not list(tmp_path.iterdir())


def test_ids_that_differ_only_by_their_zeros_are_paired():
    padded = point_layer("EPSG:22391", POINTS, id=[f"{row:03d}" for row in range(6)])
    bare = point_layer("EPSG:22391", POINTS[::-1] + 1, id="543210")
    fit = run("estimateplane", **paired(padded, bare))
    assert (fit["POINTS"], fit["RMS"]) == (6, pytest.approx(0, abs=1e-6))
    assert any("as numbers" in note for note in fit.log.infos)


def test_bad_layers_are_named(network):
    for cause, source in {
        "repeated.*a": point_layer("EPSG:22391", POINTS, id=["a", "A ", "b", "c", "d", "e"]),
        "No ids match": point_layer("EPSG:22391", POINTS, id="abcdef"),
        "is empty": layer("Point", "EPSG:22391", [], id=[]),
        "far outside": point_layer("EPSG:4326", POINTS),
    }.items():
        with pytest.raises(QgsProcessingException, match=cause):
            run("estimatedatum", **{**network, "SOURCE": source})
    with pytest.raises(QgsProcessingException, match="needs projected"):
        run("estimateplane", **{**network, "SOURCE": point_layer("EPSG:4326", through(TO_WGS84, POINTS))})


def two_networks(half_side, latitude=36):
    places = np.add([10, latitude], np.random.default_rng(0).uniform(-half_side, half_side, (40, 2)))
    change = "+proj=helmert +x=-26 +y=6 +z=43 +rz=1.5 +convention=position_vector"
    moved = through(
        f"+proj=pipeline +step +proj=cart +ellps=clrk80ign +step {change} +step +inv +proj=cart +ellps=WGS84",
        places,
    )
    return (
        places,
        moved,
        paired(point_layer("+proj=longlat +ellps=clrk80ign", places), point_layer("EPSG:4326", moved)),
    )


@pytest.mark.parametrize("latitude", [0, 36, -70])
def test_comparing_networks_finds_the_shift_and_the_rotation(latitude):
    places, moved, layers = two_networks(15, latitude)
    result = run("comparenetworks", **layers, MODEL=1, REPORT=TEMPORARY)
    assert [result[name] for name in ("TX", "TY", "TZ", "OMEGA", "RMS")] == pytest.approx(
        [-26, 6, 43, 1.5, 0], abs=0.002
    )
    assert_allclose(column(result["OUTPUT"], "d_north"), (moved - places)[:, 1] * 111_100, rtol=0.006)
    assert_allclose(
        column(result["OUTPUT"], "d_azimuth"),
        3600 * (moved - places)[:, 0] * np.sin(np.radians(places[:, 1])),
        atol=1e-4,
    )
    assert "too small" not in result.warnings
    assert "non-conformal" in result.report
    assert run("comparenetworks", **layers)["RMS"] > 0.1 < run("comparenetworks", **layers, MODEL=2)["RMS"]


def test_comparing_small_networks_warns():
    assert "too small" in run("comparenetworks", **two_networks(0.1)[2], MODEL=1).warnings


def test_zeros_among_real_heights_are_missing_values(network):
    padded = lambert_points() * np.where(np.arange(30)[:, None] % 3, [1, 1, 0], 1)
    fit = run("estimatedatum", **{**network, "SOURCE": point_layer("EPSG:22391", padded)})
    assert {name: fit[name] for name in TRUTH} == pytest.approx(TRUTH, abs=0.01)
    assert "in plan only" in fit.warnings


def test_an_arrow_points_along_its_residual_at_the_legends_scale():
    residuals = layer(
        "Point", "EPSG:4326", ["Point (10 36)"], id=["a"], v_east=[0.06], v_north=[0.08], outlier=[0]
    )
    style_residuals(residuals)
    settings = QgsMapSettings()
    settings.setLayers([residuals])
    settings.setExtent(QgsRectangle(9, 35, 11, 37))
    settings.setOutputSize(QSize(400, 400))
    settings.setOutputDpi(254)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    assert "1 cm of arrow = 100 mm" in residuals.renderer().legendSymbolItems()[0].label()
    inked = [
        job.renderedImage().pixelColor(200 + 6 * step, 200 - 8 * step).red() < 128 for step in (-5, 5, 9, 12)
    ]
    assert inked == [False, True, True, False]


@pytest.mark.parametrize(("half_side", "noise"), [(5e3, 0), (60e3, 0.02), (300e3, 0)])
@pytest.mark.parametrize("model", [0, 1])
def test_a_pure_scale_between_networks_is_named(model, half_side, noise):
    old = lambert_points(half_side=half_side)[:, :2]
    new = noisy(old + 1e-5 * (old - old.mean(axis=0)), noise)
    result = run(
        "comparenetworks",
        **paired(point_layer("EPSG:22391", old), point_layer("EPSG:22391", new)),
        MODEL=model,
    )
    assert float(re.search(r"A scale difference of (\S+) ppm", result.warnings)[1]) == pytest.approx(
        10, abs=0.2
    )


def test_a_level_shift_between_networks_is_not_called_a_scale():
    assert "scale" not in run("comparenetworks", **two_networks(1)[2], MODEL=1).warnings
