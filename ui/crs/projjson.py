"""A CRS's own definition, read through PROJJSON."""

from __future__ import annotations

import json
import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ...core.ellipsoid import Ellipsoid
from ...core.errors import CanevasError
from ...core.frames import GridAxes
from ...core.messages import tr
from ...core.window import Window
from ..bindings.gdal_calls import quietly
from .pipelines import run_pipeline
from .threads import alive

Json = dict[str, Any]
DERIVED_GRID = "DerivedProjectedCRS"  # a grid on top of another, as mines have
_EQUIVALENT = 70  # PROJ's confidence in a match that differs only by its names
_WKT2 = ["FORMAT=WKT2_2019", "MULTILINE=NO"]


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    """Empty without a CRS. GeoPackage cannot store none, and stores an "undefined" one."""
    if not crs or not crs.isValid():
        return ""
    wkt = str(alive(crs).toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019))
    if re.match(r'\w+\["Undefined (\w+ )?SRS', wkt):
        return ""
    return _compound_wkt(crs.authid()) or wkt


@lru_cache(maxsize=256)
def _compound_wkt(code: str) -> str:
    """QGIS 3.22 keeps a compound CRS's code, but drops its vertical part."""
    reference = osr.SpatialReference()
    known = re.fullmatch(r"(EPSG|IGNF|ESRI):[\w.]+", code) and quietly(reference.SetFromUserInput, code) == 0
    return str(reference.ExportToWkt(_WKT2)) if known and reference.IsCompound() else ""


def are_equivalent(first: str, second: str) -> bool:
    return bool(_reference(first).IsSame(_reference(second)))


def _reference(text: str) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    if quietly(reference.SetFromUserInput, text) != 0:
        raise CanevasError(tr("PROJ cannot read this CRS. Assign the layer a registered one."))
    return reference


def from_wkt(wkt: str) -> Json:
    return dict(json.loads(_reference(wkt).ExportToPROJJSON()))


def to_wkt(definition: Json) -> str:
    return str(_reference(json.dumps(definition)).ExportToWkt(_WKT2))


def horizontal(definition: Json) -> Json:
    """Without a vertical part or a bound shift to WGS 84."""
    if definition["type"] == "CompoundCRS":
        return horizontal(definition["components"][0])
    return horizontal(definition["source_crs"]) if definition["type"] == "BoundCRS" else definition


def size_of(unit: Json | str) -> float:
    """In metres, or in degrees for an angle."""
    if isinstance(unit, str):
        return 1.0
    if unit["type"] != "AngularUnit":
        return float(unit["conversion_factor"])
    degrees = math.degrees(unit["conversion_factor"])
    return next((usual for usual in (1.0, 0.9) if math.isclose(degrees, usual)), degrees)


def quantity(value: Json | float) -> float:
    return value["value"] * size_of(value.get("unit", "unity")) if isinstance(value, dict) else float(value)


def axis_unit(definition: Json) -> float:
    return size_of(definition["coordinate_system"]["axis"][0].get("unit", "metre"))


def height_unit(definition: Json) -> float:
    """Metres, unless a vertical CRS says otherwise."""
    return axis_unit(horizontal(definition["components"][1])) if definition["type"] == "CompoundCRS" else 1.0


def grid_axes(definition: Json) -> GridAxes:
    """QGIS puts the easting first in a grid that is north then east, and leaves others as they are."""
    first, second = (axis["direction"] for axis in definition["coordinate_system"]["axis"][:2])
    unit, signs = axis_unit(definition), {"west": -1, "south": -1}
    if first == second or (first, second) == ("north", "east"):  # the former are polar
        return GridAxes(unit, unit)
    return GridAxes(unit * signs.get(first, 1), unit * signs.get(second, 1), first in ("north", "south"))


def area_of_use(definition: Json) -> Window | None:
    """The largest, where a zone also serves a whole country."""
    boxes = filter(None, (usage.get("bbox") for usage in definition.get("usages", [definition])))
    sides = ("west_longitude", "south_latitude", "east_longitude", "north_latitude")
    windows = [Window.of_bounds(*(box[side] for side in sides)) for box in boxes]
    return max(windows, key=lambda window: window.width * window.height, default=None)


def root(definition: Json) -> Json:
    """The CRS that it derives from in the end: two steps away for a mine grid."""
    return root(definition["base_crs"]) if "base_crs" in definition else definition


def area_of_base_grid(definition: Json) -> Window | None:
    """For a derived projected CRS: that of the registered grid under it, which its WKT leaves out."""
    base = _reference(json.dumps({**definition["base_crs"], "type": "ProjectedCRS"}))
    for match, confidence in quietly(base.FindMatches) or ():
        if confidence >= _EQUIVALENT:
            return area_of_use(json.loads(match.ExportToPROJJSON()))
    return None


def datum_of(definition: Json) -> Json | None:
    base = root(definition)
    datum = base.get("datum") or base.get("datum_ensemble")
    return datum if datum and "ellipsoid" in datum else None


@dataclass(frozen=True)
class Datum:
    name: str
    ellipsoid: Ellipsoid
    prime_meridian: float  # degrees east of Greenwich

    @classmethod
    def of(cls, datum: Json) -> Datum:
        shape, meridian = (
            datum["ellipsoid"],
            datum.get("prime_meridian", {"name": "Greenwich", "longitude": 0}),
        )
        a = quantity(shape.get("semi_major_axis") or shape["radius"])
        inverse = shape.get("inverse_flattening")
        flattening = 1 / inverse if inverse else 1 - quantity(shape.get("semi_minor_axis", a)) / a
        name = re.sub(r"^D_| ensemble$", "", datum["name"].replace(f" ({meridian['name']})", ""))
        return cls(
            name, Ellipsoid(a, flattening), _as_proj_has_it(meridian["name"], quantity(meridian["longitude"]))
        )

    @property
    def is_unnamed(self) -> bool:
        return self.name.casefold().startswith(("unknown", "unnamed", "not specified", "not_specified"))

    def same_ellipsoid(self, other: Datum) -> bool:
        mine, theirs = self.ellipsoid, other.ellipsoid
        return (
            abs(mine.semi_major_axis - theirs.semi_major_axis)
            + abs(mine.semi_minor_axis - theirs.semi_minor_axis)
            < 1e-3
        )

    def same_as(self, other: Datum | None) -> bool:
        """The prime meridian is only a way to count longitudes."""
        if other is None or not self.same_ellipsoid(other):
            return False
        return _letters(self.name) == _letters(other.name) or (self.is_unnamed and other.is_unnamed)


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


@lru_cache(maxsize=32)
def _as_proj_has_it(name: str, degrees: float) -> float:
    """PROJ computes with its own value for Paris, 0.3 mm from EPSG's. Take it, to agree with QGIS."""
    if not degrees or not name.isalpha():
        return degrees
    steps = f"+inv +proj=longlat +R=1 +pm={name.lower()} +step +proj=unitconvert +xy_in=rad +xy_out=deg"
    found = run_pipeline(
        f"+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step {steps}", [0], [0], [0]
    )[0][0]
    return float(found) if abs(found - degrees) < 1e-8 else degrees
