"""Runs a fit, and makes its outputs: the transformation file, the residual layer and the report."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.errors import CanevasError
from ...core.fitting.components import Component
from ...core.fitting.engine import adjust
from ...core.fitting.fit import Fit
from ...core.fitting.verdict import notes, verdict, warnings
from ...core.frames import Space
from ...core.messages import tr
from ...core.progress import Progress, silent
from ...core.transformations.file import FitPoints, TransformationFile
from ..applying.loaded_transformation import LoadedTransformation
from ..crs.operations.bound_crs import bound_crs
from ..layers.sink import LayerContent
from ..listener import Listener
from ..reports.authorship import Authorship, write_signatures, write_title_block
from ..reports.markup import Markup
from ..reports.page import Page
from .kind import FitKind
from .mistakes import misplaced_layer_warnings
from .points.pairs import Pairs
from .report import points, residuals, signing
from .report.delivered import Delivered
from .report.exports import Exports, write_exports


def fit_pairs(pairs: Pairs, kind: FitKind, listener: Listener) -> FitResult:
    """Adjust the model that the options select, and look for mistakes in the input.

    The warnings of the result end with those that the `listener` received as the pairs were read.
    """
    pairs = kind.prepare(pairs, listener)
    try:
        fit = adjust(
            kind.model(pairs, listener),
            ids=pairs.ids,
            sigma=pairs.sigma,
            sigma_up=pairs.sigma_up,
            separate=kind.options.get("VARIANCES", False),
            check=pairs.check,
            exclude=pairs.excluded,
            exclude_height=pairs.height_excluded,
            reject=kind.options["OUTLIERS"],
            tolerance=kind.options["TOLERANCE"],
            tolerance_up=kind.options.get("TOLERANCE_UP"),
            progress=listener.part().progress,
        )
    except CanevasError as error:
        raise CanevasError(" ".join([*misplaced_layer_warnings(pairs), str(error)])) from error
    earlier_warnings = list(listener.warnings)
    mistakes = [] if pairs.is_in_pixels else kind.mistakes(pairs, fit)
    text = verdict(fit)
    seems_mistaken = bool(mistakes or fit.swapped_ids)
    if seems_mistaken:
        preface = tr("The input seems to be wrong: read the first warning before you use these figures.")
        text = f"{preface} {text}"
    fit_notes, fit_warnings = notes(fit), [*mistakes, *warnings(fit)]
    listener.warn_all(fit_warnings)
    for message in (text, *fit_notes):
        listener.inform(message)
    all_warnings = list(dict.fromkeys([*map(listener.format_message, fit_warnings), *earlier_warnings]))
    shown_notes = [listener.format_message(note) for note in fit_notes]
    return FitResult(pairs, kind, fit, text, all_warnings, shown_notes, seems_mistaken)


@dataclass(frozen=True, eq=False)
class FitResult:
    """A fit with its input and its messages. It gives the transformation file, residual layer and report."""

    pairs: Pairs  # as the kind prepared them
    kind: FitKind
    fit: Fit
    verdict: str
    warnings: list[str]  # the most serious first
    notes: list[str]
    seems_mistaken: bool  # whether the first warning is of a mistake in the input

    @cached_property
    def exports(self) -> Exports:
        """The transformation in the formats of other software."""
        exports = self.kind.exports(self.pairs, self.fit)
        if self.fit.transformation.space is not Space.CARTESIAN:
            return exports
        loaded = LoadedTransformation.of(self.transformation_file())
        bound = bound_crs(loaded.file, loaded.source, loaded.target, loaded.reference_heights.source)
        return exports._replace(pipeline_2d=loaded.pipeline_2d(), crs=bound)

    def residuals(self) -> LayerContent:
        """The features of the residual layer."""
        return self.kind.residual_rows(self.pairs, self.fit)

    def report(
        self,
        progress: Progress = silent,
        authorship: Authorship | None = None,
        name: str = "",
        delivered: Delivered | None = None,
    ) -> Markup:
        """The report, as one HTML document: what a client reads and signs, and then the annex.

        `name` is that of the fit among the project's fits, if it is one of them.
        """
        pairs, kind, fit, authorship = self.pairs, self.kind, self.fit, authorship or Authorship()
        title = authorship.title or tr("Transformation: {model}", model=fit.model.title)
        facts = {tr("Name of the fit"): name or kind.name(fit), tr("Model"): fit.model.title}
        facts.update(delivered.facts(pairs.crss[1]) if delivered else {})
        vectors = residuals.fit_vectors(fit, kind.plot_positions(fit))
        is_of_heights = fit.main_component is Component.HEIGHT
        page = Page(
            title, (signing.describe_height_layers if is_of_heights else signing.describe_layers)(pairs)
        )
        write_title_block(page, authorship, {label: value for label, value in facts.items() if value})
        signing.write_acceptance(page, fit)
        page.verdict(self.verdict, [*self.warnings, *(delivered.warnings if delivered else ())])
        for note in delivered.notes if delivered else ():
            page.note(note)
        residuals.write_residuals(page, fit, vectors, points.given_reasons(pairs, fit))
        points.write_point_table(page, pairs, fit)
        points.write_points_left_out(page, pairs, fit)
        write_signatures(page, authorship)

        page.annex()
        for note in self.notes:
            page.note(note)
        if delivered:
            delivered.write(page)
        kind.report_parameters(page, fit)
        points.write_point_tests(page, pairs, fit)
        residuals.write_distribution(page, vectors)
        points.write_coordinates(page, pairs, fit)
        kind.report_ranking(page, fit, progress)
        write_exports(page, self.exports)
        return page.html()

    def transformation_file(self) -> TransformationFile:
        """The content of the transformation file."""
        pairs, fit = self.pairs, self.fit
        covariance = fit.propagate(lambda transformation: transformation.parameters).covariance
        sigma = np.full(len(pairs.ids), np.nan) if pairs.sigma is None else pairs.sigma
        return TransformationFile(
            fit.transformation,
            fit.model.name,
            pairs.crss[0].wkt,
            pairs.crss[1].wkt,
            heights=bool(fit.solution.weights[:, 2].any()),
            covariance=covariance if np.isfinite(covariance).all() else None,
            points=FitPoints(
                pairs.ids,
                fit.roles,
                pairs.source,
                pairs.target,
                sigma,
                pairs.sigma_up,
                fit.rejected_heights | fit.excluded_heights,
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
