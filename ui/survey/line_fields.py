"""The fields of a reduced line."""

from __future__ import annotations

import numpy as np

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.messages import tr
from ...core.survey.reductions import Lines
from ..crs.crs import Crs
from ..layers.fields import Column

_CONFORMAL = 1e-5  # degrees of angular distortion


def line_columns(unit: AngleUnit) -> list[Column]:
    symbol = f" ({unit.symbol.strip()})"
    return [
        Column("grid_dist", tr("Grid distance") + " (m)"),
        Column("ellip_dist", tr("Ellipsoid distance") + " (m)"),
        Column("slope_dist", tr("Slope distance") + " (m)"),
        Column("line_scale", tr("Line scale factor")),
        Column("azimuth", tr("Geodetic azimuth") + symbol),
        Column("back_azim", tr("Back azimuth") + symbol),
        Column("bearing", tr("Grid bearing") + symbol),
        Column("converg", tr("Convergence") + symbol),
        Column("arc_chord", tr("Arc-to-chord correction") + f" ({unit.small_symbol.strip()})"),
        Column("curvature", tr("Curvature of the projected geodesic") + " (1/m)"),
    ]


def line_values(lines: Lines, slope: Array, unit: AngleUnit) -> list[Array]:
    angles = map(unit.from_degrees, (lines.azimuth, lines.back_azimuth, lines.bearing, lines.convergence))
    return [
        lines.grid_distance,
        lines.distance,
        slope,
        lines.scale,
        *angles,
        unit.small_from_degrees(lines.arc_to_chord),
        lines.curvature(),
    ]


def is_conformal(lines: Lines) -> bool:
    distortion = lines.projection.factors(lines.longitude, lines.latitude).angular_distortion
    return not (np.nan_to_num(distortion) > _CONFORMAL).any()


def not_conformal_message(system: Crs) -> str:
    return tr(
        "{crs} is not conformal, so the arc-to-chord correction holds its angular distortion too, and the "
        "scale depends on the direction. Prefer Lambert or UTM for surveys.",
        crs=system.name,
    )
