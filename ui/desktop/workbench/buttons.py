"""The foot of the dock: use the fit, apply it, read its report or save it."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Callable

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QFileDialog, QHBoxLayout, QMenu, QPushButton, QWidget

from ....core.messages import tr
from ...fitting.judged import JudgedFit
from ...resources import icon
from .bench import Bench
from .layer_picker import LayerPicker, layers_to_transform
from .options import algorithm_parameters
from .results import Results

OpenDialog = Callable[[str, dict[str, object]], None]  # of an algorithm, by its id


class Buttons(QWidget):
    def __init__(self, bench: Bench, results: Results, open_dialog: OpenDialog) -> None:
        super().__init__()
        self._bench, self._results, self._open_dialog = bench, results, open_dialog
        self._folder = ""  # where the last file went
        self.use = QPushButton()
        self.use.setStyleSheet("font-weight: bold")
        self.apply = QPushButton(tr("Apply…"))
        self.apply.setToolTip(tr("Apply to layers: make transformed copies of them"))
        self.report = QPushButton(tr("Report"))
        self.report.setToolTip(tr("Open the report in the browser"))
        self.save = QPushButton(tr("Save"))
        menu = QMenu(self.save)
        self.save.setMenu(menu)
        for signal, act in (
            (self.use.clicked, results.use_in_project),
            (self.apply.clicked, self._pick_layers),
            (self.report.clicked, results.open_report),
            (menu.addAction(tr("The transformation file…")).triggered, self._save_transformation),
            (menu.addAction(tr("The report…")).triggered, self._save_report),
            (menu.addAction(tr("Run it as an algorithm…")).triggered, self._run_as_algorithm),
        ):
            signal.connect(partial(self._with_fit, act))

        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(3)
        row.addWidget(self.use, 1)
        for button in (self.apply, self.report, self.save):
            row.addWidget(button)
        bench.outcome_changed.connect(self._show_state)
        bench.worker.went_long.connect(self._show_state)
        bench.project.transformContextChanged.connect(self._show_state)

    def _show_state(self) -> None:
        judged = self._bench.fit
        for button in (self.apply, self.report, self.save):
            button.setEnabled(judged is not None)
        obstacle = self._results.why_not_usable(judged) if judged else ""
        in_use = judged is not None and self._results.is_in_use(judged)
        self.use.setEnabled(judged is not None and not obstacle and not in_use)
        self.use.setText(tr("In use") if in_use else tr("Use in the project"))
        self.use.setIcon(icon("good") if in_use else QIcon())
        self.use.setToolTip(obstacle or tr("Draw and reproject with this fit. No layer is changed."))

    def _with_fit(self, act: Callable[[JudgedFit], None], *_: object) -> None:
        if self._bench.fit is not None:
            act(self._bench.fit)

    def _pick_layers(self, judged: JudgedFit) -> None:
        source, target = judged.request.pairs.systems
        picker = LayerPicker(
            layers_to_transform(self._bench.project, source, self._bench.layers[1]), target, self
        )
        picker.accepted.connect(lambda: self._results.apply_to(judged, picker.ticked_ids()))
        picker.open()

    def _save_transformation(self, judged: JudgedFit) -> None:
        self._ask_name(tr("Transformation file"), "json", partial(self._results.save_transformation, judged))

    def _save_report(self, judged: JudgedFit) -> None:
        self._ask_name(tr("Report"), "html", partial(self._results.save_report, judged))

    def _ask_name(self, title: str, suffix: str, save: Callable[[Path], None]) -> None:
        """The dialog itself adds the suffix, and so asks before replacing the file that is really meant."""

        def chosen(name: str) -> None:
            self._folder = str(Path(name).parent)
            save(Path(name))

        folder = self._folder or self._bench.project.homePath() or str(Path.home())
        dialog = QFileDialog(self, title, folder, f"{title} (*.{suffix})")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        dialog.fileSelected.connect(chosen)
        dialog.open()

    def _run_as_algorithm(self, _: JudgedFit) -> None:
        bench = self._bench
        if bench.outcome.reading is not None:
            self._open_dialog(
                bench.kind.algorithm.id(), algorithm_parameters(bench.setup, bench.outcome.reading)
            )
