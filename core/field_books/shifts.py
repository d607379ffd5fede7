"""Detection of the shifts of the horizontal circle within a setup, as between rounds."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from ..messages import listing, tr
from .book import GROSS_ANGLE, GROSS_LENGTH, Book, Sight, angle_between

_SMALLEST_SHIFT = 20 / 3600  # degrees; less is within the errors of pointing
_LOOK_AHEAD = 200  # sights searched for one that confirms a shift of the circle


def split_at_shifts(setup: list[Sight], book: Book) -> list[list[Sight]]:
    """Split a setup wherever the circle was shifted, as it is between rounds."""
    sets: list[list[Sight]] = [[]]
    first: dict[str, Sight] = {}  # the first direction to each target in the current set
    for place, sight in enumerate(setup):
        shift = _shift(sight, first)
        if shift is not None and abs(shift) > _SMALLEST_SHIFT:
            following = setup[place + 1 : place + _LOOK_AHEAD]
            if abs(shift) > GROSS_ANGLE:
                is_shifted = _is_circle_shifted(sight, shift, following, first, book)
            else:
                is_shifted = _is_slightly_shifted(sight, shift, following, first, book)
            if is_shifted:
                start = _start_of_round(sets[-1], shift, following, first, book)
                sets[-1:] = [sets[-1][:start], sets[-1][start:]]
                first = {}
                for each in sets[-1]:
                    if "direction" in each.values:
                        first.setdefault(each.target, each)
        sets[-1].append(sight)
        if "direction" in sight.values:
            first.setdefault(sight.target, sight)
    return sets


def _start_of_round(
    sights: Sequence[Sight], shift: float, following: Sequence[Sight], first: dict[str, Sight], book: Book
) -> int:
    """The place in a set from which its sights were read after the shift that was just found.

    A round may start on new targets, which cannot show the shift. They belong to it if they are read the
    same later on.
    """
    start = len(sights)
    doubtful: list[Sight] = []
    for place in range(len(sights) - 1, 0, -1):
        sight = sights[place]
        if "direction" not in sight.values or sights[place - 1].target == sight.target:
            continue
        if first[sight.target] is not sight:  # a repeat, which closed the round before
            break
        repeats = (_shift(later, first) for later in following if later.target == sight.target)
        change = next((each for each in repeats if each is not None), None)
        tolerance = min(abs(shift) / 3, GROSS_ANGLE)
        if change is not None and abs(change) < tolerance:
            if _is_shifted_back(sight, following, first):
                break
            start, doubtful = place, []
        elif change is not None and abs(angle_between(shift, change)) < tolerance:
            break
        else:
            doubtful.append(sight)
    if doubtful:
        book.warnings.append(
            tr(
                "These sights lie between two rounds, and are put in the first: {sights}. If the circle had "
                "already been shifted, correct their set in the table.",
                sights=listing([each.name for each in reversed(doubtful)]),
            )
        )
    return start


def _is_shifted_back(sight: Sight, following: Sequence[Sight], first: dict[str, Sight]) -> bool:
    """Whether the circle is back at the set's first reading by the time that `sight` is repeated."""
    origin = next(iter(first))
    before = takewhile(lambda later: later.target != sight.target, following)
    shifts = (_shift(later, first) for later in before if later.target == origin)
    return any(shift is not None and abs(shift) < _SMALLEST_SHIFT for shift in shifts)


def _is_slightly_shifted(
    sight: Sight, shift: float, following: Sequence[Sight], first: dict[str, Sight], book: Book
) -> bool:
    """Whether a round starts with a small change that the next target shares, as when the zero is set again.

    Only face left is compared, since the collimation error also changes all readings alike.
    """
    others = (later for later in following if later.target != sight.target and not later.is_face_right)
    later = next((each for each in others if _shift(each, first) is not None), None)
    if later is None or any(each.is_face_right for each in (sight, first[sight.target], first[later.target])):
        return False
    if abs((_shift(later, first) or 0) - shift) > abs(shift) / 3:
        return False
    _note_shift(sight, book)
    return True


def _note_shift(sight: Sight, book: Book) -> None:
    book.notes.append(
        tr(
            "Line {line}: the circle was shifted at {station}, so a new set starts.",
            line=sight.line,
            station=sight.station,
        )
    )


def _shift(sight: Sight, first: dict[str, Sight]) -> float | None:
    """How far the reading is from the set's first to the same target, in degrees, if there is one."""
    if "direction" not in sight.values or sight.target not in first:
        return None
    return angle_between(first[sight.target].values["direction"], sight.values["direction"])


def _is_circle_shifted(
    sight: Sight, shift: float, following: Sequence[Sight], first: dict[str, Sight], book: Book
) -> bool:
    """Whether a changed reading is a shift of the circle, which the next target shares, and no blunder."""
    for later in following:
        other = _shift(later, first)
        if other is None:
            continue
        is_same = abs(angle_between(shift, other)) <= GROSS_ANGLE
        if later.target != sight.target and is_same:
            _note_shift(sight, book)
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
            line=sight.line,
            station=sight.station,
        )
    )
    return True
