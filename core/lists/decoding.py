"""Decoding of a file's bytes into numbered lines, with detection of the encoding."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator

from ..errors import CanevasError
from ..messages import tr

LARGEST_FILE = 200_000_000  # bytes
LONGEST_LINE = 10_000  # characters
Line = tuple[int, str]  # the line number, from 1, and the text
# Those of Windows, DOS and old Macs. The first wins a tie.
_WESTERN_CODE_PAGES = ("windows-1252", "cp850", "mac-roman")
_PLAUSIBLE_CHARACTER = re.compile(r"(?<=[A-Za-z])[àáâãäçèéêëìíîïñòóôõöùúûüßœ’–](?=[a-z])|(?<=\d)[°º]")
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def check_size(size: int) -> None:
    """Raise an error if a file of `size` bytes is too large to read."""
    if size > LARGEST_FILE:
        raise CanevasError(tr("The file is larger than {limit} MB. Split it.", limit=LARGEST_FILE // 10**6))


def detect_encoding(content: bytes, chosen: str = "") -> str:
    """The name of the text's encoding. A byte-order mark prevails over the user's `chosen` encoding."""
    for mark, name in _BYTE_ORDER_MARKS:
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
                tr("The text is UTF-8, except for line {line}. Correct it, or set `ENCODING`.", line=line)
            ) from None
        # No Western word has four accented letters in a row, or only accented ones.
        if re.search(rb"[\xc0-\xff]{4}|(?<![A-Za-z\x80-\xff])[\xc0-\xff]{3}(?![A-Za-z])", content):
            raise CanevasError(
                tr(
                    "The text is neither UTF-8 nor Western European. Name its code page in `ENCODING`, "
                    "such as windows-1256 for Arabic."
                )
            ) from None
        return max(_WESTERN_CODE_PAGES, key=lambda name: _count_plausible_characters(content[:100_000], name))
    return "utf-8"


def _count_plausible_characters(content: bytes, encoding: str) -> int:
    """Count accents within words, and degree signs. The wrong code page shows them as other symbols."""
    return len(_PLAUSIBLE_CHARACTER.findall(content.decode(encoding, "replace")))


def decode(content: bytes, encoding: str) -> str:
    """The text of the content. Raises `CanevasError` if the encoding is unknown or wrong."""
    try:
        return content.decode(encoding)
    except LookupError:
        raise CanevasError(
            tr(
                "The encoding “{name}” is unknown. In `ENCODING`, try utf-8, windows-1252 or windows-1256.",
                name=encoding,
            )
        ) from None
    except ValueError:
        raise CanevasError(
            tr("The file is not text in {name}. Name its code page in `ENCODING`.", name=encoding)
        ) from None


def numbered_lines(content: bytes, encoding: str) -> Iterator[Line]:
    """Decode the content, and return its non-blank lines with their numbers."""
    _check_text(decode(content, encoding))
    stream = io.TextIOWrapper(io.BytesIO(content), encoding)
    return ((number, line.strip("\n\ufeff\x1a")) for number, line in enumerate(stream, 1) if line.strip())


def _check_text(text: str) -> None:
    """Raise an error if the text is binary data, or has a line longer than `LONGEST_LINE`."""
    if "\0" in text:
        raise CanevasError(tr("The file is not text. Save the list as CSV, XLSX or ODS."))
    for start in range(0, len(text) - LONGEST_LINE, LONGEST_LINE // 2):
        first = max(text.rfind(end, max(start - LONGEST_LINE, 0), start) for end in "\r\n") + 1
        window = text[first : first + LONGEST_LINE + 1]
        if "\n" not in window and "\r" not in window:
            line = max(text.count(end, 0, first) for end in "\r\n") + 1
            raise CanevasError(
                tr(
                    "Line {line} is longer than {limit} characters. Write one point a line.",
                    line=line,
                    limit=LONGEST_LINE,
                )
            )
