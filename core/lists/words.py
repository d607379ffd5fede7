"""The vocabulary of `words.ini`: from a text to its terms, each with what it may mean."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from configparser import ConfigParser
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from .numbers import plain

Languages = frozenset[str]  # those that a list may be in; empty if nothing tells
UNKNOWN: Languages = frozenset()
_ANY = "any"
_LONGEST_PHRASE = 4  # words

_ROLES = {"x", "y", "z", "easting", "northing", "longitude", "latitude", "height", "altitude"}
_NAMING = {"id", "name", "counter"}
_PREFIXES = {"system", "ellipsoidal", "levelled", "filler", "equipment"}
_SUFFIXES = _PREFIXES | {"metre", "kilometre", "foot", "us foot"}
_ANGLE_SUFFIXES = {"degrees", "minutes", "seconds", "sexagesimal", "hemisphere"}

_NOT_WORDS = re.compile(
    r"\b[dl]'(?=\w{3})"  # French elisions
    r"|c[oô]té"  # a "côté" is no "cote"
    r"|(?<=\d\d)[NS]\b",  # of a zone, as in 32N
    re.IGNORECASE,
)


class Term(NamedTuple):
    """A word, or a phrase of the vocabulary."""

    text: str
    meanings: frozenset[str]

    def means(self, *meanings: str) -> bool:
        return not self.meanings.isdisjoint(meanings)


def words(text: str) -> list[str]:
    """In lower case and without accents. Digits and the signs of angles are words too."""
    text = re.sub(r"\b[Nn]\.? ?°", "no ", plain(text)).replace("''", '"')
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", _NOT_WORDS.sub(" ", text))
    letters = (letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return re.findall(r"""[^\W\d_]+|\d+|[°'"#]""", "".join(letters).casefold())


@lru_cache(maxsize=4096)
def terms(text: str, languages: Languages = UNKNOWN) -> tuple[Term, ...]:
    """The longest phrases that the vocabulary knows, and the words between them."""
    remaining = [part for word in words(text) for part in _unglued(word)]
    found = []
    while remaining:
        phrases = (" ".join(remaining[:count]) for count in range(_LONGEST_PHRASE, 1, -1))
        phrase = next((phrase for phrase in phrases if phrase in _vocabulary()), remaining[0])
        found.append(Term(phrase, meanings_of(phrase, languages)))
        del remaining[: len(phrase.split(" "))]
    return tuple(found)


def meanings_of(phrase: str, languages: Languages = UNKNOWN) -> frozenset[str]:
    """In these `languages` if one of them has the phrase, else in all."""
    by_language = _vocabulary().get(phrase, {})
    heeded = {_ANY, *languages} if languages & by_language.keys() else by_language.keys()
    return frozenset(meaning for language in heeded for meaning in by_language.get(language, ()))


def phrases_for(*meanings: str) -> list[str]:
    return [phrase for phrase in _vocabulary() if not meanings_of(phrase).isdisjoint(meanings)]


def languages_of(texts: Iterable[str]) -> Languages:
    """Those that know the most of the words. A letter or two tell nothing."""
    votes = Counter(
        language
        for text in texts
        for term in terms(text)
        for language in _vocabulary().get(term.text, ())
        if len(term.text) > 2 and _ANY not in _vocabulary()[term.text]
    )
    return frozenset(language for language, count in votes.items() if count == max(votes.values()))


def _unglued(word: str) -> list[str]:
    """The two words of "xcoord", "latmin", "ellheight" or "pointid"."""
    if word not in _vocabulary() and len(word) < 30:
        for cut in range(1, len(word)):
            if _go_together(word[:cut], word[cut:]):
                return [word[:cut], word[cut:]]
    return [word]


def _go_together(first: str, second: str) -> bool:
    before, after = meanings_of(first), meanings_of(second)
    if before & {"longitude", "latitude"} and after & _ANGLE_SUFFIXES:
        return True
    if before & _ROLES and after & _SUFFIXES:
        return len(second) > 2 or first in ("x", "y", "z")
    if before & _PREFIXES and after & _ROLES:
        return len(first) > 2 and second not in ("e", "n")
    return bool(before & _NAMING and after & _NAMING) and min(len(first), len(second)) > 1


@cache
def _vocabulary() -> dict[str, dict[str, set[str]]]:
    """For each phrase, its meanings in each language that has it."""
    table = ConfigParser(interpolation=None)
    table.read_string(Path(__file__).with_name("words.ini").read_text(encoding="utf-8"))
    vocabulary: dict[str, dict[str, set[str]]] = {}
    for language in table.sections():
        for meaning, phrases in table[language].items():
            for phrase in phrases.split(","):
                by_language = vocabulary.setdefault(" ".join(words(phrase)), {})
                by_language.setdefault(language, set()).add(meaning)
    return vocabulary
