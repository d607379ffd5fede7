"""Paired points in Cartesian space, with the rules for heights that are missing."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..ellipsoid import Ellipsoid, local_axes, plan_axes
from ..errors import CanevasError
from ..frames import EarthFrame, Frame, GeocentricFrame, Space
from ..messages import tr
from .geometry import is_collinear


@dataclass(frozen=True, eq=False)
class DatumPoints:
    """X, Y, Z in metres, shaped (points, 3). Without an ellipsoid a side is plain Cartesian."""

    source: Array
    target: Array
    has_height: Array  # whether the point was observed in height on both sides
    ellipsoids: tuple[Ellipsoid | None, Ellipsoid | None] = (None, None)

    @classmethod
    def from_frames(
        cls,
        frames: tuple[Frame, Frame],
        source: Array,
        target: Array,
        control: Array,
        use_heights: bool = True,
    ) -> DatumPoints:
        """From layer coordinates shaped (points, 3), where NaN is a missing height."""
        geodetic = [_geodetic(frame, points) for frame, points in zip(frames, (source, target))]
        first, second = (
            frame.ellipsoid if isinstance(frame, EarthFrame) and side is not None else None
            for frame, side in zip(frames, geodetic)
        )
        start, end = geodetic
        if first is None or second is None or start is None or end is None:
            if not use_heights or np.isnan(source + target).any():
                raise CanevasError(
                    tr(
                        "Without a CRS, this fit needs three coordinates for every point of both layers. "
                        "Assign each layer its CRS, or estimate a plane transformation."
                    )
                )
            sides = (
                np.column_stack(f.enter(Space.CARTESIAN, *p.T)) for f, p in zip(frames, (source, target))
            )
            return cls(next(sides), next(sides), np.ones(len(source), dtype=bool), (first, second))

        if not use_heights:
            start[2] = end[2] = np.nan
        known = np.isfinite(start[2] + end[2])
        with_height = np.column_stack(first.to_geocentric(*start[:2, known & control]))
        if known.all() or (len(with_height) >= 3 and not is_collinear(_flat(with_height))):
            # A height that is off by metres moves the plan position by a fraction of a millimetre.
            guess = np.nan_to_num(end[2] - np.median((end[2] - start[2])[known]), nan=start[2, known].mean())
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
        )

    @property
    def on_earth(self) -> bool:
        return None not in self.ellipsoids

    def target_axes(self) -> Array:
        """The directions of the residuals: east, north and up at each target, else X, Y and Z."""
        ellipsoid = self.ellipsoids[1]
        if ellipsoid is None:
            return np.broadcast_to(np.eye(3), (len(self.target), 3, 3))
        return local_axes(*ellipsoid.from_geocentric(*self.target.T)[:2])

    def target_plan(self) -> Array:
        """The targets on a map whose axes are those of the residuals."""
        return self.target[:, :2] if self.ellipsoids[1] is None else _flat(self.target)

    def seen_from_above(self, used: Array) -> tuple[Array, Array]:
        return _flat(self.source[used]), _flat(self.target[used])


def _geodetic(frame: Frame, points: Array) -> Array | None:
    """Rows of longitude, latitude and height; None for points that are not on an ellipsoid."""
    if not isinstance(frame, EarthFrame):
        return None
    geodetic = np.array(frame.to_geodetic(*points.T))
    if isinstance(frame, GeocentricFrame):
        return geodetic if np.isfinite(geodetic).all() else None
    zero = geodetic[2] == 0
    if zero.sum() > 1 or not np.nan_to_num(geodetic[2]).any():  # it is padding, not a height
        geodetic[2, zero] = np.nan
    return geodetic


def _flat(geocentric: Array) -> Array:
    return geocentric @ plan_axes(geocentric).T
