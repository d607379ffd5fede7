"""A new user turns an old DXF plan and a GNSS list into a client's folder. QGIS runs this as it starts."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox, QDockWidget, QFileDialog, QMenu, QTreeView

from desktop_scenes import mouse
from desktop_scenes.driver import FOLDER, Steps, findings, iface, install, picture, play, project, settle

WINDOW = (1366, 730)
JOB = FOLDER / "job"


def window_named(kind: str) -> Any:
    windows = QApplication.topLevelWidgets()
    return next(
        (each for each in windows if kind in each.metaObject().className() and each.isVisible()), None
    )


def canevas_menu() -> QMenu:
    return next(action.menu() for action in iface.pluginMenu().actions() if action.text() == "Canevas")


def workbench() -> Any:
    return iface.mainWindow().findChild(QDockWidget, "CanevasWorkbench")


def notices() -> list[tuple[int, str]]:
    return [(int(item.level()), item.text()) for item in iface.messageBar().items()]


def drop_the_plan() -> Steps:
    """There is no file manager to drag from, so the drop is sent as an event. It counts as a click."""
    window = iface.mainWindow()
    window.setGeometry(0, 0, *WINDOW)
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    install()
    yield from settle()
    files = QMimeData()
    files.setUrls([QUrl.fromLocalFile(str(JOB / "old_plan.dxf"))])
    buttons = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    for kind, place in ((QDragEnterEvent, QPoint), (QDropEvent, QPointF)):
        QApplication.sendEvent(window, kind(place(600, 400), Qt.DropAction.CopyAction, files, *buttons))
    mouse.clicks.append(mouse.LEFT)
    yield from settle(lambda: window_named("SublayersDialog"))
    box = window_named("SublayersDialog").findChild(QDialogButtonBox)
    yield from settle()
    yield from mouse.click(box.button(QDialogButtonBox.StandardButton.Ok))
    yield from settle(project.mapLayers)


def import_the_list() -> Steps:
    project.setPresetHomePath(str(JOB))  # where the file dialog opens
    yield from mouse.choose(iface.mainWindow().menuBar(), iface.pluginMenu().menuAction())
    yield from mouse.choose(iface.pluginMenu(), canevas_menu().menuAction())
    action = next(action for action in canevas_menu().actions() if action.text().startswith("Import"))
    yield from mouse.choose(canevas_menu(), action)
    yield from settle(lambda: window_named("ImportDialog"))
    dialog = window_named("ImportDialog")
    (chooser,) = dialog.findChildren(QFileDialog)
    files = chooser.findChild(QTreeView, "treeView")
    model, root = files.model(), files.rootIndex()
    yield from settle(lambda: model.rowCount(root))
    rows = (model.index(row, 0, root) for row in range(model.rowCount(root)))
    cell = files.visualRect(next(row for row in rows if row.data().endswith(".csv")))
    yield from mouse.click(files.viewport(), QPoint(cell.left() + 30, cell.center().y()))
    yield from mouse.click(chooser.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Open))
    yield from settle(lambda: dialog.verdict.use_wgs84.isVisible())
    yield from mouse.click(dialog.verdict.use_wgs84)
    yield from settle(lambda: dialog.model.can_import)
    yield from picture("plan-import")
    count = len(project.mapLayers())
    yield from mouse.click(dialog.run)
    yield from settle(lambda: len(project.mapLayers()) > count)
    project.setPresetHomePath("")
    yield from picture("plan-imported")


def fit() -> Steps:
    action = next(action for action in canevas_menu().actions() if action.isCheckable())
    yield from mouse.click(iface.pluginToolBar().widgetForAction(action))
    yield from settle(lambda: workbench() and workbench().workbench.is_idle)
    dock = workbench()
    findings["first_verdict"] = [
        dock.verdict.status.value,
        dock.verdict.headline.text(),
        dock.verdict.subtitle.text(),
    ]
    iface.messageBar().clearWidgets()
    yield from picture("plan-fit")
    findings["too_wide_by"] = dock.widget().horizontalScrollBar().maximum()
    yield from mouse.click(dock.verdict.untick)
    yield from settle(lambda: dock.workbench.is_idle)
    findings["second_verdict"] = [dock.verdict.status.value, dock.verdict.headline.text()]
    yield from mouse.click(dock.buttons.use)
    yield from mouse.click(window_named("LayerPicker").buttons.button(QDialogButtonBox.StandardButton.Ok))
    yield from settle(lambda: dock.workbench.is_idle)
    iface.messageBar().clearWidgets()
    yield from picture("plan-placed")


def deliver() -> Steps:
    yield from mouse.click(workbench().buttons.deliver)
    yield from settle(lambda: window_named("DeliveryDialog"))
    dialog = window_named("DeliveryDialog")
    yield from settle(lambda: not dialog.reader.is_busy)
    folder = dialog.folder.filePath()
    dialog.folder.setFilePath(folder.replace(str(FOLDER), "…"))  # the picture goes into the manual
    dialog.author.clear()  # QGIS gives the name of the account
    yield from picture("deliver")
    dialog.folder.setFilePath(folder)
    yield from mouse.click(dialog.deliver)
    yield from settle(lambda: not window_named("DeliveryDialog") or not dialog.is_running)
    yield from picture("delivered")
    findings.update(clicks=len(mouse.clicks), notices=notices())


def save_and_reopen() -> Steps:
    path, rms = str(JOB / "job.qgz"), workbench().workbench.fit.fit.rms
    project.setFileName(path)
    yield from mouse.click(iface.fileToolBar().widgetForAction(iface.actionSaveProject()))
    yield from settle(lambda: window_named("QMessageBox"))
    yield from picture("keep")
    yield from mouse.click(window_named("QMessageBox").defaultButton())
    yield from settle(lambda: not project.isDirty())
    iface.newProject()
    iface.addProject(path)
    yield from settle(lambda: workbench() and workbench().workbench.fit)
    yield from picture("reopened")
    layers = [layer for layer in project.mapLayers().values() if isinstance(layer, QgsVectorLayer)]
    findings["reopened"] = {
        "same_fit": workbench().workbench.fit.fit.rms == rms,
        "empty": [layer.name() for layer in layers if not any(layer.getFeatures())],
        "labelled": workbench().workbench.layers[1].labelsEnabled(),
    }


play(drop_the_plan, import_the_list, fit, deliver, save_and_reopen)
