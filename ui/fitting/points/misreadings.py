"""Finds why two layers put the same points far apart: swapped axes, a wrong unit or a wrong CRS."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....core.arrays import Array, Arrays
from ....core.ellipsoid import WGS84
from ....core.errors import CanevasError
from ....core.frames import GeographicFrame, ProjectedFrame
from ....core.messages import tr
from ....core.units import FOOT
from ...crs.crs import Crs
from ...crs.registry import find_projected_crss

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
        return _on_wgs84(self.crs.to_geodetic(*self.coordinates.T))


def separation(first: LayerCoordinates, second: LayerCoordinates) -> float:
    """The median distance between the paired points, in metres. NaN unless both CRSs have a datum."""
    if not all(side.crs.datum and side.crs.is_supported for side in (first, second)):
        return np.nan
    return _median_length(first.geocentric() - second.geocentric())


def misreading(first: LayerCoordinates, second: LayerCoordinates) -> str:
    """A message that says how one of the layers was misread, and how to correct it.

    Each usual misreading of either layer is tried. Up to three of those that bring the layers together are
    given, best first. The message is empty if none does, or if the layers are together already.
    """
    step = len(first.coordinates) // _SAMPLE + 1
    first, second = (side._replace(coordinates=side.coordinates[::step]) for side in (first, second))
    if not separation(first, second) > LARGEST_SHIFT:
        return ""
    misfits: dict[str, float] = {}
    for suspect, reference in ((first, second), (second, first)):
        expected = reference.geocentric()
        for explanation, geodetic in _alternative_readings(suspect, reference):
            gaps = _on_wgs84(geodetic) - expected
            shift = _median_length(gaps)
            if shift < LARGEST_SHIFT:
                # The right reading leaves nearly the same gap at every point. The last two terms allow for
                # the rotation and scale between the datums, and for 0.1 m of noise.
                misfits[explanation] = _median_length(gaps - np.nanmedian(gaps, axis=0)) + 1e-3 * shift + 0.1
    ranked = sorted(misfits, key=misfits.__getitem__)
    similar = [
        explanation for explanation in ranked if misfits[explanation] <= _SIMILAR_MISFIT * misfits[ranked[0]]
    ]
    return f" {tr('Another possible cause:')} ".join(similar[:3])


def _on_wgs84(geodetic: Arrays) -> Array:
    return np.column_stack(WGS84.to_geocentric(geodetic[0], geodetic[1]))


def _median_length(vectors: Array) -> float:
    """The median length of vectors shaped (points, 3). One with a NaN counts as infinitely long."""
    return float(np.median(np.nan_to_num(np.linalg.norm(vectors, axis=1), nan=np.inf, posinf=np.inf)))


def _alternative_readings(
    suspect: LayerCoordinates, reference: LayerCoordinates
) -> Iterator[tuple[str, Arrays]]:
    """Yield a message for each way that `suspect` may be misread, with its longitudes and latitudes if so."""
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
    for other in _nearby_crss(crs, reference):
        text = tr(
            "“{layer}” is in {right}, not in {declared}. Assign it that CRS.",
            layer=layer,
            right=other.name,
            declared=crs.name,
        )
        yield text, other.to_geodetic(x, y)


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
    yield text, frame.to_geodetic(_from_ddmmss(x), _from_ddmmss(y), 0 * x)


def _from_ddmmss(packed: Array) -> Array:
    """Decimal degrees, from angles written as DD.MMSS."""
    degrees, rest = np.divmod(np.round(np.abs(packed) * 1e4, 6), 1e4)
    minutes, seconds = np.divmod(rest, 100)
    return np.sign(packed) * (degrees + minutes / 60 + seconds / 3600)


def _nearby_crss(crs: Crs, reference: LayerCoordinates) -> Iterator[Crs]:
    """Yield the other CRSs of this datum whose area of use is within a degree of the `reference` layer."""
    if crs.is_projected:
        yield crs.base
    longitude, latitude, _ = reference.crs.to_geodetic(*reference.coordinates.T)
    known = np.flatnonzero(np.isfinite(longitude + latitude))[:1]
    if not known.size:
        return
    family = crs.base.definition["name"].split("(")[0].strip()
    entries = {
        entry.code: entry
        for step in (0, 1, -1, 1j, -1j)
        for entry, _ in find_projected_crss(longitude[known] + step.real, latitude[known] + step.imag)
        if entry.name.startswith(family)
    }
    for entry in entries.values():
        try:
            other = entry.crs()
            if other.datum and other.is_supported:
                yield other
        except CanevasError:  # QGIS cannot build every registered CRS
            continue
