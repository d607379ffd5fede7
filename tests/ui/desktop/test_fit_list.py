"""The status-bar button, the list of the project's fits, and the fits' names in the workbench and dialogs."""

import gc
import json
from contextlib import closing
from types import SimpleNamespace

import pytest
import qgis.core as q
from qgis.gui import QgsLayerTreeView, QgsProcessingModelerParameterWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QStatusBar,
    QToolButton,
)

from canevas.ui.applying.project.transformations import ProjectTransformations
from canevas.ui.desktop.fits.button import FitInUseButton
from canevas.ui.desktop.fits.fit_list import Column
from canevas.ui.desktop.sample import choose_published_shift
from support.districts import marks_and_gnss, parcel_error, parcels
from support.qgis import coordinates, crs_of, point_layer, run
from support.sites import MARKS, Site
from support.workbench import BLUNDER, Desk, surveys, until


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


class Application(QObject):
    layerSavedAs = pyqtSignal(q.QgsMapLayer, str)


@pytest.fixture
def app(project):
    app = Application()
    app.view, app.model = QgsLayerTreeView(), q.QgsLayerTreeModel(project.layerTreeRoot())
    app.view.setModel(app.model)
    yield app
    sip.delete(app.view)
    sip.delete(app.model)


@pytest.fixture
def button(desk, app):
    status_bar = QStatusBar()
    iface = SimpleNamespace(
        layerTreeView=lambda: app.view,
        layerSavedAs=app.layerSavedAs,
        messageBar=lambda: desk.bar,
        statusBarIface=lambda: status_bar,
        mapCanvas=lambda: desk.canvas,
        mapCanvases=lambda: [desk.canvas],
        mainWindow=lambda: None,
    )
    button = FitInUseButton(iface)
    yield button
    button.discard()
    sip.delete(button)


def use(desk, district, name=None):
    marks, gnss = marks_and_gnss(district)
    marks.setName(name or marks.name())
    desk.open(marks, gnss)
    desk.dock.buttons.use.click()
    QApplication.processEvents()


def names(project):
    return [fit.name for fit in ProjectTransformations.of(project).fits]


def drawn_error(district):
    output = run("native:reprojectlayer", INPUT=parcels(district), TARGET_CRS="EPSG:32632")["OUTPUT"]
    return parcel_error(district, coordinates(output))


def listed(button, row):
    button.click()
    button.list.table.setCurrentItem(button.list.table.topLevelItem(row))
    return button.list


@pytest.mark.slow
def test_the_list_switches_the_drawn_fit_and_the_workbench_says_so(desk, button, project):
    use(desk, "north")
    use(desk, "south")
    workbench_button = desk.dock.buttons.use
    assert (workbench_button.text(), button.text()) == ("In use", "marks-south (+1)")
    listed(button, 0).draw.click()
    assert drawn_error("north") < 0.02
    assert (workbench_button.text(), button.text()) == ("Draw with it", "marks-north (+1)")
    workbench_button.click()
    assert drawn_error("south") < 0.02
    assert workbench_button.text() == "In use" and sorted(names(project)) == ["marks-north", "marks-south"]


@pytest.mark.slow
def test_no_fit_is_said_to_be_used_once_the_user_has_chosen_another_operation(desk, button, project):
    use(desk, "north")
    use(desk, "south")
    choose_published_shift(project, crs_of("EPSG:22391"), crs_of("EPSG:4326"))
    QApplication.processEvents()
    fits = listed(button, 0)
    assert [fits.table.topLevelItem(row).text(Column.USE) for row in (0, 1)] == ["Not used"] * 2
    assert (button.text(), desk.dock.buttons.use.text()) == ("Fits: 2", "Draw with it")
    assert "no longer draws or exports with “marks-south”" in desk.notices
    fits.draw.click()
    assert drawn_error("north") < 0.02


@pytest.mark.slow
def test_a_refit_keeps_the_name_and_another_district_gets_its_own(desk, project):
    use(desk, "north", "marks")
    desk.tick(0, False)
    desk.dock.buttons.use.click()
    assert names(project) == ["marks"]
    use(desk, "south", "marks")
    assert names(project) == ["marks", "marks (2)"]


def test_a_long_layer_name_keeps_its_ends(desk, project):
    use(desk, "north", "Cadastral survey of the governorate, sheet 12")
    assert names(project) == ["Cadastral surve…norate, sheet 12"]


