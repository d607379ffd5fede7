"""New projected CRSs on the datum of an existing one."""

from __future__ import annotations

import math

from ...core.distortion.design import Designed
from ...core.projections.lambert import LambertConformalConic
from ...core.projections.oblique_mercator import ObliqueMercator
from ...core.window import Window
from .projjson import Json, to_wkt
from .system import System

_EASTING_NORTHING = {
    "subtype": "Cartesian",
    "axis": [
        {"name": "Easting", "abbreviation": "E", "direction": "east", "unit": "metre"},
        {"name": "Northing", "abbreviation": "N", "direction": "north", "unit": "metre"},
    ],
}


def projected_wkt(on: System, projection: Designed, name: str, area: Window | None = None) -> str:
    base = on.base
    meridian = projection.central_meridian - (base.datum.prime_meridian if base.datum else 0)
    geographic = base.definition
    if base.datum and base.datum.is_unnamed:
        # QGIS would take a datum called "unknown" for any country's on the same ellipsoid.
        geographic = {
            **geographic,
            "name": "Unnamed",
            "datum": {**geographic["datum"], "name": "Unnamed datum"},
        }
    definition = {
        "type": "ProjectedCRS",
        "name": f"{geographic['name']} / {name}",
        "base_crs": geographic,
        "conversion": {"name": name, **_conversion(projection, meridian)},
        "coordinate_system": _EASTING_NORTHING,
    }
    if area:
        west, east = math.floor(area.west * 1000) / 1000, math.ceil(area.east * 1000) / 1000
        definition["scope"] = "Engineering survey, cadastre."
        definition["bbox"] = {
            "west_longitude": west,
            "south_latitude": math.floor(area.south * 1000) / 1000,
            "east_longitude": east - 360 * (east > 180),
            "north_latitude": math.ceil(area.north * 1000) / 1000,
        }
    return to_wkt(on.bound_alike(definition))


def _conversion(projection: Designed, meridian: float) -> Json:
    """With EPSG's names and codes."""
    if isinstance(projection, ObliqueMercator):
        method = "Hotine Oblique Mercator (variant B)", 9815
        parameters = [
            ("Latitude of projection centre", 8811, projection.origin_latitude, "degree"),
            ("Longitude of projection centre", 8812, meridian, "degree"),
            ("Azimuth of initial line", 8813, projection.azimuth, "degree"),
            ("Angle from Rectified to Skew Grid", 8814, projection.azimuth, "degree"),
            ("Scale factor on initial line", 8815, projection.scale, "unity"),
            ("Easting at projection centre", 8816, projection.false_easting, "metre"),
            ("Northing at projection centre", 8817, projection.false_northing, "metre"),
        ]
    else:
        conic = isinstance(projection, LambertConformalConic)
        method = ("Lambert Conic Conformal (1SP)", 9801) if conic else ("Transverse Mercator", 9807)
        parameters = [
            ("Latitude of natural origin", 8801, projection.origin_latitude, "degree"),
            ("Longitude of natural origin", 8802, meridian, "degree"),
            ("Scale factor at natural origin", 8805, projection.scale, "unity"),
            ("False easting", 8806, projection.false_easting, "metre"),
            ("False northing", 8807, projection.false_northing, "metre"),
        ]
    return {
        "method": _registered(*method),
        "parameters": [
            {**_registered(name, code), "value": value, "unit": unit}
            for name, code, value, unit in parameters
        ],
    }


def _registered(name: str, code: int) -> Json:
    return {"name": name, "id": {"authority": "EPSG", "code": code}}
