import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as ScipyRotation

from canevas.core import CanevasError, Convention, fit_bursa_wolf, fit_plane
from canevas.core.ellipsoid import WGS84
from canevas.core.fitting.datum import methods
from canevas.core.fitting.datum.methods import DirectMethod, MolodenskyMethod
from canevas.core.fitting.datum.models import DatumModel
from canevas.core.fitting.datum.points import DatumPoints
from canevas.core.fitting.engine import adjust
from canevas.core.fitting.kinds import DatumKind, PlaneKind
from canevas.core.fitting.plane.models import PlaneModel, radius_for_rotation
from support.networks import geocentric_pairs, lambert_points
from support.reference import numbers, problem_7_1, rows


def spatial(name):
    return np.hsplit(numbers(rows(name), "src_x src_y src_z dst_x dst_y dst_z"), 2)


def test_swedish_stations_give_their_published_parameters():
    fit = fit_bursa_wolf(*spatial("common3d_sweden20"))
    assert_allclose(fit.transformation.translation, [-419.5684, -99.2460, -591.4559], rtol=0, atol=0.001)
    assert_allclose(fit.transformation.rotation.angles, [0.8502, 1.8141, -7.8535], rtol=0, atol=0.0001)
    assert fit.transformation.scale_ppm == pytest.approx(1.0237, abs=0.0001)
    assert fit.sigma0 == pytest.approx(0.1103, abs=0.0001)


def test_large_rotation_example_of_jag3d():
    fit = fit_bursa_wolf(*spatial("common3d_large_rotation_a"))
    turn = ScipyRotation.from_matrix(fit.transformation.rotation.matrix).magnitude()
    assert 1 + fit.transformation.scale_ppm * 1e-6 == pytest.approx(1.528286952, abs=1e-9)
    assert (np.degrees(turn), fit.sigma0) == pytest.approx((72.78273, 0.09198), abs=1e-5)


@pytest.mark.parametrize("turn", [[0, np.pi / 2, 0], [np.pi, 0, 0], [1, -2, 0.5], [0, 0, np.pi]])
def test_any_rotation_that_scipy_applies_is_recovered(turn):
    source = np.random.default_rng(0).uniform(-100, 100, (8, 3))
    matrix = ScipyRotation.from_rotvec(turn).as_matrix()
    assert_allclose(
        fit_bursa_wolf(source, 0.7 * source @ matrix.T + 5e6).transformation.matrix, 0.7 * matrix, atol=1e-10
    )


def test_problem_7_1():
    """The values were computed independently, by linear least squares."""
    fit = fit_bursa_wolf(problem_7_1("s1"), problem_7_1("s2"))
    values, deviations = (
        np.array([*part.values()]) for part in (fit.estimates.values, fit.estimates.standard_deviations)
    )
    digits = np.array([1e-4] * 3 + [1e-5] * 3 + [1e-4])
    assert (
        abs(values - [0.0502, 0.1015, -0.0336, -0.00285, -0.00410, 0.00590, -0.0032]) < 0.51 * digits
    ).all()
    assert (
        abs(deviations - [0.0319, 0.0342, 0.0349, 0.00104, 0.00133, 0.00085, 0.0034]) < 0.51 * digits
    ).all()
    assert (fit.sigma0, fit.degrees_of_freedom) == (pytest.approx(0.000495, abs=5e-7), 14)


def test_the_design_matrix_is_the_courses_7_18_about_the_centre():
    source = problem_7_1("s1")
    points = DatumPoints(source, source, np.ones(len(source), dtype=bool))
    model = DatumModel(DatumKind.BURSA_WOLF, points, Convention.COORDINATE_FRAME)
    design = model.design(model.initial_transformation(np.ones(source.shape)))
    for rows_of_point, (x, y, z) in zip(design, (source - source.mean(axis=0)) / model.radius):
        printed = np.array([[1, 0, 0, x, 0, -z, y], [0, 1, 0, y, z, 0, -x], [0, 0, 1, z, -y, x, 0]])
        position_vector = printed[:, [0, 1, 2, 4, 5, 6, 3]] * [1, 1, 1, -1, -1, -1, 1]
        assert_allclose(rows_of_point, position_vector, atol=1e-9)


def fitted_by(method, source, target):
    points = DatumPoints(source, target, np.ones(len(source), dtype=bool), (WGS84, WGS84))
    return adjust(method(DatumKind.BURSA_WOLF, points, Convention.COORDINATE_FRAME)).transformation


