"""GeoPackages and SQLite files: names with accents, fields named like a key, and other programs' locks."""

import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager

import pytest
import qgis.core as q
from osgeo import gdal, ogr

from support.networks import lambert_points
from support.qgis import Log, column, crs_of, layer, opened, point_layer, run, saved


def points(count=3, **columns):
    return point_layer("EPSG:22391", lambert_points(count), **columns)


def reproject(source, output, crs="EPSG:22332"):
    return run("reproject", INPUT=source, TARGET_CRS=crs, OUTPUT=output)["OUTPUT"]


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def rows(path, query):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(query).fetchall()


@pytest.fixture(params=["exceptions off", "exceptions on"])
def either_way(request):
    """QGIS 3.22 leaves GDAL's exceptions off and 3.44 turns them on, but any plugin may change that."""
    before = {module: module.GetUseExceptions() for module in (gdal, ogr)}
    for module in before:
        (module.UseExceptions if request.param == "exceptions on" else module.DontUseExceptions)()
    yield
    for module, was_on in reversed(before.items()):
        (module.UseExceptions if was_on else module.DontUseExceptions)()


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_table_is_added_in_a_crs_that_has_only_wkt2(suffix, tmp_path, either_way):
    area = layer("Polygon", "EPSG:22391", ["Polygon ((4e5 2e5, 6e5 2e5, 6e5 4e5, 4e5 2e5))"])
    polynomial = crs_of(run("designprojection", AREA=area, FAMILY=4, DEGREE=2)["CRS"])
    log, path = Log(), tmp_path / f"points.{suffix}"
    reproject(points(), path)
    run("reproject", log, INPUT=points(), TARGET_CRS=polynomial, OUTPUT=table(path, "added"))
    added = q.QgsVectorLayer(f"{path}|layername=added")
    assert added.featureCount() == 3
    if suffix == "sqlite" and not added.crs().isValid():  # GDAL 3.6 writes only WKT1 to this format
        assert any("holds no CRS" in warning for warning in log.warnings)
    else:
        assert added.crs() == polynomial


@pytest.mark.parametrize("crs", ["EPSG:22332", "EPSG:9518"])
def test_a_file_with_an_accent(crs, tmp_path, either_way):
    source = point_layer("EPSG:9518" if crs == "EPSG:9518" else "EPSG:4326", [[10, 36, 5], [10.1, 36, 6]])
    first = reproject(source, tmp_path / "levé.gpkg", crs)
    second = reproject(first, tmp_path / "relevé.gpkg", crs)
    assert column(second, "id") == ["P0", "P1"]
    assert opened(second).crs().authid() == crs
    counts = "SELECT feature_count, (SELECT count(*) FROM rtree_relevé_geom) FROM gpkg_ogr_contents"
    assert rows(second, counts) == [(2, 2)]


def test_a_long_list_into_a_file_with_an_accent(tmp_path, either_way):
    lines = [f"P{row};{x:.3f};{y:.3f}" for row, (x, y, _) in enumerate(lambert_points(2500))]
    (tmp_path / "list.csv").write_text("\n".join(["id;easting;northing", *lines]))
    result = run("importpoints", INPUT=tmp_path / "list.csv", CRS="EPSG:22391", OUTPUT=tmp_path / "levé.gpkg")
    assert opened(result["OUTPUT"]).featureCount() == len(column(result["OUTPUT"], "id")) == 2500


def test_tables_with_accents_side_by_side(tmp_path, either_way):
    path = tmp_path / "job.gpkg"
    for name, count in (("levé", 2), ("été", 3), ("levé", 4), ("plain", 5), ("été", 6)):
        reproject(points(count), table(path, name))
    expected = [("levé", 4), ("plain", 5), ("été", 6)]
    assert rows(path, "SELECT table_name, feature_count FROM gpkg_ogr_contents ORDER BY 2") == expected
    for name, count in expected:
        query = f"SELECT count(*), (SELECT count(*) FROM rtree_{name}_geom) FROM {name}"
        assert rows(path, query) == [(count, count)]


