"""A copy of the project's fits, kept by the main thread, since no other thread may read a project."""

from __future__ import annotations

import threading
from typing import NamedTuple

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject

from ..applying.project.entry import ENTRY


class ProjectFits(NamedTuple):
    """What the functions need of a project."""

    entry: str  # the text in which it saves its fits
    folder: str  # empty until it is saved


class ProjectFitsWatch(QObject):
    """Follows the current project. Qt undoes its connections when it is deleted."""

    def __init__(self) -> None:
        super().__init__()
        self._main_thread = threading.get_ident()
        self._follow(QgsProject.instance())

    def current(self) -> ProjectFits:
        """The fits that the project has now. Any thread may call it."""
        # qgis_process puts another project in place of the first, after the plugins have loaded.
        if threading.get_ident() == self._main_thread and QgsProject.instance() is not self._project:
            self._follow(QgsProject.instance())
        return self._fits

    def _follow(self, project: QgsProject) -> None:
        self._project = project
        changes = project.transformContextChanged, project.homePathChanged, project.cleared
        for signal in (*changes, project.readProject):
            signal.connect(self._copy)
        self._copy()

    def _copy(self) -> None:
        self._fits = ProjectFits(self._project.readEntry(*ENTRY)[0], self._project.homePath())
