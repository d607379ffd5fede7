"""Simulated plans and surveys for pairing by position, whose true pairs are known by construction."""

from collections import Counter, defaultdict
from typing import NamedTuple, Optional

import numpy as np

from canevas.core.errors import CanevasError
from canevas.core.pairing.neighbours import distinct_rows
from canevas.core.pairing.search import find_pairs

KINDS = ["irregular"] * 4 + ["strips", "regular", "regular", "twice", "elsewhere", "elsewhere"]


class Case(NamedTuple):
    source: np.ndarray
    target: np.ndarray
    truth: np.ndarray  # for each target point, its true place in the source's units; NaN without a partner
    unit: float
    mirrored: bool
    sigma: Optional[float]
    max_distance: Optional[float]
    moved: int = -1  # the row of the target point that has moved

    @property
    def partners(self):
        return int(np.isfinite(self.truth).sum())

    def true_pairs(self):
        rows = np.flatnonzero(np.isfinite(self.truth))
        return [(int(np.abs(self.source @ [1, 1j] - self.truth[row]).argmin()), int(row)) for row in rows]

    def is_right(self, rows):
        return np.abs(self.source[rows[:, 0]] @ [1, 1j] - self.truth[rows[:, 1]]) * self.unit < 0.05

    def solve(self, seeds=()):
        return find_pairs(self.source, self.target, self.sigma, self.max_distance, seeds)


def xy(points):
    return np.column_stack([points.real, points.imag])


def noise(rng, count):
    return rng.normal(size=count) + 1j * rng.normal(size=count)


def irregular(rng, count, spacing=22.0):
    """The corners of a mesh of quadrilaterals, each displaced by up to a third of a side."""
    side = round(count**0.5)
    mesh = (np.arange(side)[:, None] + 1j * np.arange(side)).ravel()
    return spacing * (mesh + (rng.uniform(-1, 1, (side**2, 2)) @ [1, 1j]) / 3)


