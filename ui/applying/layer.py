"""A transformation file applied to a vector layer."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.fitting.uncertainty import Deviation, deviation_of
from ...core.messages import length, tr
from ...core.transformations.transformation import ConcatenatedOperation
from ..crs.crs import Crs
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import Sink
from ..layers.snapshot import Snapshot
from ..layers.vertex_transform import VertexTransform
from ..listener import Listener
from .heights.layer import LayerWithNewHeights
from .heights.z_values import KeptZ, TransformedZ
from .hull import Hull
from .loaded_transformation import LoadedTransformation

_NOTICEABLE = 0.005  # metres


def prepare_layer(
    source: Snapshot,
    loaded: LoadedTransformation,
    wanted: Crs,
    keep_z: bool | None,
    uncertainty: bool,
    listener: Listener,
) -> TransformedLayer | LayerWithNewHeights:
    layer_class = LayerWithNewHeights if loaded.changes_heights_only else TransformedLayer
    return layer_class(source, loaded, wanted, keep_z, uncertainty, listener)


class TransformedLayer:
    """In the CRS `wanted`, if there is one. With `keep_z` None, Z changes if the fit had heights."""

    def __init__(
        self,
        source: Snapshot,
        loaded: LoadedTransformation,
        wanted: Crs,
        keep_z: bool | None,
        uncertainty: bool,
        listener: Listener,
    ) -> None:
        start = loaded.departure(Crs.of(source.sourceCrs()), listener)
        end = loaded.arrival(wanted, listener)
        needs_z, gives_z = loaded.is_cartesian(start), loaded.is_cartesian(end)
        has_z = QgsWkbTypes.hasZ(source.wkbType())
        self._z_values: KeptZ | TransformedZ = TransformedZ(loaded, start, end, has_z)
        if _keeps_z(keep_z, loaded, needs_z or gives_z, has_z, listener):
            self._z_values = KeptZ(loaded, start, end, has_z, by_choice=bool(keep_z))
        level = loaded.levels.source
        self._source = source
        self._move = _Move(loaded.route(start, end), end, self._z_values, loaded.record.heights, level)
        self._hull = Hull(loaded, start)
        self._transform = VertexTransform(
            self._move, self._hull.excludes, needs_z, gives_z, level=level / self._z_values.scale
        )
        columns = []
        if uncertainty:
            fitted_from = loaded.target if loaded.inverted else loaded.source
            deviation = deviation_of(loaded.record, fitted_from.frame)
            if deviation is None:
                raise CanevasError(
                    tr(
                        "This transformation has no covariance, so it gives no uncertainty. Untick "
                        "`uncertainty`."
                    )
                )
            self._transform.measure = partial(self._move.deviation, deviation)
            columns.append(Column("sd_plan", tr("Standard deviation in plan (m)")))
        self.layout = Layout(Schema(columns, source), self._transform.geometry_type(source), end.crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        outside = self._transform.run(self._source, sink, listener)
        self._z_values.report(listener)
        if outside.count:
            listener.warn(self._hull.warning(outside.describe()))
        if self._move.effect_of_z > _NOTICEABLE:
            listener.warn(
                tr(
                    "The fit had no heights, but this layer has: they move its points by up to {size} in "
                    "plan. Drop the Z values first to match the fit's residuals.",
                    size=length(self._move.effect_of_z),
                )
            )
        if self._move.effect_of_zeros > _NOTICEABLE and not self._move.has_met_a_height:
            listener.warn(
                tr(
                    "Every Z of this layer is 0, far from the height of the control points: that moves its "
                    "points by {size} in plan. If these zeros are not heights, drop the Z values first.",
                    size=length(self._move.effect_of_zeros),
                )
            )


def _keeps_z(
    wanted: bool | None, loaded: LoadedTransformation, cartesian: bool, has_z: bool, listener: Listener
) -> bool:
    if wanted and cartesian:
        raise CanevasError(
            tr("Z is a coordinate here and not a height, so it cannot be kept. Choose to transform it.")
        )
    if not has_z and not cartesian:
        return True  # none is written, so none can fail, as it would beyond a geoid
    keeps = not cartesian and (not loaded.record.heights if wanted is None else wanted)
    if not keeps and not loaded.record.heights:
        listener.warn(tr("The fit had no heights, so the heights that it gives are undetermined."))
    return keeps


@dataclass
class _Move:
    """A route with the rules for Z, which always enters as the height."""

    route: ConcatenatedOperation
    end: Crs
    z_values: KeptZ | TransformedZ
    fit_had_heights: bool
    level: float  # metres
    effect_of_z: float = 0.0  # metres in plan, on a fit that knew no heights
    effect_of_zeros: float = 0.0  # metres in plan, of a Z of 0 in place of the level
    has_met_a_height: bool = False

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        start = x, y, z
        x, y, height = self.z_values.enter(*start)
        self.has_met_a_height |= bool(z.any())
        keeps_z = isinstance(self.z_values, KeptZ)
        if keeps_z and not self.fit_had_heights and not self.level and height.any():
            self.effect_of_z = max(self.effect_of_z, self._effect_in_plan(x, y, height))
        if self.level and len(x) and not self.has_met_a_height:
            self.effect_of_zeros = max(self.effect_of_zeros, self._effect_in_plan(x, y, height))
        return self.z_values.leave(self.route(x, y, height), start)

    def _effect_in_plan(self, x: Array, y: Array, height: Array) -> float:
        """Of its height, at the point that lies farthest from the level."""
        if self.end.datum is None:
            return 0.0
        row = [np.abs(height - self.level).argmax()]
        places = (self.end.geodetic(*self.route(x[row], y[row], z))[:2] for z in (height[row], self.level))
        first, second = (self.end.earth().ellipsoid.to_geocentric(*place) for place in places)
        return float(np.nan_to_num(np.linalg.norm(np.subtract(first, second))))

    def deviation(self, of_leg: Deviation, x: Array, y: Array, z: Array) -> Array:
        point = self.z_values.enter(x, y, z)
        for leg in self.route.legs:
            if leg.transformation:
                break
            point = leg(*point)
        return of_leg(leg, *point)
