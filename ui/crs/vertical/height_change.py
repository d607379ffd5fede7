"""`HeightChange`, the single gate for heights: every conversion between kinds of height goes through it.

PROJ silently leaves a height unchanged when a geoid is missing. The guards against that are here alone, so
other code must not hand a vertical CRS to QGIS, GDAL or PROJ to convert heights.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ...listener import Listener
from ..crs import Crs
from ..operations.grid_cache import refresh_grid_availability
from ..operations.grid_checks import can_read_grid
from ..operations.pipelines import GdalTransform
from ..operations.registry_operations import better_grid_warnings
from .candidates import HeightCandidates, is_on_datum_of
from .compound_crs import geographic_wkt_with
from .height_reference import HeightReference
from .vertical_operations import VerticalOperation

_MAX_SAMPLES = 200  # positions kept for the messages; beyond this every second one is dropped


class HeightChange:
    """Converts heights from the kind `start` to the kind `end`, at points of `crs` and on its datum.

    Between an ellipsoidal height h and a gravity-related height H, h = H + N, with the geoid height N from
    PROJ's grids. The result is NaN where no grid gives it: PROJ's ballpark transformation is never used.

    If `strict`, it raises with `failure` as soon as it has been given heights and has converted none.
    """

    def __init__(self, crs: Crs, start: HeightReference, end: HeightReference, strict: bool = True) -> None:
        self._crs = crs
        self._start = start
        self._end = end
        self._strict = strict
        self.needs_proj = not start.has_same_surface(end)
        self.forget_points()

    def forget_points(self) -> None:
        """Start the `summary` and the `failure` afresh."""
        self._failed = np.empty((2, 0))  # sample longitudes and latitudes
        self._converted = np.empty((3, 0))  # the same, with the change of height in metres

    def __call__(self, x: Array, y: Array, z: Array) -> Array:
        """The heights of the points in the unit of `end`. In a geocentric CRS too they are heights, not Z."""
        if not self.needs_proj:
            return self._crs.height_of(x, y, z) * (self._start.scale / self._end.scale)
        longitude, latitude, height = self._crs.to_geodetic(x, y, z)
        height = height * (self._start.scale / self._start.scale_in_proj)
        valid = np.isfinite(longitude + latitude + height)
        result = np.full(len(x), np.nan)
        if valid.any():
            result[valid] = self._convert_with_proj(longitude[valid], latitude[valid], height[valid])
        if self._strict and self._failed.size and not self._converted.size:
            raise CanevasError(self.failure())
        return result * (self._end.scale_in_proj / self._end.scale)

    def _convert_with_proj(self, longitude: Array, latitude: Array, height: Array) -> Array:
        transform, crs = self._transform
        x, y, _ = crs.base.earth_frame().from_geodetic(longitude, latitude, height)
        result = transform(x, y, height, self._crs.epoch)[2]
        positions = np.array([longitude, latitude])
        change = result * self._end.scale_in_proj - height * self._start.scale_in_proj
        if self._names_unreadable_grid or self._candidates.unreachable_online(positions):
            # PROJ 9.1 takes a geoid that it fails to open for zero, from the second point on.
            result = np.where(self._candidates.matching_geoids(positions, change)[1], result, np.nan)
        failed = np.isnan(result)
        self._converted = _extend_sample(self._converted, np.vstack([positions, change])[:, ~failed])
        self._failed = _extend_sample(self._failed, positions[:, failed])
        return result

    @cached_property
    def _candidates(self) -> HeightCandidates:
        return HeightCandidates(self._crs, self._start, self._end)

    @cached_property
    def _names_unreadable_grid(self) -> bool:
        """Whether a CRS names a geoid's file that cannot be read."""
        return any(
            side.grid and not can_read_grid("vgridshift", side.grid) for side in (self._start, self._end)
        )

    @cached_property
    def _transform(self) -> tuple[GdalTransform, Crs]:
        """PROJ's transform, and the CRS on whose datum it works.

        That is the geoid's own datum if the CRS has an unnamed one that PROJ cannot relate to any other.
        """
        refresh_grid_availability()
        crs = self._crs
        transform = self._transform_on(crs)
        if not transform.exists and crs.datum and crs.datum.is_unnamed:
            operations = (each for side in self._candidates.sides for each in side)
            geoids = (each for each in operations if each.is_geoid and each.is_installed)
            if geoid := next(geoids, None):
                crs = Crs(QgsCoordinateReferenceSystem(geoid.crs))
                transform = self._transform_on(crs)
        return transform, crs

    def _transform_on(self, crs: Crs) -> GdalTransform:
        source, target = (geographic_wkt_with(crs, side) for side in (self._start, self._end))
        return GdalTransform(source, target, ballpark=False)

    def failure(self) -> str:
        """The message that says why some heights were not converted, and the remedy. Empty if all were."""
        if not self._failed.size:
            return ""
        names = {"source": self._start.name, "target": self._end.name}
        candidates = self._candidates
        if remedies := candidates.install_instructions(self._failed):
            return tr("Heights cannot be converted from {source} to {target}.", **names) + " " + remedies
        if not all(candidates.sides) or (
            all(candidates.steps(self._failed)) and not self._transform[0].exists
        ):
            return tr(
                "PROJ has no operation from {source} to {target}. Fit the difference on benchmarks, or "
                "assign a 2D CRS to keep Z unchanged.",
                **names,
            )
        return tr(
            "No grid from {source} to {target} covers some of the points, such as longitude "
            "{longitude:.4f}°, latitude {latitude:.4f}°. Check the CRS, or leave those points out.",
            longitude=self._failed[0, 0],
            latitude=self._failed[1, 0],
            **names,
        )

    def summary(self) -> tuple[str, list[str]]:
        """A description of the operations applied to the heights so far, and the warnings about them."""
        warnings = [self.failure()] if self._failed.size else []
        if not self._converted.size:
            return "", warnings
        candidates, positions = self._candidates, self._converted[:2]
        used, possible = candidates.identify(positions, change=self._converted[2])
        for step in candidates.steps(positions):
            entries = [each.entry for each in step if each in used]
            if entries:
                warnings += better_grid_warnings(
                    (each.entry_with_missing_grid for each in candidates.preferred(step)), entries
                )
            if len(entries) > 1:
                warnings.append(
                    tr(
                        "Several grids were used, so heights may jump where they meet: {operation}.",
                        operation="; ".join(map(str, entries)),
                    )
                )
        names = [str(each.entry) for each in used]
        if possible:
            choices = listing([each.entry.name for each in possible], 3)
            names.append(tr("one of these, and PROJ does not say which: {operations}", operations=choices))
        description = "; ".join(names) or tr(
            "{source} to {target}", source=self._start.name, target=self._end.name
        )
        if any(each.entry.is_inaccurate for each in used):
            warnings.append(
                tr(
                    "The accuracy of the height transformation is worse than 1 m: {operation}.",
                    operation=description,
                )
            )
        warnings.append(self._datum_warning(used + possible))
        return tr("Heights: {operation}", operation=description), list(filter(None, warnings))

    def _datum_warning(self, used: list[VerticalOperation]) -> str:
        """A warning if the geoid is defined on another datum than that of the CRS. Else empty.

        An ellipsoidal height depends on the datum. A change between two vertical datums hardly does.
        """
        geoids = [each for each in used if each.is_geoid]
        is_on_geoid_datum = any(is_on_datum_of(self._crs, each) for each in geoids)
        if len(self._candidates.sides) > 1 or not geoids or is_on_geoid_datum:
            return ""
        if self._transform[1] is not self._crs:
            return tr(
                "PROJ cannot relate the datum of {crs} to that of the geoid, so the two are assumed to be "
                "the same.",
                crs=self._crs.name,
            )
        return tr(
            "The geoid is made for {datum}, and not for {crs}. Ellipsoidal heights on the latter are only "
            "as accurate as PROJ's transformation between the two.",
            datum=geoids[0].datum,
            crs=self._crs.name,
        )

    def report(self, listener: Listener) -> None:
        """Gives the `summary` to the listener."""
        description, warnings = self.summary()
        if description:
            listener.inform(description)
        listener.warn_all(warnings)


def _extend_sample(kept: Array, new: Array) -> Array:
    """The columns `kept`, with at most 20 of the `new` ones added."""
    kept = kept[:, ::2] if kept.shape[1] > _MAX_SAMPLES else kept
    return np.hstack([kept, new[:, :: new.shape[1] // 20 + 1]])
