"""PROJ pipelines as lists of steps that can be reversed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Optional

from .ellipsoid import Ellipsoid


class Step(NamedTuple):
    definition: str
    inverted: bool = False
    in_forward: bool = True
    in_inverse: bool = True

    def __str__(self) -> str:
        omitted = " +omit_fwd" * (not self.in_forward) + " +omit_inv" * (not self.in_inverse)
        return "+step " + "+inv " * self.inverted + self.definition + omitted


# None stands for an operation that PROJ cannot express.
Steps = Optional[list[Step]]


def step(method: str, *flags: str, **values: float | str | Sequence[float]) -> Step:
    words = [f"+{key}={_text(value)}" for key, value in values.items()]
    return Step(" ".join([f"+proj={method}", *words, *(f"+{flag}" for flag in flags)]))


def shape_of(ellipsoid: Ellipsoid) -> dict[str, float]:
    if ellipsoid.flattening == 0:
        return {"R": ellipsoid.semi_major_axis}
    return {"a": ellipsoid.semi_major_axis, "rf": 1 / ellipsoid.flattening}


def chain(*parts: Steps) -> Steps:
    steps: list[Step] = []
    for part in parts:
        if part is None:
            return None
        steps += part
    return steps


def reverse(steps: Steps) -> Steps:
    if steps is None:
        return None
    return [Step(s.definition, not s.inverted, s.in_inverse, s.in_forward) for s in reversed(steps)]


def pipeline_text(steps: Steps) -> str | None:
    if steps is None:
        return None
    return " ".join(["+proj=pipeline", *map(str, steps or [step("noop")])])


def _text(value: float | str | Sequence[float]) -> str:
    if isinstance(value, str):
        plain = value.replace("_", "").isalnum()
        return value if plain else '"' + value.replace('"', '""') + '"'
    if isinstance(value, Sequence):
        return ",".join(map(_text, value))
    # PROJ takes a plus sign for the start of the next parameter.
    return f"{value + 0.0:.15g}".replace("e+", "e")
