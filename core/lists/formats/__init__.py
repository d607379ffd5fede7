"""From a file's bytes to sheets of cells, one file a format.

A format is a function of the file's first lines, the others, and the user's options. It gives the ways to
split the file, or none if the file is not of its kind. List it in `_FORMATS`. Workbooks need GDAL, so their
sheets are made in `ui`.
"""

from __future__ import annotations

from itertools import islice

from ...messages import tr
from ..cells import SAMPLE, Sheet
from ..decoding import detect_encoding, numbered_lines
from ..request import Options
from . import georeferencer, gsi, text

_FORMATS = (gsi.sheets, georeferencer.sheets)


def split_text(content: bytes, options: Options) -> list[Sheet]:
    encoding = detect_encoding(content, options.encoding.strip())
    lines = numbered_lines(content, encoding)
    head = list(islice(lines, SAMPLE))
    for sheets_of in _FORMATS:
        if sheets := sheets_of(head, lines, options):
            return sheets
    return text.sheets(head, lines, tr("Text in {encoding}", encoding=encoding))
