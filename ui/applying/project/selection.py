"""`ProjectOperations`: the project's operations and fits, as one run of an algorithm takes them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple, cast

from qgis.core import QgsCoordinateTransformContext

from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ...crs.available_operations import AvailableOperations, Selection, variants
from ...crs.crs import Crs
from ...crs.fit_area import FitArea
from ...crs.fit_choice import FitChoice
from ...crs.operations.chosen_operation import ChosenOperation
from ...crs.operations.pipelines import reversed_pipeline
from ...crs.site_heights import SiteHeights
from ...layers.snapshot import Snapshot
from ...listener import Listener
from ..heights.z_values import site_heights_of
from ..loaded_transformation import LoadedSiteCalibration
from .fit import FitInUse
from .operations import Pair, is_on_side, register
from .transformations import ProjectTransformations, unreadable_message, unusable_pair_message
from .whole_layer import PlacedOperation, fit_for_whole_layer


class _Candidate(NamedTuple):
    """A fit between the datums of two CRSs. `pairs` are those CRSs and their variants, in the fit's order."""

    fit: FitInUse
    pairs: list[Pair]
    is_reversed: bool

    @property
    def area(self) -> FitArea:
        """The fit's area, on the datum that the points start from."""
        return self.fit.areas[self.is_reversed]


