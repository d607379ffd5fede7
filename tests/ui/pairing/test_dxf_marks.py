"""The marks of simulated DXF plans, whose texts and symbols lie beside them. The truth is a known shift."""

from contextlib import closing

import ezdxf
import numpy as np
import pytest
import qgis.core as q
from ezdxf.enums import TextEntityAlignment
from pyproj import Transformer

from canevas.ui.desktop.workbench.state import guessing
from canevas.ui.desktop.workbench.state.summary import Status, headline
from canevas.ui.layers.points import NamedPoints
from canevas.ui.layers.snapshot import Snapshot
from canevas.ui.listener import Listener
from canevas.ui.pairing.cad import clicked_mark
from canevas.ui.pairing.candidates import read_candidates
from support.qgis import TEMPORARY, coordinates, paired, point_layer, run, saved
from support.workbench import Desk

MARKS = np.random.default_rng(26).uniform(-12, 12, (20, 2)) + 45 * np.indices((5, 4)).reshape(2, -1).T + 1000
NAMES = [str(101 + row) for row in range(20)]
SEEN = [0, 2, 3, 5, 8, 9, 12, 14, 17, 19]
SHIFT = np.array([499_000, 5_400_000])
WARNING = "positions of texts"


def gnss(prefix=""):
    measured = MARKS[SEEN] + SHIFT + np.random.default_rng(1).normal(0, 0.005, (len(SEEN), 2))
    return point_layer("EPSG:25832", measured, "gnss", id=[prefix + NAMES[row] for row in SEEN])


def plan(style, version="R2010"):
    document = ezdxf.new(version)
    space, symbol = document.modelspace(), document.blocks.new("mark", base_point=(5, 5))
    document.blocks.new("tag").add_attdef("N")
    symbol.add_circle((5, 5), 0.6)
    symbol.add_line((4.2, 5), (5.8, 5))
    for name, (x, y) in zip(NAMES, MARKS):
        beside = (x + 1, y + 1)
        if style in ("attribute", "block"):
            block = space.add_blockref("mark", (x, y, 7))
        if style == "attribute":
            block.add_attrib("N", name, beside)
            block.add_attrib("CODE", "BM", (x + 1, y - 2))
        elif style == "mirrored":
            flipped = {"extrusion": (0, 0, -1)}
            space.add_blockref("mark", (-x, y), flipped).add_attrib("N", name, (-x - 1, y + 1), flipped)
        elif style == "tag":
            space.add_blockref("tag", beside).add_attrib("N", name, beside)
        elif style == "multiline":
            space.add_mtext(name, {"insert": beside, "char_height": 1})
        else:
            space.add_text(name, height=1).set_placement(beside, align=TextEntityAlignment.MIDDLE_CENTER)
        if style in ("point", "multiline", "tag", "two points"):
            space.add_point((x, y, 7))
        if style == "two points":
            space.add_point((x + 2.5, y + 2))
        if style in ("circle", "balloon"):
            space.add_circle(*(((x, y), 0.5) if style == "circle" else ((x + 1.1, y + 1), 1)))
    return document


def opened(document, folder, kind="Point", handles=True):
    document.header["$HANDLING"] = int(handles)
    document.saveas(folder / "plan.dxf")
    layer = q.QgsVectorLayer(f"{folder}/plan.dxf|geometrytype={kind}", "plan — entities")
    layer.setCrs(q.QgsCoordinateReferenceSystem())
    return layer


def fit_by_text(points):
    return run("estimateplane", **{**paired(points, gnss()), "SOURCE_ID": "Text"})


def pair(source):
    return run("pairpoints", SOURCE=source, TARGET=gnss("G"), TARGET_ID="id", TARGET_POINTS=TEMPORARY)


def assert_true_pairs(results):
    shifts = coordinates(results["TARGET_POINTS"]) - coordinates(results["SOURCE_POINTS"])[:, :2]
    assert len(shifts) == len(SEEN) and np.abs(shifts - SHIFT).max() < 0.02


@pytest.mark.parametrize(
    "style, version",
    [
        *((style, "R2010") for style in ("attribute", "mirrored", "point", "multiline", "circle", "block")),
        ("tag", "R2010"),
        ("attribute", "R12"),
        ("point", "R12"),
    ],
)
def test_a_text_is_read_at_its_mark(tmp_path, style, version):
    listener = Listener()
    points = NamedPoints.read(Snapshot(opened(plan(style, version), tmp_path)), "Text", listener)
    rows = [points.ids.index(name) for name in NAMES]
    assert points.coordinates[rows, :2] == pytest.approx(MARKS, abs=1e-9)
    assert not listener.warnings


def test_a_fit_by_id_uses_the_marks(tmp_path):
    results = fit_by_text(opened(plan("attribute"), tmp_path))
    moved = Transformer.from_pipeline(results["PIPELINE"]).transform(*MARKS.T)
    assert np.column_stack(moved) == pytest.approx(MARKS + SHIFT, abs=0.02)
    assert WARNING not in results.warnings


