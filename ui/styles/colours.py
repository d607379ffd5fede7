"""The colours of maps and reports."""

from __future__ import annotations

import numpy as np

BLUE, GREEN, RED, GREY = "#1f5f99", "#2e7d4f", "#c62828", "#55626f"
_DIVERGING = np.array([(74, 136, 196), (160, 202, 228), (247, 246, 240), (245, 185, 145), (208, 78, 62)])


def diverging(position: float) -> str:
    """Blue at −1, nearly white at 0 and red at 1."""
    channels = (np.interp(position, np.linspace(-1, 1, len(_DIVERGING)), channel) for channel in _DIVERGING.T)
    return "#" + "".join(f"{round(float(channel)):02x}" for channel in channels)
