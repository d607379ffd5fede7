"""The draft of a layer that goes to a DXF file, which has no attributes."""

from __future__ import annotations

from functools import cached_property

from qgis.core import QgsFeature, QgsFeatureSink, QgsFields

from ....core.drawings.units import with_unit
from ....core.messages import listing, tr
from ....core.progress import Progress
from ...bindings.gdal_calls import config_options
from ...crs.crs import Crs
from ...crs.drawing_unit import drawing_unit
from ...layers.sink import Sink
from .file_drafts import LayerFileDraft
from .layer_draft import OpenSink, TableDefinition

_CAD_LAYER = "Layer"  # the field from which GDAL takes the layer of an entity
_CODE_PAGE = "windows-1252"  # GDAL declares it in the file, but does not recode the names of layers
_HEADER_BYTES = 65_536
# By default GDAL writes a polygon as a solid hatch, which hides the plan and has one Z for all its vertices.
_AS_OUTLINES = {"DXF_WRITE_HATCH": "NO"}


class DrawingDraft(LayerFileDraft):
    """The draft of a DXF file. It takes the geometries and their CAD layers, and warns of all else."""

    _encoding = _CODE_PAGE

    def _open(self, open_sink: OpenSink, holds_missing_z: bool) -> Sink:
        with config_options(_AS_OUTLINES):
            self._entities = _DrawingSink(self._start(open_sink), self.layout.schema.fields)
        return self._entities

    @cached_property
    def _definition(self) -> TableDefinition:
        fields, kept = self.layout.schema.fields, QgsFields()
        for index in _kept_indexes(fields):
            kept.append(fields.at(index))
        return TableDefinition.of(self.layout.schema, self._driver)._replace(fields=kept)

    def complete(self, progress: Progress) -> list[str]:
        kept = self._definition.fields.names()
        lost = [name for name in self.layout.schema.fields.names() if name not in kept]
        warnings, name = super().complete(progress), self._files.target.name
        self._declare_unit()
        if lost:
            warnings.append(
                tr(
                    "“{name}” holds only points, lines and areas, without texts, colours or these fields: "
                    "{fields}. Write a GeoPackage to keep the fields. To transform a DXF file with its "
                    "texts, use “Apply a transformation to a drawing (DXF)”.",
                    name=name,
                    fields=listing(lost),
                )
            )
        if count := self._entities.without_geometry:
            warnings.append(
                tr(
                    "Features without a geometry are not in “{name}”: {count}. Write a GeoPackage to keep "
                    "them.",
                    name=name,
                    count=count,
                )
            )
        if names := [each for each in sorted(self._entities.cad_layers) if not _is_in_code_page(each)]:
            warnings.append(
                tr(
                    "“{name}” can hold only Western European letters, so these layers have other names in "
                    "it: {names}.",
                    name=name,
                    names=listing(names),
                )
            )
        return warnings

    def _declare_unit(self) -> None:
        """Sets the unit of the CRS. GDAL before 3.11 declares inches, whatever the coordinates."""
        try:
            with self._files.path.open("r+b") as file:
                start = with_unit(file.read(_HEADER_BYTES), drawing_unit(Crs.of(self.layout.crs)))
                file.seek(0)
                file.write(start)
        except OSError as error:
            raise self._write_error(str(error)) from None


class _DrawingSink(Sink):
    def __init__(self, sink: QgsFeatureSink, fields: QgsFields) -> None:
        super().__init__(sink, fields, holds_missing_z=False)
        self._kept = _kept_indexes(fields)
        self.without_geometry = 0
        self.cad_layers: set[str] = set()

    def add(self, features: list[QgsFeature]) -> None:
        entities = [QgsFeature(feature) for feature in features if not feature.geometry().isEmpty()]
        for entity in entities:
            entity.setAttributes([entity.attributes()[index] for index in self._kept])
            self.cad_layers.update(map(str, entity.attributes()))
        super().add(entities)
        self.without_geometry += len(features) - len(entities)


def _kept_indexes(fields: QgsFields) -> list[int]:
    return [index for index, name in enumerate(fields.names()) if name.casefold() == _CAD_LAYER.casefold()][
        :1
    ]


def _is_in_code_page(text: str) -> bool:
    return text.encode(_CODE_PAGE, "replace").decode(_CODE_PAGE) == text
