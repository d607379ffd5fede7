"""The workbench's entries in the project file, as text. It loads with QGIS, and so imports little."""

from __future__ import annotations

from qgis.core import QgsProject

_SCOPE = "Canevas"
_SETUP, _OTHER_SETUPS, _SHOWN = "workbench/setup", "workbench/shelved", "workbench/shown"
_DELIVERY_FOLDER = "workbench/delivery"


def is_empty(project: QgsProject) -> bool:
    """Whether the project stores no setup."""
    return not read_current_setup(project) and not read_other_setups(project)


def read_current_setup(project: QgsProject) -> str:
    """The JSON of the current setup, or an empty string."""
    return project.readEntry(_SCOPE, _SETUP)[0]


def write_current_setup(project: QgsProject, text: str) -> None:
    """Store the JSON of the current setup. An empty string clears it."""
    project.writeEntry(_SCOPE, _SETUP, text)
    _remove_if_empty(project)


def read_other_setups(project: QgsProject) -> list[str]:
    """The JSON of the setup of each other pair of layers."""
    return project.readListEntry(_SCOPE, _OTHER_SETUPS)[0]


def write_other_setups(project: QgsProject, texts: list[str]) -> None:
    """Store the JSON of the setups of the other pairs of layers."""
    if texts:
        project.writeEntry(_SCOPE, _OTHER_SETUPS, texts)
    else:
        project.removeEntry(_SCOPE, _OTHER_SETUPS)
    _remove_if_empty(project)


def read_shown(project: QgsProject) -> bool:
    """Whether the dock is to open with the project."""
    return project.readNumEntry(_SCOPE, _SHOWN)[0] == 1


def write_shown(project: QgsProject, shown: bool) -> None:
    """Store whether the dock is open. A project without a setup is left unmodified."""
    if not is_empty(project) and shown != read_shown(project):
        project.writeEntry(_SCOPE, _SHOWN, int(shown))


def read_delivery_folder(project: QgsProject) -> str:
    """The folder of the last delivery, or an empty string."""
    path = project.readEntry(_SCOPE, _DELIVERY_FOLDER)[0]
    return project.readPath(path) if path else ""


def write_delivery_folder(project: QgsProject, folder: str) -> None:
    """Store the folder of a delivery. Like a layer's path, it may be relative to the project."""
    project.writeEntry(_SCOPE, _DELIVERY_FOLDER, project.writePath(folder))


def _remove_if_empty(project: QgsProject) -> None:
    if is_empty(project):
        project.removeEntry(_SCOPE, "workbench")
