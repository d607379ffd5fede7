"""The styles of a distortion map's layers: indicatrices, graticule, raster, isolines and world map."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np
import qgis.core as q
from qgis.PyQt.QtGui import QColor

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.distortion.classes import Classes
from ...core.distortion.measures import Measure
from ...core.messages import tr
from ..styles.colours import GREY, INK, diverging, sequential
from ..styles.labels import label_settings, show_labels
from ..styles.qml import StyledLayer, field_values, raster_qml
from .axes import CIRCLE, MAJOR, MINOR
from .stacking import Tier, set_tier
from .world import COUNTRY, OUTLINE

_GRATICULE_COLOUR = "#2f4e6c"
_DARKEST = 0.8  # the part of a colour ramp that is used, on which thin lines still show
_CIRCLE_COLOUR = "#7a0c2e"
_ISOLINE_COLOUR = "#6b4226"
# QGIS 3.22 works out a map's scale as if any other unit were a degree.
_UNITS_WITH_A_SCALE = q.QgsUnitTypes.DistanceUnit.DistanceMeters, q.QgsUnitTypes.DistanceUnit.DistanceFeet


def style_distortion(layer: q.QgsRasterLayer, bands: Mapping[Measure, Classes], shown: Measure) -> None:
    """Give a distortion raster a named style for each of its `bands`, in order, and show one of them."""
    set_tier(layer, Tier.RASTER)  # first, since each style stores the layer's custom properties
    numbers = {measure: number for number, measure in enumerate(bands, 1)}
    styles = layer.styleManager()
    styles.reset()
    for measure, classes in bands.items():
        if measure is not shown:
            layer.setRenderer(_band_renderer(layer.dataProvider(), numbers[measure], measure, classes))
            styles.addStyleFromLayer(measure.title)
    layer.setRenderer(_band_renderer(layer.dataProvider(), numbers[shown], shown, bands[shown]))
    styles.renameStyle(styles.currentStyle(), shown.title)


def distortion_qml(bands: Mapping[Measure, Classes], shown: Measure) -> str:
    """The style that is stored with a distortion raster: that of the band on show."""
    return raster_qml(_band_renderer(None, list(bands).index(shown) + 1, shown, bands[shown]))


def _colour(measure: Measure, shade: float) -> str:
    """The raster's colour of a shade from −1 to 1. Angles have a cool ramp, on which ellipses stand out."""
    shade *= _DARKEST
    return sequential(abs(shade)) if measure is Measure.ANGULAR else diverging(shade)


def _ellipse_colour(measure: Measure, shade: float) -> str:
    """An ellipse's colour. Reduced areas are purple, since they lie on the blue and green of the angles."""
    if measure is Measure.AREAL and shade < 0:
        return str(QColor.fromHsvF(0.76, 0.05 - 0.5 * shade, 0.95 + 0.2 * shade).name())
    return diverging(_DARKEST * shade)


def _band_renderer(
    source: q.QgsRasterInterface | None, band: int, measure: Measure, classes: Classes
) -> q.QgsRasterRenderer:
    # Centred bounds keep the neutral value in the middle of a ramp, should the user classify again.
    half_range = max(abs(value - classes.neutral) for value in (*classes.levels, classes.typical)) or 1
    first_shade = 0 if measure is Measure.ANGULAR else -1
    least, greatest = classes.neutral + first_shade * half_range, classes.neutral + half_range
    ramp = q.QgsColorRampShader(least, greatest)
    ramp.setColorRampType(q.QgsColorRampShader.Type.Discrete)
    ramp.setColorRampItemList(
        [
            q.QgsColorRampShader.ColorRampItem(upper, QColor(_colour(measure, shade)), legend)
            for upper, shade, legend in zip(classes.upper_bounds, classes.shades, classes.legend)
        ]
    )
    first, *between, last = (QColor(_colour(measure, shade)) for shade in np.linspace(first_shade, 1, 9))
    stops = [q.QgsGradientStop(step / 8, colour) for step, colour in enumerate(between, 1)]
    ramp.setSourceColorRamp(q.QgsGradientColorRamp(first, last, False, stops))
    shader = q.QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = q.QgsSingleBandPseudoColorRenderer(source, band, shader)  # type: ignore[arg-type]
    renderer.setClassificationMin(least)
    renderer.setClassificationMax(greatest)
    return renderer


