"""Reading a layer in batches of many thousands of vertices."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsFeature, QgsWkbTypes

from ...core.progress import Progress
from .feature_stream import FeatureStream
from .fields import empty_layer_error, missing_z_error
from .sink import BATCH_SIZE
from .snapshot import Snapshot
from .vertices import UnsupportedWkbError, Vertices, WkbBatch

# The WKB in one batch: enough for numpy to be efficient, and little enough to cancel promptly.
_BATCH_BYTES = 1_000_000
# Added for each feature, so that a batch has at most about BATCH_SIZE features.
_FEATURE_BYTES = _BATCH_BYTES // BATCH_SIZE


def batches(
    source: FeatureStream, progress: Progress, add_z: bool = False, straight: bool = False
) -> Iterator[tuple[list[QgsFeature], Vertices]]:
    """Yields batches of features with their vertices, and reports progress. Raises if the layer is empty.

    `add_z` gives a Z of NaN to vertices that have none. `straight` cuts curves into straight segments.
    """
    total = max(source.featureCount(), 1)
    done = 0
    batch: list[QgsFeature] = []
    wkbs: list[bytes] = []
    size = 0
    for feature in source.features():
        geometry = feature.geometry()
        if add_z and not geometry.isNull():
            geometry.get().addZValue(np.nan)
        if straight and not geometry.isNull():
            geometry.convertToStraightSegment()
        wkb = geometry.asWkb().data()
        batch.append(feature)
        wkbs.append(wkb)
        size += len(wkb) + _FEATURE_BYTES
        if size > _BATCH_BYTES:
            progress(done / total)
            yield batch, _vertices(batch, wkbs)
            done += len(batch)
            batch, wkbs, size = [], [], 0
    if batch:
        yield batch, _vertices(batch, wkbs)
    elif not done:
        raise empty_layer_error(source)


def _vertices(batch: list[QgsFeature], wkbs: list[bytes]) -> Vertices:
    """The vertices of a batch.

    A NURBS curve (QGIS 4) does not pass through its control points, so it is first cut into segments.
    """
    try:
        return Vertices(WkbBatch.of(wkbs))
    except UnsupportedWkbError:
        geometries = [feature.geometry() for feature in batch]
    for geometry, wkb in zip(geometries, wkbs):
        geometry.fromWkb(wkb)
        try:
            Vertices.of([geometry])
        except UnsupportedWkbError:
            geometry.convertToStraightSegment()
    return Vertices.of(geometries)


def require_z(source: Snapshot) -> None:
    """Raises CanevasError unless the layer has Z values, which a geocentric CRS needs."""
    if not QgsWkbTypes.hasZ(source.wkbType()):
        raise missing_z_error(source.sourceName())
