"""Sights that lack their second face, which is how a mistyped id shows in a book of two faces."""

from __future__ import annotations

from collections.abc import Sequence

from .book import ANGLES, Sight


def lone_faces(sights: Sequence[Sight]) -> list[Sight]:
    """The first sight of each pair of points that is read in one face, where two would be expected.

    Two are expected of a sight in face right, and of a sight to a station if most of those have two. A side
    shot in face left alone is normal.
    """
    pairs: dict[tuple[str, str], list[Sight]] = {}
    for sight in sights:
        if sight.values.keys() & ANGLES:
            pairs.setdefault((sight.station, sight.target), []).append(sight)
    has_both = {pair: len({bool(each.is_face_right) for each in read}) == 2 for pair, read in pairs.items()}
    if not any(has_both.values()):
        return []
    stations = {station for station, _ in pairs}
    legs = [both for (_, target), both in has_both.items() if target in stations]
    expected = stations if 2 * sum(legs) > len(legs) else set()
    return [
        read[0]
        for pair, read in pairs.items()
        if not has_both[pair] and (read[0].is_face_right or read[0].target in expected)
    ]
