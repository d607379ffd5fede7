"""The hidden folder that holds draft files and backups, and the removal of those left by killed runs."""

from __future__ import annotations

import shutil
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from qgis.PyQt.QtCore import QLockFile, QSysInfo

_PREFIX = ".canevas-"


class DraftFolder:
    """A hidden folder beside a destination, on the same file system so that a rename is atomic.

    The subfolder `drafts` holds the new files, and `backups` the files that they replace, for a rollback. A
    lock file names the process and the machine that use the folder. A folder without a lock file is never
    removed as abandoned, because it may hold a result that was kept for the user.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self.drafts = path / "new"
        self.backups = path / "old"
        self._lock = QLockFile(str(path / "run.lock"))
        self._lock.setStaleLockTime(0)  # a lock is stale when its process has gone, and never by its age

    @classmethod
    def create(cls, parent: Path) -> DraftFolder:
        """Makes and locks a new draft folder in `parent`."""
        folder = cls(parent / f"{_PREFIX}{uuid4().hex[:8]}")
        folder._path.mkdir()  # not mkdtemp: on Windows the result would keep its private permissions
        folder._lock.tryLock(0)
        folder.drafts.mkdir()
        return folder

    def make_visible(self, subfolder: Path, title: str) -> Path:
        """Moves a subfolder out to canevas-<title>-<id> if possible, and returns where it now is."""
        name = f"canevas-{title}-{self._path.name.removeprefix(_PREFIX)}"
        with suppress(OSError):
            return subfolder.rename(self._path.with_name(name))
        return subfolder

    def remove(self, keep_drafts: bool = False, keep_backups: bool = False) -> None:
        """Deletes the subfolders that are not kept and the lock, then the folder itself if it is empty."""
        if not keep_drafts:
            shutil.rmtree(self.drafts, ignore_errors=True)
        if not keep_backups:
            shutil.rmtree(self.backups, ignore_errors=True)
        self._lock.unlock()
        with suppress(OSError):
            self._path.rmdir()

    def lock_if_abandoned(self) -> bool:
        """Takes the lock and returns True if the process that held it has ended.

        That cannot be known of a process on another machine, so its folder is left alone.
        """
        is_locked, _, machine, _ = self._lock.getLockInfo()
        return is_locked and machine == QSysInfo.machineHostName() and self._lock.tryLock(0)


def remove_abandoned_folders(parent: Path) -> list[Path]:
    """Deletes the drafts that killed runs have left in `parent`, and returns the folders of their backups.

    A run that was killed during its commit may have left the only copy of a file among its backups. So
    backups are moved to a visible folder, and never deleted.
    """
    recovered = []
    with suppress(OSError):
        for path in parent.glob(f"{_PREFIX}????????"):
            folder = DraftFolder(path)
            if path.is_symlink() or not folder.lock_if_abandoned():
                continue
            if folder.backups.is_dir() and any(folder.backups.iterdir()):
                recovered.append(folder.make_visible(folder.backups, "old"))
            folder.remove(keep_backups=folder.backups in recovered)  # if they could not be moved
    return recovered
