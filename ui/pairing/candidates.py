"""The points of a layer that may be paired: its points, or its distinct vertices."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsFeature, QgsFields, QgsWkbTypes

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.pairing.neighbours import distinct_rows
from ...core.pairing.search import MOST_PLAN_POINTS, too_many_points
from ..crs.crs import Crs
from ..layers.batches import batches, require_z
from ..layers.fields import field_index
from ..layers.points import id_key, id_text
from ..layers.snapshot import Snapshot
from ..layers.tally import Tally
from ..listener import Listener

_MOST_VERTICES = 6 * MOST_PLAN_POINTS  # as read, when each parcel still has its own copy of a corner
_SAME_CORNER, _SAME_CORNER_DEGREES = 0.01, 1e-7  # about a centimetre
_ARC_STEP = np.radians(4.01)  # GDAL draws an arc of a DXF with equal chords, which turn by at most 4°
_DXF_CURVES = ("AcDbCircle", "AcDbEllipse", "AcDbSpline")  # in GDAL's field SubClasses; an arc has the first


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


def read_candidates(source: Snapshot, id_field: str, listener: Listener) -> Candidates:
    """Read a layer's points, or the vertices of its lines or polygons, where a shared corner counts once.

    A point is named by its `id_field`, or else by its feature id, as in "#12". A vertex adds its index in the
    feature, as QGIS counts it from 0: "#12/3". A name that is repeated gets a number: "B7 (2)".
    """
    crs = Crs.of(source.sourceCrs())
    if crs.is_geocentric:
        require_z(source)
    index = field_index(source, id_field) if id_field else None
    are_vertices = QgsWkbTypes.geometryType(source.wkbType()) != QgsWkbTypes.GeometryType.PointGeometry
    names: dict[int, str] = {}
    attributes: dict[int, list[object]] = {}
    blocks, owners, numbers = [], [], []
    unplaced = Tally()
    for batch, vertices in batches(source, listener.progress):
        for feature in batch:
            names[feature.id()] = "" if index is None else id_text(feature.attribute(index))
            if not are_vertices:
                attributes[feature.id()] = feature.attributes()
        placed = np.isfinite(vertices.x + vertices.y + (vertices.z if crs.is_geocentric else 0))
        counts = np.bincount(vertices.owner[placed], minlength=len(batch))
        unplaced.add(batch, np.flatnonzero(counts == 0))
        number = np.arange(len(placed)) - np.searchsorted(vertices.owner, vertices.owner)
        placed &= ~_is_within_curve(batch, vertices.owner, number)
        if source.drawing:
            placed &= ~_is_within_arc(vertices.x + 1j * vertices.y, vertices.owner)
        blocks.append(np.column_stack([vertices.x, vertices.y, vertices.z])[placed])
        owners.append(np.array([feature.id() for feature in batch])[vertices.owner[placed]])
        numbers.append(np.where(counts[vertices.owner] > 1, number, -1)[placed])
        if sum(map(len, blocks)) > (_MOST_VERTICES if are_vertices else MOST_PLAN_POINTS):
            raise too_many_points()
    coordinates, owner, number = map(np.concatenate, (blocks, owners, numbers))
    _report_unplaced(source, unplaced, len(coordinates), listener)

    rows = _distinct_corners(coordinates, crs) if are_vertices else np.arange(len(coordinates))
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
    )


def same_corner_distance(crs: Crs) -> float:
    """The distance, in the units of the CRS, within which two vertices may count as one corner."""
    return _SAME_CORNER_DEGREES if crs.is_geographic else _SAME_CORNER


def _is_within_curve(batch: list[QgsFeature], owner: Array, number: Array) -> Array:
    """The mask of the vertices, but the ends, with which GDAL draws a DXF's circles, arcs and splines.

    They are no corners, and the 90 of one small circle make the plan seem so dense that nothing beats chance.
    """
    index = batch[0].fields().lookupField("SubClasses")
    if index < 0:
        return np.zeros(len(owner), dtype=bool)
    is_curve = np.array([any(kind in str(each.attribute(index)) for kind in _DXF_CURVES) for each in batch])
    return is_curve[owner] & (number > 0) & (number < np.bincount(owner, minlength=len(batch))[owner] - 1)


def _is_within_arc(points: Array, owner: Array) -> Array:
    """The mask of the vertices between two equal chords of an arc, given as x + iy.

    It finds what `_is_within_curve` cannot: the arcs of polylines, and those of a DXF of release 12.
    """
    mask = np.zeros(len(points), dtype=bool)
    chords = np.diff(points)
    with np.errstate(invalid="ignore", divide="ignore"):
        ratio = chords[1:] / chords[:-1]
        turn = np.abs(np.angle(ratio))
        is_on_arc = (np.abs(np.abs(ratio) - 1) < 1e-5) & (turn > _ARC_STEP / 4) & (turn < _ARC_STEP)
    mask[1:-1] = is_on_arc & (owner[:-2] == owner[2:])
    return mask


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


def _distinct_corners(coordinates: Array, crs: Crs) -> Array:
    """The first row of each corner."""
    points = coordinates[:, 0] + 1j * coordinates[:, 1]
    # A drawing in an unknown unit may be so small that 0.01 would merge all its corners.
    size = float(np.median(np.abs(points - points[0]))) or 1.0
    radius = min(same_corner_distance(crs), size / 2000)
    return distinct_rows(points, radius)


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
