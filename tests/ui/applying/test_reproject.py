"""Truth is pyproj, between CRSs on one datum."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import CRS, Transformer
from qgis.core import QgsProcessingException

from canevas.core.transformations.transformation import Operation
from canevas.ui.crs.crs import Crs
from canevas.ui.crs.operations.pipelines import run_pipeline
from support.qgis import TEMPORARY, column, coordinates, crs_of, layer, point_layer, run, saved, tunisia

# Feet, Paris, Ferro, northing first, westing and southing, polar, and methods that only PROJ has.
PROJECTED = [
    22391,
    22332,
    2222,
    2263,
    27572,
    2393,
    2053,
    5513,
    2065,
    31281,
    3031,
    32661,
    27500,
    3068,
    2056,
    3857,
    29701,
    6201,
]


def places_in(code):
    area, crs = CRS(code).area_of_use, CRS(code)
    longitude = np.linspace(area.west, area.east, 5)[1:-1]
    latitude = np.linspace(area.south, area.north, 5)[1:-1]
    meridian = np.degrees(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor)
    unit = np.degrees(crs.geodetic_crs.axis_info[0].unit_conversion_factor)
    return np.column_stack([longitude - meridian, latitude]) / unit


@pytest.mark.parametrize("code", PROJECTED)
def test_every_kind_of_definition_agrees_with_qgis_both_ways(code):
    base = f"EPSG:{CRS(code).geodetic_crs.to_epsg()}"
    start = point_layer(base, places_in(code))
    expected = run("native:reprojectlayer", INPUT=start, TARGET_CRS=f"EPSG:{code}")["OUTPUT"]
    there = run("reproject", INPUT=start, TARGET_CRS=f"EPSG:{code}")
    assert_allclose(coordinates(there["OUTPUT"]), coordinates(expected), rtol=0, atol=1e-5)
    assert (there["CRS"], there.warnings) == (f"EPSG:{code}", "")
    assert_allclose(
        coordinates(run("reproject", INPUT=expected, TARGET_CRS=base)["OUTPUT"]),
        places_in(code),
        rtol=0,
        atol=5e-8,
    )


@pytest.mark.parametrize("code", PROJECTED)
def test_the_pipeline_of_a_frame_gives_the_same_coordinates(code):
    crs = Crs(crs_of(f"EPSG:{code}"))
    operation, start = Operation(crs.base.frame, crs.frame), (*places_in(code).T, np.zeros(3))
    assert_allclose(run_pipeline(operation.pipeline(), *start), operation(*start), rtol=0, atol=1e-5)


def test_core_computes_only_the_projections_that_it_has_exactly():
    assert all(
        Crs(crs_of(f"EPSG:{code}")).is_closed_form
        for code in (22391, 2222, 2263, 27572, 2393, 31281, 22300, 4807)
    )
    assert not any(Crs(crs_of(f"EPSG:{code}")).is_closed_form for code in (6201, 31300, 3857))


def test_grads_from_paris():
    """Exercise 5.1's point."""
    result = run(
        "reproject", INPUT=point_layer("EPSG:22391", [[577510.1296, 392121.6718]]), TARGET_CRS="EPSG:4816"
    )
    assert_allclose(coordinates(result["OUTPUT"]), [[11.9656 - 2.5969213, 40.9193]], rtol=0, atol=1e-8)


def test_the_mining_grid_both_ways_and_across_datums():
    """EPSG's example for method 9816."""
    mining = point_layer("EPSG:22300", [[302, 598]])
    assert_allclose(
        coordinates(run("reproject", INPUT=mining, TARGET_CRS="EPSG:4816")["OUTPUT"]),
        [[8.22437, 38.97997]],
        rtol=0,
        atol=1e-9,
    )
    for crs in ("EPSG:22391", "EPSG:4326"):
        there = run("reproject", INPUT=mining, TARGET_CRS=crs)["OUTPUT"]
        assert_allclose(
            coordinates(run("reproject", INPUT=there, TARGET_CRS="EPSG:22300")["OUTPUT"]),
            [[302, 598]],
            rtol=0,
            atol=1e-5,
        )


