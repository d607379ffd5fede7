"""A table of observations, tied to its stations."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import listing, tr
from ...core.survey.traverse import Sights
from ..crs.areas import outside_area_message
from ..crs.crs import Crs
from ..layers.fields import empty_layer, field_index
from ..layers.points import NamedPoints, as_numbers, attribute, id_key, id_text, is_numeric
from ..layers.snapshot import Snapshot
from ..listener import Listener


@dataclass(frozen=True)
class Stations:
    """A layer of known points, and its fields. A field that is not named is not read."""

    layer: Snapshot
    id_field: str
    height_field: str = ""  # in place of Z
    astronomic_longitude_field: str = ""


@dataclass(frozen=True)
class FieldBook:
    """A table with a row a sight, and its fields."""

    table: Snapshot
    station_field: str
    target_field: str
    distance_field: str
    azimuth_field: str
    height_field: str
    slope: bool  # whether distances are on the slope, or on the ellipsoid
    unit: AngleUnit


@dataclass(frozen=True, eq=False)
class Observations:
    system: Crs
    attributes: list[list[object]]
    stations: list[str]
    targets: list[str]
    labels: list[str]  # each row, as a message names it
    sights: Sights

    @classmethod
    def read(cls, known: Stations, book: FieldBook, listener: Listener) -> Observations:
        frame = Crs.of(known.layer.sourceCrs()).grid()
        marks = NamedPoints.read(
            known.layer,
            known.id_field,
            listener,
            longitude=attribute(known.layer, known.astronomic_longitude_field),
            height=attribute(known.layer, known.height_field),
        )
        rows = [feature.attributes() for feature in book.table.features()]
        if not rows:
            raise empty_layer(book.table)

        def cells(field: str) -> list[object]:
            index = field_index(book.table, field) if field else None
            return [None if index is None else row[index] for row in rows]

        stations = [id_text(value) for value in cells(book.station_field)]
        targets = [id_text(value) for value in cells(book.target_field)]
        labels = [
            tr("Row {row} ({station} → {target})", row=row, station=a, target=b)
            for row, (a, b) in enumerate(zip(stations, targets), 1)
        ]
        numeric = _any_id_is_numeric(known, book)
        sighting, sighted = ([id_key(name, numeric) for name in names] for names in (stations, targets))
        after, station, target, repeats = _links(marks.positions(numeric), sighting, sighted, labels)

        def numbers(field: str, unit: AngleUnit | None = None) -> Array:
            return as_numbers(cells(field), field, labels, unit)

        x, y, _ = marks.coordinates.T
        far = marks.system.is_far(x, y) & np.isin(np.arange(len(x)), station)
        if far.any():
            names = [marks.ids[row] for row in np.flatnonzero(far)]
            listener.warn(outside_area_message(marks.system, listing(names)))
        z = _heights(marks, known.height_field, listener)
        given = numbers(book.height_field)
        end_height = np.where(np.isnan(given) & (target >= 0), z[target], given)
        longitude_field = known.astronomic_longitude_field
        astronomic = as_numbers(marks.values["longitude"], longitude_field, marks.ids, book.unit, "EW")
        easting, northing = frame.axes.to_plane(x, y)
        places = easting + 1j * northing
        sights = Sights(
            after=after,
            station=places[station],
            target=np.where(target >= 0, places[target], np.nan),
            repeats=repeats,
            astronomic_longitude=np.where(after < 0, astronomic[station], np.nan),
            azimuth=numbers(book.azimuth_field, book.unit),
            distance=numbers(book.distance_field),
            start_height=np.where(after < 0, z[station], end_height[after]),
            end_height=end_height,
            slope=book.slope,
        )
        observations = cls(marks.system, rows, stations, targets, labels, sights)
        observations._check()
        if longitude_field:
            observations._warn_of_geodetic_azimuths(listener)
        return observations

    def refuse(self, faulty: Array, message: str) -> None:
        if faulty.any():
            raise CanevasError(f"{self._named(faulty)}: {message}")

    def _named(self, rows: Array) -> str:
        return listing([self.labels[row] for row in np.flatnonzero(rows)], 5)

    def _check(self) -> None:
        s = self.sights
        self.refuse(~(s.distance > 0), tr("the distance is missing or not positive. Correct it."))
        self.refuse(
            ~(np.abs(s.azimuth) <= 360),
            tr("the azimuth is missing or exceeds a full turn. Correct it, or check the angle unit."),
        )
        if s.slope:
            self.refuse(
                np.isnan(s.end_height),
                tr("the height of the target is missing. A slope distance needs it: give `height_field`."),
            )
            self.refuse(
                np.isnan(s.start_height),
                tr(
                    "the height of the station is missing. A slope distance needs it: give the station a Z, "
                    "or `station_height`."
                ),
            )
            self.refuse(
                s.distance <= np.abs(s.end_height - s.start_height),
                tr("the slope distance is shorter than the height difference. Correct one of them."),
            )

    def _warn_of_geodetic_azimuths(self, listener: Listener) -> None:
        rows = self._named(np.isnan(self.sights.astronomic_longitude))
        if rows:
            listener.warn(
                tr(
                    "{rows}: the station has no astronomic longitude, so the azimuth is taken as geodetic. "
                    "Give it one if the azimuth is astronomic.",
                    rows=rows,
                )
            )


def _any_id_is_numeric(known: Stations, book: FieldBook) -> bool:
    in_book = (is_numeric(book.table, field) for field in (book.station_field, book.target_field))
    return is_numeric(known.layer, known.id_field) or any(in_book)


def _heights(marks: NamedPoints, field: str, listener: Listener) -> Array:
    if field:
        return as_numbers(marks.values["height"], field, marks.ids)
    z = marks.coordinates[:, 2]
    if np.nan_to_num(z).any():
        listener.warn_all(marks.system.height_warnings())
    return z


def _links(known: dict[str, int], stations: list[str], targets: list[str], labels: list[str]) -> Array:
    """Four arrays, with −1 for none.

    For each row: the row that fixed its station, its known station, its known target, and the row that had
    already fixed its target.
    """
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
        after = -1 if station in known else fixed[station]
        repeats = -1 if target in known else fixed.get(target, -1)
        links.append((after, known.get(station, -1), known.get(target, -1), repeats))
        if target:
            fixed.setdefault(target, row)
    return np.array(links).T
