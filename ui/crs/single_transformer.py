"""`SingleTransformer`: one datum transformation, with a height change before it and after it."""

from __future__ import annotations

import re
from dataclasses import replace

from ...core.arrays import Array, Arrays
from ...core.transformations.reference_heights import strip_reference_heights
from .crs import Crs
from .operations.chosen_operation import ChosenOperation
from .operations.datum_transformation import DatumTransformation
from .operations.height_role import HeightRole
from .operations.pipelines import is_valid_pipeline
from .vertical.candidates import has_geoid_on_datum
from .vertical.height_change import HeightChange
from .vertical.height_reference import ELLIPSOIDAL, HeightReference

_VERTICAL_STEP = re.compile(r"\+proj=(vgridshift|vertoffset)|\+dh=-?[0.]*[1-9]")


class SingleTransformer:
    """Transforms points from one CRS to another by the `chosen` operation, or by PROJ's if that is empty.

    Z is a height of the kind `z_from`, and becomes one of the kind `z_as`. If either is None, Z is
    unchanged, or is taken as an ellipsoidal height if either CRS is geocentric.
    """

    def __init__(
        self,
        source: Crs,
        target: Crs,
        chosen: ChosenOperation,
        z_from: HeightReference | None,
        z_as: HeightReference | None,
        strict: bool,
    ) -> None:
        self.source = source
        self.target = target
        self._has_geocentric_side = source.is_geocentric or target.is_geocentric
        self.height_changes: tuple[HeightChange, ...] = ()
        self._keeps_gravity_height = False  # whether the datum changes under a gravity-related height
        self._role = HeightRole.IGNORED
        if z_from is None or z_as is None:
            self._datum_transformation = DatumTransformation(source, target, chosen, self._role)
            return

        if target.vertical and _converts_heights(chosen.pipeline, source, target):
            height_before, height_after = z_from, target.vertical
            self._role = HeightRole.INPUT_ONLY
        else:
            chosen = replace(chosen, pipeline=_in_metres_upwards(strip_reference_heights(chosen.pipeline)))
            height_before = height_after = _intermediate_height(source, target, z_from, z_as)
            self._keeps_gravity_height = height_before.is_gravity_related
            self._role = HeightRole.INPUT_ONLY if height_before.is_gravity_related else HeightRole.TRANSFORMED
        self._datum_transformation = DatumTransformation(source, target, chosen, self._role)
        self.height_changes = (
            HeightChange(source, z_from, height_before, strict),
            HeightChange(target, height_after, z_as, strict),
        )

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        """The points in the target CRS, in its units and QGIS's axis order. They are NaN where it fails."""
        source, target = self.source, self.target
        if not self.height_changes:
            x, y, height = self._datum_transformation(x, y, z * source.z_scale)
            return x, y, height / target.z_scale if self._has_geocentric_side else z
        before, after = self.height_changes
        height = before(x, y, z)
        x, y, z = self._datum_transformation(*source.with_height(x, y, z, height))
        if self._keeps_gravity_height:
            x, y, z = target.with_height(x, y, z, height)
        return target.with_height(x, y, z, after(x, y, z))

    def summary(self, needs_heights: bool) -> tuple[str, list[str]]:
        """A description of the operations applied to the points so far, and the warnings about them.

        `needs_heights` says that the caller will use Z as an ellipsoidal height.
        """
        needs_heights = needs_heights or self._has_geocentric_side
        if self.height_changes:
            needs_heights = self._role is HeightRole.TRANSFORMED
        description, warnings = self._datum_transformation.summary(needs_heights)
        for change in self.height_changes:
            height_description, height_warnings = change.summary()
            description = f"{description}. {height_description}" if height_description else description
            warnings += height_warnings
        return description, warnings

    def forget_points(self) -> None:
        """Start the `summary` afresh."""
        self._datum_transformation.forget_points()
        for change in self.height_changes:
            change.forget_points()

    def notes(self) -> list[str]:
        """The notes of its datum transformation."""
        return self._datum_transformation.notes()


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
