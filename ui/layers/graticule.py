"""Meridians and parallels as lines of a map."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.angles import AngleUnit, wrap_longitude
from ...core.distortion import indicatrix
from ...core.messages import tr
from ...core.progress import Progress
from ...core.window import Window
from ..bindings.wkb import line
from ..crs.system import System
from .fields import Column, Layout, Schema
from .sink import Rows


def graticule_rows(
    system: System, window: Window, spacing: float, unit: AngleUnit, progress: Progress
) -> Rows:
    """`spacing` is in degrees."""
    frame = system.grid()
    longitudes, latitudes = indicatrix.lattice_axes(window, spacing)
    families = (
        ("meridian", indicatrix.meridian, wrap_longitude(longitudes), ("E", tr("W"))),
        ("parallel", indicatrix.parallel, latitudes, ("N", "S")),
    )
    shapes, kinds, angles, labels = [], [], [], []
    for kind, trace, wanted, sides in families:
        for done, degrees in enumerate(wanted.tolist()):
            progress(done / len(wanted))
            runs = trace(frame.projection, window, degrees)
            lines = [line(*frame.axes.from_plane(run.real, run.imag)) for run in runs]
            if lines:
                angle = round(float(unit.from_degrees(degrees)), 9)
                shapes.append(QgsGeometry.collectGeometry(lines))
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


def _label(angle: float, unit: AngleUnit, positive: str, negative: str) -> str:
    size = f"{abs(angle):.9g}{unit.symbol}"
    if not angle:
        return size
    return f"{size} {positive if angle > 0 else negative}"
