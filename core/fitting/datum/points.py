"""Paired points in Cartesian space, with the rules for heights that are missing."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Array
from ...ellipsoid import Ellipsoid, local_axes, plan_axes
from ...errors import CanevasError
from ...frames import EarthFrame, Frame, GeocentricFrame, Space
from ...messages import tr
from ..layouts import is_collinear


@dataclass(frozen=True, eq=False)
class DatumPoints:
    """Paired X, Y, Z in metres, shaped (points, 3). Without an ellipsoid a side is plain Cartesian."""

    source: Array
    target: Array
    has_height: Array  # whether the point was observed in height on both sides
    ellipsoids: tuple[Ellipsoid | None, Ellipsoid | None] = (None, None)
    control: Array | None = None  # all the points, unless given

    @classmethod
    def from_frames(
        cls,
        frames: tuple[Frame, Frame],
        source: Array,
        target: Array,
        control: Array,
        use_heights: bool = True,
        exclude_height: ArrayLike = False,
    ) -> DatumPoints:
        """The points from layer coordinates shaped (points, 3), where NaN is a missing height.

        Heights are observed if every point has them on both sides, or if three control points do that are not
        in line. Those flagged in `exclude_height` do not count. A missing height is filled in, only to place
        its point.
        """
        excluded = np.asarray(exclude_height, dtype=bool)
        first, start = _geodetic(frames[0], source)
        second, end = _geodetic(frames[1], target)
        if first is None or second is None:
            if not use_heights or excluded.any() or np.isnan(source + target).any():
                raise CanevasError(
                    tr(
                        "Without a CRS, this fit needs three coordinates for every point of both layers. "
                        "Assign each layer its CRS, or estimate a plane transformation. For a site's own "
                        "grid, use “Calibrate a site”."
                    )
                )
            start = np.column_stack(frames[0].to_space(Space.CARTESIAN, *source.T))
            end = np.column_stack(frames[1].to_space(Space.CARTESIAN, *target.T))
            return cls(start, end, np.ones(len(source), dtype=bool), (first, second), control)

        if not use_heights:
            start[2] = end[2] = np.nan
        known = np.isfinite(start[2] + end[2])
        usable = known & ~excluded
        with_height = np.column_stack(first.to_geocentric(*start[:2, usable & control]))
        heights_suffice = len(with_height) >= 3 and not is_collinear(_plan_view(with_height))
        if usable.all() or heights_suffice:
            # A height that is off by metres moves the plan position by a fraction of a millimetre.
            from_target = end[2] - np.median((end[2] - start[2])[usable])
            guess = np.nan_to_num(from_target, nan=start[2, usable].mean())
            start[2] = np.where(np.isnan(start[2]), guess, start[2])
        else:
            known[:] = False
            start[2] = np.nan_to_num(start[2])
        end[2] = np.where(known, end[2], start[2])
        return cls(
            np.column_stack(first.to_geocentric(*start)),
            np.column_stack(second.to_geocentric(*end)),
            known,
            (first, second),
            control,
        )

    @property
    def central(self) -> Array:
        """Flags on the points that define the area: the control points, or all if there are none."""
        if self.control is None or not self.control.any():
            return np.ones(len(self.source), dtype=bool)
        return self.control

    @property
    def on_earth(self) -> bool:
        """Whether both sides have an ellipsoid."""
        return None not in self.ellipsoids

    @cached_property
    def target_axes(self) -> Array:
        """The axes of each residual, shaped (points, 3, 3): east, north and up at its target, or X, Y, Z."""
        ellipsoid = self.ellipsoids[1]
        if ellipsoid is None:
            return np.broadcast_to(np.eye(3), (len(self.target), 3, 3))
        return local_axes(*ellipsoid.from_geocentric(*self.target.T)[:2])

    def target_plan(self) -> Array:
        """The targets on a map whose axes are those of the residuals."""
        return self.target[:, :2] if self.ellipsoids[1] is None else _plan_view(self.target)

    def maps(self) -> tuple[Array, Array]:
        """Both sides in plan, shaped (points, 2). Points that are not on the Earth use their widest plane."""
        central = self.central
        if self.on_earth:
            source, target = (side @ plan_axes(side[central]).T for side in (self.source, self.target))
            return source, target
        source, target = (side - side[central].mean(axis=0) for side in (self.source, self.target))
        left, _, right = np.linalg.svd(source[central].T @ target[central])
        return source @ left[:, :2], target @ right[:2].T

    def plan_views(self, used: Array) -> tuple[Array, Array]:
        """The `used` points of each side, projected on the horizontal plane at their centre."""
        return _plan_view(self.source[used]), _plan_view(self.target[used])


def _geodetic(frame: Frame, points: Array) -> tuple[Ellipsoid | None, Array]:
    """Rows of longitude, latitude and height, and their ellipsoid. Without one the rows mean nothing."""
    if not isinstance(frame, EarthFrame):
        return None, points.T
    geodetic = np.array(frame.to_geodetic(*points.T))
    if isinstance(frame, GeocentricFrame):
        return (frame.ellipsoid if np.isfinite(geodetic).all() else None), geodetic
    zero = geodetic[2] == 0
    if zero.sum() > 1 or not np.nan_to_num(geodetic[2]).any():  # it is padding, not a height
        geodetic[2, zero] = np.nan
    return frame.ellipsoid, geodetic


def _plan_view(geocentric: Array) -> Array:
    return geocentric @ plan_axes(geocentric).T
