"""The multilingual vocabulary of `words.ini`, which gives the words of headings and titles their meanings."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from configparser import ConfigParser
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from .numbers import normalise_symbols

Languages = frozenset[str]  # the languages that a list may be in, as sections of `words.ini`
UNKNOWN_LANGUAGE: Languages = frozenset()
_ANY = "any"  # the section of words common to all languages
_LONGEST_PHRASE = 4  # words

# The meanings that may be written together as one word: see `_split_compound`.
_COORDINATES = {"x", "y", "z", "easting", "northing", "longitude", "latitude", "height", "altitude"}
_IDENTIFIERS = {"id", "name", "counter"}
_PREFIXES = {"system", "ellipsoidal", "levelled", "filler", "equipment"}
_SUFFIXES = _PREFIXES | {"metre", "kilometre", "foot", "us foot"}
_ANGLE_SUFFIXES = {"degrees", "minutes", "seconds", "sexagesimal", "hemisphere"}

_IGNORED = re.compile(
    r"\b[dl]'(?=\w{3})"  # French elisions
    r"|c[oô]té"  # a "côté" is no "cote"
    r"|(?<=\d\d)[NS]\b",  # of a zone, as in 32N
    re.IGNORECASE,
)


class Term(NamedTuple):
    """A word or a known phrase, with its possible meanings (keys of `words.ini`)."""

    text: str
    meanings: frozenset[str]

    def means(self, *meanings: str) -> bool:
        """Whether the term may have one of these `meanings`."""
        return not self.meanings.isdisjoint(meanings)


def split_words(text: str) -> list[str]:
    """Split a text into words, in lower case and without accents. Digits and angle symbols are words too."""
    text = re.sub(r"\b[Nn]\.? ?°", "no ", normalise_symbols(text)).replace("''", '"')
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", _IGNORED.sub(" ", text))
    letters = (letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return re.findall(r"""[^\W\d_]+|\d+|[°'"#]""", "".join(letters).casefold())


@lru_cache(maxsize=4096)
def terms(text: str, languages: Languages = UNKNOWN_LANGUAGE) -> tuple[Term, ...]:
    """Split a text into the longest phrases that the vocabulary knows, and the words between them."""
    remaining = [part for word in split_words(text) for part in _split_compound(word)]
    found = []
    while remaining:
        phrases = (" ".join(remaining[:count]) for count in range(_LONGEST_PHRASE, 1, -1))
        phrase = next((phrase for phrase in phrases if phrase in _vocabulary()), remaining[0])
        found.append(Term(phrase, meanings_of(phrase, languages)))
        del remaining[: len(phrase.split(" "))]
    return tuple(found)


def meanings_of(phrase: str, languages: Languages = UNKNOWN_LANGUAGE) -> frozenset[str]:
    """The meanings of a phrase: in these `languages` if one of them has it, and otherwise in all."""
    by_language = _vocabulary().get(phrase, {})
    languages_used = {_ANY, *languages} if languages & by_language.keys() else by_language.keys()
    return frozenset(meaning for language in languages_used for meaning in by_language.get(language, ()))


def phrases_for(*meanings: str) -> list[str]:
    """The phrases, in any language, that have one of these `meanings`."""
    return [phrase for phrase in _vocabulary() if not meanings_of(phrase).isdisjoint(meanings)]


def detect_languages(texts: Iterable[str]) -> Languages:
    """The languages that know the most of the texts' words. Words of one or two letters do not count."""
    votes = Counter(
        language
        for text in texts
        for term in terms(text)
        for language in _vocabulary().get(term.text, ())
        if len(term.text) > 2 and _ANY not in _vocabulary()[term.text]
    )
    return frozenset(language for language, count in votes.items() if count == max(votes.values()))


def _split_compound(word: str) -> list[str]:
    """Split a compound such as "xcoord", "latmin", "ellheight" or "pointid" into its two words."""
    if word not in _vocabulary() and len(word) < 30:
        for cut in range(1, len(word)):
            if _is_compound(word[:cut], word[cut:]):
                return [word[:cut], word[cut:]]
    return [word]


def _is_compound(first: str, second: str) -> bool:
    before, after = meanings_of(first), meanings_of(second)
    if before & {"longitude", "latitude"} and after & _ANGLE_SUFFIXES:
        return True
    if before & _COORDINATES and after & _SUFFIXES:
        return len(second) > 2 or first in ("x", "y", "z")
    if before & _PREFIXES and after & _COORDINATES:
        return len(first) > 2 and second not in ("e", "n")
    return bool(before & _IDENTIFIERS and after & _IDENTIFIERS) and min(len(first), len(second)) > 1


@cache
def _vocabulary() -> dict[str, dict[str, set[str]]]:
    """For each phrase, its meanings in each language that has it."""
    config = ConfigParser(interpolation=None)
    config.read_string(Path(__file__).with_name("words.ini").read_text(encoding="utf-8"))
    vocabulary: dict[str, dict[str, set[str]]] = {}
    for language in config.sections():
        for meaning, phrases in config[language].items():
            for phrase in phrases.split(","):
                by_language = vocabulary.setdefault(" ".join(split_words(phrase)), {})
                by_language.setdefault(language, set()).add(meaning)
    return vocabulary
