"""Observations from known stations, and from the points that earlier observations fixed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..projections.projection import Projection
from .reductions import Lines, arc_from_chord, chord_from_slope, laplace_correction


@dataclass(frozen=True, eq=False)
class Sights:
    """One entry an observation, in degrees and metres. NaN is unknown."""

    after: Array  # the earlier observation that fixed the station, or −1 for a known station
    station: Array  # easting + i·northing of a known station
    target: Array  # the same of a known target
    repeats: Array  # the earlier observation that fixed the same new point, or −1
    astronomic_longitude: Array
    azimuth: Array
    distance: Array
    start_height: Array  # ellipsoidal
    end_height: Array
    slope: bool  # whether the distances are slope distances, or else on the ellipsoid


@dataclass(frozen=True, eq=False)
class Reduction:
    lines: Lines
    laplace: Array
    radius: Array
    chord: Array  # NaN unless the distances are slope distances


def reduce_sights(
    projection: Projection, sights: Sights, earth_radius: float | None, progress: Progress
) -> Reduction:
    """All the observations at one depth of the traverse go together."""
    count = len(sights.after)
    depth = np.zeros(count, dtype=int)
    for row in np.flatnonzero(sights.after >= 0):
        depth[row] = depth[sights.after[row]] + 1
    start = sights.station.copy()
    end = np.empty(count, dtype=complex)
    laplace, radius, chord = np.full((3, count), np.nan)
    distance = sights.distance.copy()
    order = np.argsort(depth, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(depth[order])) + 1):
        progress(depth[rows[0]] / (depth[order[-1]] + 1))
        if depth[rows[0]]:
            start[rows] = end[sights.after[rows]]
        longitude, latitude = projection.inverse(start[rows].real, start[rows].imag)
        laplace[rows] = np.nan_to_num(
            laplace_correction(longitude, sights.astronomic_longitude[rows], latitude)
        )
        azimuth = sights.azimuth[rows] + laplace[rows]
        radius[rows] = earth_radius or projection.ellipsoid.radius_in_azimuth(latitude, azimuth)
        if sights.slope:
            with np.errstate(invalid="ignore"):
                chord[rows] = chord_from_slope(
                    distance[rows], sights.start_height[rows], sights.end_height[rows], radius[rows]
                )
                distance[rows] = arc_from_chord(chord[rows], radius[rows])
        end[rows] = Lines.sighted(projection, start[rows], azimuth, distance[rows]).end
    return Reduction(
        Lines.sighted(projection, start, sights.azimuth + laplace, distance), laplace, radius, chord
    )
