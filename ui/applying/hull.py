"""The check for extrapolation: a fitted transformation is reliable only among its control points."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...core.arrays import Array
from ...core.ellipsoid import plan_axes
from ...core.frames import GeographicFrame, Space
from ...core.messages import tr
from ...core.transformations.transformation import Operation
from ..bindings.wkb import line
from ..crs.areas import outside_area_message
from ..crs.crs import Crs
from ..layers.tally import Tally
from ..layers.vertices import Vertices
from .loaded_transformation import LoadedTransformation

_POLAR = 60  # degrees; nearer a pole, the hull is drawn as seen from above it
HULL_MARGIN = 1e-3  # of the hull's size, so that the fit's own points are never outside it


class ControlPointHull:
    """The convex hull of a fit's control points, in the coordinates of `crs`.

    For a transformation without control points, the area of use of the CRS takes its place.
    """

    def __init__(self, loaded: LoadedTransformation, crs: Crs) -> None:
        self._crs, self._corners = crs, None
        points = loaded.control_points
        if points is None:
            return
        if loaded.source.datum and crs.wkt != loaded.source.wkt:
            points = np.array(Operation(loaded.source.frame, crs.frame)(*points))
            points = points[:, np.isfinite(points).all(axis=0)]
        if points.size:
            self._to_plane = _plane_mapping(crs, points)
            ring = Vertices.of([line(*np.tile(self._to_plane(*points), 2)).convexHull()])
            self._corners = ring.x + 1j * ring.y

    def excludes(self, x: Array, y: Array, z: Array) -> Array:
        """The mask of the points that lie outside the hull."""
        if self._corners is None:
            return self._crs.is_far_outside_area(x, y, z)
        u, v = self._to_plane(x, y, z)
        if len(u) > 100:  # a large batch is inside if the four corners of its bounding box are
            box = np.array([u.min(), u.max()] * 2), np.repeat([v.min(), v.max()], 2)
            if not self._outside(*box, self._corners).any():
                return np.zeros(len(u), dtype=bool)
        return self._outside(u, v, self._corners)

    @staticmethod
    def _outside(u: Array, v: Array, corners: Array) -> Array:
        """The mask of the points (u, v) outside the convex polygon whose `corners` are u + iv.

        A point is outside if its projection on the normal of some edge falls beyond those of all the corners.
        The two axes are tested too, since they bound a hull that is a mere line.
        """
        edges = np.diff(corners)
        margin = HULL_MARGIN * max(np.ptp(corners.real), np.ptp(corners.imag))
        inside = np.ones(len(u), dtype=bool)
        for normal in [1, 1j, *(1j * np.exp(1j * np.angle(edges)))]:
            hull_along = (corners * np.conj(normal)).real
            along = u * normal.real + v * normal.imag
            inside &= (along >= hull_along.min() - margin) & (along <= hull_along.max() + margin)
        return ~inside

    def feature_warning(self, outside: Tally) -> str:
        """The warning for the features that lie outside."""
        if self._corners is None:
            return outside_area_message(self._crs, outside.describe())
        return _features_outside(outside.count, outside)

    def raster_warning(self) -> str:
        """The warning for a raster that lies partly outside."""
        if self._corners is None:
            return outside_area_message(self._crs, tr("part of the raster"))
        return _raster_outside()


def is_hull_warning(message: str) -> bool:
    """Whether a message is a warning that something lies outside the hull, in the present language."""
    warnings = _features_outside("\0", "\0"), entities_outside("\0"), _raster_outside()
    return any(all(part in message for part in warning.split("\0")) for warning in warnings)


def entities_outside(what: str) -> str:
    """The warning for the entities of a drawing that lie outside the hull."""
    return tr(
        "Some entities lie outside the convex hull of the fit's control points: {what}. Errors there can be "
        "far larger than the fit's report says. Add control points around them.",
        what=what,
    )


def _features_outside(count: object, ids: object) -> str:
    return tr(
        "Some features lie outside the convex hull of the fit's control points: {count} (ids {ids}). "
        "Errors there can be far larger than the fit's report says. Add control points around them.",
        count=count,
        ids=ids,
    )


def _raster_outside() -> str:
    return tr(
        "Part of the raster lies outside the convex hull of the fit's control points. Errors there can "
        "be far larger than the fit's report says. Add control points around that part."
    )


def _plane_mapping(crs: Crs, points: Array) -> Callable[[Array, Array, Array], Array]:
    """A function from coordinates to a plane in which `points` (3, n) are not split by ±180° or by a pole."""
    frame = crs.frame
    if isinstance(frame, GeographicFrame) and np.abs(points[1]).min() * frame.unit > _POLAR:
        return lambda x, y, z: np.array(frame.to_space(Space.CARTESIAN, x, y, 0 * z)[:2])
    if isinstance(frame, GeographicFrame):
        full_circle = 360 / frame.unit
        return lambda x, y, z: np.array([(x - points[0, 0] + full_circle / 2) % full_circle, y])
    looks_geocentric = np.linalg.norm(points, axis=0).min() > 6e6 and points[2].any()  # an Earth's radius
    if crs.is_geocentric or (crs.datum is None and looks_geocentric):
        axes = plan_axes(points.T)
        return lambda *point: axes @ point
    return lambda x, y, z: np.array([x, y])
