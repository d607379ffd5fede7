"""What a project remembers of the workbench. Each project is asked as it opens, so this imports little."""

from __future__ import annotations

from qgis.core import QgsProject

_SCOPE = "Canevas"
_SETUP, _SHELVED, _SHOWN = "workbench/setup", "workbench/shelved", "workbench/shown"


def is_blank(project: QgsProject) -> bool:
    return not setup_text(project) and not shelved_texts(project)


def setup_text(project: QgsProject) -> str:
    return project.readEntry(_SCOPE, _SETUP)[0]


def keep_setup(project: QgsProject, text: str) -> None:
    project.writeEntry(_SCOPE, _SETUP, text)
    _tidy(project)


def shelved_texts(project: QgsProject) -> list[str]:
    return project.readListEntry(_SCOPE, _SHELVED)[0]


def keep_shelved(project: QgsProject, texts: list[str]) -> None:
    if texts:
        project.writeEntry(_SCOPE, _SHELVED, texts)
    else:
        project.removeEntry(_SCOPE, _SHELVED)
    _tidy(project)


def was_shown(project: QgsProject) -> bool:
    return project.readNumEntry(_SCOPE, _SHOWN)[0] == 1


def keep_shown(project: QgsProject, shown: bool) -> None:
    if not is_blank(project) and shown != was_shown(project):
        project.writeEntry(_SCOPE, _SHOWN, int(shown))


def _tidy(project: QgsProject) -> None:
    if is_blank(project):
        project.removeEntry(_SCOPE, "workbench")
