"""Outputs go where QGIS's own algorithm puts them, and nothing changes before a result is whole."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from numpy.testing import assert_allclose
from osgeo import gdal
from qgis.PyQt.QtCore import Qt

from canevas.ui.bindings.gdal_calls import call_quietly
from support import postgis
from support.networks import lambert_points
from support.qgis import Log, column, coordinates, layer, opened, point_layer, run, saved

UTM = "EPSG:22332"
# In place of {}, a folder.
FILES = [
    *(f"{{}}/a.{suffix}" for suffix in ("gpkg", "shp", "tab", "gml", "geojson", "fgb", "sqlite", "kml")),
    *(f"{{}}/a.{suffix}" for suffix in ("csv", "xlsx", "ods", "mif", "json", "dbf")),
    "{}/A.SHP",
    "{}/A.GPKG",
    "{}/plan",
    "{}/plan_v1.2",
    "{}/l'été 100%.gpkg",
    "{}/job.gpkg|layername=t",
    "{}/job.sqlite|layername=t",
]
TABLES = [
    "ogr:dbname='{}/job.gpkg' table=\"t\" (geom)",
    "ogr:dbname='{}/job.gpkg' table=\"Lot d'été\" (geom) sql=",
    "ogr:dbname='{}/job.sqlite' table=\"t\" (geom)",
    "ogr:{}/job.gpkg",
]
SERVER = ["postgis:{}", "postgres://{}"]


def points(count):
    return point_layer("EPSG:22391", lambert_points(count))


def reproject(output, source=None, log=None, algorithm="reproject"):
    return run(algorithm, log, INPUT=source or points(7), TARGET_CRS=UTM, OUTPUT=output)


def cancelling(percent):
    log = Log()
    log.progressChanged.connect(
        lambda done: done >= percent and log.cancel(), Qt.ConnectionType.DirectConnection
    )
    return log


@pytest.fixture(scope="module")
def running_server():
    with postgis.server() as server:
        yield server


@pytest.fixture
def server(running_server):
    running_server.empty()
    return running_server


class Folder:
    """A place for a destination of some form, which can tell all that it holds."""

    def __init__(self, path, form):
        path.mkdir()
        self.path, self.destination = path, form.replace("{}", str(path))

    def add_neighbours(self):
        for name in ("job.gpkg", "job.sqlite"):
            saved(points(4), self.path / name)

    def exactly(self):
        return {path: path.is_file() and path.read_bytes() for path in self.path.rglob("*")}

    def summary(self, output):
        names = sorted(path.name for path in self.path.iterdir())
        layers = {name: self._layers(self.path / name) for name in names}
        # QGIS answers A.SHP, though it writes A.shp.
        return output.replace(str(self.path), "").lower(), layers

    def _layers(self, path):
        if path.suffix == ".xsd":
            return None
        dataset = call_quietly(gdal.OpenEx, str(path), gdal.OF_VECTOR)
        tables = map(dataset.GetLayerByIndex, range(dataset.GetLayerCount())) if dataset else ()
        return {table.GetName(): sorted(map(self._row, table), key=str) for table in tables}

    def _row(self, feature):
        shape = feature.GetGeometryRef()
        return feature.items(), shape and np.round(shape.GetPoint_2D(), 4).tolist()


class Database:
    def __init__(self, server, form):
        server.empty()
        self.server, self.destination = server, form.replace("{}", server.table("t"))

    def add_neighbours(self):
        self.server.sql("CREATE TABLE other (id integer)")

    def exactly(self):
        names = self.server.relations()
        return names, "t" in names and self.server.sql("SELECT t::text FROM t ORDER BY 1")

    def summary(self, output):
        rows = self.server.sql(
            "SELECT id, ST_SRID(geom), round(ST_X(geom)::numeric, 4)::text FROM t ORDER BY 1"
        )
        return output, self.server.relations(), rows


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["finished", "failed", "cancelled early", "cancelled late"])
@pytest.mark.parametrize("state", ["new", "existing"])
@pytest.mark.parametrize("form", FILES + TABLES + SERVER)
def test_every_destination(form, state, ending, tmp_path, request):
    """The truth is what native:reprojectlayer does in a twin of the place."""

    def prepared(name):
        if form in SERVER:
            place = Database(request.getfixturevalue("server"), form)
        else:
            place = Folder(tmp_path / name, form)
        if state == "existing":
            place.add_neighbours()
            reproject(place.destination, points(3), algorithm="native:reprojectlayer")
        return place

    place = prepared("ours")
    if ending == "finished":
        ours = place.summary(reproject(place.destination)["OUTPUT"])
        twin = prepared("native")
        assert ours == twin.summary(reproject(twin.destination, algorithm="native:reprojectlayer")["OUTPUT"])
        return
    before = place.exactly()
    source = point_layer("EPSG:4326", [[5e5, 3e5]]) if ending == "failed" else None
    log = {"cancelled early": cancelling(0.01), "cancelled late": cancelling(100)}.get(ending)
    with pytest.raises(q.QgsProcessingException, match="Cancelled" if log else "No feature|NULL geometry"):
        reproject(place.destination, source or points(2500 if "early" in ending else 7), log)
    assert place.exactly() == before


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("plan_v1.2.gpkg", "{}/plan_v1.2"),
        ("a.gpkg", "{}/./a.gpkg"),
        ("a.gpkg", "ogr:dbname='{}/a.gpkg' table=\"A\" (geom)"),
        ("a.gpkg", "ogr:{}/a.gpkg"),
        ("a.shp", "{}/a.SHP"),
        ("a.shp", "{}/a.shp"),
    ],
)
def test_an_input_is_never_overwritten(name, form, tmp_path):
    place = Folder(tmp_path / "work", form)
    source = reproject(place.path / name, algorithm="native:reprojectlayer")["OUTPUT"]
    before = place.exactly()
    with pytest.raises(q.QgsProcessingException, match="overwrite"):
        reproject(place.destination, source)
    assert place.exactly() == before


@pytest.fixture
def job(tmp_path):
    """A GeoPackage whose table `t` has a saved style and a view, beside a view of a table that is gone."""
    path = tmp_path / "job.gpkg"
    destination = f"ogr:dbname='{path}' table=\"t\" (geom)"
    table = opened(reproject(destination, points(3))["OUTPUT"])
    table.setOpacity(0.25)
    table.saveStyleToDatabase("pale", "", True, "")
    del table
    with closing(sqlite3.connect(path)) as database:
        database.executescript(
            "CREATE VIEW ids AS SELECT id FROM t; CREATE TABLE gone (a);"
            "CREATE VIEW stale AS SELECT a FROM gone; DROP TABLE gone"
        )
    os.utime(path, (0, 0))  # QGIS sees that a file has changed by its time, to the second
    return path, destination


def rows(path, query):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(query).fetchall()


def test_a_replaced_table_keeps_its_style_and_its_views(job):
    path, destination = job
    table = opened(reproject(destination)["OUTPUT"])
    assert (table.featureCount(), table.opacity()) == (7, 0.25)
    assert rows(path, "SELECT (SELECT count(*) FROM ids), count(*) FROM rtree_t_geom") == [(7, 7)]


def test_a_cancelled_run_keeps_the_table_despite_a_stale_view(job):
    path, destination = job
    with pytest.raises(q.QgsProcessingException, match="Cancelled"):
        reproject(destination, log=cancelling(100))
    assert rows(path, "SELECT count(*) FROM t") == [(3,)]


def kept(error):
    return str(error.value).split("finished result is in “")[1].split("”")[0]


def test_a_transaction_that_fails_midway_leaves_the_table(job):
    path, destination = job
    with closing(sqlite3.connect(path)) as database:
        database.execute(
            "CREATE TRIGGER refuse BEFORE INSERT ON gpkg_contents BEGIN SELECT RAISE(ABORT, 'no'); END"
        )
    with pytest.raises(q.QgsProcessingException, match="unchanged") as error:
        reproject(destination)
    assert rows(path, "SELECT count(*) FROM t") == [(3,)]
    assert opened(kept(error)).featureCount() == 7


def test_a_locked_shapefile_is_rolled_back_with_all_its_files(tmp_path, monkeypatch):
    """As on Windows, when another program has the attributes open."""
    place, replace = Folder(tmp_path / "work", "{}/a.shp"), Path.replace
    reproject(place.destination, points(3))
    before = place.exactly()

    def replace_unless_open(path, target):
        if place.path / "a.shx" in (path, target):
            raise PermissionError(13, "The file is being used by another process")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", replace_unless_open)
    with pytest.raises(q.QgsProcessingException, match="another process") as error:
        reproject(place.destination)
    assert before.items() <= place.exactly().items()
    assert opened(kept(error)).featureCount() == 7


@pytest.mark.parametrize("form", ["{}/a.gpkg", "{}/a.shp", TABLES[0]])
def test_a_layer_of_the_project_shows_what_replaced_it(form, tmp_path, project):
    destination = form.replace("{}", str(tmp_path))
    shown = project.addMapLayer(opened(reproject(destination, points(3))["OUTPUT"]))
    assert len(coordinates(shown)) == 3
    again = reproject(destination)["OUTPUT"]
    assert (len(coordinates(shown)), len(coordinates(again))) == (7, 7)


def test_postgis_as_input_and_output(server):
    destination = f"postgis:{server.table('old')}"
    reproject(destination, algorithm="native:reprojectlayer")
    source = q.QgsVectorLayer(server.table("old"), "old", "postgres")
    run("reproject", INPUT=source, TARGET_CRS="EPSG:22391", OUTPUT=f"postgis:{server.table('back')}")
    back = q.QgsVectorLayer(server.table("back"), "back", "postgres")
    assert_allclose(coordinates(back), lambert_points(7), rtol=0, atol=1e-6)
    with pytest.raises(q.QgsProcessingException, match="overwrite") as error:
        reproject(destination.replace("127.0.0.1", "localhost"), source)
    assert postgis.PASSWORD not in str(error.value)


def test_a_postgis_table_that_a_view_reads_is_not_replaced(server):
    destination = f"postgis:{server.table('t')}"
    reproject(destination, points(3))
    server.sql("CREATE VIEW ids AS SELECT id FROM t")
    with pytest.raises(q.QgsProcessingException, match="depends on") as error:
        reproject(destination)
    assert postgis.PASSWORD not in str(error.value)
    assert server.sql(f"SELECT (SELECT count(*) FROM ids), count(*) FROM {kept(error)}") == [[3, 7]]


def test_a_postgis_schema_that_is_not_there(server):
    with pytest.raises(q.QgsProcessingException, match="Check the connection") as error:
        reproject(f"postgis:{server.table('t')}".replace("public", "absent"))
    assert postgis.PASSWORD not in str(error.value)


@pytest.mark.parametrize("form", ["{}/a.gpkg", "{}/a.shp", "{}/a.geojson", "{}/a.sqlite", TABLES[0]])
@pytest.mark.parametrize("values", [["A", "B", "C"], [4, 4, 5], [9, 3, 5], [1, None, 2], [1.5, 2.5, 3.5]])
def test_a_field_named_fid_keeps_its_values(form, values, tmp_path):
    place = Folder(tmp_path / "work", form)
    place.add_neighbours()
    result = reproject(place.destination, point_layer("EPSG:22391", lambert_points(3), fid=values))["OUTPUT"]
    found = {feature["id"]: feature["fid"] for feature in opened(result).getFeatures()}
    assert [found[f"P{row}"] or None for row in range(3)] == values


SHIFTED = (
    "+proj=tmerc +lon_0=10 +x_0=500000 +ellps=clrk80ign +towgs84=-260,10,430,0.1,0.2,0.3,1 +units=m +no_defs"
)


@pytest.mark.parametrize(
    ("crs", "suffix", "warning"),
    [
        (SHIFTED, "shp", "out of place"),
        (SHIFTED, "geojson", "will be read as WGS 84"),
        (UTM, "kml", "only WGS 84"),
        (UTM, "csv", "no geometry"),
        *((SHIFTED, suffix, "") for suffix in ("gpkg", "fgb")),
        *(
            (crs, suffix, "")
            for crs in (UTM, "EPSG:22391", "EPSG:4326", "EPSG:3857")
            for suffix in ("gpkg", "shp", "geojson", "gml")
        ),
    ],
)
def test_a_format_that_changes_the_crs_gives_a_warning(crs, suffix, warning, tmp_path):
    source = layer("Point", "EPSG:22391", ["Point (500000 300000)"], id=["A"])
    target = f"PROJ:{crs}" if crs == SHIFTED else crs
    result = run("reproject", INPUT=source, TARGET_CRS=target, OUTPUT=tmp_path / f"a.{suffix}")
    about_the_file = [text for text in result.log.warnings if f"a.{suffix}" in text]
    assert [warning in text for text in about_the_file] == ([True] if warning else [])


def test_a_file_that_holds_no_crs_gives_a_warning(tmp_path):
    """QGIS 3.22 writes none into plain SQLite."""
    result = reproject(tmp_path / "a.sqlite")
    assert ("holds no CRS" in result.warnings) != (opened(result["OUTPUT"]).crs().authid() == UTM)


@pytest.mark.parametrize("name", ["", "a.gpkg", "a.shp"])
def test_coordinates_without_a_crs_are_given_none(name, tmp_path):
    site = lambert_points(5)[:, :2] - (48e4, 30e4)
    pairs = {"SOURCE": point_layer("", site), "TARGET": points(5), "SOURCE_ID": "id", "TARGET_ID": "id"}
    fit = run("estimateplane", **pairs)["OUTPUT"]
    output = {"OUTPUT": tmp_path / name} if name else {}
    result = run("applytransformation", INPUT=points(5), TRANSFORMATION=fit, INVERSE=True, **output)["OUTPUT"]
    assert not opened(result).crs().authid()
    assert column(result, "id") == [f"P{row}" for row in range(5)]
