"""A list of points as the `CgPoint` elements of a LandXML 1.2 file: northing, easting and height."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from datetime import datetime
from html import escape

from ...units import FOOT, US_SURVEY_FOOT, is_same_unit
from ..options import CrsInfo
from .points import PointTable, number_texts

_NAMESPACE = "http://www.landxml.org/schema/LandXML-1.2"
_FEET = {FOOT: "foot", US_SURVEY_FOOT: "USSurveyFoot"}
# The schema requires all five units.
_METRIC = {
    "linearUnit": "meter",
    "areaUnit": "squareMeter",
    "volumeUnit": "cubicMeter",
    "temperatureUnit": "celsius",
    "pressureUnit": "milliBars",
}
_IMPERIAL = {
    "areaUnit": "squareFoot",
    "volumeUnit": "cubicFeet",
    "temperatureUnit": "fahrenheit",
    "pressureUnit": "inchHG",
}


def landxml_lines(
    points: PointTable, crs: CrsInfo, system: Mapping[str, str], decimals: int, written: datetime
) -> Iterator[str]:
    """The lines of the file. `system` has the attributes of its `CoordinateSystem`, if any.

    All lengths are in the CRS's foot if it has one, and otherwise in metres. The first of the other columns
    gives each point's `code`, and the rest its `desc`.
    """
    unit = next((size for size in _FEET if is_same_unit(size, crs.unit)), 1.0)
    axes = [points.x, points.y] if crs.stores_northing_first else [points.y, points.x]
    axes = [axis * (crs.unit / unit) for axis in axes]
    if points.z is not None:
        axes.append(points.z * ((crs.height_unit or 1.0) / unit))
    positions = zip(*(number_texts(axis, unit, decimals) for axis in axes))

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<LandXML xmlns="{_NAMESPACE}" version="1.2" date="{written:%Y-%m-%d}" time="{written:%H:%M:%S}">'
    if unit in _FEET:
        yield f"  <Units><Imperial{_attributes({'linearUnit': _FEET[unit], **_IMPERIAL})}/></Units>"
    else:
        yield f"  <Units><Metric{_attributes(_METRIC)}/></Units>"
    if system:
        yield f"  <CoordinateSystem{_attributes(system)}/>"
    yield "  <CgPoints>"
    for name, position, *others in zip(points.ids, positions, *(cells for _, cells in points.other_columns)):
        texts = list(map(str, others))
        details = {"name": name, "code": "".join(texts[:1]), "desc": " ".join(filter(None, texts[1:]))}
        yield f"    <CgPoint{_attributes(details)}>{' '.join(position).strip()}</CgPoint>"
    yield "  </CgPoints>"
    yield "</LandXML>"


def _attributes(values: Mapping[str, str]) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in values.items() if value)
