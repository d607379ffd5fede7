"""Collocation against the direct solution of its equations."""

import numpy as np
from numpy.testing import assert_allclose

from canevas.core.collocation.covariance import distances
from canevas.core.collocation.cross_validated import Collocation, tune
from canevas.core.progress import silent
from support.networks import lambert_points


def test_collocations_leave_one_out_equals_refitting():
    places = lambert_points(250, height=0)
    values = np.sin(places[:, :2] / 3e4) + np.random.default_rng(0).normal(0, 0.01, (250, 2))
    noise = np.ones(250)
    model = Collocation.tuned(places, values, noise, *tune(places, values, noise, silent), silent)
    matrix = model.covariance(distances(places, places)) + model.noise_ratio * np.eye(250)
    assert_allclose(
        model.left_out[0], values[0] - matrix[0, 1:] @ np.linalg.solve(matrix[1:, 1:], values[1:]), atol=1e-6
    )
    assert model.left_out.std() < 0.013