def test_three_methods_agree_on_the_new_points_of_problem_7_1():
    methods = DatumModel, MolodenskyMethod, DirectMethod
    answers = np.array(
        [fitted_by(m, problem_7_1("s1"), problem_7_1("s2")).forward(*problem_7_1("new").T) for m in methods]
    )
    assert np.linalg.norm(answers[:, None] - answers, axis=2).max() < 0.002
    expected = [[4351694.7504, 1056274.7302, 4526994.5860], [4202414.1586, 1221146.5616, 4625014.4989]]
    assert_allclose(answers[0].T[[0, 3]], expected, rtol=0, atol=1e-4)


def test_the_direct_method_depends_on_neither_order_nor_block_size(monkeypatch):
    source, target = geocentric_pairs(60)
    whole = fitted_by(DirectMethod, source, target)
    monkeypatch.setattr(methods, "_PAIRS_AT_ONCE", 100)
    assert_allclose(
        fitted_by(DirectMethod, source[::-1], target[::-1]).forward(*source.T),
        whole.forward(*source.T),
        rtol=0,
        atol=1e-6,
    )


def test_deakin_weighted_helmert():
    table = rows("common2d_deakin_weighted")
    source, target = np.hsplit(numbers(table, "src_x src_y dst_x dst_y"), 2)
    control = np.array([row["role"] == "control" for row in table])
    model = fit_plane(
        source[control], target[control], sigma=numbers(table, "weight")[control, 0] ** -0.5
    ).transformation
    assert (model.scale, model.rotation) == (
        pytest.approx(1.000014476, abs=1e-9),
        pytest.approx(-0.027810, abs=1e-6),
    )
    assert (model.tx, model.ty) == pytest.approx((2998.995, 3000.946), abs=0.001)
    assert_allclose(
        np.transpose(model.forward(*source[~control].T)[:2]), target[~control], rtol=0, atol=0.001
    )


@pytest.mark.parametrize(("kind", "expected"), [(PlaneKind.HELMERT, 1.096), (PlaneKind.POLYNOMIAL, 0.210)])
def test_finnish_network(kind, expected):
    table = numbers(rows("network_fi_623"), "id ykj_e ykj_n tm35fin_e tm35fin_n")
    fit = adjust(PlaneModel(kind, table[:, 1:3], table[:, 3:], degree=4), check=table[:, 0] % 5 == 0)
    assert fit.rms_check == pytest.approx(expected, abs=0.0005)


def test_affine_equals_numpys_least_squares():
    source = lambert_points(12, half_side=500)[:, :2]
    target = source @ [[1.001, 0.02], [-0.01, 0.998]] + np.random.default_rng(1).normal(0, 0.05, (12, 2))
    design = np.column_stack([np.ones(12), source - source.mean(axis=0)])
    assert_allclose(
        fit_plane(source, target, "affine").residuals[:, :2],
        design @ np.linalg.lstsq(design, target, rcond=None)[0] - target,
        atol=1e-8,
    )


def test_rigid_and_shift_models_keep_what_they_fix():
    source = lambert_points(12, half_side=500)[:, :2]
    image = 1.001 * np.exp(2j) * (source @ [1, 1j])
    rigid = fit_plane(source, np.column_stack([image.real, image.imag]), "rigid").transformation
    assert (rigid.scale, rigid.rotation) == pytest.approx((1, np.degrees(2)), abs=1e-9)
    assert [
        *fit_plane(source, np.add(source, [3, 4]), "shift").transformation.parameters.values()
    ] == pytest.approx([3, 4, 1, 0, 0, 1])


def test_the_radius_of_7_98_gives_the_fits_own_precision():
    source = lambert_points(20, half_side=2000)[:, :2]
    fit = fit_plane(source, source + np.random.default_rng(1).normal(0, 0.02, (20, 2)))
    radius = radius_for_rotation(fit.sigma0, 20, np.radians(fit.estimates.standard_deviations["rotation"]))
    assert radius == pytest.approx(np.sqrt(source.var(axis=0).sum()), rel=1e-4)


def test_layouts_that_give_no_transformation_are_named():
    source, target = geocentric_pairs(6)
    line, plan = source[0] + np.outer(range(6), [100, 50, -80]), lambert_points()[:, :2]
    for cause, attempt in {
        "Too few": lambda: fit_bursa_wolf(source[:2], target[:2]),
        "collinear": lambda: fit_bursa_wolf(line, line + 1),
        "Coincident": lambda: fit_bursa_wolf(source[[0, 0, 1, 1]], target[:4]),
        "swapped axes": lambda: fit_plane(plan, plan[:, ::-1]),
        "finite": lambda: fit_plane(plan, plan * np.nan),
    }.items():
        with pytest.raises(CanevasError, match=cause):
            attempt()
