"""Reading a table of observations, and linking each to its station and its target."""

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
from ..layers.fields import empty_layer_error, field_index
from ..layers.points import NamedPoints, as_numbers, attribute, id_key, id_text, is_numeric
from ..layers.snapshot import Snapshot
from ..listener import Listener


@dataclass(frozen=True)
class Stations:
    """A layer of known points, and the names of its fields. A field with an empty name is not read."""

    layer: Snapshot
    id_field: str
    height_field: str = ""  # in place of Z
    astronomic_longitude_field: str = ""


@dataclass(frozen=True)
class FieldBook:
    """A table with one row per sight, and the names of its fields."""

    table: Snapshot
    station_field: str
    target_field: str
    distance_field: str
    azimuth_field: str
    height_field: str
    slope: bool  # true for slope distances, false for distances on the ellipsoid
    unit: AngleUnit


@dataclass(frozen=True, eq=False)
class Observations:
    """The rows of a field book, with their `sights` in the CRS of the stations."""

    crs: Crs
    attributes: list[list[object]]  # of each row
    stations: list[str]  # the id of each row's station
    targets: list[str]
    labels: list[str]  # the name of each row in messages
    sights: Sights

    @classmethod
    def read(cls, control: Stations, book: FieldBook, listener: Listener) -> Observations:
        """Read and check the field book. Raises `CanevasError`, naming the rows at fault."""
        frame = Crs.of(control.layer.sourceCrs()).projected_frame()
        points = NamedPoints.read(
            control.layer,
            control.id_field,
            listener,
            longitude=attribute(control.layer, control.astronomic_longitude_field),
            height=attribute(control.layer, control.height_field),
        )
        rows = [feature.attributes() for feature in book.table.features()]
        if not rows:
            raise empty_layer_error(book.table)

        def cells(field: str) -> list[object]:
            index = field_index(book.table, field) if field else None
            return [None if index is None else row[index] for row in rows]

        stations = [id_text(value) for value in cells(book.station_field)]
        targets = [id_text(value) for value in cells(book.target_field)]
        labels = [
            tr("Row {row} ({station} → {target})", row=row, station=a, target=b)
            for row, (a, b) in enumerate(zip(stations, targets), 1)
        ]
        numeric = _any_id_is_numeric(control, book)
        station_keys = [id_key(name, numeric) for name in stations]
        target_keys = [id_key(name, numeric) for name in targets]
        links = _link_sights(points.rows_by_key(numeric), station_keys, target_keys, labels)
        station_sight, station, target, target_sight = links

        def numbers(field: str, unit: AngleUnit | None = None) -> Array:
            return as_numbers(cells(field), field, labels, unit)

        x, y, _ = points.coordinates.T
        far = points.crs.is_far_outside_area(x, y) & np.isin(np.arange(len(x)), station)
        if far.any():
            names = [points.ids[row] for row in np.flatnonzero(far)]
            listener.warn(outside_area_message(points.crs, listing(names)))
        z = _heights(points, control.height_field, listener)
        target_height = numbers(book.height_field)
        end_height = np.where(np.isnan(target_height) & (target >= 0), z[target], target_height)
        longitude_field = control.astronomic_longitude_field
        astronomic = as_numbers(points.values["longitude"], longitude_field, points.ids, book.unit, "EW")
        easting, northing = frame.axes.to_plane(x, y)
        grid_points = easting + 1j * northing
        sights = Sights(
            station_sight=station_sight,
            station=grid_points[station],
            target=np.where(target >= 0, grid_points[target], np.nan),
            target_sight=target_sight,
            astronomic_longitude=np.where(station_sight < 0, astronomic[station], np.nan),
            azimuth=numbers(book.azimuth_field, book.unit),
            distance=numbers(book.distance_field),
            start_height=np.where(station_sight < 0, z[station], end_height[station_sight]),
            end_height=end_height,
            slope=book.slope,
        )
        observations = cls(points.crs, rows, stations, targets, labels, sights)
        observations._check()
        if longitude_field:
            observations._warn_of_geodetic_azimuths(listener)
        return observations

    def refuse(self, faulty: Array, message: str) -> None:
        """Raise `CanevasError` with the `message` and the names of the `faulty` rows, if there are any."""
        if faulty.any():
            raise CanevasError(f"{self._list_rows(faulty)}: {message}")

    def _list_rows(self, rows: Array) -> str:
        return listing([self.labels[row] for row in np.flatnonzero(rows)], 5)

    def _check(self) -> None:
        s = self.sights
        self.refuse(~(s.distance > 0), tr("the distance is missing or not positive. Correct it."))
        self.refuse(
            ~(np.abs(s.azimuth) <= 360),
            tr("the azimuth is missing or exceeds a full circle. Correct it, or check the angle unit."),
        )
        if s.slope:
            self.refuse(
                np.isnan(s.end_height),
                tr(
                    "the height of the sighted point is missing. A slope distance needs it: give "
                    "`height_field`."
                ),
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
        rows = self._list_rows(np.isnan(self.sights.astronomic_longitude))
        if rows:
            listener.warn(
                tr(
                    "{rows}: the station has no astronomic longitude, so the azimuth is taken as geodetic. "
                    "Give it one if the azimuth is astronomic.",
                    rows=rows,
                )
            )


def _any_id_is_numeric(control: Stations, book: FieldBook) -> bool:
    in_book = (is_numeric(book.table, field) for field in (book.station_field, book.target_field))
    return is_numeric(control.layer, control.id_field) or any(in_book)


def _heights(points: NamedPoints, field: str, listener: Listener) -> Array:
    if field:
        return as_numbers(points.values["height"], field, points.ids)
    z = points.coordinates[:, 2]
    if np.nan_to_num(z).any():
        listener.warn_all(points.crs.z_unit_warnings())
    return z


def _link_sights(
    control: dict[str, int], stations: list[str], targets: list[str], labels: list[str]
) -> Array:
    """Four arrays of indices, with one entry per row, and −1 for none.

    They are the earlier row that fixed its station, its station and its target among the `control` points,
    and the earlier row that fixed its target.
    """
    fixed: dict[str, int] = {}
    links = []
    for row, (station, target) in enumerate(zip(stations, targets)):
        if station not in control and station not in fixed:
            raise CanevasError(
                tr(
                    "{row}: the station is unknown. Add it to the stations, or sight it in an earlier row.",
                    row=labels[row],
                )
            )
        station_sight = -1 if station in control else fixed[station]
        target_sight = -1 if target in control else fixed.get(target, -1)
        links.append((station_sight, control.get(station, -1), control.get(target, -1), target_sight))
        if target:
            fixed.setdefault(target, row)
    return np.array(links).T
