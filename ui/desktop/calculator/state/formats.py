"""How the calculator writes coordinates and angles. Coordinates are written to about a millimetre."""

from __future__ import annotations

import math
from enum import Enum

from .....core.angles import AngleUnit, format_dms, wrap_longitude
from .....core.frames import GeographicFrame
from .....core.messages import tr
from .....core.projections.lambert import LambertConformalConic
from ....applying.positions import axis_names
from ....crs import projjson
from ....crs.crs import Crs
from .point import Point

MISSING = "–"


class Format(Enum):
    """The unit in which coordinates are shown. The values are stored in the user's profile."""

    CRS_UNIT = "unit"  # of length, where that is not the metre
    METRES = "metres"
    DMS = "dms"
    DEGREES = "degrees"
    GRADS = "grads"

    @property
    def angle_unit(self) -> AngleUnit:
        """The unit of an angle in this format."""
        return AngleUnit.GRADS if self is Format.GRADS else AngleUnit.DEGREES

    def title(self, crs: Crs | None = None) -> str:
        """Its short name. That of `CRS_UNIT` is the name of the unit of `crs`."""
        if self is Format.CRS_UNIT and crs:
            name = str(projjson.axes(crs.definition)[0]["unit"]["name"])
            known = {"foot": tr("feet"), "US survey foot": tr("US feet"), "kilometre": tr("kilometres")}
            return known.get(name, name)
        names = {Format.DMS: tr("DMS"), Format.DEGREES: tr("degrees"), Format.GRADS: tr("grads")}
        return names.get(self, tr("metres"))


ANGLE_FORMATS = (Format.DMS, Format.DEGREES, Format.GRADS)


def formats_of(crs: Crs) -> tuple[Format, ...]:
    """The formats that suit a CRS. The first is its default."""
    if isinstance(crs.frame, GeographicFrame):
        return ANGLE_FORMATS if math.isclose(crs.frame.unit, 1) else ANGLE_FORMATS[::-1]
    return (Format.METRES,) if projjson.axis_unit(crs.definition) == 1 else (Format.CRS_UNIT, Format.METRES)


def crs_title(crs: Crs) -> str:
    """The name of a CRS, with the word Lambert if it is one and its name does not say so."""
    is_lambert = isinstance(getattr(crs.frame, "projection", None), LambertConformalConic)
    return f"{crs.name}, Lambert" if is_lambert and "Lambert" not in crs.name else crs.name


def number_text(value: float, decimals: int, symbol: str = "") -> str:
    """A number followed by the `symbol` of its unit, or a dash if it is not finite."""
    return f"{round(float(value), decimals) + 0.0:.{decimals}f}{symbol}" if math.isfinite(value) else MISSING


def angle_text(degrees: float, shown: Format, more_decimals: int = 0) -> str:
    """An azimuth, a convergence or a like angle, to about 0.01″ or to some `more_decimals`."""
    if shown is Format.DMS and math.isfinite(degrees):
        return format_dms(float(degrees), decimals=2 + more_decimals)
    return number_text(
        float(shown.angle_unit.from_degrees(degrees)), 6 + more_decimals, shown.angle_unit.symbol
    )


def coordinate_texts(point: Point, shown: Format) -> list[tuple[str, str]]:
    """The name and the text of each coordinate. The latitude comes before the longitude."""
    crs = point.crs
    if isinstance(crs.frame, GeographicFrame):
        longitude = tr("Longitude")
        if crs.frame.prime_meridian:
            longitude = tr("Longitude from {meridian}", meridian=_meridian_name(crs))
        east = float(wrap_longitude(point.x * crs.frame.unit))  # type: ignore[arg-type]
        texts = [
            (tr("Latitude"), _geographic_text(point.y * crs.frame.unit, shown, "NS")),
            (longitude, _geographic_text(east, shown, "EW")),
        ]
    else:
        unit = projjson.axis_unit(crs.definition)
        factor, decimals = (unit, 3) if shown is Format.METRES else (1, 6 if unit > 10 else 3)
        names = ("X", "Y", "Z") if crs.is_geocentric else axis_names(crs)
        texts = [(name, number_text(value * factor, decimals)) for name, value in zip(names, point[1:])]
    if point.has_z and not crs.is_geocentric:
        if shown is Format.CRS_UNIT and crs.height_unit != 1:
            texts.append(("Z", number_text(point.z, 3)))
        else:
            texts.append(("Z (m)", number_text(point.z * crs.height_unit, 3)))
    return texts


def _geographic_text(degrees: float, shown: Format, hemispheres: str) -> str:
    if shown is Format.DMS:
        return format_dms(degrees, hemispheres)
    # Decimal degrees are bare numbers, as maps and spreadsheets take them. Grads must not pass for them.
    symbol = shown.angle_unit.symbol if shown is Format.GRADS else ""
    return number_text(float(shown.angle_unit.from_degrees(degrees)), 8, symbol)


def _meridian_name(crs: Crs) -> str:
    datum = projjson.datum_of(crs.definition) or {}
    return str(datum.get("prime_meridian", {}).get("name", crs.name))
