"""The graticule of a map: its meridians and parallels as line features."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsGeometry, QgsRectangle, QgsWkbTypes

from ...core.angles import AngleUnit, wrap_longitude
from ...core.distortion import tracing
from ...core.distortion.lattice import Lattice
from ...core.messages import tr
from ...core.progress import Progress
from ..bindings.wkb import line
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import LayerContent
from ..rasters.box import Box
from .mapped_projection import MappedProjection


def graticule_rows(
    mapped: MappedProjection, lattice: Lattice, box: Box, unit: AngleUnit, progress: Progress
) -> LayerContent:
    """The meridians and parallels of the `lattice`, clipped to the `box`.

    Meridians run northwards and parallels eastwards.
    """
    if lattice.thinned and lattice.bounds.width == 360:  # around a pole, extend it into the corners
        lattice = replace(lattice, bounds=replace(mapped.bounds_of(box), west=-180, east=180))
    frame = mapped.frame
    longitudes, latitudes = lattice.axes()
    families = (
        ("meridian", tracing.meridian, wrap_longitude(longitudes), ("E", tr("W"))),
        ("parallel", tracing.parallel, latitudes, ("N", "S")),
    )
    neatline = QgsRectangle(*box)
    neatline.scale(1.002)  # to keep a line that lies exactly on the edge
    shapes: list[QgsGeometry] = []
    rows = []
    for kind, trace, positions, sides in families:
        for done, degrees in enumerate(positions.tolist()):
            progress(done / len(positions))
            parts = trace(frame.projection, lattice.bounds, degrees, mapped.metre)
            lines = [line(*frame.axes.from_plane(part.real, part.imag)) for part in parts]
            shape = QgsGeometry.collectGeometry(lines).clipped(neatline)
            is_a_line = shape.length() > 1e-4 * box.longer_side  # unlike the parallel of a pole
            is_repeated = abs(degrees) == 180 and any(_coincide(shape, other) for other in shapes[:1])
            if is_a_line and not is_repeated:
                shape.convertToMultiType()
                angle = round(float(unit.from_degrees(degrees)), 9)
                shapes.append(shape)
                rows.append((kind, angle, _label(angle, unit, *sides)))
    columns = [
        Column("kind", tr("Kind"), str),
        Column("angle", tr("Angle") + f" ({unit.symbol.strip()})"),
        Column("label", tr("Label"), str),
    ]
    layout = LayerDefinition(Schema(columns), QgsWkbTypes.Type.MultiLineString, mapped.crs.qgis_crs)
    return LayerContent(layout, shapes, [[row[index] for row in rows] for index in range(len(columns))])


def _coincide(one: QgsGeometry, other: QgsGeometry) -> bool:
    """Whether two lines are the same, as the meridians of 180° west and east are on a polar map."""
    return bool(one.hausdorffDistance(other) < 1e-9 * one.length())


def _label(angle: float, unit: AngleUnit, positive: str, negative: str) -> str:
    size = f"{abs(angle):.9g}{unit.symbol}"
    if abs(unit.to_degrees(angle)) in (0, 180):
        return size
    return f"{size} {positive if angle > 0 else negative}"
