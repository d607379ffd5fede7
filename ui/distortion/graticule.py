"""Meridians and parallels as lines of a map."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsGeometry, QgsRectangle, QgsWkbTypes

from ...core.angles import AngleUnit, wrap_longitude
from ...core.distortion import tracing
from ...core.distortion.lattice import Lattice
from ...core.messages import tr
from ...core.progress import Progress
from ..bindings.wkb import line
from ..crs.crs import Crs
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import Rows
from ..rasters.box import Box
from .region import window_of


def graticule_rows(system: Crs, lattice: Lattice, box: Box, unit: AngleUnit, progress: Progress) -> Rows:
    """Meridians run northwards and parallels eastwards, within the `box`."""
    if lattice.thinned and lattice.window.width == 360:  # round a pole, go on into the corners
        lattice = replace(lattice, window=replace(window_of(system, box), west=-180, east=180))
    frame = system.grid()
    longitudes, latitudes = lattice.axes()
    families = (
        ("meridian", tracing.meridian, wrap_longitude(longitudes), ("E", tr("W"))),
        ("parallel", tracing.parallel, latitudes, ("N", "S")),
    )
    sheet = QgsRectangle(*box)
    sheet.scale(1.002)  # a line on the very edge stays
    shapes: list[QgsGeometry] = []
    kinds, angles, labels = [], [], []
    for kind, trace, wanted, sides in families:
        for done, degrees in enumerate(wanted.tolist()):
            progress(done / len(wanted))
            runs = trace(frame.projection, lattice.window, degrees)
            lines = [line(*frame.axes.from_plane(run.real, run.imag)) for run in runs]
            shape = QgsGeometry.collectGeometry(lines).clipped(sheet)
            is_a_line = shape.length() > 1e-4 * box.longer_side  # unlike the parallel of a pole
            is_repeated = abs(degrees) == 180 and any(_coincide(shape, other) for other in shapes[:1])
            if is_a_line and not is_repeated:
                shape.convertToMultiType()
                angle = round(float(unit.from_degrees(degrees)), 9)
                shapes.append(shape)
                kinds.append(kind)
                angles.append(angle)
                labels.append(_label(angle, unit, *sides))
    columns = [
        Column("kind", tr("Kind"), str),
        Column("angle", tr("Angle") + f" ({unit.symbol.strip()})"),
        Column("label", tr("Label"), str),
    ]
    layout = Layout(Schema(columns), QgsWkbTypes.Type.MultiLineString, system.crs)
    return Rows(layout, shapes, [kinds, angles, labels])


def _coincide(one: QgsGeometry, other: QgsGeometry) -> bool:
    """As do the meridians of 180° west and east, round a pole."""
    return bool(one.hausdorffDistance(other) < 1e-9 * one.length())


def _label(angle: float, unit: AngleUnit, positive: str, negative: str) -> str:
    size = f"{abs(angle):.9g}{unit.symbol}"
    if abs(unit.to_degrees(angle)) in (0, 180):
        return size
    return f"{size} {positive if angle > 0 else negative}"
