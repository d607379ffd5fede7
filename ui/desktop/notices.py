"""Messages in QGIS's message bar."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

from qgis.core import Qgis
from qgis.gui import QgsMessageBar

from ...core.errors import CanevasError

_BRIEFLY, _UNTIL_CLOSED = 6, 0  # seconds


class Notices:
    """Shows plain text in a message bar, which would otherwise read a user's text as HTML."""

    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar = bar

    def confirm(self, message: str) -> None:
        """Show a success for a few seconds."""
        self._push(message, Qgis.MessageLevel.Success, _BRIEFLY)

    def warn(self, message: str) -> None:
        """Show a warning until the user closes it."""
        self._push(message, Qgis.MessageLevel.Warning, _UNTIL_CLOSED)

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        """A context in which a `CanevasError` is shown in the bar, and goes no further."""
        try:
            yield
        except CanevasError as error:
            self._push(str(error), Qgis.MessageLevel.Critical, _UNTIL_CLOSED)

    def _push(self, message: str, level: Qgis.MessageLevel, seconds: int) -> None:
        self._bar.pushMessage("Canevas", escape(message, quote=False), level, seconds)
