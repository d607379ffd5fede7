"""Registered CRSs, looked up by the place they serve."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.projections.transverse_mercator import utm, utm_zone
from ...core.projections.tunisia import LAMBERT_ZONE_BOUNDARY
from .crs import Crs
from .derived import projected_wkt

NEARLY_ALL = 0.95


class Entry(NamedTuple):
    code: str
    name: str
    area: GeographicBounds

    def system(self) -> Crs:
        return Crs(QgsCoordinateReferenceSystem(self.code))


@cache
def _projected() -> list[Entry]:
    return [
        Entry(
            f"EPSG:{info.code}",
            info.name,
            GeographicBounds.of_bounds(
                info.west_lon_degree, info.south_lat_degree, info.east_lon_degree, info.north_lat_degree
            ),
        )
        for info in osr.GetCRSInfoListFromDatabase("EPSG")
        if info.type == osr.OSR_CRS_TYPE_PROJECTED
        and info.bbox_valid
        and not info.deprecated
        and "grid system" not in info.name
    ]


def covering(longitude: Array, latitude: Array) -> Iterator[tuple[Entry, float]]:
    """The CRSs whose area of use holds the points, or is a zone among them; and the share that it holds."""
    window = GeographicBounds.around(longitude, latitude)
    window = window.grown(0.1 * max(window.width, window.height))
    for entry in _projected():
        if entry.area.south <= window.north and entry.area.north >= window.south:
            share = float(entry.area.contains(longitude, latitude).mean())
            if share >= NEARLY_ALL or (share > 0.25 and _lies_much_within(entry.area, window)):
                yield entry, share


def _lies_much_within(area: GeographicBounds, window: GeographicBounds) -> bool:
    return bool(window.contains(*area.lattice(8)).mean() > 0.4)


def utm_on_datum(system: Crs, longitude: float, latitude: float) -> Crs:
    """The registered CRS if there is one, else one made for the purpose."""
    zone = utm_zone(longitude)
    south = latitude < 0
    name = f"UTM zone {zone}{'S' if south else 'N'}"
    wanted = system.base.definition["name"].split(" (")[0]
    for entry in _projected():
        is_named_so = entry.name.startswith(wanted) and entry.name.endswith(f" / {name}")
        if is_named_so and entry.system().shares_datum(system):
            return entry.system()
    west = 6 * zone - 186
    area = GeographicBounds(west, -80, west + 6, 0) if south else GeographicBounds(west, 0, west + 6, 84)
    projection = utm(zone, system.earth().ellipsoid, south=south)
    return Crs.from_wkt(projected_wkt(system, projection, name, area))


def lambert_tunisie(latitude: float) -> Crs:
    code = "EPSG:22391" if latitude >= LAMBERT_ZONE_BOUNDARY else "EPSG:22392"
    return Crs(QgsCoordinateReferenceSystem(code))
