"""Free networks, points that cannot be fixed, and bad input."""

from dataclasses import replace

import numpy as np
import pytest

from canevas.core import CanevasError
from canevas.core.progress import CancelledError
from canevas.core.survey.network.adjust import adjust_network
from canevas.core.survey.network.inputs import Instrument, Options, Sights
from support.simulated_sights import control_points, flat_sights, in_order, lattice, table

TRUTH, PAIRS = lattice(3, 100)
NAN = np.nan


def given(numbers, positions=TRUTH, approximate=()):
    points = control_points([*numbers, *approximate], positions.real, positions.imag)
    return replace(points, control=np.arange(len(points.ids)) < len(numbers))


def reasons(result):
    return {result.points.ids[each.point]: each for each in result.undetermined}


@pytest.mark.parametrize("control", [[], [4], [0, 8]])
def test_a_free_network_keeps_its_shape(control):
    result = adjust_network(given(control), table(PAIRS, **flat_sights(TRUTH, PAIRS)), Options(free=True))
    found = result.positions[in_order(result)]
    assert abs(found[:, None] - found) == pytest.approx(abs(TRUTH[:, None] - TRUTH), abs=1e-6)
    assert found[control] == pytest.approx(TRUTH[control], abs=1e-6)
    assert result.plan.defect == 3


def test_bearings_alone_leave_the_scale_and_not_the_rotation():
    chords = np.diff(TRUTH[np.array(PAIRS)])[:, 0]
    sights = table(PAIRS, bearing=np.arctan2(chords.real, chords.imag))
    result = adjust_network(given([0], approximate=range(1, 9)), sights, Options(free=True))
    assert result.plan.defect == 3
    assert result.positions == pytest.approx(TRUTH, abs=1e-6)


@pytest.mark.parametrize("free", [False, True])
@pytest.mark.parametrize("approximate", [[], [9]])
def test_a_point_on_one_direction_is_named_and_the_rest_adjusted(approximate, free):
    positions, pairs = np.append(TRUTH, 500 + 70j), [*PAIRS, (2, 9)]
    columns = flat_sights(positions, pairs)
    columns["distance"][-1] = NAN
    result = adjust_network(
        given([0, 8], positions, approximate), table(pairs, **columns), Options(free=free)
    )
    assert list(reasons(result)) == ["P9"] and "distance" in reasons(result)["P9"].reason
    found = result.positions[in_order(result)]
    assert found[:9] == pytest.approx(TRUTH, abs=1e-6) and np.isnan(found[9])
    assert not result.residuals.used[-1] and result.residuals.used[:-1].all()


def test_two_distances_give_two_mirror_solutions_and_neither_is_picked():
    positions, pairs = np.append(TRUTH, 60 - 90j), [*PAIRS, (0, 9), (1, 9)]
    columns = flat_sights(positions, pairs)
    columns["direction"][-2:] = NAN
    result = adjust_network(given([0, 8]), table(pairs, **columns), Options())
    mirrors = np.array(reasons(result)["P9"].mirrors) @ [1, 1j]
    assert len(mirrors) == 2 and abs(mirrors - positions[9]).min() < 1e-3
    assert np.isnan(result.points.x[in_order(result)[9]])


def test_the_mirror_solutions_of_the_only_new_point_are_in_the_error():
    points = given([0, 1], np.array([0, 60 + 0j]))
    with pytest.raises(CanevasError, match=r"at 30\.000 -?40\.000 or at 30\.000 -?40\.000"):
        adjust_network(points, table([(0, 2), (1, 2)], distance=[50, 50]), Options())


def test_levelling_that_no_benchmark_reaches():
    points = control_points([0], np.zeros(1), np.zeros(1), np.array([10.0]))
    result = adjust_network(points, table([(0, 1), (2, 3)], level=[1.5, 2]), Options())
    assert result.points.z == pytest.approx([10, 11.5, NAN, NAN], nan_ok=True)
    assert list(reasons(result)) == ["P2", "P3"]


def test_observations_between_control_points_are_only_checked():
    result = adjust_network(
        given(range(9)), table(PAIRS, distance=flat_sights(TRUTH, PAIRS)["distance"] + 0.001), Options()
    )
    assert result.plan.unknowns == 0
    assert result.residuals.residual == pytest.approx(-0.001)


def test_sights_that_cannot_be_reduced_are_named():
    positions = np.array([0, 100, 0j])
    sights = table([(0, 1), (1, 0), (0, 2)], distance=[100, NAN, 0.002], slope=[NAN, 100.2, NAN])
    first, second = adjust_network(given(range(3), positions), sights, Options(a_posteriori=False)).warnings
    assert "needs a zenith angle" in first and "P1 → P0" in first
    assert "same place" in second and "P0 → P2" in second


@pytest.mark.parametrize(("zenith", "used"), [(np.pi / 2, 100.002), (NAN, 100.001)])
def test_a_row_with_two_distances_gives_one_and_says_so(zenith, used):
    sights = table([(0, 1), (1, 0)], distance=[100.001, 100], slope=[100.002, NAN], zenith=[zenith, NAN])
    result = adjust_network(given(range(2), np.array([0, 100 + 0j])), sights, Options())
    assert result.observations.value[result.observations.in_plan] == pytest.approx([used, 100], abs=1e-9)
    assert "a slope distance and a horizontal one: P0 → P1." in " ".join(result.notes)


@pytest.mark.parametrize(
    ("target", "columns", "message"),
    [
        ("P1", {}, "no observation"),
        ("", {"distance": [1]}, "a station and a target"),
        ("P0", {"distance": [1]}, "itself"),
        ("P1", {"angle": [1]}, "backsight"),
        ("P1", {"direction": [6.9]}, "unit of the angles"),
        ("P1", {"zenith": [-0.1]}, "negative"),
        ("P1", {"slope": [0]}, "above 0"),
        ("P1", {"level": [np.inf]}, "height"),
        ("P1", {"distance": [1], "sd_distance": [0]}, "standard deviation"),
        ("new", {"distance": [1]}, "No point can be computed.*new"),
    ],
)
def test_bad_observations_are_refused(target, columns, message):
    with pytest.raises(CanevasError, match=message):
        adjust_network(given([0, 1]), Sights.of(["P0"], [target], **columns), Options())


def test_bad_points_and_options_are_refused():
    sights = table([(0, 1)], distance=[100])
    with pytest.raises(CanevasError, match="same id: P0"):
        adjust_network(given([0, 0, 1]), sights, Options())
    with pytest.raises(CanevasError, match="instrument"):
        adjust_network(given([0, 1]), sights, Options(instrument=Instrument(direction=0)))


def test_it_can_be_cancelled():
    def progress(fraction):
        if fraction > 0.5:
            raise CancelledError

    with pytest.raises(CancelledError):
        adjust_network(given([0, 8]), table(PAIRS, **flat_sights(TRUTH, PAIRS)), Options(), progress)
