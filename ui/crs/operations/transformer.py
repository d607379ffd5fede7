"""From one CRS to another: a passage between datums, with a change of heights before it and after it."""

from __future__ import annotations

import re

from qgis.core import QgsCoordinateTransformContext

from ....core.arrays import Array, Arrays
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.transformations.reference_heights import without_levels
from ...listener import Listener
from ..crs import Crs
from ..height_kind import ELLIPSOIDAL, HeightReference
from ..vertical.candidates import is_home_of_geoid
from ..vertical.height_change import HeightChange
from .datum_transformation import DatumTransformation, Height
from .pipelines import is_valid_pipeline, reversed_pipeline

_STEP_IN_HEIGHT = re.compile(r"\+proj=(vgridshift|vertoffset)|\+dh=-?[0.]*[1-9]")


class CrsTransformer:
    """By the project's operation if it has one, else by PROJ's; on one datum, in `core`.

    Z becomes a height of the kind `z_as`, if there is one and the source says what its own Z is. Otherwise it
    passes through, or is taken as ellipsoidal where a side is geocentric. For `strict`, see `HeightChange`.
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
        self._is_spatial = source.is_geocentric or target.is_geocentric
        self._changes: tuple[HeightChange, ...] = ()
        self._stays_levelled = False  # whether the height that makes the passage is a levelled one
        self._project_converts = False
        chosen = _project_operation(source, target, context)
        if source.vertical is None or z_as is None:
            self._datum_transformation = DatumTransformation(source, target, chosen, Height.IGNORED)
            return

        if target.vertical and _converts_heights(chosen, source, target):
            self._project_converts = True
            leaving = source.vertical
            arriving = target.vertical
            height = Height.FELT
        else:
            chosen = _in_metres_upwards(without_levels(chosen))
            leaving = arriving = _height_to_travel(source, target, source.vertical, z_as)
            self._stays_levelled = leaving.is_levelled
            height = Height.FELT if leaving.is_levelled else Height.CARRIED
        self._datum_transformation = DatumTransformation(source, target, chosen, height)
        self._changes = (
            HeightChange(source, source.vertical, leaving, strict),
            HeightChange(target, arriving, z_as, strict),
        )

    @property
    def converts_heights(self) -> bool:
        return bool(self._changes)

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        source, target = self.source, self.target
        if not self.converts_heights:
            x, y, height = self._datum_transformation(x, y, z * source.z_scale)
            return x, y, height / target.z_scale if self._is_spatial else z
        before, after = self._changes
        height = before(x, y, z)
        x, y, z = self._datum_transformation(*source.with_height(x, y, z, height))
        if self._stays_levelled:
            x, y, z = target.with_height(x, y, z, height)
        return target.with_height(x, y, z, after(x, y, z))

    def account(self, needs_heights: bool = False) -> tuple[str, list[str]]:
        """What was done to the points seen so far, in words, and any cautions."""
        if self.converts_heights:
            needs_heights = not (self._stays_levelled or self._project_converts)
        words, warnings = self._datum_transformation.account(
            needs_heights or (self._is_spatial and not self._changes)
        )
        for change in self._changes:
            more_words, more_warnings = change.account()
            words = f"{words}. {more_words}" if more_words else words
            warnings += more_warnings
        return words, warnings

    def report_heights(self, listener: Listener) -> None:
        for change in self._changes:
            change.report(listener)

    def height_failure(self) -> str:
        """Why some heights were lost. Empty if none was."""
        return next(filter(None, (change.failure() for change in self._changes)), "")


def _height_to_travel(
    source: Crs, target: Crs, start: HeightReference, end: HeightReference
) -> HeightReference:
    """The kind of height to hold while the datum changes, so that a geoid is read on its own datum."""
    if start.is_levelled == end.is_levelled:
        return end.in_metres
    if source.shares_datum(target):
        return ELLIPSOIDAL
    levelled, its_side = (start, source) if start.is_levelled else (end, target)
    return ELLIPSOIDAL if is_home_of_geoid(its_side, levelled) else levelled.in_metres


def _project_operation(source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> str:
    """The pipeline from `source` to `target` for this very pair, or else for their plans. Empty if none."""
    starts, ends = ((side.for_qgis, side.for_qgis.without_heights) for side in (source, target))
    for start in starts:
        for end in ends:
            if pipeline := context.calculateCoordinateOperation(start.crs, end.crs):
                is_backwards = context.mustReverseCoordinateOperation(start.crs, end.crs)
                return reversed_pipeline(pipeline) if is_backwards else pipeline
    return ""


def _converts_heights(pipeline: str, source: Crs, target: Crs) -> bool:
    """Since QGIS 3.40 the operation that a user picks for a compound CRS includes its geoid."""
    is_levelled = source.has_vertical_datum or target.has_vertical_datum
    return is_levelled and bool(_STEP_IN_HEIGHT.search(pipeline)) and is_valid_pipeline(pipeline)


def _in_metres_upwards(pipeline: str) -> str:
    """Without what it does to the unit and the direction of Z."""
    pipeline = re.sub(r"\+(z_in|z_out|vunits)=\S+", r"+\1=m", pipeline)
    return re.sub(r"(\+order=\S+,)-3", r"\g<1>3", pipeline)
