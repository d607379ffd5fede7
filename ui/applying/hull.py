"""Where a transformation can be trusted: among the points that it was fitted on."""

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
from ..layers.vertices import Vertices
from .loaded_transformation import LoadedTransformation

_POLAR = 60  # degrees; nearer a pole, the hull is drawn as seen from above it
_SLACK = 1e-3  # of the hull's size, so that the fit's own points are never outside it


class Hull:
    """In the coordinates of `system`. Without points of a fit it is the CRS's area of use."""

    def __init__(self, loaded: LoadedTransformation, system: Crs) -> None:
        self._system, self._corners = system, None
        points = loaded.control_points
        if points is None:
            return
        if loaded.source.datum and system.wkt != loaded.source.wkt:
            points = np.array(Operation(loaded.source.frame, system.frame)(*points))
            points = points[:, np.isfinite(points).all(axis=0)]
        if points.size:
            self._flat = _flattening(system, points)
            ring = Vertices.of([line(*np.tile(self._flat(*points), 2)).convexHull()])
            self._corners = ring.x + 1j * ring.y

    def excludes(self, x: Array, y: Array, z: Array) -> Array:
        if self._corners is None:
            return self._system.is_far(x, y, z)
        u, v = self._flat(x, y, z)
        if len(u) > 100:  # a large batch is inside if the four corners of its bounding box are
            box = np.array([u.min(), u.max()] * 2), np.repeat([v.min(), v.max()], 2)
            if not self._outside(*box, self._corners).any():
                return np.zeros(len(u), dtype=bool)
        return self._outside(u, v, self._corners)

    @staticmethod
    def _outside(u: Array, v: Array, corners: Array) -> Array:
        """Beyond the hull along the normal of any edge, or of an axis, which bounds a hull that is a line."""
        edges = np.diff(corners)
        slack = _SLACK * max(np.ptp(corners.real), np.ptp(corners.imag))
        inside = np.ones(len(u), dtype=bool)
        for normal in [1, 1j, *(1j * np.exp(1j * np.angle(edges)))]:
            reach = (corners * np.conj(normal)).real
            along = u * normal.real + v * normal.imag
            inside &= (along >= reach.min() - slack) & (along <= reach.max() + slack)
        return ~inside

    def warning(self, what: object) -> str:
        if self._corners is None:
            return outside_area_message(self._system, what)
        return tr(
            "Outside the hull of the fit's control points, errors can be far larger than its report says: "
            "{what}. Add control points around them.",
            what=what,
        )


def _flattening(system: Crs, points: Array) -> Callable[[Array, Array, Array], Array]:
    """To a plane on which the points hang together."""
    frame = system.frame
    if isinstance(frame, GeographicFrame) and np.abs(points[1]).min() * frame.unit > _POLAR:
        return lambda x, y, z: np.array(frame.enter(Space.CARTESIAN, x, y, 0 * z)[:2])
    if isinstance(frame, GeographicFrame):
        turn = 360 / frame.unit
        return lambda x, y, z: np.array([(x - points[0, 0] + turn / 2) % turn, y])
    looks_geocentric = np.linalg.norm(points, axis=0).min() > 6e6 and points[2].any()  # an Earth's radius
    if system.is_geocentric or (system.datum is None and looks_geocentric):
        axes = plan_axes(points.T)
        return lambda *point: axes @ point
    return lambda x, y, z: np.array([x, y])
