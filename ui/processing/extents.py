"""An extent, in the forms that Processing gives it."""

from __future__ import annotations

import math
import re

from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle, QgsReferencedRectangle

from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ..crs.crs import Crs
from ..distortion.region import Extent
from ..rasters.box import Box

_NUMBER = r"\s*[-+]?[\d.]+(?:[eE][-+]?\d+)?\s*"
_TYPED = re.compile(rf"(?P<left>{_NUMBER}),(?P<right>{_NUMBER}),{_NUMBER},{_NUMBER}(?P<crs>\[.+\])?\s*")


def extent_of(
    value: object, rectangle: QgsRectangle, qgis_crs: QgsCoordinateReferenceSystem, default: Crs
) -> Extent:
    """The extent that a parameter's raw `value` means.

    `rectangle` and `qgis_crs` are QGIS's reading of it, which is corrected in two ways. A value that names no
    CRS is in the `default` one, and not in the project's. The sides of an extent that crosses 180° are not
    sorted.
    """
    typed = _TYPED.fullmatch(value) if isinstance(value, str) else None
    is_bare_rectangle = isinstance(value, QgsRectangle) and not isinstance(value, QgsReferencedRectangle)
    crs = Crs.of(None if is_bare_rectangle or (typed and not typed["crs"]) else qgis_crs)
    crs = crs if crs.wkt else default
    box = Box(rectangle.xMinimum(), rectangle.yMinimum(), rectangle.xMaximum(), rectangle.yMaximum())
    if not (all(map(math.isfinite, box)) and box.left < box.right and box.bottom < box.top):
        raise CanevasError(tr("The extent is empty. Give it a width and a height."))
    if typed and isinstance(crs.frame, GeographicFrame) and float(typed["left"]) > float(typed["right"]):
        box = box._replace(left=box.right, right=box.left + 360 / crs.frame.unit)
    return Extent(box, crs)
