"""Coordinate epochs: the date at which coordinates hold, in a frame where the ground moves."""

from __future__ import annotations

from ...core.messages import tr
from .system import System


def epoch_between(source: System, target: System) -> float | None:
    """The date at which to take a shift that changes with time. That of a dynamic CRS comes first."""
    dated = [system for system in (source, target) if system.epoch is not None]
    dynamic = [system for system in dated if system.crs.isDynamic()]
    return next((system.epoch for system in dynamic + dated), None)


def dated_like(source: System, target: System) -> System:
    """`target` at the epoch of `source`, where that still means something: no shift changes the date."""
    if source.epoch is None or target.epoch is not None:
        return target
    return target.at_epoch(source.epoch) if target.crs.isDynamic() or target.shares_datum(source) else target


def epoch_cautions(source: System, target: System) -> list[str]:
    if None in (source.epoch, target.epoch) or source.epoch == target.epoch:
        return []
    if not (source.shares_datum(target) or (source.crs.isDynamic() and target.crs.isDynamic())):
        return []
    return [
        tr(
            "Points are not moved from the epoch {source:g} to {target:g}, which would take their "
            "velocities. The result still holds at {source:g}.",
            source=source.epoch,
            target=target.epoch,
        )
    ]
