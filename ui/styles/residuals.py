"""Residuals as arrows, at a scale that the legend states."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import qgis.core as q

from ...core.messages import length, tr
from ...core.rounding import round_step
from ...core.transformations.file import CHECK, EXCLUDED
from ..layers.fields import is_null
from .colours import BLUE, GREEN, ORANGE, RED
from .labels import label_layer

_ARROW_LENGTH = 10.0  # millimetres on the page, for a residual of the size that the legend states
_LONGEST_CHECK_ARROW = 5  # about so many times that length


class Arrows(NamedTuple):
    """How a layer's fields give the length and the direction of its arrows."""

    fields: tuple[str, ...]  # the components, in metres
    bearing: str  # an expression: radians clockwise from the top of the page


class ArrowRule(NamedTuple):
    """One entry of the legend: its title, the expression that selects its points, and its colour."""

    title: str
    condition: str
    colour: str  # also selects the scale: `RED` for outliers, `GREEN` for check points


def style_residuals(layer: q.QgsVectorLayer) -> None:
    """Draw the fields `v_east` and `v_north` of a layer of residuals as arrows."""
    rules = [ArrowRule(tr("Control point"), "outlier = 0", BLUE)]
    if _has_roles(layer):
        rules = [
            ArrowRule(tr("Control point"), f"outlier = 0 AND role NOT IN ('{CHECK}', '{EXCLUDED}')", BLUE),
            ArrowRule(tr("Check point"), f"outlier = 0 AND role = '{CHECK}'", GREEN),
        ]
    arrows = Arrows(("v_east", "v_north"), "atan2(v_east, v_north) + radians(coalesce(@map_rotation, 0))")
    draw_arrows(layer, arrows, [*rules, ArrowRule(tr("Outlier"), "outlier = 1", RED)])


def draw_arrows(layer: q.QgsVectorLayer, arrows: Arrows, rules: list[ArrowRule]) -> None:
    """Give a layer of residuals a renderer of arrows, with one rule for each of `rules`.

    The 90th percentile of the residuals sets the scale. Outliers have a scale of their own, since a mistyped
    kilometre would leave the page.
    """
    has_roles = _has_roles(layer)
    inliers: list[float] = []
    outliers: list[float] = []
    for feature in layer.getFeatures():
        if not is_null(feature[arrows.fields[0]]) and not (has_roles and feature["role"] == EXCLUDED):
            sizes = outliers if feature["outlier"] else inliers
            sizes.append(math.hypot(*(feature[field] for field in arrows.fields)))
    usual = round_step(max(float(np.percentile(inliers or [0], 90)), 1e-4))
    outlier_scale = max(round_step(max([usual, *outliers]) / 2), usual)
    # Check points may need their own scale too: a fitted surface passes far nearer to its control points.
    scales = {
        RED: outlier_scale,
        GREEN: max(round_step(max([usual, *inliers]) / _LONGEST_CHECK_ARROW), usual),
    }
    root = q.QgsRuleBasedRenderer.Rule(None)  # type: ignore[arg-type]
    for title, condition, colour in rules:
        size = scales.get(colour, usual)
        legend = tr("{title} (1 cm of arrow = {size})", title=title, size=length(size))
        root.appendChild(q.QgsRuleBasedRenderer.Rule(_arrow(arrows, colour, size), 0, 0, condition, legend))
    if has_roles:
        cross = q.QgsMarkerSymbol.createSimple({"name": "cross2", "outline_color": "gray", "size": "2.4"})
        root.appendChild(
            q.QgsRuleBasedRenderer.Rule(cross, 0, 0, f"role = '{EXCLUDED}'", tr("Excluded point"))
        )
    layer.setRenderer(q.QgsRuleBasedRenderer(root))
    label_layer(layer, "if(outlier = 1, id, NULL)", RED, size=10)


def _has_roles(layer: q.QgsVectorLayer) -> bool:
    return layer.fields().lookupField("role") >= 0


def _arrow(arrows: Arrows, colour: str, metres: float) -> q.QgsMarkerSymbol:
    """A marker with an arrow, on which a residual of `metres` is `_ARROW_LENGTH` long."""
    # By its properties, since QGIS 3.24 deprecates the only setter that 3.22 has.
    head = q.QgsMarkerLineSymbolLayer.create({"placement": "lastvertex"})
    head.setSubSymbol(
        q.QgsMarkerSymbol.createSimple(
            {"name": "filled_arrowhead", "color": colour, "outline_style": "no", "size": "3"}
        )
    )
    shaft = q.QgsLineSymbol.createSimple({"color": colour, "width": "0.4"})
    shaft.appendSymbolLayer(head)
    # QGIS's own vector field would fill the legend with its line. On the page, y runs down.
    squares = " + ".join(f"{field}^2" for field in arrows.fields)
    size = f"sqrt({squares}) * {_ARROW_LENGTH / metres}"
    tip = f"translate($geometry, {size} * sin({arrows.bearing}), -1 * {size} * cos({arrows.bearing}))"
    vector = q.QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": f"make_line($geometry, {tip})", "SymbolType": "Line", "units": "MM"}
    )
    vector.setSubSymbol(shaft)
    shape = {"name": "diamond", "size": "3.4"} if colour == RED else {"name": "circle", "size": "1.8"}
    symbol = q.QgsMarkerSymbol.createSimple({**shape, "color": colour, "outline_color": "white"})
    symbol.insertSymbolLayer(0, vector)
    return symbol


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
