"""Keeps alive the Python objects that are added to QGIS's own widgets."""

from __future__ import annotations

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject

_OWNER = QObject()


def keep_until_deleted(child: QObject) -> None:
    """Keep a child's Python half until Qt deletes it with its parent.

    If the parent was made in C++, Python would collect the child, whose slots would then do nothing.
    """
    sip.transferto(child, _OWNER)
