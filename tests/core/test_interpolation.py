import numpy as np
import pytest

from canevas.core.interpolation import Axis, PiecewiseInterpolant

POINTS = np.random.default_rng(0).uniform(-3, 3, (300, 2)).tolist()


def test_a_smooth_function_is_called_for_cells_and_not_for_points():
    calls = []

    def function(x, y):
        calls.append(len(x))
        return np.sin(x) * np.exp(y / 3), x * y

    copy = PiecewiseInterpolant(function, [Axis(1), Axis(2)], [1e-9, 1e-9])
    results = [copy(*point) for point in POINTS]
    assert len(calls) <= 2 * 7 * 5
    assert np.transpose(results) == pytest.approx(np.array(function(*np.transpose(POINTS))), abs=1e-9)


@pytest.mark.parametrize(
    "function",
    [lambda x, y: np.sign(x - y), lambda x, y: np.abs(x + y - 0.3), lambda x, y: np.where(x < y, x, np.nan)],
    ids=["jump", "kink", "edge"],
)
def test_what_is_not_smooth_stays_exact(function):
    copy = PiecewiseInterpolant(lambda x, y: [function(x, y)], [Axis(16)] * 2, [1e-10])
    results = [copy(*point)[0] for point in POINTS]
    assert results == pytest.approx(function(*np.transpose(POINTS)), abs=1e-10, nan_ok=True)
