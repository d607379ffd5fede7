"""The WKT of a new projected CRS, on the datum of an existing CRS."""

from __future__ import annotations

import math

import numpy as np

from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.projections.derived import DerivedProjection
from ...core.projections.polynomial import PolynomialProjection
from ...core.projections.projection import Projection
from ...core.transformations.site import BaseGrid, SiteCalibration
from ...core.units import FOOT, US_SURVEY_FOOT
from .crs import Crs
from .polynomial import polynomial_conversion
from .projjson import DERIVED_GRID, Datum, Json, datum_of, from_wkt, quantity, to_wkt, unbound, without_ids

_UNIT_NAMES = {1.0: "metre", FOOT: "foot", US_SURVEY_FOOT: "US survey foot"}  # EPSG's
_SITE_MARGIN = 0.1  # degrees, about 11 km: how far a site's area of use extends from its centre
_SAME_POSITION = 0.001  # metres
# The EPSG methods whose axes point south and west, and their twins with axes east and north.
_NORTH_ORIENTATED = {
    9808: ("Transverse Mercator", 9807),
    9819: ("Krovak (North Orientated)", 1041),
    1042: ("Krovak Modified (North Orientated)", 1043),
}


def projected_wkt(crs: Crs, projection: Projection, name: str, area: GeographicBounds | None = None) -> str:
    """The WKT of a CRS in metres that applies `projection` to the datum of `crs`.

    Like a registered CRS, it is named "datum / `name`". `area` is its area of use.
    """
    full_name = f"{geographic_2d_base(crs)['name']} / {name}"
    if isinstance(projection, PolynomialProjection):
        return _polynomial_wkt(crs, projection, full_name, area)
    return _wkt(crs, _conversion(crs, projection, name, unit=1.0), full_name, area, unit=1.0)


def site_wkt(crs: Crs, site: SiteCalibration) -> str:
    """The WKT of a calibrated site's CRS on the datum of `crs`, with the site's name and unit."""
    longitude, latitude = site.ground.longitude, site.ground.latitude
    area = GeographicBounds(longitude, latitude, longitude, latitude).with_margin(_SITE_MARGIN)
    if site.ground.base and isinstance(site.projection, DerivedProjection):
        derived = _projected(crs, _affine_conversion(site.projection, site.unit), site.name, area, site.unit)
        derived.update(type=DERIVED_GRID, base_crs=unbound(from_wkt(site.ground.base.wkt)))
        wkt = to_wkt(crs.bind_to_same_shift(derived))
        _check_derived(wkt, site, site.ground.base)
        return wkt
    return _wkt(crs, _conversion(crs, site.projection, site.name, site.unit), site.name, area, site.unit)


def conversion_on_datum(crs: Crs, projected: Json) -> Json:
    """The PROJJSON conversion of the `projected` CRS, rewritten for the datum of `crs`.

    Its lengths are in metres and its axes are east and north. WKT leaves out the axes of the base of a
    derived CRS, and the versions of PROJ agree on what they are only in that case.
    """
    conversion = without_ids(projected["conversion"])
    own_meridian = Datum.of(datum_of(projected) or {}).prime_meridian
    meridian_change = own_meridian - (crs.datum.prime_meridian if crs.datum else 0)

    def rewritten(parameter: Json) -> Json:
        unit = parameter.get("unit")
        if isinstance(unit, dict) and unit["type"] == "LinearUnit":
            return {**parameter, "value": quantity(parameter), "unit": "metre"}
        if meridian_change and parameter["name"].startswith("Longitude"):
            return {**parameter, "value": quantity(parameter) + meridian_change, "unit": "degree"}
        return parameter

    conversion["parameters"] = [rewritten(parameter) for parameter in conversion.get("parameters", [])]
    if twin := _NORTH_ORIENTATED.get(conversion["method"].get("id", {}).get("code")):
        conversion["method"] = _epsg_object(*twin)
    return conversion


def converted_wkt(crs: Crs, conversion: Json) -> str:
    """The WKT of a CRS in metres that applies a PROJJSON `conversion` to the datum of `crs`."""
    # Under a registered name, recent versions of PROJ would give a base the registered axes and unit.
    name = f"{geographic_2d_base(crs)['name']} / {conversion['name']}, easting and northing in metres"
    return to_wkt(_projected(crs, conversion, name, None, unit=1.0))


def read_projection(wkt: str) -> Projection:
    """The projection of the projected CRS that a WKT defines."""
    return Crs.from_wkt(wkt).projected_frame().projection


def geographic_2d_base(crs: Crs) -> Json:
    """The PROJJSON of the two-dimensional geographic CRS on the datum of `crs`."""
    base = dict(crs.base.definition)
    axes = base["coordinate_system"]["axis"]
    if len(axes) > 2:
        base["coordinate_system"] = {"subtype": "ellipsoidal", "axis": axes[:2]}
        base.pop("id", None)
    if crs.datum and crs.datum.is_unnamed:
        # QGIS would take a datum called "unknown" for any country's on the same ellipsoid.
        base.update(name="Unnamed", datum={**base["datum"], "name": "Unnamed datum"})
    return base


