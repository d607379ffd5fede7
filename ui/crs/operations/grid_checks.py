"""Whether PROJ can really read a grid.

That a pipeline is valid does not show it. PROJ opens a grid only at the first point if it has opened one of
that name before, or if its network access is on.
"""

from __future__ import annotations

from functools import cache
from pathlib import Path

import numpy as np
from osgeo import osr

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.pipeline import parse_pipeline, step, value_in
from ..crs import Crs
from .grid_cache import empty_gdal_cache, grid_folder
from .pipelines import is_valid_pipeline, run_pipeline
from .registry_operations import RegistryOperation


def can_read_grid(method: str, name: str) -> bool:
    """`method` is hgridshift or vgridshift. PROJ's `null` grid takes the points that this one lacks."""
    probe = step(method, grids=f"{name},null").definition
    for place in (0, 1):  # one of them might be a gap in the grid
        empty_gdal_cache()  # only the first point of a new transformation tells: see `required_grids.py`
        if np.isfinite(run_pipeline(probe, [place], [place], [0])).all():
            return True
    return False


def unreadable_grids(pipeline: str) -> list[str]:
    """Those that the pipeline requires. A name that starts with @ is optional."""
    return [
        name
        for each in parse_pipeline(pipeline)[1]
        if (method := value_in(each, "proj")) in ("hgridshift", "vgridshift")
        for name in value_in(each, "grids").split(",")
        if not name.startswith("@") and not can_read_grid(method, name)
    ]


def has_network_access() -> bool:
    """Whether PROJ fetches the grids that are not installed. GDAL 3.3 cannot tell."""
    return hasattr(osr, "GetPROJEnableNetwork") and bool(osr.GetPROJEnableNetwork())


def download_failure() -> str:
    return tr("PROJ's network access is on, but it could not fetch the grid: check the connection.")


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
