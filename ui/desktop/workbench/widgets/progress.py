"""The progress bar beside the tabs."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QHBoxLayout, QProgressBar, QToolButton, QWidget

from .....core.messages import tr
from ..state.worker import Worker

_INTERVAL = 80  # milliseconds


class ProgressStrip(QWidget):
    """A progress bar and a cancel button, which replace `usual` while a slow job runs."""

    def __init__(self, usual: QWidget) -> None:
        super().__init__()
        self._usual = usual
        self._cancels: dict[Worker, Callable[[], None]] = {}
        self._bar = QProgressBar()
        self._bar.setTextVisible(False)
        self._bar.setFixedSize(6 * self.fontMetrics().height(), self.fontMetrics().height() // 2)
        self.cancel = QToolButton()
        self.cancel.setIcon(QgsApplication.getThemeIcon("/mTaskCancel.svg"))
        self.cancel.setAutoRaise(True)
        self.cancel.setToolTip(tr("Cancel"))
        self.cancel.clicked.connect(self._cancel)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._update)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self._usual, self._bar, self.cancel):
            row.addWidget(widget)
        self._update()

    def track(self, worker: Worker, cancel: Callable[[], None]) -> None:
        """Show the progress of this worker's jobs. The cancel button calls `cancel`."""
        self._cancels[worker] = cancel
        worker.became_slow.connect(self._update)

    def _update(self) -> None:
        busy = [worker for worker in self._cancels if worker.is_busy]
        for widget in (self._bar, self.cancel):
            widget.setVisible(bool(busy))
        self._usual.setVisible(not busy)
        if busy:
            self._bar.setValue(round(100 * busy[0].progress))
            self._timer.start(_INTERVAL)
        else:
            self._timer.stop()

    def _cancel(self, *_: object) -> None:
        for worker, cancel in self._cancels.items():
            if worker.is_busy:
                cancel()
