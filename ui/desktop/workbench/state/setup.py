"""All that the user has chosen, as the project stores it."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Union

from .....core.angles import AngleUnit
from .....core.errors import CanevasError
from .....core.messages import tr

VERSION = 1
Option = Union[int, float, str]


class End(NamedTuple):
    """One of the two layers. Empty until it is chosen."""

    layer: str = ""  # its id in the project
    id_field: str = ""


@dataclass(frozen=True)
class Setup:
    """Options have the names and the values of the algorithm's parameters. Points go by their source id."""

    source: End = field(default_factory=End)
    target: End = field(default_factory=End)
    algorithm: str = "estimatedatum"
    options: Mapping[str, Option] = field(default_factory=dict)
    excluded: frozenset[str] = frozenset()
    check: frozenset[str] = frozenset()

    @property
    def ends(self) -> tuple[End, End]:
        return self.source, self.target

    def choice(self, name: str, default: int = 0) -> int:
        return int(self.options.get(name, default))

    def number(self, name: str) -> float | None:
        return float(self.options[name]) if name in self.options else None

    def text(self, name: str) -> str:
        return str(self.options.get(name, ""))

    @property
    def angle_unit(self) -> AngleUnit:
        return list(AngleUnit)[self.choice("ANGLE_UNIT")]

    def with_options(self, changes: Mapping[str, Option | None]) -> Setup:
        """None clears an option."""
        merged = {**self.options, **changes}
        return replace(self, options={name: value for name, value in merged.items() if value is not None})

    def using(self, ids: Iterable[str], used: bool) -> Setup:
        return replace(self, excluded=self.excluded.difference(ids) if used else self.excluded.union(ids))

    def checking(self, ids: Iterable[str], check: bool) -> Setup:
        return replace(self, check=self.check.union(ids) if check else self.check.difference(ids))

    def dumps(self) -> str:
        return json.dumps(
            {
                "version": VERSION,
                "source": self.source._asdict(),
                "target": self.target._asdict(),
                "algorithm": self.algorithm,
                "options": dict(self.options),
                "excluded": sorted(self.excluded),
                "check": sorted(self.check),
            }
        )

    @classmethod
    def loads(cls, text: str) -> Setup:
        try:
            saved = json.loads(text)
            if saved["version"] <= VERSION:
                return cls(
                    End(*map(str, End(**saved["source"]))),
                    End(*map(str, End(**saved["target"]))),
                    str(saved["algorithm"]),
                    dict(saved["options"]),
                    frozenset(map(str, saved["excluded"])),
                    frozenset(map(str, saved["check"])),
                )
        except (ValueError, KeyError, TypeError):
            raise damaged() from None
        raise CanevasError(
            tr(
                "A newer Canevas saved this project's workbench. Update the plugin, or choose two layers to "
                "start afresh."
            )
        )


def damaged() -> CanevasError:
    return CanevasError(
        tr("The workbench saved in this project is damaged. Choose two layers to start afresh.")
    )
