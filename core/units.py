"""Units of length, in metres."""

from __future__ import annotations

import math

FOOT = 0.3048  # the international foot of 1959, EPSG:9002
US_SURVEY_FOOT = 1200 / 3937  # EPSG:9003; 2 ppm longer than the international foot


def is_foot(metres: float) -> bool:
    """Whether a unit this many metres long is one of the feet, which all agree within 0.1 %."""
    return math.isclose(metres, FOOT, rel_tol=1e-3)


def is_same_unit(first: float, second: float) -> bool:
    """Whether two units, in metres, are the same. Registries round the US survey foot."""
    return math.isclose(first, second, rel_tol=1e-12)
