"""Residuals in height, as arrows up or down the page at a scale that the legend states."""

from __future__ import annotations

import qgis.core as q

from ...core.messages import tr
from ...core.transformations.file import CHECK, EXCLUDED
from .colours import BLUE, GREEN, ORANGE, RED
from .residuals import ArrowRule, Arrows, draw_arrows


def style_height_residuals(layer: q.QgsVectorLayer) -> None:
    """Draw the field `v_up` of a layer of residuals as vertical arrows."""
    inlier = f"outlier = 0 AND role NOT IN ('{CHECK}', '{EXCLUDED}')"
    rules = [
        ArrowRule(tr("Up: the fit is too high"), f"{inlier} AND v_up >= 0", ORANGE),
        ArrowRule(tr("Down: the fit is too low"), f"{inlier} AND v_up < 0", BLUE),
        ArrowRule(tr("Check point"), f"outlier = 0 AND role = '{CHECK}'", GREEN),
        ArrowRule(tr("Outlier"), "outlier = 1", RED),
    ]
    draw_arrows(layer, Arrows(("v_up",), "if(v_up < 0, pi(), 0)"), rules)
