"""The fields of an output layer, and access to those of an input."""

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
from .feature_stream import FeatureStream
from .snapshot import Snapshot

# QGIS 3.38 changed the types of fields from QVariant to QMetaType.
_TYPES = (
    {float: QMetaType.Type.Double, int: QMetaType.Type.Int, str: QMetaType.Type.QString}
    if Qgis.QGIS_VERSION_INT >= 33800
    else {float: QVariant.Double, int: QVariant.Int, str: QVariant.String}
)
_LONGEST_NAME = 10  # characters, in a Shapefile
_NO_ID = -1  # GDAL's OGRNullFID, which cannot be a feature's id


class Column(NamedTuple):
    """A field to add to an output. Its `kind` is float, int or str."""

    name: str
    alias: str = ""
    kind: type = float


class Schema:
    """The fields of an output: those of the `source`, followed by the new `columns`.

    A column whose name is taken gets a numbered one. `names` maps each column's name to that of its field,
    and `renamed` holds those that differ. `own_key` is for outputs with several features for each one of the
    source: the source's `fid` is then no longer unique, and is renamed.
    """

    def __init__(
        self, columns: list[Column], source: QgsFeatureSource | None = None, own_key: bool = False
    ) -> None:
        self.fields = QgsFields()
        self.aliases: dict[str, str] = {}
        self.renamed: dict[str, str] = {}
        self.source_is_edited = False
        self._source = None if own_key else source
        source_fields = [] if source is None else list(map(QgsField, source.fields()))
        self._used_names = {field.name().casefold() for field in source_fields} | {"fid", "geom"}
        for field in source_fields:
            if own_key:
                field.setConstraints(QgsFieldConstraints())
            if own_key and field.name().casefold() == "fid":
                field.setName(self._reserve_name(field.name()))
            self.fields.append(field)
        self.names = {column.name: self._append(column) for column in columns}

    def can_be_key(self, name: str) -> bool:
        """True if the source's field of that name has a different integer in each feature, as a key must."""
        if self._source is None or (index := self._source.fields().lookupField(name)) < 0:
            return False
        field = self._source.fields().at(index)
        if not _holds_whole_numbers(field):
            return False
        if _is_provider_key(field) and not self.source_is_edited:
            return True
        values = self._source.uniqueValues(index)
        usable = all(isinstance(value, (int, float)) and value != _NO_ID for value in values)
        return usable and len(values) == self._source.featureCount()

    def unused_name(self, wanted: str) -> str:
        """`wanted` if no field has that name, or else the first free one of wanted_2, wanted_3 and so on."""
        names = {name.casefold() for name in self.fields.names()}
        candidates = chain([wanted], (f"{wanted}_{number}" for number in count(2)))
        return next(name for name in candidates if name.casefold() not in names)

    def with_aliases(self) -> QgsFields:
        """The fields with their aliases set. Use it only for GeoPackage: QGIS warns for other formats."""
        fields = QgsFields()
        for field in map(QgsField, self.fields):
            field.setAlias(self.aliases.get(field.name(), field.alias()))
            fields.append(field)
        return fields

    def _append(self, column: Column) -> str:
        field = QgsField(self._reserve_name(column.name), _TYPES[column.kind])  # type: ignore[arg-type]
        if column.alias:
            self.aliases[field.name()] = column.alias
        self.fields.append(field)
        return str(field.name())

    def _reserve_name(self, wanted: str) -> str:
        """Returns `wanted` or a numbered name if it is taken, short enough for a Shapefile if `wanted` is."""
        name = wanted
        longest = max(_LONGEST_NAME, len(wanted))
        suffixes = (f"_{number}" for number in count(2))
        while name.casefold() in self._used_names:
            suffix = next(suffixes)
            name = wanted[: longest - len(suffix)] + suffix
            self.renamed[wanted] = name
        self._used_names.add(name.casefold())
        return name


class LayerDefinition(NamedTuple):
    """The definition of a vector layer: its fields, geometry type and CRS."""

    schema: Schema
    geometry: QgsWkbTypes.Type
    crs: QgsCoordinateReferenceSystem


def _holds_whole_numbers(field: QgsField) -> bool:
    # A key that went through a Shapefile comes back as a real number of 20 digits, which GDAL accepts.
    is_exported_key = field.type() == _TYPES[float] and (field.length(), field.precision()) == (20, 0)
    return is_exported_key or (field.isNumeric() and field.type() != _TYPES[float])


def _is_provider_key(field: QgsField) -> bool:
    """True if the data provider itself guarantees that the field is unique and not null."""
    constraints = field.constraints()
    kinds = QgsFieldConstraints.Constraint
    provider = QgsFieldConstraints.ConstraintOrigin.ConstraintOriginProvider
    return all(
        constraints.constraintOrigin(kind) == provider
        for kind in (kinds.ConstraintUnique, kinds.ConstraintNotNull)
    )


def is_null(value: object) -> bool:
    """True for a NULL attribute, which is None or a null QVariant depending on the Qt version."""
    return value is None or (isinstance(value, QVariant) and value.isNull())


def field_index(source: QgsFeatureSource | FeatureStream, name: str) -> int:
    """The index of a field. If there is none of that name, raises CanevasError with the list of fields."""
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


def empty_layer_error(source: QgsFeatureSource | FeatureStream) -> CanevasError:
    """The error for an input layer without features."""
    if isinstance(source, Snapshot) and source.is_empty_in_memory:
        return CanevasError(
            tr(
                "The layer “{layer}” is empty. It is a temporary layer, whose features QGIS does not save "
                "with the project. Import or compute it again.",
                layer=source.sourceName(),
            )
        )
    return CanevasError(
        tr(
            "The layer “{layer}” is empty. Choose another, or check its filter and its selection.",
            layer=source.sourceName(),
        )
    )


def missing_z_error(layer: str) -> CanevasError:
    """The error for a layer that has a geocentric CRS and no Z values."""
    return CanevasError(tr("The layer “{layer}” is geocentric but has no Z. Check its CRS.", layer=layer))
