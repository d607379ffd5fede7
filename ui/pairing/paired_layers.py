"""The paired points as two layers with a common id, which any fit can read."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsField, QgsWkbTypes
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ...core.messages import tr
from ..bindings.wkb import Points
from ..layers.fields import Column, LayerDefinition, Schema, is_null
from ..layers.sink import LayerContent, Values
from ..listener import Listener
from .by_position import PositionPairing
from .candidates import Candidates


def paired_layers(
    source: Candidates,
    target: Candidates,
    pairing: PositionPairing,
    listener: Listener,
    holds_missing_z: bool = True,
) -> tuple[LayerContent, LayerContent]:
    """The paired points of each layer, with `id source_id target_id` and then a point layer's own fields.

    The coordinates are the layers' own, even in feet or mirrored, so a fit of them applies to the layers.
    """
    sides = source, target
    rows = [[pair[side] for pair in pairing.rows] for side in (0, 1)]
    names = [[points.ids[row] for row in own] for points, own in zip(sides, rows)]
    is_target_better_named = target.id_field and (source.are_vertices or not source.id_field)
    ids = [names[1 if is_target_better_named else 0], *names]
    first, second = (
        _content(points, own, ids, holds_missing_z, listener) for points, own in zip(sides, rows)
    )
    return first, second


def _content(
    points: Candidates,
    rows: list[int],
    ids: list[list[str]],
    holds_missing_z: bool,
    listener: Listener,
) -> LayerContent:
    columns = [Column(name, kind=str) for name in ("id", "source_id", "target_id")]
    values: list[Values] = [*ids]
    for index, field in enumerate([] if points.are_vertices else points.fields):
        if field.name().casefold() not in ("fid", points.id_field.casefold()):
            cells = [points.attributes[points.feature_ids[row]][index] for row in rows]
            column, cells = _copied(field, cells)
            columns.append(column)
            values.append(cells)
    x, y, z = points.coordinates[rows].T
    has_z = bool(np.isfinite(z).any())
    if has_z and np.isnan(z).any() and not holds_missing_z:
        listener.warn(
            tr(
                "This format cannot store a missing Z, so the heights are in a field. Write a GeoPackage to "
                "keep them as Z."
            )
        )
        columns.append(Column("height"))
        values.append(z * points.crs.z_scale)
        has_z = False
    kind = QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point
    layout = LayerDefinition(Schema(columns), kind, points.crs.qgis_crs)
    return LayerContent(layout, Points(x, y, z if has_z else None), values)


def _copied(field: QgsField, cells: list[object]) -> tuple[Column, list[object]]:
    """A field and its values, as numbers or else as text, for a fit's heights, sigmas and expressions."""
    kind: type = str
    if field.isNumeric():
        are_small_integers = all(is_null(cell) or (type(cell) is int and abs(cell) < 2**31) for cell in cells)
        kind = int if are_small_integers else float

    def converted(cell: object) -> object:
        if isinstance(cell, (QDate, QDateTime, QTime)):
            return cell.toString(Qt.DateFormat.ISODate) or None
        return None if is_null(cell) else kind(cell)

    return Column(field.name(), field.alias(), kind), [converted(cell) for cell in cells]
