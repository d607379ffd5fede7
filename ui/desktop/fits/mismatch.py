"""Finds the layers that QGIS draws and exports with the fit of another place."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsVectorLayer

from ....core.bounds import GeographicBounds
from ....core.errors import CanevasError
from ...applying.project.fit import FitInUse
from ...applying.project.operations import is_on_side
from ...applying.project.transformations import ProjectTransformations
from ...crs.crs import Crs
from ...crs.fit_area import FitArea
from ...crs.fit_choice import box_nodes


class Mismatch(NamedTuple):
    """The fit that QGIS takes for a layer, and the one for the layer's place."""

    drawn: FitInUse
    right: FitInUse

    def changes_datum(self, source: Crs, target: Crs) -> bool:
        """Whether these CRSs are on the two sides of the fits, either way round."""
        ends = self.drawn.ends
        return any(
            is_on_side(ends, start, source) and is_on_side(ends, end, target)
            for start, end in (ends, ends[::-1])
        )


class Mismatches:
    """Compares layers with a project's fits. It reads their extents, and none of their features."""

    def __init__(self, transformations: ProjectTransformations) -> None:
        self._drawn = [fit for fit in transformations.fits if transformations.is_drawn(fit)]
        self._fits = [fit for fit in transformations.fits if not fit.failure]
        self._by_crs: dict[str, list[_FitsOnDatum]] = {}

    def of(self, layer: QgsMapLayer) -> Mismatch | None:
        """The mismatch of a vector layer or a raster file, if it has one. A web map is left out."""
        is_data = isinstance(layer, QgsVectorLayer) or layer.providerType() == "gdal"
        if not (is_data and layer.isValid() and layer.crs().isValid()):
            return None
        try:
            return next(filter(None, (fits.mismatch(layer) for fits in self._on(layer.crs()))), None)
        except CanevasError:  # its CRS or its extent has no place on the Earth
            return None

    def _on(self, qgis_crs: QgsCoordinateReferenceSystem) -> list[_FitsOnDatum]:
        key = qgis_crs.authid() or qgis_crs.toWkt()
        if key not in self._by_crs:
            crs = Crs.of(qgis_crs)
            groups = (_FitsOnDatum(crs, drawn, self._fits) for drawn in self._drawn)
            self._by_crs[key] = [group for group in groups if len(group.fits) > 1]
        return self._by_crs[key]


class _FitsOnDatum:
    """Those of the `fits` that are between the same datums as the `drawn` one, if `crs` is on one of them."""

    def __init__(self, crs: Crs, drawn: FitInUse, fits: list[FitInUse]) -> None:
        self._crs, self._drawn = crs, drawn
        self.fits: list[FitInUse] = []
        self._areas: list[FitArea] = []
        for fit in fits:
            areas = [area for side, area in zip(fit.ends, fit.areas) if is_on_side(fit.ends, side, crs)]
            if areas and not crs.is_geocentric and fit.shares_datums(drawn):
                self.fits.append(fit)
                self._areas.append(areas[0])
        self._centres = np.array([area.bounds.centre for area in self._areas]).T
        self._known: dict[tuple[float, ...], Mismatch | None] = {}  # by extent

    def mismatch(self, layer: QgsMapLayer) -> Mismatch | None:
        """The layer's mismatch among these fits, if it has one."""
        extent = layer.extent()
        if extent.isNull() or not extent.isFinite():
            return None
        box = extent.toRectF().getCoords()
        if box not in self._known:
            self._known[box] = self._in_box(box)
        return self._known[box]

    def _in_box(self, box: tuple[float, ...]) -> Mismatch | None:
        """Tests the centre of the box, then the centre of each fit's area within it."""
        nodes = np.array(box_nodes(self._crs, *box))
        nodes = nodes[:, np.isfinite(nodes).all(axis=0)]
        if not nodes.size:
            return None
        bounds = GeographicBounds.around(*nodes)
        places = np.column_stack([bounds.centre, self._centres[:, bounds.contains(*self._centres)]])
        distances = np.where([area.contains(*places) for area in self._areas], 0, np.inf)
        if distances.min(axis=0).any():  # distances are slower, and matter only outside all the areas
            distances = np.array([area.distance(*places) for area in self._areas])
        is_drawn = np.array([fit is self._drawn for fit in self.fits])
        for place in distances.T:
            index = len(place) - 1 - place[::-1].argmin()  # the later of two equals, as in `FitChoice`
            # Far from all the areas, no fit is much better than the drawn one.
            if not is_drawn[index] and (2 * place[index] <= place[is_drawn]).all():
                return Mismatch(self._drawn, self.fits[index])
        return None
