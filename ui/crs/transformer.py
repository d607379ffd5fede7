"""`CrsTransformer`: takes points from one CRS to another, each by the operation that suits its place."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import tr
from ..listener import Listener
from .available_operations import AvailableOperations
from .crs import Crs
from .fit_choice import FitChoice
from .single_transformer import SingleTransformer
from .site_heights import SiteHeights, is_site_grid, unconverted_site_message
from .vertical.height_change import HeightChange
from .vertical.height_reference import HeightReference


class CrsTransformer:
    """Transforms points from one CRS to another, by the project's fits or operation, or else by PROJ's.

    If `z_as` is given and the source CRS says what its own Z is, Z becomes that kind of height. Otherwise Z
    is unchanged, or is taken as an ellipsoidal height if either CRS is geocentric. For `strict`, see
    `HeightChange`.

    If the points have Z values of their own (`has_z`, which `z_as` implies), a site calibration among the
    `operations` says what Z is on its grid. A 2D CRS on the site's datum then has the calibration's heights.
    """

    def __init__(
        self,
        source: Crs,
        target: Crs,
        operations: AvailableOperations | QgsCoordinateTransformContext,
        z_as: HeightReference | None = None,
        strict: bool = True,
        has_z: bool = False,
    ) -> None:
        if source.datum is None or target.datum is None:
            raise CanevasError(
                tr("A layer without a CRS cannot be reprojected. Assign its CRS, or apply a transformation.")
            )
        if not isinstance(operations, AvailableOperations):
            operations = AvailableOperations(operations)
        self.source = source
        self.target = target
        self._has_z = has_z or z_as is not None
        self._source_site = operations.site_heights(source) if self._has_z else None
        self._target_site = operations.site_heights(target) if has_z and z_as is None else None
        start = self._source_site.reference if self._source_site else source.vertical
        end = self._target_site.reference if self._target_site else z_as
        if self._sites and source.shares_datum(target):
            start = start if start or is_site_grid(source) else end
            end = end if end or is_site_grid(target) else start
        if start is None or end is None:
            self._source_site = self._target_site = None
            start, end = source.vertical, z_as
        self._heights = start, end
        self._strict = strict
        self._selection = operations.select(source, target)
        self._transformers: dict[int, SingleTransformer] = {}
        self._used: set[int] = set()  # the operations that the summary names
        self._last_choice: Array | None = None
        if len(self._selection.operations) == 1:
            self._transformer(0)  # so that it fails before anything is written

    @property
    def _sites(self) -> list[SiteHeights]:
        return [site for site in (self._source_site, self._target_site) if site]

    @property
    def _choices(self) -> list[FitChoice]:
        return list(filter(None, (self._selection.choice, *(site.choice for site in self._sites))))

    @property
    def uses_site_heights(self) -> bool:
        """Whether Z goes through a site calibration."""
        return bool(self._sites)

    def _transformer(self, index: int) -> SingleTransformer:
        """The transformer for one of the selected operations. It is built when a point first needs it."""
        if index not in self._transformers:
            operation = self._selection.operations[index]
            if isinstance(operation, CanevasError):
                raise operation
            self._transformers[index] = SingleTransformer(
                self.source, self.target, operation, *self._heights, self._strict
            )
        self._used.add(index)
        return self._transformers[index]

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        """The points in the target CRS, in its units and QGIS's axis order. They are NaN where it fails."""
        if self._source_site:
            z = self._source_site.from_site(x, y, z)
        x, y, z = self._transform(x, y, z)
        return x, y, self._target_site.to_site(x, y, z) if self._target_site else z

    def _transform(self, x: Array, y: Array, z: Array) -> Arrays:
        chosen = self._selection.choice(x, y, z) if self._selection.choice else None
        if chosen is None or len(self._selection.operations) == 1:
            return self._transformer(0)(x, y, z)
        self._last_choice = chosen
        result = np.full((3, len(x)), np.nan)
        for index in range(len(self._selection.operations)):
            rows = np.flatnonzero(chosen == index)
            if rows.size:
                result[:, rows] = self._transformer(index)(x[rows], y[rows], z[rows])
        return tuple(result)

    def forget_points(self) -> None:
        """Start the `summary` afresh, so that it speaks only of the points to come.

        This is far quicker than building a new transformer.
        """
        self._used.clear()
        for transformer in self._transformers.values():
            transformer.forget_points()
        for choice in self._choices:
            choice.forget_points()

    def last_choice(self) -> Array | None:
        """The index of the fit that each point of the last call took, or -1. None if there was no choice."""
        return self._last_choice

    def summary(self, needs_heights: bool = False) -> tuple[str, list[str]]:
        """A description of the operations applied to the points so far, and the warnings about them.

        `needs_heights` says that the caller will use Z as an ellipsoidal height.
        """
        summaries = [self._transformers[index].summary(needs_heights) for index in sorted(self._used)]
        description = "; ".join(text for text, _ in summaries) or tr(
            "No operation: there were no coordinates"
        )
        warnings = [warning for _, each in summaries for warning in each]
        warnings += [warning for choice in self._choices for warning in choice.warnings()]
        remarks = list(dict.fromkeys(map(str, self._sites)))
        if grid := self._unconverted_site_grid():
            remarks.append(tr("The site's heights are not converted"))
            if needs_heights or any(self._heights):
                warnings.append(unconverted_site_message(grid))
        if remarks:
            exact = tr("Conversion within one datum: exact")
            description = description.replace(exact, tr("Conversion within one datum: exact in plan"))
            description = ". ".join([description, *remarks])
        return description, list(dict.fromkeys(warnings))

    def notes(self) -> list[str]:
        """The notes on the published operations for the place of the points so far."""
        return [note for each in self._transformers.values() for note in each.notes()]

    def _unconverted_site_grid(self) -> Crs | None:
        """The source or the target, if it is a site's grid whose Z values no calibration converts."""
        if not self._has_z or self._sites:
            return None
        keeps_own_z = self._heights[1] is None  # rather than the kind that the caller asks for
        return next(filter(is_site_grid, [self.source, self.target] if keeps_own_z else [self.source]), None)

    def report_height_changes(self, listener: Listener) -> None:
        """Tells the listener how heights were converted, and nothing of the datum transformation."""
        for change in self._height_changes:
            change.report(listener)

    def height_failure(self) -> str:
        """The message that says why some heights could not be converted. Empty if all were."""
        return next(filter(None, (change.failure() for change in self._height_changes)), "")

    @property
    def _height_changes(self) -> list[HeightChange]:
        return [change for each in self._transformers.values() for change in each.height_changes]
