"""What is done to a result once QGIS has loaded it: its aliases, style, lineage and, for a map, its group."""

from __future__ import annotations

from typing import Callable, NamedTuple, TypeVar

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsVectorLayer,
)

from ..distortion.stacking import MapSubject, group_map
from ..layers.temporary import mark_result
from .announcements import announcements

L = TypeVar("L", bound=QgsMapLayer)
Style = Callable[[L], None]  # a function that styles a layer once QGIS has loaded it


class Presentation(NamedTuple):
    """The name, the style, the field aliases and the lineage of a result that QGIS loads."""

    title: str
    style: Style | None
    aliases: dict[str, str]
    lineage: str = ""


def set_lineage(layer: QgsMapLayer, lineage: str) -> None:
    """Put how a layer was made in its metadata, as the abstract."""
    metadata = layer.metadata()
    metadata.setAbstract(lineage)
    layer.setMetadata(metadata)


class PostProcessor(QgsProcessingLayerPostProcessorInterface):
    """Presents one loaded result. `subject` is that of the distortion map to which it belongs, if any."""

    instances: list[PostProcessor] = []  # noqa: RUF012 (QGIS keeps no reference to the Python object)

    def __init__(self, presentation: Presentation, subject: MapSubject | None) -> None:
        super().__init__()
        self._presentation = presentation
        self._subject = subject
        self._layer_id = ""  # until the layer is loaded
        self.instances.append(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if isinstance(layer, QgsVectorLayer):
            for name, alias in self._presentation.aliases.items():
                layer.setFieldAlias(layer.fields().lookupField(name), alias)
        if self._presentation.style:
            self._presentation.style(layer)
        if self._presentation.lineage:
            set_lineage(layer, self._presentation.lineage)
        layer.triggerRepaint()
        mark_result(layer)
        self._layer_id = layer.id()
        if self._subject and layer.project():
            self._group_if_last(layer, self._subject, context)

    @staticmethod
    def _group_if_last(layer: QgsMapLayer, subject: MapSubject, context: QgsProcessingContext) -> None:
        """Group a map once all its layers are loaded. In a model, they come from several steps."""
        processors = [details.postProcessor() for details in context.layersToLoadOnCompletion().values()]
        ids = [
            each._layer_id
            for each in processors
            if isinstance(each, PostProcessor) and each._subject == subject
        ]
        if ids and all(ids):
            group_map([each for each in map(layer.project().mapLayer, ids) if each is not None], subject)
            announcements.map_loaded.emit(layer.id(), *subject)
