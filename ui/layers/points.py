"""A layer of named points read into arrays, and attributes read as ids or numbers."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Callable
from unicodedata import normalize

import numpy as np
from qgis.core import QgsFeature

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.lists.angles import parse_angle
from ...core.lists.numbers import NumberMarks, is_missing, normalise_symbols, parse_number
from ...core.messages import listing, tr
from ...core.progress import portion
from ..crs.crs import Crs
from ..listener import Listener
from .batches import batches
from .feature_stream import FeatureStream
from .fields import field_index, is_null
from .labels import TEXT_FIELD, AtMarks, has_cad_fields, is_text, text_warnings
from .tally import Tally

Reader = Callable[[QgsFeature], object]

_LETTER, _SEPARATOR = r"[^\W\d_]", r"[ ._/-]+"
_BETWEEN_LETTER_AND_DIGIT = re.compile(rf"(?<={_LETTER}){_SEPARATOR}(?=\d)|(?<=\d){_SEPARATOR}(?={_LETTER})")

ROW_NUMBER_FIELDS = ("fid", "ogc_fid", "objectid", "gid")  # they match by chance, and name no point


@dataclass(frozen=True, eq=False)
class NamedPoints:
    """The points of the layer named `layer`, each with an id, coordinates and some attribute values."""

    layer: str
    crs: Crs
    ids: list[str]
    coordinates: Array  # (points, 3): x and y in the CRS's units; z in metres, NaN where there is none
    values: dict[str, list[object]]  # for each reader, a value for each point
    is_placed: bool = True  # False if only heights are needed: x and y may then be NaN
    texts: frozenset[str] = frozenset()  # the ids of the texts of a DXF whose marks are in doubt

    @classmethod
    def read(
        cls,
        source: FeatureStream,
        id_field: str,
        listener: Listener,
        is_placed: bool = True,
        warns_of_texts: bool = True,
        /,
        **readers: Reader,
    ) -> NamedPoints:
        """Reads a layer. Each of the `readers` takes one value from every feature, for `values`.

        Features without an id, or without a position where one is needed, are left out with a warning.
        The texts of a DXF are read at their marks. Without `warns_of_texts`, the caller warns of the others.
        """
        layer = source.sourceName()
        crs = Crs.of(source.sourceCrs())
        index = field_index(source, id_field)
        ids: list[str] = []
        values: dict[str, list[object]] = {name: [] for name in readers}
        blocks = []
        unusable = Tally()
        stream = AtMarks(source, portion(listener.progress, 0, 0.5))
        progress = portion(listener.progress, 0.5 if stream.is_drawing else 0, 1)
        is_cad = has_cad_fields(source)
        texts: list[str] = []
        for batch, vertices in batches(stream, progress):
            names = [id_text(feature.attribute(index)) for feature in batch]
            several = np.flatnonzero(np.bincount(vertices.owner) > 1)
            if several.size:
                raise CanevasError(
                    tr(
                        "In “{layer}”, {ids} have several points each. Give every point a feature of its "
                        "own.",
                        layer=layer,
                        ids=listing([names[row] for row in several]),
                    )
                )
            coordinates = np.full((len(batch), 3), np.nan)
            coordinates[vertices.owner] = np.column_stack([vertices.x, vertices.y, vertices.z * crs.z_scale])
            usable = np.array([bool(name) for name in names])
            if is_placed:
                usable &= np.isfinite(coordinates[:, :2]).all(axis=1)
            rows = np.flatnonzero(usable)
            if not (stream.is_drawing and id_field == TEXT_FIELD):  # where a point entity never has an id
                unusable.add(batch, np.flatnonzero(~usable))
            if is_cad:
                texts += [names[row] for row in rows if is_text(batch[row])]
            blocks.append(coordinates[usable])
            ids += [names[row] for row in rows]
            for name, reader in readers.items():
                values[name] += [reader(batch[row]) for row in rows]
        listener.warn_all(source.take_warnings())
        for note in stream.notes():
            listener.inform(note)
        if warns_of_texts:
            listener.warn_all(text_warnings(layer, texts))
        if unusable.count:
            listener.warn(
                tr(
                    "In “{layer}”, features without an id or a position are skipped: {count} (feature ids "
                    "{ids}). Complete them if they should be used.",
                    layer=layer,
                    count=unusable.count,
                    ids=unusable,
                )
            )
        return cls(layer, crs, ids, np.concatenate(blocks), values, is_placed, frozenset(texts))

    def subset(self, rows: list[int]) -> NamedPoints:
        """The points at these row indexes."""
        values = {name: [column[row] for row in rows] for name, column in self.values.items()}
        return replace(
            self, ids=[self.ids[row] for row in rows], coordinates=self.coordinates[rows], values=values
        )

    def list_ids(self, chosen: Array) -> str:
        """The ids of the points where the boolean array `chosen` is True, as a list for a message."""
        return listing([self.ids[row] for row in np.flatnonzero(chosen)])

    def rows_by_key(self, numeric: bool) -> dict[str, int]:
        """The row of each point, by its `id_key`. Raises CanevasError if an id is repeated."""
        keys = [id_key(name, numeric) for name in self.ids]
        rows = {key: row for row, key in enumerate(keys)}
        if len(rows) < len(keys):
            raise CanevasError(
                tr(
                    "Some ids are repeated in “{layer}”: {ids}. Give each point a unique id, or choose "
                    "another field.",
                    layer=self.layer,
                    ids=listing([self.ids[rows[key]] for key, count in Counter(keys).items() if count > 1]),
                )
            )
        return rows


def attribute(source: FeatureStream, name: str) -> Reader:
    """A function that reads this field from a feature. If `name` is empty, it always returns None."""
    index = field_index(source, name) if name else None
    return lambda feature: None if index is None else feature.attribute(index)


def is_numeric(source: FeatureStream, name: str) -> bool:
    """True if the field has a numeric type."""
    return bool(source.fields().at(field_index(source, name)).isNumeric())


def id_text(value: object) -> str:
    """An attribute as a point's id: text without surrounding spaces, "7" for 7.0, and empty for NULL."""
    if is_null(value):
        return ""
    if isinstance(value, bool) or (isinstance(value, float) and value.is_integer()):
        return str(int(value))  # QGIS takes a CSV column of 0 and 1 for booleans
    return str(value).strip()


