"""The paired points as two layers with a common id, which any fit can read."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsField, QgsFields, QgsWkbTypes
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ...core.arrays import Array
from ...core.messages import tr
from ..bindings.wkb import Points
from ..layers.fields import Column, LayerDefinition, Schema, is_null
from ..layers.labels import text_warnings
from ..layers.sink import LayerContent, Values
from ..listener import Listener
from .by_position import PositionPairing
from .candidates import Candidates

ID_FIELD = "id"
_NAME_FIELDS = ("source_id", "target_id")
SCAN_COLUMN = Column("picked_on", kind=str)  # the scan's name; it tells a fit that any scale is plausible
FieldValues = tuple[Column, Values]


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


def paired_layer(
    crs: QgsCoordinateReferenceSystem,
    coordinates: Array,
    ids: Sequence[Sequence[str]],
    others: Sequence[FieldValues],
) -> LayerContent:
    """One side of some pairs. `ids` has the values of `id`, `source_id` and `target_id`.

    The `coordinates` are shaped (points, 3), with NaN for a missing Z. The `others` follow the ids.
    """
    columns = [*(Column(name, kind=str) for name in (ID_FIELD, *_NAME_FIELDS)), *(own for own, _ in others)]
    x, y, z = coordinates.T
    has_z = bool(np.isfinite(z).any())
    layout = LayerDefinition(
        Schema(columns), QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point, crs
    )
    return LayerContent(layout, Points(x, y, z if has_z else None), [*ids, *(cells for _, cells in others)])


def has_both_names(fields: QgsFields) -> bool:
    """Whether these are the fields of a paired layer."""
    return set(_NAME_FIELDS) <= set(fields.names())


def is_from_scan(fields: QgsFields) -> bool:
    """Whether these are the fields of a paired layer whose points were picked on a scan."""
    return has_both_names(fields) and SCAN_COLUMN.name in fields.names()


def copied_fields(fields: QgsFields, id_field: str, rows: Sequence[Sequence[object]]) -> list[FieldValues]:
    """A layer's fields but for its ids, with their values. `rows` has the attributes of each point."""
    return [
        _copied(field, [row[index] for row in rows])
        for index, field in enumerate(fields.toList())
        if field.name().casefold() not in ("fid", id_field.casefold())
    ]


def _content(
    points: Candidates,
    rows: list[int],
    ids: list[list[str]],
    holds_missing_z: bool,
    listener: Listener,
) -> LayerContent:
    others = []
    texts = [points.ids[row] for row in rows if points.feature_ids[row] in points.texts]
    listener.warn_all(text_warnings(points.layer, texts))
    if not points.are_vertices:
        attributes = [points.attributes[points.feature_ids[row]] for row in rows]
        others = copied_fields(points.fields, points.id_field, attributes)
    coordinates = points.coordinates[rows]
    z = coordinates[:, 2]
    if np.isfinite(z).any() and np.isnan(z).any() and not holds_missing_z:
        listener.warn(
            tr(
                "This format cannot store a missing Z, so the heights are in a field. Write a GeoPackage to "
                "keep them as Z."
            )
        )
        others.append((Column("height"), z * points.crs.z_scale))
        coordinates[:, 2] = np.nan
    return paired_layer(points.crs.qgis_crs, coordinates, ids, others)


def _copied(field: QgsField, cells: list[object]) -> FieldValues:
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
