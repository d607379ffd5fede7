"""Tissot's indicatrices as polygons, on a lattice or at given points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.angles import AngleUnit, wrap_longitude
from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.distortion import indicatrix
from ...core.distortion.lattice import Lattice
from ...core.distortion.measures import Measure
from ...core.errors import CanevasError
from ...core.frames import ProjectedFrame
from ...core.messages import length, tr
from ...core.progress import Progress
from ..bindings.wkb import polygon
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.transformer import CrsTransformer
from ..layers.batches import batches
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import BATCH_SIZE, Sink
from ..layers.snapshot import Snapshot
from ..listener import Listener
from ..rasters.box import Box
from .region import Region

_MAX_SEMI_AXIS = 0.125  # of an ellipse that is drawn by default, over the map's longer side
_SMALLEST_ON_PAPER = 0.001  # metres; ellipses of a smaller radius on paper get no labels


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
    def on_lattice(cls, crs: Crs, region: Region, spacing: float | None, unit: AngleUnit) -> Centres:
        """The intersections of a lattice over the `region`. A `spacing` is in `unit`."""
        frame = crs.projected_frame()
        lattice = Lattice.of(region.bounds, spacing, unit)
        longitude, latitude = lattice.intersections(frame.projection)
        inside = region.box.contains(*frame.from_geodetic(longitude, latitude, latitude)[:2])
        if lattice.thinned:  # near an antipode, an ellipse would be larger than the map
            scale = frame.projection.factors(longitude, latitude).largest_scale
            limit = _MAX_SEMI_AXIS * region.box.longer_side * abs(frame.axes.x_unit)
            inside &= ~(scale * lattice.radius(frame.projection) > limit)
        if not inside.any():
            raise _off_map_error()
        return cls(longitude[inside], latitude[inside], lattice, region.box)

    @classmethod
    def at_points(
        cls,
        crs: Crs,
        source: Snapshot,
        spacing: float | None,
        unit: AngleUnit,
        operations: AvailableOperations,
        progress: Progress,
    ) -> Centres:
        """The points of a layer. A feature without a geometry gives one centre, which is NaN."""
        source_crs = Crs.of(source.sourceCrs())
        to_base = CrsTransformer(source_crs if source_crs.wkt else crs, crs.base, operations)
        blocks, attributes = [], []
        for batch, vertices in batches(source, progress):
            without_geometry = np.setdiff1d(np.arange(len(batch)), vertices.owner)
            moved = to_base(vertices.x, vertices.y, np.nan_to_num(vertices.z))
            blocks += [
                np.array(crs.base.to_geodetic(*moved)[:2]),
                np.full((2, len(without_geometry)), np.nan),
            ]
            attributes += [batch[owner].attributes() for owner in (*vertices.owner, *without_geometry)]
        longitude, latitude = np.hstack(blocks)
        longitude = wrap_longitude(longitude)
        found = np.isfinite(crs.projected_frame().projection.forward(longitude, latitude)[0])
        if not found.any():
            raise _off_map_error()
        bounds = GeographicBounds.around(longitude[found], latitude[found])
        bounds = bounds.with_margin(0.1 * max(bounds.width, bounds.height) or 0.5)
        lattice = Lattice.of(bounds, spacing, unit)
        return cls(longitude, latitude, lattice, Region.over(crs, bounds).box, source, tuple(attributes))


class Indicatrices:
    """The output layer of Tissot's indicatrices.

    Each is the image of a circle of `radius` metres. By default the radius suits the spacing of the lattice.
    """

    def __init__(self, crs: Crs, centres: Centres, radius: float | None, unit: AngleUnit) -> None:
        self._frame = crs.projected_frame()
        self._centres = centres
        self._unit = unit
        self._radius = radius or centres.lattice.radius(self._frame.projection)
        schema = Schema(_columns(unit), centres.source, own_key=True)
        self.layout = LayerDefinition(schema, QgsWkbTypes.Type.Polygon, crs.qgis_crs)

    @property
    def smallest_scale(self) -> float:
        """The scale denominator beyond which the lattice is too dense for labels; 0 for given points."""
        if self._centres.source is not None:
            return 0
        return self._centres.lattice.radius(self._frame.projection) / _SMALLEST_ON_PAPER

    def labelled_meridian(self) -> float | None:
        """The longitude, in the user's unit, of the only meridian whose ellipses need labels.

        That is a middle meridian, if the alteration depends on the latitude alone. Otherwise it is None.
        """
        centres = self._centres
        if centres.source is not None:
            return None
        ppm = 1e6 * self._frame.projection.factors(centres.longitude, centres.latitude).alteration()
        on_map = np.isfinite(ppm)
        longitude, latitude, ppm = centres.longitude[on_map], centres.latitude[on_map], ppm[on_map]
        parallels, first, parallel = np.unique(latitude, return_index=True, return_inverse=True)
        if not np.allclose(ppm, ppm[first][parallel], rtol=1e-6, atol=0.05):
            return None
        meridians, counts = np.unique(longitude, return_counts=True)
        complete = meridians[counts == len(parallels)]
        if not complete.size:
            return None
        return float(self._unit.from_degrees(complete[len(complete) // 2]))

    def write(self, sink: Sink, listener: Listener) -> None:
        """Write the ellipses to the `sink`, and report the points that have none."""
        listener.inform(
            tr("Each ellipse is the image of a circle of radius {radius}.", radius=length(self._radius))
        )
        count = len(self._centres.longitude)
        drawn = 0
        for first in range(0, count, BATCH_SIZE):
            listener.progress(first / count)
            drawn += self._write_block(sink, slice(first, first + BATCH_SIZE))
        if not drawn:
            raise _off_map_error()
        if drawn < count:
            report = listener.inform if self._centres.source is None else listener.warn
            report(
                tr(
                    "Points outside the domain of the projection, or where it is singular, have no ellipse: "
                    "{count}.",
                    count=count - drawn,
                )
            )

    def _write_block(self, sink: Sink, block: slice) -> int:
        """Write one block, and return its number of ellipses. A given point without one is kept."""
        centres = self._centres
        shapes, values = _ellipses(
            self._frame, self._unit, centres.longitude[block], centres.latitude[block], self._radius
        )
        drawn = [row for row, shape in enumerate(shapes) if shape is not None]
        if centres.source is None:
            sink.add_rows([shapes[row] for row in drawn], [column[drawn] for column in values])
        else:
            sink.add_rows(shapes, [*zip(*centres.attributes[block]), *values])
        return len(drawn)


def _off_map_error() -> CanevasError:
    return CanevasError(
        tr(
            "No point lies within the domain of this CRS. Check the extent or the points, or reduce the "
            "spacing."
        )
    )


def _columns(unit: AngleUnit) -> list[Column]:
    symbol = f" ({unit.symbol.strip()})"
    return [
        Column("longitude", tr("Longitude") + symbol),
        Column("latitude", tr("Latitude") + symbol),
        Column("h", Measure.MERIDIAN.title),
        Column("k", Measure.PARALLEL.title),
        Column("a", Measure.LARGEST.title),
        Column("b", Measure.SMALLEST.title),
        Column("areal", tr("Areal scale factor")),
        Column("omega", Measure.ANGULAR.title + symbol),
        Column("converg", Measure.CONVERGENCE.title + symbol),
        Column("orient", tr("Bearing of the major axis") + symbol),
        Column("beltrami", tr("Beltrami coefficient")),
        Column("dilatation", tr("Dilatation")),
        Column("alter_ppm", Measure.LINEAR.title + " (ppm)"),
    ]


def _ellipses(
    frame: ProjectedFrame, unit: AngleUnit, longitude: Array, latitude: Array, radius: float
) -> tuple[list[QgsGeometry | None], list[Array]]:
    """The polygon at each point, or None where the map is singular, and the values of `_columns`."""
    factors = frame.projection.factors(longitude, latitude)
    x, y = frame.axes.from_plane(*indicatrix.ellipses(frame.projection, longitude, latitude, radius))
    with np.errstate(all="ignore"):
        regular = (factors.smallest_scale > 1e-4) & (factors.largest_scale < 1e4)
        scales = factors.meridian_scale, factors.parallel_scale, factors.largest_scale, factors.smallest_scale
        angles = unit.from_degrees([factors.angular_distortion, factors.convergence, factors.orientation])
        values = [*scales, factors.areal_scale, *angles, factors.beltrami, factors.dilatation]
        values.append(1e6 * factors.alteration())
    position = np.round(unit.from_degrees([longitude, latitude]), 11)
    shapes = [polygon(*ring) if is_regular else None for is_regular, *ring in zip(regular, x, y)]
    return shapes, [*position, *values]
