"""Temporary results, when their project is saved and opened again."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from qgis.gui import QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QMessageBox

from canevas.ui.applying.project.transformations import ProjectTransformations
from canevas.ui.desktop.keeping.watch import KeepWatch
from canevas.ui.layers.fields import Column, Schema
from canevas.ui.layers.temporary import mark_result
from canevas.ui.processing.recent import last_transformation
from support import SAMPLES
from support.networks import TO_UTM, lambert_points, through
from support.qgis import column, coordinates, crs_of, layer, point_layer, run, saved, write_raster
from support.shift_grids import built_grid
from support.workbench import BLUNDER, Desk, surveys, until


class Desktop(QObject):
    """QGIS's window, as far as the watch knows it, with a user who answers each question alike."""

    projectRead = pyqtSignal()

    def __init__(self, project, path):
        super().__init__()
        self.project, self.path, self.bar = project, path, QgsMessageBar()
        self.answer, self.dialogs = "Keep them", []
        self.watch = KeepWatch(self)
        project.cleared.emit()  # forgets the files of earlier tests

    def messageBar(self):
        return self.bar

    def mainWindow(self):
        return None

    def reply(self, box):
        self.dialogs.append(box.text())
        for button in box.buttons():
            if button.text() == self.answer:
                button.click()

    def save(self):
        """As from the menu. tests/desktop_scenes/client_folder.py does it with the mouse."""
        self.watch.offer = lambda may_ask: KeepWatch.offer(self.watch, True)
        assert self.project.write(str(self.path))

    def reopen(self):
        self.project.clear()
        self.bar.clearWidgets()
        assert self.project.read(str(self.path))
        self.projectRead.emit()

    @property
    def notices(self):
        return " ".join(item.text() for item in self.bar.items())


@pytest.fixture
def desktop(project, tmp_path, monkeypatch):
    desktop = Desktop(project, tmp_path / "job.qgz")
    monkeypatch.setattr(QMessageBox, "exec", lambda box: desktop.reply(box))
    yield desktop
    sip.delete(desktop.watch)


def add(project, result):
    mark_result(result)
    return project.addMapLayer(result).id()


def imported(project):
    """Runs the algorithm, and loads its result as Processing's dialog does."""
    context, feedback = q.QgsProcessingContext(), q.QgsProcessingFeedback()
    output = q.QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
    parameters = {"INPUT": str(SAMPLES / "gnss_wgs84.csv"), "CRS": "EPSG:4326", "OUTPUT": output}
    algorithm = q.QgsApplication.processingRegistry().createAlgorithmById("canevas:importpoints")
    key = algorithm.run(parameters, context, feedback)[0]["OUTPUT"]
    result = project.addMapLayer(context.takeResultLayer(key))
    result.setName("gnss_wgs84")
    context.layerToLoadOnCompletionDetails(key).postProcessor().postProcessLayer(result, context, feedback)
    return result.id()


def temporary_folder():
    return Path(q.QgsProcessingUtils.generateTempFilename("x")).parent


def test_a_result_left_temporary_is_named_as_the_cause_of_an_empty_layer(desktop, project):
    key = imported(project)
    desktop.answer = "Leave them temporary"
    desktop.save()
    desktop.save()
    assert len(desktop.dialogs) == 1 and "not saved with the project" in desktop.notices
    desktop.reopen()
    assert project.mapLayer(key).featureCount() == 0
    assert "empty because they were temporary: “gnss_wgs84”" in desktop.notices
    with pytest.raises(q.QgsProcessingException, match="It is a temporary layer") as error:
        run("addcoordinates", INPUT=project.mapLayer(key))
    assert "filter" not in str(error.value)


def test_a_kept_result_says_how_it_was_made(desktop, project, tmp_path):
    imported(project)
    desktop.save()
    kept = q.QgsVectorLayer(f"{tmp_path}/job_results.gpkg|layername=gnss_wgs84")
    assert kept.featureCount() == 25 and "importpoints" in kept.metadata().abstract()


