"""`find_crs`: tries every registered CRS around a place, with every reading of the numbers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress, portion, silent
from ..crs import Crs
from ..projjson import Datum
from ..registry import RegistryEntry
from .definitions import DatumTransformations, Definition, definition_of, entries_around, world_map_entries
from .evidence import METRES_PER_DEGREE, Evidence, KnownPoints, Place, geocentric
from .known_positions import on_wgs84
from .ranking import MOST_GROUPS, Candidate, Ranking, grouped, rank
from .readings import Reading, readings_for

_SAMPLE = 25  # points: enough for a median, and quick with hundreds of CRSs


def find_crs(
    x: Array,
    y: Array,
    evidence: Evidence,
    progress: Progress = silent,
    world_maps: bool = True,
    usual_datum: Datum | None = None,
) -> Ranking:
    """Rank the registered CRSs that put the points (x, y) where the `evidence` says that they are.

    With `world_maps`, the projections of the whole world are tried too, if no other CRS agrees.
    The `usual_datum`, such as the project's, comes first in its group, and counts as no evidence.
    """
    x, y = np.asarray(x, float), np.asarray(y, float)
    is_usable = np.isfinite(x + y)
    if isinstance(evidence, KnownPoints):
        is_usable &= np.isfinite(evidence.longitude + evidence.latitude)
    rows = np.flatnonzero(is_usable)
    if not rows.size:
        raise CanevasError(tr("No point has coordinates, so there is no CRS to find."))
    rows = spread_rows(rows)
    evidence = evidence.subset(rows) if isinstance(evidence, KnownPoints) else evidence
    search = _Search(x[rows], y[rows], evidence)

    with np.errstate(all="ignore"):
        may_be_angles = bool(np.median(np.abs(y[rows])) <= 400)
        entries = list(entries_around(search.place.bounds, may_be_angles))
        found = list(search.candidates(entries, portion(progress, 0, 0.4)))
        if world_maps and not any(each.distance < 2 * max(each.tolerance, evidence.radius) for each in found):
            found += search.candidates(world_map_entries(), portion(progress, 0.4, 0.6))
        groups = grouped(found, evidence)
        kept = [each for group in groups[:MOST_GROUPS] for each in group]
        transformed = []
        for done, candidate in enumerate(kept):
            progress(0.6 + 0.4 * done / len(kept))
            transformed.append(search.on_wgs84(candidate))
        context = evidence, len(groups) > MOST_GROUPS, _may_be_local(x[rows], y[rows]), usual_datum
        ranking = rank(transformed, *context)
        # Known points name a datum, so the CRS named must meet them in QGIS too.
        confirmed: list[Candidate] = []
        while isinstance(evidence, KnownPoints) and ranking.best and ranking.best not in confirmed:
            confirmed.append(search.as_qgis_places(ranking.best))
            transformed[transformed.index(ranking.best)] = confirmed[-1]
            ranking = rank(transformed, *context)
        return ranking


def spread_rows(rows: Array) -> Array:
    """A sample of row indexes, evenly spread from the first to the last."""
    return rows[np.linspace(0, len(rows) - 1, min(len(rows), _SAMPLE)).astype(int)]


def _may_be_local(x: Array, y: Array) -> bool:
    """Whether the numbers are like a site grid's: small, or near a round origin such as (50,000, 100,000)."""
    centre = np.abs(np.median([x, y], axis=1))
    origin = np.minimum(np.round(centre / 50e3) * 50e3, 200e3)
    return bool(((centre < 25e3) | (np.abs(centre - origin) < 2e3)).all())


class _Search:
    """A sample of the points, and the evidence that each CRS is tried against."""

    def __init__(self, x: Array, y: Array, evidence: Evidence) -> None:
        self._x, self._y, self._evidence = x, y, evidence
        self._transformations = DatumTransformations()
        self._tried: dict[object, list[Candidate]] = {}  # by `Definition.formulas`
        # Each CRS is first tried on one point, the nearest to the centre.
        from_centre = np.hypot(x - np.median(x), y - np.median(y))
        self._probe = int(from_centre.argmin())
        self._size = float(np.median(from_centre))
        self.place = evidence if isinstance(evidence, Place) else evidence.centre

    def candidates(self, entries: list[RegistryEntry], progress: Progress) -> Iterator[Candidate]:
        """Yield each CRS and reading that lands within reach, before any datum transformation."""
        for done, entry in enumerate(entries):
            progress(done / len(entries))
            crs = definition_of(entry)
            if crs is None:
                continue
            if crs.formulas not in self._tried:
                self._tried[crs.formulas] = list(self._candidates_of(crs))
            yield from (replace(each, crs=crs) for each in self._tried[crs.formulas])

    def _candidates_of(self, crs: Definition) -> Iterator[Candidate]:
        for reading in self._promising_readings(crs):
            longitude, latitude = crs.to_geodetic(*reading.apply(self._x, self._y))
            if np.isfinite(latitude).mean() > 0.5:
                points = geocentric(longitude, latitude)
                distance, tolerance = self._evidence.agreement(points)
                if distance < self._evidence.reach + tolerance:
                    yield Candidate(crs, reading, points, distance, tolerance)

    def _promising_readings(self, crs: Definition) -> list[Reading]:
        """The readings that put the central point near the place."""
        readings = readings_for(crs.unit, crs.is_geographic)
        x, y = np.array([each.apply(self._x[self._probe], self._y[self._probe]) for each in readings]).T
        distances = self.place.distances(*crs.to_geodetic(x, y, checked=False))
        size = self._size * crs.unit * (METRES_PER_DEGREE if crs.is_geographic else 1)
        return [
            reading
            for reading, distance in zip(readings, distances)
            if distance < self._evidence.reach + 3 * size * reading.factor
        ]

    def on_wgs84(self, candidate: Candidate) -> Candidate:
        """The candidate after the default transformation of its datum."""
        own = candidate.crs.to_geodetic(*candidate.reading.apply(self._x, self._y))
        longitude, latitude, is_transformed = self._transformations.to_wgs84(candidate.crs, *own)
        return self._moved(replace(candidate, is_transformed=is_transformed), longitude, latitude)

    def as_qgis_places(self, candidate: Candidate) -> Candidate:
        """The candidate where QGIS puts it once its CRS is assigned.

        PROJ may choose another datum transformation for the whole CRS than for its datum alone.
        """
        crs = Crs(QgsCoordinateReferenceSystem(candidate.code))
        try:
            return self._moved(candidate, *on_wgs84(crs, *candidate.reading.apply(self._x, self._y)))
        except CanevasError:  # QGIS cannot transform it, as with the Tunisian Mining Grid
            return candidate

    def _moved(self, candidate: Candidate, longitude: Array, latitude: Array) -> Candidate:
        points = geocentric(longitude, latitude)
        return replace(candidate, points=points, **self._evidence.agreement(points)._asdict())
