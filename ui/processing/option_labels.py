"""Replaces the option ids in a message, such as `sigma` in backticks, by the labels that the user sees."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from typing import Callable

from qgis.core import QgsProcessingParameterDefinition, QgsProcessingParameterEnum

from ...core.messages import tr

_OPTION = re.compile(r"`(\w+)`(?: = (\d+))?")


def option_labeller(
    parameters: Sequence[QgsProcessingParameterDefinition], in_workbench: bool = False
) -> Callable[[str], str]:
    """Return a function that replaces each backticked id in a message by the label of that parameter.

    The label is followed by the id, or in the workbench by the name of its tab. An enum position after the
    id, as in "`AXIS_ORDER` = 2", is followed by the text of that choice. The function keeps only strings, so
    any thread may call it, even after the algorithm is deleted.
    """
    labels = {item.name(): item.description() for item in parameters}
    choices = {
        (item.name(), str(position)): text
        for item in parameters
        if isinstance(item, QgsProcessingParameterEnum)
        for position, text in enumerate(item.options())
    }

    def replacement(match: re.Match[str]) -> str:
        name, position = match[1].upper(), match[2]
        if name not in labels:
            return match[0].replace("`", "") if match[1] == name else match[0]
        if in_workbench:
            label = tr("“{label}” (in Options)", label=labels[name])
        else:
            label = tr("“{label}” ({name})", label=labels[name], name=name)
        if position is None:
            return label
        choice = choices.get((name, position))
        if choice is None:
            return f"{label} = {position}"
        return tr("{parameter} = {position} (“{choice}”)", parameter=label, position=position, choice=choice)

    return partial(_OPTION.sub, replacement)
