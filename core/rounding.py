"""Round numbers for spacings, scales and legends."""

from __future__ import annotations

import math
from collections.abc import Sequence


def round_step(value: float, mantissas: Sequence[float] = (1, 2, 5)) -> float:
    """The smallest round number that is at least `value`: one of the `mantissas` times a power of ten."""
    exponent = math.floor(math.log10(value))
    steps = (float(f"{mantissa}e{exponent}") for mantissa in (*mantissas, 10))
    return next(step for step in steps if step >= value * (1 - 1e-12))
