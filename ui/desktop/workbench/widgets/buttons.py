"""The buttons at the bottom of the dock."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Callable, cast

from qgis.core import QgsApplication, QgsVectorLayer
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QHBoxLayout, QMenu, QPushButton, QSizePolicy, QToolButton, QWidget

from .....core.messages import tr
from ....fitting.result import FitResult
from ....layers.temporary import mark_result
from ....resources import icon
from ...notices import Notices
from ...saving import ask_where_to_save
from ..actions.results import ResultWriter
from ..state.computation import algorithm_parameters
from ..state.layers_to_apply import can_apply, should_apply
from ..state.model import WorkbenchModel
from .apply_picker import ApplyPicker
from .delivery_dialog import DeliveryDialog
from .layer_picker import drawn_layers
from .project_actions import AssignSiteCrs, ProjectAction, UseAsOperation

# Opens an algorithm's dialog, given its id and parameters.
OpenDialog = Callable[[str, dict[str, object]], None]
_Save = Callable[[FitResult, Path], None]


class Buttons(QWidget):
    """The buttons that use the fit in the project, apply it, deliver it, open its report and save it."""

    def __init__(
        self, workbench: WorkbenchModel, results: ResultWriter, notices: Notices, open_dialog: OpenDialog
    ) -> None:
        super().__init__()
        self._workbench, self._results, self._open_dialog = workbench, results, open_dialog
        self._notices = notices
        self._folder = ""  # where the last file went
        self.use = QPushButton()
        self.apply = _narrow_button(tr("Apply…"))
        self.apply.setToolTip(tr("Apply to layers: make transformed copies of them"))
        self.deliver = _narrow_button(tr("Deliver…"))
        self.deliver.setToolTip(
            tr("Write the lists, the parcels, the drawing and the report to a client's folder")
        )
        self.report = _narrow_button(tr("Report"))
        self.report.setToolTip(tr("Open the report in the browser"))
        self.save = _narrow_button(tr("Save"))
        self.save.setToolTip(tr("Save"))
        self.save.setIcon(QgsApplication.getThemeIcon("/mActionFileSave.svg"))
        self.save.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        menu = QMenu(self.save)
        self.save.setMenu(menu)
        transformation = menu.addAction(tr("Transformation file…"))
        report = menu.addAction(tr("Report…"))
        pdf = menu.addAction(tr("Report as PDF…"))
        self.save_crs = menu.addAction(tr("Site CRS, as a user CRS"))
        menu.addSeparator()
        save_file = partial(self._save_as, tr("Transformation file"), "json", results.save_transformation)
        for signal, handler in (
            (self.use.clicked, lambda result: self._project_action.apply(result, self)),
            (self.apply.clicked, self._pick_layers),
            (self.deliver.clicked, self._open_delivery),
            (self.report.clicked, results.open_report),
            (
                transformation.triggered,
                save_file,
            ),
            (report.triggered, partial(self._save_as, tr("Report"), "html", results.save_report)),
            (pdf.triggered, partial(self._save_as, tr("Report"), "pdf", results.save_report)),
            (self.save_crs.triggered, results.save_site_crs),
            (menu.addAction(tr("Run as an algorithm…")).triggered, self._run_as_algorithm),
        ):
            signal.connect(partial(self._with_fit, handler))

        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(3)
        row.addWidget(self.use, 1)
        for button in (self.apply, self.deliver, self.report, self.save):
            row.addWidget(button)
        workbench.computation_changed.connect(self._show_state)
        workbench.worker.became_slow.connect(self._show_state)
        workbench.project.transformContextChanged.connect(self._show_state)

    @property
    def _project_action(self) -> ProjectAction:
        action = AssignSiteCrs if self._workbench.setup.kind.gives_crs else UseAsOperation
        return action(self._workbench, self._notices)

    def _show_state(self) -> None:
        result, action = self._workbench.fit, self._project_action
        for button in (self.apply, self.deliver, self.report, self.save):
            button.setEnabled(result is not None)
        self.save_crs.setVisible(self._workbench.setup.kind.gives_crs)
        disabled_reason = action.disabled_reason(result) if result else ""
        in_use = result is not None and not disabled_reason and action.is_applied(result)
        self.use.setEnabled(result is not None and not disabled_reason and not in_use)
        title, tooltip = action.texts()
        self.use.setText(tr("In use") if in_use else title)
        self.use.setIcon(icon("good") if in_use else QIcon())
        self.use.setToolTip(disabled_reason or tooltip)
        next_step = self.apply if disabled_reason else self.use
        for step in (self.use, self.apply):
            font = step.font()
            font.setBold(step is next_step)
            step.setFont(font)

    def _with_fit(self, handler: Callable[[FitResult], None], *_: object) -> None:
        if self._workbench.fit is not None:
            handler(self._workbench.fit)

    def _pick_layers(self, result: FitResult) -> None:
        project = self._workbench.project
        layers = [layer for layer in drawn_layers(project) if can_apply(result, layer)]
        ticked = [layer for layer in layers if should_apply(result, layer, *self._workbench.layers)]
        question = tr("Each ticked layer gets a temporary copy. The layers themselves do not change.")
        picker = ApplyPicker(result, layers, ticked, self, tr("Apply to layers"), question)
        picker.accepted.connect(lambda: self._results.apply_to(result, picker.ticked(project), picker.crs))
        picker.open()

    def _open_delivery(self, result: FitResult) -> None:
        DeliveryDialog(result, self._workbench, self._notices, self).open()

    def release(self) -> None:
        """Stop any delivery. Call it before deleting the buttons."""
        for dialog in self.findChildren(DeliveryDialog):
            cast(DeliveryDialog, dialog).release()

    def _save_as(self, title: str, suffix: str, save: _Save, result: FitResult) -> None:
        def chosen(path: Path) -> None:
            self._folder = str(path.parent)
            save(result, path)

        folder = self._folder or self._workbench.project.homePath() or str(Path.home())
        ask_where_to_save(self, title, suffix, folder, chosen)

    def _run_as_algorithm(self, _: FitResult) -> None:
        workbench = self._workbench
        if points := workbench.computation.layer_points:
            parameters = algorithm_parameters(workbench.setup, points)
            for name, layer in parameters.items():
                if isinstance(layer, QgsVectorLayer):  # a dialog offers only the project's layers
                    layer.setName(tr("{layer} (paired)", layer=layer.name()))
                    mark_result(layer)
                    parameters[name] = workbench.project.addMapLayer(layer).id()
            self._open_dialog(workbench.algorithm.id(), parameters)


def _narrow_button(text: str) -> QToolButton:
    """A button no wider than its text. Five push buttons would not fit in the dock."""
    button = QToolButton()
    button.setText(text)
    button.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
    return button
