"""The area in which a fit holds, and the distance of a point from it.

Longitudes and latitudes are in degrees from Greenwich. Distances are in metres, on a sphere.
"""

from __future__ import annotations

from abc import ABC, abstractmethod

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...core.angles import wrap_longitude
from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ..bindings.wkb import line, polygon

_RADIUS = 6371e3  # the Earth's mean radius, in metres
_MARGIN = 0.1  # of the hull's longer side
_LEAST_MARGIN = 100.0  # metres, which gives an area to a single point
_STEPS = 16  # along each edge of an outline


class FitArea(ABC):
    """A convex area on the Earth."""

    @abstractmethod
    def contains(self, longitude: Array, latitude: Array) -> Array:
        """The mask of the points inside it."""

    @abstractmethod
    def distance(self, longitude: Array, latitude: Array) -> Array:
        """How far each point lies outside it: 0 for a point inside."""

    @abstractmethod
    def outline(self) -> Arrays:
        """The longitudes and latitudes of points along its edge."""

    @property
    @abstractmethod
    def bounds(self) -> GeographicBounds:
        """The bounds around it."""

    def overlaps(self, other: FitArea) -> bool:
        """Whether the two areas have a place in common."""
        return bool(self.contains(*other.outline()).any() or other.contains(*self.outline()).any())

    def geometry(self) -> QgsGeometry:
        """The area as a polygon of longitudes and latitudes, in two parts if it crosses 180°."""
        shape = self._polygon()
        if self.bounds.east <= 180:
            return shape
        beyond = shape.intersection(QgsGeometry.fromRect(QgsRectangle(180, -90, 540, 90)))
        beyond.translate(-360, 0)
        return shape.intersection(QgsGeometry.fromRect(QgsRectangle(-180, -90, 180, 90))).combine(beyond)

    def _polygon(self) -> QgsGeometry:
        bounds = self.bounds
        box = QgsGeometry.fromRect(QgsRectangle(bounds.west, bounds.south, bounds.east, bounds.north))
        return box.densifyByCount(_STEPS)


class ControlArea(FitArea):
    """The convex hull of control points, with a margin of a tenth of its size, and of at least 100 m.

    It is drawn in the azimuthal equidistant projection about the points, which neither 180° nor a pole cuts.
    """

    def __init__(self, longitude: Array, latitude: Array) -> None:
        centre = _unit_vectors(longitude, latitude).mean(axis=1)
        meridian = np.arctan2(centre[1], centre[0])
        up, east = centre / np.linalg.norm(centre), np.array([-np.sin(meridian), np.cos(meridian), 0])
        self._axes = np.array([east, np.cross(up, east), up])
        points = self._project(longitude, latitude)
        margin = max(_MARGIN * max(np.ptp(points.real), np.ptp(points.imag)), _LEAST_MARGIN)
        around = np.add.outer(points, margin * np.exp(2j * np.pi * np.arange(12) / 12)).ravel()
        hull = line(around.real, around.imag).convexHull()
        corners = np.array([complex(vertex.x(), vertex.y()) for vertex in hull.vertices()])
        is_clockwise = (corners[:-1].conj() * corners[1:]).imag.sum() < 0
        self._corners = corners[::-1] if is_clockwise else corners  # closed; east + i·north, in metres

    def _project(self, longitude: Array, latitude: Array) -> Array:
        """The points as east + i·north. The distance from the centre is true (Snyder 1987, chapter 25)."""
        east, north, up = self._axes @ _unit_vectors(longitude, latitude)
        sine = np.hypot(east, north)
        return (east + 1j * north) * (_RADIUS * np.arctan2(sine, up) / np.maximum(sine, 1e-300))

    def contains(self, longitude: Array, latitude: Array) -> Array:
        points = self._project(longitude, latitude)
        inside = np.abs(points) <= np.abs(self._corners).max()
        near = points[inside]
        east, north, is_left = near.real.copy(), near.imag.copy(), np.ones(len(near), dtype=bool)
        for corner, edge in zip(self._corners, np.diff(self._corners)):
            is_left &= edge.real * north - edge.imag * east >= (edge.conjugate() * corner).imag
        inside[inside] = is_left
        return inside

    def distance(self, longitude: Array, latitude: Array) -> Array:
        points = self._project(longitude, latitude)
        nearest = np.full(len(points), np.inf)
        for corner, edge in zip(self._corners, np.diff(self._corners)):
            offsets = (points - corner) * (1 / edge)  # along and across the edge, in edge lengths
            nearest = np.minimum(nearest, np.abs(offsets - np.clip(offsets.real, 0, 1)) * abs(edge))
        return np.where(self.contains(longitude, latitude), 0.0, nearest)

    def outline(self) -> Arrays:
        steps = np.outer(np.diff(self._corners), np.arange(_STEPS) / _STEPS)
        points = np.append(self._corners[:-1, None] + steps, self._corners[0])
        arc = np.abs(points) / _RADIUS
        across = points / np.abs(points) * np.sin(arc)
        x, y, z = self._axes.T @ [across.real, across.imag, np.cos(arc)]
        return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))

    @property
    def bounds(self) -> GeographicBounds:
        bounds = GeographicBounds.around(*self.outline())
        has_south_pole, has_north_pole = self.contains(np.zeros(2), np.array([-90.0, 90.0]))
        if has_south_pole or has_north_pole:
            south, north = -90 if has_south_pole else bounds.south, 90 if has_north_pole else bounds.north
            return GeographicBounds(-180, south, 180, north)
        return bounds

    def _polygon(self) -> QgsGeometry:
        bounds = self.bounds
        if bounds.width == 360:  # around a pole
            return super()._polygon()
        longitude, latitude = self.outline()
        middle = bounds.centre[0]
        return polygon(middle + wrap_longitude(longitude - middle), latitude)


class AreaOfUse(FitArea):
    """The area of published parameters, which is a range of longitudes and latitudes."""

    def __init__(self, bounds: GeographicBounds) -> None:
        self._bounds = bounds

    @property
    def bounds(self) -> GeographicBounds:
        return self._bounds

    def contains(self, longitude: Array, latitude: Array) -> Array:
        with np.errstate(invalid="ignore"):
            return self._bounds.contains(longitude, latitude)

    def distance(self, longitude: Array, latitude: Array) -> Array:
        bounds = self._bounds
        middle, half = bounds.centre[0], bounds.width / 2
        nearest = (
            middle + np.clip(wrap_longitude(longitude - middle), -half, half),
            np.clip(latitude, bounds.south, bounds.north),
        )
        return np.where(self.contains(longitude, latitude), 0.0, arc_length((longitude, latitude), nearest))

    def outline(self) -> Arrays:
        return self._bounds.lattice(_STEPS)  # the inner points do no harm to `overlaps`


def arc_length(start: Arrays | Array, end: Arrays | Array) -> Array:
    """The great-circle distance between points given as (longitude, latitude): 2R·asin(chord / 2)."""
    chord = np.linalg.norm(_unit_vectors(*start) - _unit_vectors(*end), axis=0)
    return 2 * _RADIUS * np.arcsin(np.minimum(chord / 2, 1))


def _unit_vectors(longitude: Array, latitude: Array) -> Array:
    longitude, latitude = np.radians(longitude), np.radians(latitude)
    cosine = np.cos(latitude)
    return np.array([cosine * np.cos(longitude), cosine * np.sin(longitude), np.sin(latitude)])
