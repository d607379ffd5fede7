"""The base of an algorithm that works with the toolbox's Edit Features In-Place."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, TypeVar

import qgis.core as q

from ...core.messages import tr
from .algorithm import Algorithm, Results

if TYPE_CHECKING:
    from .run import Run

T = TypeVar("T")


class InPlaceAlgorithm(Algorithm):
    """An algorithm that can replace the geometries of its layer `INPUT`, as one edit that can be undone.

    QGIS (processing/gui/AlgorithmExecutor.py) deletes the features and adds new ones, with new ids, unless an
    algorithm has `processFeature`. It calls that for one feature after another, and a cancellation would
    leave half of them moved. So all are changed at once in `prepareAlgorithm`, within QGIS's edit command,
    and `processFeature` has nothing left to do.
    """

    _is_in_place = False

    def write_layer(self, run: Run) -> None:
        """Does the work of an ordinary run."""
        raise NotImplementedError

    def new_geometries(self, run: Run, layer: q.QgsVectorLayer) -> dict[int, q.QgsGeometry]:
        """Does the work of a run in place, in the main thread. Returns the geometries by feature id."""
        raise NotImplementedError

    def execute(self, run: Run) -> Results:
        if self._is_in_place:
            self._geometries = self.new_geometries(run, self._layer)
        else:
            self.write_layer(run)
        return {}

    def flags(self) -> q.QgsProcessingAlgorithm.Flags:
        return super().flags() | q.QgsProcessingAlgorithm.Flag.FlagSupportsInPlaceEdits

    def supportInPlaceEdit(self, layer: q.QgsMapLayer) -> bool:
        return isinstance(layer, q.QgsVectorLayer) and layer.isSpatial()

    def initAlgorithm(self, configuration: Mapping[str, object] | None = None) -> None:
        self._is_in_place = bool(configuration and configuration.get("IN_PLACE"))
        super().initAlgorithm(configuration)

    def prepareAlgorithm(
        self, parameters: Results, context: q.QgsProcessingContext, feedback: q.QgsProcessingFeedback
    ) -> bool:
        super().prepareAlgorithm(parameters, context, feedback)
        if not self._is_in_place:
            return True
        source = parameters["INPUT"]
        if isinstance(source, q.QgsProcessingFeatureSourceDefinition):
            source = source.source
        layer = self._layer = self.parameterAsVectorLayer({"INPUT": source}, "INPUT", context)
        try:
            self.processAlgorithm(parameters, context, feedback)
            if not all(layer.changeGeometry(*change) for change in self._geometries.items()):
                raise q.QgsProcessingException(tr("The layer does not accept new geometries."))
        except q.QgsProcessingException as error:
            layer.destroyEditCommand()
            feedback.reportError(f"{error} {tr('No feature was changed.')}", True)
            # If it is told of a failure, QGIS rolls the layer back, and the user's earlier edits with it.
            # A cancellation spares them, keeps QGIS from going through the features, and shows to a script.
            feedback.cancel()
            return layer.isModified()
        finally:
            del self._layer, self._run
            self._geometries = {}
        return True

    def processFeature(
        self, feature: q.QgsFeature, context: q.QgsProcessingContext, feedback: q.QgsProcessingFeedback
    ) -> list[q.QgsFeature]:
        """The feature as it is, since it has been changed already."""
        return [feature]

    def _unchanged(self, value: T) -> T:
        return value

    outputFields = outputWkbType = outputCrs = _unchanged
