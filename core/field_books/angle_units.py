"""The unit of angles written as plain numbers, checked against what the angles themselves show."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..lists.angles import Notation
from ..messages import tr
from .book import ANGLES, Book, Sight

_CANDIDATES = (Notation.DEGREES, Notation.GRADS, Notation.DD_MMSS)
_FACE_CLOSURE = 0.05  # degrees, within which two faces close in the right unit
_NEAR_HORIZON = 4  # degrees or grads; the two horizons, 90 and 100, are 10 apart
# A decimal angle passes for DD.MMSS with a probability of 0.6² = 0.36, so 5 do once in 165 books, and 12 once
# in 200,000.
_PACKED_IS_LIKELY, _PACKED_IS_SURE = 5, 12


def check_notation(
    sights: Sequence[Sight], assumed: Notation, *, is_stated: bool, is_french: bool, book: Book
) -> Notation:
    """The notation in which to read the angles of `sights`, whose values are the plain numbers as written.

    It is the `assumed` one, which the book states or else the user chose, unless the angles prove another.
    """
    angles = np.unique([sight.values[name] for sight in sights for name in ANGLES if name in sight.values])
    if not angles.size or assumed not in _CANDIDATES:
        return assumed
    zeniths = np.array([sight.values["zenith"] for sight in sights if "zenith" in sight.values])
    likely, is_clear = _unit_by_zeniths(zeniths)
    packed = _count_packed(angles)
    proven = _notation_by_faces(sights, assumed)
    if not proven and not is_stated and likely is not Notation.DEGREES and 360 < angles.max() <= 400:
        proven = Notation.GRADS
    notation = proven or assumed
    if notation is Notation.DEGREES and packed >= _PACKED_IS_SURE and likely is not Notation.GRADS:
        notation = Notation.DD_MMSS
    names = {"assumed": assumed.label, "other": (likely or notation).label}
    if notation is not assumed:
        book.warnings.append(
            tr(
                "The angles are read in {other}, since their values show that they are not in {assumed}.",
                assumed=assumed.label,
                other=notation.label,
            )
        )
        if notation is Notation.GRADS and not is_stated:
            book.notes.append(
                tr("The table, and so the adjustment's report, stay in grads only with `ANGLE_UNIT` = 1.")
            )
    elif likely and not proven and (likely is Notation.GRADS) != (assumed is Notation.GRADS):
        message = tr(
            "The zenith angles suggest {other}, not {assumed}. Check `ANGLE_UNIT`. If the sights are steep, "
            "write the unit in the heading, as in “V (deg)” or “V (gon)”.",
            **names,
        )
        if is_clear and not is_stated:
            raise CanevasError(message)
        if is_clear or not is_stated:
            book.warnings.append(message)
    elif notation is Notation.DEGREES and packed >= _PACKED_IS_LIKELY:
        book.warnings.append(
            tr("The angles are read in decimal degrees, but could all be DD.MMSS. Check `ANGLE_UNIT`.")
        )
    elif not (proven or likely or is_stated):
        messages = book.warnings if is_french and notation is Notation.DEGREES else book.notes
        messages.append(
            tr(
                "Nothing in the book confirms that its angles are in {assumed}. Check `ANGLE_UNIT`.",
                assumed=names["assumed"],
            )
        )
    return notation


def _notation_by_faces(sights: Sequence[Sight], assumed: Notation) -> Notation | None:
    """The notation in which the most pairs of faces close, if any do. The `assumed` one wins a tie.

    The zenith angles of two faces add up to a circle, and their directions are half a circle apart.
    """
    zeniths: list[tuple[float, float]] = []
    directions: list[tuple[float, float]] = []
    previous: dict[tuple[str, str], dict[str, float]] = {}
    for sight in sights:
        before, values = previous.get((sight.station, sight.target), {}), sight.values
        previous[sight.station, sight.target] = values
        name, pairs = ("zenith", zeniths) if "zenith" in values else ("direction", directions)
        if name in before and name in values:
            pairs.append((before[name], values[name]))

    def closing(notation: Notation) -> int:
        sums = notation.to_degrees(np.reshape(zeniths, (-1, 2))).sum(axis=1)
        differences = np.abs(np.diff(notation.to_degrees(np.reshape(directions, (-1, 2))))).ravel()
        return int(np.sum(np.abs(np.concatenate([sums - 360, differences - 180])) < _FACE_CLOSURE))

    best = max((assumed, *_CANDIDATES), key=closing)
    return best if closing(best) else None


def _unit_by_zeniths(zeniths: Array) -> tuple[Notation | None, bool]:
    """The unit whose horizon the zenith angles are nearer to, and whether most lie right beside it."""
    zeniths = zeniths[(zeniths > 45) & (zeniths < 150)]  # of face left
    if not zeniths.size:
        return None, False
    unit, horizon = (Notation.GRADS, 100) if np.median(zeniths) > 95 else (Notation.DEGREES, 90)
    return unit, bool(zeniths.size >= 3 and np.mean(np.abs(zeniths - horizon) < _NEAR_HORIZON) >= 0.75)


def may_be_packed(angles: Array) -> bool:
    """Whether so many of these plain numbers are valid as DD.MMSS that they are unlikely to be degrees."""
    return _count_packed(angles) >= _PACKED_IS_LIKELY


def _count_packed(angles: Array) -> int:
    """If all angles are valid as DD.MMSS, the number of different ones with seconds, and otherwise 0."""
    if np.isnan(Notation.DD_MMSS.to_degrees(angles)).any():
        return 0
    fractions = np.unique(np.floor(np.round(np.abs(angles) * 10_000, 6)) % 10_000)
    # Angles that differ only in their seconds are repeats of one sight, and prove no more than one.
    return len(np.unique(fractions[fractions % 100 > 0] // 100))
