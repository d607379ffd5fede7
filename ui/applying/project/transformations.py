"""The fits that a project uses.

A project may have several fits between two datums, but QGIS keeps one operation for a pair of CRSs. So it
draws with one of them, while Canevas's algorithms choose among them all. The project stores each fit, and
the operations that the drawn one replaced, to restore them.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from itertools import count

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsProject,
)

from ....core.errors import CanevasError
from ....core.messages import tr
from ...crs.crs import Crs
from ...layers.temporary import is_temporary_file
from ...listener import Listener
from .entry import ENTRY
from .export_pairs import export_pairs
from .fit import FitInUse
from .operations import Pair, applicable_pairs, unusable
from .storage import VERSION, entry_text, read_entry

__all__ = ["FitInUse", "ProjectTransformations", "crss_of", "unreadable_message", "unusable_pair_message"]

_Crss = Sequence[QgsCoordinateReferenceSystem]


@dataclass(frozen=True)
class ProjectTransformations:
    """A project's operations and its fits. Each change gives a new value, to `commit` to the project.

    `fits` go from the earliest to the latest, and are told apart by their names. `damaged` is whatever the
    project's entry holds that is not a fit. It is written back as it was. `version` is the entry's.
    """

    operations: QgsCoordinateTransformContext
    fits: tuple[FitInUse, ...] = ()
    damaged: tuple[object, ...] = ()
    version: int = VERSION

    @classmethod
    def of(cls, project: QgsProject) -> ProjectTransformations:
        """The fits that a project has now."""
        return cls.read(project.readEntry(*ENTRY)[0], project.transformContext())

    @classmethod
    def read(cls, entry: str, operations: QgsCoordinateTransformContext) -> ProjectTransformations:
        """The fits of a project's entry.

        A fit is no longer drawn once the user has replaced its operation for each of the project's own pairs.
        Its pairs for export are then taken back too. In version 1, such a fit had left the project.
        """
        version, fits, damaged = read_entry(entry)
        current = cls(operations, (), tuple(damaged), version)
        for fit in fits:
            holds = any(each.holds_in(operations) for each in fit.served if not each.for_export)
            if holds or version > 1:
                fit = fit.with_changes(name=current._free_name(fit.name))
                current = replace(current, fits=(*current.fits, fit))
                current = current if holds else current._not_drawing(fit)
        return current

    def is_drawn(self, fit: FitInUse) -> bool:
        """Whether QGIS draws and exports with this fit. False for a site calibration."""
        return any(other.name == fit.name and other.served for other in self.fits)

    def using(self, fit: FitInUse, crss: _Crss, listener: Listener) -> ProjectTransformations:
        """The same with this fit as the latest, and drawn, in place of any earlier fit of the same job.

        A number is added to its name if another fit has it. Raises if QGIS cannot use it for one of the
        pairs among `crss`.
        """
        loaded = fit.loaded
        if loaded.changes_heights_only:
            raise unusable(tr("it changes only heights, and QGIS draws a map without heights"))
        source, target = fit.ends
        if source.datum is None or target.datum is None or source.is_equivalent(target):
            raise unusable(tr("QGIS transforms only between two different CRSs"))
        replaced = [
            other for other in self.fits if fit.is_refit_of(other) and not _is_needed_site(other, fit, crss)
        ]
        current = reduce(ProjectTransformations._removing, replaced, self)
        name = current._free_name(fit.name.strip() or tr("Fit"))
        if name != fit.name:
            listener.inform(tr("The fit is called “{name}” in the project.", name=name))
        fit = fit.with_changes(name=name, served=(), crss=(source.wkt, target.wkt))
        current = replace(current, fits=(*current.fits, fit)).drawing_with(fit, crss, listener)
        for other in replaced:
            listener.inform(tr("It replaces the fit “{name}”, between the same datums.", name=other.name))
        if loaded.grid_file and is_temporary_file(loaded.grid_file):
            listener.warn(
                tr(
                    "The grid is a temporary file, and the project needs it. Keep it when you save the "
                    "project, or build it again in a permanent folder."
                )
            )
        return current

    def drawing_with(self, fit: FitInUse, crss: _Crss, listener: Listener) -> ProjectTransformations:
        """The same with QGIS drawing with this fit, and with no other between its two datums.

        Raises if the fit cannot be read, or if QGIS cannot use it for one of the pairs among `crss`.
        """
        if fit.is_site:
            return self
        if fit.failure:
            raise CanevasError(unreadable_message(fit))
        drawn = [other for other in self.fits if other.served and fit.shares_datums(other)]
        current = reduce(ProjectTransformations._not_drawing, drawn, self)
        operations = QgsCoordinateTransformContext(current.operations)
        crss = [*(end.qgis_crs for end in fit.ends), *crss]
        fit = fit.with_changes(served=()).registered_for(
            applicable_pairs(fit.ends, crss), operations, listener
        )
        fit = _registered_for_export(fit, export_pairs(fit, crss), operations)
        for other in drawn:
            if other.name != fit.name:
                listener.inform(
                    tr(
                        "QGIS now draws and exports with “{name}”, and no longer with “{other}”. Canevas's "
                        "algorithms still use each fit in its own area.",
                        name=fit.name,
                        other=other.name,
                    )
                )
        return current._with(fit, operations)

    def without(self, fit: FitInUse) -> ProjectTransformations:
        """The same with this fit removed, and the operations that it had replaced restored.

        If QGIS drew with it, it draws with the latest usable fit that remains between the two datums.
        """
        current = self._removing(fit)
        served = [each for other in self.fits if other.name == fit.name for each in other.served]
        crss = [crs for each in served if not each.for_export for crs in each.qgis_crss()]
        for other in reversed(current.fits):
            if served and fit.shares_datums(other):
                with suppress(CanevasError):
                    return current.drawing_with(other, crss, Listener())
        return current

    def replacing(
        self, fit: FitInUse, new: FitInUse, crss: _Crss, listener: Listener
    ) -> ProjectTransformations:
        """The same with `new`, which has the same name, in the place of `fit`, and drawn if that was."""
        current = self._not_drawing(fit)
        current = current._with(new, current.operations)
        return current.drawing_with(new, crss, listener) if self.is_drawn(fit) else current

    def renamed(self, fit: FitInUse, name: str) -> ProjectTransformations:
        """The same with another name for this fit. Raises if the name is empty, or is another fit's."""
        name = name.strip()
        if not name:
            raise CanevasError(tr("A fit needs a name. Type one."))
        if name != fit.name and self._free_name(name) != name:
            raise CanevasError(tr("Another fit is called “{name}”. Choose another name.", name=name))
        fits = (other.with_changes(name=name) if other.name == fit.name else other for other in self.fits)
        return replace(self, fits=tuple(fits))

    def extended(self, crss: _Crss, listener: Listener) -> ProjectTransformations:
        """The same with each drawn fit registered for these CRSs too. It warns where one cannot be.

        The fits of version 1 get their pairs for export here. Such a pair keeps any operation that it has.
        """
        current = self
        for fit in (fit for fit in self.fits if fit.served):
            all_crss = [*(end.qgis_crs for end in fit.ends), *crss]
            if fit.failure and applicable_pairs(fit.ends, crss):
                listener.warn(unreadable_message(fit))
            operations, before = QgsCoordinateTransformContext(current.operations), fit.served
            for pair in applicable_pairs(fit.ends, all_crss):
                try:
                    fit = fit.registered_for([pair], operations, Listener())
                except CanevasError:
                    listener.warn(unusable_pair_message(fit, *pair))
            if fit.served != before or (self.version == 1 and not fit.failure):
                free = [pair for pair in export_pairs(fit, all_crss) if not _has_operation(operations, pair)]
                current = current._with(_registered_for_export(fit, free, operations), operations)
        return current

    def commit(self, project: QgsProject) -> None:
        """Write it to the project, in the main thread. `transformContextChanged` is emitted last."""
        if self.fits or self.damaged:
            project.writeEntry(*ENTRY, entry_text(self.fits, self.damaged))
        else:
            project.removeEntry(*ENTRY)
        if project.transformContext() == self.operations:
            project.transformContextChanged.emit()  # QGIS would not, though the fits have changed
        else:
            project.setTransformContext(self.operations)
        project.setDirty(True)

    def _with(self, fit: FitInUse, operations: QgsCoordinateTransformContext) -> ProjectTransformations:
        """The same with these operations, and with `fit` in place of the one of its name."""
        fits = tuple(fit if other.name == fit.name else other for other in self.fits)
        return replace(self, operations=operations, fits=fits)

    def _not_drawing(self, fit: FitInUse) -> ProjectTransformations:
        """The same with the operations that this fit had replaced restored."""
        operations = QgsCoordinateTransformContext(self.operations)
        for operation in reversed(fit.served):
            operation.undo(operations)
        return self._with(fit.with_changes(served=()), operations)

    def _removing(self, fit: FitInUse) -> ProjectTransformations:
        current = self._not_drawing(next((other for other in self.fits if other.name == fit.name), fit))
        return replace(current, fits=tuple(other for other in current.fits if other.name != fit.name))

    def _free_name(self, name: str) -> str:
        """The name, with a number added if a fit has it already."""
        taken = {fit.name for fit in self.fits}
        names = (name if number == 1 else f"{name} ({number})" for number in count(1))
        return next(each for each in names if each not in taken)


