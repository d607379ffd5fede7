"""How long computations report progress and get cancelled."""

from typing import Callable

# Called with the fraction done. It cancels the work by raising `CancelledError`.
Progress = Callable[[float], None]


class CancelledError(Exception):
    """The user stopped the work. It is no `CanevasError`, which a search may catch and go on from."""


def silent(fraction: float) -> None:
    """The progress of work that nobody watches."""


def portion(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a step that fills `start` to `end` of the whole."""
    return lambda fraction: progress(start + (end - start) * fraction)
