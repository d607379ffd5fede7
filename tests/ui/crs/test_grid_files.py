"""PROJ reads a grid as its file is now, wherever it lies. The grids are simulated, and their truth known."""

import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsCoordinateTransform, QgsPointXY, QgsProcessingException

from canevas.ui.applying.project.transformations import ProjectTransformations
from canevas.ui.crs.crs import Crs
from canevas.ui.crs.operations.grid_cache import grid_folder
from canevas.ui.crs.operations.pipelines import run_pipeline
from canevas.ui.crs.vertical.vertical_operations import vertical_operations
from support.egm96 import write_gtx
from support.grid_server import reprojected_online
from support.heights import benchmarks, estimate
from support.networks import TO_UTM, through
from support.qgis import coordinates, crs_of, point_layer, read_raster, run, write_raster
from support.shift_grids import built_grid
from support.vertical import at_epoch, reprojected

OLD = np.array([[480e3, 320e3], [481e3, 321e3]])
GNSS = [[10.2, 36.2, 100], [10.3, 36.2, 100]]  # two, since PROJ may fail only the first


def shifted(east):
    return through(TO_UTM, OLD) + np.array([east, 0])


def levelled_by(grid):
    result = reprojected("EPSG:4979", f"+proj=longlat +datum=WGS84 +geoidgrids={grid}", GNSS)
    return coordinates(result["OUTPUT"])[-1, 2]


def fitted_geoid(path, height, **options):
    marks = benchmarks([10, 10.4, 10.1], [36, 36.1, 36.4], [50.0 + height] * 3, [50.0] * 3)
    return estimate(marks, GRID=path, **options)


@pytest.mark.parametrize("name", ["geoid.gtx", "geoid.tif"])
def test_a_geoid_that_is_fitted_again(tmp_path, name):
    for height in (40, 40.5):
        fitted_geoid(tmp_path / name, height)
        assert levelled_by(tmp_path / name) == pytest.approx(100 - height, abs=1e-4)


def test_a_geoid_that_another_program_writes_replaces_and_removes(tmp_path):
    path = tmp_path / "geoid.gtx"
    for _ in range(2):
        with pytest.raises(QgsProcessingException, match=r"Missing grid files: .*geoid\.gtx"):
            levelled_by(path)
        for height in (40, 41):
            write_gtx(path, np.full((3, 3), height))
            assert levelled_by(path) == pytest.approx(100 - height)
        path.unlink()


def test_a_geoid_to_start_from_stays_in_the_pipeline_once_replaced(tmp_path):
    for height in (40, 41):
        geoid = write_gtx(tmp_path / "start.gtx", np.full((5, 5), height), 9, 35)
        assert "start.gtx" in fitted_geoid(tmp_path / "geoid.gtx", 42, GEOID=geoid, MODEL=1)["PIPELINE"]


def test_a_registered_geoid_that_is_installed_then_removed():
    path = grid_folder() / "us_nga_egm08_25.tif"
    for _ in range(2):
        with pytest.raises(QgsProcessingException, match=r"Missing grid files: .*egm08_25\.tif"):
            reprojected("EPSG:4979", "EPSG:9518", GNSS)
        write_raster(path, np.full((5, 5), 40), (8, 1, 0, 39, 0, -1), "EPSG:4326")
        try:
            assert coordinates(reprojected("EPSG:4979", "EPSG:9518", GNSS)["OUTPUT"])[:, 2].tolist() == [
                60,
                60,
            ]
        finally:
            path.unlink()


def test_a_project_that_names_a_registered_grid_which_was_never_installed(project):
    context = project.transformContext()
    context.addCoordinateOperation(crs_of("EPSG:4223"), crs_of("EPSG:4326"), "+proj=hgridshift +grids=no.tif")
    project.setTransformContext(context)
    assert "took another" in reprojected("EPSG:4223", "EPSG:4326", GNSS).warnings


def test_a_geoid_in_the_folder_that_messages_name():
    write_gtx(grid_folder() / "in_the_profile.gtx", np.full((3, 3), 40))
    assert levelled_by("in_the_profile.gtx") == pytest.approx(60)


