"""The keys that undo and redo a tick or a pair."""

from __future__ import annotations

from qgis.PyQt.QtCore import QEvent, QObject
from qgis.PyQt.QtGui import QKeyEvent, QKeySequence

from ..state.model import WorkbenchModel


class UndoKeys(QObject):
    """An event filter that gives Undo and Redo to the workbench, while the focus is in the watched widget.

    A `QShortcut` would be ambiguous with QGIS's own Undo whenever a layer has edits, and neither would act.
    """

    def __init__(self, workbench: WorkbenchModel) -> None:
        super().__init__(workbench)
        self._workbench = workbench

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() == QEvent.Type.KeyRelease:
            return False
        keys, workbench = QKeySequence.StandardKey, self._workbench
        for key, action in ((keys.Undo, workbench.undo), (keys.Redo, workbench.redo)):
            if event.matches(key):
                event.accept()  # as a ShortcutOverride, it then comes again as a KeyPress
                if event.type() == QEvent.Type.KeyPress:
                    action()
                return True
        return False
