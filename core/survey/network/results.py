"""What the adjustment of a network gives. Angles are radians, and lengths metres unless stated."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...adjustment.stochastic_model import GlobalTest
from ...arrays import Array
from .inputs import Points
from .observations import Observations


class Statistics(NamedTuple):
    """The figures of the adjustment in plan, or of that in height."""

    observations: int  # that are in the adjustment
    unknowns: int  # coordinates and orientations
    defect: int  # of the datum of a free network; 0 if the control is fixed
    degrees_of_freedom: int
    vtpv: float
    sigma0: float  # NaN without redundancy
    global_test: GlobalTest | None  # None without redundancy


class Ellipses(NamedTuple):
    """The 95 % confidence ellipse of each point, on the grid. 0 for a fixed point, NaN if undetermined."""

    semi_major: Array
    semi_minor: Array
    bearing: Array  # of the major axis, clockwise from grid north, from 0 to π


@dataclass(frozen=True, eq=False)
class Residuals:
    """The test of each observation, in its own unit. NaN for one that could not be adjusted."""

    residual: Array  # adjusted less observed
    redundancy: Array  # the redundancy number, from 0 to 1
    test: Array  # the statistic over its critical value: above 1 it fails. NaN if nothing checks it
    mdb: Array  # the minimal detectable bias; infinite if nothing checks it
    used: Array  # flags: it is in the adjustment
    outlier: Array  # flags: data snooping names it, and no other
    suspect: Array  # flags: it is one of several, of which the test cannot tell which holds the blunder


class Undetermined(NamedTuple):
    """A point that the observations do not fix, in plan or in height."""

    point: int
    in_plan: bool
    reason: str  # what it lacks, as a sentence for the user
    mirrors: tuple[tuple[float, float], ...] = ()  # the x and y of its two solutions, if it has two


class MovedControl(NamedTuple):
    """A control point whose displacement would explain the residuals better than a blunder in a sight.

    If outliers are rejected, a point that is named `alone` is adjusted as a new point.
    """

    point: int
    in_plan: bool
    shift: tuple[float, ...]  # where the observations put it, less where it is given: east and north, or up
    test: float  # the statistic over its critical value
    alone: bool  # False if another control point, or one observation, would explain them as well


@dataclass(frozen=True, eq=False)
class NetworkAdjustment:
    """An adjusted network. Points are numbered as in `points`: the given ones, then the new ones."""

    points: Points  # adjusted, in their frame; NaN where undetermined
    sd_x: Array  # metres along the frame's axes; 0 if fixed, and NaN if undetermined
    sd_y: Array
    sd_z: Array
    ellipses: Ellipses
    given_positions: Array  # easting + i·northing in metres, as given; NaN for a new point
    positions: Array  # the same, adjusted
    observations: Observations  # with their final reductions and sigmas
    residuals: Residuals  # one entry for each of the `observations`
    inseparable: tuple[tuple[int, ...], ...]  # the numbers of observations that are suspect together
    plan: Statistics | None  # None if nothing was adjusted in plan
    height: Statistics | None
    undetermined: tuple[Undetermined, ...]
    moved_control: tuple[MovedControl, ...]
    warnings: tuple[str, ...]  # about the input and its reduction; not about the fields above
    notes: tuple[str, ...]
