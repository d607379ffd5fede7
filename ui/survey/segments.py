"""Lines cut into segments, each with its reductions."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsFeature, QgsWkbTypes

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.messages import tr
from ...core.progress import Progress
from ...core.survey.reductions import Lines, slope_from_arc
from ..bindings.wkb import line
from ..crs.areas import outside_area_message
from ..crs.crs import Crs
from ..crs.vertical.ellipsoidal_heights import EllipsoidalHeights
from ..layers.batches import batches
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import BATCH, Sink
from ..layers.snapshot import Snapshot
from ..layers.tally import Tally
from ..layers.vertices import Vertices
from ..listener import Listener
from .line_fields import is_conformal, line_columns, line_values, not_conformal_message


class ReducedSegments:
    def __init__(self, source: Snapshot, unit: AngleUnit, geoid_height: float | None) -> None:
        self._source = source
        self._unit = unit
        self._system = Crs.of(source.sourceCrs())
        self._frame = self._system.grid()
        self._heights = EllipsoidalHeights(self._system, geoid_height)
        self._has_z = QgsWkbTypes.hasZ(source.wkbType())
        self._is_conformal = True
        schema = Schema([Column("segment", tr("Segment"), int), *line_columns(unit)], source, own_key=True)
        kind = QgsWkbTypes.Type.LineStringZ if self._has_z else QgsWkbTypes.Type.LineString
        self.layout = Layout(schema, kind, self._system.crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        system = self._system
        if QgsWkbTypes.isCurvedType(self._source.wkbType()):
            listener.inform(tr("Curves are cut into straight segments."))
        if self._has_z:
            listener.warn_all(system.height_warnings())
        far, empty = Tally(), Tally()
        for batch, vertices in batches(self._source, listener.progress, straight=True):
            sink.check_heights(vertices)
            far.add(batch, vertices.owner[system.is_far(vertices.x, vertices.y)])
            starts = np.setdiff1d(np.arange(len(vertices.x)), vertices.last)
            self._write_segments(sink, batch, vertices, starts, listener.progress)
            bare = np.setdiff1d(np.arange(len(batch)), vertices.owner[starts])
            empty.add(batch, bare)
            self._write_blanks(sink, [batch[owner] for owner in bare])
        if far.count:
            listener.warn(outside_area_message(system, far.describe()))
        if empty.count:
            listener.warn(
                tr("The new fields stay empty where there is no segment: {what}.", what=empty.describe())
            )
        if self._has_z:
            self._heights.report(listener)
        if self._heights.failure():
            listener.warn(
                tr("Slope distances stay empty without the geoid. Install it, or give `geoid_height`.")
            )
        if not self._is_conformal:
            listener.warn(not_conformal_message(system))

    def _write_segments(
        self, sink: Sink, batch: list[QgsFeature], vertices: Vertices, starts: Array, progress: Progress
    ) -> None:
        """`starts` are the vertices that begin a segment."""
        easting, northing = self._frame.axes.to_plane(vertices.x, vertices.y)
        places = easting + 1j * northing
        heights = self._heights.from_z(vertices.x, vertices.y, vertices.z)
        owners = vertices.owner[starts]
        attributes = [feature.attributes() for feature in batch]
        numbers = np.arange(len(starts)) - np.searchsorted(owners, owners) + 1
        axes = (vertices.x, vertices.y, vertices.z) if self._has_z else (vertices.x, vertices.y)
        for first in range(0, len(starts), BATCH):
            progress(0)  # one line may hold a million segments: let it be cancelled
            block = slice(first, first + BATCH)
            at = starts[block]
            lines = Lines.between(self._frame.projection, places[at], places[at + 1])
            self._is_conformal = self._is_conformal and is_conformal(lines)
            slope = slope_from_arc(lines.distance, heights[at], heights[at + 1], lines.radius)
            shapes = (line(*(axis[start : start + 2] for axis in axes)) for start in at)
            kept = zip(*(attributes[owner] for owner in owners[block]))
            sink.add_rows(shapes, [*kept, numbers[block], *line_values(lines, slope, self._unit)])

    def _write_blanks(self, sink: Sink, features: list[QgsFeature]) -> None:
        nothing = [None] * len(features)
        kept = zip(*(feature.attributes() for feature in features))
        sink.add_rows(nothing, [*kept, *(nothing for _ in self.layout.schema.names)])