def crss_of(project: QgsProject) -> list[QgsCoordinateReferenceSystem]:
    """The CRSs of a project and of its layers."""
    return [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]


def _has_operation(context: QgsCoordinateTransformContext, pair: Pair) -> bool:
    return bool(context.calculateCoordinateOperation(*(crs.qgis_crs for crs in pair)))


def _registered_for_export(
    fit: FitInUse, pairs: list[Pair], context: QgsCoordinateTransformContext
) -> FitInUse:
    """Register the fit in `context` for these `export_pairs`, but for those on which QGIS fails the check."""
    for pair in pairs:
        with suppress(CanevasError):
            fit = fit.registered_for([pair], context, Listener(), for_export=True)
    return fit


def _is_needed_site(earlier: FitInUse, refit: FitInUse, crss: Iterable[QgsCoordinateReferenceSystem]) -> bool:
    """Whether `earlier` is a site calibration whose CRS, unlike the refit's, is still among `crss`."""
    if not earlier.is_site or refit.is_site_of(earlier.ends[0]):
        return False
    return any(earlier.is_site_of(Crs.of(crs)) for crs in crss)


def unreadable_message(fit: FitInUse) -> str:
    """The message for a fit that cannot be read, with the cause."""
    return tr("The project's fit “{name}” cannot be read. {cause}", name=fit.name, cause=fit.failure)


def unusable_pair_message(fit: FitInUse, start: Crs, end: Crs) -> str:
    """The warning for a pair of CRSs between which QGIS cannot use a fit."""
    return tr(
        "The project's fit “{name}” cannot be used between {source} and {target}, so QGIS uses its default "
        "transformation there. Run “Apply a transformation” instead.",
        name=fit.name,
        source=start.name,
        target=end.name,
    )
