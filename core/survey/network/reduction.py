"""From the sights of the table to single observations between marks on the grid, with their sigmas.

    direction, angle   + (G − Az) of each line, which holds the arc-to-chord correction
    bearing            as given, since it is on the grid already
    slope and zenith   to the ellipsoid by `arc_and_rise`, then times the line scale factor
    slope alone        by `chord_from_slope`, from the heights of its ends
    distance           times R / (R + h), at the mean height h of its ends, then times the line scale factor
    zenith             the rise from the instrument to the prism, + station_height − target_height

A row gives one distance at most, since an instrument computes the horizontal one from the slope distance.
On a flat site there is no curvature, refraction or scale.
"""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array, Arrays
from ..reductions import arc_and_rise, arc_from_chord, chord_from_slope, slope_from_zenith
from .approximations import approximate_heights
from .inputs import Instrument, Options, Points, Sights
from .observations import Kind, Observations
from .surface import SHORTEST_LINE, Surface
from .table import Table

_LEAST_SIGMA = (
    1e-6  # metres: what remains of a distance's sigma in a vertical sight, or a rise's in a level one
)


def reduce_sights(
    table: Table,
    surface: Surface,
    options: Options,
    positions: Array,
    heights: Array,
    rough: Array | None = None,
) -> Observations:
    """The single observations of a table, in the order of its rows, whatever the points.

    `positions` and `heights` are the best so far, and NaN where unknown. With few of them the reductions
    are rough, but good enough to find starting values. `rough` are the `rough_heights`.
    """
    sights, instrument = table.sights, options.instrument
    station, target = positions[table.station], positions[table.target]
    has_angle = table.backsight >= 0
    backsight = np.where(has_angle, positions[table.backsight], np.nan)
    scale, rotation, radius = surface.line_factors(station, target)
    back_rotation = surface.line_factors(station, backsight).rotation

    ends = heights[table.station], heights[table.target]
    with np.errstate(invalid="ignore", divide="ignore"):
        grid_length = np.abs(target - station)
        if np.isinf(radius).all():
            arc, rise = _on_plane(sights, grid_length, *ends)
        else:
            assumed = _assumed_heights(table, heights if rough is None else rough)
            arc, rise = _on_ellipsoid(sights, grid_length / scale, ends, assumed, radius, options)
        length = _either(grid_length / scale, arc)
        ahead = _centring(instrument, length)
        behind = _centring(instrument, np.abs(backsight - station) / scale)
        sd_distance, sd_rise = _distance_and_rise_sigmas(sights, instrument, length, rise)
    sd_direction = _either(sights.sd_angle, np.hypot(instrument.direction, ahead))
    sd_angle = _either(sights.sd_angle, np.sqrt(2 * instrument.direction**2 + ahead**2 + behind**2))
    above_marks = np.nan_to_num(sights.station_height) - np.nan_to_num(sights.target_height)

    # For each kind: the column that says whether it was observed, its reduced value, and its sigma.
    columns = {
        Kind.DIRECTION: (sights.direction, sights.direction + rotation, sd_direction),
        Kind.ANGLE: (sights.angle, sights.angle + rotation - back_rotation, sd_angle),
        Kind.BEARING: (sights.bearing, sights.bearing, sd_direction),
        Kind.DISTANCE: (_either(sights.slope, sights.distance), arc * scale, sd_distance * scale),
        Kind.LEVEL: (sights.level, sights.level, _either(sights.sd_level, instrument.level)),
        Kind.TRIGONOMETRIC: (sights.zenith, rise + above_marks, _either(sights.sd_level, sd_rise)),
    }
    observed, values, sigmas = (np.column_stack(each) for each in zip(*columns.values()))
    row, kind = np.nonzero(~np.isnan(observed))
    value = np.where(kind <= Kind.BEARING, values[row, kind] % (2 * math.pi), values[row, kind])
    return Observations(
        kind,
        table.station[row],
        table.target[row],
        np.where(kind == Kind.ANGLE, table.backsight[row], -1),
        np.where(kind == Kind.DIRECTION, table.set[row], -1),
        value,
        sigmas[row, kind],
        row,
    )


def rough_heights(points: Points, heights: Array, observations: Observations) -> Array:
    """The `heights`, completed well enough to reduce a distance, which changes by 1 ppm for 6 m.

    A point without one takes the z that it was given, or else one from its height differences. A given z
    of 0 is ignored, since a layer's Z is often 0 where it is not known.
    """
    rough = _either(heights, np.where(points.z == 0, np.nan, points.z))
    differences = observations[~observations.in_plan]
    if np.isnan(rough[differences.points(len(rough))]).any():
        return _either(rough, approximate_heights(rough, differences).values)
    return rough


