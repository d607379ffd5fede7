"""What the headings of columns mean, in English and French."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ..angles import AngleUnit

CARTESIAN = ("x abscisse", "y ordonnee")
GRID = ("e east easting eastings est", "n north northing northings nord")
GEOGRAPHIC = ("lon long lng longitude lambda λ", "lat latitude phi φ ϕ")
HEIGHT = "z h he ht height hauteur alt alti altitude elev elevation cote"
IDENTIFIER = (
    "id ident identifiant identifier name nom point points pt pts pid no num numero number matricule mat "
    "station borne sommet label n"
)
# With one of these words, "x" is about a coordinate and is not one.
_ASIDE_WORDS = (
    "sigma σ sd std rms emq ecart error erreur precision prec accuracy delta d v geoid geoide astro "
    "antenna antenne instrument prism prisme canne cible target reflecteur reflector rod pole mire voyant"
)
_ASIDES = set(_ASIDE_WORDS.split())
_GLUED = re.compile(
    r"^([xyz])(?=(?:k?m|ft|lambert|utm|ng[ft]|gps|gnss|wgs|local)\b|(?:lambert|utm|wgs)\d)", re.IGNORECASE
)
_BRACKETS = re.compile(r"[(\[{][^)\]}]*[)\]}]")
_ANGLE_UNITS = {
    **dict.fromkeys(("°", "d", "dd", "deg", "degre", "degres", "degree", "degrees"), AngleUnit.DEGREES),
    **dict.fromkeys(
        ("g", "gr", "grd", "gon", "gons", "grad", "grads", "grade", "grades", "gradian", "gradians"),
        AngleUnit.GRADS,
    ),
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
    heading = _GLUED.sub(r"\1 ", re.sub(r"^[Nn] ?[°º]", "no ", heading))
    heading = re.sub(
        r"\b[dl]['’](?=\w{3})|c[oô]té", " ", heading, flags=re.IGNORECASE
    )  # a "côté" is no "cote"
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading)
    bare = "".join(c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return re.findall(r"[^\W\d_]+|°|\d+", bare.casefold())


def find(header: Sequence[str], vocabulary: str) -> list[int]:
    """The columns that one of these words names outright; or else begins; or else is part of."""
    known = set(vocabulary.split())
    names = [words(_BRACKETS.sub(" ", heading)) for heading in header]
    names = [[*name[:1], *(word for word in name[1:] if not is_unit(word))] for name in names]
    outright = [index for index, name in enumerate(names) if len(name) == 1 and name[0] in known]
    within = [
        index
        for index, name in enumerate(names)
        if len(name) < 5 and known & {*name} and not _ASIDES & {*name}
    ]
    return outright or [index for index in within if names[index][0] in known] or within


def coordinate_pairs(cells: Sequence[str]) -> list[tuple[int, int]]:
    families = ([find(cells, axis) for axis in family] for family in (CARTESIAN, GRID, GEOGRAPHIC))
    return [(x[0], y[0]) for x, y in families if x and y and x != y]


def is_header(cells: Sequence[str]) -> bool:
    return bool(coordinate_pairs(cells))


def is_plain_header(cells: Sequence[str]) -> bool:
    """Whether it is surely no title, as "Secteur Nord Est" may be."""
    known = " ".join([IDENTIFIER, HEIGHT, *CARTESIAN, *GRID, *GEOGRAPHIC])
    return bool(find(cells[:1], known)) or cells[0] == "#"


def is_minutes_or_seconds(heading: str) -> bool:
    marks = {"m", "mn", "min", "minute", "minutes", "s", "sec", "second", "seconds", "seconde", "secondes"}
    named = marks & {*words(heading)} or re.search(r"""['"′″]""", heading)
    return bool(named) and not angle_unit(f"of {heading}") and not find([heading], HEIGHT)


def negative_hemisphere(heading: str, letters: set[str]) -> str:
    """ "W" for "Longitude Ouest". A heading that names both sides says nothing."""
    found = set(words(heading)[1:])
    sides = {
        word[0].upper()
        for word in found & {*"ewons", "east", "est", "west", "ouest", "north", "nord", "south", "sud"}
    }
    sides = (sides - {"S"} if "m" in found else sides) & letters
    return sides.pop() if len(sides) == 1 and not sides & {"E", "N"} else ""


def is_unit(word: str) -> bool:
    return word in _LENGTH_UNITS or word in _ANGLE_UNITS or word == "dms"


def angle_unit(heading: str) -> AngleUnit | None:
    if any(word.startswith("centesima") for word in words(heading)):
        return AngleUnit.GRADS
    return next((_ANGLE_UNITS[word] for word in words(heading)[1:] if word in _ANGLE_UNITS), None)


def says_unusual_angle(heading: str) -> bool:
    """Sexagesimal or radians, in which a bare decimal is neither degrees nor grads."""
    named = any(re.fullmatch(r"d+m+s*|m+s+|mm|rad|radians?|sexa\w*", word) for word in words(heading)[1:])
    return named or bool(re.search(r"° ?['′]", heading))


def length_unit(heading: str) -> float | None:
    """In metres. In "Z (précision cm)" it is not the column's."""
    if (_ASIDES - {"d", "v"}) & {*words(heading)}:
        return None
    return next((_LENGTH_UNITS[word] for word in words(heading)[1:] if word in _LENGTH_UNITS), None)
