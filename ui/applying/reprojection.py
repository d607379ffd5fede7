"""Reprojects a vector layer to another CRS, and finds the centre by which a zone is chosen for it."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..crs.areas import AreaOfUseCheck, outside_area_message
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.transformer import CrsTransformer
from ..layers.batches import batches
from ..layers.fields import LayerDefinition, Schema
from ..layers.sink import Sink
from ..layers.snapshot import Snapshot
from ..layers.vertex_transform import VertexTransform
from ..listener import Listener
from .heights.z_values import unconverted_warnings, unit_warnings


class ReprojectedLayer:
    """A layer reprojected to `target`, by one of the `operations` or else by PROJ's choice."""

    def __init__(self, source: Snapshot, target: Crs, operations: AvailableOperations) -> None:
        source_crs = Crs.of(source.sourceCrs())
        self._source = source
        self._has_z = QgsWkbTypes.hasZ(source.wkbType())
        self._transformer = CrsTransformer(
            source_crs, target, operations, z_as=target.vertical if self._has_z else None, has_z=self._has_z
        )
        self._area_check = AreaOfUseCheck(source_crs, target)
        self._transform = VertexTransform(
            self._transformer,
            self._area_check,
            source_crs.is_geocentric,
            target.is_geocentric,
            last_choice=self._transformer.last_choice,
        )
        self.layout = LayerDefinition(
            Schema([], source), self._transform.geometry_type(source), target.qgis_crs
        )

    def write(self, sink: Sink, listener: Listener) -> str:
        """Writes the reprojected features, and returns the description of the coordinate operation used."""
        far = self._transform.run(self._source, sink, listener)
        if far.count:
            listener.warn(outside_area_message(self._area_check.exceeded_crs, far.describe()))
        operation, warnings = self._transformer.summary()
        for note in (operation, *self._transformer.notes()):
            listener.inform(note)
        listener.warn_all(warnings)
        if self._has_z and not self._transformer.uses_site_heights:
            source_crs, target = self._transformer.source, self._transformer.target
            listener.warn_all(unconverted_warnings(source_crs, target))
            if source_crs.vertical or target.vertical:
                listener.warn_all(unit_warnings(source_crs, target))
        return operation


def centre_of(source: Snapshot, progress: Progress) -> tuple[float, float]:
    """The longitude and latitude of the centre of a layer's bounding box, in degrees."""
    crs = Crs.of(source.sourceCrs())
    samples: list[Array] = []
    for _, vertices in batches(source, progress):
        positions = np.array(crs.to_geodetic(vertices.x, vertices.y, np.nan_to_num(vertices.z))[:2])
        positions = positions[:, np.isfinite(positions).all(axis=0)]
        if positions.size:
            outermost = positions[:, [*positions.argmin(axis=1), *positions.argmax(axis=1)]]
            even_sample = positions[:, :: positions.shape[1] // 20 + 1].copy()
            samples += [outermost, even_sample]
    if not samples:
        raise CanevasError(
            tr(
                "The layer has no valid position in its CRS, so no zone can be chosen. Check its CRS, or "
                "give `target_crs`."
            )
        )
    return GeographicBounds.around(*np.hstack(samples)).centre
