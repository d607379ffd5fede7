"""Tissot's indicatrices as polygons, on a lattice or at given points."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.angles import AngleUnit, wrap_longitude
from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.distortion import indicatrix
from ...core.distortion.lattice import Lattice
from ...core.distortion.measures import Measure
from ...core.errors import CanevasError
from ...core.formulas.projection import FormulaProjection
from ...core.messages import tr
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
from .mapped_projection import MappedProjection
from .region import Region

_MAX_SEMI_AXIS = 0.125  # of an ellipse that is drawn by default, over the map's longer side
_SMALLEST_ON_PAPER = 0.001  # metres; ellipses of a smaller radius on paper get no labels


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
            raise _off_map_error(mapped)
        return cls(longitude[inside], latitude[inside], lattice, region.box)

    @classmethod
    def at_points(
        cls, mapped: MappedProjection, points: GivenPoints, spacing: float | None, unit: AngleUnit
    ) -> Centres:
        """The `points` of a layer, on a map that covers them."""
        longitude, latitude = points.longitude, points.latitude
        found = np.isfinite(mapped.frame.projection.forward(longitude, latitude)[0])
        if not found.any():
            raise _off_map_error(mapped)
        bounds = GeographicBounds.around(longitude[found], latitude[found])
        bounds = bounds.with_margin(0.1 * max(bounds.width, bounds.height) or 0.5)
        lattice = Lattice.of(bounds, spacing, unit)
        box = Region.over(mapped.crs, bounds).box
        return cls(longitude, latitude, lattice, box, points.source, points.attributes)


class Indicatrices:
    """The output layer of Tissot's indicatrices.

    Each is the image of a circle of `radius` metres. By default the radius suits the spacing of the lattice.
    For a projection from formulas, the layer also has the first fundamental form E, F, G.
    """

    def __init__(
        self, mapped: MappedProjection, centres: Centres, radius: float | None, unit: AngleUnit
    ) -> None:
        self._mapped = mapped
        self._frame = mapped.frame
        self._centres = centres
        self._unit = unit
        self._radius = radius or centres.lattice.radius(self._frame.projection)
        columns = _columns(unit)
        if isinstance(self._frame.projection, FormulaProjection):
            columns += _form_columns()
        schema = Schema(columns, centres.source, own_key=True)
        self.layout = LayerDefinition(schema, QgsWkbTypes.Type.Polygon, mapped.crs.qgis_crs)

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
            tr(
                "Each ellipse is the image of a circle of radius {radius}.",
                radius=self._mapped.length_text(self._radius),
            )
        )
        count = len(self._centres.longitude)
        drawn = 0
        for first in range(0, count, BATCH_SIZE):
            listener.progress(first / count)
            drawn += self._write_block(sink, slice(first, first + BATCH_SIZE))
        if not drawn:
            raise _off_map_error(self._mapped)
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
            self._mapped, self._unit, centres.longitude[block], centres.latitude[block], self._radius
        )
        drawn = [row for row, shape in enumerate(shapes) if shape is not None]
        if centres.source is None:
            sink.add_rows([shapes[row] for row in drawn], [column[drawn] for column in values])
        else:
            sink.add_rows(shapes, [*zip(*centres.attributes[block]), *values])
        return len(drawn)


def _off_map_error(mapped: MappedProjection) -> CanevasError:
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


def _form_columns() -> list[Column]:
    return [Column(name, tr("First fundamental form, {name}", name=name)) for name in "EFG"]


def _ellipses(
    mapped: MappedProjection, unit: AngleUnit, longitude: Array, latitude: Array, radius: float
) -> tuple[list[QgsGeometry | None], list[Array]]:
    """The polygon at each point, or None where the map is singular, and the values of the columns."""
    frame, nominal = mapped.frame, mapped.nominal_scale
    factors = frame.projection.factors(longitude, latitude)
    x, y = frame.axes.from_plane(*indicatrix.ellipses(frame.projection, longitude, latitude, radius))
    with np.errstate(all="ignore"):
        regular = (factors.smallest_scale > 1e-4 * nominal) & (factors.largest_scale < 1e4 * nominal)
        scales = factors.meridian_scale, factors.parallel_scale, factors.largest_scale, factors.smallest_scale
        angles = unit.from_degrees([factors.angular_distortion, factors.convergence, factors.orientation])
        values = [*scales, factors.areal_scale, *angles, factors.beltrami, factors.dilatation]
        values.append(1e6 * factors.alteration())
    if isinstance(frame.projection, FormulaProjection):
        values += frame.projection.fundamental_form(longitude, latitude)
    position = np.round(unit.from_degrees([longitude, latitude]), 11)
    shapes = [polygon(*ring) if is_regular else None for is_regular, *ring in zip(regular, x, y)]
    return shapes, [*position, *values]
