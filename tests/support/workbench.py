"""A workbench off the screen, and simulated layers for it."""

import time

import numpy as np
from pyproj import Geod
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication

from canevas.ui.desktop.notices import Notices
from canevas.ui.desktop.workbench.dock import Dock
from canevas.ui.desktop.workbench.widgets.table import Column
from support.networks import TO_UTM, lambert_points, through
from support.qgis import crs_of, point_layer

BLUNDER = 7


def until(condition):
    deadline = time.monotonic() + 60
    QApplication.processEvents()
    while not condition():
        assert time.monotonic() < deadline
        QApplication.processEvents()
        time.sleep(0.005)


class Desk:
    """A dock on a canvas of its own, and what a user does with it."""

    def __init__(self, project):
        self.project, self.canvas, self.bar = project, QgsMapCanvas(), QgsMessageBar()
        self.canvas.resize(600, 500)
        self.canvas.setDestinationCrs(crs_of("EPSG:32632"))
        self.dock = None

    def open(self, *layers):
        self.close()
        self.project.addMapLayers(layers)
        self.dock = Dock(self.project, self.canvas, Notices(self.bar), lambda *_: None)
        self.workbench, self.table = self.dock.workbench, self.dock.points.table
        self.dock.start_from(layers[0] if layers else None, force=True)
        self.wait()

    def close(self):
        if self.dock is not None:
            self.dock.release()
            sip.delete(self.dock)
            self.dock = None

    def wait(self):
        until(lambda: self.workbench.is_idle and not self.dock.results.worker.is_busy)

    @property
    def fit(self):
        self.wait()
        assert self.workbench.fit, self.workbench.computation.error
        return self.workbench.fit.fit

    @property
    def problem(self):
        self.wait()
        return self.workbench.computation.error

    @property
    def notices(self):
        return " ".join(item.text() for item in self.bar.items())

    def tick(self, row, ticked, column=Column.POINT):
        state = Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
        assert self.table.setData(self.table.index(row, column), state, Qt.ItemDataRole.CheckStateRole)
        self.wait()

    def choose(self, box, index):
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.wait()

    def texts(self, column):
        return [self.table.index(row, column).data() for row in range(self.table.rowCount())]


def surveys(count=20, **columns):
    """Simulated, with 1 cm of noise and 1 m too much in one easting."""
    points = lambert_points(count)
    measured = through(TO_UTM, points) + np.random.default_rng(5).normal(0, 0.01, points.shape)
    points[BLUNDER, 0] += 1
    old = point_layer("EPSG:22391", points, "old", **columns)
    return old, point_layer("EPSG:32632", measured, "new", **columns)


def site_layers():
    """A grid at ground scale whose north is turned by 30°, put on the Earth by GeographicLib's geodesics."""
    arms = np.array([0, 400, 400 + 300j, 300j, 150 + 100j, 250 + 220j])
    bearings = 90 - np.degrees(np.angle(arms)) - 30
    longitude, latitude, _ = Geod(ellps="WGS84").fwd([10.0] * 6, [36.0] * 6, bearings, np.abs(arms))
    marks = point_layer("", np.column_stack([arms.real + 1000, arms.imag + 5000]), "marks")
    return marks, point_layer("EPSG:4326", np.column_stack([longitude, latitude]), "gnss")
