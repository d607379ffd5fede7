"""The segments of a line layer, each reduced between the ellipsoid and the grid."""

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
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import BATCH_SIZE, Sink
from ..layers.snapshot import Snapshot
from ..layers.tally import Tally
from ..layers.vertices import Vertices
from ..listener import Listener
from .line_fields import is_conformal, line_columns, line_values, not_conformal_message


class ReducedSegments:
    """The output layer that has one feature for each segment of the `source`, with its reductions."""

    def __init__(self, source: Snapshot, unit: AngleUnit, geoid_height: float | None) -> None:
        self._source = source
        self._unit = unit
        self._crs = Crs.of(source.sourceCrs())
        self._frame = self._crs.projected_frame()
        self._heights = EllipsoidalHeights(self._crs, geoid_height)
        self._has_z = QgsWkbTypes.hasZ(source.wkbType())
        self._is_conformal = True
        schema = Schema([Column("segment", tr("Segment"), int), *line_columns(unit)], source, own_key=True)
        kind = QgsWkbTypes.Type.LineStringZ if self._has_z else QgsWkbTypes.Type.LineString
        self.layout = LayerDefinition(schema, kind, self._crs.qgis_crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        """Write the segments to the `sink`, and report what could not be computed."""
        crs = self._crs
        if QgsWkbTypes.isCurvedType(self._source.wkbType()):
            listener.inform(tr("Curves are cut into straight segments."))
        if self._has_z:
            listener.warn_all(crs.z_unit_warnings())
        far, empty = Tally(), Tally()
        for batch, vertices in batches(self._source, listener.progress, straight=True):
            sink.check_heights(vertices)
            far.add(batch, vertices.owner[crs.is_far_outside_area(vertices.x, vertices.y)])
            starts = np.setdiff1d(np.arange(len(vertices.x)), vertices.last)
            self._write_segments(sink, batch, vertices, starts, listener.progress)
            without_segments = np.setdiff1d(np.arange(len(batch)), vertices.owner[starts])
            empty.add(batch, without_segments)
            self._write_blanks(sink, [batch[owner] for owner in without_segments])
        if far.count:
            listener.warn(outside_area_message(crs, far.describe()))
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
            listener.warn(not_conformal_message(crs))

    def _write_segments(
        self, sink: Sink, batch: list[QgsFeature], vertices: Vertices, starts: Array, progress: Progress
    ) -> None:
        """Write the segments of one batch. `starts` are the indices of their first vertices."""
        easting, northing = self._frame.axes.to_plane(vertices.x, vertices.y)
        points = easting + 1j * northing
        heights = self._heights.from_z(vertices.x, vertices.y, vertices.z)
        owners = vertices.owner[starts]
        attributes = [feature.attributes() for feature in batch]
        numbers = np.arange(len(starts)) - np.searchsorted(owners, owners) + 1
        axes = (vertices.x, vertices.y, vertices.z) if self._has_z else (vertices.x, vertices.y)
        for first in range(0, len(starts), BATCH_SIZE):
            progress(0)  # one line may hold a million segments: let it be cancelled
            block = slice(first, first + BATCH_SIZE)
            indices = starts[block]
            lines = Lines.between(self._frame.projection, points[indices], points[indices + 1])
            self._is_conformal = self._is_conformal and is_conformal(lines)
            slope = slope_from_arc(lines.distance, heights[indices], heights[indices + 1], lines.radius)
            shapes = (line(*(axis[start : start + 2] for axis in axes)) for start in indices)
            copied = zip(*(attributes[owner] for owner in owners[block]))
            sink.add_rows(shapes, [*copied, numbers[block], *line_values(lines, slope, self._unit)])

    def _write_blanks(self, sink: Sink, features: list[QgsFeature]) -> None:
        """Write features that have no segment, with empty new fields, so that none is dropped."""
        nulls = [None] * len(features)
        copied = zip(*(feature.attributes() for feature in features))
        sink.add_rows(nulls, [*copied, *(nulls for _ in self.layout.schema.names)])
