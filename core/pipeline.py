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
        words = ["+step"]
        if self.inverted:
            words.append("+inv")
        words.append(self.definition)
        if not self.in_forward:
            words.append("+omit_fwd")
        if not self.in_inverse:
            words.append("+omit_inv")
        return " ".join(words)

    def reversed(self) -> Step:
        return Step(
            self.definition, not self.inverted, in_forward=self.in_inverse, in_inverse=self.in_forward
        )


# None stands for an operation that PROJ cannot express.
Steps = Optional[list[Step]]


def step(method: str, *flags: str, **values: float | str | Sequence[float]) -> Step:
    settings = [f"+{key}={_text(value)}" for key, value in values.items()]
    switches = [f"+{flag}" for flag in flags]
    return Step(" ".join([f"+proj={method}", *settings, *switches]))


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
    return [each.reversed() for each in reversed(steps)]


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
