"""The colours of maps and reports."""

from __future__ import annotations

import numpy as np

BLUE, GREEN, RED, GREY = "#1f5f99", "#2e7d4f", "#c62828", "#55626f"
_DIVERGING = np.array([(33, 92, 160), (135, 185, 218), (246, 245, 238), (241, 165, 120), (178, 40, 40)])


def diverging(position: float) -> str:
    """Blue at −1, nearly white at 0 and red at 1."""
    channels = (np.interp(position, np.linspace(-1, 1, len(_DIVERGING)), channel) for channel in _DIVERGING.T)
    return "#" + "".join(f"{round(float(channel)):02x}" for channel in channels)
