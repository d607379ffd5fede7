"""The registered CRSs around a place, each with a quick way to longitude and latitude.

A PROJ transformation between two CRSs takes about 10 ms to build, and a bare pipeline 0.1 ms. So each CRS is
inverted by its PROJ string alone, and only the few that land near the place get a datum transformation.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import Callable

import numpy as np
from osgeo import osr

from ....core.angles import wrap_longitude
from ....core.arrays import Array, Arrays, nan_unless
from ....core.bounds import GeographicBounds
from ....core.ellipsoid import WGS84
from ....core.frames import GeographicFrame
from ....core.projections.tunisia import TUNISIA_MINING_GRID
from ...bindings.gdal_calls import call_quietly, config_options
from .. import projjson
from ..operations.pipelines import GdalTransform, reversed_pipeline, run_pipeline
from ..registry import RegistryEntry, areas_meet, registry_entries

_MINING_GRID = "EPSG:22300"
# Degrees beyond an area of use. Zones are used far beyond their edge: Carthage's UTM is registered for the
# sea only. The other authorities mostly repeat EPSG, and their CRSs are fifty times slower to read.
_MARGINS = {"EPSG": 3.0, "IGNF": 0.3, "ESRI": 0.3}
# PROJ takes up to 0.5 s to look for a transformation from each of these, which would move it by about 2 m.
_LIKE_WGS84 = ("WGS 84", "ETRS89", "ETRF", "NAD83(")
_COUNTY_DATUM = "_HARN_Adj_"  # in the names of over a hundred of ESRI's, which have no transformation
_ROUND_TRIP = 1000.0  # metres; beyond the edge of its map, an inverse often gives a plausible point
_TO_DEGREES = "+step +proj=unitconvert +xy_in=rad +xy_out=deg"
_WKT2 = ["FORMAT=WKT2_2019"]


@dataclass(frozen=True)
class Definition:
    """What the search needs of a CRS, as plain values that any thread may share."""

    entry: RegistryEntry
    unit: float  # metres or degrees
    pipeline: str  # from x and y to degrees from Greenwich; empty for a geographic CRS
    datum: projjson.Datum
    base: GeographicFrame  # of the geographic CRS on its datum
    base_wkt: str = field(repr=False)
    is_like_wgs84: bool  # a realisation of a global frame, within about 2 m of WGS 84

    @property
    def is_geographic(self) -> bool:
        """Whether its coordinates are a longitude and a latitude."""
        return not self.pipeline and self.entry.code != _MINING_GRID

    @property
    def has_modern_ellipsoid(self) -> bool:
        """Whether its ellipsoid has the size of WGS 84's, as those of geocentric datums do."""
        return abs(self.datum.ellipsoid.semi_major_axis - WGS84.semi_major_axis) <= 1

    @property
    def formulas(self) -> tuple[str, float, float]:
        """A key that is equal for CRSs that give the same longitudes and latitudes, on whatever datum."""
        return self.pipeline, self.unit, self.base.prime_meridian

    def to_geodetic(self, x: Array, y: Array, checked: bool = True) -> Arrays:
        """Longitudes from Greenwich and latitudes on its own datum, in degrees. NaN off its map.

        Unless `checked` by a round trip, a point off the map may get a position.
        """
        if self.is_geographic:
            return self.base.to_geodetic(x, y, x)[:2]
        if not self.pipeline:
            return TUNISIA_MINING_GRID.inverse(x * self.unit, y * self.unit)
        longitude, latitude, zero = run_pipeline(self.pipeline, x, y, np.zeros_like(x))
        is_on_map = np.abs(latitude) <= 90
        if checked:
            back = run_pipeline(reversed_pipeline(self.pipeline), longitude, latitude, zero)
            is_on_map &= np.hypot(back[0] - x, back[1] - y) * self.unit < _ROUND_TRIP
        return nan_unless(is_on_map, longitude, latitude)


