"""The state of an import: what the user has chosen, and how the list is then read."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Callable, TypeVar

import numpy as np
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import QFileInfo, QFileSystemWatcher, QObject, pyqtSignal

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.lists.layouts.explanations import Reading, Rival
from ....core.lists.options import Parameters
from ....core.lists.preview import Preview, Role
from ....core.messages import tr
from ....core.progress import Progress
from ...bindings.files import read_input_file
from ...crs.crs import Crs
from ...listener import Listener
from ...lists.point_lists import preview_file
from ...lists.workbooks import is_workbook, sheet_names
from ...processing.option_labels import option_labeller
from ..workbench.state.worker import Worker

T = TypeVar("T")
ALGORITHM = "canevas:importpoints"


@dataclass(frozen=True)
class Choices:
    """All that the user has chosen. `parameters` are those of `importpoints`, but the file and the CRS."""

    path: str = ""
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    parameters: Parameters = field(default_factory=dict)
    settled: tuple[Rival, ...] = ()  # kept on show, so that the user can go back to the other reading

    def with_parameters(self, parameters: Parameters) -> Choices:
        """These choices with more parameters. A choice of reading that they override is forgotten."""
        settled = tuple(rival for rival in self.settled if not _names(rival) & set(parameters))
        return replace(self, parameters={**self.parameters, **parameters}, settled=settled)

    def with_reading(self, rival: Rival, reading: Reading) -> Choices:
        """These choices with one of a rival's two readings."""
        others = {name: value for name, value in self.parameters.items() if name not in _names(rival)}
        settled = self.settled if rival in self.settled else (*self.settled, rival)
        return replace(self, parameters={**others, **reading.parameters}, settled=settled)

    def selects(self, reading: Reading) -> bool:
        """Whether the parameters are those of this reading."""
        return bool(reading.parameters) and reading.parameters.items() <= self.parameters.items()

    def algorithm_parameters(self) -> dict[str, object]:
        """The inputs of `importpoints`."""
        return {**self.parameters, "INPUT": self.path, "CRS": self.crs if self.crs.isValid() else None}


def _names(rival: Rival) -> set[str]:
    return {*rival.reading.parameters, *rival.present.parameters}


@dataclass(frozen=True, eq=False)
class Outcome:
    """How the start of a list is read. `crs` is the user's, or else the one that the file names.

    Longitudes and latitudes that have neither are shown in WGS 84, and `needs_crs` then forbids their import.
    """

    preview: Preview = field(default_factory=Preview)
    crs: Crs = field(default_factory=lambda: Crs.of(None))
    places: Array | None = None  # longitudes and latitudes in degrees, shaped (2, points); NaN for none
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    error: str = ""
    needs_crs: bool = False
    sheets: list[str] = field(default_factory=list)  # of a workbook, if one is to be chosen

    @property
    def coordinates(self) -> Array:
        """The x, y and z that the layer should have, shaped (points, 3), in the CRS's units. NaN for no z."""
        points = self.preview.points
        if points is None:
            return np.empty((0, 3))
        z = np.full(len(points.x), np.nan) if points.z is None else points.z / self.crs.height_unit
        return np.column_stack([points.x, points.y, z])

    def has_same_points(self, other: Outcome) -> bool:
        """Whether the start of the list gave the same points both times."""
        return (
            self.preview.is_partial == other.preview.is_partial
            and self.preview.rows == other.preview.rows
            and self.crs.wkt == other.crs.wkt
            and np.array_equal(self.coordinates, other.coordinates, equal_nan=True)
        )


def gnss_crs() -> QgsCoordinateReferenceSystem:
    """WGS 84, in which angles are read until their CRS is known."""
    return QgsCoordinateReferenceSystem("EPSG:4326")


def read_outcome(choices: Choices, label_options: Callable[[str], str], progress: Progress) -> Outcome:
    """Read the start of the list. This may run in a worker thread."""
    progress(0)  # a job that was replaced while it waited ends here
    listener = Listener(progress, format_message=label_options)
    preview, crs = preview_file(Path(choices.path), Crs.of(choices.crs), choices.parameters, listener)
    needs_crs = False
    if preview.points is None and not crs.wkt:
        angles, wgs84 = preview_file(Path(choices.path), Crs.of(gnss_crs()), choices.parameters, listener)
        if angles.points is not None:
            preview, crs, needs_crs = angles, wgs84, True
    points, places = preview.points, None
    if points is not None:
        listener.warn_all(points.warnings)
        for note in points.notes:
            listener.inform(note)
        if crs.datum is not None and crs.is_supported:
            places = np.array(
                crs.to_geodetic(points.x, points.y, points.z if crs.is_geocentric else None)[:2]
            )
    error = label_options(preview.error)
    has_choice = "`SHEET`" in preview.error or choices.parameters.get("SHEET")
    sheets = _sheet_names(Path(choices.path)) if has_choice else []
    return Outcome(preview, crs, places, listener.notes, listener.warnings, error, needs_crs, sheets)


