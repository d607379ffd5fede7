"""The fields of an output, and the values of an input."""

from __future__ import annotations

from itertools import chain, count
from typing import NamedTuple

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureSource,
    QgsField,
    QgsFieldConstraints,
    QgsFields,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QMetaType, QVariant

from ...core.errors import CanevasError
from ...core.messages import listing, tr

_TYPES = (
    {float: QMetaType.Type.Double, int: QMetaType.Type.Int, str: QMetaType.Type.QString}
    if Qgis.QGIS_VERSION_INT >= 33800
    else {float: QVariant.Double, int: QVariant.Int, str: QVariant.String}
)
_LONGEST_NAME = 10  # in a Shapefile
_NO_ID = -1  # to GDAL


class Column(NamedTuple):
    name: str
    alias: str = ""
    kind: type = float


class Schema:
    """The fields of a `source`, then new `columns`, which give way when a name is taken.

    With `own_key`, a feature of the source gives several: its `fid` is no longer a key, and is renamed.
    """

    def __init__(
        self, columns: list[Column], source: QgsFeatureSource | None = None, own_key: bool = False
    ) -> None:
        self.fields = QgsFields()
        self.aliases: dict[str, str] = {}
        self.renamed: dict[str, str] = {}
        self.source_is_edited = False
        self._source = None if own_key else source
        kept = [] if source is None else list(map(QgsField, source.fields()))
        self._taken = {field.name().casefold() for field in kept} | {"fid", "geom"}
        for field in kept:
            if own_key:
                field.setConstraints(QgsFieldConstraints())
            if own_key and field.name().casefold() == "fid":
                field.setName(self._free(field.name()))
            self.fields.append(field)
        self.names = {column.name: self._append(column) for column in columns}

    def can_be_key(self, name: str) -> bool:
        """Whether the field of that name holds a different whole number for each feature."""
        if self._source is None or self._source.fields().lookupField(name) < 0:
            return False
        index = self._source.fields().lookupField(name)
        field = self._source.fields().at(index)
        if not _holds_whole_numbers(field):
            return False
        if _is_provider_key(field) and not self.source_is_edited:
            return True
        values = self._source.uniqueValues(index)
        usable = all(isinstance(value, (int, float)) and value != _NO_ID for value in values)
        return usable and len(values) == self._source.featureCount()

    def unused_name(self, wanted: str) -> str:
        names = {name.casefold() for name in self.fields.names()}
        candidates = chain([wanted], (f"{wanted}_{number}" for number in count(2)))
        return next(name for name in candidates if name.casefold() not in names)

    def with_aliases(self) -> QgsFields:
        """For GeoPackage alone: for other formats QGIS warns of every alias."""
        fields = QgsFields()
        for field in map(QgsField, self.fields):
            field.setAlias(self.aliases.get(field.name(), field.alias()))
            fields.append(field)
        return fields

    def _append(self, column: Column) -> str:
        field = QgsField(self._free(column.name), _TYPES[column.kind])  # type: ignore[arg-type]
        if column.alias:
            self.aliases[field.name()] = column.alias
        self.fields.append(field)
        return str(field.name())

    def _free(self, wanted: str) -> str:
        name = wanted
        longest = max(_LONGEST_NAME, len(wanted))
        suffixes = (f"_{number}" for number in count(2))
        while name.casefold() in self._taken:
            suffix = next(suffixes)
            name = wanted[: longest - len(suffix)] + suffix
            self.renamed[wanted] = name
        self._taken.add(name.casefold())
        return name


class Layout(NamedTuple):
    """All that it takes to create a layer."""

    schema: Schema
    geometry: QgsWkbTypes.Type
    crs: QgsCoordinateReferenceSystem


def _holds_whole_numbers(field: QgsField) -> bool:
    # A key that went through a Shapefile comes back as a real number of 20 digits, which GDAL accepts.
    is_exported_key = field.type() == _TYPES[float] and (field.length(), field.precision()) == (20, 0)
    return is_exported_key or (field.isNumeric() and field.type() != _TYPES[float])


def _is_provider_key(field: QgsField) -> bool:
    constraints = field.constraints()
    kinds = QgsFieldConstraints.Constraint
    provider = QgsFieldConstraints.ConstraintOrigin.ConstraintOriginProvider
    return all(
        constraints.constraintOrigin(kind) == provider
        for kind in (kinds.ConstraintUnique, kinds.ConstraintNotNull)
    )


def is_null(value: object) -> bool:
    return value is None or (isinstance(value, QVariant) and value.isNull())


def field_index(source: QgsFeatureSource, name: str) -> int:
    index = source.fields().lookupField(name)
    if index < 0:
        raise CanevasError(
            tr(
                "The layer “{layer}” has no field “{name}”. Choose one of: {fields}.",
                layer=source.sourceName(),
                name=name,
                fields=listing(source.fields().names()),
            )
        )
    return int(index)


def empty_layer(source: QgsFeatureSource) -> CanevasError:
    return CanevasError(
        tr(
            "The layer “{layer}” is empty. Choose another, or check its filter and its selection.",
            layer=source.sourceName(),
        )
    )


def geocentric_without_z(layer: str) -> CanevasError:
    return CanevasError(tr("The layer “{layer}” is geocentric but has no Z. Check its CRS.", layer=layer))
