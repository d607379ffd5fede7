"""Paired points as rows of observations for the solver, and its result arranged by point.

Point i gives the rows 3i, 3i + 1 and 3i + 2, for east, north and up. What it does not observe has weight 0.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from ..adjustment import least_squares, reliability
from ..adjustment.least_squares import Adjustment, Equations, FunctionalModel, Linearisation
from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress, silent
from .components import Component
from .model import STEEPEST_TILT, Model

_RELAXING_ALPHA = 0.01  # the significance level at which the points overrule a model's constraints


@dataclass(frozen=True, eq=False)
class _PointEquations(FunctionalModel):
    """The functional model whose parameters are a transformation, and whose observations are the points."""

    model: Model

    def initial_parameters(self, weights: Array) -> Any:
        return self.model.initial_transformation(weights.reshape(-1, 3))

    def linearise(self, parameters: Any, weights: Array) -> Linearisation:
        model = self.model
        design, residuals = model.design(parameters), model.residuals(parameters)
        constraints = model.constraints(design, residuals, weights.reshape(-1, 3))
        if not model.observed.all():
            design, residuals = design * model.observed[..., None], residuals * model.observed
        observations = Equations(design.reshape(-1, model.unknowns), residuals.ravel())
        return Linearisation(observations, constraints, model.prior(parameters))

    def apply_corrections(self, parameters: Any, corrections: Array) -> Any:
        return self.model.apply_corrections(parameters, corrections)

    def implausibility(self, parameters: Any) -> float:
        return self.model.tilt(parameters) / STEEPEST_TILT

    def singularity_error(self) -> CanevasError:
        return CanevasError(
            tr("The points do not determine this model. Add points around the area, or choose a simpler one.")
        )

    def divergence_error(self) -> CanevasError:
        return CanevasError(
            tr("The fit does not converge. Check that the ids pair the right points, and each layer's CRS.")
        )


@dataclass(frozen=True, eq=False)
class Solution:
    """An adjustment of paired points, with its arrays shaped (points, 3) for east, north and up."""

    adjustment: Adjustment

    @property
    def model(self) -> Model:
        """The model that was solved, which may be the relaxed form of the one asked for."""
        return cast(_PointEquations, self.adjustment.model).model

    @property
    def transformation(self) -> Any:
        """The estimate, in the form in which the model works on it."""
        return self.adjustment.parameters

    @property
    def weights(self) -> Array:
        """The weight of each coordinate. 0 for what is not observed or is left out."""
        return self.adjustment.weights.reshape(-1, 3)

    @property
    def residuals(self) -> Array:
        """Transformed source minus target, in metres. 0 where nothing was observed."""
        return self.adjustment.residuals.reshape(-1, 3)

    def rows(self, component: Component) -> Array:
        """The numbers of the adjustment's rows that hold this component."""
        return component.groups(len(self.weights)).ravel()

    def leave_one_out(self) -> Array:
        """Each point's residuals in the fit of the others. NaN where they cannot determine the model."""
        groups = Component.POINT.groups(len(self.weights))
        residuals, undetermined = reliability.leave_one_out(self.adjustment, groups)
        residuals[undetermined.any(axis=1), 2] = np.nan
        # A height that nothing checks does not make the residual in plan unknown.
        residuals[undetermined[:, :2].sum(axis=1) > reliability.NO_REDUNDANCY] = np.nan
        return residuals


def solve(model: Model, weights: Array, progress: Progress = silent) -> Solution:
    """Solve `model`, or its relaxed form where that is significantly better and still plausible."""
    constrained = least_squares.solve(_PointEquations(model), weights.ravel(), progress)
    relaxed_model = model.relaxed()
    if relaxed_model is None:
        return Solution(constrained)
    try:
        relaxed = least_squares.solve(_PointEquations(relaxed_model), weights.ravel(), progress)
    except CanevasError:
        return Solution(constrained)
    is_better = (
        relaxed.variance_factor() > 0
        and relaxed_model.is_plausible(relaxed.parameters, weights)
        and least_squares.constraints_p_value(constrained, relaxed) < _RELAXING_ALPHA
    )
    return Solution(relaxed if is_better else constrained)


def solve_despite_blunders(model: Model, weights: Array, progress: Progress) -> Solution:
    """As `solve`, but if that fails, try again with heights that weigh as much as positions.

    Where heights weigh little, a fit can tilt without end to shorten a gross residual in plan. Such a fit
    means nothing, and serves only to show the blunder, which equal weights do as well.
    """
    try:
        return solve(model, weights, progress)
    except CanevasError:
        equal = np.where(weights > 0, weights[:, :1], 0.0)
        if np.array_equal(equal > 0, weights > 0) and not np.array_equal(equal, weights):
            return solve(model, equal, progress)
        raise
