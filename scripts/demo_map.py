"""The demo's project and picture, in the styles of the installed plugin."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Callable

import qgis.core as q
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

from canevas.core.angles import AngleUnit
from canevas.core.distortion.measures import Measure
from canevas.core.distortion.overview import Overview
from canevas.ui.crs.available_operations import AvailableOperations
from canevas.ui.crs.crs import Crs
from canevas.ui.desktop.sample import choose_published_shift
from canevas.ui.distortion.raster import open_map
from canevas.ui.distortion.region import Region
from canevas.ui.distortion.styles import style_distortion, style_indicatrices, style_isolines
from canevas.ui.styles.colours import INK
from canevas.ui.styles.residuals import style_residuals


@contextmanager
def application(profile: Path) -> Iterator[None]:
    """Run QGIS without a display, on this profile, for the duration of the block."""
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(profile))
    qgis = q.QgsApplication([], True)
    qgis.initQgis()
    yield
    qgis.exitQgis()


def compose(folder: Path) -> None:
    """Style the demo's outputs in `folder`, and write demo.qgz and map.png there."""
    project = q.QgsProject.instance()
    project.setCrs(q.QgsCoordinateReferenceSystem("EPSG:22391"))
    choose_published_shift(project, project.crs(), q.QgsCoordinateReferenceSystem("EPSG:4326"))
    crs = Crs.of(project.crs())
    region = Region.of(crs, None, AvailableOperations())
    overview = Overview.of(crs.projected_frame(), region.box, region.bounds)
    classes = overview.classes(Measure.LINEAR, AngleUnit.DEGREES)

    context = q.QgsProcessingContext()
    raster = open_map(str(folder / "distortion.tif"), context)
    context.takeResultLayer(raster.id())
    raster.setName("Linear distortion")
    style_distortion(raster, {Measure.LINEAR: classes}, Measure.LINEAR)
    project.addMapLayer(raster)
    _add_layer(folder / "isolines.gpkg", "Isolines", style_isolines)
    _add_layer(folder / "tunisia_utm.gpkg", "Tunisia, in UTM 32N", _style_outline)
    _add_layer(
        folder / "indicatrices.gpkg",
        "Indicatrices",
        partial(style_indicatrices, measure=Measure.LINEAR, classes=classes, labelled={"longitude": 10}),
    )
    shown = project.layerTreeRoot().layerOrder()
    residuals = _add_layer(folder / "network_residuals.gpkg", "Residuals (simulated)", style_residuals)
    residuals.setItemVisibilityChecked(False)

    project.viewSettings().setDefaultViewExtent(q.QgsReferencedRectangle(raster.extent(), raster.crs()))
    project.write(str(folder / "demo.qgz"))
    _print_map(project, shown, raster.extent(), folder / "map.png")
    project.clear()


def _add_layer(path: Path, title: str, style: Callable[[q.QgsVectorLayer], None]) -> q.QgsLayerTreeLayer:
    """Style a vector file, and add it above the project's other layers."""
    layer = q.QgsVectorLayer(str(path), title)
    style(layer)
    project = q.QgsProject.instance()
    project.addMapLayer(layer, False)
    return project.layerTreeRoot().insertLayer(0, layer)


def _style_outline(layer: q.QgsVectorLayer) -> None:
    symbol = q.QgsFillSymbol.createSimple({"style": "no", "outline_color": INK, "outline_width": "0.4"})
    layer.setRenderer(q.QgsSingleSymbolRenderer(symbol))


def _print_map(
    project: q.QgsProject, layers: list[q.QgsMapLayer], extent: q.QgsRectangle, path: Path
) -> None:
    """Render the layers and their legend to an image file."""
    layout = q.QgsPrintLayout(project)
    layout.initializeDefaults()
    frame = q.QgsLayoutItemMap(layout)
    frame.attemptSetSceneRect(QRectF(5, 5, 205, 200))
    frame.setLayers(layers)
    frame.zoomToExtent(extent)
    layout.addLayoutItem(frame)
    legend = q.QgsLayoutItemLegend(layout)
    legend.setTitle("Lambert Nord Tunisie")
    legend.setAutoUpdateModel(False)
    for layer in project.mapLayers().values():
        if layer not in layers:
            legend.model().rootGroup().removeLayer(layer)
    for part in (q.QgsLegendStyle.Style.SymbolLabel, q.QgsLegendStyle.Style.Subgroup):
        legend.setStyleFont(part, QFont("DejaVu Sans", 9))
    layout.addLayoutItem(legend)
    legend.attemptMove(q.QgsLayoutPoint(205, 8))
    q.QgsLayoutExporter(layout).renderPageToImage(0, dpi=130).save(str(path))
