"""A table of observations, tied to its stations."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import listing, tr
from ...core.survey.traverse import Sights
from ..crs.areas import outside_area_message
from ..crs.system import System
from ..running.job import Job
from .fields import empty_layer, features, field_index
from .points import NamedPoints, as_numbers, attribute, id_key, id_text, is_numeric


@dataclass(frozen=True, eq=False)
class Observations:
    system: System
    attributes: list[list[Any]]
    stations: list[str]
    targets: list[str]
    labels: list[str]  # each row, as a message names it
    sights: Sights

    @classmethod
    def read(cls, job: Job) -> Observations:
        layer, table, unit = job.source("STATIONS"), job.source("OBSERVATIONS"), job.angle_unit()
        frame = System.of(layer.sourceCrs()).grid()
        readers = {name: attribute(layer, job.text(name)) for name in ("ASTRO_LONGITUDE", "STATION_HEIGHT")}
        known = NamedPoints.read(job, layer, job.text("STATION_ID"), **readers)
        rows = [feature.attributes() for feature in features(table)]
        if not rows:
            raise empty_layer(table)

        def cells(name: str) -> list[Any]:
            index = field_index(table, job.text(name)) if job.has(name) else None
            return [None if index is None else row[index] for row in rows]

        stations, targets = ([id_text(value) for value in cells(name)] for name in ("FROM_FIELD", "TO_FIELD"))
        labels = [
            tr("Row {row} ({station} → {target})", row=row, station=a, target=b)
            for row, (a, b) in enumerate(zip(stations, targets), 1)
        ]
        numeric = is_numeric(layer, job.text("STATION_ID")) or any(
            is_numeric(table, job.text(name)) for name in ("FROM_FIELD", "TO_FIELD")
        )
        sighting, sighted = ([id_key(name, numeric) for name in names] for names in (stations, targets))
        after, station, target = _links(known.positions(numeric), sighting, sighted, labels)

        x, y, z = known.coordinates.T
        if (far := known.system.is_far(x, y) & np.isin(np.arange(len(x)), station)).any():
            job.warn(
                outside_area_message(known.system, listing([known.ids[row] for row in np.flatnonzero(far)]))
            )
        if np.nan_to_num(z).any() and not job.has("STATION_HEIGHT"):
            job.warn_all(known.system.height_cautions())
        if job.has("STATION_HEIGHT"):
            z = as_numbers(known.values["STATION_HEIGHT"], job.text("STATION_HEIGHT"), known.ids)
        given = as_numbers(cells("HEIGHT_FIELD"), job.text("HEIGHT_FIELD"), labels)
        end_height = np.where(np.isnan(given) & (target >= 0), z[target], given) + job.number("GEOID_HEIGHT")
        astronomic = as_numbers(
            known.values["ASTRO_LONGITUDE"], job.text("ASTRO_LONGITUDE"), known.ids, unit, "EW"
        )
        easting, northing = frame.axes.to_plane(x, y)
        sights = Sights(
            after=after,
            station=(easting + 1j * northing)[station],
            astronomic_longitude=np.where(after < 0, astronomic[station], np.nan),
            azimuth=as_numbers(cells("AZIMUTH_FIELD"), job.text("AZIMUTH_FIELD"), labels, unit),
            distance=as_numbers(cells("DISTANCE_FIELD"), job.text("DISTANCE_FIELD"), labels),
            start_height=np.where(after < 0, z[station] + job.number("GEOID_HEIGHT"), end_height[after]),
            end_height=end_height,
            slope=job.choice("DISTANCE_KIND", (True, False)),
        )
        observations = cls(known.system, rows, stations, targets, labels, sights)
        observations._check(job)
        return observations

    def refuse(self, faulty: Array, message: str) -> None:
        if faulty.any():
            raise CanevasError(f"{self._named(faulty)}: {message}")

    def _named(self, rows: Array) -> str:
        return listing([self.labels[row] for row in np.flatnonzero(rows)], 5)

    def _check(self, job: Job) -> None:
        s = self.sights
        self.refuse(~(s.distance > 0), tr("the distance is missing or not positive. Correct it."))
        self.refuse(
            ~(np.abs(s.azimuth) <= 360),
            tr("the azimuth is missing or exceeds a full turn. Correct it, or check the angle unit."),
        )
        if s.slope:
            self.refuse(
                np.isnan(s.end_height),
                tr("the height of the target is missing. A slope distance needs it: give HEIGHT_FIELD."),
            )
            self.refuse(
                np.isnan(s.start_height),
                tr(
                    "the height of the station is missing. A slope distance needs it: give the station a Z, "
                    "or STATION_HEIGHT."
                ),
            )
            self.refuse(
                s.distance <= np.abs(s.end_height - s.start_height),
                tr("the slope distance is shorter than the height difference. Correct one of them."),
            )
        if job.has("ASTRO_LONGITUDE") and np.isnan(s.astronomic_longitude).any():
            rows = self._named(np.isnan(s.astronomic_longitude))
            job.warn(
                tr(
                    "{rows}: the station has no astronomic longitude, so the azimuth is taken as geodetic.",
                    rows=rows,
                )
            )


def _links(known: dict[str, int], stations: list[str], targets: list[str], labels: list[str]) -> Array:
    """For each row: the row that fixed its station, its known station and its known target; −1 for none."""
    fixed: dict[str, int] = {}
    links = []
    for row, (station, target) in enumerate(zip(stations, targets)):
        if station not in known and station not in fixed:
            raise CanevasError(
                tr(
                    "{row}: the station is unknown. Add it to the stations, or sight it in an earlier row.",
                    row=labels[row],
                )
            )
        links.append(
            (-1 if station in known else fixed[station], known.get(station, -1), known.get(target, -1))
        )
        if target:
            fixed.setdefault(target, row)
    return np.array(links).T
