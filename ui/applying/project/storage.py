"""The JSON in which a project saves its fits.

Version 1 had at most one fit between two datums, and QGIS drew with each. Version 2 has any number.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from ....core.errors import CanevasError
from ....core.messages import tr
from .fit import FitInUse
from .operations import RegisteredOperation

VERSION = 2


def entry_text(fits: Sequence[FitInUse], damaged: Sequence[object]) -> str:
    """The text of the project's entry."""
    document = {"version": VERSION, "fits": list(map(asdict, fits))}
    return json.dumps({**document, "damaged": damaged} if damaged else document)


def read_entry(entry: str) -> tuple[int, list[FitInUse], list[object]]:
    """The version of an entry, its fits, and the items that are too damaged to be read as one."""
    try:
        document = json.loads(entry or entry_text((), ()))
        is_newer = document["version"] > VERSION
        items = [] if is_newer else [*document["fits"], *document.get("damaged", ())]
    except (ValueError, KeyError, TypeError):
        return VERSION, [], [entry]
    if is_newer:
        raise CanevasError(tr("A newer Canevas saved the fits that this project uses. Update the plugin."))
    fits, damaged = [], []
    for item in items:
        try:
            fits.append(_fit(item))
        except (KeyError, TypeError, IndexError, ValueError):
            damaged.append(item)
    return document["version"], fits, damaged


def _fit(item: dict[str, Any]) -> FitInUse:
    served = tuple(RegisteredOperation(**pair) for pair in item["served"])
    source, target = item.get("crss") or (served[0].source, served[0].target)
    fit = FitInUse(**{**item, "served": served, "crss": (source, target)})
    texts = [fit.name, fit.transformation, fit.folder, source, target]
    texts += [text for each in served for text in (each.source, each.target, each.pipeline, each.previous)]
    if not all(isinstance(text, str) for text in texts):
        raise TypeError(item)
    return fit
