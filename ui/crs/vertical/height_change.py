"""From one kind of height to another. Every height that changes its kind does so here."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ...listener import Listener
from ..crs import Crs
from ..height_kind import HeightReference
from ..operations.grid_cache import look_for_grids_again
from ..operations.grid_checks import can_read_grid
from ..operations.pipelines import GdalTransform
from ..operations.registry_operations import better_grid_warning
from .candidates import HeightCandidates, is_home
from .compound_crs import geographic_wkt_with
from .vertical_operations import VerticalOperation

_MOST_PLACES = 200


class HeightChange:
    """At points of `system`, and on its datum. NaN where no grid gives the height: never PROJ's ballpark.

    If `strict`, it raises `failure` as soon as it has been given heights and has converted none.
    """

    def __init__(
        self, system: Crs, start: HeightReference, end: HeightReference, strict: bool = True
    ) -> None:
        self._system = system
        self._start = start
        self._end = end
        self._strict = strict
        self.needs_proj = not start.same_surface(end)
        self._lost = np.empty((2, 0))  # a sample, as longitudes and latitudes
        self._converted = np.empty((3, 0))  # the same, with the metres that each height gained

    def __call__(self, x: Array, y: Array, z: Array) -> Array:
        """The new heights. For a geocentric system too, they are heights and not values of Z."""
        if not self.needs_proj:
            return self._system.height_of(x, y, z) * (self._start.scale / self._end.scale)
        longitude, latitude, height = self._system.geodetic(x, y, z)
        height = height * (self._start.scale / self._start.scale_in_proj)
        given = np.isfinite(longitude + latitude + height)
        result = np.full(len(x), np.nan)
        if given.any():
            result[given] = self._through_proj(longitude[given], latitude[given], height[given])
        if self._strict and self._lost.size and not self._converted.size:
            raise CanevasError(self.failure())
        return result * (self._end.scale_in_proj / self._end.scale)

    def _through_proj(self, longitude: Array, latitude: Array, height: Array) -> Array:
        transform, datum = self._transform
        x, y, _ = datum.base.earth().from_geodetic(longitude, latitude, height)
        result = transform(x, y, height, self._system.epoch)[2]
        places = np.array([longitude, latitude])
        gain = result * self._end.scale_in_proj - height * self._start.scale_in_proj
        if self._lacks_own_grid or self._candidates.unfetched(places):
            # PROJ 9.1 takes a geoid that it fails to open for zero, from the second point on.
            result = np.where(self._candidates.proven_geoids(places, gain)[1], result, np.nan)
        self._converted = _sampled(self._converted, np.vstack([places, gain])[:, ~np.isnan(result)])
        self._lost = _sampled(self._lost, places[:, np.isnan(result)])
        return result

    @cached_property
    def _candidates(self) -> HeightCandidates:
        return HeightCandidates(self._system, self._start, self._end)

    @cached_property
    def _lacks_own_grid(self) -> bool:
        """Whether a CRS names a geoid's file that cannot be read."""
        return any(
            side.grid and not can_read_grid("vgridshift", side.grid) for side in (self._start, self._end)
        )

    @cached_property
    def _transform(self) -> tuple[GdalTransform, Crs]:
        """With the system on whose datum it works: the geoid's own, for one that nothing can place."""
        look_for_grids_again()
        system = self._system
        transform = self._transform_on(system)
        if not transform.exists and system.datum and system.datum.is_unnamed:
            links = (link for side in self._candidates.sides for link in side)
            geoids = (link for link in links if link.is_geoid and link.is_installed)
            if geoid := next(geoids, None):
                system = Crs(QgsCoordinateReferenceSystem(geoid.crs))
                transform = self._transform_on(system)
        return transform, system

    def _transform_on(self, system: Crs) -> GdalTransform:
        source, target = (geographic_wkt_with(system, side) for side in (self._start, self._end))
        return GdalTransform(source, target, ballpark=False)

    def failure(self) -> str:
        """Why some heights were not converted, and the remedy. Empty if all were."""
        if not self._lost.size:
            return ""
        names = {"source": self._start.name, "target": self._end.name}
        candidates = self._candidates
        if remedies := candidates.how_to_install(self._lost):
            return tr("Heights cannot be converted from {source} to {target}.", **names) + " " + remedies
        if not all(candidates.sides) or (all(candidates.legs(self._lost)) and not self._transform[0].exists):
            return tr(
                "PROJ knows no way from {source} to {target}. Fit the difference on benchmarks, or assign a "
                "2D CRS to leave Z as it is.",
                **names,
            )
        return tr(
            "No grid from {source} to {target} covers some of the points, such as longitude "
            "{longitude:.4f}°, latitude {latitude:.4f}°. Check the CRS, or leave those points out.",
            longitude=self._lost[0, 0],
            latitude=self._lost[1, 0],
            **names,
        )

    def account(self) -> tuple[str, list[str]]:
        """What was done to the heights seen so far, in words, and any cautions."""
        warnings = [self.failure()] if self._lost.size else []
        if not self._converted.size:
            return "", warnings
        candidates, places = self._candidates, self._converted[:2]
        used, possible = candidates.identify(places, gain=self._converted[2])
        for leg in candidates.legs(places):
            taken = [link.listed for link in leg if link in used]
            if taken:
                warnings += better_grid_warning((link.operation for link in candidates.preferred(leg)), taken)
            if len(taken) > 1:
                warnings.append(
                    tr(
                        "Several grids were used, so heights may jump where they meet: {operation}.",
                        operation="; ".join(map(str, taken)),
                    )
                )
        names = [str(link.listed) for link in used]
        if possible:
            choices = listing([link.listed.name for link in possible], 3)
            names.append(tr("one of these, and PROJ does not say which: {operations}", operations=choices))
        words = "; ".join(names) or tr("{source} to {target}", source=self._start.name, target=self._end.name)
        if any(link.listed.is_rough for link in used):
            warnings.append(tr("The change of heights is worse than 1 m: {operation}.", operation=words))
        return tr("Heights: {operation}", operation=words), warnings + self._datum_warnings(used + possible)

    def _datum_warnings(self, used: list[VerticalOperation]) -> list[str]:
        """A height above the ellipsoid depends on the datum, as one between two levellings hardly does."""
        geoids = [link for link in used if link.is_geoid]
        is_on_geoid_datum = any(is_home(self._system, link) for link in geoids)
        if len(self._candidates.sides) > 1 or not geoids or is_on_geoid_datum:
            return []
        if self._transform[1] is not self._system:
            return [
                tr(
                    "PROJ cannot place the datum of {crs}, so the geoid is read as if it were the "
                    "geoid's own.",
                    crs=self._system.name,
                )
            ]
        return [
            tr(
                "The geoid is made for {datum}, and not for {crs}. Ellipsoidal heights on the latter are "
                "only as good as PROJ's shift between the two.",
                datum=geoids[0].datum,
                crs=self._system.name,
            )
        ]

    def report(self, listener: Listener) -> None:
        words, warnings = self.account()
        if words:
            listener.inform(words)
        listener.warn_all(warnings)


def _sampled(kept: Array, new: Array) -> Array:
    kept = kept[:, ::2] if kept.shape[1] > _MOST_PLACES else kept
    return np.hstack([kept, new[:, :: new.shape[1] // 20 + 1]])
