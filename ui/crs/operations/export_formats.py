"""A transformation as other software reads it: `+towgs84`, WKT2, or a CRS that holds it."""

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
_SECOND = 'ANGLEUNIT["arc-second",4.84813681109536E-06]'
_PPM = 'SCALEUNIT["parts per million",1E-06]'
HELMERT_PARAMETERS = (  # with EPSG's names and codes
    ("X-axis translation", 8605, _METRE),
    ("Y-axis translation", 8606, _METRE),
    ("Z-axis translation", 8607, _METRE),
    ("X-axis rotation", 8608, _SECOND),
    ("Y-axis rotation", 8609, _SECOND),
    ("Z-axis rotation", 8610, _SECOND),
    ("Scale difference", 8611, _PPM),
)
_AXIS_SWAP = " +step +proj=axisswap +order=2,1"


class CrsText(NamedTuple):
    wkt: str | None
    remark: str  # what to know of it, or why there is none
    proj: str | None = None


def towgs84(helmert: Helmert, target: Crs, points: Array) -> str | None:
    """Only towards WGS 84 or a datum on its twin GRS 80, and only if it holds to 1 mm on the `points`."""
    like_wgs84 = target.datum and abs(target.datum.ellipsoid.semi_minor_axis - WGS84.semi_minor_axis) < 1e-3
    published = helmert.small_angle_form(points, 0.0009) if like_wgs84 else None
    if published is None:
        return None
    return "+towgs84=" + ",".join(f"{round(value, 7) + 0.0:.12g}" for value in published.parameters.values())


def helmert_wkt(helmert: Helmert, source: Crs, target: Crs, points: Array, accuracy: float) -> str | None:
    """By EPSG's method 9607 between the geographic CRSs, if its small-angle matrix holds to 1 mm."""
    if not all(system.datum and not system.datum.prime_meridian for system in (source, target)):
        return None
    published = helmert.small_angle_form(points)
    if published is None:
        return None
    values = published.in_convention(Convention.COORDINATE_FRAME).parameters.values()
    parts = ['METHOD["Coordinate Frame rotation (geog2D domain)",ID["EPSG",9607]]']
    for (name, code, unit), value in zip(HELMERT_PARAMETERS, values):
        parts.append(f'PARAMETER["{name}",{value + 0.0:.7f},{unit},ID["EPSG",{code}]]')
    return _operation(source.base, target.base, parts, accuracy)


def pipeline_wkt(operation: Operation, source: Crs, target: Crs, accuracy: float) -> str | None:
    """As a PROJ-based method, which must take and give coordinates in the order of the CRSs' axes."""
    pipeline = operation.pipeline()
    if pipeline is None or not source.wkt or not target.wkt:
        return None
    before, after = (_AXIS_SWAP if _north_first(system) else "" for system in (source, target))
    pipeline = pipeline.replace("+proj=pipeline", "+proj=pipeline" + before) + after
    method = quoted(f"PROJ-based operation method: {pipeline}")
    return _operation(source, target, [f"METHOD[{method}]"], accuracy)


def _north_first(system: Crs) -> bool:
    """In the CRS's definition, but not in QGIS."""
    if isinstance(system.frame, ProjectedFrame) and system.frame.axes.exchanged:
        return False
    first, second = system.definition["coordinate_system"]["axis"][:2]
    polar = first["direction"] == second["direction"] and first["name"].casefold().startswith("northing")
    return polar or (first["direction"], second["direction"]) == ("north", "east")


def _operation(source: Crs, target: Crs, method: list[str], accuracy: float) -> str:
    name = quoted(f"{source.definition['name']} to {target.definition['name']} (Canevas)")
    stated = [f"OPERATIONACCURACY[{accuracy:.4f}]"] if accuracy > 0 else []
    parts = [name, f"SOURCECRS[{source.wkt}]", f"TARGETCRS[{target.wkt}]", *method, *stated]
    return "COORDINATEOPERATION[" + ",\n  ".join(parts) + "]"


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
