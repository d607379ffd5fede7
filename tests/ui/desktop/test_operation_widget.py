"""`COORDINATE_OPERATION` in Processing's own dialog. PROJ gives the truth."""

import pytest
from numpy.testing import assert_allclose
from pyproj import Transformer
from qgis.core import QgsApplication
from qgis.PyQt.QtWidgets import QTableWidget, QToolButton

from canevas.ui.desktop.operation_widget import OperationDialog
from support.networks import TO_UTM, through
from support.qgis import TEMPORARY, coordinates, point_layer, run


@pytest.fixture
def open_dialog(project, qgis_iface, monkeypatch):
    from processing.gui import ParametersPanel
    from processing.gui.AlgorithmDialog import AlgorithmDialog

    monkeypatch.setattr(ParametersPanel, "iface", None)  # pytest-qgis's has no browser
    dialogs = []

    def open_with(**values):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById("canevas:reproject")
        dialogs.append(AlgorithmDialog(algorithm, parent=qgis_iface.mainWindow()))
        dialogs[-1].setParameters({**values, "INPUT": project.addMapLayer(values["INPUT"]).id()})
        return dialogs[-1]

    yield open_with
    for dialog in dialogs:
        dialog.close()


def widget_of(dialog):
    return dialog.mainWidget().wrappers["COORDINATE_OPERATION"].wrappedWidget()


def choices(dialog):
    menu = widget_of(dialog).findChild(QToolButton, "choose").menu()
    menu.aboutToShow.emit()
    return {action.text(): action for action in menu.actions()}


def result_of(dialog):
    return run("reproject", **{**dialog.createProcessingParameters(), "OUTPUT": TEMPORARY})


def test_untouched_it_leaves_the_choice_to_the_project_whose_fits_it_offers(open_dialog, network, tmp_path):
    point = [[480e3, 320e3, 400]]
    fit = run("estimatedatum", **network, OUTPUT=tmp_path / "fit.json")["OUTPUT"]
    run("usetransformation", TRANSFORMATION=fit, NAME="North")
    other = run(
        "definetransformation",
        SOURCE_CRS="EPSG:22391",
        TARGET_CRS="EPSG:32632",
        TX=-263,
        TY=6,
        TZ=431,
        OUTPUT=tmp_path / "other.json",
    )
    dialog = open_dialog(INPUT=point_layer("EPSG:22391", point), TARGET_CRS="EPSG:32632")
    assert dialog.createProcessingParameters()["COORDINATE_OPERATION"] is None
    assert "North" in result_of(dialog)["OPERATION"]

    run("usetransformation", TRANSFORMATION=other["OUTPUT"], NAME="Later")
    assert "Later" in result_of(dialog)["OPERATION"]
    choices(dialog)["North"].trigger()
    result = result_of(dialog)
    assert "North" in result["OPERATION"]
    assert_allclose(coordinates(result["OUTPUT"])[0, :2], through(TO_UTM, point)[0, :2], rtol=0, atol=0.005)
    choices(dialog)["Automatic"].trigger()
    assert "Later" in result_of(dialog)["OPERATION"]


def test_untouched_it_does_not_force_the_ballpark_operation(open_dialog):
    dialog = open_dialog(INPUT=point_layer("EPSG:4267", [[-100, 38]]), TARGET_CRS="EPSG:4269")
    assert "Ballpark" not in result_of(dialog)["OPERATION"]


def test_qgiss_chooser_gives_a_code(open_dialog):
    dialog = open_dialog(INPUT=point_layer("EPSG:4240", [[101.2, 15.4]]), TARGET_CRS="EPSG:4326")
    choices(dialog)["Published operations…"].trigger()
    chooser = widget_of(dialog).findChild(OperationDialog)
    table = chooser.findChild(QTableWidget)
    table.selectRow(next(row for row in range(table.rowCount()) if "(2)" in table.item(row, 0).text()))
    chooser.accept()
    assert dialog.createProcessingParameters()["COORDINATE_OPERATION"] == "EPSG:1304"
    expected = Transformer.from_pipeline("urn:ogc:def:coordinateOperation:EPSG::1304").transform(15.4, 101.2)
    assert_allclose(coordinates(result_of(dialog)["OUTPUT"]), [expected[::-1]], rtol=0, atol=1e-9)


@pytest.mark.parametrize(
    ("source", "target", "point", "codes"),
    [
        (4156, 4326, [15.2, 49.8], ["EPSG:1623", "EPSG:5239"]),  # Czechia's two of 1 m
        (4267, 4269, [-98, 38.5], ["EPSG:1241", "EPSG:8555"]),  # NADCON and NADCON5, and not Canada's
    ],
)
def test_the_chooser_starts_on_the_best_operation_for_the_data(open_dialog, source, target, point, codes):
    dialog = open_dialog(INPUT=point_layer(f"EPSG:{source}", [point]), TARGET_CRS=f"EPSG:{target}")
    choices(dialog)["Published operations…"].trigger()
    assert widget_of(dialog).findChild(OperationDialog).operation() in codes


def test_without_a_target_crs_the_menu_says_what_is_missing(open_dialog):
    dialog = open_dialog(INPUT=point_layer("EPSG:4240", [[101.2, 15.4]]))
    assert any(
        "target CRS first" in text and not action.isEnabled() for text, action in choices(dialog).items()
    )
