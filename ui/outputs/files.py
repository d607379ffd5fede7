"""A file, with any that go with it: drafted in a hidden folder beside its destination, and renamed."""

from __future__ import annotations

import os
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

from ...core.messages import tr
from ...core.progress import Progress
from .draft import CommitError, Draft, unwritable
from .draft_folder import DraftFolder, clear_abandoned
from .locks import LockedError, retry_while_locked
from .places import FilePlace
from .sidecars import SQLITE_ENDINGS, as_listed, sidecars_of

# What Windows answers for a file that is open elsewhere: access denied, sharing violation, lock violation.
_IN_USE = (5, 32, 33)


class FileDraft(Draft):
    """Write to `path`. It has the destination's name, since formats name their parts and layers after it."""

    reversible = True

    def __init__(self, destination: str) -> None:
        self.destination = destination
        self.target = Path(destination).absolute()
        self._recovered = clear_abandoned(self.target.parent)
        try:
            self._folder = DraftFolder.create(self.target.parent)
        except OSError as error:
            raise unwritable(self.target, _cause(error)) from None
        self._old_is_needed = False
        self.path = self._folder.new / self.target.name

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
            if target.is_dir() and not _is_flat_folder(target, like=self._folder.new / name):
                raise unwritable(target, tr("it is a folder"))
        return [
            tr(
                "An earlier run was interrupted while it replaced files. The old ones are in “{path}”. Check "
                "the files of those names beside that folder before you delete it.",
                path=folder,
            )
            for folder in self._recovered
        ]

    def deliver(self, on_failure: ExitStack) -> None:
        retry_while_locked(partial(self._deliver, on_failure))

    def _deliver(self, on_failure: ExitStack) -> None:
        try:
            with ExitStack() as undo:
                for path in self._outdated():
                    undo.callback(self._put_back, path, self._set_aside(path))
                for name in self._names():
                    self._move_in(self._folder.new / name, self.target.with_name(name), undo)
                on_failure.push(undo.pop_all())
        except OSError as error:
            is_locked = getattr(error, "winerror", None) in _IN_USE
            raise (LockedError if is_locked else CommitError)(_cause(error)) from None

    def keep(self) -> str:
        kept = self._folder.show(self._folder.new, "result")
        self._remove()
        return str(kept / self.path.name)

    def discard(self) -> None:
        self._remove(self._folder.new)

    def _names(self) -> list[str]:
        """Of the draft's files, the main one first."""
        names = {path.name for path in self._folder.new.iterdir()} or {self.path.name}
        lasting = [name for name in names if not name.endswith(SQLITE_ENDINGS)]
        return sorted(lasting, key=lambda name: (name != self.path.name, name))

    def _outdated(self) -> list[Path]:
        return sorted(path for path in sidecars_of(self.target) if path.name not in self._names())

    def _move_in(self, draft: Path, target: Path, on_failure: ExitStack) -> None:
        os.utime(draft)  # QGIS reopens a file only if it is newer than the one that it has open
        if target.is_file() and draft.is_file():
            _flush(draft)
        old = self._link_aside(target)
        if old is None and os.path.lexists(target):
            listed = as_listed(target)
            on_failure.callback(self._put_back, listed, self._set_aside(listed))
        draft.replace(target)
        on_failure.callback(self._take_back, target, draft, old)

    def _link_aside(self, path: Path) -> Path | None:
        """Keeps the old file under a second name where that is possible, so that its own is never vacant."""
        if os.name != "posix" or path.is_symlink() or not path.is_file():
            return None
        try:
            self._folder.old.mkdir(exist_ok=True)
            os.link(path, self._folder.old / path.name)
        except OSError:
            return None
        return self._folder.old / path.name

    def _set_aside(self, path: Path) -> Path:
        self._folder.old.mkdir(exist_ok=True)
        return path.replace(self._folder.old / path.name)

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
            cause = tr(
                "{cause}, and the old files are now in “{path}”", cause=_cause(error), path=self._folder.old
            )
            raise CommitError(cause) from None

    def _remove(self, *parts: Path) -> None:
        self._folder.remove(*parts, *([] if self._old_is_needed else [self._folder.old]))


def _flush(path: Path) -> None:
    """Or a power cut just after the rename could leave neither the old file nor the new."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def _is_flat_folder(path: Path, like: Path) -> bool:
    """A file geodatabase is a folder, and may replace another."""
    return like.is_dir() and not any(entry.is_dir() for entry in path.iterdir())


def _cause(error: OSError) -> str:
    return error.strerror or str(error)
