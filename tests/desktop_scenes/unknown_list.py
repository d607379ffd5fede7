"""Imports a list in an unknown CRS into an empty project, with the mouse. QGIS runs this as it starts."""

from __future__ import annotations

from typing import Any

from qgis import utils
from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox, QFileDialog, QMenu, QTreeView

from desktop_scenes import mouse
from desktop_scenes.driver import FOLDER, Steps, findings, iface, install, picture, play, project, settle

WINDOW = (1366, 730)
TUNIS = QgsPointXY(10.18, 36.8)
SLIP = QPoint(2, 1)  # pixels by which a hand misses


def import_dialogs() -> list[Any]:
    windows = QApplication.topLevelWidgets()
    return [window for window in windows if type(window).__name__ == "ImportDialog" and window.isVisible()]


def canevas_menu() -> QMenu:
    return next(action.menu() for action in iface.pluginMenu().actions() if action.text() == "Canevas")


def import_action() -> Any:
    return next(action for action in canevas_menu().actions() if action.text().startswith("Import"))


def click_row(view: Any, index: Any) -> Steps:
    cell = view.visualRect(index)
    yield from mouse.click(view.viewport(), QPoint(cell.left() + 30, cell.center().y()))


def choose_the_file() -> Steps:
    window, bar = iface.mainWindow(), iface.mainWindow().menuBar()
    window.setGeometry(0, 0, *WINDOW)
    install()
    project.setPresetHomePath(str(FOLDER / "lists"))
    yield from settle()
    yield from mouse.choose(bar, iface.pluginMenu().menuAction())
    yield from mouse.choose(iface.pluginMenu(), canevas_menu().menuAction())
    yield from mouse.choose(canevas_menu(), import_action())
    yield from settle(import_dialogs)
    (chooser,) = import_dialogs()[0].findChildren(QFileDialog)
    files = chooser.findChild(QTreeView, "treeView")
    yield from settle(lambda: files.model().rowCount(files.rootIndex()))
    yield from click_row(files, files.model().index(0, 0, files.rootIndex()))
    yield from mouse.click(chooser.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Open))


def find_the_crs() -> Steps:
    (dialog,) = import_dialogs()
    world, finder = dialog.place.world, dialog.place.finder
    yield from settle(lambda: dialog.model.can_import and not world.isDrawing())
    findings["size"] = [dialog.width(), dialog.height()]
    yield from picture("unknown")
    rankings: list[object] = []
    finder.found.connect(rankings.append)
    for searches in (1, 2):  # on the whole world, then closer, as the dialog suggests
        pixel = world.getCoordinateTransform().transform(TUNIS)
        yield from mouse.click(world.viewport(), QPoint(round(pixel.x()), round(pixel.y())) + SLIP)
        yield from settle(lambda count=searches: len(rankings) >= count and not finder.worker.is_busy)
        yield from settle(lambda: not world.isDrawing())
        yield from picture(f"search-{searches}")
    # The user does not know the answer, and takes the first.
    yield from click_row(finder.tree, finder.tree.indexFromItem(finder.tree.topLevelItem(0).child(0)))
    yield from settle(lambda: dialog.model.can_import and not world.isDrawing())
    yield from picture("chosen")
    yield from mouse.click(dialog.run)
    yield from settle(project.mapLayers)


def look_at_the_map() -> Steps:
    (layer,) = project.mapLayers().values()
    first, canvas = next(layer.getFeatures()).geometry().asPoint(), iface.mapCanvas()
    yield from picture("imported")
    findings.update(clicks=len(mouse.clicks), crs=layer.crs().authid(), first=[first.x(), first.y()])
    findings["in_view"] = canvas.extent().contains(canvas.mapSettings().layerToMapCoordinates(layer, first))
    findings["open_dialogs"] = len(import_dialogs())


def unload_with_a_dialog_open() -> Steps:
    utils.plugins["canevas"].menus.launcher.import_requested.emit(str(next((FOLDER / "lists").iterdir())))
    findings["unloaded"] = [len(import_dialogs())]
    utils.unloadPlugin("canevas")
    yield from settle()
    findings["unloaded"].append(len(import_dialogs()))


play(choose_the_file, find_the_crs, look_at_the_map, unload_with_a_dialog_open)
