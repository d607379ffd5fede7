"""The import with a preview, off the screen. The lists are invented; expected values are their cells."""

import threading
from contextlib import closing

import pytest
from osgeo import ogr
from pyproj import Transformer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QUrl
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent
from qgis.PyQt.QtWidgets import QApplication

from canevas.ui.desktop.importing import model
from support.import_dialog import Importer
from support.qgis import coordinates
from support.workbench import Desk, until

UTM = "EPSG:32632"
HEADED = (
    "Job 12\nPoint;Easting;Northing;Height;Depth\n"
    "A;605000.25;4070000.50;12.5;1.25\nB;605100.75;4070200.25;14.5;2.75\nC;605300.50;4070100.75;13.0;1.50\n"
)


@pytest.fixture
def importer(project, tmp_path):
    with closing(Importer(project, tmp_path)) as importer:
        yield importer


def test_the_rows_the_roles_and_the_place_are_shown(importer):
    importer.open(HEADED, UTM)
    table = importer.dialog.rows.table
    assert importer.roles == ["Id", "X (east)", "Y (north)", "Z (height)", "Other field"]
    assert (table.index(2, 1).data(), table.point_rows) == ("605000.25", [2, 3, 4])
    drawn = next(importer.dialog.place.world.points.getFeatures()).geometry().asPoint()
    expected = Transformer.from_crs(UTM, "EPSG:4326", always_xy=True).transform(605000.25, 4070000.5)
    assert (drawn.x(), drawn.y()) == pytest.approx(expected, abs=1e-7)
    assert importer.dialog.place.world.extent().contains(drawn)
    assert [feature["id"] for feature in importer.dialog.place.plan.points.getFeatures()] == ["A", "B", "C"]


def test_the_layer_has_the_chosen_roles_and_units(importer):
    importer.open(HEADED, UTM, "quay.csv")
    importer.give_role(4, "Z (height)")
    importer.choose("HEIGHT_UNIT", "International feet")
    assert importer.roles[3:] == ["Other field", "Z (height)"]
    layer = importer.run()
    assert (layer.name(), layer.crs().authid()) == ("quay", UTM)
    assert coordinates(layer)[0] == pytest.approx([605000.25, 4070000.5, 1.25 * 0.3048])
    assert importer.notices == ["Points imported in the temporary layer “quay”: 3."]


def test_the_axes_are_swapped_and_detected_again(importer):
    importer.open(HEADED)
    importer.click(importer.dialog.options.swap)
    assert importer.first_point == (4070000.5, 605000.25)
    importer.click(importer.dialog.options.reset)
    assert importer.first_point == (605000.25, 4070000.5)
    assert not importer.run().crs().isValid()


def test_a_rival_reading_is_one_click_away_and_so_is_the_way_back(importer):
    importer.open("A 480100.25 420200.50\nB 480400.75 420900.25\nC 480700.50 420300.75\n", "EPSG:22391")
    verdict = importer.dialog.verdict
    assert [button.isChecked() for button in verdict.readings] == [True, False]
    importer.click(verdict.readings[1])
    assert importer.first_point == (420200.5, 480100.25)
    assert [button.isChecked() for button in verdict.readings] == [False, True]
    importer.click(verdict.readings[0])
    assert importer.first_point == (480100.25, 420200.5)


def test_a_tie_must_be_settled_before_the_import(importer):
    importer.open("A,36.81234,10.17891\nB,36.89876,10.28765\n", "EPSG:4326")
    readings = importer.dialog.verdict.readings
    assert not importer.dialog.run.isEnabled() and not any(button.isChecked() for button in readings)
    importer.click(next(button for button in readings if "(10.17891, 36.81234)" in button.text()))
    assert coordinates(importer.run())[0, :2] == pytest.approx([10.17891, 36.81234])


def test_angles_without_a_crs_are_shown_but_wait_for_one(importer):
    importer.open("Name,Latitude,Longitude\nA,36.81234,10.17891\nB,36.89876,10.28765\n")
    assert importer.roles == ["Id", "Latitude", "Longitude"] and not importer.dialog.run.isEnabled()
    importer.click(importer.dialog.verdict.use_wgs84)
    assert importer.run().crs().authid() == "EPSG:4326"


