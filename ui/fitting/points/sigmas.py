"""The standard deviations of paired points, from what their two layers and the user say."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import listing, tr


class Sigmas(NamedTuple):
    """The fields of one layer, in metres: None without a field, and NaN where it is empty."""

    plan: Array | None
    up: Array | None


def combined_sigmas(
    source: Sigmas,
    target: Sigmas,
    common: tuple[float | None, float | None],
    needed: tuple[Array, Array],
    ids: list[str],
) -> tuple[Array | None, Array | None]:
    """Those of a difference of coordinates, in plan and in height. None where nothing is said.

    The `common` sigmas stand for a source without a field, and fill the gaps of any field. A side that says
    nothing of heights lends them its sigmas in plan. Only the `needed` points must have a sigma.
    """
    common_plan, common_up = (None if value is None else np.full(len(ids), value) for value in common)
    source_plan = _first_known(source.plan, common_plan)
    target_plan = None if target.plan is None else _first_known(target.plan, common_plan)
    in_plan = _of_difference([source_plan, target_plan], needed[0], ids, "`sigma`")
    if source.up is None and target.up is None and common_up is None:
        return in_plan, None
    source_up = _first_known(source.up, common_up, source_plan)
    target_up = target_plan if target.up is None else _first_known(target.up, common_up, target_plan)
    return in_plan, _of_difference([source_up, target_up], needed[1], ids, "`sigma_up`")


def _first_known(*choices: Array | None) -> Array | None:
    known = None
    for values in choices:
        if values is not None:
            known = values if known is None else np.where(np.isnan(known), values, known)
    return known


def _of_difference(sides: list[Array | None], needed: Array, ids: list[str], option: str) -> Array | None:
    """The variances of the two sides add, so one of them may be 0."""
    given = np.array([side for side in sides if side is not None])
    if not given.size:
        return None
    sigma = np.sqrt(np.sum(given**2, axis=0))
    valid = (sigma > 0) & (given >= 0).all(axis=0)
    if not valid[needed].all():
        raise CanevasError(
            tr(
                "The sigma of {ids} is missing or not positive. Correct the field, or give {option} for "
                "empty values.",
                ids=listing([ids[row] for row in np.flatnonzero(needed & ~valid)]),
                option=option,
            )
        )
    return np.where(valid, sigma, np.median(sigma[valid])) if valid.any() else None
