"""Splitting of a text file into sheets of cells, with one module for each format.

A format is a function `sheets(head, rest, options)` of the file's first lines, its other lines and the user's
options. It returns the candidate ways to split the file, or none if the file is of another format. List it in
`_FORMATS`. Workbooks need GDAL, so their sheets are made in `ui/lists/workbooks.py`. `unsupported.py`
names the formats that are refused.
"""

from __future__ import annotations

from itertools import islice

from ...messages import tr
from ...progress import Progress, silent
from ..cells import SAMPLE_ROWS, Sheet
from ..decoding import detect_encoding, numbered_lines
from ..options import Options
from . import drone, exported, georeferencer, gsi, landxml, text, unsupported

_FORMATS = (gsi.sheets, georeferencer.sheets, drone.sheets)


def split_text(content: bytes, options: Options, progress: Progress = silent) -> list[Sheet]:
    """Decode a text file, and return the candidate ways to split it into cells."""
    unsupported.refuse_by_first_bytes(content)
    if landxml.is_xml(content):
        return [landxml.read_sheet(content, options, progress)]
    encoding = detect_encoding(content, options.encoding.strip())
    lines = numbered_lines(content, encoding)
    head = list(islice(lines, SAMPLE_ROWS))
    unsupported.refuse_text_formats(head)
    drone.refuse_image_marks(head, options)
    crs = drone.named_crs(head[0][1]) if head else None
    if crs is not None:
        head = head[1:]
    sheets = next(filter(None, (sheets_of(head, lines, options) for sheets_of in _FORMATS)), None)
    description = tr("Text in {encoding}", encoding=encoding)
    sheets = sheets or exported.sheets(head, lines, description, options)
    sheets = sheets or text.sheets(head, lines, description, options.separator)
    if crs is not None:
        for sheet in sheets:
            sheet.crs = crs
            sheet.defaults = drone.image_list_columns(head, options) or sheet.defaults
    return sheets
