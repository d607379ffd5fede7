"""The workbench without its widgets: a setup, kept in the project, and an outcome that follows it."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtBoundSignal, pyqtSignal

from .....core.errors import CanevasError
from .....core.messages import tr
from ....fitting.judged import FitResult
from ....fitting.kind import FitKind
from ....layers.snapshot import Snapshot
from ....processing.option_labels import option_labeller
from . import memory, saved_setups
from .guessing import BLANK, without_layers
from .outcome import Outcome, work_out
from .reading import Reading, read_alike
from .setup import End, Setup
from .worker import Worker

_TIME_TO_PAINT = 40  # milliseconds


class WorkbenchModel(QObject):
    setup_changed = pyqtSignal()
    outcome_changed = pyqtSignal()
    ranking_changed = pyqtSignal()

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.setup = BLANK
        self.outcome = Outcome()
        self.ranking: dict[str, float] = {}  # each model's expected error, by its title
        self.worker = Worker(self)
        self._is_current = False
        self._reading: Reading | None = None  # while it holds for the setup and the layers
        self._watched: list[pyqtBoundSignal] = []
        self._refit_soon = QTimer(self)  # an edit of many features sends a signal for each
        self._refit_soon.setSingleShot(True)
        self._refit_soon.timeout.connect(self.refit)
        self._rank_soon = QTimer(self)
        self._rank_soon.setSingleShot(True)
        self._rank_soon.timeout.connect(self._rank)
        project.layersWillBeRemoved.connect(self._lose_layers)

    @property
    def kind(self) -> type[FitKind]:
        return self.setup.kind

    @property
    def algorithm(self) -> QgsProcessingAlgorithm:
        """The Processing algorithm of the chosen kind of fit."""
        return QgsApplication.processingRegistry().algorithmById(f"canevas:{self.setup.algorithm}")

    @property
    def layers(self) -> tuple[QgsVectorLayer | None, QgsVectorLayer | None]:
        return self._layer(self.setup.source), self._layer(self.setup.target)

    @property
    def fit(self) -> FitResult | None:
        """Only if it is that of the setup and the layers as they are now."""
        return self.outcome.result if self._is_current else None

    @property
    def is_idle(self) -> bool:
        return not (self.worker.is_busy or self._refit_soon.isActive() or self._rank_soon.isActive())

    def restore(self) -> None:
        """The setup that the project holds. An unreadable one stays there until the user starts afresh."""
        try:
            setup = saved_setups.current(self.project)
        except CanevasError as error:
            self._take(BLANK)
            self._show(Outcome(problem=str(error)))
        else:
            self._take(setup)

    def change(self, setup: Setup) -> None:
        if setup != self.setup:
            setup = saved_setups.exchange(self.project, self.setup, setup)
            memory.keep_shown(self.project, True)
            self._take(setup)

    def refit(self) -> None:
        self._refit_soon.stop()
        self._is_current = False
        source, target = self.layers
        if source is None or target is None:
            self._show(Outcome())
            return
        spell = option_labeller(self.algorithm.parameterDefinitions(), in_workbench=True)
        try:
            kind = self.kind(self.setup)
            points = self._reading or (_snapshot(source), _snapshot(target))
        except CanevasError as error:
            self._show(Outcome(problem=spell(str(error))))
        else:
            self.worker.start(partial(work_out, self.setup, points, kind, spell), self._show)

    def cancel(self) -> None:
        if self._is_current:  # it was ranking the models
            self.worker.cancel()
            self._show_ranking({})
        else:
            self._show(Outcome(self._reading, problem=tr("Cancelled. Any change starts the fit again.")))

    def close(self) -> None:
        self._refit_soon.stop()
        self._rank_soon.stop()
        self._watch([])
        self.project.layersWillBeRemoved.disconnect(self._lose_layers)
        self.worker.close()

    def _take(self, setup: Setup) -> None:
        if not read_alike(setup, self.setup):
            self._reading = None
        self.setup = setup
        self._watch([layer for layer in self.layers if layer is not None])
        self.setup_changed.emit()
        self.refit()

    def _show(self, outcome: Outcome) -> None:
        self.worker.cancel()
        self.outcome = outcome
        self._reading = outcome.reading
        self._is_current = True
        self.outcome_changed.emit()
        if outcome.result is None:
            self._show_ranking({})
        else:
            self._rank_soon.start(_TIME_TO_PAINT)

    def _rank(self) -> None:
        """The rivals take as long as the fit, so they come once it is on the screen."""
        if self.fit is not None:
            self.worker.start(partial(self.fit.kind.expected_errors, self.fit.fit), self._show_ranking)

    def _show_ranking(self, ranking: dict[str, float]) -> None:
        self.ranking = ranking
        self.ranking_changed.emit()

    def _layer(self, end: End) -> QgsVectorLayer | None:
        layer = self.project.mapLayer(end.layer)
        return layer if isinstance(layer, QgsVectorLayer) else None

    def _watch(self, layers: list[QgsVectorLayer]) -> None:
        for signal in self._watched:
            with suppress(TypeError, RuntimeError):  # its layer has gone
                signal.disconnect(self._layer_changed)
        self._watched = [signal for layer in layers for signal in _changes_of(layer)]
        for signal in self._watched:
            signal.connect(self._layer_changed)

    def _layer_changed(self, *_: object) -> None:
        if not self._refit_soon.isActive():
            self._reading = None
            self._is_current = False
            self.worker.cancel()
            self._refit_soon.start()

    def _lose_layers(self, ids: list[str]) -> None:
        saved_setups.forget_layers(self.project, ids)
        setup = without_layers(self.setup, ids)
        if setup != self.setup:
            self._take(setup)


def _changes_of(layer: QgsVectorLayer) -> list[pyqtBoundSignal]:
    return [
        layer.featureAdded,
        layer.featureDeleted,
        layer.geometryChanged,
        layer.attributeValueChanged,
        layer.afterCommitChanges,
        layer.afterRollBack,
        layer.updatedFields,
        layer.subsetStringChanged,
        layer.dataChanged,
        layer.dataSourceChanged,
        layer.crsChanged,
        layer.nameChanged,
    ]


def _snapshot(layer: QgsVectorLayer) -> Snapshot:
    if not layer.isValid():
        raise CanevasError(
            tr("The layer “{layer}” cannot be opened. Repair its data source.", layer=layer.name())
        )
    return Snapshot(layer)
