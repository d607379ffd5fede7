"""A layer read many thousands of vertices at a time, and a count of the features to speak of."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsFeature, QgsFeatureSource, QgsWkbTypes

from ...core.arrays import Array
from ...core.messages import listing, tr
from ...core.progress import Progress
from .fields import empty_layer, features, geocentric_without_z
from .sink import BATCH
from .vertices import Shapes, Vertices

_BATCH_BYTES = 1_000_000
_FEATURE_BYTES = _BATCH_BYTES // BATCH  # what a feature counts for, besides its geometry
_MOST_EXAMPLES = 10


@dataclass
class Tally:
    """Features to mention in a message, without keeping a million ids."""

    count: int = 0
    examples: list[int] = field(default_factory=list)

    def add(self, batch: list[QgsFeature], owners: Array) -> None:
        self.add_ids([batch[owner].id() for owner in np.unique(owners)])

    def add_ids(self, ids: list[int]) -> None:
        self.count += len(ids)
        self.examples += ids[: _MOST_EXAMPLES - len(self.examples)]

    def describe(self) -> str:
        return tr("{count} of the features (ids {ids})", count=self.count, ids=self)

    def __str__(self) -> str:
        return listing(self.examples) + (", …" if self.count > len(self.examples) else "")


def batches(
    source: QgsFeatureSource, progress: Progress, add_z: bool = False, straight: bool = False
) -> Iterator[tuple[list[QgsFeature], Vertices]]:
    """Features with their vertices. It reports progress, and refuses an empty layer."""
    total = max(source.featureCount(), 1)
    done = 0
    batch: list[QgsFeature] = []
    shapes: list[bytes] = []
    size = 0
    for feature in features(source):
        geometry = feature.geometry()
        if add_z and not geometry.isNull():
            geometry.get().addZValue(np.nan)
        if straight and not geometry.isNull():
            geometry.convertToStraightSegment()
        shape = geometry.asWkb().data()
        batch.append(feature)
        shapes.append(shape)
        size += len(shape) + _FEATURE_BYTES
        if size > _BATCH_BYTES:
            progress(done / total)
            yield batch, Vertices(Shapes.of(shapes))
            done += len(batch)
            batch, shapes, size = [], [], 0
    if batch:
        yield batch, Vertices(Shapes.of(shapes))
    elif not done:
        raise empty_layer(source)


def require_z(source: QgsFeatureSource) -> None:
    if not QgsWkbTypes.hasZ(source.wkbType()):
        raise geocentric_without_z(source.sourceName())
