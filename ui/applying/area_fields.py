"""Adds to parcels the fields of their areas on the grid, on the ellipsoid and on the ground."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.messages import tr
from ...core.survey.areas import polygon_areas
from ..crs.areas import outside_area_message
from ..crs.crs import Crs
from ..layers.batches import batches
from ..layers.boundaries import boundaries_of, enclosed_surface, is_valid
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import Sink
from ..layers.snapshot import Snapshot
from ..layers.tally import Tally
from ..listener import Listener
from .parcel_heights import ParcelHeights


class ParcelsWithAreas:
    """A layer of polygons or closed lines, with new fields of areas. Geometries are unchanged."""

    def __init__(self, source: Snapshot, heights: ParcelHeights) -> None:
        self._source = source
        self._heights = heights
        self._crs = Crs.of(source.sourceCrs())
        self._frame = self._crs.earth_frame()
        columns = [
            Column("grid_area", tr("Area on the grid") + " (m²)"),
            Column("ellip_area", tr("Area on the ellipsoid") + " (m²)"),
            Column("ground_area", tr("Area on the ground") + " (m²)"),
            Column("perimeter", tr("Perimeter on the ellipsoid") + " (m)"),
            Column("height", tr("Ellipsoidal height (m)")),
        ]
        self.layout = LayerDefinition(Schema(columns, source), source.wkbType(), self._crs.qgis_crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        """Writes the features with their new fields, and names those that have no area or no height."""
        far, unclosed, invalid, without_height, partly_covered = (Tally() for _ in range(5))
        cancellable = replace(listener, on_progress=lambda _: listener.progress(0))
        for batch, vertices in batches(self._source, listener.progress):
            sink.check_heights(vertices)
            polygons = [enclosed_surface(feature.geometry()) for feature in batch]
            is_closed = np.array([not polygon.isNull() for polygon in polygons])
            is_parcel = np.array([not shape.isNull() and is_valid(shape, self._frame) for shape in polygons])
            areas = polygon_areas(self._frame, boundaries_of(_only(polygons, is_parcel)))
            is_parcel &= areas.ellipsoid != 0
            is_measured = is_parcel & np.isfinite(areas.ellipsoid)
            heights, has_gaps = self._heights(_only(polygons, is_measured), cancellable)
            columns = areas.grid, areas.ellipsoid, areas.ground(heights), areas.perimeter, heights
            sink.add_with_columns(batch, [np.where(is_measured, values, np.nan) for values in columns])

            is_far = self._crs.is_far_outside_area(vertices.x, vertices.y)
            far.add(batch, np.append(vertices.owner[is_far], np.flatnonzero(is_parcel & ~is_measured)))
            unclosed.add(batch, np.flatnonzero(~is_closed))
            invalid.add(batch, np.flatnonzero(is_closed & ~is_parcel))
            without_height.add(batch, np.flatnonzero(is_measured & np.isnan(heights) & self._heights.exists))
            partly_covered.add(batch, np.flatnonzero(has_gaps))
        if not self._crs.is_projected:
            listener.inform(
                tr("{crs} is not projected, so the areas on the grid stay empty.", crs=self._crs.name)
            )
        self._heights.report(listener)
        if far.count:
            listener.warn(outside_area_message(self._crs, far.describe()))
        listener.warn_all(_warnings(unclosed, invalid, without_height, partly_covered))


def _only(polygons: list[QgsGeometry], is_kept: Array) -> list[QgsGeometry]:
    """The polygons, with a null geometry in the place of each that is not kept."""
    return [polygon if kept else QgsGeometry() for polygon, kept in zip(polygons, is_kept)]


def _warnings(unclosed: Tally, invalid: Tally, without_height: Tally, partly_covered: Tally) -> Iterator[str]:
    if unclosed.count:
        yield tr(
            "The areas stay empty where the geometry is neither a polygon nor a closed line: {what}. To join "
            "lines into parcels, use QGIS's “Polygonize”.",
            what=unclosed.describe(),
        )
    if invalid.count:
        yield tr(
            "The areas stay empty where the polygon is not valid: {what}. Its boundary may cross itself. "
            "Repair it with QGIS's “Fix geometries”.",
            what=invalid.describe(),
        )
    if without_height.count:
        yield tr(
            "The ground area stays empty where there is no height: {what}.", what=without_height.describe()
        )
    if partly_covered.count:
        yield tr(
            "The elevation model covers only a part of some parcels, which gives their height: {what}.",
            what=partly_covered.describe(),
        )
