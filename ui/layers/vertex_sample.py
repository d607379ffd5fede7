"""The first vertices of a layer, which show roughly where it lies."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from .batches import batches
from .feature_stream import FeatureStream

_ENOUGH = 20_000


def first_vertices(source: FeatureStream, progress: Progress) -> Array:
    """The x, y and z of about the first 20,000 vertices, shaped (3, vertices). Raises if there is none."""
    blocks = []
    for _, vertices in batches(source, progress):
        blocks.append(np.array([vertices.x, vertices.y, vertices.z])[:, np.isfinite(vertices.x + vertices.y)])
        if sum(block.shape[1] for block in blocks) >= _ENOUGH:
            break
    sample = np.hstack(blocks)
    if not sample.size:
        raise CanevasError(
            tr("No feature of “{layer}” has a position. Choose another layer.", layer=source.sourceName())
        )
    return sample
