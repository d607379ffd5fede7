"""The steps that write a delivery, in their order."""

from __future__ import annotations

from collections.abc import Generator, Mapping
from functools import partial
from typing import Any, Callable, NamedTuple, Union

from qgis.core import QgsMapLayer, QgsProcessing, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QLocale

from ....core.lists.writing.text import TextFormat
from ....core.messages import tr
from ....core.progress import Progress
from ...layers.computed_layer import ComputedLayer
from ...layers.drawings import drawing_of
from ...layers.snapshot import Snapshot
from ...outputs.files import FileDraft
from ..likely_pairing import likeliest_id_field
from .drawn_parcels import NUMBER_FIELD
from .order import File, Item, Order, fit_file_names
from .parcel_tables import parcel_tables

_COMMAS, _DECIMAL_COMMAS = 0, 4  # positions in the SEPARATOR of `exportpoints`


class AlgorithmStep(NamedTuple):
    """A run of one of Canevas's algorithms. Its value is its output layer, if that is temporary."""

    subject: str  # the name with which its messages start
    algorithm: str
    parameters: dict[str, object]


# A step is an algorithm, or a function for a worker thread. Whoever runs it sends its value back.
Steps = Generator[Union[AlgorithmStep, Callable[[Progress], object]], Any, None]


class DeliverySteps:
    """Writes an order's `drafts`, given by their file names. `warn` takes a subject and a text."""

    def __init__(
        self, order: Order, drafts: Mapping[str, FileDraft], warn: Callable[[str, str], None]
    ) -> None:
        self._order, self._drafts, self._warn = order, drafts, warn
        self._report, self._transformation, self._note = (drafts[name] for name in fit_file_names())
        self._has_decimal_comma = QLocale().decimalPoint() == ","  # as the user's spreadsheet has

    def progress(self, of_step: float) -> float:
        """The fraction of the files that are written, given the fraction done of the present step."""
        written = sum(draft.path.exists() for draft in self._drafts.values())
        return min((written + of_step) / len(self._drafts), 1)

    def steps(self) -> Steps:
        """All the steps. The layers must stay in the project until the last has ended."""
        order = self._order
        self._transformation.write(order.result.transformation_file().dumps().encode(errors="replace"))
        self._note.write(order.note().encode("utf-8-sig", "replace"))
        for item in order.items:
            if File.DRAWING in item.files:
                yield from self._drawing(item)
            elif File.POINTS in item.files:
                yield from self._points(item)
            elif File.PARCELS in item.files:
                yield from self._parcels(item, item.layer, likeliest_id_field(item.layer))
            elif File.LINES in item.files:
                yield self._apply("applytransformation", item, item.layer, self._path(item, File.LINES))
            else:
                yield self._apply("applytoraster", item, item.layer, self._path(item, File.RASTER))
        self._report.write((yield partial(order.report, self._report.target)))

    def _drawing(self, item: Item) -> Steps:
        crs = item.layer.crs()
        step = self._apply(
            "applytodrawing", item, str(drawing_of(item.layer)), self._path(item, File.DRAWING)
        )
        step.parameters["SOURCE_CRS"] = crs if crs.isValid() else None
        yield step
        if item.parcels:
            for warning in item.parcels.warnings():
                self._warn(item.title, warning)
            layer = ComputedLayer(item.parcels.cad_layer, item.parcels.content(crs)).to_layer()
            yield from self._parcels(item, layer, NUMBER_FIELD)

    def _points(self, item: Item) -> Steps:
        order, layer = self._order, item.layer
        id_field = order.id_fields.get(layer.id(), "")
        if item.is_transformed:
            layer = yield self._apply("applytransformation", item, layer)
        step = self._export(item, File.POINTS, layer, id_field)
        if (
            not item.is_transformed
            and not order.result.kind.heights_only
            and order.result.pairs.crss[1].datum
        ):
            step.parameters["CRS"] = order.crs or order.result.pairs.crss[1].qgis_crs
        yield step

    def _parcels(self, item: Item, source: QgsMapLayer, id_field: str) -> Steps:
        order, path = self._order, self._path(item, File.PARCELS)
        parcels: QgsVectorLayer = yield self._apply("applytransformation", item, source)
        has_areas = order.result.pairs.crss[1].datum is not None  # a local grid has no ellipsoid
        if has_areas:
            height = None if QgsWkbTypes.hasZ(parcels.wkbType()) else order.height
            parameters = {"INPUT": parcels, "HEIGHT": height}
            yield AlgorithmStep(item.title, "addareas", {**parameters, "OUTPUT": path})
            # Again, in memory: Windows could not move the file if it were opened to read the areas.
            parcels = yield AlgorithmStep(
                item.title, "addareas", {**parameters, "OUTPUT": QgsProcessing.TEMPORARY_OUTPUT}
            )
        else:
            yield self._apply("applytransformation", item, source, path)
        marks = (";", ",") if self._has_decimal_comma else (",", ".")
        form = TextFormat(*marks, for_spreadsheet=True)
        tables = yield partial(parcel_tables, Snapshot(parcels), id_field, has_areas, form)
        self._drafts[item.files[File.AREAS]].write(tables.areas)
        yield self._export(item, File.CORNERS, ComputedLayer(tr("Corners"), tables.corners).to_layer(), "id")

    def _apply(
        self, algorithm: str, item: Item, source: object, output: str = QgsProcessing.TEMPORARY_OUTPUT
    ) -> AlgorithmStep:
        parameters = {"INPUT": source, "TRANSFORMATION": str(self._transformation.path), "OUTPUT": output}
        return AlgorithmStep(item.title, algorithm, {**parameters, "TARGET_CRS": self._order.crs})

    def _export(self, item: Item, file: File, points: QgsMapLayer, id_field: str) -> AlgorithmStep:
        parameters = {"INPUT": points, "ID_FIELD": id_field or None, "OUTPUT": self._path(item, file)}
        separator = _DECIMAL_COMMAS if self._has_decimal_comma else _COMMAS
        return AlgorithmStep(item.title, "exportpoints", {**parameters, "SEPARATOR": separator})

    def _path(self, item: Item, file: File) -> str:
        return str(self._drafts[item.files[file]].path)
