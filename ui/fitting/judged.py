"""A fit with its verdict, and all that can be made of it: a file, residuals and a report."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ...core.errors import CanevasError
from ...core.fitting.engine import adjust
from ...core.fitting.fit import Fit
from ...core.fitting.verdict import notes, verdict, warnings
from ...core.frames import Space
from ...core.messages import tr
from ...core.progress import Progress, silent
from ...core.transformations.file import FitPoints, TransformationFile
from ..applying.loaded_transformation import LoadedTransformation
from ..crs.operations.bound_crs import bound_crs
from ..layers.sink import Rows
from ..listener import Listener
from .mistakes import misplaced_layer
from .report.document import Exports, fit_report
from .report.signing import Authorship
from .request import Request


def fit_and_judge(request: Request, listener: Listener) -> JudgedFit:
    """The result also holds what the `listener` was warned of as the pairs were read."""
    pairs = request.kind.taken(request.pairs, listener)
    request = replace(request, pairs=pairs)
    try:
        fit = _adjusted(request, listener)
    except CanevasError as error:
        raise CanevasError(" ".join([*misplaced_layer(pairs), str(error)])) from error
    on_reading = list(listener.warnings)
    mistakes = request.kind.mistakes(pairs, fit, listener)
    words = verdict(fit)
    seems_mistaken = bool(mistakes or fit.swapped_ids)
    if seems_mistaken:
        words = tr("The input seems mistaken: read the first caution before these figures.") + " " + words
    normal = notes(fit)
    grave = [*mistakes, *warnings(fit)]
    listener.warn_all(grave)
    for message in (words, *normal):
        listener.inform(message)
    gravest_first = dict.fromkeys([*map(listener.spell, grave), *on_reading])
    return JudgedFit(
        request, fit, words, list(gravest_first), [listener.spell(note) for note in normal], seems_mistaken
    )


def _adjusted(request: Request, listener: Listener) -> Fit:
    pairs = request.pairs
    return adjust(
        request.kind.model(pairs, listener),
        ids=pairs.ids,
        sigma=pairs.sigma,
        sigma_up=pairs.sigma_up,
        separate=request.separate_variances,
        check=pairs.check,
        exclude=pairs.excluded,
        reject=request.reject_outliers,
        tolerance=request.tolerance,
        tolerance_up=request.tolerance_up,
        progress=listener.part().progress,
    )


@dataclass(frozen=True, eq=False)
class JudgedFit:
    request: Request
    fit: Fit
    verdict: str
    warnings: list[str]
    notes: list[str]
    seems_mistaken: bool = False  # the input, as the first caution says

    @cached_property
    def exports(self) -> Exports:
        exports = self.request.kind.exports(self.request.pairs, self.fit)
        if self.fit.transformation.space is not Space.CARTESIAN:
            return exports
        loaded = LoadedTransformation.of(self.record())
        bound = bound_crs(loaded.record, loaded.source, loaded.target, loaded.levels.source)
        return exports._replace(pipeline_2d=loaded.pipeline_2d(), crs=bound)

    def residuals(self) -> Rows:
        return self.request.kind.residual_rows(self.request.pairs, self.fit)

    def report(self, progress: Progress = silent, authorship: Authorship | None = None) -> str:
        kind, fit = self.request.kind, self.fit
        return fit_report(
            self.request.pairs,
            fit,
            verdict=self.verdict,
            warnings=self.warnings,
            notes=self.notes,
            parameters=partial(kind.report_parameters, fit=fit),
            places=kind.places(fit),
            ranking=partial(kind.report_ranking, fit=fit, progress=progress),
            exports=self.exports,
            authorship=authorship or Authorship(),
        )

    def record(self) -> TransformationFile:
        """What the transformation file holds."""
        pairs, fit = self.request.pairs, self.fit
        covariance = fit.propagate(lambda transformation: transformation.parameters).covariance
        sigma = np.full(len(pairs.ids), np.nan) if pairs.sigma is None else pairs.sigma
        return TransformationFile(
            fit.transformation,
            fit.model.name,
            pairs.systems[0].wkt,
            pairs.systems[1].wkt,
            heights=bool(fit.solution.weights[:, 2].any()),
            covariance=covariance if np.isfinite(covariance).all() else None,
            points=FitPoints(
                pairs.ids, fit.roles, pairs.source, pairs.target, sigma, pairs.sigma_up, fit.rejected_heights
            ),
            statistics={
                "sigma0": fit.sigma0,
                "degrees_of_freedom": fit.degrees_of_freedom,
                "rms": fit.rms,
                "rms_up": fit.rms_up,
                "rms_leave_one_out": fit.rms_leave_one_out,
                "rms_check": fit.rms_check,
                "outliers": int(fit.kept_outliers.sum()),
            },
            ellipsoidal=pairs.made_ellipsoidal,
        )