@pytest.mark.slow
def test_renaming_refuses_a_taken_or_empty_name(desk, button, project):
    use(desk, "north")
    use(desk, "south")
    fits = listed(button, 1)
    item = fits.table.currentItem()
    for refused in ("marks-north", " "):
        fits.bar.clearWidgets()
        item.setText(Column.NAME, refused)
        assert item.text(Column.NAME) == "marks-south" and fits.bar.items()
    item.setText(Column.NAME, "<b>Quay")
    assert names(project) == ["marks-north", "<b>Quay"]
    assert "&lt;b&gt;Quay" in button.toolTip() and "<b>Quay" in desk.dock.buttons.use.toolTip()


@pytest.mark.slow
def test_the_areas_are_on_the_map_while_the_list_is_open(desk, button):
    use(desk, "north")
    use(desk, "south")
    fits = listed(button, 0)
    corner = coordinates(run("canevas:reproject", INPUT=parcels("north"), TARGET_CRS="EPSG:32632")["OUTPUT"])[
        0
    ]
    point = q.QgsPointXY(*corner)
    assert [band.asGeometry().contains(point) for band in fits.outlines.bands] == [True, False]
    fits.zoom.click()
    assert desk.canvas.extent().contains(point) and desk.canvas.extent().height() < 20e3
    fits.close()
    assert not fits.outlines.bands


def test_a_fit_is_saved_as_a_file_and_removed_only_on_a_yes(desk, button, project, tmp_path):
    use(desk, "north")
    fits = listed(button, 0)
    fits.save.click()
    dialog = fits.findChild(QFileDialog)
    dialog.findChild(QLineEdit).setText(str(tmp_path / "north"))
    dialog.accept()
    (fit,) = ProjectTransformations.of(project).fits
    assert json.loads((tmp_path / "north.json").read_text()) == json.loads(fit.transformation)
    for answer, left in ((QMessageBox.StandardButton.No, 1), (QMessageBox.StandardButton.Yes, 0)):
        fits.remove.click()
        fits.findChildren(QMessageBox)[-1].button(answer).click()
        assert len(names(project)) == fits.table.topLevelItemCount() == left
    QApplication.processEvents()
    assert button.isHidden() and "no longer draws or exports with “marks-north”" in desk.notices


def test_assigning_a_sites_crs_makes_it_a_fit_of_the_project(desk, button, project):
    site = Site()
    marks = point_layer("", site.grid(MARKS), "marks")
    desk.open(marks, point_layer("EPSG:4326", site.gnss(MARKS)))
    desk.dock.buttons.use.click()
    desk.wait()
    assert names(project) == ["marks"] and desk.dock.buttons.use.text() == "In use"
    on_earth = run("reproject", INPUT=marks, TARGET_CRS="EPSG:4979")["OUTPUT"]
    assert coordinates(on_earth)[:, 2] == pytest.approx(site.gnss(MARKS)[:, 2], abs=0.001)
    fits = listed(button, 0)
    assert not button.isHidden() and not fits.draw.isEnabled()
    fits.remove.click()
    fits.findChild(QMessageBox).button(QMessageBox.StandardButton.Yes).click()
    assert desk.dock.buttons.use.text() == "Assign the CRS"


def flagged(app, project):
    nodes = project.layerTreeRoot().findLayers()
    return {node.name(): each for node in nodes for each in app.view.indicators(node)}


@pytest.mark.slow
def test_the_layers_of_the_other_district_have_an_indicator_that_switches(desk, button, app, project):
    use(desk, "south")
    use(desk, "north")
    far = point_layer("EPSG:4326", [[2, 48]], "far")
    both = point_layer("EPSG:22391", [[470e3, 300e3], [490e3, 400e3]], "both")
    project.addMapLayers(
        [parcels("north"), parcels("south"), far, both, q.QgsVectorLayer("Point", "empty", "memory")]
    )
    until(lambda: set(flagged(app, project)) == {"marks-south", "gnss-south", "parcels-south", "both"})
    indicator = flagged(app, project)["parcels-south"]
    assert "exports it with “marks-north”" in indicator.toolTip() and drawn_error("south") > 8
    indicator.clicked.emit(app.view.currentIndex())
    assert drawn_error("south") < 0.02
    until(lambda: set(flagged(app, project)) == {"marks-north", "gnss-north", "parcels-north", "both"})
    project.removeMapLayer(both)
    until(lambda: len(flagged(app, project)) == 3)
    button.discard()
    project.addMapLayer(parcels("north"))
    assert not flagged(app, project)


