"""The operations that PROJ's database has for a vertical datum: geoids, and offsets to other vertical datums.

QGIS can list operations too, but 3.22 drops the vertical CRS first, and 3.44 takes minutes over NAVD88.
"""

from __future__ import annotations

import sqlite3
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....core.arrays import Array
from ....core.bounds import GeographicBounds
from ....core.pipeline import pipeline_text, step
from ..database import query_database
from ..operations.grid_checks import can_read_grid
from ..operations.pipelines import run_pipeline
from ..operations.registry_operations import RegistryOperation
from ..projjson import normalised_name
from .height_reference import HeightReference

# Each transformation that has the vertical datum `:datum` at either end, with the datum at its other end.
_OPERATIONS_QUERY = """
WITH link AS (
    SELECT auth_name, code, name, accuracy, deprecated, grid_name, source_crs_auth_name, source_crs_code,
        target_crs_auth_name, target_crs_code FROM grid_transformation
    UNION ALL
    SELECT auth_name, code, name, accuracy, deprecated, NULL, source_crs_auth_name, source_crs_code,
        target_crs_auth_name, target_crs_code FROM other_transformation
), side AS (
    SELECT crs.auth_name, crs.code, datum.name AS datum, 1 AS is_vertical FROM vertical_crs crs
    JOIN vertical_datum datum ON (datum.auth_name, datum.code) = (crs.datum_auth_name, crs.datum_code)
    UNION ALL
    SELECT crs.auth_name, crs.code, datum.name, 0 FROM geodetic_crs crs
    JOIN geodetic_datum datum ON (datum.auth_name, datum.code) = (crs.datum_auth_name, crs.datum_code)
), both_ways AS (
    SELECT *, source_crs_auth_name AS own_auth, source_crs_code AS own_code,
        target_crs_auth_name AS other_auth, target_crs_code AS other_code FROM link
    UNION ALL
    SELECT *, target_crs_auth_name, target_crs_code, source_crs_auth_name, source_crs_code FROM link
)
SELECT link.name || ' [' || link.auth_name || ':' || link.code || ']' AS name, link.accuracy,
    coalesce(file.proj_grid_name, link.grid_name) AS grid, file.url,
    west_lon, south_lat, east_lon, north_lat,
    other.datum, other.is_vertical, other.auth_name || ':' || other.code AS crs
FROM both_ways link
JOIN side own ON (own.auth_name, own.code) = (link.own_auth, link.own_code)
JOIN side other ON (other.auth_name, other.code) = (link.other_auth, link.other_code)
JOIN usage ON (object_auth_name, object_code) = (link.auth_name, link.code)
    AND object_table_name IN ('grid_transformation', 'other_transformation')
JOIN extent ON (extent.auth_name, extent.code) = (extent_auth_name, extent_code)
LEFT JOIN grid_alternatives file ON file.original_grid_name = link.grid_name
WHERE own.is_vertical AND own.datum IN (:datum, :datum || ' ensemble') AND NOT link.deprecated
    AND west_lon IS NOT NULL
"""


@dataclass(frozen=True, eq=False)
class VerticalOperation:
    """A transformation between a vertical datum and another `datum`, geodetic or vertical."""

    entry: RegistryOperation
    grid: str  # empty if it needs none
    url: str  # of the grid, if it can be downloaded
    datum: str
    is_geoid: bool  # whether `datum` is geodetic, so that the operation is a geoid model
    crs: str  # the code of a CRS on `datum`

    @cached_property
    def is_installed(self) -> bool:
        """Whether it needs no grid, or PROJ can read its grid.

        With PROJ's network access on, each answer costs a request, so ask only where it matters.
        """
        return not self.grid or can_read_grid("vgridshift", self.grid)

    @property
    def entry_with_missing_grid(self) -> RegistryOperation:
        """Its registry `entry`, marked as unavailable for lack of its grid if that is not installed."""
        if self.is_installed:
            return self.entry
        return replace(self.entry, is_available=False, missing_grids=((self.grid, self.url),))

    def geoid_heights(self, longitude: Array, latitude: Array) -> Array:
        """The geoid heights N in metres at positions in degrees. NaN outside its grid."""
        steps = [
            step("unitconvert", xy_in="deg", xy_out="rad"),
            step("vgridshift", grids=self.grid, multiplier=1),
        ]
        return run_pipeline(str(pipeline_text(steps)), longitude, latitude, np.zeros_like(latitude))[2]

    def connects_to(self, datum: str) -> bool:
        """Whether `datum` names the datum at its other end."""
        return normalised_name(self.datum.removesuffix(" ensemble")) == normalised_name(datum)


def vertical_operations(vertical: HeightReference) -> list[VerticalOperation]:
    """The operations for a kind of height: the geoid grid that its CRS names, or else the registry's."""
    if vertical.definition is None:
        return []
    if vertical.grid:
        entry, datum = RegistryOperation(vertical.grid), "World Geodetic System 1984"
        return [VerticalOperation(entry, vertical.grid, "", datum, is_geoid=True, crs="EPSG:4326")]
    # If the database cannot be read, PROJ still converts, and only the messages are poorer.
    return [_operation_from_row(row) for row in query_database(_OPERATIONS_QUERY, datum=vertical.datum)]


def _operation_from_row(row: sqlite3.Row) -> VerticalOperation:
    area = GeographicBounds.from_registry(
        row["west_lon"], row["south_lat"], row["east_lon"], row["north_lat"]
    )
    entry = RegistryOperation(row["name"], row["accuracy"], area=area)
    return VerticalOperation(
        entry, row["grid"] or "", row["url"] or "", row["datum"], not row["is_vertical"], row["crs"]
    )
