"""Draws the README's Tissot map through the algorithm's dialog. QGIS runs this file as it starts."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget

from desktop_scenes.driver import Steps, iface, install, picture, play, press_run, project, settle, wait

WINDOW = (1366, 700)  # as in the tutorial's pictures, so that the README can show the two side by side
MOLLWEIDE = "ESRI:54009"


def draw_the_map() -> Steps:
    import processing

    window = iface.mainWindow()
    window.setGeometry(0, 0, *WINDOW)
    install()
    project.setCrs(QgsCoordinateReferenceSystem(MOLLWEIDE))
    dialog = processing.createAlgorithmDialog("canevas:tissot")
    dialog.show()
    wait()
    ellipses = press_run(dialog)["OUTPUT"]
    yield from settle(lambda: project.mapLayer(ellipses))

    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [270], Qt.Orientation.Horizontal)
    iface.layerTreeView().expandAll()
    iface.messageBar().clearWidgets()
    yield from settle()
    iface.mapCanvas().zoomToFullExtent()
    yield from picture("tissot")


play(draw_the_map)
