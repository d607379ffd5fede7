"""Compound CRSs in QGIS 3.22, which drops the vertical part of any that it recognises.

Of a registered one it keeps the code, from which `wkt_of` restores the rest. Any other is kept whole under
names that PROJ does not know.
"""

from __future__ import annotations

import re
from functools import cache

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ..bindings.gdal_calls import quietly
from . import projjson
from .projjson import Json


def crs_from_wkt(wkt: str) -> QgsCoordinateReferenceSystem:
    crs = QgsCoordinateReferenceSystem.fromWkt(wkt) if wkt else QgsCoordinateReferenceSystem()
    if not crs.isValid() or not _is_compound(wkt) or _is_compound(projjson.wkt_of(crs)):
        return crs
    definition = projjson.from_wkt(wkt)
    for match in projjson.registered_matches(definition):
        if "id" in match:
            registered = QgsCoordinateReferenceSystem("{authority}:{code}".format(**match["id"]))
            if registered.isValid():
                return registered
    plan, *others = definition["components"]
    renamed = {**_renamed(definition), "components": [plan, *map(_renamed, others)]}
    return QgsCoordinateReferenceSystem.fromWkt(projjson.to_wkt(renamed))


def crs_from_codes(text: str) -> QgsCoordinateReferenceSystem:
    """Such as EPSG:32632+5773, which QGIS 3.22 does not read. Any other text gives an invalid CRS."""
    if not re.fullmatch(r"EPSG:\d+\+(EPSG:)?\d+", text, re.IGNORECASE):
        return QgsCoordinateReferenceSystem()
    return crs_from_wkt(projjson.to_wkt(projjson.from_wkt(text)))


def with_hidden_part(crs: QgsCoordinateReferenceSystem, in_file: str) -> QgsCoordinateReferenceSystem:
    """The CRS of a file, given as WKT2, if the layer's `crs` is merely what this QGIS made of it."""
    if _is_compound(in_file) and QgsCoordinateReferenceSystem.fromWkt(in_file).toWkt() == crs.toWkt():
        return crs_from_wkt(in_file)
    return crs


def wkt2_of(text: str) -> str:
    """Any dialect of WKT as WKT2, with or without QGIS's prefix. Empty for other text."""
    reference = osr.SpatialReference()
    if quietly(reference.ImportFromWkt, re.sub(r"(?i)^\s*(wkt:)?", "", text)) != 0:
        return ""
    return str(reference.ExportToWkt(["FORMAT=WKT2_2019"]))


@cache
def drops_vertical_parts() -> bool:
    """Whether this version of QGIS does so."""
    return is_cut(QgsCoordinateReferenceSystem("EPSG:9707"))


def is_cut(crs: QgsCoordinateReferenceSystem) -> bool:
    """Whether QGIS holds only the plan of it."""
    held = crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019)
    return _is_compound(projjson.wkt_of(crs)) and not _is_compound(held)


def _is_compound(wkt: str) -> bool:
    return wkt.startswith("COMPOUNDCRS")


def _renamed(definition: Json) -> Json:
    kept = projjson.without_ids(definition)
    return {**kept, "name": f"{definition['name']} (compound)"} if "name" in kept else kept
