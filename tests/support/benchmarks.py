"""Simulated benchmarks, with a GNSS and a levelled height each."""

import numpy as np

from canevas.core.ellipsoid import Ellipsoid
from canevas.core.fitting.engine import adjust
from canevas.core.fitting.heights.models import Benchmarks
from canevas.core.fitting.heights.selection import choose_model
from canevas.core.progress import silent

WGS84 = Ellipsoid(6378137, 1 / 298.257223563)


def level(longitude, latitude):
    return np.full(np.shape(longitude), 41.0)


def tilted(longitude, latitude):
    return 41 + 1.2 * (longitude - 10) - 0.8 * (latitude - 36)


def wavy(longitude, latitude):
    """No draw of the covariance that is fitted."""
    return tilted(longitude, latitude) + 0.15 * np.sin(11 * longitude) * np.cos(9 * latitude)


def simulated(separation, count, noise=0.015, seed=0):
    """Longitudes, latitudes, GNSS heights and levelled heights, over some 45 km."""
    random = np.random.default_rng(seed)
    longitude, latitude = random.uniform(10, 10.5, count), random.uniform(36, 36.4, count)
    levelled = random.uniform(20, 600, count)
    gnss = levelled + separation(longitude, latitude) + random.normal(0, noise, count)
    return longitude, latitude, gnss, levelled


def fitted(longitude, latitude, gnss, levelled, kind=None, sigma=None, check=False, **options):
    everyone = np.ones(len(gnss), dtype=bool)
    sigma = None if sigma is None else sigma * np.ones(len(gnss))
    marks = Benchmarks(WGS84, longitude, latitude, gnss, levelled, everyone)
    model = choose_model(marks, kind, everyone & ~np.array(check), sigma, np.arange(len(gnss)), silent)
    return adjust(model, sigma=sigma, check=check, **options)