def _sheet_names(path: Path) -> list[str]:
    try:
        content = read_input_file(path)
        return sheet_names(content) if is_workbook(content) else []
    except CanevasError:  # the preview has the message
        return []


class ImportModel(QObject):
    """Holds the choices, and reads the list again, in another thread, whenever they or the file change."""

    changed = pyqtSignal()  # the outcome is new, or the reading has become slow

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.algorithm = QgsApplication.processingRegistry().createAlgorithmById(ALGORITHM)
        self.label_options = option_labeller(self.algorithm.parameterDefinitions())
        self.choices, self.outcome = Choices(), Outcome()
        self.worker = Worker(self)
        self.worker.became_slow.connect(self.changed)
        self._watcher = QFileSystemWatcher(self)
        self._watcher.fileChanged.connect(self._read_again)

    @property
    def can_import(self) -> bool:
        """Whether the present choices are known to give points."""
        outcome = self.outcome
        return outcome.preview.points is not None and not (
            self.worker.is_busy or outcome.error or outcome.needs_crs
        )

    @property
    def rivals(self) -> list[Rival]:
        """The questions of reading that the user has settled, followed by those that are open."""
        settled = self.choices.settled
        return [*settled, *(rival for rival in self.outcome.preview.rivals if rival not in settled)]

    def without_ids(self, message: str) -> str:
        """A message without the ids of the parameters, such as "(X_COLUMN)", which serve only in scripts."""
        names = "|".join(definition.name() for definition in self.algorithm.parameterDefinitions())
        return re.sub(rf"\s\((?:{names})\)", "", message)

    def change(self, choices: Choices) -> None:
        """Take new choices, and read the list with them."""
        self.choices = choices
        self._watch(choices.path)
        if choices.path:
            self.worker.start(partial(read_outcome, choices, self.label_options), self._take)
        else:
            self.worker.cancel()
            self._take(Outcome())

    def set_file(self, path: str) -> None:
        """Start on another file. Only the CRS is kept."""
        self.outcome = Outcome()
        self.change(Choices(path, self.choices.crs))

    def set_sheet(self, name: str) -> None:
        """Start on another sheet of the workbook, whose columns may differ. Only the CRS is kept."""
        self.change(Choices(self.choices.path, self.choices.crs, {"SHEET": name}))

    def set_crs(self, crs: QgsCoordinateReferenceSystem) -> None:
        """Read the list in another CRS, or in none if it is invalid."""
        self.change(replace(self.choices, crs=crs, settled=()))

    def set_role(self, column: int, role: Role) -> None:
        """Give a role to a column, counted from 0."""
        self.change(self.choices.with_parameters(self.outcome.preview.parameters_for(column, role)))

    def swap_axes(self) -> None:
        """Swap the columns of X and Y."""
        self.set_role(self.outcome.preview.roles.index(Role.X), Role.Y)

    def reset(self) -> None:
        """Leave everything but the sheet and the CRS to be detected again."""
        self.set_sheet(str(self.choices.parameters.get("SHEET", "")))

    def show_error(self, error: str) -> None:
        """Add to the outcome the error of a run, which holds until the choices change."""
        self._take(replace(self.outcome, error=error))

    def show_difference(self, shown: Outcome) -> None:
        """Read the list again after a run that gave other points than those `shown`, and say why it did."""

        def take(outcome: Outcome) -> None:
            if shown.preview.is_partial and outcome.has_same_points(shown):
                message = tr(
                    "Nothing was imported, because rows further down change how the numbers are read. Say "
                    "whether they have a separator of thousands, in `THOUSANDS`."
                )
                self._take(replace(outcome, error=self.label_options(message)))
            else:
                message = tr("Nothing was imported, because the file has changed. Check the new reading.")
                self._take(replace(outcome, warnings=[message, *outcome.warnings]))

        self._watch(self.choices.path)
        self.worker.start(partial(read_outcome, self.choices, self.label_options), take)

    def run_aside(self, work: Callable[[Progress], T], on_result: Callable[[T], None]) -> None:
        """Do other work on the file in the model's thread, which must be idle."""

        def finish(result: T) -> None:
            self.changed.emit()  # it is no longer busy
            on_result(result)

        self.worker.start(work, finish)

    def stop_watching(self) -> None:
        """No longer follow the changes of the file."""
        if self._watcher.files():
            self._watcher.removePaths(self._watcher.files())

    def _watch(self, path: str) -> None:
        self.stop_watching()  # an editor that saves may replace the file, which ends the watch
        if QFileInfo(path).isFile():
            self._watcher.addPath(path)

    def _read_again(self) -> None:
        self.change(self.choices)

    def _take(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.changed.emit()