def test_a_script_that_saves_is_warned_and_not_asked(desktop, project):
    imported(project)
    assert project.write(str(desktop.path))
    assert not desktop.dialogs and "not saved with the project: “gnss_wgs84”" in desktop.notices


def test_the_workbench_reopens_with_its_fit_and_its_copies(desktop, project):
    old, new = surveys()
    for each in (old, new):
        mark_result(each)
    old.renderer().symbol().setSize(7)
    desk = Desk(project)
    desk.open(old, new)
    desk.tick(BLUNDER, False)
    desk.dock.results.apply_to(desk.workbench.fit, [old])
    until(lambda: len(project.mapLayers()) == 3)
    rms, before = desk.fit.rms, {key: coordinates(each) for key, each in project.mapLayers().items()}
    desktop.save()
    assert desk.fit.rms == rms and len(desktop.dialogs) == 1
    desk.close()
    desktop.reopen()
    desk.open()
    assert desk.fit.rms == rms and desk.workbench.setup.excluded == {"P7"} and not desktop.notices
    for key, expected in before.items():
        assert np.array_equal(coordinates(project.mapLayer(key)), expected)
        assert "job_results.gpkg" in project.mapLayer(key).source()
    assert project.mapLayersByName("old (transformed)")[0].renderer().symbol().size() == 7
    desk.close()


def test_filters_virtual_fields_a_repeated_fid_and_no_crs_survive(desktop, project):
    points = point_layer("", [[1, 2, 3], [4, 5, np.nan], [7, 8, 9]], "gpkg é/'x", fid=[5, 5, 6])
    points.addExpressionField("fid * 2", Schema([Column("twice", kind=int)]).fields.at(0))
    points.setSubsetString("\"id\" <> 'P0'")
    key = add(project, points)
    desktop.save()
    desktop.reopen()
    kept = project.mapLayer(key)
    assert len(desktop.dialogs) == 1 and kept.name() == "gpkg é/'x" and not kept.crs().isValid()
    assert column(kept, "twice").tolist() == [10, 12] and kept.fields().names().count("twice") == 1
    kept.setSubsetString("")
    assert np.array_equal(coordinates(kept), [[1, 2, 3], [4, 5, np.nan], [7, 8, 9]], equal_nan=True)


def test_a_later_result_of_the_same_name_replaces_nothing_and_others_layers_are_left(desktop, project):
    scratch = project.addMapLayer(layer("Point", "", ["Point(0 0)"], "mine", code=["A"]))
    keys = []
    for x in (1, 2):
        keys.append(add(project, point_layer("EPSG:32632", [[x, 0]])))
        desktop.save()
    assert scratch.providerType() == "memory"
    desktop.reopen()
    assert [coordinates(project.mapLayer(key)).tolist() for key in keys] == [[[1, 0]], [[2, 0]]]


def test_what_cannot_be_kept_is_told_and_the_rest_is_kept(desktop, project):
    edited, other = (project.mapLayer(add(project, point_layer("", [[1, 2]], name))) for name in "ab")
    edited.startEditing()
    edited.changeAttributeValue(1, 0, "new")
    desktop.save()
    assert "“a” is being edited" in desktop.dialogs[1]
    assert (edited.providerType(), other.providerType()) == ("memory", "ogr")
    edited.rollBack()


def test_a_file_that_is_in_the_way_is_not_replaced(desktop, project, tmp_path):
    (tmp_path / "job_results.gpkg").write_text("notes")
    key = add(project, point_layer("", [[1, 2]]))
    desktop.save()
    assert "Cannot write" in desktop.dialogs[1] and project.mapLayer(key).featureCount() == 1
    assert (tmp_path / "job_results.gpkg").read_text() == "notes"


