"""Warns of the layers that QGIS draws and exports with the fit of another place."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from html import escape
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsCoordinateReferenceSystem, QgsLayerTreeNode, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface, QgsLayerTreeViewIndicator
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer

from ....core.errors import CanevasError
from ....core.messages import tr
from ...applying.project.transformations import ProjectTransformations, crss_of
from ...bindings.gdal_calls import call_quietly
from ...crs.crs import Crs
from ...listener import Listener
from ...resources import icon
from ..notices import Notices
from .mismatch import Mismatch, Mismatches

_DELAY = 100  # milliseconds, so that many changes give one update


class LayerWarnings(QObject):
    """An indicator beside each such layer in the layer tree, and a message after QGIS has exported one."""

    def __init__(self, iface: QgisInterface, project: QgsProject) -> None:
        super().__init__()
        self._project, self._view = project, iface.layerTreeView()
        self._notices = Notices(iface.messageBar())
        self._mismatches: Mismatches | None = None
        self._shown: list[tuple[QgsLayerTreeNode, QgsLayerTreeViewIndicator]] = []
        self._exports: list[str] = []  # the warnings that are yet to be shown
        self._icon = icon("doubtful")
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._update)
        project.transformContextChanged.connect(self._follow_fits)
        project.readProject.connect(self._follow_fits)
        project.cleared.connect(self._follow_fits)
        project.layersAdded.connect(self._follow_layers)
        project.layerTreeRoot().addedChildren.connect(self._schedule)
        project.layerTreeRoot().willRemoveChildren.connect(self._release_nodes)
        iface.layerSavedAs.connect(self._check_export)
        self._follow_layers(project.mapLayers().values())

    def discard(self) -> None:
        """Take the indicators out of the layer tree, and stop following the project."""
        self._clear()
        sip.delete(self)

    def _follow_fits(self, *_: object) -> None:
        self._mismatches = None
        self._schedule()

    def _follow_layers(self, layers: Iterable[QgsMapLayer]) -> None:
        for layer in layers:
            for signal in (layer.crsChanged, layer.dataSourceChanged, layer.editingStopped):
                signal.connect(self._schedule)
            if isinstance(layer, QgsVectorLayer):
                layer.subsetStringChanged.connect(self._schedule)
        self._schedule()

    def _release_nodes(self, *_: object) -> None:
        self._clear()  # the view would keep the indicators of a deleted node
        self._schedule()

    def _schedule(self, *_: object) -> None:
        self._timer.start(_DELAY)

    def _mismatch_of(self, layer: QgsMapLayer | None) -> Mismatch | None:
        if self._mismatches is None:
            try:
                self._mismatches = Mismatches(ProjectTransformations.of(self._project))
            except CanevasError:  # the status-bar button reports it
                return None
        return None if layer is None else self._mismatches.of(layer)

    def _clear(self) -> None:
        for node, indicator in self._shown:
            self._view.removeIndicator(node, indicator)
            sip.delete(indicator)
        self._shown = []

    def _update(self) -> None:
        self._clear()
        for node in self._project.layerTreeRoot().findLayers():
            if mismatch := self._mismatch_of(node.layer()):
                self._shown.append((node, self._indicator(mismatch)))
                self._view.addIndicator(*self._shown[-1])
        self._view.viewport().update()
        while self._exports:
            self._notices.warn(self._exports.pop(0))

    def _indicator(self, mismatch: Mismatch) -> QgsLayerTreeViewIndicator:
        indicator = QgsLayerTreeViewIndicator(self)
        indicator.setIcon(self._icon)
        text = tr(
            "This layer reaches the area of the fit “{right}”, or lies near it. But between the two datums "
            "QGIS draws and exports it with “{drawn}”. Click to draw and export with “{right}”.",
            right=mismatch.right.name,
            drawn=mismatch.drawn.name,
        )
        indicator.setToolTip(f"<p>{escape(text)}</p>")
        indicator.clicked.connect(partial(self._switch_to, mismatch.right.name))
        return indicator

    def _switch_to(self, name: str, *_: object) -> None:
        with self._notices.showing_errors():
            current = ProjectTransformations.of(self._project)
            listener = Listener(on_warning=self._notices.warn)
            if fit := next((fit for fit in current.fits if fit.name == name), None):
                current.drawing_with(fit, crss_of(self._project), listener).commit(self._project)

    def _check_export(self, layer: QgsMapLayer, path: str) -> None:
        mismatch = self._mismatch_of(layer)
        if mismatch is None:
            return
        # QGIS tells neither the CRS of the export nor, in a file with several layers, which is the new one.
        source = Crs.of(layer.crs())
        changes = {None if crs is None else mismatch.changes_datum(source, crs) for crs in _crss_in(path)}
        if changes == {False}:
            return
        names = {"layer": layer.name(), "file": Path(path).name, "drawn": mismatch.drawn.name}
        if changes == {True}:
            cause = tr("QGIS exported “{layer}” to “{file}” with the fit “{drawn}”.", **names)
        else:
            cause = tr(
                "If you changed the datum, QGIS exported “{layer}” to “{file}” with the fit “{drawn}”.",
                **names,
            )
        remedy = tr(
            "The fit for the layer's place, or for a part of it, is “{right}”, so the file may be wrong by "
            "metres. Export the layer again with Canevas's “Reproject”, which takes the fit of each place.",
            right=mismatch.right.name,
        )
        self._exports.append(f"{cause} {remedy}")
        self._schedule()  # QGIS has yet to show its message of success, which would cover this one


def _crss_in(path: str) -> list[Crs | None]:
    """The CRSs of the layers in a file. None stands for one that is unknown, as in a DXF file."""
    # GDAL is asked directly, since QGIS may prompt for the CRS of a layer that has none.
    dataset = call_quietly(gdal.OpenEx, path)
    if dataset is None:
        return [None]
    parts = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
    systems = [part.GetSpatialRef() for part in parts if part.GetGeomType() != ogr.wkbNone]
    texts = {
        each.ExportToWkt(["FORMAT=WKT2"]) if each else "" for each in systems or [dataset.GetSpatialRef()]
    }
    crss = [QgsCoordinateReferenceSystem.fromWkt(text) for text in texts]
    return [Crs.of(crs) if crs.isValid() and Crs.of(crs).datum is not None else None for crs in crss]
