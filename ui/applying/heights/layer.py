"""A fit of heights applied to a layer's Z values."""

from __future__ import annotations

from qgis.core import QgsWkbTypes

from ....core.errors import CanevasError
from ....core.messages import tr
from ...crs.crs import Crs
from ...layers.fields import Layout, Schema
from ...layers.sink import Sink
from ...layers.snapshot import Snapshot
from ...layers.vertex_transform import VertexTransform
from ...listener import Listener
from ..loaded_transformation import LoadedTransformation
from .correction import HeightOperation
from .z_values import unit_warnings


class LayerWithNewHeights:
    """It takes the options of a `TransformedLayer`, and refuses those that mean nothing here."""

    def __init__(
        self,
        source: Snapshot,
        loaded: LoadedTransformation,
        wanted: Crs,
        keep_z: bool | None,
        uncertainty: bool,
        listener: Listener,
    ) -> None:
        if not QgsWkbTypes.hasZ(source.wkbType()):
            raise CanevasError(
                tr(
                    "This transformation changes only heights, and “{layer}” has no Z. Give it some with "
                    "QGIS's “Set Z value”.",
                    layer=source.sourceName(),
                )
            )
        if keep_z:
            raise CanevasError(tr("This transformation changes only heights. Set `Z` to transform them."))
        if uncertainty:
            raise CanevasError(tr("This transformation leaves the plan alone. Untick `uncertainty`."))
        self._source = source
        self._route = HeightOperation(loaded, Crs.of(source.sourceCrs()), wanted, listener)
        self.layout = Layout(Schema([], source), source.wkbType(), self._route.end.crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        hull = self._route.hull
        outside = VertexTransform(self._route, hull.excludes).run(self._source, sink, listener)
        if outside.count:
            listener.warn(hull.warning(outside.describe()))
        listener.warn_all(unit_warnings(self._route.start, self._route.end))
        self._route.report(listener)
