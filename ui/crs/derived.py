"""The WKT of a new projected CRS, on the datum of an existing CRS."""

from __future__ import annotations

import math

from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.projections.projection import Projection
from ...core.transformations.site import SiteCalibration
from ...core.units import FOOT, US_SURVEY_FOOT
from .crs import Crs
from .projjson import Json, to_wkt

_UNIT_NAMES = {1.0: "metre", FOOT: "foot", US_SURVEY_FOOT: "US survey foot"}  # EPSG's
_SITE_MARGIN = 0.1  # degrees, about 11 km: how far a site's area of use extends from its centre


def projected_wkt(crs: Crs, projection: Projection, name: str, area: GeographicBounds | None = None) -> str:
    """The WKT of a CRS in metres that applies `projection` to the datum of `crs`.

    Like a registered CRS, it is named "datum / `name`". `area` is its area of use.
    """
    conversion = _conversion(crs, projection, name, unit=1.0)
    return _wkt(crs, conversion, f"{geographic_2d_base(crs)['name']} / {name}", area, unit=1.0)


def site_wkt(crs: Crs, site: SiteCalibration) -> str:
    """The WKT of a calibrated site's CRS on the datum of `crs`, with the site's name and unit."""
    longitude, latitude = site.ground.longitude, site.ground.latitude
    area = GeographicBounds(longitude, latitude, longitude, latitude).with_margin(_SITE_MARGIN)
    return _wkt(crs, _conversion(crs, site.projection, site.name, site.unit), site.name, area, site.unit)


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


def _wkt(crs: Crs, conversion: Json, name: str, area: GeographicBounds | None, unit: float) -> str:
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
    return to_wkt(crs.bind_to_same_shift(definition))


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


def _epsg_object(name: str, code: int) -> Json:
    return {"name": name, "id": {"authority": "EPSG", "code": code}}
