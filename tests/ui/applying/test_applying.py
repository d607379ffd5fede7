"""Transformation files at work: on layers, on rasters, as grids and in the project."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal
from qgis.core import QgsCoordinateTransform, QgsPointXY, QgsProcessingException, QgsProject, QgsRasterLayer

from canevas.core import fit_plane
from support import ROOT
from support.networks import LAMBERT_NORD, TO_UTM, TO_WGS84, lambert_points, through
from support.qgis import (
    TEMPORARY,
    column,
    coordinates,
    crs_of,
    paired,
    point_layer,
    read_raster,
    run,
    saved,
    write_raster,
)
from support.reference import numbers, rows

POINTS = lambert_points(5, seed=9, half_side=2e4)
DATUMS = {"SOURCE_CRS": "EPSG:22391", "TARGET_CRS": "EPSG:32632", "TX": -263, "TY": 6, "TZ": 431}
SEVEN = {"RX": 0.4, "RY": -0.3, "RZ": 0.6, "SCALE_PPM": 2.5, "CONVENTION": 1}


@pytest.fixture
def fitted(network):
    return run("estimatedatum", **network)["OUTPUT"]


def apply(path, crs, points, **options):
    return run("applytransformation", INPUT=point_layer(crs, points), TRANSFORMATION=path, **options)


def test_it_applies_to_any_crs_on_its_datums(fitted):
    grads = through(LAMBERT_NORD, POINTS, "INVERSE") / [0.9, 0.9, 1] - [2.5969213, 0, 0]
    result = apply(fitted, "EPSG:4816", grads, TARGET_CRS="EPSG:4326")
    assert_allclose(coordinates(result["OUTPUT"])[:, :2], through(TO_WGS84, POINTS)[:, :2], rtol=0, atol=5e-9)
    assert (result["OUTPUT"].crs().authid(), result.warnings) == ("EPSG:4326", "")


def test_a_plane_transformation_applies_to_other_grids_on_its_datums(network):
    fit = run("estimateplane", **network, MODEL=3, DEGREE=3)
    moved = coordinates(
        apply(fit["OUTPUT"], "EPSG:4223", through(LAMBERT_NORD, POINTS, "INVERSE"), TARGET_CRS="EPSG:4326")[
            "OUTPUT"
        ]
    )
    assert_allclose(
        through("+proj=utm +zone=32 +ellps=WGS84", moved), through(fit["PIPELINE"], POINTS), rtol=0, atol=1e-5
    )


def test_z_is_transformed_if_the_fit_had_heights_unless_chosen(network, fitted):
    heightless = run("estimatedatum", **network, HEIGHTS=1)["OUTPUT"]
    for path, choice, kept in (
        (fitted, 0, False),
        (fitted, 1, True),
        (heightless, 0, True),
        (heightless, 2, False),
    ):
        assert (
            coordinates(apply(path, "EPSG:22391", POINTS, Z=choice)["OUTPUT"])[:, 2] == POINTS[:, 2]
        ).all() == kept


def test_only_points_outside_the_hull_give_a_warning(network, fitted):
    assert "hull" in apply(fitted, "EPSG:22391", [[6e5, 3e5]]).warnings
    assert (
        run("applytransformation", INPUT=network["TARGET"], TRANSFORMATION=fitted, INVERSE=True).warnings
        == ""
    )


def test_uncertainty_is_the_closed_form_of_a_plane_helmert():
    source = lambert_points(20, half_side=1000)[:, :2]
    target = source + np.random.default_rng(0).normal(0, 0.02, source.shape)
    fit = run("estimateplane", **paired(point_layer("", source), point_layer("", target)))
    spread = np.sum((POINTS[:, :2] - source.mean(axis=0)) ** 2, axis=1) / np.sum(
        (source - source.mean(axis=0)) ** 2
    )
    found = column(apply(fit["OUTPUT"], "", POINTS, UNCERTAINTY=True)["OUTPUT"], "sd_plan")
    assert_allclose(found, fit_plane(source, target).sigma0 * np.sqrt(2 / 20 + 2 * spread), rtol=1e-4)


def test_uncertainty_at_the_centroid_of_a_datum_fit(network):
    points = lambert_points()
    network["TARGET"] = point_layer(
        "EPSG:32632", through(TO_UTM, points) + np.random.default_rng(0).normal(0, 0.02, (30, 3))
    )
    fit = run("estimatedatum", **network)
    found = column(
        apply(fit["OUTPUT"], "EPSG:22391", [points.mean(axis=0)], UNCERTAINTY=True)["OUTPUT"], "sd_plan"
    )
    assert found[0] == pytest.approx(fit["SIGMA0"] * np.sqrt(2 / 30), rel=1e-3)


def test_the_wrong_datum_and_a_bad_file_are_named(fitted, tmp_path):
    (tmp_path / "cut.json").write_text(Path(fitted).read_text()[:300])
    (tmp_path / "new.json").write_text(Path(fitted).read_text().replace('"version": 1', '"version": 99'))
    for cause, (path, crs, options) in {
        "INVERSE": (fitted, "EPSG:32632", {}),
        "Check the layer's CRS": (fitted, "EPSG:2154", {}),
        "not on the datum": (fitted, "EPSG:22391", {"TARGET_CRS": "EPSG:22332"}),
        "damaged": (tmp_path / "cut.json", "EPSG:22391", {}),
        "newer": (tmp_path / "new.json", "EPSG:22391", {}),
        "Cannot read": (tmp_path / "none.json", "EPSG:22391", {}),
    }.items():
        with pytest.raises(QgsProcessingException, match=cause):
            apply(path, crs, POINTS, **options)


@pytest.mark.parametrize(
    "options",
    [
        {},
        SEVEN,
        {**SEVEN, "EXACT": True},
        {**SEVEN, "MODEL": 1, "PX": 5e6, "PY": 9e5, "PZ": 3.7e6},
        {"MODEL": 3},
        {"MODEL": 4},
    ],
)
def test_defined_transformations_equal_their_pipelines_and_close(options):
    defined = run("definetransformation", **DATUMS, **options)
    moved = coordinates(apply(defined["OUTPUT"], "EPSG:22391", POINTS)["OUTPUT"])
    assert_allclose(through(defined["PIPELINE"], POINTS), moved, rtol=0, atol=1e-4)
    assert_allclose(
        coordinates(apply(defined["OUTPUT"], "EPSG:32632", moved, INVERSE=True)["OUTPUT"]),
        POINTS,
        rtol=0,
        atol=1e-4,
    )


def test_a_published_shift_equals_epsg_1130():
    by_epsg = through("EPSG:1130", through(LAMBERT_NORD, POINTS[:, :2], "INVERSE")[:, ::-1])
    moved = coordinates(
        apply(run("definetransformation", **DATUMS)["OUTPUT"], "EPSG:22391", POINTS[:, :2])["OUTPUT"]
    )
    assert_allclose(moved, through("+proj=utm +zone=32 +ellps=WGS84", by_epsg[:, ::-1]), rtol=0, atol=1e-4)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"RZ": 1}, "CONVENTION"),
        ({"MODEL": 1}, "pivot"),
        ({"PX": 1}, r"pivot.*“Pivot X \(m\)” \(PX\)"),
        ({**SEVEN, "MODEL": 4}, "three translations only"),
    ],
)
def test_invalid_definitions_are_refused(options, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        run("definetransformation", **DATUMS, **options)


@pytest.mark.parametrize("name", ["helmert", "molodensky", "affine", "conformal_polynomial", "grid"])
def test_files_of_format_1_still_open(name):
    """They were all made from one simulated network, whose truth PROJ gives."""
    moved = coordinates(
        apply(ROOT / "tests" / "stored" / f"version_1_{name}.json", "EPSG:22391", POINTS[:, :2])["OUTPUT"]
    )
    assert_allclose(moved, through(TO_UTM, POINTS[:, :2]), rtol=0, atol=3 if name == "affine" else 0.05)


def drawn(project, source, target, point):
    moved = QgsCoordinateTransform(crs_of(source), crs_of(target), project).transform(QgsPointXY(*point[:2]))
    return moved.x(), moved.y()


@pytest.mark.parametrize("kind", ["datum", "badekas", "affine", "polynomial", "grid"])
def test_the_project_draws_with_it_and_remembers(project, network, tmp_path, kind):
    algorithm, model = {
        "badekas": ("estimatedatum", 2),
        "affine": ("estimateplane", 2),
        "polynomial": ("estimateplane", 3),
    }.get(kind, ("estimatedatum", 0))
    path = run(algorithm, **network, MODEL=model)["OUTPUT"]
    path = (
        run("buildgrid", TRANSFORMATION=path, GRID=tmp_path / "a grid.gsb")["OUTPUT"]
        if kind == "grid"
        else path
    )
    project.setCrs(crs_of("EPSG:3857"))
    project.addMapLayers(
        [point_layer(crs, [[0, 0]]) for crs in ("EPSG:22391", "EPSG:4816", "EPSG:4326", "EPSG:2154")]
    )
    assert run("usetransformation", TRANSFORMATION=path)["PAIRS"] == 4
    project.write(str(tmp_path / "saved.qgz"))
    reopened = QgsProject()
    reopened.read(str(tmp_path / "saved.qgz"))
    start = POINTS[:1, :2]
    expected = coordinates(apply(path, "EPSG:22391", start, TARGET_CRS="EPSG:3857")["OUTPUT"])[0]
    for current in (project, reopened):
        assert drawn(current, "EPSG:22391", "EPSG:3857", start[0]) == pytest.approx(expected, abs=1e-4)
        assert drawn(current, "EPSG:3857", "EPSG:22391", expected) == pytest.approx(start[0], abs=0.005)
    result = run("reproject", INPUT=point_layer("EPSG:22391", start), TARGET_CRS="EPSG:3857")
    assert_allclose(coordinates(result["OUTPUT"])[0], expected, rtol=0, atol=1e-4)
    assert ("project's fit" in result["OPERATION"], result.warnings) == (True, "")


def test_what_qgis_cannot_use_changes_nothing(project):
    defined = run("definetransformation", **DATUMS, **SEVEN, MODEL=2)
    assert defined["PIPELINE"] is None
    with pytest.raises(QgsProcessingException, match="project is unchanged"):
        run("usetransformation", TRANSFORMATION=defined["OUTPUT"])
    assert not project.transformContext().coordinateOperations()


def centre_of_mass(path):
    """The centre of mass of a raster's first band."""
    bands, x, y = read_raster(path)
    weights = np.nan_to_num(bands[0])
    return np.average(x, weights=weights), np.average(y, weights=weights), x[0, 1] - x[0, 0]


