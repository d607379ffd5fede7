"""Runs a job in another thread. A short job seems immediate, and a long one leaves QGIS responsive."""

from __future__ import annotations

from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial
from typing import Callable, TypeVar

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from .....core.progress import CancelledError, Progress
from ....crs.threads import protecting_crss

T = TypeVar("T")
_BLOCKING_TIME = 0.1  # seconds that the main thread waits for a job, so that a short one does not flicker


class Worker(QObject):
    """Runs one job at a time. A new job cancels the previous one."""

    became_slow = pyqtSignal()  # the job goes on in the background
    _finished = pyqtSignal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.progress = 0.0  # from 0 to 1
        self._thread = ThreadPoolExecutor(1, "canevas-workbench")
        self._job: object = None
        self._callback: Callable[[], None] | None = None
        self._finished.connect(self._finish, Qt.ConnectionType.QueuedConnection)  # type: ignore[call-arg]

    @property
    def is_busy(self) -> bool:
        """Whether a job's result is still awaited."""
        return self._callback is not None

    def start(self, work: Callable[[Progress], T], on_result: Callable[[T], None]) -> None:
        """Run `work` in the thread. Unless it is cancelled, `on_result` gets its value in the main thread."""
        job = self._job = object()
        self.progress = 0.0
        future: Future[T] = self._thread.submit(protecting_crss()(work), partial(self._report_progress, job))
        self._callback = lambda: on_result(future.result())
        if wait([future], _BLOCKING_TIME).done:
            self._finish(job)
        else:
            self.became_slow.emit()
            future.add_done_callback(lambda _: self._finished.emit(job))

    def cancel(self) -> None:
        """Drop the job's result. The job itself stops when it next reports progress."""
        self._job = self._callback = None

    def close(self) -> None:
        """Cancel the job, and wait for the thread to end."""
        self.cancel()
        self._thread.shutdown()

    def _report_progress(self, job: object, fraction: float) -> None:
        if job is not self._job:
            raise CancelledError
        self.progress = fraction

    def _finish(self, job: object) -> None:
        callback = self._callback
        if job is self._job and callback is not None:
            self.cancel()
            callback()
