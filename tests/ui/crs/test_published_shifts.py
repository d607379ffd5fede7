"""The choice among published datum transformations. pyproj gives the truth, with the operation named."""

import re
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import CRS, Geod, Transformer
from qgis.core import QgsCoordinateTransformContext, QgsDatumTransform, QgsProcessingException

from canevas.ui.crs.crs import Crs
from canevas.ui.crs.operations.pipelines import run_pipeline
from canevas.ui.crs.operations.registry_operations import registry_operations_between
from canevas.ui.crs.operations.via_wgs84 import BallparkReplacement
from support.grid_server import reprojected_without_grids
from support.qgis import column, coordinates, crs_of, point_layer, run

THAILAND = [101.2, 15.4]


def by_epsg(point, *codes):
    """A longitude and latitude after EPSG's operations, of which a negative code is inverted."""
    longitude, latitude = point
    for code in codes:
        operation = Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{abs(code)}")
        latitude, longitude = operation.transform(
            latitude, longitude, direction="FORWARD" if code > 0 else "INVERSE"
        )
    return [longitude, latitude]


def converted(point, source, target):
    return list(Transformer.from_crs(source, target, always_xy=True).transform(*point))


def metres(first, second):
    return Geod(ellps="WGS84").inv(*first, *second)[2]


def reproject(source, target, points, operation=None):
    return run(
        "reproject", INPUT=point_layer(source, points), TARGET_CRS=target, COORDINATE_OPERATION=operation
    )


def assert_at(result, expected, atol=2e-8):
    assert_allclose(coordinates(result["OUTPUT"])[:, :2], expected, rtol=0, atol=atol)


def is_installed(source, target, code):
    operations = registry_operations_between(crs_of(source), crs_of(target))
    return any(code in each.codes and each.is_available for each in operations)


def skip_if_installed(source, target, code):
    if is_installed(source, target, code):
        pytest.skip(f"The grid of {code} is installed")


@pytest.mark.slow
def test_without_grids_ntf_goes_by_way_of_wgs84_and_ch1903_is_not_called_exact(tmp_path):
    cases = {
        "NTF": ("EPSG:27572", "EPSG:2154", [[520000, 2310000]]),
        "CH1903": ("EPSG:21781", "EPSG:2056", [[500000, 120000]]),
    }
    ntf, swiss = reprojected_without_grids(tmp_path, cases).values()
    expected = converted(by_epsg(converted([520000, 2310000], 27572, 4275), 1193, -1671), 4171, 2154)
    assert_allclose(ntf["points"], [expected], rtol=0, atol=1e-3)
    assert re.search(r"EPSG:1193.*EPSG:1671.*accuracy 3 m", ntf["operation"])
    assert "fr_ign_" in ntf["warnings"]
    assert "exact" not in swiss["operation"]
    assert "chenyx06" in swiss["warnings"].lower()


def test_igns_grid_is_used_where_it_is_installed():
    if not is_installed("EPSG:27572", "EPSG:2154", "EPSG:15958"):
        pytest.skip("IGN's grid is not installed")
    result = reproject("EPSG:27572", "EPSG:2154", [[520000, 2310000]])
    expected = converted(by_epsg(converted([520000, 2310000], 27572, 4275), -15958), 4171, 2154)
    assert_at(result, [expected], 1e-3)
    assert not result.warnings


@pytest.mark.parametrize(
    ("target", "place"),
    [
        (2154, [2, 47]),
        (25832, [9, 50]),
        (2193, [174.8, -41.3]),
        (31983, [-46.6, -23.5]),
        (28992, [5.2, 52.1]),
    ],
)
def test_a_published_operation_good_to_a_metre_gives_no_warning_even_if_it_is_null(target, place):
    assert not reproject("EPSG:4326", f"EPSG:{target}", [place]).warnings


def test_a_null_operation_is_judged_by_its_stated_accuracy():
    assert re.search(
        "worse than 1 m.*EPSG:1188", reproject("EPSG:4326", "EPSG:26910", [[-123, 49.3]]).warnings
    )