def style_indicatrices(
    layer: StyledLayer,
    measure: Measure,
    classes: Classes,
    names: Mapping[str, str] | None = None,
    labelled: Mapping[str, float] | None = None,
    smallest_scale: float = 0,
    clearance: float = 0,
) -> None:
    """Colour the ellipses by the class of their linear, areal or angular distortion, and label them with it.

    `names` gives the fields that were renamed. The labels may be limited to the ellipses that have one of the
    `labelled` values of a field, and to maps of 1 : `smallest_scale` or larger. They lie below the
    ellipse, and at least `clearance` map units below its centre.
    """
    field = {Measure.LINEAR: "alter_ppm", Measure.AREAL: "areal", Measure.ANGULAR: "omega"}[measure]
    value = (names or {}).get(field, field)
    quoted = q.QgsExpression.quotedColumnRef(value)
    values = np.array(field_values(layer, value), float)
    if measure is Measure.AREAL:
        value = quoted = f"({quoted} - 1) * 1e6"
        values = (values - 1) * 1e6
    layer.setRenderer(q.QgsGraduatedSymbolRenderer(value, _ranges_in_use(values, measure, classes)))
    text = _label_expression(quoted, classes)
    if measure is not Measure.ANGULAR:  # which is named by its ω
        name = tr("area") if measure is Measure.AREAL else tr("length")
        name += " " if classes.in_per_cent else "\n"  # ppm would be too wide for a row of labels
        text = f"{q.QgsExpression.quotedString(name)} || {text}"
    if labelled:
        condition = " OR ".join(f'abs("{name}" - ({angle!r})) < 1e-9' for name, angle in labelled.items())
        text = f"if({condition}, {text}, NULL)"
    if layer.crs().mapUnits() not in _UNITS_WITH_A_SCALE:
        smallest_scale = 0
    rules = q.QgsRuleBasedLabeling.Rule(None)  # type: ignore[arg-type]
    for settings in (_ellipse_labels(text, smallest_scale, clearance), _ellipse_obstacles()):
        rules.appendChild(q.QgsRuleBasedLabeling.Rule(settings))
    layer.setLabeling(q.QgsRuleBasedLabeling(rules))
    layer.setLabelsEnabled(True)
    set_tier(layer, Tier.ELLIPSES)


def style_plain_indicatrices(layer: StyledLayer) -> None:
    """Draw the ellipses without colours or labels."""
    layer.setRenderer(q.QgsSingleSymbolRenderer(_fill("255,255,255,110", INK, 0.35)))
    show_labels(layer, _ellipse_obstacles())
    set_tier(layer, Tier.ELLIPSES)


def _ellipse_labels(text: str, smallest_scale: float, clearance: float) -> q.QgsPalLayerSettings:
    settings = label_settings(text, placement="OverPoint")
    y = f"min(y_min($geometry), y(centroid($geometry)) - {clearance!r})"
    settings.geometryGenerator = f"make_point(x(centroid($geometry)), {y})"
    settings.geometryGeneratorType = q.QgsWkbTypes.GeometryType.PointGeometry
    settings.geometryGeneratorEnabled = True
    settings.quadOffset = q.QgsPalLayerSettings.QuadrantPosition.QuadrantBelow
    settings.multilineAlign = q.QgsPalLayerSettings.MultiLineAlign.MultiCenter
    settings.yOffset = 0.7  # millimetres
    settings.priority = 7
    text_format = settings.format()  # an opaque box, so that an isoline behind does not seem to own the label
    box = text_format.background()
    box.setEnabled(True)
    box.setFillColor(QColor("white"))
    text_format.setBackground(box)
    settings.setFormat(text_format)
    settings.scaleVisibility = bool(smallest_scale)
    settings.minimumScale = smallest_scale
    return settings