def blob():
    return 1000 * np.exp(-((np.arange(200) - 120.0) ** 2 + (np.arange(160)[:, None] - 50.0) ** 2) / 50)


@pytest.mark.parametrize("kind", ["datum", "polynomial", "no pipeline", "geographic", "inverse"])
def test_a_raster_lands_on_the_vector_result(network, tmp_path, kind):
    path = (
        run("estimateplane", **network, MODEL=3)["OUTPUT"]
        if kind == "polynomial"
        else run("estimatedatum", **network)["OUTPUT"]
    )
    path = (
        run("definetransformation", **DATUMS, **SEVEN, MODEL=2)["OUTPUT"] if kind == "no pipeline" else path
    )
    crs, left, top = ("EPSG:32632", 560e3, 4e6) if kind == "inverse" else ("EPSG:22391", 480e3, 320e3)
    options = {"INVERSE": kind == "inverse", "TARGET_CRS": "EPSG:4326" if kind == "geographic" else None}
    raster = write_raster(tmp_path / "in.tif", blob(), (left, 0.2, 0, top, 0, -0.2), crs)
    warped = run("applytoraster", INPUT=raster, TRANSFORMATION=path, RESAMPLING=1, **options)["OUTPUT"]
    vector = apply(path, crs, [[left + 0.2 * 120.5, top - 0.2 * 50.5]], **options)["OUTPUT"]
    *centre, size = centre_of_mass(warped)
    assert_allclose(centre, coordinates(vector)[0], rtol=0, atol=0.05 * size)
    assert QgsRasterLayer(warped).crs() == vector.crs()


