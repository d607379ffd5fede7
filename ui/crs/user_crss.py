"""The user's own CRSs, which QGIS keeps in the profile."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem

from ...core.messages import tr
from ..listener import Listener
from .system import System


def save_crs(system: System, listener: Listener) -> None:
    """Under its own name. Call it in the main thread."""
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    name = system.definition["name"]
    if any(saved.name == name and saved.crs == system.crs for saved in registry.userCrsList()):
        listener.inform(tr("The user CRS “{name}” is saved already.", name=name))
    elif registry.addUserCrs(system.crs, name, QgsCoordinateReferenceSystem.Format.FormatWkt) < 0:
        listener.warn(tr("QGIS could not save the CRS. Copy its WKT2 into Settings > Custom Projections."))
    else:
        listener.inform(tr("Saved as the user CRS “{name}”.", name=name))
