"""Builds a CRS from a horizontal part and a kind of height."""

from __future__ import annotations

from .. import projjson
from ..crs import Crs
from ..projjson import Json
from .height_reference import HeightReference


def with_heights_of(crs: Crs, other: Crs) -> Crs:
    """The horizontal part of `crs` with the kind of height of `other`. It is 2D if `other` is."""
    horizontal = crs.horizontal
    if other.horizontal.is_equivalent(horizontal):
        return other
    vertical = projjson.vertical_part(projjson.from_wkt(other.wkt)) if other.wkt else None
    if vertical is None:
        return horizontal.promoted_to_3d if other.vertical else horizontal
    return Crs.from_wkt(projjson.to_wkt(_compound(projjson.from_wkt(horizontal.wkt), vertical)))


def geographic_wkt_with(crs: Crs, vertical: HeightReference) -> str:
    """The WKT of the geographic CRS on the datum of `crs`, with this kind of height."""
    horizontal = crs.bind_to_same_shift(crs.base.horizontal.definition)
    if vertical.definition is None:
        return projjson.promote_to_3d(projjson.to_wkt(horizontal))
    return projjson.to_wkt({**_compound(horizontal, vertical.definition), "name": vertical.name})


def wkt_with_vertical_code(crs: Crs) -> str:
    """The WKT of `crs`, with the authority code of its vertical CRS restored.

    A GeoTIFF stores a vertical datum only by its code, which `crs_from_wkt` removes in QGIS 3.22.
    """
    definition = projjson.from_wkt(crs.wkt)
    if definition["type"] != "CompoundCRS" or not crs.has_vertical_datum:
        return crs.wkt
    horizontal, vertical = definition["components"][:2]
    if "id" in vertical or vertical["type"] != "VerticalCRS":
        return crs.wkt
    name = vertical["name"].partition(" (compound)")[0]  # as it was before `crs_from_wkt`
    registered = next(iter(projjson.registered_matches({**vertical, "name": name})), None)
    return projjson.to_wkt(_compound(horizontal, registered)) if registered else crs.wkt


def _compound(horizontal: Json, vertical: Json) -> Json:
    name = " + ".join(projjson.unbound(part)["name"] for part in (horizontal, vertical))
    return {"type": "CompoundCRS", "name": name, "components": [horizontal, vertical]}
