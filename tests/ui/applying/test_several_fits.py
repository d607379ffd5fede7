"""A project with several fits between two datums. The districts are simulated, and PROJ gives the truth."""

import json
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsPointXY, QgsProcessingException

from canevas.core.errors import CanevasError
from canevas.ui.applying.project.entry import ENTRY
from canevas.ui.applying.project.transformations import ProjectTransformations, crss_of
from canevas.ui.crs.fit_area import ControlArea
from canevas.ui.desktop.sample import choose_published_shift
from canevas.ui.listener import Listener
from support import ROOT
from support.networks import TO_GEOCENTRIC, through
from support.qgis import column, coordinates, crs_of, layer, paired, point_layer, run, saved
from support.vertical import reprojected

# The centre of each district in Lambert Nord, and its geocentric translation to WGS 84.
DISTRICTS = {
    "A": ((480e3, 320e3), "+x=-263 +y=6 +z=431"),
    "B": ((514e3, 320e3), "+x=-260 +y=14 +z=429"),
    "Next to A": ((486e3, 320e3), "+x=-261 +y=9 +z=430"),
    "Region": ((497e3, 320e3), "+x=-262 +y=10 +z=430"),
}
PATTERN = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [0, 0.3], [0.5, -0.2], [-0.4, 0.6], [0.1, -0.7]])
UTM = "+proj=utm +zone=32 +ellps=WGS84"


def truth(name, points, projection=UTM):
    shift = f"+step +proj=helmert {DISTRICTS[name][1]} +step +inv +proj=cart +ellps=WGS84"
    return through(f"+proj=pipeline {TO_GEOCENTRIC} {shift} +step {projection}", np.array(points))


def inside(name):
    return PATTERN[4:] * 1500 + DISTRICTS[name][0]


def use(district, half_side=4e3, rows=slice(None), **more):
    points = (PATTERN * half_side + DISTRICTS[district][0])[rows]
    measured = truth(district, points) + np.random.default_rng(0).normal(0, 0.002, points.shape)
    layers = paired(point_layer("EPSG:22391", points), point_layer("EPSG:32632", measured))
    file = run("estimatedatum", **layers)["OUTPUT"]
    return run("usetransformation", TRANSFORMATION=file, **{"NAME": district, **more})


def names(project):
    return [fit.name for fit in ProjectTransformations.of(project).fits]


def to_utm(points):
    return reprojected("EPSG:22391", "EPSG:32632", points)


def assert_at(result, expected):
    assert_allclose(coordinates(result["OUTPUT"])[:, :2], expected, rtol=0, atol=0.02)


def assert_drawn_with(project, name, crs="EPSG:32632", projection=UTM):
    point = inside(name)[:1]
    moved = QgsCoordinateTransform(crs_of("EPSG:22391"), crs_of(crs), project).transform(
        QgsPointXY(*point[0])
    )
    assert_allclose([[moved.x(), moved.y()]], truth(name, point, projection), rtol=0, atol=0.02)


@pytest.fixture
def districts(project):
    project.setCrs(crs_of("EPSG:32632"))
    use("A")
    return use("B")


def test_each_district_takes_its_own_fit_both_ways_after_reopening(districts, project, tmp_path):
    assert any("now draws and exports with “B”" in note for note in districts.log.infos)
    project.write(str(tmp_path / "saved.qgz"))
    project.clear()
    project.read(str(tmp_path / "saved.qgz"))
    QgsApplication.processEvents()
    assert not project.isDirty()
    for name in "AB":
        result = to_utm(inside(name))
        assert_at(result, truth(name, inside(name)))
        assert re.fullmatch(rf"The project's fit “{name}”, expected error [\d.]+ mm", result["OPERATION"])
        back = reprojected("EPSG:32632", "EPSG:22391", truth(name, inside(name)))
        assert_at(back, inside(name))
        assert result.warnings + back.warnings == ""
    assert_drawn_with(project, "B")


@pytest.mark.parametrize("is_file", [False, True])
def test_a_layer_over_both_districts_is_shared_with_a_warning(districts, tmp_path, is_file):
    a, b = np.repeat(inside("A"), 300, axis=0), inside("B")
    points = point_layer("EPSG:22391", [*a, *b])
    source = saved(points, tmp_path / "in.gpkg") if is_file else points
    result = run("reproject", INPUT=source, TARGET_CRS="EPSG:32632", OUTPUT=tmp_path / "out.gpkg")
    assert_at(result, [*truth("A", a), *truth("B", b)])
    assert "“A” for 1200 of the points, “B” for 4 of the points" in result.warnings


