"""The hidden folder in which files are drafted, and the clearing of those that killed runs have left."""

from __future__ import annotations

import shutil
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from qgis.PyQt.QtCore import QLockFile, QSysInfo

_PREFIX = ".canevas-"


class DraftFolder:
    """`new` holds the draft, and `old` what the draft replaces, while the delivery can be taken back.

    A lock file names the process and the machine that use the folder. Without one, it is never cleared.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self.new = path / "new"
        self.old = path / "old"
        self._lock = QLockFile(str(path / "run.lock"))
        self._lock.setStaleLockTime(0)  # a lock is stale when its process has gone, and never by its age

    @classmethod
    def create(cls, parent: Path) -> DraftFolder:
        folder = cls(parent / f"{_PREFIX}{uuid4().hex[:8]}")
        folder._path.mkdir()  # not mkdtemp, whose private rights would follow the file on Windows
        folder._lock.tryLock(0)
        folder.new.mkdir()
        return folder

    def show(self, part: Path, title: str) -> Path:
        """Moves `new` or `old` out to a visible folder if it can, and gives its path."""
        with suppress(OSError):
            return part.rename(
                self._path.with_name(f"canevas-{title}-{self._path.name.removeprefix(_PREFIX)}")
            )
        return part

    def remove(self, *parts: Path) -> None:
        """These parts and the lock, then the folder itself if nothing is left in it."""
        for part in parts:
            shutil.rmtree(part, ignore_errors=True)
        self._lock.unlock()
        with suppress(OSError):
            self._path.rmdir()

    def take_if_abandoned(self) -> bool:
        """True if its process has gone. That cannot be known of another machine's."""
        is_locked, _, machine, _ = self._lock.getLockInfo()
        return is_locked and machine == QSysInfo.machineHostName() and self._lock.tryLock(0)


def clear_abandoned(parent: Path) -> list[Path]:
    """Removes the drafts of killed runs. Gives the folders of old files, which may be the only copies."""
    recovered = []
    with suppress(OSError):
        for path in parent.glob(f"{_PREFIX}????????"):
            folder = DraftFolder(path)
            if path.is_symlink() or not folder.take_if_abandoned():
                continue
            if folder.old.is_dir() and any(folder.old.iterdir()):
                recovered.append(folder.show(folder.old, "old"))
                folder.remove(folder.new)
            else:
                folder.remove(folder.new, folder.old)
    return recovered