def _ellipse_obstacles() -> q.QgsPalLayerSettings:
    """Settings that draw no label, but keep the labels of every layer off the ellipses."""
    settings = q.QgsPalLayerSettings()
    settings.drawLabels = False
    settings.setFormat(q.QgsTextFormat())  # QGIS's default names a font that it would try to download
    obstacles = settings.obstacleSettings()
    obstacles.setType(q.QgsLabelObstacleSettings.ObstacleType.PolygonWhole)
    obstacles.setFactor(2)  # the greatest
    return settings


def _ranges_in_use(values: Array, measure: Measure, classes: Classes) -> list[q.QgsRendererRange]:
    """The renderer's ranges, for the classes that occur among the `values`."""
    values = values[np.isfinite(values)]
    limits = [float(values.min(initial=0)) - 1, *classes.upper_bounds[:-1], float(values.max(initial=0)) + 1]
    ranges = []
    for index in np.unique(classes.index(values)):
        symbol = _fill(_ellipse_colour(measure, classes.shades[index]), INK, 0.35)
        casing = _fill(None, "white", 1.2)  # parts the ellipse from a raster of the same colour
        symbol.insertSymbolLayer(0, casing.symbolLayer(0).clone())
        symbol.symbolLayer(0).setLocked(True)  # the symbol's colour is that of the fill
        ranges.append(q.QgsRendererRange(limits[index], limits[index + 1], symbol, classes.legend[index]))
    return ranges


def _label_expression(value: str, classes: Classes) -> str:
    """The QGIS expression of a label: the `value` in the legend's unit, with one more digit."""
    divisor, unit = (1e4, "%") if classes.in_per_cent else (1, classes.symbol)
    value = f"{value} / {divisor}"
    decimals = str(max(1 - math.floor(math.log10(classes.step / divisor)), 0))
    if unit != "ppm" and classes.step >= divisor:
        decimals = f"if(abs({value}) < 9.95, 1, 0)"
    signed = "if(@shown > 0, '+', '') || if(@shown < 0, '−', '') || abs(@shown)"
    number = signed if classes.symbol == "ppm" else "'ω = ' || @shown"
    space = "" if unit == "°" else " "
    return f"with_variable('shown', round({value}, {decimals}), {number} || '{space}{unit}')"


def style_axes(layer: StyledLayer) -> None:
    """Draw the axes of the ellipses thin, and the circles of true scale dashed."""
    dashed = {"use_custom_dash": "1", "customdash": "0.7;0.5", "capstyle": "flat"}
    categories = [
        q.QgsRendererCategory(MAJOR, _line(INK, 0.18), tr("Major axis")),
        q.QgsRendererCategory(MINOR, _line(INK, 0.12), tr("Minor axis")),
        q.QgsRendererCategory(CIRCLE, _line(_CIRCLE_COLOUR, 0.22, **dashed), tr("Circle of true scale")),
    ]
    layer.setRenderer(q.QgsCategorizedSymbolRenderer("kind", categories))
    set_tier(layer, Tier.AXES)


def style_graticule(layer: StyledLayer, bounds: GeographicBounds) -> None:
    """Draw the graticule. Parallels are labelled at their western end, and meridians away from a pole."""
    _set_line_renderer(layer, "47,78,108,120", 0.13)  # translucent, to show on white and on any class
    settings = label_settings('"label"', _GRATICULE_COLOUR, "Horizontal")
    settings.priority = 4
    position = _meridian_label_position(bounds)
    # Ellipses may cover the whole of a line, so its label can also lie just beyond its start.
    beyond_west = "0.06 * min(@map_extent_width, 1.5 * length(@line))"
    beyond_south = "0.025 * length(@line)" if position == 0 else "0"
    extended = f"extend(@line, if(kind = 'parallel', {beyond_west}, {beyond_south}), 0)"
    # A strongly curved line may start at an interruption, beyond which lies another part of the globe.
    is_straight = "length(@line) < 1.02 * distance(start_point(@line), end_point(@line))"
    line = f"if(num_geometries($geometry) = 1 AND {is_straight}, {extended}, $geometry)"
    _label_along(settings, f"with_variable('line', geometry_n($geometry, 1), {line})")
    text_points = getattr(q.QgsLabelLineSettings, "AnchorTextPoint", None)
    if text_points:  # from QGIS 3.26, the text would start at the anchor
        settings.lineSettings().setAnchorTextPoint(text_points.CenterOfText)  # type: ignore[attr-defined]
    anchor = f"if(kind = 'meridian', {position}, 0)"
    settings.dataDefinedProperties().setProperty(
        q.QgsPalLayerSettings.Property.LineAnchorPercent, q.QgsProperty.fromExpression(anchor)
    )
    settings.obstacleSettings().setIsObstacle(False)
    show_labels(layer, settings)
    set_tier(layer, Tier.GRATICULE)


