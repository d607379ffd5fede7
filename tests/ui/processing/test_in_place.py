"""Edit Features In-Place, through QGIS's own executor. The fit is a shift of 3 m east and 4 m north."""

import numpy as np
import pytest
import qgis.core as q
from qgis.PyQt.QtCore import Qt

from support.algorithms import registered
from support.qgis import Log, coordinates, paired, point_layer, run, saved

POINTS = np.array([(480_000.0, 320_000.0), (481_000, 320_000), (481_000, 321_000), (480_000, 321_000)])
SHIFT = np.array([3, 4])


@pytest.fixture
def marks(project, tmp_path):
    return project.addMapLayer(
        q.QgsVectorLayer(saved(point_layer("EPSG:22391", POINTS), tmp_path / "a.gpkg"))
    )


def fit(folder, crs="EPSG:22391"):
    pairs = paired(point_layer("EPSG:22391", POINTS), point_layer(crs, POINTS + SHIFT))
    return run("estimateplane", **pairs, OUTPUT=folder / "fit.json")["OUTPUT"]


def in_place(layer, transformation, log=None, **parameters):
    from processing.gui.AlgorithmExecutor import execute_in_place_run

    context, log = q.QgsProcessingContext(), log or Log()
    context.setProject(q.QgsProject.instance())
    parameters = {"INPUT": layer, "TRANSFORMATION": transformation, **parameters}
    return execute_in_place_run(registered("applytransformation"), parameters, context, log)[0], log


def test_the_selection_moves_keeps_its_ids_and_can_be_undone(marks, tmp_path):
    assert registered("applytransformation").flags() & q.QgsProcessingAlgorithm.Flag.FlagSupportsInPlaceEdits
    marks.selectByIds([2, 3])
    ok, log = in_place(marks, fit(tmp_path))
    assert ok, log.errors
    assert coordinates(marks) == pytest.approx(POINTS + np.outer([0, 1, 1, 0], SHIFT), abs=1e-6)
    assert [(each.id(), each["id"]) for each in marks.getFeatures()] == [(i + 1, f"P{i}") for i in range(4)]
    marks.undoStack().undo()
    assert (coordinates(marks) == POINTS).all()
    marks.undoStack().redo()
    assert marks.commitChanges()
    assert coordinates(marks.source())[1] == pytest.approx(POINTS[1] + SHIFT, abs=1e-6)


@pytest.mark.parametrize(
    ("crs", "parameters", "message"),
    [("EPSG:32632", {}, "the result is in WGS 84"), ("EPSG:22391", {"UNCERTAINTY": True}, "No field")],
)
def test_a_failed_run_changes_nothing_and_keeps_earlier_edits(crs, parameters, message, marks, tmp_path):
    transformation = fit(tmp_path, crs)
    ok, log = in_place(marks, transformation, **parameters)
    assert not ok
    assert message in log.errors[0]
    marks.startEditing()
    marks.changeAttributeValue(1, 1, "renamed")
    log = in_place(marks, transformation, **parameters)[1]
    assert "No feature was changed" in log.errors[0]
    assert log.isCanceled()
    assert (coordinates(marks) == POINTS).all()
    assert (marks.getFeature(1)["id"], marks.undoStack().index()) == ("renamed", 1)
    marks.rollBack()


def test_a_feature_that_cannot_be_transformed_stops_the_run(project, tmp_path):
    points = [(9.0, 36.0), (9.0, 136.0)]
    marks = project.addMapLayer(point_layer("EPSG:4326", points))
    crss = {"SOURCE_CRS": "EPSG:4326", "TARGET_CRS": "EPSG:4326"}
    shift = run("definetransformation", **crss, TX=5, OUTPUT=tmp_path / "fit.json")["OUTPUT"]
    assert "Feature 2 lies outside" in in_place(marks, shift)[1].errors[0]
    assert (coordinates(marks) == points).all()


@pytest.mark.parametrize("percent", [0, 50, 100])
def test_a_cancelled_run_never_moves_a_part(percent, marks, tmp_path):
    log = Log()
    log.progressChanged.connect(
        lambda done: done >= percent and log.cancel(), Qt.ConnectionType.DirectConnection
    )
    in_place(marks, fit(tmp_path), log)
    moved = coordinates(marks) - POINTS
    assert not moved.any() or moved == pytest.approx(np.tile(SHIFT, (4, 1)), abs=1e-6)
    marks.rollBack()
