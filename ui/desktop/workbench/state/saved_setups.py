"""A project's setups: the one in hand, and one put aside for each other pair of layers."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import QgsProject

from .....core.errors import CanevasError
from . import memory
from .guessing import BLANK, without_layers
from .setup import Setup


def current(project: QgsProject) -> Setup:
    text = memory.setup_text(project)
    return Setup.loads(text) if text else BLANK


def exchange(project: QgsProject, old: Setup, new: Setup) -> Setup:
    """Keeps the `new` one, unless its layers have a setup already: ticks survive a look at another job."""
    if _layers(new) != _layers(old):
        shelved = _shelved(project)
        if all(_layers(old)):
            shelved[_layers(old)] = old
        new = shelved.pop(_layers(new), new)
        memory.keep_shelved(project, [setup.dumps() for setup in shelved.values()])
    memory.keep_setup(project, new.dumps())
    return new


def forget_layers(project: QgsProject, ids: list[str]) -> None:
    """A project that is closing has forgotten everything already, and stays clean."""
    shelved = _shelved(project)
    kept = [without_layers(setup, ids) for layers, setup in shelved.items() if layers.isdisjoint(ids)]
    if kept != list(shelved.values()):
        memory.keep_shelved(project, [setup.dumps() for setup in kept])
    with suppress(CanevasError):  # one that cannot be read is not ours to change
        setup = current(project)
        rest = without_layers(setup, ids)
        if rest != setup:
            memory.keep_setup(project, rest.dumps() if any(_layers(rest)) else "")


def _layers(setup: Setup) -> frozenset[str]:
    """Either way round: a swap is the same job."""
    return frozenset(end.layer for end in setup.ends)


def _shelved(project: QgsProject) -> dict[frozenset[str], Setup]:
    found = {}
    for text in memory.shelved_texts(project):
        with suppress(CanevasError):
            setup = Setup.loads(text)
            found[_layers(setup)] = setup
    return found
