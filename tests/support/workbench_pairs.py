"""Simulated layers that share no id, and the clicks that pair them in the workbench."""

from pathlib import Path

import numpy as np
import qgis.core as q
from osgeo import gdal
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest

from canevas.ui.desktop.workbench.state.computation import algorithm_parameters
from canevas.ui.desktop.workbench.widgets.table import Column
from support.qgis import layer, point_layer, run

UTM = "EPSG:32632"
ORIGIN, SHIFT = np.array([600_000.0, 4_000_000.0]), np.array([4.0, -3.0])
REGULAR = np.stack(np.mgrid[:7, :6], axis=-1) * 40.0
IRREGULAR = REGULAR + np.random.default_rng(1).uniform(-12, 12, REGULAR.shape)
MARKS = [(1, 1), (4, 1), (4, 4), (1, 4), (2, 2), (3, 1), (2, 3), (4, 2), (3, 4), (1, 2)]
NAMES = [str(1001 + row) for row in range(len(MARKS))]
SCAN_PIXEL = 0.5  # metres


def scan(folder):
    gdal.GetDriverByName("GTiff").Create(str(folder / "scan.tif"), 600, 600).FlushCache()
    return q.QgsRasterLayer(str(folder / "scan.tif"), "scan")


def parcels(corners, crs=UTM):
    rings = [corners[[i, i + 1, i + 1, i], [j, j, j + 1, j + 1]] for i, j in np.ndindex(6, 5)]
    shapes = [q.QgsGeometry.fromPolygonXY([[q.QgsPointXY(*xy) for xy in ring]]).asWkt() for ring in rings]
    return layer("Polygon", crs, shapes, "parcels", id=list(range(len(shapes))))


def at_marks(corners):
    return np.array([corners[mark] for mark in MARKS])


def gnss(corners):
    noise = np.random.default_rng(2).normal(0, 0.01, (len(MARKS), 2))
    return point_layer(UTM, at_marks(corners) + ORIGIN + SHIFT + noise, "gnss", id=NAMES)


def old_marks():
    names = [f"B.{row}" for row in range(len(MARKS))]
    return point_layer(UTM, at_marks(IRREGULAR) + ORIGIN, "marks", id=names)


def click(desk, place, button=Qt.MouseButton.LeftButton, beside=3):
    """Click the map a few pixels beside a place, as a hand does."""
    desk.canvas.show()
    desk.canvas.setExtent(q.QgsRectangle.fromCenterAndSize(q.QgsPointXY(*place), 100, 100))
    pixel = desk.canvas.getCoordinateTransform().transform(*place)
    QTest.mouseClick(desk.canvas.viewport(), button, pos=QPoint(round(pixel.x()) + beside, round(pixel.y())))
    desk.wait()


def click_row(desk, name):
    (row,) = (row for row in range(desk.table.rowCount()) if desk.table.point(row).name == name)
    desk.dock.points.clicked.emit(desk.table.index(row, Column.REMARK))
    desk.wait()


def press(desk, key, modifier=Qt.KeyboardModifier.NoModifier):
    QTest.keyClick(desk.dock.points, key, modifier)
    desk.wait()


def undo(desk):
    press(desk, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)


def details(desk):
    desk.wait()
    return desk.dock.verdict.details.toPlainText()


def paired_corners(desk):
    """The source coordinates of each pair, in the order of the target's names."""
    assert desk.fit
    pairs = desk.workbench.fit.pairs
    return pairs.source[np.argsort(pairs.target_ids), :2]


def run_the_same(desk, **more):
    setup = desk.workbench.setup
    results = run(
        setup.algorithm, **algorithm_parameters(setup, desk.workbench.computation.layer_points), **more
    )
    assert Path(results["OUTPUT"]).read_text("utf-8") == desk.workbench.fit.transformation_file().dumps()
    return results