def test_a_scan_without_georeference_is_placed(tmp_path):
    picked = np.array([[0, 0], [200, 0], [200, -160], [0, -160], [120.5, -50.5]])
    ground = picked @ [[0.5, 0.1], [-0.1, 0.52]] + [5e5, 3e5]
    scan_points = saved(point_layer("", picked), tmp_path / "picked.gpkg")
    fit = run("estimateplane", **paired(scan_points, point_layer("EPSG:22391", ground)), MODEL=2)
    warped = run(
        "applytoraster",
        INPUT=write_raster(tmp_path / "scan.tif", blob() / 4, kind=gdal.GDT_Byte),
        TRANSFORMATION=fit["OUTPUT"],
        RESAMPLING=2,
    )["OUTPUT"]
    assert_allclose(centre_of_mass(warped)[:2], ground[4], rtol=0, atol=0.05)
    assert np.unique(read_raster(warped)[0][1]).tolist() == [0, 255]


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["gsb", "tif"])
def test_the_finnish_grid_applied_by_proj(tmp_path, suffix):
    table = numbers(rows("network_fi_623"), "id ykj_e ykj_n tm35fin_e tm35fin_n")
    ids, held = table[:, 0].astype(int), table[:, 0] % 5 == 0
    layers = paired(
        point_layer("EPSG:2393", table[:, 1:3], id=ids), point_layer("EPSG:3067", table[:, 3:], id=ids)
    )
    fit = run("estimatedatum", **layers, CHECK_POINTS="id % 5 = 0")
    assert "area of use" not in fit.warnings
    grid = run("buildgrid", TRANSFORMATION=fit["OUTPUT"], GRID=tmp_path / f"fi.{suffix}", REPORT=TEMPORARY)
    by_proj = through(grid["PIPELINE"], table[held, 1:3])
    error = np.sqrt(np.mean(np.sum((by_proj - table[held, 3:]) ** 2, axis=1)))
    assert error <= 0.046
    assert grid["RMS_CHECK"] == pytest.approx(error, abs=1e-5)
    assert_allclose(
        coordinates(apply(grid["OUTPUT"], "EPSG:2393", table[held, 1:3])["OUTPUT"]),
        by_proj,
        rtol=0,
        atol=1e-4,
    )
    assert_allclose(
        coordinates(apply(grid["OUTPUT"], "EPSG:3067", by_proj, INVERSE=True)["OUTPUT"]),
        table[held, 1:3],
        rtol=0,
        atol=1e-4,
    )
    assert "Matérn" in grid.report


