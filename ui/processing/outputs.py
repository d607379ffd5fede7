"""The outputs of a Processing run: each parameter's draft, their commit, and how QGIS loads the results."""

from __future__ import annotations

import traceback
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from types import TracebackType
from typing import Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureSink,
    QgsFields,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameters,
    QgsProcessingUtils,
    QgsProject,
    QgsProperty,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.errors import CanevasError
from ...core.messages import tr
from ..distortion.mapped_projection import MappedProjection
from ..distortion.stacking import MapSubject
from ..layers.fields import LayerDefinition
from ..layers.geopackage.table_writer import write_rows
from ..layers.sink import LayerContent, Sink
from ..listener import Listener
from ..outputs.draft import Annotation, CommitError, Draft, Location
from ..outputs.files import FileDraft, GeoTiffDraft
from ..outputs.loaded_layers import is_replaced, layers_with_unsaved_edits, refresh, refresh_project
from ..outputs.locations import FileLocation, locations_read_by
from ..outputs.transaction import OutputTransaction
from ..outputs.vector.destinations import Destination
from ..outputs.vector.geopackage_annotation import read_field
from ..outputs.vector.layer_draft import LayerDraft
from ..reports.formats import encode_report
from ..reports.markup import Markup
from ..styles.qml import StyleRecorder, VectorStyle
from .loading import PostProcessor, Presentation, Style, set_lineage


