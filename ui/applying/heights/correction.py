"""A fitted height transformation between the CRSs of an input and of an output."""

from __future__ import annotations

import numpy as np

from ....core.arrays import Array, Arrays
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.transformations.transformation import Operation
from ...crs.crs import Crs
from ...crs.vertical.compound_crs import with_heights_of
from ...crs.vertical.height_change import HeightChange
from ...listener import Listener
from ..hull import ControlPointHull
from ..loaded_transformation import LoadedTransformation


class HeightCorrection:
    """Applies a vertical offset to points of the CRS `source`, and gives them in the CRS `target`.

    If `target` is no CRS, the output has the input's horizontal CRS and the heights of the fit's other side.
    Where a CRS names other heights than the fit's own, PROJ converts them before or after the offset.
    """

    def __init__(self, loaded: LoadedTransformation, source: Crs, target: Crs, listener: Listener) -> None:
        self.start = loaded.input_crs(source, listener)
        if self.start.is_geocentric or target.is_geocentric:
            raise CanevasError(
                tr("Z is not a height in a geocentric layer. Reproject it to a geographic CRS.")
            )
        self.end = (
            loaded.output_crs(target, listener) if target.wkt else with_heights_of(self.start, loaded.target)
        )
        _check_direction(self.start, loaded.source, loaded.target, listener)
        _check_direction(self.end, loaded.target, loaded.source, listener)
        gnss, levelled = (self.end, self.start) if loaded.inverted else (self.start, self.end)
        listener.warn_all(_unusual_height_warnings(loaded, gnss, levelled))
        is_same_2d_crs = self.start.horizontal.is_equivalent(self.end.horizontal)
        self.horizontal_conversion = None if is_same_2d_crs else Operation(self.start.frame, self.end.frame)
        self.hull = ControlPointHull(loaded, self.start)
        offset = loaded.file.transformation
        self._fit = Operation(self.start.frame, self.start.base.frame, offset, loaded.inverted)
        self._conversions = [
            HeightChange(self.start, first.vertical.in_metres, second.vertical.in_metres)
            for first, second in ((self.start, loaded.source), (loaded.target, self.end))
            if first.vertical and second.vertical and not first.vertical.has_same_surface(second.vertical)
        ]
        self.uses_geoid = bool(self._conversions) or getattr(offset, "geoid", None) is not None

    def height_change(self, x: Array, y: Array) -> Array:
        """The metres to add to the heights at these points of `start`. NaN outside the fit's geoid grid."""
        changes = (conversion(x, y, np.zeros_like(x)) for conversion in self._conversions)
        return sum(changes, self._fit(x, y)[2])

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        """The points in the output CRS, with their new Z."""
        height = z * self.start.z_scale + self.height_change(x, y)
        if self.horizontal_conversion:
            x, y, _ = self.horizontal_conversion(x, y)
        return x, y, height / self.end.z_scale

    def report(self, listener: Listener) -> None:
        """Tells the listener of any conversion of heights by PROJ."""
        for conversion in self._conversions:
            conversion.report(listener)


def _check_direction(crs: Crs, own_side: Crs, other_side: Crs, listener: Listener) -> None:
    """Raises if `crs` has the heights of the fit's other side, or warns if its own side is 2D."""
    if not _have_same_heights(crs, other_side) or _have_same_heights(crs, own_side):
        return
    message = tr(
        "{crs} has the vertical datum of the other side of this transformation. Change the `inverse` "
        "setting, or correct that CRS.",
        crs=crs.name,
    )
    if own_side.vertical:
        raise CanevasError(message)
    listener.warn(message)


def _unusual_height_warnings(loaded: LoadedTransformation, gnss: Crs, levelled: Crs) -> list[str]:
    """Warnings if a fit between 2D CRSs does not go from ellipsoidal to gravity-related heights.

    That is the usual direction, from GNSS to levelling, and nothing else would reveal a wrong one.
    """
    if loaded.source.vertical or loaded.target.vertical:
        return []
    unusual = [gnss.vertical] if gnss.has_vertical_datum else []
    if not levelled.has_vertical_datum:
        unusual.append(levelled.vertical)
    return [
        tr(
            "The fit does not record its kind of height, so Z is taken as {kind} without any conversion. "
            "Check that its benchmarks had such heights on that side, and check the `inverse` setting.",
            kind=vertical.name,
        )
        for vertical in unusual
        if vertical
    ]


def _have_same_heights(first: Crs, second: Crs) -> bool:
    return bool(first.vertical and second.vertical and first.vertical.has_same_surface(second.vertical))
