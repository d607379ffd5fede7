"""An overview of the distortion of a map, which decides the measures that it shows and their classes."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..angles import AngleUnit
from ..arrays import Array
from ..bounds import GeographicBounds
from ..frames import ProjectedFrame
from ..projections.factors import Factors
from .classes import Classes
from .measures import Measure
from .sampling import sample_block

_SAMPLES = 160  # points along each side of the extent
_INSET = 1 / 80  # of a side; nearer to a pole, huge scales would decide the classes
_NOISE = 1e-7  # of a scale from a numerical Jacobian
# One kind of distortion is negligible if it is below both of these. The formulas of a sphere leave 0.7 % on
# the ellipsoid, and Web Mercator must still count as conformal, and Mollweide as equal-area.
_NEGLIGIBLE, _NEGLIGIBLE_SHARE = 0.02, 0.1  # as a ratio, and as a share of the other kind
_ATLAS_ANGLES = (5, 10, 15, 20, 30, 40, 60, 80, 100)  # class limits of a large angular distortion
_LARGE_ANGLE = 50


@dataclass(frozen=True, eq=False)
class Overview:
    """The `factors` at evenly spaced points of a map.

    They depend only on the projection and the extent, so that a raster and its ellipses share their classes.
    """

    factors: Factors

    @classmethod
    def of(
        cls,
        frame: ProjectedFrame,
        box: tuple[float, float, float, float],
        bounds: GeographicBounds,
        inset: bool = False,
    ) -> Overview:
        """The overview of a `box` of the grid: left, bottom, right and top.

        A map that overlaps itself has no inverse, and is sampled over its geographic `bounds` instead.
        `inset` keeps the samples off the edge of the box, which may be a pole.
        """
        left, bottom, right, top = box
        if inset:
            dx, dy = _INSET * (right - left), _INSET * (top - bottom)
            left, bottom, right, top = left + dx, bottom + dy, right - dx, top - dy
        x, y = np.linspace(left, right, _SAMPLES), np.linspace(top, bottom, _SAMPLES)
        with np.errstate(all="ignore"):
            factors, _ = sample_block(frame, x, y)
            if np.isfinite(factors.largest_scale).sum() < _SAMPLES:
                factors = frame.projection.factors(*bounds.lattice(_SAMPLES))
        return cls(factors)

    @property
    def looks_conformal(self) -> bool:
        """Whether the distortion of shapes is negligible beside that of areas."""
        of_shapes, of_areas = self._sizes()
        return _is_negligible(of_shapes, of_areas)

    @property
    def looks_equal_area(self) -> bool:
        """Whether the distortion of areas is negligible beside that of shapes."""
        of_shapes, of_areas = self._sizes()
        return _is_negligible(of_areas, of_shapes)

    @property
    def measure_of_ellipses(self) -> Measure:
        """The measure that colours the ellipses. It is the areal one if both shapes and areas change."""
        if self.looks_conformal:
            return Measure.LINEAR
        return Measure.ANGULAR if self.looks_equal_area else Measure.AREAL

    def first_of(self, measures: list[Measure]) -> Measure:
        """The one of a raster's `measures` to show first.

        Unless the map is conformal, the scale at a point depends on the direction. The angular or the areal
        distortion then takes the place of the linear one.
        """
        if Measure.GROUND in measures:
            return Measure.GROUND
        if self.looks_conformal:
            return measures[0]
        preferred = [Measure.ANGULAR] if self.looks_equal_area else [Measure.ANGULAR, Measure.AREAL]
        return next((measure for measure in preferred if measure in measures), measures[0])

    def classes(self, measure: Measure, unit: AngleUnit, values: Array | None = None) -> Classes:
        """The classes of a measure over the whole map, or over other `values` of it."""
        if values is None:
            with np.errstate(all="ignore"):
                values = measure.of(self.factors, unit)
        if measure in (Measure.LINEAR, Measure.GROUND) and not self.looks_conformal:
            return Classes.of_sizes(values, measure.symbol(unit))
        classes = Classes.of(values, measure.symbol(unit))
        if measure is Measure.ANGULAR and classes.levels and classes.levels[-1] > _LARGE_ANGLE:
            low, high = np.nanmin(values), np.nanmax(values)
            levels = tuple(float(angle) for angle in _ATLAS_ANGLES if low < angle < high)
            if len(levels) > len(_ATLAS_ANGLES) // 2:  # equal intervals would put most of a map in one class
                return replace(classes, levels=levels)
        return classes

    def _sizes(self) -> tuple[float, float]:
        """The ninth deciles of ln(a / b) and of |ln(a·b)|: how much shapes and areas are distorted."""
        with np.errstate(all="ignore"):
            sizes = np.abs(np.log([self.factors.dilatation.ravel(), self.factors.areal_scale.ravel()]))
        sizes = sizes[:, np.isfinite(sizes).all(axis=0)]
        of_shapes, of_areas = np.percentile(sizes, 90, axis=1) if sizes.size else (0, 0)
        return float(of_shapes), float(of_areas)


def _is_negligible(size: float, other: float) -> bool:
    return size < max(_NOISE, min(_NEGLIGIBLE, _NEGLIGIBLE_SHARE * other))
