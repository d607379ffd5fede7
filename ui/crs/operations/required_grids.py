"""Refusals for a datum shift whose grid PROJ counts on, but cannot read.

They come before the points are moved. Where PROJ 9.1 finds out at the first point that it cannot open a grid,
it fails that point alone, and leaves all the others unshifted.
"""

from __future__ import annotations

from functools import cache
from pathlib import Path

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import tr
from ..crs import Crs
from .grids import download_failure, grid_folder, has_network_access, unreadable_grids
from .pipelines import is_valid_pipeline
from .registry_operations import RegistryOperation


def require_project_grids(pipeline: str, source: Crs, target: Crs) -> None:
    """Only a registered grid that was never installed is left to QGIS, which takes another operation."""
    names = unreadable_grids(pipeline)
    if names and (any(Path(name).is_absolute() for name in names) or is_valid_pipeline(pipeline)):
        raise CanevasError(
            tr(
                "The project's operation from {source} to {target} needs the grid “{names}”, which cannot be "
                "read. Put it back, or choose another operation.",
                source=source.name,
                target=target.name,
                names=", ".join(names),
            )
        )


class RegistryGrids:
    """The grids of the operations that PROJ takes for available, from the CRS `start`."""

    def __init__(self, start: Crs, operations: list[RegistryOperation]) -> None:
        self._start = start
        self._available = [operation for operation in operations if operation.is_available]
        self._unreadable = cache(unreadable_grids)
        self._suspects = [operation for operation in self._available if "grids=" in operation.pipeline]
        if not has_network_access():  # otherwise each costs a request, and waits for a point that needs it
            self._suspects = [each for each in self._suspects if self._unreadable(each.pipeline)]

    def require(self, x: Array, y: Array, z: Array) -> None:
        """Raises if the most accurate operation at one of these points cannot read its grid."""
        if not self._suspects or not self._start.is_supported:
            return
        places = self._start.geodetic(x, y, z)[:2]
        for suspect in self._suspects:
            is_best = suspect.area.contains(*places)
            for other in self._available:
                if other.error < suspect.error and not other.is_offshore and is_best.any():
                    is_best &= ~other.area.contains(*places)
            if is_best.any() and (names := self._unreadable(suspect.pipeline)):
                failure = tr(
                    "The datum shift {operation} needs the grid “{names}”, which cannot be read. Install it "
                    "in {folder}, and restart QGIS.",
                    operation=suspect.name,
                    names=", ".join(names),
                    folder=grid_folder(),
                )
                raise CanevasError(f"{failure} {download_failure()}" if has_network_access() else failure)
