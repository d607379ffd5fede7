"""Messages in QGIS's message bar."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Callable

from qgis.core import Qgis
from qgis.gui import QgsMessageBar, QgsMessageBarItem
from qgis.PyQt.QtCore import QObject, QSizeF, pyqtBoundSignal
from qgis.PyQt.QtWidgets import QPushButton, QTextBrowser

from ...core.errors import CanevasError
from .ownership import keep_until_deleted

_BRIEFLY, _UNTIL_CLOSED = 6, 0  # seconds
_READING_SPEED = 12  # characters a second
_MOST_LINES = 8  # a longer message scrolls


class Notices:
    """Shows plain text in a message bar, which would otherwise read a user's text as HTML."""

    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar = bar

    def confirm(self, message: str) -> None:
        """Show a success for long enough to read it."""
        self._push(message, Qgis.MessageLevel.Success, _reading_time(message))

    def inform(self, message: str) -> None:
        """Show a note for long enough to read it."""
        self._push(message, Qgis.MessageLevel.Info, _reading_time(message))

    def warn(self, message: str) -> None:
        """Show a warning until the user closes it."""
        self._push(message, Qgis.MessageLevel.Warning, _UNTIL_CLOSED)

    def warn_while(self, message: str, holds: Callable[[], bool], changes: Iterable[pyqtBoundSignal]) -> None:
        """Show a warning until the user closes it, or it no longer `holds` after one of these signals."""
        self.warn(message)
        for item in self._bar.items():
            if item.text() == escape(message, quote=False):
                keep_until_deleted(_Withdrawal(item, holds, changes))

    def offer(
        self, message: str, label: str, accept: Callable[[], None], ends: Iterable[pyqtBoundSignal]
    ) -> QgsMessageBarItem:
        """Show a note with a button, until the user closes it or one of these signals is emitted."""
        button = QPushButton(label)
        button.clicked.connect(lambda _: accept())
        keep_until_deleted(button)
        item = QgsMessageBarItem(
            "Canevas", escape(message, quote=False), button, Qgis.MessageLevel.Info, _UNTIL_CLOSED
        )
        self._bar.pushItem(item)
        keep_until_deleted(_Withdrawal(item, lambda: False, ends))
        _show_whole(item)
        return item

    def is_warning(self) -> bool:
        """Whether the message on show is one of Canevas's warnings."""
        item = self._bar.currentItem()
        return item is not None and item.title() == "Canevas" and item.level() == Qgis.MessageLevel.Warning

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        """A context in which a `CanevasError` is shown in the bar, and goes no further."""
        try:
            yield
        except CanevasError as error:
            self._push(str(error), Qgis.MessageLevel.Critical, _UNTIL_CLOSED)

    def _push(self, message: str, level: Qgis.MessageLevel, seconds: int) -> None:
        self._bar.pushMessage("Canevas", escape(message, quote=False), level, seconds)
        _show_whole(self._bar.currentItem())


class _Withdrawal(QObject):
    """Takes a message out of its bar once it no longer holds. It is deleted with the message."""

    def __init__(
        self,
        item: QgsMessageBarItem,
        holds: Callable[[], bool],
        changes: Iterable[pyqtBoundSignal],
    ) -> None:
        super().__init__(item)
        self._item, self._holds = item, holds
        for signal in changes:
            signal.connect(self._check)

    def _check(self) -> None:
        if not self._holds():
            self._item.dismiss()


class _FullHeight(QObject):
    """Keeps a message as high as its text, at any width. QGIS would give it a line and a half."""

    def __init__(self, text: QTextBrowser) -> None:
        super().__init__(text)
        self._text = text
        text.document().documentLayout().documentSizeChanged.connect(self._resize)
        self._resize(text.document().size())

    def _resize(self, size: QSizeF) -> None:
        height = min(math.ceil(size.height()), _MOST_LINES * self._text.fontMetrics().lineSpacing())
        self._text.setFixedHeight(height + 2 * self._text.frameWidth())


def _show_whole(item: QgsMessageBarItem | None) -> None:
    text = item.findChild(QTextBrowser) if item else None
    if isinstance(text, QTextBrowser) and text.findChild(_FullHeight) is None:
        keep_until_deleted(_FullHeight(text))


def _reading_time(message: str) -> int:
    return max(_BRIEFLY, len(message) // _READING_SPEED)
