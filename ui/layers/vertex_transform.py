"""Transforming every vertex of a layer by a function of its coordinates, in batches."""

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
from ..listener import Listener
from .batches import batches, require_z
from .geopackage.table_copy import TableBatch, table_batches
from .sink import Sink
from .snapshot import Snapshot
from .tally import Tally
from .vertices import Vertices, WkbBatch


@dataclass
class VertexTransform:
    """Copies a layer to a sink, with `transform` applied to the x, y and z of its vertices.

    `is_suspect` is True for the vertices that the caller will warn of. If there is a `measure`, each feature
    gets its largest value over the vertices as a new attribute. All three take the input's coordinates.
    """

    transform: Callable[[Array, Array, Array], Arrays]
    is_suspect: Callable[[Array, Array, Array], Array]
    needs_z: bool = False  # the input's Z is a Cartesian coordinate, and not an optional height
    gives_z: bool = False  # likewise for the output
    measure: Callable[[Array, Array, Array], Array] | None = None
    level: float = 0.0  # the Z of a vertex that has none
    last_choice: Callable[[], Array | None] | None = None  # the index of the fit that each vertex just took

    def geometry_type(self, source: Snapshot) -> QgsWkbTypes.Type:
        """The geometry type of the output. Raises CanevasError if the input lacks a Z that is needed."""
        if self.needs_z:
            require_z(source)
        return QgsWkbTypes.addZ(source.wkbType()) if self.gives_z else source.wkbType()

    def run(self, source: Snapshot, sink: Sink, listener: Listener) -> Tally:
        """Writes the transformed features, and returns those that have a suspect vertex.

        A feature that cannot be transformed is written without a geometry, with a warning.
        """
        outcome = _Outcome()
        with ExitStack() as files:
            # By Arrow, from file to file, where that gives the same result. Otherwise through QGIS.
            all_batches: Iterator[Batch] = table_batches(source, sink, listener.progress, files) or (
                FeatureBatch(features, vertices, sink)
                for features, vertices in batches(source, listener.progress, add_z=self.gives_z)
            )
            for batch in all_batches:
                if not self.gives_z:
                    sink.check_heights(batch.vertices)
                self._transform_batch(batch, outcome)
        outcome.report(listener)
        return outcome.suspects

    def _transform_batch(self, batch: Batch, outcome: _Outcome) -> None:
        vertices = batch.vertices
        heights = vertices.z if self.needs_z else np.nan_to_num(vertices.z, nan=self.level)
        start = vertices.x, vertices.y, heights
        x, y, z = self.transform(*start)

        is_present = ~np.isnan(vertices.x)  # an empty point is a vertex of NaNs
        is_transformed = np.isfinite(x + y + z)
        failed = np.unique(vertices.owner[is_present & ~is_transformed])
        suspects = np.unique(vertices.owner[is_present & self.is_suspect(*start)])
        outcome.failures.add_ids(batch.ids(failed))
        outcome.suspects.add_ids(batch.ids(suspects))
        if self.last_choice and (chosen := self.last_choice()) is not None:
            owner, chosen = vertices.owner[chosen >= 0], chosen[chosen >= 0]
            changes_fit = (np.diff(chosen) != 0) & (np.diff(owner) == 0)
            outcome.straddling.add_ids(batch.ids(np.unique(owner[1:][changes_fit])))
        outcome.any_is_transformed |= bool(is_transformed.any())
        outcome.has_arcs |= vertices.has_arcs

        if not self.gives_z:
            z = np.where(np.isfinite(vertices.z), z, np.nan)  # a missing height stays missing
        new_columns = []
        if self.measure:
            largest = np.full(vertices.batch_size, np.nan)
            np.fmax.at(largest, vertices.owner, self.measure(*start))
            new_columns.append(largest)
        batch.write(vertices.with_coordinates(x, y, z), failed, new_columns)


@dataclass
class FeatureBatch:
    """A batch of features that is read and written through QGIS. `TableBatch` is its Arrow counterpart."""

    features: list[QgsFeature]
    vertices: Vertices
    sink: Sink

    def ids(self, rows: Array) -> list[int]:
        """The feature ids of these rows."""
        return [self.features[row].id() for row in rows]

    def write(self, wkbs: WkbBatch, failed: Array, new_columns: Sequence[Array]) -> None:
        """Writes the features with new geometries and new columns. The `failed` rows get no geometry."""
        geometry = QgsGeometry()  # one will do, since a feature takes a copy
        for feature, wkb in zip(self.features, wkbs):
            if wkb:
                geometry.fromWkb(wkb)
                feature.setGeometry(geometry)
        for row in failed:
            self.features[row].clearGeometry()
        self.sink.add_with_columns(self.features, new_columns)


Batch = Union[FeatureBatch, TableBatch]


@dataclass
class _Outcome:
    """What has happened to the features so far, for the messages at the end."""

    suspects: Tally = field(default_factory=Tally)
    failures: Tally = field(default_factory=Tally)
    straddling: Tally = field(default_factory=Tally)
    any_is_transformed: bool = False
    has_arcs: bool = False

    def report(self, listener: Listener) -> None:
        if self.failures.count and not self.any_is_transformed:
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
        if self.straddling.count:
            listener.warn(
                tr(
                    "Some features have vertices under different fits, so their shape and area change: "
                    "{what}. To keep their shape, transform them with one fit.",
                    what=self.straddling.describe(),
                )
            )
        if self.has_arcs:
            listener.inform(tr("Curves stay curves: each arc passes through its three transformed points."))
