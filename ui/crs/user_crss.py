"""Saves a CRS among the user-defined CRSs of the QGIS profile."""

from __future__ import annotations

from itertools import count

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem

from ...core.messages import tr
from ..listener import Listener
from .crs import Crs


def save_crs(crs: Crs, listener: Listener) -> None:
    """Saves `crs` as a user CRS under its own name, with a number added if that name is taken.

    Call it in the main thread.
    """
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    base_name = crs.given_name or crs.definition["name"]
    saved = registry.userCrsList()
    for number in count(1):
        name = base_name if number == 1 else f"{base_name} ({number})"
        namesakes = [entry.crs for entry in saved if entry.name == name]
        if crs.qgis_crs in namesakes:
            return listener.inform(tr("The user CRS “{name}” is saved already.", name=name))
        if not namesakes:
            break
    if registry.addUserCrs(crs.qgis_crs, name, QgsCoordinateReferenceSystem.Format.FormatWkt) < 0:
        listener.warn(tr("QGIS could not save the CRS. Copy its WKT2 into Settings > Custom Projections."))
    elif name == base_name:
        listener.inform(tr("Saved as the user CRS “{name}”.", name=name))
    else:
        listener.warn(
            tr(
                "Another user CRS is called “{own}”, so this one is saved as “{name}”. Layers keep the "
                "earlier one until you assign them this one.",
                own=base_name,
                name=name,
            )
        )
