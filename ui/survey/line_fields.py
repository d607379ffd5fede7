"""The output fields of a line that is reduced to the grid."""

from __future__ import annotations

import numpy as np

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.messages import tr
from ...core.survey.reductions import Lines
from ..crs.crs import Crs
from ..layers.fields import Column

CONFORMAL = 1e-5  # degrees; a smaller angular distortion is the noise of a numerical Jacobian


def line_columns(unit: AngleUnit) -> list[Column]:
    """The fields of a reduced line, with angles in `unit`."""
    symbol = f" ({unit.symbol.strip()})"
    return [
        Column("grid_dist", tr("Grid distance") + " (m)"),
        Column("ellip_dist", tr("Ellipsoid distance") + " (m)"),
        Column("slope_dist", tr("Slope distance") + " (m)"),
        Column("line_scale", tr("Line scale factor")),
        Column("azimuth", tr("Geodetic azimuth") + symbol),
        Column("back_azim", tr("Back azimuth") + symbol),
        Column("bearing", tr("Grid bearing") + symbol),
        Column("converg", tr("Grid convergence") + symbol),
        Column("arc_chord", tr("Arc-to-chord correction") + f" ({unit.small_symbol.strip()})"),
        Column("curvature", tr("Curvature of the projected geodesic") + " (1/m)"),
    ]


def line_values(lines: Lines, slope: Array, unit: AngleUnit) -> list[Array]:
    """The values of the `line_columns`, one array each. `slope` holds the slope distances."""
    angles = map(unit.from_degrees, (lines.azimuth, lines.back_azimuth, lines.bearing, lines.convergence))
    arc_to_chord = unit.small_from_degrees(lines.arc_to_chord)
    return [lines.grid_distance, lines.distance, slope, lines.scale, *angles, arc_to_chord, lines.curvature()]


def is_conformal(lines: Lines) -> bool:
    """Whether the projection is conformal at the start of every line."""
    distortion = lines.projection.factors(lines.longitude, lines.latitude).angular_distortion
    return not (np.nan_to_num(distortion) > CONFORMAL).any()


def not_conformal_message(crs: Crs) -> str:
    """The warning for a CRS that is not conformal."""
    return tr(
        "{crs} is not conformal, so the arc-to-chord correction includes its angular distortion, and the "
        "scale depends on the direction. Prefer Lambert or UTM for surveys.",
        crs=crs.name,
    )
