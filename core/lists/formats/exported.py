"""The text that `writing/text.py` writes, known by its headings. Its columns need no guessing."""

from __future__ import annotations

import re

from ..options import Options, Separator

_UNIT = r"(?: ?\((?:m|km|ift|ftUS|deg|gr|DMS)\))"
_AXIS = rf"(E|N|Westing|Southing|Longitude|Latitude|X|Y){_UNIT}"
_HEADER = re.compile(rf"Point([,;\t ]){_AXIS}\1{_AXIS}(\1[ZHh]{_UNIT})?(?:\1.*)?")


def separator_of(header: str) -> Separator | None:
    """The separator of the columns, if this first line is the writer's."""
    found = _HEADER.fullmatch(header)
    if not found:
        return None
    return Separator.EVERY_GAP if found[1] == " " else Separator(found[1])


def columns_of(header: str, options: Options) -> Options:
    """The columns that the writer's header implies, unless the user's `options` choose among them."""
    found = _HEADER.fullmatch(header)
    if not found or options.id or options.x or options.y or options.z or options.axis_order:
        return Options()
    return Options(id="1", z="4" if found[4] else None)
