"""The tags of a DXF file, each a line with a group code and a line with a value, and their records."""

from __future__ import annotations

import math
from collections.abc import Container
from typing import NamedTuple


class DamagedRecordError(Exception):
    """A record cannot be read. The argument is the text at fault, as bytes."""


class Tag:
    """A group code and its value. It keeps both lines as they were, until `number` is given another value."""

    __slots__ = ("code", "code_line", "is_written", "value_line")

    def __init__(self, code_line: bytes, value_line: bytes, is_written: bool = True) -> None:
        try:
            self.code = int(code_line)
        except ValueError:
            raise DamagedRecordError(code_line) from None
        self.code_line = code_line
        self.value_line = value_line
        self.is_written = is_written  # False for a default value, which the file leaves out

    @property
    def text(self) -> bytes:
        """The value, without the spaces around it."""
        return self.value_line.strip()

    @property
    def number(self) -> float:
        """The value as a finite number."""
        try:
            value = float(self.value_line)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise DamagedRecordError(self.value_line)
        return value

    @number.setter
    def number(self, value: float) -> None:
        if value != self.number:
            self.write(repr(value).encode())

    def write(self, text: bytes) -> None:
        """Replaces the value, and keeps the line ending."""
        self.value_line = text + b"\r" * self.code_line.endswith(b"\r")
        self.is_written = True


class Triple(NamedTuple):
    """The tags of the x, y and z of a point or a vector. A 2D one has no z."""

    x: Tag
    y: Tag
    z: Tag | None = None

    def read(self, z: float = 0.0) -> tuple[float, float, float]:
        """Its values, with this `z` if it has none."""
        return self.x.number, self.y.number, self.z.number if self.z else z

    def write(self, x: float, y: float, z: float = 0.0) -> None:
        """Replaces its values."""
        self.x.number, self.y.number = x, y
        if self.x.is_written or self.y.is_written:
            self.x.is_written = self.y.is_written = True
        if self.z:
            self.z.number = z


class Tags(list[Tag]):
    """A sequence of tags, to be searched by group code."""

    def all(self, *codes: int) -> list[Tag]:
        """The tags that have one of these codes."""
        return [tag for tag in self if tag.code in codes]

    def first(self, code: int) -> Tag | None:
        """The first tag that has this code."""
        for tag in self:
            if tag.code == code:
                return tag
        return None

    def number(self, code: int, default: float = 0.0) -> float:
        """The number of the first tag that has this code."""
        tag = self.first(code)
        return tag.number if tag else default

    def integer(self, code: int) -> int:
        """The integer of the first tag that has this code, or 0."""
        return int(self.number(code))

    def text(self, code: int) -> bytes:
        """The text of the first tag that has this code, or an empty one."""
        tag = self.first(code)
        return tag.text if tag else b""

    def triples(self, *codes: int) -> list[Triple]:
        """The points whose x has one of these codes. The codes of y and z are 10 and 20 more."""
        found: list[dict[int, Tag]] = []
        for code in codes:
            axes, point = (code + 10, code + 20), {}
            for tag in self:
                if tag.code == code:
                    point = {0: tag}
                    found.append(point)
                elif tag.code in axes:
                    point.setdefault(tag.code - code, tag)
        for point in found:
            if 10 not in point:
                raise DamagedRecordError(point[0].value_line)
        return [Triple(point[0], point[10], point.get(20)) for point in found]

    def split(self, *codes: int) -> list[Tags]:
        """The tags before the first of these codes, then each run that starts with one of them."""
        runs = [Tags()]
        for tag in self:
            if tag.code in codes:
                runs.append(Tags())
            runs[-1].append(tag)
        return runs


class Record:
    """An entity, a table entry or an object: the bytes from one code 0 to the next, parsed on demand.

    A polyline's record includes its vertices. `line` is the number of its first line in the file.
    """

    __slots__ = ("_tags", "data", "kind", "line")

    def __init__(self, data: bytes, line: int) -> None:
        self.data = data
        self.line = line
        self.kind = data.split(b"\n", 2)[1].strip().upper().decode("latin-1")
        self._tags: Tags | None = None

    @property
    def tags(self) -> Tags:
        """Its tags. Changes to them reach `data` at `save`."""
        if self._tags is None:
            lines = self.data.split(b"\n")[:-1]
            self._tags = Tags(map(Tag, lines[::2], lines[1::2]))
            if len(lines) % 2:
                raise DamagedRecordError(lines[-1])
        return self._tags

    def with_default(self, code: int, default: float, after: Container[int], among: Tags) -> Tag:
        """The tag of this code `among` some of its tags, which is added if the file leaves it out.

        It goes after the last of the codes `after`, and is saved only if its value changes.
        """
        tag = among.first(code)
        if tag is None:
            previous = next((other for other in reversed(among) if other.code in after), among[-1])
            ending = b"\r" * previous.code_line.endswith(b"\r")
            tag = Tag(b"%3d" % code + ending, repr(default).encode() + ending, is_written=False)
            for tags in (among,) if among is self.tags else (among, self.tags):
                tags.insert(tags.index(previous) + 1, tag)
        return tag

    def save(self) -> None:
        """Writes the tags back to `data`, and frees them."""
        self.data = b"".join(
            [b"%b\n%b\n" % (tag.code_line, tag.value_line) for tag in self.tags if tag.is_written]
        )
        self.discard()

    def discard(self) -> None:
        """Frees the tags, with any changes to them."""
        self._tags = None
