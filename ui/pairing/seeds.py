"""Pairs given by hand, read from a text such as "B.1 = 1001; 512340.2, 345678.9 = 1002"."""

from __future__ import annotations

import re

import numpy as np

from ...core.errors import CanevasError
from ...core.messages import listing, tr
from ..layers.points import id_key
from .candidates import Candidates

_COORDINATES = re.compile(r"(-?\d+(?:\.\d*)?)\s*[,\s]\s*(-?\d+(?:\.\d*)?)")
_MARGIN = 3  # how many times farther than the point meant the next one must be


def parse_seeds(text: str, source: Candidates, target: Candidates) -> list[tuple[int, int]]:
    """The rows of each pair. A point is given by its name, or by coordinates near it in its layer's CRS."""
    seeds = []
    for pair in filter(None, map(str.strip, re.split(r"[;\n]", text))):
        sides = [side.strip() for side in pair.split("=")]
        if len(sides) != 2 or not all(sides):
            raise CanevasError(
                tr(
                    "“{text}” in `seeds` is not a pair. Write the source point, then =, then the target "
                    "point, with a semicolon between pairs: B.1 = 1001; B.7 = 1002.",
                    text=pair,
                )
            )
        seeds.append((_row_of(sides[0], source), _row_of(sides[1], target)))
    return seeds


def _row_of(text: str, points: Candidates) -> int:
    keys, key = [id_key(name, numeric=False) for name in points.ids], id_key(text, numeric=False)
    if key in keys:
        return keys.index(key)
    if typed := _COORDINATES.fullmatch(text):
        distances = np.hypot(*(points.coordinates[:, :2] - [float(typed[1]), float(typed[2])]).T)
        nearest = int(distances.argmin())
        if np.count_nonzero(distances <= _MARGIN * distances[nearest]) == 1:
            return nearest
    raise CanevasError(
        tr(
            "“{text}” in `seeds` does not single out a point of “{layer}”. Give a name such as {names}, or "
            "the point's x and y in that layer's CRS.",
            text=text,
            layer=points.layer,
            names=listing(points.ids[:3]),
        )
    )
