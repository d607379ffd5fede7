"""The rows of a field book's table, read in order as stations and sights."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..angles import AngleUnit
from ..errors import CanevasError
from ..lists.angles import Notation
from ..lists.cells import Row, count_values
from ..lists.numbers import is_missing
from ..messages import tr
from .book import DISTANCES, MEASUREMENTS, Sight
from .headings import (
    FACES,
    STAFF_READINGS,
    Column,
    header_score,
    key_of,
)
from .station_lines import mentions_station, parse_station_line
from .values import ANGULAR, LINEAR, Values, cell_error, stated_notation

_DITTO_MARKS = ('"', "''", "〃", "”", "»", "id.", "idem", "ditto")
_MEASURED = (*MEASUREMENTS, *STAFF_READINGS)


class RowReader:
    """Reads rows in order. A station, its height, its set and its backsight hold until a row changes them."""

    def __init__(
        self, header: Row, columns: Sequence[Column], values: Values, splits_at_commas: bool
    ) -> None:
        self.sights: list[Sight] = []
        self.plain_angles: list[Sight] = []  # for each sight, its angles that have no unit yet
        self.skipped: list[int] = []  # lines
        self._header, self._columns, self._values = header, columns, values
        self._splits_at_commas = splits_at_commas
        self._roles = {column.role for column in columns}
        self.is_levelling = "fore_reading" in self._roles
        self._above: list[str] = []
        self._held: dict[str, str] = {}
        self._station_height: float | None = None
        self._setup = 0

    def read_station_line(self, row: Row) -> bool:
        """Start a station if the row is a station's line, and say whether it is."""
        found = None if "station" in self._roles else parse_station_line(" ".join(row.cells))
        if found:
            self._start_station(found.name)
            self._setup += 1
            self._station_height = self._values.metres(row.line, found.height, None)
        return found is not None

    def _start_station(self, name: str) -> None:
        self._held, self._station_height = {"station": name}, None

    def read_row(self, row: Row) -> None:
        """Take a row as a station, a sight, or both."""
        if self.read_station_line(row) or row.cells == self._header.cells:
            return
        cells = self._cells(row)
        if cells is None:
            return
        texts = {column.role: cells[column.index] for column in self._columns}
        if self.is_levelling and "target" not in texts:
            texts["target"] = texts.pop("station")
        measured = [cells[column.index] for column in self._columns if column.role in _MEASURED]
        is_sight = not all(map(is_missing, measured))
        if texts.get("station") in ("-", "–"):
            texts["station"] = ""
        is_sentence = len(row.cells) == 1 and " " in row.text
        if not is_sight and (is_sentence or not texts.get("station")):
            self.skipped.append(row.line)
            if not self.is_levelling and (texts.get("station") or mentions_station(row.text)):
                self._start_station("")  # it may name one, so the next sights are not the last station's
            return
        if texts.get("station", "") not in ("", self._held.get("station")):
            self._start_station(texts["station"])
        if not is_sight and texts.get("target"):
            self.skipped.append(row.line)
        elif not is_sight:
            self._setup += 1
        held = ("set", "backsight") if self.is_levelling else ("set", "backsight", "target")
        self._held.update({role: texts[role] for role in held if texts.get(role)})
        for column in self._columns:
            if column.role == "station_height" and not is_missing(cells[column.index]):
                self._station_height = self._values.metres(row.line, cells[column.index], column)
        if is_sight:
            self._read_sights(row.line, cells, texts)

    def _cells(self, row: Row) -> list[str] | None:
        """The row's cells with its ditto marks replaced, or None if it is a comment or a rule."""
        if row.comment_mark or not any(map(str.isalnum, row.text)):
            if count_values(row.cells) > 1:
                self.skipped.append(row.line)
            return None
        if header_score(row.cells) > 2 and not count_values(row.cells):
            raise CanevasError(
                tr(
                    "Line {line} starts a table with other headings. Put it in a file of its own.",
                    line=row.line,
                )
            )
        width = len(self._header.cells)
        if count_values(row.cells[width:]) and (self._splits_at_commas or len(self._columns) == width):
            raise CanevasError(
                tr(
                    "Line {line} has more values than there are headings. Check its separators and decimal "
                    "marks.",
                    line=row.line,
                )
            )
        above = self._above or [""] * width
        self._above = [
            old if new.casefold() in _DITTO_MARKS else new for old, new in zip(above, row.padded_cells(width))
        ]
        return self._above

    def _read_sights(self, line: int, cells: list[str], texts: dict[str, str]) -> None:
        """Read the sight of a row, or its two sights if the faces are side by side."""
        station, backsight = self._held.get("station", ""), self._held.get("backsight", "")
        target = texts.get("target") or self._held.get("target")  # a second face may not name it again
        if not target or not (station or self.is_levelling):
            raise CanevasError(
                tr(
                    "Line {line} has no station or no sighted point. Name both, under the headings Station "
                    "and Target.",
                    line=line,
                )
            )
        said = FACES.get(key_of(texts["face"])) if texts.get("face") else None
        faces = {each.is_face_right for each in self._columns if not is_missing(cells[each.index])} - {None}
        for place, face in enumerate(sorted(faces, key=bool) or [None]):
            sight = Sight(
                line,
                station,
                target,
                {},
                "",
                self._held.get("set", ""),
                self._setup,
                said if face is None else face,
            )
            plain = replace(sight, values={})
            for column in self._columns:
                is_shared = column.is_face_right is None and (place == 0 or column.role not in _MEASURED)
                if is_shared or column.is_face_right is face:
                    self._read_cell(cells[column.index], column, sight, plain, texts.get("angle_unit", ""))
            if self._station_height is not None:
                sight.values["station_height"] = self._station_height
            if "angle" in sight.values or "angle" in plain.values:
                sight.backsight = backsight
            self.sights.append(sight)
            self.plain_angles.append(plain)

    def _read_cell(self, cell: str, column: Column, sight: Sight, plain: Sight, row_unit: str) -> None:
        if column.role in LINEAR:
            metres = self._values.metres(sight.line, cell, column)
            if metres is not None and (metres or column.role not in DISTANCES):  # 0 is no distance
                sight.values[column.role] = metres
        elif column.role in ANGULAR and (angle := self._values.angle(sight.line, cell, column)):
            units = {Notation.DEGREES: AngleUnit.DEGREES, Notation.GRADS: AngleUnit.GRADS, None: None}
            unit = angle.unit or (units.get(stated_notation(row_unit)) if row_unit else None)
            if unit is None:
                plain.values[column.role] = angle.value
            elif abs(angle.degrees(unit)) <= 360:
                sight.values[column.role] = angle.degrees(unit)
            else:
                raise cell_error(sight.line, cell, column.heading)
