"""A loaded layer shows what has replaced its file, as a layer opened afresh would."""

import numpy as np
import pytest
import qgis.core as q
from numpy.testing import assert_allclose
from qgis.PyQt.QtCore import QEventLoop

from support import postgis
from support.open_files import files_closed_afterwards  # noqa: F401
from support.qgis import (
    Log,
    column,
    coordinates,
    crs_of,
    layer,
    opened,
    paired,
    point_layer,
    run,
    write_raster,
)

TABLE = "ogr:dbname='{}/job.gpkg' table=\"t\" (geom)"


def marks(longitude=10, **columns):
    return point_layer("EPSG:4326", [[longitude, 36]], **columns)


def reproject(source, zone, output, **more):
    return run("reproject", INPUT=source, TARGET_CRS=f"EPSG:326{zone}", OUTPUT=output, **more)


def on_earth(shown):
    transform = q.QgsCoordinateTransform(shown.crs(), crs_of("EPSG:4326"), q.QgsProject.instance())
    return [tuple(transform.transform(*point)) for point in coordinates(shown)]


@pytest.fixture
def shown(tmp_path, project):
    return project.addMapLayer(opened(reproject(marks(), 32, tmp_path / "o.gpkg")["OUTPUT"]))


@pytest.mark.parametrize("form", ["{}/o.gpkg", "{}/o.shp", "{}/o.geojson", "{}/o.fgb", TABLE])
def test_its_crs_fields_and_extent_are_the_new_files(form, tmp_path, project):
    output = form.replace("{}", str(tmp_path))
    address = reproject(marks(old=[1]), 32, output)["OUTPUT"]
    twins = project.addMapLayers([opened(address), opened(address)])
    for shown in twins:
        assert_allclose(on_earth(shown), [[10, 36]], atol=1e-9)
        shown.extent()
        shown.selectAll()
    reproject(marks(11, code=["a"], new=[2]), 33, output)
    for shown in twins:
        assert shown.crs().authid() == "EPSG:32633"
        assert_allclose(on_earth(shown), [[11, 36]], atol=1e-9)
        assert_allclose(tuple(shown.extent().center()), coordinates(shown)[0], rtol=0, atol=0.5)
        assert (column(shown, "new"), shown.fields().lookupField("old")) == ([2], -1)
        assert not shown.selectedFeatureIds()


def test_its_geometry_type_is_the_new_files(shown):
    reproject(layer("LineString", "EPSG:4326", ["LineString (10 36, 11 36)"], id=["A"]), 33, shown.source())
    assert shown.wkbType() == q.QgsWkbTypes.Type.LineString
    assert shown.renderer().symbol().type() == q.QgsSymbol.SymbolType.Line


def test_it_keeps_its_name_its_style_and_its_filter(shown):
    path = shown.source()
    shown.setName("mine")
    shown.renderer().symbol().setSize(7)
    shown.setSubsetString("id = 'P1'")
    reproject(point_layer("EPSG:4326", [[10, 36], [11, 36]]), 33, path)
    assert (shown.name(), shown.renderer().symbol().size(), column(shown, "id")) == ("mine", 7, ["P1"])


def test_another_table_of_the_file_keeps_the_crs_it_was_assigned(tmp_path, project):
    output = TABLE.replace("{}", str(tmp_path))
    other = project.addMapLayer(opened(reproject(marks(), 32, output.replace('"t"', '"u"'))["OUTPUT"]))
    other.setCrs(crs_of("EPSG:22332"))
    for zone in (32, 33):
        reproject(marks(), zone, output)
    assert (other.crs().authid(), column(other, "id")) == ("EPSG:22332", ["P0"])


@pytest.mark.usefixtures("files_closed_afterwards")
def test_layers_that_read_it_are_reloaded(shown, tmp_path, project):
    (tmp_path / "o.vrt").write_text(
        '<OGRVRTDataSource><OGRVRTLayer name="o"><SrcDataSource relativeToVRT="1">o.gpkg</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>"
    )
    virtual = q.QgsVectorLayer(f"?layer_ref={shown.id()}:o&query=SELECT * FROM o", "virtual", "virtual")
    readers = project.addMapLayers([virtual, opened(tmp_path / "o.vrt")])
    for reader in readers:
        assert_allclose(on_earth(reader), [[10, 36]], atol=1e-9)
    reproject(marks(11), 33, shown.source())
    for reader in readers:
        assert_allclose(on_earth(reader), [[11, 36]], atol=1e-9)


def test_a_join_forgets_the_old_values(tmp_path, project):
    path = reproject(marks(code=["old"]), 32, tmp_path / "o.gpkg")["OUTPUT"]
    own, codes = project.addMapLayers([marks(), opened(path)])
    join = q.QgsVectorLayerJoinInfo()
    join.setJoinLayer(codes)
    join.setJoinFieldName("id")
    join.setTargetFieldName("id")
    join.setPrefix("")
    join.setUsingMemoryCache(True)
    own.addJoin(join)
    assert column(own, "code") == ["old"]
    reproject(marks(code=["new"]), 32, path)
    assert column(own, "code") == ["new"]


def test_a_postgis_table(project):
    with postgis.server() as server:
        reproject(marks(), 32, f"postgis:{server.table('t')}")
        shown = project.addMapLayer(q.QgsVectorLayer(server.table("t"), "t", "postgres"))
        # As the browser adds it, with its SRID and its type.
        pinned = q.QgsVectorLayer(
            server.table("t").replace("table=", "srid=32632 type=Point table="), "t", "postgres"
        )
        project.addMapLayer(pinned)
        reproject(marks(11), 33, f"postgis:{server.table('t')}")
        for each in (shown, pinned):
            assert_allclose(on_earth(each), [[11, 36]], atol=1e-9)
        project.clear()


