"""The areas of polygons on the grid, on the ellipsoid and on the ground, and their perimeters.

In a projected CRS a straight edge is straight on the grid. In a geographic CRS it is a geodesic. Each edge is
cut into short pieces, and each sum S over the pieces is taken again over their halves. The error of such a
sum falls as the square of the step, so Richardson's extrapolation removes it:

    S = S(halves) + (S(halves) − S(pieces)) / 3
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Callable, NamedTuple

import numpy as np

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..distortion.measures import height_factor
from ..ellipsoid import Ellipsoid, local_axes
from ..errors import CanevasError
from ..frames import EarthFrame, GeographicFrame, ProjectedFrame
from ..messages import tr
from . import geodesic

_LONGEST_PIECE = 10_000.0  # metres
_MOST_PIECES = 4000  # of one edge: enough to go round the Earth
_ARC_PIECES = 64  # at least, so that half a circle is good to 0.02 ppm


class Boundaries(NamedTuple):
    """The rings of many polygons, as edges in their CRS. The edges of a ring are consecutive."""

    start: Array  # of each edge, as x + iy
    end: Array
    sweep: Array  # the angle that a circular edge subtends at its centre, in radians anticlockwise; else 0
    ring: Array  # the index of each edge's ring
    is_hole: Array  # for each ring
    owner: Array  # the index of each ring's polygon
    polygon_count: int


class Areas(NamedTuple):
    """The measures of each polygon, in square metres and metres. NaN if it leaves the domain of its CRS."""

    grid: Array  # NaN in a geographic CRS
    ellipsoid: Array
    perimeter: Array  # on the ellipsoid, with the holes
    radius: Array  # the Gaussian mean radius R, averaged over the polygon

    def ground(self, height: Array | float) -> Array:
        """The area of the level surface at an ellipsoidal `height` in metres."""
        return ground_area(self.ellipsoid, self.radius, height)


def ground_area(ellipsoid_area: Any, radius: Any, height: Any) -> Array:
    """The area at an ellipsoidal height h, from the area A on the ellipsoid: A·((R + h) / R)²."""
    return ellipsoid_area / height_factor(radius, height) ** 2


def arc_sweeps(start: complex, middle: complex, end: complex) -> tuple[float, float]:
    """The `sweep` of the two edges of the circular arc through three points.

    Each is twice the angle under which the third point sees that edge (the inscribed angle theorem).
    """
    if middle in (start, end):
        return 0.0, 0.0
    if start == end:  # a whole circle
        return np.pi, np.pi
    angles = np.angle([(middle - end) / (start - end), (end - start) / (middle - start)])
    first, second = np.where(np.abs(angles) < np.pi, 2 * angles, 0.0)  # π if the points are in line
    return first, second


def polygon_areas(frame: EarthFrame, boundaries: Boundaries) -> Areas:
    """The areas and perimeters of polygons in a projected or geographic `frame`.

    The rings may run either way round. Each encloses less than a hemisphere.
    """
    if not isinstance(frame, (ProjectedFrame, GeographicFrame)):
        raise CanevasError(tr("An area needs a projected or a geographic CRS. Reproject the polygons first."))
    ellipsoid = frame.ellipsoid
    with np.errstate(all="ignore"):
        edge, fraction = _pieces(frame, boundaries)
        ring = boundaries.ring[edge]
        first = np.searchsorted(ring, ring)  # for each piece, the first one of its ring
        is_last = np.append(ring[1:] != ring[:-1], True)[: len(ring)]
        following = np.where(is_last, first, np.arange(len(ring)) + 1)

        def ring_sums(values: Array) -> Array:
            return np.bincount(ring, values, len(boundaries.owner))

        def polygon_sums(values: Array) -> Array:
            return np.bincount(boundaries.owner, values, boundaries.polygon_count)

        def extrapolated(measure: Callable[[Array, Array, Array], Array], points: Array) -> Array:
            start, middle = points
            apex, end = start[first], start[following]
            halves = measure(apex, start, middle) + measure(apex, middle, end)
            return halves + (halves - measure(apex, start, end)) / 3

        points = _along(boundaries, edge, fraction)
        longitude, latitude = _geodetic(frame, boundaries, edge, fraction, points)
        sign = np.where(boundaries.is_hole, -1, 1)
        on_sphere, radius_squared = _authalic_sphere(ellipsoid, longitude, latitude)
        excess = extrapolated(_spherical_excess, on_sphere)
        ring_excess = ring_sums(excess)
        # The triangles may cover the outside of the ring, if that holds the antipode of its first vertex.
        ring_areas = (
            sign * radius_squared * np.abs(ring_excess - 4 * np.pi * np.round(ring_excess / 4 / np.pi))
        )
        area = polygon_sums(ring_areas)

        geocentric = np.stack(ellipsoid.to_geocentric(longitude, latitude), axis=-1)
        lengths = extrapolated(lambda _, start, end: np.linalg.norm(end - start, axis=-1), geocentric)
        radii = ellipsoid.mean_radius(latitude[1])
        ring_radii = ring_sums(radii * lengths) / ring_sums(lengths)
        radius = polygon_sums(np.nan_to_num(ring_radii) * ring_areas) / area

        grid = np.full(boundaries.polygon_count, np.nan)
        if isinstance(frame, ProjectedFrame):
            unit = abs(frame.axes.x_unit * frame.axes.y_unit)
            grid = unit * polygon_sums(sign * np.abs(ring_sums(extrapolated(_plane_area, points))))
    radius = np.where(area == 0, ellipsoid.semi_major_axis, radius)
    return Areas(grid, area, polygon_sums(ring_sums(lengths)), radius)


def parcel_area(frame: GeographicFrame, x: Sequence[float], y: Sequence[float]) -> float:
    """The area on the ellipsoid of one small closed ring, in square metres, without the delay of numpy.

    It is the vector area ½·|Σ Pᵢ × Pᵢ₊₁| of the geocentric vertices, counted from the first. For a ring of
    size L it falls short by less than (L / R)², which is 0.1 ppm at 2 km.
    """
    a, e2 = frame.ellipsoid.semi_major_axis, frame.ellipsoid.eccentricity_squared
    radians = frame.unit * DEGREE
    points = []
    for longitude, latitude in zip(x, y):
        lam, sine = (longitude - x[0]) * radians, math.sin(latitude * radians)
        n = a / math.sqrt(1 - e2 * sine * sine)
        r = n * math.cos(latitude * radians)
        points.append((r * math.cos(lam), r * math.sin(lam), n * (1 - e2) * sine))
    x0, _, z0 = points[0]
    u0 = v0 = w0 = sum_x = sum_y = sum_z = 0.0
    for point_x, v, point_z in points:
        u, w = point_x - x0, point_z - z0
        sum_x += v0 * w - w0 * v
        sum_y += w0 * u - u0 * w
        sum_z += u0 * v - v0 * u
        u0, v0, w0 = u, v, w
    return math.hypot(sum_x, sum_y, sum_z) / 2


def _pieces(frame: ProjectedFrame | GeographicFrame, boundaries: Boundaries) -> Arrays:
    """The edge of each piece, and the fractions (2, pieces) of that edge at its start and at its middle."""
    if isinstance(frame, ProjectedFrame):
        metres_per_unit = abs(frame.axes.x_unit)
    else:
        metres_per_unit = frame.unit * DEGREE * frame.ellipsoid.semi_major_axis
    length = np.abs(boundaries.end - boundaries.start) * metres_per_unit
    counts = np.ceil(np.clip(np.nan_to_num(length / _LONGEST_PIECE), 1, _MOST_PIECES))
    arc_counts = _ARC_PIECES * np.ceil(np.nan_to_num(np.abs(boundaries.sweep)) / np.pi)
    counts = np.maximum(counts, arc_counts).astype(int)
    edge = np.repeat(np.arange(len(counts)), counts)
    rank = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]
    return edge, np.array([rank, rank + 0.5]) / counts[edge]


def _along(boundaries: Boundaries, edge: Array, fraction: Array) -> Array:
    """The points x + iy at a fraction t of edges. On an arc of sweep θ, with the chord c:

    start + c·exp(iθ(t − 1)/2)·sin(θt/2) / sin(θ/2)
    """
    start, half_sweep = boundaries.start[edge], boundaries.sweep[edge] / 2
    on_arc = np.exp(1j * half_sweep * (fraction - 1)) * np.sin(half_sweep * fraction) / np.sin(half_sweep)
    return start + (boundaries.end[edge] - start) * np.where(half_sweep == 0, fraction, on_arc)


def _geodetic(
    frame: EarthFrame, boundaries: Boundaries, edge: Array, fraction: Array, points: Array
) -> Arrays:
    """The longitudes and latitudes of `points`, moved onto the geodesics if the frame is geographic."""

    def geodetic(z: Array) -> Arrays:
        return frame.to_geodetic(z.real, z.imag, z.real)[:2]

    as_drawn = geodetic(points)
    if isinstance(frame, ProjectedFrame):
        return as_drawn
    start = geodetic(boundaries.start)
    distance, azimuth, _ = geodesic.inverse(frame.ellipsoid, *start, *geodetic(boundaries.end))
    on_geodesic = geodesic.direct(
        frame.ellipsoid, start[0][edge], start[1][edge], azimuth[edge], distance[edge] * fraction
    )
    return tuple(np.where(boundaries.sweep[edge] == 0, on_geodesic[:2], as_drawn))


def _authalic_sphere(ellipsoid: Ellipsoid, longitude: Array, latitude: Array) -> tuple[Array, float]:
    """The unit vectors of points on the sphere that keeps the ellipsoid's areas, and its radius squared.

    The authalic latitude β and that radius follow from (Snyder 1987, chapter 3):

        q = (1 − e²)·(sin φ / (1 − e²·sin² φ) + atanh(e·sin φ) / e)
        sin β = q / q(90°)        R² = a²·q(90°) / 2

    q(90°) − q is computed from 1 − sin φ, so that it keeps its digits near a pole.
    """
    e, e2 = ellipsoid.eccentricity, ellipsoid.eccentricity_squared

    def from_pole(colatitude: Array) -> Array:
        sine, versine = np.cos(colatitude), 2 * np.sin(colatitude / 2) ** 2
        ratio = versine / (1 - e2 * sine)
        arctanh = np.arctanh(e * ratio) / e if e else ratio
        return versine * (1 + e2 * sine) / (1 - e2 * sine * sine) + (1 - e2) * arctanh

    polar_q = float(from_pole(np.array(np.pi / 2)))
    colatitude = 2 * np.arcsin(np.sqrt(from_pole((90 - np.abs(latitude)) * DEGREE) / (2 * polar_q)))
    authalic = np.copysign(90 - colatitude / DEGREE, latitude)
    return local_axes(longitude, authalic)[..., 2, :], ellipsoid.semi_major_axis**2 * polar_q / 2


def _spherical_excess(a: Array, b: Array, c: Array) -> Array:
    """The signed area E of triangles of unit vectors (Van Oosterom and Strackee 1983).

    tan(E/2) = a·(b × c) / (1 + a·b + b·c + c·a). The product is taken on the sides, to keep its digits.
    """
    volume = (a * np.cross(b - a, c - a)).sum(axis=-1)
    return 2 * np.arctan2(volume, 1 + (a * b + b * c + c * a).sum(axis=-1))


def _plane_area(a: Array, b: Array, c: Array) -> Array:
    """The signed area of triangles whose corners are x + iy."""
    return ((b - a).conj() * (c - a)).imag / 2
