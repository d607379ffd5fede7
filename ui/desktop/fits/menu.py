"""The project's fits as the entries of a menu."""

from __future__ import annotations

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QAction, QMenu

from ....core.errors import CanevasError
from ...applying.project.transformations import ProjectTransformations
from ...resources import icon


def add_fit_actions(menu: QMenu) -> list[QAction]:
    """Add an action for each fit, with its name as data. If the fits cannot be read, the menu says why."""
    try:
        fits = ProjectTransformations.of(QgsProject.instance()).fits
    except CanevasError as error:
        menu.addAction(str(error)).setEnabled(False)
        return []
    actions = [menu.addAction(icon("transformations"), fit.name.replace("&", "&&")) for fit in fits]
    for action, fit in zip(actions, fits):
        action.setData(fit.name)
    return actions
