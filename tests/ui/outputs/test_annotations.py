"""An output's file says how it was made, and reopens with its style."""

import sqlite3
import unicodedata
from contextlib import closing

import pytest
import qgis.core as q
from osgeo import gdal
from qgis.PyQt.QtGui import QTextDocument

from canevas.ui.outputs.vector import sqlite
from support import SAMPLES
from support.algorithms import files_in, registered
from support.qgis import Log, opened, run, saved

LIST = {"INPUT": str(SAMPLES / "old_lambert_nord.csv"), "CRS": "EPSG:22391"}
RASTER = {"CRS": "EPSG:22391"}


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def styles(path):
    with closing(sqlite3.connect(path)) as database:
        query = "SELECT f_table_name, styleName, useAsDefault, styleQML FROM layer_styles ORDER BY 1, 2"
        return database.execute(query).fetchall()


def loaded(key, project, inputs, files):
    """The output layers of a run, as QGIS presents them when it loads them."""
    context, log = q.QgsProcessingContext(), Log()
    context.setProject(project)
    outputs = {name: q.QgsProcessingOutputLayerDefinition(str(path), project) for name, path in files.items()}
    assert registered(key).run({**inputs, **outputs}, context, log)[1], log.errors
    layers = []
    for path, details in context.layersToLoadOnCompletion().items():
        layers.append(q.QgsProcessingUtils.mapLayerFromString(path, context).clone())
        details.postProcessor().postProcessLayer(layers[-1], context, log)
    return layers


def legend(layer):
    return [(item.label(), item.symbol().color().name()) for item in layer.renderer().legendSymbolItems()]


def save_red_style(address, name):
    layer = q.QgsVectorLayer(address)
    layer.setRenderer(q.QgsSingleSymbolRenderer(q.QgsMarkerSymbol.createSimple({"color": "red"})))
    layer.saveStyleToDatabase(name, "", True, "")


def test_a_reprojection_records_its_operation_and_accuracy(network, tmp_path):
    network["SOURCE"].setName("l'ancien; -- réseau")
    options = {"INPUT": network["SOURCE"], "TARGET_CRS": "EPSG:4326", "COORDINATE_OPERATION": "EPSG:1130"}
    for output in (tmp_path / "a.gpkg", table(tmp_path / "a.gpkg", "second"), "TEMPORARY_OUTPUT"):
        result = run("reproject", **options, OUTPUT=output)
        abstract = opened(result["OUTPUT"]).metadata().abstract()
        assert "(canevas:reproject)" in abstract
        assert "Input layer: l'ancien; -- réseau" in abstract
        assert result["OPERATION"] in abstract
        assert "14 m" in abstract  # the accuracy of EPSG:1130 in the registry


def test_a_layer_and_a_raster_record_the_fit_that_moved_them(required, tmp_path):
    layer = run("applytransformation", **required["applytransformation"], OUTPUT=tmp_path / "a.gpkg")
    raster = run("applytoraster", **required["applytoraster"], OUTPUT=tmp_path / "b.tif")
    texts = [
        opened(layer["OUTPUT"]).metadata().abstract(),
        gdal.Open(raster["OUTPUT"]).GetMetadataItem("CANEVAS_LINEAGE"),
    ]
    for text in texts:
        for expected in ("fit.json", "Bursa-Wolf (7 parameters)", "Control points: 30", "Expected error"):
            assert expected in text
        assert "coordinate_frame" in text
        assert str(tmp_path.parent) not in text
    assert sorted(path.name for path in tmp_path.glob("b.*")) == ["b.tif"]


def test_a_loaded_shapefile_has_its_lineage(project, tmp_path):
    (layer,) = loaded("importpoints", project, LIST, {"OUTPUT": tmp_path / "a.shp"})
    assert "canevas:importpoints" in layer.metadata().abstract()


@pytest.mark.parametrize("key", ["importpoints", "estimatedatum", "estimateheights", "tissot"])
def test_a_geopackage_reopens_as_it_was_first_shown(key, required, project, tmp_path):
    files = {name: path for name, path in files_in(tmp_path, key).items() if path.endswith(".gpkg")}
    shown = loaded(
        key,
        project,
        {"OUTPUT": str(tmp_path / "fit.json"), **required[key]},
        files,
    )
    assert shown
    for layer in shown:
        reopened = q.QgsVectorLayer(layer.source())
        assert legend(reopened) == legend(layer)
        assert reopened.labelsEnabled() == layer.labelsEnabled()
        assert reopened.metadata().abstract() == layer.metadata().abstract() != ""


def test_a_geotiff_reopens_with_its_classes(project, tmp_path):
    (shown,) = loaded("distortionraster", project, RASTER, {"OUTPUT": tmp_path / "a.tif"})
    reopened = q.QgsRasterLayer(str(tmp_path / "a.tif"))
    assert reopened.renderer().usesBands() == shown.renderer().usesBands()
    assert reopened.renderer().legendSymbologyItems() == shown.renderer().legendSymbologyItems()


def test_our_raster_style_goes_with_its_raster_and_the_users_stays(required, tmp_path):
    path, style = tmp_path / "a.tif", tmp_path / "a.qml"
    run("distortionraster", **RASTER, OUTPUT=path)
    run("applytoraster", **required["applytoraster"], OUTPUT=path)
    assert not style.exists()
    run("distortionraster", **RASTER, OUTPUT=path)
    q.QgsRasterLayer(str(path)).saveDefaultStyle()
    users = style.read_bytes()
    run("distortionraster", CRS="EPSG:22392", OUTPUT=path)
    assert style.read_bytes() == users


