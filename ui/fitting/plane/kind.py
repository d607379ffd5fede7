"""A fit between two grids."""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

import numpy as np

from ....core.angles import AngleUnit
from ....core.arrays import Array
from ....core.fitting.fit import Fit
from ....core.fitting.kinds import DEGREES, PlaneKind
from ....core.fitting.plane.models import PlaneModel
from ....core.frames import Space
from ....core.messages import tr
from ...listener import Listener
from ...reports.page import Page
from ..mistakes import feet_in_plan, misplaced_layer
from ..points.pairs import Pairs
from ..request import FitKind
from .report import plane_parameters


@dataclass(frozen=True)
class PlaneFit(FitKind):
    kind: PlaneKind = PlaneKind.HELMERT
    degree: int = DEGREES[0]
    unit: AngleUnit = AngleUnit.DEGREES  # of the report

    def model(self, pairs: Pairs, listener: Listener) -> PlaneModel:
        if self.kind is not PlaneKind.POLYNOMIAL and self.degree != DEGREES[0]:
            listener.warn(
                tr(
                    "`degree` is ignored: it is for the conformal polynomial, and the model is “{model}”.",
                    model=self.kind.title,
                )
            )
        source, target = (
            np.column_stack(frame.enter(Space.PLANE, *points.T)[:2])
            for frame, points in zip(pairs.frames, (pairs.source, pairs.target))
        )
        return PlaneModel(self.kind, source, target, self.degree, included=~pairs.excluded)

    def mistakes(self, pairs: Pairs, fit: Fit, listener: Listener) -> list[str]:
        return misplaced_layer(pairs) or feet_in_plan(pairs, fit)

    def places(self, fit: Fit) -> Array:
        return _model(fit).target

    def report_parameters(self, page: Page, fit: Fit) -> None:
        plane_parameters(page, fit, _model(fit), self.unit)


def _model(fit: Fit) -> PlaneModel:
    return cast(PlaneModel, fit.model)
