"""Coordinate epochs: the date at which coordinates hold in a dynamic CRS, in which the ground moves."""

from __future__ import annotations

from ....core.messages import tr
from ..crs import Crs


def transformation_epoch(source: Crs, target: Crs) -> float | None:
    """The decimal year at which to evaluate a time-dependent transformation, if a CRS has an epoch.

    The epoch of a dynamic CRS is preferred, and then that of the source.
    """
    dated = [crs for crs in (source, target) if crs.epoch is not None]
    dynamic = [crs for crs in dated if crs.qgis_crs.isDynamic()]
    return next((crs.epoch for crs in dynamic + dated), None)


def with_result_epoch(source: Crs, target: Crs) -> Crs:
    """`target` with the coordinate epoch at which the result holds, where an epoch applies to it.

    A transformation does not move points in time, so the result keeps the epoch of the transformation.
    """
    epoch = transformation_epoch(source, target)
    if epoch is None or epoch == target.epoch:
        return target
    is_dated = target.epoch is not None or target.qgis_crs.isDynamic() or target.shares_datum(source)
    return target.at_epoch(epoch) if is_dated else target


def epoch_warnings(source: Crs, target: Crs) -> list[str]:
    """A warning if `target` has an epoch at which the result is not known to hold."""
    if target.epoch is None:
        return []
    if source.epoch is None and source.qgis_crs.isDynamic():
        return [
            tr(
                "The input has no coordinate epoch, so it is assumed to be at the epoch {target:g} already. "
                "If it is not, set its own epoch in the layer's CRS.",
                target=target.epoch,
            )
        ]
    if transformation_epoch(source, target) == target.epoch:
        return []
    return [
        tr(
            "Points are not moved from the epoch {source:g} to {target:g}, because that needs their "
            "velocities. The result is still at the epoch {source:g}.",
            source=source.epoch,
            target=target.epoch,
        )
    ]
