"""What each column of a field book holds, from its heading in English or French."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from ..errors import CanevasError
from ..lists.headings import UNITS, Heading
from ..lists.vocabulary import detect_languages, split_words
from ..messages import tr
from .book import HEIGHTS, HORIZONTAL_ANGLES, MEASUREMENTS, SIGMAS

TABLE_COLUMNS = ("station", "target", "set", "backsight", *MEASUREMENTS, *HEIGHTS, *SIGMAS, "angle_unit")
STAFF_READINGS = ("back_reading", "intermediate_reading", "fore_reading")
# The headings of each role. Case, accents, spaces and punctuation do not count. `_settle` decides the roles
# that end in a question mark, from the other columns.
_HEADINGS = {
    "station": "station, st, stn, sta, from, at, occupied, occupied point, setup, standpoint, instrument "
    "station, from point, from station, de, depuis, départ, origine, point stationné, point de station",
    "target": "target, tgt, to, sighted, sighted point, target point, to point, to station, visée, visé, "
    "point visé, pt visé, points visés, pv, cible, vers, à, arrivée, extrémité",
    "point?": "point, points, pt, pnt, id, name, nom, matricule, repère",
    "set": "set, round, arc, series, série, séquence, tour, tour d'horizon",
    "face": "face, position, cercle, f",
    "direction": "direction, dir, hz, hcr, circle, horizontal circle, circle reading, horizontal direction, "
    "horizontal, hz angle, angle hz, reading, lecture, lecture hz, lecture horizontale, lh, cercle "
    "horizontal, direction horizontale",
    "angle": "angle, ha, har, ah, horizontal angle, horiz angle, hor angle, h angle, angle right, angle "
    "horizontal, angle h",
    "bearing": "bearing, grid bearing, azimuth, az, azimut, gisement, gis",
    "zenith": "zenith, v, va, vz, za, zen, vcr, zenith angle, zenith distance, vertical, vertical angle, "
    "vert angle, v angle, vertical circle, angle v, angle vertical, angle zénithal, zénithal, distance "
    "zénithale, lecture v, lecture verticale, lv, cercle vertical",
    "slope": "slope, sd, s dist, slope distance, slope dist, di, dp, ds, distance inclinée, dist inclinée, "
    "dist incl, distance oblique, distance suivant la pente, distance pente, distance spatiale",
    "distance": "hd, h dist, horizontal distance, horizontal dist, horiz dist, horiz distance, hz dist, "
    "distance horizontale, dist horizontale, dist horiz, dist hz",
    "distance?": "distance, dist, d",
    "length?": "length, longueur, portée",
    "level": "level, dz, dn, Δh, Δz, delta h, delta z, height difference, height diff, level difference, "
    "elevation difference, dénivelée, dénivelé, dénivellation, déniv, différence de niveau",
    "dh?": "dh",
    "station_height": "station height, hi, ih, hs, h inst, h instr, inst height, inst ht, instrument height, "
    "height of instrument, hauteur instrument, hauteur station, hauteur de station, hauteur appareil, "
    "hauteur tourillons, hauteur des tourillons, hauteur de l'instrument, h station",
    "target_height": "target height, th, hr, rh, hp, hv, hc, target ht, prism height, reflector height, rod "
    "height, pole height, height of target, hauteur prisme, hauteur du prisme, hauteur de prisme, hauteur "
    "voyant, hauteur du voyant, hauteur réflecteur, hauteur cible, hauteur canne, hauteur visée, h prisme",
    "ht?": "ht",
    "backsight": "backsight, bs, back, backsight point, ar, arrière, lar, lecture arrière, lecture ar, "
    "visée arrière, point arrière, référence",
    "foresight?": "foresight, fs, fore, foresight point, avant, lav, lecture avant, lecture av, visée avant, "
    "point avant",
    "av?": "av",
    "intermediate_reading": "is, intermediate, intermediate sight, intermédiaire, lecture intermédiaire",
    **{name: name for name in (*SIGMAS, "angle_unit")},
}
# What may follow the heading of an angle or a distance: whether it is of face right.
FACES = {
    **dict.fromkeys(("1", "i", "l", "f1", "fl", "cg", "left", "gauche", "face1", "facei", "faceleft"), False),
    **dict.fromkeys(
        ("2", "ii", "r", "f2", "fr", "cd", "right", "droite", "face2", "faceii", "faceright"), True
    ),
    "cerclegauche": False,
    "cercledroite": True,
    "cercledroit": True,
}
_ID_WORDS = re.compile(r"^(?:no|numero|nom)(?:du|de)?|(?:id|name|no|number)$")
_SIDE_BY_SIDE = (*HORIZONTAL_ANGLES, "zenith", "slope", "distance", "distance?")


@dataclass(frozen=True)
class Column:
    """A column that is read."""

    index: int
    heading: str
    role: str
    unit: str = ""  # the part of the heading that gives it
    is_face_right: bool | None = None  # if the two faces are side by side


def key_of(text: str) -> str:
    """A text without its case, accents, spaces and punctuation."""
    return "".join(split_words(text))


def is_unit(text: str) -> bool:
    """Whether a text only names a unit, or a format such as DD.MMSS."""
    return Heading(text).mentions_only(*UNITS, "unit") or key_of(text) in ("decimaldegrees", "degresdecimaux")


@cache
def _roles() -> dict[str, str]:
    return {key_of(text): role for role, texts in _HEADINGS.items() for text in texts.split(",")}


@lru_cache(maxsize=1024)
def parse_heading(text: str) -> Column | None:
    """The column that a heading such as "Hz CG (gon)" denotes by itself, with an index of 0."""
    if len(text) > 60:
        return None
    cuts = [len(text), *reversed([gap.start() for gap in re.finditer(r"[\s_(\[/°]", text)])]
    for cut in cuts:
        name, unit = key_of(text[:cut]), text[cut:].replace("_", " ")
        if unit and not is_unit(unit):
            continue
        if name in _roles():
            return Column(0, text, _roles()[name], unit)
        role = _roles().get(_ID_WORDS.sub("", name), "")
        if role in ("station", "target", "point?", "backsight", "foresight?", "set"):
            return Column(0, text, role)
        for face, is_right in FACES.items():
            if name.endswith(face) and (role := _roles().get(name[: -len(face)], "")) in _SIDE_BY_SIDE:
                return Column(0, text, role, unit, is_right)
    return None


def header_score(cells: Sequence[str]) -> int:
    """The number of known headings in a row, or 0 unless they name a point and a measurement."""
    roles = [column.role for column in map(parse_heading, cells) if column]
    has_point = {"station", "target", "point?"}.intersection(roles)
    has_value = {*MEASUREMENTS, "distance?", "length?", "dh?", "foresight?", "av?"}.intersection(roles)
    return len(roles) if has_point and has_value else 0


def is_french(cells: Sequence[str]) -> bool:
    """Whether a header is in French."""
    has_french_word = re.search("vise|cible|vers|denivel|hauteur|lecture", key_of(" ".join(cells)))
    return bool(has_french_word) or detect_languages(cells) == {"fr"}


def is_table_of_observations(cells: Sequence[str]) -> bool:
    """Whether the known headings are exactly names of the table's columns, which then keep their meaning."""
    return all(cell in TABLE_COLUMNS for cell in cells if parse_heading(cell))


