"""A fit with its verdict, and all that can be made of it: a file, residuals and a report."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ...core.adjustment.fit import Fit, adjust
from ...core.adjustment.verdict import cautions, verdict
from ...core.progress import Progress, silent
from ...core.transformations.record import FitPoints, Record
from ..layers.residuals import residual_rows
from ..layers.sink import Rows
from ..listener import Listener
from ..reports.fit import Exports, fit_report
from .request import Request


def fit_and_judge(request: Request, listener: Listener) -> JudgedFit:
    """The result also holds what the `listener` was warned of as the pairs were read."""
    pairs = request.pairs
    fit = adjust(
        request.kind.model(pairs, listener),
        ids=pairs.ids,
        sigma=pairs.sigma,
        check=pairs.check,
        reject=request.reject_outliers,
        progress=listener.progress,
    )
    words = verdict(fit)
    listener.inform(words)
    listener.warn_all(cautions(fit))
    return JudgedFit(request, fit, words, list(listener.cautions))


@dataclass(frozen=True, eq=False)
class JudgedFit:
    request: Request
    fit: Fit
    verdict: str
    cautions: list[str]

    @cached_property
    def exports(self) -> Exports:
        return self.request.kind.exports(self.request.pairs, self.fit)

    def residuals(self) -> Rows:
        return residual_rows(self.request.pairs, self.fit)

    def report(self, progress: Progress = silent) -> str:
        kind, fit = self.request.kind, self.fit
        return fit_report(
            self.request.pairs,
            fit,
            verdict=self.verdict,
            cautions=self.cautions,
            parameters=partial(kind.report_parameters, fit=fit),
            places=kind.places(fit),
            rivals=fit.rank_rivals(kind.rivals(fit), progress),
            exports=self.exports,
        )

    def record(self) -> Record:
        """What the transformation file holds."""
        pairs, fit = self.request.pairs, self.fit
        covariance = fit.propagate(lambda transformation: transformation.parameters).covariance
        sigma = np.full(len(pairs.ids), np.nan) if pairs.sigma is None else pairs.sigma
        return Record(
            fit.transformation,
            fit.model.name,
            pairs.systems[0].wkt,
            pairs.systems[1].wkt,
            heights=bool(fit.model.observed[:, 2].any()),
            covariance=covariance if np.isfinite(covariance).all() else None,
            points=FitPoints(pairs.ids, fit.roles, pairs.source, pairs.target, sigma),
            statistics={
                "sigma0": fit.sigma0,
                "degrees_of_freedom": fit.degrees_of_freedom,
                "rms": fit.rms,
                "rms_leave_one_out": fit.rms_leave_one_out,
                "rms_check": fit.rms_check,
                "outliers": int((fit.outliers & fit.used).sum()),
            },
        )
