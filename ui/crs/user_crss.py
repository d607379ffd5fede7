"""The user's own CRSs, which QGIS keeps in the profile."""

from __future__ import annotations

from itertools import count

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem

from ...core.messages import tr
from ..listener import Listener
from .crs import Crs


def save_crs(system: Crs, listener: Listener) -> None:
    """Under its own name, numbered if another CRS has it. Call it in the main thread."""
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    own = system.given_name or system.definition["name"]
    saved = registry.userCrsList()
    for number in count(1):
        name = own if number == 1 else f"{own} ({number})"
        namesakes = [entry.crs for entry in saved if entry.name == name]
        if system.crs in namesakes:
            return listener.inform(tr("The user CRS “{name}” is saved already.", name=name))
        if not namesakes:
            break
    if registry.addUserCrs(system.crs, name, QgsCoordinateReferenceSystem.Format.FormatWkt) < 0:
        listener.warn(tr("QGIS could not save the CRS. Copy its WKT2 into Settings > Custom Projections."))
    elif name == own:
        listener.inform(tr("Saved as the user CRS “{name}”.", name=name))
    else:
        listener.warn(
            tr(
                "Another user CRS is called “{own}”, so this one is saved as “{name}”. Layers keep the "
                "earlier one until you assign them this one.",
                own=own,
                name=name,
            )
        )
