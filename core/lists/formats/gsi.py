"""The points of a Leica GSI file: its stations, and the shots that were stored with coordinates."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from ...messages import tr
from ..cells import Row, Sheet, trim_cells
from ..decoding import Line
from ..field_books import field_book_error
from ..options import Options
from .gsi_words import (
    DIRECTION,
    DISTANCES,
    POINT_NUMBER,
    REMARKS,
    STATION,
    TARGET,
    ZENITH_ANGLE,
    Word,
    is_gsi,
    parse_block,
    split_blocks,
)


def sheets(head: Sequence[Line], rest: Iterator[Line], options: Options) -> list[Sheet]:
    """The sheet of a GSI file, or an empty list for any other file."""
    if not is_gsi(head):
        return []
    omitted: list[Row] = []
    headings = ["Point", "Easting", "Northing", "Height", "remarks"]
    sheet = Sheet.of_points(headings, _points(chain(head, rest), omitted), tr("Leica GSI."))
    if len(sheet.head) == 1:
        raise field_book_error("Leica GSI")
    sheet.omitted = omitted
    return [sheet]


def _points(lines: Iterable[Line], omitted: list[Row]) -> Iterator[Row]:
    """Yield the blocks that have coordinates, and append the other points and shots to `omitted`."""
    for line, text in split_blocks(lines):
        words = parse_block(text)
        if POINT_NUMBER not in words:
            if words.keys() & {*TARGET, *STATION}:
                omitted.append(Row(line, [text]))
            continue
        cells = [
            words[index].length_cell(line) if index in words else "" for index in _coordinate_indices(words)
        ]
        remarks = " ".join(
            words[index].text for index in REMARKS if index in words and words[index].text != "0"
        )
        if any(cells[:2]):
            yield Row(line, trim_cells([words[POINT_NUMBER].text, *cells, remarks]))
        else:
            omitted.append(Row(line, [text]))


def _coordinate_indices(words: dict[str, Word]) -> tuple[str, ...]:
    """The indices of the words that hold the coordinates of the block's own point, if any do.

    A shot without a distance is stored with zeros, or with the station's coordinates, in place of its own.
    """
    distances = [words[index] for index in DISTANCES if index in words]
    is_shot = ZENITH_ANGLE in words or bool(distances)
    target = [words[index] for index in TARGET[:2] if index in words]
    if not target:
        return () if is_shot else STATION
    if any(not distance.is_blank for distance in distances):
        return () if all(words[index].is_blank for index in TARGET if index in words) else TARGET
    has_angles = any(not words[index].is_blank for index in (DIRECTION, ZENITH_ANGLE) if index in words)
    is_at_origin = all(word.is_blank for word in target)
    return () if (has_angles and distances) or (is_at_origin and (is_shot or has_angles)) else TARGET
