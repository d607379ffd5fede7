"""The marks of a DXF file, which GDAL's layers do not give. The last files read are remembered."""

from __future__ import annotations

from pathlib import Path
from threading import Lock

from ...core.drawings.file import Drawing, check_size
from ...core.drawings.marks import Marks, read_marks
from ...core.drawings.tags import DamagedRecordError
from ...core.errors import CanevasError
from ...core.progress import Progress, portion

_MOST_KEPT = 2  # a source and a target
_kept: dict[tuple[Path, int, int], Marks] = {}
_lock = Lock()


def drawing_marks(path: Path, progress: Progress) -> Marks | None:
    """The marks of a drawing, or None if only GDAL can read it, as when it is binary or too large."""
    try:
        status = path.stat()
        key = path, status.st_mtime_ns, status.st_size
        if marks := _kept.get(key):
            return marks
        check_size(status.st_size)
        marks = read_marks(Drawing(path.read_bytes(), portion(progress, 0, 0.2)), portion(progress, 0.2, 1))
    except (OSError, CanevasError, DamagedRecordError):
        return None
    with _lock:
        _kept[key] = marks
        for old in list(_kept)[:-_MOST_KEPT]:
            del _kept[old]
    return marks