def read_header(cells: Sequence[str], warnings: list[str]) -> list[Column]:
    """The columns to read. Appends a warning for each heading that could mean something else."""
    columns = [
        replace(column, index=index) for index, column in enumerate(map(parse_heading, cells)) if column
    ]
    if is_table_of_observations(cells):
        columns = [replace(column, role=column.heading) for column in columns]
    else:
        counts = Counter(column.role for column in columns)
        if counts["station"] == 2 and counts["angle"]:  # as in "At, From, To, Angle"
            columns = [
                replace(column, role="backsight") if key_of(column.heading) in ("from", "de") else column
                for column in columns
            ]
        roles = {column.role for column in columns}
        columns = [
            replace(column, role=_settle(column, roles, is_french(cells), warnings)) for column in columns
        ]
    found: dict[tuple[str, bool | None], Column] = {}
    for column in columns:
        if (
            column.role
            and (other := found.setdefault((column.role, column.is_face_right), column)) is not column
        ):
            raise CanevasError(
                tr(
                    "The columns “{first}” and “{second}” seem to hold the same thing. Rename or remove one.",
                    first=other.heading,
                    second=column.heading,
                )
            )
    return list(found.values())


def _settle(column: Column, roles: set[str], french: bool, warnings: list[str]) -> str:
    """The role of a column among columns of these `roles`, or "" if it is not read."""
    role = column.role
    has_circle = not roles.isdisjoint(HORIZONTAL_ANGLES)
    has_angles = has_circle or "zenith" in roles
    if not has_angles and "backsight" in roles and roles & {"foresight?", "av?"}:
        readings = {"backsight": "back_reading", "foresight?": "fore_reading", "av?": "fore_reading"}
        if role == "point?" and "target" not in roles:
            return "target"
        return role if role in ("station", "target", "intermediate_reading") else readings.get(role, "")
    if role == "point?":
        return "" if roles & {"target", "foresight?"} else "target"
    if role == "foresight?":
        return "" if "target" in roles else "target"
    if role == "av?":  # "angle vertical", or "avant"
        return "target" if "backsight" in roles and not roles & {"target", "point?"} else "zenith"
    if role == "angle" and "backsight" not in roles:
        return "" if "direction" in roles else "direction"
    if role == "bearing" and roles & {"direction", "angle"}:  # computed from them
        return ""
    if role == "intermediate_reading" or (role == "backsight" and "angle" not in roles):
        return ""
    if role == "ht?":  # "height of target", or "hauteur des tourillons"
        if french and not roles & {*HEIGHTS}:
            warnings.append(
                tr(
                    "“{heading}” is read as the prism's height. If it is the instrument's, head it hi.",
                    heading=column.heading,
                )
            )
        return "station_height" if "target_height" in roles else "target_height"
    if role == "dh?":  # a height difference, or "distance horizontale"
        is_distance = (
            has_circle and not roles & {"distance", "distance?"} and (french or column.heading[0] == "D")
        )
        return "distance" if is_distance or "level" in roles else "level"
    if role in ("distance?", "length?"):
        return _settle_distance(column, roles, has_angles, warnings)
    return role


def _settle_distance(column: Column, roles: set[str], has_angles: bool, warnings: list[str]) -> str:
    """The role of a distance whose heading does not say of which kind it is."""
    if "distance" in roles:
        return "" if "slope" in roles else "slope"
    if not has_angles and roles & {"level", "dh?"}:
        warnings.append(
            tr(
                "“{heading}” is taken for the length of a levelling run, and is not read. If it is a "
                "measured horizontal distance, head it HD.",
                heading=column.heading,
            )
        )
        return ""
    if roles & {"zenith", "av?"} and "slope" not in roles:
        warnings.append(
            tr(
                "“{heading}” is read as a slope distance. If it is horizontal, head it HD.",
                heading=column.heading,
            )
        )
        return "slope"
    return "distance"