@dataclass(frozen=True)
class ProjectOperations(AvailableOperations):
    """The operations of a project's `context`, and the fits of its `entry`, which come first.

    Each point takes its own fit (see `FitChoice`), unless one serves the whole input layer as well (see
    `fit_for_whole_layer`). `layers` are the run's inputs.
    """

    entry: str = ""
    layers: Sequence[Snapshot] = ()
    listener: Listener = field(default_factory=Listener)
    forced_fit: str = ""
    forced_operation: ChosenOperation | None = None
    _choices: list[FitChoice] = field(default_factory=list)  # those made for the input layers

    @cached_property
    def _project(self) -> ProjectTransformations:
        return ProjectTransformations.read(self.entry, self.context)

    @property
    def fit_names(self) -> list[str]:
        """The names of the project's fits, from the earliest to the latest."""
        return [fit.name for fit in self._project.fits]

    def fit(self, name: str) -> FitInUse:
        """The project's fit of this name."""
        if name not in self.fit_names:
            raise CanevasError(
                tr(
                    "The project has no fit called “{name}”. Its fits are: {names}.",
                    name=name,
                    names=listing(self.fit_names) or tr("none"),
                )
            )
        return self._project.fits[self.fit_names.index(name)]

    def with_fit(self, name: str) -> ProjectOperations:
        """The same, with this fit for every point, wherever it lies."""
        return replace(self, forced_fit=self.fit(name).name, forced_operation=None)

    def with_operation(self, chosen: ChosenOperation) -> ProjectOperations:
        """The same, with this operation from the source CRS to the target CRS for every point."""
        return replace(self, forced_fit="", forced_operation=chosen)

    def by_place(self) -> ProjectOperations:
        """The same for points that are not those of the input layers."""
        return replace(self, layers=())

    def select(self, source: Crs, target: Crs) -> Selection:
        """The fits between the datums of these CRSs, or else the project's operation, or else PROJ's."""
        if self.forced_operation:
            return Selection((self.forced_operation,))
        candidates = self._candidates(source, target)
        usable = [(each, operation) for each in candidates if (operation := self._operation(each))]
        if not usable:
            return AvailableOperations(self._project.operations).select(source, target)
        # A damaged fit's area is unknown, so it takes only what no other fit holds.
        usable.sort(key=lambda each: not each[0].fit.is_damaged)
        known = [each for each in usable if not each[0].fit.is_damaged]
        layer = next((each for each in self.layers if Crs.of(each.sourceCrs()).wkt == source.wkt), None)
        if layer:
            placed = [PlacedOperation(operation, each.area) for each, operation in known]
            index = fit_for_whole_layer(layer, source, target, placed, lambda _: self.listener.progress(0))
            usable = usable if index is None else [known[index]]
        choice = FitChoice(source, [each.fit.name for each, _ in usable], [each.area for each, _ in usable])
        if layer:
            self._choices.append(choice)
        return Selection(tuple(operation for _, operation in usable), choice)

    def site_heights(self, crs: Crs) -> SiteHeights | None:
        """The heights of the latest site calibration whose CRS this is, if it has any."""
        sites = [fit for fit in self._project.fits if fit.is_site_of(crs)]
        sites = [fit for fit in sites if fit.name == self.forced_fit] or sites
        if not sites:
            return None
        fit = sites[-1]
        choice = FitChoice(crs, [fit.name], [fit.areas[0]])
        return site_heights_of(cast(LoadedSiteCalibration, fit.loaded), fit.name, choice)

    def report(self) -> None:
        """Name the fits that the input layers took, for an algorithm that gives no transformer's summary."""
        for choice in self._choices:
            for name in choice.used_names:
                self.listener.inform(tr("The project's fit “{name}”", name=name))
            for warning in choice.warnings():
                self._warn_once(warning)

    def _candidates(self, source: Crs, target: Crs) -> list[_Candidate]:
        """The fits that may serve from `source` to `target`, from the earliest to the latest."""
        if self.forced_fit:
            fit = self.fit(self.forced_fit)
            if candidate := _candidate(fit, source, target):
                return [candidate]
            if not (fit.is_site_of(source) or fit.is_site_of(target)):
                raise CanevasError(
                    tr(
                        "The fit “{name}” is between {first} and {second}, so it cannot transform from "
                        "{source} to {target}. Choose another operation.",
                        name=fit.name,
                        first=fit.ends[0].name,
                        second=fit.ends[1].name,
                        source=source.name,
                        target=target.name,
                    )
                )
        if self._project.damaged and not source.shares_datum(target):
            self._warn_once(
                tr("A fit in the project is too damaged to be read, and is not used. Use its file again.")
            )
        candidates = [each for fit in self._project.fits if (each := _candidate(fit, source, target))]
        for each in candidates:
            if each.fit.failure:
                self._warn_once(unreadable_message(each.fit))
        if any(map(self._is_in_force, candidates)):
            return candidates
        if not all(each.fit.failure for each in candidates):
            self._warn_once(
                tr(
                    "The project's properties have another operation from {source} to {target}, so these "
                    "fits are not used: {names}. To use them again, make QGIS draw with one of them.",
                    source=source.name,
                    target=target.name,
                    names=listing([each.fit.name for each in candidates]),
                )
            )
        return []

    def _is_in_force(self, candidate: _Candidate) -> bool:
        """Whether QGIS draws with this fit, and the user has not chosen another operation for this pair."""
        registered = next(filter(None, map(candidate.fit.operation_for, candidate.pairs)), None)
        if registered is None:
            return self._project.is_drawn(candidate.fit)
        return registered.holds_in(self._project.operations, candidate.is_reversed)

    def _operation(self, candidate: _Candidate) -> ChosenOperation | CanevasError | None:
        """A fit as an operation, or None if PROJ cannot run it.

        An unreadable fit is an error, unless QGIS still has its pipeline, as after its grid was built again.
        """
        fit, pair = candidate.fit, candidate.pairs[0]
        registered = fit.operation_for(pair)
        if fit.failure and registered is None:
            return CanevasError(unreadable_message(fit))
        try:
            registered = registered or register(QgsCoordinateTransformContext(), fit.loaded, pair, Listener())
        except CanevasError as error:
            if self.forced_fit:
                return error
            self._warn_once(unusable_pair_message(fit, *pair))
            return None
        pipeline = reversed_pipeline(registered.pipeline) if candidate.is_reversed else registered.pipeline
        return ChosenOperation(pipeline, tr("The project's fit “{name}”", name=fit.name), fit.expected_error)

    def _warn_once(self, message: str) -> None:
        if self.listener.format_message(message) not in self.listener.warnings:
            self.listener.warn(message)


def _candidate(fit: FitInUse, source: Crs, target: Crs) -> _Candidate | None:
    """The fit with its direction, if it is between the datums of these two CRSs."""
    if fit.is_site:
        return None
    for is_reversed, sides in ((False, (source, target)), (True, (target, source))):
        starts, ends = (
            [each for each in variants(crs) if is_on_side(fit.ends, side, each)]
            for crs, side in zip(sides, fit.ends)
        )
        if starts and ends:
            return _Candidate(fit, list(product(starts, ends)), is_reversed)
    return None
