"""A transformation file applied to a vector layer."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.fitting.uncertainty import Deviation, deviation_function
from ...core.messages import length, tr
from ...core.transformations.transformation import ConcatenatedOperation
from ..crs.crs import Crs
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import Sink
from ..layers.snapshot import Snapshot
from ..layers.vertex_transform import VertexTransform
from ..listener import Listener
from .heights.correction import HeightCorrection
from .heights.z_values import KeptZ, TransformedZ, unit_warnings
from .hull import ControlPointHull
from .loaded_transformation import LoadedTransformation

_NOTICEABLE_EFFECT = 0.005  # metres; a smaller horizontal effect of Z draws no warning


def prepare_layer(
    source: Snapshot,
    loaded: LoadedTransformation,
    target: Crs,
    keep_z: bool | None,
    uncertainty: bool,
    listener: Listener,
) -> TransformedLayer | LayerWithNewHeights:
    """Checks that a transformation file suits a layer, and returns the output layer, ready to `write`.

    The output is in the CRS `target`, or in the transformation's own if that is no CRS. With `keep_z` None, Z
    is transformed if the fit had heights. `uncertainty` adds a field with the horizontal standard deviation.
    """
    if not loaded.changes_heights_only:
        if source.drawing:
            listener.inform(
                tr(
                    "This layer is a part of the drawing “{name}”, in which texts are points and arcs are "
                    "lines. To transform the whole drawing as it is, use “Apply a transformation to a "
                    "drawing (DXF)”.",
                    name=source.drawing.name,
                )
            )
        return TransformedLayer(source, loaded, target, keep_z, uncertainty, listener)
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
        raise CanevasError(tr("This transformation does not change plan coordinates. Untick `uncertainty`."))
    return LayerWithNewHeights(source, HeightCorrection(loaded, Crs.of(source.sourceCrs()), target, listener))


class LayerWithNewHeights:
    """A layer under a transformation that changes only heights."""

    def __init__(self, source: Snapshot, correction: HeightCorrection) -> None:
        self._source = source
        self._correction = correction
        self.layout = LayerDefinition(Schema([], source), source.wkbType(), correction.end.qgis_crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        """Writes the features with their new Z values, and warns of extrapolation."""
        hull = self._correction.hull
        outside = VertexTransform(self._correction, hull.excludes).run(self._source, sink, listener)
        if outside.count:
            listener.warn(hull.feature_warning(outside))
        listener.warn_all(unit_warnings(self._correction.start, self._correction.end))
        self._correction.report(listener)


class TransformedLayer:
    """A layer under a transformation that moves points horizontally. `prepare_layer` has the arguments."""

    def __init__(
        self,
        source: Snapshot,
        loaded: LoadedTransformation,
        target: Crs,
        keep_z: bool | None,
        uncertainty: bool,
        listener: Listener,
    ) -> None:
        start = loaded.input_crs(Crs.of(source.sourceCrs()), listener)
        end = loaded.output_crs(target, listener)
        needs_z, gives_z = loaded.is_cartesian(start), loaded.is_cartesian(end)
        self._source = source
        self._mover = vertex_mover(loaded, start, end, keep_z, QgsWkbTypes.hasZ(source.wkbType()), listener)
        self._hull = ControlPointHull(loaded, start)
        self._transform = VertexTransform(
            self._mover, self._hull.excludes, needs_z, gives_z, level=self._mover.level
        )
        columns = []
        if uncertainty:
            fitted_from = loaded.target if loaded.inverted else loaded.source
            deviation = deviation_function(loaded.file, fitted_from.frame)
            if deviation is None:
                raise CanevasError(
                    tr(
                        "This transformation has no covariance, so it gives no uncertainty. Untick "
                        "`uncertainty`."
                    )
                )
            self._transform.measure = partial(self._mover.deviation, deviation)
            columns.append(Column("sd_plan", tr("Standard deviation in plan (m)")))
        self.layout = LayerDefinition(
            Schema(columns, source), self._transform.geometry_type(source), end.qgis_crs
        )

    def write(self, sink: Sink, listener: Listener) -> None:
        """Writes the transformed features, and warns of extrapolation and of doubtful Z values."""
        outside = self._transform.run(self._source, sink, listener)
        self._mover.z_values.report(listener)
        if outside.count:
            listener.warn(self._hull.feature_warning(outside))
        if self._mover.effect_of_z > _NOTICEABLE_EFFECT:
            listener.warn(
                tr(
                    "The fit had no heights, but this layer has: they move its points by up to {size} in "
                    "plan. Drop the Z values first to match the fit's residuals.",
                    size=length(self._mover.effect_of_z),
                )
            )
        if self._mover.effect_of_zeros > _NOTICEABLE_EFFECT and not self._mover.has_nonzero_z:
            listener.warn(
                tr(
                    "Every Z of this layer is 0, far from the height of the control points: that moves its "
                    "points by {size} in plan. If these zeros are not heights, drop the Z values first.",
                    size=length(self._mover.effect_of_zeros),
                )
            )


def vertex_mover(
    loaded: LoadedTransformation, start: Crs, end: Crs, keep_z: bool | None, has_z: bool, listener: Listener
) -> VertexMover:
    """What transforms vertices from `start` to `end`. `keep_z` is as in `prepare_layer`."""
    z_values: KeptZ | TransformedZ = TransformedZ(loaded, start, end, has_z)
    if _keeps_z(keep_z, loaded, loaded.is_cartesian(start) or loaded.is_cartesian(end), has_z, listener):
        z_values = KeptZ(loaded, start, end, has_z, by_choice=bool(keep_z))
    height = loaded.reference_heights.source
    return VertexMover(loaded.operation(start, end), end, z_values, loaded.file.heights, height)


def _keeps_z(
    keep_z: bool | None, loaded: LoadedTransformation, is_cartesian: bool, has_z: bool, listener: Listener
) -> bool:
    """Whether Z bypasses the transformation, given the user's choice `keep_z`."""
    if keep_z and is_cartesian:
        raise CanevasError(
            tr("Z is a coordinate here and not a height, so it cannot be kept. Choose to transform Z.")
        )
    if not has_z and not is_cartesian:
        return True  # no Z is written, so a point must not fail for lying outside a geoid grid
    keeps = not is_cartesian and (not loaded.file.heights if keep_z is None else keep_z)
    if not keeps and not loaded.file.heights:
        listener.warn(tr("The fit had no heights, so the heights that it gives are undetermined."))
    return keeps


