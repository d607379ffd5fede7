"""The known points, joined to the observations by their ids."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from qgis.core import QgsWkbTypes

from ....core.angles import AngleUnit
from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ....core.survey.network.inputs import Points, Sights
from ....core.survey.network.table import MOST_POINTS
from ...crs import projjson
from ...crs.areas import outside_area_message
from ...crs.crs import Crs
from ...crs.vertical.ellipsoidal_heights import EllipsoidalHeights, geoid_height_remedy
from ...layers.conditions import Condition
from ...layers.points import NamedPoints, as_numbers, attribute, id_key, is_numeric
from ...layers.snapshot import Snapshot
from ...listener import Listener
from .columns import IDS, find_columns
from .table import ObservationTable


class KnownPoints(NamedTuple):
    """A layer of known points, and how to read it. Without a condition, every point is control."""

    layer: Snapshot
    id_field: str
    control: Condition | None = None
    control_height: Condition | None = None
    height_field: str = ""  # in place of Z
    may_be_empty: bool = False  # a free network needs no known point


@dataclass(frozen=True, eq=False)
class Survey:
    """The observations and the known points that they name, with one spelling for each id."""

    crs: Crs
    unit: AngleUnit
    states_unit: bool  # the table gave its own unit
    points: Points
    sights: Sights
    unobserved: tuple[str, ...]  # the ids of the other known points
    z_scale: float  # metres upwards per unit of the known points' heights, which the results keep

    @classmethod
    def read(cls, known: KnownPoints, table: Snapshot, unit: AngleUnit, listener: Listener) -> Survey:
        """Read both layers. `unit` is that of the angles, unless the table states its own."""
        sights, unit, states_unit = ObservationTable.read(table, unit, listener.part(0.8))
        given = _read_points(known, listener.part())
        numbers = [] if not is_numeric(known.layer, known.id_field) else list(given.ids)
        for name, index in find_columns(table.fields()).items():
            if name in IDS and table.fields().at(index).isNumeric():
                numbers += getattr(sights, name)
        spelling = _first_spellings([*given.ids, *sights.station, *sights.target, *sights.backsight], numbers)
        renamed = {name: tuple(spelling[each] for each in getattr(sights, name)) for name in IDS}
        sights = replace(sights, **renamed)  # type: ignore[arg-type]
        given = replace(given, ids=[spelling[name] for name in given.ids])

        named = {*sights.station, *sights.target, *sights.backsight}
        observed = given.subset([row for row, name in enumerate(given.ids) if name in named])
        observed.rows_by_key(numeric=False)  # it refuses repeated ids
        unobserved = tuple(name for name in given.ids if name not in named)
        if unobserved:
            tell = listener.warn if known.may_be_empty and not observed.ids else listener.inform
            tell(
                tr("No observation names these points, so they are not used: {ids}.", ids=listing(unobserved))
            )
        points = _with_control(observed, known, listener)
        crs = given.crs if np.isfinite(points.x).any() else Crs.of(None)  # nothing places the network in it
        survey = cls(crs, unit, states_unit, points, sights, unobserved, given.crs.z_scale)
        survey._warn_of_control(known, listener)
        survey._warn_of_length_unit(given.crs, listener)
        return survey

    @property
    def measures_heights(self) -> bool:
        """Whether some row has a zenith angle or a levelled height difference."""
        return bool(np.isfinite([self.sights.zenith, self.sights.level]).any())

    def geoid_height(self, given: float | None, listener: Listener) -> float:
        """The site's geoid height N in metres: the `given` one, or that of the CRS's geoid, or else 0."""
        placed = np.isfinite(self.points.x)
        measures_distances = np.isfinite([self.sights.slope, self.sights.distance]).any()
        if not (self.crs.is_projected and placed.any() and measures_distances):
            return given or 0.0
        heights = EllipsoidalHeights(self.crs, given)
        x, y = (np.median(axis[placed], keepdims=True) for axis in (self.points.x, self.points.y))
        separation = float(heights.from_z(x, y, np.zeros(1))[0])
        heights.require_all(geoid_height_remedy())
        heights.report(listener)
        z = self.points.z[np.isfinite(self.points.z)]
        if z.size and not z.any():
            listener.warn(
                tr(
                    "Every known height is 0, so the distances are reduced at that height. They are 16 ppm "
                    "too long for each 100 m of the site's true height. Correct Z, or give `height_field`."
                )
            )
        elif z.size and given is None and self.crs.vertical is None:
            listener.inform(
                tr(
                    "Distances are reduced as if the heights were ellipsoidal. If they are above sea level, "
                    "give the geoid height: each 10 m of it is 1.6 ppm."
                )
            )
        return separation

    def _warn_of_length_unit(self, crs: Crs, listener: Listener) -> None:
        """Beside a CRS in feet, a typed table may well be in feet. An imported one states its unit."""
        sights, definition = self.sights, crs.definition
        has_lengths = np.isfinite([sights.slope, sights.distance, sights.level]).any()
        is_metric = "coordinate_system" not in definition or projjson.axis_unit(definition) == 1
        if has_lengths and not (self.states_unit or crs.is_geographic or is_metric):
            listener.warn(
                tr(
                    "{crs} is not in metres, but the lengths of the observations are taken as metres. If "
                    "they are in feet, convert them, or read them with “Import a field book”.",
                    crs=crs.name,
                )
            )

    def _warn_of_control(self, known: KnownPoints, listener: Listener) -> None:
        points = self.points

        def ids(flags: Array) -> str:
            return listing([points.ids[row] for row in np.flatnonzero(flags)])

        far = self.crs.is_far_outside_area(points.x, points.y) & np.isfinite(points.x)
        if far.any():
            listener.warn(outside_area_message(self.crs, ids(far)))
        sights = self.sights
        in_plan = np.isfinite([sights.direction, sights.angle, sights.bearing, sights.slope, sights.distance])
        is_empty = np.isnan(points.x) & np.isnan(points.z) if self.measures_heights else np.isnan(points.x)
        if in_plan.any() and is_empty.any() and not (known.control or known.may_be_empty):
            listener.warn(
                tr("These known points have no coordinates, and are taken as new: {ids}.", ids=ids(is_empty))
            )
        in_height_only = points.control_height & ~points.control
        if known.control and not known.control_height and self.measures_heights and in_height_only.any():
            listener.warn(
                tr(
                    "The heights of {ids} are taken as control, though their positions are not. If they are "
                    "only approximate, give `control_height`.",
                    ids=ids(in_height_only),
                )
            )


def _read_points(known: KnownPoints, listener: Listener) -> NamedPoints:
    layer = known.layer
    if layer.featureCount() > MOST_POINTS:
        raise CanevasError(
            tr(
                "“{layer}” has more than {limit} points. Select those around the survey.",
                layer=layer.sourceName(),
                limit=MOST_POINTS,
            )
        )
    readers = {
        "control": known.control or (lambda _: True),
        "control_height": known.control_height or (lambda _: True),
        "height": attribute(layer, _height_field(known)),
    }
    if known.may_be_empty and next(iter(layer.getFeatures()), None) is None:
        values: dict[str, list[object]] = {name: [] for name in readers}
        return NamedPoints(layer.sourceName(), Crs.of(layer.sourceCrs()), [], np.empty((0, 3)), values)
    return NamedPoints.read(layer, known.id_field, listener, False, **readers)


def _height_field(known: KnownPoints) -> str:
    """The field of heights: the chosen one or, in a layer without Z, one that is called z. Empty for Z."""
    if known.height_field or QgsWkbTypes.hasZ(known.layer.wkbType()):
        return known.height_field
    return next((name for name in known.layer.fields().names() if name.casefold() == "z"), "")


def _with_control(points: NamedPoints, known: KnownPoints, listener: Listener) -> Points:
    """The points with their heights in metres. A coordinate that is missing is never control."""
    x, y, z = points.coordinates.T
    if field := _height_field(known):
        z = as_numbers(points.values["height"], field, points.ids) * points.crs.z_scale
        listener.inform(tr("The heights of the points are read from the field “{field}”.", field=field))
    if np.nan_to_num(z).any():
        listener.warn_all(points.crs.z_unit_warnings())
    control, control_height = (np.array(points.values[name], bool) for name in ("control", "control_height"))
    return Points(tuple(points.ids), x, y, z, control & np.isfinite(x + y), control_height & np.isfinite(z))


def _first_spellings(ids: Iterable[str], numbers: Iterable[str]) -> dict[str, str]:
    """For each spelling of an id, the first that has the same `id_key`.

    `numbers` are the ids that come from numeric fields, and may have lost zeros. Only those are compared as
    numbers, so that 007 matches such a 7, while the texts 1.1 and 1.10 remain two points.
    """
    numeric_keys = set(numbers)
    first: dict[str, str] = {}
    spellings = {}
    for name in dict.fromkeys(ids):
        key = id_key(name, numeric=bool(numeric_keys))
        spellings[name] = first.setdefault(key if key in numeric_keys else id_key(name, False), name)
    return spellings
