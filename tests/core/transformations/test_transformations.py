import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pyproj import Geod

from canevas.core import CLARKE_1880_IGN, WGS84, CanevasError, Convention, Ellipsoid, Helmert, Rotation
from canevas.core.frames import GeographicFrame
from canevas.core.pipeline import pipeline_text
from canevas.core.transformations.file import TransformationFile
from canevas.core.transformations.molodensky import Formulas, Molodensky
from canevas.core.transformations.plane import Affine, ConformalPolynomial
from canevas.core.transformations.transformation import Operation
from support.networks import geocentric_pairs, lambert_points, through
from support.reference import numbers, proj_values, rows

POINTS = geocentric_pairs()[0]
ANGLES = st.floats(-648_000, 648_000)


def named(name):
    return Ellipsoid(Geod(ellps=name).a, Geod(ellps=name).f)


def published(values):
    x, y, z, rx, ry, rz, s, px, py, pz = (
        float(values.get(key, 0)) for key in ["x", "y", "z", "rx", "ry", "rz", "s", "px", "py", "pz"]
    )
    return Helmert(
        (x, y, z),
        Rotation(rx, ry, rz, Convention(values.get("convention", "position_vector")), exact=False),
        s,
        (px, py, pz),
    )


def assert_gigs(row, found, on_ground=None):
    x, y, z = numbers([row], "exp_x exp_y exp_z")[0]
    if on_ground:
        assert Geod(ellps="WGS84").inv(x, y, *found[:2])[2] <= on_ground, row["point"]
    else:
        assert max(abs((found[0] - x + 180) % 360 - 180), abs(found[1] - y)) <= float(row["tol_xy"]), row[
            "point"
        ]
    assert not row["exp_z"] or abs(found[2] - z) <= float(row["tol_z"] or 0.03), row["point"]


@pytest.mark.parametrize(
    "name",
    [
        "5203_position_vector",
        "5204_coordinate_frame",
        "5205_molodensky_badekas",
        "5212_translation_geog3d",
        "5213_translation_geog2d",
    ],
)
def test_gigs_similarities(name):
    for row in rows(f"gigs_{name}"):
        first, middle, last = map(proj_values, row["pipeline"].split("+step")[1:])
        frames = GeographicFrame(named(first["ellps"])), GeographicFrame(named(last["ellps"]))
        operation = Operation(*frames, published(middle))
        operation = operation if row["direction"] == "FORWARD" else operation.reversed()
        assert_gigs(
            row,
            operation(*numbers([row], "in_x in_y in_z")[0]),
            0.033 if name[:4] in ("5203", "5204") else None,
        )


def test_gigs_5211_geocentric_translation():
    for row in rows("gigs_5211_translation_geocentric"):
        model, (start, end) = (
            published(proj_values(row["pipeline"])),
            numbers([row], "in_x in_y in_z exp_x exp_y exp_z").reshape(2, 3),
        )
        assert_allclose(
            (model.forward if row["direction"] == "FORWARD" else model.inverse)(*start),
            end,
            rtol=0,
            atol=0.03,
        )


@pytest.mark.parametrize("name", ["5212_abridged_molodensky_geog3d", "5213_abridged_molodensky_geog2d"])
def test_gigs_abridged_molodensky(name):
    """GIGS reverses by changing the signs, and two of its rows have a longitude of the wrong sign."""
    for row in rows(f"gigs_{name}"):
        if row["point"] not in ("GIGS-5212-27", "GIGS-5213-14"):
            values = proj_values(row["pipeline"])
            ends = [named(values["ellps"]), named("airy" if values["ellps"] == "WGS84" else "WGS84")]
            model = Molodensky(
                *ends, Helmert(tuple(float(values[key]) for key in ("dx", "dy", "dz"))), Formulas.ABRIDGED
            )
            assert_gigs(row, model.forward(*numbers([row], "in_x in_y in_z")[0]))


def test_epsg_north_sea():
    """The exact translation gives a height of 28.025 m, as in PROJ, which EPSG prints as 28.02."""
    for row in rows("molodensky_epsg_north_sea"):
        a, rf, a2, rf2, *shifts = numbers([row], "src_a src_rf dst_a dst_rf dx dy dz")[0]
        ends, shift = (Ellipsoid(a, 1 / rf), Ellipsoid(a2, 1 / rf2)), Helmert(tuple(shifts))
        abridged = row["method"] == "abridged_molodensky"
        models = (
            [Molodensky(*ends, shift, Formulas.ABRIDGED)]
            if abridged
            else [shift, Molodensky(*ends, shift, Formulas.STANDARD)]
        )
        for model in models:
            found = Operation(*map(GeographicFrame, ends), model)(*numbers([row], "lon lat h")[0])
            assert_allclose(found[:2], numbers([row], "exp_lon exp_lat")[0], rtol=0, atol=0.001 / 3600)
            assert found[2] == pytest.approx(float(row["exp_h"]), abs=0.005 if model is shift else 0.003)


