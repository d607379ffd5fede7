"""A layer in another CRS, and the zone that suits it."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsWkbTypes

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..crs.areas import AreaWatch, outside_area_message
from ..crs.crs import Crs
from ..crs.operations.transformer import CrsTransformer
from ..layers.batches import batches
from ..layers.fields import Layout, Schema
from ..layers.sink import Sink
from ..layers.snapshot import Snapshot
from ..layers.vertex_transform import VertexTransform
from ..listener import Listener
from .heights.z_values import unconverted_warnings, unit_warnings


class ReprojectedLayer:
    def __init__(self, source: Snapshot, end: Crs, context: QgsCoordinateTransformContext) -> None:
        start = Crs.of(source.sourceCrs())
        self._source = source
        self._has_z = QgsWkbTypes.hasZ(source.wkbType())
        self._transformer = CrsTransformer(start, end, context, z_as=end.vertical if self._has_z else None)
        self._watch = AreaWatch(start, end)
        self._transform = VertexTransform(
            self._transformer, self._watch, start.is_geocentric, end.is_geocentric
        )
        self.layout = Layout(Schema([], source), self._transform.geometry_type(source), end.crs)

    def write(self, sink: Sink, listener: Listener) -> str:
        """Gives the operation that was used, in words."""
        far = self._transform.run(self._source, sink, listener)
        if far.count:
            listener.warn(outside_area_message(self._watch.exceeded, far.describe()))
        operation, warnings = self._transformer.account()
        listener.inform(operation)
        listener.warn_all(warnings)
        if self._has_z:
            start, end = self._transformer.source, self._transformer.target
            listener.warn_all(unconverted_warnings(start, end))
            if start.vertical or end.vertical:
                listener.warn_all(unit_warnings(start, end))
        return operation


def centre_of(source: Snapshot, progress: Progress) -> tuple[float, float]:
    """Its longitude and latitude."""
    system = Crs.of(source.sourceCrs())
    samples: list[Array] = []
    for _, vertices in batches(source, progress):
        places = np.array(system.geodetic(vertices.x, vertices.y, np.nan_to_num(vertices.z))[:2])
        places = places[:, np.isfinite(places).all(axis=0)]
        if places.size:
            outermost = places[:, [*places.argmin(axis=1), *places.argmax(axis=1)]]
            spread = places[:, :: places.shape[1] // 20 + 1].copy()
            samples += [outermost, spread]
    if not samples:
        raise CanevasError(
            tr(
                "The layer has no position in its CRS to choose a zone by. Check its CRS, or give "
                "`target_crs`."
            )
        )
    return GeographicBounds.around(*np.hstack(samples)).centre
