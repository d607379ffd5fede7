"""A file, with any that go with it: drafted in a hidden folder beside its destination, and renamed."""

from __future__ import annotations

import os
import shutil
from contextlib import ExitStack, suppress
from pathlib import Path
from uuid import uuid4

from ...core.messages import tr
from ...core.progress import Progress
from .draft import Draft, UndeliverableError, unwritable
from .places import FilePlace

# What describes the old file, and would be trusted for the new one.
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx", ".idm", ".ind")
_SQLITE_ENDINGS = ("-wal", "-shm", "-journal")
_RASTER_ENDINGS = (".aux.xml", ".ovr", ".msk")
_ENDINGS = {
    **dict.fromkeys((".gpkg", ".sqlite"), _SQLITE_ENDINGS),
    **dict.fromkeys((".tif", ".tiff", ".gsb", ".gtx"), _RASTER_ENDINGS),
}


class FileDraft(Draft):
    """Write to `path`. It has the destination's name, since formats name their parts and layers after it."""

    reversible = True

    def __init__(self, destination: str) -> None:
        self.destination = destination
        self.target = Path(destination).absolute()
        self._tag = uuid4().hex[:8]
        self._folder = self.target.parent / f".canevas-{self._tag}"
        self._old = self.target.parent / f".canevas-{self._tag}-old"
        self._old_is_needed = False
        self.path = self._folder / self.target.name
        try:
            self._folder.mkdir()  # not mkdtemp, whose private rights would follow the file on Windows
        except OSError as error:
            raise unwritable(self.target, _cause(error)) from None

    def rename(self, name: str) -> None:
        """Follows a writer that has chosen another name than the one it was given."""
        self.path = self.path.with_name(name)
        self.target = self.target.with_name(name)

    def write(self, content: bytes) -> None:
        try:
            self.path.write_bytes(content)
        except OSError as error:
            raise unwritable(self.target, _cause(error)) from None

    def places(self) -> list[FilePlace]:
        targets = [self.target.with_name(name) for name in self._names()]
        return [FilePlace(path) for path in (*targets, *self._outdated())]

    def complete(self, progress: Progress) -> list[str]:
        for name in self._names():
            target = self.target.with_name(name)
            if target.is_dir() and not _is_flat_folder(target, like=self._folder / name):
                raise unwritable(target, tr("it is a folder"))
        return []

    def deliver(self, on_failure: ExitStack) -> None:
        try:
            for path in self._outdated():
                on_failure.callback(self._put_back, path, self._set_aside(path))
            for name in self._names():
                self._move_in(self._folder / name, self.target.with_name(name), on_failure)
        except OSError as error:
            raise UndeliverableError(_cause(error)) from None

    def keep(self) -> str:
        with suppress(OSError):
            self._folder = self._folder.rename(self.target.with_name(f"canevas-result-{self._tag}"))
        self._remove_old()
        return str(self._folder / self.path.name)

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
        self._remove_old()

    def _names(self) -> list[str]:
        """Of the draft's files, the main one first."""
        names = {path.name for path in self._folder.iterdir()} or {self.path.name}
        lasting = [name for name in names if not name.endswith(_SQLITE_ENDINGS)]
        return sorted(lasting, key=lambda name: (name != self.path.name, name))

    def _outdated(self) -> list[Path]:
        suffix = self.target.suffix.lower()
        if suffix == ".shp":
            parts = [*_SHAPEFILE_PARTS, *map(str.upper, _SHAPEFILE_PARTS)]
            names = {self.target.stem + part for part in parts}
        else:
            names = {self.target.name + ending for ending in _ENDINGS.get(suffix, ())}
        # By the folder's own listing: where letter case is ignored, a.shp and a.SHP both exist.
        present = names.intersection(os.listdir(self.target.parent)) if names else names  # noqa: PTH208
        return [self.target.with_name(name) for name in sorted(present.difference(self._names()))]

    def _move_in(self, draft: Path, target: Path, on_failure: ExitStack) -> None:
        os.utime(draft)  # QGIS reopens a file only if it is newer than the one that it has open
        if target.is_file() and draft.is_file():
            _flush(draft)
        old = self._link_aside(target)
        if old is None and os.path.lexists(target):
            on_failure.callback(self._put_back, target, self._set_aside(target))
        draft.replace(target)
        on_failure.callback(self._take_back, target, draft, old)

    def _link_aside(self, path: Path) -> Path | None:
        """Keeps the old file under a second name where that is possible, so that its own is never vacant."""
        if os.name != "posix" or path.is_symlink() or not path.is_file():
            return None
        try:
            self._old.mkdir(exist_ok=True)
            os.link(path, self._old / path.name)
        except OSError:
            return None
        return self._old / path.name

    def _set_aside(self, path: Path) -> Path:
        self._old.mkdir(exist_ok=True)
        return path.replace(self._old / path.name)

    def _take_back(self, target: Path, draft: Path, old: Path | None) -> None:
        with suppress(OSError):
            target.replace(draft)
        if old:
            self._put_back(target, old)

    def _put_back(self, path: Path, old: Path) -> None:
        try:
            old.replace(path)
        except OSError as error:
            self._old_is_needed = True
            cause = tr("{cause}, and the old files are now in “{path}”", cause=_cause(error), path=self._old)
            raise UndeliverableError(cause) from None

    def _remove_old(self) -> None:
        if not self._old_is_needed:
            shutil.rmtree(self._old, ignore_errors=True)


def _flush(path: Path) -> None:
    """Or a power cut just after the rename could leave neither the old file nor the new."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def _is_flat_folder(path: Path, like: Path) -> bool:
    """A file geodatabase is a folder, and may replace another."""
    return like.is_dir() and not any(entry.is_dir() for entry in path.iterdir())


def _cause(error: OSError) -> str:
    return error.strerror or str(error)
