"""An output never replaces what an input reads through a view, a query, a join or a virtual file."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal

from support import postgis
from support.networks import lambert_points
from support.open_files import files_closed_afterwards  # noqa: F401
from support.qgis import column, opened, paired, point_layer, run, write_raster

BASE = "Lot d'été"


def points(count=3):
    return point_layer("EPSG:22391", lambert_points(count))


def reproject(source, output):
    return run("reproject", INPUT=source, TARGET_CRS="EPSG:22332", OUTPUT=output)["OUTPUT"]


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def base_layer(path, name="base"):
    return q.QgsProject.instance().addMapLayer(q.QgsVectorLayer(f"{path}|layername={BASE}", name))


def view(path, name="few", of=BASE):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(
            f"""CREATE VIEW {name} AS SELECT fid, geom, id FROM "{of}" WHERE fid < 3;
            INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('{name}', 'features', 22332);
            INSERT INTO gpkg_geometry_columns VALUES ('{name}', 'geom', 'POINT', 22332, 1, 0)"""
        )
    return f"{path}|layername={name}"


def view_of_a_view(path):
    view(path)
    return view(path, "fewer", of="few")


def query(path):
    return q.QgsVectorLayer(f'{path}|subset=SELECT * FROM "{BASE}"')


def filter_with_a_subquery(path):
    layer = q.QgsVectorLayer(f"{path}|layername=first")
    assert layer.setSubsetString(f'id IN (SELECT id FROM "{BASE}")')
    return layer


def virtual_layer(path):
    base_layer(path)
    return q.QgsVectorLayer("?query=SELECT * FROM base", "virtual", "virtual")


def virtual_layer_with_its_own_source(path):
    definition = q.QgsVirtualLayerDefinition()
    definition.addSource("t", view(path), "ogr")
    return q.QgsVectorLayer(definition.toString(), "virtual", "virtual")


def join(path):
    layer, link = points(), q.QgsVectorLayerJoinInfo()
    link.setJoinLayer(base_layer(path))
    link.setJoinFieldName("id")
    link.setTargetFieldName("id")
    assert layer.addJoin(link)
    return layer


def vrt(path, choice=f"<SrcLayer>{BASE}</SrcLayer>", name="a.vrt"):
    source = f'<SrcDataSource relativeToVRT="1">{path.name}</SrcDataSource>{choice}'
    text = f'<OGRVRTDataSource><OGRVRTLayer name="v">{source}</OGRVRTLayer></OGRVRTDataSource>'
    path.with_name(name).write_text(text, encoding="utf-8")
    return path.with_name(name)


def vrt_with_sql(path):
    return vrt(path, '<SrcSQL>SELECT * FROM "Lot d&apos;été"</SrcSQL>')


def vrt_of_a_vrt(path):
    return vrt(vrt(path), "", "b.vrt")


@pytest.mark.slow
@pytest.mark.usefixtures("files_closed_afterwards")
@pytest.mark.parametrize(
    "reader",
    [
        view,
        view_of_a_view,
        query,
        filter_with_a_subquery,
        virtual_layer,
        virtual_layer_with_its_own_source,
        join,
        vrt,
        vrt_with_sql,
        vrt_of_a_vrt,
    ],
)
def test_a_base_table_is_kept_and_its_neighbour_is_replaced(reader, tmp_path, project):
    path = tmp_path / "job.gpkg"
    for name in ("first", BASE, "job"):
        reproject(points(), table(path, name))
    source = project.addMapLayer(opened(reader(path)))  # or the refusals' tracebacks would keep it open
    before = path.read_bytes()
    for output in (table(path, BASE), path):
        with pytest.raises(q.QgsProcessingException, match="overwrite an input"):
            reproject(source, output)
    assert path.read_bytes() == before
    if reader is not vrt_with_sql:  # on GDAL 3.6 it keeps the file locked
        assert column(reproject(source, table(path, "job")), "id")[:2] == ["P0", "P1"]


def test_a_new_table_may_take_the_name_of_a_views_column(tmp_path):
    path = tmp_path / "job.gpkg"
    reproject(points(), table(path, BASE))
    assert column(reproject(view(path), table(path, "id")), "id") == ["P0", "P1"]


def test_two_new_tables_of_one_file(tmp_path):
    places = {name: table(tmp_path / "job.gpkg", name) for name in ("OUTPUT", "GRATICULE")}
    with pytest.raises(q.QgsProcessingException, match="another output"):
        run("tissot", CRS="EPSG:22391", **dict.fromkeys(places, places["OUTPUT"]))
    result = run("tissot", CRS="EPSG:22391", **places)
    assert all(q.QgsVectorLayer(result[name]).featureCount() > 0 for name in places)


@pytest.mark.parametrize("source", ["{}/a.vrt", "{}/b.vrt", "vrt://{}/dem.tif?bands=1"])
def test_the_tiles_of_a_virtual_raster_are_kept(source, tmp_path, project):
    tile = tmp_path / "dem.tif"
    write_raster(tile, np.ones((4, 4)), (5e5, 10, 0, 3e5, 0, -10), "EPSG:22391")
    gdal.BuildVRT(str(tmp_path / "a.vrt"), [str(tile)])
    gdal.BuildVRT(str(tmp_path / "b.vrt"), [str(tmp_path / "a.vrt")])
    fit = run("estimateplane", **paired(points(5), points(5)))["OUTPUT"]
    before = tile.read_bytes()
    raster = project.addMapLayer(q.QgsRasterLayer(source.format(tmp_path)))
    with pytest.raises(q.QgsProcessingException, match="overwrite an input"):
        run("applytoraster", INPUT=raster, TRANSFORMATION=fit, OUTPUT=tile)
    assert tile.read_bytes() == before


@pytest.fixture(scope="module")
def server():
    with postgis.server() as running:
        yield running


@pytest.mark.slow
@pytest.mark.parametrize(
    "source",
    [
        'table="public"."few" (geom)',
        'table="(SELECT * FROM base)" (geom)',
        'table="public"."other" (geom) sql=id IN (SELECT id FROM base)',
    ],
)
def test_a_base_table_in_postgis(source, server, project):
    server.empty()
    for name in ("base", "other", "result"):
        reproject(points(), f"postgis:{server.table(name)}")
    if "few" in source:
        server.sql("CREATE VIEW few AS SELECT * FROM base")
    layer = q.QgsVectorLayer(f"{server.connection} key='id' {source}", "input", "postgres")
    project.addMapLayer(layer)
    with pytest.raises(q.QgsProcessingException, match="overwrite an input"):
        reproject(layer, f"postgis:{server.table('base')}")
    reproject(layer, f"postgis:{server.table('result')}")
    assert server.sql("SELECT count(*) FROM result") == [[3]]
