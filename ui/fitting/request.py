"""The input of a fit."""

from __future__ import annotations

from typing import NamedTuple

from .kind import FitKind
from .points.pairs import Pairs


class Request(NamedTuple):
    """The paired points to fit, and the kind of fit with the values of its options."""

    pairs: Pairs
    kind: FitKind
