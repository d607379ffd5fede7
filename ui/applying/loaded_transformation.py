"""A transformation file opened for use in one direction, with the checks that a layer's CRS suits it."""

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
from ...core.transformations.reference_heights import (
    HorizontalOperation,
    ReferenceHeights,
    control_reference_heights,
)
from ...core.transformations.site import SiteCalibration
from ...core.transformations.transformation import ConcatenatedOperation, Operation
from ...core.transformations.vertical_offset import VerticalOffset
from ..bindings.files import read_input_file
from ..crs.crs import Crs
from ..crs.derived import read_projection, site_wkt
from ..crs.operations.grid_cache import close_cached_grids
from ..listener import Listener
from ..rasters.shift_grids import find_grid

_SAME_POSITION = 0.001  # metres within which two definitions of a site's grid count as one


@dataclass(frozen=True)
class LoadedTransformation:
    """A transformation file with its two CRSs, in the direction in which it is applied.

    `source` is the CRS that it starts from, which is the fit's target when `inverted`.
    """

    file: TransformationFile
    source: Crs
    target: Crs
    inverted: bool = False

    @classmethod
    def open(cls, path: Path, listener: Listener, inverted: bool = False) -> LoadedTransformation:
        """Reads a transformation file, and warns if its fit still had outliers."""
        loaded = cls.loads(read_input_file(path), path.parent, inverted)
        loaded.warn_of_outliers(listener)
        return loaded

    def warn_of_outliers(self, listener: Listener) -> None:
        """Warns if its fit still had outliers."""
        if self.file.statistics.get("outliers"):
            listener.warn(tr("This transformation was fitted with outliers still in it. Read its report."))

    @classmethod
    def loads(cls, content: bytes | str, folder: Path, inverted: bool = False) -> LoadedTransformation:
        """Reads the content of a transformation file. `folder` is where to look for a grid that has moved."""
        loaded = cls.of(
            TransformationFile.loads(content, partial(find_grid, folder), read_projection), inverted
        )
        if loaded.grid_file:
            close_cached_grids()  # so that PROJ reads the file that has just been checked
        return loaded

    @classmethod
    def of(cls, file: TransformationFile, inverted: bool = False) -> LoadedTransformation:
        """Builds the CRSs of a file that is already parsed. A site calibration gets its own subclass."""
        model, wkts = file.transformation, (file.source_crs, file.target_crs)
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
        return loaded_class(file, source, target, inverted)

    @cached_property
    def reference_heights(self) -> ReferenceHeights:
        """The ellipsoidal heights, on each side, that are given to points without a height."""
        if self.inverted:
            return control_reference_heights(self.file, self.target.frame, self.source.frame).reversed()
        return control_reference_heights(self.file, self.source.frame, self.target.frame)

    @property
    def space(self) -> Space:
        """The coordinates on which the transformation works, such as plane or geocentric ones."""
        return self.file.transformation.space

    @property
    def changes_heights_only(self) -> bool:
        """Whether it is a vertical offset, which leaves horizontal positions unchanged."""
        return isinstance(self.file.transformation, VerticalOffset)

    @property
    def grid_file(self) -> Path | None:
        """The path of its horizontal shift grid, if it is a grid shift."""
        model = self.file.transformation
        return model.path if isinstance(model, GridShift) else None

    @property
    def control_points(self) -> Array | None:
        """The fit's control points in `source`, as an array (3, n). None if it was not fitted."""
        points = self.file.points
        if points is None:
            return None
        return np.nan_to_num((points.target if self.inverted else points.source)[points.roles == CONTROL]).T

    def is_cartesian(self, crs: Crs) -> bool:
        """Whether Z in `crs` is a Cartesian coordinate, and not a height."""
        return crs.is_geocentric or (crs.datum is None and self.space is Space.CARTESIAN)

    def input_crs(self, crs: Crs, listener: Listener) -> Crs:
        """The CRS in which to read an input whose own CRS is `crs`.

        It raises if `crs` is not on the source datum, and warns where that can only be assumed.
        """
        source = self.source
        if _suits(crs, source):
            return crs
        if not crs.wkt:
            listener.warn(tr("The input has no CRS, so it is taken to be in {crs}.", crs=source.name))
            return source
        is_cartesian_input = self.space is Space.CARTESIAN and crs.is_geocentric
        suits_local_source = source.datum is None and (crs.datum is None or is_cartesian_input)
        if suits_local_source or _may_share_datum(crs, source):
            listener.warn(
                tr(
                    "The input is in {given}, which is taken to be on the datum of {wanted}.",
                    given=crs.name,
                    wanted=source.name,
                )
            )
            return crs
        cause = tr(
            "The input is in {given}, but the transformation starts from the datum of {wanted}.",
            given=crs.name,
            wanted=source.name,
        )
        if _suits(crs, self.target):
            raise CanevasError(cause + " " + tr("Change the `inverse` setting to go the other way."))
        raise CanevasError(cause + " " + tr("Check the layer's CRS."))

    def output_crs(self, crs: Crs, listener: Listener) -> Crs:
        """The CRS of the output: `crs`, which must be on the target datum, or `target` if that is no CRS."""
        if not crs.wkt:
            return self.target
        if _may_share_datum(crs, self.target):
            listener.warn(
                tr(
                    "{given} is taken to be on the datum of {wanted}.",
                    given=crs.name,
                    wanted=self.target.name,
                )
            )
        elif not _suits(crs, self.target):
            raise CanevasError(
                tr(
                    "The output CRS {given} is not on the datum of {wanted}, the target of the "
                    "transformation. Choose a CRS on that datum, or leave it empty and reproject afterwards.",
                    given=crs.name,
                    wanted=self.target.name,
                )
            )
        return crs

    def operation(self, start: Crs, end: Crs) -> ConcatenatedOperation:
        """The concatenated operation from `start`, a CRS on the source datum, to `end` on the target datum.

        A plane transformation holds only between its own two CRSs, so conversions are added before and after
        it.
        """
        model = self.file.transformation
        if self.space is not Space.PLANE:
            return ConcatenatedOperation((Operation(start.frame, end.frame, model, self.inverted),))
        first, last = (
            side if side.datum else crs for side, crs in ((self.source, start), (self.target, end))
        )
        before = [Operation(start.frame, first.frame)] if not start.is_equivalent(first) else []
        after = [Operation(last.frame, end.frame)] if not end.is_equivalent(last) else []
        fitted = Operation(first.frame, last.frame, model, self.inverted)
        return ConcatenatedOperation((*before, fitted, *after))

    def horizontal_operation(self, start: Crs, end: Crs) -> HorizontalOperation:
        """The operation from `start` to `end` for points without a height."""
        return HorizontalOperation(self.operation(start, end), self.reference_heights)

    def pipeline_2d(self) -> str | None:
        """The PROJ pipeline from `source` to `target` for points without a height.

        None if Z is a Cartesian coordinate in either.
        """
        if self.is_cartesian(self.source) or self.is_cartesian(self.target):
            return None
        return self.horizontal_operation(self.source, self.target).pipeline()


