"""A new CRS is written from its projection's own description. Truth is PROJ's reading of the WKT."""

import numpy as np
import pytest
from pyproj import CRS, Transformer

from canevas.core import (
    CLARKE_1880_IGN,
    LAMBERT_NORD_TUNISIE,
    TUNISIA_MINING_GRID,
    CanevasError,
    LambertConformalConic,
    TransverseMercator,
)
from canevas.core.projections.oblique_mercator import ObliqueMercator
from canevas.ui.crs.crs import Crs
from canevas.ui.crs.derived import projected_wkt
from support.qgis import crs_of

LONGITUDE, LATITUDE = np.array([8.0, 9.9, 11.5]), np.array([31.0, 36.0, 37.5])


@pytest.mark.parametrize(
    ("base", "prime_meridian", "unit"), [("EPSG:4223", 0, 1), ("EPSG:4816", 2.33722917, 0.9)]
)
@pytest.mark.parametrize(
    ("projection", "method"),
    [
        (LAMBERT_NORD_TUNISIE, "9801"),
        (LambertConformalConic(CLARKE_1880_IGN, 10, 30, 1, 4e5, 2e5, (32, 36)), "9802"),
        (LambertConformalConic(CLARKE_1880_IGN, 10, 30, 1.00004, 4e5, 2e5, (32, 36)), "1051"),
        (TransverseMercator(CLARKE_1880_IGN, 9.5, 34, 0.9998, 3e5, 5e5), "9807"),
        (ObliqueMercator(CLARKE_1880_IGN, 9.5, 34, 20, 0.9998, 3e5, 5e5, grid_bearing=35), "9815"),
    ],
)
def test_the_crs_has_the_projections_method_and_coordinates(projection, method, base, prime_meridian, unit):
    crs = CRS(projected_wkt(Crs.of(crs_of(base)), projection, "Zone"))
    assert crs.coordinate_operation.method_code == method
    to_grid = Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    found = to_grid.transform((LONGITUDE - prime_meridian) / unit, LATITUDE / unit)
    assert np.array(found) == pytest.approx(np.array(projection.forward(LONGITUDE, LATITUDE)), abs=1e-3)


def test_a_projection_without_a_conversion_is_refused():
    sinusoidal = Crs.of(crs_of("ESRI:54008")).projected_frame().projection
    for projection in (TUNISIA_MINING_GRID, sinusoidal):
        with pytest.raises(CanevasError, match="“Zone” has no EPSG method"):
            projected_wkt(Crs.of(crs_of("EPSG:4223")), projection, "Zone")
