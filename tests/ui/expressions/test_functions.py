"""The functions give the figures of the algorithms and of PROJ, and refuse bad values."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from pyproj import CRS, Geod, Proj

from canevas.ui.applying.project.transformations import ProjectTransformations
from canevas.ui.crs.crs import Crs
from canevas.ui.expressions.signatures import signatures
from support.expressions import EvaluationError, numbers, value, values
from support.networks import TO_UTM, lambert_points, through
from support.qgis import column, coordinates, layer, paired, point_layer, run
from support.shift_grids import built_grid

POINT = "make_point(480000, 320000)"


def scattered(code, count=40):
    random = np.random.default_rng(0)
    return np.column_stack(
        [
            *Proj(code)(random.uniform(7, 12, count), random.uniform(33, 38, count)),
            random.uniform(0, 2e3, count),
        ]
    )


@pytest.mark.parametrize("code", ["EPSG:22391", "EPSG:32632", "EPSG:3035", "EPSG:3857", "EPSG:2263"])
def test_the_factors_are_those_of_add_coordinates(code):
    points = point_layer(code, scattered(code))
    output = run("addcoordinates", INPUT=points)["OUTPUT"]
    for function, field, tolerance in (
        ("scale", "scale", 2e-10),
        ("convergence", "converg", 2e-8),
        ("combined_factor", "combined", 2e-10),
    ):
        results = numbers(f"canevas_{function}($geometry, @layer_crs)", points)
        assert results == pytest.approx(column(output, field), abs=tolerance)


def test_a_levelled_height_is_converted_as_add_coordinates_does():
    wkt = CRS("EPSG:32632+5773").to_wkt()
    points = point_layer("", scattered("EPSG:32632", 5))
    points.setCrs(Crs.from_wkt(wkt).qgis_crs)
    output = run("addcoordinates", INPUT=points)["OUTPUT"]
    assert (column(output, "height") > coordinates(points)[:, 2] + 20).all()
    results = numbers(f"canevas_combined_factor($geometry, {q.QgsExpression.quotedString(wkt)})", points)
    assert results == pytest.approx(column(output, "combined"), abs=2e-10)


@pytest.mark.parametrize("azimuth", [0, 35, 90, -200])
def test_the_scale_in_an_azimuth_is_that_of_a_short_geodesic(azimuth):
    projection = Proj(3035)
    ends = [projection(*Geod(ellps="GRS80").fwd(-8, 38, azimuth, side)[:2]) for side in (-10, 10)]
    x, y = projection(-8, 38)
    scale = value(f"canevas_scale(make_point({x}, {y}), 'EPSG:3035', azimuth:={azimuth})")
    assert scale == pytest.approx(np.hypot(*np.subtract(*ends)) / 20, abs=1e-8)


def test_a_proj_string_and_a_multipoint_of_one():
    factors = Proj(32632).get_factors(*Proj(32632)(6e5, 4e6, inverse=True))
    arguments = "geom_from_wkt('MultiPoint ((6e5 4e6))'), '+proj=utm +zone=32 +datum=WGS84'"
    assert value(f"canevas_scale({arguments})") == pytest.approx(factors.meridional_scale, abs=1e-9)
    assert value(f"canevas_convergence({arguments})") == pytest.approx(factors.meridian_convergence, abs=1e-7)


@pytest.mark.parametrize("signature", signatures(), ids=lambda signature: signature.name)
def test_the_help_and_its_example(signature):
    function = q.QgsExpression.Functions()[q.QgsExpression.functionIndex(signature.name)]
    assert all(argument.name in function.helpText() for argument in signature.arguments)
    if signature.name != "canevas_transform":
        assert value(signature.example) == float(signature.result)
        assert value(q.QgsExpression(signature.example).dump()) == float(signature.result)
        assert not q.QgsExpression(signature.example).referencedColumns()


@pytest.mark.parametrize(
    "call",
    [
        "scale(NULL, 'EPSG:22391')",
        f"scale({POINT}, NULL)",
        f"scale({POINT}, 'EPSG:22391', NULL)",
        "convergence(geom_from_wkt('Point EMPTY'), 'EPSG:22391')",
        "convergence($geometry, 'EPSG:22391')",
        f"combined_factor({POINT}, 'EPSG:22391', NULL)",
        "ground_area(geom_from_wkt('Polygon EMPTY'), 'EPSG:22391')",
        f"transform({POINT}, 'EPSG:22391', NULL)",
        f"transform({POINT}, 'EPSG:22391', 'fit', NULL)",
    ],
)
def test_null_gives_null(call):
    assert value(f"canevas_{call}") is None


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("scale('here', 'EPSG:22391')", "not a geometry"),
        (f"scale(buffer({POINT}, 5), 'EPSG:22391')", "centroid"),
        (f"scale({POINT}, 'Lambert')", "“Lambert” is not a CRS"),
        (f"scale({POINT}, 'PROJCRS[]')", "is not a CRS"),
        (f"scale({POINT}, 22391)", "is not a CRS"),
        (f"scale({POINT}, '')", "needs a projected CRS"),
        (f"scale({POINT}, 'EPSG:4326')", "needs a projected CRS"),
        (f"scale({POINT}, 'EPSG:22391', 'north')", "azimuth is “north”. Give a number"),
        ("convergence(make_point(1e300, 0), 'EPSG:32632')", "outside the domain"),
        (f"combined_factor({POINT}, 'EPSG:22391', -7e6)", "in metres"),
        (f"ground_area({POINT}, 'EPSG:22391')", "not a polygon"),
        (f"ground_area(buffer({POINT}, 5), 'EPSG:4326')", "outside the domain"),
        (f"ground_area(buffer({POINT}, 5), 'EPSG:4978')", "projected or a geographic"),
        ("ground_area(geom_from_wkt('Polygon ((0 0, 9 9, 9 0, 0 8, 0 0))'), 'EPSG:22391')", "Fix geometries"),
        (f"transform({POINT}, 'EPSG:22391', 'nowhere')", "neither a file nor a fit"),
    ],
)
def test_bad_values(call, message):
    with pytest.raises(EvaluationError, match=f"^canevas_.*{re.escape(message)}"):
        value(f"canevas_{call}")


def fitted(algorithm, path, east=0.0, dimensions=3, **options):
    points = lambert_points()[:, :dimensions]
    moved = through(TO_UTM, points) + [east, 0, 0][:dimensions]
    source = point_layer("" if algorithm == "calibratesite" else "EPSG:22391", points)
    if algorithm == "calibratesite":
        points[:, :2] = (points[:, :2] - points[0, :2]) / 50 + points[0, :2]
        source, moved = point_layer("", points), through(TO_UTM, points)
    return run(algorithm, **paired(source, point_layer("EPSG:32632", moved)), OUTPUT=path, **options)[
        "OUTPUT"
    ]


def agrees_with_the_algorithm(source, path, crs, inverse=False):
    expected = run("applytransformation", INPUT=source, TRANSFORMATION=path, INVERSE=inverse)["OUTPUT"]
    results = values(f"canevas_transform($geometry, '{crs}', '{path}', {inverse})", source)
    assert [each.wkbType() for each in results] == [
        each.geometry().wkbType() for each in expected.getFeatures()
    ]
    size = coordinates(expected).shape[1]
    vertices = [(v.x(), v.y(), v.z())[:size] for each in results for v in each.vertices()]
    assert np.array(vertices) == pytest.approx(coordinates(expected), abs=2e-6, rel=0)
    return results


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("algorithm", ["estimatedatum", "estimateplane", "calibratesite"])
def test_transform_is_apply_a_transformation(algorithm, dimensions, tmp_path):
    path = fitted(algorithm, tmp_path / "fit.json", dimensions=dimensions)
    crs = "" if algorithm == "calibratesite" else "EPSG:22391"
    for size in (2, 3):
        points = lambert_points(10, seed=5)[:, :size]
        agrees_with_the_algorithm(point_layer(crs, points), path, crs)
        agrees_with_the_algorithm(
            point_layer("EPSG:32632", through(TO_UTM, points)), path, "EPSG:32632", True
        )
    arc = "CircularString ZM (480000 320000 5 1, 480010 320010 6 2, 480020 320000 7 3)"
    (moved,) = agrees_with_the_algorithm(layer("CircularStringZM", crs, [arc]), path, crs)
    assert [vertex.m() for vertex in moved.vertices()] == [1, 2, 3]


def test_transform_with_heights_a_grid_and_geocentric_coordinates(tmp_path):
    points = lambert_points()
    old = point_layer("EPSG:22391", points)
    levelled = point_layer("EPSG:22391", points - [0, 0, 42] + np.sin(points / 3e4) * [0, 0, 0.01])
    agrees_with_the_algorithm(old, run("estimateheights", **paired(old, levelled))["OUTPUT"], "EPSG:22391")
    path = run("definetransformation", SOURCE_CRS="EPSG:4223", TARGET_CRS="EPSG:4978", TX=-263)["OUTPUT"]
    flat = point_layer("EPSG:22391", points[:, :2])
    agrees_with_the_algorithm(flat, path, "EPSG:22391")
    agrees_with_the_algorithm(
        layer("LineString", "EPSG:4223", ["LineString (9 36, 10 37)"]), path, "EPSG:4223"
    )
    agrees_with_the_algorithm(point_layer("EPSG:4978", [[5.08e6, 9e5, 3.73e6]]), path, "EPSG:4978", True)
    path = built_grid(tmp_path)["OUTPUT"]
    agrees_with_the_algorithm(flat, path, "EPSG:22391")
    agrees_with_the_algorithm(old, path, "EPSG:22391")
    agrees_with_the_algorithm(point_layer("EPSG:32632", through(TO_UTM, points)), path, "EPSG:32632", True)
    with pytest.raises(EvaluationError, match="outside the domain"):
        value(f"canevas_transform(make_point(0, 0), 'EPSG:22391', '{path}')")


def test_a_changed_file_is_read_again(tmp_path, project):
    project.setFileName(str(tmp_path / "project.qgz"))
    call = f"x(canevas_transform({POINT}, 'EPSG:22391', 'fit.json'))"
    expected = through(TO_UTM, [[480e3, 320e3, 400]])[0, 0]
    for east in (0, 3):
        path = Path(fitted("estimatedatum", tmp_path / "fit.json", east))
        assert value(call) == pytest.approx(expected + east, abs=0.05)
    with pytest.raises(EvaluationError, match="Change the “inverse” setting"):
        value(call.replace("22391", "32632"))
    with pytest.raises(EvaluationError, match="true or false"):
        value(call.replace("json'", "json', 'back'"))
    path.write_text(json.dumps({}))
    with pytest.raises(EvaluationError, match="transformation file"):
        value(call)
    path.unlink()
    with pytest.raises(EvaluationError, match="neither a file"):
        value(call)


def test_the_fits_of_the_project_are_followed(tmp_path, project):
    call = f"x(canevas_transform({POINT}, 'EPSG:22391', 'Tunis'))"
    expected = through(TO_UTM, [[480e3, 320e3, 400]])[0, 0]
    for east in (0, 3):
        run(
            "usetransformation",
            TRANSFORMATION=fitted("estimatedatum", tmp_path / "a.json", east),
            NAME="Tunis",
        )
        assert value(call) == pytest.approx(expected + east, abs=0.05)
    assert project.write(str(tmp_path / "saved.qgs"))
    fits = ProjectTransformations.of(project)
    fits.renamed(fits.fits[0], "Sfax").commit(project)
    with pytest.raises(EvaluationError, match="project's fits: Sfax"):
        value(call)
    assert project.read(str(tmp_path / "saved.qgs"))
    assert value(call) == pytest.approx(expected + 3, abs=0.05)
    project.clear()
    with pytest.raises(EvaluationError, match="project's fits: none"):
        value(call)


def test_a_label_of_a_layout(project):
    layout = q.QgsPrintLayout(project)
    label = q.QgsLayoutItemLabel(layout)
    label.setText("k = [% round(canevas_scale(make_point(500000, 4e6), 'EPSG:32632'), 6) %]")
    assert label.currentText() == "k = 0.9996"
