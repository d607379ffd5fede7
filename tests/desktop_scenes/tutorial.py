"""A new user follows the tutorial. QGIS runs this file as it starts."""

from __future__ import annotations

from typing import Any

from qgis import utils
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsPointXY, QgsRectangle
from qgis.gui import QgsMapCanvasItem
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QDockWidget, QMenu, QMessageBox, QToolButton

from desktop_scenes import mouse
from desktop_scenes.driver import (
    FOLDER,
    Steps,
    findings,
    iface,
    install,
    layer_from,
    open_dialog,
    picture,
    play,
    press_run,
    project,
    settle,
    wait,
)

WINDOW = (1366, 700)  # what a title bar and a task bar leave of 1366 × 768
BLUNDER = 13  # the row of T14
# QGIS 3.22 crashes if Python collects one of Processing's dialogs whose widgets still exist.
DIALOGS: list[object] = []


def show_only_layers() -> None:
    """Hide every dock but the list of layers and the workbench."""
    for dock in iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() in ("Layers", "CanevasWorkbench"))


def prepare_desktop() -> Steps:
    window = iface.mainWindow()
    window.setGeometry(0, 0, *WINDOW)
    show_only_layers()
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [270], Qt.Orientation.Horizontal)
    install()
    canevas_menus(iface.pluginMenu())[0].actions()[-1].trigger()
    yield from settle()


def canevas_menus(menu: Any) -> list[Any]:
    return [action.menu() for action in menu.actions() if action.text() == "Canevas"]


def right_click(layer: Any) -> Any:
    iface.setActiveLayer(layer)
    return iface.layerTreeView().menuProvider().createContextMenu()


def workbench() -> Any:
    return iface.mainWindow().findChild(QDockWidget, "CanevasWorkbench")


def fit_in_use() -> Any:
    return iface.mainWindow().findChild(QToolButton, "CanevasFitInUse")


def run_dialog(**values: object) -> dict[str, Any]:
    dialog = open_dialog()
    if values:
        dialog.setParameters(values)
    wait()
    results = press_run(dialog)
    wait()
    return results


def place(stem: str, name: str) -> QgsPointXY:
    """Where the project puts a point."""
    layer = layer_from(stem)
    point = next(layer.getFeatures(f"id = '{name}'")).geometry().asPoint()
    return QgsCoordinateTransform(layer.crs(), project.crs(), project).transform(point)


def gap() -> float:
    """How far apart the project puts the first old point and its GNSS twin, in metres."""
    return float(place("old_lambert", "T01").distance(place("gnss_wgs84", "T01")))


def parcels_reach_their_mark() -> bool:
    """By the screen's own pixels. T13 is the parcels' south-west corner; the stock shift is 20 m off."""
    canvas, corner = iface.mapCanvas(), place("gnss_wgs84", "T13")
    image = canvas.viewport().grab().toImage()

    def is_parcel(east: float, north: float) -> bool:
        pixel = canvas.getCoordinateTransform().transform(corner.x() + east, corner.y() + north)
        return bool(image.pixelColor(round(pixel.x()), round(pixel.y())).name() == "#f3d9a4")

    return is_parcel(9, 12) and not is_parcel(-9, 12) and not is_parcel(9, -9)


def verdict() -> list[str]:
    panel = workbench().verdict
    return [panel.status.value, panel.headline.text(), panel.subtitle.text()]