@pytest.mark.parametrize(
    "shape",
    [
        "PointZM (9 36 5 7)",
        "MultiPointM ((9 36 1),(9.1 36 2))",
        "MultiLineStringZ ((9 36 1, 9.1 36 2),(9 35 3, 9.2 35 4))",
        "MultiPolygonZM (((9 36 1 2, 10 36 1 3, 10 37 1 4, 9 36 1 2),(9.7 36.2 0 0, 9.8 36.2 0 0, 9.8 36.3 "
        "0 0, 9.7 36.2 0 0)))",
        "Polygon ((9 36, 10 37, 10 36, 9 37, 9 36))",
        "CurvePolygon (CompoundCurve (CircularString (9 36, 9.1 36.1, 9.2 36),(9.2 36, 9 36)))",
        "GeometryCollection (Point (9 36),LineString (9 36, 10 36))",
    ],
)
def test_structure_attributes_and_empty_features_survive(shape):
    start = layer(shape.split()[0], "EPSG:4223", [shape, None], name="a", note=["é", None], size=[1, 2])
    ours, theirs = (
        run(name, INPUT=start, TARGET_CRS="EPSG:22391")["OUTPUT"]
        for name in ("reproject", "native:reprojectlayer")
    )
    assert ours.wkbType() == start.wkbType()
    assert [(f.geometry().asWkt(5), f.attributes()) for f in ours.getFeatures()] == [
        (f.geometry().asWkt(5), f.attributes()) for f in theirs.getFeatures()
    ]


def test_geocentric_both_ways():
    expected = Transformer.from_crs(4979, 4978, always_xy=True).transform(10, 36, 250)
    there = run("reproject", INPUT=point_layer("EPSG:4326", [[10, 36, 250]]), TARGET_CRS="EPSG:4978")[
        "OUTPUT"
    ]
    assert_allclose(coordinates(there), [expected], rtol=0, atol=1e-6)
    assert_allclose(
        coordinates(run("reproject", INPUT=there, TARGET_CRS="EPSG:4326")["OUTPUT"]),
        [[10, 36, 250]],
        rtol=0,
        atol=1e-7,
    )


@pytest.mark.parametrize(
    ("crs", "point", "zone", "expected"),
    [
        ("EPSG:22391", [5e5, 3e5], 1, "EPSG:22332"),
        ("EPSG:4326", [-70, -33], 1, "EPSG:32719"),
        ("EPSG:4223", [10, 34.7], 2, "EPSG:22391"),
        ("EPSG:4223", [10, 34.6], 2, "EPSG:22392"),
        ("EPSG:22391", [5e5, 3e5], 0, "EPSG:22332"),
    ],
)
def test_zones(crs, point, zone, expected):
    assert run("reproject", INPUT=point_layer(crs, [point]), ZONE=zone)["CRS"] == expected


def test_a_utm_zone_that_is_not_registered_stays_on_the_datum():
    result = run("reproject", INPUT=point_layer("EPSG:4223", [[12.2, 35]]), ZONE=1)
    expected = Transformer.from_pipeline("+proj=utm +zone=33 +ellps=clrk80ign").transform(12.2, 35)
    assert_allclose(coordinates(result["OUTPUT"]), [expected], rtol=0, atol=1e-6)
    assert "Carthage" in result["CRS"]


@pytest.mark.parametrize("crs", ["EPSG:22391", "EPSG:22392"])
def test_across_datums_it_names_the_operation_and_warns(crs):
    """In the north some versions of PROJ take the offshore operation, EPSG:1538."""
    start = point_layer(crs, [[4.8e5, 2.5e5, 7]])
    result = run("reproject", INPUT=start, TARGET_CRS="EPSG:4326")
    assert_allclose(
        coordinates(result["OUTPUT"]),
        coordinates(run("native:reprojectlayer", INPUT=start, TARGET_CRS="EPSG:4326")["OUTPUT"]),
        rtol=0,
        atol=1e-12,
    )
    assert "EPSG:1130" in result["OPERATION"]
    assert "14 m" in result["OPERATION"]
    assert "worse than 1 m" in result.warnings or "errors of about 14 m" in result.warnings
    assert (
        "no datum transformation was applied"
        in run(
            "reproject", INPUT=point_layer("+proj=longlat +ellps=bessel", [[9, 36]]), TARGET_CRS="EPSG:4326"
        ).warnings
    )


