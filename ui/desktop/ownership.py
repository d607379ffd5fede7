"""Keeps alive the Python objects that are added to QGIS's own widgets."""

from __future__ import annotations

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject

_OWNER = QObject()
_NEEDED: dict[object, object] = {}


def keep_until_deleted(child: QObject) -> None:
    """Keep a child's Python half until Qt deletes it with its parent.

    If the parent was made in C++, Python would collect the child, whose slots would then do nothing.
    """
    sip.transferto(child, _OWNER)


def keep_for(task: QObject, needed: object) -> None:
    """Keep an object until Qt deletes a task, whose context and feedback it holds.

    The task only borrows those, and would crash QGIS as it ends if its dialog or dock had gone with them.
    """
    key = object()
    _NEEDED[key] = needed

    def release(*_: object) -> None:
        _NEEDED.pop(key, None)

    task.destroyed.connect(release)