def _polynomial_wkt(
    crs: Crs, projection: PolynomialProjection, name: str, area: GeographicBounds | None
) -> str:
    """The WKT of a derived projected CRS. It raises unless PROJ reads that CRS as it is meant."""
    base = from_wkt(converted_wkt(crs, _conversion(crs, projection.base, "Base of the polynomial", unit=1.0)))
    derived = _projected(crs, polynomial_conversion(projection), name, area, unit=1.0)
    derived.update(type=DERIVED_GRID, base_crs=base)
    wkt = to_wkt(crs.bind_to_same_shift(derived))
    if not Crs.from_wkt(wkt).is_closed_form:  # which it is only if PROJ agrees with the formulas
        raise CanevasError(
            tr(
                "This version of PROJ cannot use a conformal polynomial as a CRS. Choose another family, or "
                "install a QGIS that has PROJ 9.1 or later."
            )
        )
    return wkt


def _check_derived(wkt: str, site: SiteCalibration, base: BaseGrid) -> None:
    """Raise unless PROJ reads the derived CRS as it is meant, at three points 1 km apart."""
    x, y = site.x + np.array([0.0, 1000, 0]), site.y + np.array([0.0, 0, 1000])
    found = np.array(read_projection(wkt).forward(*site.projection.inverse(x, y)))
    if not np.abs(found - (x, y)).max() < _SAME_POSITION:
        raise CanevasError(
            tr(
                "This version of PROJ misreads a CRS that is derived from {crs}. Calibrate the site with "
                "another base CRS, or with none.",
                crs=base.name,
            )
        )


def _wkt(crs: Crs, conversion: Json, name: str, area: GeographicBounds | None, unit: float) -> str:
    return to_wkt(crs.bind_to_same_shift(_projected(crs, conversion, name, area, unit)))


def _projected(crs: Crs, conversion: Json, name: str, area: GeographicBounds | None, unit: float) -> Json:
    axes = [
        {"name": "Easting", "abbreviation": "E", "direction": "east", "unit": _length_unit(unit)},
        {"name": "Northing", "abbreviation": "N", "direction": "north", "unit": _length_unit(unit)},
    ]
    definition: Json = {
        "type": "ProjectedCRS",
        "name": name,
        "base_crs": geographic_2d_base(crs),
        "conversion": conversion,
        "coordinate_system": {"subtype": "Cartesian", "axis": axes},
    }
    if area:
        definition.update(scope="Engineering survey, cadastre.", bbox=_bbox(area))
    return definition


def _length_unit(metres: float) -> Json:
    return {"type": "LinearUnit", "name": _UNIT_NAMES.get(metres, "unit"), "conversion_factor": metres}


def _bbox(area: GeographicBounds) -> Json:
    """The PROJJSON of an area of use, rounded outwards. Across 180°, east is less than west."""
    west, south = (math.floor(value * 1000) / 1000 for value in (area.west, area.south))
    east, north = (math.ceil(value * 1000) / 1000 for value in (area.east, area.north))
    if east - west >= 360:
        west, east = -180, 180
    return {
        "west_longitude": west + 360 if west < -180 else west,
        "south_latitude": south,
        "east_longitude": east - 360 if east > 180 else east,
        "north_latitude": north,
    }


def _conversion(crs: Crs, projection: Projection, name: str, unit: float) -> Json:
    """The PROJJSON conversion, with longitudes from the prime meridian of `crs` and lengths in `unit`."""
    prime_meridian = crs.datum.prime_meridian if crs.datum else 0
    conversion = projection.conversion()
    if conversion is None:
        raise CanevasError(
            tr(
                "The projection “{name}” has no EPSG method that Canevas can write, so no CRS can be made "
                "from it. Choose a Lambert, transverse Mercator or oblique Mercator projection.",
                name=name,
            )
        )
    parameters = []
    for key, parameter in conversion.method.parameters.items():
        value = conversion.values[key]
        measure = {
            "angle": {"value": value, "unit": "degree"},
            "longitude": {"value": value - prime_meridian, "unit": "degree"},
            "scale": {"value": value, "unit": "unity"},
            "length": {"value": value / unit, "unit": _length_unit(unit)},
        }[parameter.quantity]
        parameters.append({**_epsg_object(parameter.name, parameter.code), **measure})
    method = _epsg_object(conversion.method.name, conversion.method.code)
    return {"name": name, "method": method, "parameters": parameters}


def _affine_conversion(projection: DerivedProjection, unit: float) -> Json:
    """The PROJJSON of EPSG's method 9624, from the base in metres to a grid in `unit`.

    x = A0 + A1·easting + A2·northing        y = B0 + B1·easting + B2·northing
    """
    factor, offset = projection.factor / unit, projection.offset / unit
    length, ratio = _length_unit(unit), {"type": "ScaleUnit", "name": "coefficient", "conversion_factor": 1}
    values = [
        ("A0", 8623, offset.real, length),
        ("A1", 8624, factor.real, ratio),
        ("A2", 8625, -factor.imag, ratio),
        ("B0", 8639, offset.imag, length),
        ("B1", 8640, factor.imag, ratio),
        ("B2", 8641, factor.real, ratio),
    ]
    return {
        "name": "Site calibration",
        "method": _epsg_object("Affine parametric transformation", 9624),
        "parameters": [
            {**_epsg_object(name, code), "value": value, "unit": measure}
            for name, code, value, measure in values
        ],
    }


def _epsg_object(name: str, code: int) -> Json:
    return {"name": name, "id": {"authority": "EPSG", "code": code}}
