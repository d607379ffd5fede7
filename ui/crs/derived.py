"""New projected CRSs on the datum of an existing one."""

from __future__ import annotations

import math

from ...core.bounds import GeographicBounds
from ...core.distortion.design import Designed
from ...core.projections.lambert import LambertConformalConic
from ...core.projections.oblique_mercator import ObliqueMercator
from ...core.transformations.site import SiteCalibration
from ...core.units import FOOT, US_SURVEY_FOOT
from .crs import Crs
from .projjson import Json, to_wkt

_UNIT_NAMES = {1.0: "metre", FOOT: "foot", US_SURVEY_FOOT: "US survey foot"}  # EPSG's
_AROUND_SITE = 0.1  # degrees


def projected_wkt(on: Crs, projection: Designed, name: str, area: GeographicBounds | None = None) -> str:
    """In metres, and named after its datum as registered CRSs are."""
    return _wkt(on, projection, f"{flat_base(on)['name']} / {name}", name, area, 1.0)


def site_wkt(on: Crs, site: SiteCalibration) -> str:
    """In the site's unit, and under the site's name."""
    longitude, latitude = site.ground.longitude, site.ground.latitude
    area = GeographicBounds(longitude, latitude, longitude, latitude).grown(_AROUND_SITE)
    return _wkt(on, site.projection, site.name, site.name, area, site.unit)


def flat_base(system: Crs) -> Json:
    """The geographic CRS on its datum, without an axis of heights."""
    base = dict(system.base.definition)
    axes = base["coordinate_system"]["axis"]
    if len(axes) > 2:
        base["coordinate_system"] = {"subtype": "ellipsoidal", "axis": axes[:2]}
        base.pop("id", None)
    if system.datum and system.datum.is_unnamed:
        # QGIS would take a datum called "unknown" for any country's on the same ellipsoid.
        base.update(name="Unnamed", datum={**base["datum"], "name": "Unnamed datum"})
    return base


def _wkt(
    on: Crs, projection: Designed, name: str, zone: str, area: GeographicBounds | None, unit: float
) -> str:
    meridian = projection.central_meridian - (on.datum.prime_meridian if on.datum else 0)
    axes = [
        {"name": "Easting", "abbreviation": "E", "direction": "east", "unit": _length_unit(unit)},
        {"name": "Northing", "abbreviation": "N", "direction": "north", "unit": _length_unit(unit)},
    ]
    definition: Json = {
        "type": "ProjectedCRS",
        "name": name,
        "base_crs": flat_base(on),
        "conversion": {"name": zone, **_transformer(projection, meridian, unit)},
        "coordinate_system": {"subtype": "Cartesian", "axis": axes},
    }
    if area:
        definition.update(scope="Engineering survey, cadastre.", bbox=_bounds(area))
    return to_wkt(on.bound_alike(definition))


def _length_unit(metres: float) -> Json:
    return {"type": "LinearUnit", "name": _UNIT_NAMES.get(metres, "unit"), "conversion_factor": metres}


def _bounds(area: GeographicBounds) -> Json:
    """Rounded outwards. Across 180°, east is less than west."""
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


def _transformer(projection: Designed, meridian: float, unit: float) -> Json:
    """With EPSG's names and codes."""
    easting, northing = projection.false_easting / unit, projection.false_northing / unit
    length = _length_unit(unit)
    parameters: list[tuple[str, int, float, Json | str]]
    if isinstance(projection, ObliqueMercator):
        method = "Hotine Oblique Mercator (variant B)", 9815
        parameters = [
            ("Latitude of projection centre", 8811, projection.origin_latitude, "degree"),
            ("Longitude of projection centre", 8812, meridian, "degree"),
            ("Azimuth of initial line", 8813, projection.azimuth, "degree"),
            ("Angle from Rectified to Skew Grid", 8814, projection.gamma, "degree"),
            ("Scale factor on initial line", 8815, projection.scale, "unity"),
            ("Easting at projection centre", 8816, easting, length),
            ("Northing at projection centre", 8817, northing, length),
        ]
    else:
        conic = isinstance(projection, LambertConformalConic)
        method = ("Lambert Conic Conformal (1SP)", 9801) if conic else ("Transverse Mercator", 9807)
        parameters = [
            ("Latitude of natural origin", 8801, projection.origin_latitude, "degree"),
            ("Longitude of natural origin", 8802, meridian, "degree"),
            ("Scale factor at natural origin", 8805, projection.scale, "unity"),
            ("False easting", 8806, easting, length),
            ("False northing", 8807, northing, length),
        ]
    return {
        "method": _registered(*method),
        "parameters": [
            {**_registered(name, code), "value": value, "unit": own_unit}
            for name, code, value, own_unit in parameters
        ],
    }


def _registered(name: str, code: int) -> Json:
    return {"name": name, "id": {"authority": "EPSG", "code": code}}
