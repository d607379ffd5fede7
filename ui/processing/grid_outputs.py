"""The output of an algorithm that writes a grid for PROJ."""

from __future__ import annotations

from ..crs.operations.grid_cache import close_cached_grids
from .run import Run


def release_old_grid(run: Run) -> None:
    """Closes the grids that PROJ holds open, so that the run can replace one.

    They are closed now, because Windows cannot replace an open file, and again after the run, so that QGIS
    reads the new grid.
    """
    close_cached_grids()
    run.on_success.append(lambda _: close_cached_grids())
