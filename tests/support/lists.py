"""Reading of lists without QGIS. What the reader needs to know of a CRS comes from pyproj."""

import csv
from functools import cache
from pathlib import Path

import numpy as np
from pyproj import CRS, Transformer

from canevas.core import WGS84
from canevas.core.bounds import GeographicBounds
from canevas.core.frames import GeocentricFrame, GeographicFrame, GridAxes, ProjectedFrame
from canevas.core.lists.formats import split_text
from canevas.core.lists.options import CrsInfo, HeightKind, Options
from canevas.core.lists.reader import read_points

LISTS = Path(__file__).parent.parent / "lists"


def answers(folder=LISTS):
    """The rows of expected.csv: for each list, its CRS, one known point, and whether it reads unaided."""
    with (folder / "expected.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


class _PyprojProjection:
    def __init__(self, crs):
        self._transformer = Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
        self._unit = crs.axis_info[0].unit_conversion_factor

    def forward(self, longitude, latitude):
        return np.array(self._transformer.transform(longitude.tolist(), latitude.tolist())) * self._unit

    def inverse(self, easting, northing):
        x, y = (np.array([easting, northing]) / self._unit).tolist()
        return np.array(self._transformer.transform(x, y, direction="INVERSE"))


@cache
def crs_info(code):
    """The `CrsInfo` of an EPSG code, or of a site grid for ""."""
    if not code:
        return CrsInfo()
    whole = CRS(code)
    crs = whole.sub_crs_list[0] if whole.is_compound else whole
    unit = crs.axis_info[0].unit_conversion_factor
    if crs.is_geocentric:
        return CrsInfo(GeocentricFrame(WGS84))
    if crs.is_geographic:
        frame = GeographicFrame(WGS84, round(np.degrees(unit), 12))
    else:
        frame = ProjectedFrame(WGS84, _PyprojProjection(crs), GridAxes(unit, unit))
    has_heights = len(whole.axis_info) == 3
    kind = HeightKind.LEVELLED if whole.is_compound else HeightKind.ELLIPSOIDAL
    return CrsInfo(
        frame,
        crs.name,
        GeographicBounds.from_registry(*crs.area_of_use.bounds),
        x_is_northing=any(
            axis["abbreviation"].upper() == "X" and axis["direction"] == "north"
            for axis in crs.to_json_dict()["coordinate_system"]["axis"]
        ),
        height_kind=kind if has_heights else None,
        height_unit=whole.axis_info[2].unit_conversion_factor if has_heights else None,
    )


def read(content, crs="", **options):
    """Read a list from text or bytes, with keyword arguments as its `Options`."""
    options = Options(**options)
    content = content.encode() if isinstance(content, str) else content
    return read_points(split_text(content, options), crs_info(crs), options)


def table_of(found):
    """One row a point: x, y and any z."""
    return np.column_stack([found.x, found.y] + ([] if found.z is None else [found.z]))
