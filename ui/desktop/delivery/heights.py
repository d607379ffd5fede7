"""The heights that give parcels their areas on the ground."""

from __future__ import annotations

import numpy as np

from ....core.progress import Progress
from ...crs.site_heights import is_site_grid
from ...fitting.result import FitResult
from ...layers.batches import batches
from ...layers.snapshot import Snapshot

# Metres. If the control points' heights span no more, their mean gives a ground area to about 8 ppm.
_LEVEL_GROUND = 50.0


def has_heights(shapes: Snapshot, progress: Progress) -> bool:
    """Whether some vertex has a Z other than 0, which is what a flat drawing has."""
    return any(np.nan_to_num(vertices.z).any() for _, vertices in batches(shapes, progress))


def likely_height(result: FitResult) -> float | None:
    """The mean ellipsoidal height of the control points in metres. None if it is unknown, or they differ."""
    pairs = result.pairs
    # A height fit goes from ellipsoidal heights to levelled ones.
    crs, points = (pairs.crss[0], pairs.source) if result.kind.heights_only else (pairs.crss[1], pairs.target)
    is_levelled = is_site_grid(crs) or (crs.has_vertical_datum and not pairs.made_ellipsoidal)
    if crs.datum is None or is_levelled or crs.has_ambiguous_z_unit:
        return None
    heights = crs.height_of(*points[result.fit.used & ~pairs.height_excluded].T)
    heights = heights[np.isfinite(heights)]
    return float(heights.mean()) if heights.any() and np.ptp(heights) <= _LEVEL_GROUND else None
