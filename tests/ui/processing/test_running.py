"""What holds for every algorithm: its interface, the ways to run it, and clean failure."""

import json
import os
import resource
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import pytest
import qgis.core as q
from demo import CommandLine
from numpy.testing import assert_allclose
from osgeo import ogr
from qgis.PyQt.QtCore import QCoreApplication, Qt

from support import ROOT, SAMPLES
from support.algorithms import KEYS, WRITERS, files_in, registered
from support.networks import lambert_points
from support.qgis import (
    TEMPORARY,
    Log,
    column,
    coordinates,
    layer,
    opened,
    point_layer,
    run,
    saved,
)
from support.reworded_choices import REWORDED_CHOICES


def assert_written(files):
    assert all(Path(path).stat().st_size > 100 for path in files.values())


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests" / "stored").glob("interface*.json")), ids=lambda path: path.name
)
def test_the_released_interface_still_stands(path):
    """Each file lists what the scripts and models of one release rely on."""
    for key, promised in json.loads(path.read_text(encoding="utf-8")).items():
        algorithm = registered(key)
        assert set(promised["outputs"]) <= {output.name() for output in algorithm.outputDefinitions()}
        declared = algorithm.parameterDefinitions()
        count = len(promised["parameters"])
        assert [parameter.name() for parameter in declared[:count]] == list(promised["parameters"])
        assert all(later.flags() & later.Flag.FlagOptional for later in declared[count:])
        for name, kind in promised["parameters"].items():
            parameter = algorithm.parameterDefinition(name)
            assert (
                parameter.options()[: len(kind)] == [REWORDED_CHOICES.get(label, label) for label in kind]
                if isinstance(kind, list)
                else parameter.type() == kind
            )


@pytest.mark.parametrize("key", KEYS)
def test_dialogs_explain_themselves(key):
    algorithm = registered(key)
    assert "Example." in algorithm.shortHelpString()
    assert len(algorithm.tags()) > 3
    assert not algorithm.icon().pixmap(16).isNull()
    assert all(parameter.help() for parameter in algorithm.parameterDefinitions())


@pytest.mark.parametrize("key", ["applytoraster", "distortionraster"])
def test_dialogs_offer_geotiff_alone_for_a_raster(key):
    output = registered(key).parameterDefinition("OUTPUT")
    assert output.supportedOutputRasterLayerExtensions() == ["tif", "tiff"]


@pytest.mark.parametrize("key", KEYS)
def test_required_parameters_suffice(key, required):
    assert (
        {output.name() for output in registered(key).outputDefinitions()}
        >= set(run(key, **required[key]))
        != set()
    )


# The interface fixes these names, which a Shapefile cuts. `adjustnetwork` also reads the last three when cut.
LONG_FIELD_NAMES = {"ground_area", "station_height", "target_height", "sd_distance"}


@pytest.mark.slow
@pytest.mark.parametrize("key", WRITERS)
def test_outputs_load_named_and_with_short_field_names(key, required, project, tmp_path):
    context, log, files = q.QgsProcessingContext(), Log(), files_in(tmp_path, key)
    context.setProject(project)
    loading = {
        name: q.QgsProcessingOutputLayerDefinition(path, project)
        for name, path in files.items()
        if path.endswith((".gpkg", ".tif"))
    }
    assert registered(key).run({**required[key], **files, **loading}, context, log)[1], log.errors
    assert_written(files)
    for path, details in context.layersToLoadOnCompletion().items():
        output = q.QgsProcessingUtils.mapLayerFromString(path, context)
        details.setOutputLayerName(output)
        details.postProcessor().postProcessLayer(output, context, log)
        assert output.name() not in ("", *files)
        assert path.endswith(".tif") or max(map(len, {*output.fields().names()} - LONG_FIELD_NAMES)) <= 10
        assert (
            key not in ("tissot", "distortionraster", "estimatedatum")
            or path.endswith((".tif", "WORLD.gpkg", "AXES.gpkg"))
            or output.labelsEnabled()
        )
        assert (key, path[-3:]) != (
            "distortionraster",
            "tif",
        ) or output.renderer().classificationMin() == -output.renderer().classificationMax()


@pytest.mark.slow
@pytest.mark.parametrize("key", KEYS)
def test_in_a_model(key, required, tmp_path, project):
    model, child, files = (
        q.QgsProcessingModelAlgorithm("m"),
        q.QgsProcessingModelChildAlgorithm(f"canevas:{key}"),
        files_in(tmp_path, key),
    )
    child.setChildId("step")
    for name, value in required[key].items():
        child.addParameterSources(name, [q.QgsProcessingModelChildParameterSource.fromStaticValue(value)])
    outputs = {name: q.QgsProcessingModelOutput(name, name) for name in files}
    for name, output in outputs.items():
        output.setChildOutputName(name)
        output.setChildId("step")
    child.setModelOutputs(outputs)
    model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    context, log = q.QgsProcessingContext(), Log()
    context.setProject(project)
    destinations = {
        output.name(): files[output.description()] for output in model.destinationParameterDefinitions()
    }
    assert model.run(destinations, context, log)[1], log.errors
    assert_written(files)


