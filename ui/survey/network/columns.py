"""The columns of a table of observations, found by their names."""

from __future__ import annotations

from qgis.core import QgsFields

IDS = ("station", "target", "backsight")
ANGLES = ("direction", "angle", "bearing", "zenith")
MEASURED = (*ANGLES, "slope", "distance", "level")
NUMBERS = (*MEASURED, "station_height", "target_height", "sd_angle", "sd_distance", "sd_level")
# A Shapefile cuts the names of its fields to ten letters.
_BY_SHORT_NAME = {name[:10]: name for name in (*IDS, "set", "angle_unit", *NUMBERS)}


def find_columns(fields: QgsFields) -> dict[str, int]:
    """The index of the field of each column that is present. Letter case and spacing are ignored."""
    found: dict[str, int] = {}
    for index, spelling in enumerate(fields.names()):
        given = "_".join(spelling.casefold().split())
        name = _BY_SHORT_NAME.get(given[:10])
        if name and given in (name, name[:10]):
            found.setdefault(name, index)
    return found


def holds_observations(fields: QgsFields) -> bool:
    """Whether these fields name a station, a target and at least one measurement."""
    found = find_columns(fields)
    return "station" in found and "target" in found and any(name in found for name in MEASURED)
