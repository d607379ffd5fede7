"""Pairs that ids do not give, in the workbench: by position, and by hand. All the data are simulated."""

import json
import re
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal
from qgis.gui import QgsMapToolPan
from qgis.PyQt.QtCore import Qt

from canevas.ui.desktop.workbench.state import by_position, project_entries
from canevas.ui.desktop.workbench.state.setup import Setup
from canevas.ui.desktop.workbench.widgets.table import Column
from canevas.ui.fitting.kinds import KINDS
from support import ROOT
from support.qgis import crs_of, point_layer, run, saved
from support.workbench import BLUNDER, Desk, surveys, until
from support.workbench_pairs import (
    IRREGULAR,
    MARKS,
    NAMES,
    ORIGIN,
    REGULAR,
    SCAN_PIXEL,
    SHIFT,
    UTM,
    at_marks,
    click,
    click_row,
    details,
    gnss,
    old_marks,
    paired_corners,
    parcels,
    press,
    run_the_same,
    scan,
    undo,
)


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def test_points_with_other_names_are_paired_by_position_and_keep_both_names(desk):
    desk.open(old_marks(), gnss(IRREGULAR))
    assert "paired by position" in details(desk)
    assert desk.texts(Column.POINT) == [f"B.{row}" for row in range(10)]
    assert desk.texts(Column.PARTNER) == NAMES and not desk.dock.points.isColumnHidden(Column.PARTNER)
    assert "B.3 = 1004" in desk.workbench.fit.report()
    desk.tick(2, False)
    desk.tick(4, True, Column.CHECK)
    assert run_the_same(desk)["POINTS"] == 8


def test_points_with_the_same_names_have_one_column_for_them(desk):
    desk.open(*surveys())
    assert desk.dock.points.isColumnHidden(Column.PARTNER) and "position" not in details(desk)


def test_ids_that_differ_in_punctuation_keep_their_features(desk):
    old, _ = surveys(id=[f"B.{row}" for row in range(20)])
    _, new = surveys(id=[f"B{row}" for row in range(20)])
    desk.open(old, new)
    assert [desk.table.point(row).names for row in range(desk.table.rowCount())] == [
        (f"B.{row}", f"B{row}") for row in range(20)
    ]


@pytest.mark.parametrize("crs", [UTM, ""])
def test_the_corners_of_parcels_are_paired(desk, crs):
    corners = IRREGULAR + ORIGIN if crs else IRREGULAR @ [[0.6, 0.8], [-0.8, 0.6]] + 1000
    desk.open(parcels(corners, crs), gnss(IRREGULAR))
    assert desk.table.rowCount() == len(MARKS)  # the other corners are not listed
    assert paired_corners(desk) == pytest.approx(at_marks(corners), abs=1e-6)
    assert desk.fit.rms < 0.03
    run_the_same(desk)


def test_a_site_calibration_pairs_a_drawing_that_has_a_false_crs(desk):
    desk.open(parcels(IRREGULAR + 1000), gnss(IRREGULAR))
    desk.choose(desk.dock.form.layers[1], desk.dock.form.layers[1].count() - 1)
    assert "Check both CRSs" in desk.problem
    desk.choose(desk.dock.models.kinds, list(KINDS).index("calibratesite"))
    assert paired_corners(desk) == pytest.approx(at_marks(IRREGULAR) + 1000)


def test_identical_lots_are_refused_until_pairs_by_hand_seed_the_search(desk):
    desk.open(parcels(REGULAR + ORIGIN), gnss(REGULAR))
    assert "Add a pair" in desk.problem
    assert desk.texts(Column.REMARK) == ["target only"] * len(MARKS)
    desk.dock.add_pair.click()
    click(desk, REGULAR[MARKS[0]] + ORIGIN)
    click(desk, REGULAR[MARKS[0]] + ORIGIN + SHIFT)
    click_row(desk, NAMES[2])  # a pair may start at either end
    click(desk, REGULAR[MARKS[2]] + ORIGIN)
    assert paired_corners(desk) == pytest.approx(at_marks(REGULAR) + ORIGIN, abs=1e-6)
    undo(desk)
    undo(desk)
    assert desk.problem and not desk.workbench.setup.pairs.added