class DatumTransformations:
    """PROJ's default transformation from each datum to WGS 84, built when it is first needed."""

    def __init__(self) -> None:
        self._transforms: dict[str, Callable[[Array, Array, Array], Array]] = {}

    def to_wgs84(self, crs: Definition, longitude: Array, latitude: Array) -> tuple[Array, Array, bool]:
        """The positions on WGS 84, in degrees, and True; or the same ones and False if PROJ has no way."""
        if crs.is_like_wgs84:
            return longitude, latitude, True
        if _COUNTY_DATUM in crs.entry.name:
            return longitude, latitude, False
        if crs.base_wkt not in self._transforms:
            target = _reference("EPSG:4326").ExportToWkt(_WKT2)
            self._transforms[crs.base_wkt] = GdalTransform(crs.base_wkt, target, ballpark=False)
        x, y, _ = self._transforms[crs.base_wkt](*crs.base.from_geodetic(longitude, latitude, 0 * latitude))
        if (np.isnan(x) & ~np.isnan(longitude)).any():
            return longitude, latitude, False
        return wrap_longitude(x), y, True


def entries_around(bounds: GeographicBounds, geographic: bool) -> Iterator[RegistryEntry]:
    """Yield the projected CRSs whose area of use is near the `bounds`, and the `geographic` ones if asked.

    ESRI's CRSs of the whole world are left out: see `world_map_entries`.
    """
    types = [osr.OSR_CRS_TYPE_PROJECTED] + [osr.OSR_CRS_TYPE_GEOGRAPHIC_2D] * geographic
    for (authority, margin), kind in product(_MARGINS.items(), types):
        wider = bounds.with_margin(margin)
        for entry in registry_entries(authority)[kind]:
            if areas_meet(entry.area, wider) and not _is_world_map(entry):
                yield entry


def world_map_entries() -> list[RegistryEntry]:
    """ESRI's hundred projections of the whole world, which are seldom those of data."""
    return list(filter(_is_world_map, registry_entries("ESRI")[osr.OSR_CRS_TYPE_PROJECTED]))


def _is_world_map(entry: RegistryEntry) -> bool:
    return entry.code.startswith("ESRI") and entry.area.width >= 360 and entry.area.height > 120


@cache
def definition_of(entry: RegistryEntry) -> Definition | None:
    """The definition of a registered CRS. None if it is not on the Earth, or if PROJ has no formulas."""
    reference = _reference(entry.code)
    text = call_quietly(reference.ExportToPROJJSON)
    if not text:
        return None
    crs = json.loads(text)
    described = projjson.datum_of(crs)
    if described is None:
        return None
    datum = projjson.Datum.of(described)
    axis_excess = abs(datum.ellipsoid.semi_major_axis - WGS84.semi_major_axis)
    has_pipeline = "conversion" in crs and entry.code != _MINING_GRID
    pipeline = _inverse_pipeline(reference, datum) if has_pipeline else ""
    if axis_excess > 30e3 or (has_pipeline and not pipeline):
        return None
    is_dynamic = described.get("type") == "DynamicGeodeticReferenceFrame"
    is_global = is_dynamic or projjson.root_crs(crs)["name"].startswith(_LIKE_WGS84)
    return Definition(
        entry,
        projjson.axis_unit(crs),
        pipeline,
        datum,
        GeographicFrame(datum.ellipsoid, projjson.axis_unit(projjson.root_crs(crs)), datum.prime_meridian),
        reference.CloneGeogCS().ExportToWkt(_WKT2),
        is_like_wgs84=is_global and axis_excess <= 1,  # which leaves out WGS 72
    )


def _reference(code: str) -> osr.SpatialReference:
    """GDAL's CRS for a code. As a URN it is read several times faster."""
    reference = osr.SpatialReference()
    call_quietly(reference.SetFromUserInput, "urn:ogc:def:crs:" + code.replace(":", "::"))
    return reference


def _inverse_pipeline(reference: osr.SpatialReference, datum: projjson.Datum) -> str:
    """The inverse of a projected CRS's PROJ string, without its datum transformation. Empty if none."""
    with config_options({"OSR_ADD_TOWGS84_ON_EXPORT_TO_PROJ4": "NO"}):  # a slow search of the registry
        text = call_quietly(reference.ExportToProj4)
    if not text:
        return ""
    ellipsoid = f"+a={datum.ellipsoid.semi_major_axis} +b={datum.ellipsoid.semi_minor_axis}"
    text = re.sub(r"\+datum=\S+", ellipsoid, text)
    text = re.sub(r" \+(towgs84|nadgrids|type|no_defs|wktext)\S*", "", text)
    return f"+proj=pipeline +step +inv {text} {_TO_DEGREES}"