def blocks(rng, count, width, depth):
    """Blocks of two rows of rectangular lots between streets. A `width` of None draws one for each lot."""
    lots, corners = int(rng.integers(4, 11)), []
    total = max(count // (3 * lots + 3), 1)
    across = int(np.ceil(total**0.5))
    for block in range(total):
        x = np.append(0, np.cumsum(np.full(lots, width) if width else rng.uniform(10, 26, lots)))
        origin = block % across * (lots * (width or 26) + 12) + 1j * (block // across) * (2 * depth + 12)
        corners.append(origin + (x[:, None] + 1j * depth * np.arange(3)).ravel())
    return np.concatenate(corners)


def layout(rng, kind, count):
    """The corners on the ground, and those that the plan is drawn from."""
    width, depth = rng.choice([12.0, 15.0, 20.0]), rng.choice([25.0, 30.0])
    draw = {
        "irregular": lambda: irregular(rng, count),
        "strips": lambda: blocks(rng, count, None, depth),
        "regular": lambda: blocks(rng, count, width, depth),
    }
    if kind == "elsewhere":  # built to the same standard sizes
        style = rng.choice(list(draw))
        return draw[style](), draw[style]()
    if kind == "twice":
        estate = irregular(rng, count // 4)
        copy = (estate.conj() if rng.random() < 0.2 else estate) * rng.choice([1, 1, -1, 1j])
        copy += estate.real.max() + 25 - copy.real.min()
        return estate, np.concatenate([estate, copy])
    corners = draw[kind]()
    return corners, corners


def simulate(seed, kind, count=None, partners=None, others=None, in_place=None, is_spread=None):
    """A plan (the source) and a survey (the target), with whatever is not given drawn at random."""
    rng = np.random.default_rng(seed)
    ground, drawn = layout(rng, kind, count or int(rng.choice([100, 200, 400, 900])))
    partners = min(partners or int(rng.choice([4, 5, 6, 6, 7, 8, 9, 10, 14, 20, 40])), len(ground))
    others = int(rng.integers(0, partners + 3)) if others is None else others
    in_place = rng.random() < 0.4 if in_place is None else in_place
    is_spread = rng.random() < 0.5 if is_spread is None else is_spread

    missing = int(rng.integers(0, partners // 2 + 1)) if rng.random() < 0.5 else 0
    missing = min(missing, others, len(ground) - partners)
    near = np.argsort(np.abs(ground - rng.choice(ground)))[: None if is_spread else 4 * (partners + missing)]
    rows = rng.permutation(near)[: partners + missing]
    box = xy(ground[near])
    clutter = rng.uniform(box.min(axis=0), box.max(axis=0), (others - missing, 2)) @ [1, 1j]
    precision = rng.choice([0.01, 0.02, 0.05, 0.1])
    survey = np.concatenate([ground[rows], clutter])
    survey += precision * noise(rng, len(survey))
    moved = 0 if partners > 6 and rng.random() < 0.3 else -1
    if moved == 0:
        survey[0] += rng.uniform(0.2, 0.5) * np.exp(2j * np.pi * rng.random())

    kept = rng.random(len(drawn)) > rng.choice([0, 0.1])
    if kind != "elsewhere":
        kept[rows[:partners]], kept[rows[partners:]] = True, False
    plan = drawn - drawn.mean()
    if rng.random() < 0.5:  # a smooth distortion of up to 0.15 m, and a scale difference of up to 500 ppm
        phases = 2 * np.pi * (xy(plan) @ rng.normal(size=(2, 2)) / 800 + rng.random(2))
        plan = plan * (1 + rng.uniform(-5e-4, 5e-4)) + rng.uniform(0, 0.1) * np.sin(phases) @ [1, 1j]
    unit, mirrored = 1.0, False
    if in_place:
        shift = rng.uniform(0, 250) * np.exp(2j * np.pi * rng.random())
        plan = plan * np.exp(1j * rng.normal() * 1e-3) + drawn.mean() + shift
    else:
        unit, mirrored = rng.choice([1.0, 1.0, 0.3048]), rng.random() < 0.25
        plan = (plan.conj() if mirrored else plan) * np.exp(2j * np.pi * rng.random()) / unit + 5000 + 2000j
    truth = np.full(len(survey), np.nan, dtype=complex)
    if kind != "elsewhere":
        truth[:partners] = plan[rows[:partners]]
    plan = plan[kept]
    if rng.random() < 0.5:  # parcels repeat their shared corners, some of them badly snapped
        plan = np.concatenate([plan, plan, plan[::3] + 0.005 * noise(rng, len(plan[::3])) / unit])
    plan = rng.permutation(plan)
    sigma = precision * rng.choice([1 / 3, 1, 1, 2]) if rng.random() < 0.5 else None
    source = xy(plan[distinct_rows(plan, 0.01)])
    return Case(source, xy(survey), truth, unit, mirrored, sigma, 300.0 if in_place else None, moved)


def tally(seeds):
    """The counts of what happened, by kind. A placement is wrong unless 3 pairs in 4 are right."""
    counts = defaultdict(Counter)
    for seed in seeds:
        kind = KINDS[seed % len(KINDS)]
        case = simulate(seed, kind)
        if kind == "irregular":
            kind += ", 6 partners or more" if case.partners >= 6 else ", 4 or 5 partners"
        count = counts[kind]
        count["cases"] += 1
        try:
            found = case.solve()
        except CanevasError:
            count["refused"] += 1
            continue
        right = case.is_right(found.rows)
        is_wrong = right.mean() < 0.75 or (found.unit, found.mirrored) != (case.unit, case.mirrored)
        count["wrong" if is_wrong else "paired"] += 1
        count["partners"] += case.partners
        count["true pairs"] += int(right.sum())
        count["false pairs, warned of"] += int((~right & found.is_distant).sum())
        count["false pairs, not warned of"] += int((~right & ~found.is_distant).sum())
        count["moved"] += case.moved >= 0
        count["moved and paired"] += case.moved in found.rows[right, 1]
    return dict(counts)
