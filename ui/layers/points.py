"""A layer of named points as arrays, and attributes that should be numbers."""

from __future__ import annotations

import math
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
from ...core.lists.numbers import Marks, is_missing, parse_number, plain
from ...core.messages import listing, tr
from ..crs.crs import Crs
from ..listener import Listener
from .batches import batches
from .fields import field_index, is_null
from .snapshot import Snapshot
from .tally import Tally

Reader = Callable[[QgsFeature], object]


@dataclass(frozen=True, eq=False)
class NamedPoints:
    layer: str
    system: Crs
    ids: list[str]
    coordinates: Array  # (points, 3); heights are metres, and NaN where there is none
    values: dict[str, list[object]]
    is_placed: bool = True  # if not, x and y may be NaN

    @classmethod
    def read(
        cls,
        source: Snapshot,
        id_field: str,
        listener: Listener,
        is_placed: bool = True,
        **readers: Reader,
    ) -> NamedPoints:
        """Each of the `readers` takes a value from every feature."""
        layer = source.sourceName()
        system = Crs.of(source.sourceCrs())
        index = field_index(source, id_field)
        ids: list[str] = []
        values: dict[str, list[object]] = {name: [] for name in readers}
        blocks = []
        unusable = Tally()
        for batch, vertices in batches(source, listener.progress):
            names = [id_text(feature.attribute(index)) for feature in batch]
            several = np.flatnonzero(np.bincount(vertices.owner) > 1)
            if several.size:
                raise CanevasError(
                    tr(
                        "In “{layer}”, {ids} have several points each. Give every point a feature of its "
                        "own.",
                        layer=layer,
                        ids=listing([names[owner] for owner in several]),
                    )
                )
            coordinates = np.full((len(batch), 3), np.nan)
            coordinates[vertices.owner] = np.column_stack(
                [vertices.x, vertices.y, vertices.z * system.z_scale]
            )
            usable = np.array([bool(name) for name in names])
            if is_placed:
                usable &= np.isfinite(coordinates[:, :2]).all(axis=1)
            owners = np.flatnonzero(usable)
            unusable.add(batch, np.setdiff1d(np.arange(len(batch)), owners))
            blocks.append(coordinates[usable])
            ids += [names[owner] for owner in owners]
            for name, reader in readers.items():
                values[name] += [reader(batch[owner]) for owner in owners]
        listener.warn_all(source.take_warnings())
        if unusable.count:
            listener.warn(
                tr(
                    "In “{layer}”, features without an id or a position are left out: {count} (feature ids "
                    "{ids}). Complete them if they should count.",
                    layer=layer,
                    count=unusable.count,
                    ids=unusable,
                )
            )
        return cls(layer, system, ids, np.concatenate(blocks), values, is_placed)

    def subset(self, rows: list[int]) -> NamedPoints:
        values = {name: [column[row] for row in rows] for name, column in self.values.items()}
        return replace(
            self, ids=[self.ids[row] for row in rows], coordinates=self.coordinates[rows], values=values
        )

    def named(self, chosen: Array) -> str:
        """The ids of the `chosen` points, for a message."""
        return listing([self.ids[row] for row in np.flatnonzero(chosen)])

    def positions(self, numeric: bool) -> dict[str, int]:
        """Each point's row, by its key."""
        keys = [id_key(name, numeric) for name in self.ids]
        positions = {key: position for position, key in enumerate(keys)}
        if len(positions) < len(keys):
            raise CanevasError(
                tr(
                    "Some ids are repeated in “{layer}”: {ids}. Give each point its own, or choose another "
                    "field.",
                    layer=self.layer,
                    ids=listing(
                        [self.ids[positions[key]] for key, count in Counter(keys).items() if count > 1]
                    ),
                )
            )
        return positions


def attribute(source: Snapshot, name: str) -> Reader:
    """A reader of this field, or of nothing if `name` is empty."""
    index = field_index(source, name) if name else None
    return lambda feature: None if index is None else feature.attribute(index)


def is_numeric(source: Snapshot, name: str) -> bool:
    return bool(source.fields().at(field_index(source, name)).isNumeric())


def id_text(value: object) -> str:
    if is_null(value):
        return ""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value).strip()


def id_key(name: str, numeric: bool) -> str:
    """007 is 7 only when a `numeric` field may have lost the zeros."""
    if numeric and name.isdecimal():
        return name.lstrip("0") or "0"
    number = parse_number(name) if numeric else None
    return " ".join(normalize("NFC", plain(name)).casefold().split()) if number is None else id_text(number)


def as_numbers(
    values: Sequence[object],
    field: str,
    rows: Sequence[str],
    unit: AngleUnit | None = None,
    letters: str = "",
) -> Array:
    """NaN where empty. Text is read as in a list of points; with a `unit` they are angles, in degrees."""
    marks = Marks([value for value in values if isinstance(value, str)])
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
