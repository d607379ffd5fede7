"""The first vertices of a layer, which show roughly where it lies."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from .batches import batches
from .feature_stream import FeatureStream

_MOST_FEATURES, _MOST_VERTICES = 20_000, 500_000


def first_vertices(source: FeatureStream, progress: Progress) -> Array:
    """The x, y and z of a layer, or of the start of a large one, shaped (3, vertices). Raises if none."""
    blocks, count = [], 0
    for features, vertices in batches(source, progress):
        count += len(features)
        blocks.append(np.array([vertices.x, vertices.y, vertices.z])[:, np.isfinite(vertices.x + vertices.y)])
        if count >= _MOST_FEATURES or sum(block.shape[1] for block in blocks) >= _MOST_VERTICES:
            break
    sample = np.hstack(blocks)
    if not sample.size:
        raise CanevasError(
            tr("No feature of “{layer}” has a position. Choose another layer.", layer=source.sourceName())
        )
    return sample
