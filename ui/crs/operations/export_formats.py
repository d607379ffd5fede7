"""A fitted transformation written for other software: as `+towgs84`, or as a WKT2 coordinate operation."""

from __future__ import annotations

from typing import NamedTuple

from ....core.arrays import Array
from ....core.ellipsoid import WGS84
from ....core.frames import ProjectedFrame
from ....core.transformations.helmert import Helmert
from ....core.transformations.rotation import Convention
from ....core.transformations.transformation import Operation
from ..crs import Crs

_METRE = 'LENGTHUNIT["metre",1]'
_ARC_SECOND = 'ANGLEUNIT["arc-second",4.84813681109536E-06]'
_PPM = 'SCALEUNIT["parts per million",1E-06]'
HELMERT_PARAMETERS = (  # with EPSG's names and codes
    ("X-axis translation", 8605, _METRE),
    ("Y-axis translation", 8606, _METRE),
    ("Z-axis translation", 8607, _METRE),
    ("X-axis rotation", 8608, _ARC_SECOND),
    ("Y-axis rotation", 8609, _ARC_SECOND),
    ("Z-axis rotation", 8610, _ARC_SECOND),
    ("Scale difference", 8611, _PPM),
)
_AXIS_SWAP = " +step +proj=axisswap +order=2,1"


class CrsText(NamedTuple):
    """A CRS that holds a fitted transformation, as WKT2 and as a PROJ string. `wkt` is None if none can."""

    wkt: str | None
    remark: str  # what to know of it, or why there is none
    proj: str | None = None


def towgs84(helmert: Helmert, target: Crs, points: Array) -> str | None:
    """The `+towgs84=` parameters of a Helmert transformation, in the position vector convention.

    None unless the target is on the ellipsoid of WGS 84 or on GRS 80, and the small-angle formula holds to 1
    mm at the `points`, which are geocentric, in metres, of shape (n, 3).
    """
    like_wgs84 = target.datum and abs(target.datum.ellipsoid.semi_minor_axis - WGS84.semi_minor_axis) < 1e-3
    small_angle = helmert.small_angle_form(points, 0.0009) if like_wgs84 else None
    if small_angle is None:
        return None
    return "+towgs84=" + ",".join(
        f"{round(value, 7) + 0.0:.12g}" for value in small_angle.parameters.values()
    )


def helmert_wkt(helmert: Helmert, source: Crs, target: Crs, points: Array, accuracy: float) -> str | None:
    """A Helmert transformation as a WKT2 operation between the geographic CRSs, by EPSG method 9607.

    None unless both count longitudes from Greenwich, and the small-angle formula holds to 1 mm at the
    geocentric `points` (n, 3). `accuracy` is in metres.
    """
    if not all(crs.datum and not crs.datum.prime_meridian for crs in (source, target)):
        return None
    small_angle = helmert.small_angle_form(points)
    if small_angle is None:
        return None
    values = small_angle.in_convention(Convention.COORDINATE_FRAME).parameters.values()
    parts = ['METHOD["Coordinate Frame rotation (geog2D domain)",ID["EPSG",9607]]']
    for (name, code, unit), value in zip(HELMERT_PARAMETERS, values):
        parts.append(f'PARAMETER["{name}",{value + 0.0:.7f},{unit},ID["EPSG",{code}]]')
    return _operation_wkt(source.base, target.base, parts, accuracy)


def pipeline_wkt(operation: Operation, source: Crs, target: Crs, accuracy: float) -> str | None:
    """Any operation as a WKT2 operation whose method is a PROJ pipeline. `accuracy` is in metres.

    Such a method takes and returns coordinates in the order of the CRSs' axes. None without a pipeline or a
    CRS.
    """
    pipeline = operation.pipeline()
    if pipeline is None or not source.wkt or not target.wkt:
        return None
    before, after = (_AXIS_SWAP if _is_northing_first(crs) else "" for crs in (source, target))
    pipeline = pipeline.replace("+proj=pipeline", "+proj=pipeline" + before) + after
    method = wkt_quoted(f"PROJ-based operation method: {pipeline}")
    return _operation_wkt(source, target, [f"METHOD[{method}]"], accuracy)


def _is_northing_first(crs: Crs) -> bool:
    """Whether the CRS's definition puts the northing or the latitude first, where QGIS puts it second."""
    if isinstance(crs.frame, ProjectedFrame) and crs.frame.axes.exchanged:
        return False
    first, second = crs.definition["coordinate_system"]["axis"][:2]
    polar = first["direction"] == second["direction"] and first["name"].casefold().startswith("northing")
    return polar or (first["direction"], second["direction"]) == ("north", "east")


def _operation_wkt(source: Crs, target: Crs, method: list[str], accuracy: float) -> str:
    name = wkt_quoted(f"{source.definition['name']} to {target.definition['name']} (Canevas)")
    accuracy_part = [f"OPERATIONACCURACY[{accuracy:.4f}]"] if accuracy > 0 else []
    parts = [name, f"SOURCECRS[{source.wkt}]", f"TARGETCRS[{target.wkt}]", *method, *accuracy_part]
    return "COORDINATEOPERATION[" + ",\n  ".join(parts) + "]"


def wkt_quoted(text: str) -> str:
    """The text as a quoted string of WKT."""
    return '"' + text.replace('"', '""') + '"'
