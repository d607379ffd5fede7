"""Reads compound CRSs despite QGIS 3.22, which drops the vertical part of any that it recognises.

Of a registered one it keeps the code, from which `projjson.wkt_of` restores the rest. Any other is kept whole
by giving it names that PROJ does not know.
"""

from __future__ import annotations

import re
from functools import cache

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ...bindings.gdal_calls import call_quietly
from .. import projjson
from ..projjson import Json


def crs_from_wkt(wkt: str) -> QgsCoordinateReferenceSystem:
    """The QGIS CRS that a WKT defines, built so that its vertical part is not lost."""
    crs = QgsCoordinateReferenceSystem.fromWkt(wkt) if wkt else QgsCoordinateReferenceSystem()
    if not crs.isValid() or not _is_compound(wkt) or _is_compound(projjson.wkt_of(crs)):
        return crs
    definition = projjson.from_wkt(wkt)
    for match in projjson.registered_matches(definition):
        if "id" in match:
            registered = QgsCoordinateReferenceSystem("{authority}:{code}".format(**match["id"]))
            if registered.isValid():
                return registered
    horizontal, *others = definition["components"]
    renamed = {
        **_made_unrecognisable(definition),
        "components": [horizontal, *map(_made_unrecognisable, others)],
    }
    return QgsCoordinateReferenceSystem.fromWkt(projjson.to_wkt(renamed))


def crs_from_codes(text: str) -> QgsCoordinateReferenceSystem:
    """The compound CRS for two codes such as EPSG:32632+5773, which QGIS 3.22 does not read.

    Any other text gives an invalid CRS.
    """
    if not re.fullmatch(r"EPSG:\d+\+(EPSG:)?\d+", text, re.IGNORECASE):
        return QgsCoordinateReferenceSystem()
    return crs_from_wkt(projjson.to_wkt(projjson.from_wkt(text)))


def restore_vertical_part(crs: QgsCoordinateReferenceSystem, file_wkt: str) -> QgsCoordinateReferenceSystem:
    """A layer's `crs` with the vertical part that QGIS dropped from its file's CRS, given as WKT2.

    If the user has assigned another CRS to the layer, that one is returned.
    """
    if _is_compound(file_wkt) and QgsCoordinateReferenceSystem.fromWkt(file_wkt).toWkt() == crs.toWkt():
        return crs_from_wkt(file_wkt)
    return crs


def wkt2_of(text: str) -> str:
    """Any dialect of WKT, with or without QGIS's `WKT:` prefix, converted to WKT2. Empty for other text."""
    reference = osr.SpatialReference()
    if call_quietly(reference.ImportFromWkt, re.sub(r"(?i)^\s*(wkt:)?", "", text)) != 0:
        return ""
    return str(reference.ExportToWkt(["FORMAT=WKT2_2019"]))


@cache
def drops_vertical_parts() -> bool:
    """Whether this version of QGIS drops the vertical part of a compound CRS."""
    return has_dropped_vertical_part(QgsCoordinateReferenceSystem("EPSG:9707"))


def has_dropped_vertical_part(crs: QgsCoordinateReferenceSystem) -> bool:
    """Whether `crs` is compound by its code, while QGIS holds only its horizontal part."""
    held = crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019)
    return _is_compound(projjson.wkt_of(crs)) and not _is_compound(held)


def _is_compound(wkt: str) -> bool:
    return wkt.startswith("COMPOUNDCRS")


def _made_unrecognisable(definition: Json) -> Json:
    """The definition without its ids and under another name, so that PROJ does not identify it."""
    kept = projjson.without_ids(definition)
    return {**kept, "name": f"{definition['name']} (compound)"} if "name" in kept else kept
