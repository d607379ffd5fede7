"""Round numbers for spacings, scales and legends."""

from __future__ import annotations

import math
from collections.abc import Sequence


def round_step(value: float, mantissas: Sequence[float] = (1, 2, 5)) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is at least `value`."""
    exponent = math.floor(math.log10(value))
    steps = (float(f"{mantissa}e{exponent}") for mantissa in (*mantissas, 10))
    return next(step for step in steps if step >= value * (1 - 1e-12))