def test_a_feature_that_straddles_two_fits_is_named(districts):
    shapes = ["LineString(480000 320000, 481000 320000)", "LineString(481000 320000, 514000 320000)", None]
    result = run("reproject", INPUT=layer("LineString", "EPSG:22391", shapes), TARGET_CRS="EPSG:32632")
    assert "shape and area change: 1 of the features (ids 2)" in result.warnings


def test_data_outside_every_area_takes_the_nearest_fit(districts):
    point = [[470e3, 320e3]]  # 6 km west of A's hull, whose margin is 0.8 km
    result = to_utm(point)
    assert_allclose(coordinates(result["OUTPUT"]), truth("A", point), rtol=0, atol=0.05)
    assert "“A” was used outside its area for 1 of the points, by up to 5.2 km" in result.warnings


def test_the_later_fit_wins_whatever_else_is_in_the_layer(project):
    use("Region", half_side=30e3)
    use("A")
    use("Next to A")
    assert names(project) == ["Region", "A", "Next to A"]
    places = {"Next to A": [483e3, 320e3], "A": [478e3, 320e3], "Region": [514e3, 320e3]}
    for fits in (["Next to A"], ["A"], ["Region"], ["Next to A", "A"], list(places)):
        result = to_utm([places[name] for name in fits])
        assert_at(result, np.vstack([truth(name, [places[name]]) for name in fits]))
        assert ("each place took its own" in result.warnings) == (len(fits) > 1)


@pytest.mark.parametrize("heights", [[], [50]], ids=["2D", "3D"])
def test_one_fit_serves_the_whole_layer_if_the_later_one_agrees(project, heights):
    """Both fits have the same truth, and residuals of 5 cm that no similarity absorbs."""
    for name, half_side in (("Wide", 30e3), ("Small", 4e3)):
        points = np.repeat(PATTERN * half_side + DISTRICTS["A"][0], 2, axis=0)
        measured = truth("A", points) + np.tile([[0.05], [-0.05]], (len(PATTERN), 1))
        points[::2] += 1
        measured[::2] = truth("A", points[::2]) + 0.05
        layers = paired(point_layer("EPSG:22391", points), point_layer("EPSG:32632", measured))
        run("usetransformation", TRANSFORMATION=run("estimatedatum", **layers)["OUTPUT"], NAME=name)
    data = [[480e3, 320e3], [495e3, 320e3]]
    result = to_utm([[*point, *heights] for point in data])
    assert_at(result, truth("A", data))
    assert "“Wide”" in result["OPERATION"]
    assert "“Small”" not in result["OPERATION"] + result.warnings


@pytest.mark.slow
def test_a_small_later_area_between_the_corners_of_a_large_batch(project):
    use("Region", half_side=30e3)
    use("A", half_side=200)
    centre, outside = [480e3, 320e3], [600e3, 320e3]
    corners = np.repeat(PATTERN[:4] * 25e3 + DISTRICTS["Region"][0], 3000, axis=0)
    np.random.default_rng(0).shuffle(corners)
    found = coordinates(to_utm([centre, *corners, outside])["OUTPUT"])
    assert_allclose(found[:2], [*truth("A", [centre]), *truth("Region", corners[:1])], rtol=0, atol=0.02)


def test_a_refit_replaces_its_job_and_no_other(districts, project):
    use("A", rows=slice(1, None), NAME="A again")
    assert names(project) == ["B", "A again"]
    use("Next to A", NAME="B")
    assert names(project) == ["B", "A again", "B (2)"]


def test_switching_renaming_and_removing(districts, project):
    current = ProjectTransformations.of(project)
    a, b = current.fits
    assert [current.is_drawn(fit) for fit in (a, b)] == [False, True]
    assert a.area.contains(QgsPointXY(*truth("A", inside("A"), "+proj=longlat")[0]))
    assert not a.area.intersects(b.area)
    for name in ("B", " "):
        with pytest.raises(CanevasError):
            current.renamed(a, name)
    current.drawing_with(a, crss_of(project), Listener()).renamed(a, "West").commit(project)
    assert names(project) == ["West", "B"]
    assert_drawn_with(project, "A")
    for _ in range(2):
        current = ProjectTransformations.of(project)
        assert_at(to_utm(inside("B")), truth("B", inside("B")))
        current.without(current.fits[0]).commit(project)
    assert not project.transformContext().coordinateOperations()


