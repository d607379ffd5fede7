"""The drawing order of a distortion map's layers, whatever the order in which QGIS loads them."""

from __future__ import annotations

from enum import IntEnum

from qgis.core import QgsLayerTreeGroup, QgsLayerTreeLayer, QgsLayerTreeNode, QgsMapLayer

_PROPERTY = "canevas/tier"  # the custom property in which a layer stores its tier


class Tier(IntEnum):
    """The position of a kind of layer in the drawing order, from the bottom up."""

    LAND = 1
    RASTER = 2
    COASTS = 3
    ISOLINES = 4
    GRATICULE = 5
    ELLIPSES = 6


def stack(layer: QgsMapLayer, tier: Tier) -> None:
    """Move a newly loaded layer to its place among the layers of its group that have a tier.

    No other layer moves.
    """
    layer.setCustomProperty(_PROPERTY, int(tier))
    project = layer.project()
    node = project.layerTreeRoot().findLayer(layer.id()) if project else None
    group = None if node is None else node.parent()
    if node is None or not isinstance(group, QgsLayerTreeGroup):
        return
    siblings = group.children()
    tiers = [_tier(sibling) for sibling in siblings]
    higher = [row for row, other in enumerate(tiers) if other > tier]
    lower = [row for row, other in enumerate(tiers) if 0 < other < tier]
    row = siblings.index(node)
    if higher and higher[-1] > row:
        row = higher[-1] + 1
    elif lower and lower[0] < row:
        row = lower[0]
    else:
        return
    group.insertChildNode(row, node.clone())  # first, or the project would drop a layer that has no node
    group.removeChildNode(node)


def _tier(node: QgsLayerTreeNode) -> int:
    """The tier of a node's layer, or 0 if it is not part of a distortion map."""
    layer = node.layer() if isinstance(node, QgsLayerTreeLayer) else None
    return 0 if layer is None else int(layer.customProperty(_PROPERTY, 0))
