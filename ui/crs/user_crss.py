"""Saves a CRS among the user-defined CRSs of the QGIS profile."""

from __future__ import annotations

from itertools import count
from typing import Protocol

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem

from ...core.messages import tr
from .crs import Crs


class _Listener(Protocol):
    """A run's log, or the message bar."""

    def inform(self, message: str, /) -> None: ...

    def warn(self, message: str, /) -> None: ...


def save_crs(crs: Crs, listener: _Listener) -> QgsCoordinateReferenceSystem:
    """Saves `crs` as a user CRS under its own name, with a number added if that name is taken.

    Returns it with its user id, or as it was if QGIS could not save it. Call it in the main thread.
    """
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    base_name = crs.given_name or crs.definition["name"]
    saved = registry.userCrsList()
    for number in count(1):
        name = base_name if number == 1 else f"{base_name} ({number})"
        namesakes = [entry.crs for entry in saved if entry.name == name]
        if crs.qgis_crs in namesakes:
            listener.inform(tr("The user CRS “{name}” is saved already.", name=name))
            return QgsCoordinateReferenceSystem.fromSrsId(
                next(entry.id for entry in saved if entry.name == name and entry.crs == crs.qgis_crs)
            )
        if not namesakes:
            break
    user_id = registry.addUserCrs(crs.qgis_crs, name, QgsCoordinateReferenceSystem.Format.FormatWkt)
    if user_id < 0:
        listener.warn(tr("QGIS could not save the CRS. Copy its WKT2 into Settings > Custom Projections."))
        return crs.qgis_crs
    if name == base_name:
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
    return QgsCoordinateReferenceSystem.fromSrsId(user_id)
