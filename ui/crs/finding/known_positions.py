"""Takes what the user knows, in whatever CRS, to the longitudes and latitudes of the search."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ....core.arrays import Array, Arrays, nan_unless
from ..crs import Crs
from ..transformer import CrsTransformer


def wgs84() -> Crs:
    """WGS 84, in degrees."""
    return Crs(QgsCoordinateReferenceSystem("EPSG:4326"))


def on_wgs84(crs: Crs, x: Array, y: Array, z: Array | None = None) -> Arrays:
    """Longitudes and latitudes on WGS 84, in degrees. NaN for a point outside the domain of the CRS.

    The candidates get PROJ's default transformation, so these points do too, whatever the project's.
    """
    z = z if z is not None and crs.is_geocentric else np.zeros_like(x)
    longitude, latitude, _ = CrsTransformer(crs, wgs84(), QgsCoordinateTransformContext())(x, y, z)
    return nan_unless((np.abs(latitude) <= 90) & (np.abs(longitude) <= 540), longitude, latitude)
