"""Shows a new distortion map, and offers to set the project to its CRS or to a designed one."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsLayerTreeGroup, QgsProject
from qgis.gui import QgisInterface, QgsMessageBarItem
from qgis.PyQt import sip

from ....core.messages import tr
from ...crs.crs import Crs
from ...distortion.stacking import extent_of, hide_map, is_on_show, layers_of, map_groups, projection_of
from ..notices import Notices


class NewResults:
    """Responds to the algorithms' announcements. Only its latest offer stays in the message bar.

    It changes the project's CRS and ticks only when the user accepts an offer.
    """

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._project = QgsProject.instance()
        self._offer: QgsMessageBarItem | None = None

    def show_map(self, layer_id: str, name: str, wkt: str) -> None:
        """Zoom to the map that holds this layer, and offer its CRS and to untick other projections' maps."""
        if self._group_of(layer_id) is None:
            return
        self.withdraw_offer()
        self._zoom_to_map(layer_id)
        crs = Crs.from_wkt(wkt).qgis_crs if wkt else QgsCoordinateReferenceSystem()

        def hide_others() -> None:
            for other in self._other_projections(layer_id, wkt):
                hide_map(other)
            self._zoom_to_map(layer_id)

        has_others = bool(self._other_projections(layer_id, wkt))
        if self._project.crs() != crs:
            self._offer_crs(_other_crs_message(name, wkt, has_others), crs, hide_others)
        elif has_others:
            self._show_offer(_overlap_message(), tr("Untick them"), hide_others)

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
        self._show_offer(message, label, switch)

    def _show_offer(self, message: str, label: str, action: Callable[[], None]) -> None:
        def accept() -> None:
            self.withdraw_offer()
            action()

        ends = self._project.crsChanged, self._project.cleared
        self._offer = Notices(self._iface.messageBar()).offer(message, label, accept, ends)

    def _other_projections(self, layer_id: str, wkt: str) -> list[QgsLayerTreeGroup]:
        """The maps on show of other projections than this layer's. Maps from formulas all differ."""
        return [
            group
            for group in map_groups(self._project.layerTreeRoot())
            if group.findLayer(layer_id) is None and projection_of(group) != wkt and is_on_show(group)
        ]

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


def _other_crs_message(name: str, wkt: str, has_others: bool) -> str:
    if wkt:
        text = tr("The project is not in {crs}, so this map does not have its true shape.", crs=name)
    else:
        text = tr(
            "A map from formulas has no CRS, so the project's coordinates and scale do not apply to it."
        )
    return " ".join([text, _overlap_message(), tr("The button also unticks them.")]) if has_others else text


def _overlap_message() -> str:
    return tr("Maps of other projections, and their labels, show through this one.")
