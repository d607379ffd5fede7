"""The model that a datum fit should start with, on simulated sites with 2 cm of noise."""

from collections import Counter

import numpy as np
import pytest

from canevas.core.ellipsoid import WGS84
from canevas.core.fitting.datum.models import DatumModel
from canevas.core.fitting.datum.points import DatumPoints
from canevas.core.fitting.datum.selection import simpler_kind
from canevas.core.fitting.engine import adjust
from canevas.core.fitting.kinds import DatumKind
from canevas.core.frames import GeographicFrame
from canevas.core.transformations.rotation import Convention

SITES = 30


def choices(kilometres, scale=0.0, rotation=0.0, tilt=0.0, blunder=0.0):
    """How often each model is chosen on ten points. The scale and the angles are in parts per million."""
    random, chosen = np.random.default_rng(1), Counter()
    for _ in range(SITES):
        geodetic = random.uniform(-0.5, 0.5, (10, 3)) * [kilometres / 90, kilometres / 111, 60] + [
            10,
            36,
            100,
        ]
        source = np.column_stack(WGS84.to_geocentric(*geodetic.T))
        arms, up = source - source.mean(axis=0), source[0] / np.linalg.norm(source[0])
        axis = rotation * up + tilt * np.array([-np.sin(np.radians(10)), np.cos(np.radians(10)), 0])
        change = 1e-6 * (scale * arms + np.cross(axis, arms)) + random.normal(0, 0.02, arms.shape)
        change[0] += blunder
        points = DatumPoints(source, source + change + [-26, 9, 41], np.ones(10, dtype=bool), (WGS84, WGS84))
        fit = adjust(DatumModel(DatumKind.BURSA_WOLF, points, Convention.COORDINATE_FRAME))
        chosen[simpler_kind(fit)] += 1
    return chosen


@pytest.mark.parametrize(
    ("site", "expected"),
    [
        ({"scale": 3, "rotation": 3}, DatumKind.SHIFTS),
        ({"blunder": 1}, DatumKind.SHIFTS),
        ({"scale": 300}, DatumKind.SHIFTS_AND_SCALE),
        ({"rotation": 300}, DatumKind.SHIFTS_AND_ROTATIONS),
        ({"tilt": 300}, DatumKind.SHIFTS_AND_ROTATIONS),
        ({"scale": 300, "rotation": 300}, None),
    ],
)
def test_a_site_of_one_kilometre_gets_the_parameters_that_show_in_it(site, expected):
    assert choices(1, **site)[expected] >= 0.7 * SITES


@pytest.mark.parametrize("kilometres", [50, 200])
def test_a_region_keeps_seven_parameters_even_where_three_would_do(kilometres):
    assert choices(kilometres) == {None: SITES}


def test_a_small_site_without_heights_is_not_tilted_to_fit_its_plan():
    """The plan differences are those of a tilt of 0.5°, since they grow with the source's height."""
    geodetic = np.random.default_rng(2).uniform(-0.5, 0.5, (8, 3)) * [0.01, 0.01, 10] + [10, 36, 100]
    target = geodetic + np.outer(geodetic[:, 2] - 100, [0, np.radians(0.5) / 111e3, 0])
    frames = GeographicFrame(WGS84), GeographicFrame(WGS84)
    target[:, 2] = np.nan
    points = DatumPoints.from_frames(frames, geodetic, target, np.ones(8, dtype=bool))
    fit = adjust(DatumModel(DatumKind.BURSA_WOLF, points, Convention.COORDINATE_FRAME))
    assert max(map(abs, fit.transformation.rotation.angles)) < 60  # arc-seconds


def test_another_prime_meridian_is_no_tilt():
    """A rotation of 0.5° about the polar axis maps the ellipsoid onto itself."""
    geodetic = np.random.default_rng(2).uniform(-0.5, 0.5, (8, 3)) * [0.01, 0.01, 10] + [10, 36, 100]
    frames = GeographicFrame(WGS84), GeographicFrame(WGS84)
    target = geodetic + np.array([0.5, 0, 0])
    points = DatumPoints.from_frames(frames, geodetic, target, np.ones(8, dtype=bool))
    fit = adjust(DatumModel(DatumKind.BURSA_WOLF, points, Convention.COORDINATE_FRAME))
    assert fit.model.tilt(fit.transformation) == pytest.approx(0, abs=1e-8)