@pytest.mark.parametrize("name", ["grid.gsb", "grid.tif"])
@pytest.mark.parametrize("epoch", [np.nan, 2020])
def test_a_shift_grid_that_is_built_again(tmp_path, name, epoch):
    for east in (0, 2):
        run("usetransformation", TRANSFORMATION=built_grid(tmp_path, east, name)["OUTPUT"])
        result = run("reproject", INPUT=point_layer("EPSG:22391", OLD), TARGET_CRS=at_epoch(32632, epoch))
        assert_allclose(coordinates(result["OUTPUT"]), shifted(east), rtol=0, atol=0.005)
        assert result.warnings == ""


def test_the_project_draws_with_a_grid_that_is_built_again(project, tmp_path):
    run("usetransformation", TRANSFORMATION=built_grid(tmp_path)["OUTPUT"])
    for east in (0, 2):
        built_grid(tmp_path, east)
        transform = QgsCoordinateTransform(crs_of("EPSG:22391"), crs_of("EPSG:32632"), project)
        assert transform.transform(QgsPointXY(*OLD[0])).x() == pytest.approx(shifted(east)[0, 0], abs=0.005)


def test_a_raster_follows_a_grid_that_is_built_again(tmp_path):
    """Each pixel holds its own column. The change, 0.02 pixel, is too small for the warp's own check."""
    columns = np.tile(np.arange(40.0), (40, 1))
    raster = write_raster(tmp_path / "in.tif", columns, (478e3, 100, 0, 322e3, 0, -100), "EPSG:22391")
    middles = []
    for east in (0, 2):
        file = built_grid(tmp_path, east)["OUTPUT"]
        warped = run("applytoraster", INPUT=raster, TRANSFORMATION=file, RESAMPLING=1)["OUTPUT"]
        middles.append(read_raster(warped)[0][0, 20, 20])
    assert middles[1] == pytest.approx(middles[0], abs=0.002)  # the output's origin has moved with them


@pytest.mark.skipif(sys.platform != "linux", reason="It lists open files through /proc")
def test_a_grid_is_closed_before_it_is_replaced(tmp_path):
    """As Windows demands."""
    fitted_geoid(tmp_path / "geoid.gtx", 40)
    levelled_by(tmp_path / "geoid.gtx")
    fitted_geoid(tmp_path / "geoid.gtx", 41)
    assert not [geoid for geoid in Path("/proc/self/fd").iterdir() if tmp_path in geoid.resolve().parents]


USABLE = ["two  spaces", "no\u00a0break", "a; b", "a +step +inv b", 'say "a"', "levé (1) & l'autre", "x=1%"]
UNUSABLE = {"lot #2": "#", "Tunis, Nord": ",", "a;b": ";", "k = 1": " =", "a\tb": "\t"}


@pytest.mark.slow
@pytest.mark.parametrize("name", USABLE)
@pytest.mark.parametrize("epoch", [np.nan, 2020])
def test_a_shift_grid_serves_both_ways_from_an_odd_folder(tmp_path, name, epoch):
    (tmp_path / name).mkdir()
    run("usetransformation", TRANSFORMATION=built_grid(tmp_path / name, east=20)["OUTPUT"])
    there = run("reproject", INPUT=point_layer("EPSG:22391", OLD), TARGET_CRS=at_epoch(32632, epoch))
    back = run("reproject", INPUT=there["OUTPUT"], TARGET_CRS="EPSG:22391")
    assert_allclose(coordinates(there["OUTPUT"]), shifted(20), rtol=0, atol=0.005)
    assert_allclose(coordinates(back["OUTPUT"]), OLD, rtol=0, atol=1e-4)
    assert there.warnings + back.warnings == ""


