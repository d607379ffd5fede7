"""Registered CRSs, looked up by the place they serve."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import Array
from ...core.projections.transverse_mercator import utm, utm_zone
from ...core.window import Window
from .derived import projected_wkt
from .system import System


class Entry(NamedTuple):
    code: str
    name: str
    area: Window

    def system(self) -> System:
        return System(QgsCoordinateReferenceSystem(self.code))


@cache
def _projected() -> list[Entry]:
    return [
        Entry(
            f"EPSG:{info.code}",
            info.name,
            Window(
                west := info.west_lon_degree,
                info.south_lat_degree,
                info.east_lon_degree + 360 * (info.east_lon_degree < west),
                info.north_lat_degree,
            ),
        )
        for info in osr.GetCRSInfoListFromDatabase("EPSG")
        if info.type == osr.OSR_CRS_TYPE_PROJECTED and info.bbox_valid and not info.deprecated
    ]


def covering(longitude: Array, latitude: Array) -> Iterator[Entry]:
    """The projected CRSs whose area of use holds nearly all these points."""
    middle = len(longitude) // 2
    for entry in _projected():
        near = entry.area.south - 5 < latitude[middle] < entry.area.north + 5
        if near and entry.area.contains(longitude, latitude).mean() >= 0.95:
            yield entry


def utm_on_datum(system: System, longitude: float, latitude: float) -> System:
    """The registered CRS if there is one, else one made for the purpose."""
    zone, south = utm_zone(longitude), latitude < 0
    name = f"UTM zone {zone}{'NS'[south]}"
    wanted = system.base.definition["name"].split(" (")[0]
    for entry in _projected():
        if (
            entry.name.startswith(wanted)
            and entry.name.endswith(f" / {name}")
            and entry.system().shares_datum(system)
        ):
            return entry.system()
    area = Window(6 * zone - 186, -80 * south, 6 * zone - 180, 84 * (not south))
    return System.from_wkt(
        projected_wkt(system, utm(zone, system.earth().ellipsoid, south=south), name, area)
    )
