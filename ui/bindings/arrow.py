"""Batches of rows in Arrow's C data interface, as GDAL reads and writes them, without pyarrow.

A wrong address here would crash QGIS. So GDAL's memory is only read, and only after its layout has been
checked; what we write lies in arrays of our own. `_Schema` and `_Array` are the structures ArrowSchema and
ArrowArray of https://arrow.apache.org/docs/format/CDataInterface.html
"""

from __future__ import annotations

import ctypes
from collections.abc import Generator, Sequence
from ctypes import POINTER, c_char_p, c_int64, c_void_p
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from osgeo import ogr

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from .gdal_calls import collect_failures, config_options, gdal_error, raise_failures

# Arrow's format strings.
_STRUCT, _BINARY, _TEXT, _INT64, _DOUBLE = b"+s", b"z", b"u", b"l", b"g"
_NULLABLE = 2
# The GeoPackage driver's own reader has a race: on GDAL 3.10.3 it now and then repeats rows or crashes.
_WITHOUT_THREADS = {"OGR_GPKG_STREAM_BASE_IMPL": "YES"}

S = TypeVar("S", bound=ctypes.Structure)


class _Schema(ctypes.Structure):
    pass


class _Array(ctypes.Structure):
    pass


_Schema._fields_ = [
    ("format", c_char_p),
    ("name", c_char_p),
    ("metadata", c_void_p),
    ("flags", c_int64),
    ("n_children", c_int64),
    ("children", POINTER(POINTER(_Schema))),
    ("dictionary", c_void_p),
    ("release", c_void_p),
    ("private_data", c_void_p),
]
_Array._fields_ = [
    ("length", c_int64),
    ("null_count", c_int64),
    ("offset", c_int64),
    ("n_buffers", c_int64),
    ("n_children", c_int64),
    ("buffers", POINTER(c_void_p)),
    ("children", POINTER(POINTER(_Array))),
    ("dictionary", c_void_p),
    ("release", c_void_p),
    ("private_data", c_void_p),
]


@dataclass
class _BufferOwner:
    """Keeps a column's own arrays alive, or records that GDAL has freed its buffers for the next batch."""

    arrays: tuple[Array, ...] = ()
    is_freed: bool = False


@dataclass(frozen=True)
class Column:
    """An Arrow array: `length` values, from the index `offset` in its buffers.

    The first buffer is the validity bitmap, whose bit is 0 for a null.
    """

    format: bytes
    length: int
    offset: int
    buffers: tuple[int | None, ...]  # addresses
    owner: _BufferOwner

    @classmethod
    def of_doubles(cls, values: Array) -> Column:
        """A column of doubles, null where a value is not finite."""
        return cls._of_arrays(_DOUBLE, np.isfinite(values), np.array(values, dtype=float))

    @classmethod
    def of_binaries(cls, content: bytes, starts: Array) -> Column:
        """A column of n binary values, which lie end to end in `content` at the n + 1 offsets `starts`."""
        _require(_is_ascending(starts) and starts[-1] <= len(content) < 2**31)
        is_valid = np.ones(len(starts) - 1, dtype=bool)
        return cls._of_arrays(_BINARY, is_valid, starts.astype(np.int32), np.frombuffer(content, np.uint8))

    @classmethod
    def of_texts(cls, values: Sequence[object] | Array) -> Column:
        """A column of UTF-8 strings, null where a value is None."""
        is_valid = np.array([value is not None for value in values])
        texts = [b"" if value is None else str(value).encode(errors="replace") for value in values]
        starts = np.cumsum([0, *map(len, texts)])
        _require(starts[-1] < 2**31)
        return cls._of_arrays(
            _TEXT, is_valid, starts.astype(np.int32), np.frombuffer(b"".join(texts), np.uint8)
        )

    @classmethod
    def _of_arrays(cls, format: bytes, is_valid: Array, *data: Array) -> Column:
        arrays = (np.packbits(is_valid, bitorder="little"), *data)
        addresses = tuple(array.ctypes.data for array in arrays)
        return cls(format, len(is_valid), 0, addresses, _BufferOwner(arrays))

    def slice(self, first: int, end: int) -> Column:
        """The rows from `first` up to but excluding `end`, without a copy."""
        _require(0 <= first <= end <= self.length)
        return Column(self.format, end - first, self.offset + first, self.buffers, self.owner)

    def integers(self) -> Array:
        """A copy of the values of a column of 64-bit integers."""
        _require(self.format == _INT64 and len(self.buffers) == 2)
        return np.frombuffer(self._read(1, 8 * self.offset, 8 * self.length), np.int64)

    def offsets(self) -> Array:
        """The byte at which each binary value starts in its buffer, and that at which the last one ends."""
        _require(self.format == _BINARY and len(self.buffers) == 3)
        offsets = np.frombuffer(self._read(1, 4 * self.offset, 4 * (self.length + 1)), np.int32)
        _require(_is_ascending(offsets))
        return offsets.astype(np.int64)

    def binaries(self) -> tuple[bytes, Array]:
        """A copy of the binary values, end to end, and their offsets in it. GDAL gives a null no bytes."""
        offsets = self.offsets()
        return self._read(2, int(offsets[0]), int(offsets[-1] - offsets[0])), offsets - offsets[0]

    def _read(self, buffer: int, start: int, size: int) -> bytes:
        address = self.buffers[buffer]
        if not size:
            return b""
        if address is None or self.owner.is_freed:
            raise _layout_error()
        return ctypes.string_at(address + start, size)


