"""A new user converts a coordinate in an empty project, then tries the rest. QGIS runs this as it starts."""

from __future__ import annotations

from typing import Any

from qgis import utils
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget

from desktop_scenes import mouse
from desktop_scenes.driver import Steps, findings, iface, install, picture, play, project, settle

window, canvas = iface.mainWindow(), iface.mapCanvas()


def dock() -> Any:
    return window.findChild(QDockWidget, "CanevasCalculator")


def actions() -> list[QAction]:
    return [each for each in window.findChildren(QAction) if type(each).__name__ == "CalculatorAction"]


def copy_in_lambert() -> Steps:
    window.setGeometry(0, 0, 1366, 730)
    iface.newProject(False)
    install()
    yield from settle()
    findings["items"] = len(canvas.scene().items())
    QApplication.clipboard().setText("36°48'23.4\"N 10°10'53.4\"E")
    yield from mouse.click(iface.pluginToolBar().widgetForAction(actions()[0]))
    yield from settle(dock)
    yield from picture("calculator-empty")
    yield from mouse.click(dock().first.paste)
    yield from settle(lambda: dock().rows.shown)
    yield from mouse.click(next(row for row in dock().rows.shown if "Lambert" in row.title.text()).copy)
    findings.update(clicks=len(mouse.clicks), copied=QApplication.clipboard().text())
    yield from picture("calculator")


def use_the_map() -> Steps:
    sections, scroller = dock().sections, dock().widget()

    def click(widget: Any) -> Steps:
        scroller.ensureWidgetVisible(widget)
        yield from mouse.click(widget, QPoint(10, widget.height() // 2))

    yield from click(dock().put_on_map)
    yield from picture("calculator-point")
    project.removeAllMapLayers()  # or QGIS would ask for a datum transformation
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:22391"))
    canvas.setExtent(QgsRectangle(515e3, 380e3, 535e3, 400e3))
    for fold in sections.folds:
        yield from click(fold.heading)
    yield from click(sections.draws_indicatrix)
    yield from click(sections.second.pick)
    yield from mouse.click(canvas.viewport(), QPoint(120, 120))
    yield from mouse.move(canvas.viewport(), QPoint(200, 300))
    findings["is_drawn"] = {
        "line": dock().markers.line.numberOfVertices() == 2,
        "indicatrix": dock().indicatrix.ellipse.numberOfVertices() > 0,
    }
    scroller.ensureWidgetVisible(sections.line)
    yield from picture("calculator-figures")
    sections.is_sighted.setChecked(True)
    yield from settle()
    findings["too_wide_by"] = scroller.horizontalScrollBar().maximum()
    scroller.ensureWidgetVisible(sections.intermediate)
    yield from picture("calculator-course")


def unload() -> Steps:
    utils.unloadPlugin("canevas")
    yield from mouse.click(canvas.viewport())
    iface.newProject(False)
    yield from settle()
    findings["left_behind"] = {
        "docks": len(window.findChildren(QDockWidget, "CanevasCalculator")),
        "actions": len(actions()),
        "items": len(canvas.scene().items()) - findings["items"],
        "tool": type(canvas.mapTool()).__name__ == "PickTool",
    }


play(copy_in_lambert, use_the_map, unload)
