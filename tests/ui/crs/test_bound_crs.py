"""The source CRS bound to a datum fit, as pyproj and QGIS read it."""

import numpy as np
import pytest
from pyproj import CRS, Transformer

from support.qgis import coordinates, paired, point_layer, run
from support.sites import plan_misses

SHIFT = "+x=-268 +y=9 +z=418 +rx=0.4 +ry=-0.3 +rz=0.6 +s=2.5"


def random_points(centre, height, seed):
    spread = np.random.default_rng(seed).uniform(-0.2, 0.2, (8, 2))
    return np.column_stack([spread + centre, np.full(8, height)])


def converted(points, source, target):
    return np.column_stack(Transformer.from_crs(source, target, always_xy=True).transform(*points.T))


def shifted(points, shift=SHIFT):
    """By PROJ, from Clarke 1880 (IGN) to WGS 84's ellipsoid."""
    pipeline = (
        f"+proj=pipeline +step +proj=cart +ellps=clrk80ign +step +proj=helmert {shift} +exact "
        "+convention=coordinate_frame +step +inv +proj=cart +ellps=WGS84"
    )
    return np.column_stack(Transformer.from_pipeline(pipeline).transform(*points.T))


@pytest.mark.parametrize("height", [0.0, 2000.0])
@pytest.mark.parametrize(
    ("source", "geographic", "target", "centre"),
    [
        ("EPSG:22391", "EPSG:4223", "EPSG:4326", (10, 36)),
        ("EPSG:4223", "EPSG:4223", "EPSG:4979", (10, 36)),
        ("EPSG:27572", "EPSG:4275", "EPSG:4171", (3, 47)),  # from Paris, and not to WGS 84
    ],
)
def test_a_2d_layer_lands_where_the_fit_takes_it(source, geographic, target, centre, height):
    marks, others = random_points(centre, height, 1), random_points(centre, height, 2)
    layers = point_layer(source, converted(marks, geographic, source)), point_layer(target, shifted(marks))
    wkt = run("estimatedatum", **paired(*layers))["CRS"]
    bound = CRS(wkt)
    assert bound.is_bound
    assert (bound.source_crs.name, bound.source_crs.datum.name) == (CRS(source).name, CRS(source).datum.name)

    plan = converted(others, geographic, source)[:, :2]
    in_qgis = run("native:reprojectlayer", INPUT=point_layer(f"WKT:{wkt}", plan), TARGET_CRS=target)
    for found in (converted(plan, wkt, target), coordinates(in_qgis["OUTPUT"])):
        assert plan_misses(found, shifted(others)).max() < 0.001


def test_its_error_is_stated_for_a_large_high_area():
    longitude, latitude = np.meshgrid([8, 9.5, 11], [31, 34, 37])
    marks = np.column_stack([longitude.ravel(), latitude.ravel(), np.full(9, 800)])
    fit = run(
        "estimatedatum", **paired(point_layer("EPSG:4223", marks), point_layer("EPSG:4326", shifted(marks)))
    )
    miss = plan_misses(converted(marks[:, :2], fit["CRS"], "EPSG:4326"), shifted(marks)).max()
    assert miss < 0.002  # of the 24 mm that the height makes
    assert f"within {1000 * miss:.1f} mm" in " ".join(fit.log.infos)


@pytest.mark.parametrize(
    ("source", "target", "shift", "cause"),
    [
        ("EPSG:4223", "EPSG:4326", "+x=100 +rx=3000 +ry=-2000 +rz=900", "rotations are too large"),
        ("EPSG:4326", "EPSG:4326", "+x=1", "on the same datum"),
        ("", "", "+x=1", "has no CRS"),
    ],
)
def test_there_is_no_bound_crs_where_none_can_hold_the_fit(source, target, shift, cause):
    marks = random_points((10, 36), 100, 1)
    fit = run(
        "estimatedatum", **paired(point_layer(source, marks), point_layer(target, shifted(marks, shift)))
    )
    assert fit["CRS"] is None
    assert cause in " ".join(fit.log.infos)
