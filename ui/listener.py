"""The listener through which a long computation reports its progress, notes and warnings."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Callable

from ..core.progress import Progress, portion, silent


def _ignore(message: str) -> None:
    pass


@dataclass
class Listener:
    """Collects notes and warnings, and passes them and the progress to optional callbacks.

    Messages name parameters in backticks. `format_message` rewrites them as the user knows them.
    """

    on_progress: Progress = silent
    on_note: Callable[[str], None] = _ignore
    on_warning: Callable[[str], None] = _ignore
    format_message: Callable[[str], str] = str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _allotted: float = 0.0  # the share of the progress that `part` has given out

    def inform(self, message: str) -> None:
        """Report a note: something normal, for the log."""
        message = self.format_message(message)
        self.notes.append(message)
        self.on_note(message)

    def warn(self, message: str) -> None:
        """Report something that needs the user's attention."""
        message = self.format_message(message)
        self.warnings.append(message)
        self.on_warning(message)

    def warn_all(self, messages: Iterable[str]) -> None:
        """Report each message as a warning."""
        for message in messages:
            self.warn(message)

    def progress(self, fraction: float) -> None:
        """Report the fraction done, from 0 to 1. The callback raises here if the user has cancelled."""
        self.on_progress(min(fraction, 1))

    def part(self, share: float = 1) -> Listener:
        """A listener for the next step, which takes this `share` of the progress, or all that is left.

        It collects its messages in the same lists.
        """
        start = self._allotted
        self._allotted = min(start + share, 1)
        return replace(self, on_progress=portion(self.on_progress, start, self._allotted), _allotted=0.0)
