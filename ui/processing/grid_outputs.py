"""The output of an algorithm that writes a grid for PROJ."""

from __future__ import annotations

from ..crs.operations.grid_cache import close_cached_grids
from .run import Run


def release_old_grid(run: Run) -> None:
    """Now, since Windows cannot replace an open file; and after the run, so that QGIS reads the new one."""
    close_cached_grids()
    run.afterwards.append(lambda _: close_cached_grids())
