"""What the Z of a CRS is: an ellipsoidal or a gravity-related height, with its unit and its direction."""

from __future__ import annotations

import json
from dataclasses import dataclass, replace

from ....core.messages import tr
from .. import projjson
from ..projjson import Json


@dataclass(frozen=True, eq=False)
class HeightReference:
    """A kind of height: gravity-related, in the vertical CRS `definition`, or ellipsoidal if that is None."""

    definition: Json | None = None
    scale: float = 1.0  # metres upwards per unit of Z: negative for a depth

    @classmethod
    def of(cls, crs: Json) -> HeightReference | None:
        """The kind of height of a CRS. None for a 2D CRS, and for a vertical CRS that gives only a unit."""
        part = projjson.vertical_part(crs)
        if part is None:
            return cls(None, z_scale(crs)) if projjson.has_third_axis(crs) else None
        if part["type"] != "BoundCRS" and projjson.is_unnamed(_datum_name(part)):
            return None
        return cls(_with_grid_required(part), z_scale(crs))

    @property
    def is_gravity_related(self) -> bool:
        """Whether heights count from a vertical datum, as levelled ones do, and not from the ellipsoid."""
        return self.definition is not None

    @property
    def name(self) -> str:
        """The name to show to the user."""
        if self.definition is None:
            return tr("ellipsoidal height")
        return self.grid or str(projjson.unbound(self.definition)["name"])

    @property
    def datum(self) -> str:
        """The name of the vertical datum. Empty for ellipsoidal heights."""
        return _datum_name(self.definition) if self.definition else ""

    @property
    def grid(self) -> str:
        """The geoid grid that the CRS itself names, as `+geoidgrids` does. Empty if there is none."""
        return _grid_of(self.definition) if self.definition else ""

    @property
    def in_metres(self) -> HeightReference:
        """The same heights, counted upwards in metres."""
        return replace(self, scale=1.0)

    @property
    def scale_in_proj(self) -> float:
        """Metres upwards per unit of the heights that PROJ takes and returns for this reference."""
        return _axis_scale(projjson.axes(self.definition)[0]) if self.definition else 1.0

    def has_same_surface(self, other: HeightReference) -> bool:
        """Whether both count from one reference surface, whatever their units and directions."""
        if self.definition is None or other.definition is None:
            return self.definition is other.definition
        if projjson.is_unnamed(self.datum) or projjson.is_unnamed(other.datum):
            return self.grid == other.grid
        return projjson.normalised_name(self.datum) == projjson.normalised_name(other.datum)


ELLIPSOIDAL = HeightReference()


def z_scale(crs: Json) -> float:
    """Metres upwards per unit of Z; 1 where the CRS does not say, or where Z is not a height."""
    part = projjson.vertical_part(crs)
    axis = projjson.axes(part or projjson.horizontal_unbound(crs))[-1:]
    return _axis_scale(axis[0]) if axis and axis[0]["direction"] in ("up", "down") else 1.0


def _axis_scale(axis: Json) -> float:
    size = projjson.unit_size(axis.get("unit", "metre"))
    return -size if axis["direction"] == "down" else size


def _datum_name(vertical: Json) -> str:
    crs = projjson.root_crs(projjson.unbound(vertical))
    return str((crs.get("datum") or crs["datum_ensemble"])["name"]).removesuffix(" ensemble")


def _grid_of(vertical: Json) -> str:
    """The geoid's file, where the CRS names one itself, as `+geoidgrids` does."""
    parameters = vertical.get("transformation", {}).get("parameters", [])
    return next((each["value"] for each in parameters if isinstance(each["value"], str)), "")


def _with_grid_required(vertical: Json) -> Json:
    """The vertical CRS with at least one of its geoid grids made mandatory.

    PROJ takes the geoid height for zero where all the grids are optional (`@name`) and none is installed.
    """
    grid_list = _grid_of(vertical)
    names = [name for name in grid_list.split(",") if name.lstrip("@") != "null"]
    if not grid_list or not names:
        return vertical
    if all(name.startswith("@") for name in names):
        names[-1] = names[-1].lstrip("@")
    return dict(json.loads(json.dumps(vertical).replace(json.dumps(grid_list), json.dumps(",".join(names)))))