def test_a_more_accurate_operation_with_the_same_result_is_only_listed():
    """In Paris EPSG:1275, which states 2 m, is 0.95 m from QGIS's EPSG:1133."""
    result = reproject("EPSG:4230", "EPSG:4326", [[2.3, 48.8]])
    assert "more accurate" not in result.warnings
    assert any("EPSG:1275" in note for note in result.log.infos)


def test_a_proj_string_far_from_every_published_operation_gives_a_warning():
    translation = "+proj=helmert +x=-263 +y=6 +z=431"  # those of EPSG:1130
    point = [[560e3, 3900e3]]
    assert "nearest published operation" in reproject("EPSG:22332", "EPSG:32632", point, translation).warnings
    whole = (
        "proj=pipeline +step +inv +proj=utm +zone=32 +ellps=clrk80ign +step +proj=cart +ellps=clrk80ign "
        f"+step {translation.replace('=6', '=9')} +step +inv +proj=cart +ellps=WGS84 "
        "+step +proj=utm +zone=32 +ellps=WGS84"
    )
    result = reproject("EPSG:22332", "EPSG:32632", point, whole)
    assert not result.warnings
    assert "++" not in result["OPERATION"]


def test_a_code_near_a_pole_is_not_taken_for_a_shift_of_kilometres():
    assert_at(reproject("EPSG:4230", "EPSG:4326", [[20, 89.97]], "EPSG:1133"), [by_epsg([20, 89.97], 1133)])


def test_without_its_grid_nad27_goes_by_way_of_wgs84_both_ways_and_in_other_algorithms():
    skip_if_installed("EPSG:4267", "EPSG:4269", "EPSG:1241")
    point = [-100, 38]
    expected = by_epsg(point, 1175, -1188)
    result = reproject("EPSG:4267", "EPSG:4269", [point])
    assert_at(result, [expected])
    assert "EPSG:1175" in result["OPERATION"]
    assert "us_noaa_conus.tif" in result.warnings
    assert f"up to {metres(point, expected):.2f} m from QGIS's own" in result.warnings
    assert "no datum transformation was applied" not in result.warnings
    assert_at(reproject("EPSG:4269", "EPSG:4267", [expected]), [point])
    added = run("addcoordinates", INPUT=point_layer("EPSG:4267", [point]), CRS="EPSG:4269")
    assert_allclose(
        [column(added["OUTPUT"], name)[0] for name in ("longitude", "latitude")], expected, rtol=0, atol=1e-9
    )
    assert any("EPSG:1173" in note for note in added.log.infos)


def test_only_the_points_that_proj_leaves_unshifted_go_by_way_of_wgs84():
    """PROJ's result is simulated, as if it had the grid of the United States and not that of Canada."""
    source, target = Crs(crs_of("EPSG:4267")), Crs(crs_of("EPSG:4269"))
    operations = registry_operations_between(source.qgis_crs, target.qgis_crs)
    replace = BallparkReplacement(source, target, operations)
    start = np.array([[-100, 38, 0], [-63, 45, 0]], dtype=float)
    by_proj = start + np.array([[-0.0004, 0, 0], [0, 0, 0]])
    result = np.transpose(replace(tuple(start.T), tuple(by_proj.T), lambda text: partial(run_pipeline, text)))
    assert_allclose(result[:, :2], [by_proj[0, :2], by_epsg([-63, 45], 1181, -1188)], rtol=0, atol=1e-9)


def test_qgiss_operation_is_kept_outside_its_area_with_a_warning():
    """The one direct operation, EPSG:9185, is for Canberra, and states an accuracy of 0.05 m."""
    melbourne = [145.0, -37.8]
    result = reproject("EPSG:4202", "EPSG:7844", [melbourne])
    assert_at(result, [by_epsg(melbourne, 9185)])
    assert re.search("outside the area of use of .*EPSG:9185", result.warnings)
    assert any("EPSG:1666" in note for note in result.log.infos)


def test_two_realisations_of_one_datum_are_not_moved_by_the_errors_of_wgs84():
    skip_if_installed("EPSG:4269", "EPSG:4152", "EPSG:1478")
    assert_at(reproject("EPSG:4269", "EPSG:4152", [[-105.5, 39]]), [[-105.5, 39]])


