"""PROJ pipelines as lists of steps that can be reversed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple, Optional

from .ellipsoid import Ellipsoid
from .messages import tr

# One word of a PROJ string, which may be a key with a quoted value.
_WORD = re.compile(r'[^\s=]+="(?:[^"]|"")*"|\S+', re.ASCII)
_ALWAYS_MISREAD = re.compile(r'[#,\x00-\x1f]| =|=[ "]')  # see `grid_path_error`


class Step(NamedTuple):
    """One step of a PROJ pipeline.

    `definition` is its text, from +proj= on. `inverted` stands for +inv. `in_forward` and `in_inverse` are
    false for +omit_fwd and +omit_inv.
    """

    definition: str
    inverted: bool = False
    in_forward: bool = True
    in_inverse: bool = True

    def __str__(self) -> str:
        inverted = " +inv" if self.inverted else ""
        omitted = ("" if self.in_forward else " +omit_fwd") + ("" if self.in_inverse else " +omit_inv")
        return f"+step{inverted} {self.definition}{omitted}"

    def reversed(self) -> Step:
        """This step as it appears in the inverse pipeline."""
        return Step(self.definition, not self.inverted, self.in_inverse, self.in_forward)


# None stands for an operation that PROJ cannot express.
Steps = Optional[list[Step]]


def step(method: str, *flags: str, **values: float | str | Sequence[float]) -> Step:
    """The step `+proj=method +key=value +flag`. Text values are quoted, so they cannot add parameters."""
    settings = [f"+{key}={_format_value(value)}" for key, value in values.items()]
    switches = [f"+{flag}" for flag in flags]
    return Step(" ".join([f"+proj={method}", *settings, *switches]))


def grid_steps(method: str, path: PurePath | None, **values: float) -> Steps:
    """The step that reads a grid file. None if there is no file, or if PROJ would misread its path."""
    if path is None or grid_path_error(path):
        return None
    return [step(method, grids=path.as_posix(), **values)]


def grid_path_error(path: PurePath) -> str:
    """The message that says why PROJ cannot read this path, with the remedy. Empty if it can.

    Even within quotes, PROJ takes # for a comment and a comma for the start of another name, and drops the
    spaces beside an equals sign. It keeps the quotes only around a space, and without them drops semicolons.
    """
    for name in path.parts:
        found = _ALWAYS_MISREAD.search(name) or (" " not in str(path) and re.search(";", name))
        if found:
            return tr(
                "PROJ cannot read the grid “{path}”, because of the “{sign}” in the name “{name}”. Rename "
                "that, or write the grid in another folder.",
                path=path,
                sign=found[0],
                name=name,
            )
    return ""


def ellipsoid_parameters(ellipsoid: Ellipsoid) -> dict[str, float]:
    """The PROJ parameters of an ellipsoid."""
    if ellipsoid.flattening == 0:
        return {"R": ellipsoid.semi_major_axis}
    return {"a": ellipsoid.semi_major_axis, "rf": 1 / ellipsoid.flattening}


def chain(*parts: Steps) -> Steps:
    """Concatenate lists of steps. None if any of them is None."""
    steps: list[Step] = []
    for part in parts:
        if part is None:
            return None
        steps += part
    return steps


def reverse(steps: Steps) -> Steps:
    """The steps of the inverse operation."""
    return None if steps is None else [each.reversed() for each in reversed(steps)]


def pipeline_text(steps: Steps) -> str | None:
    """The steps as a PROJ string, or None if PROJ cannot express the operation."""
    return None if steps is None else " ".join(["+proj=pipeline", *map(str, steps or [step("noop")])])


def parse_pipeline(pipeline: str) -> tuple[str, list[Step]]:
    """Split any PROJ string into its heading, which holds the global parameters, and its steps."""
    groups: list[list[str]] = [[]]
    for word in _WORD.findall(pipeline):
        if word == "+step":
            groups.append([])
        else:
            groups[-1].append(word)
    if len(groups) == 1:
        groups.insert(0, ["+proj=pipeline"])
    steps = [
        Step(
            " ".join(word for word in words if word not in ("+inv", "+omit_fwd", "+omit_inv")),
            inverted="+inv" in words,
            in_forward="+omit_fwd" not in words,
            in_inverse="+omit_inv" not in words,
        )
        for words in groups[1:]
    ]
    return " ".join(groups[0]), steps


def step_value(step: Step, key: str) -> str:
    """The value of a step's parameter, without quotes. Empty if the step lacks it."""
    settings = (word.partition("=") for word in _WORD.findall(step.definition))
    value = next((value for name, _, value in settings if name == f"+{key}"), "")
    return value[1:-1].replace('""', '"') if value.startswith('"') else value


def _format_value(value: float | str | Sequence[float]) -> str:
    if isinstance(value, str):
        plain = value.replace("_", "").isalnum()
        return value if plain else '"' + value.replace('"', '""') + '"'
    if isinstance(value, Sequence):
        return ",".join(map(_format_value, value))
    # PROJ takes a plus sign for the start of the next parameter.
    return f"{value + 0.0:.15g}".replace("e+", "e")
