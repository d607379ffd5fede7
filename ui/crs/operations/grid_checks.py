"""Checks that PROJ can read the grids that an operation needs, before any point is transformed.

A valid pipeline does not show it: PROJ defers opening a grid to the first point if it has opened one of that
name before, or if its network access is on. If PROJ 9.1 then cannot open the grid, it fails that point alone,
and leaves all the others unshifted.
"""

from __future__ import annotations

from functools import cache
from pathlib import Path

import numpy as np
from osgeo import osr

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.pipeline import parse_pipeline, step, step_value
from ..crs import Crs
from .grid_cache import empty_gdal_cache, grid_folder
from .pipelines import is_valid_pipeline, run_pipeline
from .registry_operations import RegistryOperation


def can_read_grid(method: str, name: str) -> bool:
    """Whether PROJ can open the grid `name` for the `method` hgridshift or vgridshift.

    The test falls back on PROJ's `null` grid, so its point need not lie within the grid.
    """
    probe = step(method, grids=f"{name},null").definition
    for degrees in (0, 1):  # two points, since one might fall on a no-data cell
        empty_gdal_cache()  # only the first point of a new transformation shows a failure
        if np.isfinite(run_pipeline(probe, [degrees], [degrees], [0])).all():
            return True
    return False


def unreadable_grids(pipeline: str) -> list[str]:
    """The grids that a pipeline requires and PROJ cannot read. A name that starts with @ is optional."""
    return [
        name
        for each in parse_pipeline(pipeline)[1]
        if (method := step_value(each, "proj")) in ("hgridshift", "vgridshift")
        for name in step_value(each, "grids").split(",")
        if not name.startswith("@") and not can_read_grid(method, name)
    ]


def has_network_access() -> bool:
    """Whether PROJ fetches the grids that are not installed. GDAL 3.3 cannot tell."""
    return hasattr(osr, "GetPROJEnableNetwork") and bool(osr.GetPROJEnableNetwork())


def download_failure_message() -> str:
    """The sentence that says that PROJ could not download a grid."""
    return tr("PROJ's network access is on, but it could not fetch the grid: check the connection.")


def require_project_grids(pipeline: str, source: Crs, target: Crs) -> None:
    """Raises if the project's operation needs a grid that cannot be read.

    The exception is a registered grid that was never installed: QGIS then takes another operation, and
    `DatumTransformation` warns of that.
    """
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


class RegistryGridCheck:
    """Checks the grids of the registry's operations from `source` that PROJ believes to be available."""

    def __init__(self, source: Crs, operations: list[RegistryOperation]) -> None:
        self._source = source
        self._available = [operation for operation in operations if operation.is_available]
        self._unreadable = cache(unreadable_grids)
        self._to_check = [operation for operation in self._available if "grids=" in operation.pipeline]
        if not has_network_access():  # online a check costs a request, so it waits until a point needs it
            self._to_check = [each for each in self._to_check if self._unreadable(each.pipeline)]

    def require(self, x: Array, y: Array, z: Array) -> None:
        """Raises if the most accurate operation at one of these points cannot read its grid."""
        if not self._to_check or not self._source.is_supported:
            return
        positions = self._source.to_geodetic(x, y, z)[:2]
        for candidate in self._to_check:
            is_best = candidate.area.contains(*positions)
            for other in self._available:
                is_better = other.ranking_accuracy < candidate.ranking_accuracy and not other.is_offshore
                if is_better and is_best.any():
                    is_best &= ~other.area.contains(*positions)
            if is_best.any() and (names := self._unreadable(candidate.pipeline)):
                failure = tr(
                    "The datum transformation {operation} needs the grid “{names}”, which cannot be read. "
                    "Install it in {folder}, and restart QGIS.",
                    operation=candidate.name,
                    names=", ".join(names),
                    folder=grid_folder(),
                )
                advice = f" {download_failure_message()}" if has_network_access() else ""
                raise CanevasError(failure + advice)
