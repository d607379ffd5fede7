"""Where on disk an input or an output is."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import QgsDataSourceUri, QgsProcessingOutputLayerDefinition

from ...core.messages import tr
from ..rasters.gdal_calls import quietly

_SHAPEFILE = (".shp", ".dbf", ".shx", ".prj", ".cpg")


@dataclass(frozen=True)
class Place:
    """A file, or one `table` of it."""

    path: Path
    table: str | None = None

    @classmethod
    def of_destination(cls, value: Any, context: Any) -> Place | None:
        """None for a temporary layer or a database."""
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink.valueAsString(context.expressionContext())[0]
        if not isinstance(value, str) or value in ("", "TEMPORARY_OUTPUT"):
            return None
        if value.startswith("ogr:dbname="):
            uri = QgsDataSourceUri(value[4:])
            return cls(Path(uri.database()), uri.table() or None)
        value = value.removeprefix("ogr:")
        return None if re.match(r"\w{3,}:", value) else cls(Path(value.split("|")[0]))

    def files(self) -> list[Path]:
        if self.path.suffix.lower() in _SHAPEFILE[:2]:
            return [self.path.with_suffix(suffix) for suffix in _SHAPEFILE]
        path = self.path if self.path.suffix else Path(f"{self.path}.gpkg")  # as QGIS completes it
        return [path, *(Path(f"{path}-{end}") for end in ("wal", "shm", "journal"))]

    def losses(self, crs: Any) -> list[str]:
        """What its format will drop, and QGIS will not mention."""
        suffix = self.path.suffix.lower()
        if suffix in (".csv", ".xlsx", ".ods", ".dbf"):
            return [
                tr(
                    "“{name}” is a table, and will hold no geometry. Write a GeoPackage to keep it.",
                    name=self.path.name,
                )
            ]
        if suffix in (".geojson", ".json") and not crs.authid().startswith("EPSG:"):
            return [
                tr(
                    "GeoJSON cannot name this CRS, so “{name}” will be taken for WGS 84. Write a GeoPackage.",
                    name=self.path.name,
                )
            ]
        return []

    def overwrites(self, other: Place) -> bool:
        if self.table and self.table.casefold() != (other.table or self._first_table()).casefold():
            return False
        return _same_file(self.path, other.path) or any(
            _same_file(mine, theirs) for mine in self.files() for theirs in other.files()
        )

    def _first_table(self) -> str:
        dataset = quietly(ogr.Open, str(self.path))
        return dataset.GetLayer(0).GetName() if dataset and dataset.GetLayerCount() else ""


def _same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return first.resolve() == second.resolve()