def test_a_click_far_from_any_vertex_adds_nothing_and_a_right_click_gives_the_tool_back(desk):
    pan = QgsMapToolPan(desk.canvas)
    desk.canvas.setMapTool(pan)
    desk.open(parcels(REGULAR + ORIGIN), gnss(REGULAR))
    desk.dock.add_pair.click()
    click(desk, ORIGIN + 20)
    assert desk.dock.prompt.text().startswith("The layer has no point there.")
    click(desk, ORIGIN)
    for is_on in (True, False):  # the first right-click only drops the point
        click(desk, ORIGIN, Qt.MouseButton.RightButton)
        assert desk.dock.add_pair.isChecked() is is_on
    assert desk.canvas.mapTool() is pan and not desk.workbench.setup.pairs.added


def test_the_tool_stops_when_its_layer_goes(desk, project):
    desk.open(parcels(REGULAR + ORIGIN), gnss(REGULAR))
    desk.dock.add_pair.click()
    click(desk, ORIGIN)
    project.removeMapLayer(desk.workbench.setup.source.layer)
    assert desk.canvas.mapTool() is None and not desk.dock.add_pair.isEnabled()


def test_a_pair_by_hand_adds_to_those_of_the_ids_and_survives_a_swap(desk):
    old, new = surveys()
    new.dataProvider().changeAttributeValues({3: {0: "other"}})
    desk.open(old, new)
    desk.dock.add_pair.click()
    click_row(desk, "P2")
    click_row(desk, "other")
    assert len(desk.fit.ids) == 20 and desk.fit.outliers.sum() == 1
    desk.tick(19, False)
    run_the_same(desk)
    desk.dock.form.swap.click()
    assert len(desk.fit.ids) == 20 and desk.workbench.setup.excluded == {"other"}


@pytest.mark.parametrize("by_id", [True, False])
def test_a_pair_can_be_removed_and_the_removal_undone(desk, by_id):
    desk.open(*(surveys(10) if by_id else (old_marks(), gnss(IRREGULAR))))
    before = desk.workbench.fit.transformation_file().dumps()
    desk.dock.points.select([3])
    press(desk, Qt.Key.Key_Delete)
    assert desk.texts(Column.REMARK)[9:] == ["source only", "target only"]
    assert run_the_same(desk)["POINTS"] == 9
    undo(desk)
    assert desk.workbench.fit.transformation_file().dumps() == before


def test_undo_takes_back_ticks_but_not_options(desk):
    desk.open(*surveys())
    desk.tick(1, False)
    desk.tick(2, True, Column.CHECK)
    desk.dock.options.editors["TOLERANCE"].widget.setValue(0.05)
    undo(desk)
    setup = desk.workbench.setup
    assert (setup.excluded, setup.check, setup.options["TOLERANCE"]) == ({"P1"}, set(), 0.05)
    undo(desk)
    undo(desk)
    assert desk.fit.used.all()
    press(desk, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier)
    assert desk.workbench.setup.excluded == {"P1"}


def test_a_height_has_a_tick_and_a_point_left_out_a_reason(desk, tmp_path):
    old, new = surveys()
    desk.open(old, new)
    desk.tick(BLUNDER, False)
    desk.tick(3, False, Column.UP)
    assert desk.fit.solution.weights[3].astype(bool).tolist() == [True, True, False]
    assert desk.texts(Column.REMARK)[3] == "plan only"
    assert [row for row in range(20) if desk.table.takes_reason(row)] == [3, BLUNDER]
    for row, reason in ((3, "Pole not measured"), (BLUNDER, "Hit by a <plough>")):
        desk.table.setData(desk.table.index(row, Column.REMARK), reason)
    desk.wait()
    by_algorithm = Path(run_the_same(desk, REPORT=str(tmp_path / "report.html"))["REPORT"]).read_text("utf-8")
    for report in (desk.workbench.fit.report(), by_algorithm):
        assert "Pole not measured" in report and "Hit by a &lt;plough&gt;" in report
    desk.tick(BLUNDER, True)
    assert "plough" not in desk.workbench.fit.report()


