"""`FitChoice`: which of the project's fits each point takes, and the warnings about that choice."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.arrays import Array
from ...core.messages import length, tr
from .crs import Crs
from .fit_area import FitArea, arc_length

_NODES = 9  # along each side of the regular grid that stands for a batch


class FitChoice:
    """Gives each point of `crs` the latest fit whose area holds it, or else the nearest.

    `names` and `areas` go from the earliest fit to the latest. It counts the points that each fit takes.
    """

    def __init__(self, crs: Crs, names: Sequence[str], areas: Sequence[FitArea]) -> None:
        self._crs = crs
        self._names = names
        self._areas = areas
        self.forget_points()

    def forget_points(self) -> None:
        """Start the counts from zero."""
        self._counts = np.zeros(len(self._areas), dtype=int)
        self._outside = np.zeros(len(self._areas), dtype=int)
        self._farthest = np.zeros(len(self._areas))  # metres

    def __call__(self, x: Array, y: Array, z: Array) -> Array:
        """The index of the fit for each point. A point without a position gets -1."""
        chosen = np.full(len(x), -1)
        rows = np.flatnonzero(np.isfinite(x + y))
        if not self._crs.is_supported:
            chosen[rows] = len(self._areas) - 1
        elif len(rows) > 1000 and (index := self._for_whole_box(x[rows], y[rows])) is not None:
            chosen[rows] = index
        else:
            chosen[rows] = self._for_each(*self._crs.to_geodetic(x[rows], y[rows], z[rows])[:2])
        self._counts += np.bincount(chosen + 1, minlength=len(self._areas) + 1)[1:]
        return chosen

    def _for_whole_box(self, x: Array, y: Array) -> int | None:
        """The fit that every place in the points' bounding box takes, if a coarse grid proves one."""
        if self._crs.is_geocentric:
            return None
        nodes = np.array(box_nodes(self._crs, x.min(), y.min(), x.max(), y.max()))
        if not np.isfinite(nodes).all():
            return None
        diagonal = arc_length(nodes[:, : -_NODES - 1], nodes[:, _NODES + 1 :])
        cell = np.delete(diagonal, np.s_[_NODES - 1 :: _NODES]).max()  # less those that change rows
        for index in reversed(range(len(self._areas))):
            distances = self._areas[index].distance(*nodes)
            if not distances.any():
                return index
            if distances.min() <= cell:  # the area may reach between the nodes
                return None
        return None

    def _for_each(self, longitude: Array, latitude: Array) -> Array:
        chosen = np.full(len(longitude), -1)
        pending = np.flatnonzero(np.isfinite(longitude + latitude))
        for index in reversed(range(len(self._areas))):
            inside = self._areas[index].contains(longitude[pending], latitude[pending])
            chosen[pending[inside]] = index
            pending = pending[~inside]
        if pending.size:
            distances = np.array(
                [area.distance(longitude[pending], latitude[pending]) for area in self._areas]
            )
            nearest = len(self._areas) - 1 - distances[::-1].argmin(axis=0)  # the later of two equals
            chosen[pending] = nearest
            for index in np.unique(nearest):
                self._outside[index] += (nearest == index).sum()
                self._farthest[index] = max(self._farthest[index], distances[index, nearest == index].max())
        return chosen

    @property
    def used_names(self) -> list[str]:
        """The names of the fits that points have taken so far."""
        return [name for name, count in zip(self._names, self._counts) if count]

    def warnings(self) -> list[str]:
        """The warnings if the points so far took several fits, or lay outside the area of theirs."""
        warnings = []
        shares = [
            tr("“{name}” for {count} of the points", name=name, count=int(count))
            for name, count in zip(self._names, self._counts)
            if count
        ]
        if len(shares) > 1:
            warnings.append(
                tr(
                    "The data spans several fits, so each place took its own: {shares}. Positions jump "
                    "where one fit gives way to another.",
                    shares=", ".join(shares),
                )
            )
        for name, count, distance in zip(self._names, self._outside, self._farthest):
            if count:
                warnings.append(
                    tr(
                        "The fit “{name}” was used outside its area for {count} of the points, by up to "
                        "{distance}. Errors there can be far larger than expected. Fit control points around "
                        "them.",
                        name=name,
                        count=int(count),
                        distance=length(distance),
                    )
                )
        return warnings


def box_nodes(crs: Crs, west: float, south: float, east: float, north: float) -> tuple[Array, Array]:
    """The longitudes and latitudes (degrees) of a regular grid over a box in `crs`, row by row."""
    x, y = np.meshgrid(np.linspace(west, east, _NODES), np.linspace(south, north, _NODES))
    longitude, latitude, _ = crs.to_geodetic(x.ravel(), y.ravel())
    return longitude, latitude
