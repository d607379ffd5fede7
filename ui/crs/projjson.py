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

from ...core.bounds import GeographicBounds
from ...core.ellipsoid import Ellipsoid
from ...core.errors import CanevasError
from ...core.frames import GridAxes
from ...core.messages import tr
from ..bindings.gdal_calls import quietly
from .operations.pipelines import run_pipeline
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
    if not re.fullmatch(r"(EPSG|IGNF|ESRI):[\w.]+", code) or quietly(reference.SetFromUserInput, code) != 0:
        return ""
    return str(reference.ExportToWkt(_WKT2)) if reference.IsCompound() else ""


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
    return _wkt_from_text(json.dumps(definition))


@lru_cache(maxsize=256)  # PROJ searches its database for each definition that it reads
def _wkt_from_text(projjson: str) -> str:
    return str(_reference(projjson).ExportToWkt(_WKT2))


def without_ids(definition: Json) -> Json:
    return {key: value for key, value in definition.items() if key not in ("id", "ids")}


def unbound(definition: Json) -> Json:
    """Without its own shift to WGS 84."""
    return dict(definition["source_crs"]) if definition["type"] == "BoundCRS" else definition


def plan_part(definition: Json) -> Json:
    """Without a vertical CRS, but with its shift to WGS 84 if it has one."""
    if definition["type"] == "BoundCRS":
        return {**definition, "source_crs": plan_part(definition["source_crs"])}
    return dict(definition["components"][0]) if definition["type"] == "CompoundCRS" else definition


def horizontal(definition: Json) -> Json:
    """Without a vertical CRS or a shift to WGS 84."""
    return unbound(plan_part(definition))


def vertical_part(definition: Json) -> Json | None:
    parts = unbound(definition).get("components", [])
    return next((part for part in parts if unbound(part)["type"].endswith("VerticalCRS")), None)


def axes(definition: Json) -> list[Json]:
    return list(unbound(definition).get("coordinate_system", {}).get("axis", []))


def has_third_axis(definition: Json) -> bool:
    """Whether it is a geocentric CRS, or one with an ellipsoidal height."""
    plan = horizontal(definition)
    return len(axes(plan)) == 3 and datum_of(plan) is not None


def in_two_dimensions(wkt: str) -> str:
    reference = _reference(wkt)
    quietly(reference.DemoteTo2D)
    return str(reference.ExportToWkt(_WKT2))


def in_three_dimensions(wkt: str) -> str:
    """A 2D CRS, with an ellipsoidal height in metres."""
    reference = _reference(wkt)
    quietly(reference.PromoteTo3D)
    return str(reference.ExportToWkt(_WKT2))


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


def grid_axes(definition: Json) -> GridAxes:
    """QGIS puts the easting first in a grid that is north then east, and leaves others as they are."""
    first, second = (axis["direction"] for axis in definition["coordinate_system"]["axis"][:2])
    unit = axis_unit(definition)
    signs = {"west": -1, "south": -1}
    if first == second or (first, second) == ("north", "east"):  # the former are polar
        return GridAxes(unit, unit)
    return GridAxes(unit * signs.get(first, 1), unit * signs.get(second, 1), first in ("north", "south"))


def area_of_use(definition: Json) -> GeographicBounds | None:
    """The largest, where a zone also serves a whole country."""
    boxes = filter(None, (usage.get("bbox") for usage in definition.get("usages", [definition])))
    sides = ("west_longitude", "south_latitude", "east_longitude", "north_latitude")
    windows = [GeographicBounds.of_bounds(*(box[side] for side in sides)) for box in boxes]
    return max(windows, key=lambda window: window.width * window.height, default=None)


def root(definition: Json) -> Json:
    """The CRS that it derives from in the end: two steps away for a mine grid."""
    return root(definition["base_crs"]) if "base_crs" in definition else definition


def area_of_base_grid(definition: Json) -> GeographicBounds | None:
    """For a derived projected CRS: that of the registered grid under it, which its WKT leaves out."""
    matches = registered_matches({**definition["base_crs"], "type": "ProjectedCRS"})
    return area_of_use(matches[0]) if matches else None


def registered_matches(definition: Json) -> list[Json]:
    """The registry's CRSs that differ from it by their names at most, the likeliest first."""
    found = quietly(_reference(json.dumps(definition)).FindMatches) or ()
    return [json.loads(match.ExportToPROJJSON()) for match, confidence in found if confidence >= _EQUIVALENT]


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
        shape = datum["ellipsoid"]
        meridian = datum.get("prime_meridian", {"name": "Greenwich", "longitude": 0})
        a = quantity(shape.get("semi_major_axis") or shape["radius"])
        inverse = shape.get("inverse_flattening")
        flattening = 1 / inverse if inverse else 1 - quantity(shape.get("semi_minor_axis", a)) / a
        name = re.sub(r"^D_| ensemble$", "", datum["name"].replace(f" ({meridian['name']})", ""))
        longitude = _as_proj_has_it(meridian["name"], quantity(meridian["longitude"]))
        return cls(name, Ellipsoid(a, flattening), longitude)

    @property
    def is_unnamed(self) -> bool:
        return is_unnamed(self.name)

    def same_ellipsoid(self, other: Datum) -> bool:
        mine, theirs = self.ellipsoid, other.ellipsoid
        at_equator = abs(mine.semi_major_axis - theirs.semi_major_axis)
        at_pole = abs(mine.semi_minor_axis - theirs.semi_minor_axis)
        return at_equator + at_pole < 1e-3

    def same_as(self, other: Datum | None) -> bool:
        """The prime meridian is only a way to count longitudes."""
        if other is None or not self.same_ellipsoid(other):
            return False
        return letters(self.name) == letters(other.name) or (self.is_unnamed and other.is_unnamed)


def is_unnamed(name: str) -> bool:
    return name.casefold().startswith(("unknown", "unnamed", "not specified", "not_specified"))


def letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


@lru_cache(maxsize=32)
def _as_proj_has_it(name: str, degrees: float) -> float:
    """PROJ computes with its own value for Paris, 0.3 mm from EPSG's. Take it, to agree with QGIS."""
    if not degrees or not name.isalpha():
        return degrees
    steps = f"+inv +proj=longlat +R=1 +pm={name.lower()} +step +proj=unitconvert +xy_in=rad +xy_out=deg"
    pipeline = f"+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step {steps}"
    found = run_pipeline(pipeline, [0], [0], [0])[0][0]
    return float(found) if abs(found - degrees) < 1e-8 else degrees
