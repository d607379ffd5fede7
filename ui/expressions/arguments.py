"""The checks of the values that an expression gives to a function."""

from __future__ import annotations

import math

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPoint, QgsWkbTypes

from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.crs import Crs
from ..crs.projjson import wkt_of
from ..crs.threads import protecting_crss, restore_definition

_HIGHEST = 1e5  # metres from the ellipsoid
_LONGEST_QUOTE = 60  # characters of a bad value that a message repeats
_POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry


def as_geometry(value: object) -> QgsGeometry | None:
    """A geometry, or None if it is null or empty."""
    if not isinstance(value, QgsGeometry):
        raise CanevasError(
            tr("The first argument is not a geometry. Give one such as $geometry or make_point(x, y).")
        )
    return None if value.isEmpty() else value


def as_point(value: object) -> tuple[float, float, float | None] | None:
    """The x, y and Z of a single point, or None if it is null or empty. Z is None if its type has none."""
    geometry = as_geometry(value)
    if geometry is None:
        return None
    point = geometry.constGet()
    if not isinstance(point, QgsPoint):
        if point.nCoordinates() != 1:
            raise CanevasError(
                tr("The geometry is not a single point. Give one, such as centroid($geometry).")
            )
        point = geometry.vertexAt(0)
    x, y = point.x(), point.y()
    if not math.isfinite(x + y):
        raise outside_domain()
    return x, y, point.z() if point.is3D() else None


def as_polygon(value: object) -> QgsGeometry | None:
    """A polygon or a multipolygon, or None if it is null or empty."""
    geometry = as_geometry(value)
    if geometry is not None and geometry.type() != _POLYGON:
        raise CanevasError(tr("The geometry is not a polygon, so it has no area. Use a layer of polygons."))
    return geometry


def as_number(value: object, name: str) -> float:
    """The finite number in the argument `name`. Text is read as a number, as QGIS does."""
    try:
        number = float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise CanevasError(
            tr("The argument {name} is “{value}”. Give a number.", name=name, value=_shortened(value))
        )
    return number


def as_height(value: object) -> float:
    """An ellipsoidal height in metres."""
    height = as_number(value, "height")
    if abs(height) > _HIGHEST:
        raise CanevasError(
            tr("The height {height:g} is over 100 km from the ellipsoid. Give it in metres.", height=height)
        )
    return height


def as_flag(value: object, name: str) -> bool:
    """The truth value in the argument `name`."""
    if value not in (True, False):
        raise CanevasError(
            tr("The argument {name} is “{value}”. Give true or false.", name=name, value=_shortened(value))
        )
    return bool(value)


def as_crs_text(value: object) -> str:
    """The text that defines a CRS, which recent versions of QGIS may also give as an object."""
    if isinstance(value, str):
        return value
    if not isinstance(value, QgsCoordinateReferenceSystem):
        raise _unknown_crs(value)
    if value.authid() or not value.isValid():
        return str(value.authid())
    with protecting_crss():
        return wkt_of(restore_definition(value))


def read_crs(text: str) -> Crs:
    """The CRS of a code, a WKT or a PROJ string. Empty text is no CRS."""
    text = text.strip()
    if not text:
        return Crs.of(None)
    if text.endswith("]"):
        crs = Crs.from_wkt(text.removeprefix("WKT:"))
    else:
        crs = Crs.of(QgsCoordinateReferenceSystem(f"PROJ:{text}" if text.startswith("+") else text))
    if not crs.wkt:
        raise _unknown_crs(text)
    return crs


def outside_domain() -> CanevasError:
    """The error for a geometry on which nothing can be computed."""
    return CanevasError(
        tr(
            "The geometry lies outside the domain of the CRS or of the grid. Check that it is in the CRS "
            "given, and look for swapped axes."
        )
    )


def _unknown_crs(value: object) -> CanevasError:
    return CanevasError(
        tr(
            "“{value}” is not a CRS. Give @layer_crs, a code such as 'EPSG:32632', a WKT or a PROJ string.",
            value=_shortened(value),
        )
    )


def _shortened(value: object) -> str:
    text = str(value)
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"
