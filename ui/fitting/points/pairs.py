"""Two point layers, paired by id."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsFeature

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.frames import Frame
from ....core.messages import listing, tr
from ...crs.areas import outside_area_message
from ...crs.crs import Crs
from ...layers.conditions import Condition
from ...layers.fields import geocentric_without_z
from ...layers.points import NamedPoints, Reader, as_numbers, attribute, is_numeric
from ...layers.snapshot import Snapshot
from ...listener import Listener
from .misreadings import Placed, misreading
from .sigmas import Sigmas, combined_sigmas


@dataclass(frozen=True)
class Side:
    """A layer of points, and the fields to read. A field that is not named is not read."""

    layer: Snapshot
    id_field: str
    height_field: str = ""  # in place of Z
    sigma_field: str = ""
    sigma_up_field: str = ""
    has_positions: bool = True  # if not, only its heights are read, and it may be a table

    def read(self, listener: Listener, **readers: Reader) -> NamedPoints:
        height = attribute(self.layer, self.height_field)
        sigma = attribute(self.layer, self.sigma_field)
        sigma_up = attribute(self.layer, self.sigma_up_field)
        return NamedPoints.read(
            self.layer,
            self.id_field,
            listener,
            self.has_positions,
            height=height,
            sigma=sigma,
            sigma_up=sigma_up,
            **readers,
        )

    def sigmas(self, points: NamedPoints) -> Sigmas:
        def numbers(key: str, field: str) -> Array | None:
            return as_numbers(points.values[key], field, points.ids) if field else None

        return Sigmas(numbers("sigma", self.sigma_field), numbers("sigma_up", self.sigma_up_field))

    @property
    def has_numeric_ids(self) -> bool:
        return is_numeric(self.layer, self.id_field)


@dataclass(frozen=True, eq=False)
class Pairs:
    """Plain values, which outlive their layers. Of two things, the source's comes first."""

    ids: list[str]
    layers: tuple[str, str]
    systems: tuple[Crs, Crs]
    height_fields: tuple[str, str]
    source: Array  # (points, 3), NaN for a missing height
    target: Array
    sigma: Array | None  # of a difference of one coordinate, in metres
    sigma_up: Array | None
    check: Array
    excluded: Array
    unmatched: tuple[list[str], list[str]]  # the ids that have no partner
    made_ellipsoidal: bool = False  # whether the heights of a compound CRS have been brought to its ellipsoid
    numeric_ids: bool = False  # whether 007 was taken for 7

    @property
    def control(self) -> Array:
        return ~self.check & ~self.excluded

    @property
    def frames(self) -> tuple[Frame, Frame]:
        return self.systems[0].frame, self.systems[1].frame

    def placed(self) -> tuple[Placed, Placed]:
        """The control points of each side; all the points if there are none."""
        rows = self.control if self.control.any() else slice(None)
        source, target = map(Placed, self.layers, self.systems, (self.source[rows], self.target[rows]))
        return source, target


def read_pairs(
    source: Side,
    target: Side,
    listener: Listener,
    sigma: float | None = None,
    check_points: Condition | None = None,
    sigma_up: float | None = None,
    exclude: Condition | None = None,
) -> Pairs:
    """The two sigmas serve where the fields give none. The conditions apply to the source."""
    first = source.read(listener.part(0.5), check=check_points or _never, excluded=exclude or _never)
    second = target.read(listener.part(0.5))
    numeric = (
        source.has_numeric_ids or target.has_numeric_ids or _match_only_as_numbers(first, second, listener)
    )
    rows, partners = _match(first, second, numeric)
    unmatched = _unmatched(first, rows, listener), _unmatched(second, partners, listener)
    first, second = first.subset(rows), second.subset(partners)
    if check_points and not any(first.values["check"]):
        listener.warn(
            tr("The expression in `check_points` selects no paired point. Correct it, or clear it.")
        )
    if exclude and not any(first.values["excluded"]):
        listener.warn(tr("The expression in `exclude` selects no paired point. Correct it, or clear it."))
    first, second = _without_lost_exclusions(first, second, listener)
    _refuse_lost_points(first, second)

    excluded = np.array(first.values["excluded"], dtype=bool)
    check = np.array(first.values["check"], dtype=bool) & ~excluded
    start = _coordinates(first, source.height_field, excluded, listener)
    end = _coordinates(second, target.height_field, excluded, listener)
    control = ~check & ~excluded
    in_plan, in_height = combined_sigmas(
        source.sigmas(first),
        target.sigmas(second),
        common=(sigma, sigma_up),
        needed=(control, control & np.isfinite(start[:, 2] + end[:, 2])),
        ids=first.ids,
    )
    return Pairs(
        first.ids,
        (first.layer, second.layer),
        (first.system, second.system),
        (source.height_field, target.height_field),
        start,
        end,
        in_plan,
        in_height,
        check,
        excluded,
        unmatched,
        numeric_ids=numeric,
    )


