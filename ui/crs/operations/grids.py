"""Whether PROJ can really read a grid.

That a pipeline is valid does not show it. PROJ opens a grid only at the first point if it has opened one of
that name before, or if its network access is on.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import osr
from qgis.core import QgsApplication

from ....core.messages import tr
from ....core.pipeline import parse_pipeline, step, value_in
from .grid_cache import empty_gdal_cache
from .pipelines import run_pipeline


def grid_folder() -> Path:
    """Where the user installs grids."""
    return Path(QgsApplication.qgisSettingsDirPath(), "proj")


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
