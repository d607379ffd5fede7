"""Reduction of sights to face left, and their grouping into sets that share an orientation of the circle."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ..messages import listing, tr
from .book import GROSS_ANGLE, Book, Sight, angle_between
from .shifts import split_at_shifts


def group_into_sets(book: Book) -> list[list[Sight]]:
    """Bring the book's sights to face left, name their sets, and return the sets."""
    for sight in book.sights:
        _reduce_to_face_left(sight)
    setups = _setups(book)
    if guessed := [sight.name for setup in setups for sight in _infer_faces(setup)]:
        book.warnings.append(
            tr(
                "These sights have two faces, but no zenith angle to tell which is which: {sights}. The "
                "first reading of each is taken as face left. If it is not, add a column Face.",
                sights=listing(list(dict.fromkeys(guessed))),
            )
        )
    sets = [found for setup in setups for found in split_at_shifts(setup, book)]
    counts: Counter[tuple[str, str]] = Counter()
    labelled = {sight.station for sight in book.sights if sight.set}
    for sights in sets:
        station, label = sights[0].station, sights[0].set
        counts[station, label] += 1
        count = counts[station, label]
        if station not in labelled:
            label = str(count)
        elif count > 1 or not label:
            label = f"{label} ({count})".lstrip()
        for sight in sights:
            sight.set = label
    return sets


def _reduce_to_face_left(sight: Sight) -> None:
    """In face right the zenith angle exceeds 180°. Then Hz ← Hz − 180°, and V ← 360° − V."""
    values = sight.values
    if "zenith" in values:
        # A book may label the faces, and yet give both already reduced.
        sight.is_face_right = values["zenith"] > 180
        values["zenith"] = min(values["zenith"], 360 - values["zenith"])
    for name in ("direction", "bearing"):
        if name in values:
            values[name] = (values[name] - 180 * bool(sight.is_face_right)) % 360


def _setups(book: Book) -> list[list[Sight]]:
    """The sights of each setup. A return to a station, or another instrument height, starts a new one.

    A set that the book names is kept together. So are rows that come one target at a time, as in a table
    sorted by target, since a set of one direction would say nothing.
    """
    setups: list[list[Sight]] = []
    latest: dict[object, list[Sight]] = {}
    is_scattered: dict[object, bool] = {}
    joined: dict[str, None] = {}  # stations
    runs = groupby(book.sights, lambda s: (s.station, s.setup, s.set, s.values.get("station_height")))
    for key, group in runs:
        run = list(group)
        is_single = len({sight.target for sight in run if "direction" in sight.values}) < 2
        if key in latest and (run[0].set or is_single or is_scattered[key]):
            if not run[0].set and _has_direction(run) and _has_direction(latest[key]):
                joined[run[0].station] = None
            latest[key] += run
        else:
            latest[key], is_scattered[key] = run, is_single
            setups.append(run)
    if joined:
        book.warnings.append(
            tr(
                "The directions from these stations are not on consecutive lines, but are taken as one set: "
                "{stations}. If a station was set up again, add a column Set.",
                stations=listing(list(joined)),
            )
        )
    return setups


def _has_direction(sights: Sequence[Sight]) -> bool:
    return any("direction" in sight.values for sight in sights)


def _infer_faces(setup: Sequence[Sight]) -> list[Sight]:
    """Bring to face left the readings opposite to their target's last. Returns those of unknown face."""
    last: dict[str, float] = {}
    turned = []
    for sight in setup:
        if "direction" not in sight.values:
            continue
        reading = sight.values["direction"]
        is_opposite = abs(angle_between(last.get(sight.target, reading), reading)) > 180 - GROSS_ANGLE
        if is_opposite and "zenith" not in sight.values:
            sight.values["direction"] = (reading + 180) % 360
            if sight.is_face_right is None:  # otherwise the book gave face right already reduced
                sight.is_face_right = True
                turned.append(sight)
        last[sight.target] = sight.values["direction"]
    return turned