@pytest.mark.slow
@pytest.mark.parametrize(
    "form",
    ["{}/a.gpkg", "{}/a.sqlite", table("{}/job.gpkg", "t"), table("{}/job.sqlite", "t"), "/vsimem{}/a.gpkg"],
)
@pytest.mark.parametrize("values", [[9, 3, 5], [4, 4, 5], ["A", "B", "C"]], ids=["unique", "twice", "text"])
@pytest.mark.parametrize("key", ["fid", "FID", "ogc_fid", "OGC_FID"])
def test_a_field_named_like_a_key_keeps_its_values_and_leaves_the_others_theirs(key, values, form, tmp_path):
    for name in ("job.gpkg", "job.sqlite"):
        saved(points(), tmp_path / name)
    source = points(id=[101, 102, 103], code=["a", "b", "c"], **{key: values}, last=[0.5, 1.5, 2.5])
    result = opened(reproject(source, form.replace("{}", str(tmp_path))))
    if "sqlite" in form and key.lower() == "ogc_fid":
        key = "ogc_fid0"  # as QGIS renames it
    found = [tuple(feature[name] for name in ("id", "code", key, "last")) for feature in result.getFeatures()]
    assert sorted(found) == list(zip([101, 102, 103], "abc", values, [0.5, 1.5, 2.5]))


@pytest.mark.parametrize("key", ["fid", "pk"])
def test_a_field_named_like_a_key_in_a_spatialite_table(key, tmp_path):
    path = tmp_path / "job.sqlite"
    ogr.GetDriverByName("SQLite").CreateDataSource(str(path), ["SPATIALITE=YES"])
    source = points(id=[101, 102, 103], **{key: [9, 3, 5]})
    reproject(source, f"spatialite:dbname='{path}' table=\"t\" (geom)")
    assert rows(path, f"SELECT id, {key} FROM t ORDER BY id") == [(101, 9), (102, 3), (103, 5)]


def test_a_key_that_is_not_the_first_field_among_new_fields(tmp_path):
    source = points(id=[101, 102, 103], fid=[9, 3, 5])
    result = run("addcoordinates", INPUT=source, OUTPUT=tmp_path / "a.gpkg")["OUTPUT"]
    expected = zip([9, 3, 5], [101, 102, 103], lambert_points(3)[:, 0])
    found = rows(result, "SELECT rowid, id, easting FROM a ORDER BY id")
    assert found == [pytest.approx(row, abs=1e-6) for row in expected]


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_replaced_table_keeps_its_position_in_the_file(suffix, tmp_path):
    """A layer that names no table shows the file's first."""
    path = tmp_path / f"job.{suffix}"
    for name, count in (("old", 2), ("new", 3), ("old", 4)):
        reproject(points(count), table(path, name))
    assert opened(path).featureCount() == 4


_HOLD_LOCK = """
import select, sqlite3, sys
database = sqlite3.connect(sys.argv[1], isolation_level=None)
database.execute(sys.argv[2])
database.execute("SELECT count(*) FROM sqlite_master").fetchall()
print(flush=True)
select.select([sys.stdin], [], [], float(sys.argv[3]))
"""


@contextmanager
def locked(path, begin, seconds):
    """By another program, for that long or until the block ends."""
    command = [sys.executable, "-c", _HOLD_LOCK, path, begin, str(seconds)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:
        program.stdout.readline()
        yield


@pytest.mark.slow
@pytest.mark.parametrize("begin", ["BEGIN", "BEGIN IMMEDIATE", "BEGIN EXCLUSIVE"])
@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_brief_lock_is_waited_for(suffix, begin, tmp_path):
    path = tmp_path / f"job.{suffix}"
    reproject(points(3), table(path, "t"))
    with locked(path, begin, 1):
        reproject(points(7), table(path, "t"))
    assert rows(path, "SELECT count(*) FROM t") == [(7,)]


def test_a_lasting_lock_is_reported(tmp_path, monkeypatch):
    monkeypatch.setattr("canevas.ui.outputs.transaction.LOCK_TIMEOUT", 0.3)
    path = tmp_path / "job.gpkg"
    reproject(points(3), table(path, "t"))
    with locked(path, "BEGIN IMMEDIATE", 600), pytest.raises(q.QgsProcessingException, match="it is locked"):
        reproject(points(7), table(path, "t"))
    assert rows(path, "SELECT count(*) FROM t") == [(3,)]
