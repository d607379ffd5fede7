"""A surveyor fits parcels to GNSS points that have other names, then a scan by hand.

QGIS runs this file as it starts. The data are simulated.
"""

from __future__ import annotations

import json
from typing import Any

import numpy as np
from osgeo import gdal
from qgis import utils
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsSettings,
)
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtWidgets import QApplication, QDockWidget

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
)

WINDOW = (1366, 730)  # what a title bar and a task bar leave of a screen 800 pixels high
LAMBERT, UTM, WGS84 = (QgsCoordinateReferenceSystem(f"EPSG:{code}") for code in (22391, 32632, 4326))
OFFSET = np.array([15.0, -12.0])  # metres, by which QGIS's default transformation misplaces the plan
RANDOM = np.random.default_rng(23)
# The corners of 9 by 7 irregular parcels. The south-west corner is square, for the test of the pixels.
CORNERS = np.stack(np.mgrid[:10, :8], axis=-1) * 60.0 + RANDOM.uniform(-18, 18, (10, 8, 2))
CORNERS[0, 1, 0], CORNERS[1, 0, 1] = CORNERS[0, 0]
CORNERS += [520_000, 380_000]
MARKS = [(0, 0), (9, 0), (9, 7), (0, 7), (2, 3), (4, 1), (5, 5), (7, 2), (3, 6), (8, 5), (6, 0), (1, 5)]
MOVED, MOVED_BY = 6, 0.4  # its place in the list, and metres
PIXEL = 0.8  # metres, on the scan
FILL = "#f3d9a4"


def true_place(corner: Any, crs: QgsCoordinateReferenceSystem) -> QgsPointXY:
    default = QgsCoordinateTransform(LAMBERT, crs, QgsCoordinateTransformContext())
    return default.transform(QgsPointXY(*(corner + OFFSET)))


def add_layer(name: str, crs: str, shapes: dict[str, dict[str, object]]) -> Any:
    features = [{"type": "Feature", "properties": {"name": key}, "geometry": shapes[key]} for key in shapes]
    content = {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": crs}}}
    (FOLDER / f"{name}.geojson").write_text(json.dumps({**content, "features": features}))
    layer = iface.addVectorLayer(str(FOLDER / f"{name}.geojson"), name, "ogr")
    layer.setName(name)
    return layer


def prepare_desktop() -> Steps:
    QgsSettings().setValue("app/projections/promptWhenMultipleTransformsExist", False)
    window = iface.mainWindow()
    window.setGeometry(0, 0, *WINDOW)
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() in ("Layers", "ProcessingToolbox"))
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [200], Qt.Orientation.Horizontal)
    install()
    rings = {
        f"{i}-{j}": CORNERS[[i, i + 1, i + 1, i, i], [j, j, j + 1, j + 1, j]].tolist()
        for i, j in np.ndindex(9, 7)
    }
    parcels = add_layer(
        "parcels", "EPSG:22391", {name: {"type": "Polygon", "coordinates": [rings[name]]} for name in rings}
    )
    parcels.renderer().setSymbol(QgsFillSymbol.createSimple({"color": FILL}))
    measured = np.array([CORNERS[mark] for mark in MARKS]) + RANDOM.normal(0, 0.02, (len(MARKS), 2))
    measured[MOVED, 0] += MOVED_BY
    stations = CORNERS[0, 0] + [[-60, 200], [300, -70]]  # which the plan does not have
    places = [list(true_place(point, WGS84)) for point in [*measured, *stations]]
    add_layer(
        "gnss",
        "EPSG:4326",
        {str(1001 + row): {"type": "Point", "coordinates": place} for row, place in enumerate(places)},
    )
    yield from settle()
    project.setCrs(UTM)
    iface.zoomFull()
    iface.messageBar().clearWidgets()
    yield from settle()


def workbench() -> Any:
    return iface.mainWindow().findChild(QDockWidget, "CanevasWorkbench")


def idle() -> Steps:
    yield from settle(lambda: workbench() and workbench().workbench.is_idle)


