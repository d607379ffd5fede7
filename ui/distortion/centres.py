"""The centres of Tissot's indicatrices: on a lattice, or at given points."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...core.angles import AngleUnit, wrap_longitude
from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.distortion.lattice import Lattice
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.transformer import CrsTransformer
from ..layers.batches import batches
from ..layers.snapshot import Snapshot
from ..rasters.box import Box
from .mapped_projection import MappedProjection
from .region import Region

_MAX_SEMI_AXIS = 0.125  # of an ellipse that is drawn by default, over the map's longer side


@dataclass(frozen=True, eq=False)
class GivenPoints:
    """The points of the layer `source`, in degrees, with the `attributes` of each point's feature."""

    longitude: Array
    latitude: Array
    source: Snapshot
    attributes: tuple[list[object], ...]

    @classmethod
    def read(
        cls, mapped: MappedProjection, source: Snapshot, operations: AvailableOperations, progress: Progress
    ) -> GivenPoints:
        """Read a layer. A feature without a geometry gives one point, which is NaN."""
        to_geodetic = _to_geodetic(mapped, Crs.of(source.sourceCrs()), operations)
        blocks, attributes = [], []
        for batch, vertices in batches(source, progress):
            without_geometry = np.setdiff1d(np.arange(len(batch)), vertices.owner)
            blocks += [
                np.array(to_geodetic(vertices.x, vertices.y, np.nan_to_num(vertices.z))[:2]),
                np.full((2, len(without_geometry)), np.nan),
            ]
            attributes += [batch[owner].attributes() for owner in (*vertices.owner, *without_geometry)]
        longitude, latitude = np.hstack(blocks)
        return cls(wrap_longitude(longitude), latitude, source, tuple(attributes))


def _to_geodetic(
    mapped: MappedProjection, source_crs: Crs, operations: AvailableOperations
) -> Callable[[Array, Array, Array], Arrays]:
    """The function from a layer's x, y and z to the longitudes and latitudes that the projection takes.

    Formulas have no datum, so they take those of the layer's own. A layer without a CRS is in the map's CRS
    or, for formulas, in degrees.
    """
    if not mapped.has_crs:
        return source_crs.earth_frame().to_geodetic if source_crs.wkt else lambda x, y, z: (x, y, z)
    base = mapped.crs.base
    to_base = CrsTransformer(source_crs if source_crs.wkt else mapped.crs, base, operations)
    return lambda x, y, z: base.to_geodetic(*to_base(x, y, z))


@dataclass(frozen=True, eq=False)
class Centres:
    """The centres of the ellipses, in degrees, with the lattice and the box of their map.

    If they come from a layer, `source` is that layer, and `attributes` holds those of each centre's feature.
    """

    longitude: Array
    latitude: Array
    lattice: Lattice
    box: Box
    source: Snapshot | None = None
    attributes: tuple[list[object], ...] = ()

    @classmethod
    def on_lattice(
        cls, mapped: MappedProjection, region: Region, spacing: float | None, unit: AngleUnit
    ) -> Centres:
        """The intersections of a lattice over the `region`. A `spacing` is in `unit`."""
        frame = mapped.frame
        lattice = Lattice.of(region.bounds, spacing, unit)
        longitude, latitude = lattice.intersections(frame.projection, mapped.metre)
        inside = region.box.contains(*frame.from_geodetic(longitude, latitude, latitude)[:2])
        if lattice.thinned:  # near an antipode, an ellipse would be larger than the map
            scale = frame.projection.factors(longitude, latitude).largest_scale
            limit = _MAX_SEMI_AXIS * region.box.longer_side * abs(frame.axes.x_unit)
            inside &= ~(scale * lattice.radius(frame.projection) > limit)
        if not inside.any():
            raise off_map_error(mapped)
        return cls(longitude[inside], latitude[inside], lattice, region.box)

    @classmethod
    def at_points(
        cls, mapped: MappedProjection, points: GivenPoints, spacing: float | None, unit: AngleUnit
    ) -> Centres:
        """The `points` of a layer, on a map that covers them."""
        longitude, latitude = points.longitude, points.latitude
        found = np.isfinite(mapped.frame.projection.forward(longitude, latitude)[0])
        if not found.any():
            raise off_map_error(mapped)
        bounds = GeographicBounds.around(longitude[found], latitude[found])
        bounds = bounds.with_margin(0.1 * max(bounds.width, bounds.height) or 0.5)
        lattice = Lattice.of(bounds, spacing, unit)
        box = Region.over(mapped.crs, bounds).box
        return cls(longitude, latitude, lattice, box, points.source, points.attributes)


def off_map_error(mapped: MappedProjection) -> CanevasError:
    """The error for a map on which no ellipse can be drawn."""
    if not mapped.has_crs:
        return CanevasError(
            tr(
                "The formulas are undefined or singular at every point. Check them, the extent or the "
                "points, or reduce the spacing."
            )
        )
    return CanevasError(
        tr(
            "No point lies within the domain of this CRS. Check the extent or the points, or reduce the "
            "spacing."
        )
    )
