"""No CRS is destroyed with a worker thread: neither ours, nor one that QGIS builds after us."""

import threading
import time

import numpy as np
import pytest
import qgis.core as q
from qgis.PyQt.QtCore import QCoreApplication, QEventLoop, QThreadPool

from support import ROOT
from support.qgis import TEMPORARY, Log, coordinates, crs_of, point_layer, run

SAMPLES = ROOT / "resources" / "samples"
OLD, GNSS = str(SAMPLES / "old_lambert_nord.csv"), str(SAMPLES / "gnss_wgs84.csv")
CUSTOM = "+proj=tmerc +lon_0=9.37 +x_0=1234 +ellps=GRS80 +towgs84=1,2,3"


@pytest.fixture(autouse=True)
def as_in_a_new_session():
    q.QgsCoordinateReferenceSystem.invalidateCache()
    q.QgsCoordinateTransform.invalidateCache()


def end_workers():
    """Waiting for a pool also ends its threads, as 30 idle seconds would."""
    manager = q.QgsApplication.taskManager()
    pool = manager.threadPool() if hasattr(manager, "threadPool") else QThreadPool.globalInstance()
    pool.waitForDone()
    time.sleep(0.2)  # a thread clears up after it has said that it is done


def in_task(algorithm, **parameters):
    """As a dialog runs it. Layers go to the project, and the results are None on failure."""
    if isinstance(algorithm, str):
        algorithm = q.QgsApplication.processingRegistry().algorithmById(algorithm)
    context, log, loop, outcome = q.QgsProcessingContext(), Log(), QEventLoop(), []
    context.setProject(q.QgsProject.instance())

    def finish(succeeded, results):
        for name, value in results.items():
            if isinstance(value, str) and (layer := context.takeResultLayer(value)):
                results[name] = q.QgsProject.instance().addMapLayer(layer)
        outcome.append(results if succeeded else None)
        loop.quit()

    task = q.QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
    task.executed.connect(finish)
    q.QgsApplication.taskManager().addTask(task)
    loop.exec()
    QCoreApplication.processEvents()
    return outcome[0]


def survives(*crss):
    """The main thread uses them, as the canvas would, and then the workers end."""
    before = [crs.toWkt() for crs in crss]
    end_workers()
    return all(before) and before == [crs.toWkt() for crs in crss]


@pytest.mark.parametrize("crs", ["EPSG:22391", f"PROJ:{CUSTOM}"])
def test_a_temporary_layer_keeps_its_crs(crs):
    output = in_task("canevas:importpoints", INPUT=OLD, CRS=crs, OUTPUT=TEMPORARY)["OUTPUT"]
    assert survives(output.crs(), output.dataProvider().crs(), q.QgsCoordinateReferenceSystem(crs))


def test_crss_survive_a_failed_run():
    assert in_task("canevas:tissot", CRS="EPSG:4978", OUTPUT=TEMPORARY) is None  # it is geocentric
    assert survives(crs_of("EPSG:4978"))


def test_crss_survive_a_script_whose_parameters_are_refused():
    algorithm = q.QgsApplication.processingRegistry().algorithmById("canevas:reproject")
    checked, used = threading.Event(), threading.Event()

    def check(_):
        algorithm.checkParameterValues({"INPUT": str(SAMPLES / "parcels.geojson")}, q.QgsProcessingContext())
        checked.set()
        used.wait(30)

    task = q.QgsTask.fromFunction("script", check)
    q.QgsApplication.taskManager().addTask(task)
    assert checked.wait(30)
    crs = q.QgsVectorLayer(str(SAMPLES / "parcels.geojson")).crs()
    used.set()
    assert survives(crs)
    QCoreApplication.processEvents()


