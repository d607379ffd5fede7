"""QGIS writes layers in place, so what they replace is set aside until the run has succeeded."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from ..layers.tables import drop_table, rename_table
from .places import Place


class Replacement:
    """Of a file, or of one table of a file that is there already."""

    def __init__(self, place: Place) -> None:
        self.place, self._kept_table = place, ""
        self.shared_table = place.table if place.path.is_file() else None
        self._kept_files: dict[Path, Path] = {}

    def set_aside(self) -> None:
        if self.shared_table:
            name = f"replaced_{uuid4().hex}"
            self._kept_table = name if rename_table(self.place.path, self.shared_table, name) else ""
            return
        for path in filter(Path.is_file, self.place.files()):
            self._kept_files[path] = path.replace(passing_name(path))

    def confirm(self) -> None:
        remove(self._kept_files.values())
        if self._kept_table:
            drop_table(self.place.path, self._kept_table)

    def undo(self, written: bool = True) -> None:
        if self.shared_table:
            drop_table(self.place.path, self.shared_table)
            rename_table(self.place.path, self._kept_table, self.shared_table)
        elif written:
            remove(self.place.files())
        for path, kept in self._kept_files.items():
            with suppress(OSError):
                kept.replace(path)


def passing_name(path: Path) -> Path:
    return path.with_name(f".{uuid4().hex}.partial")


def remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()
