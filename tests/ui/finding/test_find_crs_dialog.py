"""The dialog *Find the CRS*, clicked as a user would. pyproj gives the coordinates."""

import time
from types import SimpleNamespace
from unittest.mock import MagicMock

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapToolPan, QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QMainWindow, QPushButton

from canevas.ui.desktop.find_crs.dialog import FindCrsDialog
from canevas.ui.desktop.menus import Menus
from support.qgis import column, coordinates, point_layer
from support.unknown_crss import scattered, written

SFAX = 10.7, 34.7
POSITIONS = scattered(*SFAX, 2000, 8, np.random.default_rng(1))


@pytest.fixture
def window():
    canvas, bar = QgsMapCanvas(), QgsMessageBar()
    canvas.resize(600, 400)
    canvas.show()
    yield SimpleNamespace(mainWindow=lambda: canvas, mapCanvas=lambda: canvas, messageBar=lambda: bar)
    for dialog in canvas.findChildren(FindCrsDialog):
        dialog.close()
    sip.delete(canvas)


def opened(window, project, code, reading="as written"):
    points = np.column_stack([*written(code, *POSITIONS, reading), np.arange(8)])
    layer = project.addMapLayer(point_layer("", points, "survey"))
    dialog = FindCrsDialog(window, layer, print)
    dialog.show()
    QCoreApplication.processEvents()
    return dialog, layer


def wait_for(worker):
    while worker.is_busy:
        QCoreApplication.processEvents()
        time.sleep(0.01)


def click(canvas, position, dialog):
    pixel = canvas.getCoordinateTransform().transform(QgsPointXY(*position))
    QTest.mouseClick(
        canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(round(pixel.x()), round(pixel.y()))
    )
    wait_for(dialog.finder.worker)


def choose(dialog, code, reading="as written"):
    flags = Qt.MatchFlag.MatchExactly | Qt.MatchFlag.MatchRecursive
    rows = dialog.finder.tree.findItems(code, flags, 2)
    dialog.finder.tree.setCurrentItem(next(row for row in rows if row.text(1) == reading))


def test_clicks_on_the_small_map_assign_the_crs_in_an_empty_project(window, project):
    dialog, layer = opened(window, project, "EPSG:22392")
    before = coordinates(layer)
    assert not dialog.take.isEnabled()
    for _ in range(3):
        if not dialog.take.isEnabled():
            click(dialog.world, SFAX, dialog)
    assert dialog.take.text() == "Assign this CRS"
    dialog.take.click()
    assert layer.crs().authid() == project.crs().authid() == "EPSG:22392"
    assert_allclose(coordinates(layer), before, rtol=0)
    assert project.count() == 1


@pytest.mark.parametrize(
    ("code", "reading", "label"),
    [
        ("EPSG:22392", "swapped, feet", "with swapped axes, in feet"),
        ("EPSG:4223", "grads", "in grads"),
    ],
)
def test_another_reading_gives_a_copy_and_leaves_the_layer(window, project, code, reading, label):
    dialog, layer = opened(window, project, code, reading)
    before = coordinates(layer)
    dialog.world.place_clicked.emit(*SFAX, 5e3)
    wait_for(dialog.finder.worker)
    choose(dialog, code, label)
    assert dialog.take.text() == "Add a corrected copy"
    dialog.take.click()
    wait_for(dialog.worker)
    (copy,) = project.mapLayersByName("survey (corrected)")
    assert copy.crs().authid() == code
    assert_allclose(
        coordinates(copy), np.column_stack([*written(code, *POSITIONS), np.arange(8)]), rtol=1e-12
    )
    assert column(copy, "id") == column(layer, "id")
    assert_allclose(coordinates(layer), before, rtol=0)
    assert not layer.crs().isValid()


def test_a_click_on_the_main_map_chooses_no_datum_for_the_user(window, project):
    canvas = window.mapCanvas()
    project.addMapLayer(point_layer("EPSG:4326", [SFAX], "town"))
    centre = written("EPSG:3857", *SFAX)
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    canvas.setExtent(QgsRectangle.fromCenterAndSize(QgsPointXY(*centre), 1e5, 1e5))
    pan = QgsMapToolPan(canvas)
    canvas.setMapTool(pan)
    dialog, layer = opened(window, project, "EPSG:22332")
    click(canvas, centre, dialog)
    assert "Nothing decides" in dialog.finder.verdict.text()
    assert not dialog.take.isEnabled()
    choose(dialog, "EPSG:22332")
    dialog.take.click()
    assert layer.crs().authid() == "EPSG:22332"
    assert canvas.mapTool() is pan


def test_the_datum_of_the_project_comes_first_and_is_not_chosen(window, project):
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:22391"))
    dialog, _ = opened(window, project, "EPSG:32632")
    dialog.world.place_clicked.emit(*SFAX, 5e3)
    wait_for(dialog.finder.worker)
    assert dialog.finder.tree.topLevelItem(0).child(0).text(2) == "EPSG:22332"
    flags = Qt.MatchFlag.MatchStartsWith | Qt.MatchFlag.MatchRecursive
    assert not dialog.finder.tree.findItems("IGNF:ED50", flags, 2)  # it repeats EPSG:23032
    assert not dialog.take.isEnabled()


def test_the_next_steps_keep_the_place_and_the_layer(window, project):
    layer = project.addMapLayer(point_layer("", np.transpose(written("EPSG:22392", *POSITIONS))))
    open_algorithm = MagicMock()
    dialog = FindCrsDialog(window, layer, open_algorithm)
    dialog.world.place_clicked.emit(*SFAX, 5e3)
    wait_for(dialog.finder.worker)
    next(each for each in dialog.findChildren(QPushButton) if "known" in each.text()).click()
    assert open_algorithm.call_args.args[1]["NEAR"] == "10.70000,34.70000 [EPSG:4326]"
    dialog.take.click()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    message = window.messageBar().currentItem()
    assert "in this project only" in message.text()
    message.findChild(QPushButton).click()
    open_algorithm.assert_called_with("native:savefeatures", {"INPUT": layer})


def test_the_dialog_goes_with_its_layer_even_during_a_search(window, project):
    dialog, layer = opened(window, project, "EPSG:4223")
    dialog.world.place_clicked.emit(*SFAX, 500e3)
    project.removeMapLayer(layer.id())
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QCoreApplication.processEvents()
    assert sip.isdeleted(dialog)


def test_the_right_click_opens_it_and_an_empty_layer_gets_a_message(window, project):
    iface = MagicMock(**vars(window))
    iface.mainWindow = lambda: main
    main = QMainWindow()
    menus = Menus(iface)
    menu = iface.addCustomActionForLayerType.call_args_list[0].args[0].menu()
    for layer in (point_layer("", [[500e3, 300e3]]), QgsVectorLayer("Point", "empty", "memory")):
        iface.activeLayer.return_value = project.addMapLayer(layer)
        menu.aboutToShow.emit()
        next(action for action in menu.actions() if action.data() == "canevas:findcrs").trigger()
    (dialog,) = main.findChildren(FindCrsDialog)
    assert dialog.isVisible()
    assert "empty" in window.messageBar().currentItem().text()
    menus.remove()
    assert not dialog.isVisible()
