"""Points with heights, and their reference values from pyproj. The one geoid installed is EGM96."""

import numpy as np
from numpy.testing import assert_allclose
from pyproj import CRS, Transformer
from qgis.core import QgsCoordinateReferenceSystem

from .egm96 import EGM96
from .qgis import crs_of, point_layer, run

TUNIS = np.array([[10.18, 36.8, 100.0], [9.5, 35.2, 1500.0]])
CANBERRA = np.array([[149.1, -35.3, 600.0]])
NEW_YORK = np.array([[-74.0, 40.7, 300.0]])
UTM = "+proj=utm +zone=32 +datum=WGS84"
UTM_EGM96 = f"{UTM} +geoidgrids={EGM96.name}"


def by_proj(source, target, points, epoch=None):
    """The points (n, 3) transformed by pyproj, longitude or easting first."""
    transformer = Transformer.from_crs(source, target, always_xy=True)
    time = [] if epoch is None else [np.full(len(points), float(epoch))]
    return np.column_stack(transformer.transform(*np.transpose(points), *time)[:3])


def assert_same_places(found, expected, crs):
    """Asserts that two arrays of points agree to about 0.1 mm."""
    horizontal = 1e-9 if CRS(crs).is_geographic else 1e-4
    assert_allclose(found[:, :2], expected[:, :2], rtol=0, atol=horizontal)
    assert_allclose(found[:, 2], expected[:, 2], rtol=0, atol=1e-4)


def reprojected(source, target, points, **more):
    """The results of `reproject` on a layer of these points."""
    return run("reproject", INPUT=point_layer(source, points), TARGET_CRS=crs_of(target), **more)


def at_epoch(code, epoch):
    """The CRS of an EPSG code, with a coordinate epoch."""
    crs = QgsCoordinateReferenceSystem(f"EPSG:{code}")
    crs.setCoordinateEpoch(epoch)
    return crs


def dated(code, epoch, points):
    """A point layer whose CRS has a coordinate epoch."""
    points = point_layer("", points)
    points.setCrs(at_epoch(code, epoch))
    return points
