"""Runs the steps of a delivery in the background, and commits its files together."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Callable

from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .....core.errors import CanevasError
from .....core.messages import tr
from .....core.progress import Progress, silent
from ....layers.origin import origin_of
from ....outputs.draft import write_error
from ....outputs.files import FileDraft
from ....outputs.locations import FileLocation, locations_read_by
from ....outputs.transaction import OutputTransaction
from ...delivery.order import Order
from ...delivery.steps import AlgorithmStep, DeliverySteps, Steps
from ...feedback import WarningCollector
from ...ownership import keep_for
from ..state.worker import Worker


class Delivery(QObject):
    """One delivery at a time. After `start`, it emits `drafted`, and then waits for `commit` or `cancel`."""

    drafted = pyqtSignal(list)  # the names of the existing files that a commit would replace
    failed = pyqtSignal(str)

    def __init__(self, project: QgsProject, parent: QObject) -> None:
        super().__init__(parent)
        self._project = project
        self._worker = Worker(self)
        self._transaction = OutputTransaction()
        self._drafts: dict[str, FileDraft] = {}
        self._new_folders: list[Path] = []
        self._steps: Steps | None = None
        self._running: _Run | None = None
        self._recipe: DeliverySteps | None = None
        self.warnings: list[str] = []

    @property
    def progress(self) -> float:
        """The fraction done."""
        if self._recipe is None:
            return 0
        return self._recipe.progress(self._running.feedback.progress() / 100 if self._running else 0)

    def start(self, order: Order) -> None:
        """Start to write the drafts. No layer of the project, nor its imported list, will be overwritten."""
        layers = self._project.mapLayers().values()
        self._transaction = OutputTransaction(place for layer in layers for place in locations_read_by(layer))
        self._transaction.inputs += [FileLocation(path) for path in map(origin_of, layers) if path]
        self.warnings = []
        try:
            self._make_folder(order.folder)
            for name in order.names:
                self._drafts[name] = FileDraft(str(order.folder / name))
                self._transaction.add(self._drafts[name])
            self._refuse_overwriting()
        except CanevasError as error:
            self._fail(str(error))
            return
        self._recipe = DeliverySteps(order, self._drafts)
        self.warnings = self._recipe.warnings
        self._steps = self._recipe.steps()
        self._advance(None)

    def commit(self) -> None:
        """Put all the files in place, or raise `CanevasError` and put none."""
        try:
            self._transaction.commit(keeps_drafts=False)  # they would litter the client's folder
        finally:
            self.cancel()

    def cancel(self) -> None:
        """Stop the work, and delete the drafts and any folder that was made for them."""
        self._worker.cancel()
        running, self._running = self._running, None
        if running:
            running.stop()
        self._steps = self._recipe = None
        self._transaction.discard()
        self._drafts = {}
        for folder in self._new_folders:
            with suppress(OSError):  # it holds the files
                folder.rmdir()
        self._new_folders = []

    def close(self) -> None:
        """Cancel, and wait for the thread to end."""
        self.cancel()
        self._worker.close()

    def _make_folder(self, folder: Path) -> None:
        try:
            self._new_folders = [each for each in (folder, *folder.parents) if not each.exists()]
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise write_error(folder, error.strerror or str(error)) from None

    def _refuse_overwriting(self) -> None:
        for draft in self._drafts.values():
            if any(own.overwrites(other) for own in draft.locations() for other in self._transaction.inputs):
                raise CanevasError(
                    tr(
                        "“{path}” holds the data of a layer of the project, and cannot be replaced. Choose "
                        "another folder, or remove that layer.",
                        path=draft.target,
                    )
                )

    def _advance(self, value: object) -> None:
        """Hand the value of a step back, and start the next."""
        if self._steps is None:
            return
        try:
            if isinstance(value, CanevasError):
                raise value
            step = self._steps.send(value)
        except StopIteration:
            self._complete()
        except CanevasError as error:
            self._fail(str(error))
        else:
            if isinstance(step, AlgorithmStep):
                self._running = _Run(step, self._project)
                self._running.start(self._finish_run)
            else:
                self._worker.start(partial(_value_or_error, step), self._advance)

    def _finish_run(self, run: _Run, succeeded: bool, results: dict[str, str]) -> None:
        if run is not self._running or self._recipe is None:
            return
        self._running = None
        if not succeeded:
            cause = "".join(run.feedback.messages[-1:]) or tr("Cancelled.")
            self._fail(tr("{layer}: {message}", layer=run.step.subject, message=cause))
            return
        for message in run.feedback.messages:
            self._recipe.warn(run.step.subject, message)
        self._advance(run.context.takeResultLayer(results["OUTPUT"]))

    def _complete(self) -> None:
        try:
            self._refuse_overwriting()
            self.warnings += self._transaction.complete(silent)
        except CanevasError as error:
            self._fail(str(error))
            return
        places = [place.path for draft in self._drafts.values() for place in draft.locations()]
        self.drafted.emit([path.name for path in places if path.exists()])

    def _fail(self, message: str) -> None:
        self.cancel()
        self.failed.emit(message)


class _Run:
    """The task of an algorithm, with its step, context and feedback, which must outlive the task."""

    def __init__(self, step: AlgorithmStep, project: QgsProject) -> None:
        self.step = step
        self.feedback = WarningCollector()
        self.context = QgsProcessingContext()
        if step.sees_project:
            self.context.setProject(project)
        algorithm = QgsApplication.processingRegistry().algorithmById(f"canevas:{step.algorithm}")
        self._task = QgsProcessingAlgRunnerTask(algorithm, step.parameters, self.context, self.feedback)

    def start(self, then: Callable[[_Run, bool, dict[str, str]], None]) -> None:
        if self._task.isCanceled():  # the algorithm refused its parameters
            then(self, False, {})
        else:
            self._task.executed.connect(partial(then, self))
            keep_for(self._task, self)
            QgsApplication.taskManager().addTask(self._task)

    def stop(self) -> None:
        """Cancel it, and wait for its thread, which may have a draft open."""
        if not sip.isdeleted(self._task):
            self._task.cancel()
            self._task.waitForFinished()


def _value_or_error(work: Callable[[Progress], object], progress: Progress) -> object:
    try:
        return work(progress)
    except CanevasError as error:
        return error
