"""The fits that a project uses.

QGIS keeps an operation for each pair of CRSs, and needs nothing more to draw. The project also stores the
fit itself, to extend it to CRSs that come later, and the operations that it replaced, to restore them.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property, reduce
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsProcessingUtils,
    QgsProject,
)

from ....core.errors import CanevasError
from ....core.messages import tr
from ...crs.crs import Crs
from ...listener import Listener
from ..loaded_transformation import LoadedSiteCalibration, LoadedTransformation
from .entry import ENTRY
from .operations import Pair, applicable_pairs, register, unusable

VERSION = 1


@dataclass(frozen=True)
class RegisteredOperation:
    """A pair of CRSs as WKT, the fit's pipeline between them, and what the project had before."""

    source: str
    target: str
    pipeline: str
    previous: str
    previous_is_backwards: bool

    def holds_in(self, context: QgsCoordinateTransformContext) -> bool:
        """Whether the context still has this operation. The user may have chosen another since."""
        return context.calculateCoordinateOperation(*self._crss()) == self.pipeline

    def undo(self, context: QgsCoordinateTransformContext) -> None:
        """Restore the previous operation, unless the user has chosen another since."""
        if not self.holds_in(context):
            return
        start, end = self._crss()
        context.removeCoordinateOperation(start, end)
        if self.previous_is_backwards:
            start, end = end, start
        if self.previous:
            context.addCoordinateOperation(start, end, self.previous)

    def _crss(self) -> tuple[QgsCoordinateReferenceSystem, QgsCoordinateReferenceSystem]:
        return Crs.from_wkt(self.source).qgis_crs, Crs.from_wkt(self.target).qgis_crs


@dataclass(frozen=True)
class FitInUse:
    """A fit in a project, with the operations registered for it. The field names are stored in projects."""

    name: str
    transformation: str  # the text of its file
    folder: str  # where to look for a grid that has moved
    served: tuple[RegisteredOperation, ...] = ()

    @cached_property
    def loaded(self) -> LoadedTransformation:
        """The transformation, read from its text."""
        return LoadedTransformation.loads(self.transformation, Path(self.folder))

    @cached_property
    def failure(self) -> str:
        """Why it cannot be read, such as that its grid is gone. Empty if it can."""
        try:
            _ = self.loaded
        except CanevasError as error:
            return str(error)
        return ""

    @property
    def ends(self) -> Pair:
        """Its source and target CRSs. If it cannot be read, its first registered pair, on the same datums."""
        if self.failure:
            return Crs.from_wkt(self.served[0].source), Crs.from_wkt(self.served[0].target)
        return self.loaded.source, self.loaded.target

    def registered_for(
        self, pairs: Iterable[Pair], context: QgsCoordinateTransformContext, listener: Listener
    ) -> FitInUse:
        """Register the fit in `context` for these pairs, and return it with their operations."""
        served = list(self.served)
        for start, end in self.new_among(pairs):
            previous = context.calculateCoordinateOperation(start.qgis_crs, end.qgis_crs)
            backwards = context.mustReverseCoordinateOperation(start.qgis_crs, end.qgis_crs)
            pipeline = register(context, self.loaded, (start, end), listener)
            served.append(RegisteredOperation(start.wkt, end.wkt, pipeline, previous, backwards))
        return replace(self, served=tuple(served))

    def new_among(self, pairs: Iterable[Pair]) -> list[Pair]:
        """The pairs for which it is not registered yet."""
        known = {(pair.source, pair.target) for pair in self.served}
        distinct = {(start.wkt, end.wkt): (start, end) for start, end in pairs}
        return [pair for key, pair in distinct.items() if key not in known]