@pytest.mark.slow
def test_all_at_once_in_background_tasks(required, tmp_path, project):
    """Each writes the very bytes or coordinates that it writes alone."""
    finished, running = {}, []
    for key in KEYS:
        for side in ("alone", "together"):
            (tmp_path / side / key).mkdir(parents=True)
        run(key, **required[key], **files_in(tmp_path / "alone" / key, key))
        context, log = q.QgsProcessingContext(), Log()
        context.setProject(project)
        task = q.QgsProcessingAlgRunnerTask(
            registered(key), {**required[key], **files_in(tmp_path / "together" / key, key)}, context, log
        )
        task.executed.connect(
            lambda success, _, key=key, log=log: finished.update({key: success or log.errors})
        )
        running.append((task, context, log))
    q.QgsApplication.taskManager().threadPool().setMaxThreadCount(8) if hasattr(
        q.QgsTaskManager, "threadPool"
    ) else q.QgsApplication.setMaxThreads(8)
    for task, *_ in running:
        q.QgsApplication.taskManager().addTask(task)
    deadline = time.monotonic() + 300
    while len(finished) < len(KEYS) and time.monotonic() < deadline:
        QCoreApplication.processEvents()
        time.sleep(0.01)
    assert finished == dict.fromkeys(KEYS, True)
    for alone in (tmp_path / "alone").glob("*/*"):
        together = tmp_path / "together" / alone.parent.name / alone.name
        if alone.suffix == ".gpkg":
            assert (coordinates(alone) == coordinates(together)).all()
        else:
            assert alone.read_bytes().replace(b"/alone/", b"/together/") == together.read_bytes()


@pytest.mark.slow
def test_every_algorithm_under_qgis_process(required, tmp_path, project):
    command_line = CommandLine(tmp_path)
    project.write(str(tmp_path / "empty.qgz"))
    for key in WRITERS:
        files = files_in(tmp_path / "profile", key)
        assert files.items() <= command_line.run(key, **required[key], **files).items()
    answer = command_line.call(
        "run",
        "canevas:usetransformation",
        f"--project_path={tmp_path / 'empty.qgz'}",
        f"--TRANSFORMATION={required['buildgrid']['TRANSFORMATION']}",
    )
    assert "verified on a test point" in answer


def test_selected_features(network, project):
    project.addMapLayer(network["SOURCE"])
    network["SOURCE"].selectByIds([*range(1, 11)])
    selection = q.QgsProcessingFeatureSourceDefinition(network["SOURCE"].id(), True)
    assert run("estimatedatum", **{**network, "SOURCE": selection})["POINTS"] == 10
    for key, options in (
        ("reproject", {"ZONE": 1}),
        ("addcoordinates", {}),
        ("tissot", {"CRS": "EPSG:22391"}),
    ):
        assert sorted(column(run(key, INPUT=selection, **options)["OUTPUT"], "id")) == [
            f"P{row}" for row in range(10)
        ]


def test_the_shipped_models(tmp_path):
    lists = {
        "SOURCE_LIST": SAMPLES / "old_lambert_nord.csv",
        "SOURCE_CRS": "EPSG:22391",
        "TARGET_LIST": SAMPLES / "gnss_wgs84.csv",
        "TARGET_CRS": "EPSG:4326",
    }
    moved = run("importestimateapply", **lists, INPUT=SAMPLES / "parcels.geojson")["apply:OUTPUT"]
    gnss = coordinates(run("importpoints", INPUT=lists["TARGET_LIST"], CRS="EPSG:4326")["OUTPUT"])
    assert_allclose(coordinates(moved)[0], gnss[12, :2], rtol=0, atol=1e-6)
    area = layer("Polygon", "EPSG:4326", ["Polygon ((9 34, 10 34, 10 36, 9 34))"])
    assert (
        opened(run("designandmap", AREA=area, **{"map:ISOLINES": TEMPORARY})["map:ISOLINES"]).featureCount()
        > 3
    )


