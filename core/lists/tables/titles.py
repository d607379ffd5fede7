"""What the titles and footers of a list say of its units and its order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .. import names
from ..angles import Notation
from ..lengths import LengthUnit
from ..request import AxisOrder
from ..words import Languages, Term, terms

_PLAN = ("plan", *names.CARTESIAN, *names.GRID)
_VERTICAL = ("vertical", *names.HEIGHT)


@dataclass(frozen=True)
class Titles:
    plan_unit: LengthUnit | None = None
    height_unit: LengthUnit | None = None
    notations: tuple[Notation, ...] = ()
    axis_order: AxisOrder | None = None
    x_is_northing: bool = False

    @classmethod
    def of(cls, lines: Sequence[str], languages: Languages) -> Titles:
        sentences = [terms(line, languages) for line in lines]
        statements = [statement for sentence in sentences for statement in _stated_units(sentence)]

        def unit_for(subject: tuple[str, ...]) -> LengthUnit | None:
            own = [unit for unit, about in statements if about & {*subject}]
            general = [unit for unit, about in statements if not about]
            return next(iter(own + general), None)

        notations = (_stated_notations(line, languages) for line in lines)
        orders = (order for order in AxisOrder for sentence in sentences if _has(sentence, order.value))
        return cls(
            plan_unit=unit_for(_PLAN),
            height_unit=unit_for(_VERTICAL),
            notations=next(filter(None, notations), ()),
            axis_order=next(orders, None),
            x_is_northing=any(map(_calls_the_northing_x, sentences)),
        )


def _has(sentence: Sequence[Term], *meanings: str) -> bool:
    return any(term.means(*meanings) for term in sentence)


def _stated_units(sentence: Sequence[Term]) -> Iterator[tuple[LengthUnit, set[str]]]:
    """Each unit, with the meanings of the words before it that say what it is for."""
    start = 0
    for position, term in enumerate(sentence):
        unit = names.unit_of(term)
        if unit is None:
            continue
        clause = sentence[start:position]
        start = position + 1
        if _states_unit(clause, term):
            about = {meaning for word in clause for meaning in word.meanings}
            yield unit, about & {*_PLAN, *_VERTICAL}


def _states_unit(clause: Sequence[Term], unit: Term) -> bool:
    """Not so "Antenna heights in feet", "Offset 30 feet" or "M. Foot"."""
    if _has(clause, "quality", "equipment"):
        return False
    if unit.means("us foot", "international foot"):
        return True
    if not clause:
        return False
    last = clause[-1]
    if last.text.isdecimal():  # a quantity, unless it ends the name of a datum, as in NAVD 88
        return _has(clause[-2:], "levelled", "system") and unit.means("foot", "metre") and unit.text != "m"
    is_plain = unit.text in ("feet", "ft") or (unit.means("metre") and unit.text != "m")
    return is_plain or last.means("unit", *_PLAN, *_VERTICAL)


def _stated_notations(line: str, languages: Languages) -> tuple[Notation, ...]:
    """A unit counts only if it is said of the coordinates: a listing's angles may be its observations."""
    notations = names.notations_in(line, languages)
    sentence = terms(line, languages)
    if all(notation in names.PACKED for notation in notations):
        return notations
    is_spelled_out = any(
        term.means("degrees", "grads", "radians") and len(term.text) > 1 for term in sentence
    )
    is_of_coordinates = _has(sentence, "plan", *names.GEOGRAPHIC) or _has(sentence[:1], "unit")
    return notations if is_spelled_out and is_of_coordinates else ()


def _calls_the_northing_x(sentence: Sequence[Term]) -> bool:
    """As "X = north, Y = east" does."""
    neighbours = list(zip(sentence, sentence[1:]))
    return all(
        any(letter.means(name) and word.means(axis) for letter, word in neighbours)
        for name, axis in (("x", "northing"), ("y", "easting"))
    )