def test_a_ballpark_operation_that_the_project_sets_is_kept(project):
    crss = crs_of("EPSG:4202"), crs_of("EPSG:7844")
    context = QgsCoordinateTransformContext()
    context.addCoordinateOperation(*crss, QgsDatumTransform.operations(*crss)[-1].proj)
    project.setTransformContext(context)
    assert_at(reproject("EPSG:4202", "EPSG:7844", [[145, -37.8]]), [[145, -37.8]])


def test_a_more_accurate_operation_is_named_and_qgiss_is_kept():
    point = [15.2, 49.8]
    result = reproject("EPSG:4156", "EPSG:4326", [point])
    assert_at(result, [by_epsg(point, 15965)])
    assert re.search(r"more accurate operation .*EPSG:5239\], accuracy 1 m, for “Czechia”", result.warnings)
    assert "disagree" not in result.warnings
    log = "\n".join(result.log.infos)
    distance = metres(by_epsg(point, 15965), by_epsg(point, 1623))
    assert f"[EPSG:1623], accuracy 1 m: {distance:.2f} m from the result" in log
    assert "EPSG:4836" not in log  # for Slovakia


def test_operations_that_disagree_give_a_warning():
    result = reproject("EPSG:4240", "EPSG:4326", [THAILAND])
    assert_at(result, [by_epsg(THAILAND, 1812)])
    found = re.search(r"disagree .* is ([\d.]+) m from .*EPSG:1304", result.warnings)
    assert float(found[1]) == pytest.approx(
        metres(by_epsg(THAILAND, 1812), by_epsg(THAILAND, 1304)), abs=0.01
    )


def test_a_place_with_one_operation_has_no_list():
    result = reproject("EPSG:4326", "EPSG:2154", [[2, 47]])
    assert not [note for note in result.log.infos if "Published" in note]


@pytest.mark.parametrize(
    "operation", ["EPSG:1304", " epsg:1304 ", "urn:ogc:def:coordinateOperation:EPSG::1304"]
)
def test_a_code(operation):
    result = reproject("EPSG:4240", "EPSG:4326", [THAILAND], operation)
    assert_at(result, [by_epsg(THAILAND, 1304)])
    assert result["OPERATION"] == "Indian 1975 to WGS 84 (2) [EPSG:1304], accuracy 5 m"
    assert "disagree" not in result.warnings
    assert "outside" not in result.warnings


@pytest.mark.parametrize(("source", "target"), [(24047, 32647), (24048, 3857), (4240, 32648), (24047, 32650)])
def test_a_code_applies_both_ways_between_any_crss_on_its_datums(source, target):
    start, end = converted(THAILAND, 4240, source), converted(by_epsg(THAILAND, 1304), 4326, target)
    assert_at(reproject(f"EPSG:{source}", f"EPSG:{target}", [start], "EPSG:1304"), [end], 1e-3)
    back = reproject(f"EPSG:{target}", f"EPSG:{source}", [end], "EPSG:1304")
    assert_at(back, [start], 3e-8 if CRS(source).is_geographic else 3e-3)
    assert "EPSG:1304" in back["OPERATION"]


def test_a_code_with_geocentric_coordinates_and_with_the_mining_grid():
    result = reproject("EPSG:4240", "EPSG:4978", [[*THAILAND, 0]], "EPSG:1304")
    assert_allclose(
        converted(coordinates(result["OUTPUT"])[0], 4978, 4979)[:2],
        by_epsg(THAILAND, 1304),
        rtol=0,
        atol=1e-8,
    )
    on_carthage = coordinates(reproject("EPSG:22300", "EPSG:4223", [[302, 598]])["OUTPUT"])[0]
    assert_at(reproject("EPSG:22300", "EPSG:4326", [[302, 598]], "EPSG:1130"), [by_epsg(on_carthage, 1130)])


@pytest.mark.parametrize(
    ("source", "target", "point", "text", "codes"),
    [
        (4223, 4230, [10, 36], "EPSG:1130 + EPSG:1133", (1130, -1133)),
        (4267, 4269, [-100, 38], "EPSG:1173 + EPSG:1188", (1173, -1188)),
        (4275, 4171, [2, 47], "EPSG:1193", (1193, -1671)),
    ],
)
def test_the_codes_of_several_steps(source, target, point, text, codes):
    assert_at(reproject(f"EPSG:{source}", f"EPSG:{target}", [point], text), [by_epsg(point, *codes)])


