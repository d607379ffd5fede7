"""Interpretation of column headings: the coordinate, id or height that each names, and its unit."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from .angles import PACKED, Notation
from .lengths import LengthUnit
from .options import HeightKind
from .vocabulary import UNKNOWN_LANGUAGE, Languages, Term, meanings_of, terms

# Groups of meanings. A meaning is a key of `words.ini`.
CARTESIAN = ("x", "y")
GRID = ("easting", "northing")
GEOGRAPHIC = ("longitude", "latitude")
AXES = (*CARTESIAN, *GRID, *GEOGRAPHIC)
HEIGHT = ("z", "height", "altitude")
IDENTIFIER = ("id", "name", "counter")
UNRELATED = ("other", "quality", "equipment")  # neither a coordinate nor an id
OBSERVATIONS = ("circle", "zenith", "distance", "level", "backsight", "foresight", "vector")
CARDINAL_POINTS = ("north", "south", "east", "west")
LENGTH_UNITS = tuple(unit.meaning for unit in LengthUnit)
UNITS = (*LENGTH_UNITS, "degrees", "grads", "radians", "sexagesimal", "minutes", "seconds")

_MOST_WORDS = 6  # a longer text is a sentence, not a heading
_BRACKETS = re.compile(r"[(\[{][^)\]}]*[)\]}]")
_SIGN_CONVENTION = re.compile(r"[(\[, ][-−] ?[SWO]|[SWO] ?[-−<]")  # as in "(-W)" or "S < 0"
# Formats such as "DD.MMSS", with D or G for degrees, and the notations that each may mean.
_DIGIT_PATTERNS = {
    re.compile(rf"(?<![a-z]){pattern}(?![a-z])", re.IGNORECASE): notations
    for pattern, notations in (
        (r"[dg]+[.,]m+[.,]?s+", (Notation.DD_MMSS,)),
        (r"[dg]+m+s+[.,]s+", (Notation.DDMMSS,)),
        (r"[dg]+m+[.,]m+|nmea", (Notation.DDMM,)),
        (r"d+[.,]d+", (Notation.DEGREES,)),
        (r"[dg]{2,3}[ °:-]*mm(?:[ '′:-]*ss+)?(?:[.,][ms]+)?", PACKED),
    )
}


def notations_in(text: str, languages: Languages = UNKNOWN_LANGUAGE) -> tuple[Notation, ...]:
    """The angle notations that a text may name, likeliest first."""
    for pattern, notations in _DIGIT_PATTERNS.items():
        if pattern.search(text):
            return notations
    meanings = {meaning for term in terms(text, languages) for meaning in term.meanings}
    if "sexagesimal" in meanings or re.search(r"° ?['′]", text):
        return PACKED
    units = (Notation.GRADS, Notation.DEGREES, Notation.RADIANS)
    return tuple(unit for unit in units if unit.value in meanings)


def unit_of(term: Term) -> LengthUnit | None:
    """The unit of length that a term names, if any."""
    return next((unit for unit in LengthUnit if term.means(unit.meaning)), None)


@dataclass(frozen=True)
class Heading:
    """The heading of one column, with what its words mean."""

    text: str = ""
    group: str = ""  # a heading above, which spans several columns
    languages: Languages = UNKNOWN_LANGUAGE
    implied: str = ""  # an axis that it names only with its neighbour, as in the pair "M", "P"
    is_estimate: bool = False  # of a coordinate that another column gives, as Metashape's "X_est" is

    @cached_property
    def terms(self) -> tuple[Term, ...]:
        """The words and phrases of the heading, without any format such as "DD.MMSS"."""
        text = self.text
        for pattern in _DIGIT_PATTERNS:
            text = pattern.sub(" ", text)
        return terms(text, self.languages)

    @cached_property
    def _main_terms(self) -> tuple[Term, ...]:
        """The terms outside brackets."""
        return terms(_BRACKETS.sub(" ", self.text), self.languages) or self.terms

    @cached_property
    def _all_terms(self) -> tuple[Term, ...]:
        return self.terms + terms(self.group, self.languages)

    def mentions(self, *meanings: str) -> bool:
        """Whether any term of the heading, or of its group heading, has one of the `meanings`."""
        return any(term.means(*meanings) for term in self._all_terms)

    def mentions_only(self, *meanings: str) -> bool:
        """Whether every term has one of the `meanings`, or is a filler such as "coordinate"."""
        return all(term.means(*meanings, "filler") for term in self.terms)

    def denotes(self, *meanings: str) -> bool:
        """Whether the column holds a quantity of one of these `meanings`.

        "Sigma X" mentions x, but does not denote it.
        """
        if self.implied:
            return self.implied in meanings
        if self.is_estimate or self._is_auxiliary:
            return False
        return any(term.means(*meanings) for term in self._main_terms)

    @cached_property
    def _is_auxiliary(self) -> bool:
        """Whether it is a sentence, or heads a precision, a difference or a property of the equipment."""
        main = [term for term in self._main_terms if not term.means("filler", *UNITS) and term.text.isalpha()]
        group_terms = terms(self.group, self.languages)
        if len(main) > _MOST_WORDS or any(term.means("quality") for term in (*main, *group_terms)):
            return True
        is_difference = len(self.terms) > 1 and self.terms[0].means("difference")
        return self.mentions("equipment") or (is_difference and not self.mentions(*GEOGRAPHIC))

    @cached_property
    def axes(self) -> set[str]:
        """The members of `AXES` that it denotes: "X (north)" has two, and "Latitude N" one."""
        if not self.denotes(*AXES):
            return set()
        if self.implied:
            return {self.implied}
        if geographic := self._first_axis_in(GEOGRAPHIC):
            return geographic
        heads_letters = self.mentions_only(*CARDINAL_POINTS) and len(self.terms) > 1  # as "E/W" does
        if self._main_terms[0].means(*HEIGHT, "hemisphere") or heads_letters:
            return set()
        return self._first_axis_in(CARTESIAN) | self._first_axis_in(GRID)

    def _first_axis_in(self, family: tuple[str, str]) -> set[str]:
        return next(({*term.meanings} & {*family} for term in self.terms if term.means(*family)), set())

    @property
    def is_height(self) -> bool:
        """Whether it denotes a height or a Z."""
        return self.denotes(*HEIGHT) and not self.axes and not self.denotes("other")

    @cached_property
    def qualifier(self) -> frozenset[str]:
        """The words that tell one pair of coordinates from another: "old" in "X old (m)"."""
        ignored = (*AXES, *HEIGHT, *UNITS, *CARDINAL_POINTS, "filler")
        return frozenset(term.text for term in self._all_terms if not term.means(*ignored))

    @property
    def height_kind(self) -> HeightKind | None:
        """The kind of height, if the heading states it in words."""
        return next((kind for kind in HeightKind if self.mentions(kind.value)), None)

    @property
    def length_unit(self) -> LengthUnit | None:
        """The unit of length that the heading gives to its column.

        There is none in "Z (precision cm)", nor in an "M" that stands for an axis.
        """
        if self.mentions("quality"):
            return None
        candidates = self._all_terms[1:] if self.implied else self._all_terms
        return next(filter(None, map(unit_of, candidates)), None)

    @property
    def notations(self) -> tuple[Notation, ...]:
        """The angle notations that the heading or its group heading may name, likeliest first."""
        return notations_in(self.text, self.languages) or notations_in(self.group, self.languages)

    def is_equivalent(self, other: Heading) -> bool:
        """Whether both headings give the same axes, qualifier, unit and notation."""
        is_same_thing = self.axes == other.axes and self.qualifier == other.qualifier
        return is_same_thing and self.length_unit is other.length_unit and self.notations == other.notations

    def implies_negative(self, positive: str, negative: str) -> bool:
        """Whether the heading puts unsigned angles in the `negative` hemisphere, as "Longitude West" does.

        A heading that names both hemispheres, or explains the signs, does not.
        """
        is_seconds = negative == "south" and self.mentions("minutes")
        named = any(term.means(negative) and not term.means(positive) for term in self.terms)
        explains_signs = self.mentions(positive, "negative") or _SIGN_CONVENTION.search(self.text)
        return named and not explains_signs and not is_seconds


def parse_headings(
    texts: Sequence[str], groups: Sequence[str] = (), languages: Languages = UNKNOWN_LANGUAGE
) -> list[Heading]:
    """Interpret the texts of a header row. `groups` are the spanning headings above them.

    If no two headings name coordinates, two neighbours may still do so as one of the vocabulary's "letter
    pairs".
    """
    groups = groups or [""] * len(texts)
    headings = [Heading(text, group, languages) for text, group in zip(texts, groups)]
    if "X_est" in texts and "Y_est" in texts:  # both cannot be the French for east
        marked = [replace(heading, is_estimate=heading.text.endswith("_est")) for heading in headings]
        headings = marked if has_coordinate_pair(marked) else headings
    if has_coordinate_pair(headings):
        return headings
    letters = [heading.terms[0].text if heading.terms else "" for heading in headings]
    for first in range(len(letters) - 1):
        for east, north in ((first, first + 1), (first + 1, first)):
            if "letter pairs" in meanings_of(f"{letters[east]} {letters[north]}"):
                headings[east] = Heading(texts[east], groups[east], languages, "easting")
                headings[north] = Heading(texts[north], groups[north], languages, "northing")
                return headings
    return headings


def coordinate_pairs(headings: Sequence[Heading]) -> list[tuple[int, int]]:
    """The positions (x, y) of every two headings that denote X and Y, E and N, or longitude and latitude."""
    return [
        (x, y)
        for x_axis, y_axis in (CARTESIAN, GRID, GEOGRAPHIC)
        for x, x_heading in enumerate(headings)
        if x_axis in x_heading.axes
        for y, y_heading in enumerate(headings)
        if y_axis in y_heading.axes
    ]


def has_coordinate_pair(headings: Sequence[Heading]) -> bool:
    """Whether two of the headings denote a pair of coordinates."""
    return bool(coordinate_pairs(headings))


def find(texts: Sequence[str], meanings: Sequence[str]) -> list[int]:
    """The positions of the headings that denote one of the `meanings`."""
    return [index for index, text in enumerate(texts) if Heading(text).denotes(*meanings)]


def length_unit(text: str) -> float | None:
    """The unit of length that a heading gives, in metres."""
    unit = Heading(text).length_unit
    return unit.metres() if unit else None
