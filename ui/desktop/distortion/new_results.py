"""Shows a new distortion map, and offers to set the project to its CRS or to a designed one."""

from __future__ import annotations

from functools import partial
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsLayerTreeGroup, QgsLayerTreeNode, QgsProject
from qgis.gui import QgisInterface, QgsMessageBarItem
from qgis.PyQt import sip

from ....core.messages import tr
from ...crs.crs import Crs
from ...crs.user_crss import save_crs
from ...distortion.stacking import (
    extent_of,
    hide_map,
    is_on_show,
    layers_of,
    map_groups,
    projection_of,
    subject_of,
    tier_of,
)
from ..notices import Notices


class NewResults:
    """Responds to the algorithms' announcements. Only its latest offer stays in the message bar.

    Unless a project holds only distortion maps, its CRS and ticks change only when the user accepts an offer.
    """

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._project = QgsProject.instance()
        self._offer: QgsMessageBarItem | None = None

    def show_map(self, layer_id: str, name: str, wkt: str) -> None:
        """Zoom to the new map that holds this layer, and switch to it, or offer to."""
        if self._group_of(layer_id) is None:
            return
        self.withdraw_offer()
        if self._holds_only_maps():
            self._switch_to_map(layer_id, wkt)
        else:
            self._zoom_to_map(layer_id)
            self._offer_map(layer_id, name, wkt)

    def offer_ticked_map(self, node: QgsLayerTreeNode) -> None:
        """If the node is a map's group that is on show in another CRS than its own, offer to switch to it."""
        if isinstance(node, QgsLayerTreeGroup) and projection_of(node) and is_on_show(node):
            name, wkt = subject_of(node)
            if self._project.crs() != _qgis_crs(wkt):
                self._offer_map(layers_of(node)[0].id(), name, wkt)

    def offer_designed_crs(self, wkt: str) -> None:
        """Offer to save a CRS that has just been designed, and to set the project to it.

        QGIS's status bar calls a CRS unknown unless it is registered or saved.
        """
        crs = Crs.from_wkt(wkt)
        self._show_offer(
            tr("The CRS {crs} has been designed.", crs=crs.name),
            tr("Save it, and set the project to it"),
            lambda: self._project.setCrs(save_crs(crs, Notices(self._iface.messageBar()))),
        )

    def withdraw_offer(self) -> None:
        """Take the offer out of the message bar, if it is still there."""
        if self._offer is not None and not sip.isdeleted(self._offer):
            self._offer.dismiss()
        self._offer = None

    def _holds_only_maps(self) -> bool:
        project = self._project
        return all(map(tier_of, project.mapLayers().values())) and not project.layoutManager().layouts()

    def _offer_map(self, layer_id: str, name: str, wkt: str) -> None:
        has_others = bool(self._other_projections(layer_id, wkt))
        switch = partial(self._switch_to_map, layer_id, wkt)
        if self._project.crs() != _qgis_crs(wkt):
            label = tr("Set the project to this CRS") if wkt else tr("Set the project to no CRS")
            self._show_offer(_other_crs_message(name, wkt, has_others), label, switch)
        elif has_others:
            self._show_offer(_overlap_message(), tr("Untick them"), switch)

    def _switch_to_map(self, layer_id: str, wkt: str) -> None:
        """Untick the maps of other projections, set the project to this map's CRS, and zoom to it."""
        for other in self._other_projections(layer_id, wkt):
            hide_map(other)
        if (group := self._group_of(layer_id)) is not None:
            group.setExpanded(True)
        self._project.setCrs(_qgis_crs(wkt))
        self._zoom_to_map(layer_id)

    def _show_offer(self, message: str, label: str, action: Callable[[], None]) -> None:
        def accept() -> None:
            self.withdraw_offer()
            action()

        self.withdraw_offer()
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


def _qgis_crs(wkt: str) -> QgsCoordinateReferenceSystem:
    return Crs.from_wkt(wkt).qgis_crs if wkt else QgsCoordinateReferenceSystem()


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
