"""The verdict panel."""

from __future__ import annotations

from html import escape
from typing import Callable

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton, QSizePolicy, QTextBrowser

from .....core.messages import tr
from ....resources import icon
from ..state.computation import Computation
from ..state.model import WorkbenchModel
from ..state.summary import Status, headline, removable_outliers, without_outliers

# Red, green and blue. The background is a faint tint of them, so text is readable in any theme.
_COLOURS = {
    Status.WAITING: "66, 133, 200",
    Status.GOOD: "46, 160, 90",
    Status.DOUBTFUL: "230, 160, 30",
    Status.BAD: "229, 57, 53",
}
_ICON_SIZE = 28  # pixels
_STYLE = """
#verdict {{ background: rgba({colour}, 36); border: none; border-left: 4px solid rgb({colour}); }}
#verdict QLabel, #verdict QTextBrowser {{ background: transparent; border: none; }}
"""


class VerdictPanel(QFrame):
    """A coloured banner with the expected error, followed by the warnings and notes."""

    def __init__(self, workbench: WorkbenchModel, import_list: Callable[[], None]) -> None:
        super().__init__()
        self._workbench = workbench
        self.status: Status | None = None
        self.setObjectName("verdict")
        self._icon = QLabel()
        self.headline, self.subtitle = _plain_label(), _plain_label()
        self.headline.setStyleSheet(f"font-size: {1.3 * self.font().pointSizeF():.0f}pt; font-weight: bold")
        self.details = QTextBrowser()
        self.details.document().setDocumentMargin(0)
        self.details.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.untick = QPushButton(tr("Exclude"))
        self.untick.setToolTip(tr("Untick the outliers, and fit again"))
        self.untick.clicked.connect(self._untick_outliers)
        self.import_list = QPushButton(tr("Import a list…"))
        self.import_list.setToolTip(tr("Choose a file of coordinates, or drop one on this panel"))
        self.import_list.clicked.connect(lambda: import_list())

        grid = QGridLayout(self)
        grid.setContentsMargins(6, 4, 4, 4)
        grid.setVerticalSpacing(1)
        grid.addWidget(self._icon, 0, 0, 2, 1)
        grid.addWidget(self.headline, 0, 1)
        grid.addWidget(self.subtitle, 1, 1)
        grid.addWidget(self.untick, 0, 2, 2, 1)
        grid.addWidget(self.import_list, 0, 2, 2, 1)
        grid.setRowMinimumHeight(2, 3)
        grid.addWidget(self.details, 3, 0, 1, 3)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(3, 1)
        workbench.computation_changed.connect(self._show_computation)

    def _show_computation(self) -> None:
        computation = self._workbench.computation
        status, title, subtitle = headline(computation)
        if status is not self.status:
            self.status = status
            self.setStyleSheet(_STYLE.format(colour=_COLOURS[status]))
            self._icon.setPixmap(icon(status.value).pixmap(_ICON_SIZE))
        self.headline.setText(title)
        self.subtitle.setText(subtitle)
        self.subtitle.setVisible(bool(subtitle))
        self.untick.setVisible(bool(removable_outliers(computation)))
        self.import_list.setVisible(status is Status.WAITING)
        paragraphs = _paragraphs(computation)
        self.details.setHtml("".join(f'<p style="margin: 0 0 3px 0">{text}</p>' for text in paragraphs))

    def _untick_outliers(self, *_: object) -> None:
        workbench = self._workbench
        workbench.change(without_outliers(workbench.setup, workbench.computation))


def _paragraphs(computation: Computation) -> list[str]:
    """The warnings and notes as HTML. Without a fit, the error or else some advice."""
    if computation.result is None:
        advice = tr(
            "The source has the coordinates to transform: an old survey, or a site grid. The target has "
            "the same points in the system that you want. They are paired by their ids."
        )
        return [escape(computation.error or advice)]
    warnings = [f"<b>▸</b> {escape(warning)}" for warning in computation.result.warnings]
    return [*warnings, *map(escape, computation.notes)]


def _plain_label() -> QLabel:
    """A label that shows a user's ids as plain text, and does not widen the dock."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    return label
