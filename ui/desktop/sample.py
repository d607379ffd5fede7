"""A copy of the sample project, made afresh in the user's profile."""

from __future__ import annotations

import shutil
from itertools import count
from pathlib import Path

import qgis.core as q
from qgis.gui import QgisInterface

from ...core.messages import tr
from ..layers.world_map import world_map_path
from ..resources import RESOURCES
from ..styles.colours import GREEN
from ..styles.labels import style_named_points


def open_sample(iface: QgisInterface) -> None:
    """Copy the sample project to a new folder of the profile, and open it."""
    if not iface.newProject(True):
        return
    home = Path(q.QgsApplication.qgisSettingsDirPath()) / "canevas"
    folder = next(path for number in count(1) if not (path := home / f"sample-{number}").exists())
    try:
        path = make_sample(folder)
    except OSError as error:
        return iface.messageBar().pushCritical(
            "Canevas", tr("Cannot copy the sample to “{path}”: {cause}.", path=folder, cause=error)
        )
    iface.addProject(str(path))
    hint = tr(
        "Right-click “{layer}”, then choose Canevas > {action}.",
        layer=_old_points_title(),
        action=tr("Fit in the workbench"),
    )
    iface.messageBar().pushMessage("Canevas", hint, q.Qgis.MessageLevel.Info, 0)


def _old_points_title() -> str:
    return tr("Old points (simulated)")


def make_sample(folder: Path) -> Path:
    """Build the sample project in a new `folder`, and return the path of its file."""
    shutil.copytree(RESOURCES / "samples", folder, copy_function=shutil.copyfile)
    project = q.QgsProject()
    project.setCrs(q.QgsCoordinateReferenceSystem("EPSG:32632"))
    gnss = _import_points(folder / "gnss_wgs84.csv", "EPSG:4326", tr("GNSS points (simulated)"))
    _style_as_rings(gnss)
    old = _import_points(folder / "old_lambert_nord.csv", "EPSG:22391", _old_points_title())
    style_named_points(old)
    parcels = _style_filled(
        q.QgsVectorLayer(str(folder / "parcels.geojson"), tr("Old parcels (simulated)")), "#f3d9a4"
    )
    for layer in (tunisia_outline(), parcels, gnss, old):
        if layer.isValid():
            project.addMapLayer(layer, False)
            project.layerTreeRoot().insertLayer(0, layer)
    _add_site(project, folder)
    _add_traverse(project, folder)
    choose_published_shift(project, old.crs(), project.crs())
    view = old.extent()
    project.viewSettings().setDefaultViewExtent(
        q.QgsReferencedRectangle(view.buffered(view.height() / 10), old.crs())
    )
    path = folder / "sample.qgz"
    if not project.write(str(path)):
        raise OSError(project.error())
    return path


def _add_site(project: q.QgsProject, folder: Path) -> None:
    """Add the building site, hidden: its local grid has no place on the map until it is calibrated."""
    marks = _import_points(folder / "site_marks.csv", None, tr("Site marks"))
    marks.setCrs(q.QgsCoordinateReferenceSystem())
    style_named_points(marks)
    gnss = _import_points(folder / "site_gnss.csv", "EPSG:4326", tr("Site GNSS points"))
    _style_as_rings(gnss)
    plan = q.QgsVectorLayer(f"{folder / 'site_plan.dxf'}|geometrytype=LineString", tr("Site plan"))
    _add_hidden_group(project, tr("Building site (simulated)"), marks, gnss, plan)


def _add_traverse(project: q.QgsProject, folder: Path) -> None:
    """Add the known marks and the field book of a traverse, ready to be adjusted."""
    marks = _import_points(folder / "traverse_marks.csv", "EPSG:32632", tr("Traverse marks"))
    style_named_points(marks)
    book = _import(
        "importobservations", folder / "traverse_book.csv", tr("Traverse observations"), ANGLE_UNIT=1
    )
    _add_hidden_group(project, tr("Traverse (simulated)"), marks, book)


def _add_hidden_group(project: q.QgsProject, title: str, *layers: q.QgsVectorLayer) -> None:
    root = project.layerTreeRoot()
    group = root.insertGroup(len(root.children()) - 1, title)
    group.setItemVisibilityChecked(False)
    for layer in layers:
        project.addMapLayer(layer, False)
        group.addLayer(layer)


def choose_published_shift(
    project: q.QgsProject, source: q.QgsCoordinateReferenceSystem, target: q.QgsCoordinateReferenceSystem
) -> None:
    """Give the project the published shift EPSG:1130, so that QGIS opens it without asking for one."""
    context = project.transformContext()
    for operation in q.QgsDatumTransform.operations(source, target):
        if any(step.code == "1130" for step in operation.operationDetails):
            context.addCoordinateOperation(source, target, operation.proj)
    project.setTransformContext(context)


def tunisia_outline() -> q.QgsVectorLayer:
    """Tunisia's outline, from the world map that comes with QGIS."""
    world = world_map_path()
    layer = q.QgsVectorLayer(f"{world}|layername=countries|subset=\"ISO_A3\" = 'TUN'", tr("Tunisia"))
    layer.setReadOnly(True)
    return _style_filled(layer, "#f5f3ec")


def _style_filled(layer: q.QgsVectorLayer, colour: str) -> q.QgsVectorLayer:
    layer.setRenderer(
        q.QgsSingleSymbolRenderer(q.QgsFillSymbol.createSimple({"color": colour, "outline_color": "#8b97a3"}))
    )
    return layer


def _style_as_rings(layer: q.QgsVectorLayer) -> None:
    ring = {
        "name": "circle",
        "color": "transparent",
        "outline_color": GREEN,
        "outline_width": "0.5",
        "size": "4.5",
    }
    layer.setRenderer(q.QgsSingleSymbolRenderer(q.QgsMarkerSymbol.createSimple(ring)))
    layer.setLabelsEnabled(False)  # their partners have the same names


def _import_points(path: Path, crs: str | None, title: str) -> q.QgsVectorLayer:
    return _import("importpoints", path, title, CRS=crs)


def _import(key: str, path: Path, title: str, **parameters: object) -> q.QgsVectorLayer:
    """The layer that the algorithm `key` reads from a file, saved beside it as a GeoPackage."""
    target = str(path.with_suffix(".gpkg"))
    algorithm = q.QgsApplication.processingRegistry().createAlgorithmById(f"canevas:{key}")
    _, done = algorithm.run(
        {"INPUT": str(path), "OUTPUT": target, **parameters},
        q.QgsProcessingContext(),
        q.QgsProcessingFeedback(),
    )
    if not done:
        raise OSError(target)
    return q.QgsVectorLayer(target, title)
