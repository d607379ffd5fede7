"""The vertices of many geometries as arrays, read from and written into their WKB."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from itertools import accumulate

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ..bindings.wkb import ARC, LINE, POINT, POLYGON, TRIANGLE

_OLD_Z = 0x80000000
_integer = struct.Struct("=I").unpack_from  # QGIS writes the machine's byte order


class Vertices:
    """`z` is NaN where a geometry has none. A run is a ring, a line or a point."""

    def __init__(self, shapes: Sequence[bytes]) -> None:
        self._buffer = bytearray().join([*shapes, bytes(24)])
        self._starts = [0, *accumulate(map(len, shapes))]
        self.has_arcs = False
        offsets, counts, strides, with_z, owners = self._point_runs(shapes) or self._runs(shapes)
        ends = np.cumsum(counts)
        self.first, self.last = ends - counts, ends - 1
        self.owner = np.repeat(owners, counts)
        self._at = np.repeat(offsets - self.first * strides, counts) + np.arange(counts.sum()) * np.repeat(
            strides, counts
        )
        self._with_z = np.repeat(with_z.astype(bool), counts)
        # A double at every byte, since WKB aligns nothing.
        self._doubles = np.ndarray((len(self._buffer) - 7,), float, self._buffer, strides=(1,))
        self.x, self.y = self._doubles[self._at], self._doubles[self._at + 8]
        self.z = np.full(len(self.x), np.nan)
        self.z[self._with_z] = self._doubles[self._at[self._with_z] + 16]

    @classmethod
    def of(cls, geometries: Sequence[QgsGeometry]) -> Vertices:
        return cls([geometry.asWkb().data() for geometry in geometries])

    @property
    def lacks_some_z(self) -> bool:
        return bool((self._with_z & np.isnan(self.z) & ~np.isnan(self.x)).any())

    def _point_runs(self, shapes: Sequence[bytes]) -> tuple[Array, ...] | None:
        """Single points of one type need no parsing."""
        headers = {shape[:5] for shape in shapes}
        if len(headers) != 1 or not shapes[0] or _decode(_integer(shapes[0], 1)[0])[0] != POINT:
            return None
        _, stride, with_z = _decode(_integer(shapes[0], 1)[0])
        owners, ones = np.arange(len(shapes)), np.ones(len(shapes), dtype=int)
        return owners * (stride + 5) + 5, ones, ones * stride, ones * with_z, owners

    def _runs(self, shapes: Sequence[bytes]) -> tuple[Array, ...]:
        runs: list[tuple[int, ...]] = []
        for owner, shape in enumerate(shapes):
            if shape:
                self._parse(self._starts[owner], owner, runs)
        return tuple(np.array([run for run in runs if run[1]], dtype=int).reshape(-1, 5).T)

    def _parse(self, at: int, owner: int, runs: list[tuple[int, ...]]) -> int:
        kind, stride, with_z = _decode(_integer(self._buffer, at + 1)[0])
        if kind == POINT:
            runs.append((at + 5, 1, stride, with_z, owner))
            return at + 5 + stride
        self.has_arcs |= kind == ARC
        parts, at = (1, at + 5) if kind in (LINE, ARC) else (_integer(self._buffer, at + 5)[0], at + 9)
        for _ in range(parts):
            if kind in (LINE, ARC, POLYGON, TRIANGLE):
                (count,) = _integer(self._buffer, at)
                runs.append((at + 4, count, stride, with_z, owner))
                at += 4 + count * stride
            else:
                at = self._parse(at, owner, runs)
        return at

    def moved_to(self, x: Array, y: Array, z: Array) -> list[bytes]:
        """The WKB with these coordinates. M values and structure stay."""
        first, last = self.first, self.last
        closed = (
            (self.x[first] == self.x[last])
            & (self.y[first] == self.y[last])
            & ~(np.abs(self.z[first] - self.z[last]) > 0)
        )
        self._doubles[self._at], self._doubles[self._at + 8] = x, y
        self._doubles[self._at[self._with_z] + 16] = z[self._with_z]
        for axis in (0, 8):  # an iteration may leave a ring's two ends a rounding error apart
            self._doubles[self._at[last[closed]] + axis] = self._doubles[self._at[first[closed]] + axis]
        content = bytes(self._buffer)
        return [content[start:end] for start, end in zip(self._starts, self._starts[1:])]


def _decode(code: int) -> tuple[int, int, bool]:
    """The flat type, the bytes of a vertex, and whether it has a Z."""
    if code & _OLD_Z:
        return code & 0xFF, 24, True
    dimensions, kind = divmod(code, 1000)
    return kind, (16, 24, 24, 32)[dimensions], dimensions in (1, 3)
