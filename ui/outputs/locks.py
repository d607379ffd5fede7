"""Waiting for a destination that another program has locked for a moment."""

from __future__ import annotations

import time
from typing import Callable

from .draft import CommitError

TIMEOUT = 5.0  # seconds
_PAUSE = 0.1


class LockedError(CommitError):
    """The destination is in use, and may soon be free."""


def retry_while_locked(step: Callable[[], None]) -> None:
    """A `step` that raises LockedError must have changed nothing."""
    deadline = time.monotonic() + TIMEOUT
    while True:
        try:
            return step()
        except LockedError:
            if time.monotonic() > deadline:
                raise
        time.sleep(_PAUSE)