def test_an_operation_that_the_user_chooses_later_wins(districts, project):
    choose_published_shift(project, crs_of("EPSG:22391"), project.crs())
    QgsApplication.processEvents()
    assert list(project.transformContext().coordinateOperations()) == [("EPSG:22391", "EPSG:32632")]
    result = to_utm(inside("A"))
    assert "EPSG:1130" in result["OPERATION"]
    assert "these fits are not used: A, B" in result.warnings
    run("usetransformation", TRANSFORMATION="B")
    assert_at(to_utm(inside("A")), truth("A", inside("A")))


def test_a_fit_is_applied_by_its_name(districts):
    points = point_layer("EPSG:22391", inside("A"))
    assert_at(run("applytransformation", INPUT=points, TRANSFORMATION="A"), truth("A", inside("A")))
    with pytest.raises(QgsProcessingException, match=r"no fit called “C”\. Its fits are: A, B"):
        run("applytransformation", INPUT=points, TRANSFORMATION="C")


def test_other_algorithms_choose_too(districts):
    points = point_layer("EPSG:22391", [*inside("A"), *inside("B")])
    result = run("addcoordinates", INPUT=points, CRS="EPSG:32632")
    expected = np.vstack([truth(name, inside(name)) for name in "AB"])
    assert_allclose(column(result["OUTPUT"], "easting"), expected[:, 0], rtol=0, atol=0.02)
    for each in (result, run("tissot", INPUT=points, CRS="EPSG:32632")):
        assert each.warnings.count("each place took its own") == 1


def test_a_damaged_fit_is_not_replaced_by_its_neighbour(districts, project):
    entry = json.loads(project.readEntry(*ENTRY)[0])
    entry["fits"][0]["transformation"] = entry["fits"][0]["transformation"][:100]
    project.writeEntry(*ENTRY, json.dumps(entry))
    with pytest.raises(QgsProcessingException, match="“A” cannot be read"):
        to_utm(inside("A"))
    assert_at(to_utm(inside("B")), truth("B", inside("B")))
    use("Next to A")
    assert names(project) == ["A", "B", "Next to A"]


@pytest.mark.parametrize(("code", "projection"), [(32632, UTM), (3857, "+proj=webmerc +ellps=WGS84")])
def test_qgis_exports_with_the_fit_to_a_crs_that_the_project_never_had(project, code, projection):
    points = PATTERN * 4e3 + DISTRICTS["A"][0]
    gnss = point_layer("EPSG:4326", truth("A", points, "+proj=longlat"))
    file = run("estimatedatum", **paired(point_layer("EPSG:22391", points), gnss))["OUTPUT"]
    run("usetransformation", TRANSFORMATION=file)
    assert_drawn_with(project, "A", f"EPSG:{code}", projection)
    from qgis.analysis import QgsNativeAlgorithms

    registry = QgsApplication.processingRegistry()
    if not registry.providerById("native"):
        registry.addProvider(QgsNativeAlgorithms())
    parcels = point_layer("EPSG:22391", inside("A"))
    result = run("native:reprojectlayer", INPUT=parcels, TARGET_CRS=f"EPSG:{code}")
    assert_at(result, truth("A", inside("A"), projection))


def test_a_stored_project_of_version_1_has_its_fit_in_use(project):
    project.read(str(ROOT / "tests" / "stored" / "fits_in_use_version_1.qgs"))
    current = ProjectTransformations.of(project)
    assert [current.is_drawn(fit) for fit in current.fits] == [True]
    assert current.fits[0].name in to_utm(inside("A"))["OPERATION"]


def test_a_stored_project_of_version_1_exports_with_its_fit(project):
    project.read(str(ROOT / "tests" / "stored" / "fits_in_use_version_1.qgs"))
    QgsApplication.processEvents()
    assert not project.isDirty()
    points = point_layer("EPSG:22391", inside("A"))
    name = names(project)[0]
    expected = run("applytransformation", INPUT=points, TRANSFORMATION=name, TARGET_CRS="EPSG:3857")
    transform = QgsCoordinateTransform(points.crs(), crs_of("EPSG:3857"), project)
    assert_at(expected, [[*transform.transform(QgsPointXY(*point))] for point in inside("A")])


def test_a_stored_project_of_version_2(project):
    project.read(str(ROOT / "tests" / "stored" / "fits_in_use_version_2.qgs"))
    assert names(project) == ["A", "B"]
    assert_at(to_utm(inside("A")), truth("A", inside("A")))
    assert_drawn_with(project, "B")