@pytest.mark.slow
@pytest.mark.parametrize("percent", [1, 60, 100])
@pytest.mark.parametrize("key", WRITERS)
def test_a_cancelled_run_leaves_nothing(key, percent, required, tmp_path):
    log = Log()
    log.progressChanged.connect(
        lambda done: done >= percent and log.cancel(), Qt.ConnectionType.DirectConnection
    )
    with pytest.raises(q.QgsProcessingException, match="Cancelled"):
        run(key, log, **required[key], **files_in(tmp_path, key))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("key", WRITERS)
def test_an_unwritable_folder(key, required, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(q.QgsProcessingException, match="Cannot write"):
        run(key, **required[key], **files_in(tmp_path / "file", key))


@pytest.mark.parametrize(
    ("key", "room"),
    [*((key, 500) for key in WRITERS), ("distortionraster", 200_000), ("applytoraster", 20_000)],
)
def test_a_full_disk(key, room, required, tmp_path):
    with pytest.raises(q.QgsProcessingException, match=r"room|not full"):
        run_with_room(room, key, **required[key], **files_in(tmp_path, key))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", "csv"])
def test_a_disk_that_fills_among_the_features(suffix, tmp_path):
    points = point_layer("EPSG:22391", lambert_points(5000))
    with pytest.raises(q.QgsProcessingException, match=r"room|not full"):
        run_with_room(150_000, "addcoordinates", INPUT=points, OUTPUT=tmp_path / f"out.{suffix}")
    assert not list(tmp_path.iterdir())


def run_with_room(size, key, **parameters):
    """A limit on the size of files fails a write as a full disk does."""
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, usual[1]))
    try:
        run(key, **parameters)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)


@pytest.mark.parametrize(
    ("key", "output", "input"),
    [
        ("reproject", "OUTPUT", "INPUT"),
        ("estimatedatum", "RESIDUALS", "TARGET"),
        ("applytoraster", "OUTPUT", "INPUT"),
        ("buildgrid", "OUTPUT", "TRANSFORMATION"),
    ],
)
def test_an_output_never_overwrites_an_input(key, output, input, required, tmp_path):
    path = Path(required[key][input])
    before, link = path.read_bytes(), tmp_path / path.name
    link.symlink_to(path)
    for name in (path, link):
        with pytest.raises(q.QgsProcessingException, match="overwrite"):
            run(key, **required[key], **{output: name})
    assert path.read_bytes() == before


def test_a_failed_run_keeps_the_file_that_was_there(required, tmp_path):
    for key, name in (("estimatedatum", "old.json"), ("reproject", "old.gpkg"), ("reproject", "old.shp")):
        run(key, **required[key], OUTPUT=tmp_path / name)
        before, log = {path: path.read_bytes() for path in tmp_path.iterdir()}, Log()
        log.progressChanged.connect(
            lambda done, log=log: done > 99 and log.cancel(), Qt.ConnectionType.DirectConnection
        )
        with pytest.raises(q.QgsProcessingException, match="Cancelled"):
            run(key, log, **required[key], OUTPUT=tmp_path / name)
        assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_new_table_joins_a_geopackage(tmp_path):
    points = point_layer("EPSG:22391", lambert_points())
    path = saved(points, tmp_path / "both.gpkg")
    os.utime(path, (0, 0))  # QGIS sees that a file has changed by its time, to the second
    result = run(
        "reproject",
        INPUT=f"{path}|layername=both",
        ZONE=1,
        OUTPUT=f"ogr:dbname='{path}' table=\"utm\" (geom)",
    )
    assert (opened(result["OUTPUT"]).crs().authid(), opened(f"{path}|layername=both").featureCount()) == (
        "EPSG:22332",
        30,
    )


def test_a_table_is_replaced_only_by_a_run_that_succeeds(tmp_path):
    path = saved(point_layer("EPSG:22391", lambert_points()), tmp_path / "both.gpkg")
    output = f"ogr:dbname='{path}' table=\"utm\" (geom)"
    for count in (5, 3):
        run("reproject", INPUT=point_layer("EPSG:22391", lambert_points(count)), ZONE=1, OUTPUT=output)
    with pytest.raises(q.QgsProcessingException, match="No feature"):
        run("reproject", INPUT=point_layer("EPSG:4326", [[5e5, 3e5]]), TARGET_CRS="EPSG:32632", OUTPUT=output)
    dataset = ogr.Open(path)
    assert {table.GetName(): table.GetFeatureCount() for table in dataset} == {"both": 30, "utm": 3}


def test_a_geopackage_has_a_whole_spatial_index(tmp_path):
    path = run(
        "reproject",
        INPUT=point_layer("EPSG:22391", lambert_points(500)),
        ZONE=1,
        OUTPUT=tmp_path / "l'a.gpkg",
    )["OUTPUT"]
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("""SELECT count(*) FROM "rtree_l'a_geom" """).fetchone() == (500,)
