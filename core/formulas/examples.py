"""The projections of the course's problems, as formulas. This module imports no numerical code."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from ..messages import tr


@dataclass(frozen=True)
class Example:
    """A projection given by the formulas `x` and `y`, or by `z`, with an extent that shows it well."""

    key: str
    title: Callable[[], str]  # called when it is shown, in the user's language
    extent: tuple[float, float, float, float]  # west, south, east and north, in degrees
    x: str = ""
    y: str = ""
    z: str = ""
    ellipsoid: tuple[float, float] | None = None  # a in metres and the flattening; None for the unit sphere


_CLARKE_1880_IGN = (6378249.2, 1 - 6356515.0 / 6378249.2)

# Scripts give an example by its position, so a new one goes last.
EXAMPLES = (
    Example(
        "stereographic",
        lambda: tr("Polar stereographic (problem 4.1)"),
        (-180, 0, 180, 90),
        x="2*R*tg(pi/4 - lat/2)*sin(lon)",
        y="-2*R*tg(pi/4 - lat/2)*cos(lon)",
    ),
    Example(
        "mercator",
        lambda: tr("Mercator (problem 4.2)"),
        (-180, -80, 180, 80),
        x="R*lon",
        y="R*Log(tg(pi/4 + lat/2))",
    ),
    Example(
        "oblique_mercator",
        lambda: tr("Oblique Mercator (problem 4.3)"),
        (-180, -90, 180, 90),
        x="lat0 = 45°; R*atan2(cos(lat)*cos(lon), cos(lat0)*sin(lat) - sin(lat0)*cos(lat)*sin(lon))",
        y="lat0 = 45°; R*atanh(sin(lat0)*sin(lat) + cos(lat0)*cos(lat)*sin(lon))",
    ),
    Example("littrow", lambda: tr("Littrow (problem 4.4)"), (-90, -60, 90, 60), z="R*sin(z)"),
    Example(
        "quadratic",
        lambda: tr("Quadratic map (problem 4.7)"),
        (-120, -70, 120, 70),
        z="R*(i*z + 0.1*z^2)",
    ),
    Example(
        "truncated_utm",
        lambda: tr("Truncated UTM series (problem 6.1)"),
        (3, 30, 15, 40),
        x="dlon = lon - 9°; a1 = N*cos(lat); "
        "a3 = a1*cos(lat)^2/6*(1 - tg(lat)^2 + e^2/(1 - e^2)*cos(lat)^2); a1*dlon + a3*dlon^3",
        y="dlon = lon - 9°; a2 = N*cos(lat)*sin(lat)/2; "
        "g = a*(1 - e^2)*(1.0051353*lat - 0.0025731*sin(2*lat)); g + a2*dlon^2",
        ellipsoid=_CLARKE_1880_IGN,
    ),
    Example(
        "gauss_sphere",
        lambda: tr("Mercator’s map of the Gauss sphere (problem 4.6)"),
        (-10, 20, 30, 52),
        z="lat0 = 36°; c = sqrt(1 + e^2/(1 - e^2)*cos(lat0)^4); "
        "L0 = atanh(sin(lat0)) - e*atanh(e*sin(lat0)); b = atanh(sin(lat0)/c) - c*L0; "
        "radius = a*sqrt(1 - e^2)/(1 - e^2*sin(lat0)^2); radius*(c*z + i*b)",
        ellipsoid=_CLARKE_1880_IGN,
    ),
)
