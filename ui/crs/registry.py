"""The CRSs of PROJ's registry, looked up by their area of use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np
from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.projections.transverse_mercator import utm, utm_zone
from ...core.projections.tunisia import LAMBERT_ZONE_BOUNDARY
from .crs import Crs
from .derived import projected_wkt
from .fit_area import AreaOfUse

NEARLY_ALL = 0.95  # the share of the points that an area of use must hold to count as covering them


class RegistryEntry(NamedTuple):
    """A CRS as the registry lists it: its code, its name and its area of use."""

    code: str
    name: str
    area: GeographicBounds

    def crs(self) -> Crs:
        """The CRS itself, which is slow to build."""
        return Crs(QgsCoordinateReferenceSystem(self.code))


@cache
def registry_entries(authority: str = "EPSG") -> dict[int, list[RegistryEntry]]:
    """An authority's current CRSs, by GDAL's code for their type."""
    usages = defaultdict(list)  # GDAL lists a CRS once for each of its areas of use, which overlap
    for info in osr.GetCRSInfoListFromDatabase(authority):
        if info.bbox_valid and not info.deprecated and "grid system" not in info.name:
            sides = info.west_lon_degree, info.south_lat_degree, info.east_lon_degree, info.north_lat_degree
            usages[info.type, info.code, info.name].append(sides)
    entries = defaultdict(list)
    for (kind, code, name), boxes in usages.items():
        west, south, east, north = zip(*boxes)
        area = GeographicBounds.from_registry(min(west), min(south), max(east), max(north))
        entries[kind].append(RegistryEntry(f"{authority}:{code}", name, area))
    return entries


def _projected_entries() -> list[RegistryEntry]:
    return registry_entries()[osr.OSR_CRS_TYPE_PROJECTED]


def registered_crss_on_datum(
    crs: Crs, area: GeographicBounds, centre: tuple[float, float], most: int
) -> list[Crs]:
    """At most `most` 2D CRSs on the datum of `crs` whose area of use meets `area`.

    The geographic ones come first. The projected ones follow by the distance of their area from `centre`
    (longitude and latitude in degrees), and then from the smallest area to the largest. Of the projections
    that go round the Earth, only the Mercator and the polar ones are taken.
    """
    base_name = crs.base.definition["name"].split(" (")[0]
    point = np.array([centre]).T

    def near(entries: list[RegistryEntry]) -> list[RegistryEntry]:
        named = (entry for entry in entries if entry.name.split(" /")[0].split(" (")[0] == base_name)
        return sorted(
            (entry for entry in named if areas_meet(entry.area, area)),
            key=lambda entry: (
                AreaOfUse(entry.area).distance(*point)[0],
                entry.area.width * entry.area.height,
            ),
        )

    projected = [
        each for each in near(_projected_entries()) if each.area.width < 360 or _is_mercator_or_polar(each)
    ]
    found = (entry.crs() for entry in near(registry_entries()[osr.OSR_CRS_TYPE_GEOGRAPHIC_2D]) + projected)
    suited = (each.for_qgis for each in found if each.shares_known_datum(crs) and each.is_supported)
    return list(islice(suited, most))


def _is_mercator_or_polar(entry: RegistryEntry) -> bool:
    """Whether a projection that goes round the Earth is a Mercator or a polar one."""
    return entry.code in ("EPSG:3857", "EPSG:3395") or entry.area.height <= 30


def areas_meet(first: GeographicBounds, second: GeographicBounds) -> bool:
    """Whether two bounds have a place in common."""
    apart = abs((first.centre[0] - second.centre[0] + 180) % 360 - 180)
    return (
        apart <= (first.width + second.width) / 2
        and first.south <= second.north
        and second.south <= first.north
    )


def find_projected_crss(longitude: Array, latitude: Array) -> Iterator[tuple[RegistryEntry, float]]:
    """The projected CRSs that suit these points (degrees), each with the share of them in its area of use.

    A CRS suits if its area holds nearly all the points, or if it is one of the zones that they span: it holds
    over a quarter of them, and over 40% of its area lies within their extent.
    """
    extent = GeographicBounds.around(longitude, latitude)
    extent = extent.with_margin(0.1 * max(extent.width, extent.height))
    for entry in _projected_entries():
        if entry.area.south <= extent.north and entry.area.north >= extent.south:
            share = float(entry.area.contains(longitude, latitude).mean())
            if share >= NEARLY_ALL or (share > 0.25 and extent.contains(*entry.area.lattice(8)).mean() > 0.4):
                yield entry, share


def utm_on_datum(crs: Crs, longitude: float, latitude: float) -> Crs:
    """The UTM zone of a point (degrees) on the datum of `crs`: the registered CRS, or else a new one."""
    zone = utm_zone(longitude)
    south = latitude < 0
    name = f"UTM zone {zone}{'S' if south else 'N'}"
    base_name = crs.base.definition["name"].split(" (")[0]
    for entry in _projected_entries():
        has_zone_name = entry.name.startswith(base_name) and entry.name.endswith(f" / {name}")
        if has_zone_name and entry.crs().shares_datum(crs):
            return entry.crs()
    west = 6 * zone - 186
    area = GeographicBounds(west, -80, west + 6, 0) if south else GeographicBounds(west, 0, west + 6, 84)
    projection = utm(zone, crs.earth_frame().ellipsoid, south=south)
    return Crs.from_wkt(projected_wkt(crs, projection, name, area))


def lambert_tunisie(latitude: float) -> Crs:
    """The Tunisian Lambert zone for a latitude in degrees: Nord Tunisie or Sud Tunisie, on Carthage."""
    code = "EPSG:22391" if latitude >= LAMBERT_ZONE_BOUNDARY else "EPSG:22392"
    return Crs(QgsCoordinateReferenceSystem(code))
