"""Features through a function of their coordinates, many thousands of vertices at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Callable, Union

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsWkbTypes

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..listener import Listener
from .batches import batches, require_z
from .geopackage.table_copy import TableBatch, table_batches
from .sink import Sink
from .snapshot import Snapshot
from .tally import Tally
from .vertices import Shapes, Vertices


@dataclass
class VertexTransform:
    """`suspect` marks vertices to warn of. Each feature gets its largest `measure` as a new attribute."""

    move: Callable[[Array, Array, Array], Arrays]
    suspect: Callable[[Array, Array, Array], Array]
    needs_z: bool = False  # the input's Z is a coordinate
    gives_z: bool = False  # and the output's
    measure: Callable[[Array, Array, Array], Array] | None = None
    level: float = 0.0  # the Z of a vertex that has none

    def geometry_type(self, source: Snapshot) -> QgsWkbTypes.Type:
        if self.needs_z:
            require_z(source)
        return QgsWkbTypes.addZ(source.wkbType()) if self.gives_z else source.wkbType()

    def run(self, source: Snapshot, sink: Sink, listener: Listener) -> Tally:
        """Returns the suspect features."""
        outcome = _Outcome()
        with ExitStack() as files:
            for batch in self._batches(source, sink, listener.progress, files):
                if not self.gives_z:
                    sink.check_heights(batch.vertices)
                self._move_batch(batch, outcome)
        outcome.tell(listener)
        return outcome.suspects

    def _batches(self, source: Snapshot, sink: Sink, progress: Progress, files: ExitStack) -> Iterator[Batch]:
        """Straight from file to file where that gives the same result, and otherwise through QGIS."""
        return table_batches(source, sink, progress, files) or (
            FeatureBatch(features, vertices, sink)
            for features, vertices in batches(source, progress, add_z=self.gives_z)
        )

    def _move_batch(self, batch: Batch, outcome: _Outcome) -> None:
        vertices = batch.vertices
        heights = vertices.z if self.needs_z else np.nan_to_num(vertices.z, nan=self.level)
        start = vertices.x, vertices.y, heights
        x, y, z = self.move(*start)

        is_real = ~np.isnan(vertices.x)  # an empty point is a vertex of NaNs
        is_placed = np.isfinite(x + y + z)
        failed = np.unique(vertices.owner[is_real & ~is_placed])
        suspect = np.unique(vertices.owner[is_real & self.suspect(*start)])
        outcome.failures.add_ids(batch.ids(failed))
        outcome.suspects.add_ids(batch.ids(suspect))
        outcome.any_is_placed |= bool(is_placed.any())
        outcome.has_arcs |= vertices.has_arcs

        if not self.gives_z:
            z = np.where(np.isfinite(vertices.z), z, np.nan)  # a missing height stays missing
        new_columns = []
        if self.measure:
            largest = np.full(len(batch), np.nan)
            np.fmax.at(largest, vertices.owner, self.measure(*start))
            new_columns.append(largest)
        batch.write(vertices.moved_to(x, y, z), failed, new_columns)


@dataclass
class FeatureBatch:
    """Features as QGIS gives and takes them."""

    features: list[QgsFeature]
    vertices: Vertices
    sink: Sink

    def __len__(self) -> int:
        return len(self.features)

    def ids(self, rows: Array) -> list[int]:
        return [self.features[row].id() for row in rows]

    def write(self, shapes: Shapes, failed: Array, new_columns: Sequence[Array]) -> None:
        geometry = QgsGeometry()  # one will do, since a feature takes a copy
        for feature, shape in zip(self.features, shapes):
            if shape:
                geometry.fromWkb(shape)
                feature.setGeometry(geometry)
        for row in failed:
            self.features[row].clearGeometry()
        if new_columns:
            self.sink.add_extended(self.features, new_columns)
        else:
            self.sink.add(self.features)


Batch = Union[FeatureBatch, TableBatch]


@dataclass
class _Outcome:
    suspects: Tally = field(default_factory=Tally)
    failures: Tally = field(default_factory=Tally)
    any_is_placed: bool = False
    has_arcs: bool = False

    def tell(self, listener: Listener) -> None:
        if self.failures.count and not self.any_is_placed:
            raise CanevasError(
                tr(
                    "No feature can be transformed: all lie outside the domain of the CRS or of the grid. "
                    "Look for swapped axes, grads taken for degrees, or the wrong CRS or zone."
                )
            )
        if self.failures.count:
            listener.warn(
                tr(
                    "Features that cannot be transformed keep their attributes but have no geometry: "
                    "{count} (ids {ids}). They lie outside the domain of the CRS or of the grid.",
                    count=self.failures.count,
                    ids=self.failures,
                )
            )
        if self.has_arcs:
            listener.inform(tr("Curves stay curves: each arc passes through its three transformed points."))
