"""A CRS for points that keep their plan and take another kind of height."""

from __future__ import annotations

from . import projjson
from .system import System


def with_heights_of(plan: System, other: System) -> System:
    """It says of Z what `other` does, and so nothing if that is a 2D CRS."""
    flat = plan.without_heights
    if other.without_heights.is_same(flat):
        return other
    vertical = projjson.vertical_part(projjson.from_wkt(other.wkt)) if other.wkt else None
    if vertical is None:
        return flat.ellipsoidal if other.vertical else flat
    name = f"{flat.definition['name']} + {projjson.unbound(vertical)['name']}"
    components = [projjson.from_wkt(flat.wkt), vertical]
    return System.from_wkt(projjson.to_wkt({"type": "CompoundCRS", "name": name, "components": components}))