def test_unsaved_edits_are_not_lost(shown):
    shown.startEditing()
    shown.changeAttributeValue(1, 1, "unsaved")
    with pytest.raises(q.QgsProcessingException, match="unsaved edits"):
        reproject(marks(), 33, shown.source())
    assert shown.commitChanges()
    assert column(shown.source(), "id") == ["unsaved"]


def test_appending_replaces_nothing(shown):
    shown.setCrs(crs_of("EPSG:22332"))
    remapping = q.QgsRemappingSinkDefinition()
    remapping.setDestinationFields(shown.fields())
    remapping.setDestinationWkbType(shown.wkbType())
    remapping.addMappedField("id", q.QgsProperty.fromValue("added"))
    output = q.QgsProcessingOutputLayerDefinition(shown.source())
    output.setRemappingDefinition(remapping)
    reproject(marks(), 32, output)
    assert (shown.crs().authid(), column(shown, "id")) == ("EPSG:22332", ["P0", "added"])


def test_a_table_that_was_written_before_another_was_refused(tmp_path, project):
    output = TABLE.replace("{}", str(tmp_path))
    shown = project.addMapLayer(opened(reproject(marks(), 32, output)["OUTPUT"]))
    (tmp_path / "text.gpkg").write_text("no database")
    with pytest.raises(q.QgsProcessingException, match="These were written"):
        run("tissot", CRS="EPSG:22391", OUTPUT=output, GRATICULE=output.replace("job.gpkg", "text.gpkg"))
    assert shown.crs().authid() == "EPSG:22391"


def test_a_layer_in_edit_mode_without_edits(shown):
    shown.startEditing()
    reproject(marks(11), 33, shown.source())
    assert shown.isEditable()
    assert_allclose(on_earth(shown), [[11, 36]], atol=1e-9)


def test_edits_made_during_the_run_give_a_warning(shown):
    class Editing(Log):
        def isCanceled(self):
            shown.startEditing()
            shown.changeAttributeValue(1, 1, "unsaved")
            return False

    assert "unsaved edits" in reproject(marks(), 33, shown.source(), log=Editing()).warnings
    assert shown.isModified()


def test_a_file_that_a_script_reads_again_in_the_same_context(tmp_path):
    import processing

    context, path = q.QgsProcessingContext(), str(tmp_path / "o.gpkg")
    for zone in (32, 33):
        for source, crs, output in ((marks(), f"EPSG:326{zone}", path), (path, "EPSG:4326", "memory:")):
            parameters = {"INPUT": source, "TARGET_CRS": crs, "OUTPUT": output}
            result = processing.run("canevas:reproject", parameters, context=context)["OUTPUT"]
        assert_allclose(coordinates(result), [[10, 36]], atol=1e-9)


def test_after_a_model_in_a_background_task(shown, project):
    source = project.addMapLayer(marks())
    step = q.QgsProcessingModelChildAlgorithm("canevas:reproject")
    for name, value in {"INPUT": source.id(), "TARGET_CRS": "EPSG:32633", "OUTPUT": shown.source()}.items():
        step.addParameterSources(name, [q.QgsProcessingModelChildParameterSource.fromStaticValue(value)])
    output = q.QgsProcessingModelOutput("result")
    output.setChildOutputName("OUTPUT")
    step.setChildId("step")
    step.setModelOutputs({"result": output})
    model = q.QgsProcessingModelAlgorithm("model")
    model.addChildAlgorithm(step)
    model.updateDestinationParameters()
    context, log, ended = q.QgsProcessingContext(), Log(), QEventLoop()
    context.setProject(project)
    parameters = {model.destinationParameterDefinitions()[0].name(): shown.source()}
    task = q.QgsProcessingAlgRunnerTask(model, parameters, context, log)
    task.executed.connect(ended.quit)
    q.QgsApplication.taskManager().addTask(task)
    ended.exec()
    assert (log.errors, shown.crs().authid()) == ([], "EPSG:32633")


def warped(tmp_path, crs, size, height):
    """A level DEM, through a fit that moves nothing."""
    corners = [[5e5, 4e6], [5.1e5, 4e6], [5e5, 3.9e6], [5.1e5, 3.9e6]]
    fit = run("estimateplane", **paired(point_layer(crs, corners), point_layer(crs, corners)))["OUTPUT"]
    values = np.full((size, size), height)
    dem = write_raster(tmp_path / f"{height}.tif", values, (5e5, 10, 0, 4e6, 0, -10), crs)
    return run("applytoraster", INPUT=dem, TRANSFORMATION=fit, OUTPUT=tmp_path / "o.tif")["OUTPUT"]


def test_a_raster(tmp_path, project):
    shown = project.addMapLayer(q.QgsRasterLayer(warped(tmp_path, "EPSG:32632", 4, 100.0)))
    shown.renderer().setOpacity(0.25)
    shown.dataProvider().setUserNoDataValue(1, [q.QgsRasterRange(0, 0)])
    assert shown.dataProvider().bandStatistics(1).maximumValue == 100
    fresh = q.QgsRasterLayer(warped(tmp_path, "EPSG:32633", 8, 200.0))
    assert (shown.crs().authid(), shown.width(), shown.extent()) == ("EPSG:32633", 8, fresh.extent())
    assert shown.dataProvider().sample(q.QgsPointXY(500075, 3999925), 1) == (200, True)
    assert [each.dataProvider().bandStatistics(1).maximumValue for each in (shown, fresh)] == [200, 200]
    assert shown.renderer().opacity() == 0.25
    assert shown.dataProvider().userNoDataValues(1) == [q.QgsRasterRange(0, 0)]