@pytest.mark.parametrize(
    ("crs", "point"),
    [("EPSG:4223", [36.8, 10.2]), ("EPSG:4223", [11.9, 40.9]), ("EPSG:22332", [4076891, 657770])],
)
def test_points_far_from_the_area_of_use_give_a_warning(crs, point):
    assert (
        "swapped axes, grads"
        in run("reproject", INPUT=point_layer(crs, [point]), TARGET_CRS="EPSG:22391").warnings
    )


def test_a_feature_that_cannot_be_transformed_is_kept_and_named():
    result = run("reproject", INPUT=point_layer("EPSG:4326", [[9, 36], [9, 95]]), TARGET_CRS="EPSG:3395")
    assert (column(result["OUTPUT"], "id"), len(coordinates(result["OUTPUT"]))) == (["P0", "P1"], 1)
    assert "no geometry" in result.warnings


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_files(tmp_path, suffix):
    lambert = run("reproject", INPUT=tunisia(), TARGET_CRS="EPSG:22391", OUTPUT=tmp_path / f"a.{suffix}")[
        "OUTPUT"
    ]
    expected = Transformer.from_crs(22391, 22332).transform(*coordinates(lambert).T)
    assert_allclose(
        coordinates(run("reproject", INPUT=lambert, ZONE=1, OUTPUT=TEMPORARY)["OUTPUT"]).T,
        expected,
        rtol=0,
        atol=1e-6,
    )


def test_an_empty_layer_and_one_without_a_crs_are_named(tmp_path):
    with pytest.raises(QgsProcessingException, match="is empty"):
        run("reproject", INPUT=layer("Point", "EPSG:4326", []), TARGET_CRS="EPSG:22391")
    for plain in (point_layer("", [[1, 2]]), saved(point_layer("", [[1, 2]]), tmp_path / "plain.gpkg")):
        with pytest.raises(QgsProcessingException, match="without a CRS"):
            run("reproject", INPUT=plain, TARGET_CRS="EPSG:22391")


@pytest.mark.slow
@pytest.mark.parametrize(
    "datum", ["clrk80ign +towgs84=-263,6,431", "intl +towgs84=-87,-98,-121", "clrk80ign", "GRS80"]
)
def test_a_utm_zone_is_never_on_another_countrys_datum(datum):
    result = run("reproject", INPUT=point_layer(f"+proj=longlat +ellps={datum}", [[10, 36]]), ZONE=1)
    expected = Transformer.from_pipeline(f"+proj=utm +zone=32 +ellps={datum.split()[0]}").transform(10, 36)
    assert_allclose(coordinates(result["OUTPUT"]), [expected], rtol=0, atol=1e-6)
    assert not result["OUTPUT"].crs().authid().startswith("EPSG")
    assert (result.warnings, "BOUNDCRS" in result["CRS"]) == ("", "towgs84" in datum)


def test_what_a_format_would_lose_is_said(tmp_path):
    with pytest.raises(QgsProcessingException, match="no height"):
        run(
            "reproject",
            INPUT=point_layer("EPSG:22391", [[5e5, 3e5, 1], [5e5, 3e5, np.nan]]),
            ZONE=1,
            OUTPUT=tmp_path / "a.geojson",
        )
    for name, words in (("a.geojson", "will be read as WGS 84"), ("a.csv", "no geometry")):
        assert (
            words
            in run(
                "reproject", INPUT=point_layer("EPSG:27572", [[6e5, 24e5]]), ZONE=1, OUTPUT=tmp_path / name
            ).warnings
        )