@given(ANGLES, ANGLES, ANGLES, st.sampled_from(Convention))
def test_exact_rotations_of_any_size_match_proj_in_both_conventions(x, y, z, convention):
    model = Helmert((1.0, 2.0, 3.0), Rotation(x, y, z, convention), 5.0)
    expected = through(
        f"+proj=helmert +exact +x=1 +y=2 +z=3 +s=5 +rx={x:.12f} "
        f"+ry={y:.12f} +rz={z:.12f} +convention={convention.value}",
        POINTS,
    )
    for other in Convention:
        assert_allclose(
            np.transpose(model.in_convention(other).forward(*POINTS.T)), expected, rtol=0, atol=1e-6
        )


SPATIAL = [
    Helmert((-263.0, 6.0, 431.0)),
    Helmert((-263.0, 6.0, 431.0), Rotation(5.0, -9.0, 12.0, Convention.POSITION_VECTOR, exact=False), 7.0),
    Helmert(
        (-263.0, 6.0, 431.0), Rotation(5.0, -9.0, 12.0, Convention.COORDINATE_FRAME), 7.0, (5e6, 9e5, 3.7e6)
    ),
]
PLANE = [
    Affine(100.0, -50.0, 1.0001, 0.002, -0.003, 0.9998),
    ConformalPolynomial(480e3 + 320e3j, 8e4, (5e5 + 4e6j, 80010 + 300j, 2 - 1j, 0.5j, 0.3 + 0j)),
]


@pytest.mark.parametrize("model", SPATIAL + PLANE)
def test_pipeline_inverse_and_file_all_agree(model):
    points, pipeline = POINTS if model in SPATIAL else lambert_points(), pipeline_text(model.proj_steps())
    moved = np.transpose(model.forward(*points.T))
    assert_allclose(through(pipeline, points), moved, rtol=0, atol=1e-5)
    assert_allclose(through(pipeline, moved, "INVERSE"), points, rtol=0, atol=1e-5)
    assert_allclose(np.transpose(model.inverse(*moved.T)), points, rtol=0, atol=1e-6)
    assert (
        TransformationFile.loads(TransformationFile(model, "any", "", "", True).dumps()).transformation
        == model
    )


@pytest.mark.parametrize("formulas", Formulas)
def test_molodensky_matches_proj_and_its_inverse_closes(formulas):
    model, points = (
        Molodensky(CLARKE_1880_IGN, WGS84, SPATIAL[0], formulas),
        np.array([[9.0, 35, 100], [179.9999, -60, 0]]),
    )
    operation = Operation(GeographicFrame(CLARKE_1880_IGN), GeographicFrame(WGS84), model)
    moved = np.transpose(operation(*points.T))
    gaps = through(operation.pipeline(), points) - moved
    assert_allclose((gaps + 180) % 360 - 180, 0, atol=1e-9)
    assert_allclose(np.transpose(model.inverse(*moved.T)), points, rtol=0, atol=1e-10)


def test_molodensky_with_rotations_is_the_similarity_to_first_order_and_has_no_pipeline():
    frames, model = (
        (GeographicFrame(CLARKE_1880_IGN), GeographicFrame(WGS84)),
        Molodensky(CLARKE_1880_IGN, WGS84, SPATIAL[1], Formulas.FULL),
    )
    assert_allclose(
        model.forward(9, 35, 0)[:2], Operation(*frames, SPATIAL[1])(9, 35, 0)[:2], rtol=0, atol=1e-6
    )
    assert Operation(*frames, model).pipeline() is None


def test_beltrami_and_dilatation_of_a_stretch():
    stretch = Affine(0, 0, 3, 0, 0, 2)
    assert (stretch.beltrami, stretch.dilatation, stretch.scale) == pytest.approx((0.2, 1.5, 6**0.5))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 99}, "newer"),
        ({"format": "other"}, "not a Canevas"),
        ({"type": "spline"}, "damaged"),
        ({"parameters": {"tx": 1}}, "damaged"),
        ({"convention": None}, "damaged"),
        ({"covariance": [[1]]}, "damaged"),
        ({"covariance": (-np.eye(7)).tolist()}, "damaged"),
        ({"pivot": [float("nan"), 0, 0]}, "damaged"),
        ({"points": [{"id": "a"}]}, "damaged"),
    ],
)
def test_a_bad_file_names_its_fault(change, cause):
    document = json.loads(TransformationFile(SPATIAL[2], "any", "", "", True).dumps())
    with pytest.raises(CanevasError, match=cause):
        TransformationFile.loads(json.dumps({**document, **change}))


def test_every_truncation_of_a_file_is_refused():
    text = TransformationFile(SPATIAL[2], "any", "", "", True).dumps().strip()
    for size in range(len(text)):
        with pytest.raises(CanevasError):
            TransformationFile.loads(text[:size])
