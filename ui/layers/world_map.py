"""The world map that comes with QGIS."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsVectorLayer


def world_map_path() -> Path:
    """The GeoPackage of the map. A minimal installation of QGIS may lack it."""
    return Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"


def world_layer(name: str) -> QgsVectorLayer:
    """Its layer "countries" or "states_provinces", in WGS 84 and without QGIS's style. It may be invalid."""
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    return QgsVectorLayer(f"{world_map_path()}|layername={name}", "", "ogr", options)
