"""The fits that a project uses.

QGIS keeps an operation for each pair of CRSs, and needs nothing more to draw. The project also remembers
the fit itself, to serve CRSs that come later, and what each operation replaced, to put it back.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsProcessingUtils,
    QgsProject,
)

from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.system import System
from ..listener import Listener
from .operations import Pair, pairs_served, register, unusable
from .stored import Stored, StoredSite
from .watch import ENTRY

VERSION = 1


@dataclass(frozen=True)
class Served:
    """A pair of CRSs as WKT, the fit's pipeline between them, and what the project had before."""

    source: str
    target: str
    pipeline: str
    previous: str
    previous_is_backwards: bool

    def holds_in(self, context: QgsCoordinateTransformContext) -> bool:
        """It does not, once the user has chosen another operation in the project's properties."""
        return context.calculateCoordinateOperation(*self._crss()) == self.pipeline

    def undo(self, context: QgsCoordinateTransformContext) -> None:
        if not self.holds_in(context):
            return
        start, end = self._crss()
        context.removeCoordinateOperation(start, end)
        if self.previous_is_backwards:
            start, end = end, start
        if self.previous:
            context.addCoordinateOperation(start, end, self.previous)

    def _crss(self) -> tuple[QgsCoordinateReferenceSystem, QgsCoordinateReferenceSystem]:
        return System.from_wkt(self.source).crs, System.from_wkt(self.target).crs


@dataclass(frozen=True)
class FitInUse:
    name: str
    transformation: str  # the text of its file
    folder: str  # where to look for a grid that has moved
    served: tuple[Served, ...] = ()

    @cached_property
    def stored(self) -> Stored:
        return Stored.loads(self.transformation, Path(self.folder))

    def serving(
        self, pairs: Iterable[Pair], context: QgsCoordinateTransformContext, listener: Listener
    ) -> FitInUse:
        """Adds their operations to the `context`."""
        served = list(self.served)
        for start, end in self.new_among(pairs):
            previous = context.calculateCoordinateOperation(start.crs, end.crs)
            backwards = context.mustReverseCoordinateOperation(start.crs, end.crs)
            pipeline = register(context, self.stored, start, end, listener)
            served.append(Served(start.wkt, end.wkt, pipeline, previous, backwards))
        return replace(self, served=tuple(served))

    def new_among(self, pairs: Iterable[Pair]) -> list[Pair]:
        known = {(pair.source, pair.target) for pair in self.served}
        distinct = {(start.wkt, end.wkt): (start, end) for start, end in pairs}
        return [pair for key, pair in distinct.items() if key not in known]

    def undo(self, context: QgsCoordinateTransformContext) -> None:
        for pair in reversed(self.served):
            pair.undo(context)


@dataclass(frozen=True)
class Usage:
    """A project's operations and its fits. Each change gives a new value, to `commit` to the project."""

    operations: QgsCoordinateTransformContext
    fits: tuple[FitInUse, ...] = ()

    @classmethod
    def of(cls, project: QgsProject) -> Usage:
        return cls.read(project.readEntry(*ENTRY)[0], project.transformContext())

    @classmethod
    def read(cls, entry: str, operations: QgsCoordinateTransformContext) -> Usage:
        fits = [fit for fit in _fits_in(entry) if any(pair.holds_in(operations) for pair in fit.served)]
        return cls(operations, tuple(fits))

    def using(self, fit: FitInUse, crss: Sequence[QgsCoordinateReferenceSystem], listener: Listener) -> Usage:
        """It takes the place of any fit between the same two datums. Every pair is proven, or it raises."""
        stored = fit.stored
        if isinstance(stored, StoredSite):
            raise CanevasError(
                tr(
                    "A site calibration needs no setting in the project: it is a CRS. Run “Calibrate a site” "
                    "with its CRS saved, and assign that CRS to the site's layers."
                )
            )
        if stored.changes_heights_only:
            raise unusable(tr("QGIS draws a map without heights, and this changes nothing else"))
        if stored.source.datum is None or stored.target.datum is None or stored.source.is_same(stored.target):
            raise unusable(tr("QGIS transforms only between two different CRSs"))
        own = [stored.source.crs, stored.target.crs]
        usage = self
        for other in self.fits:
            if _competes(other, own):
                usage = usage.without(other)
        QgsCoordinateTransform.invalidateCache()  # a grid may have been built anew under the same name
        operations = QgsCoordinateTransformContext(usage.operations)
        fit = fit.serving(pairs_served(stored, [*own, *crss]), operations, listener)
        if stored.grid_file and Path(QgsProcessingUtils.tempFolder()) in stored.grid_file.parents:
            listener.warn(
                tr("The grid is a temporary file, and the project needs it. Build it in a lasting folder.")
            )
        return Usage(operations, (*usage.fits, fit))

    def without(self, fit: FitInUse) -> Usage:
        operations = QgsCoordinateTransformContext(self.operations)
        fit.undo(operations)
        return Usage(operations, tuple(other for other in self.fits if other != fit))

    def extended(self, crss: Sequence[QgsCoordinateReferenceSystem], listener: Listener) -> Usage:
        """With each fit serving these CRSs too. Where one cannot, there is a caution."""
        operations, fits = self.operations, []
        for fit in self.fits:
            try:
                own = [fit.stored.source.crs, fit.stored.target.crs]
                pairs = fit.new_among(pairs_served(fit.stored, [*own, *crss]))
            except CanevasError as error:  # its grid is gone
                listener.warn(str(error))
                pairs = []
            for start, end in pairs:
                trial = QgsCoordinateTransformContext(operations)
                try:
                    fit = fit.serving([(start, end)], trial, Listener())
                    operations = trial
                except CanevasError:
                    listener.warn(_not_served(fit, start, end))
            fits.append(fit)
        return Usage(operations, tuple(fits))

    def commit(self, project: QgsProject) -> None:
        """Call it in the main thread. The project's `transformContextChanged` comes last."""
        if self.fits:
            project.writeEntry(*ENTRY, json.dumps({"version": VERSION, "fits": list(map(asdict, self.fits))}))
        else:
            project.removeEntry(*ENTRY)
        project.setTransformContext(self.operations)
        project.setDirty(True)


def crss_of(project: QgsProject) -> list[QgsCoordinateReferenceSystem]:
    return [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]


def _competes(fit: FitInUse, crss: list[QgsCoordinateReferenceSystem]) -> bool:
    try:
        return bool(pairs_served(fit.stored, crss))
    except CanevasError:  # its grid is gone or has been built anew, so it is of no more use
        return True


def _fits_in(entry: str) -> list[FitInUse]:
    try:
        document = json.loads(entry or '{"version": 1, "fits": []}')
        if document["version"] > VERSION:
            raise CanevasError(
                tr("A newer Canevas saved the fits that this project uses. Update the plugin.")
            )
        return [
            FitInUse(**{**fit, "served": tuple(Served(**pair) for pair in fit["served"])})
            for fit in document["fits"]
        ]
    except CanevasError:
        raise
    except (ValueError, KeyError, TypeError):
        return []  # QGIS's operations stand without it


def _not_served(fit: FitInUse, start: System, end: System) -> str:
    return tr(
        "The project's fit “{name}” cannot serve between {source} and {target}, so QGIS uses its stock shift "
        "there. Run “Apply a transformation” instead.",
        name=fit.name,
        source=start.name,
        target=end.name,
    )
