"""The steps that write a delivery, in their order."""

from __future__ import annotations

from collections.abc import Generator, Mapping
from functools import partial
from typing import Any, Callable, NamedTuple, Union, cast

from qgis.core import QgsApplication, QgsMapLayer, QgsProcessing, QgsVectorLayer
from qgis.PyQt.QtCore import QLocale

from ....core.lists.writing.text import TextFormat
from ....core.messages import tr
from ....core.progress import Progress
from ...applying.hull import is_hull_warning
from ...crs.crs import Crs
from ...fitting.report.delivered import AreaTable, Delivered
from ...layers.computed_layer import ComputedLayer
from ...layers.drawings import drawing_of
from ...layers.snapshot import Snapshot
from ...lists.export import likely_code_fields
from ...outputs.files import FileDraft
from ..likely_pairing import likeliest_id_field
from .corners import paired_marks
from .drawn_parcels import NUMBER_FIELD
from .extrapolation import parcels_outside, partly_outside
from .heights import has_heights
from .listed_points import listed_points, remarks_on
from .order import File, Item, Order, fit_file_names
from .parcel_tables import parcel_tables

_COMMAS, _DECIMAL_COMMAS = 0, 4  # positions in the SEPARATOR of `exportpoints`


class AlgorithmStep(NamedTuple):
    """A run of one of Canevas's algorithms. Its value is its output layer, if that is temporary."""

    subject: str  # the name with which its messages start
    algorithm: str
    parameters: dict[str, object]
    sees_project: bool = True  # with its coordinate operations and its fits


# A step is an algorithm, or a function for a worker thread. Whoever runs it sends its value back.
Steps = Generator[Union[AlgorithmStep, Callable[[Progress], object]], Any, None]