def follow_tutorial() -> Steps:
    findings["gap_before"] = gap()
    tree = iface.layerTreeView()
    old = tree.node2index(project.layerTreeRoot().findLayer(layer_from("old_lambert")))
    yield from mouse.click(tree.viewport(), tree.visualRect(old).center(), mouse.RIGHT)
    menu: Any = QApplication.activePopupWidget()
    (submenu,) = canevas_menus(menu)
    yield from mouse.choose(menu, submenu.menuAction())
    yield from mouse.move(submenu, submenu.actionGeometry(submenu.actions()[0]).center())
    yield from picture("menu")
    findings["offers"] = [action.text() for action in submenu.actions() if action.text()]
    yield from mouse.choose(submenu, submenu.actions()[0])
    yield from settle(lambda: workbench() and workbench().workbench.fit)
    iface.messageBar().clearWidgets()
    dock = workbench()
    yield from picture("workbench")
    findings["first_verdict"] = verdict()
    findings["window"] = [iface.mainWindow().width(), iface.mainWindow().height()]
    findings["too_wide_by"] = [dock.widget().horizontalScrollBar().maximum()]
    findings["rows_on_show"] = dock.points.viewport().height() // dock.points.rowHeight(0)

    yield from mouse.tick(dock.points, BLUNDER)
    yield from settle(lambda: dock.workbench.fit)
    findings["second_verdict"] = verdict()
    yield from picture("unticked")
    # Not a step of the user's: the test looks where the change can be seen.
    corner = place("gnss_wgs84", "T13")
    iface.mapCanvas().setExtent(
        QgsRectangle.fromCenterAndSize(QgsPointXY(corner.x() + 55, corner.y() + 55), 220, 220)
    )
    iface.mapCanvas().refresh()
    yield from picture("stock-shift")
    findings["drawn_right"] = [parcels_reach_their_mark()]
    yield from mouse.click(dock.buttons.use)
    yield from picture("in-use")
    findings["drawn_right"].append(parcels_reach_their_mark())
    findings["clicks"] = len(mouse.clicks)
    findings["gap_after"] = gap()


def reopen_and_stop() -> Steps:
    path = project.fileName()
    project.write()
    iface.newProject()
    yield from settle()
    findings["closed"] = {"dock": bool(workbench()), "sign": fit_in_use().isVisible(), "arrows": arrows()}
    iface.addProject(path)
    yield from settle(lambda: workbench() and workbench().workbench.fit)
    can_use = workbench().buttons.use.isEnabled()
    findings["reopened"] = {"verdict": verdict(), "sign": fit_in_use().isVisible(), "can_use": can_use}
    findings["drawn_right"].append(parcels_reach_their_mark())
    yield from mouse.click(fit_in_use())
    yield from picture("stopping")
    fits = fit_in_use().list
    yield from mouse.click(fits.remove)
    yield from mouse.click(fits.findChild(QMessageBox).button(QMessageBox.StandardButton.Yes))
    fits.close()
    yield from settle()
    findings["drawn_right"].append(parcels_reach_their_mark())
    findings["stopped"] = {"gap": gap(), "sign": fit_in_use().isVisible()}


def use_by_the_algorithm() -> Steps:
    import processing

    workbench().buttons.save.menu().actions()[-1].trigger()
    findings["results"] = run_dialog(OUTPUT=str(FOLDER / "fit.json"))
    dialog = processing.createAlgorithmDialog("canevas:usetransformation")
    DIALOGS.append(dialog)
    dialog.show()
    run_dialog(TRANSFORMATION=findings["results"]["OUTPUT"])
    yield from settle()
    findings["drawn_right"].append(parcels_reach_their_mark())


def pick_on_the_map() -> Steps:
    dock, canvas = workbench(), iface.mapCanvas()
    show_only_layers()
    iface.messageBar().clearWidgets()
    iface.setActiveLayer(layer_from("gnss_wgs84"))
    iface.zoomToActiveLayer()
    iface.actionPan().trigger()
    yield from settle()
    pixel = canvas.getCoordinateTransform().transform(place("gnss_wgs84", "T08"))
    yield from mouse.click(canvas.viewport(), QPoint(round(pixel.x()), round(pixel.y())))
    findings["picked"] = [
        dock.points.selected_rows(),
        [feature["id"] for feature in layer_from("old_lambert").selectedFeatures()],
    ]
    for tab, name in enumerate(("parameters", "options"), start=1):
        yield from mouse.click(dock.tabs.tabBar(), dock.tabs.tabBar().tabRect(tab).center())
        yield from picture(name)


