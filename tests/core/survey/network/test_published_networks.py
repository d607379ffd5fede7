"""Krumm's examples (2020) and GNU Gama's test networks, against their published results."""

import numpy as np
import pytest

from canevas.core.survey.network.adjust import adjust_network
from canevas.core.survey.network.inputs import Options, Points, Sights
from support import reference

GRAD = np.pi / 200
NETWORKS = 40


def column(table, name):
    return np.array([float(row.get(name) or "nan") for row in table])


def adjusted(entry, approximations):
    given = reference.rows(f"networks/{entry['name']}/points")
    given = [row for row in given if approximations or row["control"] == "1"]
    control = column(given, "control") == 1
    points = Points(
        tuple(row["id"] for row in given), *(column(given, axis) for axis in "xyz"), control, control
    )
    rows = reference.rows(f"networks/{entry['name']}/observations")
    sights = Sights.of(
        **{name: [row.get(name, "") for row in rows] for name in ("station", "target", "backsight", "set")},
        **{name: column(rows, name) * GRAD for name in ("direction", "angle", "bearing", "sd_angle")},
        **{name: column(rows, name) for name in ("distance", "level", "sd_distance", "sd_level")},
    )
    options = Options(free=entry["datum"] == "free", a_posteriori=entry["sd_scaled"] == "1")
    return adjust_network(points, sights, options)


@pytest.mark.parametrize("number", range(NETWORKS))
def test_the_published_coordinates_and_standard_deviations(number):
    index = reference.rows("networks/index")
    assert len(index) == NETWORKS
    entry = index[number]
    expected = reference.rows(f"networks/{entry['name']}/expected")
    for approximations in (True, False) if entry["needs_approximations"] == "0" else (True,):
        case = f"{entry['name']}, approximations: {approximations}"
        result = adjusted(entry, approximations)
        assert not result.undetermined, case
        order = [result.points.ids.index(row["id"]) for row in expected]
        for axis in "z" if entry["dimension"] == "1" else "xy":
            found, sd = getattr(result.points, axis)[order], getattr(result, f"sd_{axis}")[order]
            assert found == pytest.approx(column(expected, axis), abs=2e-4, rel=0), case
            assert sd == pytest.approx(column(expected, f"sd_{axis}"), abs=2e-5, rel=1e-3), case
        statistics = result.plan or result.height
        assert statistics.degrees_of_freedom == int(entry["degrees_of_freedom"]), case
        assert statistics.sigma0 == pytest.approx(float(entry["sigma0"]), abs=1e-5, rel=1e-4), case
