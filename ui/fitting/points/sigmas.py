"""The a priori standard deviations (sigmas) of paired points, from their fields and the options."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import listing, tr


class Sigmas(NamedTuple):
    """The values of a layer's sigma fields, in metres: None without a field, and NaN where it is empty."""

    plan: Array | None
    up: Array | None


def combined_sigmas(
    source: Sigmas,
    target: Sigmas,
    defaults: tuple[float | None, float | None],
    needed: tuple[Array, Array],
    ids: list[str],
) -> tuple[Array | None, Array | None]:
    """The sigmas of a difference of coordinates, in plan and in height, in metres; None if none is given.

    The `defaults`, in plan and in height, apply to a source without a field, and to the empty values of any
    field. If a layer has no vertical sigmas, its horizontal ones are used for heights. Only the points in the
    two `needed` masks must have a sigma.
    """
    default_plan, default_up = (None if value is None else np.full(len(ids), value) for value in defaults)
    source_plan = _first_known(source.plan, default_plan)
    target_plan = None if target.plan is None else _first_known(target.plan, default_plan)
    in_plan = _difference_sigma([source_plan, target_plan], needed[0], ids, "`sigma`")
    if source.up is None and target.up is None and default_up is None:
        return in_plan, None
    source_up = _first_known(source.up, default_up, source_plan)
    target_up = target_plan if target.up is None else _first_known(target.up, default_up, target_plan)
    return in_plan, _difference_sigma([source_up, target_up], needed[1], ids, "`sigma_up`")


def _first_known(*choices: Array | None) -> Array | None:
    """At each point, the first of the choices that is not NaN."""
    known = None
    for values in choices:
        if values is not None:
            known = values if known is None else np.where(np.isnan(known), values, known)
    return known


def _difference_sigma(sides: list[Array | None], needed: Array, ids: list[str], option: str) -> Array | None:
    """σ = √(σ₁² + σ₂²), so one side may be 0. A point that needs no sigma and has none gets the median."""
    given = np.array([side for side in sides if side is not None])
    if not given.size:
        return None
    sigma = np.sqrt(np.sum(given**2, axis=0))
    valid = (sigma > 0) & (given >= 0).all(axis=0)
    if not valid[needed].all():
        raise CanevasError(
            tr(
                "The standard deviation of {ids} is missing or not positive. Correct the field, or give "
                "{option} for empty values.",
                ids=listing([ids[row] for row in np.flatnonzero(needed & ~valid)]),
                option=option,
            )
        )
    return np.where(valid, sigma, np.median(sigma[valid])) if valid.any() else None
