"""The workbench's Deliver button. The true coordinates are those of PROJ's `TO_UTM`."""

import gc
import shutil
from contextlib import closing
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import qgis.core as q
from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtWidgets import QMessageBox

from canevas.ui.layers.origin import record_origin
from support import SAMPLES
from support.delivery import contents, deliver, open_dialog, rows
from support.networks import TO_UTM, lambert_points, through
from support.qgis import coordinates, crs_of, layer, point_layer, run, write_raster
from support.workbench import BLUNDER, Desk, surveys, until


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def open_survey(desk, *others):
    desk.open(*surveys(), *others)
    desk.tick(BLUNDER, False)


def open_old_plan(desk, folder):
    shutil.copyfile(SAMPLES / "old_plan.dxf", folder / "plan.dxf")
    parts = [
        q.QgsVectorLayer(f"{folder}/plan.dxf|geometrytype={kind}", kind) for kind in ("LineString", "Point")
    ]
    gnss = run("importpoints", INPUT=SAMPLES / "old_plan_gnss.csv", CRS="EPSG:4326")["OUTPUT"]
    gnss.setName("gnss")
    desk.open(*parts, gnss)
    assert desk.fit


@pytest.mark.slow
def test_points_parcels_lines_and_a_raster_of_a_datum_fit(desk, tmp_path):
    x, y = lambert_points(20)[:, :2].mean(axis=0)
    ring = "POLYGON(({0} {2},{1} {2},{1} {3},{0} {3},{0} {2}))"
    shapes = [ring.format(x + start, x + start + 50, y, y + 40) for start in (0, 50)]
    lots = layer("Polygon", "EPSG:22391", shapes, "lots", lot=["007", "=1+1"], height=[1, 1])
    road = layer("LineString", "EPSG:22391", [f"LINESTRING({x} {y},{x + 9} {y})"], "LOTS", code=["A"])
    scan = write_raster(tmp_path / "scan.tif", np.ones((4, 4)), (x, 1, 0, y, 0, -1), "EPSG:22391")
    open_survey(desk, lots, road, q.QgsRasterLayer(scan, "report"))
    folder = tmp_path / "client" / "2"
    dialog = open_dialog(desk, folder)
    dialog.parcel_height.setValue(637)
    assert deliver(dialog) == ""
    assert sorted(contents(folder)) == sorted(dialog.files.text().split())
    assert len({name.casefold().partition(".")[0] for name in contents(folder)}) == 10

    old, new = (
        np.array(rows(folder / f"{name}_points.csv"))[:, 1:3].astype(float) for name in ("old", "new")
    )
    assert new == pytest.approx(coordinates(desk.workbench.layers[1])[:, :2], abs=5.1e-4)
    assert old == pytest.approx(through(TO_UTM, coordinates(desk.workbench.layers[0]))[:, :2], abs=0.03)
    corners = rows(folder / "lots_corners.csv")
    assert [row[0] for row in corners] == ["C1", "C2", "C3", "C4", "C5", "C6"]
    assert list(map(float, corners[0][1:])) == pytest.approx(through(TO_UTM, np.array([[x, y]]))[0], abs=0.05)
    first, second = rows(folder / "lots_areas.csv")
    assert (first[0], second[0], second[-1]) == ('="007"', '="=1+1"', "C2 C5 C6 C3")
    assert float(first[3]) - float(first[2]) == pytest.approx(2000 * 2e-4, abs=0.011)  # 2·h/R
    assert first[5] == "637.00"


@pytest.mark.slow
def test_a_drawing_is_written_once_and_no_input_is_replaced(desk, tmp_path):
    open_old_plan(desk, tmp_path)
    before = contents(tmp_path)
    dialog = open_dialog(desk, tmp_path)
    assert dialog.list.count() == 2 and dialog.crs_box.crs().authid() == "EPSG:32632"
    assert "Outliers in the fit" in [label.text()[:19] for label in dialog.findChildren(type(dialog.files))]
    assert "a layer of the project" in deliver(dialog) and contents(tmp_path) == before

    dialog.folder.setFilePath(str(tmp_path / "client"))
    dialog.crs_box.setCrs(crs_of("EPSG:4326"))
    assert deliver(dialog).startswith("plan.dxf: ") and contents(tmp_path) == before

    dialog.crs_box.setCrs(crs_of("EPSG:32632"))
    (parcels,) = dialog.parcels.values()
    parcels.outlines.setCurrentIndex(0)
    assert deliver(dialog) == ""
    assert set(contents(tmp_path / "client")) == {
        "plan.dxf",
        "gnss_points.csv",
        "report.pdf",
        "readme.txt",
        "transformation.json",
    }
    assert len(ezdxf.readfile(tmp_path / "client" / "plan.dxf").modelspace().query("TEXT")) == 13


