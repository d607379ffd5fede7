"""A transformation file, opened and turned the way that it is to be used."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import cast

import numpy as np

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.frames import Space
from ...core.messages import tr
from ...core.transformations.file import CONTROL, TransformationFile
from ...core.transformations.grid import GridShift
from ...core.transformations.reference_heights import HorizontalOperation, ReferenceHeights, control_levels
from ...core.transformations.site import SiteCalibration
from ...core.transformations.transformation import ConcatenatedOperation, Operation
from ...core.transformations.vertical_offset import VerticalOffset
from ..bindings.files import content_of
from ..crs.crs import Crs
from ..crs.derived import site_wkt
from ..crs.operations.grid_cache import close_cached_grids
from ..listener import Listener
from ..rasters.shift_grids import find_grid

_SAME_PLACE = 0.001  # metres


@dataclass(frozen=True)
class LoadedTransformation:
    """`source` is where it starts from, and so the fit's target when `inverted`."""

    record: TransformationFile
    source: Crs
    target: Crs
    inverted: bool = False

    @classmethod
    def open(cls, path: Path, listener: Listener, inverted: bool = False) -> LoadedTransformation:
        loaded = cls.loads(content_of(path), path.parent, inverted)
        if loaded.record.statistics.get("outliers"):
            listener.warn(tr("This transformation was fitted with outliers still in it. Read its report."))
        return loaded

    @classmethod
    def loads(cls, content: bytes | str, folder: Path, inverted: bool = False) -> LoadedTransformation:
        """`folder` is where to look for a grid that has moved."""
        loaded = cls.of(TransformationFile.loads(content, partial(find_grid, folder)), inverted)
        if loaded.grid_file:
            close_cached_grids()  # so that PROJ reads the file that has just been checked
        return loaded

    @classmethod
    def of(cls, record: TransformationFile, inverted: bool = False) -> LoadedTransformation:
        model, wkts = record.transformation, (record.source_crs, record.target_crs)
        ends = [Crs.from_wkt(wkt) for wkt in wkts]
        is_unreadable = any(wkt and not end.wkt for wkt, end in zip(wkts, ends))
        if is_unreadable or (isinstance(model, SiteCalibration) and ends[1].datum is None):
            raise CanevasError(
                tr("The transformation file is damaged: PROJ cannot read its CRS. Restore a copy.")
            )
        loaded_class = cls
        if isinstance(model, SiteCalibration):
            loaded_class, ends[0] = LoadedSiteCalibration, Crs.from_wkt(site_wkt(ends[1], model))
        source, target = reversed(ends) if inverted else ends
        return loaded_class(record, source, target, inverted)

    @cached_property
    def levels(self) -> ReferenceHeights:
        if self.inverted:
            return control_levels(self.record, self.target.frame, self.source.frame).reversed()
        return control_levels(self.record, self.source.frame, self.target.frame)

    @property
    def space(self) -> Space:
        return self.record.transformation.space

    @property
    def changes_heights_only(self) -> bool:
        return isinstance(self.record.transformation, VerticalOffset)

    @property
    def grid_file(self) -> Path | None:
        model = self.record.transformation
        return model.path if isinstance(model, GridShift) else None

    @property
    def control_points(self) -> Array | None:
        """In `source`, as rows x, y and z."""
        points = self.record.points
        if points is None:
            return None
        return np.nan_to_num((points.target if self.inverted else points.source)[points.roles == CONTROL]).T

    def is_cartesian(self, system: Crs) -> bool:
        """Whether Z is a coordinate there, and not a height."""
        return system.is_geocentric or (system.datum is None and self.space is Space.CARTESIAN)

    def departure(self, system: Crs, listener: Listener) -> Crs:
        """The CRS to read an input in, once it is known to suit."""
        source = self.source
        if _suits(system, source):
            return system
        if not system.wkt:
            listener.warn(tr("The input has no CRS, so it is taken to be in {crs}.", crs=source.name))
            return source
        plain = source.datum is None and self.space is Space.CARTESIAN and system.is_geocentric
        if plain or _unnamed_twin(system, source) or (system.datum is None and source.datum is None):
            listener.warn(
                tr(
                    "The input is in {given}, which is taken to be on the datum of {wanted}.",
                    given=system.name,
                    wanted=source.name,
                )
            )
            return system
        cause = tr(
            "The input is in {given}, but the transformation starts from the datum of {wanted}.",
            given=system.name,
            wanted=source.name,
        )
        if _suits(system, self.target):
            raise CanevasError(cause + " " + tr("Change the `inverse` setting to go the other way."))
        raise CanevasError(cause + " " + tr("Check the layer's CRS."))

    def arrival(self, system: Crs, listener: Listener) -> Crs:
        """The CRS that is wanted, which must lie on the datum that the transformation arrives at."""
        if not system.wkt:
            return self.target
        if _unnamed_twin(system, self.target):
            listener.warn(
                tr(
                    "{given} is taken to be on the datum of {wanted}.",
                    given=system.name,
                    wanted=self.target.name,
                )
            )
        elif not _suits(system, self.target):
            raise CanevasError(
                tr(
                    "The output CRS {given} is not on the datum of {wanted}, where the transformation "
                    "arrives. Choose a CRS on that datum, or leave it empty and reproject afterwards.",
                    given=system.name,
                    wanted=self.target.name,
                )
            )
        return system

    def route(self, start: Crs, end: Crs) -> ConcatenatedOperation:
        """A plane transformation holds between its own two grids, so others are converted on the way."""
        model = self.record.transformation
        if self.space is not Space.PLANE:
            return ConcatenatedOperation((Operation(start.frame, end.frame, model, self.inverted),))
        first, last = (
            own if own.datum else given for own, given in ((self.source, start), (self.target, end))
        )
        before = [Operation(start.frame, first.frame)] if not start.is_same(first) else []
        after = [Operation(last.frame, end.frame)] if not end.is_same(last) else []
        return ConcatenatedOperation(
            (*before, Operation(first.frame, last.frame, model, self.inverted), *after)
        )

    def horizontal_operation(self, start: Crs, end: Crs) -> HorizontalOperation:
        """For points without a height."""
        return HorizontalOperation(self.route(start, end), self.levels)

    def pipeline_2d(self) -> str | None:
        """Between its own two CRSs; None if Z is a coordinate in either."""
        if self.is_cartesian(self.source) or self.is_cartesian(self.target):
            return None
        return self.horizontal_operation(self.source, self.target).pipeline()