def test_exclude_unticks_only_the_height_of_a_height_outlier(desk):
    old, new = surveys()
    feature = next(new.getFeatures("id = 'P3'"))
    geometry = feature.geometry()
    geometry.translate(0, 0, 1)
    new.dataProvider().changeGeometryValues({feature.id(): geometry})
    desk.open(old, new)
    desk.dock.verdict.untick.click()
    assert (desk.workbench.setup.excluded, desk.workbench.setup.height_excluded) == ({f"P{BLUNDER}"}, {"P3"})
    assert not desk.fit.kept_outliers.any()


def test_a_crs_and_a_rotation_of_zero_reach_the_fit_and_the_algorithm(desk):
    desk.open(parcels(IRREGULAR, ""), gnss(IRREGULAR))
    editors = desk.dock.options.editors
    editors["BASE_CRS"].widget.setCrs(crs_of(UTM))
    editors["FIXED_ROTATION"].widget.setValue(0)
    options = Setup.loads(desk.workbench.setup.dumps()).options
    assert (options["BASE_CRS"], options["FIXED_ROTATION"]) == (UTM, 0)
    assert desk.fit.rms < 0.03
    run_the_same(desk)
    editors["FIXED_ROTATION"].widget.clear()
    assert "FIXED_ROTATION" not in desk.workbench.setup.options


def test_a_scan_without_a_crs_is_fitted_from_clicks(desk, tmp_path):
    desk.open(scan(tmp_path), gnss(IRREGULAR))
    assert "Add a pair" in desk.problem
    desk.dock.add_pair.click()
    for name, corner in zip(NAMES[:4], at_marks(IRREGULAR)):
        click(desk, corner / SCAN_PIXEL - [0, 600], beside=0)
        click_row(desk, name)
    assert desk.fit.ids.tolist() == NAMES[:4] and desk.fit.rms < 0.1
    warped = run(
        "applytoraster",
        INPUT=desk.workbench.layers[0],
        TRANSFORMATION=run_the_same(desk)["OUTPUT"],
        OUTPUT=str(tmp_path / "placed.tif"),
    )
    extent = q.QgsRasterLayer(warped["OUTPUT"]).extent()
    assert list(extent.center()) == pytest.approx(ORIGIN + SHIFT + 300 * SCAN_PIXEL, abs=1)


@pytest.mark.parametrize("bands", [1, 3])
def test_applying_to_a_scan_stops_picking_and_shows_a_copy_with_clear_corners(desk, project, tmp_path, bands):
    path = str(tmp_path / "white.tif")
    image = gdal.GetDriverByName("GTiff").Create(path, 600, 600, bands)
    for band in range(bands):
        image.GetRasterBand(band + 1).Fill(255)
    del image
    turned = (IRREGULAR @ [1, 1j]) * np.exp(0.5j)
    desk.open(q.QgsRasterLayer(path, "white"), gnss(np.stack([turned.real, turned.imag], axis=-1)))
    desk.dock.add_pair.click()
    for name, corner in zip(NAMES[:4], at_marks(IRREGULAR)):
        click(desk, corner / SCAN_PIXEL - [0, 600], beside=0)
        click_row(desk, name)
    desk.dock.results.apply_to(desk.workbench.fit, desk.workbench.layers[:1])
    assert not desk.dock.pair_tool.is_on and not desk.dock.add_pair.isChecked()
    until(lambda: not desk.dock.results.copies.running)
    (copy,) = project.mapLayersByName("white (transformed)")
    assert desk.canvas.extent().contains(copy.extent())
    drawn = copy.renderer().block(1, copy.extent(), 50, 50).image()
    assert (drawn.pixelColor(1, 1).alpha(), drawn.pixelColor(25, 25).alpha()) == (0, 255)


