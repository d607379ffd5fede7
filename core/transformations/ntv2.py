"""A writer for the NTv2 grid format, which recent versions of GDAL can only read."""

from __future__ import annotations

import struct
from datetime import date

import numpy as np

from ..ellipsoid import Ellipsoid
from .grid import GridShift


def ntv2_bytes(grid: GridShift, source: Ellipsoid, target: Ellipsoid) -> bytes:
    """The content of an NTv2 file with one little-endian sub-grid.

    NTv2 counts longitudes westwards, in arc-seconds.
    """
    today = date.today().strftime("%Y%m%d")
    header: dict[str, int | float | str] = {
        "NUM_OREC": 11,
        "NUM_SREC": 11,
        "NUM_FILE": 1,
        "GS_TYPE": "SECONDS",
        "VERSION": "NTv2.0",
        "SYSTEM_F": "SOURCE",
        "SYSTEM_T": "TARGET",
        "MAJOR_F": float(source.semi_major_axis),
        "MINOR_F": source.semi_minor_axis,
        "MAJOR_T": float(target.semi_major_axis),
        "MINOR_T": target.semi_minor_axis,
        "SUB_NAME": "CANEVAS",
        "PARENT": "NONE",
        "CREATED": today,
        "UPDATED": today,
        "S_LAT": grid.south * 3600.0,
        "N_LAT": grid.north * 3600.0,
        "E_LONG": grid.east * -3600.0,
        "W_LONG": grid.west * -3600.0,
        "LAT_INC": grid.spacing * 3600.0,
        "LONG_INC": grid.spacing * 3600.0,
        "GS_COUNT": int(grid.shifts[0].size),
    }
    east, north = grid.shifts[:, :, ::-1]
    unknown_accuracy = np.full_like(east, -1)
    nodes = np.stack([north, -east, unknown_accuracy, unknown_accuracy], axis=-1).astype("<f4")
    records = [_record(name, value) for name, value in header.items()]
    return b"".join([*records, nodes.tobytes(), _record("END", 0)])


def _record(name: str, value: int | float | str) -> bytes:
    """One header record: eight bytes of name and eight of value."""
    label = f"{name:8}".encode()
    if isinstance(value, str):
        return label + f"{value:8}".encode()
    if isinstance(value, int):
        return label + struct.pack("<i4x", value)
    return label + struct.pack("<d", value)
