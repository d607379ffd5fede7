"""The types of option that a fit can have.

An option is a plain declaration. Processing makes a parameter of it, and the workbench a row of its form.
Ids, their order and the positions of choices are released: add to the end of a list, and never reorder.
"""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from ...core.errors import CanevasError
from ...core.messages import tr

if TYPE_CHECKING:
    from ..crs.crs import Crs
    from ..rasters.source import Raster

T = TypeVar("T")


class OptionReader(Protocol):
    """What the user entered, by option id. A Processing `Run` and a workbench `Setup` are both readers."""

    def has(self, name: str) -> bool:
        """Whether the option was given a value."""

    def text(self, name: str) -> str:
        """The value as text, which is empty if none was given."""

    def flag(self, name: str) -> bool:
        """The value of a yes-or-no option."""

    def integer(self, name: str) -> int:
        """The value as an integer."""

    def positive(self, name: str) -> float | None:
        """The value as a positive number, or None if none was given."""

    def number(self, name: str) -> float:
        """The value as a finite number."""

    def crs(self, name: str) -> Crs:
        """The chosen CRS. Raises `CanevasError` if QGIS does not know it."""

    def choice(self, name: str, options: Sequence[T]) -> T:
        """The item of `options` at the chosen position."""

    def raster(self, name: str) -> Raster:
        """The chosen raster. Raises `CanevasError` if it cannot be opened."""


@dataclass
class Option:
    """The base of every type of option. `advanced`, `hidden` and `not_in_form` change where it is shown."""

    id: str
    label: str
    help: str

    is_advanced = False
    is_hidden = False
    in_form = True  # whether the workbench's Options tab has a row for it

    def read(self, reader: OptionReader) -> Any:
        """Return the value that a `FitKind` uses."""
        return reader.text(self.id) or None

    def accepts(self, value: object) -> bool:
        """Whether a value from a saved workbench setup is valid."""
        return isinstance(value, str)


class Text(Option):
    """A line of text, or None."""


class TextById(Option):
    """A text for each of some points, written as a JSON object; or None. The workbench has its table."""

    in_form = False

    @staticmethod
    def example() -> str:
        """A valid value, to show in help and in errors."""
        return json.dumps({"B12": tr("Disturbed"), "B15": tr("Not found")}, ensure_ascii=False)

    def read(self, reader: OptionReader) -> dict[str, str] | None:
        with suppress(ValueError, RecursionError):
            texts = json.loads(reader.text(self.id).strip() or "{}")
            if isinstance(texts, dict) and all(isinstance(text, str) for text in texts.values()):
                return texts or None
        raise CanevasError(
            tr(
                "{name} cannot be read. Write it like this: {example}",
                name=f"`{self.id}`",
                example=self.example(),
            )
        )


class SourceExpression(Option):
    """A QGIS expression that selects source points. The workbench has ticks in its table instead."""

    in_form = False


@dataclass
class Layer(Option):
    """One of the two layers. It has no value: the caller hands its features to `FitKind.read_pairs`."""

    may_be_table: bool = False
    in_form = False

    def read(self, reader: OptionReader) -> None:
        return None


@dataclass
class Field(Option):
    """The name of a field of the layer "SOURCE" or "TARGET", or None."""

    layer: str
    optional: bool = True


class Length(Option):
    """A positive length in metres, or None."""

    def read(self, reader: OptionReader) -> float | None:
        return reader.positive(self.id)

    def accepts(self, value: object) -> bool:
        return isinstance(value, (int, float)) and value > 0


class Number(Option):
    """A number of either sign, or None."""

    decimals = 10  # that an editor must offer: a scale is given to 0.0001 ppm

    def read(self, reader: OptionReader) -> float | None:
        return reader.number(self.id) if reader.has(self.id) else None

    def accepts(self, value: object) -> bool:
        return isinstance(value, (int, float)) and math.isfinite(value)


class ReferenceSystem(Option):
    """A `Crs`, or None. A saved setup holds its `code`."""

    def read(self, reader: OptionReader) -> Crs | None:
        return reader.crs(self.id) if reader.has(self.id) else None


class RasterLayer(Option):
    """A `Raster`, or None."""

    def read(self, reader: OptionReader) -> Raster | None:
        return reader.raster(self.id) if reader.has(self.id) else None


@dataclass
class Choice(Option):
    """One of several values. Scripts and saved setups give its position, and the first is the default."""

    choices: Mapping[Any, str]  # the title of each value
    optional: bool = False  # must be true for a choice that is added to a released algorithm
    dialog_default: int = 0  # the position at which dialogs start

    def read(self, reader: OptionReader) -> Any:
        return reader.choice(self.id, list(self.choices))

    def accepts(self, value: object) -> bool:
        return isinstance(value, int) and 0 <= value < len(self.choices)


@dataclass
class Integer(Option):
    """An integer of a range, by default its first. The workbench's form has no editor for this type."""

    allowed: range
    in_form = False

    def read(self, reader: OptionReader) -> int:
        return reader.integer(self.id) if reader.has(self.id) else self.allowed[0]


class Flag(Option):
    """Yes or no, by default no."""

    def read(self, reader: OptionReader) -> bool:
        return reader.flag(self.id)

    def accepts(self, value: object) -> bool:
        return isinstance(value, bool)


def advanced(*options: Option) -> Sequence[Option]:
    """Put the options under the advanced parameters of the Processing dialog."""
    for option in options:
        option.is_advanced = True
    return options


def hidden(*options: Option) -> Sequence[Option]:
    """Offer the options to scripts only."""
    for option in options:
        option.is_hidden, option.in_form = True, False
    return options


def not_in_form(option: Option) -> Option:
    """Leave the option out of the workbench's Options tab."""
    option.in_form = False
    return option
