"""The history of the ticks and the pairs, for undo and redo."""

from __future__ import annotations

from .setup import Setup

_STEPS = 200  # that can be undone


class History:
    """Earlier and later states of the ticks and the pairs of one pair of layers. Options are not undone."""

    def __init__(self) -> None:
        self._earlier: list[Setup] = []
        self._later: list[Setup] = []

    def record(self, old: Setup, new: Setup) -> None:
        """Note a change by the user. Other layers or id fields start a new history."""
        if new.layer_choices != old.layer_choices:
            self._earlier, self._later = [], []
        elif new.with_points_of(old) != new:
            self._earlier, self._later = [*self._earlier[1 - _STEPS :], old], []

    def undo(self, setup: Setup) -> Setup:
        """The setup before the last change of its points, or the same if there was none."""
        return _step(setup, self._earlier, self._later)

    def redo(self, setup: Setup) -> Setup:
        """The setup with the last undone change made again, or the same if none was undone."""
        return _step(setup, self._later, self._earlier)


def _step(setup: Setup, taken_from: list[Setup], put_on: list[Setup]) -> Setup:
    if not taken_from:
        return setup
    put_on.append(setup)
    return setup.with_points_of(taken_from.pop())
