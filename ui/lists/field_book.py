"""Import of a field book: from a file to the rows of the table of observations."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.angles import AngleUnit
from ...core.field_books.book import ANGLES, Sight
from ...core.field_books.reader import BookOptions, read_book, read_sheet
from ..bindings.files import read_input_file
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import LayerContent, Values
from ..listener import Listener
from .workbooks import is_workbook, open_workbook

_TEXTS = ("station", "target", "set", "backsight")
_COLUMNS = (
    *("station", "target", "direction", "set", "angle", "backsight", "bearing", "slope", "zenith"),
    *("station_height", "target_height", "distance", "level", "sd_angle", "sd_distance", "sd_level"),
)
_DECIMALS = 9  # far below any measurement, and enough to hide the rounding of conversions


def read_field_book(path: Path, options: BookOptions, sheet_name: str, listener: Listener) -> list[Sight]:
    """The mean sights of a GSI file, a text or a workbook."""
    content = read_input_file(path)
    if is_workbook(content):
        with open_workbook(content, sheet_name) as sheet:
            book = read_sheet(sheet, options, listener.progress)
    else:
        book = read_book(content, options, listener.progress)
    for note in book.notes:
        listener.inform(note)
    listener.warn_all(book.warnings)
    return book.sights


def observation_rows(sights: list[Sight], unit: AngleUnit) -> LayerContent:
    """The table of observations, with its angles in `unit`. A last column names that unit."""
    values: list[Values] = []
    for name in _COLUMNS:
        if name in _TEXTS:
            values.append([getattr(sight, name) or None for sight in sights])
        else:
            numbers = np.array([sight.values.get(name, np.nan) for sight in sights])
            is_angle = name in (*ANGLES, "sd_angle")
            values.append(
                np.round(unit.from_degrees(numbers), _DECIMALS) % unit.circle
                if is_angle
                else np.round(numbers, _DECIMALS)
            )
    values.append([unit.name.lower()] * len(sights))
    columns = [Column(name, kind=str if name in _TEXTS else float) for name in _COLUMNS]
    schema = Schema([*columns, Column("angle_unit", kind=str)])
    definition = LayerDefinition(schema, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem())
    return LayerContent(definition, [None] * len(sights), values)
