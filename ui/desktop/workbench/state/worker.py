"""Work in another thread, which seems immediate when it is short and leaves QGIS free when it is long."""

from __future__ import annotations

from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial
from typing import Callable, TypeVar

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from .....core.progress import CancelledError, Progress
from ....crs.threads import protecting_crss

T = TypeVar("T")
_PATIENCE = 0.1  # seconds; for longer than this, the main thread does not wait


class Worker(QObject):
    """One job at a time: a new one cancels the last."""

    went_long = pyqtSignal()
    _finished = pyqtSignal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.done = 0.0  # the fraction of the job
        self._thread = ThreadPoolExecutor(1, "canevas-workbench")
        self._job: object = None
        self._hand_over: Callable[[], None] | None = None
        self._finished.connect(self._finish, Qt.ConnectionType.QueuedConnection)  # type: ignore[call-arg]

    @property
    def is_busy(self) -> bool:
        return self._hand_over is not None

    def start(self, work: Callable[[Progress], T], then: Callable[[T], None]) -> None:
        """`then` runs in the main thread, unless the job is cancelled."""
        job = self._job = object()
        self.done = 0.0
        future: Future[T] = self._thread.submit(protecting_crss()(work), partial(self._progress, job))
        self._hand_over = lambda: then(future.result())
        if wait([future], _PATIENCE).done:
            self._finish(job)
        else:
            self.went_long.emit()
            future.add_done_callback(lambda _: self._finished.emit(job))

    def cancel(self) -> None:
        self._job = self._hand_over = None

    def close(self) -> None:
        self.cancel()
        self._thread.shutdown()

    def _progress(self, job: object, fraction: float) -> None:
        if job is not self._job:
            raise CancelledError
        self.done = fraction

    def _finish(self, job: object) -> None:
        hand_over = self._hand_over
        if job is self._job and hand_over is not None:
            self.cancel()
            hand_over()