def test_a_grid_moves_with_its_file_and_is_missed_when_changed(fitted, tmp_path):
    (tmp_path / "a").mkdir()
    run(
        "buildgrid",
        TRANSFORMATION=fitted,
        GRID=tmp_path / "a" / "g.gsb",
        OUTPUT=tmp_path / "a" / "g.json",
        EXTENT="9,10.5,35.5,37 [EPSG:4326]",
        SPACING=0.05,
    )
    shutil.move(tmp_path / "a", tmp_path / "b")
    assert_allclose(
        coordinates(apply(tmp_path / "b" / "g.json", "EPSG:22391", POINTS[:, :2])["OUTPUT"]),
        through(TO_UTM, POINTS[:, :2]),
        rtol=0,
        atol=0.1,
    )
    (tmp_path / "b" / "g.gsb").write_bytes((tmp_path / "b" / "g.gsb").read_bytes()[:-200])
    with pytest.raises(QgsProcessingException, match="missing, or has changed"):
        apply(tmp_path / "b" / "g.json", "EPSG:22391", POINTS)


def test_unsuitable_inputs_for_a_grid_are_refused(network, fitted):
    many = lambert_points(4001)
    crowded = run(
        "estimatedatum",
        **paired(point_layer("EPSG:22391", many), point_layer("EPSG:32632", through(TO_UTM, many))),
    )["OUTPUT"]
    for cause, options in {
        "at most 4000": {"TRANSFORMATION": crowded},
        "Give a spacing": {"TRANSFORMATION": fitted, "SPACING": 1e-5},
        "needs a file from": {"TRANSFORMATION": run("estimateplane", **network)["OUTPUT"]},
    }.items():
        with pytest.raises(QgsProcessingException, match=cause):
            run("buildgrid", **options)


def test_a_custom_crs_with_a_shift_of_its_own(project, network):
    custom = point_layer(f"{LAMBERT_NORD} +units=m +towgs84=-263,6,431", lambert_points())
    path = run("estimatedatum", **{**network, "SOURCE": custom})["OUTPUT"]
    assert run("applytransformation", INPUT=custom, TRANSFORMATION=path).warnings == ""
    project.setCrs(crs_of("EPSG:32632"))
    project.addMapLayer(custom)
    assert run("usetransformation", TRANSFORMATION=path)["PAIRS"] == 1
    moved = QgsCoordinateTransform(custom.crs(), project.crs(), project).transform(QgsPointXY(*POINTS[0, :2]))
    at_the_controls_height = [[*POINTS[0, :2], lambert_points()[:, 2].mean()]]
    assert (moved.x(), moved.y()) == pytest.approx(through(TO_UTM, at_the_controls_height)[0, :2], abs=1e-3)


def test_a_raster_across_180(tmp_path):
    path = run("definetransformation", SOURCE_CRS="EPSG:3460", TARGET_CRS="EPSG:4326", TX=5)["OUTPUT"]
    x, y = coordinates(apply(path, "EPSG:4326", [[179.9999, -17]], INVERSE=True)["OUTPUT"])[0]
    raster = write_raster(tmp_path / "in.tif", blob(), (x - 1205, 10, 0, y + 505, 0, -10), "EPSG:3460")
    assert centre_of_mass(run("applytoraster", INPUT=raster, TRANSFORMATION=path, RESAMPLING=1)["OUTPUT"])[
        :2
    ] == pytest.approx((179.9999, -17), abs=5e-6)


def test_each_band_keeps_its_own_no_data(fitted, tmp_path):
    bands = [
        write_raster(
            tmp_path / f"{gap}.tif",
            np.where(blob() > 10, gap, 7),
            (48e4, 1, 0, 32e4, 0, -1),
            "EPSG:22391",
            gap,
            gdal.GDT_Int16,
        )
        for gap in (-1, -9999)
    ]
    gdal.BuildVRT(str(tmp_path / "in.vrt"), bands, separate=True).FlushCache()
    warped = run("applytoraster", INPUT=tmp_path / "in.vrt", TRANSFORMATION=fitted, RESAMPLING=1)["OUTPUT"]
    assert np.unique(read_raster(warped)[0]).tolist() == [-1, 7]
