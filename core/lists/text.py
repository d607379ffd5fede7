"""A text file as a table: its encoding and its separator are found from its content."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Union

from ..errors import CanevasError
from ..messages import tr
from . import names, splitting
from .angles import is_coordinate
from .decoding import detect_encoding, numbered_lines
from .splitting import DELIMITED, Delimited, Spaced, holds_point
from .table import COMMENT, SAMPLE, Row, Table, header_position, no_points

Splitter = Union[Delimited, Spaced]
Line = tuple[int, str]
_REMARK = re.compile(r"(?<=\d) +# [^;\t|,]*$")  # after the last number
_LONGEST_CELL = 20  # lines


def read_text(content: bytes, encoding: str = "") -> Table:
    encoding = detect_encoding(content, encoding.strip())
    lines = (line for line in numbered_lines(content, encoding) if line[1].strip())
    head = list(islice(lines, SAMPLE))
    declared = re.fullmatch(r'"?sep=([^"])"?[;,\t ]*', head[0][1], re.IGNORECASE) if head else None
    head = head[1:] if declared else head
    split = Delimited(declared[1]) if declared and declared[1] != " " else _choose_splitter(head)
    table = Table.of(_rows(chain(head, lines), split), split.separator)
    table.notes.insert(
        0, tr("Text in {encoding}, separated by {separator}.", encoding=encoding, separator=split.title)
    )
    return table


def _row(number: int, line: str, split: Splitter) -> Row:
    comment = COMMENT.match(line)
    if not comment or line[comment.end() :].startswith((";", ",")):
        return Row(number, split(_REMARK.sub("", line) if "#" in line and '"' not in line else line))
    cells = split(line[comment.end() :])
    if (
        len(cells) == 1
        and names.is_header(words := splitting.EVERY_GAP(cells[0]))
        and names.is_plain_header(words)
    ):
        cells = words
    return Row(number, cells, commented=True)


def _rows(lines: Iterator[Line], split: Splitter) -> Iterator[Row]:
    for number, line in lines:
        while split.is_open(line) and not COMMENT.match(line):
            _, more = next(lines, (0, None))
            swallowed = more is not None and '"' not in more and holds_point(split(more))
            if more is None or swallowed or line.count("\n") > _LONGEST_CELL:
                raise CanevasError(tr("Line {line} opens a quotation mark and never closes it.", line=number))
            line += "\n" + more
        yield _row(number, line, split)


def _choose_splitter(lines: Sequence[Line]) -> Splitter:
    texts = [line for _, line in lines if not COMMENT.match(line)]
    counts = {split: sum(holds_point(split(line)) for line in texts) for split in DELIMITED}
    for split in DELIMITED:
        if header_position([_row(*line, split) for line in lines]) is not None and counts[split] == max(
            counts.values()
        ):
            return split
    best = max(DELIMITED, key=lambda split: counts[split] * (1 if split.separator == "," else 2))
    points = [line for line in texts if holds_point(best(line))]
    decimal = best.separator == "," and all(
        splitting.commas_are_decimal(line) and holds_point(splitting.EVERY_GAP(line)) for line in points
    )
    spaced = sum(holds_point(splitting.EVERY_GAP(line)) for line in texts)
    return best if points and not decimal and 2 * len(points) > spaced else _choose_spacing(lines)


def _choose_spacing(lines: Sequence[Line]) -> Spaced:
    """The reading of spaces that fits the header, or that gives a plain list of points."""
    candidates = (splitting.WIDE_GAPS, splitting.EVERY_GAP, splitting.REJOINED_AFTER_ID, splitting.REJOINED)
    scores = []
    for split in candidates:
        rows = [_row(*line, split) for line in lines]
        position = header_position(rows)
        width = None if position is None else len(rows[position].cells)
        points = [index for index, row in enumerate(rows) if not row.commented and holds_point(row.cells)]
        fitting = [index for index in points if _fits(rows[index].cells, width)]
        full = [index for index in fitting if len(rows[index].cells) == width]
        shown = fitting if position is None or rows[position].commented else [position, *fitting]
        scores.append(((width is not None, len(fitting), bool(full), bool(points)), split, shown))
    (headed, _, _, any_point), split, shown = max(scores, key=lambda score: score[0])
    if not any_point and not headed:
        raise no_points()
    rejoined = split in candidates[2:]
    if (
        rejoined
        and not headed
        and any(candidates[2](lines[i][1]) != candidates[3](lines[i][1]) for i in shown)
    ):
        raise CanevasError(
            tr(
                "Spaces separate both the columns and the digits, so a number cannot be told from an id. "
                "Add a header line, or put two spaces between the columns."
            )
        )
    return split.aligned_on([lines[index][1] for index in shown]) if shown else split


def _fits(cells: Sequence[str], width: int | None) -> bool:
    run_together = any(not is_coordinate(cell) and holds_point(cell.split()) for cell in cells)
    return not run_together and (
        len(cells) <= width or not is_coordinate(cells[width - 1])
        if width
        else sum(map(is_coordinate, cells[1:])) <= 3
    )
