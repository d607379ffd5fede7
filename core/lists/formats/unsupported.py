"""Recognition of the formats that are not read, so that each is refused by its name.

Many would otherwise pass for text in columns, and give wrong points.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...errors import CanevasError
from ...messages import tr
from ..decoding import Line
from ..field_books import field_book_error

# The first bytes of a binary file.
_MAGIC_NUMBERS = {
    b"%PDF-": "PDF",
    b"\xd0\xcf\x11\xe0": "Microsoft Office 97 (XLS, DOC)",
    b"SQLite format 3": "GeoPackage / SQLite",
    b"\x00\x00\x27\x0a": "Shapefile",
    b"LASF\x00": "LAS",
    b"AutoCAD Binary DXF": "DXF",
    b"AC1015\x00": "DWG",
    b"AC1018\x00": "DWG",
    b"AC1021\x00": "DWG",
    b"AC1024\x00": "DWG",
    b"AC1027\x00": "DWG",
    b"AC1032\x00": "DWG",
}
_JSON = re.compile(rb'(?:\xef\xbb\xbf)?\s*[\[{][\s\[{]*"[^"\n]*"\s*:')
# A text is in a format if each of its patterns matches at the start of some line.
_SIGNATURES = (
    ("Sokkia SDR", r"\W?00[A-Z]{2}SDR ?\d"),
    (
        "Sokkia SDR",
        r"0[289](?:TP|KI|CO|F1|F2|MC)[ \w]{4}.{20}",
        r"(?:0[13-7]|1[03])(?:NM|TP|KI|CO|PC|TS)|08(?:TP|KI) {8}",
    ),
    ("Trimble DC", r"00NMSC ?V\d"),
    ("Trimble / Zeiss M5", r"For[ _]M5 ?\|"),
    ("Zeiss R4 / R5", r"For[ _]R[45] ?\|"),
    ("Zeiss REC 500", r"\d{4} .{20,40}(?<=\s)(?:[XY] +-?[\d.]+ [XY]|[DE] +[\d.]+ Hz) +-?\d"),
    ("Geodimeter", r"[25]=\S+ *$", r"(?:7|37|38)=-?[\d.]+ *$"),
    ("Leica IDEX", r"HEADER\s*$", r"END HEADER|DATABASE\s*$"),
    ("Leica IDEX", r"DATABASE\s*$", r"POINTS ?\("),
    ("NMEA 0183", r"(?:.{0,39}[^\"\n])?\$(?:G[ABLNPQ]|BD)(?:GGA|RMC|GLL|GNS|GS[AV]|WPL|LLQ|GGK),"),
    (
        "Carlson / TDS RW5",
        r"JB,NM|MO,AD\d|(?:OC|SS|TR|BK|BD|FD),OP[^,]*,(?:FP|BP|N )|(?:SP|GS|GPS),PN[^,]*,(?:N |LA)",
    ),
    ("RINEX", r".{40,}(?:RINEX VERSION / TYPE|CRINEX VERS)"),
    ("SINEX", r"%=SNX"),
    ("SP3", r"#[a-d][PV]\d{4} ", r"## +\d"),
    ("DXF", r"0\s*\nSECTION\s*\n2\s*$"),
    ("PLY", r"\Aply\s*\nformat "),
    ("ESRI ASCII grid", r"(?i:ncols) +\d", r"(?i:cellsize) +\d"),
    ("MapInfo MIF", r"(?i:version) +\d+\s*$", r"(?i:coordsys |columns +\d)"),
    ("OziExplorer", r"OziExplorer "),
    ("Topcon GTS", r".*_ ?\?[+-]\d{8}[mf]\d{7}[+-]\d{7}|.*_\+[^_\n]+_ ?[xW][+-]\d{8}"),
)
_FIELD_BOOK_SIGNATURES = (
    # CO, ST, SS and F1 are also names and codes of points, so a record's type alone proves nothing.
    ("Nikon RAW", r"CO,Nikon RAW"),
    ("Nikon RAW", r"ST,[^,\n]*,,[^,\n]*,,(?:\d\.\d+)?,", r"(?:SS|F1|F2),"),
    ("Nikon RAW", r"(?:SS|F1),[^,\n]*,\d\.\d+(?:,[\d.]*){3},\d\d?:\d\d:\d\d"),
    ("Topcon GTS-7", r"STN +[^,\n]+,", r"(?:SS|BS|FS) +[^,\n]+,", r"(?:SD|HD|HV) +[-\d.]+,"),
    ("Autodesk FBK", r"STN +\S", r"BS +\S", r"(?:F[12]|AD|AZ|BD) +(?:VA +)?\S+ +[\d.]+ +[\d.]+"),
    ("STAR*NET", r"(?:[MA] +\S+-\S+-\S+|DM +\S+) +\d+-\d\d?-\d"),
)


def format_error(name: str) -> CanevasError:
    """The error for a file in a format that is not read."""
    return CanevasError(
        tr(
            "This is a file of the format {format}, which is not read as a list of points. Export the points "
            "as CSV or LandXML from the program that wrote it, or add it as a layer if QGIS opens it.",
            format=name,
        )
    )


def refuse_by_first_bytes(content: bytes) -> None:
    """Raise an error that names the format, if the first bytes show a known one."""
    for start, name in _MAGIC_NUMBERS.items():
        if content.startswith(start):
            raise format_error(name)
    if _JSON.match(content):  # often one line, too long for the tests on text
        raise format_error("GeoJSON / JSON")


def refuse_text_formats(head: Sequence[Line]) -> None:
    """Raise an error that names the format, if a file's first lines are in a known one."""
    text = "\n".join(line.lstrip()[:200] for _, line in head)
    for signatures, error in ((_SIGNATURES, format_error), (_FIELD_BOOK_SIGNATURES, field_book_error)):
        for name, *patterns in signatures:
            if all(re.search(f"^(?:{pattern})", text, re.MULTILINE) for pattern in patterns):
                raise error(name)