@dataclass(frozen=True)
class LoadedSiteCalibration(LoadedTransformation):
    """A site calibration, whose local side is the calibrated CRS that is derived from it.

    Site coordinates are read as they stand, in the site's unit, and the inverse writes them in that CRS.
    """

    @property
    def _model(self) -> SiteCalibration:
        return cast(SiteCalibration, self.file.transformation)

    def input_crs(self, crs: Crs, listener: Listener) -> Crs:
        if self.inverted:
            if crs.datum is None or self.is_calibrated(crs):
                raise CanevasError(
                    tr(
                        "The input seems to be on the site's grid already. Untick `inverse`; or, if it is "
                        "not, assign its CRS."
                    )
                )
            return super().input_crs(crs, listener)
        is_fit_source = crs.is_equivalent(Crs.from_wkt(self.file.source_crs))
        if not (crs.datum is None or is_fit_source or self.is_calibrated(crs)):
            raise CanevasError(
                tr(
                    "The input is in {given}, but the transformation starts from the grid of “{site}”. Tick "
                    "`inverse` to transform it to that grid; or, if it is already on that grid, set it to "
                    "have no CRS.",
                    given=crs.name,
                    site=self._model.name,
                )
            )
        return self.source

    def output_crs(self, crs: Crs, listener: Listener) -> Crs:
        if not self.inverted:
            return super().output_crs(crs, listener)
        if crs.wkt and not self.is_calibrated(crs):
            raise CanevasError(
                tr(
                    "The inverse transformation gives coordinates on the grid of “{site}”. Leave "
                    "`target_crs` empty.",
                    site=self._model.name,
                )
            )
        return self.target

    def operation(self, start: Crs, end: Crs) -> ConcatenatedOperation:
        return self._operation(self._model, start, end)

    def horizontal_operation(self, start: Crs, end: Crs) -> HorizontalOperation:
        horizontal_model = replace(self._model, heights=None)
        return HorizontalOperation(self._operation(horizontal_model, start, end), ReferenceHeights())

    def _operation(self, model: SiteCalibration, start: Crs, end: Crs) -> ConcatenatedOperation:
        first, last = (start.frame, model.frame) if self.inverted else (model.frame, end.frame)
        return ConcatenatedOperation((Operation(first, last, model, self.inverted),))

    def is_calibrated(self, crs: Crs) -> bool:
        """Whether `crs` is the calibrated CRS.

        Three points 1 km apart are compared, and not the definitions, since each file format rewrites those.
        """
        if not (crs.is_projected and crs.is_supported):
            return False
        model = self._model
        x, y = model.x + np.array([0.0, 1000, 0]), model.y + np.array([0.0, 0, 1000])
        positions = crs.to_geodetic(x / model.unit, y / model.unit)[:2]
        return bool(np.abs(np.subtract(model.projection.forward(*positions), (x, y))).max() < _SAME_POSITION)


def _suits(crs: Crs, side: Crs) -> bool:
    """Whether `crs` is the CRS of one `side` of the transformation, or is known to be on its datum."""
    return crs.is_equivalent(side) or crs.shares_known_datum(side)


def _may_share_datum(first: Crs, second: Crs) -> bool:
    """Whether a common datum can only be assumed: the ellipsoids agree, but a datum has no name."""
    if first.datum is None or second.datum is None or _suits(first, second):
        return False
    is_unnamed = first.datum.is_unnamed or second.datum.is_unnamed
    return is_unnamed and first.datum.has_same_ellipsoid(second.datum)
