"""The base CRS of a site: the one that the user chose, and those that could be suggested.

A base lends its projection, which is applied on the target's datum. No datum transformation is then needed,
since on a site two datums differ by a similarity, and the fit absorbs it.
"""

from __future__ import annotations

import json
from functools import lru_cache
from typing import cast

import numpy as np

from ....core.errors import CanevasError
from ....core.fitting.site.base_choice import Candidate
from ....core.frames import GeographicFrame
from ....core.messages import tr
from ....core.projections.projection import Projection
from ....core.transformations.site import BaseGrid
from ...crs import projjson
from ...crs.crs import Crs
from ...crs.derived import conversion_on_datum, converted_wkt, geographic_2d_base, read_projection
from ...crs.operations.pipelines import GdalTransform
from ...crs.projections import closed_form_of
from ...crs.registry import find_projected_crss
from ...listener import Listener

# How much a projection's Jacobian may change with the datum. PROJ has a few, such as Krovak's, that hold on
# one ellipsoid only.
_SAME_JACOBIAN = 2e-5
_NEAR_DATUM = 5.0  # metres: a shift that changes the grid convergence by 0.2″ at 45° of latitude
_WIDEST_ZONE = 45.0  # degrees of longitude: a CRS for more is made for atlases, and not for surveys


def base_grid(base: Crs, target: Crs, longitude: float, latitude: float, listener: Listener) -> BaseGrid:
    """The projection of `base` on the datum of `target`, for a site at this place (degrees)."""
    if base.definition["type"] != "ProjectedCRS":
        raise CanevasError(
            tr(
                "`base_crs` must be an ordinary projected CRS, such as a UTM or Lambert zone, and is {crs}. "
                "Choose one, or leave it empty.",
                crs=base.name,
            )
        )
    own = base.projected_frame().projection
    if own.proj_steps() is None:
        raise CanevasError(
            tr(
                "PROJ has no formulas for {crs}, so no CRS can derive from it. Clear `base_crs`.",
                crs=base.name,
            )
        )
    wkt = converted_wkt(target, conversion_on_datum(target, base.definition))
    projection = read_projection(wkt)
    if _distorts_differently(own, projection, longitude, latitude):
        raise CanevasError(
            tr(
                "The projection of {crs} holds only on its own datum. Reproject the target points to that "
                "CRS first.",
                crs=base.name,
            )
        )
    if base.is_far_outside_area_at(np.array([longitude]), np.array([latitude]))[0]:
        listener.warn(
            tr("The site lies far outside the area of use of {crs}. Check `base_crs`.", crs=base.name)
        )
    if not base.shares_datum(target):
        listener.inform(
            tr(
                "{crs} is on another datum than the target. Its projection is applied on the target's "
                "datum, and the fit absorbs the difference.",
                crs=base.name,
            )
        )
    return BaseGrid(projection, wkt, base.name)


def require_near_datum(base: Crs, target: Crs, longitude: float, latitude: float) -> None:
    """Raise unless the base's datum is the target's, or within a few metres of it at this place (degrees).

    A rotation or a scale that is not fitted cannot absorb the difference between two datums.
    """
    if not (
        base.shares_datum(target)
        or _are_near(_geographic_wkt(base), _geographic_wkt(target), longitude, latitude)
    ):
        raise CanevasError(
            tr(
                "{crs} is on another datum than the target, so a rotation or a scale against its grid "
                "cannot be held. Reproject the target points to that CRS first, or fit both on several "
                "points.",
                crs=base.name,
            )
        )


def candidate_bases(target: Crs, longitude: float, latitude: float) -> list[Candidate]:
    """The projections of the registered CRSs in use at a place (degrees), each once.

    The target's own CRS comes first, then those on its datum or its ellipsoid, each from the most local.
    """
    entries = [entry for entry, _ in find_projected_crss(np.array([longitude]), np.array([latitude]))]
    entries.sort(key=lambda entry: entry.area.width * entry.area.height)
    named = [
        (f"{entry.name} ({entry.code})", _registered_definition(entry.code))
        for entry in entries
        if entry.area.width <= _WIDEST_ZONE
    ]
    named.sort(key=lambda item: _datum_rank(item[1], target))
    if target.definition["type"] == "ProjectedCRS":
        named.insert(0, (target.horizontal.name, target.definition))
    candidates: dict[str, Candidate | None] = {}
    for name, definition in named:
        conversion = conversion_on_datum(target, definition)
        key = _shape_key(conversion)
        if key not in candidates:
            projection = _projection(target, conversion)
            candidates[key] = Candidate(name, projection) if projection else None
    return [candidate for candidate in candidates.values() if candidate]


def _datum_rank(definition: projjson.Json, target: Crs) -> tuple[bool, bool]:
    """A sort key that is least for a CRS on the target's datum, and next for one on its ellipsoid."""
    datum = projjson.Datum.of(projjson.datum_of(definition) or {})
    return not datum.is_equivalent(target.datum), not (
        target.datum and datum.has_same_ellipsoid(target.datum)
    )


@lru_cache(maxsize=512)
def _registered_definition(code: str) -> projjson.Json:
    return projjson.from_wkt(code)


def _shape_key(conversion: projjson.Json) -> str:
    """A text that is the same for two conversions whose grids differ only by their false origin."""
    values = [round(projjson.quantity(p), 7) for p in conversion["parameters"] if p.get("unit") != "metre"]
    return json.dumps([conversion["method"]["name"], values])


def _projection(target: Crs, conversion: projjson.Json) -> Projection | None:
    """The projection of a conversion on the target's datum, or None if PROJ has no formulas for it."""
    try:
        # A closed form is built a hundred times faster than a CRS.
        closed_form = closed_form_of(conversion, cast(GeographicFrame, target.base.frame))
        projection = closed_form or read_projection(converted_wkt(target, conversion))
    except CanevasError:
        return None
    return projection if projection.proj_steps() else None


def _distorts_differently(first: Projection, second: Projection, longitude: float, latitude: float) -> bool:
    difference = np.subtract(first.jacobian(longitude, latitude), second.jacobian(longitude, latitude))
    return bool((np.abs(difference) > _SAME_JACOBIAN).any())


def _geographic_wkt(crs: Crs) -> str:
    return projjson.to_wkt(crs.bind_to_same_shift(geographic_2d_base(crs)))


@lru_cache(maxsize=8)  # the workbench asks again at each tick
def _are_near(base_wkt: str, target_wkt: str, longitude: float, latitude: float) -> bool:
    """Whether PROJ's transformation between two geographic CRSs moves a point by less than `_NEAR_DATUM`."""
    base, target = Crs.from_wkt(base_wkt), Crs.from_wkt(target_wkt)
    if not (base.datum and target.datum and base.datum.has_same_ellipsoid(target.datum)):
        return False
    place, frame = (np.array([longitude]), np.array([latitude]), np.zeros(1)), base.earth_frame()
    x, y, z = target.earth_frame().from_geodetic(*place)
    x, y, _ = GdalTransform(target_wkt, base_wkt, ballpark=False)(x, y, z)
    return bool(frame.distance((x, y, z), frame.from_geodetic(*place))[0] < _NEAR_DATUM)
