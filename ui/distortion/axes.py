"""The principal axes of Tissot's indicatrices and their circles of true scale, as line features."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.angles import AngleUnit
from ...core.distortion.indicatrix import Indicatrix
from ...core.messages import tr
from ...core.progress import Progress
from ..bindings.wkb import line
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import BATCH_SIZE, Sink
from .indicatrices import Indicatrices, position_columns
from .mapped_projection import MappedProjection

MAJOR, MINOR, CIRCLE = "major", "minor", "circle"


def axes_layout(mapped: MappedProjection, unit: AngleUnit) -> LayerDefinition:
    """The definition of the layer. `scale` is the true scale factor along a line: a, b or 1."""
    columns = [Column("kind", tr("Kind"), str), *position_columns(unit), Column("scale", tr("Scale factor"))]
    return LayerDefinition(Schema(columns), QgsWkbTypes.Type.LineString, mapped.crs.qgis_crs)


def write_axes(ellipses: Indicatrices, sink: Sink, progress: Progress) -> None:
    """Write the two axes and the circle of each of the `ellipses`."""
    frame, centres = ellipses.mapped.frame, ellipses.centres
    kinds = (MAJOR, MINOR, CIRCLE) if ellipses.has_circles else (MAJOR, MINOR)
    drawn = np.flatnonzero(ellipses.is_drawn)
    for first in range(0, len(drawn), BATCH_SIZE):
        progress(first / len(drawn))
        rows = drawn[first : first + BATCH_SIZE]
        points = centres.longitude[rows], centres.latitude[rows]
        shapes = Indicatrix.at(frame.projection, *points, ellipses.radius, ellipses.exaggeration)
        position = np.round(ellipses.unit.from_degrees(points), 11)
        scales = *ellipses.principal_scales[:, rows], np.ones(len(rows))
        for kind, vertices, scale in zip(kinds, (*shapes.axes(), shapes.circles()), scales):
            lines = map(line, *frame.axes.from_plane(*vertices))
            sink.add_rows(lines, [[kind] * len(rows), *position, scale])
