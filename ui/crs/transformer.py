"""`CrsTransformer`: a datum transformation between two CRSs, with a height change before it and after it."""

from __future__ import annotations

import re

from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.reference_heights import strip_reference_heights
from ..listener import Listener
from .crs import Crs
from .operations.datum_transformation import DatumTransformation, HeightRole
from .operations.pipelines import is_valid_pipeline, reversed_pipeline
from .vertical.candidates import has_geoid_on_datum
from .vertical.height_change import HeightChange
from .vertical.height_reference import ELLIPSOIDAL, HeightReference

_VERTICAL_STEP = re.compile(r"\+proj=(vgridshift|vertoffset)|\+dh=-?[0.]*[1-9]")


class CrsTransformer:
    """Transforms points from one CRS to another, by the project's operation or else by PROJ's choice.

    If `z_as` is given and the source CRS says what its own Z is, Z becomes that kind of height. Otherwise Z
    is unchanged, or is taken as an ellipsoidal height if either CRS is geocentric. For `strict`, see
    `HeightChange`.
    """

    def __init__(
        self,
        source: Crs,
        target: Crs,
        context: QgsCoordinateTransformContext,
        z_as: HeightReference | None = None,
        strict: bool = True,
    ) -> None:
        if source.datum is None or target.datum is None:
            raise CanevasError(
                tr("A layer without a CRS cannot be reprojected. Assign its CRS, or apply a transformation.")
            )
        self.source = source
        self.target = target
        self._has_geocentric_side = source.is_geocentric or target.is_geocentric
        self._height_changes: tuple[HeightChange, ...] = ()
        self._keeps_gravity_height = False  # whether the datum changes under a gravity-related height
        self._role = HeightRole.IGNORED
        pipeline = _project_pipeline(source, target, context)
        if source.vertical is None or z_as is None:
            self._datum_transformation = DatumTransformation(source, target, pipeline, self._role)
            return

        if target.vertical and _converts_heights(pipeline, source, target):
            height_before, height_after = source.vertical, target.vertical
            self._role = HeightRole.INPUT_ONLY
        else:
            pipeline = _in_metres_upwards(strip_reference_heights(pipeline))
            height_before = height_after = _intermediate_height(source, target, source.vertical, z_as)
            self._keeps_gravity_height = height_before.is_gravity_related
            self._role = HeightRole.INPUT_ONLY if height_before.is_gravity_related else HeightRole.TRANSFORMED
        self._datum_transformation = DatumTransformation(source, target, pipeline, self._role)
        self._height_changes = (
            HeightChange(source, source.vertical, height_before, strict),
            HeightChange(target, height_after, z_as, strict),
        )

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        """The points in the target CRS, in its units and QGIS's axis order. They are NaN where it fails."""
        source, target = self.source, self.target
        if not self._height_changes:
            x, y, height = self._datum_transformation(x, y, z * source.z_scale)
            return x, y, height / target.z_scale if self._has_geocentric_side else z
        before, after = self._height_changes
        height = before(x, y, z)
        x, y, z = self._datum_transformation(*source.with_height(x, y, z, height))
        if self._keeps_gravity_height:
            x, y, z = target.with_height(x, y, z, height)
        return target.with_height(x, y, z, after(x, y, z))

    def summary(self, needs_heights: bool = False) -> tuple[str, list[str]]:
        """A description of the operations applied to the points so far, and the warnings about them.

        `needs_heights` says that the caller will use Z as an ellipsoidal height.
        """
        needs_heights = needs_heights or self._has_geocentric_side
        if self._height_changes:
            needs_heights = self._role is HeightRole.TRANSFORMED
        description, warnings = self._datum_transformation.summary(needs_heights)
        for change in self._height_changes:
            height_description, height_warnings = change.summary()
            description = f"{description}. {height_description}" if height_description else description
            warnings += height_warnings
        return description, warnings

    def report_height_changes(self, listener: Listener) -> None:
        """Tells the listener how heights were converted, and nothing of the datum transformation."""
        for change in self._height_changes:
            change.report(listener)

    def height_failure(self) -> str:
        """The message that says why some heights could not be converted. Empty if all were."""
        return next(filter(None, (change.failure() for change in self._height_changes)), "")


def _intermediate_height(
    source: Crs, target: Crs, start: HeightReference, end: HeightReference
) -> HeightReference:
    """The kind of height to hold while the datum changes, so that a geoid is read on its own datum."""
    if start.is_gravity_related == end.is_gravity_related:
        return end.in_metres
    if source.shares_datum(target):
        return ELLIPSOIDAL
    gravity_related, its_crs = (start, source) if start.is_gravity_related else (end, target)
    return ELLIPSOIDAL if has_geoid_on_datum(its_crs, gravity_related) else gravity_related.in_metres


def _project_pipeline(source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> str:
    """The project's pipeline for this pair of CRSs, or else for their horizontal parts. Empty if none."""
    starts, ends = ((side.for_qgis, side.for_qgis.horizontal) for side in (source, target))
    for start in starts:
        for end in ends:
            if pipeline := context.calculateCoordinateOperation(start.qgis_crs, end.qgis_crs):
                is_reversed = context.mustReverseCoordinateOperation(start.qgis_crs, end.qgis_crs)
                return reversed_pipeline(pipeline) if is_reversed else pipeline
    return ""


def _converts_heights(pipeline: str, source: Crs, target: Crs) -> bool:
    """Whether the project's pipeline itself converts heights between the vertical CRSs.

    Since QGIS 3.40 the operation that a user picks for a compound CRS includes its geoid.
    """
    has_vertical_datum = source.has_vertical_datum or target.has_vertical_datum
    return has_vertical_datum and bool(_VERTICAL_STEP.search(pipeline)) and is_valid_pipeline(pipeline)


def _in_metres_upwards(pipeline: str) -> str:
    """The pipeline without its changes to the unit and the direction of Z."""
    pipeline = re.sub(r"\+(z_in|z_out|vunits)=\S+", r"+\1=m", pipeline)
    return re.sub(r"(\+order=\S+,)-3", r"\g<1>3", pipeline)
