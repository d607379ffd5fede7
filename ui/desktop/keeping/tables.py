"""Copies a vector layer to a table of a GeoPackage, with its feature ids and all the digits of its values."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from itertools import islice

from qgis.core import (
    QgsFeatureSink,
    QgsFeatureSource,
    QgsField,
    QgsFields,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ....core.progress import Progress
from ...layers.fields import Column, LayerDefinition, Schema
from ...layers.sink import BATCH_SIZE
from ...outputs.draft import CommitError
from ...outputs.vector.layer_draft import DEFAULT_COLUMNS, LayerDraft
from ..file_names import safe_name

KEY = DEFAULT_COLUMNS["GPKG"][0]


class _KeptSchema(Schema):
    """The fields of a layer, and one for its feature ids unless it has a field of that name."""

    def __init__(self, source: QgsFeatureSource) -> None:
        super().__init__([], source)
        fields, self.fields = self.fields, QgsFields()
        for field in map(QgsField, fields):
            if field.isNumeric() and field.precision() > 0:  # to which QGIS would round the values
                field.setLength(0)
                field.setPrecision(0)
            self.fields.append(field)
        self.adds_key = self.fields.lookupField(KEY) < 0
        if self.adds_key:
            key = Schema([Column("key", kind=int)]).fields.at(0)
            key.setName(KEY)
            self.fields.append(key)

    def can_be_key(self, name: str) -> bool:
        return self.adds_key or super().can_be_key(name)


def copy_features(layer: QgsVectorLayer, draft: LayerDraft, project: QgsProject, progress: Progress) -> None:
    """Write the features of the layer's provider. Joined and virtual fields stay with the layer."""
    provider = layer.dataProvider()
    schema = _KeptSchema(provider)
    layout = LayerDefinition(schema, provider.wkbType(), layer.crs())
    sink = draft.open(layout, partial(_open_table, layout, project), holds_missing_z=True)
    features = provider.getFeatures()
    while batch := list(islice(features, BATCH_SIZE)):
        progress(sink.count / max(provider.featureCount(), 1))
        if schema.adds_key:
            sink.add_with_columns(batch, [[feature.id() for feature in batch]])
        else:
            sink.add(batch)


def count_features(layer: QgsVectorLayer) -> int:
    """The number of features that a layer gives when it is read, whatever it reports."""
    return sum(1 for _ in layer.getFeatures())


def _open_table(
    layout: LayerDefinition,
    project: QgsProject,
    address: str,
    fields: QgsFields,
    options: Mapping[str, str] | None = None,
    table: str = "",
    encoding: str = "",
) -> tuple[QgsFeatureSink, str]:
    """Create a table in a new GeoPackage, whose encoding is always UTF-8. See `OpenSink`."""
    settings = QgsVectorFileWriter.SaveVectorOptions()
    settings.layerName = table
    settings.layerOptions = [f"{key}={value}" for key, value in (options or {}).items()]
    context = project.transformContext()
    writer = QgsVectorFileWriter.create(address, fields, layout.geometry, layout.crs, context, settings)
    if writer.hasError():
        raise CommitError(writer.errorMessage())
    return writer, f"{address}|layername={table}"


def table_name(name: str) -> str:
    """A layer's name as that of a table, which may not start with a prefix that the format reserves."""
    name = safe_name(name)
    is_allowed = name[0].isalnum() and not name.lower().startswith(("gpkg", "sqlite_", "rtree_"))
    return name if is_allowed else f"t_{name}"