def _assumed_heights(table: Table, rough: Array) -> Arrays:
    """The z of each station and target. An end without one takes the other's, or else the site's."""
    z1, z2 = rough[table.station], rough[table.target]
    z1 = _either(z1, _either(z2, np.nan_to_num(site_height(table, rough))))
    return z1, _either(z2, z1)


def site_height(table: Table, heights: Array) -> float:
    """The z at which a sight is reduced if neither end has a height: the median of the known ones, or NaN."""
    sighted = np.union1d(table.station, table.target)
    for candidates in (heights[sighted], heights, table.points.z):
        if not np.isnan(candidates).all():
            return float(np.nanmedian(candidates))
    return math.nan


def _either(first: Array, second: Array | float) -> Array:
    """The `first` values, and the `second` where they are NaN."""
    return np.where(np.isnan(first), second, first)


def _on_plane(sights: Sights, length: Array, z1: Array, z2: Array) -> Arrays:
    """The horizontal distance, and the rise from the instrument to the prism, on a flat site."""
    known_rise = z2 + np.nan_to_num(sights.target_height) - z1 - np.nan_to_num(sights.station_height)
    distance = _either(
        sights.slope * np.sin(sights.zenith),
        _either(sights.distance, np.sqrt(sights.slope**2 - known_rise**2)),
    )
    slope = _either(sights.slope, _unless_steep(sights, _either(distance, length) / np.sin(sights.zenith)))
    return distance, slope * np.cos(sights.zenith)


def _on_ellipsoid(
    sights: Sights, length: Array, ends: Arrays, assumed: Arrays, radius: Array, options: Options
) -> Arrays:
    """The distance on the ellipsoid, and the rise from the instrument to the prism.

    `ends` holds the z of the stations and of the targets where they are known, and `assumed` everywhere.
    """
    z1, z2 = ends
    instrument, prism = (
        options.geoid_height + np.nan_to_num(height)
        for height in (sights.station_height, sights.target_height)
    )
    from_heights = arc_from_chord(chord_from_slope(sights.slope, z1 + instrument, z2 + prism, radius), radius)
    z1, z2 = assumed
    zenith, h1 = np.degrees(sights.zenith), z1 + instrument
    from_ground = sights.distance * radius / (radius + (z1 + z2) / 2 + options.geoid_height)
    from_zenith = arc_and_rise(sights.slope, zenith, h1, radius, options.refraction)[0]
    arc = _either(from_zenith, _either(from_ground, from_heights))
    computed = slope_from_zenith(_either(arc, length), zenith, h1, radius, options.refraction)
    slope = _either(sights.slope, _unless_steep(sights, computed))
    return arc, arc_and_rise(slope, zenith, h1, radius, options.refraction)[1]


def _unless_steep(sights: Sights, slope: Array) -> Array:
    """NaN for a sight so near the vertical that its horizontal length tells nothing of its rise."""
    return np.where(np.sin(sights.zenith) > 0.01, slope, np.nan)


def _centring(instrument: Instrument, length: Array) -> Array:
    """The sigma that the centring at both ends gives a direction, √2·σc / D. It is 0 until D is known."""
    return np.nan_to_num(math.sqrt(2) * instrument.centring / np.maximum(length, SHORTEST_LINE))


def _distance_and_rise_sigmas(sights: Sights, instrument: Instrument, length: Array, rise: Array) -> Arrays:
    """The sigmas of a horizontal distance D and of a height difference, by propagation from the sight.

        σD² = (σS·sin z)² + (S·cos z·σz)² + 2σc²        σΔ² = (σS·cos z)² + (S·sin z·σz)² + 2σh²

    Where D is given, or comes from the coordinates, Δ = D·cot z instead.
    """
    measured = _either(sights.slope, length)
    of_instrument = instrument.distance + 1e-6 * instrument.distance_ppm * measured
    sd_measured = _either(sights.sd_distance, of_instrument)
    sd_zenith = _either(sights.sd_angle, instrument.zenith)
    centring = np.where(np.isnan(sights.sd_distance), 2 * instrument.centring**2, 0)
    sine, cosine = np.sin(sights.zenith), np.cos(sights.zenith)
    is_polar = ~np.isnan(sights.slope + sights.zenith)
    distance = np.where(is_polar, np.hypot(sd_measured * sine, rise * sd_zenith), sd_measured)
    height = np.hypot(sd_measured * cosine, length * sd_zenith / np.where(is_polar, 1, sine))
    height = np.where(is_polar, height, height / sine)
    return (
        np.sqrt(distance**2 + centring).clip(min=_LEAST_SIGMA),
        np.sqrt(height**2 + 2 * instrument.height**2).clip(min=_LEAST_SIGMA),
    )