@dataclass
class VertexMover:
    """Applies an operation to vertices, and measures how much their Z affects the horizontal result."""

    operation: ConcatenatedOperation
    output_crs: Crs
    z_values: KeptZ | TransformedZ
    fit_had_heights: bool
    reference_height: float  # metres: the height given to a vertex without Z
    effect_of_z: float = 0.0  # metres horizontally, under a fit that had no heights
    effect_of_zeros: float = 0.0  # metres horizontally, of a Z of 0 in place of the reference height
    has_nonzero_z: bool = False

    @property
    def level(self) -> float:
        """The Z, in the input's unit, that is given to a vertex without one."""
        return self.reference_height / self.z_values.scale

    def move(self, x: Array, y: Array, z: Array) -> Arrays:
        """The transformed vertices, without the measures."""
        return self.z_values.to_output(self.operation(*self.z_values.to_fit_input(x, y, z)), (x, y, z))

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        start = x, y, z
        x, y, height = self.z_values.to_fit_input(*start)
        self.has_nonzero_z |= bool(z.any())
        keeps_z = isinstance(self.z_values, KeptZ)
        if keeps_z and not self.fit_had_heights and not self.reference_height and height.any():
            self.effect_of_z = max(self.effect_of_z, self._horizontal_effect(x, y, height))
        if self.reference_height and len(x) and not self.has_nonzero_z:
            self.effect_of_zeros = max(self.effect_of_zeros, self._horizontal_effect(x, y, height))
        return self.z_values.to_output(self.operation(x, y, height), start)

    def _horizontal_effect(self, x: Array, y: Array, height: Array) -> float:
        """The horizontal effect of the height in metres, at the point farthest from the reference height."""
        if self.output_crs.datum is None:
            return 0.0
        row = [np.abs(height - self.reference_height).argmax()]
        ellipsoid = self.output_crs.earth_frame().ellipsoid
        points = (self.operation(x[row], y[row], z) for z in (height[row], self.reference_height))
        first, second = (ellipsoid.to_geocentric(*self.output_crs.to_geodetic(*p)[:2]) for p in points)
        return float(np.nan_to_num(np.linalg.norm(np.subtract(first, second))))

    def deviation(self, step_deviation: Deviation, x: Array, y: Array, z: Array) -> Array:
        """The horizontal standard deviation of the transformed points, in metres.

        It is that of the fitted step, so the points first go through the conversions before that step.
        """
        point = self.z_values.to_fit_input(x, y, z)
        for step in self.operation.operations:
            if step.transformation:
                break
            point = step(*point)
        return step_deviation(step, *point)