@dataclass(frozen=True)
class LoadedSiteCalibration(LoadedTransformation):
    """On the site's side numbers are read as they are written, and come out in the calibrated CRS."""

    @property
    def _model(self) -> SiteCalibration:
        return cast(SiteCalibration, self.record.transformation)

    def departure(self, system: Crs, listener: Listener) -> Crs:
        if self.inverted:
            if system.datum is None or self._is_calibrated(system):
                raise CanevasError(
                    tr(
                        "The input seems to be on the site's grid already. Untick `inverse`; or, if it is "
                        "not, assign its CRS."
                    )
                )
            return super().departure(system, listener)
        as_in_the_fit = system.is_same(Crs.from_wkt(self.record.source_crs))
        if not (system.datum is None or as_in_the_fit or self._is_calibrated(system)):
            raise CanevasError(
                tr(
                    "The input is in {given}, but the transformation starts from the grid of “{site}”. Tick "
                    "`inverse` to bring it there; or, if it is on that grid, set it to have no CRS.",
                    given=system.name,
                    site=self._model.name,
                )
            )
        return self.source

    def arrival(self, system: Crs, listener: Listener) -> Crs:
        if not self.inverted:
            return super().arrival(system, listener)
        if system.wkt and not self._is_calibrated(system):
            raise CanevasError(
                tr(
                    "The inverse arrives on the grid of “{site}”. Leave `target_crs` empty.",
                    site=self._model.name,
                )
            )
        return self.target

    def route(self, start: Crs, end: Crs) -> ConcatenatedOperation:
        return self._route(self._model, start, end)

    def horizontal_operation(self, start: Crs, end: Crs) -> HorizontalOperation:
        return HorizontalOperation(
            self._route(replace(self._model, heights=None), start, end), ReferenceHeights()
        )

    def _route(self, model: SiteCalibration, start: Crs, end: Crs) -> ConcatenatedOperation:
        first, last = (start.frame, model.frame) if self.inverted else (model.frame, end.frame)
        return ConcatenatedOperation((Operation(first, last, model, self.inverted),))

    def _is_calibrated(self, system: Crs) -> bool:
        """By what it does, since each format of file rewrites a CRS in its own way."""
        if not (system.is_projected and system.is_supported):
            return False
        model = self._model
        x, y = model.x + np.array([0.0, 1000, 0]), model.y + np.array([0.0, 0, 1000])
        places = system.geodetic(x / model.unit, y / model.unit)[:2]
        return bool(np.abs(np.subtract(model.projection.forward(*places), (x, y))).max() < _SAME_PLACE)


def _suits(system: Crs, side: Crs) -> bool:
    return system.is_same(side) or system.on_named_datum_of(side)


def _unnamed_twin(first: Crs, second: Crs) -> bool:
    if first.datum is None or second.datum is None or _suits(first, second):
        return False
    return (first.datum.is_unnamed or second.datum.is_unnamed) and first.datum.same_ellipsoid(second.datum)
