"""Reduction of sights to face left, and their grouping into sets that share an orientation of the circle."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ..messages import listing, tr
from .book import Book, Sight, angle_between

# Beyond these, two sights are not repeats of one measurement.
GROSS_ANGLE = 0.1  # degrees
GROSS_LENGTH = 0.1  # metres
_LOOK_AHEAD = 200  # sights searched for one that confirms a shift of the circle


def group_into_sets(book: Book) -> list[list[Sight]]:
    """Bring the book's sights to face left, name their sets, and return the sets."""
    for sight in book.sights:
        _reduce_to_face_left(sight)
    setups = _setups(book.sights)
    if guessed := [sight.name for setup in setups for sight in _infer_faces(setup)]:
        book.warnings.append(
            tr(
                "These sights have two faces, but no zenith angle to tell which is which: {sights}. The "
                "first reading of each is taken as face left. If it is not, add a column Face.",
                sights=listing(list(dict.fromkeys(guessed))),
            )
        )
    sets = [found for setup in setups for found in _split_at_shifts(setup, book)]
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


def _setups(sights: Sequence[Sight]) -> list[list[Sight]]:
    """The sights of each setup. A return to a station, or another instrument height, starts a new one.

    A set that the book names is kept together. So are rows that come one target at a time, as in a table
    sorted by target, since a set of one direction would say nothing.
    """
    setups: list[list[Sight]] = []
    latest: dict[object, list[Sight]] = {}
    is_scattered: dict[object, bool] = {}
    for key, group in groupby(sights, lambda s: (s.station, s.setup, s.set, s.values.get("station_height"))):
        run = list(group)
        is_single = len({sight.target for sight in run if "direction" in sight.values}) < 2
        if key in latest and (run[0].set or is_single or is_scattered[key]):
            latest[key] += run
        else:
            latest[key], is_scattered[key] = run, is_single
            setups.append(run)
    return setups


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


def _split_at_shifts(setup: list[Sight], book: Book) -> list[list[Sight]]:
    """Split a setup wherever the circle was shifted, as it is between rounds."""
    sets: list[list[Sight]] = [[]]
    first: dict[str, Sight] = {}  # the first direction to each target in the current set
    for place, sight in enumerate(setup):
        shift = _shift(sight, first)
        if shift is not None and abs(shift) > GROSS_ANGLE:
            following = setup[place + 1 : place + _LOOK_AHEAD]
            if _is_circle_shifted(sight, shift, following, first, book):
                sets.append([])
                first = {}
        sets[-1].append(sight)
        if "direction" in sight.values:
            first.setdefault(sight.target, sight)
    return sets


def _shift(sight: Sight, first: dict[str, Sight]) -> float | None:
    """How far the reading is from the set's first to the same target, in degrees, if there is one."""
    if "direction" not in sight.values or sight.target not in first:
        return None
    return angle_between(first[sight.target].values["direction"], sight.values["direction"])


def _is_circle_shifted(
    sight: Sight, shift: float, following: Sequence[Sight], first: dict[str, Sight], book: Book
) -> bool:
    """Whether a changed reading is a shift of the circle, which the next target shares, and no blunder."""
    where = {"line": sight.line, "station": sight.station}
    for later in following:
        other = _shift(later, first)
        if other is None:
            continue
        is_same = abs(angle_between(shift, other)) <= GROSS_ANGLE
        if later.target != sight.target and is_same:
            book.notes.append(
                tr("Line {line}: the circle was shifted at {station}, so a new set starts.", **where)
            )
            return True
        if not is_same:
            return False
    lengths = (sight.length, first[sight.target].length)
    is_another_point = lengths[0] and lengths[1] and abs(lengths[0] - lengths[1]) > GROSS_LENGTH
    # A round starts in face left, so a change in face right is a wrong reading.
    if is_another_point or sight.is_face_right or all(later.target == sight.target for later in following):
        return False
    book.warnings.append(
        tr(
            "Line {line}: the reading to {target} has changed, and no other target shows why. The circle is "
            "taken to have been shifted at {station}, so a new set starts. Check the point's id.",
            target=sight.target,
            **where,
        )
    )
    return True
