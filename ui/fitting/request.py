"""What to fit. The algorithms and the workbench both make a `Request`, and hand it to `fit_and_judge`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

from ...core.arrays import Array
from ...core.fitting.fit import Fit
from ...core.fitting.model import Model
from ...core.progress import Progress
from ...core.transformations.transformation import Operation
from ..crs.operations.export_formats import pipeline_wkt
from ..layers.sink import Rows
from ..listener import Listener
from ..reports.page import Page
from .points.pairs import Pairs
from .report.document import Exports
from .report.statistics import ranking
from .residual_layer import residual_rows


class FitKind(ABC):
    """A kind of fit with its options: all that differs between a datum fit, a plane fit and the next one."""

    def taken(self, pairs: Pairs, listener: Listener) -> Pairs:
        """The same rows, as this kind of fit reads them. The other methods are given these."""
        return pairs

    @abstractmethod
    def model(self, pairs: Pairs, listener: Listener) -> Model: ...

    @abstractmethod
    def places(self, fit: Fit) -> Array:
        """The target points on a map in metres, shaped (points, 2)."""

    @abstractmethod
    def report_parameters(self, page: Page, fit: Fit) -> None: ...

    def report_ranking(self, page: Page, fit: Fit, progress: Progress) -> None:
        ranking(page, fit, fit.rank_candidates(fit.model.candidate_models(), progress))

    def residual_rows(self, pairs: Pairs, fit: Fit) -> Rows:
        return residual_rows(pairs, fit)

    def mistakes(self, pairs: Pairs, fit: Fit, listener: Listener) -> list[str]:
        """Cautions that the input is not what it claims to be. They come before all others."""
        return []

    def exports(self, pairs: Pairs, fit: Fit) -> Exports:
        operation = Operation(*pairs.frames, fit.transformation)
        return Exports(operation.pipeline(), pipeline_wkt(operation, *pairs.systems, fit.rms_leave_one_out))


@dataclass(frozen=True)
class Request:
    pairs: Pairs
    kind: FitKind
    reject_outliers: bool = False
    separate_variances: bool = False  # for plan and height, where the points show a difference
    tolerance: float | None = None  # metres
    tolerance_up: float | None = None
