"""A layer read many thousands of vertices at a time."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsFeature, QgsWkbTypes

from ...core.progress import Progress
from .fields import empty_layer, geocentric_without_z
from .sink import BATCH
from .snapshot import Snapshot
from .vertices import Shapes, UnusualWkbError, Vertices

_BATCH_BYTES = 1_000_000
_FEATURE_BYTES = _BATCH_BYTES // BATCH  # what a feature counts for, besides its geometry


def batches(
    source: Snapshot, progress: Progress, add_z: bool = False, straight: bool = False
) -> Iterator[tuple[list[QgsFeature], Vertices]]:
    """Features with their vertices. It reports progress, and refuses an empty layer."""
    total = max(source.featureCount(), 1)
    done = 0
    batch: list[QgsFeature] = []
    shapes: list[bytes] = []
    size = 0
    for feature in source.features():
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
            yield batch, _vertices(batch, shapes)
            done += len(batch)
            batch, shapes, size = [], [], 0
    if batch:
        yield batch, _vertices(batch, shapes)
    elif not done:
        raise empty_layer(source)


def _vertices(batch: list[QgsFeature], shapes: list[bytes]) -> Vertices:
    """A NURBS curve of QGIS 4 does not pass through its control points, so it is cut into segments."""
    try:
        return Vertices(Shapes.of(shapes))
    except UnusualWkbError:
        geometries = [feature.geometry() for feature in batch]
    for geometry, shape in zip(geometries, shapes):
        geometry.fromWkb(shape)
        try:
            Vertices.of([geometry])
        except UnusualWkbError:
            geometry.convertToStraightSegment()
    return Vertices.of(geometries)


def require_z(source: Snapshot) -> None:
    if not QgsWkbTypes.hasZ(source.wkbType()):
        raise geocentric_without_z(source.sourceName())
