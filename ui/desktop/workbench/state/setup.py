"""The user's choices in the workbench, and their JSON form in the project."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar, Union

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRasterLayer

from .....core.errors import CanevasError
from .....core.messages import tr
from ....crs.crs import Crs
from ....fitting.kind import FitKind, ModelChoice
from ....fitting.kinds import KINDS
from ....fitting.options import Choice, Option
from ....rasters.source import Raster
from .pair_choices import PairChoices

VERSION = 2
OptionValue = Union[int, float, str]
T = TypeVar("T")


class LayerChoice(NamedTuple):
    """The source or the target: a layer and its id field. Both are empty until the layer is chosen."""

    layer: str = ""  # its id in the project
    id_field: str = ""  # empty if its points have no names


@dataclass(frozen=True)
class Setup:
    """The layers, the kind of fit, its options, the ticks, and the pairs that ids do not give.

    A tick is stored under its point's id: the name in the source, or in the target if the source has none.
    Options have the ids and the values of the algorithm's parameters. The methods from `has` to `raster` are
    those of an `OptionReader`.
    """

    source: LayerChoice = field(default_factory=LayerChoice)
    target: LayerChoice = field(default_factory=LayerChoice)
    algorithm: str = "estimatedatum"
    options: Mapping[str, OptionValue] = field(default_factory=dict)
    excluded: frozenset[str] = frozenset()
    check: frozenset[str] = frozenset()
    height_excluded: frozenset[str] = frozenset()  # used in plan only
    reasons: Mapping[str, str] = field(default_factory=dict)  # why a point or its height is excluded
    pairs: PairChoices = field(default_factory=PairChoices)

    @property
    def layer_choices(self) -> tuple[LayerChoice, LayerChoice]:
        """The source and the target."""
        return self.source, self.target

    @property
    def kind(self) -> type[FitKind]:
        """The kind of fit."""
        return KINDS[self.algorithm]

    @property
    def can_exclude_heights(self) -> bool:
        """Whether the kind of fit can use a point in plan only."""
        return any(option.id == "EXCLUDE_HEIGHT" for option in self.kind.declare_options())

    @property
    def heights_left_out(self) -> frozenset[str]:
        """The ids of the points that this kind of fit uses in plan only."""
        return self.height_excluded if self.can_exclude_heights else frozenset()

    @property
    def reasons_in_force(self) -> dict[str, str]:
        """The reasons of the points and heights that are excluded now. The others wait for their point."""
        left_out = self.excluded | self.heights_left_out
        return {name: reason for name, reason in self.reasons.items() if name in left_out}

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

    def number(self, name: str) -> float:
        return float(self.options[name])

    def crs(self, name: str) -> Crs:
        crs = QgsCoordinateReferenceSystem(self.text(name))
        if not crs.isValid():
            raise CanevasError(
                tr("{name} is not a CRS that QGIS knows. Give a code such as EPSG:22391.", name=f"`{name}`")
            )
        return Crs.of(crs)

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
        return replace(self, excluded=_marked(self.excluded, ids, not used))

    def with_check(self, ids: Iterable[str], check: bool) -> Setup:
        """A copy in which these points are, or are not, check points."""
        return replace(self, check=_marked(self.check, ids, check))

    def with_heights(self, ids: Iterable[str], used: bool) -> Setup:
        """A copy in which the heights of these points are included (`used`) or excluded."""
        return replace(self, height_excluded=_marked(self.height_excluded, ids, not used))

    def with_reason(self, name: str, reason: str) -> Setup:
        """A copy with the reason why a point is excluded. An empty one clears it."""
        reasons = {**self.reasons, name: " ".join(reason.split())}
        return replace(self, reasons={name: text for name, text in reasons.items() if text})

    def with_ticks_moved(self, new_ids: Mapping[str, str | None]) -> Setup:
        """A copy in which the ticks and reasons of some points have new ids. None drops them."""

        def moved(ids: Iterable[str]) -> dict[str, str]:
            return {new: old for old in ids if (new := new_ids.get(old, old)) is not None}

        return replace(
            self,
            excluded=frozenset(moved(self.excluded)),
            check=frozenset(moved(self.check)),
            height_excluded=frozenset(moved(self.height_excluded)),
            reasons={new: self.reasons[old] for new, old in moved(self.reasons).items()},
        )

    def with_points_of(self, other: Setup) -> Setup:
        """A copy with the ticks, reasons and pairs of another setup."""
        return replace(
            other, source=self.source, target=self.target, algorithm=self.algorithm, options=self.options
        )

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
                "height_excluded": sorted(self.height_excluded),
                "reasons": dict(self.reasons),
                "pairs": self.pairs.to_json(),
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
            if saved["version"] > 1:
                setup = replace(
                    setup,
                    height_excluded=frozenset(map(str, saved["height_excluded"])),
                    reasons={str(name): str(reason) for name, reason in dict(saved["reasons"]).items()},
                    pairs=PairChoices.from_json(saved["pairs"]),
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


def _marked(ids: frozenset[str], changed: Iterable[str], is_marked: bool) -> frozenset[str]:
    return ids.union(changed) if is_marked else ids.difference(changed)


def form_options(kind: type[FitKind]) -> dict[str, Option]:
    """The options of a kind that the Options tab shows, by id."""
    return {option.id: option for option in kind.declare_options() if option.in_form}


def default_options(kind: type[FitKind]) -> dict[str, OptionValue]:
    """The options with which a kind starts: those that its Processing dialog starts with."""
    choices = (option for option in form_options(kind).values() if isinstance(option, Choice))
    return {"MODEL": 0, **{choice.id: choice.dialog_default for choice in choices if choice.dialog_default}}
