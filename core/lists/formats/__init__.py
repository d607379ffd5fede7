"""Splitting of a text file into sheets of cells, with one module for each format.

A format is a function `sheets(head, rest, options)` of the file's first lines, its other lines and the user's
options. It returns the candidate ways to split the file, or none if the file is of another format. List it in
`_FORMATS`. Workbooks need GDAL, so their sheets are made in `ui/lists/workbooks.py`.
"""

from __future__ import annotations

from itertools import islice

from ...messages import tr
from ..cells import SAMPLE_ROWS, Sheet
from ..decoding import detect_encoding, numbered_lines
from ..options import Options
from . import georeferencer, gsi, text

_FORMATS = (gsi.sheets, georeferencer.sheets)


def split_text(content: bytes, options: Options) -> list[Sheet]:
    """Decode a text file, and return the candidate ways to split it into cells."""
    encoding = detect_encoding(content, options.encoding.strip())
    lines = numbered_lines(content, encoding)
    head = list(islice(lines, SAMPLE_ROWS))
    for sheets_of in _FORMATS:
        if sheets := sheets_of(head, lines, options):
            return sheets
    return text.sheets(head, lines, tr("Text in {encoding}", encoding=encoding), options.separator)
