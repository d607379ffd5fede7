"""A second simulation of plans and surveys, which is harder than that of `support.pairing`.

Points are complex numbers in metres. A survey takes the corners of a few neighbouring parcels, and many
details that are no corner: spot heights, fence posts along the boundaries, and the corners of houses.
"""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np
from scipy.spatial import Voronoi

from canevas.core.errors import CanevasError
from canevas.core.pairing.search import find_pairs


def columns(points):
    return np.column_stack([points.real, points.imag])


def scatter(rng, count):
    return rng.normal(size=count) + 1j * rng.normal(size=count)


def fields(rng):
    """The corners of Voronoi parcels, which are small in the village and large around it."""
    vertices = Voronoi(columns(np.append(80 * scatter(rng, 200), 250 * scatter(rng, 200)))).vertices
    corners = vertices @ [1, 1j]
    return corners[np.abs(corners) < 600]


def strips(rng):
    """Strips of one depth and any width, on both sides of straight roads."""
    roads = []
    for road in range(4):
        along = [np.cumsum(rng.uniform(6, 30, 30)) for _ in range(2)]
        corners = np.concatenate([along[0] + 5j, along[0] + 45j, along[1] - 5j, along[1] - 45j])
        roads.append(corners * np.exp(0.05j * rng.normal()) + 160j * road)
    return np.concatenate(roads)


def terraces(rng):
    """Rows of 6 to 12 identical plots with their houses, among fields."""
    rows = [fields(rng) + 900]
    for row in range(10):
        plots = 6.0 * np.arange(rng.integers(7, 14))[:, None] + [0, 5j, 14j, 28j]
        rows.append(plots.ravel() * np.exp(0.2j * rng.normal()) + 110 * (row % 3) + 70j * (row // 3))
    return np.concatenate(rows)


def curves(rng):
    """Fields, crossed by winding boundaries that have a vertex every 0.5 to 2 m."""
    lines = []
    for _ in range(4):
        bearing = rng.uniform(0, 7) + np.cumsum(np.repeat(rng.normal(0, 0.02, 10), 40))
        lines.append(100 * scatter(rng, 1) + np.cumsum(rng.uniform(0.5, 2) * np.exp(1j * bearing)))
    return np.concatenate([fields(rng), *lines])


def houses(rng):
    """Fields, with L-shaped houses of three standard designs."""
    designs = [np.array([0, w, w + 5j, 4 + 5j, 4 + d * 1j, d * 1j]) for w, d in ((10, 9), (12, 11), (14, 8))]
    built = [designs[n % 3] * np.exp(7j * rng.random()) + 150 * scatter(rng, 1) for n in range(30)]
    return np.concatenate([fields(rng), *built])


PLANS = fields, strips, terraces, curves, houses


class Case(NamedTuple):
    kind: str
    plan: np.ndarray
    survey: np.ndarray
    truth: np.ndarray  # where each surveyed point is on the plan; NaN on a plan of somewhere else
    partners: int  # the first points of the survey
    max_distance: float


def simulate(seed):
    rng = np.random.default_rng(seed)
    draw = PLANS[seed % len(PLANS)]
    is_elsewhere = seed // len(PLANS) % 4 == 3
    plan = draw(rng)
    partners = int(rng.integers(6, 25))
    nearest = np.argsort(np.abs(plan - rng.choice(plan)))[: partners * rng.choice([1, 2, 5])]
    marks = plan[rng.choice(nearest, partners, replace=False)]
    details = int(rng.choice([0, 10, 40, 150]))
    spots = marks.mean() + np.std(marks) * scatter(rng, details // 2)
    start, end = rng.choice(marks, (2, details // 2))
    posts = (start + rng.uniform(0.1, 0.9, len(start)) * (end - start))[start != end]
    house = marks.mean() + np.array([0, 11, 11 + 8j, 8j]) * np.exp(7j * rng.random())
    truth = np.concatenate([marks, spots, posts, house[:details]])
    survey = truth + rng.choice([0.01, 0.03, 0.08]) * scatter(rng, len(truth))
    if is_elsewhere:
        plan, truth = draw(rng), truth * np.nan
    is_in_place = rng.random() < 0.5
    survey = survey + 40 * scatter(rng, 1) if is_in_place else survey * np.exp(7j * rng.random()) + 5e5
    kind = draw.__name__ + (", elsewhere" if is_elsewhere else "")
    return Case(kind, plan, survey, truth, partners, 300 if is_in_place else None)


def outcome(case):
    """What the search did. It is "wrong" if half its pairs are over 1 m apart on the ground."""
    try:
        found = find_pairs(columns(case.plan), columns(case.survey), max_distance=case.max_distance)
    except CanevasError:
        return "refused"
    corner, point = found.rows.T
    return "paired" if np.mean(np.abs(case.plan[corner] - case.truth[point]) < 1) > 0.5 else "wrong"


def tally(seeds):
    counts = defaultdict(Counter)
    for case in map(simulate, seeds):
        counts[case.kind][outcome(case)] += 1
    return counts