def calibrate_the_site() -> Steps:
    yield from mouse.click(workbench().findChild(QAbstractButton, "qt_dockwidget_closebutton"))
    findings["dock_closed"] = {"dock": bool(workbench()), "arrows": arrows()}
    project.removeMapLayer(findings["results"]["RESIDUALS"])
    marks = layer_from("site_marks")
    project.layerTreeRoot().findLayer(marks).setItemVisibilityCheckedParentRecursive(True)
    (submenu,) = canevas_menus(right_click(marks))
    submenu.aboutToShow.emit()
    submenu.actions()[0].trigger()
    yield from settle(lambda: workbench().workbench.is_idle)
    findings["too_wide_by"].append(workbench().widget().horizontalScrollBar().maximum())
    yield from mouse.click(workbench().buttons.use)
    yield from picture("assigning")
    yield from mouse.click(QApplication.activeModalWidget().buttons.buttons()[0])  # type: ignore[attr-defined]
    yield from settle(lambda: workbench().workbench.is_idle)
    iface.messageBar().clearWidgets()
    yield from picture("site")
    findings["site_gap"] = place("site_marks", "S3").distance(place("site_gnss", "S3"))
    findings["site_plan_placed"] = layer_from("site_plan").crs() == marks.crs()
    button = iface.pluginToolBar().widgetForAction(utils.plugins["canevas"].menus.workbench)
    findings["toggled"] = []
    for _ in range(2):
        yield from mouse.click(button)
        findings["toggled"].append(bool(workbench()))


def arrows() -> int:
    items = iface.mapCanvas().scene().items()
    return sum(isinstance(item, QgsMapCanvasItem) and hasattr(item, "arrows") for item in items)


def try_other_dialogs() -> None:
    """The distortion under a right-click, every dialog, and a batch."""
    import processing
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    (submenu,) = canevas_menus(right_click(layer_from("parcels")))
    submenu.aboutToShow.emit()
    submenu.actions()[-1].trigger()
    findings["distortion_here"] = run_dialog()["MIN_PPM"]
    for algorithm in QgsApplication.processingRegistry().providerById("canevas").algorithms():
        dialog = processing.createAlgorithmDialog(algorithm.id())
        DIALOGS.append(dialog)
        dialog.resize(900, 760)
        dialog.show()
        wait(at_least=0.1)
        dialog.grab().save(str(FOLDER / f"dialog-{algorithm.name()}.png"))
        dialog.close()

    batch = BatchAlgorithmDialog(
        QgsApplication.processingRegistry().createAlgorithmById("canevas:reproject"), iface.mainWindow()
    )
    DIALOGS.append(batch)
    panel = batch.mainWidget()
    panel.addRow()
    for row, stem in enumerate(("old_lambert", "gnss_wgs84")):
        wrappers = {
            wrapper.parameterDefinition().name(): wrapper for wrapper in panel.wrappers[row] if wrapper
        }
        for name, value in (("INPUT", layer_from(stem).id()), ("ZONE", 1)):
            wrappers[name].setParameterValue(value, processing.tools.dataobjects.createContext())
        output = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        output.setValue(str(FOLDER / f"batch-{row}.gpkg"))
    batch.runAlgorithm()
    wait(lambda: len(list(FOLDER.glob("batch-?.gpkg"))) == 2)
    findings["batch"] = sorted(path.name for path in FOLDER.glob("batch-?.gpkg"))


def reload_and_unload() -> None:
    def traces() -> dict[str, int]:
        return {
            "plugin_menu": len(canevas_menus(iface.pluginMenu())),
            "right_click": len(canevas_menus(right_click(layer_from("gnss_wgs84")))),
            "menus": sum(menu.title() == "Canevas" for menu in iface.mainWindow().findChildren(QMenu)),
            "provider": bool(QgsApplication.processingRegistry().providerById("canevas")),
            "buttons": len(iface.pluginToolBar().actions()) - other_buttons,
            "dock": bool(workbench()),
            "sign": bool(fit_in_use()),
            "arrows": arrows(),
        }

    other_buttons = len(iface.pluginToolBar().actions()) - 2
    utils.reloadPlugin("canevas")
    findings["reloaded"] = traces()
    utils.unloadPlugin("canevas")
    findings["unloaded"] = traces()


play(
    prepare_desktop,
    follow_tutorial,
    reopen_and_stop,
    use_by_the_algorithm,
    pick_on_the_map,
    calibrate_the_site,
    try_other_dialogs,
    reload_and_unload,
)
