"""A surveyor fits two districts, saves, reopens and exports both. QGIS runs this file as it starts.

The test writes the districts' layers in the folder beforehand, and measures the exported files afterwards.
"""

from __future__ import annotations

import gc
from typing import Any

from qgis import utils
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsSettings
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import (
    QApplication,
    QCheckBox,
    QDialogButtonBox,
    QDockWidget,
    QLineEdit,
    QMessageBox,
    QToolButton,
    QWidget,
)

from desktop_scenes import mouse
from desktop_scenes.driver import (
    FOLDER,
    Steps,
    findings,
    iface,
    install,
    layer_from,
    picture,
    play,
    press_run,
    project,
    settle,
    wait,
)

DISTRICTS = ("north", "south")
UTM = "EPSG:32632"  # the project holds it only once a file has been exported
ASK_FOR_TRANSFORMATION = "app/projections/promptWhenMultipleTransformsExist"


def menus() -> Any:
    return utils.plugins["canevas"].menus


def messages() -> list[str]:
    """Takes the messages out of QGIS's bar."""
    texts = [item.text() for item in iface.messageBar().items() if item.title() == "Canevas"]
    iface.messageBar().clearWidgets()
    return texts


def rows() -> list[list[str]]:
    table = menus().fit_in_use.list.table
    items = map(table.topLevelItem, range(table.topLevelItemCount()))
    return [[item.text(column) for column in range(table.columnCount())] for item in items]


def fit_both() -> Steps:
    window = iface.mainWindow()
    window.setGeometry(0, 0, 1366, 700)
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    QgsSettings().setValue(ASK_FOR_TRANSFORMATION, False)
    install()
    findings["told"] = []
    for district in DISTRICTS:
        for stem in (f"parcels-{district}", f"gnss-{district}", f"marks-{district}"):
            layer = iface.addVectorLayer(str(FOLDER / f"{stem}.gpkg"), "", "ogr")
            layer.setName(stem)
        yield from settle()
        menus().launcher.open_on(layer, force=True)
        dock = menus().launcher.dock
        yield from settle(lambda dock=dock: dock.workbench.is_idle and dock.workbench.fit)  # type: ignore[misc]
        messages()
        yield from mouse.click(dock.buttons.use)
        yield from picture(f"fitted-{district}")
        findings["told"].append(messages())


def save_and_reopen() -> Steps:
    path = str(FOLDER / "districts.qgz")
    project.write(path)
    iface.newProject()
    yield from settle()
    iface.addProject(path)
    yield from settle()
    findings["reopened"] = {"button": menus().fit_in_use.text(), "told": messages()}
    menus().launcher.dock.close()
    QgsSettings().setValue(ASK_FOR_TRANSFORMATION, True)


def save_as(district: str) -> Steps:
    """Export a district's parcels with Layer > Save As."""
    iface.setActiveLayer(layer_from(f"parcels-{district}"))
    QTimer.singleShot(0, iface.actionLayerSaveAs().trigger)  # it does not return while the dialog is open
    yield from settle(QApplication.activeModalWidget)
    dialog: Any = QApplication.activeModalWidget()
    path = FOLDER / f"save-as-{district}.gpkg"
    dialog.findChild(QgsFileWidget, "mFilename").setFilePath(str(path))
    selector: Any = sip.cast(dialog.findChild(QWidget, "mCrsSelector"), QgsProjectionSelectionWidget)
    selector.setCrs(QgsCoordinateReferenceSystem(UTM))
    dialog.findChild(QCheckBox, "mAddToCanvas").setChecked(False)
    yield from picture(f"save-as-{district}")
    yield from mouse.click(
        dialog.findChild(QDialogButtonBox, "mButtonBox").button(QDialogButtonBox.StandardButton.Ok)
    )
    yield from settle(lambda: path.exists() and not QgsApplication.taskManager().countActiveTasks())


def export_both() -> Steps:
    import processing

    yield from save_as("south")
    findings["operations"] = []
    for district in DISTRICTS:
        values = {"INPUT": layer_from(f"parcels-{district}"), "TARGET_CRS": UTM}
        output = str(FOLDER / f"reprojected-{district}.gpkg")
        dialog = processing.createAlgorithmDialog("canevas:reproject", {**values, "OUTPUT": output})
        dialog.show()
        findings["operations"].append(press_run(dialog)["OPERATION"])


def switch_and_rename() -> Steps:
    button = menus().fit_in_use
    iface.zoomFull()
    messages()
    yield from mouse.click(button)
    fits = button.list
    yield from settle()
    first = fits.table.visualItemRect(fits.table.topLevelItem(0))
    yield from mouse.click(fits.table.viewport(), first.center())
    yield from mouse.click(fits.draw)
    yield from picture("list")
    findings["switched"] = {"button": button.text(), "told": messages(), "rows": rows()}
    yield from mouse.click(fits.rename)
    fits.table.findChild(QLineEdit).setText("North & quay")
    yield from mouse.click(fits.zoom)
    yield from picture("zoomed")
    findings["renamed"] = {"button": button.text(), "told": messages(), "rows": rows()}
    fits.close()
    yield from save_as("north")


def choose_fit(wrapper: Any, word: str, picture_name: str) -> Steps:
    """Choose, in a parameter's menu, the fit that has this word in its name."""
    gc.collect()
    button = wrapper.wrappedWidget().findChild(QToolButton, "CanevasFits")
    yield from mouse.click(button)
    yield from picture(picture_name)
    (action,) = (action for action in button.menu().actions() if word in action.text())
    yield from mouse.choose(button.menu(), action)


def choose_a_fit_by_name() -> Steps:
    import processing
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    values = {
        "INPUT": layer_from("parcels-south"),
        "TARGET_CRS": UTM,
        "OUTPUT": str(FOLDER / "by-name-south.gpkg"),
    }
    dialog = processing.createAlgorithmDialog("canevas:applytransformation", values)
    dialog.show()
    yield from settle()
    yield from choose_fit(dialog.mainWidget().wrappers["TRANSFORMATION"], "south", "by-name")
    press_run(dialog)

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("canevas:applytransformation")
    batch = BatchAlgorithmDialog(algorithm, iface.mainWindow())
    batch.show()
    panel, context = batch.mainWidget(), processing.tools.dataobjects.createContext()
    wrappers = {wrapper.parameterDefinition().name(): wrapper for wrapper in panel.wrappers[0] if wrapper}
    wrappers["INPUT"].setParameterValue(layer_from("parcels-north").id(), context)
    wrappers["TARGET_CRS"].setParameterValue(UTM, context)
    output = FOLDER / "by-name-north.gpkg"
    panel.tblParameters.cellWidget(1, panel.parameter_to_column["OUTPUT"]).setValue(str(output))
    yield from settle()
    yield from choose_fit(wrappers["TRANSFORMATION"], "quay", "batch")
    batch.runAlgorithm()
    wait(output.exists)
    batch.close()


def remove_the_drawn_fit() -> Steps:
    button = menus().fit_in_use
    messages()
    yield from mouse.click(button)
    yield from mouse.click(button.list.remove)
    yield from picture("removing")
    yield from mouse.click(button.list.findChild(QMessageBox).button(QMessageBox.StandardButton.Yes))
    yield from settle()
    findings["removed"] = {"button": button.text(), "told": messages(), "rows": rows()}
    utils.unloadPlugin("canevas")  # with the list open
    yield from settle()


play(fit_both, save_and_reopen, export_both, switch_and_rename, choose_a_fit_by_name, remove_the_drawn_fit)
