"""The `.points` file of QGIS's georeferencer, after `QgsGCPList::saveGcps` and `loadGcps`.

A line "#CRS: " may give the CRS of the map. The headings follow, and then for each point x and y on the map,
x and y in the source, whether it is enabled, and its residuals. Older files have tabs, and "pixel" for
"source". Points have no names, so both sides get the numbers of their rows.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from ...messages import listing, tr
from ..cells import Sheet, row_of_cells
from ..decoding import Line
from ..options import NO_COLUMN, Options
from ..splitters import AT_EVERY_GAP, DelimiterSplitter

_CRS_PREFIX = "#CRS:"
_HEADER = re.compile(r"mapX([,;\t|]| +)mapY\1(source|pixel)X\1\2Y(?:\1enable(?:\1dX\1dY\1residual)?)?\s*")
_ENABLE_COLUMN = 4


def sheets(head: Sequence[Line], rest: Iterator[Line], options: Options) -> list[Sheet]:
    """The sheet of a `.points` file, or an empty list for any other file.

    The map coordinates are read, unless the user names other columns.
    """
    crs = ""
    if head and head[0][1].startswith(_CRS_PREFIX):
        crs = head[0][1].removeprefix(_CRS_PREFIX).strip(" ,;\t|")
        head = head[1:]
    header = _HEADER.fullmatch(head[0][1]) if head else None
    if not header:
        return []
    split = AT_EVERY_GAP if header[1].startswith(" ") else DelimiterSplitter(header[1])
    rows = (row_of_cells(line, split(text)) for line, text in chain(head, rest))
    sheet = Sheet.from_export(rows, tr("Points of QGIS's georeferencer."))
    sheet.separator = split.separator
    sheet.defaults = Options(z=NO_COLUMN)
    columns = {(column or "").casefold() for column in (options.x, options.y)}
    if columns <= {"", "1", "2", "mapx", "mapy"}:
        sheet.crs = crs
        sheet.defaults = Options(x="1", y="2", z=NO_COLUMN)
    flags = (row.padded_cells(_ENABLE_COLUMN + 1)[_ENABLE_COLUMN] for row in sheet.head)
    disabled = [number for number, flag in enumerate(flags) if flag == "0"]
    if disabled:
        note = tr("Disabled in the georeferencer, and kept with “enable” at 0: {ids}.", ids=listing(disabled))
        sheet.notes.append(note)
    return [sheet]
