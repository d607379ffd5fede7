"""Ids that appear once in a field book, and resemble another."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....arrays import Array
from ..observations import Observations

_LOOK_ALIKES = str.maketrans("oil", "011")
_LONGEST = 40  # characters of an id that are compared


class TypingMistake(NamedTuple):
    """A point whose id was probably meant to be that of another."""

    point: int
    resembles: int


def typing_mistakes(ids: Sequence[str], known: Array, observations: Observations) -> list[TypingMistake]:
    """The new points that are in one row of the table only, and whose ids resemble an established one.

    An id is established if it is flagged as `known`, or is in several rows. Every side shot is in one row,
    so an id of a numbered series is suspect only if it differs from the other by its spelling alone.
    """
    ends = np.concatenate([observations.station, observations.target, observations.backsight])
    rows = Counter(point for point, _ in set(zip(ends.tolist(), np.tile(observations.row, 3).tolist())))
    established = [point for point in range(len(ids)) if known[point] or rows[point] > 1]
    keys = [_spelling(name) for name in ids]
    spelled = {keys[point].translate(_LOOK_ALIKES): point for point in established}
    near = defaultdict(list)
    for point in sorted(established, key=lambda each: -rows[each]):
        for variant in _shortened(keys[point]):
            near[variant].append(point)
    single = [point for point in range(len(ids)) if rows[point] == 1 and not known[point]]
    taken = set(keys)
    mistakes = []
    # Of two single ids that are spelled alike, such as P1 and PI, the one with more digits is taken as meant.
    for point in sorted(single, key=lambda each: -sum(map(str.isdigit, keys[each]))):
        key = keys[point]
        first = spelled.setdefault(key.translate(_LOOK_ALIKES), point)
        other = None if first == point else first
        in_series = _in_series(key, taken)
        if other is not None and keys[other] != key and in_series:
            other = None  # L1 and L2 beside a station 11
        if other is None and not in_series:
            candidates = (each for variant in _shortened(key) for each in near.get(variant, ()))
            other = next((each for each in candidates if _is_slip(key, keys[each])), None)
        if other is not None:
            mistakes.append(TypingMistake(point, other))
    return sorted(mistakes)


def _spelling(name: str) -> str:
    """An id without its case, its leading zeros and its separators, but for those between two digits."""
    name = re.sub(r"(?<=\d)[\W_]+(?=\d)", "\0", name.casefold()[:_LONGEST])
    name = re.sub(r"[^\w\0]|_", "", name)
    return re.sub(r"(?<![\d\0oil])0+(?=\d)", "", name)


def _shortened(key: str) -> list[str]:
    """A key, and the key less each of its characters. Two keys that differ by one slip share one of these."""
    return [key] + [key[:index] + key[index + 1 :] for index in range(len(key))]


def _in_series(key: str, taken: set[str]) -> bool:
    """Whether another id differs from this one only by a last number that is within 2 of its own."""
    parts = re.fullmatch(r"(.*?)(\d+)(\D*)", key)
    if parts is None:
        return False
    prefix, digits, suffix = parts.groups()
    return any(
        f"{prefix}{int(digits) + step:0{width}d}{suffix}" in taken
        for step in (-2, -1, 1, 2)
        for width in (1, len(digits))
    )


def _is_slip(typed: str, meant: str) -> bool:
    """Whether two keys differ by a swap of neighbours, a doubled character, or one letter of a word."""
    if max(len(typed), len(meant)) < 3:
        return False
    at = next((i for i, (a, b) in enumerate(zip(typed, meant)) if a != b), min(len(typed), len(meant)))
    if len(typed) == len(meant):
        if typed[at : at + 2] == meant[at : at + 2][::-1] and typed[at + 2 :] == meant[at + 2 :]:
            return True
        return typed[at + 1 :] == meant[at + 1 :] and _within_word(typed, at) and _within_word(meant, at)
    short, long = sorted((typed, meant), key=len)
    if long[:at] + long[at + 1 :] != short:
        return False
    doubled = at > 0 and long[at] == long[at - 1] and long[at] != "0"  # 100 and 1000 both start a series
    return doubled or _within_word(long, at)


def _within_word(key: str, at: int) -> bool:
    """Whether a character is a letter inside a word. A last one tells marks apart, as in 12A or TOWERN."""
    return at > 0 and key[at - 1 : at + 2].isalpha() and at + 1 < len(key)