def _label_along(settings: q.QgsPalLayerSettings, line: str) -> None:
    """Place the labels along the expression `line`, instead of the feature's own geometry."""
    settings.geometryGenerator = line
    settings.geometryGeneratorType = q.QgsWkbTypes.GeometryType.LineGeometry
    settings.geometryGeneratorEnabled = True


def _meridian_label_position(bounds: GeographicBounds) -> float:
    """The fraction of a meridian's length, from its southern end, at which it is labelled."""
    if bounds.south > -89:
        return 0
    return 1 if bounds.north < 89 else 0.42  # on a world map, between two rows of ellipses


def style_isolines(layer: StyledLayer, measure: Measure = Measure.LINEAR) -> None:
    """Draw the isolines of a measure thin, and label them towards their eastern or southern end.

    The labels of the ellipses are in the middle and the north, and those of the parallels in the west.
    """
    _set_line_renderer(layer, _ISOLINE_COLOUR, 0.12)
    prefix = "ω = " if measure is Measure.ANGULAR else ""  # or it would be read as a latitude
    settings = label_settings(f"'{prefix}' || label", _ISOLINE_COLOUR, "Line", size=7, italic=True)
    oriented = "if($x_at(0) - $y_at(0) > $x_at(-1) - $y_at(-1), $geometry, reverse($geometry))"
    part = f"line_substring({oriented}, 0.04 * length($geometry), 0.36 * length($geometry))"
    _label_along(settings, f"if(is_closed($geometry), $geometry, {part})")
    settings.priority = 3
    on_line = q.QgsLabeling.LinePlacementFlags(q.QgsLabeling.LinePlacementFlag.OnLine)
    settings.lineSettings().setPlacementFlags(on_line)
    settings.thinningSettings().setMinimumFeatureSize(15)  # millimetres
    settings.obstacleSettings().setIsObstacle(False)
    show_labels(layer, settings)
    set_tier(layer, Tier.ISOLINES)


def style_world(layer: StyledLayer, over_raster: bool, coarse: bool) -> None:
    """Tell land from sea.

    Over a raster the land is shaded, and the sea keeps the colours of the legend. Otherwise both are
    filled, and translucent for the user's own layers. A `coarse` map has no lines, which would be taken for
    the boundary of a site.
    """
    edge = "0,0,0,0" if coarse else GREY
    if over_raster:
        land, sea = _fill("75,55,20,52", "0,0,0,0" if coarse else "#333333", 0.16), _fill(None, edge, 0.2)
    else:
        land = _fill("240,226,190,190", "0,0,0,0" if coarse else "#9a9482", 0.1)
        sea = _fill("170,208,235,90", edge, 0.2)
    categories = [
        q.QgsRendererCategory(COUNTRY, land, tr("Land (approximate)") if coarse else tr("Land")),
        q.QgsRendererCategory(OUTLINE, sea, tr("Sea")),
    ]
    layer.setRenderer(q.QgsCategorizedSymbolRenderer("kind", categories))
    set_tier(layer, Tier.COASTS if over_raster else Tier.LAND)


def _fill(colour: str | None, outline: str, width: float) -> q.QgsFillSymbol:
    inside = {"color": colour} if colour else {"style": "no"}
    edge = {"outline_color": outline, "outline_width": str(width), "joinstyle": "round"}
    return q.QgsFillSymbol.createSimple({**inside, **edge})


def _line(colour: str, width: float, **properties: str) -> q.QgsLineSymbol:
    return q.QgsLineSymbol.createSimple({"color": colour, "width": str(width), **properties})


def _set_line_renderer(layer: StyledLayer, colour: str, width: float) -> None:
    layer.setRenderer(q.QgsSingleSymbolRenderer(_line(colour, width)))
