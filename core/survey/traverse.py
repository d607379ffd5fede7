"""The reduction of a traverse, whose stations are known points or points fixed by earlier sights."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..projections.projection import Projection
from .reductions import Lines, arc_from_chord, chord_from_slope, laplace_correction


@dataclass(frozen=True, eq=False)
class Sights:
    """Observed azimuths and distances, in degrees and metres. Each array has one entry per sight.

    NaN is a value that is not known.
    """

    station_sight: Array  # the index of the earlier sight that fixed the station; −1 for a known station
    station: Array  # easting + i·northing, if the station is a known point
    target: Array  # easting + i·northing, if the target is a known point
    target_sight: Array  # the index of the earlier sight that fixed the same new target, or −1
    astronomic_longitude: Array  # of the station
    azimuth: Array  # astronomic if the station has an astronomic longitude, and otherwise geodetic
    distance: Array
    start_height: Array  # ellipsoidal
    end_height: Array
    slope: bool  # true for slope distances, false for distances on the ellipsoid


@dataclass(frozen=True, eq=False)
class Reduction:
    """The reduced sights, with the intermediate values that a report shows."""

    lines: Lines
    laplace: Array  # the Laplace correction, in degrees; 0 for a geodetic azimuth
    radius: Array  # of the Earth along each line, in metres
    chord: Array  # on the ellipsoid, in metres; NaN unless the distances are slope distances


def reduce_sights(
    projection: Projection, sights: Sights, earth_radius: float | None, progress: Progress
) -> Reduction:
    """Reduce the sights to the grid, and compute the points that they fix.

    Without an `earth_radius`, each line uses the radius of its normal section. The depth of a sight is the
    number of sights between it and a known station. All those of one depth are computed together.
    """
    count = len(sights.station_sight)
    depth = np.zeros(count, dtype=int)
    for row in np.flatnonzero(sights.station_sight >= 0):
        depth[row] = depth[sights.station_sight[row]] + 1
    start = sights.station.copy()
    end = np.empty(count, dtype=complex)
    laplace, radius, chord = np.full((3, count), np.nan)
    distance = sights.distance.copy()
    order = np.argsort(depth, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(depth[order])) + 1):
        progress(depth[rows[0]] / (depth[order[-1]] + 1))
        if depth[rows[0]]:
            start[rows] = end[sights.station_sight[rows]]
        longitude, latitude = projection.inverse(start[rows].real, start[rows].imag)
        correction = laplace_correction(longitude, sights.astronomic_longitude[rows], latitude)
        laplace[rows] = np.nan_to_num(correction)
        azimuth = sights.azimuth[rows] + laplace[rows]
        radius[rows] = earth_radius or projection.ellipsoid.radius_in_azimuth(latitude, azimuth)
        if sights.slope:
            h1, h2 = sights.start_height[rows], sights.end_height[rows]
            with np.errstate(invalid="ignore"):
                chord[rows] = chord_from_slope(distance[rows], h1, h2, radius[rows])
                distance[rows] = arc_from_chord(chord[rows], radius[rows])
        end[rows] = Lines.from_azimuth(projection, start[rows], azimuth, distance[rows]).end
    lines = Lines.from_azimuth(projection, start, sights.azimuth + laplace, distance)
    return Reduction(lines, laplace, radius, chord)