def test_a_code_outside_its_area_gives_a_warning():
    result = reproject("EPSG:24047", "EPSG:4326", [converted(THAILAND, 4240, 24047)], "EPSG:1537")
    assert_at(result, [by_epsg(THAILAND, 1537)])
    assert re.search(r"outside the area of use of .*EPSG:1537.*Bongkot", result.warnings)


def test_a_proj_string_overrides_the_projects_operation(project):
    crss = crs_of("EPSG:4240"), crs_of("EPSG:4326")
    context = QgsCoordinateTransformContext()
    context.addCoordinateOperation(*crss, QgsDatumTransform.operations(*crss)[0].proj)
    project.setTransformContext(context)
    published = Transformer.from_pipeline("urn:ogc:def:coordinateOperation:EPSG::1304").definition
    longitude_first = published.replace("step proj=axisswap order=2,1", "")
    result = reproject("EPSG:4240", "EPSG:4326", [THAILAND], longitude_first)
    assert_at(result, [by_epsg(THAILAND, 1304)])
    assert "EPSG:1304" in result["OPERATION"]
    own = reproject("EPSG:4240", "EPSG:4326", [THAILAND], "+proj=affine\n+xoff=0.001")
    assert_at(own, [np.add(THAILAND, [0.001, 0])])
    assert "The given operation (+proj=affine +xoff=0.001)" in own["OPERATION"]


@pytest.mark.parametrize(
    ("source", "target", "operation", "words"),
    [
        (4240, 4326, "EPSG:1130", "not a published operation between.*EPSG:1812, EPSG:1304"),
        (4240, 4326, "EPSG:4326", "not a published operation"),
        (4240, 4326, "District C", "is not a coordinate operation"),
        (4240, 24047, "EPSG:1304", "same datum"),
        (4223, 4230, "EPSG:1130", r"Give all the steps: .*EPSG:1130 \+ EPSG:1133"),
        (4267, 4269, "EPSG:1462", "Missing grid files: GS2783v1.QUE"),
        (4240, 4326, "+proj=nothing", "PROJ does not accept"),
        (4240, 4326, "+proj=hgridshift +grids=absent.gsb", "absent.gsb"),
        (4240, 4326, "+proj=axisswap +order=2,1", "longitude first"),
        (4240, 4326, "+proj=longlat +datum=WGS84", "coordinate operation fails on the data"),
        (4240, 32647, "+proj=noop", "more than 10 km"),
    ],
)
def test_a_wrong_operation_is_refused(source, target, operation, words, tmp_path):
    with pytest.raises(QgsProcessingException, match=words):
        run(
            "reproject",
            INPUT=point_layer(f"EPSG:{source}", [THAILAND]),
            TARGET_CRS=f"EPSG:{target}",
            COORDINATE_OPERATION=operation,
            OUTPUT=tmp_path / "out.gpkg",
        )
    assert not list(tmp_path.iterdir())


def test_by_way_of_wgs84_in_feet_and_to_a_3d_crs():
    skip_if_installed("EPSG:4267", "EPSG:4269", "EPSG:1241")
    point = [-100, 38]  # in Kansas South, whose grid is in US survey feet
    result = reproject("EPSG:26778", "EPSG:26914", [converted(point, 4267, 26778)])
    assert_at(result, [converted(by_epsg(point, 1175, -1188), 4269, 26914)], 1e-3)
    result = reproject("EPSG:4267", Crs(crs_of("EPSG:4269")).promoted_to_3d.wkt, [[*point, 500]])
    assert_allclose(coordinates(result["OUTPUT"]), [[*by_epsg(point, 1175, -1188), 500]], rtol=0, atol=1e-9)


def test_the_default_operations_code_gives_the_default_heights():
    source = Crs(crs_of("EPSG:24047")).promoted_to_3d.wkt
    point = [*converted(THAILAND, 4240, 24047), 300]
    default, by_code = (reproject(source, "EPSG:4979", [point], code) for code in (None, "EPSG:1812"))
    assert_allclose(coordinates(by_code["OUTPUT"]), coordinates(default["OUTPUT"]), rtol=0, atol=1e-9)
