"""Simulated plane networks as a bare `FunctionalModel`, for either solver of `core.adjustment`."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from canevas.core.adjustment.least_squares import Equations, FunctionalModel, Linearisation
from canevas.core.adjustment.sparse import Datum, SparseEquations, SparsityPattern
from canevas.core.adjustment.stochastic_model import ObservationSet, StochasticModel
from canevas.core.errors import CanevasError

DIRECTION, DISTANCE, BEARING = range(3)
SIGMAS = np.array([1e-5, 0.002, 2e-5])


@dataclass(frozen=True, eq=False)
class PlaneNetwork(FunctionalModel):
    """Its parameters are each point's x, y and orientation. Without `fixed` points it is free."""

    start: np.ndarray
    station: np.ndarray
    target: np.ndarray
    kind: np.ndarray
    observed: np.ndarray
    fixed: np.ndarray
    selected: np.ndarray
    dense: bool = False

    @cached_property
    def numbers(self):
        """The column of each parameter, or −1."""
        oriented = np.isin(np.arange(len(self.start)), self.station[self.kind == DIRECTION])
        free = np.column_stack([~self.fixed, ~self.fixed, oriented])
        return np.where(free, np.cumsum(free).reshape(-1, 3) - 1, -1)

    @cached_property
    def pattern(self):
        columns = np.column_stack([self.numbers[self.target, :2], self.numbers[self.station]])
        columns[self.kind != DIRECTION, 4] = -1
        return SparsityPattern(columns, int(self.numbers.max()) + 1)

    @property
    def weights(self):
        return SIGMAS[self.kind] ** -2

    @property
    def stochastic_model(self):
        return StochasticModel(self.weights, (ObservationSet(np.arange(len(self.kind))[:, None], True),))

    def computed(self, parameters):
        dx, dy = (parameters[self.target, :2] - parameters[self.station, :2]).T
        angle = np.arctan2(dx, dy) - parameters[self.station, 2] * (self.kind == DIRECTION)
        length = np.hypot(dx, dy)
        is_distance = self.kind == DISTANCE
        slopes = np.where(is_distance, [dx / length, dy / length], [dy / length**2, -dx / length**2]).T
        return np.where(is_distance, length, angle), np.column_stack([slopes, -slopes, -np.ones(len(dx))])

    def datum(self, parameters):
        if self.fixed.any():
            return None
        x, y = (parameters[:, :2] - parameters[:, :2].mean(axis=0)).T
        zero, one = 0 * x, 0 * x + 1
        motions = [(one, zero, zero), (zero, one, zero)]
        motions += [(y, -x, one)] * (BEARING not in self.kind) + [(x, y, zero)] * (DISTANCE not in self.kind)
        free = self.numbers >= 0
        selected = np.column_stack([self.selected, self.selected, zero > 0])
        return Datum(np.array(motions).T[free], selected[free], (parameters - self.start)[free])

    def initial_parameters(self, weights):
        return self.start

    def linearise(self, parameters, weights):
        computed, values = self.computed(parameters)
        misclosures = computed - self.observed
        misclosures = np.where(
            self.kind == DISTANCE, misclosures, (misclosures + np.pi) % (2 * np.pi) - np.pi
        )
        datum = self.datum(parameters)
        if not self.dense:
            return SparseEquations(self.pattern, values, misclosures, datum)
        design = np.zeros((len(values), self.pattern.unknowns + 1))
        design[np.arange(len(values))[:, None], self.pattern.columns] = values
        constraints = none = Equations.none(self.pattern.unknowns)
        if datum is not None:
            inner = datum.motions.T * datum.selected
            constraints = Equations(inner, inner @ datum.shift)
        return Linearisation(Equations(design[:, :-1], misclosures), constraints, none)

    def apply_corrections(self, parameters, corrections):
        return parameters + np.append(corrections, 0)[self.numbers]

    def singularity_error(self):
        return CanevasError("singular")

    def divergence_error(self):
        return CanevasError("no convergence")


def observed_network(random, points, sights, fixed):
    """The network of these (station, target, kind), with noise, and starting values that are 2 cm off."""
    station, target, kind = np.array(sights).T
    truth = np.column_stack([points, random.uniform(0, 6, len(points))])
    is_fixed = np.isin(np.arange(len(points)), fixed)
    start = truth + random.normal(0, 0.02, truth.shape) * ~is_fixed[:, None] * [1, 1, 0.001]
    selected = (random.random(len(points)) < 0.3) | (np.arange(len(points)) < 2)
    network = PlaneNetwork(start, station, target, kind, None, is_fixed, selected)
    return replace(network, observed=network.computed(truth)[0] + random.normal(0, SIGMAS[kind]))


def grid_network(seed, rows, columns, kinds=(DIRECTION, DISTANCE), free=False, steeples=0, side_shots=0):
    """Stations 100 m apart that each sight six neighbours, numbered at random, with fixed corners."""
    random = np.random.default_rng(seed)
    count = rows * columns
    number = random.permutation(count).reshape(rows, columns)
    points = np.empty((count, 2))
    points[number] = 100 * np.indices((rows, columns)).transpose(1, 2, 0) + random.uniform(
        -25, 25, (rows, columns, 2)
    )
    lines = [(number[1:], number[:-1]), (number[:, 1:], number[:, :-1]), (number[1:, 1:], number[:-1, :-1])]
    pairs = [pair for first, second in lines for pair in zip(first.ravel(), second.ravel())]
    sights = [(*ends, kind) for pair in pairs for ends in (pair, pair[::-1]) for kind in kinds]
    sights += [(station, count + each, DIRECTION) for each in range(steeples) for station in range(count)]
    towers = random.uniform(-900, -300, (steeples, 2))
    stations = random.integers(0, 3, side_shots)
    for each, station in enumerate(stations):
        repeats = 2 if each % 5 == 0 else 1
        sights += [(station, count + steeples + each, kind) for kind in (DIRECTION, DISTANCE)] * repeats
    details = points[stations] + random.uniform(5, 60, (side_shots, 2)) * random.choice(
        [-1, 1], (side_shots, 2)
    )
    corners = [] if free else number[[0, 0, -1, -1], [0, -1, 0, -1]]
    return observed_network(random, np.vstack([points, towers, details]), sights, corners)
