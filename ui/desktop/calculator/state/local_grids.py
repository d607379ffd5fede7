"""The grids in general use at a place, from PROJ's registry and the countries of QGIS's world map.

An area of use is a box, and that of Lambert-93 holds London. So a grid must also name the place's country in
the description of its area, and have topographic mapping in its scope.
"""

from __future__ import annotations

import math
import re
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle

from .....core.angles import wrap_longitude
from .....core.bounds import GeographicBounds
from ....crs.database import query_database
from ....crs.registry import lambert_tunisie
from ....layers.world_map import world_layer

_COAST = 0.2  # degrees: a point this near a country is in it, since the map's coasts are generalised
_REGISTRY_NAMES = {"United States of America": "United States", "Russia": "Russian Federation"}
_TUNISIAN_ZONES = ("EPSG:22391", "EPSG:22392")
# EPSG's ellipsoids 7019, 7030 and 1024 are GRS 1980, WGS 84 and CGCS2000. The datums left out are WGS 84,
# WGS 72 and WGS 72BE, which are no country's. A scope such as "mapping for railways" is that of one project.
# Meridian 8901 is Greenwich. A name that ends like "(N-E)" is a grid's copy with other axes.
_QUERY = """
SELECT crs.code, crs.name, extent.description, west_lon, south_lat, east_lon, north_lat,
    datum.ellipsoid_code IN ('7019', '7030', '1024') AS is_modern, datum.publication_date
FROM projected_crs crs
JOIN usage ON object_table_name = 'projected_crs' AND object_auth_name = 'EPSG' AND object_code = crs.code
JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
JOIN scope ON scope.auth_name = scope_auth_name AND scope.code = scope_code
JOIN geodetic_crs base ON base.auth_name = crs.geodetic_crs_auth_name AND base.code = crs.geodetic_crs_code
JOIN geodetic_datum datum ON datum.auth_name = base.datum_auth_name AND datum.code = base.datum_code
WHERE crs.auth_name = 'EPSG' AND NOT crs.deprecated AND west_lon IS NOT NULL
    AND datum.code NOT IN ('6326', '6322', '6324') AND datum.prime_meridian_code = '8901'
    AND crs.name NOT GLOB '*[(z][NE]-*[NE])'
    AND scope LIKE '%topographic mapping%' AND scope NOT LIKE '%mapping for %'
    AND scope NOT LIKE 'Topographic mapping (small scale)%'
"""


class MappingGrid(NamedTuple):
    """A projected CRS that the registry gives for topographic mapping."""

    code: str
    is_utm: bool
    area: GeographicBounds
    area_description: str

    def serves(self, country: str) -> bool:
        """Whether its area names the land of a country, which may be abridged as in "Dem. Rep. Congo"."""
        words = re.escape(_REGISTRY_NAMES.get(country, country)).replace(r"\.", r"[^;,]*?")
        found = re.search(rf"\b{words}\b( \(\w+\))?(?P<sea>( -)?( [A-Z]+)? offshore)?", self.area_description)
        if found is None:
            return False
        return not found["sea"] or (found.start() == 0 and "onshore" in self.area_description)


def local_grid_codes(longitude: float, latitude: float) -> list[str]:
    """The codes of at most two grids for a place (degrees): a UTM zone, and another projection.

    There are none at sea, or if QGIS lacks its world map.
    """
    country = _country_at(float(wrap_longitude(np.array(longitude))), latitude)
    place = np.array([[longitude], [latitude]])
    best: dict[bool, str] = {}
    for grid in _grids_of(country) if country else ():
        if grid.area.contains(*place)[0]:
            best.setdefault(grid.is_utm, grid.code)
    # The areas of the two Tunisian zones overlap, but a parallel divides them.
    return [lambert_tunisie(latitude).code if code in _TUNISIAN_ZONES else code for code in best.values()]


@cache
def mapping_grids() -> list[MappingGrid]:
    """All the grids, the likeliest first.

    Those on a modern ellipsoid lead, and the others follow from the newest datum to the oldest. Then the
    smallest area wins, and then the first to be registered on a modern datum, or the last on an old one.
    """
    ranked = []
    for code, name, description, *bounds, is_modern, date in query_database(_QUERY):
        area = GeographicBounds.from_registry(*bounds)
        year = math.inf if is_modern else int((date or "0")[:4])
        grid = MappingGrid(f"EPSG:{code}", bool(re.search("UTM|MGA", name)), area, description or "")
        ranked.append(((-year, area.width * area.height, int(code) if is_modern else -int(code)), grid))
    return [grid for _, grid in sorted(ranked, key=lambda pair: pair[0])]


@cache
def _grids_of(country: str) -> list[MappingGrid]:
    return [grid for grid in mapping_grids() if grid.serves(country)]


def _country_at(longitude: float, latitude: float) -> str:
    """The name of the country at a place, or off whose coast it lies. It is empty at sea."""
    point = QgsGeometry.fromPointXY(QgsPointXY(longitude, latitude))
    countries = _countries_around(math.floor(longitude), math.floor(latitude))
    distance, name = min(((land.distance(point), name) for name, land in countries), default=(0, ""))
    return name if distance <= _COAST else ""


@lru_cache(maxsize=64)
def _countries_around(west: int, south: int) -> list[tuple[str, QgsGeometry]]:
    """The names of the countries near a square of one degree, with their land there."""
    square = QgsRectangle(west, south, west + 1, south + 1).buffered(_COAST)
    layer = world_layer("countries")
    features = layer.getFeatures(square) if layer.isValid() else ()
    clipped = [(str(feature["NAME"]), feature.geometry().clipped(square)) for feature in features]
    return [(name, land) for name, land in clipped if not land.isEmpty()]
