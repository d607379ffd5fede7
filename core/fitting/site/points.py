"""A site's marks, on its own grid and on the Earth."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Array
from ...ellipsoid import Ellipsoid, local_axes
from ...errors import CanevasError
from ...messages import tr
from ...transformations.geoid import Geoid
from ...transformations.site import Ground
from ..model import STEEPEST_TILT

STEEPEST_PPM = 1e6 * STEEPEST_TILT
_ROUGH_HEIGHT = 0.2  # metres: how much GNSS heights of level ground may differ
_POLE = 89.9995  # degrees: 55 m from a pole
_FAR_BETTER = 1e-4  # squared residuals with the angles swapped, over those as given
_LEAST_MISFIT = 1e-4  # squared residuals over squared distances from the centre


@dataclass(frozen=True, eq=False)
class SitePoints:
    """The paired points of a site, in metres and degrees from Greenwich. A missing height is NaN."""

    plan: Array  # x + iy on the site's grid
    z: Array  # the site's heights
    ellipsoid: Ellipsoid
    longitude: Array
    latitude: Array
    height: Array  # the target's
    control: Array
    fits_heights: bool = True
    geoid: Geoid | None = None
    unit: float = 1.0  # metres in the unit of the site's own coordinates
    name: str = ""
    undulation: Array | float = 0.0  # what makes `height` ellipsoidal, if the target's is levelled
    height_excluded: Array | bool = False  # whether the user has a point count in plan only

    @cached_property
    def ellipsoidal_height(self) -> Array:
        """The targets' ellipsoidal heights, from which that of the ground comes. NaN if one is excluded."""
        return np.where(self.height_excluded, np.nan, self.height + self.undulation)

    @cached_property
    def z_with_geoid(self) -> Array:
        """The site's heights, plus that of the geoid if there is one."""
        return self.z + self.geoid(self.longitude, self.latitude) if self.geoid else self.z

    @cached_property
    def height_differences(self) -> Array:
        """The target's heights less `z_with_geoid`, to which the plane of heights is fitted."""
        return self.height - self.z_with_geoid

    @cached_property
    def has_heights(self) -> Array:
        """Whether each point is observed in height. None is, unless a control point is."""
        known = np.isfinite(self.height_differences)
        return known & (self.fits_heights and known[self.control].any())

    @cached_property
    def target_plan(self) -> Array:
        """The targets on the ground, as east + i·north in metres from the control points' centre."""
        around = self.control if self.control.any() else ~self.control
        return self.ground(around, around).offsets(self.longitude, self.latitude)

    @cached_property
    def typical_position(self) -> tuple[float, float]:
        """The longitude and latitude of the control point nearest to their median, which no blunder moves."""
        rows = np.flatnonzero(self.control)
        offsets = self.target_plan[rows]
        row = rows[np.argmin(np.abs(offsets - complex(np.median(offsets.real), np.median(offsets.imag))))]
        return float(self.longitude[row]), float(self.latitude[row])

    def ground(self, placed: Array, levelled: Array) -> Ground:
        """The ground at the centre of the `placed` points.

        Its height is the mean of the first of these that exist: the targets' heights of the `levelled`
        points, those of the `placed` points, the site's own heights.
        """
        x, y, z = local_axes(self.longitude[placed], self.latitude[placed])[:, 2].mean(axis=0)
        longitude, latitude = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]).tolist()
        if abs(latitude) > _POLE:
            raise CanevasError(
                tr("The site is centred on a pole, where north is undefined. Use a polar stereographic CRS.")
            )
        ellipsoidal = self.ellipsoidal_height
        for heights in (ellipsoidal[levelled], ellipsoidal[placed], self.z_with_geoid[placed]):
            if np.isfinite(heights).any():
                return Ground(self.ellipsoid, longitude, latitude, float(np.nanmean(heights)))
        return Ground(self.ellipsoid, longitude, latitude, 0.0)

    def are_level(self, rows: Array) -> bool:
        """Whether the targets' heights allow these points to lie on one level of the site."""
        width = 2 * np.abs(self.target_plan[rows] - self.target_plan[rows].mean()).max()
        return bool(np.ptp(self.height[rows]) < _ROUGH_HEIGHT + STEEPEST_PPM * 1e-6 * width)

    def has_swapped_angles(self, used: Array) -> bool:
        """Whether the targets fit the site far better with longitude and latitude swapped.

        Such a layer is stretched as well as mirrored, so swapping the site's axes would not mend it.
        """
        if used.sum() < 3 or np.abs(self.longitude[used]).max() >= 90:
            return False
        swapped = replace(self, longitude=self.latitude, latitude=self.longitude, geoid=None)
        plan, offsets = self.plan[used], self.target_plan[used]
        as_given = min(_misfit(plan, offsets), _misfit(plan.conj(), offsets))
        return as_given > _LEAST_MISFIT and _misfit(plan, swapped.target_plan[used]) < _FAR_BETTER * as_given


def similarity(source: Array, target: Array, weights: Array) -> complex:
    """The factor s·exp(iθ) of the least-squares similarity of complex points. 1 for a single point."""
    used = weights > 0
    if used.sum() < 2:
        return 1 + 0j
    weights = weights[used]
    source, target = (z[used] - np.average(z[used], weights=weights) for z in (source, target))
    correlation = complex(np.vdot(source, weights * target))
    return correlation / np.vdot(source, weights * source).real if correlation else 1 + 0j


def _misfit(source: Array, target: Array) -> float:
    """The share of the target's variance that a similarity leaves."""
    factor = similarity(source, target, np.ones(len(source)))
    return float(np.var(target - factor * source) / np.var(target))
