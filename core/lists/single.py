"""Reading of one typed or pasted coordinate, in any spelling that a list may have."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from ..angles import AngleUnit
from ..errors import CanevasError
from ..messages import tr
from ..progress import silent
from .angles import Notation, hemispheres_of, parse_angle
from .cells import Row, Sheet, may_hold_point
from .formats import split_text
from .headings import GEOGRAPHIC, has_coordinate_pair, parse_headings
from .layouts.explanations import Rival, find_rivals
from .layouts.layout import Layout
from .layouts.scoring import rank_layouts
from .lengths import parse_length
from .numbers import normalise_symbols
from .options import AxisOrder, CrsInfo, Options
from .reader import read_best_layout

LONGEST_TEXT = 300  # characters
_MOST_WORDS = 16
_ONE_NUMBER = re.compile(r"\s*[-+]?\d+,\d{1,3}\s*")  # with a decimal comma, rather than two integers
_WKT = re.compile(r"point ?z? ?\((.*)\)", re.IGNORECASE)
_GEO_URI = re.compile(r"geo:([^;?]*).*", re.IGNORECASE)  # RFC 5870: latitude, longitude and height
_LABEL = re.compile(r"""(?<![\w°'.])"?([^\W\d_]+\.?(?: ?\(\w+\))?)"? ?([=:]?) *(?=[-+]?\d|[NSEWO] ?\d)""")
# As in "32N 657770mE 4076891mN". The zone is ignored.
_SUFFIXED = re.compile(
    r"(?:\d\d? ?[C-X] +)?" + r"(\d{5,8}(?:[.,]\d+)? ?m?) ?([EN])[ ,;]*" * 2 + r"((?:[-\d.,]+)?)"
)
_DELIMITERS = (r"[;|/\t\n]", r", | ,", ",")


class Coordinate(NamedTuple):
    """A point in its CRS's unit, with its height in metres (or its geocentric Z) if it has one."""

    x: float
    y: float
    z: float | None
    rivals: list[Rival]  # the other likely readings, each with the parameters that select it
    warnings: list[str]
    axis_order: AxisOrder  # in which it was read
    notation: Notation  # of its angles


def read_coordinate(text: str, crs: CrsInfo, options: Options | None = None) -> Coordinate:
    """Read a text such as "36°48′23.4″N 10°10′53.4″E", "X=512 345,67 Y=387 654,32" or a row of a list.

    Two bare angles that fit the CRS in either order are read as latitude and longitude, the order of
    ISO 6709 and of web maps; the other order is a rival. Raises `CanevasError` if there is no coordinate.
    """
    options = options or Options()
    if len(text) > LONGEST_TEXT or _ONE_NUMBER.fullmatch(text):
        raise _no_coordinate_error()
    if (
        sum(
            len(line.split()) == 2 and may_hold_point(line.split()) and "°" not in line
            for line in text.splitlines()
        )
        > 1
    ):
        raise _several_points_error()
    if rows := _labelled_values(text, crs.is_geographic) or _bare_values(text, crs.is_geographic):
        sheet = Sheet([], [Row(line, cells) for line, cells in enumerate(rows, 1)], iter(()))
        if len(rows) == 1 and len(rows[0]) == 3 and not (crs.area and _starts_with_id(rows[0])):
            sheet.defaults = Options(z="3")
        sheets = [sheet]
    else:
        sheets = split_text(text.encode(errors="replace"), replace(options, encoding="utf-8"))
    try:
        ranking = rank_layouts(sheets, crs, options, silent)
        if crs.is_geographic:
            ranking = ranking.preferring(lambda layout: layout.y.column < layout.x.column)
        points = read_best_layout(ranking)
    except CanevasError:
        raise _no_coordinate_error() from None
    if len(points.ids) > 1:
        raise _several_points_error()
    z = None if points.z is None else float(points.z[0])
    layout = ranking.best.layout
    how = crs.axis_order(layout.x.column, layout.y.column), _notation(layout)
    x, y = float(points.x[0]), float(points.y[0])
    warnings = [*points.warnings, *(_unused_hemisphere_warnings(text, x, y) if crs.is_geographic else ())]
    return Coordinate(x, y, z, find_rivals(ranking), warnings, *how)


def _unused_hemisphere_warnings(text: str, longitude: float, latitude: float) -> list[str]:
    """A warning for each word that says south or west of a point that was read north or east."""
    angles = {"W": longitude, "S": latitude}
    return [
        tr("“{word}” was not read as a hemisphere. If it is one, write it against its number.", word=word)
        for word in re.split(r"[\s,;]+", text)
        if word != "s" and 0 < angles.get(hemispheres_of(word), 0) <= 180
    ]


def _notation(layout: Layout) -> Notation:
    """The notation of the latitude: that of its own symbol, or else the one assumed for a bare number."""
    angle = parse_angle(layout.y.texts([[cell] for cell in layout.table.typical[0].cells])[0])
    if angle is None or angle.unit is None:
        return layout.y.notation
    return Notation.GRADS if angle.unit is AngleUnit.GRADS else Notation.DEGREES


def is_written_as_angles(text: str) -> bool:
    """Whether symbols, hemispheres or labels show that a text is a latitude and a longitude."""
    if len(text) > LONGEST_TEXT:
        return False
    if rows := _labelled_values(text, are_angles=False):
        if any(heading.denotes(*GEOGRAPHIC) for heading in parse_headings(rows[0])):
            return True
    else:
        rows = _bare_values(text, are_angles=True) or [text.split()]
    angles = [angle for angle in map(parse_angle, rows[-1]) if angle and abs(angle.value) <= 400]
    return sum(bool(angle.unit or angle.hemisphere) for angle in angles) >= 2


def _starts_with_id(cells: Sequence[str]) -> bool:
    """Whether the first of three values is a short integer, and the last is too long for a height."""
    return cells[0].isdecimal() and len(cells[0]) < 5 and bool(re.match(r"-?\d{5}|.*[.,]\d{5}", cells[2]))


def _several_points_error() -> CanevasError:
    return CanevasError(tr("The text holds several points. Give one, or import them as a list."))


def _no_coordinate_error() -> CanevasError:
    return CanevasError(
        tr(
            "This is not a coordinate of the chosen CRS. Write two numbers or two angles, and perhaps a "
            "height, such as 36°48′23.4″N 10°10′53.4″E."
        )
    )


def _labelled_values(text: str, are_angles: bool) -> list[list[str]]:
    """The header and the values of a text that names its coordinates, or an empty list."""
    text = normalise_symbols(text)
    if wkt := _WKT.fullmatch(text):
        values = wkt[1].split()
        return [["Easting", "Northing", "Z"][: len(values)], values]
    if uri := _GEO_URI.fullmatch(text):
        values = uri[1].split(",")
        return [["Latitude", "Longitude", "h"][: len(values)], values]
    if not are_angles and (suffixed := _SUFFIXED.fullmatch(text)):
        values = [suffixed[1], suffixed[3], *suffixed[5].split()]
        return [[suffixed[2], suffixed[4], "Z"][: len(values)], values]
    labels = list(_LABEL.finditer(text))
    if any(label[2] for label in labels):
        labels = [label for label in labels if label[2]]
    elif not labels or any(map(str.isdigit, text[: labels[0].start()])):
        return []
    elif len(labels[0][1]) > 1:  # after "Lat", a single letter is a hemisphere
        labels = [label for label in labels if label[1] not in "NSEWO"]
    if not labels:
        return []
    ends = [label.start() for label in labels[1:]] + [len(text)]
    values = [text[label.end() : end].strip(" ,;|/\t\r\n)]}") for label, end in zip(labels, ends)]
    names = [label[1] for label in labels]
    are_hemispheres = (
        not labels[0][2] and names[0] in "NE" and not re.search(r"\d{4}|\d \d{3}", values[0][:5])
    )
    return [names, values] if has_coordinate_pair(parse_headings(names)) and not are_hemispheres else []


def _bare_values(text: str, are_angles: bool) -> list[list[str]]:
    """The one row of a text that is just two or three values, or an empty list."""

    def is_point(cells: Sequence[str]) -> bool:
        if len(cells) not in (2, 3):
            return False
        angles, lengths = (cells[:2], cells[2:]) if are_angles else ((), cells)
        return all(map(parse_angle, angles)) and all(parse_length(cell)[0] is not None for cell in lengths)

    text = text.strip().strip("()[]{}<>").strip(" ,;")
    if are_angles:  # a hemisphere may be all that stands between two angles
        text = re.sub(
            r"(?<=[NSEW])(?=\d)" if text[:1].isdigit() else r"(?<=[\d'\"°′″])(?=[NSEW]\d)", " ", text
        )
    delimited = [[cell.strip() for cell in re.split(mark, text) if cell.strip()] for mark in _DELIMITERS]
    spaced = _groupings(normalise_symbols(text).split(), are_angles)
    return [cells for cells in (*delimited[:2], *spaced, delimited[2]) if is_point(cells)][:1]


def _groupings(words: Sequence[str], are_angles: bool) -> Iterator[list[str]]:
    """Yield the ways to join words into two or three values, likeliest first.

    Two angles have as many words as each other, less their hemispheres, which only one may have. Among many
    words, grouped digits come before a height.
    """
    if len(words) > _MOST_WORDS:
        return
    cuts = [
        (0, *inner, len(words)) for count in (1, 2) for inner in combinations(range(1, len(words)), count)
    ]
    if are_angles:
        cuts = [cut for cut in cuts if cut[2] == 2 * cut[1] or "°" in words[0] or _are_alike(words, cut)]
    if are_angles or len(words) == 3:
        cuts.sort(key=lambda cut: abs(cut[2] - 2 * cut[1]))
    else:
        cuts.sort(key=lambda cut: (len(cut), abs(cut[2] - 2 * cut[1])))
    for cut in cuts:
        yield [" ".join(words[start:end]) for start, end in zip(cut, cut[1:])]


def _are_alike(words: Sequence[str], cut: Sequence[int]) -> bool:
    """Whether the first two groups have as many numbers as each other, as in "40.7 74.0 W".

    A hemisphere between them goes with the first, unless the text starts with a hemisphere.
    """
    is_number = [not hemispheres_of(word) for word in words]
    if is_number[0] and not is_number[cut[1]]:
        return False
    return sum(is_number[: cut[1]]) == sum(is_number[cut[1] : cut[2]])