def test_the_sheet_of_a_workbook_is_chosen_in_a_list(importer, tmp_path):
    path = str(tmp_path / "two.xlsx")
    book = ogr.GetDriverByName("XLSX").CreateDataSource(path)
    for name, easting in (("Quay", 605000.25), ("Dam", 610000.25)):
        sheet = book.CreateLayer(name)
        for heading in ("Point", "Easting", "Northing"):
            sheet.CreateField(ogr.FieldDefn(heading))
        row = ogr.Feature(sheet.GetLayerDefn())
        row["Point"], row["Easting"], row["Northing"] = "A", str(easting), "4070000.5"
        sheet.CreateFeature(row)
    del row, sheet, book
    importer.open("", UTM)
    importer.dialog.file.setFilePath(path)
    importer.wait()
    box = importer.dialog.options.sheet
    assert box.isVisible() and not importer.dialog.run.isEnabled()
    box.activated.emit(box.findText("Dam"))
    importer.wait()
    assert coordinates(importer.run())[0, :2] == pytest.approx([610000.25, 4070000.5])


@pytest.mark.parametrize("text", ["", "Dear colleague,\nno points today.\n", "\0\1\2" * 50])
def test_a_file_without_points_gives_a_message(importer, text):
    importer.open(text)
    assert importer.model.outcome.error in importer.dialog.verdict.details.toPlainText() != ""
    assert not importer.dialog.run.isEnabled()
    importer.dialog.place.world.place_clicked.emit(10, 36, 2e4)
    importer.wait()
    assert "needs coordinates" in importer.dialog.place.prompt.text()


def test_a_bad_row_beyond_the_preview_can_be_corrected(importer):
    rows = [f"P{n};{605000.25 + n};{4070000.5 + n % 70}" for n in range(3000)]
    rows[2500] = "P2500;60x500.25;4070000.5"
    importer.open("\n".join(["Id;E;N", *rows]), UTM)
    assert "from the start of the list" in importer.dialog.verdict.headline.text()
    assert importer.run() is None
    assert importer.dialog.isVisible() and "Line 2502" in importer.dialog.verdict.details.toPlainText()
    path = importer.folder / "list.csv"
    path.write_text(path.read_text().replace("60x", "607"))
    until(importer.dialog.run.isEnabled)
    assert importer.run().featureCount() == 3000


def test_a_slow_reading_blocks_neither_qgis_nor_the_closing(importer, monkeypatch):
    importer.open(HEADED, UTM)
    go_on, read = threading.Event(), model.preview_file
    monkeypatch.setattr(model, "preview_file", lambda *values: go_on.wait(60) and read(*values))
    dialog = importer.dialog
    dialog.options.swap.click()
    assert dialog.progress.isVisible() and not dialog.run.isEnabled()
    dialog.reject()
    assert not dialog.isVisible()
    go_on.set()
    until(lambda: QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete) or sip.isdeleted(dialog))


def test_a_cancelled_import_adds_no_layer(importer, project):
    importer.open(HEADED, UTM)
    importer.dialog.run.click()
    stops = []
    importer.dialog.task.stopped.connect(stops.append)
    importer.dialog.discard()
    until(lambda: stops)
    assert stops == [""] and not project.mapLayers()


def test_two_lists_get_different_colours(importer):
    colours = set()
    for _ in range(2):
        importer.open(HEADED, UTM)
        colours.add(importer.run().renderer().symbol().color().name())
    assert len(colours) == 2


def test_the_workbench_takes_only_the_lists_of_a_drop_and_moves_no_file(project, tmp_path):
    path, layer = tmp_path / "LIST.CSV", tmp_path / "parcels.gpkg"
    path.write_text(HEADED)
    layer.touch()
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(file)) for file in (layer, path)])
    how = Qt.DropAction.MoveAction | Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton
    drop = QDropEvent(QPointF(5, 5), *how, Qt.KeyboardModifier.ShiftModifier)
    with closing(Desk(project)) as desk:
        desk.open()
        requests = []
        desk.dock.import_requested.connect(requests.append)
        for event in (QDragEnterEvent(QPoint(5, 5), *how, Qt.KeyboardModifier.ShiftModifier), drop):
            QApplication.sendEvent(desk.dock.verdict.details.viewport(), event)
        until(lambda: requests)
    assert (requests, drop.dropAction()) == ([path.as_posix()], Qt.DropAction.CopyAction)
