"""The observation equations of a network, in plan and in height.

With the chord (ΔE, ΔN) of a line from its station, its length D and its grid bearing G = atan2(ΔE, ΔN):

    direction    G − o, where o is the orientation of its set     ∂G/∂(E, N) = (ΔN, −ΔE) / D² at the target
    angle        G to the target − G to the backsight
    bearing      G
    distance     D                                                ∂D/∂(E, N) = (ΔE, ΔN) / D at the target
    height       z of the target − z of the station

The derivatives at the station are the opposite. Each row keeps its own unit, radians or metres.
"""

from __future__ import annotations

import math
from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...adjustment.least_squares import FunctionalModel
from ...adjustment.sparse import Datum, SparseEquations, SparsityPattern
from ...arrays import Array, Arrays
from ...errors import CanevasError
from ...messages import tr
from .observations import Kind, Observations
from .surface import SHORTEST_LINE

_GROSS = 0.1  # radians, or a share of a distance: a misclosure too large for the linearisation


class Estimate(NamedTuple):
    """The parameters of a network."""

    coordinates: Array  # shaped (points, 2) in plan, easting first, and (points, 1) in height
    orientations: Array  # the grid bearing of each set's zero


@dataclass(frozen=True, eq=False)
class NetworkModel(FunctionalModel):
    """A network whose unknowns are the coordinates that are not fixed, and then the orientations."""

    observations: Observations
    start: Array  # the starting coordinates, which are the given ones for control points
    fixed: Array  # flags on the coordinates
    datum_points: Array | None = None  # in a free network, flags on the control points

    @abstractmethod
    def equations(self, estimate: Estimate) -> Arrays:
        """The misclosures, computed less observed, and their derivatives by the coordinates of the `ends`."""

    @abstractmethod
    def _motions(self, estimate: Estimate, weights: Array) -> Arrays:
        """The motions that change no observation, shaped (points, axes, defect); and each one's rotation."""

    @cached_property
    def ends(self) -> Array:
        """The station, the target and, if there are angles, the backsight of each observation; or −1."""
        each = self.observations
        backsights = [each.backsight] if (each.backsight >= 0).any() else []
        return np.column_stack([each.station, each.target, *backsights])

    @cached_property
    def observed(self) -> Array:
        """Flags on the points that have an observation."""
        return self.observations.points(len(self.start))

    @cached_property
    def side_shot_stations(self) -> Array:
        """For each point that is no station and is sighted from only one, that station. Otherwise −1."""
        each, count = self.observations, len(self.start)
        row, end = np.nonzero(self.ends[:, 1:] >= 0)
        targets, stations = self.ends[row, end + 1], each.station[row]
        found = np.full(count, -1)
        found[targets] = stations
        found[targets[found[targets] != stations]] = -1
        found[each.station] = -1
        return found

    @cached_property
    def columns(self) -> Array:
        """The number of the unknown of each coordinate, or −1."""
        unknown = self.observed[:, None] & ~self.fixed
        return np.where(unknown, np.cumsum(unknown).reshape(unknown.shape) - 1, -1)

    @cached_property
    def sets(self) -> Array:
        """The number of each observation's orientation, or −1."""
        given = self.observations.set
        return np.where(given >= 0, np.searchsorted(np.unique(given[given >= 0]), given), -1)

    @cached_property
    def pattern(self) -> SparsityPattern:
        """The unknowns of each observation."""
        coordinates = int(self.columns.max()) + 1
        of_ends = np.where(self.ends[..., None] >= 0, self.columns[self.ends], -1)
        of_set = np.where(self.sets >= 0, coordinates + self.sets, -1)
        columns = np.column_stack([of_ends.reshape(len(of_set), -1), of_set])
        return SparsityPattern(columns, coordinates + int(self.sets.max()) + 1)

    @property
    def most_blunders(self) -> int:
        """If more observations than this are wrong, they have a common cause, such as a wrong unit."""
        return 12 + len(self.observations) // 10

    def gross_misclosures(self, used: Array | bool = True) -> Array:
        """Flags on the `used` observations that are far from what the starting values give."""
        each = self.observations
        misclosures = used * self.equations(self.initial_parameters(used * np.ones(len(each))))[0]
        return each.in_plan & (np.abs(misclosures) > _GROSS * np.where(each.is_angular, 1, each.value))

    def initial_parameters(self, weights: Array) -> Estimate:
        """The starting coordinates. Each set is oriented on the median of its directions in use."""
        count = int(self.sets.max()) + 1
        if not count:
            return Estimate(self.start, np.zeros(0))
        directions = (self.sets >= 0) & (weights > 0)
        directions |= (self.sets >= 0) & ~np.isin(self.sets, self.sets[directions])
        sets = self.sets[directions]
        zeros = self.equations(Estimate(self.start, np.zeros(count)))[0][directions]
        mean = np.arctan2(np.bincount(sets, np.sin(zeros)), np.bincount(sets, np.cos(zeros)))
        about_mean = _wrapped(zeros - mean[sets])
        sizes = np.bincount(sets)
        middle = np.lexsort((about_mean, sets))[np.cumsum(sizes) - (sizes + 1) // 2]
        return Estimate(self.start, mean + about_mean[middle])

    def linearise(self, parameters: Estimate, weights: Array) -> SparseEquations:
        misclosures, derivatives = self.equations(parameters)
        values = np.column_stack([derivatives.reshape(len(misclosures), -1), -np.ones(len(misclosures))])
        return SparseEquations(self.pattern, values, misclosures, self._datum(parameters, weights))

    def apply_corrections(self, parameters: Estimate, corrections: Array) -> Estimate:
        coordinates, orientations = parameters
        of_sets = corrections[len(corrections) - len(orientations) :]
        return Estimate(coordinates + np.append(corrections, 0)[self.columns], orientations + of_sets)

    def singularity_error(self) -> CanevasError:
        return CanevasError(
            tr("The observations do not determine the network. Add observations, or control points.")
        )

    def divergence_error(self) -> CanevasError:
        return CanevasError(
            tr(
                "The adjustment does not converge. Check the unit of the angles, the ids of the points, "
                "and their approximate coordinates."
            )
        )

    def _datum(self, estimate: Estimate, weights: Array) -> Datum | None:
        """The datum of a free network: the least shift of its control points, or without any, of all."""
        if self.datum_points is None:
            return None
        motions, rotations = self._motions(estimate, weights)
        control = self.datum_points & self.observed
        selected = np.zeros(self.start.shape, dtype=bool)
        selected[control if control.any() else self.observed] = True
        lacking = motions.shape[2] - int(selected.sum())
        if lacking > 0:  # one control point stops no rotation or change of scale: the farthest point does
            arms = np.where(self.observed[:, None], self.start - self.start[control], 0)
            farthest = np.sum(arms**2, axis=1).argmax()
            moved = np.abs(motions[farthest, :, -1] - motions[control.argmax(), :, -1])
            selected[farthest, np.argsort(-moved)[:lacking]] = True
        unknown, sets = self.columns >= 0, len(estimate.orientations)
        return Datum(
            np.vstack([motions[unknown], np.tile(rotations, (sets, 1))]),
            np.append(selected[unknown], np.zeros(sets, dtype=bool)),
            np.append((estimate.coordinates - self.start)[unknown], np.zeros(sets)),
        )


class PlanModel(NetworkModel):
    """Directions, angles, bearings and distances on the grid."""

    def equations(self, estimate: Estimate) -> Arrays:
        each = self.observations
        positions = as_positions(estimate.coordinates)
        chords = positions[self.ends[:, 1:]] - positions[each.station, None]
        chords = np.where((self.ends[:, 1:] >= 0) & (np.abs(chords) > 0), chords, SHORTEST_LINE)
        signs = np.where(self.ends[:, 1:] >= 0, np.array([1, -1])[: chords.shape[1]], 0)
        lengths = np.abs(chords)
        angles = np.sum(signs * np.arctan2(chords.real, chords.imag), axis=1)
        angles -= np.append(estimate.orientations, 0)[self.sets]
        misclosures = np.where(each.is_angular, _wrapped(angles - each.value), lengths[:, 0] - each.value)
        gradients = signs * chords / lengths * np.where(each.is_angular[:, None], -1j / lengths, 1)
        return misclosures, as_coordinates(np.column_stack([-gradients.sum(axis=1), gradients]))

    def _motions(self, estimate: Estimate, weights: Array) -> Arrays:
        """Two translations; a rotation unless there is a bearing; a change of scale unless a distance.

        The distance of a side shot gives the other points no scale, and its bearing orients them only if it
        has a direction or an angle too. Such a side shot follows its station.
        """
        each, used = self.observations, weights > 0
        stations = self.side_shot_stations
        if np.count_nonzero(self.observed & (stations < 0)) < 2:  # the side shots are the whole network
            stations = np.full_like(stations, -1)
        is_side_shot = stations >= 0
        is_turned = each[used & (each.kind <= Kind.ANGLE)].points(len(stations))
        positions = as_positions(estimate.coordinates)
        arms = positions - positions[self.observed].mean()
        motions = [(np.ones_like(arms), 0.0), (np.full_like(arms, 1j), 0.0)]
        for kind, may_follow, factor, rotation in (
            (Kind.BEARING, is_side_shot & ~is_turned, -1j, 1.0),  # clockwise
            (Kind.DISTANCE, is_side_shot, 1, 0.0),
        ):
            targets = each.target[used & (each.kind == kind)]
            if may_follow[targets].all():
                motion = factor * arms
                motion[targets] = motion[stations[targets]]
                motions.append((motion, rotation))
        shifts, rotations = zip(*motions)
        return np.stack([as_coordinates(each) for each in shifts], axis=-1), np.array(rotations)


class HeightModel(NetworkModel):
    """Levelled and trigonometric height differences."""

    def equations(self, estimate: Estimate) -> Arrays:
        each, heights = self.observations, estimate.coordinates[:, 0]
        misclosures = heights[each.target] - heights[each.station] - each.value
        return misclosures, np.broadcast_to([[-1.0], [1.0]], (len(each), 2, 1))

    def _motions(self, estimate: Estimate, weights: Array) -> Arrays:
        return np.ones((len(self.start), 1, 1)), np.zeros(1)


def as_coordinates(positions: Array) -> Array:
    """Positions, with a last axis for their easting and northing. Both are NaN if either is."""
    return np.where(
        np.isnan(positions)[..., None], np.nan, np.stack([positions.real, positions.imag], axis=-1)
    )


def as_positions(coordinates: Array) -> Array:
    """The inverse of `as_coordinates`."""
    return coordinates[..., 0] + 1j * coordinates[..., 1]


def _wrapped(angles: Array) -> Array:
    return (angles + math.pi) % (2 * math.pi) - math.pi
