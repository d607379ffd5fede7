"""The vertices of many geometries as arrays, read from and written into their WKB."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ..bindings.wkb import ARC, LINE, POINT, POLYGON, TRIANGLE

_HEADER = struct.Struct("<BI")  # the byte order, then the type
_COUNT = struct.Struct("<I")
_LITTLE_ENDIAN = 1
_Z_FLAG = 0x80000000  # marks a type with Z in the older "2.5D" WKB; ISO WKB adds 1000
_Y, _Z = 8, 16  # the offsets of y and z in a vertex, in bytes


class UnsupportedWkbError(ValueError):
    """The WKB is damaged, big-endian, or of a type that is not parsed here."""


@dataclass(frozen=True, eq=False)
class WkbBatch:
    """The WKB of many geometries, end to end. A null geometry has no bytes."""

    content: bytes
    starts: Array  # the offset of each geometry, then the end of the last

    @classmethod
    def of(cls, wkbs: Sequence[bytes]) -> WkbBatch:
        """Joins the WKB of each geometry."""
        return cls(b"".join(wkbs), np.cumsum([0, *map(len, wkbs)]))

    def __getitem__(self, index: int) -> bytes:
        return self.content[self.starts[index] : self.starts[index + 1]]

    def __iter__(self) -> Iterator[bytes]:
        starts = self.starts.tolist()
        return (self.content[start:end] for start, end in zip(starts, starts[1:]))


class Vertices:
    """The vertices of a batch of geometries, as flat arrays.

    `x`, `y`, `z` and `owner` have a value for each vertex. `z` is NaN where there is none, and `owner` is the
    index of the vertex's geometry in the batch. `first` and `last` have a value for each sequence of vertices
    (a ring, a line or a point): the indexes of its two ends.
    """

    def __init__(self, wkbs: WkbBatch) -> None:
        self._wkbs = wkbs
        self.batch_size = len(wkbs.starts) - 1  # the number of geometries, null ones included
        sequences = _single_points(wkbs) or _parse(wkbs)
        self.has_arcs = bool((sequences.kind == ARC).any())
        self.last = np.cumsum(sequences.size) - 1
        self.first = self.last - sequences.size + 1
        self.owner = np.repeat(sequences.owner, sequences.size)
        steps = np.repeat(sequences.stride, sequences.size)  # in bytes, from one vertex to the next
        ends = sequences.start + (sequences.size - 1) * sequences.stride
        steps[self.first] = sequences.start - np.append(0, ends[:-1])
        self._offsets = np.cumsum(steps)
        self._has_z = np.repeat(sequences.has_z.astype(bool), sequences.size)
        doubles = _double_view(wkbs.content)
        self.x = doubles[self._offsets]
        self.y = doubles[self._offsets + _Y]
        self.z = np.full(len(self.x), np.nan)
        self.z[self._has_z] = doubles[self._offsets[self._has_z] + _Z]

    @classmethod
    def of(cls, geometries: Sequence[QgsGeometry]) -> Vertices:
        """The vertices of QGIS geometries."""
        return cls(WkbBatch.of([geometry.asWkb().data() for geometry in geometries]))

    @property
    def geometry_count(self) -> int:
        """The number of geometries that are not null."""
        return int(np.count_nonzero(np.diff(self._wkbs.starts)))

    @property
    def lacks_some_z(self) -> bool:
        """True if a geometry of a type with Z has a vertex whose Z is NaN."""
        return bool((self._has_z & np.isnan(self.z) & ~np.isnan(self.x)).any())

    def with_coordinates(self, x: Array, y: Array, z: Array) -> WkbBatch:
        """The WKB with these coordinates in place of its own. M values and the structure are unchanged."""
        content = bytearray(self._wkbs.content)
        doubles = _double_view(content)
        doubles[self._offsets] = x
        doubles[self._offsets + _Y] = y
        doubles[self._offsets[self._has_z] + _Z] = z[self._has_z]
        # An iterative transformation may leave a ring's two ends a rounding error apart: close it again.
        first, last = self._ring_ends()
        doubles[self._offsets[last]] = x[first]
        doubles[self._offsets[last] + _Y] = y[first]
        return WkbBatch(bytes(content), self._wkbs.starts)

    def _ring_ends(self) -> tuple[Array, Array]:
        """The indexes of the first and last vertices of each closed ring or line."""
        is_line = self.last > self.first
        first, last = self.first[is_line], self.last[is_line]
        same_xy = (self.x[first] == self.x[last]) & (self.y[first] == self.y[last])
        differ_in_height = np.abs(self.z[first] - self.z[last]) > 0
        closed = same_xy & ~differ_in_height
        return first[closed], last[closed]


class _Sequences(NamedTuple):
    """Where the sequences of vertices (rings, lines and points) lie in the WKB: a value per sequence."""

    owner: Array  # the index of its geometry
    kind: Array  # the WKB type
    start: Array  # the offset of its first vertex
    size: Array  # in vertices
    stride: Array  # bytes per vertex
    has_z: Array


def _single_points(wkbs: WkbBatch) -> _Sequences | None:
    """The sequences of a batch of points of one type, found without parsing. None for any other batch."""
    lengths = np.diff(wkbs.starts)
    owners = np.flatnonzero(lengths)
    if len(wkbs.content) < _HEADER.size:
        return None
    kind, stride, has_z = _read_header(wkbs.content, 0)
    if kind != POINT or (lengths[owners] != _HEADER.size + stride).any():
        return None
    headers = np.frombuffer(wkbs.content, np.uint8).reshape(len(owners), -1)[:, : _HEADER.size]
    if (headers != headers[0]).any():
        return None
    return _Sequences(
        *np.broadcast_arrays(owners, POINT, wkbs.starts[owners] + _HEADER.size, 1, stride, has_z)
    )


def _parse(wkbs: WkbBatch) -> _Sequences:
    """The sequences of any batch, found by walking through its WKB."""
    found: list[tuple[int, ...]] = []
    starts = wkbs.starts.tolist()
    try:
        for owner, (start, end) in enumerate(zip(starts, starts[1:])):
            if start < end and _parse_geometry(wkbs.content, start, owner, found) != end:
                raise UnsupportedWkbError
    except (struct.error, RecursionError):
        raise UnsupportedWkbError from None
    return _Sequences(*np.array(found, dtype=np.int64).reshape(-1, len(_Sequences._fields)).T)


def _parse_geometry(content: bytes, offset: int, owner: int, found: list[tuple[int, ...]]) -> int:
    """Adds to `found` the sequences of the geometry at `offset`, and returns the offset of its end."""
    kind, stride, has_z = _read_header(content, offset)
    offset += _HEADER.size
    if kind == POINT:
        found.append((owner, kind, offset, 1, stride, has_z))
        return offset + stride
    parts = 1
    if kind not in (LINE, ARC):
        (parts,) = _COUNT.unpack_from(content, offset)
        offset += _COUNT.size
    for _ in range(parts):
        if kind in (LINE, ARC, POLYGON, TRIANGLE):
            (size,) = _COUNT.unpack_from(content, offset)
            offset += _COUNT.size
            if size:
                found.append((owner, kind, offset, size, stride, has_z))
            offset += size * stride
        else:  # each part is a geometry, with its own header
            offset = _parse_geometry(content, offset, owner, found)
    return offset


def _read_header(content: bytes, offset: int) -> tuple[int, int, bool]:
    """The WKB type without its dimensions, the number of bytes per vertex, and whether there is a Z."""
    return _decode_header(content[offset : offset + _HEADER.size])


@lru_cache
def _decode_header(header: bytes) -> tuple[int, int, bool]:
    order, code = _HEADER.unpack(header)
    if code & _Z_FLAG:
        code = code - _Z_FLAG + 1000
    dimensions, kind = divmod(code, 1000)  # XY, XYZ, XYM or XYZM
    if order != _LITTLE_ENDIAN or dimensions > 3 or not POINT <= kind <= TRIANGLE:
        raise UnsupportedWkbError
    return kind, (16, 24, 24, 32)[dimensions], dimensions in (1, 3)


def _double_view(content: bytes | bytearray) -> Array:
    """A view whose element i is the double that starts at byte i, since WKB does not align its values."""
    return np.ndarray((max(len(content) - 7, 0),), "<f8", content, strides=(1,))