def test_a_raster_is_kept_with_its_style(desktop, project, tmp_path):
    folder, values = temporary_folder(), np.arange(6.0).reshape(2, 3)
    path = write_raster(folder / "OUTPUT.tif", values, (0, 1, 0, 2, 0, -1), "EPSG:32632")
    raster = q.QgsRasterLayer(path, "scan")
    raster.renderer().setOpacity(0.4)
    key = add(project, raster)
    desktop.save()
    shutil.rmtree(folder)
    desktop.reopen()
    kept = project.mapLayer(key)
    assert kept.source() == str(tmp_path / "job_results" / "scan.tif") and kept.renderer().opacity() == 0.4
    assert kept.dataProvider().sample(q.QgsPointXY(2.5, 0.5), 1)[0] == 5


@pytest.mark.slow
def test_a_shift_grid_is_kept_with_its_file_and_the_project_draws_with_the_copy(desktop, project, tmp_path):
    folder = temporary_folder()
    run("usetransformation", TRANSFORMATION=built_grid(folder, east=3)["OUTPUT"])
    desktop.save()
    shutil.rmtree(folder)
    kept = tmp_path / "job_results"
    assert sorted(path.name for path in kept.iterdir()) == ["shift_grid.gsb", "transformation.json"]
    assert last_transformation() == str(kept / "transformation.json")
    desktop.reopen()
    assert not ProjectTransformations.of(project).fits[0].failure
    point = lambert_points(30)[:1, :2]
    drawn = q.QgsCoordinateTransform(crs_of("EPSG:22391"), crs_of("EPSG:32632"), project).transform(*point[0])
    assert list(drawn) == pytest.approx(through(TO_UTM, point)[0] + [3, 0], abs=0.02)


def test_feature_ids_the_selection_and_all_digits_survive(desktop, project):
    points = q.QgsVectorLayer("Point?field=value:double(5,2)", "values", "memory")
    features = [q.QgsFeature(points.fields()) for _ in range(3)]
    for number, feature in enumerate(features, start=1):
        feature.setAttributes([number / 7])
    points.dataProvider().addFeatures(features)
    points.dataProvider().deleteFeatures([1])
    points.selectByIds([2])
    points.startEditing()  # without any change, as QGIS may leave it when it quits
    add(project, points)
    desktop.save()
    assert points.providerType() == "ogr" and points.isEditable() and len(desktop.dialogs) == 1
    assert {each.id(): each["value"] for each in points.getFeatures()} == {2: 2 / 7, 3: 3 / 7}
    assert [each["value"] for each in points.selectedFeatures()] == [2 / 7]
    points.rollBack()


@pytest.mark.parametrize("subset", ["$x > 2", "id ILIKE 'p0'"])
def test_a_filter_that_is_no_sql_does_not_empty_the_layer(desktop, project, subset):
    points = point_layer("", [[1, 2], [3, 4]])
    points.setSubsetString(subset)
    key = add(project, points)
    desktop.save()
    assert subset in desktop.dialogs[1]
    desktop.reopen()
    assert len(coordinates(project.mapLayer(key))) == 2


def test_a_project_in_a_geopackage_keeps_its_results(desktop, project, tmp_path):
    saved(point_layer("", [[0, 0]]), tmp_path / "all.gpkg")
    desktop.path = f"geopackage:{tmp_path}/all.gpkg?projectName=job"
    key = add(project, point_layer("", [[1, 2]]))
    desktop.save()
    desktop.reopen()
    assert coordinates(project.mapLayer(key)).tolist() == [[1, 2]]


def test_another_projects_results_stay_and_a_copy_elsewhere_finds_its_own(desktop, project, tmp_path):
    other = saved(point_layer("", [[0, 0]]), tmp_path / "job_results.gpkg")
    key = add(project, point_layer("", [[1, 2]], "job_results"))
    desktop.save()
    (tmp_path / "copy").mkdir()
    desktop.path = tmp_path / "copy" / "job.qgz"
    later = add(project, point_layer("", [[3, 4]], "job_results"))
    desktop.save()
    desktop.reopen()
    assert [coordinates(project.mapLayer(each)).tolist() for each in (key, later)] == [[[1, 2]], [[3, 4]]]
    assert coordinates(f"{other}|layername=job_results").tolist() == [[0, 0]]
