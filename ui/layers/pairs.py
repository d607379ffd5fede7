"""Two point layers, paired by id."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsFeatureSource

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.frames import Frame
from ...core.messages import listing, tr
from ..crs.areas import outside_area_message
from ..crs.system import System
from ..listener import Listener
from .conditions import Condition
from .fields import geocentric_without_z
from .points import NamedPoints, Reader, as_numbers, attribute, is_numeric


@dataclass(frozen=True)
class Side:
    """A layer of points, and the fields to read. A field that is not named is not read."""

    layer: QgsFeatureSource
    id_field: str
    height_field: str = ""  # in place of Z
    sigma_field: str = ""

    def read(self, listener: Listener, **readers: Reader) -> NamedPoints:
        height = attribute(self.layer, self.height_field)
        sigma = attribute(self.layer, self.sigma_field)
        return NamedPoints.read(self.layer, self.id_field, listener, height=height, sigma=sigma, **readers)

    @property
    def has_numeric_ids(self) -> bool:
        return is_numeric(self.layer, self.id_field)


@dataclass(frozen=True, eq=False)
class Pairs:
    """Plain values, which outlive their layers. Of two things, the source's comes first."""

    ids: list[str]
    layers: tuple[str, str]
    systems: tuple[System, System]
    height_fields: tuple[str, str]
    source: Array  # (points, 3), NaN for a missing height
    target: Array
    sigma: Array | None
    check: Array

    @property
    def frames(self) -> tuple[Frame, Frame]:
        return self.systems[0].frame, self.systems[1].frame


def read_pairs(
    source: Side,
    target: Side,
    listener: Listener,
    sigma: float | None = None,
    check_points: Condition | None = None,
) -> Pairs:
    """`sigma` serves where the source's field gives none. `check_points` applies to the source."""
    first = source.read(listener.part(0.5), check=check_points or (lambda feature: False))
    second = target.read(listener.part(0.5))
    rows, partners = _match(first, second, source.has_numeric_ids or target.has_numeric_ids, listener)
    ids = [first.ids[row] for row in rows]
    check = np.array(first.values["check"], dtype=bool)[rows]
    if check_points and not check.any():
        listener.warn(tr("The expression for check points selects no paired point."))
    sigmas: Array | None = None if sigma is None else np.full(len(ids), sigma)
    if source.sigma_field:
        own = as_numbers([first.values["sigma"][row] for row in rows], source.sigma_field, ids)
        sigmas = _completed(own, sigma, ids, check)
    return Pairs(
        ids,
        (first.layer, second.layer),
        (first.system, second.system),
        (source.height_field, target.height_field),
        _coordinates(first, rows, source.height_field, listener),
        _coordinates(second, partners, target.height_field, listener),
        sigmas,
        check,
    )


def _match(
    first: NamedPoints, second: NamedPoints, numeric: bool, listener: Listener
) -> tuple[list[int], list[int]]:
    left, right = first.positions(numeric), second.positions(numeric)
    common = [key for key in left if key in right]
    if not common:
        raise CanevasError(
            tr(
                "No ids match between the layers: one has {first}, the other {second}. Check the id fields.",
                first=listing(first.ids, 3),
                second=listing(second.ids, 3),
            )
        )
    for points, own, other in ((first, left, right), (second, right, left)):
        if alone := [points.ids[row] for key, row in own.items() if key not in other]:
            listener.warn(
                tr(
                    "Unmatched points of “{layer}”, without a partner: {ids}.",
                    layer=points.layer,
                    ids=listing(alone, 100),
                )
            )
    return [left[key] for key in common], [right[key] for key in common]


def _coordinates(points: NamedPoints, rows: list[int], height_field: str, listener: Listener) -> Array:
    coordinates, system = points.coordinates[rows], points.system
    ids = np.array(points.ids, dtype=object)[rows]
    if height_field:
        coordinates[:, 2] = as_numbers(
            [points.values["height"][row] for row in rows], height_field, ids.tolist()
        )
    if system.is_geocentric and np.isnan(coordinates).any():
        raise geocentric_without_z(points.layer)
    if system.datum and not system.is_geocentric:
        if (lost := np.isnan(system.geodetic(*coordinates.T)[1])).any():
            raise CanevasError(outside_area_message(system, listing(ids[lost].tolist())))
        if (far := system.is_far(*coordinates.T)).any():
            listener.warn(outside_area_message(system, listing(ids[far].tolist())))
    return coordinates


def _completed(sigma: Array, common: float | None, ids: list[str], check: Array) -> Array:
    if common is not None:
        sigma[np.isnan(sigma)] = common
    if (sigma > 0).any():
        sigma[np.isnan(sigma) & check] = np.median(sigma[sigma > 0])
    if not (sigma > 0).all():
        raise CanevasError(
            tr(
                "The sigma of {ids} is missing or not positive. Correct the field, or give `sigma` for empty "
                "values.",
                ids=listing([ids[row] for row in np.flatnonzero(~(sigma > 0))]),
            )
        )
    return sigma
