"""The text that `writing/text.py` writes, known by its headings. Its layout needs no guessing."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..cells import Sheet
from ..decoding import Line
from ..options import Options, Separator
from . import text

_UNIT = r" ?\((?:m|km|ift|ftUS|deg|gr|DMS)\)"
_AXIS = rf"(?:E|N|Westing|Southing|Longitude|Latitude|X|Y){_UNIT}"
# A column headed H or h is not fixed: other lists have this header too, and may give both kinds of height.
_HEADER = re.compile(rf"Point(?P<separator>[,;\t ]){_AXIS}\1{_AXIS}(?P<z>\1Z{_UNIT})?(?:\1.*)?")


def sheets(head: Sequence[Line], rest: Iterator[Line], description: str, options: Options) -> list[Sheet]:
    """The sheet of an exported list, or an empty list for any other file."""
    header = _HEADER.fullmatch(head[0][1]) if head else None
    if not header:
        return []
    separator = Separator.EVERY_GAP if header["separator"] == " " else Separator(header["separator"])
    found = text.sheets(head, rest, description, options.separator or separator)
    for sheet in found:
        sheet.is_exported = sheet.is_machine_written = True
        if not (options.id or options.x or options.y or options.z):
            sheet.defaults = Options(id="1", z="4" if header["z"] else None)
    return found
