"""The numerical inverse of formulas. The expected values are the points that were projected."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from canevas.core.formulas.examples import EXAMPLES
from canevas.core.formulas.projection import FormulaProjection


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.key)
def test_no_point_is_lost_on_or_between_the_edges_of_the_cells(example):
    projection = FormulaProjection.from_example(example)
    west, south, east, north = example.extent
    # Every other meridian divides two cells. The parallels include the middle one, and miss the pivots.
    points = np.meshgrid(np.linspace(west, east, 129)[1:-1], np.linspace(south, north, 51)[1:-1])
    x, y = projection.forward(*points)
    off_the_cut = np.abs(np.abs(x) - np.pi) > 1e-12  # the oblique Mercator is cut along X = ±π
    errors = np.subtract(projection.inverse(x, y), points)
    assert_allclose(errors[:, off_the_cut], 0, atol=1e-8)


def test_a_narrow_overlap_is_found():
    # A cone of constant 1.01 closes after 360° / 1.01, so it covers the longitudes beyond ±176.44° twice.
    cone = FormulaProjection(z="exp(1.01*i*z)")
    longitude = np.array([-179.9, -176.5, -176.4, 0, 176.4, 176.5, 179.9])
    assert_array_equal(cone.preimage_count(*cone.forward(longitude, 40)), [2, 2, 1, 1, 1, 2, 2])
