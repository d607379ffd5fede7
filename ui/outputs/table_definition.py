"""The fields and the options with which QGIS is to create a table in a file."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsFields, QgsVectorFileWriter

from ..layers.fields import Schema

# What these drivers call the key and the geometry, unless they are told otherwise.
OWN_COLUMNS = {"GPKG": ("fid", "geom"), "SQLite": ("ogc_fid", "GEOMETRY")}


class TableDefinition(NamedTuple):
    fields: QgsFields
    options: dict[str, str]
    key_index: int = 0  # in the schema, of the field that has been moved to the front

    @classmethod
    def of(cls, schema: Schema, driver: str, columns: tuple[str, str] | None = None) -> TableDefinition:
        """The key and the geometry are named `columns`, or as the driver names them.

        They give way to fields of those names, unless the field can be a GeoPackage's key. In SQLite it
        never can: QGIS renames ogc_fid to ogc_fid0, since GDAL would not read a field of that name.
        """
        options = dict(entry.split("=", 1) for entry in QgsVectorFileWriter.defaultLayerOptions(driver))
        if driver not in OWN_COLUMNS:
            return cls(schema.fields, options)
        key, geometry = columns or OWN_COLUMNS[driver]
        is_key = driver == "GPKG" and schema.can_be_key(key)
        options["FID"] = key if is_key else schema.unused_name(key)
        options["GEOMETRY_NAME"] = schema.unused_name(geometry)
        # A GeoPackage shows its key first wherever it stood. If it stood elsewhere, QGIS 3.44.7 gives it
        # the values of the first field (QGIS's bug 63320).
        key_index = schema.fields.lookupField(key) if is_key else 0
        named = schema.with_aliases() if driver == "GPKG" else schema.fields
        fields = QgsFields()
        for index in sorted(range(named.count()), key=lambda index: index != key_index):
            fields.append(named.at(index))
        return cls(fields, options, key_index)
