"""The map of a network: its points, its magnified ellipses, and its sights with the suspects in colour."""

from __future__ import annotations

import qgis.core as q

from ....core.angles import AngleUnit
from ....core.messages import tr
from ...styles.colours import BLUE, GREEN, GREY, INK, ORANGE, RED
from ...styles.labels import label_settings, show_labels
from ...styles.qml import StyledLayer
from .job import LEAST_REDUNDANCY
from .wording import kind_names


def style_points(layer: StyledLayer) -> None:
    """Draw control points as triangles, in red if they seem to have moved, and new points as dots."""

    def marker(shape: str, colour: str, size: float) -> q.QgsSymbol:
        return q.QgsMarkerSymbol.createSimple(
            {"name": shape, "color": colour, "outline_color": "white", "size": str(size)}
        )

    is_usual = "moved = 0 AND "
    _set_rules(
        layer,
        (tr("Control point"), is_usual + "control = 1", marker("triangle", INK, 4)),
        (tr("Benchmark"), is_usual + "control = 0 AND control_z = 1", marker("square", INK, 2.4)),
        (tr("Adjusted point"), is_usual + "control = 0 AND control_z = 0", marker("circle", BLUE, 1.6)),
        (tr("Control point that seems to have moved"), "moved = 1", marker("triangle", RED, 5)),
    )
    settings = label_settings("id")
    settings.dist = 2
    show_labels(layer, settings)


def style_ellipses(layer: StyledLayer, magnification: float) -> None:
    """Draw the ellipses so that the sights show through them. The legend states their magnification."""
    symbol = q.QgsFillSymbol.createSimple(
        {"color": "46,125,79,40", "outline_color": GREEN, "outline_width": "0.3"}
    )
    _set_rules(layer, (ellipse_legend(magnification), "", symbol))


def ellipse_legend(magnification: float) -> str:
    """The words that state the scale of the ellipses."""
    return tr("95 % confidence ellipses, magnified {factor} times", factor=f"{magnification:.10g}")


def style_sights(layer: StyledLayer, unit: AngleUnit) -> None:
    """Draw the sights in grey, and above them the outliers and suspects, labelled with their residuals."""

    def line(colour: str, width: float, level: int, style: str = "solid") -> q.QgsSymbol:
        symbol = q.QgsLineSymbol.createSimple({"color": colour, "width": str(width), "line_style": style})
        symbol.symbolLayer(0).setRenderingPass(level)
        return symbol

    is_usual = "outlier = 0 AND suspect = 0 AND "
    is_checked = f"(coalesce(redundancy, 0) >= {LEAST_REDUNDANCY})"
    _set_rules(
        layer,
        (tr("Sight"), f"{is_usual}{is_checked}", line(GREY, 0.2, 1)),
        (tr("Sight that nothing checks"), f"{is_usual}NOT {is_checked}", line(GREY, 0.2, 0, "dot")),
        (tr("One of several suspects"), "outlier = 0 AND suspect = 1", line(ORANGE, 0.7, 2)),
        (tr("Outlying observation"), "outlier = 1", line(RED, 0.9, 3)),
    )
    quoted = q.QgsExpression.quotedString
    names = ", ".join(f"'{kind.name.lower()}', {quoted(name)}" for kind, name in kind_names().items())
    size = (
        "if(unit = 'm', round(residual * 1000) || ' mm', "
        f"round(residual * {unit.subdivisions}) || {quoted(unit.small_symbol)})"
    )
    label = f"if(outlier = 1 OR suspect = 1, map_get(map({names}), kind) || ' ' || {size}, NULL)"
    show_labels(layer, label_settings(label, RED, "Line", size=9))


def _set_rules(layer: StyledLayer, *rules: tuple[str, str, q.QgsSymbol]) -> None:
    """Give the layer these rules, each a title, the expression that selects features, and a symbol."""
    root = q.QgsRuleBasedRenderer.Rule(None)  # type: ignore[arg-type]
    for title, condition, symbol in rules:
        root.appendChild(q.QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, title))
    layer.setRenderer(q.QgsRuleBasedRenderer(root))
