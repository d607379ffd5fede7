"""Residuals that are large for the size of the site, though no single point stands out."""

import numpy as np
import pytest

from support.qgis import paired, point_layer, run

ORIGIN = np.array([500000, 300000])
FITS = ["estimateplane", "estimatedatum", "calibratesite"]


def site(noise):
    """Simulated: twelve marks on a site 30 m wide, and the same marks with this much noise."""
    random = np.random.default_rng(3)
    marks = ORIGIN + random.uniform(0, 30, (12, 2))
    measured = marks + random.normal(0, noise, marks.shape)
    return paired(point_layer("EPSG:22391", marks, "old"), point_layer("EPSG:22391", measured, "new"))


@pytest.mark.parametrize("key", FITS)
def test_an_rms_of_the_size_of_the_site_is_warned_of(key):
    result = run(key, **site(noise=10))
    assert result["RMS"] > 10
    assert "far too large for a site" in result.warnings


@pytest.mark.parametrize("key", FITS)
def test_an_old_plan_of_a_small_site_is_not_warned_of(key):
    assert "far too large" not in run(key, **site(noise=0.2)).warnings
