"""Traverses that close. The sights are PROJ's geodesics between chosen points."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import Geod, Proj

from support.networks import LAMBERT_NORD
from support.qgis import TEMPORARY, column, point_layer, run, table

PLACES = {"A": (500e3, 300e3), "1": (500.6e3, 300.8e3), "2": (501.6e3, 300.8e3), "B": (501.6e3, 301.3e3)}


def reduced(legs, b=PLACES["B"]):
    ends = [
        Proj(LAMBERT_NORD)(*np.transpose([PLACES[leg[end]] for leg in legs]), inverse=True) for end in (0, 1)
    ]
    azimuths, _, distances = Geod(ellps="clrk80ign").inv(*ends[0], *ends[1])
    return run(
        "reduceobservations",
        STATIONS=point_layer("EPSG:22391", np.array([PLACES["A"], b]), id="AB"),
        STATION_ID="id",
        OBSERVATIONS=table(
            a=[leg[0] for leg in legs], b=[leg[1] for leg in legs], d=distances.tolist(), az=azimuths.tolist()
        ),
        FROM_FIELD="a",
        TO_FIELD="b",
        DISTANCE_FIELD="d",
        AZIMUTH_FIELD="az",
        DISTANCE_KIND=1,
        REPORT=TEMPORARY,
    )


def test_an_open_traverse_has_no_misclosure():
    result = reduced(["A1", "12"])
    assert (result["MISCLOSURE"], result.warnings) == (None, "")
    assert "nothing checks them" in result.report


def test_a_traverse_that_ends_50_m_from_its_station_gives_a_warning():
    result = reduced(["A1", "12", "2B"], b=np.add(PLACES["B"], [30, -40]))
    assert_allclose(column(result["OUTPUT"], "misclosure"), [np.nan, np.nan, 50], rtol=0, atol=1e-5)
    assert result["MISCLOSURE"] == pytest.approx(50)
    assert "Row 3 (2 → B), 50.00 m over 2.5 km (1:50)" in result.warnings


def test_a_good_closure_is_reported_without_a_warning():
    result = reduced(["A1", "12", "2B"], b=np.add(PLACES["B"], [0.05, 0]))
    assert result.warnings == ""
    assert "1:50000" in result.report


def test_a_point_fixed_twice_closes_over_the_two_traverses_to_it():
    result = reduced(["A1", "12", "21", "B2"], b=np.add(PLACES["B"], [0, 3]))
    assert_allclose(column(result["OUTPUT"], "misclosure"), [np.nan, np.nan, 0, 3], rtol=0, atol=1e-4)
    assert "3.00 m over 2.5 km" in result.warnings
    assert ">2000.000<" in result.report
