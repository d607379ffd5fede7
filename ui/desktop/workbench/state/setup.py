"""The user's choices in the workbench, and their JSON form in the project."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar, Union

from qgis.core import QgsProject, QgsRasterLayer

from .....core.errors import CanevasError
from .....core.messages import tr
from ....fitting.kind import FitKind, ModelChoice
from ....fitting.kinds import KINDS
from ....fitting.options import Choice, Option
from ....rasters.source import Raster

VERSION = 1
OptionValue = Union[int, float, str]
T = TypeVar("T")


class LayerChoice(NamedTuple):
    """The source or the target: a layer and its id field. Both are empty until they are chosen."""

    layer: str = ""  # its id in the project
    id_field: str = ""


@dataclass(frozen=True)
class Setup:
    """The layers, the kind of fit, its options, and the source ids of the excluded and check points.

    Options have the ids and the values of the algorithm's parameters. The methods from `has` to `raster` are
    those of an `OptionReader`.
    """

    source: LayerChoice = field(default_factory=LayerChoice)
    target: LayerChoice = field(default_factory=LayerChoice)
    algorithm: str = "estimatedatum"
    options: Mapping[str, OptionValue] = field(default_factory=dict)
    excluded: frozenset[str] = frozenset()
    check: frozenset[str] = frozenset()

    @property
    def layer_choices(self) -> tuple[LayerChoice, LayerChoice]:
        """The source and the target."""
        return self.source, self.target

    @property
    def kind(self) -> type[FitKind]:
        """The kind of fit."""
        return KINDS[self.algorithm]

    @property
    def parameters(self) -> dict[str, OptionValue]:
        """The layers, their id fields and the options, as the algorithm takes them."""
        return {
            "SOURCE": self.source.layer,
            "SOURCE_ID": self.source.id_field,
            "TARGET": self.target.layer,
            "TARGET_ID": self.target.id_field,
            **self.options,
        }

    def has(self, name: str) -> bool:
        return bool(self.text(name))

    def text(self, name: str) -> str:
        return str(self.parameters.get(name, ""))

    def flag(self, name: str) -> bool:
        return bool(self.options.get(name))

    def integer(self, name: str) -> int:
        return int(self.options.get(name, 0))

    def positive(self, name: str) -> float | None:
        return float(self.options[name]) if name in self.options else None

    def choice(self, name: str, options: Sequence[T]) -> T:
        return options[self.integer(name)]

    def raster(self, name: str) -> Raster:
        layer = QgsProject.instance().mapLayer(self.text(name))
        if not isinstance(layer, QgsRasterLayer) or not layer.isValid():
            raise CanevasError(
                tr("The layer for {name} cannot be opened. Check its path and format.", name=f"`{name}`")
            )
        return Raster.of(layer)

    def selects(self, model: ModelChoice) -> bool:
        """Whether this model is the chosen one."""
        return all(self.options.get(name) == value for name, value in model.options.items())

    def with_options(self, changes: Mapping[str, OptionValue | None]) -> Setup:
        """A copy with these options changed. None clears an option."""
        merged = {**self.options, **changes}
        return replace(self, options={name: value for name, value in merged.items() if value is not None})

    def with_included(self, ids: Iterable[str], used: bool) -> Setup:
        """A copy in which these points are included (`used`) or excluded."""
        return replace(self, excluded=self.excluded.difference(ids) if used else self.excluded.union(ids))

    def with_check(self, ids: Iterable[str], check: bool) -> Setup:
        """A copy in which these points are, or are not, check points."""
        return replace(self, check=self.check.union(ids) if check else self.check.difference(ids))

    def dumps(self) -> str:
        """The setup as JSON. Its keys are in users' projects, and must not change."""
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
        """Read what `dumps` wrote. Raises `CanevasError` if it is damaged, or from a newer release."""
        is_newer = False
        with suppress(ValueError, KeyError, TypeError):
            saved = json.loads(text)
            is_newer = saved["version"] > VERSION
            setup = cls(
                LayerChoice(*map(str, LayerChoice(**saved["source"]))),
                LayerChoice(*map(str, LayerChoice(**saved["target"]))),
                str(saved["algorithm"]),
                dict(saved["options"]),
                frozenset(map(str, saved["excluded"])),
                frozenset(map(str, saved["check"])),
            )
            if not is_newer and setup.algorithm in KINDS and setup._has_valid_options():
                return setup
        if is_newer:
            raise CanevasError(
                tr(
                    "A newer Canevas saved this project's workbench. Update the plugin, or choose two layers "
                    "to start afresh."
                )
            )
        raise CanevasError(
            tr("The workbench saved in this project is damaged. Choose two layers to start afresh.")
        )

    def _has_valid_options(self) -> bool:
        """Whether the options select a listed model, and the form could have given all the others."""
        form = form_options(self.kind)
        return any(
            self.selects(model)
            and all(
                name in model.options or (name in form and form[name].accepts(value))
                for name, value in self.options.items()
            )
            for model in self.kind.models()
        )


def form_options(kind: type[FitKind]) -> dict[str, Option]:
    """The options of a kind that the Options tab shows, by id."""
    return {option.id: option for option in kind.declare_options() if option.in_form}


def default_options(kind: type[FitKind]) -> dict[str, OptionValue]:
    """The options with which a kind starts: those that its Processing dialog starts with."""
    choices = (option for option in form_options(kind).values() if isinstance(option, Choice))
    return {"MODEL": 0, **{choice.id: choice.dialog_default for choice in choices if choice.dialog_default}}
