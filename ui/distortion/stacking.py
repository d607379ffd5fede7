"""A distortion map in the layer tree: a group whose layers are in drawing order."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import IntEnum
from itertools import count
from typing import NamedTuple

from qgis.core import (
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsRectangle,
)

from ..styles.qml import StyleRecorder

# Custom properties, which a project saves.
_TIER = "canevas/tier"  # of a layer
_PROJECTION = "canevas/projection"  # of a map's group: the WKT of its CRS, or else its name
_WKT = "canevas/wkt"  # of a map's group: the WKT of its CRS, which is empty for formulas

_SAME_EXTENT = 0.5  # the share of the box around two extents that both must cover


class Tier(IntEnum):
    """The position of a kind of layer in the drawing order, from the bottom up."""

    LAND = 1
    RASTER = 2
    COASTS = 3
    ISOLINES = 4
    GRATICULE = 5
    ELLIPSES = 6
    AXES = 7


_WORLD_TIERS = {Tier.LAND, Tier.COASTS}


class MapSubject(NamedTuple):
    """The projection that a map shows. `wkt` is that of its CRS, and is empty if it is given by formulas."""

    name: str
    wkt: str


def set_tier(layer: QgsMapLayer | StyleRecorder, tier: Tier) -> None:
    """Record the tier at which `group_map` will put a layer."""
    layer.setCustomProperty(_TIER, int(tier))


def tier_of(layer: QgsMapLayer | None) -> int:
    """The tier of a layer, or 0 if it is not part of a distortion map."""
    return 0 if layer is None else int(layer.customProperty(_TIER, 0))


def group_map(layers: Sequence[QgsMapLayer], subject: MapSubject) -> None:
    """Move the newly loaded layers of a map into its group.

    They join a map on show that has the same projection and extent if they complete it, as indicatrices do
    a raster. Otherwise they get a new group. No earlier layer is moved, restyled, unticked or removed.
    """
    root = layers[0].project().layerTreeRoot()
    nodes = [node for node in map(root.findLayer, layers) if node is not None]
    if not nodes:
        return
    projection = subject.wkt or subject.name
    group = next((each for each in map_groups(root) if _completes(layers, projection, each)), None)
    if group is None:
        group = _insert_group(nodes[0], _unused_name(subject.name, root))
        group.setCustomProperty(_PROJECTION, projection)
        group.setCustomProperty(_WKT, subject.wkt)
    shown = [tier_of(old.layer()) for old in group.findLayers() if old.isVisible() and old not in nodes]
    top_world = max(_WORLD_TIERS.intersection(shown), default=0)
    for node in nodes:
        tier, moved = tier_of(node.layer()), _move(node, group)
        moved.setExpanded(tier in (Tier.RASTER, Tier.ELLIPSES))  # the legends that give values
        if tier in _WORLD_TIERS and tier <= top_world:  # a world that is under a raster does not count
            moved.setItemVisibilityChecked(False)


def hide_map(group: QgsLayerTreeGroup) -> None:
    """Untick a map's group or, if the user has added layers to it, only the map's own layers."""
    own = [node for node in group.findLayers() if tier_of(node.layer())]
    nodes: Sequence[QgsLayerTreeNode] = [group] if len(own) == len(group.findLayers()) else own
    for node in nodes:
        node.setItemVisibilityChecked(False)
        node.setExpanded(False)


def is_on_show(group: QgsLayerTreeGroup) -> bool:
    """Whether any layer of a map is ticked, with all the groups that hold it."""
    return any(node.isVisible() for node in group.findLayers() if tier_of(node.layer()))


def map_groups(root: QgsLayerTreeGroup) -> list[QgsLayerTreeGroup]:
    """The groups of the distortion maps in a layer tree, from the top down."""
    return [group for group in root.findGroups(True) if projection_of(group)]


def projection_of(group: QgsLayerTreeNode) -> str:
    """A text that is the same for the maps of one projection, and is empty for any other group."""
    return str(group.customProperty(_PROJECTION, ""))


def subject_of(group: QgsLayerTreeNode) -> MapSubject:
    """The projection that a map's group shows, under the group's name."""
    return MapSubject(group.name(), str(group.customProperty(_WKT, "") or ""))


def layers_of(group: QgsLayerTreeGroup) -> list[QgsMapLayer]:
    """The layers of a map's group, without those that the user has added to it."""
    return [node.layer() for node in group.findLayers() if tier_of(node.layer())]


def extent_of(layers: Iterable[QgsMapLayer]) -> QgsRectangle:
    """The box around layers that have one CRS."""
    extent = QgsRectangle()
    for layer in layers:
        if not layer.extent().isEmpty():
            extent.combineExtentWith(layer.extent())
    return extent


def _completes(layers: Sequence[QgsMapLayer], projection: str, group: QgsLayerTreeGroup) -> bool:
    """Whether a group shows the same projection and extent as the `layers`, with other kinds of layer."""
    earlier = [layer for layer in layers_of(group) if layer not in layers]
    repeated = set(map(tier_of, earlier)) & set(map(tier_of, layers)) - _WORLD_TIERS
    if projection_of(group) != projection or repeated or not is_on_show(group):
        return False
    shared = extent_of(earlier).intersect(extent_of(layers))
    return not shared.isEmpty() and shared.area() > _SAME_EXTENT * extent_of([*earlier, *layers]).area()


def _insert_group(node: QgsLayerTreeNode, name: str) -> QgsLayerTreeGroup:
    """A new group where QGIS has put `node`, but outside the earlier maps and above them."""
    while projection_of(node.parent()):
        node = node.parent()
    parent = node.parent()
    row = next(row for row, child in enumerate(parent.children()) if child is node or projection_of(child))
    return parent.insertGroup(row, name)  # type: ignore[attr-defined,no-any-return]


def _unused_name(name: str, root: QgsLayerTreeGroup) -> str:
    numbered = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(each for each in numbered if root.findGroup(each) is None)


def _move(node: QgsLayerTreeLayer, group: QgsLayerTreeGroup) -> QgsLayerTreeNode:
    """Move a layer's node into a group, just above the layers of lower tiers, and return its new node."""
    tiers = [
        tier_of(child.layer()) if isinstance(child, QgsLayerTreeLayer) else 0 for child in group.children()
    ]
    own = tier_of(node.layer())
    row = next((row for row, tier in enumerate(tiers) if 0 < tier < own), len(tiers))
    moved = node.clone()
    group.insertChildNode(row, moved)  # first, or the project would drop a layer that has no node
    node.parent().removeChildNode(node)  # type: ignore[attr-defined]
    return moved
