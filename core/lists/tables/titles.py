"""What the titles and footers of a list state about its units and its axis order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..angles import PACKED, Notation
from ..headings import CARTESIAN, GEOGRAPHIC, GRID, HEIGHT, notations_in, unit_of
from ..lengths import LengthUnit
from ..options import AxisOrder
from ..vocabulary import Languages, Term, terms

_HORIZONTAL = ("plan", *CARTESIAN, *GRID)
_ANGLE_UNITS = ("degrees", "grads", "radians")
_VERTICAL = ("vertical", *HEIGHT)


@dataclass(frozen=True)
class TitleHints:
    """The units, angle notations and axis order that the titles and footers state, if any."""

    xy_unit: LengthUnit | None = None
    height_unit: LengthUnit | None = None
    notations: tuple[Notation, ...] = ()
    axis_order: AxisOrder | None = None
    x_is_northing: bool = False

    @classmethod
    def parse(cls, lines: Sequence[str], languages: Languages) -> TitleHints:
        """Extract the hints from the `lines` of titles and footers."""
        sentences = [terms(line, languages) for line in lines]
        statements = [statement for sentence in sentences for statement in _stated_units(sentence)]

        def unit_for(subject: tuple[str, ...]) -> LengthUnit | None:
            own = [unit for unit, subjects in statements if subjects & {*subject}]
            general = [unit for unit, subjects in statements if not subjects]
            return next(iter(own + general), None)

        notations = (_stated_notations(line, languages) for line in lines)
        orders = (order for order in AxisOrder for sentence in sentences if _mentions(sentence, order.value))
        return cls(
            xy_unit=unit_for(_HORIZONTAL),
            height_unit=unit_for(_VERTICAL),
            notations=next(filter(None, notations), ()),
            axis_order=next(orders, None),
            x_is_northing=any(map(_says_x_is_northing, sentences)),
        )


def _mentions(sentence: Sequence[Term], *meanings: str) -> bool:
    return any(term.means(*meanings) for term in sentence)


def _stated_units(sentence: Sequence[Term]) -> Iterator[tuple[LengthUnit, set[str]]]:
    """Yield each unit of a sentence, with the meanings of the earlier words that say what it applies to."""
    start = 0
    for position, term in enumerate(sentence):
        unit = unit_of(term)
        if unit is None:
            continue
        clause = sentence[start:position]
        start = position + 1
        if _states_unit(clause, term):
            subjects = {meaning for word in clause for meaning in word.meanings}
            yield unit, subjects & {*_HORIZONTAL, *_VERTICAL}


def _states_unit(clause: Sequence[Term], unit: Term) -> bool:
    """Whether `unit`, after the words of `clause`, is the unit of the coordinates.

    It is not in "Antenna heights in feet", "Offset 30 feet" or "M. Foot".
    """
    if _mentions(clause, "quality", "equipment"):
        return False
    if unit.means("us foot", "international foot"):
        return True
    if not clause:
        return False
    last = clause[-1]
    if last.text.isdecimal():  # a quantity, unless it ends the name of a datum, as in NAVD 88
        follows_datum = _mentions(clause[-2:], "levelled", "system")
        return follows_datum and unit.means("foot", "metre") and unit.text != "m"
    is_plain = unit.text in ("feet", "ft") or (unit.means("metre") and unit.text != "m")
    return is_plain or last.means("unit", *_HORIZONTAL, *_VERTICAL)


def _stated_notations(line: str, languages: Languages) -> tuple[Notation, ...]:
    """The angle notations that a line states.

    A unit counts only if it is said of the coordinates, since a listing's angles may be its observations.
    """
    notations = notations_in(line, languages)
    sentence = terms(line, languages)
    if all(notation in PACKED for notation in notations):
        return notations
    is_spelled_out = _mentions([term for term in sentence if len(term.text) > 1], *_ANGLE_UNITS)
    is_of_coordinates = _mentions(sentence, "plan", *GEOGRAPHIC) or _mentions(sentence[:1], "unit")
    return notations if is_spelled_out and is_of_coordinates else ()


def _says_x_is_northing(sentence: Sequence[Term]) -> bool:
    """Whether a sentence says something like "X = north, Y = east"."""
    neighbours = list(zip(sentence, sentence[1:]))
    return all(
        any(letter.means(name) and word.means(axis) for letter, word in neighbours)
        for name, axis in (("x", "northing"), ("y", "easting"))
    )
