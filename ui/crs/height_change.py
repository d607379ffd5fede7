"""From one kind of height to another. Every height that changes its kind does so here."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ..listener import Listener
from . import projjson
from .height_links import Link, links_of
from .operations import Listed, best_missing, better_grid_caution
from .pipelines import GdalTransform
from .system import System
from .vertical import Vertical

_MOST_PLACES = 200


class HeightChange:
    """At points of `system`, and on its datum. NaN where no grid gives the height: never PROJ's ballpark.

    If `strict`, it raises `failure` as soon as it has been given heights and has converted none.
    """

    def __init__(self, system: System, start: Vertical, end: Vertical, strict: bool = True) -> None:
        self._system = system
        self._start = start
        self._end = end
        self._strict = strict
        self.needs_proj = not start.same_surface(end)
        self._converted = self._lost = np.empty((2, 0))  # samples, as longitudes and latitudes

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
        self._converted = _sampled(self._converted, places[:, ~np.isnan(result)])
        self._lost = _sampled(self._lost, places[:, np.isnan(result)])
        return result

    @cached_property
    def _transform(self) -> tuple[GdalTransform, System]:
        """With the system on whose datum it works: the geoid's own, for one that nothing can place."""
        system = self._system
        transform = self._transform_on(system)
        homes = [link.crs for link in self._geoids if link.operation.is_available]
        if not transform.exists and homes and system.datum and system.datum.is_unnamed:
            system = System(QgsCoordinateReferenceSystem(homes[0]))
            transform = self._transform_on(system)
        return transform, system

    def _transform_on(self, system: System) -> GdalTransform:
        return GdalTransform(
            _with_heights(system, self._start), _with_heights(system, self._end), ballpark=False
        )

    @cached_property
    def _links(self) -> list[list[Link]]:
        """Of each levelled side."""
        return [links_of(vertical) for vertical in (self._start, self._end) if vertical.is_levelled]

    @property
    def _geoids(self) -> list[Link]:
        return [link for links in self._links for link in links if link.is_geoid]

    def _legs(self, places: Array) -> list[list[Link]]:
        """The candidates for each leg of the way: an offset between two levellings, or else their geoids."""
        here = [[link for link in links if link.operation.covers(*places)] for links in self._links]
        geoids = [[link for link in links if link.is_geoid] or links for links in here]
        offsets = [link for link in here[0] if len(here) == 2 and link.reaches(self._end.datum)]
        if any(map(_is_installed, offsets)):
            return [offsets]
        return geoids if not offsets or all(any(map(_is_installed, leg)) for leg in geoids) else [offsets]

    def failure(self) -> str:
        """Why some heights were not converted, and the remedy. Empty if all were."""
        if not self._lost.size:
            return ""
        names = {"source": self._start.name, "target": self._end.name}
        legs = self._legs(self._lost)
        lacking = [best_missing(self._preferred(leg)) for leg in legs if not any(map(_is_installed, leg))]
        if any(lacking):
            remedies = " ".join(operation.how_to_install() for operation in lacking if operation)
            return tr("Heights cannot be converted from {source} to {target}.", **names) + " " + remedies
        if not all(self._links) or (all(legs) and not self._transform[0].exists):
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

    def _preferred(self, links: list[Link]) -> list[Listed]:
        """As PROJ has it: those made for this very datum, if there are any."""
        return [link.operation for link in [link for link in links if _is_home(self._system, link)] or links]

    def account(self) -> tuple[str, list[str]]:
        """What was done to the heights seen so far, in words, and any cautions."""
        cautions = [self.failure()] if self._lost.size else []
        if not self._converted.size:
            return "", cautions
        used = []
        for leg in self._legs(self._converted):
            installed = self._preferred([link for link in leg if _is_installed(link)])
            best = _best_at_each(installed, self._converted)
            used += best
            cautions += better_grid_caution(self._preferred(leg), best) if best else []
            if len(best) > 1:
                cautions.append(
                    tr(
                        "Several grids were used, so heights may jump where they meet: {operation}.",
                        operation="; ".join(map(str, best)),
                    )
                )
        words = "; ".join(map(str, used)) or tr(
            "{source} to {target}", source=self._start.name, target=self._end.name
        )
        if any(operation.is_rough for operation in used):
            cautions.append(tr("The change of heights is worse than 1 m: {operation}.", operation=words))
        return tr("Heights: {operation}", operation=words), cautions + self._datum_cautions()

    def _datum_cautions(self) -> list[str]:
        """A height above the ellipsoid depends on the datum, as one between two levellings hardly does."""
        installed = [link for link in self._geoids if _is_installed(link)]
        if len(self._links) > 1 or not installed or any(_is_home(self._system, link) for link in installed):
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
                datum=installed[0].datum,
                crs=self._system.name,
            )
        ]

    def report(self, listener: Listener) -> None:
        words, cautions = self.account()
        if words:
            listener.inform(words)
        listener.warn_all(cautions)


def is_home_of_geoid(system: System, vertical: Vertical) -> bool:
    """Whether a geoid for these heights can be read without a datum shift."""
    geoids = [link for link in links_of(vertical) if link.is_geoid]
    return any(_is_home(system, link) for link in list(filter(_is_installed, geoids)) or geoids)


def _is_home(system: System, link: Link) -> bool:
    return system.datum is not None and link.reaches(system.datum.name)


def _is_installed(link: Link) -> bool:
    return link.operation.is_available


def _best_at_each(operations: list[Listed], places: Array) -> list[Listed]:
    """The most accurate at each place, which is the one that PROJ takes."""
    pending = np.ones(places.shape[1], dtype=bool)
    best = []
    for operation in sorted(operations, key=lambda operation: operation.error):
        inside = pending & operation.area.contains(*places)
        if inside.any():
            best.append(operation)
            pending &= ~inside
    return best


def _sampled(kept: Array, new: Array) -> Array:
    kept = kept[:, ::2] if kept.shape[1] > _MOST_PLACES else kept
    return np.hstack([kept, new[:, :: new.shape[1] // 20 + 1]])


def _with_heights(system: System, vertical: Vertical) -> str:
    """The geographic CRS on the system's datum, with this kind of height."""
    plan = system.bound_alike(system.base.without_heights.definition)
    if not vertical.is_levelled:
        return projjson.in_three_dimensions(projjson.to_wkt(plan))
    return projjson.to_wkt(
        {"type": "CompoundCRS", "name": vertical.name, "components": [plan, vertical.definition]}
    )
