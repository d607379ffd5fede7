"""Warnings of the mistakes that a table of observations typed by hand may hold."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches

import numpy as np
from qgis.core import QgsFields

from ....core.angles import AngleUnit
from ....core.field_books.headings import parse_heading
from ....core.messages import listing, tr
from ....core.survey.network.inputs import Sights
from ...layers.points import ROW_NUMBER_FIELDS
from ...listener import Listener
from .columns import IDS, NUMBERS, find_columns

# No instrument is so poor, so a larger standard deviation was meant in a smaller unit.
_LARGEST_ANGLE_SIGMA = 0.25  # degrees
LARGEST_LENGTH_SIGMA = 0.25  # metres
_WEIGHTY = (*NUMBERS, "set")  # the columns whose loss changes the result
_VAGUE_ROLES = {"ht?": "target_height", "distance?": "distance", "dh?": "level", "av?": "zenith"}
_UNNAMED = re.compile(r"field_\d+")  # QGIS's name for the cells of a CSV file beyond its header


def report_unread_fields(fields: QgsFields, listener: Listener) -> None:
    """Name the fields that are not read: in a warning those that seem to be measured, else in a note."""
    found = find_columns(fields)
    others = []
    for index, name in enumerate(fields.names()):
        if index in found.values() or name.casefold() in ROW_NUMBER_FIELDS:
            continue
        column = _likely_column(name)
        if column and column not in found:
            listener.warn(
                tr(
                    "The field “{field}” is not used. If it holds the column {column}, rename it, or read "
                    "the file with “Import a field book”.",
                    field=name,
                    column=column,
                )
            )
        elif _UNNAMED.fullmatch(name):
            listener.warn(
                tr(
                    "The field “{field}” has no heading, and is not used. Check that no decimal comma has "
                    "split a number in two.",
                    field=name,
                )
            )
        else:
            others.append(name)
    if others:
        listener.inform(
            tr("These fields of the observations are not used: {fields}.", fields=listing(others))
        )


def _likely_column(name: str) -> str:
    """The column that a field book's heading such as hi stands for, or whose name is misspelt; or ""."""
    if heading := parse_heading(name):
        role = _VAGUE_ROLES.get(heading.role, heading.role)
        return role if role in _WEIGHTY else ""
    return next(iter(get_close_matches(name.casefold(), _WEIGHTY, n=1, cutoff=0.75)), "")


def doubtful_values(sights: Sights, fields: QgsFields, unit: AngleUnit, labels: Sequence[str]) -> list[str]:
    """The warnings on values that are read, but may not mean what was intended. `labels` name the rows."""
    return [*_decimal_ids(sights, fields), *_empty_heights(sights, labels), *_large_sigmas(sights, unit)]


def _decimal_ids(sights: Sights, fields: QgsFields) -> Iterator[str]:
    numeric = [name for name, at in find_columns(fields).items() if name in IDS and fields.at(at).isNumeric()]
    decimal = [name for name in numeric if any("." in each for each in getattr(sights, name))]
    if decimal:
        yield tr(
            "The ids in {fields} are stored as decimal numbers, so 1.1 and 1.10 would be one point. Store "
            "them as text, or read the file with “Import a field book”.",
            fields=listing(decimal),
        )


def _empty_heights(sights: Sights, labels: Sequence[str]) -> Iterator[str]:
    """A height that is written once for several sights would be 0 in the others."""
    needs_heights = np.isfinite(sights.zenith) | np.isfinite(sights.slope)
    for name in ("station_height", "target_height"):
        is_empty = np.isnan(getattr(sights, name))
        rows = np.flatnonzero(needs_heights & is_empty)
        if rows.size and not is_empty.all():
            yield tr(
                "The field {field} is empty in some rows, where it is taken as 0: {rows}. Write the height "
                "in every row, even if it is 0.",
                field=name,
                rows=listing([labels[row] for row in rows.tolist()], 5),
            )


def _large_sigmas(sights: Sights, unit: AngleUnit) -> Iterator[str]:
    largest = np.degrees(np.nan_to_num(sights.sd_angle).max())
    if largest > _LARGEST_ANGLE_SIGMA:
        yield tr(
            "The field sd_angle reaches {size}. It is read in the unit of the angles: if it is in "
            "arc-seconds or dmgr, divide it by {divisor}.",
            size=f"{unit.from_degrees(largest):g}{unit.symbol}",
            divisor=unit.subdivisions,
        )
    for name in ("sd_distance", "sd_level"):
        largest = np.nan_to_num(getattr(sights, name)).max()
        if largest > LARGEST_LENGTH_SIGMA:
            yield millimetres_warning(name, largest)


def millimetres_warning(name: str, metres: float) -> str:
    """The warning for a standard deviation of a length that seems to be in millimetres."""
    return tr(
        "A standard deviation of {size:g} m in {name} is very large. If it is in millimetres, divide it by "
        "1000.",
        size=metres,
        name=name,
    )
