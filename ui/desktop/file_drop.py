"""Lets the user drop files on a widget."""

from __future__ import annotations

import re
from pathlib import Path
from typing import cast

from qgis.core import QgsApplication, QgsProcessingParameterFile
from qgis.PyQt.QtCore import QEvent, QObject, Qt, pyqtSignal
from qgis.PyQt.QtGui import QDropEvent
from qgis.PyQt.QtWidgets import QWidget


def list_filter() -> str:
    """The name filter of lists of points, as `importpoints` declares it."""
    algorithm = QgsApplication.processingRegistry().algorithmById("canevas:importpoints")
    return cast(QgsProcessingParameterFile, algorithm.parameterDefinition("INPUT")).fileFilter()


class FileDrop(QObject):
    """Takes the files that are dropped on a widget or on any of its present children.

    With a `name_filter`, written as for a file dialog, it leaves files of other suffixes to QGIS.
    """

    dropped = pyqtSignal(str)  # once for each file, with its path
    _received = pyqtSignal(str)

    def __init__(self, widget: QWidget, name_filter: str = "") -> None:
        super().__init__(widget)
        self._suffixes = tuple(re.findall(r"\*(\.\w+)", name_filter)) or ("",)
        # The file manager waits for the drop to end, so the work starts after it.
        self._received.connect(self.dropped, Qt.ConnectionType.QueuedConnection)  # type: ignore[call-arg]
        widget.setAcceptDrops(True)
        # A text box or a map would otherwise keep the drop for itself.
        for target in (widget, *cast("list[QWidget]", widget.findChildren(QWidget))):
            if target.acceptDrops():
                target.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):  # entering and moving are kinds of it
            return False
        paths = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        files = [path for path in paths if path.lower().endswith(self._suffixes) and Path(path).is_file()]
        if not files:
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file manager would delete the file
        event.accept()
        if event.type() == QEvent.Type.Drop:
            for path in files:
                self._received.emit(path)
        return True
