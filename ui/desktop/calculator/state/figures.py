"""The tables of figures at a point and along a line, as labels with their values in text."""

from __future__ import annotations

import math

import numpy as np

from .....core.angles import wrap_longitude
from .....core.distortion.measures import Measure, height_factor
from .....core.distortion.point_factors import PointFactors
from .....core.messages import tr
from .....core.projections.factors import Factors
from .....core.projections.lambert import LambertConformalConic
from .....core.projections.transverse_mercator import TransverseMercator, series_terms
from .....core.survey.reductions import slope_from_arc
from ....survey.line_fields import CONFORMAL
from .formats import Format, angle_text, coordinate_texts, formats_of, number_text
from .line import Line
from .point import Point

Figures = list[tuple[str, str]]
_SCALE_DECIMALS = 9  # as in the course
_TO_A_MILLIMETRE = 3  # more decimals, for an angle from which coordinates are computed


def scale_figures(point: Point, height: float, angles: Format) -> Figures:
    """The scale, the convergence and the combined factor at a point of a grid, at an ellipsoidal `height`.

    On a grid that is not conformal they are those of the worst direction, and the range of the scale follows.
    """
    factors = PointFactors(point.crs.projected_frame().projection, *point.crs.to_geodetic(*point.arrays)[:2])
    combined = factors.combined_factor(np.array([height]))[0]
    figures = [
        (tr("Scale factor"), number_text(factors.scale[0], _SCALE_DECIMALS)),
        (tr("Linear distortion"), number_text(1e6 * factors.indicatrix.alteration()[0], 3, " ppm")),
        (tr("Grid convergence"), angle_text(factors.convergence[0], angles)),
        (tr("Combined factor at {height}", height=_height(height)), number_text(combined, _SCALE_DECIMALS)),
    ]
    is_conformal = not factors.indicatrix.angular_distortion[0] > CONFORMAL
    return figures if is_conformal else figures + indicatrix_figures(factors.indicatrix, angles)


def indicatrix_figures(factors: Factors, angles: Format) -> Figures:
    """The semi-axes of Tissot's indicatrix and the angular distortion, from the `factors` at one point."""
    return [
        (Measure.LARGEST.title, number_text(factors.largest_scale.item(), _SCALE_DECIMALS)),
        (Measure.SMALLEST.title, number_text(factors.smallest_scale.item(), _SCALE_DECIMALS)),
        (Measure.ANGULAR.title, angle_text(factors.angular_distortion.item(), angles)),
    ]


def line_figures(line: Line, angles: Format) -> Figures:
    """The distances and the directions of a line, and the coordinates of its end on the grid.

    The ground distance is horizontal, at the mean height of the two ends.
    """
    lines, unit = line.lines, angles.angle_unit
    h1, h2 = np.array(line.heights)[:, None]
    mean_height = (h1 + h2) / 2
    ground = lines.distance / height_factor(line.radius, mean_height)
    arc_to_chord = unit.small_from_degrees(lines.arc_to_chord)[0]
    figures = [
        (tr("Grid distance"), _metres(lines.grid_distance[0])),
        (tr("Ellipsoid distance"), _metres(lines.distance[0])),
        (tr("Ground distance at {height}", height=_height(mean_height[0])), _metres(ground[0])),
    ]
    if h1 != h2:
        figures.append(
            (tr("Slope distance"), _metres(slope_from_arc(lines.distance, h1, h2, line.radius)[0]))
        )
    return [
        *figures,
        (tr("Line scale factor"), number_text(lines.scale[0], _SCALE_DECIMALS)),
        (tr("Geodetic azimuth"), angle_text(lines.azimuth[0], angles)),
        (tr("Back azimuth"), angle_text(lines.back_azimuth[0], angles)),
        (tr("Grid bearing"), angle_text(lines.bearing[0], angles)),
        (tr("Arc-to-chord correction"), number_text(arc_to_chord, 2, unit.small_symbol)),
    ]


def end_figures(end: Point, angles: Format) -> Figures:
    """The coordinates of a sighted point on its grid, and its latitude and longitude on the same datum."""
    base = end.crs.base
    x, y, _ = base.earth_frame().from_geodetic(*end.crs.to_geodetic(*end.arrays))
    geographic = Point(base, float(x[0]), float(y[0]))
    return coordinate_texts(end, formats_of(end.crs)[0]) + coordinate_texts(geographic, angles)


def intermediate_figures(point: Point, angles: Format) -> Figures:
    """The values by which the course goes from a latitude and a longitude to the grid of the point's CRS.

    Those of the ellipsoid come first, then those of Lambert (chapter 5) or transverse Mercator (chapter 6).
    """
    frame = point.crs.earth_frame()
    ellipsoid, projection = frame.ellipsoid, getattr(frame, "projection", None)
    longitude, latitude = point.geodetic
    figures = [
        (tr("Latitude, φ"), angle_text(latitude, angles, _TO_A_MILLIMETRE)),
        (tr("Longitude from Greenwich, λ"), angle_text(longitude, angles, _TO_A_MILLIMETRE)),
        (tr("Semi-major axis, a"), _metres(ellipsoid.semi_major_axis)),
        (tr("Eccentricity squared, e²"), number_text(ellipsoid.eccentricity_squared, 10)),
        (tr("Isometric latitude, L"), number_text(float(ellipsoid.isometric_latitude(latitude)), 9)),
        (tr("Prime vertical radius, N"), _metres(float(ellipsoid.prime_vertical_radius(latitude)))),
        (tr("Meridian radius, ρ"), _metres(float(ellipsoid.meridian_radius(latitude)))),
        (tr("Meridian arc, β"), _metres(float(ellipsoid.meridian_arc(latitude)))),
    ]
    if not isinstance(projection, (LambertConformalConic, TransverseMercator)):
        return figures
    from_meridian = float(wrap_longitude(longitude - projection.central_meridian))  # type: ignore[arg-type]
    figures += [
        (tr("From the central meridian, λ − λ₀"), angle_text(from_meridian, angles, _TO_A_MILLIMETRE)),
        (tr("Scale factor of the grid, k"), number_text(projection.scale, _SCALE_DECIMALS)),
    ]
    if isinstance(projection, TransverseMercator):
        terms = series_terms(ellipsoid, latitude)
        return figures + [(name, number_text(value, 10)) for name, value in zip(("e′²", "η²", "t²"), terms)]
    n, r0, r, omega = projection.polar_coordinates(longitude, latitude)
    l0 = float(ellipsoid.isometric_latitude(projection.origin_latitude))
    return [
        *figures,
        (tr("Cone constant, n"), number_text(n, 9)),
        (tr("Isometric latitude of the origin, L₀"), number_text(l0, 9)),
        (tr("Radius of the origin's parallel, R₀"), _metres(r0)),
        (tr("Radius of the parallel, R"), _metres(r)),
        (tr("Polar angle, Ω"), angle_text(omega, angles, _TO_A_MILLIMETRE)),
    ]


def _metres(length: float) -> str:
    return number_text(length, 3, " m")


def _height(height: float) -> str:
    return f"h = {round(height, 1):g} m" if math.isfinite(height) else "h = ?"