def _never(feature: QgsFeature) -> bool:
    return False


def _match_only_as_numbers(first: NamedPoints, second: NamedPoints, listener: Listener) -> bool:
    """As when one list pads its numbers with zeros."""
    if first.positions(numeric=False).keys() & second.positions(numeric=False).keys():
        return False
    listener.inform(tr("No ids match as text, so they are compared as numbers: 007 is 7."))
    return True


def _match(first: NamedPoints, second: NamedPoints, numeric: bool) -> tuple[list[int], list[int]]:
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
    return [left[key] for key in common], [right[key] for key in common]


def _unmatched(points: NamedPoints, paired_rows: list[int], listener: Listener) -> list[str]:
    paired = set(paired_rows)
    alone = [name for row, name in enumerate(points.ids) if row not in paired]
    if alone:
        listener.warn(
            tr(
                "Unmatched points of “{layer}”, without a partner: {ids}. If they should have one, check "
                "their ids.",
                layer=points.layer,
                ids=listing(alone, 100),
            )
        )
    return alone


def _off_the_earth(points: NamedPoints) -> Array:
    if not points.is_placed or not points.system.datum or points.system.is_geocentric:
        return np.zeros(len(points.ids), dtype=bool)
    return np.isnan(points.system.geodetic(*points.coordinates.T)[1])


def _without_lost_exclusions(
    first: NamedPoints, second: NamedPoints, listener: Listener
) -> tuple[NamedPoints, NamedPoints]:
    """An excluded point must not stop the fit, however wrong it is."""
    excluded = np.array(first.values["excluded"], dtype=bool)
    if not excluded.any():
        return first, second
    lost = excluded & (_off_the_earth(first) | _off_the_earth(second))
    if not lost.any() or lost.all():
        return first, second
    listener.inform(
        tr(
            "These excluded points lie off the map of their CRS, and get no residual: {ids}.",
            ids=first.named(lost),
        )
    )
    kept = np.flatnonzero(~lost).tolist()
    return first.subset(kept), second.subset(kept)


def _refuse_lost_points(first: NamedPoints, second: NamedPoints) -> None:
    for points in (first, second):
        lost = _off_the_earth(points)
        if lost.any():
            sides = [Placed(side.layer, side.system, side.coordinates) for side in (first, second)]
            cause = misreading(*sides) if second.is_placed else ""
            raise CanevasError(f"{outside_area_message(points.system, points.named(lost))} {cause}".strip())


def _coordinates(points: NamedPoints, height_field: str, excluded: Array, listener: Listener) -> Array:
    coordinates = points.coordinates.copy()
    system = points.system
    if height_field:
        coordinates[:, 2] = as_numbers(points.values["height"], height_field, points.ids)
    if not points.is_placed:
        return coordinates
    if system.is_geocentric and np.isnan(coordinates).any():
        raise geocentric_without_z(points.layer)
    if system.datum and not system.is_geocentric:
        far = system.is_far(*coordinates.T) & ~excluded
        if far.any():
            listener.warn(outside_area_message(system, points.named(far)))
    return coordinates
