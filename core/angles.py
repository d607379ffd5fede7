"""Degrees, grads and degrees-minutes-seconds."""

from __future__ import annotations

import math
from enum import Enum

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, all_within

DEGREE = math.pi / 180
ARC_SECOND = DEGREE / 3600


class AngleUnit(Enum):
    """A unit of angle, with the small unit that goes with it."""

    DEGREES = (360, "°", 3600, "″")
    GRADS = (400, " gr", 10_000, " dmgr")

    def __init__(self, circle: int, symbol: str, subdivisions: int, small_symbol: str) -> None:
        self.circle = circle
        self.symbol = symbol
        self.subdivisions = subdivisions
        self.small_symbol = small_symbol

    def to_degrees(self, angle: ArrayLike) -> Array:
        return np.multiply(angle, 360 / self.circle)

    def from_degrees(self, degrees: ArrayLike) -> Array:
        return np.divide(degrees, 360 / self.circle)

    def small_from_degrees(self, degrees: ArrayLike) -> Array:
        """Arc-seconds or dmgr."""
        return self.from_degrees(degrees) * self.subdivisions


def wrap_longitude(degrees: Array) -> Array:
    """Into [-180, 180]. Both ends stay put, even a rounding error beyond, so map edges keep their side."""
    if all_within(np.asarray(degrees), 180):
        return degrees
    beyond = np.abs(degrees) > 180 + 1e-10
    return np.where(beyond, degrees - 360 * np.round(degrees / 360), degrees)


def sine_cosine(radians: Array) -> tuple[Array, Array]:
    """Both for the price of one tangent."""
    tangent = np.tan(0.5 * radians)
    scale = 2 / (1 + tangent * tangent)
    return tangent * scale, scale - 1


def format_dms(degrees: float, hemispheres: str = "", decimals: int = 5) -> str:
    """`36°49′38.53200″ N` for `hemispheres` "NS"; without them the angle is signed."""
    ticks = round(abs(degrees) * 3600 * 10**decimals)
    minutes, second_ticks = divmod(ticks, 60 * 10**decimals)
    width = decimals + 3 if decimals else 2
    seconds = f"{second_ticks / 10**decimals:0{width}.{decimals}f}"
    text = f"{minutes // 60}°{minutes % 60:02d}′{seconds}″"
    negative = degrees < 0 and ticks > 0
    if hemispheres:
        return f"{text} {hemispheres[1] if negative else hemispheres[0]}"
    return f"-{text}" if negative else text
