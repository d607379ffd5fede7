"""The look of a distortion map: indicatrices, graticule, raster, isolines and world map."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np
import qgis.core as q
from qgis.PyQt.QtGui import QColor

from ...core.bounds import GeographicBounds
from ...core.distortion.classes import Classes
from ...core.messages import tr
from ..styles.colours import GREY, INK, diverging
from ..styles.labels import label_settings, show_labels
from .stacking import Tier, stack
from .world import COUNTRY, OUTLINE

_GRATICULE_INK = "#2f4e6c"
_ISOLINE_INK = "#6b4226"
# QGIS 3.22 works out a map's scale as if any other unit were a degree.
_UNITS_WITH_A_SCALE = q.QgsUnitTypes.DistanceUnit.DistanceMeters, q.QgsUnitTypes.DistanceUnit.DistanceFeet


def style_distortion(layer: q.QgsRasterLayer, band: int, classes: Classes) -> None:
    # Centred bounds keep the neutral value in the middle of a ramp, should the user classify again.
    reach = max(abs(value - classes.neutral) for value in (*classes.levels, classes.typical)) or 1
    least, greatest = classes.neutral - reach, classes.neutral + reach
    ramp = q.QgsColorRampShader(least, greatest)
    ramp.setColorRampType(q.QgsColorRampShader.Type.Discrete)
    ramp.setColorRampItemList(
        [
            q.QgsColorRampShader.ColorRampItem(ceiling, QColor(diverging(shade)), legend)
            for ceiling, shade, legend in zip(classes.ceilings, classes.shades, classes.legend)
        ]
    )
    ramp.setSourceColorRamp(_colour_ramp())
    shader = q.QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = q.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(least)
    renderer.setClassificationMax(greatest)
    layer.setRenderer(renderer)
    stack(layer, Tier.RASTER)


def _colour_ramp() -> q.QgsGradientColorRamp:
    stops = [q.QgsGradientStop(step / 8, QColor(diverging(step / 4 - 1))) for step in range(1, 8)]
    return q.QgsGradientColorRamp(QColor(diverging(-1)), QColor(diverging(1)), False, stops)


def style_indicatrices(
    layer: q.QgsVectorLayer,
    classes: Classes,
    field: str = "alter_ppm",
    meridian: float | None = None,
    smallest_scale: float = 0,
) -> None:
    """Labels may be kept to one `meridian`, and to maps of 1 : `smallest_scale` or larger."""
    layer.setRenderer(q.QgsGraduatedSymbolRenderer(field, _ranges_in_use(layer, field, classes)))
    text = _alteration_text(field, classes)
    if meridian is not None:
        text = f'if(abs("longitude" - ({meridian!r})) < 1e-9, {text}, NULL)'
    if layer.crs().mapUnits() not in _UNITS_WITH_A_SCALE:
        smallest_scale = 0
    rules = q.QgsRuleBasedLabeling.Rule(None)  # type: ignore[arg-type]
    for settings in (_under_each_ellipse(text, smallest_scale), _keeping_ellipses_clear()):
        rules.appendChild(q.QgsRuleBasedLabeling.Rule(settings))
    layer.setLabeling(q.QgsRuleBasedLabeling(rules))
    layer.setLabelsEnabled(True)
    stack(layer, Tier.ELLIPSES)


def _under_each_ellipse(text: str, smallest_scale: float) -> q.QgsPalLayerSettings:
    settings = label_settings(text, placement="OverPoint", size=7)
    settings.geometryGenerator = "make_point(x(centroid($geometry)), y_min($geometry))"
    settings.geometryGeneratorType = q.QgsWkbTypes.GeometryType.PointGeometry
    settings.geometryGeneratorEnabled = True
    settings.quadOffset = q.QgsPalLayerSettings.QuadrantPosition.QuadrantBelow
    settings.yOffset = 0.4  # millimetres
    settings.priority = 7
    settings.scaleVisibility = bool(smallest_scale)
    settings.minimumScale = smallest_scale
    return settings


def _keeping_ellipses_clear() -> q.QgsPalLayerSettings:
    """No label, but an obstacle to those of every layer."""
    settings = q.QgsPalLayerSettings()
    settings.drawLabels = False
    obstacles = settings.obstacleSettings()
    obstacles.setType(q.QgsLabelObstacleSettings.ObstacleType.PolygonWhole)
    obstacles.setFactor(2)  # the greatest
    return settings


def _ranges_in_use(layer: q.QgsVectorLayer, field: str, classes: Classes) -> list[q.QgsRendererRange]:
    values = layer.uniqueValues(layer.fields().lookupField(field))
    ppm = np.array([value for value in values if isinstance(value, float)])
    limits = [float(ppm.min(initial=0)) - 1, *classes.ceilings[:-1], float(ppm.max(initial=0)) + 1]
    ranges = []
    for index in np.unique(classes.index(ppm)):
        symbol = _fill(diverging(classes.shades[index]), INK, 0.3)
        ranges.append(q.QgsRendererRange(limits[index], limits[index + 1], symbol, classes.legend[index]))
    return ranges


def _alteration_text(field: str, classes: Classes) -> str:
    """An expression in the legend's unit, with a digit more than the legend needs."""
    divisor, unit = (1e4, "%") if classes.in_per_cent else (1, "ppm")
    value = f"{q.QgsExpression.quotedColumnRef(field)} / {divisor}"
    decimals = str(max(1 - math.floor(math.log10(classes.step / divisor)), 0))
    if classes.in_per_cent and classes.step >= divisor:
        decimals = f"if(abs({value}) < 9.95, 1, 0)"
    signed = "if(@shown > 0, '+', '') || if(@shown < 0, '−', '') || abs(@shown)"
    return f"with_variable('shown', round({value}, {decimals}), {signed} || ' {unit}')"


