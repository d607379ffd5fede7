"""The toolbox and the locator as a newcomer meets them, the order of a fit's fields, and the models."""

import pytest
import qgis.core as q
from qgis.gui import QgsProcessingToolboxProxyModel

from canevas.ui.processing.models import MODELS
from support.algorithms import KEYS, registered
from support.qgis import run

SEARCHES = [
    *(
        (text, "estimatedatum")
        for text in ("7 parameters", "7 paramètres", "seven parameters", "7-parameter")
    ),
    *((text, "estimatedatum") for text in ("Helmert", "Bursa-Wolf", "bursa wolf")),
    *((text, "reproject") for text in ("grads", "Lambert", "UTM", "geographic")),
    ("Tissot", "tissot"),
    ("scale factor", "addcoordinates"),
]


def children(model, parent):
    return [model.index(row, 0, parent) for row in range(model.rowCount(parent))]


def our_entries(model):
    """The rows directly under Canevas."""
    providers = (model.index(row, 0) for row in range(model.rowCount()))
    return children(model, next(index for index in providers if index.data() == "Canevas"))


def algorithm_at(model, index):
    return model.toolboxModel().algorithmForIndex(model.mapToSource(index))


@pytest.mark.parametrize(("text", "key"), SEARCHES)
def test_the_toolbox_finds(text, key):
    model = QgsProcessingToolboxProxyModel()
    model.setFilterString(text)
    rows = [row for entry in our_entries(model) for row in children(model, entry) or [entry]]
    assert key in [algorithm_at(model, row).name() for row in rows]


@pytest.mark.parametrize(("text", "key"), SEARCHES)
def test_the_locator_finds(text, key):
    from processing.gui.AlgorithmLocatorFilter import AlgorithmLocatorFilter

    found, locator = [], AlgorithmLocatorFilter()
    locator.resultFetched.connect(lambda result: found.append(result.userData))
    locator.fetchResults(text, q.QgsLocatorContext(), q.QgsFeedback())
    assert f"canevas:{key}" in found


def test_the_main_jobs_come_first():
    model = QgsProcessingToolboxProxyModel()
    first = {algorithm_at(model, entry).name() for entry in our_entries(model)[:4]}
    assert first == {"reproject", "estimatedatum", "tissot", "distortionraster"}


def test_no_two_algorithms_look_alike():
    pictures = [registered(key).icon().pixmap(16).toImage() for key in KEYS]
    assert all(pictures.count(picture) == 1 for picture in pictures)


def test_the_datum_fits_dialog_has_its_advanced_fields_by_subject():
    released = [parameter.name() for parameter in registered("estimatedatum").parameterDefinitions()]
    shown = registered("estimatedatum").create()
    assert shown.createCustomParametersWidget(None) is None
    parameters = shown.parameterDefinitions()
    advanced = [each.name() for each in parameters if each.flags() & each.Flag.FlagAdvanced]
    sigmas = [position for position, name in enumerate(advanced) if "SIGMA" in name]
    assert sigmas == list(range(4, 10))
    assert advanced[-6:] == ["CHECK_POINTS", "EXCLUDE", "EXCLUDE_HEIGHT", "REASONS", "TITLE", "AUTHOR"]
    assert sorted(each.name() for each in parameters) == sorted(released)
    to_run = shown.create()
    assert [each.name() for each in to_run.parameterDefinitions()] == released


def test_a_height_fit_needs_no_grid(required, tmp_path):
    result = run("estimateheights", **required["estimateheights"], MODEL=1, OUTPUT=tmp_path / "fit.json")
    assert "geogoffset" in result["PIPELINE"] or "affine" in result["PIPELINE"]
    assert [path.name for path in tmp_path.iterdir()] == ["fit.json"]
    surface = run("estimateheights", **required["estimateheights"], MODEL=3)
    assert not surface["PIPELINE"]


@pytest.mark.parametrize("model", MODELS)
def test_a_models_copy_has_its_steps_and_no_file(model):
    shipped = model()
    copy = shipped.editable_copy()
    assert copy.validate()[0]
    assert set(copy.childAlgorithms()) == set(shipped.childAlgorithms())
    assert (copy.name(), copy.sourceFilePath()) == (shipped.displayName(), "")
