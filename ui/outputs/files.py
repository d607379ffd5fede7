"""The draft of a file output. It is written in a hidden folder, and committed by renaming."""

from __future__ import annotations

import os
from contextlib import ExitStack, suppress
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..bindings.gdal_calls import closing, raise_failures
from .draft import Annotation, CommitError, Draft, LockedError, write_error
from .draft_folder import DraftFolder, remove_abandoned_folders
from .locations import FileLocation
from .read_back import check_raster
from .sidecars import SQLITE_ENDINGS, STYLE_MARK, is_our_style, sidecars_of, with_listed_name

# What Windows answers for a file that is open elsewhere: access denied, sharing violation, lock violation.
_IN_USE = (5, 32, 33)


class FileDraft(Draft):
    """The draft of a file, with any that accompany it, such as a Shapefile's .dbf and .prj.

    Write to `path`; the commit moves it to `target`. Both have the same name, because formats name their
    other files and their layers after it.
    """

    can_roll_back = True

    def __init__(self, destination: str) -> None:
        self.destination = destination
        self.target = Path(destination).absolute()
        self._recovered = remove_abandoned_folders(self.target.parent)
        try:
            self._folder = DraftFolder.create(self.target.parent)
        except OSError as error:
            raise write_error(self.target, _cause(error)) from None
        self._keep_backups = False  # True once a rollback has failed
        self.path = self._folder.drafts / self.target.name
        self.replaced: Path | None = None  # the dataset whose sidecars go, if it is not `target`

    def rename(self, name: str) -> None:
        """Changes the name of the draft and its target, to follow a writer that has added a suffix, say."""
        self.path = self.path.with_name(name)
        self.target = self.target.with_name(name)

    def write(self, content: bytes) -> None:
        """Writes the whole content of the draft."""
        try:
            self.path.write_bytes(content)
        except OSError as error:
            raise write_error(self.target, _cause(error)) from None

    def locations(self) -> list[FileLocation]:
        targets = [self.target.with_name(name) for name in self._names()]
        return [FileLocation(path) for path in (*targets, *self._stale_sidecars())]

    def complete(self, progress: Progress) -> list[str]:
        for name in self._names():
            target = self.target.with_name(name)
            if target.is_dir() and not _is_flat_folder(target, like=self._folder.drafts / name):
                raise write_error(target, tr("it is a folder"))
        return [
            tr(
                "An earlier run was interrupted while it replaced files. The old ones are in “{path}”. Check "
                "the files of those names beside that folder before you delete it.",
                path=folder,
            )
            for folder in self._recovered
        ]

    def commit(self, rollback: ExitStack) -> None:
        """Renames the files into place. If that fails midway, those already moved are restored."""
        try:
            with ExitStack() as undo:
                for path in self._stale_sidecars():
                    undo.callback(self._restore, path, self._back_up_by_move(path))
                for name in self._names():
                    self._replace(self._folder.drafts / name, self.target.with_name(name), undo)
                rollback.push(undo.pop_all())
        except OSError as error:
            is_locked = getattr(error, "winerror", None) in _IN_USE
            raise (LockedError if is_locked else CommitError)(_cause(error)) from None

    def keep(self) -> str:
        kept = self._folder.make_visible(self._folder.drafts, "result")
        self._folder.remove(keep_drafts=True, keep_backups=self._keep_backups)
        return str(kept / self.path.name)

    def discard(self) -> None:
        self._folder.remove(keep_backups=self._keep_backups)

    def _names(self) -> list[str]:
        """The names of the draft's files, the main one first, without SQLite's temporary files."""
        names = {path.name for path in self._folder.drafts.iterdir()} or {self.path.name}
        permanent = [name for name in names if not name.endswith(SQLITE_ENDINGS)]
        return sorted(permanent, key=lambda name: (name != self.path.name, name))

    def _stale_sidecars(self) -> list[Path]:
        """The destination's sidecar files that the draft does not replace. The commit removes them."""
        sidecars = sidecars_of(self.replaced or self.target)
        return sorted(path for path in sidecars if path.name not in self._names())

    def _replace(self, draft: Path, target: Path, rollback: ExitStack) -> None:
        """Backs up `target`, and moves `draft` onto it."""
        os.utime(draft)  # QGIS reopens a file only if it is newer than the one that it has open
        if target.is_file() and draft.is_file():
            _flush(draft)
        backup = self._back_up_by_link(target)
        if backup is None and os.path.lexists(target):
            listed = with_listed_name(target)
            rollback.callback(self._restore, listed, self._back_up_by_move(listed))
        draft.replace(target)
        rollback.callback(self._undo_replace, target, draft, backup)

    def _back_up_by_link(self, path: Path) -> Path | None:
        """Backs up a file by a hard link, so that it is never missing. None if that is not possible."""
        if os.name != "posix" or path.is_symlink() or not path.is_file():
            return None
        try:
            self._folder.backups.mkdir(exist_ok=True)
            os.link(path, self._folder.backups / path.name)
        except OSError:
            return None
        return self._folder.backups / path.name

    def _back_up_by_move(self, path: Path) -> Path:
        self._folder.backups.mkdir(exist_ok=True)
        return path.replace(self._folder.backups / path.name)

    def _undo_replace(self, target: Path, draft: Path, backup: Path | None) -> None:
        with suppress(OSError):
            target.replace(draft)
        if backup:
            self._restore(target, backup)

    def _restore(self, path: Path, backup: Path) -> None:
        """Moves a backup back. If that fails, the backups are kept and the error says where."""
        try:
            backup.replace(path)
        except OSError as error:
            self._keep_backups = True
            folder = self._folder.backups
            cause = tr("{cause}, and the old files are now in “{path}”", cause=_cause(error), path=folder)
            raise CommitError(cause) from None


def _flush(path: Path) -> None:
    """Forces the file to disk. Otherwise a power cut just after the rename could lose both old and new."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def _is_flat_folder(path: Path, like: Path) -> bool:
    """True if both are folders and `path` has no subfolder: one file geodatabase may replace another."""
    return like.is_dir() and not any(entry.is_dir() for entry in path.iterdir())


def _cause(error: OSError) -> str:
    return error.strerror or str(error)


class GeoTiffDraft(FileDraft):
    """The draft of a GeoTIFF, which is read back to check that it has kept its `crs`."""

    def __init__(self, destination: str, crs: QgsCoordinateReferenceSystem) -> None:
        if not destination.lower().endswith((".tif", ".tiff")):
            raise CanevasError(tr("The output is a GeoTIFF. End its name with .tif."))
        super().__init__(destination)
        self._crs = crs

    def complete(self, progress: Progress) -> list[str]:
        return [*super().complete(progress), *check_raster(self.path, self._crs)]

    def annotate(self, annotation: Annotation) -> None:
        """Puts the lineage in the file's metadata, and the style in the .qml file that QGIS looks for."""
        with raise_failures(), closing(gdal.Open(str(self.path), gdal.GA_Update)) as dataset:
            dataset.SetMetadataItem("CANEVAS_LINEAGE", annotation.lineage)
        existing = self.target.with_suffix(".qml")
        if annotation.style and (is_our_style(existing) or not os.path.lexists(existing)):
            try:
                self.path.with_suffix(".qml").write_bytes(annotation.style.encode() + STYLE_MARK)
            except OSError as error:
                raise write_error(existing, _cause(error)) from None
