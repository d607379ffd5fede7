"""`FitInUse`: one of a project's fits, with its name, its area and the operations that QGIS has for it."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ....core.arrays import Array
from ....core.bounds import WORLD
from ....core.errors import CanevasError
from ....core.transformations.file import CONTROL, TransformationFile
from ....core.transformations.helmert import Helmert
from ...crs.crs import Crs
from ...crs.derived import read_projection
from ...crs.fit_area import AreaOfUse, ControlArea, FitArea
from ...listener import Listener
from ..loaded_transformation import LoadedSiteCalibration, LoadedTransformation
from .operations import Pair, RegisteredOperation, applicable_pairs, register

_SAME_POINT = 5  # decimals of a degree, about 1 m, to which two control points are compared


@dataclass(frozen=True)
class FitInUse:
    """A fit in a project, with the operations registered for it. The field names are stored in projects."""

    name: str
    transformation: str  # the text of its file
    folder: str  # where to look for a grid that has moved
    served: tuple[RegisteredOperation, ...] = ()  # empty unless QGIS draws with it
    crss: tuple[str, ...] = ()  # its source and target as WKT, in case the text gets damaged

    @cached_property
    def loaded(self) -> LoadedTransformation:
        """The transformation, read from its text."""
        return LoadedTransformation.loads(self.transformation, Path(self.folder))

    @cached_property
    def failure(self) -> str:
        """Why it cannot be read, such as that its grid is gone. Empty if it can."""
        try:
            _ = self.loaded
        except CanevasError as error:
            return str(error)
        return ""

    @cached_property
    def _without_grid(self) -> LoadedTransformation | None:
        """Its CRSs, points and statistics, which are known though its grid be gone. None if it is damaged."""
        try:
            no_shift = Helmert((0.0, 0.0, 0.0))  # stands in for any grid
            file = TransformationFile.loads(self.transformation, lambda _: no_shift, read_projection)
            return LoadedTransformation.of(file)
        except CanevasError:
            return None

    @cached_property
    def ends(self) -> Pair:
        """Its source and target CRSs. The source of a site calibration is the calibrated CRS."""
        if self._without_grid:
            return self._without_grid.source, self._without_grid.target
        return Crs.from_wkt(self.crss[0]), Crs.from_wkt(self.crss[1])

    @property
    def is_damaged(self) -> bool:
        """Whether its text cannot be read, so that not even its control points are known."""
        return self._without_grid is None

    @property
    def is_site(self) -> bool:
        """Whether it is a site calibration. QGIS draws a site by its CRS, and needs no operation."""
        return isinstance(self._without_grid, LoadedSiteCalibration)

    def is_site_of(self, crs: Crs) -> bool:
        """Whether it is a site calibration, and `crs` is the calibrated CRS."""
        loaded = self._without_grid
        if not isinstance(loaded, LoadedSiteCalibration) or crs.vertical:
            return False
        return crs.shares_datum(loaded.target) and loaded.is_calibrated(crs)

    @property
    def expected_error(self) -> float | None:
        """Its leave-one-out RMS in metres, or None if that is unknown."""
        statistics = self._without_grid.file.statistics if self._without_grid else {}
        error = statistics.get("rms_leave_one_out", math.nan)
        return error if math.isfinite(error) else None

    @property
    def area(self) -> QgsGeometry | None:
        """Its area as a polygon to show in WGS 84, or None if that is unknown or is the world."""
        area = self.areas[1]
        return None if self.is_damaged or area.bounds == WORLD else area.geometry()

    @cached_property
    def areas(self) -> tuple[FitArea, FitArea]:
        """Its area on the source datum and on the target datum.

        Without control points, it is the smaller of the areas of use of its two CRSs.
        """
        if self._control_positions:
            source, target = (ControlArea(*positions) for positions in self._control_positions)
            return source, target
        areas = [end.area for end in self.ends if end.area]
        area = AreaOfUse(min(areas, key=lambda each: each.width * each.height, default=WORLD))
        return area, area

    @cached_property
    def _control_positions(self) -> list[Array]:
        """The longitudes and latitudes (2, n) of its control points on each datum. Empty if it has none."""
        points = self._without_grid.file.points if self._without_grid else None
        if points is None:
            return []
        sides = [
            np.array(crs.to_geodetic(*np.nan_to_num(side[points.roles == CONTROL]).T)[:2])
            for crs, side in zip(self.ends, (points.source, points.target))
        ]
        is_placed = np.isfinite(sides).all(axis=(0, 1))
        return [side[:, is_placed] for side in sides] if is_placed.any() else []

    def shares_datums(self, other: FitInUse) -> bool:
        """Whether both are between the same two datums, either way round. False for a site calibration."""
        if self.is_site or other.is_site:
            return False
        return bool(applicable_pairs(self.ends, [end.qgis_crs for end in other.ends]))

    def is_refit_of(self, earlier: FitInUse) -> bool:
        """Whether it is a new fit of the same job as `earlier`, and not that of another district.

        It is if they share most of their control points, or if each has them all in the other's area. With
        the same name, most of the smaller set is enough. Published parameters must have the same area.
        """
        if not (self.shares_datums(earlier) or (self.is_site and earlier.is_site)):
            return False
        if earlier.is_damaged:
            return self.name == earlier.name  # its place is unknown
        if not (self._control_positions and earlier._control_positions):
            are_published = not (self._control_positions or earlier._control_positions)
            return are_published and self.areas[0].bounds == earlier.areas[0].bounds
        side = 1 if self.ends[1].shares_datum(earlier.ends[1]) else 0
        own, theirs = self._control_positions[1], earlier._control_positions[side]
        sets = [set(map(tuple, np.round(positions.T, _SAME_POINT).tolist())) for positions in (own, theirs)]
        size = (min if self.name == earlier.name else max)(map(len, sets))
        if len(sets[0] & sets[1]) > size / 2:
            return True
        return bool(self.areas[1].contains(*theirs).all() and earlier.areas[side].contains(*own).all())

    def operation_for(self, pair: Pair) -> RegisteredOperation | None:
        """The operation that is registered for this (source, target) pair, if any."""
        return next((operation for operation in self.served if operation.is_for(pair)), None)

    def registered_for(
        self,
        pairs: Iterable[Pair],
        context: QgsCoordinateTransformContext,
        listener: Listener,
        for_export: bool = False,
    ) -> FitInUse:
        """Register the fit in `context` for these pairs, and return it with their operations.

        A pair that was only `for_export` stops being so once it is asked for without that flag.
        """
        served = list(self.served)
        for pair in pairs:
            index = next((index for index, each in enumerate(served) if each.is_for(pair)), None)
            if index is None:
                served.append(register(context, self.loaded, pair, listener, for_export))
            elif not for_export:
                served[index] = replace(served[index], for_export=False)
        return self.with_changes(served=tuple(served))

    def with_changes(self, **fields: object) -> FitInUse:
        """The same transformation with another name or other operations. It is not read again."""
        changed = replace(self, **fields)  # type: ignore[arg-type]
        changed.__dict__.update({**self.__dict__, **fields})
        return changed
