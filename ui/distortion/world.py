"""QGIS's own world map in a projection, clipped at the map's edge, its interruptions and its extent."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsLineString,
    QgsPolygon,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.distortion import tracing
from ...core.ellipsoid import WGS84
from ...core.messages import tr
from ..bindings.wkb import from_wkb, line_coordinates
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import LayerContent
from ..layers.vertices import Vertices
from ..layers.world_map import world_layer, world_map_path
from ..listener import Listener
from ..rasters.box import Box
from .mapped_projection import MappedProjection

OUTLINE, COUNTRY = "outline", "country"
_DETAIL = 20_000  # the side of the map over the smallest detail that is drawn
_COARSE_BELOW = 100_000  # metres; on a map with a shorter side, the generalisation shows
_DATA_EDGE = 179.89, 89.89  # QGIS's file stops a tenth of a degree short of 180° and of the pole


def world_rows(mapped: MappedProjection, box: Box, listener: Listener) -> LayerContent:
    """The outline of the map, followed by each country on it.

    The countries are generalised to about a kilometre, which is more than any datum shift, so none is
    applied.
    """
    sheet = _MapSheet(mapped, box)
    shapes, names = [sheet.project(_rectangle(sheet.bounds))], [""]
    for name, country in _countries(mapped, sheet.bounds, listener):
        shape = sheet.project(country)
        if not shape.isEmpty():
            shapes.append(shape)
            names.append(name)
    kinds = [OUTLINE] + [COUNTRY] * (len(shapes) - 1)
    if is_coarse(mapped, box):
        listener.inform(tr("At this scale the world map is coarse: its lines may be off by kilometres."))
    schema = Schema([Column("kind", tr("Kind"), str), Column("name", tr("Name"), str)])
    return LayerContent(
        LayerDefinition(schema, QgsWkbTypes.Type.MultiPolygon, mapped.crs.qgis_crs), shapes, [kinds, names]
    )


def is_coarse(mapped: MappedProjection, box: Box) -> bool:
    """Whether the `box` is so small that the generalisation of the countries shows."""
    return box.longer_side * abs(mapped.frame.axes.x_unit) < _COARSE_BELOW * mapped.metre


class _Clipper:
    """Clips many shapes to one polygon. It is prepared, since most shapes lie wholly inside or outside."""

    def __init__(self, boundary: QgsGeometry) -> None:
        self._boundary = boundary
        self._engine = QgsGeometry.createGeometryEngine(boundary.constGet())
        self._engine.prepareGeometry()

    def clip(self, shape: QgsGeometry) -> QgsGeometry:
        """The part of a shape that lies within the polygon, as a multipolygon. It may be empty."""
        if shape.isEmpty() or not self._engine.intersects(shape.constGet()):
            return QgsGeometry()
        is_whole = self._engine.contains(shape.constGet())
        return _multipolygon(shape if is_whole else shape.intersection(self._boundary))


class _MapSheet:
    """A box on a map. Its domain is the part of its `bounds` on which the projection is continuous."""

    def __init__(self, mapped: MappedProjection, box: Box) -> None:
        self._frame = mapped.frame
        self._neatline = _Clipper(QgsGeometry.fromRect(QgsRectangle(*box)))
        self.side = box.longer_side * abs(self._frame.axes.x_unit)
        self._seam_buffer = 1e-7 * box.longer_side
        tight = mapped.bounds_of(box)
        self.bounds = mapped.domain or tight.with_margin(0.05 * tight.height)
        gaps = tracing.gaps(self._frame.projection, self.bounds, self.side / _DETAIL)
        domain = _rectangle(self.bounds)
        if gaps:
            avoided = QgsGeometry.unaryUnion([_rectangle(gap) for gap in gaps])
            domain = domain.difference(avoided).simplify(1e-9)
        self._domain = _Clipper(domain)

    def project(self, shape: QgsGeometry) -> QgsGeometry:
        """Project a geographic shape, and clip it to the box. The result is empty if none of it shows."""
        shape = self._domain.clip(shape)
        if shape.isEmpty():
            return shape
        shape = shape.densifyByDistance(max(self.bounds.width, self.bounds.height) / 360)
        drawn = self._project_rings(shape)
        crosses_the_seam = shape.boundingBox().width() > 359
        if crosses_the_seam or not drawn.isGeosValid():
            # The edge of an azimuthal map is the image of a hole around the antipode: `makeValid` makes it
            # the outer ring. The buffer closes the seam at 180° on a map that is not interrupted there.
            drawn = _multipolygon(drawn.makeValid()).buffer(self._seam_buffer, 1)
        return self._neatline.clip(drawn)

    def _project_rings(self, shape: QgsGeometry) -> QgsGeometry:
        parts = [_rings(part) for part in shape.asGeometryCollection()]
        every_ring = [ring for rings in parts for ring in rings]
        images = iter(tracing.project_lines(self._frame.projection, every_ring, self.side / _DETAIL))
        polygons = []
        for rings in parts:
            mapped = [next(images) for _ in rings]
            polygons.append(_polygon([self._frame.axes.from_plane(z.real, z.imag) for z in mapped]))
        return QgsGeometry.collectGeometry(polygons)


def _countries(
    mapped: MappedProjection, bounds: GeographicBounds, listener: Listener
) -> Iterator[tuple[str, QgsGeometry]]:
    """The name and shape of each country that meets the `bounds`. Longitudes pass 180° if the bounds do."""
    if mapped.has_crs and abs(mapped.frame.ellipsoid.semi_major_axis / WGS84.semi_major_axis - 1) > 0.01:
        listener.inform(tr("This CRS is not for the Earth, so only the outline of the map is drawn."))
        return
    layer, path = world_layer("countries"), world_map_path()
    if not layer.isValid():
        listener.warn(tr("This QGIS lacks its world map, {path}, so only the outline is drawn.", path=path))
        return
    view = _rectangle(bounds).boundingBox()
    for done, feature in enumerate(layer.getFeatures()):
        listener.progress(done / layer.featureCount())
        copies = [_shift_longitudes(feature.geometry(), shift) for shift in (-360, 0, 360)]
        visible = [
            _extend_to_edges(copy).makeValid() for copy in copies if copy.boundingBox().intersects(view)
        ]
        if visible:
            yield str(feature["NAME"]), visible[0] if len(visible) == 1 else QgsGeometry.unaryUnion(visible)


def _shift_longitudes(shape: QgsGeometry, degrees: float) -> QgsGeometry:
    shifted = QgsGeometry(shape)
    shifted.translate(degrees, 0)
    return shifted


def _extend_to_edges(shape: QgsGeometry) -> QgsGeometry:
    """The shape, with its vertices at the limits of the data moved to 180° or to the south pole."""
    vertices = Vertices.of([shape])
    shifts = 360 * np.round(vertices.x / 360)
    longitude = vertices.x - shifts
    longitude = np.where(np.abs(longitude) > _DATA_EDGE[0], np.copysign(180, longitude), longitude)
    latitude = np.where(vertices.y < -_DATA_EDGE[1], -90, vertices.y)
    return from_wkb(vertices.with_coordinates(longitude + shifts, latitude, vertices.z)[0])


def _rectangle(bounds: GeographicBounds) -> QgsGeometry:
    return QgsGeometry.fromRect(QgsRectangle(bounds.west, bounds.south, bounds.east, bounds.north))


def _rings(polygon: QgsGeometry) -> list[Array]:
    boundary = QgsGeometry(polygon.constGet().boundary())
    rings = (line_coordinates(ring, 2) for ring in boundary.asGeometryCollection())
    return [longitude + 1j * latitude for longitude, latitude in rings]


def _polygon(rings: list[Arrays]) -> QgsGeometry:
    shell, *holes = (QgsLineString(x.tolist(), y.tolist()) for x, y in rings)
    # On QGIS 3.22, `QgsPolygon(shell, holes)` does not take the holes over from Python, and crashes.
    polygon = QgsPolygon()
    polygon.setExteriorRing(shell)
    for hole in holes:
        polygon.addInteriorRing(hole)
    return QgsGeometry(polygon)


def _polygons(shape: QgsGeometry) -> list[QgsGeometry]:
    """The polygons of a shape or of nested collections, without any lines or points from an overlay."""
    if shape.isMultipart():
        return [polygon for part in shape.asGeometryCollection() for polygon in _polygons(part)]
    is_polygon = shape.type() == QgsWkbTypes.GeometryType.PolygonGeometry
    return [shape] if is_polygon and not shape.isEmpty() else []


def _multipolygon(shape: QgsGeometry) -> QgsGeometry:
    """The polygons of a shape, as one multipolygon."""
    return QgsGeometry.collectGeometry(_polygons(shape))
