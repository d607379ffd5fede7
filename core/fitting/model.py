"""The interface of a model: what a kind of transformation must supply to be fitted to paired points."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, TypeVar

from ..adjustment.least_squares import Equations
from ..arrays import Array, Arrays
from ..progress import Progress
from ..transformations.transformation import ParametricTransformation
from .advice import Advice

T = TypeVar("T", bound=ParametricTransformation)

STEEPEST_TILT = 3e-4  # between two surfaces of heights; the plumb line strays so far only in high mountains


class Model(ABC, Generic[T]):
    """A family of transformations and the point pairs to fit it to.

    The unknowns are corrections to a current transformation, each scaled to metres at `radius` from
    the points' centre. `weights` are shaped (points, 3), for east, north and up. They are 0 for what is
    not observed or is left out, and a point may lose its height and keep its position.
    """

    name: str  # as stored in a transformation file
    title: str  # as users read it
    unknowns: int  # how many
    radius: float  # of the area, in metres
    observed: Array  # (points, 3): which of east, north and up are real observations
    has_signal = False  # whether some unknowns have a `prior`

    @abstractmethod
    def check(self, used: Array, ids: Array) -> list[str]:
        """Raise if the `used` points cannot determine the model. Otherwise return any warnings."""

    @abstractmethod
    def initial_transformation(self, weights: Array) -> T:
        """The approximate transformation at which the iteration starts."""

    @abstractmethod
    def residuals(self, transformation: T) -> Array:
        """Transformed source minus target, in metres, shaped (points, 3). Finite, even where unobserved."""

    @abstractmethod
    def design(self, transformation: T) -> Array:
        """The design matrix: the derivatives of the residuals, shaped (points, 3, unknowns)."""

    @abstractmethod
    def apply_corrections(self, transformation: T, corrections: Array) -> T:
        """The transformation after these corrections to the unknowns."""

    @abstractmethod
    def reported(self, transformation: T) -> dict[str, float]:
        """The fitted parameters by name, in the units of the report. Each is 0 when it changes nothing."""

    def candidate_models(self) -> Sequence[Model]:
        """The models to compare on the same points, this one among them."""
        return []

    def maps(self) -> Arrays | None:
        """The source and the target points in plan, each shaped (points, 2). None for a model of heights."""
        return None

    def advice(self, transformation: T, weights: Array, ids: Array) -> list[Advice]:
        """The warnings and notes that are particular to this model, on its `published_form`."""
        return []

    def constraints(self, design: Array, residuals: Array, weights: Array) -> Equations:
        """C and c, such that the corrections must satisfy C·δ + c = 0."""
        return Equations.none(self.unknowns)

    def prior(self, transformation: T) -> Equations:
        """B and b, for a signal in the heights: B·δ + b are observed to be 0, each with a weight of 1."""
        return Equations.none(self.unknowns)

    def relaxed(self) -> Model[T] | None:
        """The same model with fewer constraints, which is taken if it fits significantly better."""
        return None

    def is_plausible(self, transformation: T, weights: Array) -> bool:
        """Whether a solution of this relaxed model is physically plausible, and so may be taken."""
        return True

    def is_definition(self, weights: Array) -> bool:
        """Whether the points define the transformation, as an origin does, and so need no redundancy."""
        return False

    def tilt(self, transformation: T) -> float:
        """The slope that it gives to a level surface, as a ratio; 0 for a model in which any is credible.

        Of two points that the outlier test cannot tell apart, one is cleared if the fit without it would
        need more than `STEEPEST_TILT`.
        """
        return 0.0

    def final_transformation(self, transformation: T, weights: Array, progress: Progress) -> T:
        """The result of the fit, given that of least squares. Another method may replace it here."""
        return transformation

    def published_form(self, transformation: T, weights: Array) -> T:
        """The same transformation in the form that users get."""
        return transformation