class DeliverySteps:
    """Writes an order's `drafts`, given by their file names."""

    def __init__(self, order: Order, drafts: Mapping[str, FileDraft]) -> None:
        self._order, self._drafts = order, drafts
        self.warnings: list[str] = []  # for the surveyor
        self._client_warnings: list[str] = []  # for the report and the readme, like the notes
        self._client_notes: list[str] = []
        self._has_parcels = False  # whether the item that is being written has some
        self._areas: list[AreaTable] = []
        self._report, self._transformation, self._note = (drafts[name] for name in fit_file_names())
        # As the user's spreadsheet has. QGIS's language and its number format are two settings.
        locales = QLocale(), QLocale(QgsApplication.locale())
        self._has_decimal_comma = any(locale.decimalPoint() == "," for locale in locales)

    def progress(self, of_step: float) -> float:
        """The fraction of the files that are written, given the fraction done of the present step."""
        written = sum(draft.path.exists() for draft in self._drafts.values())
        return min((written + of_step) / len(self._drafts), 1)

    def warn(self, subject: str, message: str) -> None:
        """Add a warning about a layer or a drawing, unless it was given already."""
        _add(self.warnings, subject, message)
        if not is_hull_warning(message):
            _add(self._client_warnings, subject, message)
        elif not self._has_parcels:  # `parcels_outside` speaks for those
            _add(self._client_warnings, subject, partly_outside())

    def steps(self) -> Steps:
        """All the steps. The layers must stay in the project until the last has ended."""
        order = self._order
        self._transformation.write(order.result.transformation_file().dumps().encode(errors="replace"))
        for item in order.items:
            self._has_parcels = File.PARCELS in item.files
            if File.DRAWING in item.files:
                yield from self._drawing(item)
            elif File.POINTS in item.files:
                yield from self._points(item)
            elif File.PARCELS in item.files:
                yield from self._parcels(
                    item, cast(QgsVectorLayer, item.layer), likeliest_id_field(item.layer)
                )
            elif File.LINES in item.files:
                yield self._apply("applytransformation", item, item.layer, self._path(item, File.LINES))
            else:
                yield self._apply("applytoraster", item, item.layer, self._path(item, File.RASTER))
        warnings, notes = self._client_warnings, self._client_notes
        self._note.write(order.note(warnings, notes).encode("utf-8-sig", "replace"))
        crs = order.output_crs if order.crs else None
        delivered = Delivered(crs, order.subjects, self._areas, warnings, notes)
        self._report.write((yield partial(order.report, self._report.target, delivered)))

    def _drawing(self, item: Item) -> Steps:
        crs = item.layer.crs()
        step = self._apply(
            "applytodrawing", item, str(drawing_of(item.layer)), self._path(item, File.DRAWING)
        )
        step.parameters["SOURCE_CRS"] = crs if crs.isValid() else None
        yield step
        if item.parcels:
            for warning in item.parcels.warnings():
                self.warn(item.title, warning)
            layer = ComputedLayer(item.parcels.cad_layer, item.parcels.content(crs)).to_layer()
            yield from self._parcels(item, layer, NUMBER_FIELD)

    def _points(self, item: Item) -> Steps:
        order, layer, id_field, fields = self._order, cast(QgsVectorLayer, item.layer), "", []
        result, side = order.result, 0 if item.is_transformed else 1
        if layer.id() == order.sides[side][0]:
            id_field, has_remarks = order.sides[side][1], bool(remarks_on(result, side))
            if has_remarks or result.pairs.height_fields[side]:
                content = yield partial(listed_points, Snapshot(layer), id_field, result, side)
                layer = ComputedLayer(layer.name(), content).to_layer()
            if has_remarks:
                *names, remark = layer.fields().names()
                fields = [*likely_code_fields([name for name in names if name != id_field]), remark]
        if item.is_transformed:
            layer = yield self._apply("applytransformation", item, layer)
        step = self._export(item, File.POINTS, layer, id_field)
        step.parameters["FIELDS"] = fields or None
        if not item.is_transformed and not result.kind.heights_only and order.output_crs.datum:
            step.parameters["CRS"] = order.output_crs.code
        yield step

    def _parcels(self, item: Item, source: QgsVectorLayer, id_field: str) -> Steps:
        order, path = self._order, self._path(item, File.PARCELS)
        parcels: QgsVectorLayer = yield self._apply("applytransformation", item, source)
        has_areas = order.result.pairs.crss[1].datum is not None  # a local grid has no ellipsoid
        if has_areas:
            # Only a fit of positions and heights says what the Z values are above.
            is_3d = order.result.transformation_file().heights and not order.result.kind.heights_only
            height = None if is_3d and (yield partial(has_heights, Snapshot(source))) else order.height
            parameters = {"INPUT": parcels, "HEIGHT": height}
            yield AlgorithmStep(item.title, "addareas", {**parameters, "OUTPUT": path})
            # Again, in memory: Windows could not move the file if it were opened to read the areas.
            parcels = yield AlgorithmStep(
                item.title, "addareas", {**parameters, "OUTPUT": QgsProcessing.TEMPORARY_OUTPUT}
            )
        else:
            yield self._apply("applytransformation", item, source, path)
        separators = (";", ",") if self._has_decimal_comma else (",", ".")
        form = TextFormat(*separators, for_spreadsheet=True)
        marks = [*(item.parcels.marks if item.parcels else ()), *paired_marks(order.result)]
        layers = Snapshot(source), Snapshot(parcels)
        tables = yield partial(parcel_tables, *layers, id_field, marks, has_areas, form)
        self._areas.append(AreaTable(item.files[File.AREAS], tables.headings, tables.rows))
        self._drafts[item.files[File.AREAS]].write(tables.areas)
        names, crs = [name for name, _ in tables.rows], Crs.of(parcels.crs())
        if outside := (yield partial(parcels_outside, order.result, Snapshot(parcels), crs, names)):
            _add(
                self._client_notes if outside.is_small else self._client_warnings, item.title, outside.message
            )
        corners = ComputedLayer(tr("Corners"), tables.corners).to_layer()
        step = self._export(item, File.CORNERS, corners, "id")
        step.parameters["FIELDS"] = corners.fields().names()[1:] or None
        yield step

    def _apply(
        self, algorithm: str, item: Item, source: object, output: str = QgsProcessing.TEMPORARY_OUTPUT
    ) -> AlgorithmStep:
        parameters = {"INPUT": source, "TRANSFORMATION": str(self._transformation.path), "OUTPUT": output}
        crs = self._order.output_crs.code if self._order.crs else None  # as text, it keeps a vertical part
        return AlgorithmStep(item.title, algorithm, {**parameters, "TARGET_CRS": crs})

    def _export(self, item: Item, file: File, points: QgsMapLayer, id_field: str) -> AlgorithmStep:
        parameters = {"INPUT": points, "ID_FIELD": id_field or None, "OUTPUT": self._path(item, file)}
        separator = _DECIMAL_COMMAS if self._has_decimal_comma else _COMMAS
        # The project may join two CRSs of one datum by a fit, which the other files do not go through.
        return AlgorithmStep(
            item.title, "exportpoints", {**parameters, "SEPARATOR": separator}, sees_project=False
        )

    def _path(self, item: Item, file: File) -> str:
        return str(self._drafts[item.files[file]].path)


def _add(messages: list[str], subject: str, message: str) -> None:
    if (text := tr("{layer}: {message}", layer=subject, message=message)) not in messages:
        messages.append(text)
