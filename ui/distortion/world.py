"""QGIS's own world map in a projection, cut at the map's edge, its tears and its extent."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsGeometry,
    QgsLineString,
    QgsPolygon,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.distortion import tracing
from ...core.ellipsoid import WGS84
from ...core.messages import tr
from ..bindings.wkb import from_wkb, line_coordinates
from ..crs.crs import Crs
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import Rows
from ..layers.vertices import Vertices
from ..listener import Listener
from ..rasters.box import Box
from .region import window_of

OUTLINE, COUNTRY = "outline", "country"
_DETAIL = 20_000  # the map's side over the least that is drawn
_COARSE_BELOW = 100_000  # metres a side
_DATA_EDGE = 179.89, 89.89  # QGIS's file stops a tenth of a degree short of 180° and of the pole


def world_rows(system: Crs, box: Box, listener: Listener) -> Rows:
    """The outline of the map, then each country on it.

    The countries are generalised to a kilometre or so, which is more than any datum shift: none is applied.
    """
    sheet = _Sheet(system, box)
    shapes = [sheet.draw(_rectangle(sheet.window))]
    kinds = [OUTLINE]
    names = [""]
    for name, country in _countries(system, sheet.window, listener):
        shape = sheet.draw(country)
        if not shape.isEmpty():
            shapes.append(shape)
            kinds.append(COUNTRY)
            names.append(name)
    if sheet.side < _COARSE_BELOW:
        listener.inform(tr("At this scale the world map is rough: its lines may be kilometres out."))
    schema = Schema([Column("kind", tr("Kind"), str), Column("name", tr("Name"), str)])
    return Rows(Layout(schema, QgsWkbTypes.Type.MultiPolygon, system.crs), shapes, [kinds, names])


class _Limit:
    """A surface that cuts many shapes, most of which lie wholly on one side of it."""

    def __init__(self, surface: QgsGeometry) -> None:
        self._surface = surface
        self._engine = QgsGeometry.createGeometryEngine(surface.constGet())
        self._engine.prepareGeometry()

    def cut(self, shape: QgsGeometry) -> QgsGeometry:
        if shape.isEmpty() or not self._engine.intersects(shape.constGet()):
            return QgsGeometry()
        is_whole = self._engine.contains(shape.constGet())
        return _surfaces(shape if is_whole else shape.intersection(self._surface))


class _Sheet:
    """A box on a map. Its ground is the part of its `window` that the projection maps without a tear."""

    def __init__(self, system: Crs, box: Box) -> None:
        self._frame = system.grid()
        self._neatline = _Limit(QgsGeometry.fromRect(QgsRectangle(*box)))
        self.side = box.longer_side * abs(self._frame.axes.x_unit)
        self._hair = 1e-7 * box.longer_side
        tight = window_of(system, box)
        self.window = tight.grown(0.05 * tight.height)
        gaps = tracing.gaps(self._frame.projection, self.window, self.side / _DETAIL)
        ground = _rectangle(self.window)
        if gaps:
            avoided = QgsGeometry.unaryUnion([_rectangle(gap) for gap in gaps])
            ground = ground.difference(avoided).simplify(1e-9)
        self._ground = _Limit(ground)

    def draw(self, shape: QgsGeometry) -> QgsGeometry:
        """From longitudes and latitudes to the map. Empty if none of it shows."""
        shape = self._ground.cut(shape)
        if shape.isEmpty():
            return shape
        shape = shape.densifyByDistance(max(self.window.width, self.window.height) / 360)
        drawn = self._projected(shape)
        crosses_the_seam = shape.boundingBox().width() > 359
        if crosses_the_seam or not drawn.isGeosValid():
            # An azimuthal map's rim is the image of a hole round the antipode, which `makeValid` turns out.
            # The buffer closes the seam at 180°, where the map has none.
            drawn = _surfaces(drawn.makeValid()).buffer(self._hair, 1)
        return self._neatline.cut(drawn)

    def _projected(self, shape: QgsGeometry) -> QgsGeometry:
        parts = [_rings(part) for part in shape.asGeometryCollection()]
        every_ring = [ring for rings in parts for ring in rings]
        images = iter(tracing.bent(self._frame.projection, every_ring, self.side / _DETAIL))
        polygons = []
        for rings in parts:
            mapped = [next(images) for _ in rings]
            polygons.append(_polygon([self._frame.axes.from_plane(z.real, z.imag) for z in mapped]))
        return QgsGeometry.collectGeometry(polygons)


def _countries(
    system: Crs, window: GeographicBounds, listener: Listener
) -> Iterator[tuple[str, QgsGeometry]]:
    """Those that the `window` meets, at its longitudes, which may pass 180°."""
    if abs(system.grid().ellipsoid.semi_major_axis / WGS84.semi_major_axis - 1) > 0.01:
        listener.inform(tr("This CRS is not of the Earth, so the world map has only its outline."))
        return
    path = Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    layer = QgsVectorLayer(f"{path}|layername=countries", "", "ogr", options)
    if not layer.isValid():
        listener.warn(tr("This QGIS lacks its world map, {path}, so only the outline is drawn.", path=path))
        return
    view = _rectangle(window).boundingBox()
    for done, feature in enumerate(layer.getFeatures()):
        listener.progress(done / layer.featureCount())
        copies = [_turned(feature.geometry(), turn) for turn in (-360, 0, 360)]
        seen = [_to_the_edges(copy).makeValid() for copy in copies if copy.boundingBox().intersects(view)]
        if seen:
            yield str(feature["NAME"]), seen[0] if len(seen) == 1 else QgsGeometry.unaryUnion(seen)


def _turned(shape: QgsGeometry, degrees: float) -> QgsGeometry:
    turned = QgsGeometry(shape)
    turned.translate(degrees, 0)
    return turned


def _to_the_edges(shape: QgsGeometry) -> QgsGeometry:
    vertices = Vertices.of([shape])
    turns = 360 * np.round(vertices.x / 360)
    longitude = vertices.x - turns
    longitude = np.where(np.abs(longitude) > _DATA_EDGE[0], np.copysign(180, longitude), longitude)
    latitude = np.where(vertices.y < -_DATA_EDGE[1], -90, vertices.y)
    return from_wkb(vertices.moved_to(longitude + turns, latitude, vertices.z)[0])


def _rectangle(window: GeographicBounds) -> QgsGeometry:
    return QgsGeometry.fromRect(QgsRectangle(window.west, window.south, window.east, window.north))


def _rings(polygon: QgsGeometry) -> list[Array]:
    boundary = QgsGeometry(polygon.constGet().boundary())
    rings = (line_coordinates(ring, 2) for ring in boundary.asGeometryCollection())
    return [longitude + 1j * latitude for longitude, latitude in rings]


def _polygon(rings: list[Arrays]) -> QgsGeometry:
    polygon = QgsPolygon()
    shell, *holes = (QgsLineString(x.tolist(), y.tolist()) for x, y in rings)
    polygon.setExteriorRing(shell)
    for hole in holes:
        polygon.addInteriorRing(hole)
    return QgsGeometry(polygon)


def _polygons(shape: QgsGeometry) -> list[QgsGeometry]:
    """Without the lines and points that an overlay leaves where shapes touch. Collections may nest."""
    if shape.isMultipart():
        return [polygon for part in shape.asGeometryCollection() for polygon in _polygons(part)]
    is_polygon = shape.type() == QgsWkbTypes.GeometryType.PolygonGeometry
    return [shape] if is_polygon and not shape.isEmpty() else []


def _surfaces(shape: QgsGeometry) -> QgsGeometry:
    """As one multipolygon."""
    return QgsGeometry.collectGeometry(_polygons(shape))
