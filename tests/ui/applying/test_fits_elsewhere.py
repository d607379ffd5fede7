"""Several fits in other hemispheres and units. The districts are simulated, and pyproj gives the truth."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import CRS, Proj

from support.networks import through
from support.qgis import coordinates, paired, point_layer, run
from support.vertical import reprojected

PATTERN = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [0, 0.3], [0.5, -0.2], [-0.4, 0.6], [0.1, -0.7]])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "centre", "zone"),
    [(20255, (145, -37), "55 +south"), (26745, (-118, 34.2), "11"), (22185, (-60, -34), "21 +south")],
    ids=["AGD66", "NAD27 in feet", "northing first"],
)
def test_a_district_inside_an_earlier_region(project, code, centre, zone):
    crs, utm = CRS.from_epsg(code), 32600 + int(zone[:2]) + 100 * ("south" in zone)
    ellipsoid = f"+a={crs.ellipsoid.semi_major_metre} +rf={crs.ellipsoid.inverse_flattening}"

    def both_sides(offsets, shift):
        places = np.array(offsets) + centre
        steps = f"+step +proj=cart {ellipsoid} +step +proj=helmert +x={shift} +y=40 +z=100"
        steps += f" +step +inv +proj=cart +ellps=WGS84 +step +proj=utm +zone={zone} +ellps=WGS84"
        return np.transpose(Proj(crs)(*places.T)), through(f"+proj=pipeline {steps}", places)

    for name, size, shift in (("Region", 0.3, -100), ("District", 0.03, -106)):
        old, new = both_sides(PATTERN * size, shift)
        layers = paired(point_layer(f"EPSG:{code}", old), point_layer(f"EPSG:{utm}", new))
        run("usetransformation", TRANSFORMATION=run("estimatedatum", **layers)["OUTPUT"], NAME=name)
    old, new = np.hstack([both_sides([[0.01, 0]], -106), both_sides([[0.2, 0.1]], -100)])
    for start, end, points, expected in ((code, utm, old, new), (utm, code, new, old)):
        result = reprojected(f"EPSG:{start}", f"EPSG:{end}", points)
        assert_allclose(coordinates(result["OUTPUT"]), expected, rtol=0, atol=0.02)
        assert "“Region” for 1 of the points, “District” for 1 of the points" in result.warnings
