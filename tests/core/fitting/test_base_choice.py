"""How often a base is suggested to a site, by seeded simulation."""

import numpy as np
import pytest

from canevas.core.ellipsoid import WGS84
from canevas.core.fitting.site.base_choice import ALPHA, Candidate, suggest_base
from canevas.core.fitting.site.points import SitePoints
from canevas.core.projections.lambert import LambertConformalConic
from canevas.core.projections.transverse_mercator import TransverseMercator, utm
from canevas.core.transformations.site import Ground

GROUND = Ground(WGS84, 9.9, 36.8, 0.0)
CANDIDATES = [
    Candidate("UTM", utm(32, WGS84)),
    Candidate("TM 11", TransverseMercator(WGS84, 11)),
    Candidate("north", LambertConformalConic(WGS84, 9.9, 36)),
    Candidate("south", LambertConformalConic(WGS84, 9.9, 33.3)),
    Candidate("beyond", LambertConformalConic(WGS84, 9.9, 37.5)),
]


def suggestion(random, projection, count, width, noise, find=lambda: CANDIDATES):
    """The name of the base that is suggested to a site whose grid is that of `projection`."""
    longitude, latitude = GROUND.projection.inverse(*random.uniform(-width / 2, width / 2, (2, count)))
    plan = (
        np.column_stack(projection.forward(longitude, latitude)) + random.normal(0, noise, (count, 2))
    ) @ [1, 1j]
    flat, ones = np.zeros(count), np.ones(count)
    points = SitePoints(plan, flat, WGS84, longitude, latitude, flat, ones > 0)
    found = suggest_base(points, points.target_plan, ones, find)
    return found and found.name


@pytest.mark.slow
def test_a_base_is_rarely_suggested_by_chance():
    random = np.random.default_rng(23)
    cases = [
        (random.integers(3, 11), 10 ** random.uniform(3, 4.5), 10 ** random.uniform(-2.3, -1.3))
        for _ in range(3000)
    ]
    wrong = sum(bool(suggestion(random, GROUND.projection, *case)) for case in cases)
    print(f"Suggested by chance: {wrong} of {len(cases)}")
    assert wrong < ALPHA * len(cases)


@pytest.mark.parametrize(("count", "least"), [(4, 40), (6, 160)])
def test_the_true_base_is_found_in_noise(count, least):
    random = np.random.default_rng(count)
    names = [suggestion(random, CANDIDATES[0].projection, count, 17_000, 0.005) for _ in range(200)]
    print(f"{count} marks: found in {names.count('UTM')} of {len(names)}")
    assert names.count("UTM") >= least
    assert set(names) <= {"UTM", None}


def test_no_search_is_made_on_a_small_site():
    random = np.random.default_rng(1)
    for count in range(1, 20):
        assert suggestion(random, CANDIDATES[0].projection, count, 300, 0.02, find=pytest.fail) is None
