"""The points of a LandXML file: its `CgPoint` elements. Any other XML is refused by its name.

The text of a `CgPoint` is "northing easting", and perhaps a height, in the file's `linearUnit`.
One without a text may refer to another by `pntRef`, as the members of a point group do.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from ...errors import CanevasError
from ...messages import tr
from ...progress import Progress
from ..cells import Row, Sheet, trim_cells
from ..decoding import decode, detect_encoding
from ..options import Options
from .unsupported import format_error

_START = re.compile(
    r"\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:LandXML|JOBFile|kml|gpx|html)\b|[\w:]+\s+xmlns)", re.IGNORECASE
)
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([-\w]+)""", re.IGNORECASE)
_OTHER_ROOTS = {
    "jobfile": "Trimble JobXML",
    "kml": "KML",
    "gpx": "GPX",
    "html": "HTML",
    "featurecollection": "GML",
    "gama-local": "GNU Gama",
}
# Each unit as a heading would give it. `elevationUnit` has "feet", and does not say which.
_UNITS = {
    "meter": "m",
    "millimeter": "mm",
    "centimeter": "cm",
    "kilometer": "km",
    "foot": "international feet",
    "ussurveyfoot": "US survey feet",
    "feet": "ft",
}
_BLOCK = 1_000_000  # characters between two reports of progress
_DEEPEST = 100  # nested elements


@dataclass
class _CgPoint:
    line: int
    name: str
    reference: str
    details: list[str]  # its code and description
    text: list[str] = field(default_factory=list)


class _Document:
    """Collects the points, units and CRS while the text is parsed. Namespaces are ignored."""

    def __init__(self) -> None:
        self.points: list[_CgPoint] = []
        self.units: dict[str, str] = {}
        self.crs = ""
        self._path: list[str] = []
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = lambda tag: self._path.pop()
        self.parser.CharacterDataHandler = self._text
        # Entities can expand without limit, or name other files. LandXML needs none, nor any default values.
        self.parser.EntityDeclHandler = self.parser.AttlistDeclHandler = _refuse_declaration
        self.parser.SkippedEntityHandler = _refuse_declaration

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self._path and tag != "LandXML":
            raise format_error(_OTHER_ROOTS.get(tag.lower(), f"XML <{tag[:40]}>"))
        if len(self._path) > _DEEPEST:
            raise _damaged_error(self.parser.CurrentLineNumber)
        if tag == "CgPoint":
            name = attributes.get("name") or attributes.get("oID", "")
            details = [attributes.get("code", ""), attributes.get("desc", "")]
            self.points.append(
                _CgPoint(self.parser.CurrentLineNumber, name, attributes.get("pntRef", ""), details)
            )
        elif tag in ("Metric", "Imperial") and self._path[1:] == ["Units"]:
            self.units = attributes
        elif tag == "CoordinateSystem":
            code = attributes.get("epsgCode", "").upper().removeprefix("EPSG:")
            self.crs = (
                f"EPSG:{code}" if code.isdecimal() and code.strip("0") else attributes.get("ogcWktCode", "")
            )
        self._path.append(tag)

    def _text(self, text: str) -> None:
        if self._path[-1] == "CgPoint":
            self.points[-1].text.append(text)


def is_xml(content: bytes) -> bool:
    """Whether a file starts like XML, in UTF-16 or in any encoding that extends ASCII."""
    start = content[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return bool(_START.match(start.decode("latin-1")))


def read_sheet(content: bytes, options: Options, progress: Progress) -> Sheet:
    """The sheet of a LandXML file. Raises `CanevasError` for other XML, or if there is no point."""
    document = _parse(content, options, progress)
    omitted: list[Row] = []
    rows = _rows(document.points, omitted)
    if not rows:
        raise CanevasError(
            tr(
                "This LandXML file has no CgPoint with coordinates. Surfaces, alignments and observations "
                "are not read: export the points too."
            )
        )
    unit = _unit_suffix(document.units.get("linearUnit", ""))
    height_unit = _unit_suffix(document.units.get("elevationUnit", "")) or unit
    headings = ["Point", f"Northing{unit}", f"Easting{unit}", f"Height{height_unit}", "code", "description"]
    sheet = Sheet.of_points(headings, rows, tr("LandXML."))
    sheet.crs = document.crs
    sheet.omitted = omitted
    return sheet


def _parse(content: bytes, options: Options, progress: Progress) -> _Document:
    declared = _DECLARED_ENCODING.match(content)
    encoding = detect_encoding(content, options.encoding or (declared[1].decode() if declared else ""))
    text = decode(content, encoding).lstrip("\ufeff \t\r\n").rstrip("\x1a")
    document = _Document()
    try:
        for start in range(0, len(text), _BLOCK):
            progress(0)
            document.parser.Parse(text[start : start + _BLOCK].encode(errors="replace"))
        document.parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise _damaged_error(error.lineno) from None
    return document


def _rows(points: list[_CgPoint], omitted: list[Row]) -> list[Row]:
    """One row for each point. Those without coordinates are appended to `omitted`."""
    values = ["".join(point.text).split() for point in points]
    by_name = {point.name: own for point, own in zip(points, values) if own}
    rows = []
    for number, (point, own) in enumerate(zip(points, values), 1):
        if not own and point.reference in by_name and point.name in ("", point.reference):
            continue  # the same point again, as a member of a group
        found = own or (by_name.get(point.reference, []) if point.reference else [])
        if not found:
            omitted.append(Row(point.line, [point.name or point.reference]))
            continue
        if len(found) not in (2, 3):
            raise _damaged_error(point.line)
        by_name.setdefault(point.name, found)
        rows.append(
            Row(point.line, trim_cells([point.name or str(number), *[*found, ""][:3], *point.details]))
        )
    return rows


def _unit_suffix(unit: str) -> str:
    if unit and unit.lower() not in _UNITS:
        raise CanevasError(
            tr("The unit “{unit}” is not supported. Export the file in metres or feet.", unit=unit)
        )
    return unit and f" ({_UNITS[unit.lower()]})"


def _refuse_declaration(*_: object) -> NoReturn:
    raise CanevasError(
        tr("The XML file declares entities or attributes, which is not allowed. Remove its DOCTYPE.")
    )


def _damaged_error(line: int) -> CanevasError:
    return CanevasError(tr("The XML file is damaged on line {line}. Export it again.", line=line))
