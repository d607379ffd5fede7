"""What the headings of columns mean, in English and French."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ..angles import AngleUnit

CARTESIAN = ("x abscisse", "y ordonnee")
GRID = ("e east easting eastings est", "n north northing northings nord")
GEOGRAPHIC = ("lon long lng longitude lambda λ", "lat latitude phi φ ϕ")
HEIGHT = "z h he ht height hauteur alt altitude elev elevation cote"
IDENTIFIER = (
    "id ident identifiant identifier name nom point points pt pts pid no num numero number matricule mat "
    "station borne sommet label n"
)
# With one of these words, "x" is about a coordinate and is not one.
_ASIDES = {"sigma", "σ", "sd", "std", "rms", "emq", "ecart", "error", "erreur", "precision", "accuracy",
           "delta", "d", "v", "antenna", "antenne", "instrument", "geoid", "geoide", "astro"}  # fmt: skip
_BRACKETS = re.compile(r"[(\[{][^)\]}]*[)\]}]")
_ANGLE_UNITS = {
    **dict.fromkeys(("°", "d", "dd", "deg", "degre", "degres", "degree", "degrees"), AngleUnit.DEGREES),
    **dict.fromkeys(("g", "gr", "grd", "gon", "gons", "grad", "grads", "grade", "grades"), AngleUnit.GRADS),
}
FOOT = 0.3048
_LENGTH_UNITS = {
    **dict.fromkeys(("m", "metre", "metres", "meter", "meters"), 1.0),
    **dict.fromkeys(("ft", "feet", "foot", "pieds"), FOOT),
    **dict.fromkeys(("ftus", "usft"), 1200 / 3937),
    "km": 1000.0,
    "cm": 0.01,
    "mm": 0.001,
}


def words(heading: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", re.sub(r"^[Nn] ?[°º]", "no ", heading))
    bare = "".join(c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return re.findall(r"[^\W\d_]+|°|\d+", bare.casefold())


def find(header: Sequence[str], vocabulary: str) -> list[int]:
    """The columns that one of these words names outright, or else those whose name holds one."""
    known = set(vocabulary.split())
    names = [words(_BRACKETS.sub(" ", heading)) for heading in header]
    names = [[*name[:1], *(word for word in name[1:] if not is_unit(word))] for name in names]
    outright = [index for index, name in enumerate(names) if len(name) == 1 and name[0] in known]
    return outright or [
        index
        for index, name in enumerate(names)
        if len(name) < 5 and known & {*name} and not _ASIDES & {*name}
    ]


def is_header(cells: Sequence[str]) -> bool:
    families = ([find(cells, axis) for axis in family] for family in (CARTESIAN, GRID, GEOGRAPHIC))
    return any(x and y and x != y for x, y in families)


def is_unit(word: str) -> bool:
    return word in _LENGTH_UNITS or word in _ANGLE_UNITS or word == "dms"


def angle_unit(heading: str) -> AngleUnit | None:
    return next((_ANGLE_UNITS[word] for word in words(heading)[1:] if word in _ANGLE_UNITS), None)


def says_unusual_angle(heading: str) -> bool:
    """Sexagesimal or radians, in which a bare decimal is neither degrees nor grads."""
    return any(re.fullmatch(r"d+m+s*|m+s+|mm|rad|radians?", word) for word in words(heading)[1:])


def length_unit(heading: str) -> float | None:
    """In metres."""
    return next((_LENGTH_UNITS[word] for word in words(heading)[1:] if word in _LENGTH_UNITS), None)
