"""Pairs the points of two layers by position, and says what was found."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.ellipsoid import plan_axes
from ...core.errors import CanevasError
from ...core.frames import Space
from ...core.messages import length, listing, tr
from ...core.pairing.search import AmbiguousPlacementError, NoPlacementError, PositionPairs
from ...core.pairing.subsets import find_pairs_in_subsets
from ...core.units import FOOT
from ..crs.areas import outside_area_message
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.transformer import CrsTransformer
from ..listener import Listener
from .candidates import Candidates

MAX_DISTANCE = 300.0  # metres: an old datum's default transformation may be off by a good part of this


@dataclass(frozen=True)
class PositionPairing:
    """The pairs found by position."""

    rows: list[tuple[int, int]]  # in the source and in the target, in the order of the source
    notes: list[str]  # what the listener was told, warnings included


def pair_by_position(
    source: Candidates,
    target: Candidates,
    listener: Listener,
    sigma: float | None = None,
    max_distance: float = MAX_DISTANCE,
    seeds: Sequence[tuple[int, int]] = (),
    operations: AvailableOperations | None = None,
) -> PositionPairing:
    """Pair the points of two layers, or raise CanevasError with the reason. See `find_pairs`.

    `max_distance`, in metres, applies if both layers have a CRS. They are then brought together by the
    project's `operations`, or else by the default transformation. `seeds` are known pairs of rows.
    """
    is_in_place = bool(source.crs.datum and target.crs.datum)
    local_side = 1 if source.crs.datum and not target.crs.datum else 0
    order = slice(None, None, -1 if local_side else 1)  # `find_pairs` takes the local side first
    first, second = [source, target][order]
    if is_in_place:
        start, end = _in_one_plane(first, second, operations or AvailableOperations())
        if not seeds:
            _require_near(start, end, max_distance)
    else:
        start, end = _in_own_plane(first), _in_own_plane(second)
    limit = max_distance if is_in_place else None
    known = [(other, own) if local_side else (own, other) for own, other in seeds]
    try:
        subsets = _subsets(first, second)
        found = find_pairs_in_subsets(start, end, subsets, sigma, limit, known, listener.progress)
    except (AmbiguousPlacementError, NoPlacementError) as refusal:
        drawing = next((points for points in (source, target) if points.subsets), None)
        if drawing is None:
            raise
        advice = tr(
            "It may help to filter “{layer}” to the CAD layer that holds the marks, as in Layer = 'PARCELS'.",
            layer=drawing.layer,
        )
        raise type(refusal)(f"{refusal} {advice}") from None

    def names(rows: Array) -> str:
        return listing([f"{source.ids[own]} = {target.ids[other]}" for own, other in rows[:, order]])

    notes = _notes(found, first.layer)
    warnings = _unit_and_mirror_warnings(found, first.layer, second.layer)
    if found.is_distant.any():
        warnings.append(
            tr(
                "These pairs are farther apart than the others, by up to {distance}: {pairs}. A mark may "
                "have moved, or be another point. Check them in the fit.",
                distance=length(found.distance.max()),
                pairs=names(found.rows[found.is_distant]),
            )
        )
    if len(found.ambiguous):
        notes.append(
            tr(
                "These points are not paired, because another is nearly as close: {pairs}. Pair them by hand "
                "if they are right.",
                pairs=names(found.ambiguous),
            )
        )
    for note in notes:
        listener.inform(note)
    listener.warn_all(warnings)
    rows = sorted((own, other) for own, other in found.rows[:, order].tolist())
    return PositionPairing(rows, notes + warnings)


def _subsets(first: Candidates, second: Candidates) -> list[tuple[Array, Array]]:
    """The rows to search in both layers: the likeliest of each, then the other subsets of each in turn."""
    own, other = (points.subsets or [np.arange(len(points.ids))] for points in (first, second))
    return [*((rows, other[0]) for rows in own), *((own[0], rows) for rows in other[1:])]


def _notes(found: PositionPairs, layer: str) -> list[str]:
    """The number of pairs, how well they agree, and any unusual unit of `layer`."""
    notes = [
        tr(
            "{count} points were paired by position. After a similarity, half of them agree within "
            "{distance}.",
            count=len(found.rows),
            distance=length(float(np.median(found.distance))),
        )
    ]
    if np.isfinite(found.translation):
        distance = length(found.translation)
        notes.append(tr("When they were paired, they lay {distance} apart on the map.", distance=distance))
    if found.unit not in (1, FOOT):
        notes.append(tr("One unit of “{layer}” is {unit} m.", layer=layer, unit=f"{found.unit:.5g}"))
    return notes


def _unit_and_mirror_warnings(found: PositionPairs, layer: str, other: str) -> list[str]:
    """What a fit needs if `layer` is in feet, or is a mirror image of the `other`."""
    warnings = []
    if found.unit == FOOT:
        warnings.append(
            tr(
                "“{layer}” is in feet, and so are its paired points. A plane fit takes that up in its scale. "
                "For a site calibration, choose feet as the unit of the site.",
                layer=layer,
            )
        )
    if found.mirrored:
        warnings.append(
            tr(
                "“{layer}” is a mirror image of “{other}”, and only an affine plane fit accepts that. For "
                "another fit, run QGIS's “Swap X and Y coordinates” on the whole layer, and pair the result.",
                layer=layer,
                other=other,
            )
        )
    return warnings


def _in_own_plane(points: Candidates) -> Array:
    """The points in metres: as they are without a CRS, or else on the plane tangent at their centre."""
    if not points.crs.datum:
        return np.column_stack(points.crs.frame.to_space(Space.PLANE, *points.coordinates.T)[:2])
    geocentric = _on_ellipsoid(points, points.crs, points.coordinates)
    return geocentric @ plan_axes(np.median(geocentric, axis=0)[None]).T


def _in_one_plane(
    source: Candidates, target: Candidates, operations: AvailableOperations
) -> tuple[Array, Array]:
    """Both layers in metres, on the target's datum, and on the plane tangent at the smaller one's centre."""
    transformer = CrsTransformer(source.crs, target.crs, operations)
    moved = np.column_stack(transformer(*np.nan_to_num(source.coordinates).T))
    sides = _on_ellipsoid(source, target.crs, moved), _on_ellipsoid(target, target.crs, target.coordinates)
    axes = plan_axes(np.median(min(sides, key=len), axis=0)[None]).T
    return sides[0] @ axes, sides[1] @ axes


def _on_ellipsoid(points: Candidates, crs: Crs, coordinates: Array) -> Array:
    """The geocentric positions at height 0, shaped (points, 3), of the points' `coordinates` in `crs`."""
    longitude, latitude, _ = crs.to_geodetic(*coordinates.T)
    outside = np.flatnonzero(~np.isfinite(longitude + latitude))
    if outside.size:
        raise CanevasError(outside_area_message(points.crs, listing([points.ids[row] for row in outside])))
    return np.column_stack(crs.earth_frame().ellipsoid.to_geocentric(longitude, latitude))


def _require_near(start: Array, end: Array, max_distance: float) -> None:
    """Raise CanevasError if the bounding boxes are more than `max_distance` apart."""
    gaps = np.maximum(start.min(axis=0) - end.max(axis=0), end.min(axis=0) - start.max(axis=0))
    gap = float(np.hypot(*np.maximum(gaps, 0)))
    if gap > max_distance:
        raise CanevasError(
            tr(
                "The points cannot be paired by position: the layers are at least {gap} apart, and partners "
                "are looked for within {limit}. Check both CRSs, or give one or two pairs by hand.",
                gap=length(gap),
                limit=length(max_distance),
            )
        )
