"""An ASCII DXF file as a list of records, with its sections, its blocks and its header variables."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress, silent
from .tags import DamagedRecordError, Record, Tags

MAX_BYTES = 200_000_000
# A line with 0 is a group code if a name follows it. After a value of 0 comes a group code, a mere number.
_RECORD = re.compile(rb"(?mi)^[ \t]*0+[ \t\r]*\n(?![ \t]*(?:VERTEX|SEQEND)\s)(?=[ \t\d]*[A-Z])")
_FIRST_IN_UTF8 = b"AC1021"  # AutoCAD 2007


def check_size(size: int) -> None:
    """Raises CanevasError if a drawing of this many bytes is too large."""
    if size > MAX_BYTES:
        raise CanevasError(
            tr(
                "The drawing is larger than {size} MB. Purge it, or split it, in a CAD program.",
                size=MAX_BYTES // 1_000_000,
            )
        )


class Drawing:
    """The content of an ASCII DXF file. Its text is never decoded, so any code page is written back as it is.

    `sections` holds the records of each section, and `blocks` those of each block, from its BLOCK record on.
    Both go by the name in capitals. It raises CanevasError for another format, or a truncated file.
    """

    def __init__(self, content: bytes, progress: Progress = silent) -> None:
        check_size(len(content))
        _refuse_binary(content)
        self._mark = codecs.BOM_UTF8 if content.startswith(codecs.BOM_UTF8) else b""
        self._newline = b"\n" if b"\n" in content[:10_000] else b"\r"  # of the classic Mac OS
        content = content[len(self._mark) :].replace(self._newline, b"\n")
        starts = [match.start() for match in _RECORD.finditer(content)]
        self._comments = content[: starts[0]] if starts else b""
        self._records: list[Record] = []
        line = 1 + self._comments.count(b"\n")
        for start, end in zip(starts, [*starts[1:], len(content)]):
            if len(self._records) % 10_000 == 0:
                progress(start / len(content))
            self._records.append(Record(content[start:end], line))
            line += content.count(b"\n", start, end)
        self.sections: dict[bytes, list[Record]] = {}
        self.blocks: dict[bytes, list[Record]] = {}
        self.header: dict[bytes, Tags] = {}
        self._header_record: Record | None = None
        self._read_structure()

    def _read_structure(self) -> None:
        if not self._records or self._records[0].kind != "SECTION":
            raise CanevasError(tr("This file is not a DXF drawing. Choose an ASCII DXF file."))
        if not any(record.kind.rstrip("\x1a\0") == "EOF" for record in reversed(self._records)):
            raise CanevasError(
                tr("The drawing is truncated: it does not end with EOF. Copy it, or export it, again.")
            )
        section: list[Record] = []
        block: list[Record] = []
        for record in self._records:
            if record.kind in ("SECTION", "BLOCK"):
                with reading(record):
                    name = record.tags.text(2).upper()
                if record.kind == "BLOCK":
                    block = self.blocks[name] = [record]
                    continue
                section, block = self.sections.setdefault(name, []), []
                if name == b"HEADER":
                    self._header_record = record
                    self.header = {run.text(9).upper(): run for run in record.tags.split(9)[1:]}
            elif record.kind in ("ENDSEC", "ENDBLK"):
                section, block = [], []
            else:
                (block or section).append(record)

    def variable(self, name: bytes) -> Tags:
        """The tags of a header variable, such as $INSUNITS. They are empty if the file lacks it."""
        return self.header.get(name, Tags())

    @contextmanager
    def reading_header(self) -> Iterator[None]:
        """`reading`, for the header."""
        with reading(self._header_record or self._records[0]):
            yield

    def decode(self, name: bytes) -> str:
        """A name from the file, such as a layer's, as text for a message."""
        page = re.search(rb"\d+", self.variable(b"$DWGCODEPAGE").text(3))
        is_utf8 = self.variable(b"$ACADVER").text(1) >= _FIRST_IN_UTF8
        try:
            return name.decode("utf-8" if is_utf8 else f"cp{int(page[0]) if page else 1252}", "replace")
        except LookupError:
            return name.decode("cp1252", "replace")

    def dumps(self) -> bytes:
        """The content of the file, with the header and the saved records as they now are."""
        if self._header_record:
            self._header_record.save()
        parts = [self._mark, self._comments, *(record.data for record in self._records)]
        return b"".join(parts).replace(b"\n", self._newline)


@contextmanager
def reading(record: Record) -> Iterator[None]:
    """Turns a DamagedRecordError into a CanevasError that says where the record is."""
    try:
        yield
    except DamagedRecordError as error:
        raise CanevasError(
            tr(
                "The drawing is damaged: “{text}” cannot be read in the {kind} that starts at line {line}. "
                "Repair it in a CAD program, or export it again.",
                text=error.args[0].strip()[:40].decode("latin-1"),
                kind=record.kind[:40],
                line=record.line,
            )
        ) from None


def _refuse_binary(content: bytes) -> None:
    if content.startswith(b"AutoCAD Binary DXF"):
        name = tr("binary DXF")
    elif re.match(rb"AC[12][\d.]\d", content):
        name = "DWG"
    else:
        return
    raise CanevasError(
        tr("This is a {format} file. Save it as an ASCII DXF file in a CAD program.", format=name)
    )