def open_workbench(layer: Any) -> Steps:
    """Three clicks: the layer's menu, Canevas, and its first entry."""
    tree = iface.layerTreeView()
    index = tree.node2index(project.layerTreeRoot().findLayer(layer))
    yield from mouse.click(tree.viewport(), tree.visualRect(index).center(), mouse.RIGHT)
    menu: Any = QApplication.activePopupWidget()
    (submenu,) = (action.menu() for action in menu.actions() if action.text() == "Canevas")
    yield from mouse.choose(menu, submenu.menuAction())
    yield from mouse.choose(submenu, submenu.actions()[0])
    yield from idle()


def rows_in_sight() -> int:
    points = workbench().points
    return int(points.viewport().visibleRegion().boundingRect().height() // points.rowHeight(0))


def worst_gap() -> float:
    """The largest distance, in metres, from where the project puts a corner to its true place."""
    drawn = QgsCoordinateTransform(LAMBERT, UTM, project)
    corners = CORNERS.reshape(-1, 2)
    return max(drawn.transform(QgsPointXY(*corner)).distance(true_place(corner, UTM)) for corner in corners)


def pixel_of(place: QgsPointXY) -> QPoint:
    pixel = iface.mapCanvas().getCoordinateTransform().transform(place)
    return QPoint(round(pixel.x()), round(pixel.y()))


def parcels_reach_their_mark() -> bool:
    """By the screen's own pixels, around the true place of the south-west corner."""
    image = iface.mapCanvas().viewport().grab().toImage()

    def is_parcel(east: float, north: float) -> bool:
        return bool(image.pixelColor(pixel_of(true_place(CORNERS[0, 0] + [east, north], UTM))).name() == FILL)

    return is_parcel(7, 7) and not is_parcel(-7, 7) and not is_parcel(7, -7)


def fit_the_parcels() -> Steps:
    findings["gap_before"] = worst_gap()
    yield from open_workbench(layer_from("parcels"))
    yield from picture("paired")
    dock = workbench()
    findings["window"] = [iface.mainWindow().width(), iface.mainWindow().height()]
    findings["too_wide_by"] = dock.widget().horizontalScrollBar().maximum()
    findings["rows_in_sight"] = [rows_in_sight()]
    findings["first_verdict"] = [dock.verdict.status.value, dock.verdict.subtitle.text()]
    findings["details"] = dock.verdict.details.toPlainText()
    yield from mouse.click(dock.verdict.untick)
    yield from idle()
    findings["second_verdict"] = dock.verdict.status.value
    findings["control"] = sorted(dock.workbench.fit.fit.ids[dock.workbench.fit.fit.used])
    # Not a step of the user's: the test looks where the change can be seen.
    iface.mapCanvas().setExtent(QgsRectangle.fromCenterAndSize(true_place(CORNERS[0, 0] + 40, UTM), 180, 180))
    iface.mapCanvas().refresh()
    yield from settle()
    findings["drawn_right"] = [parcels_reach_their_mark()]
    yield from mouse.click(dock.buttons.use)
    yield from picture("in-use")
    findings["drawn_right"].append(parcels_reach_their_mark())
    findings["clicks"] = len(mouse.clicks)
    findings["gap_after"] = worst_gap()


def undo_and_run_as_an_algorithm() -> Steps:
    dock = workbench()
    dock.points.scrollToTop()
    yield from mouse.tick(dock.points, 0)
    findings["excluded"] = [len(dock.workbench.setup.excluded)]
    yield from mouse.press_keys("Control_L", "z")
    yield from idle()
    findings["excluded"].append(len(dock.workbench.setup.excluded))
    dock.buttons.save.menu().actions()[-1].trigger()
    yield from settle()
    dialog = open_dialog()
    dialog.setParameters({"OUTPUT": str(FOLDER / "fit.json")})
    results = press_run(dialog)
    shown = dock.workbench.fit.transformation_file().dumps()
    findings["same_fit"] = (FOLDER / "fit.json").read_text(encoding="utf-8") == shown
    paired = [key for key, layer in project.mapLayers().items() if layer.name().endswith("(paired)")]
    project.removeMapLayers([results["RESIDUALS"], *paired])


def open_the_toolbox_later() -> Steps:
    toolbox = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
    workbench().close()
    toolbox.hide()
    yield from settle()
    yield from open_workbench(layer_from("parcels"))
    toolbox.show()
    yield from settle()
    workbench().raise_()
    iface.messageBar().clearWidgets()
    yield from picture("toolbox")
    findings["rows_in_sight"].append(rows_in_sight())


def fit_a_scan() -> Steps:
    """The scan has no CRS, so QGIS draws it at its pixel coordinates, with y negative."""
    top_left = CORNERS[0, 7] + [-40, 40]
    on_scan = (CORNERS - top_left) / PIXEL
    image = np.full((660, 800), 235, dtype=np.uint8)
    for column, row in np.abs(on_scan).reshape(-1, 2).round().astype(int):
        image[row - 6 : row + 6, column - 1 : column + 1] = image[
            row - 1 : row + 1, column - 6 : column + 6
        ] = 0
    file = gdal.GetDriverByName("GTiff").Create(str(FOLDER / "scan.tif"), 800, 660)
    file.WriteRaster(0, 0, 800, 660, image.tobytes())
    del file
    scan = iface.addRasterLayer(str(FOLDER / "scan.tif"), "scan")
    yield from settle()
    mouse.clicks.clear()
    yield from open_workbench(scan)
    yield from picture("scan-opened")
    dock, canvas = workbench(), iface.mapCanvas()
    yield from mouse.click(dock.add_pair)
    yield from settle()
    table = dock.points.table
    for number, mark in enumerate(MARKS[:4], start=1001):
        yield from mouse.click(canvas.viewport(), pixel_of(QgsPointXY(*on_scan[mark])))
        (row,) = (row for row in range(table.rowCount()) if table.point(row).name == str(number))
        dock.points.scrollTo(table.index(row, 0))
        cell = dock.points.visualRect(table.index(row, table.columnCount() - 1))
        yield from mouse.click(dock.points.viewport(), QPoint(cell.left() + 5, cell.center().y()))
        yield from idle()
    yield from picture("scan")
    findings["scan"] = {
        "clicks": len(mouse.clicks),
        "pairs": dock.workbench.fit.pairs.ids,
        "rms": dock.workbench.fit.fit.rms,
        "status": dock.verdict.status.value,
    }
    yield from mouse.click(canvas.viewport(), button=mouse.RIGHT)
    findings["scan"]["is_picking"] = dock.add_pair.isChecked()
    yield from mouse.click(dock.buttons.use)
    yield from idle()
    placed = QgsCoordinateTransform(scan.crs(), UTM, project).transform(QgsPointXY(*on_scan[5, 4]))
    findings["scan"]["gap"] = placed.distance(true_place(CORNERS[5, 4], UTM))
    yield from mouse.click(dock.tabs.tabBar(), dock.tabs.tabBar().tabRect(2).center())
    yield from picture("options")


def start_pairing() -> Steps:
    """Have the first point of a pair picked, and a search under way."""
    yield from open_workbench(layer_from("parcels"))
    dock = workbench()
    dock.add_pair.click()
    dock.pair_tool.pick_row(dock.points.table.point(dock.points.table.rowCount() - 1))
    target = dock.workbench.layers[1]
    features = []
    for _ in range(3000):  # which make the search long
        feature = QgsFeature(target.fields())
        place = true_place(CORNERS[0, 0] + RANDOM.uniform(0, 500, 2), WGS84)
        feature.setGeometry(QgsGeometry.fromPointXY(place))
        features.append(feature)
    target.dataProvider().addFeatures(features)
    target.dataChanged.emit()
    dock.workbench.refit()
    findings.setdefault("interrupted", []).append(dock.workbench.worker.is_busy and dock.pair_tool.is_on)


def unload_and_close_while_pairing() -> Steps:
    project.removeMapLayer(layer_from("scan").id())
    yield from start_pairing()
    utils.unloadPlugin("canevas")
    gnss = layer_from("gnss")
    gnss.dataProvider().deleteFeatures([feature.id() for feature in gnss.getFeatures("name IS NULL")])
    yield from settle()
    findings["left_behind"] = [workbench() is not None]
    utils.loadPlugin("canevas")
    utils.startPlugin("canevas")
    yield from idle()
    yield from start_pairing()
    project.clear()
    yield from settle()
    yield from mouse.click(iface.mapCanvas().viewport())
    findings["left_behind"].append(workbench() is not None)


play(
    prepare_desktop,
    fit_the_parcels,
    undo_and_run_as_an_algorithm,
    open_the_toolbox_later,
    fit_a_scan,
    unload_and_close_while_pairing,
)