@pytest.mark.parametrize("name", UNUSABLE)
def test_a_folder_that_proj_cannot_read_is_named(project, tmp_path, name):
    (tmp_path / name).mkdir()
    cause = f"“{UNUSABLE[name]}” in the name “{name}”. Rename"
    grid = built_grid(tmp_path / name, east=20)
    assert (grid["PIPELINE"], cause in grid.warnings) == (None, True)
    with pytest.raises(QgsProcessingException, match=cause):
        run("usetransformation", TRANSFORMATION=grid["OUTPUT"])
    assert ProjectTransformations.of(project).fits == ()
    applied = run("applytransformation", INPUT=point_layer("EPSG:22391", OLD), TRANSFORMATION=grid["OUTPUT"])
    assert_allclose(coordinates(applied["OUTPUT"]), shifted(20), rtol=0, atol=0.005)

    shutil.move(tmp_path / name, tmp_path / "renamed")
    run("usetransformation", TRANSFORMATION=tmp_path / "renamed" / "grid.json")
    moved = reprojected("EPSG:22391", "EPSG:32632", OLD)
    assert_allclose(coordinates(moved["OUTPUT"]), shifted(20), rtol=0, atol=0.005)


@pytest.mark.parametrize("name", [*USABLE, *UNUSABLE])
def test_the_pipeline_of_a_geoid_works_or_its_folder_is_named(tmp_path, name):
    (tmp_path / name).mkdir()
    geoid = write_gtx(tmp_path / name / "start.gtx", np.full((5, 5), 39), 9, 35)
    fit = fitted_geoid(tmp_path / name / "geoid.tif", 40, GEOID=geoid, MODEL=1)
    if name in UNUSABLE:
        assert (fit["PIPELINE"], f"“{name}”" in fit.warnings) == (None, True)
    else:
        assert run_pipeline(fit["PIPELINE"], *np.transpose(GNSS))[2] == pytest.approx([60, 60], abs=1e-4)


KANSAS = [[-100, 40, 100], [-100.1, 40, 100]]
GEOIDS = {"us_noaa_g2018u0.tif": 18, "us_noaa_g2012bu0.tif": 12, "us_noaa_g1999u05.tif": 99}  # heights


def served(folder, geoids, cases):
    for name, height in geoids.items():
        write_raster(folder / name, np.full((5, 5), height), (-125, 10, 0, 65, 0, -10), "EPSG:4326")
    return reprojected_online(folder, cases)


@pytest.fixture(scope="module")
def online(tmp_path_factory):
    """The server has three geoids of the United States, each level, and nothing else."""
    cases = {
        "own datum": ("EPSG:6319", "EPSG:6349", KANSAS),
        "no geoid": ("EPSG:4979", "EPSG:9518", KANSAS),
        "no shift grid": ("EPSG:4258", "EPSG:27700", [[-1, 52], [-1, 53]]),
        "a worse shift": ("EPSG:4202", "EPSG:4283", [[145, -37.8], [145, -37.7]]),
    }
    return served(tmp_path_factory.mktemp("server"), GEOIDS, cases)


@pytest.mark.slow
def test_online_the_geoid_that_is_named_is_the_one_used(online):
    assert np.array(online["own datum"]["points"])[:, 2] == pytest.approx([82, 82])
    assert "EPSG:9229" in online["own datum"]["operation"]  # GEOID18
    assert "EPSG:6326" not in online["own datum"]["operation"]  # GEOID12B


@pytest.mark.slow
def test_online_a_geoid_is_named_only_if_it_reproduces_the_result(tmp_path):
    """With every geoid served, PROJ reaches an older one by a datum shift, and not GEOID18, the best."""
    navd88 = Crs(crs_of("EPSG:5498")).vertical
    geoids = {geoid.grid: 50 for geoid in vertical_operations(navd88) if geoid.url}
    result = served(tmp_path, geoids | GEOIDS, {"": ("EPSG:4979", "EPSG:4326+5703", KANSAS)})[""]
    assert np.array(result["points"])[:, 2] != pytest.approx([82, 82], abs=5)
    assert "PROJ does not say which" in result["operation"]


@pytest.mark.parametrize(
    ("case", "grid"),
    [("no geoid", "egm08_25"), ("no shift grid", "OSTN15"), ("a worse shift", "A66_National")],
)
def test_online_a_grid_that_cannot_be_fetched_is_named(online, case, grid):
    assert grid in online[case]["refusal"]
    assert "could not fetch" in online[case]["refusal"]
