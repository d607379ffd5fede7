"""Makes distortion maps and a design from the menus, as a student would. QGIS runs this file as it starts."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis import utils
from qgis.core import QgsApplication, QgsProcessingFeatureSourceDefinition, QgsSettings
from qgis.PyQt.QtWidgets import QDockWidget, QMenu, QPushButton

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

WORLD = Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"


def choose(key: str, on_layer: bool = False, **values: object) -> dict[str, Any]:
    """Open an algorithm from the Canevas menu or from the active layer's, fill in its dialog, and run it."""
    menus = [menu for menu in iface.mainWindow().findChildren(QMenu) if menu.title() == "Canevas"]
    menu = menus[-1 if on_layer else 0]
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.data() == f"canevas:{key}").trigger()
    wait()
    dialog = open_dialog()
    dialog.setParameters(values)
    dialog.grab().save(str(FOLDER / f"dialog-{key}.png"))
    return press_run(dialog)


def buttons() -> list[QPushButton]:
    return [button for item in iface.messageBar().items() for button in item.findChildren(QPushButton)]


def look(name: str) -> Steps:
    """Record the project's CRS, its ticked maps, the offers, and the share of the view that the map fills."""
    yield from settle()
    yield from picture(name)
    groups = [group for group in project.layerTreeRoot().findGroups() if group.isVisible()]
    layers = [node.layer() for node in groups[0].findLayers()]
    canvas = iface.mapCanvas()
    shown = canvas.mapSettings().layerExtentToOutputExtent(layers[-1], layers[-1].extent())
    findings[name] = {
        "crs": project.crs().authid() or project.crs().description(),
        "groups": [group.name() for group in groups],
        "layers": [layer.name() for layer in layers],
        "offers": [button.text() for button in buttons()],
        "filled": max(shown.width() / canvas.extent().width(), shown.height() / canvas.extent().height()),
    }


def accept(name: str) -> Steps:
    buttons()[0].click()
    yield from look(name)


def map_projections() -> Steps:
    window = iface.mainWindow()
    window.setGeometry(0, 0, 1366, 740)
    install()
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    choose("distortionmap")
    yield from look("new")
    choose("distortionmap", CRS="ESRI:54030")
    yield from look("robinson")
    choose("formulaprojection", Z="sin(z)", REPORT=None)
    yield from look("formula")
    project.layerTreeRoot().findGroups()[1].setItemVisibilityChecked(True)
    yield from look("ticked")
    yield from accept("ticked-set")


def map_a_dem() -> Steps:
    iface.newProject(False)
    yield from settle()
    path = str(FOLDER / "dem.tif")
    dem = gdal.GetDriverByName("GTiff").Create(path, 70, 70, 1, gdal.GDT_Float32)
    dem.SetGeoTransform((500_000, 1000, 0, 4_000_000, 0, -1000))
    dem.SetProjection("EPSG:32632")
    dem.GetRasterBand(1).WriteArray(600 + 500 * np.outer(*np.sin([np.arange(70) / 9] * 2)))
    del dem
    iface.addRasterLayer(path, "dem")
    yield from settle()
    choose("distortionmap", on_layer=True)
    yield from look("dem")


def design_for_a_country() -> Steps:
    iface.setActiveLayer(layer_from("dem.tif"))
    countries = iface.addVectorLayer(f"{WORLD}|layername=countries", "countries", "ogr")
    countries.selectByExpression("ISO_A3 = 'TUN'")
    selected = QgsProcessingFeatureSourceDefinition(countries.id(), True)
    choose("designprojection", AREA=selected, REPORT=None)
    yield from look("designed")
    yield from accept("designed-set")
    choose("tissot", CRS="EPSG:22391")
    choose("distortionraster", CRS="EPSG:22391")
    yield from settle()
    # QGIS would ask, in a modal dialog, which datum transformation leads to Carthage.
    QgsSettings().setValue("app/projections/promptWhenMultipleTransformsExist", False)
    yield from accept("both-set")
    choose("tissot", CRS="EPSG:22392")
    yield from settle()
    utils.unloadPlugin("canevas")
    yield from settle()
    findings["offers_after_unloading"] = len(buttons())


play(map_projections, map_a_dem, design_for_a_country)
