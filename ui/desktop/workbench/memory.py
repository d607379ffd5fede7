"""What a project remembers of the workbench. Each project is asked as it opens, so this imports little."""

from __future__ import annotations

from qgis.core import QgsProject

_SCOPE, _SETUP, _SHOWN = "Canevas", "workbench/setup", "workbench/shown"


def setup_text(project: QgsProject) -> str:
    return project.readEntry(_SCOPE, _SETUP)[0]


def keep_setup(project: QgsProject, text: str) -> None:
    """An empty text forgets all."""
    if text:
        project.writeEntry(_SCOPE, _SETUP, text)
        keep_shown(project, True)
    else:
        project.removeEntry(_SCOPE, "workbench")


def was_shown(project: QgsProject) -> bool:
    return project.readNumEntry(_SCOPE, _SHOWN)[0] == 1


def keep_shown(project: QgsProject, shown: bool) -> None:
    if setup_text(project) and shown != was_shown(project):
        project.writeEntry(_SCOPE, _SHOWN, int(shown))
