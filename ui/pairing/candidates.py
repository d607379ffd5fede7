"""The points of a layer that may be paired: its points, or its distinct vertices."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsFields, QgsWkbTypes

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.pairing.neighbours import distinct_rows
from ...core.pairing.search import MOST_PLAN_POINTS, too_many_points
from ..crs.crs import Crs
from ..layers.batches import batches, require_z
from ..layers.drawing_marks import drawing_marks
from ..layers.fields import field_index
from ..layers.labels import AtMarks, has_cad_fields
from ..layers.points import id_key, id_text
from ..layers.snapshot import Snapshot
from ..layers.tally import Tally
from ..listener import Listener
from . import cad

_MOST_VERTICES = 6 * MOST_PLAN_POINTS  # as read, when each parcel still has its own copy of a corner
_SAME_CORNER, _SAME_CORNER_DEGREES = 0.01, 1e-7  # about a centimetre


@dataclass(frozen=True, eq=False)
class Candidates:
    """The points or distinct vertices of the layer named `layer`. The lists have a value for each."""

    layer: str
    crs: Crs
    ids: list[str]  # all different
    coordinates: Array  # (points, 3), as the layer has them; Z is NaN where there is none
    feature_ids: list[int]  # of the first feature that has the point
    are_vertices: bool
    id_field: str
    fields: QgsFields
    attributes: dict[int, list[object]]  # by feature id, for a layer of points only
    subsets: list[Array]  # for a DXF, the rows to search, the likeliest first; otherwise empty
    texts: frozenset[int]  # the ids of the features that are texts without a mark


def read_candidates(source: Snapshot, id_field: str, listener: Listener) -> Candidates:
    """Read a layer's points, or the vertices of its lines or polygons, where a shared corner counts once.

    A point is named by its `id_field`, or else by its feature id, as in "#12". A vertex adds its index in the
    feature, as QGIS counts it from 0: "#12/3". A name that is repeated gets a number: "B7 (2)".
    In a DXF, a text is read at its mark, and a block or a circle adds its insertion point or its centre.
    """
    crs = Crs.of(source.sourceCrs())
    if crs.is_geocentric:
        require_z(source)
    index = field_index(source, id_field) if id_field else None
    are_vertices = QgsWkbTypes.geometryType(source.wkbType()) != QgsWkbTypes.GeometryType.PointGeometry
    names: dict[int, str] = {}
    attributes: dict[int, list[object]] = {}
    is_cad = has_cad_fields(source)
    reading = listener.part(0.5 if source.drawing else 0)
    marks = drawing_marks(source.drawing, reading.progress) if source.drawing else None
    stream = AtMarks(source)
    entities: dict[int, cad.Entity] = {}  # by feature id
    blocks, owners, numbers = [], [], []
    unplaced = Tally()
    for batch, vertices in batches(stream, listener.part().progress):
        for feature in batch:
            names[feature.id()] = "" if index is None else id_text(feature.attribute(index))
            if not are_vertices:
                attributes[feature.id()] = feature.attributes()
            if is_cad:
                entities[feature.id()] = cad.Entity.of(feature)
        placed = np.isfinite(vertices.x + vertices.y + (vertices.z if crs.is_geocentric else 0))
        counts = np.bincount(vertices.owner[placed], minlength=len(batch))
        unplaced.add(batch, np.flatnonzero(counts == 0))
        number = np.arange(len(placed)) - np.searchsorted(vertices.owner, vertices.owner)
        if is_cad and are_vertices:
            own = [entities[feature.id()] for feature in batch]
            placed &= ~cad.is_on_curve(vertices.x + 1j * vertices.y, vertices.owner, own, marks)
        blocks.append(np.column_stack([vertices.x, vertices.y, vertices.z])[placed])
        owners.append(np.array([feature.id() for feature in batch])[vertices.owner[placed]])
        numbers.append(np.where(counts[vertices.owner] > 1, number, -1)[placed])
        if sum(map(len, blocks)) > (_MOST_VERTICES if are_vertices else MOST_PLAN_POINTS):
            raise too_many_points()
    centres, symbols = cad.symbol_centres(entities, marks if are_vertices else None)
    if not QgsWkbTypes.hasZ(source.wkbType()):
        centres[:, 2] = np.nan
    coordinates, owner, number = map(
        np.concatenate, ([*blocks, centres], [*owners, symbols], [*numbers, np.full(len(symbols), -1)])
    )
    _report_unplaced(source, unplaced, len(coordinates), listener)
    for note in stream.notes():
        listener.inform(note)

    points = coordinates[:, 0] + 1j * coordinates[:, 1]
    radius = _merging_distance(points, crs)
    rows, subsets = np.arange(len(points)), []
    if is_cad:
        own = [entities[feature_id] for feature_id in owner.tolist()]
        is_likely = np.array([not entity.is_text for entity in own])
        if are_vertices and marks:
            is_likely = (number < 0) | cad.is_corner(points, marks)
        # A mark and its texts are one point, which keeps a name if it has one.
        is_named = np.array([bool(names[feature_id]) for feature_id in owner.tolist()])
        order = np.lexsort((~is_named, ~is_likely))
        rows = np.sort(order[distinct_rows(points[order], radius)])
        subsets = cad.subsets(points, rows, is_likely, [entity.cad_layer for entity in own], radius)
    elif are_vertices:
        rows = distinct_rows(points, radius)
    if len(rows) > MOST_PLAN_POINTS:
        raise too_many_points()
    feature_ids = owner[rows].tolist()
    ids = [
        (names[feature_id] or f"#{feature_id}") + (f"/{vertex}" if vertex >= 0 else "")
        for feature_id, vertex in zip(feature_ids, number[rows].tolist())
    ]
    return Candidates(
        source.sourceName(),
        crs,
        _made_unique(ids),
        coordinates[rows],
        feature_ids,
        are_vertices,
        id_field,
        source.fields(),
        attributes,
        subsets,
        frozenset(feature_id for feature_id, entity in entities.items() if entity.is_text),
    )


def same_corner_distance(crs: Crs) -> float:
    """The distance, in the units of the CRS, within which two vertices may count as one corner."""
    return _SAME_CORNER_DEGREES if crs.is_geographic else _SAME_CORNER


def _report_unplaced(source: Snapshot, unplaced: Tally, placed: int, listener: Listener) -> None:
    listener.warn_all(source.take_warnings())
    if not placed:
        raise CanevasError(
            tr("No feature of “{layer}” has a position. Choose another layer.", layer=source.sourceName())
        )
    if unplaced.count:
        listener.warn(
            tr(
                "In “{layer}”, features without a position cannot be paired: {count} (feature ids {ids}).",
                layer=source.sourceName(),
                count=unplaced.count,
                ids=unplaced,
            )
        )


def _merging_distance(points: Array, crs: Crs) -> float:
    """The distance within which these points (complex) are one corner."""
    # A drawing in an unknown unit may be so small that 0.01 would merge all its corners.
    size = float(np.median(np.abs(points - points[0]))) or 1.0
    return min(same_corner_distance(crs), size / 2000)


def _made_unique(names: list[str]) -> list[str]:
    """The names, with a number after each that a fit would take for an earlier one."""
    keys = [id_key(name, numeric=False) for name in names]
    taken = set(keys)
    seen: Counter[str] = Counter()
    unique = []
    for name, key in zip(names, keys):
        seen[key] += 1
        while seen[key] > 1 and f"{key} ({seen[key]})" in taken:
            seen[key] += 1
        unique.append(name if seen[key] == 1 else f"{name} ({seen[key]})")
    return unique
