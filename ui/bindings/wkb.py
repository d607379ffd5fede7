"""Geometries from arrays, by way of WKB: far faster than a vertex at a time."""

from __future__ import annotations

import struct
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array

POINT, LINE, POLYGON, ARC, TRIANGLE = 1, 2, 3, 8, 17
_WITH_Z = 1000  # added to a type


def from_wkb(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    if wkb:
        geometry.fromWkb(wkb)
    return geometry


def points(x: Array, y: Array, z: Array | None = None) -> Iterator[QgsGeometry]:
    axes = (x, y) if z is None else (x, y, z)
    header = _header(POINT if z is None else POINT + _WITH_Z)
    content = _packed(*axes)
    size = 8 * len(axes)
    return (from_wkb(header + content[at : at + size]) for at in range(0, len(content), size))


def line(*axes: Array) -> QgsGeometry:
    kind = LINE if len(axes) == 2 else LINE + _WITH_Z
    return from_wkb(_header(kind, len(axes[0])) + _packed(*axes))


def polygon(x: Array, y: Array) -> QgsGeometry:
    return from_wkb(_header(POLYGON, 1, len(x)) + _packed(x, y))


def line_coordinates(geometry: QgsGeometry, dimensions: int) -> Array:
    """Of a geometry that `line` made: one row an axis."""
    return np.frombuffer(geometry.asWkb().data(), float, offset=9).reshape(-1, dimensions).T


def _header(*integers: int) -> bytes:
    return struct.pack(f"<B{len(integers)}I", 1, *integers)


def _packed(*axes: Array) -> bytes:
    return np.column_stack(axes).astype("<f8", copy=False).tobytes()
