"""A CRS for points that keep their plan and take another kind of height."""

from __future__ import annotations

from .. import projjson
from ..crs import Crs
from ..height_kind import HeightReference
from ..projjson import Json


def with_heights_of(plan: Crs, other: Crs) -> Crs:
    """It says of Z what `other` does, and so nothing if that is a 2D CRS."""
    flat = plan.without_heights
    if other.without_heights.is_same(flat):
        return other
    vertical = projjson.vertical_part(projjson.from_wkt(other.wkt)) if other.wkt else None
    if vertical is None:
        return flat.ellipsoidal if other.vertical else flat
    return Crs.from_wkt(projjson.to_wkt(_compound(projjson.from_wkt(flat.wkt), vertical)))


def geographic_wkt_with(system: Crs, vertical: HeightReference) -> str:
    plan = system.bound_alike(system.base.without_heights.definition)
    if vertical.definition is None:
        return projjson.in_three_dimensions(projjson.to_wkt(plan))
    return projjson.to_wkt({**_compound(plan, vertical.definition), "name": vertical.name})


def wkt_with_vertical_code(system: Crs) -> str:
    """A GeoTIFF keeps a vertical datum only by its code, which a compound CRS gives up in QGIS 3.22."""
    definition = projjson.from_wkt(system.wkt)
    if definition["type"] != "CompoundCRS" or not system.has_vertical_datum:
        return system.wkt
    plan, vertical = definition["components"][:2]
    if "id" in vertical or vertical["type"] != "VerticalCRS":
        return system.wkt
    name = vertical["name"].partition(" (compound)")[0]  # as it was before `crs_from_wkt`
    registered = next(iter(projjson.registered_matches({**vertical, "name": name})), None)
    return projjson.to_wkt(_compound(plan, registered)) if registered else system.wkt


def _compound(plan: Json, vertical: Json) -> Json:
    name = " + ".join(projjson.unbound(part)["name"] for part in (plan, vertical))
    return {"type": "CompoundCRS", "name": name, "components": [plan, vertical]}
