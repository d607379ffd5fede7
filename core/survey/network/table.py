"""The table of observations, checked, and with its points and sets numbered."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import astuple, dataclass, replace

import numpy as np

from ...arrays import Array
from ...errors import CanevasError
from ...messages import listing, tr
from .inputs import Options, Points, Sights

MOST_SIGHTS = 500_000
MOST_POINTS = 100_000
_FULL_CIRCLE = 2 * math.pi * 1.001  # a mean of readings may pass the circle by a little
_LONGEST = 1e6  # metres


@dataclass(frozen=True, eq=False)
class Table:
    """Sights between numbered points, all as if read in face I."""

    points: Points  # the given ones, then those that only the sights name
    sights: Sights
    station: Array
    target: Array
    backsight: Array  # −1 where the row has no angle
    set: Array  # −1 where the row has no direction

    @classmethod
    def of(cls, points: Points, sights: Sights, options: Options) -> Table:
        """Number the points and the sets. Raises `CanevasError` for a value that cannot be right."""
        _check_points(points)
        _check_sights(sights)
        _check_options(options)
        has_angle, has_direction = ~np.isnan(sights.angle), ~np.isnan(sights.direction)
        backsights = [name if used else "" for name, used in zip(sights.backsight, has_angle.tolist())]
        named = (name for row in zip(sights.station, backsights, sights.target) for name in row if name)
        ids = tuple(dict.fromkeys([*points.ids, *named]))
        if len(ids) > MOST_POINTS:
            raise CanevasError(
                tr("A network may have up to {most} points. Adjust it in parts.", most=MOST_POINTS)
            )
        numbers = {**{name: number for number, name in enumerate(ids)}, "": -1}
        station, target, backsight = (
            np.array([numbers[name] for name in column])
            for column in (sights.station, sights.target, backsights)
        )
        sets: dict[tuple[str, str], int] = {}
        set_numbers = [
            sets.setdefault(key, len(sets)) if used else -1
            for key, used in zip(zip(sights.station, sights.set), has_direction.tolist())
        ]
        return cls(
            _extended(points, ids), _in_face_one(sights), station, target, backsight, np.array(set_numbers)
        )

    def describe(self, rows: Array) -> str:
        """These rows as text for a message, each by its station and its target."""
        return _describe(self.sights, rows)


def _describe(sights: Sights, rows: Array) -> str:
    return listing([f"{sights.station[row]} → {sights.target[row]}" for row in rows.tolist()], limit=5)


def _extended(points: Points, ids: tuple[str, ...]) -> Points:
    """The points, and new ones up to `ids`. A coordinate that is missing is not control."""
    new = np.full(len(ids) - len(points.ids), np.nan)
    x, y, z = (np.concatenate([values, new]) for values in (points.x, points.y, points.z))
    placed, levelled = np.isfinite(x) & np.isfinite(y), np.isfinite(z)
    control, control_height = (
        np.concatenate([flags, np.zeros(len(new))]).astype(bool)
        for flags in (points.control, points.control_height)
    )
    x, y, z = np.where(placed, x, np.nan), np.where(placed, y, np.nan), np.where(levelled, z, np.nan)
    return Points(ids, x, y, z, control & placed, control_height & levelled)


def _in_face_one(sights: Sights) -> Sights:
    """A zenith angle beyond the half circle was read in face II, and so was the direction beside it."""
    second = sights.zenith > math.pi
    return replace(
        sights,
        zenith=np.where(second, 2 * math.pi - sights.zenith, sights.zenith),
        direction=sights.direction - math.pi * second,
    )


def _check_points(points: Points) -> None:
    repeated = [name for name, count in Counter(points.ids).items() if count > 1 and name]
    if repeated:
        raise CanevasError(
            tr("Several points have the same id: {ids}. Keep one point for each id.", ids=listing(repeated))
        )
    if "" in points.ids:
        raise CanevasError(tr("A point has no id. Give it one, or choose another field of ids."))


def _check_options(options: Options) -> None:
    each = options.instrument
    measuring = each.direction, each.zenith, each.distance + each.distance_ppm, each.level
    if not (all(0 <= value < math.inf for value in astuple(each)) and min(measuring) > 0):
        raise CanevasError(tr("The standard deviations of the instrument must be above 0."))
    if not (abs(options.refraction) <= 10 and abs(options.geoid_height) <= 1000):
        raise CanevasError(
            tr("The coefficient of refraction must be within ±10, and the geoid height within ±1,000 m.")
        )


def _check_sights(sights: Sights) -> None:
    if len(sights.station) > MOST_SIGHTS:
        raise CanevasError(
            tr("A network may have up to {most} sights. Adjust it in parts.", most=MOST_SIGHTS)
        )
    angles = np.array([sights.direction, sights.angle, sights.bearing, sights.zenith])
    lengths = np.array([sights.slope, sights.distance])
    heights = np.array([sights.level, sights.station_height, sights.target_height])
    sigmas = np.array([sights.sd_angle, sights.sd_distance, sights.sd_level])
    if np.isnan(angles).all() and np.isnan(lengths).all() and np.isnan(sights.level).all():
        raise CanevasError(
            tr(
                "The table holds no observation. It needs one of these columns: {names}.",
                names="direction, angle, bearing, slope, zenith, distance, level",
            )
        )
    station, target, backsight = (
        np.array(column, dtype=object) for column in (sights.station, sights.target, sights.backsight)
    )
    faults = [
        ((station == "") | (target == ""), tr("Each sight needs a station and a target.")),
        (station == target, tr("A station cannot sight itself.")),
        (
            ~np.isnan(sights.angle) & ((backsight == "") | (backsight == station) | (backsight == target)),
            tr("An angle needs a backsight, other than its station and its target."),
        ),
        (
            (np.abs(angles) > _FULL_CIRCLE).any(axis=0),
            tr("An angle exceeds the full circle. Check the unit of the angles."),
        ),
        (sights.zenith < 0, tr("A zenith angle cannot be negative. It is 0 straight up.")),
        (
            ((lengths <= 0) | (lengths > _LONGEST)).any(axis=0),
            tr("A distance must be above 0 and under 1,000 km. Leave it empty if it was not measured."),
        ),
        ((np.abs(heights) > _LONGEST).any(axis=0), tr("A height must be under 1,000 km.")),
        (
            ((sigmas <= 0) | np.isinf(sigmas)).any(axis=0),
            tr("A standard deviation must be above 0. Leave it empty to use that of the instrument."),
        ),
    ]
    for wrong, rule in faults:
        if wrong.any():
            rows = np.flatnonzero(wrong)
            where = tr(
                "See row {row} of the observations: {sights}.",
                row=rows[0] + 1,
                sights=_describe(sights, rows),
            )
            raise CanevasError(f"{rule} {where}")
