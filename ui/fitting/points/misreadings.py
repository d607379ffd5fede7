"""Why two layers put the same marks far apart: the usual ways to misread coordinates, tried in turn."""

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
from ...crs.registry import covering

LARGEST_SHIFT = 5000.0  # metres: no change of datum moves a point so far
_GRAD = 0.9  # degrees
_PARIS = 2.33722917  # degrees east of Greenwich
_SAMPLE = 200
_ALIKE = 3  # explanations within this factor of the best are all given


class Placed(NamedTuple):
    """A layer's points as they are declared. The two layers of a pair have their rows in one order."""

    layer: str
    system: Crs
    coordinates: Array  # (points, 3)

    def places(self) -> Array:
        return _on_globe(self.system.geodetic(*self.coordinates.T))


def separation(first: Placed, second: Placed) -> float:
    """How far apart the two layers put a usual mark, in metres. NaN unless both lie on the Earth."""
    if not all(side.system.datum and side.system.is_supported for side in (first, second)):
        return np.nan
    return _usual_length(first.places() - second.places())


def misreading(first: Placed, second: Placed) -> str:
    """What would bring the layers together, and its remedy. Empty if they are together, or nothing does."""
    step = len(first.coordinates) // _SAMPLE + 1
    first, second = (side._replace(coordinates=side.coordinates[::step]) for side in (first, second))
    if not separation(first, second) > LARGEST_SHIFT:
        return ""
    misfits: dict[str, float] = {}
    for suspect, witness in ((first, second), (second, first)):
        wanted = witness.places()
        for explanation, geodetic in _readings(suspect, witness):
            gaps = _on_globe(geodetic) - wanted
            shift = _usual_length(gaps)
            if shift < LARGEST_SHIFT:
                # Under the right reading the gaps are alike, but for noise and some ppm of the datums' shift.
                misfits[explanation] = _usual_length(gaps - np.nanmedian(gaps, axis=0)) + 1e-3 * shift + 0.1
    ranked = sorted(misfits, key=misfits.__getitem__)
    alike = [explanation for explanation in ranked if misfits[explanation] <= _ALIKE * misfits[ranked[0]]]
    return f" {tr('Or else:')} ".join(alike[:3])


def _on_globe(geodetic: Arrays) -> Array:
    return np.column_stack(WGS84.to_geocentric(geodetic[0], geodetic[1]))


def _usual_length(vectors: Array) -> float:
    return float(np.median(np.nan_to_num(np.linalg.norm(vectors, axis=1), nan=np.inf, posinf=np.inf)))


def _readings(suspect: Placed, witness: Placed) -> Iterator[tuple[str, Arrays]]:
    """Each way that `suspect` may have been misread, with the longitudes and latitudes that it then has."""
    layer, system = suspect.layer, suspect.system
    if system.is_geocentric:
        return
    x, y, _ = suspect.coordinates.T
    yield (
        tr("“{layer}” has swapped axes (x for y). Exchange its two coordinates.", layer=layer),
        system.geodetic(y, x),
    )
    frame = system.frame
    if isinstance(frame, GeographicFrame):
        yield from _angle_readings(layer, frame, x, y)
    if isinstance(frame, ProjectedFrame):
        unit = abs(frame.axes.x_unit)
        yield (
            tr(
                "“{layer}” is in feet, not in the unit of its CRS. Convert it, or assign a CRS in feet.",
                layer=layer,
            ),
            system.geodetic(x * FOOT / unit, y * FOOT / unit),
        )
        yield (
            tr("“{layer}” is in metres, not in the unit of its CRS. Assign it a CRS in metres.", layer=layer),
            system.geodetic(x / unit, y / unit),
        )
    for other in _neighbours(system, witness):
        text = tr(
            "“{layer}” is in {right}, not in {declared}. Assign it that CRS.",
            layer=layer,
            right=other.name,
            declared=system.name,
        )
        yield text, other.geodetic(x, y)


def _angle_readings(layer: str, frame: GeographicFrame, x: Array, y: Array) -> Iterator[tuple[str, Arrays]]:
    units = {1.0: tr("degrees"), _GRAD: tr("grads")}
    meridians = {0.0: "Greenwich", _PARIS: "Paris"}
    for unit, unit_name in units.items():
        for meridian, meridian_name in meridians.items():
            text = tr(
                "“{layer}” is in {unit} from {meridian}, which its CRS is not. Import it again with that "
                "unit, or assign a CRS that has it.",
                layer=layer,
                unit=unit_name,
                meridian=meridian_name,
            )
            yield text, replace(frame, unit=unit, prime_meridian=meridian).to_geodetic(x, y, 0 * x)
    text = tr(
        "“{layer}” holds degrees, minutes and seconds written as DD.MMSS. Import it again with that unit.",
        layer=layer,
    )
    yield text, frame.to_geodetic(_unpacked(x), _unpacked(y), 0 * x)


def _unpacked(packed: Array) -> Array:
    degrees, rest = np.divmod(np.round(np.abs(packed) * 1e4, 6), 1e4)
    minutes, seconds = np.divmod(rest, 100)
    return np.sign(packed) * (degrees + minutes / 60 + seconds / 3600)


def _neighbours(system: Crs, witness: Placed) -> Iterator[Crs]:
    """The other CRSs of this datum that are used where the witness lies, or a degree from there."""
    if system.is_projected:
        yield system.base
    longitude, latitude, _ = witness.system.geodetic(*witness.coordinates.T)
    known = np.flatnonzero(np.isfinite(longitude + latitude))[:1]
    if not known.size:
        return
    family = system.base.definition["name"].split("(")[0].strip()
    entries = {
        entry.code: entry
        for step in (0, 1, -1, 1j, -1j)
        for entry, _ in covering(longitude[known] + step.real, latitude[known] + step.imag)
        if entry.name.startswith(family)
    }
    for entry in entries.values():
        try:
            other = entry.system()
            if other.datum and other.is_supported:
                yield other
        except CanevasError:  # QGIS cannot build every registered CRS
            continue