Columns = dict[str, Column]


def read_batches(layer: ogr.Layer, options: list[str]) -> Generator[Columns, None, None]:
    """Yields the layer's batches, as columns by name. Each is valid until the next is read.

    Close the generator before the layer's dataset is closed.
    """
    with raise_failures(), config_options(_WITHOUT_THREADS):
        stream = layer.GetArrowStream(options)
        schema = stream.GetSchema()
    while (batch := _next_batch(stream)) is not None:
        owner = _BufferOwner()
        try:
            yield _columns(
                _Schema.from_address(schema._getPtr()), _Array.from_address(batch._getPtr()), owner
            )
        finally:
            owner.is_freed = True


def _next_batch(stream: ogr.ArrowArrayStream) -> ogr.ArrowArray | None:
    """The next batch, or None at the end.

    A damaged geometry is read as null, as it is in QGIS, so the caller must count the geometries.
    """
    batch = None
    # With exceptions on, a damaged geometry would cost the whole batch. This affects only our thread.
    with (
        ogr.ExceptionMgr(useExceptions=False),
        collect_failures() as failures,
        config_options(_WITHOUT_THREADS),
    ):
        batch = stream.GetNextRecordBatch()
    if batch is None and failures:
        raise gdal_error(failures[0])
    return batch


def _columns(schema: _Schema, batch: _Array, owner: _BufferOwner) -> Columns:
    _require(schema.format == _STRUCT and batch.n_children == schema.n_children and batch.offset == 0)
    columns = {}
    for index in range(schema.n_children):
        field = schema.children[index].contents
        array = batch.children[index].contents
        _require(array.length == batch.length and array.offset >= 0 and array.n_children == 0)
        _require(array.n_buffers in (2, 3))
        # A field with a coded domain comes with a dictionary of labels. Its own values are the codes.
        buffers = tuple(array.buffers[: array.n_buffers])
        columns[field.name.decode()] = Column(field.format, array.length, array.offset, buffers, owner)
    return columns


def write(layer: ogr.Layer, columns: Columns, options: list[str]) -> bool:
    """Appends the rows to the fields of the same names. False if GDAL refuses them."""
    lengths = {column.length for column in columns.values()}
    _require(len(lengths) == 1 and not any(column.owner.is_freed for column in columns.values()))
    fields = [_Schema(column.format, name.encode(), flags=_NULLABLE) for name, column in columns.items()]
    arrays = [_array(column.length, column.offset, column.buffers) for column in columns.values()]
    schema = _Schema(_STRUCT, b"", n_children=len(fields), children=_pointers(_Schema, fields))
    batch = _array(lengths.pop(), 0, (None,))
    batch.n_children = len(arrays)
    batch.children = _pointers(_Array, arrays)
    # The bindings take only structures of their own. Having no `release`, these copies free nothing of ours.
    gdal_schema, gdal_batch = ogr.ArrowSchema(), ogr.ArrowArray()
    ctypes.memmove(gdal_schema._getPtr(), ctypes.byref(schema), ctypes.sizeof(schema))
    ctypes.memmove(gdal_batch._getPtr(), ctypes.byref(batch), ctypes.sizeof(batch))
    return layer.WriteArrowBatch(gdal_schema, gdal_batch, options) == ogr.OGRERR_NONE


def _array(length: int, offset: int, buffers: tuple[int | None, ...]) -> _Array:
    null_count = 0 if buffers[0] is None else -1  # Arrow's code for "not counted"
    return _Array(length, null_count, offset, len(buffers), buffers=(c_void_p * len(buffers))(*buffers))


def _pointers(kind: type[S], structures: list[S]) -> ctypes.Array[ctypes._Pointer[S]]:
    return (POINTER(kind) * len(structures))(*map(ctypes.pointer, structures))


def _is_ascending(offsets: Array) -> bool:
    return bool(offsets[0] >= 0 and (np.diff(offsets) >= 0).all())


def _require(condition: bool) -> None:
    if not condition:
        raise _layout_error()


def _layout_error() -> CanevasError:
    return CanevasError(
        tr(
            "GDAL gave the layer's features in an unexpected form. Select them all, and run again on the "
            "selected features."
        )
    )
