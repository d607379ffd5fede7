"""The choice of the kind of fit and of its model."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QResizeEvent
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QLabel, QRadioButton, QSizePolicy, QWidget

from .....core.messages import length, tr
from ....fitting.kind import ModelChoice
from ....fitting.kinds import KINDS
from ..state.guessing import with_kind
from ..state.model import WorkbenchModel
from ..state.summary import better_model

_ALWAYS_SHOWN = 5  # models; the polynomials of high degree would take room from the table


class _ModelButton(QRadioButton):
    """A radio button that elides its title, so as not to widen the dock."""

    def __init__(self, title: str) -> None:
        super().__init__(title)
        self._title = title
        self.setToolTip(title)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(self.fontMetrics().height() + 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        room = self.width() - self.height() - 4
        self.setText(self.fontMetrics().elidedText(self._title, Qt.TextElideMode.ElideRight, room))


class ModelList(QWidget):
    """A box of the kinds of fit, and a radio button for each model, with its expected error."""

    def __init__(self, workbench: WorkbenchModel) -> None:
        super().__init__()
        self._workbench = workbench
        self._models: list[ModelChoice] = []
        self.buttons: list[_ModelButton] = []
        self.errors: list[QLabel] = []
        self.kinds = QComboBox()
        for key, kind in KINDS.items():
            self.kinds.addItem(kind.title(), key)
        self.kinds.setToolTip(tr("The kind of fit"))
        self.kinds.activated.connect(self._choose_kind)
        self._heading = QLabel()
        self._heading.setToolTip(
            tr(
                "The expected error of each model: the RMS distance of each control point from a fit of the "
                "others (leave-one-out). Outliers are not counted. A model in bold is clearly better than "
                "yours."
            )
        )
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(0)
        self._grid.addWidget(self.kinds, 0, 0)
        self._grid.addWidget(self._heading, 0, 1, 1, 2, Qt.AlignmentFlag.AlignRight)
        self._grid.setRowMinimumHeight(1, 3)
        self._grid.setColumnStretch(1, 1)
        workbench.setup_changed.connect(self._show_setup)
        workbench.ranking_changed.connect(self._show_ranking)
        workbench.worker.became_slow.connect(self._show_waiting)

    def _show_setup(self) -> None:
        self.kinds.setCurrentIndex(self.kinds.findData(self._workbench.setup.algorithm))
        models = self._workbench.setup.kind.models()
        if models != self._models:
            self._build(models)
        for model, button in zip(models, self.buttons):
            if self._workbench.setup.selects(model):
                button.setChecked(True)

    def _build(self, models: list[ModelChoice]) -> None:
        for widget in (*self.buttons, *self.errors):
            widget.hide()
            widget.deleteLater()
        self._models = models
        self.buttons = [_ModelButton(model.title) for model in models]
        self.errors = [QLabel() for _ in models]
        for row, (button, error) in enumerate(zip(self.buttons, self.errors), start=2):
            button.clicked.connect(self._choose_model)
            self._grid.addWidget(button, row, 0, 1, 2)
            self._grid.addWidget(error, row, 2, Qt.AlignmentFlag.AlignRight)
        for widget in (*self.buttons[_ALWAYS_SHOWN:], *self.errors[_ALWAYS_SHOWN:]):
            widget.hide()

    def _show_waiting(self) -> None:
        for label in self.errors:
            label.setText("…")

    def _show_ranking(self) -> None:
        computation = self._workbench.computation
        errors = [self._workbench.ranking.get(model.title) for model in self._models]
        better = better_model(errors, self._chosen())
        # Further rows are shown up to the one after the chosen model, or up to a better model.
        last_shown = max(_ALWAYS_SHOWN - 1, self._chosen() + 1, better or 0)
        for position, (button, label, error) in enumerate(zip(self.buttons, self.errors, errors)):
            label.setText("–" if error is None else length(error))
            for widget in (button, label):
                widget.setVisible(position <= last_shown)
                font = widget.font()
                font.setBold(position == better)
                widget.setFont(font)
        has_outliers = computation.result is not None and computation.result.fit.kept_outliers.any()
        self._heading.setText(tr("Without outliers") if has_outliers else tr("Expected error"))

    def _chosen(self) -> int:
        return next(position for position, button in enumerate(self.buttons) if button.isChecked())

    def _choose_model(self, *_: object) -> None:
        self._workbench.change(self._workbench.setup.with_options(self._models[self._chosen()].options))

    def _choose_kind(self, _: int) -> None:
        if self.kinds.currentData() != self._workbench.setup.algorithm:
            self._workbench.change(
                with_kind(self._workbench.setup, KINDS[self.kinds.currentData()], self._workbench.layers)
            )
