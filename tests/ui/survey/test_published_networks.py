"""Published networks and a real job, through `adjustnetwork`."""

import os
from pathlib import Path

import numpy as np
import pytest

from support import reference
from support.network_layers import adjust, by_id, marks, published_layers
from support.qgis import column, run

NETWORKS = 40


@pytest.mark.parametrize("number", range(NETWORKS))
def test_the_published_coordinates_and_standard_deviations(number):
    """Krumm (2020), Geodetic Network Adjustment Examples, and GNU Gama's test networks."""
    index = reference.rows("networks/index")
    assert len(index) == NETWORKS
    network = index[number]
    results = adjust(
        *published_layers(network["name"], only_control=network["needs_approximations"] == "0"),
        CONTROL="control = 1",
        CONTROL_HEIGHT="control = 1",
        DATUM=int(network["datum"] == "free"),
        ANGLE_UNIT=1,
        A_PRIORI=network["sd_scaled"] == "0",
    )
    expected = reference.rows(f"networks/{network['name']}/expected")
    for name in set(expected[0]) - {"id"}:
        found = by_id(results["OUTPUT"], name)
        published = reference.numbers(expected, name)
        tolerance = 2e-5 + 0.002 * published if name.startswith("sd_") else 2e-4
        assert (np.abs([found[row["id"]] for row in expected] - published) <= tolerance).all(), name
    assert results["DEGREES_OF_FREEDOM"] == int(network["degrees_of_freedom"])
    assert results["SIGMA0"] == pytest.approx(float(network["sigma0"]), rel=1e-3, abs=1e-5)


def test_a_real_job_adjusts_as_a_free_network_without_any_known_point():
    """Nothing is published of it, so the adjusted distances are compared with the measured ones."""
    reference.rows("networks/index")  # it skips the test if the data is absent
    book = Path(os.environ["CANEVAS_REFERENCE_DATA"]) / "field_network.gsi"
    table = run("importobservations", INPUT=book, ANGLE_UNIT=1)["OUTPUT"]
    results = adjust(marks(""), table, DATUM=1, ANGLE_UNIT=1)
    points = by_id(results["OUTPUT"], "x", "y", "z")
    assert len(points) >= 22
    assert np.isfinite(list(points.values())).all()
    ends = zip(column(table, "station"), column(table, "target"))
    adjusted = [np.hypot(*(points[a] - points[b])[:2]) for a, b in ends]
    measured = column(table, "slope") * np.sin(column(table, "zenith") * np.pi / 200)
    assert np.abs(adjusted - measured).max() < 0.01
    assert results["DEGREES_OF_FREEDOM"] > 50
    assert results["SIGMA0"] < 2
