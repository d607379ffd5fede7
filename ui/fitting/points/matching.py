"""Matches the points of two layers by their ids."""

from __future__ import annotations

from typing import NamedTuple

from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ...layers.points import NamedPoints, unpunctuated_keys
from ...listener import Listener


class NoCommonIdsError(CanevasError):
    """The two layers share no id, so their points can only be paired by position."""


class Match(NamedTuple):
    """The rows of the paired points in each layer, in the order of the source."""

    source_rows: list[int]
    target_rows: list[int]
    numeric: bool  # whether ids were compared as numbers, so that 007 matches 7


def match_ids(source: NamedPoints, target: NamedPoints, numeric: bool, listener: Listener) -> Match:
    """Pair the points that have the same id. `numeric` says that either id field holds numbers.

    If no ids match as text, they are compared as numbers. Ids that are left over are then compared without
    their punctuation, so that B.12 matches B12.
    """
    rows = _common_rows(source.rows_by_key(numeric), target.rows_by_key(numeric))
    if not rows and not numeric:
        rows = _common_rows(source.rows_by_key(numeric=True), target.rows_by_key(numeric=True))
        if numeric := bool(rows):
            listener.inform(tr("No ids match as text, so they are compared as numbers: 007 is 7."))
    if similar := _similar_rows(source, target, rows):
        rows = dict(sorted({**rows, **similar}.items()))
        listener.inform(
            tr(
                "These ids differ only in punctuation or spacing, and are paired: {ids}.",
                ids=listing([f"{source.ids[row]} = {target.ids[other]}" for row, other in similar.items()]),
            )
        )
    if not rows:
        raise NoCommonIdsError(
            tr(
                "No ids match between the layers: one has {first}, the other {second}. Check the id fields. "
                "If the points have different names, use “Pair points by position” first.",
                first=listing(source.ids, 3),
                second=listing(target.ids, 3),
            )
        )
    return Match(list(rows), list(rows.values()), numeric)


def unmatched_ids(points: NamedPoints, paired_rows: list[int], listener: Listener) -> list[str]:
    """The ids of the points that have no partner, with a note. A survey seldom visits every mark."""
    paired = set(paired_rows)
    unmatched = [name for row, name in enumerate(points.ids) if row not in paired]
    if unmatched:
        listener.inform(
            tr(
                "Unmatched points of “{layer}”: {ids}. If they should be in both layers, check their ids.",
                layer=points.layer,
                ids=listing(unmatched),
            )
        )
    return unmatched


def _common_rows(source: dict[str, int], target: dict[str, int]) -> dict[int, int]:
    """The target's row for each row of the source that has the same key."""
    return {row: target[key] for key, row in source.items() if key in target}


def _similar_rows(source: NamedPoints, target: NamedPoints, paired: dict[int, int]) -> dict[int, int]:
    """The further pairs that there would be if punctuation were ignored."""
    if len(paired) == min(len(source.ids), len(target.ids)):
        return {}
    rows = _common_rows(unpunctuated_keys(source.ids), unpunctuated_keys(target.ids))
    taken = set(paired.values())
    return {row: partner for row, partner in rows.items() if row not in paired and partner not in taken}
