"""The demo's project and picture, in the styles of the installed plugin."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import qgis.core as q
from osgeo import gdal
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

from canevas.ui.bindings.gdal_calls import read_array
from canevas.ui.desktop.sample import choose_stock_shift, tunisia_outline
from canevas.ui.rasters.distortion import open_map
from canevas.ui.styles.distortion import style_distortion, style_indicatrices, style_isolines
from canevas.ui.styles.residuals import style_residuals


@contextmanager
def application(profile: Path) -> Iterator[None]:
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(profile))
    gdal.DontUseExceptions()
    qgis = q.QgsApplication([], True)
    qgis.initQgis()
    yield
    qgis.exitQgis()


def outline() -> str:
    return str(tunisia_outline().source())


def compose(folder: Path) -> None:
    project = q.QgsProject.instance()
    project.setCrs(q.QgsCoordinateReferenceSystem("EPSG:22391"))
    context = q.QgsProcessingContext()
    raster = open_map(str(folder / "distortion.tif"), context)
    context.takeResultLayer(raster.id())
    raster.setName("Linear alteration")
    dataset = gdal.Open(raster.source())
    style_distortion(raster, 1, read_array(dataset.GetRasterBand(1)), 0, "ppm")
    project.addMapLayer(raster)
    choose_stock_shift(project, project.crs(), q.QgsCoordinateReferenceSystem("EPSG:4326"))
    shown: list[q.QgsMapLayer] = [raster]
    for name, title, style in (
        ("isolines", "Isolines", style_isolines),
        ("tunisia_utm", "Tunisia, in UTM 32N", _hollow),
        ("indicatrices", "Indicatrices", style_indicatrices),
        ("network_residuals", "Residuals (simulated)", style_residuals),
    ):
        layer = q.QgsVectorLayer(str(folder / f"{name}.gpkg"), title)
        style(layer)
        project.addMapLayer(layer, False)
        project.layerTreeRoot().insertLayer(0, layer).setItemVisibilityChecked(style is not style_residuals)
        shown = shown if style is style_residuals else [layer, *shown]
    project.viewSettings().setDefaultViewExtent(q.QgsReferencedRectangle(raster.extent(), raster.crs()))
    project.write(str(folder / "demo.qgz"))
    print_map(project, shown, raster.extent(), "Lambert Nord Tunisie", folder / "map.png")
    project.clear()


def _hollow(layer: Any) -> None:
    layer.renderer().setSymbol(
        q.QgsFillSymbol.createSimple({"style": "no", "outline_color": "#1d2733", "outline_width": "0.4"})
    )


def print_map(project: Any, layers: list[Any], extent: Any, title: str, path: Path) -> None:
    layout = q.QgsPrintLayout(project)
    layout.initializeDefaults()
    frame = q.QgsLayoutItemMap(layout)
    frame.attemptSetSceneRect(QRectF(5, 5, 205, 200))
    frame.setLayers(layers)
    frame.zoomToExtent(extent)
    layout.addLayoutItem(frame)
    legend = q.QgsLayoutItemLegend(layout)
    legend.setTitle(title)
    legend.setAutoUpdateModel(False)
    for layer in project.mapLayers().values():
        if layer not in layers:
            legend.model().rootGroup().removeLayer(layer)
    for part in (q.QgsLegendStyle.Style.SymbolLabel, q.QgsLegendStyle.Style.Subgroup):
        legend.setStyleFont(part, QFont("DejaVu Sans", 9))
    layout.addLayoutItem(legend)
    legend.attemptMove(q.QgsLayoutPoint(205, 8))
    q.QgsLayoutExporter(layout).renderPageToImage(0, dpi=130).save(str(path))
