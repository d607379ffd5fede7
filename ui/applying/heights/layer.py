"""A fitted height transformation applied to the Z values of a layer."""

from __future__ import annotations

from qgis.core import QgsWkbTypes

from ....core.errors import CanevasError
from ....core.messages import tr
from ...crs.crs import Crs
from ...layers.fields import LayerDefinition, Schema
from ...layers.sink import Sink
from ...layers.snapshot import Snapshot
from ...layers.vertex_transform import VertexTransform
from ...listener import Listener
from ..loaded_transformation import LoadedTransformation
from .correction import HeightCorrection
from .z_values import unit_warnings


class LayerWithNewHeights:
    """A layer under a transformation that changes only heights.

    It takes the arguments of `prepare_layer`, and refuses the options that mean nothing here.
    """

    def __init__(
        self,
        source: Snapshot,
        loaded: LoadedTransformation,
        target: Crs,
        keep_z: bool | None,
        uncertainty: bool,
        listener: Listener,
    ) -> None:
        if not QgsWkbTypes.hasZ(source.wkbType()):
            raise CanevasError(
                tr(
                    "This transformation changes only heights, and “{layer}” has no Z. Add Z values with "
                    "QGIS's “Set Z value”.",
                    layer=source.sourceName(),
                )
            )
        if keep_z:
            raise CanevasError(tr("This transformation changes only heights. Set `Z` to transform them."))
        if uncertainty:
            raise CanevasError(
                tr("This transformation does not change plan coordinates. Untick `uncertainty`.")
            )
        self._source = source
        self._correction = HeightCorrection(loaded, Crs.of(source.sourceCrs()), target, listener)
        self.layout = LayerDefinition(Schema([], source), source.wkbType(), self._correction.end.qgis_crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        """Writes the features with their new Z values, and warns of extrapolation."""
        hull = self._correction.hull
        outside = VertexTransform(self._correction, hull.excludes).run(self._source, sink, listener)
        if outside.count:
            listener.warn(hull.warning(outside.describe()))
        listener.warn_all(unit_warnings(self._correction.start, self._correction.end))
        self._correction.report(listener)
