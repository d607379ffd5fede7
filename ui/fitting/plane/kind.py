"""The plane fit."""

from __future__ import annotations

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
from ..kind import FitKind, ModelChoice
from ..mistakes import misplaced_layer_warnings, plan_unit_warnings
from ..points.pairs import Pairs
from .options import plane_options
from .report import write_plane_parameters


class PlaneFit(FitKind):
    """A fit between two plane grids, by a Helmert, affine or conformal polynomial transformation."""

    algorithm = "estimateplane"
    declare_options = plane_options

    @staticmethod
    def title() -> str:
        return tr("Plane transformation")

    @staticmethod
    def models() -> list[ModelChoice]:
        position = list(PlaneKind).index
        linear = (PlaneKind.SHIFT, PlaneKind.RIGID, PlaneKind.HELMERT, PlaneKind.AFFINE)
        return [
            *(ModelChoice(kind.title, {"MODEL": position(kind), "DEGREE": None}) for kind in linear),
            *(
                ModelChoice(
                    tr("Conformal polynomial of degree {degree}", degree=degree),
                    {"MODEL": position(PlaneKind.POLYNOMIAL), "DEGREE": degree},
                )
                for degree in DEGREES
            ),
        ]

    def model(self, pairs: Pairs, listener: Listener) -> PlaneModel:
        kind, degree = self.options["MODEL"], self.options["DEGREE"]
        if kind is not PlaneKind.POLYNOMIAL and degree != DEGREES[0]:
            listener.warn(
                tr(
                    "`degree` is ignored: it is for the conformal polynomial, and the model is “{model}”.",
                    model=kind.title,
                )
            )
        source, target = (
            np.column_stack(frame.to_space(Space.PLANE, *points.T)[:2])
            for frame, points in zip(pairs.frames, (pairs.source, pairs.target))
        )
        return PlaneModel(kind, source, target, degree, included=~pairs.excluded)

    def mistakes(self, pairs: Pairs, fit: Fit) -> list[str]:
        return misplaced_layer_warnings(pairs) or plan_unit_warnings(pairs, fit)

    def plot_positions(self, fit: Fit) -> Array:
        return cast(PlaneModel, fit.model).target

    def report_parameters(self, page: Page, fit: Fit) -> None:
        write_plane_parameters(page, fit, cast(PlaneModel, fit.model), AngleUnit[self.options["ANGLE_UNIT"]])
