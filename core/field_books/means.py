"""The mean of the two faces and of the repeats of each sight, and the check that they agree."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from ..angles import AngleUnit
from ..messages import length, listing, tr
from .book import (
    ANGLES,
    GROSS_ANGLE,
    GROSS_LENGTH,
    HORIZONTAL_ANGLES,
    MEASUREMENTS,
    SIGMAS,
    Book,
    Sight,
    angle_between,
)

# The spreads beyond which repeats are warned of: several times what an ordinary total station gives.
_ANGLE_SPREAD = 30 / 3600  # degrees, within a face; twice as much between faces, which instrument errors part
_POINTING = 0.002  # metres at the target, which adds to the spread of a short sight
_DISTANCE_SPREAD, _DISTANCE_PPM = 0.010, 10
_LEVEL_SPREAD = 0.005  # metres
_HEIGHT_SPREAD = 0.02  # metres, between the height differences that two prism heights give
_TO_THE_PRISM = ("slope", "zenith")  # what depends on the prism's height
_MOST_COMPARED = 20  # groups of one target among which a repeat is looked for


def average_sets(sets: Sequence[Sequence[Sight]], unit: AngleUnit, book: Book) -> list[Sight]:
    """One sight for each target of each set. Warns in `unit` of repeats that disagree."""
    means: list[Sight] = []
    apart: list[str] = []
    disagreeing: list[str] = []
    prisms: list[str] = []
    for sights in sets:
        targets: dict[tuple[str, str], list[Sight]] = {}
        for sight in sights:
            if sight.values.keys() & SIGMAS:  # already a mean, with its own weight
                means.append(sight)
            else:
                targets.setdefault((sight.target, sight.backsight), []).append(sight)
        for repeats in targets.values():
            groups = _agreeing_groups(repeats)
            if len(groups) > 1:
                apart.append(_located([group[0] for group in groups]))
            for group in groups:
                rows = _average(group, unit, disagreeing)
                means += rows
                if _heights_disagree(rows):
                    prisms.append(_located(rows))
    if disagreeing:
        book.warnings.append(
            tr("Faces or repeats disagree, and their mean is taken: {sights}.", sights=listing(disagreeing))
        )
    if apart:
        book.warnings.append(
            tr(
                "Faces or repeats disagree too much for a mean, and stay in separate rows: {sights}. Check "
                "the ids of the points, and delete the wrong rows.",
                sights=listing(apart),
            )
        )
    if prisms:
        book.warnings.append(
            tr(
                "Repeats with different prism heights give different height differences: {sights}. Check "
                "the prism heights.",
                sights=listing(prisms),
            )
        )
    return sorted(means, key=lambda sight: sight.line)


def _located(sights: Sequence[Sight]) -> str:
    lines = list(dict.fromkeys(sight.line for sight in sights))
    return tr("{sight} (lines {lines})", sight=sights[0].name, lines=listing(lines, 4))


def _difference(name: str, first: float, second: float) -> float:
    return angle_between(first, second) if name in HORIZONTAL_ANGLES else second - first


def _agreeing_groups(repeats: Sequence[Sight]) -> list[list[Sight]]:
    """Split the sights to one target where they differ grossly, so that no blunder is hidden in a mean."""
    groups: list[tuple[list[Sight], dict[object, float]]] = []  # each with its first value of each kind
    for sight in repeats:
        prism = sight.values.get("target_height")
        keys = {
            name: (name, prism) if name in _TO_THE_PRISM else name
            for name in MEASUREMENTS
            if name in sight.values
        }
        for group, firsts in groups[:_MOST_COMPARED]:  # noqa: B007
            if all(
                abs(_difference(name, firsts[key], sight.values[name]))
                <= (GROSS_ANGLE if name in ANGLES else GROSS_LENGTH)
                for name, key in keys.items()
                if key in firsts
            ):
                break
        else:
            group, firsts = [], {}
            groups.append((group, firsts))
        group.append(sight)
        for name, key in keys.items():
            firsts.setdefault(key, sight.values[name])
    return [group for group, _ in groups]


def _average(repeats: Sequence[Sight], unit: AngleUnit, disagreeing: list[str]) -> list[Sight]:
    """A row for each prism height. What does not depend on that height is averaged into the first row."""
    if len(repeats) == 1:
        return list(repeats)
    by_prism: dict[float | None, list[Sight]] = {}
    for sight in repeats:
        by_prism.setdefault(sight.values.get("target_height"), []).append(sight)
    distance = next(filter(None, (sight.length for sight in repeats)), None)
    rows: list[Sight] = []
    for same_prism in by_prism.values():
        values = {name: value for name, value in same_prism[0].values.items() if name not in MEASUREMENTS}
        for name in _TO_THE_PRISM if rows else MEASUREMENTS:
            measured = [
                each for each in (same_prism if name in _TO_THE_PRISM else repeats) if name in each.values
            ]
            if measured:
                values[name], excess = _mean(name, measured, distance)
                if excess:
                    small = f"{unit.small_from_degrees(excess):.0f}{unit.small_symbol}"
                    disagreeing.append(
                        f"{_located(measured)} {name} {small if name in ANGLES else length(excess)}"
                    )
        if values.keys() & MEASUREMENTS:
            rows.append(replace(same_prism[0], values=values))
    return rows


def _mean(name: str, sights: Sequence[Sight], distance: float | None) -> tuple[float, float]:
    """The mean of one column, and the spread if it is out of tolerance, or else 0.

    The mean of an angle is that of the two faces' means, which cancels the collimation and index errors even
    if one face has more readings.
    """
    origin = sights[0].values[name]
    faces: dict[bool, list[float]] = {}
    for sight in sights:
        face = name in ANGLES and bool(sight.is_face_right)
        faces.setdefault(face, []).append(_difference(name, origin, sight.values[name]))
    means = [fmean(offsets) for offsets in faces.values()]
    if name in ANGLES:
        tolerance = _ANGLE_SPREAD + (math.degrees(_POINTING / distance) if distance else 0)
    else:
        tolerance = _LEVEL_SPREAD if name == "level" else _DISTANCE_SPREAD + _DISTANCE_PPM * 1e-6 * origin
    within = max(max(offsets) - min(offsets) for offsets in faces.values())
    between = max(means) - min(means)
    excess = max(within if within > tolerance else 0, between if between > tolerance + _ANGLE_SPREAD else 0)
    mean = origin + fmean(means)
    return mean % 360 if name in HORIZONTAL_ANGLES else mean, excess


def _heights_disagree(rows: Sequence[Sight]) -> bool:
    """Whether rows with different prism heights disagree on the mark's height, S·cos(V) − prism height."""
    heights = [
        row.values["slope"] * math.cos(math.radians(row.values["zenith"]))
        - row.values.get("target_height", 0)
        for row in rows
        if "slope" in row.values and "zenith" in row.values
    ]
    return len(heights) > 1 and max(heights) - min(heights) > _HEIGHT_SPREAD
