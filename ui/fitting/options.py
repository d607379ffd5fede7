"""The types of option that a fit can have, and the options that several kinds of fit share.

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

    def read(self, reader: OptionReader) -> dict[str, str] | None:
        with suppress(ValueError, RecursionError):
            texts = json.loads(reader.text(self.id).strip() or "{}")
            if isinstance(texts, dict) and all(isinstance(text, str) for text in texts.values()):
                return texts or None
        raise CanevasError(
            tr(
                "{name} cannot be read. Write it like this: {example}",
                name=f"`{self.id}`",
                example=_reasons_example(),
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


def paired_layers() -> list[Option]:
    """The two point layers, each with its id field."""
    return [
        Layer("SOURCE", tr("Source points"), tr("The points in the system to transform from.")),
        id_field("SOURCE"),
        Layer("TARGET", tr("Target points"), tr("The same points in the system to transform to.")),
        id_field("TARGET"),
    ]


def id_field(layer: str) -> Option:
    """The field of the layer "SOURCE" or "TARGET" by which points are paired."""
    label = tr("Source id field") if layer == "SOURCE" else tr("Target id field")
    help = tr("Points are paired by id. The type of the field, letter case and extra spaces are ignored.")
    return not_in_form(Field(f"{layer}_ID", label, help, layer, optional=False))


def model_option(titles: Mapping[Any, str], help: str) -> Option:
    """The choice of a model. The workbench has its own list for it: see `FitKind.models`."""
    return not_in_form(Choice("MODEL", tr("Model"), help, titles))


def angle_unit() -> Option:
    """The unit of the reported rotation. Its value is the name of an `AngleUnit`."""
    units = {"DEGREES": tr("Degrees"), "GRADS": tr("Grads")}
    return Choice(
        "ANGLE_UNIT",
        tr("Angle unit"),
        tr("Small angles are given in arc-seconds with degrees, and in dmgr (0.0001 grad) with grads."),
        units,
    )


def outlier_rejection(help: str) -> Choice:
    """The choice between flagging outliers (False) and rejecting them (True)."""
    titles = {
        False: tr("Flag outliers, and keep them in the fit"),
        True: tr("Reject outliers one at a time, and refit"),
    }
    return Choice("OUTLIERS", tr("Outliers"), help, titles)


def shared_options(*for_heights: Option) -> list[Option]:
    """The options of every kind: outliers, weights, roles of points, tolerance and the report's heading.

    A kind that fits heights passes its `height_options`, which go to their released place in the list.
    """
    outlier_help = tr(
        "Each point is tested against the fit of the others, with a 5 % probability of a false alarm in the "
        "whole fit."
    )
    excluded_heights = SourceExpression(
        "EXCLUDE_HEIGHT",
        tr("Points used in plan only"),
        tr(
            "An expression on the source layer. Where it is true, the point's height is neither fitted nor "
            "tested."
        ),
    )
    fits_plan_and_height = any(option.id == "VARIANCES" for option in for_heights)
    return [
        not_in_form(outlier_rejection(outlier_help)),
        *advanced(
            Length(
                "SIGMA",
                tr("A priori standard deviation (m)"),
                tr(
                    "The standard deviation of the difference between source and target, in one coordinate. "
                    "It enables the global test."
                ),
            ),
            Field(
                "SIGMA_FIELD",
                tr("Standard deviation field (m)"),
                tr("Weights each point by 1/σ², where σ is the value of this field."),
                "SOURCE",
            ),
            SourceExpression(
                "CHECK_POINTS",
                tr("Check points"),
                tr(
                    "An expression on the source layer. The points where it is true are not fitted, and are "
                    "used to test the fit."
                ),
            ),
        ),
        Length(
            "TOLERANCE",
            tr("Tolerance (m)"),
            tr("The fit is accepted if no control or check point has a residual larger than this."),
        ),
        *advanced(
            SourceExpression(
                "EXCLUDE",
                tr("Excluded points"),
                tr(
                    "An expression on the source layer. The points where it is true are neither fitted nor "
                    "tested."
                ),
            ),
            Field(
                "TARGET_SIGMA_FIELD",
                tr("Target standard deviation field (m)"),
                tr(
                    "The target point's own standard deviation. The variances of the source and the target "
                    "are added."
                ),
                "TARGET",
            ),
        ),
        *for_heights,
        *advanced(
            Text("TITLE", tr("Title of the report"), tr("By default, the title of the project.")),
            Text("AUTHOR", tr("Author of the report"), tr("By default, the author of the project.")),
            *([excluded_heights] if fits_plan_and_height else []),
            TextById(
                "REASONS",
                tr("Reasons for leaving points out"),
                tr(
                    "The report prints each reason beside its point. For example: {example}",
                    example=_reasons_example(),
                ),
            ),
        ),
    ]


def _reasons_example() -> str:
    return json.dumps({"B12": tr("Disturbed"), "B15": tr("Not found")}, ensure_ascii=False)


def height_options(with_plan: bool) -> list[Option]:
    """The tolerance and sigmas in height. A fit `with_plan` may also have a variance factor for each."""
    variances = Choice(
        "VARIANCES",
        tr("Variances"),
        tr(
            "With separate variances, plan and height are tested separately, so a point with a wrong height "
            "is still used in plan."
        ),
        {
            False: tr("One variance for plan and height"),
            True: tr("Separate variances, if the points show a difference"),
        },
        optional=True,
        dialog_default=1,
    )
    help = tr("Applies to heights. If it is empty, the standard deviations in plan are used.")
    fields = (
        Field("SIGMA_UP_FIELD", tr("Standard deviation field for heights (m)"), help, "SOURCE"),
        Field("TARGET_SIGMA_UP_FIELD", tr("Target standard deviation field for heights (m)"), help, "TARGET"),
    )
    return [
        Length(
            "TOLERANCE_UP",
            tr("Tolerance in height (m)"),
            tr(
                "The fit is accepted only if no control or check point has a residual in height larger than "
                "this."
            ),
        ),
        *advanced(
            *([variances] if with_plan else []),
            Length("SIGMA_UP", tr("A priori standard deviation in height (m)"), help),
            *map(not_in_form, fields),
        ),
    ]
