"""What the preview says of the list: its error, its rival readings, its warnings and its notes."""

from __future__ import annotations

from functools import partial
from html import escape

from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QPushButton,
    QRadioButton,
    QSizePolicy,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ....core.lists.layouts.explanations import Reading, Rival
from ....core.messages import tr
from ...resources import icon
from ..workbench.state.summary import Status
from .model import ImportModel, gnss_crs

_ICON_SIZE = 22  # pixels


def headline(model: ImportModel) -> tuple[Status, str]:
    """The state of the import in one sentence, which says what to do next."""
    outcome, points = model.outcome, model.outcome.preview.points
    if not model.choices.path:
        return Status.WAITING, tr("Choose a list of points, or drop one here.")
    if model.worker.is_busy:
        return Status.WAITING, tr("Reading the list…")
    if outcome.needs_crs:
        return Status.WAITING, tr("These are longitudes and latitudes. Choose their CRS.")
    if any(rival.is_tie for rival in outcome.preview.rivals):
        return Status.DOUBTFUL, tr("The list can be read in two ways. Choose one.")
    if points is None or outcome.error:
        return Status.BAD, tr("The list cannot be imported as it is read now.")
    if outcome.preview.is_partial:
        count = tr("Points read from the start of the list: {count}.", count=len(points.ids))
    else:
        count = tr("Points read: {count}.", count=len(points.ids))
    if outcome.warnings or outcome.preview.rivals:
        return Status.DOUBTFUL, f"{count} {tr('Check the reading.')}"
    if not outcome.crs.wkt:
        return Status.WAITING, f"{count} {tr('Without a CRS, they are taken for a site grid.')}"
    return Status.GOOD, count


class Verdict(QWidget):
    """The headline, a pair of radio buttons for each rival reading, and the messages."""

    def __init__(self, model: ImportModel) -> None:
        super().__init__()
        self._model = model
        self._icon, self.headline = QLabel(), QLabel()
        self.headline.setStyleSheet("font-weight: bold")
        self.headline.setWordWrap(True)
        self.use_wgs84 = QPushButton(tr("Use WGS 84"))
        self.use_wgs84.clicked.connect(lambda: model.set_crs(gnss_crs()))
        self.readings: list[QRadioButton] = []
        self._questions = QVBoxLayout()
        self.details = QTextBrowser()
        self.details.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.details.setMinimumHeight(4 * self.fontMetrics().lineSpacing())
        top = QHBoxLayout()
        top.addWidget(self._icon)
        top.addWidget(self.headline, 1)
        top.addWidget(self.use_wgs84)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addLayout(self._questions)
        column.addWidget(self.details, 1)
        model.changed.connect(self._show_outcome)

    def _show_outcome(self) -> None:
        model, outcome = self._model, self._model.outcome
        status, text = headline(model)
        self._icon.setPixmap(icon(status.value).pixmap(_ICON_SIZE))
        self.headline.setText(text)
        self.use_wgs84.setVisible(outcome.needs_crs)
        self._show_rivals()
        is_asked = any(rival.is_tie and rival.reading.parameters for rival in outcome.preview.rivals)
        problems = ["" if is_asked else outcome.error, *outcome.warnings]
        paragraphs = [f"<b>▸ {escape(model.without_ids(problem))}</b>" for problem in problems if problem]
        if any("_COLUMN" in problem for problem in problems):  # the dialog has no box of that name
            hint = tr("Above a column, click ID, X, Y or Z to give it that role, and again to take it away.")
            paragraphs.append(escape(hint))
        paragraphs += (escape(model.without_ids(note)) for note in outcome.notes)
        self.details.setHtml("".join(f'<p style="margin: 0 0 2px 0">{text}</p>' for text in paragraphs))

    def _show_rivals(self) -> None:
        while (item := self._questions.takeAt(0)) is not None:
            item.widget().hide()
            item.widget().deleteLater()  # one of its buttons may be sending its signal
        self.readings = []
        for rival in self._model.rivals:
            pair = QWidget()  # its buttons exclude each other
            pair.setEnabled(not self._model.worker.is_busy)
            column = QVBoxLayout(pair)
            column.setContentsMargins(0, 0, 0, 4)
            column.setSpacing(0)
            for reading in (rival.present, rival.reading):
                self.readings.append(self._button(rival, reading))
                column.addWidget(self.readings[-1])
            self._questions.addWidget(pair)
            pair.show()  # at once, where the layout would wait for the next event

    def _button(self, rival: Rival, reading: Reading) -> QRadioButton:
        choices = self._model.choices
        text = tr(
            "Read with {reading}: first point at {place}",
            reading=reading.description,
            place=reading.first_point,
        )
        button = QRadioButton(text.replace("&", "&&"))
        button.setToolTip(f"<p>{escape(text)}</p>")
        button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        if reading is rival.present:
            is_answered = rival in choices.settled or not rival.is_tie
            button.setChecked(is_answered and not choices.selects(rival.reading))
        else:
            button.setChecked(choices.selects(reading))
        button.setEnabled(bool(rival.reading.parameters))
        button.clicked.connect(partial(self._choose, rival, reading))
        return button

    def _choose(self, rival: Rival, reading: Reading, *_: object) -> None:
        self._model.change(self._model.choices.with_reading(rival, reading))
