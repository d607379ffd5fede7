"""A compound CRS as a parameter, whose vertical part QGIS 3.22 drops unless the pair has a code."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.messages import tr
from ..crs.crs import Crs
from ..crs.vertical.qgis_compound import drops_vertical_parts, wkt2_of
from ..layers.snapshot import Snapshot
from .run import Run


def dropped_vertical_warnings(run: Run, source: Snapshot) -> list[str]:
    """The warning that QGIS 3.22 may have dropped the vertical part of `TARGET_CRS`, if it applies.

    When a 2D CRS comes as an object or a layer, nothing shows whether the user had chosen a compound one.
    """
    if not (run.has("TARGET_CRS") and QgsWkbTypes.hasZ(source.wkbType()) and drops_vertical_parts()):
        return []
    source_crs, target, text = Crs.of(source.sourceCrs()), run.crs("TARGET_CRS"), run.text("TARGET_CRS")
    is_written_out = bool(wkt2_of(text)) or QgsCoordinateReferenceSystem(text).isValid()
    # Levelled heights towards a 2D CRS have a warning of their own.
    if is_written_out or target.vertical or source_crs.vertical is None or source_crs.has_vertical_datum:
        return []
    return [
        tr(
            "Z is not converted to a vertical datum, since {crs} has none. If you chose a compound CRS, this "
            "version of QGIS has dropped its vertical part: give `target_crs` as text, such as "
            "EPSG:32632+5773, or with +geoidgrids.",
            crs=target.name,
        )
    ]
