"""The measures of distortion that a raster can hold."""

from __future__ import annotations

from enum import IntEnum

from ..angles import AngleUnit
from ..arrays import Array
from ..messages import tr
from .factors import Factors

USUAL_MEASURES = [0, 1, 2, 3]


class Measure(IntEnum):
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
        return (
            tr("Linear alteration"),
            tr("Areal alteration"),
            tr("Largest angular distortion"),
            tr("Convergence"),
            tr("Scale along the meridian, h"),
            tr("Scale along the parallel, k"),
            tr("Largest scale, a"),
            tr("Smallest scale, b"),
            tr("Ground-to-grid alteration"),
        )[self]

    def symbol(self, unit: AngleUnit) -> str:
        if self in (Measure.LINEAR, Measure.AREAL, Measure.GROUND):
            return "ppm"
        return unit.symbol.strip() if self in (Measure.ANGULAR, Measure.CONVERGENCE) else ""

    def of(self, factors: Factors, unit: AngleUnit, height_factor: Array | float = 1.0) -> Array:
        return (
            lambda: factors.alteration() * 1e6,
            lambda: (factors.areal_scale - 1) * 1e6,
            lambda: unit.from_degrees(factors.angular_distortion),
            lambda: unit.from_degrees(factors.convergence),
            lambda: factors.meridian_scale,
            lambda: factors.parallel_scale,
            lambda: factors.largest_scale,
            lambda: factors.smallest_scale,
            lambda: factors.alteration(height_factor) * 1e6,
        )[self]()


def height_factor(radius: Array, height: Array) -> Array:
    """A length on the ellipsoid over the same length `height` metres above it."""
    return radius / (radius + height)
