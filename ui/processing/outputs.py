"""The output parameters of a run: their drafts, and how QGIS loads them."""

from __future__ import annotations

import traceback
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from types import TracebackType
from typing import Callable, NamedTuple, TypeVar

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureSink,
    QgsFields,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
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
from ...core.progress import Progress
from ..layers.fields import Layout
from ..layers.geopackage.table_draft import write_rows
from ..layers.sink import Rows, Sink
from ..listener import Listener
from ..outputs.destinations import Destination
from ..outputs.draft import CommitError, Draft, Place
from ..outputs.files import FileDraft
from ..outputs.loaded_layers import is_replaced, refresh, refresh_project, with_unsaved_edits
from ..outputs.places import FilePlace, places_behind
from ..outputs.rasters import GeoTiffDraft
from ..outputs.transaction import OutputTransaction

L = TypeVar("L", bound=QgsMapLayer)
Style = Callable[[L], None]  # of a loaded layer


class _Looks(NamedTuple):
    title: str
    style: Style | None
    aliases: dict[str, str]


class Outputs:
    """Within `with`, outputs are drafts. They are delivered as it ends, if nothing has failed."""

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
        self._transaction = OutputTransaction()
        self._drafts: dict[str, Draft] = {}
        self._looks: dict[str, _Looks] = {}
        self._an_input_is_edited = False
        self._project = context().project() or QgsProject.instance()
        self._edited = with_unsaved_edits(self._project)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        try:
            if error is None:
                self._deliver()
        except BaseException as failure:
            trace = failure.__traceback__
            raise
        finally:
            traceback.clear_frames(trace)  # they hold files open, which Windows would not delete
            self._transaction.discard()

    def _deliver(self) -> None:
        self._listener.warn_all(self._transaction.complete(self._listener.part().progress))
        self._refuse_losing_edits()
        written, replaced = self._places(self._drafts), self._places(self._replacing())
        try:
            self._transaction.deliver()
        except CanevasError:
            settled = [name for name in self._replacing() if self._drafts[name] in self._transaction.settled]
            refresh_project(self._project, written, self._places(settled))
            raise
        self._afterwards.insert(0, partial(_refresh, self._project, written, replaced, self._listener))
        for name, draft in self._drafts.items():
            self.destinations[name] = draft.destination
        for name, looks in self._looks.items():
            self._load_on_completion(name, looks)

    def _replacing(self) -> list[str]:
        """The outputs other than those that are appended to a layer."""
        return [name for name in self._drafts if not self._definition(name).useRemapping()]

    def _places(self, names: Iterable[str]) -> list[Place]:
        return [place for name in names for place in self._drafts[name].places()]

    def _refuse_overwriting(self) -> None:
        self._transaction.refuse_overwriting()
        self._refuse_losing_edits()

    def _refuse_losing_edits(self) -> None:
        for name, shown in self._edited:
            if is_replaced(shown, self._places(self._replacing())):
                raise CanevasError(
                    tr(
                        "An output would replace the layer “{layer}”, which has unsaved edits. Save or "
                        "discard them, or choose another name.",
                        layer=name,
                    )
                )

    def protect_file(self, path: Path) -> None:
        """An input, which no output may replace."""
        self._transaction.inputs.append(FilePlace(path))

    def protect_layer(self, layer: QgsMapLayer) -> None:
        """An input, with all that it reads. Call it in the layer's thread; it keeps no reference to it."""
        self._transaction.inputs += places_behind(layer)
        self._an_input_is_edited |= isinstance(layer, QgsVectorLayer) and layer.isModified()

    def holds_missing_z(self, name: str) -> bool:
        return Destination.of(self._address(name)).holds_missing_z

    def path(self, name: str) -> Path:
        return Path(self._file_name(name)).absolute()

    def draft(self, name: str) -> Path:
        """Where to write the file of this output."""
        return self._add_file(name, FileDraft(self._file_name(name))).path

    def geotiff_draft(self, name: str, crs: QgsCoordinateReferenceSystem) -> Path:
        return self._add_file(name, GeoTiffDraft(self._file_name(name), crs)).path

    def write(self, name: str, content: str | bytes) -> None:
        data = content.encode(errors="replace") if isinstance(content, str) else content
        self._add_file(name, FileDraft(self._file_name(name))).write(data)

    def layer(
        self, name: str, layout: Layout, title: str, style: Style[QgsVectorLayer] | None = None
    ) -> Sink:
        schema = layout.schema
        for wanted, given in schema.renamed.items():
            self._listener.inform(
                tr("The name “{wanted}” is taken, so that field is “{given}”.", wanted=wanted, given=given)
            )
        schema.source_is_edited = self._an_input_is_edited
        destination = Destination.of(self._address(name))
        draft = self._drafts[name] = destination.draft(appending=self._definition(name).useRemapping())
        self._transaction.add(draft)
        sink = draft.open(layout, partial(self._open_sink, name, layout), destination.holds_missing_z)
        self._refuse_overwriting()
        self._looks[name] = _Looks(title, style, schema.aliases)
        return sink

    def rows(
        self, name: str, rows: Rows, title: str, style: Style[QgsVectorLayer], progress: Progress
    ) -> None:
        write_rows(rows, self.layer(name, rows.layout, title, style), progress)

    def present(self, name: str, title: str, style: Style[QgsRasterLayer] | None = None) -> None:
        """The name and the style of a raster, if QGIS is going to load it."""
        self._looks[name] = _Looks(title, style, {})

    def _definition(self, name: str) -> QgsProcessingOutputLayerDefinition:
        """The parameter's value in its fullest form, as a copy."""
        value = self._parameters.get(name)
        if isinstance(value, (QgsProcessingOutputLayerDefinition, QgsProperty)):
            return QgsProcessingOutputLayerDefinition(value)
        return QgsProcessingOutputLayerDefinition(
            str(value or self._algorithm.parameterDefinition(name).defaultValue() or "")
        )

    def _address(self, name: str) -> str:
        return self._definition(name).sink.valueAsString(self._context().expressionContext())[0]

    def _file_name(self, name: str) -> str:
        """Asked of QGIS only once, since it makes up another temporary name each time."""
        if name not in self.destinations:
            self.destinations[name] = self._algorithm.parameterAsFileOutput(
                self._parameters, name, self._context()
            )
        return self.destinations[name]

    def _add_file(self, name: str, draft: FileDraft) -> FileDraft:
        self._drafts[name] = draft
        self._transaction.add(draft)
        self._refuse_overwriting()
        return draft

    def _open_sink(
        self,
        name: str,
        layout: Layout,
        address: str,
        fields: QgsFields,
        options: Mapping[str, str] | None = None,
        table: str = "",
    ) -> tuple[QgsFeatureSink, str]:
        context = self._context()
        value = self._definition(name)
        value.sink = QgsProperty.fromValue(address or "TEMPORARY_OUTPUT")
        value.destinationProject = None  # type: ignore[assignment]
        if table:
            value.createOptions = {**value.createOptions, "layerName": table}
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

    def _load_on_completion(self, name: str, looks: _Looks) -> None:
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
            details.name = looks.title
            details.forceName = True
        details.setPostProcessor(_Dresser(looks))
        self._context().addLayerToLoadOnCompletion(self.destinations[name], details)


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    alive: list[_Dresser] = []  # noqa: RUF012 (QGIS keeps no reference to the Python object)

    def __init__(self, looks: _Looks) -> None:
        super().__init__()
        self._looks = looks
        self.alive.append(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if isinstance(layer, QgsVectorLayer):
            for name, alias in self._looks.aliases.items():
                layer.setFieldAlias(layer.fields().lookupField(name), alias)
        if self._looks.style:
            self._looks.style(layer)
        layer.triggerRepaint()


def _refresh(
    project: QgsProject,
    written: list[Place],
    replaced: list[Place],
    listener: Listener,
    context: QgsProcessingContext,
) -> None:
    """The project's layers, and those that the context has opened for earlier steps."""
    for name, shown in with_unsaved_edits(project):
        if is_replaced(shown, replaced):
            listener.warn(
                tr(
                    "The data of the layer “{layer}” was replaced while it had unsaved edits. Do not save "
                    "them: remove the layer, and load it again.",
                    layer=name,
                )
            )
    refresh(context.temporaryLayerStore().mapLayers().values(), written, replaced)
    refresh_project(project, written, replaced)
