"""The unit that a DXF drawing takes from its CRS."""

from __future__ import annotations

from . import projjson
from .crs import Crs


def drawing_unit(crs: Crs) -> float | None:
    """Metres in the unit of a drawing that is in this CRS. None for no CRS, and for a geographic one."""
    if "coordinate_system" not in crs.definition or crs.is_geographic:
        return None
    return projjson.axis_unit(crs.definition)
