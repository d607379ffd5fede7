"""Features through a function of their coordinates, many thousands of vertices at a time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from qgis.core import QgsFeature, QgsFeatureSource, QgsGeometry, QgsWkbTypes

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import tr
from ..listener import Listener
from .batches import Tally, batches, require_z
from .sink import Sink


@dataclass
class Mover:
    """`suspect` marks vertices to warn of. Each feature gets its largest `measure` as a new attribute."""

    move: Callable[[Array, Array, Array], Arrays]
    suspect: Callable[[Array, Array, Array], Array]
    needs_z: bool = False  # the input's Z is a coordinate
    gives_z: bool = False  # and the output's
    measure: Callable[[Array, Array, Array], Array] | None = None
    level: float = 0.0  # the Z of a vertex that has none

    def geometry_type(self, source: QgsFeatureSource) -> QgsWkbTypes.Type:
        if self.needs_z:
            require_z(source)
        return QgsWkbTypes.addZ(source.wkbType()) if self.gives_z else source.wkbType()

    def run(self, source: QgsFeatureSource, sink: Sink, listener: Listener) -> Tally:
        """Returns the suspect features."""
        suspects, failures, placed, has_arcs = Tally(), Tally(), False, False
        for batch, vertices in batches(source, listener.progress, self.gives_z):
            if not self.gives_z:
                sink.check_heights(vertices)
            start = (
                vertices.x,
                vertices.y,
                vertices.z if self.needs_z else np.nan_to_num(vertices.z, nan=self.level),
            )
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
            listener.warn(
                tr(
                    "Features that cannot be transformed keep their attributes but have no geometry: "
                    "{count} (ids {ids}). They lie outside the domain of the CRS or of the grid.",
                    count=failures.count,
                    ids=failures,
                )
            )
        if has_arcs:
            listener.inform(tr("Curves stay curves: each arc passes through its three transformed points."))
        return suspects


def _reshape(batch: list[QgsFeature], shapes: list[bytes]) -> None:
    geometry = QgsGeometry()  # one will do, since a feature takes a copy
    for feature, shape in zip(batch, shapes):
        if shape:
            geometry.fromWkb(shape)
            feature.setGeometry(geometry)
