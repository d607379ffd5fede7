"""The transaction that writes all the outputs of a run, or none."""

from __future__ import annotations

import time
from collections.abc import Iterable
from contextlib import ExitStack

from ...core.errors import CanevasError
from ...core.messages import listing, tr
from ...core.progress import Progress
from .draft import CommitError, Draft, Location, LockedError

LOCK_TIMEOUT = 5.0  # seconds
_RETRY_PAUSE = 0.1  # seconds


class OutputTransaction:
    """The drafts of a run's outputs, which are committed together.

    Call `add` for each draft, then `complete` and `commit`, and always `discard` at the end. No destination
    changes before `commit`, and none of the `inputs` ever does.
    """

    def __init__(self, inputs: Iterable[Location] = ()) -> None:
        self.inputs = list(inputs)
        self.irreversibly_committed: list[Draft] = []  # committed, and cannot be rolled back
        self._drafts: list[Draft] = []

    def add(self, draft: Draft) -> None:
        """Adds a draft, which the transaction will commit or discard."""
        self._drafts.append(draft)

    def refuse_overwriting(self) -> None:
        """Raises CanevasError if a destination is an input or another output."""
        protected = list(self.inputs)
        for draft in self._drafts:
            locations = draft.locations()
            for location in locations:
                if any(location.overwrites(other) for other in protected):
                    raise CanevasError(
                        tr(
                            "The output “{path}” would overwrite an input or another output. Choose another "
                            "name.",
                            path=location,
                        )
                    )
            protected += locations

    def complete(self, progress: Progress) -> list[str]:
        """Finishes and checks the drafts, and returns warnings on what their formats have lost.

        This is the last step that can be cancelled.
        """
        warnings = [warning for draft in self._drafts for warning in draft.complete(progress)]
        self.refuse_overwriting()
        progress(1)
        return warnings

    def commit(self, keeps_drafts: bool = True) -> None:
        """Replaces each destination with its draft. If one fails, rolls back and raises CanevasError.

        Files are committed first, because they can be rolled back if a database then refuses a table. After a
        failure the finished drafts are left for the user, if it `keeps_drafts`.
        """
        try:
            with ExitStack() as rollback:
                for draft in sorted(self._drafts, key=lambda draft: not draft.can_roll_back):
                    _commit_when_unlocked(draft, rollback)
                    if not draft.can_roll_back:
                        self.irreversibly_committed.append(draft)
                rollback.pop_all()
        except CommitError as error:
            message = self._keep_drafts(draft, str(error)) if keeps_drafts else _failure(draft, str(error))
        else:
            return
        raise CanevasError(message)

    def discard(self) -> None:
        """Deletes the remaining drafts and backups, whether or not the commit took place."""
        for draft in self._drafts:
            draft.discard()
        self._drafts = []

    def _keep_drafts(self, failed: Draft, cause: str) -> str:
        """Leaves the uncommitted results for the user, and returns the error message that says where."""
        kept = [
            draft for draft in self._drafts if draft.locations() and draft not in self.irreversibly_committed
        ]
        location = failed.locations()[0]
        self._drafts = [draft for draft in self._drafts if draft not in kept]
        message = tr(
            "Cannot write “{path}”: {cause}. What was there is unchanged, and the finished result is in "
            "{kept}. Take it from there, or close what uses the destination (in QGIS, remove its layer), "
            "check that it has room, and run again.",
            path=location,
            cause=cause.strip().rstrip("."),
            kept=listing([f"“{draft.keep()}”" for draft in kept]),
        )
        if self.irreversibly_committed:
            written = listing([draft.locations()[0] for draft in self.irreversibly_committed])
            message += " " + tr("These were written: {places}.", places=written)
        return message


def _failure(draft: Draft, cause: str) -> str:
    return tr(
        "Cannot write “{path}”: {cause}. Close what uses it, check that its disk has room, and try again.",
        path=draft.locations()[0],
        cause=cause.strip().rstrip("."),
    )


def _commit_when_unlocked(draft: Draft, rollback: ExitStack) -> None:
    """Commits a draft, trying again for up to LOCK_TIMEOUT seconds while its destination is locked.

    A virus scanner or another SQLite client holds a file only briefly.
    """
    deadline = time.monotonic() + LOCK_TIMEOUT
    while True:
        try:
            return draft.commit(rollback)
        except LockedError:
            if time.monotonic() > deadline:
                raise
        time.sleep(_RETRY_PAUSE)