@pytest.mark.slow
def test_it_asks_before_it_replaces_a_file(desk, tmp_path):
    open_survey(desk)
    for name in ("old_points.csv", "notes.txt"):
        (tmp_path / name).write_text("mine")
    before, dialog = contents(tmp_path), open_dialog(desk, tmp_path)
    assert "these files: old_points.csv." in deliver(dialog, QMessageBox.StandardButton.No)
    assert contents(tmp_path) == before
    deliver(dialog, QMessageBox.StandardButton.Yes)
    assert len(rows(tmp_path / "old_points.csv")) == 20 and (tmp_path / "notes.txt").read_text() == "mine"


@pytest.mark.slow
def test_a_file_that_cannot_be_replaced_leaves_the_folder_as_it_was(desk, tmp_path, monkeypatch):
    open_survey(desk)
    for name in ("old_points.csv", "report.pdf"):
        (tmp_path / name).write_text("mine")
    before, replace = contents(tmp_path), Path.replace

    def refuse_the_report(path, target):  # as Windows does while a viewer has it open
        if target == tmp_path / "report.pdf":
            raise PermissionError(13, "Permission denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refuse_the_report)
    dialog = open_dialog(desk, tmp_path)
    deliver(dialog, QMessageBox.StandardButton.Yes)
    assert "Close what uses it" in dialog.problem.text() and contents(tmp_path) == before


def test_the_list_that_a_layer_was_imported_from_is_an_input(desk, tmp_path):
    open_survey(desk)
    (tmp_path / "new_points.csv").write_text("measured")
    record_origin(desk.workbench.layers[1], tmp_path / "new_points.csv")
    assert "cannot be replaced" in deliver(open_dialog(desk, tmp_path))
    assert contents(tmp_path) == {"new_points.csv": b"measured"}


@pytest.mark.parametrize("stop", ["cancel", "close"])
def test_a_stopped_delivery_leaves_nothing(desk, tmp_path, stop):
    open_survey(desk)
    dialog = open_dialog(desk, tmp_path / "client")
    dialog.deliver.click()
    assert dialog.is_running and not dialog.deliver.isEnabled()
    dialog.reject() if stop == "cancel" else desk.close()
    del dialog
    gc.collect()  # the task must not lose its context
    until(lambda: not q.QgsApplication.taskManager().countActiveTasks())
    assert contents(tmp_path) == {}


def test_a_layer_that_fails_and_a_bad_folder_leave_nothing(desk, tmp_path):
    open_survey(desk, layer("Point", "EPSG:22391", [], "nothing", id=[]))
    dialog = open_dialog(desk, "client")
    assert "full path" in deliver(dialog)
    (tmp_path / "file").touch()
    dialog.folder.setFilePath(str(tmp_path / "file" / "client"))
    assert "Cannot write" in deliver(dialog)
    dialog.folder.setFilePath(str(tmp_path / "client"))
    dialog.list.findItems("nothing", Qt.MatchFlag.MatchExactly)[0].setCheckState(Qt.CheckState.Checked)
    assert "“nothing” is empty" in deliver(dialog) and list(contents(tmp_path)) == ["file"]


@pytest.mark.slow
def test_two_local_grids_and_decimal_commas(desk, tmp_path):
    points = np.array([[0, 0], [100, 0], [100, 80], [0, 70], [40, 30]])
    lot = layer("CurvePolygon", "", ["CURVEPOLYGON(CIRCULARSTRING(0 0,20 0,0 0))"], "lot", id=["A"])
    desk.open(point_layer("", points, "a"), point_layer("", points + 500, "b"), lot)
    default = QLocale()
    QLocale.setDefault(QLocale("fr_FR"))
    try:
        assert deliver(open_dialog(desk, tmp_path)) == ""
    finally:
        QLocale.setDefault(default)
    assert rows(tmp_path / "lot_areas.csv", ";") == [["A", "314,16", "P0 M1"]]
    assert rows(tmp_path / "a_points.csv", ";")[1] == ["P1", "600,000", "500,000"]