def id_key(name: str, numeric: bool) -> str:
    """The key by which ids are matched, which ignores letter case and differences of spacing.

    With `numeric`, ids are compared as numbers, so that 007 matches the 7 of a numeric field.
    """
    if numeric and name.isdecimal():
        return name.lstrip("0") or "0"
    number = parse_number(name) if numeric else None
    if number is not None:
        return id_text(number)
    return " ".join(normalize("NFC", normalise_symbols(name)).casefold().split())


def unpunctuated_keys(ids: Sequence[str]) -> dict[str, int]:
    """The row of each id, by a key that is the same for B.12, B-12, B 12 and B12.

    Only a separator between a letter and a digit is ignored, so 1.10 differs from 11.0, and I.II from II.I.
    Ids that get the same key are ambiguous, and are left out.
    """
    keys = [_BETWEEN_LETTER_AND_DIGIT.sub("", id_key(name, numeric=False)) for name in ids]
    counts = Counter(keys)
    return {key: row for row, key in enumerate(keys) if counts[key] == 1}


def as_numbers(
    values: Sequence[object],
    field: str,
    rows: Sequence[str],
    unit: AngleUnit | None = None,
    letters: str = "",
) -> Array:
    """Attribute values as floats, NaN where empty. Text is parsed as in a list of points.

    With a `unit` the values are angles in that unit, and are returned in degrees; `letters` are the
    hemisphere letters allowed. `field` and `rows` name the field and each row in an error.
    """
    marks = NumberMarks([value for value in values if isinstance(value, str)])
    thousands = marks.thousands([], comma_is_usual=True) or ""
    numbers = np.empty(len(values))
    for row, value in enumerate(values):
        number: float | None = None
        if is_null(value) or (isinstance(value, str) and is_missing(value)):
            number = math.nan
        elif isinstance(value, (int, float)) and not math.isinf(value):
            number = value * 360 / unit.circle if unit else value
        elif isinstance(value, str) and unit:
            angle = parse_angle(value)
            number = angle.degrees(unit) if angle and angle.hemisphere in letters else None
        elif isinstance(value, str):
            number = parse_number(value, thousands)
        if number is None:
            raise CanevasError(
                tr(
                    "{row}: “{text}” in the field “{field}” is not a number. Correct it.",
                    row=rows[row],
                    text=value,
                    field=field,
                )
            )
        numbers[row] = number
    return numbers
