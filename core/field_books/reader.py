"""Reading of a field book into the table of observations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from statistics import median

from ..angles import AngleUnit
from ..errors import CanevasError
from ..lists.angles import Notation
from ..lists.cells import SAMPLE_ROWS, Sheet
from ..lists.decoding import detect_encoding, numbered_lines
from ..lists.formats.gsi_words import is_gsi
from ..messages import listing, tr
from ..progress import Progress, portion, silent
from .book import HEIGHTS, MEASUREMENTS, MOST_LINES, Book, Sight, check_line_count
from .faces import lone_faces
from .gsi import read_gsi
from .means import average_sets
from .sets import group_into_sets
from .splitting import split_book
from .table import read_table

_HIGHEST = {"station_height": 3.0, "target_height": 10.0}  # metres, on a tripod and on a pole
_LOWEST_INSTRUMENT = 0.19  # metres, on a pillar; centimetres read as millimetres mostly give less


@dataclass(frozen=True)
class BookOptions:
    """What the user says of a field book."""

    notation: Notation = Notation.DEGREES  # of plain numbers, unless the book says otherwise
    encoding: str = ""  # detected if empty
    station_code: str = ""  # of the GSI code blocks that start a station; the usual ones if empty

    @property
    def unit(self) -> AngleUnit:
        """The unit of the angles that the user is shown."""
        return AngleUnit.GRADS if self.notation is Notation.GRADS else AngleUnit.DEGREES


def read_book(content: bytes, options: BookOptions, progress: Progress = silent) -> Book:
    """The mean sights of a GSI or text file, in face left, in degrees and metres."""
    encoding = detect_encoding(content, options.encoding.strip())
    lines = list(islice(numbered_lines(content, encoding), MOST_LINES + 1))
    check_line_count(len(lines))
    if is_gsi(lines[:SAMPLE_ROWS]):
        return _reduce(read_gsi(lines, options.station_code, portion(progress, 0, 0.7)), options, progress)
    return read_sheet(split_book(lines, encoding), options, progress)


def read_sheet(sheet: Sheet, options: BookOptions, progress: Progress = silent) -> Book:
    """The mean sights of a table that is already split into cells."""
    return _reduce(read_table(sheet, options.notation, portion(progress, 0, 0.7)), options, progress)


def _reduce(book: Book, options: BookOptions, progress: Progress) -> Book:
    """Check the recorded sights, and replace them by their means."""
    book.warn_of_skipped([sight.line for sight in book.sights if not sight.values.keys() & MEASUREMENTS])
    book.sights = [sight for sight in book.sights if sight.values.keys() & MEASUREMENTS]
    _check_sights(book.sights)
    sets = group_into_sets(book)
    progress(0.8)
    for sights in sets:
        _fill_prism_heights(sights)
    if lone := lone_faces([sight for sights in sets for sight in sights]):
        names = [tr("{sight} (line {line})", sight=sight.name, line=sight.line) for sight in lone]
        book.warnings.append(
            tr(
                "Some sights have only one face, where others have two: {sights}. If an id is mistyped, "
                "correct it in the file, and import it again.",
                sights=listing(names, 10),
            )
        )
    means = average_sets(sets, options.unit, book)
    _warn_of_doubtful_sights(means, book)
    stations = list(dict.fromkeys(sight.station for sight in means))
    book.notes.append(tr("Stations: {stations}.", stations=listing(stations, 50)))
    book.notes.append(
        tr(
            "Sights read: {read}. Rows after taking the means: {rows}.",
            read=len(book.sights),
            rows=len(means),
        )
    )
    return replace(book, sights=means)


def _check_sights(sights: Sequence[Sight]) -> None:
    if not sights:
        raise CanevasError(
            tr("The file holds no sight. If it lists coordinates, use “Import a list of points”.")
        )
    for sight in sights:
        if "angle" in sight.values and not sight.backsight:
            raise CanevasError(tr("Line {line} has an angle, but no backsight. Name it.", line=sight.line))
    zeniths = [(sight.values["zenith"], sight.line) for sight in sights if "zenith" in sight.values]
    if zeniths and (min(zeniths)[0] < 0 or median(abs(zenith % 180 - 90) for zenith, _ in zeniths) > 70):
        raise CanevasError(
            tr(
                "Line {line}: the vertical angle seems to be measured from the horizon. Convert the vertical "
                "angles to zenith angles, which are 90° or 100 grads on the horizon.",
                line=min(zeniths)[1],
            )
        )


def _fill_prism_heights(sights: Sequence[Sight]) -> None:
    """Give a repeat without a prism height that of the previous sight to its target."""
    heights: dict[str, float] = {}
    for sight in sights:
        if "target_height" in sight.values:
            heights[sight.target] = sight.values["target_height"]
        elif sight.target in heights:
            sight.values["target_height"] = heights[sight.target]


def _warn_of_doubtful_sights(sights: Sequence[Sight], book: Book) -> None:
    def warn(message: str, found: list[str]) -> None:
        if found:
            book.warnings.append(f"{message} {listing(list(dict.fromkeys(found)))}.")

    warn(tr("A station sights itself:"), [sight.name for sight in sights if sight.station == sight.target])
    needed = {*HEIGHTS} if any(sight.values.keys() & HEIGHTS for sight in sights) else set()
    warn(
        tr("The height of the instrument or of the prism is missing, and will count as 0:"),
        [s.name for s in sights if "zenith" in s.values and s.length and not s.values.keys() >= needed],
    )
    warn(
        tr("The height of the instrument or of the prism is unusually large, so check its unit:"),
        [s.name for s in sights if any(abs(s.values.get(name, 0)) > most for name, most in _HIGHEST.items())],
    )
    warn(
        tr("The height of the instrument is unusually small, so check its unit:"),
        [s.station for s in sights if 0 < s.values.get("station_height", 0) < _LOWEST_INSTRUMENT],
    )
