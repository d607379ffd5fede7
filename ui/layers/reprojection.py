"""A layer in another CRS, and the zone that suits it."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeatureSource, QgsWkbTypes

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ...core.window import Window
from ..crs.areas import AreaWatch, outside_area_message
from ..crs.conversion import Conversion
from ..crs.system import System
from ..listener import Listener
from .batches import batches
from .fields import Layout, Schema
from .moving import Mover
from .sink import Sink


class ReprojectedLayer:
    def __init__(self, source: QgsFeatureSource, end: System, context: QgsCoordinateTransformContext) -> None:
        start = System.of(source.sourceCrs())
        self._source = source
        self._conversion = Conversion(start, end, context)
        self._watch = AreaWatch(start, end)
        self._mover = Mover(self._conversion, self._watch, start.is_geocentric, end.is_geocentric)
        self.layout = Layout(Schema([], source), self._mover.geometry_type(source), end.crs)

    def write(self, sink: Sink, listener: Listener) -> str:
        """Gives the operation that was used, in words."""
        far = self._mover.run(self._source, sink, listener)
        if far.count:
            listener.warn(outside_area_message(self._watch.exceeded, far.describe()))
        operation, cautions = self._conversion.account()
        listener.inform(operation)
        listener.warn_all(cautions)
        vertical = self._conversion.source.has_vertical_datum or self._conversion.target.has_vertical_datum
        if vertical and QgsWkbTypes.hasZ(self._source.wkbType()):
            listener.warn(tr("Heights are not converted from one vertical datum to another."))
        return operation


def centre_of(source: QgsFeatureSource, progress: Progress) -> tuple[float, float]:
    """Its longitude and latitude."""
    system = System.of(source.sourceCrs())
    samples: list[Array] = []
    for _, vertices in batches(source, progress):
        places = np.array(system.geodetic(vertices.x, vertices.y, np.nan_to_num(vertices.z))[:2])
        places = places[:, np.isfinite(places).all(axis=0)]
        if places.size:
            samples += [
                places[:, [*places.argmin(axis=1), *places.argmax(axis=1)]],
                places[:, :: places.shape[1] // 20 + 1].copy(),
            ]
    if not samples:
        raise CanevasError(
            tr(
                "The layer has no position in its CRS to choose a zone by. Check its CRS, or give "
                "`target_crs`."
            )
        )
    return Window.around(*np.hstack(samples)).centre
