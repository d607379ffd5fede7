"""From a file's bytes to its lines."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator

from ..errors import CanevasError
from ..messages import tr

LARGEST_FILE = 200_000_000  # bytes
LONGEST_LINE = 10_000  # characters
Line = tuple[int, str]  # with its number
_WESTERN = ("windows-1252", "cp850", "mac-roman")  # of Windows, DOS and old Macs; the first wins a tie
_USUAL_SIGN = re.compile(r"(?<=[A-Za-z])[àáâãäçèéêëìíîïñòóôõöùúûüßœ’–](?=[a-z])|(?<=\d)[°º]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise CanevasError(tr("The file is larger than {limit} MB. Split it.", limit=LARGEST_FILE // 10**6))


def detect_encoding(content: bytes, chosen: str = "") -> str:
    """A byte-order mark is believed before the `chosen` encoding."""
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    if chosen:
        return chosen
    even, odd = (content[start:2000:2].count(0) for start in (0, 1))
    if max(even, odd) > min(len(content), 2000) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        if re.search(rb"\xc3[\x80-\xbf]|\xc2\xb0", content):  # UTF-8's accents and degree sign
            line = content.count(b"\n", 0, error.start) + 1
            raise CanevasError(
                tr("The text is UTF-8, but for line {line}. Correct it, or set `ENCODING`.", line=line)
            ) from None
        # No Western word has four accented letters in a row, or only accented ones.
        if re.search(rb"[\xc0-\xff]{4}|(?<![A-Za-z\x80-\xff])[\xc0-\xff]{3}(?![A-Za-z])", content):
            raise CanevasError(
                tr(
                    "The text is neither UTF-8 nor Western European. Name its code page in `ENCODING`, "
                    "such as windows-1256 for Arabic."
                )
            ) from None
        return max(_WESTERN, key=lambda name: _count_usual_signs(content[:100_000], name))
    return "utf-8"


def _count_usual_signs(content: bytes, encoding: str) -> int:
    """Accents within words, and degree signs. Another code page makes capitals and symbols of them."""
    return len(_USUAL_SIGN.findall(content.decode(encoding, "replace")))


def numbered_lines(content: bytes, encoding: str) -> Iterator[Line]:
    """Without the blank ones."""
    try:
        _refuse_binary_or_long(content.decode(encoding))
    except LookupError:
        raise CanevasError(
            tr(
                "The encoding “{name}” is unknown. In `ENCODING`, try utf-8, windows-1252 or windows-1256.",
                name=encoding,
            )
        ) from None
    except ValueError as error:
        if isinstance(error, CanevasError):
            raise
        raise CanevasError(
            tr("The file is not text in {name}. Name its code page in `ENCODING`.", name=encoding)
        ) from None
    stream = io.TextIOWrapper(io.BytesIO(content), encoding)
    return ((number, line.strip("\n\ufeff\x1a")) for number, line in enumerate(stream, 1) if line.strip())


def _refuse_binary_or_long(text: str) -> None:
    if "\0" in text:
        raise CanevasError(tr("The file is not text. Save the list as CSV, XLSX or ODS."))
    for start in range(0, len(text) - LONGEST_LINE, LONGEST_LINE // 2):
        first = max(text.rfind(end, max(start - LONGEST_LINE, 0), start) for end in "\r\n") + 1
        stretch = text[first : first + LONGEST_LINE + 1]
        if "\n" not in stretch and "\r" not in stretch:
            line = max(text.count(end, 0, first) for end in "\r\n") + 1
            raise CanevasError(
                tr(
                    "Line {line} is longer than {limit} characters. Write one point a line.",
                    line=line,
                    limit=LONGEST_LINE,
                )
            )
