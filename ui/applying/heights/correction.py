"""A fit of heights applied to a layer's Z values."""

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
from ..hull import Hull
from ..loaded_transformation import LoadedTransformation


class HeightOperation:
    """From the CRS `given` to the one `wanted`; by default the same plan, with the fit's other heights.

    Where a CRS names other heights than the fit's own, PROJ converts them on the way.
    """

    def __init__(self, loaded: LoadedTransformation, given: Crs, wanted: Crs, listener: Listener) -> None:
        self.start = loaded.departure(given, listener)
        if self.start.is_geocentric or wanted.is_geocentric:
            raise CanevasError(
                tr("Z is not a height in a geocentric layer. Reproject it to a geographic CRS.")
            )
        self.end = (
            loaded.arrival(wanted, listener) if wanted.wkt else with_heights_of(self.start, loaded.target)
        )
        _check_direction(self.start, loaded.source, loaded.target, listener)
        _check_direction(self.end, loaded.target, loaded.source, listener)
        gnss, levelled = (self.end, self.start) if loaded.inverted else (self.start, self.end)
        listener.warn_all(_unusual_heights(loaded, gnss, levelled))
        self.plan = None
        if not self.start.without_heights.is_same(self.end.without_heights):
            self.plan = Operation(self.start.frame, self.end.frame)
        self.hull = Hull(loaded, self.start)
        self._fit = Operation(
            self.start.frame, self.start.base.frame, loaded.record.transformation, loaded.inverted
        )
        self._conversions = [
            HeightChange(self.start, first.vertical.in_metres, second.vertical.in_metres)
            for first, second in ((self.start, loaded.source), (loaded.target, self.end))
            if first.vertical and second.vertical and not first.vertical.same_surface(second.vertical)
        ]

    def rise(self, x: Array, y: Array) -> Array:
        """The metres that heights gain at these places of `start`."""
        rise = self._fit(x, y)[2]
        for transformer in self._conversions:
            rise += transformer(x, y, np.zeros_like(x))
        return rise

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        height = z * self.start.z_scale + self.rise(x, y)
        if self.plan:
            x, y, _ = self.plan(x, y)
        return x, y, height / self.end.z_scale

    def report(self, listener: Listener) -> None:
        for transformer in self._conversions:
            transformer.report(listener)


def _check_direction(system: Crs, own_side: Crs, other_side: Crs, listener: Listener) -> None:
    if not _have_same_heights(system, other_side) or _have_same_heights(system, own_side):
        return
    message = tr(
        "{crs} has the heights of the other side of this transformation. Change the `inverse` setting, or "
        "correct that CRS.",
        crs=system.name,
    )
    if own_side.vertical:
        raise CanevasError(message)
    listener.warn(message)


def _unusual_heights(loaded: LoadedTransformation, gnss: Crs, levelled: Crs) -> list[str]:
    """A fit usually goes from GNSS to levelling. If its CRSs are 2D, nothing else shows a wrong way."""
    if loaded.source.vertical or loaded.target.vertical:
        return []
    unusual = [gnss.vertical] if gnss.has_vertical_datum else []
    if not levelled.has_vertical_datum:
        unusual.append(levelled.vertical)
    return [
        tr(
            "The fit does not say what its heights are, so Z is taken as {kind} without any conversion. "
            "Check that its benchmarks had such heights on that side, and the `inverse` setting.",
            kind=vertical.name,
        )
        for vertical in unusual
        if vertical
    ]


def _have_same_heights(first: Crs, second: Crs) -> bool:
    return bool(first.vertical and second.vertical and first.vertical.same_surface(second.vertical))
