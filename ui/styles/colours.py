"""The colours of maps and reports."""

from __future__ import annotations

import numpy as np

BLUE, GREEN, RED, ORANGE, GREY = "#1f5f99", "#2e7d4f", "#c62828", "#d97a14", "#55626f"
INK = "#1d2733"  # nearly black, for text and outlines
# For layers of points. There is no red or orange, which mark outliers and doubtful points.
POINT_COLOURS = (BLUE, "#b5338a", "#00897b", "#8d5524", "#7e57c2", "#8a8a00", "#29a8e0", INK)
# The hue changes as each side darkens, so that a map that uses one side alone still has distinct classes.
_DIVERGING = np.array(
    [
        (112, 142, 208),
        (116, 178, 220),
        (152, 211, 222),
        (203, 234, 226),
        (250, 250, 240),
        (254, 233, 176),
        (252, 196, 134),
        (243, 148, 108),
        (216, 100, 104),
    ]
)
_SEQUENTIAL = np.array([(255, 250, 215), (205, 231, 180), (135, 203, 190), (90, 160, 200), (110, 110, 180)])


def diverging(position: float) -> str:
    """The colour "#rrggbb" on a ramp that is blue at −1, nearly white at 0 and red at 1."""
    return _interpolate(_DIVERGING, (position + 1) / 2)


def sequential(position: float) -> str:
    """The colour "#rrggbb" on a ramp that is light at 0 and dark at 1."""
    return _interpolate(_SEQUENTIAL, position)


def _interpolate(ramp: np.ndarray, position: float) -> str:
    channels = (np.interp(position, np.linspace(0, 1, len(ramp)), channel) for channel in ramp.T)
    return "#" + "".join(f"{round(float(channel)):02x}" for channel in channels)
