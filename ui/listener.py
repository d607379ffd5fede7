"""How a piece of work tells its caller what it is doing."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Callable

from ..core.progress import Progress, portion, silent


def _ignore(message: str) -> None:
    pass


@dataclass
class Listener:
    """By default it only collects. Messages name options in backticks, for the caller to `spell` out."""

    on_progress: Progress = silent
    on_note: Callable[[str], None] = _ignore
    on_warning: Callable[[str], None] = _ignore
    spell: Callable[[str], str] = str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _allotted: float = 0.0

    def inform(self, message: str) -> None:
        message = self.spell(message)
        self.notes.append(message)
        self.on_note(message)

    def warn(self, message: str) -> None:
        message = self.spell(message)
        self.warnings.append(message)
        self.on_warning(message)

    def warn_all(self, messages: Iterable[str]) -> None:
        for message in messages:
            self.warn(message)

    def progress(self, fraction: float) -> None:
        """Also the point at which work is cancelled, by an exception."""
        self.on_progress(min(fraction, 1))

    def part(self, share: float = 1) -> Listener:
        """For the next step, whose progress fills this further `share` of ours, or all that is left."""
        start = self._allotted
        self._allotted = min(start + share, 1)
        return replace(self, on_progress=portion(self.on_progress, start, self._allotted), _allotted=0.0)
