"""Residuals as arrows, at a scale that the legend states."""

from __future__ import annotations

import math
from itertools import repeat

import numpy as np
import qgis.core as q

from ...core.arrays import Array
from ...core.messages import length, tr
from ...core.rounding import round_step
from ...core.transformations.file import CHECK, EXCLUDED
from .colours import BLUE, GREEN, ORANGE, RED
from .labels import label_settings, show_labels
from .qml import StyledLayer, field_values

_ARROW_LENGTH = 10.0  # millimetres on the page, for a residual of the size that the legend states
_LONGEST_CHECK_ARROW = 5  # about so many times that length
_IS_CONTROL = f"outlier = 0 AND role NOT IN ('{CHECK}', '{EXCLUDED}')"


def typical_size(sizes: Array) -> float:
    """The length that sets the scale of residual arrows: the 90th percentile of `sizes`, rounded, in metres.

    It is at least 0.1 mm, so that an exact fit does not magnify its rounding errors.
    """
    return round_step(max(float(np.percentile(sizes, 90)) if sizes.size else 0, 1e-4))


def style_residuals(layer: StyledLayer) -> None:
    """Draw the fields `v_east` and `v_north` of a layer of residuals as arrows."""
    control = (tr("Control point"), _IS_CONTROL if _has_roles(layer) else "outlier = 0", BLUE)
    bearing = "atan2(v_east, v_north) + radians(coalesce(@map_rotation, 0))"
    _draw_arrows(layer, ("v_east", "v_north"), bearing, [control])


def style_height_residuals(layer: StyledLayer) -> None:
    """Draw the field `v_up` of a layer of residuals as vertical arrows."""
    up = (tr("Up: the fit is too high"), f"{_IS_CONTROL} AND v_up >= 0", ORANGE)
    down = (tr("Down: the fit is too low"), f"{_IS_CONTROL} AND v_up < 0", BLUE)
    _draw_arrows(layer, ("v_up",), "if(v_up < 0, pi(), 0)", [up, down])


def _draw_arrows(
    layer: StyledLayer, fields: tuple[str, ...], bearing: str, control_rules: list[tuple[str, str, str]]
) -> None:
    """Give a layer of residuals a renderer of arrows.

    `fields` hold the components in metres. `bearing` is an expression, in radians clockwise from the top of
    the page. Each rule has a title, the expression that selects its points, and a colour.

    The 90th percentile of the residuals sets the scale. Outliers have a scale of their own, since a mistyped
    kilometre would leave the page.
    """
    has_roles = _has_roles(layer)
    inliers: list[float] = []
    outliers: list[float] = []
    roles = field_values(layer, "role") if has_roles else repeat(None)
    columns = (field_values(layer, field) for field in ("outlier", *fields))
    for role, is_outlier, *components in zip(roles, *columns):
        if components[0] is not None and role != EXCLUDED:
            (outliers if is_outlier else inliers).append(math.hypot(*components))
    usual = typical_size(np.array(inliers))
    outlier_scale = max(round_step(max([usual, *outliers]) / 2), usual)
    # Check points may need their own scale too: a fitted surface passes far nearer to its control points.
    check_scale = max(round_step(max([usual, *inliers]) / _LONGEST_CHECK_ARROW), usual)
    rules = [(*rule, usual) for rule in control_rules]
    if has_roles:
        rules.append((tr("Check point"), f"outlier = 0 AND role = '{CHECK}'", GREEN, check_scale))
    rules.append((tr("Outlier"), "outlier = 1", RED, outlier_scale))
    root = q.QgsRuleBasedRenderer.Rule(None)  # type: ignore[arg-type]
    for title, condition, colour, size in rules:
        symbol = _arrow(fields, bearing, colour, size)
        legend = tr("{title} (1 cm of arrow = {size})", title=title, size=length(size))
        root.appendChild(q.QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, legend))
    if has_roles:
        cross = q.QgsMarkerSymbol.createSimple({"name": "cross2", "outline_color": "gray", "size": "2.4"})
        root.appendChild(
            q.QgsRuleBasedRenderer.Rule(cross, 0, 0, f"role = '{EXCLUDED}'", tr("Excluded point"))
        )
    layer.setRenderer(q.QgsRuleBasedRenderer(root))
    show_labels(layer, label_settings("if(outlier = 1, id, NULL)", RED, size=10))


def _has_roles(layer: StyledLayer) -> bool:
    return layer.fields().lookupField("role") >= 0


def _arrow(fields: tuple[str, ...], bearing: str, colour: str, metres: float) -> q.QgsMarkerSymbol:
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
    squares = " + ".join(f"{field}^2" for field in fields)
    size = f"sqrt({squares}) * {_ARROW_LENGTH / metres}"
    tip = f"translate($geometry, {size} * sin({bearing}), -1 * {size} * cos({bearing}))"
    vector = q.QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": f"make_line($geometry, {tip})", "SymbolType": "Line", "units": "MM"}
    )
    vector.setSubSymbol(shaft)
    shape = {"name": "diamond", "size": "3.4"} if colour == RED else {"name": "circle", "size": "1.8"}
    symbol = q.QgsMarkerSymbol.createSimple({**shape, "color": colour, "outline_color": "white"})
    symbol.insertSymbolLayer(0, vector)
    return symbol
