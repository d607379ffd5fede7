"""Shows a new distortion map, and offers to set the project to its CRS or to a designed one."""

from __future__ import annotations

from functools import partial
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsLayerTreeGroup, QgsProject
from qgis.gui import QgisInterface, QgsMessageBarItem
from qgis.PyQt import sip

from ....core.messages import tr
from ...crs.crs import Crs
from ...distortion.stacking import extent_of, hide_map, layers_of, map_groups, projection_of
from ..notices import Notices


class NewResults:
    """Responds to the algorithms' announcements. Only its latest offer stays in the message bar."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._project = QgsProject.instance()
        self._offer: QgsMessageBarItem | None = None

    def show_map(self, layer_id: str, name: str, wkt: str) -> None:
        """Zoom to the map that holds this layer, and offer its CRS if the project has another.

        A project that holds nothing else takes the CRS unasked, as it does from its first layer.
        """
        group = self._group_of(layer_id)
        if group is None:
            return
        self.withdraw_offer()
        for other in map_groups(self._project.layerTreeRoot()):
            if projection_of(other) != projection_of(group):  # it would show through, with false shapes
                hide_map(other)
        crs = Crs.from_wkt(wkt).qgis_crs if wkt else QgsCoordinateReferenceSystem()
        if self._project.count() == len(layers_of(group)):
            self._project.setCrs(crs)
        self._zoom_to_map(layer_id)
        if wkt:
            message = tr("The project is not in {crs}, so this map does not have its true shape.", crs=name)
        else:
            message = tr(
                "A map from formulas has no CRS, so the project's coordinates and scale do not apply to it."
            )
        self._offer_crs(message, crs, partial(self._zoom_to_map, layer_id))

    def offer_designed_crs(self, wkt: str) -> None:
        """Offer to set the project to a CRS that has just been designed."""
        crs = Crs.from_wkt(wkt)
        self.withdraw_offer()
        self._offer_crs(tr("The CRS {crs} has been designed.", crs=crs.name), crs.qgis_crs, lambda: None)

    def withdraw_offer(self) -> None:
        """Take the offer out of the message bar, if it is still there."""
        if self._offer is not None and not sip.isdeleted(self._offer):
            self._offer.dismiss()
        self._offer = None

    def _offer_crs(self, message: str, crs: QgsCoordinateReferenceSystem, then: Callable[[], None]) -> None:
        project = self._project
        if project.crs() == crs:
            return

        def switch() -> None:
            project.setCrs(crs)
            then()

        label = tr("Set the project to this CRS") if crs.isValid() else tr("Set the project to no CRS")
        self._offer = Notices(self._iface.messageBar()).offer(
            message, label, switch, (project.crsChanged, project.cleared)
        )

    def _group_of(self, layer_id: str) -> QgsLayerTreeGroup | None:
        groups = map_groups(self._project.layerTreeRoot())
        return next((group for group in groups if group.findLayer(layer_id) is not None), None)

    def _zoom_to_map(self, layer_id: str) -> None:
        group = self._group_of(layer_id)
        layers = [] if group is None else layers_of(group)
        if not layers:
            return
        canvas = self._iface.mapCanvas()
        extent = canvas.mapSettings().layerExtentToOutputExtent(layers[0], extent_of(layers))
        if extent.isFinite() and not extent.isEmpty():
            extent.scale(1.12)  # the message bar covers the top of the canvas
            canvas.setExtent(extent)
            canvas.refresh()
