"""The signals by which the algorithms tell the desktop of their results. They may come from any thread."""

from __future__ import annotations

from qgis.PyQt.QtCore import QObject, pyqtSignal


class _Announcements(QObject):
    map_loaded = pyqtSignal(str, str, str)  # the id of one of its layers, its name, and its WKT if it has one
    crs_designed = pyqtSignal(str)  # its WKT


announcements = _Announcements()
