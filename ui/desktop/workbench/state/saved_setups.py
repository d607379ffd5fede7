"""The setups saved in a project: the current one, and one for each other pair of layers that was fitted."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import QgsProject

from .....core.errors import CanevasError
from . import project_entries
from .guessing import EMPTY_SETUP, without_layers
from .setup import Setup


def load_current(project: QgsProject) -> Setup:
    """The project's current setup, or an empty one. Raises `CanevasError` if it cannot be read."""
    text = project_entries.read_current_setup(project)
    return Setup.loads(text) if text else EMPTY_SETUP


def switch(project: QgsProject, old: Setup, new: Setup) -> Setup:
    """Save a new current setup, and return it.

    If its layers differ from those of `old`, then `old` is saved for later, and a setup saved earlier for the
    new layers is restored in place of `new`. So ticks survive a visit to other layers.
    """
    if layer_pair(new) != layer_pair(old):
        others = _other_setups(project)
        if all(layer_pair(old)):
            others[layer_pair(old)] = old
        new = others.pop(layer_pair(new), new)
        project_entries.write_other_setups(project, [setup.dumps() for setup in others.values()])
    project_entries.write_current_setup(project, new.dumps())
    return new


def forget_layers(project: QgsProject, ids: list[str]) -> None:
    """Remove the layers with these `ids` from the saved setups.

    It writes only what changes, so a project that is closing, and has no entries left, is not marked as
    modified.
    """
    others = _other_setups(project)
    kept = [without_layers(setup, ids) for layers, setup in others.items() if layers.isdisjoint(ids)]
    if kept != list(others.values()):
        project_entries.write_other_setups(project, [setup.dumps() for setup in kept])
    with suppress(CanevasError):  # an unreadable setup is left as it is
        setup = load_current(project)
        rest = without_layers(setup, ids)
        if rest != setup:
            project_entries.write_current_setup(project, rest.dumps() if any(layer_pair(rest)) else "")


def layer_pair(setup: Setup) -> frozenset[str]:
    """The ids of a setup's layers, in no order, so that swapping them keeps the setup."""
    return frozenset(choice.layer for choice in setup.layer_choices)


def _other_setups(project: QgsProject) -> dict[frozenset[str], Setup]:
    found = {}
    for text in project_entries.read_other_setups(project):
        with suppress(CanevasError):
            setup = Setup.loads(text)
            found[layer_pair(setup)] = setup
    return found
