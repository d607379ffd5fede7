"""Position lines: the ray, circle or arc on which one observation puts a point.

Each is a curve a·|z|² + b·z + c = 0, where z is east + i·north, and b·z is a scalar product. So one formula
intersects any two, and an arc that flattens into a line is no special case.
"""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple, Union

# An observation fits a position if it misses by no more than the sum of these.
SIGMAS = 5.0
RELATIVE = 0.003  # of the sight's length: distances are not yet reduced, and errors build up along a chain
ABSOLUTE = 0.02  # metres

Curve = tuple[float, complex, float]  # a, b and c


def dot(first: complex, second: complex) -> float:
    """The scalar product of two vectors."""
    return first.real * second.real + first.imag * second.imag


class Misfit(NamedTuple):
    """How a position misses a locus, in metres across the locus."""

    offset: float  # moving by −offset·normal brings the position onto the locus
    normal: complex  # of length 1
    sigma: float
    tolerance: float


def _misfit(offset: float, normal: complex, sigma: float, length: float) -> Misfit:
    return Misfit(offset, normal, sigma, ABSOLUTE + RELATIVE * length + SIGMAS * sigma)


_NOWHERE = Misfit(math.inf, 1, 1.0, 1.0)  # a point cannot lie on the one that it sights


class HalfLine(NamedTuple):
    """The locus of a direction of known bearing."""

    point: int
    origin: complex
    along: complex  # of length 1
    sigma: float

    def curve(self, centre: complex) -> Curve:
        """Its equation, with z counted from `centre`."""
        return 0.0, 1j * self.along, -dot(1j * self.along, self.origin - centre)

    def misfit(self, position: complex) -> Misfit:
        """How the position misses it."""
        vector = position - self.origin
        length = abs(vector)
        if length < ABSOLUTE:
            return _NOWHERE
        offset = cmath.phase(vector / self.along) * length
        return _misfit(offset, 1j * vector / length, self.sigma * length, length)


class Circle(NamedTuple):
    """The locus of a distance."""

    point: int
    origin: complex
    radius: float
    sigma: float

    def curve(self, centre: complex) -> Curve:
        """Its equation, with z counted from `centre`."""
        origin = self.origin - centre
        return 1.0, -2 * origin, abs(origin) ** 2 - self.radius**2

    def misfit(self, position: complex) -> Misfit:
        """How the position misses it."""
        vector = position - self.origin
        length = abs(vector)
        return _misfit(length - self.radius, vector / length if length else 1, self.sigma, self.radius)


class Arc(NamedTuple):
    """The locus of an angle measured at the point, by the inscribed angle theorem."""

    point: int
    origin: complex  # the backsight
    end: complex  # the target
    rotation: complex  # exp(i·angle), the angle being clockwise
    sigma: float

    def curve(self, centre: complex) -> Curve:
        """Its equation, with z counted from `centre`: Im((end − z)·conj(origin − z)·rotation) = 0."""
        origin, end, rotation = self.origin - centre, self.end - centre, self.rotation
        b = 1j * (end * rotation - origin * rotation.conjugate())
        return rotation.imag, b, (end * origin.conjugate() * rotation).imag

    def misfit(self, position: complex) -> Misfit:
        """How the position misses it."""
        back, fore = self.origin - position, self.end - position
        shortest = min(abs(back), abs(fore))
        if shortest < ABSOLUTE or back == fore:
            return _NOWHERE
        gradient = 1j * (1 / back - 1 / fore).conjugate()
        lever = 1 / abs(gradient)  # metres across the arc for a radian
        offset = cmath.phase(fore / back * self.rotation) * lever
        tolerance = (ABSOLUTE / shortest + RELATIVE + SIGMAS * self.sigma) * lever
        return Misfit(offset, gradient * lever, self.sigma * lever, tolerance)


Locus = Union[HalfLine, Circle, Arc]


def crossings(first: Locus, second: Locus) -> list[complex]:
    """Where the curves of two loci cross, or come closest. A ray counts as a line, an arc as a circle."""
    centre = first.origin
    one, other = first.curve(centre), second.curve(centre)
    if abs(one[0] * other[1]) < abs(other[0] * one[1]) or not one[0]:
        one, other = other, one
    (a, b, c), (a2, b2, c2) = one, other
    if a:  # the radical line of the two
        b2, c2 = b2 - b * a2 / a, c2 - c * a2 / a
    if abs(b2) < 1e-12:
        return []
    foot, along = -c2 * b2 / abs(b2) ** 2, 1j * b2 / abs(b2)
    # a·t² + linear·t + constant = 0 at foot + t·along
    linear, constant = dot(b, along), a * abs(foot) ** 2 + dot(b, foot) + c
    discriminant = linear**2 - 4 * a * constant
    if discriminant < 0:
        return [centre + foot - along * linear / (2 * a)]
    q = -(linear + math.copysign(math.sqrt(discriminant), linear)) / 2
    steps = [top / bottom for top, bottom in ((constant, q), (q, a)) if abs(top) < 1e8 * abs(bottom)]
    return [centre + foot + along * step for step in steps]
