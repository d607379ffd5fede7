"""Reads and converts the definition of a CRS as PROJJSON, which is PROJ's JSON form of WKT2.

A *bound* CRS carries its own transformation to WGS 84, as `+towgs84` does. A *compound* CRS has a horizontal
and a vertical part.
"""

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
from ..bindings.gdal_calls import call_quietly
from .operations.pipelines import run_pipeline
from .threads import restore_definition

Json = dict[str, Any]
DERIVED_GRID = "DerivedProjectedCRS"  # a grid defined on a projected CRS, as in mines
_EQUIVALENT = 70  # PROJ's confidence, in percent, in a match that differs only by its names
_WKT2 = ["FORMAT=WKT2_2019", "MULTILINE=NO"]


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    """The WKT2 of a QGIS CRS, with its vertical part. Empty for no CRS.

    A GeoPackage cannot store the absence of a CRS and stores an "undefined" one, which counts as none here.
    """
    if not crs or not crs.isValid():
        return ""
    wkt = str(restore_definition(crs).toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019))
    if re.match(r'\w+\["Undefined (\w+ )?SRS', wkt):
        return ""
    return _compound_wkt(crs.authid()) or wkt


@lru_cache(maxsize=256)
def _compound_wkt(code: str) -> str:
    """The WKT2 for the code of a compound CRS, which is all that QGIS 3.22 keeps of it. Else empty."""
    try:
        wkt = _wkt_from_text(code) if re.fullmatch(r"(EPSG|IGNF|ESRI):[\w.]+", code) else ""
    except CanevasError:
        return ""
    return wkt if wkt.startswith("COMPOUNDCRS") else ""


def are_equivalent(first: str, second: str) -> bool:
    """Whether GDAL takes two WKTs for the same CRS."""
    return bool(_spatial_reference(first).IsSame(_spatial_reference(second)))


def _spatial_reference(text: str) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    if call_quietly(reference.SetFromUserInput, text) != 0:
        raise CanevasError(tr("PROJ cannot read this CRS. Assign the layer a registered one."))
    return reference


def from_wkt(wkt: str) -> Json:
    """The PROJJSON for a WKT, or for any other text that GDAL reads as a CRS."""
    return dict(json.loads(_spatial_reference(wkt).ExportToPROJJSON()))


def to_wkt(definition: Json) -> str:
    """The WKT2 of a definition, on one line."""
    return _wkt_from_text(json.dumps(definition))


@lru_cache(maxsize=256)  # PROJ searches its database for each definition that it reads
def _wkt_from_text(text: str) -> str:
    return str(_spatial_reference(text).ExportToWkt(_WKT2))


def without_ids(definition: Json) -> Json:
    """The definition without its own authority codes."""
    return {key: value for key, value in definition.items() if key not in ("id", "ids")}


def unbound(definition: Json) -> Json:
    """The source CRS of a bound CRS, without the shift to WGS 84. Any other CRS is returned as it is."""
    return dict(definition["source_crs"]) if definition["type"] == "BoundCRS" else definition


def horizontal_part(definition: Json) -> Json:
    """The definition without its vertical CRS, but with its shift to WGS 84 if it has one."""
    if definition["type"] == "BoundCRS":
        return {**definition, "source_crs": horizontal_part(definition["source_crs"])}
    return dict(definition["components"][0]) if definition["type"] == "CompoundCRS" else definition


def horizontal_unbound(definition: Json) -> Json:
    """The definition without its vertical CRS and without its shift to WGS 84."""
    return unbound(horizontal_part(definition))


def vertical_part(definition: Json) -> Json | None:
    """The vertical CRS of a compound CRS. None for any other CRS."""
    parts = unbound(definition).get("components", [])
    return next((part for part in parts if unbound(part)["type"].endswith("VerticalCRS")), None)


def axes(definition: Json) -> list[Json]:
    """The axes of its coordinate system, in the order of the definition."""
    return list(unbound(definition).get("coordinate_system", {}).get("axis", []))


def has_third_axis(definition: Json) -> bool:
    """Whether it is a geocentric CRS, or one with an ellipsoidal height."""
    horizontal = horizontal_unbound(definition)
    return len(axes(horizontal)) == 3 and datum_of(horizontal) is not None


def demote_to_2d(wkt: str) -> str:
    """The WKT of a 3D CRS without its axis of ellipsoidal height."""
    reference = _spatial_reference(wkt)
    call_quietly(reference.DemoteTo2D)
    return str(reference.ExportToWkt(_WKT2))


def promote_to_3d(wkt: str) -> str:
    """The WKT of a 2D CRS with an added axis of ellipsoidal height, in metres."""
    reference = _spatial_reference(wkt)
    call_quietly(reference.PromoteTo3D)
    return str(reference.ExportToWkt(_WKT2))


def unit_size(unit: Json | str) -> float:
    """The size of a unit in metres or, for an angle, in degrees. The degree and the grad come out exact."""
    if isinstance(unit, str):
        return 1.0
    if unit["type"] != "AngularUnit":
        return float(unit["conversion_factor"])
    degrees = math.degrees(unit["conversion_factor"])
    return next((usual for usual in (1.0, 0.9) if math.isclose(degrees, usual)), degrees)


def quantity(value: Json | float) -> float:
    """A value with its unit, converted to metres or degrees."""
    return value["value"] * unit_size(value.get("unit", "unity")) if isinstance(value, dict) else float(value)


def axis_unit(definition: Json) -> float:
    """The size of the first axis's unit, in metres or degrees."""
    return unit_size(definition["coordinate_system"]["axis"][0].get("unit", "metre"))


