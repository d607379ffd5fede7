"""Datum transformations by way of WGS 84, for the points to which PROJ applies none.

Where the registry has a direct operation between two datums, PROJ looks for no other. If every such
operation needs a grid that is missing, PROJ takes its ballpark operation, which keeps longitude and latitude
and may be hundreds of metres wrong.
"""

from __future__ import annotations

from functools import cached_property
from itertools import product
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....core.arrays import Array, Arrays
from ..crs import Crs
from .pipelines import PointFunction
from .registry_operations import RegistryOperation, registry_operations_between
from .sample_points import horizontal_distances, position_tolerance


def operations_via_wgs84(source: Crs, target: Crs) -> list[RegistryOperation]:
    """The operations from `source` to WGS 84 and on to `target` that need no grid and no epoch, best first.

    The best is the most accurate one that is not for the sea only, and then the one with the smallest area.
    """
    hub = QgsCoordinateReferenceSystem("EPSG:4979" if source.vertical or target.vertical else "EPSG:4326")
    first_steps, second_steps = (
        [
            operation
            for operation in registry_operations_between(*ends)
            if operation.codes
            and not (operation.is_ballpark or operation.needs_grid or operation.depends_on_time)
        ]
        for ends in ((source.qgis_crs, hub), (hub, target.qgis_crs))
    )
    chains = filter(None, (first.followed_by(second) for first, second in product(first_steps, second_steps)))
    # The codes break ties, so that both directions take the same operation.
    return sorted(
        chains,
        key=lambda each: (
            each.is_offshore,
            each.ranking_accuracy,
            each.area.width * each.area.height,
            sorted(each.codes),
        ),
    )


class BallparkReplacement:
    """Transforms again, by way of WGS 84, the points that PROJ gave to its ballpark operation.

    `operations` are the registry's. `used` lists the operations taken so far, and `distance` is the farthest
    that they moved a point, in metres.
    """

    def __init__(
        self,
        source: Crs,
        target: Crs,
        operations: list[RegistryOperation],
    ) -> None:
        self._source = source
        self._target = target
        self._ballpark = next((each for each in reversed(operations) if each.is_ballpark), None)
        self._gridless = [each for each in operations if not (each.is_ballpark or each.needs_grid)]
        self.forget_points()

    def forget_points(self) -> None:
        """Start `used` and `distance` afresh."""
        self.used: list[RegistryOperation] = []
        self.distance = 0.0

    @cached_property
    def operations(self) -> list[RegistryOperation]:
        """The operations that may replace the ballpark one, best first."""
        return operations_via_wgs84(self._source, self._target)

    def __call__(self, start: Arrays, result: Arrays, function_of: Callable[[str], PointFunction]) -> Arrays:
        """PROJ's `result` for the points `start`, with each unshifted point transformed if it can be.

        `function_of` makes the function that runs a pipeline.
        """
        if self._ballpark is None or not (self._source.is_supported and self._target.is_supported):
            return result
        position = self._source.to_geodetic(*start)[:2]
        pending = np.isfinite(result[0])
        for operation in self._gridless:  # PROJ has used it, though it may be a null transformation
            pending &= ~operation.area.contains(*position)
        if pending.any():
            x, y, _ = function_of(self._ballpark.pipeline)(*(axis[pending] for axis in start))
            offset = np.hypot(x - result[0][pending], y - result[1][pending])
            pending[pending] = offset < position_tolerance(self._target)
        if not pending.any():
            return result
        replaced = np.array(result)
        for operation in self.operations:
            inside = pending & operation.area.contains(*position)
            if inside.any():
                pending &= ~inside
                moved = np.array(function_of(operation.pipeline)(*(axis[inside] for axis in start)))
                self._replace(operation, moved, replaced, inside)
        return tuple(replaced)

    def _replace(self, operation: RegistryOperation, moved: Array, result: Array, mask: Array) -> None:
        """Puts `moved` in the masked points of `result`, unless the operation is no better than no shift."""
        stride = moved.shape[1] // 50 + 1
        distances = horizontal_distances(self._target, result[:, mask][:, ::stride], moved[:, ::stride])
        distance = float(np.fmax.reduce(distances, initial=0))
        # Two realisations of one datum, such as NAD83 and NAD83(HARN), differ by less than the errors of
        # their transformations to WGS 84.
        ellipsoids = [crs.earth_frame().ellipsoid for crs in (self._source, self._target)]
        is_one_ellipsoid = ellipsoids[0].semi_major_axis == ellipsoids[1].semi_major_axis
        if operation not in self.used:
            if is_one_ellipsoid and distance < operation.ranking_accuracy:
                return
            self.used.append(operation)
        result[:, mask] = moved
        self.distance = max(self.distance, distance)
