"""Single observations between points on a plane, simulated from their true positions or read from a book."""

import cmath
import math

import numpy as np

from canevas.core.survey.network.observations import Kind, Observations

from . import reference

GRAD = math.pi / 200


def observations_of(rows):
    """Each row is a kind, station, target, backsight, set, value and sigma."""
    columns = [np.array(column) for column in zip(*rows)]
    return Observations(*columns, np.arange(len(rows)))


class Survey:
    """Points by name, as east + i·north. Sights are written "A-B A-C", and have 3″ and 2 mm times `noise`."""

    def __init__(self, points, noise=0.0, seed=0):
        self.ids = list(points)
        self.number = {name: number for number, name in enumerate(points)}
        self.truth = np.array(list(points.values()), dtype=complex)
        self.rows, self.noise, self.random = [], noise, np.random.default_rng(seed)

    def _bearing(self, station, target):
        return math.pi / 2 - cmath.phase(self.truth[target] - self.truth[station])

    def add(self, kinds, sights):
        """`kinds`: d a distance, r a circle reading, b a bearing, a an angle (station-back-target)."""
        for sight in sights.split():
            station, *back, target = (self.number[name] for name in sight.split("-"))
            bearing = self._bearing(station, target)
            for letter in kinds:
                kind, value, sigma = {
                    "d": (Kind.DISTANCE, abs(self.truth[target] - self.truth[station]), 0.002),
                    "r": (Kind.DIRECTION, (bearing - station - 1) % math.tau, 1.5e-5),
                    "b": (Kind.BEARING, bearing % math.tau, 1.5e-5),
                    "a": (Kind.ANGLE, (bearing - self._bearing(station, [*back, 0][0])) % math.tau, 1.5e-5),
                }[letter]
                value += self.noise * sigma * self.random.normal()
                self.rows.append(
                    [kind, station, target, [*back, -1][0], station if letter == "r" else -1, value, sigma]
                )
        return self

    def chain(self, kinds, names):
        """Sights both ways along the legs of a traverse."""
        names = names.split()
        return self.add(kinds, " ".join(f"{a}-{b} {b}-{a}" for a, b in zip(names, names[1:])))

    def known(self, names):
        known = np.full(len(self.ids), complex(np.nan, np.nan))
        numbers = [self.number[name] for name in names.split()]
        known[numbers] = self.truth[numbers]
        return known

    @property
    def observations(self):
        return observations_of(self.rows)


def lattice(side, kinds="rd", seed=0, sights=lambda i, j: True):
    """Stations about 100 m apart, named like 3,4. Those that `sights` picks see their eight neighbours."""
    random = np.random.default_rng(seed)
    cells = [(i, j) for i in range(side) for j in range(side)]
    points = {
        f"{i},{j}": 7e5 + 6.6e6j + 100 * complex(i, j) + complex(*random.uniform(-25, 25, 2))
        for i, j in cells
    }
    lines = [
        f"{i},{j}-{i + di},{j + dj}"
        for i, j in cells
        for di in (-1, 0, 1)
        for dj in (-1, 0, 1)
        if (di or dj) and sights(i, j) and f"{i + di},{j + dj}" in points
    ]
    return Survey(points, 1.0, seed).add(kinds, " ".join(lines))


def published(name):
    """A reference network: its ids, control, observations and adjusted values. Heights are the real parts."""
    points = reference.rows(f"networks/{name}/points")
    number = {row["id"]: index for index, row in enumerate(points)}

    def values(rows):
        found = np.full(len(points), complex(np.nan, np.nan))
        for row in rows:
            found[number[row["id"]]] = (
                float(row["z"]) if "z" in row else complex(float(row["x"]), float(row["y"]))
            )
        return found

    rows, sets = [], {}
    for row in reference.rows(f"networks/{name}/observations"):
        for kind in (kind for kind in Kind if row.get(kind.name.lower())):
            unit, sigma = (GRAD, "sd_angle") if kind <= Kind.BEARING else (1, f"sd_{kind.name.lower()}")
            ends = number[row["station"]], number[row["target"]], number.get(row.get("backsight"), -1)
            own_set = sets.setdefault((row["station"], row.get("set")), len(sets))
            rows.append(
                [kind, *ends, own_set, float(row[kind.name.lower()]) * unit, float(row[sigma]) * unit]
            )
    control = values(row for row in points if row["control"] == "1")
    return list(number), control, observations_of(rows), values(reference.rows(f"networks/{name}/expected"))
