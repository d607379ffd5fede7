"""QGIS geometries made from arrays by way of well-known binary (WKB), far faster than vertex by vertex."""

from __future__ import annotations

import struct
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array

# The WKB type codes of Point, LineString, Polygon, CircularString and Triangle.
POINT, LINE, POLYGON, ARC, TRIANGLE = 1, 2, 3, 8, 17
_WITH_Z = 1000  # added to the code of a type that has Z


def from_wkb(wkb: bytes) -> QgsGeometry:
    """The geometry of this WKB. Empty bytes give a null geometry."""
    geometry = QgsGeometry()
    if wkb:
        geometry.fromWkb(wkb)
    return geometry


class Points:
    """Point geometries held as WKB of `size` bytes each, and made one by one as they are iterated over."""

    def __init__(self, x: Array, y: Array, z: Array | None = None) -> None:
        axes = (x, y) if z is None else (x, y, z)
        header = np.frombuffer(_header(POINT if z is None else POINT + _WITH_Z), np.uint8)
        coordinates = np.frombuffer(_packed(*axes), np.uint8).reshape(len(x), 8 * len(axes))
        self._content = np.hstack([np.tile(header, (len(x), 1)), coordinates]).tobytes()
        self.size = len(header) + 8 * len(axes)

    def __len__(self) -> int:
        return len(self._content) // self.size

    def __iter__(self) -> Iterator[QgsGeometry]:
        content, size = self._content, self.size
        return (from_wkb(content[at : at + size]) for at in range(0, len(content), size))

    def wkb(self, first: int, end: int) -> bytes:
        """The WKB of the points from `first` up to but excluding `end`, end to end."""
        return self._content[first * self.size : end * self.size]


def line(*axes: Array) -> QgsGeometry:
    """A LineString from the arrays x and y, or x, y and z."""
    kind = LINE if len(axes) == 2 else LINE + _WITH_Z
    return from_wkb(_header(kind, len(axes[0])) + _packed(*axes))


def polygon(x: Array, y: Array) -> QgsGeometry:
    """A Polygon without holes. The last vertex must repeat the first."""
    return from_wkb(_header(POLYGON, 1, len(x)) + _packed(x, y))


def line_coordinates(geometry: QgsGeometry, dimensions: int) -> Array:
    """The coordinates of a geometry that `line` made, shaped (dimensions, vertices)."""
    return np.frombuffer(geometry.asWkb().data(), float, offset=9).reshape(-1, dimensions).T


def _header(*integers: int) -> bytes:
    """The flag for little-endian WKB, followed by these 32-bit integers."""
    return struct.pack(f"<B{len(integers)}I", 1, *integers)


def _packed(*axes: Array) -> bytes:
    return np.column_stack(axes).astype("<f8", copy=False).tobytes()
