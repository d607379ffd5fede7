"""What the adjustment of a network is given: points, the table of observations, sigmas and options.

Angles are radians and lengths metres, but for the x and y of points, which are those of their frame.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, fields

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Array
from ...frames import Frame, LocalFrame

ARC_SECOND = math.pi / 648000
_TEXT_COLUMNS = ("station", "target", "backsight", "set")


@dataclass(frozen=True, eq=False)
class Points:
    """Points with what is known of them. Coordinates that are not control are only approximations."""

    ids: tuple[str, ...]
    x: Array  # in the unit and along the axes of the frame; NaN if unknown
    y: Array
    z: Array  # metres; NaN if unknown
    control: Array  # flags: x and y are control
    control_height: Array  # flags: z is control


@dataclass(frozen=True, eq=False)
class Sights:
    """The table of observations, with a row a sight. An empty cell is NaN, or "" in a column of text."""

    station: tuple[str, ...]
    target: tuple[str, ...]
    backsight: tuple[str, ...]
    set: tuple[str, ...]  # each set of a station has its own orientation
    direction: Array  # a circle reading, clockwise
    angle: Array  # clockwise from the backsight to the target
    bearing: Array  # clockwise from grid north
    slope: Array  # from the instrument to the prism
    zenith: Array
    station_height: Array  # of the instrument above its mark; 0 if empty
    target_height: Array  # of the prism above its mark; 0 if empty
    distance: Array  # horizontal, on the ground
    level: Array  # the target's height less the station's
    sd_angle: Array  # each replaces the instrument's sigmas, centring included
    sd_distance: Array
    sd_level: Array

    @classmethod
    def of(cls, station: Sequence[str], target: Sequence[str], **columns: ArrayLike) -> Sights:
        """The table with these columns. The others are empty."""
        cells: dict = {
            each.name: [""] * len(station) if each.name in _TEXT_COLUMNS else np.full(len(station), np.nan)
            for each in fields(cls)
        }
        cells.update(columns, station=station, target=target)
        for name, column in cells.items():
            cells[name] = tuple(column) if name in _TEXT_COLUMNS else np.asarray(column, dtype=float)
        return cls(**cells)


@dataclass(frozen=True)
class Instrument:
    """The standard deviations of the observations whose rows give none."""

    direction: float = 3 * ARC_SECOND  # also of a bearing; that of an angle is √2 times larger
    zenith: float = 3 * ARC_SECOND
    distance: float = 0.002
    distance_ppm: float = 2.0  # added to `distance`, as makers state it
    centring: float = 0.001  # of the instrument, and of the prism, over its mark
    height: float = 0.001  # of the height of the instrument, and of the prism, above its mark
    level: float = 0.001  # of a levelled height difference


@dataclass(frozen=True)
class Options:
    """How a network is adjusted."""

    frame: Frame = field(default_factory=LocalFrame)  # a `ProjectedFrame`, or a `LocalFrame` for a flat site
    instrument: Instrument = field(default_factory=Instrument)
    free: bool = False  # the control points are not fixed, and shift as little as possible
    reject_outliers: bool = False  # otherwise they are named, and stay in the adjustment
    refraction: float = 0.13  # the coefficient k
    geoid_height: float = 0.0  # N in metres, such that the ellipsoidal height is z + N
    a_posteriori: bool = True  # multiply the standard deviations by σ0, where there is redundancy
