"""The output parameters of a run: their drafts, and how QGIS loads them."""

from __future__ import annotations

import traceback
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameters,
    QgsProcessingUtils,
    QgsProperty,
)
from qgis.PyQt.QtCore import QThread

from ...core.messages import tr
from ..delivery.consignment import Consignment
from ..delivery.destinations import Destination
from ..delivery.draft import Draft, UndeliverableError
from ..delivery.files import FileDraft
from ..delivery.places import shows
from ..delivery.rasters import GeoTiffDraft
from ..layers.fields import Layout, Schema
from ..layers.sink import Sink

if TYPE_CHECKING:
    from .job import Job

Style = Callable[[Any], None]


class Outputs:
    """Within `with`, outputs are drafts. They are delivered as it ends, if nothing has failed."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.destinations: dict[str, str] = {}
        self.consignment = Consignment()
        self._drafts: dict[str, Draft] = {}
        self._looks: dict[str, tuple[str, Style | None, dict[str, str]]] = {}

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: Any) -> None:
        try:
            if error is None:
                self._deliver()
        except BaseException as failure:
            trace = failure.__traceback__
            raise
        finally:
            traceback.clear_frames(trace)  # they hold files open, which Windows would not delete
            self.consignment.discard()

    def _deliver(self) -> None:
        self.job.warn_all(self.consignment.complete(self.job.progress))
        replaced = [place for draft in self._drafts.values() for place in draft.places()]
        self.consignment.deliver()
        self.job.afterwards.insert(0, partial(_reload, self.job, replaced))
        for name, draft in self._drafts.items():
            self.destinations[name] = draft.destination
        for name, looks in self._looks.items():
            self._load_on_completion(name, *looks)

    def wanted(self, name: str) -> bool:
        return self.job.has(name)

    def holds_missing_z(self, name: str) -> bool:
        return Destination.of(self._address(name)).holds_missing_z

    def path(self, name: str) -> Path:
        return Path(self._file_name(name)).absolute()

    def draft(self, name: str) -> Path:
        """Where to write the file of this output."""
        return self._add_file(name, FileDraft(self._file_name(name))).path

    def geotiff_draft(self, name: str, crs: Any) -> Path:
        return self._add_file(name, GeoTiffDraft(self._file_name(name), crs)).path

    def write(self, name: str, content: str | bytes) -> None:
        data = content.encode(errors="replace") if isinstance(content, str) else content
        self._add_file(name, FileDraft(self._file_name(name))).write(data)

    def layer(
        self, name: str, schema: Schema, geometry: Any, crs: Any, title: str, style: Style | None = None
    ) -> Sink:
        for wanted, given in schema.renamed.items():
            self.job.inform(
                tr("The name “{wanted}” is taken, so that field is “{given}”.", wanted=wanted, given=given)
            )
        schema.source_is_edited = self.job.has_unsaved_edits
        layout, destination = Layout(schema, geometry, crs), Destination.of(self._address(name))
        draft = self._drafts[name] = destination.draft(appending=self._definition(name).useRemapping())
        self.consignment.add(draft)
        sink = draft.open(layout, partial(self._open_sink, name, layout), destination.holds_missing_z)
        self.consignment.refuse_overwriting()
        self._looks[name] = title, style, schema.aliases
        return sink

    def present(self, name: str, title: str, style: Style | None) -> None:
        """The name and the style of a raster, if QGIS is going to load it."""
        self._looks[name] = title, style, {}

    def _definition(self, name: str) -> Any:
        """The parameter's value in its fullest form, as a copy."""
        value = self.job.parameters.get(name)
        if isinstance(value, (QgsProcessingOutputLayerDefinition, QgsProperty)):
            return QgsProcessingOutputLayerDefinition(value)
        return QgsProcessingOutputLayerDefinition(
            str(value or self.job.definition(name).defaultValue() or "")
        )

    def _address(self, name: str) -> str:
        return self._definition(name).sink.valueAsString(self.job.context.expressionContext())[0]

    def _file_name(self, name: str) -> str:
        """Asked of QGIS only once, since it makes up another temporary name each time."""
        if name not in self.destinations:
            self.destinations[name] = self.job.read("FileOutput", name)
        return self.destinations[name]

    def _add_file(self, name: str, draft: FileDraft) -> FileDraft:
        self._drafts[name] = draft
        self.consignment.add(draft)
        self.consignment.refuse_overwriting()
        return draft

    def _open_sink(
        self,
        name: str,
        layout: Layout,
        address: str,
        fields: Any,
        options: Sequence[str] = (),
        table: str = "",
    ) -> tuple[Any, str]:
        value, context = self._definition(name), self.job.context
        value.sink = QgsProperty.fromValue(address or "TEMPORARY_OUTPUT")
        value.destinationProject = None
        if table:
            value.createOptions = {**value.createOptions, "layerName": table}
        try:
            sink, address = QgsProcessingParameters.parameterAsSink(
                self.job.definition(name),
                {name: value},
                fields,
                layout.geometry,
                layout.crs,
                context,
                layerOptions=list(options),
            )
        except QgsProcessingException as error:
            raise UndeliverableError(str(error).split(f"{address}: ")[-1]) from None
        temporary = context.temporaryLayerStore().mapLayer(address)
        if temporary is not None and not layout.crs.isValid():
            temporary.setCrs(layout.crs)  # a memory layer that is given no CRS takes WGS 84
        return sink, address

    def _load_on_completion(
        self, name: str, title: str, style: Style | None, aliases: dict[str, str]
    ) -> None:
        value, parameter = self._definition(name), self.job.definition(name)
        if value.destinationProject is None:
            return
        hints = QgsProcessingUtils.LayerHint
        hint = hints.Vector if parameter.type() == "sink" else hints.Raster
        details = QgsProcessingContext.LayerDetails(
            value.destinationName, value.destinationProject, name, hint
        )
        if details.name in ("", name, parameter.description()):
            details.name, details.forceName = title, True
        details.setPostProcessor(_Dresser(style, aliases))
        self.job.context.addLayerToLoadOnCompletion(self.destinations[name], details)


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    alive: list[_Dresser] = []  # noqa: RUF012 (QGIS keeps no reference to the Python object)

    def __init__(self, style: Style | None, aliases: dict[str, str]) -> None:
        super().__init__()
        self.style, self.aliases = style, aliases
        self.alive.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        for name, alias in self.aliases.items():
            layer.setFieldAlias(layer.fields().lookupField(name), alias)
        if self.style:
            self.style(layer)
        layer.triggerRepaint()


def _reload(job: Job, replaced: list[Any]) -> None:
    """QGIS keeps a file open, and would go on reading the one that has been replaced."""
    project = job.context.project()
    if project is None or QThread.currentThread() != project.thread():
        return
    for layer in project.mapLayers().values():
        if layer.isValid() and not layer.isEditable() and any(shows(layer, place) for place in replaced):
            layer.reload()
            layer.triggerRepaint()
