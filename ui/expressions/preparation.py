"""What is built once for a CRS or a fit, and then shared by all the features and all the threads."""

from __future__ import annotations

import math
import re
import threading
import time
from collections.abc import Hashable, Sequence
from contextlib import nullcontext
from typing import Any, Callable, NamedTuple, TypeVar

from qgis.core import Qgis, QgsMessageLog

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame, ProjectedFrame
from ...core.interpolation import Axis
from ..crs.crs import Crs
from ..crs.threads import protecting_crss
from ..listener import Listener

_T = TypeVar("_T")
_Function = Callable[..., Sequence[Array]]

_MOST_KEPT = 256  # enough for a CRS that changes with the feature, through all the zones of UTM
_RETRY_AFTER = 2.0  # seconds for which a failure is repeated, rather than found again for each feature
_CELL = 2.0**20  # metres, about 1,000 km
_METRES_PER_DEGREE = 2.0**17  # roughly
HEIGHT_AXIS = Axis(2.0**14, nodes=4)  # metres; all that is computed here is nearly linear in the height


class _Failure(NamedTuple):
    message: str
    expiry: float


class Prepared:
    """The results of functions that build CRSs, each kept for its arguments. Any thread may use it."""

    def __init__(self) -> None:
        self._results: dict[Hashable, Any] = {}
        self._lock = threading.RLock()

    def get(self, build: Callable[..., _T], *arguments: Hashable) -> _T:
        """The result of `build` for these arguments."""
        key = build, arguments
        result = self._results.get(key)
        if result is None or (isinstance(result, _Failure) and result.expiry < time.monotonic()):
            with self._lock, protecting_crss():
                try:
                    result = build(*arguments)
                except CanevasError as error:
                    result = _Failure(_plain(str(error)), time.monotonic() + _RETRY_AFTER)
                if len(self._results) >= _MOST_KEPT:
                    del self._results[next(iter(self._results))]
                self._results[key] = result
        if isinstance(result, _Failure):
            raise CanevasError(result.message)
        return result  # type: ignore[return-value]


def shared_by_threads(function: _Function, may_build_crss: bool) -> _Function:
    """A function that keeps state, made safe for any thread. A change of height builds CRSs as it goes."""
    lock = threading.Lock()

    def call(*arguments: Array) -> Sequence[Array]:
        with lock, protecting_crss() if may_build_crss else nullcontext():
            return function(*arguments)

    return call


def plan_axes(crs: Crs, cell: float = _CELL) -> list[Axis]:
    """The x and y of a CRS, as the axes of an interpolant whose largest cells are about `cell` metres."""
    return [Axis(2.0 ** round(math.log2(cell / metres_per_unit(crs))))] * 2


def metres_per_unit(crs: Crs) -> float:
    """The length of a unit of x or y. For an angle it is only an order of size."""
    frame = crs.frame
    if isinstance(frame, ProjectedFrame):
        return abs(frame.axes.x_unit)
    if isinstance(frame, GeographicFrame):
        return frame.unit * _METRES_PER_DEGREE
    return float(getattr(frame, "unit", 1.0))


def log_listener() -> Listener:
    """A listener whose warnings go to QGIS's log, since an expression has no other place for them."""
    return Listener(
        on_warning=lambda message: QgsMessageLog.logMessage(message, "Canevas", Qgis.MessageLevel.Warning),
        format_message=_plain,
    )


def _plain(message: str) -> str:
    """A message with quotation marks in place of the backticks round the name of an option."""
    return re.sub(r"`(\w+)`", r"“\1”", message)
