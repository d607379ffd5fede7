"""Features through a function of their coordinates, many thousands of vertices at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Callable

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import listing, tr
from ..running.job import Job
from .fields import empty_layer, features, geocentric_without_z
from .sink import BATCH, Sink
from .vertices import Vertices

_BATCH_BYTES = 1_000_000


@dataclass
class Tally:
    """Features to mention in a message, without keeping a million ids."""

    count: int = 0
    examples: list[int] = field(default_factory=list)

    def add(self, batch: list[Any], owners: Array) -> None:
        owners = np.unique(owners)
        self.count += len(owners)
        self.examples += [batch[owner].id() for owner in owners[: 10 - len(self.examples)]]

    def describe(self) -> str:
        return tr("{count} of the features (ids {ids})", count=self.count, ids=self)

    def __str__(self) -> str:
        return listing(self.examples) + (", …" if self.count > len(self.examples) else "")


def batches(
    job: Job, source: Any, add_z: bool = False, straight: bool = False
) -> Iterator[tuple[list[Any], Vertices]]:
    """Features with their vertices. It reports progress, and refuses an empty layer."""
    total, done = max(source.featureCount(), 1), 0
    batch: list[Any] = []
    shapes: list[bytes] = []
    size = 0
    for feature in features(source):
        geometry = feature.geometry()
        if add_z and not geometry.isNull():
            geometry.get().addZValue(0)
        if straight and not geometry.isNull():
            geometry.convertToStraightSegment()
        shape = geometry.asWkb().data()
        batch.append(feature)
        shapes.append(shape)
        size += len(shape) + _BATCH_BYTES // BATCH
        if size > _BATCH_BYTES:
            job.progress(done / total)
            yield batch, Vertices(shapes)
            done, batch, shapes, size = done + len(batch), [], [], 0
    if batch:
        yield batch, Vertices(shapes)
    elif not done:
        raise empty_layer(source)


def require_z(source: Any) -> None:
    if not QgsWkbTypes.hasZ(source.wkbType()):
        raise geocentric_without_z(source.sourceName())


@dataclass
class Mover:
    """`suspect` marks vertices to warn of. Each feature gets its largest `measure` as a new attribute."""

    move: Callable[[Array, Array, Array], Arrays]
    suspect: Callable[[Array, Array, Array], Array]
    needs_z: bool = False  # the input's Z is a coordinate
    gives_z: bool = False  # and the output's
    measure: Callable[[Array, Array, Array], Array] | None = None

    def geometry_type(self, source: Any) -> Any:
        if self.needs_z:
            require_z(source)
        return QgsWkbTypes.addZ(source.wkbType()) if self.gives_z else source.wkbType()

    def run(self, job: Job, source: Any, sink: Sink) -> Tally:
        """Returns the suspect features."""
        suspects, failures, placed, has_arcs = Tally(), Tally(), False, False
        for batch, vertices in batches(job, source, self.gives_z):
            if not self.gives_z:
                sink.check_heights(vertices)
            start = vertices.x, vertices.y, vertices.z if self.needs_z else np.nan_to_num(vertices.z)
            x, y, z = self.move(*start)
            real, moved = ~np.isnan(vertices.x), np.isfinite(x + y + z)
            failed = np.unique(vertices.owner[real & ~moved])
            failures.add(batch, failed)
            suspects.add(batch, vertices.owner[real & self.suspect(*start)])
            placed, has_arcs = placed or bool(moved.any()), has_arcs or vertices.has_arcs
            _reshape(batch, vertices.moved_to(x, y, z if self.gives_z else z + 0 * vertices.z))
            for owner in failed:
                batch[owner].clearGeometry()
            if self.measure:
                values = np.full(len(batch), np.nan)
                np.fmax.at(values, vertices.owner, self.measure(*start))
                sink.add_extended(batch, [values])
            else:
                sink.add(batch)
        if failures.count and not placed:
            raise CanevasError(
                tr(
                    "No feature can be transformed: all lie outside the domain of the CRS or of the grid. "
                    "Look for swapped axes, grads taken for degrees, or the wrong CRS or zone."
                )
            )
        if failures.count:
            job.warn(
                tr(
                    "Features that cannot be transformed keep their attributes but have no geometry: "
                    "{count} (ids {ids}). They lie outside the domain of the CRS or of the grid.",
                    count=failures.count,
                    ids=failures,
                )
            )
        if has_arcs:
            job.inform(tr("Curves stay curves: each arc passes through its three transformed points."))
        return suspects


def _reshape(batch: list[Any], shapes: list[bytes]) -> None:
    geometry = QgsGeometry()  # one will do, since a feature takes a copy
    for feature, shape in zip(batch, shapes):
        if shape:
            geometry.fromWkb(shape)
            feature.setGeometry(geometry)
