"""How long computations report progress and get cancelled."""

from typing import Callable

# Called with the fraction done. It cancels the work by raising `CancelledError`.
Progress = Callable[[float], None]


class CancelledError(Exception):
    """The user cancelled the work. It is not a `CanevasError`, since a search may catch those and go on."""


def silent(fraction: float) -> None:
    """A `Progress` that reports nothing."""


def portion(progress: Progress, start: float, end: float) -> Progress:
    """The `Progress` of a step that takes from `start` to `end` of the whole, as fractions."""
    return lambda fraction: progress(start + (end - start) * fraction)
