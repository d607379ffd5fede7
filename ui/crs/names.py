"""The name of a projected CRS. QGIS reads WKT as Latin-1, and spoils any letter beyond ASCII."""

from __future__ import annotations

import re
import unicodedata

_NAME = re.compile(r'(?<=^PROJCRS\[")(?:[^"]|"")*')


def name_in(wkt: str) -> str:
    """Empty if it is not a projected CRS."""
    found = _NAME.search(wkt)
    return found[0].replace('""', '"') if found else ""


def with_plain_name(wkt: str) -> str:
    """“Carriere” reads better than the “Carri?re” that QGIS would write to a file."""
    letters = unicodedata.normalize("NFD", name_in(wkt))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _NAME.sub(lambda _: plain.encode("ascii", "replace").decode().replace('"', '""'), wkt)