@pytest.mark.slow
def test_an_export_with_the_other_districts_fit_is_warned_of(desk, button, app, project, tmp_path):
    use(desk, "south")
    use(desk, "north")
    for district, crs, name in (
        ("north", "EPSG:32632", "right.gpkg"),
        ("south", "EPSG:22391", "unchanged.gpkg"),
        ("south", "EPSG:22391", "unchanged.shp"),
        ("south", "EPSG:32632", "wrong.gpkg"),
        ("south", "EPSG:32632", "wrong.shp"),
        ("south", "EPSG:32632", "unknown.csv"),
    ):
        layer, path = project.addMapLayer(parcels(district)), str(tmp_path / name)
        run("native:reprojectlayer", INPUT=layer, TARGET_CRS=crs, OUTPUT=path)
        app.layerSavedAs.emit(layer, path)
    until(lambda: "unknown.csv" in desk.notices)
    warnings = sorted(item.text() for item in desk.bar.items() if "exported" in item.text())
    assert [text.split(". ")[0] for text in warnings] == [
        "If you changed the datum, QGIS exported “parcels-south” to “unknown.csv” with the fit “marks-north”",
        "QGIS exported “parcels-south” to “wrong.gpkg” with the fit “marks-north”",
        "QGIS exported “parcels-south” to “wrong.shp” with the fit “marks-north”",
    ]
    assert all("is “marks-south”" in text for text in warnings)


@pytest.mark.parametrize("change", ["refit", "remove", "close"])
def test_outliers_are_flagged_for_as_long_as_the_project_has_their_fit(desk, button, project, change):
    desk.open(*surveys())
    desk.dock.buttons.use.click()
    QApplication.processEvents()
    gc.collect()
    fits = listed(button, 0)
    assert "Outliers in the fit: 1" in fits.table.currentItem().text(Column.ERROR)
    ProjectTransformations.of(project).commit(project)
    assert "Outliers in the fit" in desk.notices
    if change == "refit":
        desk.tick(BLUNDER, False)
        desk.dock.buttons.use.click()
        assert "Outliers" not in fits.table.currentItem().text(Column.ERROR)
    elif change == "remove":
        ProjectTransformations.of(project).without(fits.selected).commit(project)
    else:
        project.clear()
    assert "Outliers in the fit" not in desk.notices


def test_the_button_keeps_the_start_of_a_long_name(desk, button):
    use(desk, "north")
    listed(button, 0).table.currentItem().setText(
        Column.NAME, "District A (Kairouan) 2026, " + "and more " * 9
    )
    assert button.text().startswith("District A (Kairouan) 2026") and button.text().endswith("…")


def wrapper_in(kind, algorithm, **attributes):
    """The widget that Processing makes for `TRANSFORMATION` in a dialog of this class."""
    from processing.gui.wrappers import WidgetWrapperFactory

    dialog = type(kind, (QDialog,), attributes)()
    parameter = (
        q.QgsApplication.processingRegistry().algorithmById(algorithm).parameterDefinition("TRANSFORMATION")
    )
    return WidgetWrapperFactory.create_wrapper(parameter, dialog), dialog


@pytest.mark.parametrize("kind", ["AlgorithmDialog", "BatchAlgorithmDialog"])
def test_a_dialog_takes_a_fits_name_or_a_file(desk, kind, tmp_path):
    use(desk, "north", "North & quay")
    (wrapper, _dialog), context = wrapper_in(kind, "canevas:applytransformation"), q.QgsProcessingContext()
    widget = wrapper.createWrappedWidget(context)
    wrapper.setParameterValue(str(tmp_path / "fit.json"), context)
    assert wrapper.parameterValue() == str(tmp_path / "fit.json")
    QApplication.processEvents()
    gc.collect()
    menu = widget.findChild(QToolButton, "CanevasFits").menu()
    menu.aboutToShow.emit()
    menu.actions()[0].trigger()
    assert wrapper.parameterValue() == "North & quay"
    assert wrapper.parameterDefinition().checkValueIsAcceptable("North & quay")


def test_the_modeler_keeps_its_own_widget():
    model, context = q.QgsProcessingModelAlgorithm(), q.QgsProcessingContext()
    wrapper, _dialog = wrapper_in(
        "ModelerParametersDialog",
        "canevas:applytransformation",
        model=model,
        childId="apply",
        context=context,
    )
    assert isinstance(wrapper, QgsProcessingModelerParameterWidget)