def style_graticule(layer: q.QgsVectorLayer, window: GeographicBounds) -> None:
    """Parallels are labelled at their western end, and meridians where they stand apart."""
    _thin_lines(layer, "47,78,108,120", 0.13)  # translucent, to show on white and on any class
    settings = label_settings('"label"', _GRATICULE_INK, "Horizontal", size=7)
    settings.priority = 4
    anchor = f"if(\"kind\" = 'meridian', {_clear_of_the_poles(window)}, 0)"
    settings.dataDefinedProperties().setProperty(
        q.QgsPalLayerSettings.Property.LineAnchorPercent, q.QgsProperty.fromExpression(anchor)
    )
    settings.obstacleSettings().setIsObstacle(False)
    show_labels(layer, settings)
    stack(layer, Tier.GRATICULE)


def _clear_of_the_poles(window: GeographicBounds) -> float:
    """A share of a meridian's length, from its southern end."""
    if window.south > -89:
        return 0
    return 1 if window.north < 89 else 0.42  # on a world map, between two rows of ellipses


def style_isolines(layer: q.QgsVectorLayer) -> None:
    _thin_lines(layer, _ISOLINE_INK, 0.12)
    settings = label_settings('"label"', _ISOLINE_INK, "Line", size=7, italic=True)
    settings.priority = 3
    settings.lineSettings().setPlacementFlags(_on_the_line())
    settings.lineSettings().setLineAnchorPercent(0.7)
    settings.thinningSettings().setMinimumFeatureSize(25)  # millimetres
    settings.obstacleSettings().setIsObstacle(False)
    show_labels(layer, settings)
    stack(layer, Tier.ISOLINES)


def _on_the_line() -> q.QgsLabeling.LinePlacementFlags:
    return q.QgsLabeling.LinePlacementFlags(q.QgsLabeling.LinePlacementFlag.OnLine)


def style_land(layer: q.QgsVectorLayer) -> None:
    """Under ellipses. The sea is left clear, for the user's own layers."""
    _world(layer, {COUNTRY: _fill("205,200,186,120", "#a9a79e", 0.1), OUTLINE: _fill(None, GREY, 0.3)})
    stack(layer, Tier.LAND)


def style_coasts(layer: q.QgsVectorLayer) -> None:
    """Over a raster, whose colours must stay those of its legend."""
    _world(layer, {COUNTRY: _fill(None, "#39434d", 0.15), OUTLINE: _fill(None, GREY, 0.3)})
    stack(layer, Tier.COASTS)


def _world(layer: q.QgsVectorLayer, symbols: Mapping[str, q.QgsFillSymbol]) -> None:
    titles = {COUNTRY: tr("Countries"), OUTLINE: tr("Edge of the map")}
    categories = [q.QgsRendererCategory(kind, symbol, titles[kind]) for kind, symbol in symbols.items()]
    layer.setRenderer(q.QgsCategorizedSymbolRenderer("kind", categories))


def _fill(colour: str | None, outline: str, width: float) -> q.QgsFillSymbol:
    inside = {"color": colour} if colour else {"style": "no"}
    edge = {"outline_color": outline, "outline_width": str(width), "joinstyle": "round"}
    return q.QgsFillSymbol.createSimple({**inside, **edge})


def _thin_lines(layer: q.QgsVectorLayer, colour: str, width: float) -> None:
    symbol = q.QgsLineSymbol.createSimple({"color": colour, "width": str(width)})
    layer.setRenderer(q.QgsSingleSymbolRenderer(symbol))
