"""A run ends with the result it would have had, though its input layers are removed from under it."""

import threading
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt

from canevas.ui.desktop.workbench.widgets.layer_picker import LayerPicker
from support.algorithms import KEYS, files_in, registered
from support.networks import lambert_points
from support.qgis import Log, column, coordinates, point_layer, run, saved, table, write_raster
from support.workbench import Desk, surveys, until

READ_FILES_ONLY = ("applytodrawing", "buildgrid", "importobservations", "usetransformation")
MOMENTS = ["queued", "running"]


def run_without_layers(project, key, parameters, moment):
    """Runs a task as a dialog does, and removes every layer of the project at this `moment`."""
    context, log, outcome = q.QgsProcessingContext(), Log(), []
    context.setProject(project)
    started, removed = threading.Event(), threading.Event()

    def pause(_):
        started.set()
        removed.wait(60)

    def remove():
        layers = list(project.mapLayers().values())
        project.removeAllMapLayers()
        assert layers and all(map(sip.isdeleted, layers))
        removed.set()

    log.progressChanged.connect(pause, Qt.ConnectionType.DirectConnection)
    task = q.QgsProcessingAlgRunnerTask(registered(key), parameters, context, log)
    task.executed.connect(lambda succeeded, _: outcome.append(succeeded))
    if moment == "queued":
        remove()
    q.QgsApplication.taskManager().addTask(task)
    if moment == "running":
        until(started.is_set)
        remove()
    until(lambda: outcome)
    assert outcome == [True], log.errors
    return log


def loaded(project, key, parameters):
    """The same parameters, with the id of a layer of the project for each file."""
    result = dict(parameters)
    for name, value in parameters.items():
        kind = registered(key).parameterDefinition(name).type()
        if kind in ("source", "raster") or str(value).endswith(".gpkg"):
            layer = (
                q.QgsRasterLayer(value, Path(value).stem)
                if kind == "raster"
                else q.QgsVectorLayer(value, Path(value).stem)
            )
            result[name] = project.addMapLayer(layer).id()
    return result


@pytest.fixture
def optional(required, tmp_path):
    """For some algorithms, the optional parameters that read a layer."""
    old, new = required["estimatedatum"]["SOURCE"], required["estimatedatum"]["TARGET"]
    dem = write_raster(
        tmp_path / "dem.tif", np.full((60, 60), 300.0), (2e5, 1e4, 0, 6e5, 0, -1e4), "EPSG:22391"
    )
    fits = ("estimatedatum", "estimateplane", "calibratesite", "estimateheights")
    return {
        **{key: {"CHECK_POINTS": "id = 'P3' and @layer_name = 'old'"} for key in fits},
        "importpoints": {"CRS": old},
        "reproject": {"ZONE": 1},
        "addcoordinates": {"CRS": new},
        "definetransformation": {"SOURCE_CRS": old, "TARGET_CRS": new},
        "applytransformation": {"TARGET_CRS": new},
        "tissot": {"INPUT": old, "CRS": new},
        "formulaprojection": {"INPUT": old, "ELLIPSOID": new},
        "distortionraster": {"EXTENT": old, "DEM": dem, "MASK": required["designprojection"]["AREA"]},
        "designprojection": {"DEM": dem},
    }


@pytest.mark.slow
@pytest.mark.parametrize("moment", MOMENTS)
@pytest.mark.parametrize("key", [key for key in KEYS if key not in READ_FILES_ONLY])
def test_every_algorithm_that_reads_a_layer(key, moment, required, optional, project, tmp_path):
    parameters = loaded(project, key, {**required[key], **optional.get(key, {})})
    for side in ("kept", "removed"):
        (tmp_path / side).mkdir()
    kept, removed = (files_in(tmp_path / side, key) for side in ("kept", "removed"))
    run(key, **parameters, **kept)
    run_without_layers(project, key, {**parameters, **removed}, moment)
    for name, path in kept.items():
        if path.endswith(".gpkg"):
            np.testing.assert_array_equal(coordinates(path), coordinates(removed[name]))
        else:
            expected = Path(path).read_bytes().replace(b"/kept/", b"/removed/")
            assert Path(removed[name]).read_bytes() == expected


def edited(project, points):
    points.startEditing()
    points.changeAttributeValue(1, 0, "changed")
    return points.id()


def selected(project, points):
    points.selectByIds([2, 3, 5])
    return q.QgsProcessingFeatureSourceDefinition(points.id(), True)


def limited(project, points):
    return q.QgsProcessingFeatureSourceDefinition(points.id(), False, 4)


def filtered(project, points):
    definition = selected(project, points)
    if not hasattr(definition, "filterExpression"):
        pytest.skip("QGIS has filtered sources since 3.32")
    definition.filterExpression = "id <> 'P2'"
    return definition


def joined(project, points):
    join = q.QgsVectorLayerJoinInfo()
    join.setJoinLayer(project.addMapLayer(table(id=["P1"], owner=["Ali"])))
    join.setJoinFieldName("id")
    join.setTargetFieldName("id")
    points.addJoin(join)
    return points.id()


def computed(project, points):
    field = q.QgsField(points.fields().at(0))
    field.setName("label")
    points.addExpressionField("id || @layer_name", field)
    return points.id()


def virtual(project, points):
    return project.addMapLayer(
        q.QgsVectorLayer("?query=SELECT * FROM points&geometry=geometry:1001:22391", "view", "virtual")
    ).id()


@pytest.mark.parametrize("moment", MOMENTS)
@pytest.mark.parametrize("source", [edited, selected, limited, filtered, joined, computed, virtual])
def test_every_kind_of_source(source, moment, project, tmp_path):
    """The expected features are those that QGIS's own algorithm gives."""
    points = project.addMapLayer(point_layer("EPSG:22391", lambert_points()))
    parameters = {"INPUT": source(project, points), "TARGET_CRS": "EPSG:22332"}
    expected = run("native:reprojectlayer", **parameters, OUTPUT=tmp_path / "native.gpkg")["OUTPUT"]
    output = str(tmp_path / "ours.gpkg")
    log = run_without_layers(project, "reproject", {**parameters, "OUTPUT": output}, moment)
    assert coordinates(output)[:, :2] == pytest.approx(coordinates(expected)[:, :2], abs=1e-4)
    last = q.QgsVectorLayer(expected).fields().names()[-1]
    assert column(output, last) == column(expected, last)
    assert not log.warnings


@pytest.mark.parametrize("key", ["reproject", "applytoraster"])
def test_a_script_that_gives_the_layer_itself(key, required, project, tmp_path):
    parameters = loaded(project, key, required[key])
    parameters["INPUT"] = project.mapLayer(parameters["INPUT"])
    files = files_in(tmp_path, key)
    run_without_layers(project, key, {**parameters, **files}, "running")
    assert Path(files["OUTPUT"]).exists()


@pytest.mark.parametrize("leave", ["removeAllMapLayers", "clear"])
def test_the_workbench_applies_a_fit_to_layers_that_go(project, tmp_path, leave):
    many = saved(point_layer("EPSG:22391", lambert_points(5000)), tmp_path / "many.gpkg")
    others = [q.QgsVectorLayer(many, f"copy {number}") for number in range(6)]
    desk = Desk(project)
    desk.open(*surveys(), *others)
    desk.dock.buttons.apply.click()
    desk.dock.findChild(LayerPicker).accept()
    copies = desk.dock.results.copies
    assert len(copies.running) == 7
    assert all(copy.task.dependentLayers() for copy in copies.running)
    getattr(project, leave)()
    until(lambda: not copies.running)
    assert not project.mapLayers()
    desk.close()
