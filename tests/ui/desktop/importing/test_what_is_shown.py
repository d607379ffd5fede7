"""The layer is what the preview showed. The lists are invented; expected values are their cells."""

import threading
import time
from contextlib import closing

import pytest
from pyproj import CRS
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent
from qgis.PyQt.QtWidgets import QApplication

from canevas.ui.lists import point_lists
from support.import_dialog import Importer
from support.qgis import coordinates, crs_of
from support.workbench import until

UTM = "EPSG:32632"
LIST = "Point;Easting;Northing;Height;Depth\nA;605000.25;4070000.50;12.5;1.25\nB;605100.75;4070200.25;;2.75\n"


@pytest.fixture
def importer(project, tmp_path):
    with closing(Importer(project, tmp_path)) as importer:
        yield importer


@pytest.mark.slow
def test_a_number_far_down_does_not_change_the_reading_unseen(importer):
    rows = [f"P{n};{100 + n % 800},250;{200 + n % 70},500" for n in range(2500)]
    importer.open("\n".join(["Id;E;N", *rows, "Q;1,100,250;1,200,500"]))
    assert importer.first_point == (100.25, 200.5)
    assert importer.run() is None
    importer.wait()
    assert "rows further down" in importer.dialog.verdict.details.toPlainText()
    box = importer.dialog.options.editors["THOUSANDS"]
    assert box.isVisible() and not importer.dialog.run.isEnabled()
    box.activated.emit(box.findText("A comma"))
    importer.wait()
    assert importer.first_point == (100250, 200500)
    assert list(coordinates(importer.run())[0, :2]) == [100250, 200500]


@pytest.mark.parametrize(
    "text",
    [LIST.replace("605000", "606000"), LIST.replace("12.5", "13.5"), LIST + "C;605300.5;4070100.5;9.5;1\n"],
)
def test_a_file_that_changed_unnoticed_is_shown_again_first(importer, text):
    importer.open(LIST, UTM)
    importer.model.stop_watching()  # as on a network drive
    (importer.folder / "list.csv").write_text(text)
    assert importer.run() is None
    importer.wait()
    assert "the file has changed" in importer.dialog.verdict.details.toPlainText()
    assert list(coordinates(importer.run())[0]) == [float(cell) for cell in text.split()[1].split(";")[1:4]]


def test_one_click_changes_a_role_a_unit_or_the_crs(importer, project):
    project.setCrs(crs_of(UTM))
    importer.open(LIST)
    importer.click(importer.dialog.project_crs)
    heights, depths = (row.buttons[3] for row in importer.dialog.rows.header.rows[3:])
    importer.click(heights)
    assert importer.roles[3:] == ["Other field", "Other field"]
    importer.click(depths)
    assert (heights.isChecked(), depths.isChecked()) == (False, True)
    importer.choose("HEIGHT_UNIT", "US survey feet")
    layer = importer.run()
    assert layer.crs().authid() == UTM
    assert coordinates(layer)[0] == pytest.approx([605000.25, 4070000.5, 1.25 * 1200 / 3937], abs=1e-9)


def test_messages_name_no_parameter_by_its_id(importer):
    importer.open(LIST, UTM)
    importer.model.change(importer.model.choices.with_parameters({"X_COLUMN": "9"}))
    importer.wait()
    text = importer.dialog.verdict.details.toPlainText()
    assert "X column" in text and "_COLUMN" not in text


@pytest.mark.parametrize("is_unloaded", [False, True])
def test_a_dialog_closed_during_the_import_outlives_it(importer, project, monkeypatch, is_unloaded):
    importer.open(LIST, UTM)
    started, ended, read = threading.Event(), threading.Event(), point_lists.read_list

    def read_slowly(*values):
        started.set()
        time.sleep(0.5)
        ended.set()
        return read(*values)

    monkeypatch.setattr(point_lists, "read_list", read_slowly)
    dialog = importer.dialog
    dialog.run.click()
    until(started.is_set)
    dialog.reject()
    if is_unloaded:
        dialog.discard()
    until(lambda: QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete) or sip.isdeleted(dialog))
    assert ended.is_set() and not project.mapLayers()


def test_the_plan_shows_a_first_point_at_the_origin(importer):
    importer.open("Name,Latitude,Longitude\nA,36.81234,10.17891\nB,36.89876,10.28765\n", "EPSG:4326")
    plan = importer.dialog.place.plan
    seen = [plan.extent().contains(point.geometry().asPoint()) for point in plan.points.getFeatures()]
    assert seen == [True, True]


@pytest.mark.parametrize(
    "crs",
    [
        "+proj=tmerc +lon_0=9.1 +k=1.00002 +x_0=500000 +ellps=GRS80",
        "+proj=utm +zone=32 +ellps=clrk80ign +towgs84=-263,6,431 +units=m",
        "+proj=utm +zone=32 +datum=WGS84 +vunits=us-ft",
        "EPSG:32632+5773",
        'LOCAL_CS["Quay",UNIT["metre",1],AXIS["X",EAST],AXIS["Y",NORTH]]',
    ],
)
def test_a_crs_without_a_code_is_not_taken_for_a_difference(importer, crs):
    importer.open(LIST)
    importer.model.set_crs(crs_of(CRS(crs).to_wkt() if crs.startswith("EPSG") else crs))
    importer.wait()
    assert list(coordinates(importer.run())[0, :2]) == [605000.25, 4070000.5]
