"""The workbench's model, which its widgets display."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial

from qgis.core import (
    QgsApplication,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, QTimer, pyqtBoundSignal, pyqtSignal

from .....core.errors import CanevasError
from .....core.messages import tr
from ....fitting.result import FitResult
from ....layers.snapshot import Snapshot
from ....processing.option_labels import option_labeller
from . import project_entries, saved_setups
from .computation import Computation, compute, reads_same_points
from .guessing import EMPTY_SETUP, without_layers
from .history import History
from .layer_points import LayerPoints
from .rows import Scan
from .setup import Setup
from .worker import Worker

_RANKING_DELAY = 40  # milliseconds, in which the fit is painted before the other models are fitted


class WorkbenchModel(QObject):
    """Holds the setup, stores it in the project, and fits again whenever it or a layer changes."""

    setup_changed = pyqtSignal()
    computation_changed = pyqtSignal()
    ranking_changed = pyqtSignal()

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.setup = EMPTY_SETUP
        self.computation = Computation()
        self.ranking: dict[str, float] = {}  # each model's expected error, by its title
        self.worker = Worker(self)
        self._history = History()
        self._suggests_model = False  # until the first fit of new layers, unless the user picks a model
        self._is_current = False  # whether the computation is that of the present setup and layers
        self._layer_points: LayerPoints | None = None  # reused until a layer or its fields change
        self._watched: list[pyqtBoundSignal] = []
        self._refit_timer = QTimer(self)  # an edit of many features sends a signal for each
        self._refit_timer.setSingleShot(True)
        self._refit_timer.timeout.connect(self.refit)
        self._rank_timer = QTimer(self)
        self._rank_timer.setSingleShot(True)
        self._rank_timer.timeout.connect(self._rank)
        project.layersWillBeRemoved.connect(self._remove_layers)

    @property
    def algorithm(self) -> QgsProcessingAlgorithm:
        """The Processing algorithm of the chosen kind of fit."""
        return QgsApplication.processingRegistry().algorithmById(f"canevas:{self.setup.algorithm}")

    @property
    def layers(self) -> tuple[QgsVectorLayer | QgsRasterLayer | None, QgsVectorLayer | None]:
        """The source and target layers. One that is not chosen, or not in the project, is None."""
        source, target = (self.project.mapLayer(choice.layer) for choice in self.setup.layer_choices)
        return (
            source if isinstance(source, (QgsVectorLayer, QgsRasterLayer)) else None,
            target if isinstance(target, QgsVectorLayer) else None,
        )

    @property
    def can_edit_pairs(self) -> bool:
        """Whether pairs can be added and removed, which takes two different layers on the map."""
        source, target = self.layers
        on_map = all(
            layer is not None and layer.isValid() and layer.isSpatial() for layer in (source, target)
        )
        return on_map and source is not target

    @property
    def fit(self) -> FitResult | None:
        """The result for the present setup and layers. None if the fit failed, or is still running."""
        return self.computation.result if self._is_current else None

    @property
    def is_idle(self) -> bool:
        """Whether no fit or ranking is running or about to start."""
        return not (self.worker.is_busy or self._refit_timer.isActive() or self._rank_timer.isActive())

    def restore(self) -> None:
        """Load the project's setup. An unreadable one stays in the project until the user makes a new one."""
        try:
            setup = saved_setups.load_current(self.project)
        except CanevasError as error:
            self._set_setup(EMPTY_SETUP)
            self._set_computation(Computation(error=str(error)))
        else:
            self._set_setup(setup)

    def change(self, setup: Setup) -> None:
        """Adopt a setup that the user has changed: store it in the project, and fit again."""
        if setup == self.setup:
            return
        old, new = self.setup, saved_setups.switch(self.project, self.setup, setup)
        if saved_setups.layer_pair(new) != saved_setups.layer_pair(old):
            self._suggests_model = new is setup  # and not a setup that was saved for these layers
        elif (new.algorithm, new.options.get("MODEL")) != (old.algorithm, old.options.get("MODEL")):
            self._suggests_model = False
        self._history.record(old, new)
        project_entries.write_shown(self.project, True)
        self._set_setup(new)

    def undo(self) -> None:
        """Undo the last change of a tick, a reason or a pair."""
        self._adopt(self._history.undo(self.setup))

    def redo(self) -> None:
        """Make the last undone change again."""
        self._adopt(self._history.redo(self.setup))

    def refit(self) -> None:
        """Start a fit of the present setup. `computation_changed` is emitted when it ends."""
        self._refit_timer.stop()
        self._is_current = False
        source, target = self.layers
        if source is None or target is None:
            self._set_computation(Computation())
            return
        label_options = option_labeller(self.algorithm.parameterDefinitions(), in_workbench=True)
        try:
            kind = self.setup.kind(self.setup)
            points = self._layer_points or _snapshots(source, target)
        except CanevasError as error:
            self._set_computation(Computation(error=label_options(str(error))))
        else:
            work = partial(compute, self.setup, points, kind, label_options, self._suggests_model)
            self.worker.start(work, self._receive)

    def cancel(self) -> None:
        """Cancel the running fit, or the running ranking of models."""
        if self._is_current:  # it was ranking the models
            self.worker.cancel()
            self._set_ranking({})
        else:
            self._set_computation(
                Computation(self._layer_points, error=tr("Cancelled. Any change starts the fit again."))
            )

    def close(self) -> None:
        """Stop all work, and disconnect from the project and the layers."""
        self._refit_timer.stop()
        self._rank_timer.stop()
        self._watch([])
        self.project.layersWillBeRemoved.disconnect(self._remove_layers)
        self.worker.close()

    def _adopt(self, setup: Setup) -> None:
        """Store and fit a setup of the same layers, without making a step of the history."""
        if setup != self.setup:
            self._set_setup(saved_setups.switch(self.project, self.setup, setup))

    def _receive(self, computation: Computation) -> None:
        """Store the pairs that were found, and show the fit, unless another model is suggested for it."""
        points, model = computation.layer_points, computation.suggested_model
        if points is not None and points.found != self.setup.pairs.found:
            setup = replace(self.setup, pairs=replace(self.setup.pairs, found=points.found))
            self.setup = saved_setups.switch(self.project, self.setup, setup)
        if computation.result is not None:
            self._suggests_model = False
        if model is None or self.setup.selects(model):
            self._set_computation(computation)
        else:
            self._layer_points = points
            self._adopt(self.setup.with_options(model.options))

    def _set_setup(self, setup: Setup) -> None:
        if not reads_same_points(setup, self.setup):
            self._layer_points = None
        self.setup = setup
        self._watch([layer for layer in self.layers if layer is not None])
        self.setup_changed.emit()
        self.refit()

    def _set_computation(self, computation: Computation) -> None:
        self.worker.cancel()
        self.computation = computation
        self._layer_points = computation.layer_points
        self._is_current = True
        self.computation_changed.emit()
        if computation.result is None:
            self._set_ranking({})
        else:
            self._rank_timer.start(_RANKING_DELAY)

    def _rank(self) -> None:
        """Fit the other models. That takes as long as the fit, so it starts once the fit is displayed."""
        if self.fit is not None:
            self.worker.start(partial(self.fit.kind.expected_errors, self.fit.fit), self._set_ranking)

    def _set_ranking(self, ranking: dict[str, float]) -> None:
        self.ranking = ranking
        self.ranking_changed.emit()

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for signal in self._watched:
            with suppress(TypeError, RuntimeError):  # its layer was deleted
                signal.disconnect(self._layer_changed)
        self._watched = [signal for layer in layers for signal in _change_signals(layer)]
        for signal in self._watched:
            signal.connect(self._layer_changed)

    def _layer_changed(self, *_: object) -> None:
        if not self._refit_timer.isActive():
            self._layer_points = None
            self._is_current = False
            self.worker.cancel()
            self._refit_timer.start()

    def _remove_layers(self, ids: list[str]) -> None:
        saved_setups.forget_layers(self.project, ids)
        setup = without_layers(self.setup, ids)
        if setup != self.setup:
            self._history.record(self.setup, setup)
            self._set_setup(setup)


def _change_signals(layer: QgsMapLayer) -> list[pyqtBoundSignal]:
    of_any_layer = [layer.dataChanged, layer.dataSourceChanged, layer.crsChanged, layer.nameChanged]
    if not isinstance(layer, QgsVectorLayer):
        return of_any_layer
    return [
        *of_any_layer,
        layer.featureAdded,
        layer.featureDeleted,
        layer.geometryChanged,
        layer.attributeValueChanged,
        layer.afterCommitChanges,
        layer.afterRollBack,
        layer.updatedFields,
        layer.subsetStringChanged,
    ]


def _snapshots(source: QgsMapLayer, target: QgsVectorLayer) -> tuple[Snapshot | Scan, Snapshot]:
    for layer in (source, target):
        if not layer.isValid():
            raise CanevasError(
                tr("The layer “{layer}” cannot be opened. Repair its data source.", layer=layer.name())
            )
    if isinstance(source, QgsVectorLayer):
        return Snapshot(source), Snapshot(target)
    return Scan(source.name(), source.crs()), Snapshot(target)
