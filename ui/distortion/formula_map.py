"""The map of a projection that is given by formulas, with its extent on the plane."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.formulas.projection import FormulaProjection
from ...core.frames import GridAxes, ProjectedFrame
from ..crs.crs import Crs
from ..rasters.box import Box
from .mapped_projection import MappedProjection
from .region import Region, is_near_the_middle

_SAMPLES = 361  # along each side of the bounds
_UNBOUNDED = 100  # times the nominal scale; a map that reaches this is taken to run to infinity
_MODERATE = 5  # times the nominal scale; up to this, such a map is shown however far it lies


@dataclass(frozen=True)
class FormulaMap:
    """A formula projection, ready to be drawn, with its `region`."""

    mapped: MappedProjection
    region: Region

    @classmethod
    def of(cls, projection: FormulaProjection, name: str) -> FormulaMap:
        """The map of the projection's bounds. One that runs to infinity is cut, as that of a CRS is.

        The nominal scale is the first decile of √(a·b) over the bounds.
        """
        longitude, latitude = projection.bounds.lattice(_SAMPLES)
        x, y = projection.forward(longitude, latitude)
        with np.errstate(all="ignore"):
            factors = projection.factors(longitude, latitude)
            scale = np.sqrt(factors.areal_scale)
            nominal = float(np.percentile(scale[np.isfinite(scale) & (scale > 0)], 10))
            shown = scale < _UNBOUNDED * nominal
            radius = nominal * projection.ellipsoid.semi_major_axis
            if (scale >= _UNBOUNDED * nominal).any():
                shown = scale < _MODERATE * nominal
            shown |= is_near_the_middle(x, y, radius)
            box = Box.around(x[shown], y[shown])
            shown = box.contains(x, y)
        # Without the latitudes that run off the box to infinity, the inverse is much quicker.
        bounds, step = projection.bounds, projection.bounds.height / (_SAMPLES - 1)
        south, north = latitude[shown].min() - step, latitude[shown].max() + step
        domain = replace(bounds, south=max(bounds.south, float(south)), north=min(bounds.north, float(north)))
        frame = ProjectedFrame(projection.ellipsoid, projection.with_bounds(domain), GridAxes())
        mapped = MappedProjection(name, frame, Crs.of(None), domain, nominal)
        return cls(mapped, Region(bounds, box))
