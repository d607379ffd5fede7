"""The toolbox and the locator as a newcomer meets them, the order of a fit's fields, and the models."""

from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from qgis.gui import QgsProcessingToolboxProxyModel

from canevas.ui.processing.models import MODELS, WholeDistortionMap
from support.algorithms import KEYS, registered
from support.qgis import Log, run, write_raster

SEARCHES = [
    *(
        (text, "estimatedatum")
        for text in ("7 parameters", "7 paramètres", "seven parameters", "seven-parameter", "7-parameter")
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
    assert not result.get("GRID")


def test_a_released_model_that_names_no_grid_still_gets_the_pipeline_of_a_surface(required):
    step = q.QgsProcessingModelChildAlgorithm("canevas:estimateheights")
    step.setChildId("fit")
    for name, value in {**required["estimateheights"], "MODEL": 3}.items():
        step.addParameterSources(name, [q.QgsProcessingModelChildParameterSource.fromStaticValue(value)])
    model = q.QgsProcessingModelAlgorithm("heights", "mine")
    model.addChildAlgorithm(step)
    result = model.run({}, q.QgsProcessingContext(), Log())[0]["CHILD_RESULTS"]["fit"]
    assert result["GRID"] in result["PIPELINE"]
    assert Path(result["GRID"]).is_file()


@pytest.mark.parametrize("model", MODELS)
def test_a_models_copy_has_its_steps_and_no_file(model):
    shipped = model()
    copy = shipped.editable_copy()
    assert copy.validate()[0]
    assert set(copy.childAlgorithms()) == set(shipped.childAlgorithms())
    assert (copy.name(), copy.sourceFilePath()) == (shipped.displayName(), "")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("has_dem", "extent", "height"),
    [
        (True, None, 70_000),
        (True, "510000,540000,4010000,4040000 [EPSG:32632]", 30_000),
        (False, q.QgsRectangle(510_000, 4_010_000, 540_000, 4_040_000), 30_000),
    ],
)
def test_a_copy_of_the_whole_map_follows_its_extent_or_else_its_dem(has_dem, extent, height, tmp_path):
    grid = (500_000, 1000, 0, 4_070_000, 0, -1000)
    dem = write_raster(tmp_path / "dem.tif", np.full((70, 70), 500.0), grid, "EPSG:32632")
    outputs = {"raster:OUTPUT": "a.tif", "tissot:OUTPUT": "a.gpkg", "tissot:GRATICULE": "b.gpkg"}
    parameters = {"CRS": "EPSG:32632", "DEM": str(dem) if has_dem else None, "EXTENT": extent}
    parameters.update({name: str(tmp_path / file) for name, file in outputs.items()})
    log = Log()
    assert WholeDistortionMap().editable_copy().run(parameters, q.QgsProcessingContext(), log)[1], log.errors
    ellipses, graticule = (q.QgsVectorLayer(str(tmp_path / file)) for file in ("a.gpkg", "b.gpkg"))
    assert graticule.extent().height() == pytest.approx(height, rel=0.05)
    assert (ellipses.renderer().type() == "singleSymbol") == has_dem
