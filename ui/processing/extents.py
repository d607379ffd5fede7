"""An extent, in the forms that Processing gives it."""

from __future__ import annotations

import math
import re

from qgis.core import QgsRectangle, QgsReferencedRectangle

from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ..crs.crs import Crs
from ..distortion.region import Extent
from ..rasters.box import Box

_NUMBER = r"\s*[-+]?[\d.]+(?:[eE][-+]?\d+)?\s*"
_TYPED = re.compile(rf"(?P<left>{_NUMBER}),(?P<right>{_NUMBER}),{_NUMBER},{_NUMBER}(?P<crs>\[.+\])?\s*")


def names_no_crs(value: object) -> bool:
    """Whether the raw value of an extent parameter lacks a CRS. QGIS would assume the project's."""
    if isinstance(value, str):
        typed = _TYPED.fullmatch(value)
        return typed is not None and not typed["crs"]
    return isinstance(value, QgsRectangle) and not isinstance(value, QgsReferencedRectangle)


def extent_of(value: object, rectangle: QgsRectangle, crs: Crs) -> Extent:
    """The extent that a parameter's raw `value` means.

    `rectangle` is QGIS's reading of it, which sorts the sides even of an extent that crosses 180°.
    """
    box = Box(rectangle.xMinimum(), rectangle.yMinimum(), rectangle.xMaximum(), rectangle.yMaximum())
    if not (all(map(math.isfinite, box)) and box.left < box.right and box.bottom < box.top):
        raise CanevasError(tr("The extent is empty. Give it a width and a height."))
    typed = _TYPED.fullmatch(value) if isinstance(value, str) else None
    if typed and isinstance(crs.frame, GeographicFrame) and float(typed["left"]) > float(typed["right"]):
        box = box._replace(left=box.right, right=box.left + 360 / crs.frame.unit)
    return Extent(box, crs)