def test_crss_survive_the_steps_of_a_model():
    lists = {"SOURCE_LIST": OLD, "SOURCE_CRS": "EPSG:22391", "TARGET_LIST": GNSS, "TARGET_CRS": "EPSG:4326"}
    outputs = dict.fromkeys(["estimate:TRANSFORMATION", "estimate:RESIDUALS", "apply:OUTPUT"], TEMPORARY)
    results = in_task(
        "canevas:importestimateapply", INPUT=str(SAMPLES / "parcels.geojson"), **lists, **outputs
    )
    codes = "EPSG:22391", "EPSG:4223", "EPSG:4326"
    assert survives(results["apply:OUTPUT"].crs(), results["estimate:RESIDUALS"].crs(), *map(crs_of, codes))


def test_a_fit_applies_after_the_workers_have_ended(project, network):
    project.addMapLayers([network["SOURCE"], network["TARGET"]])
    fit = in_task("canevas:estimatedatum", **network, OUTPUT=TEMPORARY)["OUTPUT"]
    run("usetransformation", TRANSFORMATION=fit)
    end_workers()
    moved = in_task(
        "canevas:applytransformation", INPUT=network["SOURCE"], TRANSFORMATION=fit, OUTPUT=TEMPORARY
    )
    assert coordinates(moved["OUTPUT"]) == pytest.approx(coordinates(network["TARGET"]), abs=1e-3)


@pytest.mark.parametrize("crs", ["EPSG:22392", CUSTOM])
def test_a_native_algorithm_after_ours_is_as_safe_as_before(project, crs):
    """It counts on finding the CRS of its input in the cache."""
    points = project.addMapLayer(point_layer(crs, [(500000, 300000)]))
    in_task("canevas:importpoints", INPUT=OLD, CRS="EPSG:22391", OUTPUT=TEMPORARY)
    assert survives(in_task("native:centroids", INPUT=points, OUTPUT=TEMPORARY)["OUTPUT"].crs())


def test_a_native_step_after_ours_in_a_model():
    source = q.QgsProcessingModelChildParameterSource
    ours = q.QgsProcessingModelChildAlgorithm("canevas:importpoints")
    ours.setChildId("ours")
    ours.addParameterSources("INPUT", [source.fromStaticValue(OLD)])
    ours.addParameterSources("CRS", [source.fromStaticValue("EPSG:22391")])
    native = q.QgsProcessingModelChildAlgorithm("native:centroids")
    native.setChildId("native")
    native.addParameterSources("INPUT", [source.fromChildOutput("ours", "OUTPUT")])
    output = q.QgsProcessingModelOutput("OUTPUT")
    output.setChildId("native")
    output.setChildOutputName("OUTPUT")
    native.setModelOutputs({"OUTPUT": output})
    model = q.QgsProcessingModelAlgorithm("mixed")
    for step in (ours, native):
        model.addChildAlgorithm(step)
    model.updateDestinationParameters()
    (name,) = (definition.name() for definition in model.destinationParameterDefinitions())
    assert survives(in_task(model, **{name: TEMPORARY})[name].crs())


def destroyed_crs(definition):
    """As any other plugin's task may leave it."""
    built = []
    task = q.QgsTask.fromFunction("other", lambda _: built.append(crs_of(definition)))
    q.QgsApplication.taskManager().addTask(task)
    while not built or q.QgsApplication.taskManager().countActiveTasks():
        QCoreApplication.processEvents()
    if survives(built[0]):
        pytest.skip("This QGIS keeps a CRS when its thread ends")
    return built[0]


def test_a_destroyed_registered_crs_is_built_again():
    points = point_layer("", [(500000, 300000)])
    points.setCrs(destroyed_crs("EPSG:22391"))
    output = run("reproject", INPUT=points, TARGET_CRS="EPSG:4223")["OUTPUT"]
    assert coordinates(output) == pytest.approx(np.array([[9.9, 36]]), abs=1e-10)  # the zone's origin
    assert run("addcoordinates", INPUT=points)["OUTPUT"].crs().toWkt() == crs_of("EPSG:22391").toWkt() != ""


def test_a_destroyed_custom_crs_is_not_taken_for_no_crs():
    points = point_layer("", [(500000, 300000)])
    points.setCrs(destroyed_crs(CUSTOM))
    with pytest.raises(q.QgsProcessingException, match="QGIS has lost the definition"):
        run("reproject", INPUT=points, TARGET_CRS="EPSG:4326")
