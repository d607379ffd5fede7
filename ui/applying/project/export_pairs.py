"""The pairs of registered CRSs that get a fit though the project does not have them.

QGIS keeps an operation for a pair of CRSs, and not of datums. Without these pairs, “Save As” to a CRS that
the project never had would take the default transformation.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from qgis.core import QgsCoordinateReferenceSystem

from ...crs.crs import Crs
from ...crs.registry import registered_crss_on_datum
from .fit import FitInUse
from .operations import Pair, crss_on_side

_MOST_CRSS = 30  # on each datum: every pair makes the project slower to save and to open


def export_pairs(fit: FitInUse, crss: Sequence[QgsCoordinateReferenceSystem]) -> list[Pair]:
    """The pairs of one of `crss` on either datum with a registered CRS on the other, used in the fit's area.

    Where the area has too many CRSs, those nearest to the smallest area of use among `crss` come first.
    """
    source, target = fit.ends
    if source.shares_datum(target):
        return []
    sources, targets = (crss_on_side(fit.ends, side, crss) for side in fit.ends)
    area = fit.areas[1].bounds
    areas = [area, *(crs.area for crs in (*sources, *targets) if crs.area)]
    centre = min(areas, key=lambda each: each.width * each.height).centre

    def registered(side: Crs) -> list[Crs]:
        return registered_crss_on_datum(side, area, centre, _MOST_CRSS)

    return [*product(sources, registered(target)), *product(registered(source), targets)]
