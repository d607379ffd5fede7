"""Units of angle (degrees, grads, degrees-minutes-seconds), and the wrapping of longitudes."""

from __future__ import annotations

import math
from enum import Enum

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, all_within

DEGREE = math.pi / 180  # radians
ARC_SECOND = DEGREE / 3600  # radians


class AngleUnit(Enum):
    """A unit of angle, with its small unit: the arc-second for degrees, the dmgr (0.0001 gr) for grads."""

    DEGREES = (360, "°", 3600, "″")
    GRADS = (400, " gr", 10_000, " dmgr")

    def __init__(self, circle: int, symbol: str, subdivisions: int, small_symbol: str) -> None:
        self.circle = circle
        self.symbol = symbol
        self.subdivisions = subdivisions
        self.small_symbol = small_symbol

    def to_degrees(self, angle: ArrayLike) -> Array:
        """Convert an angle in this unit to degrees."""
        return np.multiply(angle, 360 / self.circle)

    def from_degrees(self, degrees: ArrayLike) -> Array:
        """Convert an angle in degrees to this unit."""
        return np.divide(degrees, 360 / self.circle)

    def small_from_degrees(self, degrees: ArrayLike) -> Array:
        """Convert an angle in degrees to the small unit: arc-seconds or dmgr."""
        return self.from_degrees(degrees) * self.subdivisions


def wrap_longitude(degrees: Array) -> Array:
    """Bring longitudes, or any angles in degrees, into [−180, 180].

    −180 and 180 are both left unchanged, even a rounding error beyond, so that the edges of a map keep their
    side.
    """
    if all_within(np.asarray(degrees), 180):
        return degrees
    beyond = np.abs(degrees) > 180 + 1e-10
    return np.where(beyond, degrees - 360 * np.round(degrees / 360), degrees)


def sine_cosine(radians: Array) -> tuple[Array, Array]:
    """The sine and cosine of an angle, from t = tan(θ/2), which is faster than computing both."""
    tangent = np.tan(0.5 * radians)
    scale = 2 / (1 + tangent * tangent)
    return tangent * scale, scale - 1


def format_dms(degrees: float, hemispheres: str = "", decimals: int = 5) -> str:
    """An angle as text in degrees, minutes and seconds, with `decimals` digits after the seconds.

    With `hemispheres` "NS" it reads like 36°49′38.53200″ N. Without them the angle is signed.
    """
    ticks = round(abs(degrees) * 3600 * 10**decimals)
    minutes, second_ticks = divmod(ticks, 60 * 10**decimals)
    width = decimals + 3 if decimals else 2
    seconds = f"{second_ticks / 10**decimals:0{width}.{decimals}f}"
    text = f"{minutes // 60}°{minutes % 60:02d}′{seconds}″"
    negative = degrees < 0 and ticks > 0
    if hemispheres:
        return f"{text} {hemispheres[1] if negative else hemispheres[0]}"
    return f"-{text}" if negative else text