def grid_axes(definition: Json) -> GridAxes:
    """The units, signs and order of the axes of a projected CRS, as QGIS holds its coordinates.

    QGIS puts the easting first if the axes are north then east, and leaves any other order as it is.
    """
    first, second = (axis["direction"] for axis in definition["coordinate_system"]["axis"][:2])
    unit = axis_unit(definition)
    signs = {"west": -1, "south": -1}
    if first == second or (first, second) == ("north", "east"):  # a polar grid has two equal directions
        return GridAxes(unit, unit)
    return GridAxes(unit * signs.get(first, 1), unit * signs.get(second, 1), first in ("north", "south"))


def area_of_use(definition: Json) -> GeographicBounds | None:
    """The area of use; the largest if there are several, as when a zone also serves a whole country."""
    boxes = filter(None, (usage.get("bbox") for usage in definition.get("usages", [definition])))
    sides = ("west_longitude", "south_latitude", "east_longitude", "north_latitude")
    areas = [GeographicBounds.from_registry(*(box[side] for side in sides)) for box in boxes]
    return max(areas, key=lambda area: area.width * area.height, default=None)


def root_crs(definition: Json) -> Json:
    """The geodetic CRS at the end of the chain of base CRSs: two steps away for a derived projected CRS."""
    return root_crs(definition["base_crs"]) if "base_crs" in definition else definition


def area_of_base_grid(definition: Json) -> GeographicBounds | None:
    """The area of use of the registered CRS under a derived projected CRS, whose WKT leaves it out."""
    matches = registered_matches({**definition["base_crs"], "type": "ProjectedCRS"})
    return area_of_use(matches[0]) if matches else None


def registered_matches(definition: Json) -> list[Json]:
    """The registered CRSs that differ from this one by their names at most, the likeliest first."""
    found = call_quietly(_spatial_reference(json.dumps(definition)).FindMatches) or ()
    return [json.loads(match.ExportToPROJJSON()) for match, confidence in found if confidence >= _EQUIVALENT]


def datum_of(definition: Json) -> Json | None:
    """The geodetic datum or datum ensemble of a CRS. None for an engineering CRS."""
    base = root_crs(definition)
    datum = base.get("datum") or base.get("datum_ensemble")
    return datum if datum and "ellipsoid" in datum else None


@dataclass(frozen=True)
class Datum:
    """A geodetic datum. Its name is stripped of ESRI's `D_`, of "ensemble" and of the prime meridian."""

    name: str
    ellipsoid: Ellipsoid
    prime_meridian: float  # degrees east of Greenwich

    @classmethod
    def of(cls, datum: Json) -> Datum:
        """Reads the PROJJSON of a datum or of a datum ensemble."""
        ellipsoid = datum["ellipsoid"]
        meridian = datum.get("prime_meridian", {"name": "Greenwich", "longitude": 0})
        a = quantity(ellipsoid.get("semi_major_axis") or ellipsoid["radius"])
        inverse_flattening = ellipsoid.get("inverse_flattening")
        flattening = (
            1 / inverse_flattening
            if inverse_flattening
            else 1 - quantity(ellipsoid.get("semi_minor_axis", a)) / a
        )
        name = re.sub(r"^D_| ensemble$", "", datum["name"].replace(f" ({meridian['name']})", ""))
        longitude = _proj_prime_meridian(meridian["name"], quantity(meridian["longitude"]))
        return cls(name, Ellipsoid(a, flattening), longitude)

    @property
    def is_unnamed(self) -> bool:
        """Whether its name is a placeholder such as "unknown"."""
        return is_unnamed(self.name)

    def has_same_ellipsoid(self, other: Datum) -> bool:
        """Whether the semi-axes of the two ellipsoids differ by less than 1 mm in all."""
        at_equator = abs(self.ellipsoid.semi_major_axis - other.ellipsoid.semi_major_axis)
        at_pole = abs(self.ellipsoid.semi_minor_axis - other.ellipsoid.semi_minor_axis)
        return at_equator + at_pole < 1e-3

    def is_equivalent(self, other: Datum | None) -> bool:
        """Whether both have the same ellipsoid and the same name, or no name.

        The prime meridian is ignored, since it is only a way to count longitudes.
        """
        if other is None or not self.has_same_ellipsoid(other):
            return False
        return normalised_name(self.name) == normalised_name(other.name) or (
            self.is_unnamed and other.is_unnamed
        )


def is_unnamed(name: str) -> bool:
    """Whether the name of a datum is a placeholder such as "unknown"."""
    return name.casefold().startswith(("unknown", "unnamed", "not specified", "not_specified"))


def normalised_name(name: str) -> str:
    """The letters and digits of a name in lower case, for comparing its spellings.

    A plus sign is kept too, since CH1903+ is another datum than CH1903.
    """
    return re.sub(r"[^\w+]|_", "", name.casefold())


@lru_cache(maxsize=32)
def _proj_prime_meridian(name: str, degrees: float) -> float:
    """The longitude that PROJ computes with for a prime meridian, in degrees.

    Its value for Paris is 0.3 mm from EPSG's. Taking PROJ's keeps the results equal to those of QGIS.
    """
    if not degrees or not name.isalpha():
        return degrees
    steps = f"+inv +proj=longlat +R=1 +pm={name.lower()} +step +proj=unitconvert +xy_in=rad +xy_out=deg"
    pipeline = f"+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step {steps}"
    found = run_pipeline(pipeline, [0], [0], [0])[0][0]
    return float(found) if abs(found - degrees) < 1e-8 else degrees
