"""A transformation file applied to the features of a layer that is being edited."""

from __future__ import annotations

from qgis.core import QgsFeature, QgsFeatureStore, QgsGeometry, QgsVectorLayer

from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.crs import Crs
from ..layers.sink import Sink
from ..layers.snapshot import Snapshot
from ..listener import Listener
from .layer import prepare_layer
from .loaded_transformation import LoadedTransformation


def new_geometries(
    layer: QgsVectorLayer,
    source: Snapshot,
    loaded: LoadedTransformation,
    target: Crs,
    keep_z: bool | None,
    listener: Listener,
) -> dict[int, QgsGeometry]:
    """The transformed geometries of `source`, a part of `layer`, by feature id. See `prepare_layer`.

    Raises CanevasError unless they are in the layer's CRS, and every feature can be transformed.
    """
    own = Crs.of(source.sourceCrs())
    if not target.wkt and not loaded.changes_heights_only and own.shares_known_datum(loaded.target):
        target = own
    result = prepare_layer(source, loaded, target, keep_z, False, listener)
    end = Crs.of(result.layout.crs)
    if not own.is_equivalent(end if own.vertical else end.horizontal):
        raise CanevasError(
            tr(
                "Features cannot be edited in place, since the result is in {result} and the layer is in "
                "{crs}. Switch off “Edit Features In-Place” in the toolbox, to get a new layer.",
                result=end.name,
                crs=own.name,
            )
        )
    sink = _GeometrySink(layer)
    result.write(sink, listener)
    return sink.geometries


class _GeometrySink(Sink):
    """Collects the new geometries of a layer's features, and refuses the loss of one."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        super().__init__(QgsFeatureStore(), layer.fields(), holds_missing_z=True)
        self._layer = layer
        self.geometries: dict[int, QgsGeometry] = {}

    def add(self, features: list[QgsFeature]) -> None:
        for feature in features:
            if feature.hasGeometry():
                self.geometries[feature.id()] = feature.geometry()
            elif self._layer.getFeature(feature.id()).hasGeometry():
                raise CanevasError(
                    tr(
                        "Feature {id} lies outside the domain of the CRS or of the grid. Select only the "
                        "features that can be transformed.",
                        id=feature.id(),
                    )
                )