@pytest.mark.parametrize(
    ("points", "inside", "outside", "distance"),
    [  # On a sphere of 6371 km, 0.1° of a great circle is 11,119 m. The margin is taken off it.
        ([[10, 36]], [10, 36.0005], [10, 36.1], 11119 - 100),
        ([[10, 36], [10, 36.05], [10, 36.1]], [10.005, 36.02], [10, 36.2], 11119 - 1112),
        ([[179.95, 0], [-179.95, 0], [180, 0.05]], [-180, 0.01], [-179.85, 0], 11119 - 1112),
        ([[0, 89.9], [90, 89.95], [180, 89.9], [-90, 89.94]], [33, 90], [0, 89.8], 11119 - 2224),
    ],
    ids=["one point", "collinear", "across 180°", "around a pole"],
)
def test_the_area_of_control_points(points, inside, outside, distance):
    area = ControlArea(*np.transpose(points).astype(float))
    assert_allclose(area.distance(*np.transpose([inside, outside])), [0, distance], rtol=0.01)
    shape = area.geometry()
    assert shape.isGeosValid()
    assert shape.boundingBox().xMaximum() <= 180
    assert [shape.distance(shape.fromPointXY(QgsPointXY(*each))) < 1e-9 for each in (inside, outside)] == [
        True,
        False,
    ]


def test_a_damaged_later_fit_does_not_take_the_other_district(districts, project):
    entry = json.loads(project.readEntry(*ENTRY)[0])
    entry["fits"][1]["transformation"] = "{"
    project.writeEntry(*ENTRY, json.dumps(entry))
    result = to_utm([*inside("A"), *inside("B")])
    assert_at(result, np.vstack([truth(name, inside(name)) for name in "AB"]))
    assert "“B” cannot be read" in result.warnings


def test_fits_made_in_opposite_directions(project):
    use("A")
    points = PATTERN * 4e3 + DISTRICTS["B"][0]
    layers = paired(point_layer("EPSG:32632", truth("B", points)), point_layer("EPSG:22391", points))
    run("usetransformation", TRANSFORMATION=run("estimatedatum", **layers)["OUTPUT"], NAME="B")
    current = ProjectTransformations.of(project)
    assert [current.is_drawn(fit) for fit in current.fits] == [False, True]
    assert_at(to_utm([*inside("A"), *inside("B")]), np.vstack([truth(name, inside(name)) for name in "AB"]))
    assert_drawn_with(project, "B")


def test_a_fit_across_180_degrees(project):
    """Fiji 1986 is on the ellipsoid of WGS 72."""

    def moved(points, shift):
        steps = (
            f"+step +proj=cart +ellps=WGS72 +step +proj=helmert {shift} +step +inv +proj=cart +ellps=WGS84"
        )
        return through(f"+proj=pipeline {steps}", np.array(points))

    for longitude, shift in ((180, "+x=5 +y=9"), (178, "+x=-4 +y=1")):
        points = PATTERN * 0.1 + [longitude, -17]
        points[:, 0] = (points[:, 0] + 180) % 360 - 180
        layers = paired(point_layer("EPSG:4720", points), point_layer("EPSG:4326", moved(points, shift)))
        run("usetransformation", TRANSFORMATION=run("estimatedatum", **layers)["OUTPUT"])
    data = [[179.95, -17], [-179.95, -17]]
    result = reprojected("EPSG:4720", "EPSG:4326", data)
    assert_allclose(coordinates(result["OUTPUT"]), moved(data, "+x=5 +y=9"), rtol=0, atol=1e-7)
    assert result.warnings == ""


def test_published_parameters_serve_beyond_a_later_district(project):
    shift = {"SOURCE_CRS": "EPSG:4223", "TARGET_CRS": "EPSG:4326", "TX": -262, "TY": 10, "TZ": 430}
    for _ in range(2):
        run("usetransformation", TRANSFORMATION=run("definetransformation", **shift)["OUTPUT"], NAME="Region")
    use("A")
    assert names(project) == ["Region", "A"]
    for fit, district in (("A", "A"), ("Region", "B")):
        assert_at(to_utm(inside(district)), truth(fit, inside(district)))
    both = to_utm([*inside("A"), *inside("B")])
    assert_at(both, [*truth("A", inside("A")), *truth("Region", inside("B"))])
    assert "each place took its own" in both.warnings
    forced = reprojected("EPSG:22391", "EPSG:32632", inside("B"), COORDINATE_OPERATION="A")
    assert "“A” was used outside its area" in forced.warnings
