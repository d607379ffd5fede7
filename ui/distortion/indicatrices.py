"""Tissot's indicatrices as polygons, on a lattice or at given points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsWkbTypes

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
from ..crs.crs import Crs
from ..crs.operations.transformer import CrsTransformer
from ..layers.batches import batches
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import BATCH, Sink
from ..layers.snapshot import Snapshot
from ..listener import Listener
from ..rasters.box import Box
from .region import Region

_LONGEST = 0.125  # half an ellipse, over the map's longer side
_SMALLEST_ON_PAPER = 0.001  # metres of radius


@dataclass(frozen=True, eq=False)
class Centres:
    """Where to draw. Angles are degrees; a `spacing` that is given is in the user's `unit`."""

    longitude: Array
    latitude: Array
    lattice: Lattice
    box: Box
    source: Snapshot | None = None
    attributes: tuple[list[object], ...] = ()

    @classmethod
    def on_lattice(cls, system: Crs, region: Region, spacing: float | None, unit: AngleUnit) -> Centres:
        frame = system.grid()
        lattice = Lattice.of(region.window, spacing, unit)
        longitude, latitude = lattice.crossings(frame.projection)
        inside = region.box.contains(*frame.from_geodetic(longitude, latitude, latitude)[:2])
        if lattice.thinned:  # near an antipode, an ellipse would be larger than the map
            longest = frame.projection.factors(longitude, latitude).largest_scale * lattice.radius(
                frame.projection
            )
            inside &= ~(longest > _LONGEST * region.box.longer_side * abs(frame.axes.x_unit))
        if not inside.any():
            raise _nothing_on_the_map()
        return cls(longitude[inside], latitude[inside], lattice, region.box)

    @classmethod
    def at_points(
        cls,
        system: Crs,
        source: Snapshot,
        spacing: float | None,
        unit: AngleUnit,
        context: QgsCoordinateTransformContext,
        progress: Progress,
    ) -> Centres:
        """A feature without a position counts as one point that is nowhere."""
        own = Crs.of(source.sourceCrs())
        to_base = CrsTransformer(own if own.wkt else system, system.base, context)
        blocks, kept = [], []
        for batch, vertices in batches(source, progress):
            nowhere = np.setdiff1d(np.arange(len(batch)), vertices.owner)
            moved = to_base(vertices.x, vertices.y, np.nan_to_num(vertices.z))
            blocks += [np.array(system.base.geodetic(*moved)[:2]), np.full((2, len(nowhere)), np.nan)]
            kept += [batch[owner].attributes() for owner in (*vertices.owner, *nowhere)]
        longitude, latitude = np.hstack(blocks)
        longitude = wrap_longitude(longitude)
        found = np.isfinite(system.grid().projection.forward(longitude, latitude)[0])
        if not found.any():
            raise _nothing_on_the_map()
        window = GeographicBounds.around(longitude[found], latitude[found])
        window = window.grown(0.1 * max(window.width, window.height) or 0.5)
        lattice = Lattice.of(window, spacing, unit)
        return cls(longitude, latitude, lattice, Region.over(system, window).box, source, tuple(kept))


class Indicatrices:
    """Each is the image of a circle of `radius` metres, by default one that suits the spacing."""

    def __init__(self, system: Crs, centres: Centres, radius: float | None, unit: AngleUnit) -> None:
        self._frame = system.grid()
        self._centres = centres
        self._unit = unit
        self._radius = radius or centres.lattice.radius(self._frame.projection)
        schema = Schema(_columns(unit), centres.source, own_key=True)
        self.layout = Layout(schema, QgsWkbTypes.Type.Polygon, system.crs)

    @property
    def smallest_scale(self) -> float:
        """The denominator beyond which a lattice is too tight on paper for labels; 0 for a user's points."""
        if self._centres.source is not None:
            return 0
        return self._centres.lattice.radius(self._frame.projection) / _SMALLEST_ON_PAPER

    def telling_meridian(self) -> float | None:
        """If the alteration depends on the latitude alone, one meridian's labels say all: its longitude."""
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
        listener.inform(
            tr("Each ellipse is the image of a circle of radius {radius}.", radius=length(self._radius))
        )
        count = len(self._centres.longitude)
        drawn = 0
        for first in range(0, count, BATCH):
            listener.progress(first / count)
            drawn += self._write_block(sink, slice(first, first + BATCH))
        if not drawn:
            raise _nothing_on_the_map()
        if drawn < count:
            tell = listener.inform if self._centres.source is None else listener.warn
            tell(
                tr(
                    "Points off the map, or where it is singular, have no ellipse: {count}.",
                    count=count - drawn,
                )
            )

    def _write_block(self, sink: Sink, block: slice) -> int:
        """Gives the number of ellipses. A user's point keeps its feature even without one."""
        centres = self._centres
        shapes, values = _ellipses(
            self._frame, self._unit, centres.longitude[block], centres.latitude[block], self._radius
        )
        whole = [row for row, shape in enumerate(shapes) if shape is not None]
        if centres.source is None:
            sink.add_rows([shapes[row] for row in whole], [column[whole] for column in values])
        else:
            sink.add_rows(shapes, [*zip(*centres.attributes[block]), *values])
        return len(whole)


def _nothing_on_the_map() -> CanevasError:
    return CanevasError(
        tr("No point falls on the map of this CRS. Check the extent or the points, or give a finer spacing.")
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
        Column("areal", tr("Areal scale")),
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
    factors = frame.projection.factors(longitude, latitude)
    x, y = frame.axes.from_plane(*indicatrix.ellipses(frame.projection, longitude, latitude, radius))
    with np.errstate(all="ignore"):
        regular = (factors.smallest_scale > 1e-4) & (factors.largest_scale < 1e4)
        scales = [
            factors.meridian_scale,
            factors.parallel_scale,
            factors.largest_scale,
            factors.smallest_scale,
            factors.areal_scale,
        ]
        angles = map(
            unit.from_degrees, (factors.angular_distortion, factors.convergence, factors.orientation)
        )
        values = [*scales, *angles, factors.beltrami, factors.dilatation, 1e6 * factors.alteration()]
    places = [np.round(unit.from_degrees(angle), 11) for angle in (longitude, latitude)]
    shapes = [polygon(*ring) if is_regular else None for is_regular, *ring in zip(regular, x, y)]
    return shapes, [*places, *values]