@pytest.mark.parametrize("style", ["alone", "two points", "balloon"])
def test_a_fit_warns_of_texts_whose_marks_are_in_doubt(tmp_path, style):
    assert WARNING in fit_by_text(opened(plan(style), tmp_path)).warnings


def test_a_fit_warns_if_only_gdal_can_read_the_drawing(tmp_path, monkeypatch):
    monkeypatch.setattr("canevas.core.drawings.file.MAX_BYTES", 1000)
    assert WARNING in fit_by_text(opened(plan("point"), tmp_path)).warnings


def test_a_fit_warns_of_the_texts_of_a_copy(tmp_path):
    copy = saved(opened(plan("point"), tmp_path), tmp_path / "copy.gpkg")
    assert WARNING in fit_by_text(copy).warnings


@pytest.mark.parametrize("style", ["attribute", "point"])
def test_points_are_paired_at_their_marks(tmp_path, style):
    results = pair(opened(plan(style), tmp_path))
    assert_true_pairs(results)
    fitted = run("estimateplane", **paired(results["SOURCE_POINTS"], results["TARGET_POINTS"]))
    assert WARNING not in results.warnings + fitted.warnings


@pytest.mark.parametrize("version", ["R12", "R2010"])
def test_paired_texts_are_warned_of_again_in_the_fit(tmp_path, version):
    points = opened(plan("alone", version), tmp_path)
    results = run("pairpoints", SOURCE=points, SOURCE_ID="Text", TARGET=gnss("G"), TARGET_POINTS=TEMPORARY)
    fitted = run("estimateplane", **paired(results["SOURCE_POINTS"], results["TARGET_POINTS"]))
    assert WARNING in results.warnings and WARNING in fitted.warnings


@pytest.mark.parametrize(
    "style, version, handles",
    [
        ("attribute", "R2010", True),
        ("attribute", "R12", True),
        ("block", "R12", False),
        ("circle", "R12", False),
    ],
)
def test_lines_are_paired_at_the_centres_of_their_symbols(tmp_path, style, version, handles):
    assert_true_pairs(pair(opened(plan(style, version), tmp_path, "LineString", handles)))


@pytest.mark.slow
def test_a_dense_cad_layer_does_not_hide_the_corners(tmp_path):
    document = ezdxf.new()
    document.modelspace().add_lwpolyline(MARKS, dxfattribs={"layer": "PARCELS"})
    scrub = np.random.default_rng(2).uniform(980, 1200, (30_000, 2))
    document.modelspace().add_lwpolyline(scrub, dxfattribs={"layer": "SCRUB"})
    assert_true_pairs(pair(opened(document, tmp_path, "LineString")))


def test_a_plan_that_is_one_block_is_still_paired(tmp_path):
    document = ezdxf.new()
    document.blocks.new("all").add_lwpolyline(MARKS)
    document.modelspace().add_blockref("all", (0, 0))
    document.modelspace().add_lwpolyline([(0, 0), (900, 0), (900, 700), (0, 700)])
    assert_true_pairs(pair(opened(document, tmp_path, "LineString")))


def test_a_refusal_suggests_a_filter(tmp_path):
    document = ezdxf.new()
    document.modelspace().add_lwpolyline(np.random.default_rng(3).uniform(0, 200, (20, 2)))
    with pytest.raises(q.QgsProcessingException, match="CAD layer that holds the marks"):
        pair(opened(document, tmp_path, "LineString"))


@pytest.mark.parametrize("kind", ["Point", "LineString"])
def test_a_click_on_a_text_or_a_circle_picks_its_mark(tmp_path, kind):
    layer = opened(plan("circle"), tmp_path, kind)
    feature = next(layer.getFeatures())
    picked = clicked_mark(layer, feature, q.QgsPointXY(feature.geometry().vertexAt(0)))
    assert [picked.x(), picked.y()] == pytest.approx(MARKS[0], abs=1e-9)


def test_a_text_in_utf8_keeps_its_letters(tmp_path):
    document = ezdxf.new("R2010")
    document.modelspace().add_text("Mühlstraße")
    assert read_candidates(Snapshot(opened(document, tmp_path)), "Text", Listener()).ids == ["Mühlstraße"]


@pytest.mark.slow
@pytest.mark.parametrize("style, prefix", [("point", ""), ("attribute", "G"), ("alone", ""), ("alone", "G")])
def test_the_workbench_fits_marks_or_warns(project, tmp_path, style, prefix):
    with closing(Desk(project)) as desk:
        desk.open(opened(plan(style), tmp_path), gnss(prefix))
        desk.workbench.change(guessing.with_id_field(desk.workbench.setup, 0, "Text"))
        assert desk.fit.used.sum() == len(SEEN)
        result = desk.workbench.fit
        if style == "alone":
            assert sum(WARNING in warning for warning in result.warnings) == 1
            assert headline(desk.workbench.computation)[0] is not Status.GOOD
        else:
            assert result.pairs.source[:, :2] == pytest.approx(MARKS[SEEN], abs=1e-9)
            assert WARNING not in " ".join(result.warnings)
            rows = desk.workbench.computation.layer_points.points
            assert rows[0].features[0].coordinates == pytest.approx((*MARKS[0], 7))
