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

STEEPEST_PPM = 300  # a minute of arc: the plumb line strays so far only in high mountains
_ROUGH_HEIGHT = 0.2  # metres
_POLE = 89.9995  # degrees
_FAR_BETTER = 1e-4  # as a ratio of squared residuals
_MISFIT = 1e-4  # squared residuals over squared distances from the centre


@dataclass(frozen=True, eq=False)
class SitePoints:
    """Metres, and degrees from Greenwich. A height that is missing is NaN."""

    plan: Array  # x + iy on the site's grid
    z: Array
    ellipsoid: Ellipsoid
    longitude: Array
    latitude: Array
    height: Array
    control: Array
    fits_heights: bool = True
    geoid: Geoid | None = None
    unit: float = 1.0  # of the site's own numbers
    name: str = ""
    undulation: Array | float = 0.0  # what makes `height` ellipsoidal, if the target's is levelled

    @cached_property
    def raised(self) -> Array:
        """The site's heights, with the geoid under them."""
        return self.z + self.geoid(self.longitude, self.latitude) if self.geoid else self.z

    @cached_property
    def rises(self) -> Array:
        """What the plane of heights has to explain."""
        return self.height - self.raised

    @cached_property
    def has_heights(self) -> Array:
        """None has, unless a control point does."""
        known = np.isfinite(self.rises)
        return known & (self.fits_heights and known[self.control].any())

    @cached_property
    def arms(self) -> Array:
        """The targets on a map, as east + i·north."""
        around = self.control if self.control.any() else ~self.control
        return self.ground(around, around).arms(self.longitude, self.latitude)

    def ground(self, placed: Array, levelled: Array) -> Ground:
        """At the centre of the `placed` points, and at the mean of the best heights that there are."""
        x, y, z = local_axes(self.longitude[placed], self.latitude[placed])[:, 2].mean(axis=0)
        longitude, latitude = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]).tolist()
        if abs(latitude) > _POLE:
            raise CanevasError(
                tr("The site is centred on a pole, where it has no north. Use a polar stereographic CRS.")
            )
        ellipsoidal = self.height + self.undulation
        for heights in (ellipsoidal[levelled], ellipsoidal[placed], self.raised[placed]):
            if np.isfinite(heights).any():
                return Ground(self.ellipsoid, longitude, latitude, float(np.nanmean(heights)))
        return Ground(self.ellipsoid, longitude, latitude, 0.0)

    def are_level(self, rows: Array) -> bool:
        """Whether the targets' heights allow these points to lie on one level of the site."""
        reach = 2 * np.abs(self.arms[rows] - self.arms[rows].mean()).max()
        return bool(np.ptp(self.height[rows]) < _ROUGH_HEIGHT + STEEPEST_PPM * 1e-6 * reach)

    def has_exchanged_angles(self, used: Array) -> bool:
        """Such a layer is stretched as well as mirrored, so exchanging the site's axes would not mend it."""
        if used.sum() < 3 or np.abs(self.longitude[used]).max() >= 90:
            return False
        exchanged = replace(self, longitude=self.latitude, latitude=self.longitude, geoid=None)
        plan, arms = self.plan[used], self.arms[used]
        as_given = min(_misfit(plan, arms), _misfit(plan.conj(), arms))
        return as_given > _MISFIT and _misfit(plan, exchanged.arms[used]) < _FAR_BETTER * as_given


def similarity(source: Array, target: Array, weights: Array) -> complex:
    """The factor that best turns and scales complex points onto others; 1 for a single point."""
    used = weights > 0
    if used.sum() < 2:
        return 1 + 0j
    weights = weights[used]
    source, target = (z[used] - np.average(z[used], weights=weights) for z in (source, target))
    agreement = complex(np.vdot(source, weights * target))
    return agreement / np.vdot(source, weights * source).real if agreement else 1 + 0j


def _misfit(source: Array, target: Array) -> float:
    """The share of the target's variance that a similarity leaves."""
    factor = similarity(source, target, np.ones(len(source)))
    return float(np.var(target - factor * source) / np.var(target))
