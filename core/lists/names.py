"""What a heading says of its column."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from .angles import PACKED, Notation
from .lengths import LengthUnit
from .request import HeightKind
from .words import UNKNOWN, Languages, Term, meanings_of, terms

# The meanings of `words.ini`, in groups.
CARTESIAN = ("x", "y")
GRID = ("easting", "northing")
GEOGRAPHIC = ("longitude", "latitude")
AXES = (*CARTESIAN, *GRID, *GEOGRAPHIC)
HEIGHT = ("z", "height", "altitude")
IDENTIFIER = ("id", "name", "counter")
SIDES = ("north", "south", "east", "west")
LENGTH_UNITS = tuple(unit.value for unit in LengthUnit)
UNITS = (*LENGTH_UNITS, "degrees", "grads", "radians", "sexagesimal", "minutes", "seconds")

_LONGEST = 6  # words; more make a sentence
_BRACKETS = re.compile(r"[(\[{][^)\]}]*[)\]}]")
# A picture of the digits, with D or G for degrees.
_PICTURES = {
    re.compile(rf"(?<![a-z]){picture}(?![a-z])", re.IGNORECASE): notations
    for picture, notations in (
        (r"[dg]+[.,]m+[.,]?s+", (Notation.DD_MMSS,)),
        (r"[dg]+m+s+[.,]s+", (Notation.DDMMSS,)),
        (r"[dg]+m+[.,]m+|nmea", (Notation.DDMM,)),
        (r"d+[.,]d+", (Notation.DEGREES,)),
        (r"[dg]{2,3}[ °:-]*mm(?:[ '′:-]*ss+)?(?:[.,][ms]+)?", PACKED),
    )
}


def notations_in(text: str, languages: Languages = UNKNOWN) -> tuple[Notation, ...]:
    """Those that the text may be naming, likeliest first."""
    for picture, notations in _PICTURES.items():
        if picture.search(text):
            return notations
    found = terms(text, languages)
    meanings = {meaning for term in found for meaning in term.meanings}
    if "sexagesimal" in meanings or re.search(r"° ?['′]", text):
        return PACKED
    return tuple(
        unit for unit in (Notation.GRADS, Notation.DEGREES, Notation.RADIANS) if unit.value in meanings
    )


def unit_of(term: Term) -> LengthUnit | None:
    return next((unit for unit in LengthUnit if term.means(unit.value)), None)


@dataclass(frozen=True)
class Heading:
    text: str = ""
    group: str = ""  # a heading above, which spans several columns
    languages: Languages = UNKNOWN
    implied: str = ""  # a meaning that only the other headings give it

    @cached_property
    def terms(self) -> tuple[Term, ...]:
        text = self.text
        for picture in _PICTURES:
            text = picture.sub(" ", text)
        return terms(text, self.languages)

    @cached_property
    def _main_terms(self) -> tuple[Term, ...]:
        """Those outside brackets."""
        return terms(_BRACKETS.sub(" ", self.text), self.languages) or self.terms

    @cached_property
    def _all_terms(self) -> tuple[Term, ...]:
        return self.terms + terms(self.group, self.languages)

    def mentions(self, *meanings: str) -> bool:
        return any(term.means(*meanings) for term in self._all_terms)

    def says_only(self, *meanings: str) -> bool:
        return all(term.means(*meanings, "filler") for term in self.terms)

    def names(self, *meanings: str) -> bool:
        """Whether its column holds one of these, and not something about it."""
        if self.implied:
            return self.implied in meanings
        return not self._is_aside and any(term.means(*meanings) for term in self._main_terms)

    @cached_property
    def _is_aside(self) -> bool:
        main = [term for term in self._main_terms if not term.means("filler", *UNITS) and term.text.isalpha()]
        spanning = terms(self.group, self.languages)
        if len(main) > _LONGEST or any(term.means("quality") for term in (*main, *spanning)):
            return True
        is_difference = len(self.terms) > 1 and self.terms[0].means("difference")
        return self.mentions("equipment") or (is_difference and not self.mentions(*GEOGRAPHIC))

    @cached_property
    def axes(self) -> set[str]:
        """Those of `AXES` that it names: "X (north)" has two, and "Latitude N" one."""
        if not self.names(*AXES):
            return set()
        if self.implied:
            return {self.implied}
        if geographic := self._first_of(GEOGRAPHIC):
            return geographic
        if self._main_terms[0].means(*HEIGHT, "hemisphere") or self._is_two_sided:
            return set()
        return self._first_of(CARTESIAN) | self._first_of(GRID)

    def _first_of(self, family: tuple[str, str]) -> set[str]:
        return next(({*term.meanings} & {*family} for term in self.terms if term.means(*family)), set())

    @property
    def _is_two_sided(self) -> bool:
        return self.says_only(*SIDES) and len(self.terms) > 1

    @property
    def is_height(self) -> bool:
        return self.names(*HEIGHT) and not self.axes and not self.names("other")

    @cached_property
    def qualifier(self) -> frozenset[str]:
        """The words that tell one pair of coordinates from another: "old" in "X old (m)"."""
        silent = (*AXES, *HEIGHT, *UNITS, *SIDES, "filler")
        return frozenset(term.text for term in self._all_terms if not term.means(*silent))

    @property
    def height_kind(self) -> HeightKind | None:
        """If it says so in words."""
        return next((kind for kind in HeightKind if self.mentions(kind.value)), None)

    @property
    def length_unit(self) -> LengthUnit | None:
        """In "Z (precision cm)" the unit is not the column's, and "M" alone is an axis."""
        if self.mentions("quality"):
            return None
        candidates = self._all_terms[1:] if self.implied else self._all_terms
        return next(filter(None, map(unit_of, candidates)), None)

    @property
    def notations(self) -> tuple[Notation, ...]:
        return notations_in(self.text, self.languages) or notations_in(self.group, self.languages)

    def means_same(self, other: Heading) -> bool:
        is_same_thing = self.axes == other.axes and self.qualifier == other.qualifier
        return is_same_thing and self.length_unit is other.length_unit and self.notations == other.notations

    def negative_side(self, positive: str, negative: str) -> bool:
        """True of "Longitude West". A heading that names both sides, or explains the signs, says nothing."""
        is_seconds = negative == "south" and self.mentions("minutes")
        named = any(term.means(negative) and not term.means(positive) for term in self.terms)
        explains = self.mentions(positive, "negative") or re.search(
            r"[(\[, ][-−] ?[SWO]|[SWO] ?[-−<]", self.text
        )
        return named and not explains and not is_seconds


def headings_of(
    texts: Sequence[str], groups: Sequence[str] = (), languages: Languages = UNKNOWN
) -> list[Heading]:
    groups = groups or [""] * len(texts)
    headings = [Heading(text, group, languages) for text, group in zip(texts, groups)]
    if names_coordinates(headings):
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
    """Every two columns that are headed as the two axes of one family."""
    return [
        (x, y)
        for x_axis, y_axis in (CARTESIAN, GRID, GEOGRAPHIC)
        for x, x_heading in enumerate(headings)
        if x_axis in x_heading.axes
        for y, y_heading in enumerate(headings)
        if y_axis in y_heading.axes
    ]


def names_coordinates(headings: Sequence[Heading]) -> bool:
    return bool(coordinate_pairs(headings))


def find(texts: Sequence[str], meanings: Sequence[str]) -> list[int]:
    """The positions of the headings that name one of the `meanings`."""
    return [index for index, text in enumerate(texts) if Heading(text).names(*meanings)]


def length_unit(text: str) -> float | None:
    """That a heading names, in metres."""
    unit = Heading(text).length_unit
    return unit.metres() if unit else None