def test_the_styles_of_an_existing_geopackage_are_kept(network, tmp_path):
    path = saved(network["SOURCE"], tmp_path / "job.gpkg")
    save_red_style(path, "mine")
    (users,) = styles(path)
    for _ in range(2):
        result = run("importpoints", **LIST, OUTPUT=table(path, "list"))
        assert [row[:3] for row in styles(path)] == [("job", "mine", 1), ("list", "Canevas", 1)]
    assert q.QgsVectorLayer(result["OUTPUT"]).labelsEnabled()
    run("reproject", INPUT=network["SOURCE"], ZONE=1, OUTPUT=table(path, "list"))
    run("importpoints", **LIST, OUTPUT=table(path, "job"))
    assert styles(path) == [users]


def test_the_users_default_style_stays_the_default(tmp_path):
    path = tmp_path / "job.gpkg"
    address = run("importpoints", **LIST, OUTPUT=table(path, "list"))["OUTPUT"]
    save_red_style(address, "mine")
    run("importpoints", **LIST, OUTPUT=table(path, "list"))
    assert [row[:3] for row in styles(path)] == [("list", "Canevas", 0), ("list", "mine", 1)]


def test_several_outputs_in_one_new_geopackage_have_their_styles(tmp_path):
    path = tmp_path / "map.gpkg"
    run("tissot", **RASTER, OUTPUT=table(path, "ellipses"), GRATICULE=table(path, "graticule"))
    assert [row[0] for row in styles(path)] == ["ellipses", "graticule"]
    assert not any("Open Sans" in row[3] for row in styles(path))  # QGIS 3.44 would try to download it


def test_a_table_and_its_style_are_one_transaction(network, tmp_path, monkeypatch):
    path = saved(network["SOURCE"], tmp_path / "job.gpkg")
    annotate = sqlite.annotate_table

    def fail_afterwards(*arguments):
        annotate(*arguments)
        raise RuntimeError("disk full")

    def dump():
        with closing(sqlite3.connect(path)) as database:
            return list(database.iterdump())

    monkeypatch.setattr(sqlite, "annotate_table", fail_afterwards)
    before = dump()
    with pytest.raises(q.QgsProcessingException, match="disk full"):
        run("importpoints", **LIST, OUTPUT=table(path, "job"))
    assert dump() == before


def test_a_lineage_has_the_crs_and_the_choices_left_at_their_default(required, tmp_path):
    ellipses = run("tissot", **RASTER, OUTPUT=tmp_path / "a.gpkg")["OUTPUT"]
    assert "Carthage / Nord Tunisie (EPSG:22391)" in opened(ellipses).metadata().abstract()
    residuals = run("estimatedatum", **required["estimatedatum"], RESIDUALS=tmp_path / "b.gpkg")["RESIDUALS"]
    abstract = opened(residuals).metadata().abstract()
    assert "Bursa-Wolf (7 parameters)" in abstract
    assert "Coordinate frame" in abstract


def test_a_users_text_is_no_markup_and_fails_no_run(network, tmp_path):
    network["SOURCE"].setName("<b>old</b>\0marks")
    layer = opened(run("reproject", INPUT=network["SOURCE"], ZONE=1, OUTPUT=tmp_path / "a.gpkg")["OUTPUT"])
    page = QTextDocument()
    page.setHtml(layer.htmlMetadata())
    assert "<b>old</b> marks" in unicodedata.normalize("NFKC", page.toPlainText())


@pytest.mark.parametrize("name", ["a", "z"])
def test_the_data_is_the_first_layer_of_a_styled_geopackage(name, tmp_path):
    path = tmp_path / f"{name}.gpkg"
    for output in (path, path, table(path, name)):
        run("importpoints", **LIST, OUTPUT=output)
        dataset = gdal.OpenEx(str(path))
        assert dataset.GetLayer(0).GetName() == name
        del dataset
        assert q.QgsVectorLayer(str(path)).featureCount() == 25


def test_a_table_without_geometry_gets_no_style(required, tmp_path):
    run("importobservations", **required["importobservations"], OUTPUT=tmp_path / "a.gpkg")
    assert gdal.OpenEx(str(tmp_path / "a.gpkg")).GetLayerCount() == 1


@pytest.mark.parametrize("kind", ["TABLE", "VIEW"])
def test_another_programs_layer_styles_is_left_alone(kind, tmp_path):
    path = saved(q.QgsVectorLayer("None?field=a:integer", "notes", "memory"), tmp_path / "job.gpkg")
    with closing(sqlite3.connect(path)) as database:
        database.execute(f"CREATE {kind} layer_styles AS SELECT 'red' AS colour")
    assert opened(run("importpoints", **LIST, OUTPUT=table(path, "list"))["OUTPUT"]).featureCount() == 25
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("SELECT * FROM layer_styles").fetchall() == [("red",)]


def test_an_inverse_records_the_crss_in_the_direction_of_the_parameters(required, network):
    options = {**required["applytransformation"], "INPUT": network["TARGET"], "INVERSE": True}
    abstract = opened(run("applytransformation", **options)["OUTPUT"]).metadata().abstract()
    assert "Source CRS: Carthage / Nord Tunisie" in abstract
    inverse = registered("applytransformation").parameterDefinition("INVERSE")
    assert f"{inverse.description()}: Yes" in abstract
