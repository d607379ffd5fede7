"""The base class of the kinds of fit."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Callable, ClassVar, NamedTuple

from ...core.arrays import Array
from ...core.fitting.fit import Fit
from ...core.fitting.model import Model
from ...core.progress import Progress
from ...core.transformations.transformation import Operation
from ..crs.operations.export_formats import pipeline_wkt
from ..layers.conditions import Condition
from ..layers.feature_stream import FeatureStream
from ..layers.sink import LayerContent
from ..listener import Listener
from ..pairing.paired_layers import is_from_scan
from ..reports.page import Page
from .options import Option, OptionReader
from .points.pairs import Pairs, Side, read_pairs
from .report.exports import Exports
from .report.statistics import write_ranking
from .residual_layer import residual_rows

# In the order of the attributes of `Side`: id, height, sigma, and sigma in height.
_SOURCE_FIELDS = ("SOURCE_ID", "SOURCE_HEIGHT", "SIGMA_FIELD", "SIGMA_UP_FIELD")
_TARGET_FIELDS = ("TARGET_ID", "TARGET_HEIGHT", "TARGET_SIGMA_FIELD", "TARGET_SIGMA_UP_FIELD")
OPPOSITE_FIELDS = {**dict(zip(_SOURCE_FIELDS, _TARGET_FIELDS)), **dict(zip(_TARGET_FIELDS, _SOURCE_FIELDS))}
# The workbench reads the layers again only if one of these changes.
PAIRING_OPTIONS = (*_SOURCE_FIELDS, *_TARGET_FIELDS, "SIGMA", "SIGMA_UP")


class ModelChoice(NamedTuple):
    """A row of the workbench's list of models."""

    title: str
    options: Mapping[str, int | None]  # the parameter values that select it; None clears a parameter


class FitKind(ABC):
    """A kind of fit: everything that differs between a datum fit, a plane fit and the others.

    The class declares the kind's options and models. An instance holds the values of those options.
    """

    algorithm: ClassVar[str]  # the id of its Processing algorithm, after "canevas:"
    declare_options: ClassVar[Callable[[], list[Option]]]  # the function in its options.py
    heights_only = False  # if so, the target needs no positions: it may be a table, or the source layer
    gives_crs = False  # whether the result is a CRS to assign to layers, and not a coordinate operation

    def __init__(self, reader: OptionReader) -> None:
        """Read the value of each option."""
        self.options: dict[str, Any] = {each.id: each.read(reader) for each in type(self).declare_options()}

    @staticmethod
    @abstractmethod
    def title() -> str:
        """The kind's name in the workbench."""

    @staticmethod
    @abstractmethod
    def models() -> list[ModelChoice]:
        """The models that the workbench lists, simplest first."""

    @abstractmethod
    def model(self, pairs: Pairs, listener: Listener) -> Model:
        """Build the model that the options select, on these points."""

    @abstractmethod
    def plot_positions(self, fit: Fit) -> Array:
        """The target points as east and north in metres, shaped (points, 2), for the report's charts."""

    @abstractmethod
    def report_parameters(self, page: Page, fit: Fit) -> None:
        """Write the report's sections on the fitted parameters and their statistics."""

    def sides(self, source: FeatureStream, target: FeatureStream) -> tuple[Side, Side]:
        """The two layers, each with the fields that the options name."""

        def side(layer: FeatureStream, options: tuple[str, ...], has_positions: bool) -> Side:
            id_field, height, sigma, sigma_up = (self.options.get(name) or "" for name in options)
            return Side(layer, id_field, height, sigma, sigma_up, has_positions)

        return side(source, _SOURCE_FIELDS, True), side(target, _TARGET_FIELDS, not self.heights_only)

    def read_pairs(
        self,
        source: FeatureStream,
        target: FeatureStream,
        listener: Listener,
        check_points: Condition | None = None,
        exclude: Condition | None = None,
        exclude_height: Condition | None = None,
    ) -> Pairs:
        """Read the two layers and pair their points. Of the options, only `PAIRING_OPTIONS` matter here."""
        sigma, sigma_up = self.options["SIGMA"], self.options.get("SIGMA_UP")
        sides = self.sides(source, target)
        pairs = read_pairs(*sides, listener, sigma, check_points, sigma_up, exclude, exclude_height)
        # A site calibration ignores the scan's CRS, which may be the one that it has just assigned.
        is_in_pixels = is_from_scan(source.fields()) and (self.gives_crs or not source.sourceCrs().isValid())
        return replace(pairs, reasons=self.options["REASONS"] or {}, is_in_pixels=is_in_pixels)

    def prepare(self, pairs: Pairs, listener: Listener) -> Pairs:
        """Return the same rows, with the heights and CRSs that this kind fits. Other methods get these."""
        return pairs

    def mistakes(self, pairs: Pairs, fit: Fit) -> list[str]:
        """Warnings that the input seems mistaken, as by a wrong unit or CRS. They precede all others."""
        return []

    def expected_errors(self, fit: Fit, progress: Progress) -> dict[str, float]:
        """The leave-one-out RMS in metres of each candidate model, by its title, without the outliers."""
        ranked = fit.rank_candidates(fit.model.candidate_models(), progress)
        return {model.title: error for model, error in ranked}

    def name(self, fit: Fit) -> str:
        """The name that the fitted transformation itself carries, or "" if it has none."""
        return ""

    def report_ranking(self, page: Page, fit: Fit, progress: Progress) -> None:
        """Write the report's section that compares the candidate models."""
        write_ranking(page, fit, fit.rank_candidates(fit.model.candidate_models(), progress))

    def residual_rows(self, pairs: Pairs, fit: Fit) -> LayerContent:
        """The features of the residual layer."""
        return residual_rows(pairs, fit)

    def exports(self, pairs: Pairs, fit: Fit) -> Exports:
        """The fitted transformation in the formats of other software."""
        operation = Operation(*pairs.frames, fit.transformation)
        return Exports(operation.pipeline(), pipeline_wkt(operation, *pairs.crss, fit.rms_leave_one_out))
