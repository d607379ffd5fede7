"""How a typed coordinate is read: in which CRS, in which order and in which unit."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .....core.errors import CanevasError
from .....core.frames import GeographicFrame
from .....core.lists.angles import Notation
from .....core.lists.layouts.explanations import Rival
from .....core.lists.options import AxisOrder, Options, Parameters
from .....core.lists.single import Coordinate, is_written_as_angles, read_coordinate
from .....core.messages import tr
from ....crs.crs import Crs
from ....lists.point_lists import crs_info
from .crss import WGS84, crs_of
from .formats import Format, coordinate_texts, formats_of
from .point import Point

_LIKE_GRID_COORDINATES = (Notation.DDMMSS, Notation.DDMM)
_TYPED_ZONE = re.compile(r"\W*(?:(?:UTM|zone|fuseau) *)*(\d\d?) ?([C-X])\b", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """A typed text with the `parameters` of `importpoints` that say how to read it, or a `picked` point."""

    text: str = ""
    parameters: Parameters = field(default_factory=dict)
    picked: Point | None = None

    def with_text(self, text: str) -> Entry:
        """The entry for a new text. It keeps the chosen unit of angles, and the chosen order of bare numbers.

        Any other choice could overrule what the new text says of itself, as by the word "lat".
        """
        kept = ("ANGLE_UNIT",) if any(map(str.isalpha, text)) else ("ANGLE_UNIT", "AXIS_ORDER")
        return Entry(text, {name: value for name, value in self.parameters.items() if name in kept})


class Reading(NamedTuple):
    """The point of an entry, and the text that says how it was read. Without a point, it says why."""

    point: Point | None = None
    description: str = ""
    warnings: Sequence[str] = ()
    rivals: Sequence[Rival] = ()
    is_in_grads: bool = False


def read_entry(entry: Entry, chosen: Crs | None, project_crs: Crs | None) -> Reading:
    """Read an entry in the `chosen` CRS. Angles are on the datum of that CRS, even if it is projected.

    If none is chosen, angles are on WGS 84, and other coordinates are in the project's CRS.
    """
    if entry.picked and entry.picked.crs.datum is None:
        return Reading(description=no_map_crs_message())
    if entry.picked and not math.isfinite(sum(entry.picked.geodetic)):
        return Reading(description=tr("That place of the map is not on the Earth."))
    if entry.picked:
        description = tr("Picked on the map, in {crs}.", crs=entry.picked.crs.name)
        return Reading(entry.picked, description, _area_warnings(entry.picked))
    if not entry.text.strip():
        return Reading()
    try:
        options = Options.from_parameters(entry.parameters)
        crs, coordinate = _read_in_likeliest_crs(entry.text, options, chosen, project_crs)
    except CanevasError as error:
        return Reading(description=str(error))
    point = _point(crs, coordinate)
    is_in_grads = crs.is_geographic and coordinate.notation is Notation.GRADS
    warnings = [*_area_warnings(point), *_zone_warnings(entry.text, point), *coordinate.warnings]
    if is_in_grads and chosen is None:
        warnings.append(tr("Grads are seldom on WGS 84. Choose the CRS of the coordinate."))
    if isinstance(crs.frame, GeographicFrame) and crs.frame.prime_meridian and not is_in_grads:
        warnings.append(
            tr("This CRS does not count longitudes from Greenwich. If yours is from there, choose another.")
        )
    description = _describe(point, coordinate, is_assumed=chosen is None)
    if not math.isfinite(sum(point.geodetic)):
        return Reading(None, description, warnings, coordinate.rivals)
    return Reading(point, description, warnings, coordinate.rivals, is_in_grads)


def no_map_crs_message() -> str:
    """The message for a map on which no place can be told."""
    return tr("The map has no CRS that places it on the Earth. Give the project one.")


def _read_in_likeliest_crs(
    text: str, options: Options, chosen: Crs | None, project_crs: Crs | None
) -> tuple[Crs, Coordinate]:
    def read(crs: Crs) -> tuple[Crs, Coordinate]:
        info = replace(crs_info(crs), area=(chosen or crs).area)  # a zone tells grads from degrees
        return crs, read_coordinate(text, info, options)

    def read_plain_angles() -> tuple[Crs, Coordinate] | None:
        try:
            crs, coordinate = read(geographic)
        except CanevasError:
            return None
        is_doubtful = coordinate.notation in _LIKE_GRID_COORDINATES and options.notation is None
        return None if is_doubtful else (crs, coordinate)

    geographic = chosen.base if chosen else crs_of(WGS84)
    if geographic is chosen or is_written_as_angles(text):
        return read(geographic)
    if chosen:
        try:
            on_grid = read(chosen)
        except CanevasError:
            if angles := read_plain_angles():
                return angles
            raise
        return (read_plain_angles() if _point(*on_grid).is_far_outside_area else None) or on_grid
    if angles := read_plain_angles():
        return angles
    if project_crs and not project_crs.is_geographic:
        return read(project_crs)
    raise CanevasError(
        tr("This is not one latitude and one longitude. For grid coordinates, choose their CRS above.")
    )


def _point(crs: Crs, coordinate: Coordinate) -> Point:
    unit = 1.0 if crs.is_geocentric else crs.height_unit
    return Point(crs, coordinate.x, coordinate.y, math.nan if coordinate.z is None else coordinate.z / unit)


def _area_warnings(point: Point) -> list[str]:
    if not point.is_far_outside_area:
        return []
    return [
        tr(
            "The point is far outside the area of use of {crs}. Check the CRS, the order and the unit.",
            crs=point.crs.name,
        )
    ]


def _zone_warnings(text: str, point: Point) -> list[str]:
    """A warning if grid coordinates follow a UTM zone, as in "33N 605393 4074058", that is not their CRS's.

    The letter is a hemisphere or a band of latitude. S may be either: the south, or from 32° N to 40° N.
    """
    typed = _TYPED_ZONE.match(text)
    if typed is None or not point.crs.is_projected or not 1 <= int(typed[1]) <= 60:
        return []
    zone, letter, latitude = int(typed[1]), typed[2].upper(), point.geodetic[1]
    is_on_its_side = (
        (latitude < 0 or 32 <= latitude <= 40) if letter == "S" else (letter < "N") == (latitude < 0)
    )
    meridian = getattr(point.crs.projected_frame().projection, "central_meridian", math.nan)
    if is_on_its_side and math.isclose(meridian, 6 * zone - 183):
        return []
    return [
        tr(
            "If “{zone}” is a UTM zone, it is not that of {crs}. Choose the CRS of that zone.",
            zone=f"{zone}{letter}",
            crs=point.crs.name,
        )
    ]


def _describe(point: Point, coordinate: Coordinate, is_assumed: bool) -> str:
    """The lines that name each coordinate in the order typed, with its unit and its CRS."""
    crs = point.crs
    is_northing_first = coordinate.axis_order is AxisOrder.NORTHING_FIRST
    if crs.is_geographic:
        shown = Format.GRADS if coordinate.notation is Notation.GRADS else Format.DMS
        unit, is_reversed = coordinate.notation.label, not is_northing_first
    else:
        shown = formats_of(crs)[0]
        unit = shown.title(crs)
        is_reversed = not crs.is_geocentric and is_northing_first != crs_info(crs).stores_northing_first
    texts = coordinate_texts(point, shown)
    if is_reversed:
        texts[:2] = texts[1], texts[0]
    heading = tr("Read in {unit}, on {crs}:", unit=unit, crs=crs.name)
    if is_assumed:
        heading = tr("Read in {unit}, assuming {crs}:", unit=unit, crs=crs.name)
    return "\n".join([heading, *(f"{name} {text}" for name, text in texts)])
