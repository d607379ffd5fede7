"""Finds why two layers put the same points far apart: swapped axes, a wrong unit or a wrong CRS."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....core.arrays import Array, Arrays
from ....core.errors import CanevasError
from ....core.frames import GeographicFrame, ProjectedFrame
from ....core.lists.angles import Notation
from ....core.messages import tr
from ....core.units import FOOT
from ...crs.crs import Crs
from ...crs.finding.evidence import KnownPoints, centre_of, geocentric, median_length
from ...crs.finding.known_positions import on_wgs84
from ...crs.finding.search import find_crs

LARGEST_SHIFT = 5000.0  # metres: no change of datum moves a point so far
_GRAD = 0.9  # degrees in a grad
_PARIS = 2.33722917  # degrees east of Greenwich
_SAMPLE = 200  # points; enough for a median, and quick with many CRSs to try
_SIMILAR_MISFIT = 3  # explanations within this factor of the best are all given


class LayerCoordinates(NamedTuple):
    """A layer's name, declared CRS and coordinates. The two layers of a fit have their rows in one order."""

    layer: str
    crs: Crs
    coordinates: Array  # (points, 3)

    def geocentric(self) -> Array:
        """Geocentric X, Y, Z in metres, as if the longitudes and latitudes were on WGS 84, at height 0."""
        return geocentric(*self.crs.to_geodetic(*self.coordinates.T)[:2])


def separation(first: LayerCoordinates, second: LayerCoordinates) -> float:
    """The median distance between the paired points, in metres. NaN unless both CRSs have a datum."""
    if not all(side.crs.datum and side.crs.is_supported for side in (first, second)):
        return np.nan
    return median_length(first.geocentric() - second.geocentric())


def misreading(first: LayerCoordinates, second: LayerCoordinates) -> str:
    """A message that says how one of the layers was misread, and how to correct it.

    Each usual misreading of either layer is tried, and then the other CRSs of the registry. Up to three of
    those that bring the layers together are given, best first. The message is empty if none does, or if the
    layers are together already.
    """
    step = len(first.coordinates) // _SAMPLE + 1
    first, second = (side._replace(coordinates=side.coordinates[::step]) for side in (first, second))
    if not separation(first, second) > LARGEST_SHIFT:
        return ""
    misfits: dict[str, float] = {}
    for suspect, reference in ((first, second), (second, first)):
        misfits |= _misfits(_alternative_readings(suspect), reference) or _misfits(
            _other_crs(suspect, reference), reference
        )
    ranked = sorted(misfits, key=misfits.__getitem__)
    similar = [
        explanation for explanation in ranked if misfits[explanation] <= _SIMILAR_MISFIT * misfits[ranked[0]]
    ]
    return f" {tr('Another possible cause:')} ".join(similar[:3])


def _misfits(explanations: Iterator[tuple[str, Arrays]], reference: LayerCoordinates) -> dict[str, float]:
    """The explanations that bring the points to the `reference`, each with its misfit in metres."""
    misfits = {}
    expected = reference.geocentric()
    for explanation, geodetic in explanations:
        gaps = geocentric(*geodetic[:2]) - expected
        shift = median_length(gaps)
        if shift < LARGEST_SHIFT:
            # The right reading leaves nearly the same gap at every point. The last two terms allow for
            # the rotation and scale between the datums, and for 0.1 m of noise.
            misfits[explanation] = median_length(gaps - centre_of(gaps)) + 1e-3 * shift + 0.1
    return misfits


def _alternative_readings(suspect: LayerCoordinates) -> Iterator[tuple[str, Arrays]]:
    """Yield a message for each way to misread a layer in its own CRS, with its longitudes and latitudes."""
    layer, crs = suspect.layer, suspect.crs
    if crs.is_geocentric:
        return
    x, y, _ = suspect.coordinates.T
    yield (
        tr("“{layer}” has swapped axes (x for y). Swap its two coordinates.", layer=layer),
        crs.to_geodetic(y, x),
    )
    frame = crs.frame
    if isinstance(frame, GeographicFrame):
        yield from _angle_readings(layer, frame, x, y)
    if isinstance(frame, ProjectedFrame):
        unit = abs(frame.axes.x_unit)
        yield (
            tr(
                "“{layer}” is in feet, not in the unit of its CRS. Convert it, or assign a CRS in feet.",
                layer=layer,
            ),
            crs.to_geodetic(x * FOOT / unit, y * FOOT / unit),
        )
        yield (
            tr("“{layer}” is in metres, not in the unit of its CRS. Assign it a CRS in metres.", layer=layer),
            crs.to_geodetic(x / unit, y / unit),
        )


def _angle_readings(layer: str, frame: GeographicFrame, x: Array, y: Array) -> Iterator[tuple[str, Arrays]]:
    units = {1.0: tr("degrees"), _GRAD: tr("grads")}
    meridians = {0.0: "Greenwich", _PARIS: "Paris"}
    for unit, unit_name in units.items():
        for meridian, meridian_name in meridians.items():
            text = tr(
                "“{layer}” is in {unit} from {meridian}, unlike its CRS. Import it again with that unit, or "
                "assign a CRS that uses it.",
                layer=layer,
                unit=unit_name,
                meridian=meridian_name,
            )
            yield text, replace(frame, unit=unit, prime_meridian=meridian).to_geodetic(x, y, 0 * x)
    text = tr(
        "“{layer}” holds degrees, minutes and seconds written as DD.MMSS. Import it again with that unit.",
        layer=layer,
    )
    yield text, frame.to_geodetic(Notation.DD_MMSS.to_degrees(x), Notation.DD_MMSS.to_degrees(y), 0 * x)


def _other_crs(suspect: LayerCoordinates, reference: LayerCoordinates) -> Iterator[tuple[str, Arrays]]:
    """Yield, like `_alternative_readings`, the registered CRS that puts `suspect` on `reference`, if any.

    The declared datum is kept, unless the points show that it is another one.
    """
    x, y, _ = suspect.coordinates.T
    try:
        known = KnownPoints(*on_wgs84(reference.crs, *reference.coordinates.T))
        ranking = find_crs(x, y, known, world_maps=False)
    except CanevasError:  # the reference has no position itself
        return
    candidates = [each for group in ranking.groups for each in group.candidates]
    if suspect.crs.is_geocentric or not candidates:
        return
    same_datum = next((each for each in candidates if each.crs.datum.is_equivalent(suspect.crs.datum)), None)
    if same_datum and same_datum.distance <= same_datum.tolerance:
        found = same_datum
    else:
        found = ranking.best or same_datum or candidates[0]
    names = {"layer": suspect.layer, "right": found.title, "declared": suspect.crs.name}
    if found.reading.is_as_written:
        text = tr("“{layer}” is in {right}, not in {declared}. Assign it that CRS.", **names)
    else:
        text = tr(
            "“{layer}” is in {right}, {reading}, and not in {declared}. Correct it with “Find the CRS”.",
            reading=found.reading.label,
            **names,
        )
    if found not in (same_datum, ranking.best):
        text += " " + tr("The points do not tell its datum, which may be another.")
    yield text, found.crs.to_geodetic(*found.reading.apply(x, y))
