"""What a new user sees first: the shipped models, and a map that loads without an error."""

import pytest
import qgis.core as q

from canevas.ui.processing.models import MODELS
from canevas.ui.resources import RESOURCES
from support.qgis import layer, run


@pytest.fixture(autouse=True)
def without_a_window(monkeypatch):
    """pytest-qgis's stand-in for it has no layer tree, which QGIS 3.40 asks for as it loads a result."""
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)


@pytest.mark.parametrize("key", [model.key for model in MODELS])
def test_a_shipped_model_is_valid_in_the_designer(key):
    model = q.QgsProcessingModelAlgorithm()
    assert model.fromFile(str(RESOURCES / "models" / f"{key}.model3"))
    assert model.childAlgorithms()
    assert model.validate() == (True, [])


def assert_one_styled_map(project, capfd):
    (raster,) = (found for found in project.mapLayers().values() if isinstance(found, q.QgsRasterLayer))
    assert raster.renderer().type() == "singlebandpseudocolor"
    assert "ERROR" not in capfd.readouterr().err


def test_a_map_with_a_constant_band_loads_without_an_error(project, capfd, tmp_path):
    run("distortionraster", load=True, CRS="EPSG:22391", PIXEL_SIZE=20_000, OUTPUT=tmp_path / "map.tif")
    assert_one_styled_map(project, capfd)


def test_the_map_of_a_model_loads_without_an_error(project, capfd):
    area = layer("Polygon", "EPSG:4326", ["Polygon ((9 34, 10 34, 10 36, 9 34))"])
    run("designandmap", load=True, AREA=area)
    assert_one_styled_map(project, capfd)
