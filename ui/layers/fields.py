"""The fields of an output, and the values of an input."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

from qgis.core import Qgis, QgsFeatureRequest, QgsField, QgsFields, QgsProcessingFeatureSource
from qgis.PyQt.QtCore import QMetaType, QVariant

from ...core.errors import CanevasError
from ...core.messages import listing, tr

_TYPES = (
    {float: QMetaType.Type.Double, int: QMetaType.Type.Int, str: QMetaType.Type.QString}
    if Qgis.QGIS_VERSION_INT >= 33800
    else {float: QVariant.Double, int: QVariant.Int, str: QVariant.String}
)
_LONGEST_NAME = 10  # in a Shapefile


class Column(NamedTuple):
    name: str
    alias: str = ""
    kind: type = float


class Schema:
    """The `kept` fields of an input, then new `columns`, which give way when a name is taken.

    With `own_key`, an input's `fid` is no longer a key, and is renamed so that GeoPackage accepts it.
    """

    def __init__(self, columns: list[Column], kept: Any = (), own_key: bool = False) -> None:
        self.fields = QgsFields()
        self.aliases: dict[str, str] = {}
        self.renamed: dict[str, str] = {}
        self._taken = {field.name().casefold() for field in kept} | {"fid", "geom"}
        for field in map(QgsField, kept):
            if own_key and field.name().casefold() == "fid":
                field.setName(self._free(field.name()))
            self.fields.append(field)
        self.names = {column.name: self._append(column) for column in columns}

    def with_aliases(self) -> Any:
        """For GeoPackage alone: for other formats QGIS warns of every alias."""
        fields = QgsFields()
        for field in map(QgsField, self.fields):
            field.setAlias(self.aliases.get(field.name(), field.alias()))
            fields.append(field)
        return fields

    def _append(self, column: Column) -> str:
        field = QgsField(self._free(column.name), _TYPES[column.kind])
        if column.alias:
            self.aliases[field.name()] = column.alias
        self.fields.append(field)
        return str(field.name())

    def _free(self, wanted: str) -> str:
        name, suffixes = wanted, (f"_{number}" for number in count(2))
        while name.casefold() in self._taken:
            suffix = next(suffixes)
            name = self.renamed[wanted] = wanted[: max(_LONGEST_NAME, len(wanted)) - len(suffix)] + suffix
        self._taken.add(name.casefold())
        return name


def is_null(value: Any) -> bool:
    return value is None or (isinstance(value, QVariant) and value.isNull())


def field_index(source: Any, name: str) -> int:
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


def features(source: Any) -> Iterator[Any]:
    """All of them: an invalid geometry has coordinates like any other."""
    return source.getFeatures(
        QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    )


def empty_layer(source: Any) -> CanevasError:
    return CanevasError(
        tr(
            "The layer “{layer}” is empty. Choose another, or check its filter and its selection.",
            layer=source.sourceName(),
        )
    )


def geocentric_without_z(layer: str) -> CanevasError:
    return CanevasError(tr("The layer “{layer}” is geocentric but has no Z. Check its CRS.", layer=layer))
