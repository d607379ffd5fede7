"""Coordinate epochs: the date at which coordinates hold, in a frame where the ground moves."""

from __future__ import annotations

from ....core.messages import tr
from ..crs import Crs


def epoch_between(source: Crs, target: Crs) -> float | None:
    """The date at which to take a shift that changes with time. That of a dynamic CRS comes first."""
    dated = [system for system in (source, target) if system.epoch is not None]
    dynamic = [system for system in dated if system.crs.isDynamic()]
    return next((system.epoch for system in dynamic + dated), None)


def dated_like(source: Crs, target: Crs) -> Crs:
    """`target` at the epoch at which the result holds, where it has one: no shift changes the date."""
    epoch = epoch_between(source, target)
    if epoch is None or epoch == target.epoch:
        return target
    is_dated = target.epoch is not None or target.crs.isDynamic() or target.shares_datum(source)
    return target.at_epoch(epoch) if is_dated else target


def epoch_warnings(source: Crs, target: Crs) -> list[str]:
    """For a `target` whose epoch the result cannot be shown to have."""
    if target.epoch is None:
        return []
    if source.epoch is None and source.crs.isDynamic():
        return [
            tr(
                "The input has no coordinate epoch, so it is taken to hold at {target:g} already. If it does "
                "not, set its own epoch in the layer's CRS.",
                target=target.epoch,
            )
        ]
    if epoch_between(source, target) == target.epoch:
        return []
    return [
        tr(
            "Points are not moved from the epoch {source:g} to {target:g}, which would take their "
            "velocities. The result still holds at {source:g}.",
            source=source.epoch,
            target=target.epoch,
        )
    ]
