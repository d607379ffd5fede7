"""The operations among which PROJ chooses between two kinds of height. It does not say which it takes."""

from __future__ import annotations

from itertools import product

import numpy as np

from ....core.arrays import Array
from ..crs import Crs
from ..height_kind import HeightReference
from ..operations.grid_checks import download_failure, has_network_access
from ..operations.registry_operations import best_missing
from .vertical_operations import VerticalOperation, vertical_operations

_SAME_HEIGHT = 1e-4  # metres


class HeightCandidates:
    """On the datum of `system`. `places` are rows of longitudes and latitudes."""

    def __init__(self, system: Crs, start: HeightReference, end: HeightReference) -> None:
        self._system = system
        self._end = end
        levelled = [(sign, side) for sign, side in ((1, start), (-1, end)) if side.is_levelled]
        self._signs = [sign for sign, _ in levelled]
        self.sides = [vertical_operations(side) for _, side in levelled]

    def legs(self, places: Array) -> list[list[VerticalOperation]]:
        """The candidates for each leg of the way: an offset between two levellings, or else their geoids."""
        here = self._covering(places)
        geoids = [[link for link in links if link.is_geoid] or links for links in here]
        offsets = [link for link in here[0] if len(here) == 2 and link.reaches(self._end.datum)]
        if _installed(offsets):
            return [offsets]
        return geoids if not offsets or all(map(_installed, geoids)) else [offsets]

    def preferred(self, links: list[VerticalOperation]) -> list[VerticalOperation]:
        """As PROJ has it: those made for this very datum, if there are any."""
        return [link for link in links if is_home(self._system, link)] or links

    def unfetched(self, places: Array) -> list[VerticalOperation]:
        """Those that PROJ counts on because its network access is on, but cannot download."""
        if not has_network_access():
            return []
        return [link for leg in self.legs(places) for link in leg if link.address and not link.is_installed]

    def how_to_install(self, places: Array) -> str:
        """The grids for want of which these places have no height. Empty if none is missing."""
        unfetched = self.unfetched(places)
        wanted = [leg for leg in self.legs(places) if not _installed(leg)] or [unfetched]
        lacking = (best_missing(link.operation for link in self.preferred(leg)) for leg in wanted)
        remedies = [operation.how_to_install() for operation in lacking if operation]
        return " ".join([*remedies, download_failure()] if unfetched else remedies)

    def proven_geoids(self, places: Array, gain: Array) -> tuple[list[VerticalOperation], Array]:
        """The geoids that account for the metres which heights gained, and which places they explain.

        With N₁ the geoid that is left and N₂ the one that is reached, a height gains N₁ − N₂, unless a datum
        shift comes between.
        """
        sides = [
            sorted(
                _installed([link for link in links if link.is_geoid and link.grid]),
                key=lambda link: (not is_home(self._system, link), link.listed.error),
            )
            for links in self._covering(places)
        ]
        heights = {link: link.geoid_heights(*places) for links in sides for link in links}
        explained = np.zeros(len(gain), dtype=bool)
        used: list[VerticalOperation] = []
        for geoids in product(*sides):
            expected = sum(sign * heights[link] for sign, link in zip(self._signs, geoids))
            matches = np.abs(gain - expected) < _SAME_HEIGHT
            if (matches & ~explained).any():
                used += geoids
                explained |= matches
        return used, explained

    def identify(self, places: Array, gain: Array) -> tuple[list[VerticalOperation], list[VerticalOperation]]:
        """The operations that were used, by proof or for want of another; and those that may have been."""
        used, explained = self.proven_geoids(places, gain)
        places = places[:, ~explained]
        possible: list[VerticalOperation] = []
        for leg in self.legs(places):
            links = self.preferred(_installed(leg))
            inside = [link.listed.area.contains(*places) for link in links]
            for link, own in zip(links, inside):
                (used if (own & (sum(inside) == 1)).any() else possible).append(link)
        return list(dict.fromkeys(used)), [link for link in possible if link not in used]

    def _covering(self, places: Array) -> list[list[VerticalOperation]]:
        return [[link for link in links if link.listed.covers(*places)] for links in self.sides]


def is_home_of_geoid(system: Crs, vertical: HeightReference) -> bool:
    """Whether a geoid for these heights can be read without a datum shift."""
    geoids = [link for link in vertical_operations(vertical) if link.is_geoid]
    own = [link for link in geoids if is_home(system, link)]
    return bool(own) and (any(link.is_installed for link in own) or not _installed(geoids))


def is_home(system: Crs, link: VerticalOperation) -> bool:
    """Whether the link's other end is the system's datum."""
    return system.datum is not None and link.reaches(system.datum.name)


def _installed(links: list[VerticalOperation]) -> list[VerticalOperation]:
    return [link for link in links if link.is_installed]
