"""The measures of distortion that a raster can hold."""

from __future__ import annotations

from enum import IntEnum
from typing import TYPE_CHECKING

from ..messages import tr

if TYPE_CHECKING:  # this file is imported as QGIS starts, which importing numpy would slow
    from ..angles import AngleUnit
    from ..arrays import Array
    from ..projections.factors import Factors

DEFAULT_MEASURES = [0, 1, 2, 3]  # the default bands of a raster, as values of `Measure`


class Measure(IntEnum):
    """A measure of distortion. The values are positions in a released Processing parameter."""

    LINEAR = 0
    AREAL = 1
    ANGULAR = 2
    CONVERGENCE = 3
    MERIDIAN = 4
    PARALLEL = 5
    LARGEST = 6
    SMALLEST = 7
    GROUND = 8

    @property
    def title(self) -> str:
        """Its translated name."""
        return {
            Measure.LINEAR: tr("Linear distortion"),
            Measure.AREAL: tr("Areal distortion"),
            Measure.ANGULAR: tr("Maximum angular distortion"),
            Measure.CONVERGENCE: tr("Grid convergence"),
            Measure.MERIDIAN: tr("Scale factor along the meridian, h"),
            Measure.PARALLEL: tr("Scale factor along the parallel, k"),
            Measure.LARGEST: tr("Maximum scale factor, a"),
            Measure.SMALLEST: tr("Minimum scale factor, b"),
            Measure.GROUND: tr("Ground-to-grid distortion"),
        }[self]

    def symbol(self, unit: AngleUnit) -> str:
        """The symbol of its unit: "ppm", that of the angle `unit`, or empty for a scale."""
        if self in (Measure.LINEAR, Measure.AREAL, Measure.GROUND):
            return "ppm"
        if self in (Measure.ANGULAR, Measure.CONVERGENCE):
            return unit.symbol.strip()
        return ""

    def of(self, factors: Factors, unit: AngleUnit, height_factor: Array | float = 1.0) -> Array:
        """Its value at each point, in the unit of `symbol`. Only `GROUND` uses the `height_factor`."""
        formulas = {
            Measure.LINEAR: lambda: factors.alteration() * 1e6,
            Measure.AREAL: lambda: (factors.areal_scale - 1) * 1e6,
            Measure.ANGULAR: lambda: unit.from_degrees(factors.angular_distortion),
            Measure.CONVERGENCE: lambda: unit.from_degrees(factors.convergence),
            Measure.MERIDIAN: lambda: factors.meridian_scale,
            Measure.PARALLEL: lambda: factors.parallel_scale,
            Measure.LARGEST: lambda: factors.largest_scale,
            Measure.SMALLEST: lambda: factors.smallest_scale,
            Measure.GROUND: lambda: factors.alteration(height_factor) * 1e6,
        }
        return formulas[self]()


def height_factor(radius: Array, height: Array) -> Array:
    """R / (R + h): a length on the ellipsoid over the same length at the ellipsoidal height h."""
    return radius / (radius + height)