@dataclass(frozen=True)
class ProjectTransformations:
    """A project's operations and its fits. Each change gives a new value, to `commit` to the project.

    `damaged` is whatever the project's entry holds that is not a fit. It is written back as it was.
    """

    operations: QgsCoordinateTransformContext
    fits: tuple[FitInUse, ...] = ()
    damaged: tuple[object, ...] = ()

    @classmethod
    def of(cls, project: QgsProject) -> ProjectTransformations:
        """The fits that a project uses now."""
        return cls.read(project.readEntry(*ENTRY)[0], project.transformContext())

    @classmethod
    def read(cls, entry: str, operations: QgsCoordinateTransformContext) -> ProjectTransformations:
        """The fits of a project's entry that its `operations` still hold."""
        fits, damaged = _fits_in(entry)
        in_use = [fit for fit in fits if any(pair.holds_in(operations) for pair in fit.served)]
        return cls(operations, tuple(in_use), tuple(damaged))

    def using(
        self, fit: FitInUse, crss: Sequence[QgsCoordinateReferenceSystem], listener: Listener
    ) -> ProjectTransformations:
        """The same with this fit added, in place of any between the same two datums.

        Raises if QGIS cannot use it for one of the pairs among `crss`.
        """
        loaded = fit.loaded
        if isinstance(loaded, LoadedSiteCalibration):
            raise CanevasError(
                tr(
                    "A site calibration needs no setting in the project: it is a CRS. Run “Calibrate a site” "
                    "with its CRS saved, and assign that CRS to the site's layers."
                )
            )
        if loaded.changes_heights_only:
            raise unusable(tr("it changes only heights, and QGIS draws a map without heights"))
        if (
            loaded.source.datum is None
            or loaded.target.datum is None
            or loaded.source.is_equivalent(loaded.target)
        ):
            raise unusable(tr("QGIS transforms only between two different CRSs"))
        own = [loaded.source.qgis_crs, loaded.target.qgis_crs]
        replaced = [other for other in self.fits if applicable_pairs(other.ends, own)]
        current = reduce(ProjectTransformations.without, replaced, self)
        operations = QgsCoordinateTransformContext(current.operations)
        fit = fit.registered_for(applicable_pairs(fit.ends, [*own, *crss]), operations, listener)
        for other in replaced:
            listener.inform(tr("It replaces the fit “{name}”, between the same datums.", name=other.name))
        if loaded.grid_file and Path(QgsProcessingUtils.tempFolder()) in loaded.grid_file.parents:
            listener.warn(
                tr(
                    "The grid is a temporary file, and the project needs it. Build it again in a permanent "
                    "folder."
                )
            )
        return replace(self, operations=operations, fits=(*current.fits, fit))

    def without(self, fit: FitInUse) -> ProjectTransformations:
        """The same with this fit removed, and the operations that it had replaced restored."""
        operations = QgsCoordinateTransformContext(self.operations)
        for operation in reversed(fit.served):
            operation.undo(operations)
        return replace(self, operations=operations, fits=tuple(other for other in self.fits if other != fit))

    def extended(
        self, crss: Sequence[QgsCoordinateReferenceSystem], listener: Listener
    ) -> ProjectTransformations:
        """The same with each fit registered for these CRSs too. It warns where one cannot be."""
        operations, fits = self.operations, []
        for fit in self.fits:
            ends = fit.ends
            own = [] if fit.failure else [end.qgis_crs for end in ends]
            pairs = applicable_pairs(ends, [*own, *crss])
            if fit.failure and pairs:
                listener.warn(
                    tr("The project's fit “{name}” cannot be read. {cause}", name=fit.name, cause=fit.failure)
                )
            for start, end in fit.new_among(pairs):
                trial = QgsCoordinateTransformContext(operations)
                try:
                    fit = fit.registered_for([(start, end)], trial, Listener())
                    operations = trial
                except CanevasError:
                    listener.warn(_unusable_pair_message(fit, start, end))
            fits.append(fit)
        return replace(self, operations=operations, fits=tuple(fits))

    def commit(self, project: QgsProject) -> None:
        """Write it to the project, in the main thread. `transformContextChanged` is emitted last."""
        if self.fits or self.damaged:
            document = {"version": VERSION, "fits": list(map(asdict, self.fits))}
            if self.damaged:
                document["damaged"] = self.damaged
            project.writeEntry(*ENTRY, json.dumps(document))
        else:
            project.removeEntry(*ENTRY)
        project.setTransformContext(self.operations)
        project.setDirty(True)


def crss_of(project: QgsProject) -> list[QgsCoordinateReferenceSystem]:
    """The CRSs of a project and of its layers."""
    return [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]


def _fits_in(entry: str) -> tuple[list[FitInUse], list[object]]:
    """The fits of an entry, and the items that are too damaged to be read as one."""
    try:
        document = json.loads(entry or '{"version": 1, "fits": []}')
        is_newer = document["version"] > VERSION
        items = [] if is_newer else [*document["fits"], *document.get("damaged", ())]
    except (ValueError, KeyError, TypeError):
        return [], [entry]
    if is_newer:
        raise CanevasError(tr("A newer Canevas saved the fits that this project uses. Update the plugin."))
    fits, damaged = [], []
    for item in items:
        try:
            fits.append(
                FitInUse(**{**item, "served": tuple(RegisteredOperation(**pair) for pair in item["served"])})
            )
        except (KeyError, TypeError):
            damaged.append(item)
    return fits, damaged


def _unusable_pair_message(fit: FitInUse, start: Crs, end: Crs) -> str:
    return tr(
        "The project's fit “{name}” cannot be used between {source} and {target}, so QGIS uses its default "
        "transformation there. Run “Apply a transformation” instead.",
        name=fit.name,
        source=start.name,
        target=end.name,
    )
