"""The styles of a distortion map's layers: indicatrices, graticule, raster, isolines and world map."""

from __future__ import annotations

import math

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

_GRATICULE_COLOUR = "#2f4e6c"
_ISOLINE_COLOUR = "#6b4226"
# QGIS 3.22 works out a map's scale as if any other unit were a degree.
_UNITS_WITH_A_SCALE = q.QgsUnitTypes.DistanceUnit.DistanceMeters, q.QgsUnitTypes.DistanceUnit.DistanceFeet


def style_distortion(layer: q.QgsRasterLayer, band: int, classes: Classes) -> None:
    """Colour one `band` of a distortion raster by its classes."""
    # Centred bounds keep the neutral value in the middle of a ramp, should the user classify again.
    half_range = max(abs(value - classes.neutral) for value in (*classes.levels, classes.typical)) or 1
    least, greatest = classes.neutral - half_range, classes.neutral + half_range
    ramp = q.QgsColorRampShader(least, greatest)
    ramp.setColorRampType(q.QgsColorRampShader.Type.Discrete)
    ramp.setColorRampItemList(
        [
            q.QgsColorRampShader.ColorRampItem(upper, QColor(diverging(shade)), legend)
            for upper, shade, legend in zip(classes.upper_bounds, classes.shades, classes.legend)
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
    """Colour the ellipses by the class of their alteration, and label each with its value.

    The labels may be limited to one `meridian`, and to maps of 1 : `smallest_scale` or larger.
    """
    layer.setRenderer(q.QgsGraduatedSymbolRenderer(field, _ranges_in_use(layer, field, classes)))
    text = _alteration_expression(field, classes)
    if meridian is not None:
        text = f'if(abs("longitude" - ({meridian!r})) < 1e-9, {text}, NULL)'
    if layer.crs().mapUnits() not in _UNITS_WITH_A_SCALE:
        smallest_scale = 0
    rules = q.QgsRuleBasedLabeling.Rule(None)  # type: ignore[arg-type]
    for settings in (_ellipse_labels(text, smallest_scale), _ellipse_obstacles()):
        rules.appendChild(q.QgsRuleBasedLabeling.Rule(settings))
    layer.setLabeling(q.QgsRuleBasedLabeling(rules))
    layer.setLabelsEnabled(True)
    stack(layer, Tier.ELLIPSES)


def _ellipse_labels(text: str, smallest_scale: float) -> q.QgsPalLayerSettings:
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


def _ellipse_obstacles() -> q.QgsPalLayerSettings:
    """Settings that draw no label, but keep the labels of every layer off the ellipses."""
    settings = q.QgsPalLayerSettings()
    settings.drawLabels = False
    obstacles = settings.obstacleSettings()
    obstacles.setType(q.QgsLabelObstacleSettings.ObstacleType.PolygonWhole)
    obstacles.setFactor(2)  # the greatest
    return settings


def _ranges_in_use(layer: q.QgsVectorLayer, field: str, classes: Classes) -> list[q.QgsRendererRange]:
    """The renderer's ranges, for the classes that occur in the layer."""
    values = layer.uniqueValues(layer.fields().lookupField(field))
    ppm = np.array([value for value in values if isinstance(value, float)])
    limits = [float(ppm.min(initial=0)) - 1, *classes.upper_bounds[:-1], float(ppm.max(initial=0)) + 1]
    ranges = []
    for index in np.unique(classes.index(ppm)):
        symbol = _fill(diverging(classes.shades[index]), INK, 0.3)
        ranges.append(q.QgsRendererRange(limits[index], limits[index + 1], symbol, classes.legend[index]))
    return ranges


def _alteration_expression(field: str, classes: Classes) -> str:
    """The QGIS expression of a label: the alteration in the legend's unit, with one more digit."""
    divisor, unit = (1e4, "%") if classes.in_per_cent else (1, "ppm")
    value = f"{q.QgsExpression.quotedColumnRef(field)} / {divisor}"
    decimals = str(max(1 - math.floor(math.log10(classes.step / divisor)), 0))
    if classes.in_per_cent and classes.step >= divisor:
        decimals = f"if(abs({value}) < 9.95, 1, 0)"
    signed = "if(@shown > 0, '+', '') || if(@shown < 0, '−', '') || abs(@shown)"
    return f"with_variable('shown', round({value}, {decimals}), {signed} || ' {unit}')"


def style_graticule(layer: q.QgsVectorLayer, bounds: GeographicBounds) -> None:
    """Draw the graticule. Parallels are labelled at their western end, and meridians away from a pole."""
    _set_line_renderer(layer, "47,78,108,120", 0.13)  # translucent, to show on white and on any class
    settings = label_settings('"label"', _GRATICULE_COLOUR, "Horizontal", size=7)
    settings.priority = 4
    anchor = f"if(\"kind\" = 'meridian', {_meridian_label_position(bounds)}, 0)"
    settings.dataDefinedProperties().setProperty(
        q.QgsPalLayerSettings.Property.LineAnchorPercent, q.QgsProperty.fromExpression(anchor)
    )
    settings.obstacleSettings().setIsObstacle(False)
    show_labels(layer, settings)
    stack(layer, Tier.GRATICULE)


def _meridian_label_position(bounds: GeographicBounds) -> float:
    """The fraction of a meridian's length, from its southern end, at which it is labelled."""
    if bounds.south > -89:
        return 0
    return 1 if bounds.north < 89 else 0.42  # on a world map, between two rows of ellipses


def style_isolines(layer: q.QgsVectorLayer) -> None:
    """Draw the isolines thin, with their labels on the line."""
    _set_line_renderer(layer, _ISOLINE_COLOUR, 0.12)
    settings = label_settings('"label"', _ISOLINE_COLOUR, "Line", size=7, italic=True)
    settings.priority = 3
    on_line = q.QgsLabeling.LinePlacementFlags(q.QgsLabeling.LinePlacementFlag.OnLine)
    settings.lineSettings().setPlacementFlags(on_line)
    settings.lineSettings().setLineAnchorPercent(0.7)
    settings.thinningSettings().setMinimumFeatureSize(25)  # millimetres
    settings.obstacleSettings().setIsObstacle(False)
    show_labels(layer, settings)
    stack(layer, Tier.ISOLINES)


def style_land(layer: q.QgsVectorLayer) -> None:
    """Fill the countries, to go under ellipses. The sea is transparent, for the user's own layers."""
    _style_world(layer, _fill("205,200,186,120", "#a9a79e", 0.1), Tier.LAND)


def style_coasts(layer: q.QgsVectorLayer) -> None:
    """Outline the countries, to go over a raster, whose colours must stay those of its legend."""
    _style_world(layer, _fill(None, "#39434d", 0.15), Tier.COASTS)


def _style_world(layer: q.QgsVectorLayer, country: q.QgsFillSymbol, tier: Tier) -> None:
    countries = q.QgsRendererCategory(COUNTRY, country, tr("Countries"))
    outline = q.QgsRendererCategory(OUTLINE, _fill(None, GREY, 0.3), tr("Edge of the map"))
    layer.setRenderer(q.QgsCategorizedSymbolRenderer("kind", [countries, outline]))
    stack(layer, tier)


def _fill(colour: str | None, outline: str, width: float) -> q.QgsFillSymbol:
    inside = {"color": colour} if colour else {"style": "no"}
    edge = {"outline_color": outline, "outline_width": str(width), "joinstyle": "round"}
    return q.QgsFillSymbol.createSimple({**inside, **edge})


def _set_line_renderer(layer: q.QgsVectorLayer, colour: str, width: float) -> None:
    symbol = q.QgsLineSymbol.createSimple({"color": colour, "width": str(width)})
    layer.setRenderer(q.QgsSingleSymbolRenderer(symbol))
