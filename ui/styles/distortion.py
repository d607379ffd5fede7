"""The look of indicatrices, graticules, distortion rasters and isolines."""

from __future__ import annotations

import numpy as np
import qgis.core as q
from qgis.PyQt.QtGui import QColor

from ...core.arrays import Array
from ...core.messages import tr
from ...core.rounding import round_step
from .colours import GREY, diverging
from .labels import label

_PER_CENT_FROM = 20_000  # ppm; beyond it, cm/km makes numbers too long to read
_STEPS = 4  # classes on each side of zero


def _reach(values: Array) -> float:
    """A round limit for a ramp, which the runaway values at a map's edge do not stretch."""
    sizes = np.abs(values[np.isfinite(values)])
    largest = min(sizes.max(), 2 * np.percentile(sizes, 80)) if sizes.size else 0
    return _STEPS * round_step(max(largest, 1e-6) / _STEPS, (1, 2, 2.5, 5))


def measure_text(value: float, unit: str, largest: float) -> str:
    """In a legend or on a line, among values as large as `largest`."""
    if unit == "ppm" and largest > _PER_CENT_FROM:
        value, unit = value / 1e4, "%"
    return f"{value:.9g} {unit}".strip()


def style_indicatrices(layer: q.QgsVectorLayer, field: str = "alter_ppm") -> None:
    ppm = np.array(
        [value for value in layer.uniqueValues(layer.fields().lookupField(field)) if isinstance(value, float)]
    )
    reach = _reach(ppm)
    divisor, unit = (1e4, "%") if reach > _PER_CENT_FROM else (10, "cm/km")
    limits = np.linspace(-reach, reach, 2 * _STEPS + 1)
    limits[0], limits[-1] = ppm.min(initial=-reach), ppm.max(initial=reach)
    ranges = []
    for index, (low, high) in enumerate(zip(limits.tolist(), limits[1:].tolist())):
        if ((ppm >= low) & (ppm <= high)).any():
            colour = diverging((index + 0.5) / _STEPS - 1)
            symbol = q.QgsFillSymbol.createSimple(
                {"color": colour, "outline_color": GREY, "outline_width": "0.2"}
            )
            legend = tr("{low:+.4g} to {high:+.4g} {unit}", low=low / divisor, high=high / divisor, unit=unit)
            ranges.append(q.QgsRendererRange(low, high, symbol, legend))
    layer.setRenderer(q.QgsGraduatedSymbolRenderer(field, ranges))
    gap = " " if unit == "%" else "\\n"
    value, decimals = f"{q.QgsExpression.quotedColumnRef(field)} / {divisor}", int(reach / divisor < 50)
    label(
        layer,
        f"if({value} > 0, '+', '') || round({value}, {decimals}) || '{gap}{unit}'",
        placement="OverPoint",
        size=7,
    )


def style_graticule(layer: q.QgsVectorLayer) -> None:
    _thin_lines(layer, "#8b97a3", 0.15)


def style_isolines(layer: q.QgsVectorLayer) -> None:
    _thin_lines(layer, "#39434d", 0.2)


def _thin_lines(layer: q.QgsVectorLayer, colour: str, width: float) -> None:
    layer.setRenderer(
        q.QgsSingleSymbolRenderer(q.QgsLineSymbol.createSimple({"color": colour, "width": str(width)}))
    )
    label(layer, '"label"', placement="Line", size=7)


def style_distortion(layer: q.QgsRasterLayer, band: int, values: Array, neutral: float, unit: str) -> None:
    """A ramp that diverges from the `neutral` value. `values` are a sample of the band."""
    reach, positions = _reach(values - neutral), np.linspace(-1, 1, 2 * _STEPS + 1).tolist()
    ramp = q.QgsColorRampShader(neutral - reach, neutral + reach)
    ramp.setColorRampItemList(
        [
            q.QgsColorRampShader.ColorRampItem(
                value, QColor(diverging(position)), measure_text(value, unit, reach)
            )
            for position in positions
            for value in [neutral + reach * position]
        ]
    )
    ramp.setSourceColorRamp(ramp.createColorRamp())
    legend = q.QgsColorRampLegendNodeSettings()
    legend.setUseContinuousLegend(False)
    ramp.setLegendSettings(legend)
    shader = q.QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = q.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(neutral - reach)
    renderer.setClassificationMax(neutral + reach)
    layer.setRenderer(renderer)
