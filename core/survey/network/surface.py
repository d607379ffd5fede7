"""The surface on which a network is computed: the grid of a projection, or the plane of a flat site."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...angles import DEGREE
from ...arrays import Array, Arrays
from ...errors import CanevasError
from ...frames import Frame, GridAxes, LocalFrame, ProjectedFrame
from ...messages import listing, tr
from ...projections.projection import Projection
from ..reductions import Lines
from .inputs import Points

SHORTEST_LINE = 0.001  # metres; a shorter one has no direction
_SHORTEST_GEODESIC = 1.0  # metres; on a shorter line, rounding would exceed the reductions
# Degrees. Each pass of the reductions divides their error by about this angle in radians.
_MOST_ANGULAR_DISTORTION = 3.0


class LineFactors(NamedTuple):
    """What leads from the ellipsoid to the grid, for each of some lines."""

    scale: Array  # the grid distance over the ellipsoid distance
    rotation: Array  # the grid bearing of the chord less the azimuth, −γ + Dv, in radians
    radius: Array  # of the normal section, in metres


@dataclass(frozen=True, eq=False)
class Surface:
    """A grid, on which a position is easting + i·northing in metres. Without a projection, it is flat."""

    axes: GridAxes
    projection: Projection | None = None
    at_site: LineFactors | None = None  # serves the lines whose ends are not yet placed

    @classmethod
    def of(cls, frame: Frame, points: Points) -> Surface:
        """The surface of a frame, about these points. Raises `CanevasError` if the frame cannot serve."""
        if isinstance(frame, LocalFrame):
            return cls(GridAxes(frame.unit, frame.unit))
        if not isinstance(frame, ProjectedFrame):
            raise CanevasError(
                tr("A network is adjusted on a grid. Reproject the points to a projected CRS first.")
            )
        placed = np.flatnonzero(~np.isnan(points.x))
        if not placed.size:  # nothing ties the network to the Earth
            return cls(frame.axes)
        longitude, latitude, _ = frame.to_geodetic(points.x[placed], points.y[placed], points.z[placed])
        factors = frame.projection.factors(longitude, latitude)
        outside = placed[~np.isfinite(factors.largest_scale)]
        if outside.size:
            raise CanevasError(
                tr(
                    "These points are not on the Earth in their CRS: {ids}. Check the CRS of the points.",
                    ids=listing([points.ids[point] for point in outside]),
                )
            )
        if factors.angular_distortion.max() > _MOST_ANGULAR_DISTORTION:
            raise CanevasError(
                tr(
                    "The CRS distorts angles by {angle:.1f}° here, which is too much for a network. "
                    "Reproject the points to a conformal CRS, such as UTM.",
                    angle=factors.angular_distortion.max(),
                )
            )
        middle = np.argsort(longitude)[len(placed) // 2]
        at_site = LineFactors(
            np.sqrt(factors.largest_scale * factors.smallest_scale)[middle],
            -factors.convergence[middle] * DEGREE,
            frame.ellipsoid.mean_radius(latitude[middle]),
        )
        return cls(frame.axes, frame.projection, at_site)

    def positions(self, x: Array, y: Array) -> Array:
        """The positions of points of the frame."""
        easting, northing = self.axes.to_plane(x, y)
        return easting + 1j * northing

    def coordinates(self, positions: Array) -> Arrays:
        """The frame's x and y of positions."""
        known = ~np.isnan(positions)
        return self.axes.from_plane(
            *(np.where(known, part, np.nan) for part in (positions.real, positions.imag))
        )

    def line_factors(self, start: Array, end: Array) -> LineFactors:
        """The factors of the lines between positions, or else of the site. R is infinite if it is flat."""
        if self.projection is None or self.at_site is None:
            return LineFactors(np.ones(len(start)), np.zeros(len(start)), np.full(len(start), np.inf))
        factors = LineFactors(*(np.full(len(start), value) for value in self.at_site))
        placed = np.flatnonzero(np.abs(end - start) >= SHORTEST_LINE)
        if placed.size:
            chord = end[placed] - start[placed]
            chord *= np.maximum(1, _SHORTEST_GEODESIC / np.abs(chord))
            lines = Lines.between(self.projection, start[placed], start[placed] + chord)
            exact = lines.scale, (lines.bearing - lines.azimuth) * DEGREE, lines.radius
            for values, of_lines in zip(factors, exact):
                values[placed] = np.where(np.isnan(of_lines), values[placed], of_lines)
        return factors