class Outputs:
    """The outputs of a run, by parameter name, as a context manager around an `OutputTransaction`.

    Within the `with` block, outputs are drafts. They are committed at its end, unless it raises.
    `destinations` then holds the algorithm's results. Actions that must wait until the run has ended, such as
    reloading layers, are added to `afterwards`.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, object],
        context: Callable[[], QgsProcessingContext],
        listener: Listener,
        afterwards: list[Callable[[QgsProcessingContext], object]],
    ) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self._context = context
        self._listener = listener
        self._afterwards = afterwards
        self.destinations: dict[str, str] = {}
        self._file_names: dict[str, str] = {}
        self._transaction = OutputTransaction()
        self._drafts: dict[str, Draft] = {}
        self._presentations: dict[str, Presentation] = {}
        self._raster_styles: dict[str, str] = {}
        self.lineage = ""  # how the outputs were made, for their metadata
        self._subject: MapSubject | None = None
        self._input_has_edits = False
        self._project = context().project() or QgsProject.instance()
        self._edited_layers = layers_with_unsaved_edits(self._project)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        try:
            if error is None:
                self._commit()
        except BaseException as failure:
            trace = failure.__traceback__
            raise
        finally:
            traceback.clear_frames(trace)  # their locals hold files open, which Windows cannot delete
            self._transaction.discard()

    def _commit(self) -> None:
        self._listener.warn_all(self._transaction.complete(self._listener.part().progress))
        for name, draft in self._drafts.items():
            draft.annotate(Annotation(self.lineage, self._stored_style(name)))
        self._refuse_losing_edits()
        written, replaced = _locations(self._drafts.values()), _locations(self._replacing_drafts())
        try:
            self._transaction.commit()
        except CanevasError:
            committed = set(self._replacing_drafts()) & set(self._transaction.irreversibly_committed)
            refresh_project(self._project, written, _locations(committed))
            raise
        self._afterwards.insert(0, partial(_refresh_layers, self._project, written, replaced, self._listener))
        self.destinations.update({name: draft.destination for name, draft in self._drafts.items()})
        for name, presentation in self._presentations.items():
            temporary = self._context().temporaryLayerStore().mapLayer(self.destinations[name])
            if temporary is not None:
                set_lineage(temporary, self.lineage)
            is_appended = self._definition(name).useRemapping()  # its earlier features have another lineage
            self._load_on_completion(name, presentation._replace(lineage="" if is_appended else self.lineage))

    def _stored_style(self, name: str) -> str:
        """The QML of a complete draft. Empty if it has no style, or if its format stores none."""
        draft = self._drafts[name]
        if isinstance(draft, LayerDraft) and draft.geopackage and (style := self._presentations[name].style):
            recorder = StyleRecorder(draft.layout, partial(read_field, draft.geopackage))
            style(recorder)
            return recorder.qml()
        return self._raster_styles.get(name, "")

    def _replacing_drafts(self) -> list[Draft]:
        """The drafts that replace their destination, as opposed to appending to it."""
        return [draft for name, draft in self._drafts.items() if not self._definition(name).useRemapping()]

    def _refuse_overwriting(self) -> None:
        self._transaction.refuse_overwriting()
        self._refuse_losing_edits()

    def _refuse_losing_edits(self) -> None:
        for name, layer_location in self._edited_layers:
            if is_replaced(layer_location, _locations(self._replacing_drafts())):
                raise CanevasError(
                    tr(
                        "An output would replace the layer “{layer}”, which has unsaved edits. Save or "
                        "discard them, or choose another name.",
                        layer=name,
                    )
                )

    def protect_file(self, path: Path) -> None:
        """Declares an input file, which no output may overwrite."""
        self._transaction.inputs.append(FileLocation(path))

    def protect_layer(self, layer: QgsMapLayer) -> None:
        """Declares an input layer: no output may overwrite it, or anything that it reads.

        Call it in the layer's thread. It keeps no reference to the layer.
        """
        self._transaction.inputs += locations_read_by(layer)
        self._input_has_edits |= isinstance(layer, QgsVectorLayer) and layer.isModified()

    def holds_missing_z(self, name: str) -> bool:
        """True if the format of this vector output can store a Z of NaN."""
        return Destination.of(self._address(name)).holds_missing_z

    def path(self, name: str) -> Path:
        """The absolute path that this file output will have after the commit."""
        return Path(self._file_name(name)).absolute()

    def draft(self, name: str) -> Path:
        """Starts a file output, and returns the temporary path to write it to."""
        return self._add_file(name, FileDraft(self._file_name(name))).path

    def geotiff_draft(self, name: str, crs: QgsCoordinateReferenceSystem) -> Path:
        """Starts a GeoTIFF output in `crs`, and returns the temporary path to write it to."""
        return self._add_file(name, GeoTiffDraft(self._file_name(name), crs)).path

    def write(self, name: str, content: str | bytes) -> None:
        """Writes the whole draft of a file output. Text is encoded as UTF-8."""
        data = content.encode(errors="replace") if isinstance(content, str) else content
        self._add_file(name, FileDraft(self._file_name(name))).write(data)

    def write_report(self, report: Markup) -> None:
        """Writes the draft of the output `REPORT`, as a PDF if its name ends in .pdf and else as HTML."""
        self.write("REPORT", encode_report(report, self.path("REPORT"), self._listener.part(0.05).progress))

    def create_layer(
        self, name: str, layout: LayerDefinition, title: str, style: VectorStyle | None = None
    ) -> Sink:
        """Starts a vector output, and returns its sink. `title` is its name if QGIS loads it."""
        schema = layout.schema
        for wanted, given in schema.renamed.items():
            self._listener.inform(
                tr(
                    "The field name “{wanted}” is already in use, so the new field is called “{given}”.",
                    wanted=wanted,
                    given=given,
                )
            )
        schema.source_is_edited = self._input_has_edits
        destination = Destination.of(self._address(name))
        draft = self._drafts[name] = destination.draft(appending=self._definition(name).useRemapping())
        self._transaction.add(draft)
        sink = draft.open(layout, partial(self._open_sink, name, layout), destination.holds_missing_z)
        self._refuse_overwriting()
        self._presentations[name] = Presentation(title, style, schema.aliases)
        return sink

    def write_layer(
        self, name: str, rows: LayerContent, title: str, style: VectorStyle, share: float = 1
    ) -> None:
        """Writes the whole draft of a vector output, in this `share` of the progress, or all that is left."""
        write_rows(
            rows, self.create_layer(name, rows.layout, title, style), self._listener.part(share).progress
        )

    def set_raster_style(
        self, name: str, title: str, style: Style[QgsRasterLayer] | None = None, qml: str = ""
    ) -> None:
        """Sets the name and the `style` of a raster output if QGIS loads it, and the `qml` stored with it."""
        self._raster_styles[name] = qml
        self._presentations[name] = Presentation(title, style, {})

    def load_as_map(self, mapped: MappedProjection) -> None:
        """Declares that the layers are a distortion map, which gets a group if QGIS loads it."""
        self._subject = MapSubject(mapped.name, mapped.crs.wkt)

    def _definition(self, name: str) -> QgsProcessingOutputLayerDefinition:
        """A copy of the parameter's value as an output layer definition, whatever form it was given in."""
        value = self._parameters.get(name)
        if isinstance(value, (QgsProcessingOutputLayerDefinition, QgsProperty)):
            return QgsProcessingOutputLayerDefinition(value)
        return QgsProcessingOutputLayerDefinition(
            str(value or self._algorithm.parameterDefinition(name).defaultValue() or "")
        )

    def _address(self, name: str) -> str:
        return self._definition(name).sink.valueAsString(self._context().expressionContext())[0]

    def _file_name(self, name: str) -> str:
        """The destination of a file output, which is temporary if none was given.

        QGIS is asked once, as it invents a temporary name each time.
        """
        if name not in self._file_names:
            given = self._algorithm.parameterAsFileOutput(self._parameters, name, self._context())
            self._file_names[name] = given or self._algorithm.parameterAsFileOutput(
                {name: "TEMPORARY_OUTPUT"}, name, self._context()
            )
        return self._file_names[name]

    def _add_file(self, name: str, draft: FileDraft) -> FileDraft:
        self._drafts[name] = draft
        self.destinations[name] = draft.destination
        self._transaction.add(draft)
        self._refuse_overwriting()
        return draft

    def _open_sink(
        self,
        name: str,
        layout: LayerDefinition,
        address: str,
        fields: QgsFields,
        options: Mapping[str, str] | None = None,
        table: str = "",
        encoding: str = "",
    ) -> tuple[QgsFeatureSink, str]:
        """Has QGIS create a layer at `address`, with the parameter's other settings. See `OpenSink`."""
        context = self._context()
        value = self._definition(name)
        value.sink = QgsProperty.fromValue(address or "TEMPORARY_OUTPUT")
        value.destinationProject = None  # type: ignore[assignment]
        if table:
            value.createOptions = {**value.createOptions, "layerName": table}
        if encoding:
            value.createOptions = {**value.createOptions, "fileEncoding": encoding}
        try:
            sink, address = QgsProcessingParameters.parameterAsSink(
                self._algorithm.parameterDefinition(name),
                {name: value},
                fields,
                layout.geometry,
                layout.crs,
                context,
                layerOptions=[f"{key}={setting}" for key, setting in (options or {}).items()],
            )
        except QgsProcessingException as error:
            raise CommitError(str(error).split(f"{address}: ")[-1]) from None
        temporary = context.temporaryLayerStore().mapLayer(address)
        if temporary is not None:
            temporary.setCrs(layout.crs)  # a memory layer drops the epoch, and takes WGS 84 for no CRS
        return sink, address

    def _load_on_completion(self, name: str, presentation: Presentation) -> None:
        value = self._definition(name)
        parameter = self._algorithm.parameterDefinition(name)
        if value.destinationProject is None:
            return
        hints = QgsProcessingUtils.LayerHint
        hint = hints.Vector if parameter.type() == "sink" else hints.Raster
        details = QgsProcessingContext.LayerDetails(
            value.destinationName, value.destinationProject, name, hint
        )
        if details.name in ("", name, parameter.description()):
            details.name = presentation.title
            details.forceName = True
        details.setPostProcessor(PostProcessor(presentation, self._subject))
        self._context().addLayerToLoadOnCompletion(self.destinations[name], details)


def _locations(drafts: Iterable[Draft]) -> list[Location]:
    return [location for draft in drafts for location in draft.locations()]


def _refresh_layers(
    project: QgsProject,
    written: list[Location],
    replaced: list[Location],
    listener: Listener,
    context: QgsProcessingContext,
) -> None:
    """Reloads the layers that show a written destination: the project's, and those of a model's context."""
    for name, layer_location in layers_with_unsaved_edits(project):
        if is_replaced(layer_location, replaced):
            listener.warn(
                tr(
                    "The data of the layer “{layer}” was replaced while it had unsaved edits. Do not save "
                    "them: remove the layer, and load it again.",
                    layer=name,
                )
            )
    refresh(context.temporaryLayerStore().mapLayers().values(), written, replaced)
    refresh_project(project, written, replaced)
