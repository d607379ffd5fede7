"""Residuals as arrows, at a scale that the legend states."""

from __future__ import annotations

import math

import numpy as np
import qgis.core as q

from ...core.messages import length, tr
from ...core.rounding import round_step
from ...core.transformations.record import CHECK, EXCLUDED
from ..layers.fields import is_null
from .colours import BLUE, GREEN, RED
from .labels import label

_ARROW = 10.0  # millimetres on the page


def style_residuals(layer: q.QgsVectorLayer) -> None:
    """Outliers have a scale of their own: a mistyped kilometre would leave the page."""
    has_roles = layer.fields().lookupField("role") >= 0
    sound: list[float] = []
    failing: list[float] = []
    for feature in layer.getFeatures():
        if not is_null(feature["v_east"]) and not (has_roles and feature["role"] == EXCLUDED):
            sizes = failing if feature["outlier"] else sound
            sizes.append(math.hypot(feature["v_east"], feature["v_north"]))
    usual = round_step(max(float(np.percentile(sound or [0], 90)), 1e-4))
    gross = max(round_step(max([usual, *failing]) / 2), usual)
    rules = [(tr("Control point"), "outlier = 0", BLUE, usual)]
    if has_roles:
        rules = [
            (tr("Control point"), f"outlier = 0 AND role NOT IN ('{CHECK}', '{EXCLUDED}')", BLUE, usual),
            (tr("Check point"), f"outlier = 0 AND role = '{CHECK}'", GREEN, usual),
        ]
    root = q.QgsRuleBasedRenderer.Rule(None)  # type: ignore[arg-type]
    for title, condition, colour, size in [*rules, (tr("Outlier"), "outlier = 1", RED, gross)]:
        legend = tr("{title} (1 cm of arrow = {size})", title=title, size=length(size))
        root.appendChild(q.QgsRuleBasedRenderer.Rule(_arrow(colour, size), 0, 0, condition, legend))
    if has_roles:
        cross = q.QgsMarkerSymbol.createSimple({"name": "cross2", "outline_color": "gray", "size": "2.4"})
        root.appendChild(
            q.QgsRuleBasedRenderer.Rule(cross, 0, 0, f"role = '{EXCLUDED}'", tr("Excluded point"))
        )
    layer.setRenderer(q.QgsRuleBasedRenderer(root))
    label(layer, "if(outlier = 1, id, NULL)", RED, size=10)


def _arrow(colour: str, metres: float) -> q.QgsMarkerSymbol:
    head = q.QgsMarkerLineSymbolLayer()
    head.setPlacement(q.QgsTemplatedLineSymbolLayerBase.Placement.LastVertex)
    head.setSubSymbol(
        q.QgsMarkerSymbol.createSimple(
            {"name": "filled_arrowhead", "color": colour, "outline_style": "no", "size": "3"}
        )
    )
    shaft = q.QgsLineSymbol.createSimple({"color": colour, "width": "0.4"})
    shaft.appendSymbolLayer(head)
    # QGIS's own vector field would fill the legend with its line. On the page, y runs down.
    size = f"sqrt(v_east^2 + v_north^2) * {_ARROW / metres}"
    bearing = "atan2(v_east, v_north) + radians(coalesce(@map_rotation, 0))"
    tip = f"translate($geometry, {size} * sin({bearing}), -1 * {size} * cos({bearing}))"
    vector = q.QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": f"make_line($geometry, {tip})", "SymbolType": "Line", "units": "MM"}
    )
    vector.setSubSymbol(shaft)
    shape = {"name": "diamond", "size": "3.4"} if colour == RED else {"name": "circle", "size": "1.8"}
    symbol = q.QgsMarkerSymbol.createSimple({**shape, "color": colour, "outline_color": "white"})
    symbol.insertSymbolLayer(0, vector)
    return symbol
