"""The vertices of many geometries as arrays, read from and written into their WKB."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ..bindings.wkb import ARC, LINE, POINT, POLYGON, TRIANGLE

_HEADER = struct.Struct("<BI")  # the byte order, then the type
_COUNT = struct.Struct("<I")
_LITTLE_ENDIAN = 1
_OLD_Z = 0x80000000
_Y, _Z = 8, 16  # bytes into a vertex


class UnusualWkbError(ValueError):
    """Damaged, or spelled as QGIS never writes it."""


@dataclass(frozen=True, eq=False)
class Shapes:
    """The WKB of many geometries, end to end. A null geometry has no bytes."""

    content: bytes
    starts: Array  # and the end of the last

    @classmethod
    def of(cls, shapes: Sequence[bytes]) -> Shapes:
        return cls(b"".join(shapes), np.array([0, *accumulate(map(len, shapes))]))

    def __getitem__(self, index: int) -> bytes:
        return self.content[self.starts[index] : self.starts[index + 1]]

    def __iter__(self) -> Iterator[bytes]:
        starts = self.starts.tolist()
        return (self.content[start:end] for start, end in zip(starts, starts[1:]))


class Vertices:
    """`z` is NaN where a geometry has none, and `owner` is the rank of each vertex's geometry.

    A run is a ring, a line or a point. `first` and `last` index the vertices at the ends of each.
    """

    def __init__(self, shapes: Shapes) -> None:
        self._shapes = shapes
        runs = _single_points(shapes) or _Parser(shapes).runs()
        self.has_arcs = bool((runs.kind == ARC).any())
        self.last = np.cumsum(runs.size) - 1
        self.first = self.last - runs.size + 1
        self.owner = np.repeat(runs.owner, runs.size)
        steps = np.repeat(runs.stride, runs.size)  # in bytes, from one vertex to the next
        ends = runs.start + (runs.size - 1) * runs.stride
        steps[self.first] = runs.start - np.append(0, ends[:-1])
        self._at = np.cumsum(steps)
        self._has_z = np.repeat(runs.has_z.astype(bool), runs.size)
        doubles = _doubles(shapes.content)
        self.x = doubles[self._at]
        self.y = doubles[self._at + _Y]
        self.z = np.full(len(self.x), np.nan)
        self.z[self._has_z] = doubles[self._at[self._has_z] + _Z]

    @classmethod
    def of(cls, geometries: Sequence[QgsGeometry]) -> Vertices:
        return cls(Shapes.of([geometry.asWkb().data() for geometry in geometries]))

    @property
    def geometry_count(self) -> int:
        """The number of geometries that are not null."""
        return int(np.count_nonzero(np.diff(self._shapes.starts)))

    @property
    def lacks_some_z(self) -> bool:
        return bool((self._has_z & np.isnan(self.z) & ~np.isnan(self.x)).any())

    def moved_to(self, x: Array, y: Array, z: Array) -> Shapes:
        """The WKB with these coordinates. M values and structure stay."""
        content = bytearray(self._shapes.content)
        doubles = _doubles(content)
        doubles[self._at] = x
        doubles[self._at + _Y] = y
        doubles[self._at[self._has_z] + _Z] = z[self._has_z]
        # An iteration may leave a ring's two ends a rounding error apart.
        first, last = self._ring_ends()
        doubles[self._at[last]] = x[first]
        doubles[self._at[last] + _Y] = y[first]
        return Shapes(bytes(content), self._shapes.starts)

    def _ring_ends(self) -> tuple[Array, Array]:
        is_line = self.last > self.first
        first, last = self.first[is_line], self.last[is_line]
        meet_in_plan = (self.x[first] == self.x[last]) & (self.y[first] == self.y[last])
        differ_in_height = np.abs(self.z[first] - self.z[last]) > 0
        closed = meet_in_plan & ~differ_in_height
        return first[closed], last[closed]


class _Runs(NamedTuple):
    owner: Array
    kind: Array
    start: Array  # the byte of its first vertex
    size: Array  # in vertices
    stride: Array  # bytes a vertex
    has_z: Array


def _single_points(shapes: Shapes) -> _Runs | None:
    """Points of one type need no parsing. None for anything else."""
    lengths = np.diff(shapes.starts)
    owners = np.flatnonzero(lengths)
    if len(shapes.content) < _HEADER.size:
        return None
    kind, stride, has_z = _header(shapes.content, 0)
    if kind != POINT or (lengths[owners] != _HEADER.size + stride).any():
        return None
    headers = np.frombuffer(shapes.content, np.uint8).reshape(len(owners), -1)[:, : _HEADER.size]
    if (headers != headers[0]).any():
        return None
    return _Runs(*np.broadcast_arrays(owners, POINT, shapes.starts[owners] + _HEADER.size, 1, stride, has_z))


class _Parser:
    def __init__(self, shapes: Shapes) -> None:
        self._content = shapes.content
        self._starts = shapes.starts.tolist()
        self._runs: list[tuple[int, ...]] = []

    def runs(self) -> _Runs:
        try:
            for owner, (start, end) in enumerate(zip(self._starts, self._starts[1:])):
                if start < end and self._geometry(owner, start) != end:
                    raise UnusualWkbError
        except (struct.error, RecursionError):
            raise UnusualWkbError from None
        return _Runs(*np.array(self._runs, dtype=np.int64).reshape(-1, len(_Runs._fields)).T)

    def _geometry(self, owner: int, at: int) -> int:
        """Notes the runs of the geometry that starts `at` this byte, and gives its end."""
        kind, stride, has_z = _header(self._content, at)
        at += _HEADER.size
        if kind == POINT:
            self._runs.append((owner, kind, at, 1, stride, has_z))
            return at + stride
        parts = 1
        if kind not in (LINE, ARC):
            (parts,) = _COUNT.unpack_from(self._content, at)
            at += _COUNT.size
        if kind not in (LINE, ARC, POLYGON, TRIANGLE):
            for _ in range(parts):
                at = self._geometry(owner, at)
            return at
        for _ in range(parts):
            (size,) = _COUNT.unpack_from(self._content, at)
            at += _COUNT.size
            if size:
                self._runs.append((owner, kind, at, size, stride, has_z))
            at += size * stride
        return at


def _header(content: bytes, at: int) -> tuple[int, int, bool]:
    """The flat type, the bytes of a vertex, and whether it has a Z."""
    return _decoded(content[at : at + _HEADER.size])


@lru_cache
def _decoded(header: bytes) -> tuple[int, int, bool]:
    order, code = _HEADER.unpack(header)
    if code & _OLD_Z:
        code = code - _OLD_Z + 1000
    dimensions, kind = divmod(code, 1000)  # XY, XYZ, XYM or XYZM
    if order != _LITTLE_ENDIAN or dimensions > 3 or not POINT <= kind <= TRIANGLE:
        raise UnusualWkbError
    return kind, (16, 24, 24, 32)[dimensions], dimensions in (1, 3)


def _doubles(content: bytes | bytearray) -> Array:
    """A double at every byte, since WKB aligns nothing."""
    return np.ndarray((max(len(content) - 7, 0),), "<f8", content, strides=(1,))
