"""The sights of a Leica GSI-8 or GSI-16 file."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..errors import CanevasError
from ..lists.decoding import Line
from ..lists.formats import gsi_words as gsi
from ..lists.formats.gsi_words import Word
from ..messages import listing, tr
from ..progress import Progress
from .book import Book, Sight, drop_computed_values

# GSI leaves the meaning of codes to each office. With these, word 42 names a station and 43 is its height.
_STATION_CODES = ("21", "ST", "STA", "STN", "STAT", "STATION")
_STATION_CODES_WITH_HEIGHT = ("1", "2", "20")  # also used for other things
_CODE, _CODE_NAME, _CODE_HEIGHT = "41", "42", "43"
_STATION_NAME, _TARGET_HEIGHT, _INSTRUMENT_HEIGHT = "16", "87", "88"
_ANGLE_WORDS = {gsi.DIRECTION: "direction", gsi.ZENITH_ANGLE: "zenith"}
_LENGTH_WORDS = {"31": "slope", "32": "distance", "33": "level"}
_SETUP_WORDS = (*gsi.STATION[:2], _INSTRUMENT_HEIGHT)
_SIGHT = re.compile(r"\s22[\d.]{4}[-+]")  # has a zenith angle
_STAFF_READING = re.compile(r"\s33[0-6][\d.]{3}[-+]")  # a digital level's words have three digits


def read_gsi(lines: Sequence[Line], station_code: str, progress: Progress) -> Book:
    """Read the sights. `station_code` is the code of the blocks that start a station, or "" for the usual."""
    blocks = list(gsi.split_blocks(lines))
    chosen = station_code.strip().upper()
    codes = {chosen.lstrip("0") or "0"} if chosen else _station_codes(blocks)
    reader = _Reader(codes, _is_in_feet(blocks))
    for count, (line, text) in enumerate(blocks):
        if count % 1000 == 0:
            progress(count / len(blocks))
        if _STAFF_READING.search(text):
            raise CanevasError(
                tr(
                    "This GSI file comes from a digital level, and is not read. Export its staff readings as "
                    "text, under the headings Point, BS and FS."
                )
            )
        if text.strip():
            reader.read_block(line, gsi.parse_block(text))
    return reader.finish()


def _station_codes(blocks: Sequence[Line]) -> set[str]:
    """The codes that start a station in this file.

    A code that has other uses counts only if the file has no surer record of a station, and then only the
    first such code does. Otherwise a tree with its diameter would pass for a station with its height.
    """
    doubtful: list[str] = []
    for _, text in blocks:
        if _SIGHT.search(text):
            continue
        words = gsi.parse_block(text)
        code = words[_CODE].text.upper() if _CODE in words and _CODE_NAME in words else ""
        if code in _STATION_CODES or words.keys() >= {gsi.POINT_NUMBER, gsi.STATION[0]}:
            return {*_STATION_CODES}
        if code in _STATION_CODES_WITH_HEIGHT and _CODE_HEIGHT in words:
            doubtful.append(code)
    return {*_STATION_CODES, *doubtful[:1]}


def _is_in_feet(lines: Sequence[Line]) -> bool:
    """Whether the first distance is in feet."""
    blocks = (gsi.parse_block(text) for _, text in lines)
    return next(
        (words[index].is_feet for words in blocks for index in gsi.DISTANCES if index in words), False
    )


class _Reader:
    """Reads blocks in order. The station and the two heights hold until a block changes them."""

    def __init__(self, station_codes: set[str], is_in_feet: bool) -> None:
        self._station_codes = station_codes
        self._is_in_feet = is_in_feet
        self._book = Book(notes=[tr("Leica GSI, which states the unit of each value.")])
        self._station = ""
        self._setup = 0
        self._position: list[str] = []  # the station's coordinates, as written
        self._heights: dict[str, float] = {}
        self._last_sight: dict[str, Word] = {}
        self._unnamed: list[int] = []  # lines
        self._height_changes: list[int] = []
        self._unread: list[int] = []
        self._without_sight: list[int] = []
        self._other_codes: dict[str, None] = {}

    def read_block(self, line: int, words: dict[str, Word]) -> None:
        """Take a block as a code, a station or a sight."""
        if _CODE in words and gsi.POINT_NUMBER not in words:
            self._read_code(line, words)
            self._read_heights(line, words)
            return
        values = _measurements(line, words)
        position = [words[index].sign + words[index].text for index in gsi.STATION[:2] if index in words]
        name = words.get(_STATION_NAME)
        is_station = self._is_station(words, values)
        if is_station and (name := name or words.get(gsi.POINT_NUMBER)):
            self._start_station(name.text)
            values = {}
        elif name and name.text != self._station:
            self._start_station(name.text)
        elif (values and not self._station) or (position and self._position not in ([], position)):
            self._unnamed.append(line)
            self._start_station(f"?{len(self._unnamed)}")
        self._position = position or self._position
        self._read_heights(line, words)
        is_prism_height = _TARGET_HEIGHT in words and gsi.TARGET[0] not in words
        if values and gsi.POINT_NUMBER in words:
            target = words[gsi.POINT_NUMBER].text
            self._add_sight(
                Sight(line, self._station, target, {**values, **self._heights}, setup=self._setup)
            )
            self._last_sight = words
        elif values or not words:
            self._unread.append(line)
        elif gsi.POINT_NUMBER in words and not (is_station or is_prism_height):
            self._without_sight.append(line)

    def _is_station(self, words: dict[str, Word], values: dict[str, float]) -> bool:
        """Whether a block records a station. It may have the circle reading of its orientation."""
        # Some instruments repeat the station's words in every block, even that of a point keyed in.
        is_repeated = all(words.get(index) == self._last_sight.get(index) for index in _SETUP_WORDS)
        if is_repeated and (values or gsi.TARGET[0] in words):
            return False
        if words.keys() & gsi.STATION[:2]:
            return values.keys() <= {"direction"}
        return _INSTRUMENT_HEIGHT in words and not values

    def _add_sight(self, sight: Sight) -> None:
        last = self._book.sights[-1] if self._book.sights else sight
        before, after = (each.values.get("station_height") for each in (last, sight))
        if last.setup == sight.setup and before != after:
            self._height_changes.append(sight.line)
        self._book.sights.append(sight)

    def _read_code(self, line: int, words: dict[str, Word]) -> None:
        code = words[_CODE].text.upper()
        if code in self._station_codes and _CODE_NAME in words:
            self._start_station(words[_CODE_NAME].text)
            if _CODE_HEIGHT in words:
                self._set_height("station_height", words[_CODE_HEIGHT].typed_metres(line, self._is_in_feet))
        elif _CODE_NAME in words:
            self._other_codes[code] = None

    def _start_station(self, name: str) -> None:
        sights = self._book.sights
        if name != self._station or (sights and sights[-1].setup == self._setup):
            self._heights.pop("station_height", None)
        self._station, self._position = name, []
        self._setup += 1

    def _read_heights(self, line: int, words: dict[str, Word]) -> None:
        for index, column in ((_INSTRUMENT_HEIGHT, "station_height"), (_TARGET_HEIGHT, "target_height")):
            if index in words:
                self._set_height(column, words[index].metres(line))

    def _set_height(self, column: str, metres: float | None) -> None:
        if metres is not None:
            self._heights[column] = metres

    def finish(self) -> Book:
        """The book, with its notes and warnings on the blocks that were not sights."""
        book = self._book
        if self._is_in_feet:
            book.notes.append(tr("Feet are taken as international feet."))
        if self._without_sight:
            book.notes.append(
                tr(
                    "Points recorded without a sight are skipped: lines {lines}.",
                    lines=listing(self._without_sight),
                )
            )
        book.warn_of_skipped(self._unread)
        if self._height_changes:
            book.warnings.append(
                tr(
                    "The instrument's height changes at these lines, but no block starts a station: {lines}. "
                    "If the instrument was moved, rename the station in the table.",
                    lines=listing(self._height_changes),
                )
            )
        if self._unnamed:
            book.warnings.append(
                tr(
                    "No block names the station at these lines: {lines}. Such stations are named ?1, ?2 and "
                    "so on. Rename them in the table.",
                    lines=listing(self._unnamed),
                )
            )
        if self._other_codes:
            book.warnings.append(
                tr(
                    "Code blocks with these codes are ignored: {codes}. If one of them starts a station, "
                    "enter it in `STATION_CODE`.",
                    codes=listing(list(self._other_codes)),
                )
            )
        return book


def _measurements(line: int, words: dict[str, Word]) -> dict[str, float]:
    """What a block measured. Instruments write zeros or dashes for what they did not."""
    read = {column: words[index].degrees(line) for index, column in _ANGLE_WORDS.items() if index in words}
    read |= {column: words[index].metres(line) for index, column in _LENGTH_WORDS.items() if index in words}
    values = {column: value for column, value in read.items() if value is not None}
    if gsi.ZENITH_ANGLE in words and not any(values.values()):
        return {}  # a point that was keyed in
    for column in ("zenith", "slope", "distance"):
        if values.get(column) == 0:
            del values[column]
    if "slope" not in values and "distance" not in values:
        values.pop("level", None)
    drop_computed_values(values)
    return values
