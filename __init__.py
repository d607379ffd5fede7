"""Canevas: geodesy for QGIS. `canevas.core` needs only numpy, so nothing of QGIS is imported here."""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import CanevasPlugin

    return CanevasPlugin(iface)
