"""The kinds of fit, by the id of their algorithm, in the order of the workbench's list."""

from __future__ import annotations

from .datum.kind import DatumFit
from .heights.kind import HeightFit
from .kind import FitKind
from .plane.kind import PlaneFit
from .site.kind import SiteFit

_ALL: list[type[FitKind]] = [DatumFit, PlaneFit, SiteFit, HeightFit]
KINDS = {kind.algorithm: kind for kind in _ALL}