def test_the_report_explains_the_name_of_a_vertex(desk):
    desk.open(parcels(IRREGULAR + ORIGIN), gnss(IRREGULAR))
    assert re.search(r"#(\d+)/(\d+) is a corner .* vertex \2, .* QGIS is \1\.", desk.workbench.fit.report())


def test_the_project_keeps_the_pairs_and_does_not_search_again(desk, project, tmp_path, monkeypatch):
    layers = parcels(IRREGULAR + ORIGIN), gnss(IRREGULAR)
    desk.open(*(q.QgsVectorLayer(saved(side, tmp_path / f"{side.name()}.gpkg")) for side in layers))
    desk.dock.points.select([3])
    press(desk, Qt.Key.Key_Delete)
    desk.tick(0, False)
    setup, rms, text = desk.workbench.setup, desk.fit.rms, details(desk)
    project.write(str(tmp_path / "job.qgz"))
    desk.close()
    project.read(str(tmp_path / "job.qgz"))
    project.setDirty(False)
    monkeypatch.delattr(by_position, "pair_by_position")
    desk.open()
    assert (desk.workbench.setup, desk.fit.rms, details(desk), project.isDirty()) == (setup, rms, text, False)


def test_an_edit_of_a_layer_starts_the_search_again(desk):
    marks, measured = old_marks(), gnss(IRREGULAR)
    desk.open(marks, measured)
    measured.startEditing()
    measured.changeAttributeValue(1, 0, NAMES[1])
    measured.changeAttributeValue(2, 0, NAMES[0])
    assert desk.fit.rms < 0.03 and desk.texts(Column.PARTNER)[:2] == [NAMES[1], NAMES[0]]
    measured.rollBack()


def test_a_project_of_version_2_opens(desk, project):
    assert project.read(str(ROOT / "tests" / "stored" / "version_2_workbench.qgs"))
    desk.open()
    pairs = desk.workbench.fit.pairs
    assert sorted(pairs.target_ids) == [name for name in NAMES if name != "1004"]
    assert pairs.reasons == {"1002": "Disturbed"} and desk.fit.used.sum() == 8
    assert pairs.target[:, :2] - pairs.source[:, :2] == pytest.approx(np.tile(SHIFT, (9, 1)), abs=0.04)
    assert desk.table.point(8).added


@pytest.mark.parametrize(
    "change",
    [
        {"pairs": None},
        {"reasons": 3},
        {"pairs": {"added": [[{"name": "", "x": "NaN", "y": 0}] * 2], "removed": [], "found": None}},
        {"pairs": {"added": [], "removed": [], "found": {"digest": "", "pairs": [1]}}},
    ],
)
def test_damaged_pairs_are_reported(desk, project, change):
    text = json.dumps({**json.loads(Setup(options={"MODEL": 0}).dumps()), **change})
    project_entries.write_current_setup(project, text)
    desk.open()
    assert "damaged" in desk.problem


def test_a_small_site_opens_on_a_simpler_model_once(desk):
    plan = at_marks(IRREGULAR) + np.array([520_000, 380_000])
    to_utm = q.QgsCoordinateTransform(crs_of("EPSG:22391"), crs_of(UTM), q.QgsCoordinateTransformContext())
    noise = np.random.default_rng(3).normal(0, 0.02, plan.shape)
    measured = [list(to_utm.transform(*point)) for point in plan] + noise + SHIFT
    desk.open(point_layer("EPSG:22391", plan, "old"), point_layer(UTM, measured, "new"))
    seven = next(model for model in KINDS["estimatedatum"].models() if model.options["MODEL"] == 0)
    assert not desk.workbench.setup.selects(seven)
    desk.workbench.change(desk.workbench.setup.with_options(seven.options))
    desk.tick(0, False)
    desk.open()
    assert desk.fit.model.title == seven.title


def test_the_options_of_a_height_fit_start_with_its_heights(desk):
    desk.open(*surveys())
    desk.choose(desk.dock.models.kinds, list(KINDS).index("estimateheights"))
    assert list(desk.dock.options.editors)[:4] == ["SOURCE_HEIGHT", "TARGET_HEIGHT", "GEOID", "TOLERANCE"]
