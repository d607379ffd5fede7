"""The control lists of OpenDroneMap, and the first line by which a drone's list names its CRS.

`gcp_list.txt` has a row "x y z column row image [name]" for each image that shows a point, and `geo.txt` a
row "image x y [z ...]" for each image. The lists of Pix4D and Metashape are read as plain text.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from ...errors import CanevasError
from ...messages import tr
from ..cells import COMMENT, Row, Sheet, trim_cells
from ..decoding import Line
from ..options import NO_COLUMN, AxisOrder, Options

_GAP = r"(?:\s*[;|]\s*|\s+)"
_NUMBER = r"([-+]?\d[^\s;|]*|(?i:nan))"
_IMAGE = r"([^\s;|]+(?: [^\s;|]+){0,3}?\.(?i:jpe?g|tiff?|png|dng))"
_CONTROL_ROW = re.compile(rf"\s*{(_NUMBER + _GAP) * 5}{_IMAGE}(?:{_GAP}([^\s;|]*){_GAP}?(.*))?")
_COMMA_SEPARATED = re.compile(rf"(?:[-+\d. ]+,){{5}} ?{_IMAGE}")
_IMAGE_ROW = re.compile(rf"\s*{_IMAGE}{_GAP}{_NUMBER}{_GAP}{_NUMBER}(?:{_GAP}{_NUMBER})?(?:{_GAP}(.*))?")
_MARK_ROW = re.compile(
    r"(?i:.+\.(?:jpe?g|tiff?|png|dng))[,;\t] *([^,;\t]+)"
    + r"[,;\t] *(\d{1,5}(?:\.\d+)?)" * 2
    + r"(?:[,;\t] *[\d.]+)?\s*"
)
_LEAST_SHIFT = 100  # pixels, between the marks of one point in different images
_CRS_LINE = re.compile(
    r"(?:#\s*)?(?:(?:Coordinate ?System|SRS|Projection)\s*[:=]\s*)?"
    r"(?:(?P<code>EPSG: ?\d+(?:\+\d+)?)|(?P<proj>\+(?:proj|init)=.*)"
    r"|WGS ?84 UTM (?P<zone>\d\d?) ?(?P<side>[NS])"
    r"|(?P<wkt>(?:PROJ|GEOG|GEOC|COMPD_|COMPOUND|LOCAL_)CR?S\[.*))",
    re.IGNORECASE,
)


def named_crs(line: str) -> str | None:
    """The CRS that a line defines, as QGIS reads it; "" for a site grid, and None for any other line."""
    match = _CRS_LINE.fullmatch(line.strip(" \t;,|"))
    if not match:
        return None
    if match["zone"]:
        return f"EPSG:{(32600 if match['side'] in 'Nn' else 32700) + int(match['zone'])}"
    if match["wkt"]:
        return "" if match["wkt"].startswith("LOCAL") else match["wkt"]
    return (
        "PROJ:" + " ".join(re.split(r"[\s;|]+", match["proj"]))
        if match["proj"]
        else match["code"].replace(" ", "")
    )


def sheets(head: Sequence[Line], rest: Iterator[Line], options: Options) -> list[Sheet]:
    """The sheet of a `gcp_list.txt` without its line of CRS, or an empty list for any other file."""
    if head and _COMMA_SEPARATED.match(head[-1][1]):
        head = [(line, text.replace(",", ";")) for line, text in head]
        rest = ((line, text.replace(",", ";")) for line, text in rest)
    texts = [text for _, text in head if not COMMENT.match(text)]
    if texts and not _CONTROL_ROW.fullmatch(texts[0]) and re.search(r"(?i:image|im_x|file)", texts[0]):
        return []  # it has headings of its own
    matches = list(filter(None, map(_CONTROL_ROW.fullmatch, texts)))
    if not matches or 2 * len(matches) < len(texts) or all(map(_starts_with_id, matches)):
        return []
    # Some lists have the latitude first, against the manual. Under X and Y that is found, with a warning.
    are_angles = re.match(r"[-+]?\d{1,3}[.,]\d{5}", matches[0][1])
    axes = ["X", "Y"] if are_angles else ["Easting", "Northing"]
    headings = [*axes, "Z", "image column", "image row", "image", "name", "remarks"]
    omitted: list[Row] = []
    note = tr("Control points for OpenDroneMap, with a row for each image of a point.")
    sheet = Sheet.of_points(headings, _control_rows(chain(head, rest), omitted), note)
    sheet.omitted = omitted
    sheet.defaults = Options(id="7" if any(match[7] for match in matches) else NO_COLUMN)
    return [sheet]


def image_list_columns(head: Sequence[Line], options: Options) -> Options | None:
    """The columns of a `geo.txt`, unless the user names some. None for any other file."""
    matches = [_IMAGE_ROW.fullmatch(text) for _, text in head]
    if not matches or not all(matches) or options.x or options.y or options.axis_order:
        return None
    if any(match and " " in match[1] for match in matches):
        return Options(axis_order=AxisOrder.EASTING_FIRST)
    return Options(x="2", y="3", z="4" if any(match and match[4] for match in matches) else None)


def refuse_image_marks(head: Sequence[Line], options: Options) -> None:
    """Raise an error for Pix4D's marks, "image, point, column, row", unless the user names the columns.

    Unlike a list of photographs with their positions, it gives one point very different coordinates.
    """
    matches = [_MARK_ROW.fullmatch(text) for _, text in head if not COMMENT.match(text)]
    if not all(matches) or (options.x and options.y):
        return
    first_marks: dict[str, tuple[float, float]] = {}
    for match in filter(None, matches):
        mark = float(match[2]), float(match[3])
        if math.dist(mark, first_marks.setdefault(match[1], mark)) > _LEAST_SHIFT:
            raise CanevasError(
                tr(
                    "The file holds Pix4D's marks, which are pixels in images. Import the list of control "
                    "points instead. If it does hold coordinates, name them in `X_COLUMN` and `Y_COLUMN`."
                )
            )


def _starts_with_id(match: re.Match[str]) -> bool:
    """Whether the first number of a row is whole and the next two are not, as in "id x y z ..."."""
    return match[1].isdecimal() and len(match[1]) < 5 and not (match[2].isdecimal() or match[3].isdecimal())


def _control_rows(lines: Iterable[Line], omitted: list[Row]) -> Iterator[Row]:
    """Yield the rows of points. Any other line with decimal or long numbers is appended to `omitted`."""
    for line, text in lines:
        if match := _CONTROL_ROW.fullmatch(text):
            yield Row(line, trim_cells([(cell or "").strip() for cell in match.groups()]))
        elif len(re.findall(r"\d[.,]\d+|\d{5,}", text)) > 1:
            omitted.append(Row(line, [text]))
