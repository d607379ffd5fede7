"""Reading the table of observations from any layer."""

from __future__ import annotations

from collections import Counter
from itertools import islice
from typing import NamedTuple

import numpy as np

from ....core.angles import AngleUnit
from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ....core.survey.network.inputs import Sights
from ....core.survey.network.table import MOST_SIGHTS
from ...layers.fields import empty_layer_error
from ...layers.points import as_numbers, id_text
from ...layers.sink import BATCH_SIZE
from ...layers.snapshot import Snapshot
from ...listener import Listener
from .columns import ANGLES, IDS, MEASURED, NUMBERS, find_columns, holds_observations
from .table_checks import doubtful_values, report_unread_fields


class ObservationTable(NamedTuple):
    """The rows of a table, with their ids as they are spelt, and their angles in radians."""

    sights: Sights
    unit: AngleUnit  # in which most rows were written
    states_unit: bool  # its column `angle_unit` gave that unit

    @classmethod
    def read(cls, table: Snapshot, chosen: AngleUnit, listener: Listener) -> ObservationTable:
        """Read a layer. The `chosen` unit is that of the rows that state none."""
        found = _require_columns(table)
        report_unread_fields(table.fields(), listener)
        rows = _read_rows(table, listener)
        cells = {name: [row[index] for row in rows] for name, index in found.items()}
        texts = {name: list(map(id_text, cells[name])) for name in (*IDS, "set") if name in cells}
        labels = [_row_label(row, *ends) for row, ends in enumerate(zip(texts["station"], texts["target"]))]
        stated = _stated_units(cells.get("angle_unit", [None] * len(rows)), labels)
        units = [each or chosen for each in stated]
        unit = Counter(units).most_common(1)[0][0]
        if unit is not chosen:
            unit_name = tr("grads") if unit is AngleUnit.GRADS else tr("degrees")
            listener.inform(tr("The angles are read in {unit}, as the table states.", unit=unit_name))
        numbers: dict[str, Array] = {}
        for name in (name for name in NUMBERS if name in cells):
            listener.progress(0.5 + len(numbers) / len(NUMBERS) / 2)
            if name in ANGLES:
                numbers[name] = _radians(cells[name], name, labels, units)
            else:
                numbers[name] = as_numbers(cells[name], name, labels)
        is_empty = np.isnan([numbers[name] for name in MEASURED if name in numbers]).all(axis=0)
        if is_empty.all():
            raise CanevasError(tr("No row of “{layer}” holds a measurement.", layer=table.sourceName()))
        _set_aside(np.flatnonzero(is_empty).tolist(), int(is_empty.argmin()), texts, labels, listener)
        if "sd_angle" in numbers:
            numbers["sd_angle"] *= [2 * np.pi / each.circle for each in units]
        sights = Sights.of(texts.pop("station"), texts.pop("target"), **texts, **numbers)
        listener.warn_all(doubtful_values(sights, table.fields(), unit, labels))
        return cls(sights, unit, any(stated))


def _set_aside(
    rows: list[int], measured: int, texts: dict[str, list[str]], labels: list[str], listener: Listener
) -> None:
    """Warn of the `rows` without a measurement, unless they are blank, and keep them from adding a point.

    They stay in the table, so that the others keep their numbers, and take the ids of the row `measured`.
    """
    if named := [labels[row] for row in rows if texts["station"][row] or texts["target"][row]]:
        listener.warn(tr("These rows hold no measurement: {rows}.", rows=listing(named, 5)))
    for column in texts.values():
        for row in rows:
            column[row] = column[measured]


def _stated_units(cells: list[object], labels: list[str]) -> list[AngleUnit | None]:
    """The unit that each cell of the column `angle_unit` names. None for an empty one."""
    units = {"": None, **{each.name.lower(): each for each in AngleUnit}}
    names = [id_text(cell).lower() for cell in cells]
    for label, name in zip(labels, names):
        if name not in units:
            raise CanevasError(
                tr(
                    "{row}: the field angle_unit holds “{text}”. Write degrees or grads.",
                    row=label,
                    text=name,
                )
            )
    return [units[name] for name in names]


def _radians(cells: list[object], name: str, labels: list[str], units: list[AngleUnit]) -> Array:
    """A column of angles, each in the unit of its row. Text may be in degrees, minutes and seconds."""
    degrees = np.empty(len(cells))
    for unit in AngleUnit:
        rows = [row for row, each in enumerate(units) if each is unit]
        degrees[rows] = as_numbers([cells[row] for row in rows], name, [labels[row] for row in rows], unit)
    return np.radians(degrees)


def _row_label(row: int, station: str, target: str) -> str:
    """The name, in a message, of the row at this index."""
    return tr("Row {row} ({station} → {target})", row=row + 1, station=station, target=target)


def _require_columns(table: Snapshot) -> dict[str, int]:
    """The index of each column."""
    if not holds_observations(table.fields()):
        raise CanevasError(
            tr(
                "“{layer}” is not a table of observations. It needs the fields station and target, and at "
                "least one of: {columns}. Its fields are: {fields}. Rename them, or read the field book "
                "with “Import a field book”.",
                layer=table.sourceName(),
                columns=listing(MEASURED),
                fields=listing(table.fields().names()),
            )
        )
    return find_columns(table.fields())


def _read_rows(table: Snapshot, listener: Listener) -> list[list[object]]:
    rows: list[list[object]] = []
    count = table.featureCount()
    features = table.features()
    while batch := [feature.attributes() for feature in islice(features, BATCH_SIZE)]:
        rows += batch
        listener.progress(len(rows) / max(count, len(rows)) / 2)
        if max(count, len(rows)) > MOST_SIGHTS:
            raise CanevasError(
                tr("A network may have up to {most} sights. Adjust it in parts.", most=MOST_SIGHTS)
            )
    listener.warn_all(table.take_warnings())
    if not rows:
        raise empty_layer_error(table)
    return rows
