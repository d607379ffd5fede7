"""A file that is cut short, or has a damaged geometry, never loses a feature in silence."""

import json
import os
import sqlite3
import struct
from contextlib import closing

import numpy as np
import pytest
import qgis.core as q
from osgeo import ogr

from canevas.ui.layers import vertices
from support import postgis
from support.networks import TO_UTM, lambert_points, through
from support.qgis import (
    TEMPORARY,
    column,
    coordinates,
    crs_of,
    layer,
    opened,
    paired,
    point_layer,
    run,
    saved,
    table,
)
from support.workbench import Desk

POINTS = lambert_points(100)


def cut_short(source, path, suffix=None):
    """Saves the layer, and cuts the file, or its companion with this `suffix`, to three quarters."""
    saved(source, path)
    victim = path.with_suffix(suffix or path.suffix)
    os.truncate(victim, victim.stat().st_size * 3 // 4)
    return str(path)


@pytest.mark.parametrize(("name", "suffix"), [("marks.shp", ".dbf"), ("marks.fgb", None)])
@pytest.mark.parametrize(
    ("key", "options"),
    [("reproject", {"ZONE": 1}), ("addcoordinates", {}), ("tissot", {"CRS": "EPSG:22391"})],
)
def test_missing_features_are_counted_once(tmp_path, name, suffix, key, options):
    result = run(key, INPUT=cut_short(point_layer("EPSG:22391", POINTS), tmp_path / name, suffix), **options)
    count = result["OUTPUT"].featureCount()
    assert 50 < count < 76
    assert result.warnings.count(f"reports 100 features, but only {count} could be read") == 1


def test_missing_shapes_are_counted_and_named(tmp_path):
    result = run(
        "reproject", INPUT=cut_short(point_layer("EPSG:22391", POINTS), tmp_path / "marks.shp"), ZONE=1
    )
    count = len(coordinates(result["OUTPUT"]))
    assert result["OUTPUT"].featureCount() == 100
    assert f"{100 - count} of the 100 features have a damaged geometry" in result.warnings
    assert f"feature ids {count}, {count + 1}," in result.warnings


def test_a_truncated_file_whose_format_has_no_feature_count(tmp_path):
    """GDAL counts a MapInfo table by reading it."""
    source = cut_short(point_layer("EPSG:22391", POINTS), tmp_path / "marks.tab", ".map")
    assert "is damaged, and may hold more than" in run("addcoordinates", INPUT=source).warnings


@pytest.mark.parametrize("key", ["estimatedatum", "estimateplane", "calibratesite", "estimateheights"])
def test_a_fit_reports_missing_features(tmp_path, key):
    old = cut_short(point_layer("EPSG:22391", POINTS), tmp_path / "old.shp", ".dbf")
    result = run(key, **paired(old, point_layer("EPSG:32632", through(TO_UTM, POINTS))), REPORT=TEMPORARY)
    assert result.warnings.count("reports 100 features") == 1
    assert "reports 100 features" in result.report


def test_the_workbench_reports_missing_features(tmp_path, project):
    old = cut_short(point_layer("EPSG:22391", POINTS), tmp_path / "old.shp", ".dbf")
    desk = Desk(project)
    desk.open(q.QgsVectorLayer(old, "old"), point_layer("EPSG:32632", through(TO_UTM, POINTS)))
    assert any("reports 100 features" in text for text in desk.workbench.fit.warnings)
    desk.close()


def test_a_table_of_observations(tmp_path):
    sights = table(a=["P1"] * 40, b=[f"N{row}" for row in range(40)], d=[900.0] * 40, az=[10.0] * 40)
    fields = {
        "FROM_FIELD": "a",
        "TO_FIELD": "b",
        "DISTANCE_FIELD": "d",
        "AZIMUTH_FIELD": "az",
        "HEIGHT_FIELD": "d",
    }
    saved(sights, tmp_path / "sights.shp")
    os.truncate(tmp_path / "sights.dbf", (tmp_path / "sights.dbf").stat().st_size * 3 // 4)
    stations = {"STATIONS": point_layer("EPSG:22391", POINTS), "STATION_ID": "id"}
    result = run("reduceobservations", **stations, OBSERVATIONS=tmp_path / "sights.dbf", **fields)
    assert "reports 40 features" in result.warnings


DAMAGE = {
    "cut": lambda blob: blob[:-10],
    "miscounted": lambda blob: blob[:45] + b"\xff\xff\0\0" + blob[49:],
    "unknown type": lambda blob: blob[:41] + b"\x63" + blob[42:],
    "no header": lambda blob: b"XX" + blob[2:],
}


@pytest.mark.parametrize("output", ["result.gpkg", "result.shp"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_one_damaged_geometry_is_named_and_the_rest_is_written(tmp_path, damage, output):
    """A feature that simply has no geometry is not damaged."""
    line = "LineString (500000 300000, 500010 300000, 500020 300040)"
    lines = layer("LineString", "EPSG:22391", [line, None, line, line], name_=list("abcd"))
    path = saved(lines, tmp_path / "lines.gpkg")
    with closing(sqlite3.connect(path)) as database, database:
        for (trigger,) in database.execute(
            "SELECT name FROM sqlite_master WHERE type = 'trigger'"
        ).fetchall():
            database.execute(f'DROP TRIGGER "{trigger}"')
        (blob,) = database.execute("SELECT geom FROM lines WHERE fid = 3").fetchone()
        database.execute("UPDATE lines SET geom = ? WHERE fid = 3", [DAMAGE[damage](blob)])
    result = run("reproject", INPUT=path, TARGET_CRS="EPSG:22332", OUTPUT=tmp_path / output)
    assert column(result["OUTPUT"], "name_") == list("abcd")
    assert len(coordinates(result["OUTPUT"])) == 6
    assert (
        "1 of the 4 features have a damaged geometry, and are read without one (feature ids 3)"
        in result.warnings
    )


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", "fgb"])
def test_an_intact_file_with_a_filter_gives_no_warning(tmp_path, suffix):
    source = opened(saved(point_layer("EPSG:22391", POINTS, rank=range(100)), tmp_path / f"marks.{suffix}"))
    assert source.setSubsetString('"rank" < 30')
    result = run("reproject", INPUT=source, ZONE=1)
    assert (result["OUTPUT"].featureCount(), result.warnings) == (30, "")


def read_through(source):
    """The number of features written, and the warnings."""
    result = run("addcoordinates", INPUT=source)
    return result["OUTPUT"].featureCount(), result.warnings


def edit_dbf(path, deleted=(), records=100):
    """Marks records as deleted, as dBASE does, and keeps only the first `records`."""
    content = bytearray(path.read_bytes())
    start, size = struct.unpack_from("<HH", content, 8)
    for row in deleted:
        content[start + size * row] = ord("*")
    struct.pack_into("<I", content, 4, records)
    path.write_bytes(content[: start + size * records])


@pytest.mark.parametrize("deleted", [[3], [3, 99]])
def test_a_shapefile_with_deleted_records_is_not_damaged(tmp_path, deleted):
    path = saved(point_layer("EPSG:22391", POINTS), tmp_path / "marks.shp")
    edit_dbf(tmp_path / "marks.dbf", deleted)
    before = (tmp_path / "marks.dbf").read_bytes()
    assert read_through(path) == (100 - len(deleted), "")
    assert (tmp_path / "marks.dbf").read_bytes() == before


def test_a_shapefile_whose_table_has_fewer_rows_than_it_has_shapes(tmp_path):
    path = saved(point_layer("EPSG:22391", POINTS), tmp_path / "marks.shp")
    edit_dbf(tmp_path / "marks.dbf", records=90)
    assert "reports 100 features, but only 90 could be read" in read_through(path)[1]


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_table_with_an_accent_is_not_damaged(tmp_path, suffix):
    """Where SQLite is built with ICU, GDAL reports "Cannot find table" as it opens one."""
    source = opened(saved(point_layer("EPSG:22391", POINTS), tmp_path / f"levé.{suffix}"))
    source.setCrs(crs_of("EPSG:22391"))  # QGIS 3.22 finds none in the SQLite file
    assert read_through(source) == (100, "")


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_features_that_another_layer_of_the_file_has_deleted(tmp_path, suffix):
    source = opened(saved(point_layer("EPSG:22391", POINTS), tmp_path / f"marks.{suffix}"))
    assert source.featureCount() == 100
    other = opened(source.source())
    assert other.dataProvider().deleteFeatures([1, 2])
    del other
    assert read_through(source) == (98, "")


@pytest.mark.parametrize("ending", ["", "\n,,\n", "Q,east,north\n"])
def test_delimited_text_that_was_shortened_after_it_was_loaded(tmp_path, ending):
    path = tmp_path / "marks.csv"
    rows = [f"P{row},{x},{y}\n" for row, (x, y, _) in enumerate(POINTS)]
    path.write_text("".join(["id,x,y\n", *rows, ending]))
    uri = f"{path.as_uri()}?type=csv&xField=x&yField=y&crs=EPSG:22391"
    source = q.QgsVectorLayer(uri, "marks", "delimitedtext")
    assert read_through(source) == (100, "")
    path.write_text("".join(["id,x,y\n", *rows[:70], ending]))
    assert read_through(source) == (70, "")


def test_geojson_with_several_kinds_of_geometry_and_repeated_ids(tmp_path):
    point = {"type": "Point", "coordinates": [10, 36]}
    shapes = [point, {"type": "LineString", "coordinates": [[10, 36], [10, 37]]}, None, point]
    features = [{"type": "Feature", "id": 1, "properties": {"rank": 1}, "geometry": s} for s in shapes]
    (tmp_path / "mixed.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    for kind, count in (("", 4), ("|geometrytype=Point", 2)):
        source = opened(f"{tmp_path}/mixed.geojson{kind}")
        result = run("reproject", INPUT=source, ZONE=1, OUTPUT=tmp_path / f"{count}.geojson")
        assert (len(column(result["OUTPUT"], "rank")), result.warnings) == (count, "")


def test_a_selected_feature_that_has_gone_is_no_damage(project):
    source = project.addMapLayer(point_layer("EPSG:22391", POINTS))
    source.selectByIds([1, 2, 3])
    source.dataProvider().deleteFeatures([2])
    _, warnings = read_through(q.QgsProcessingFeatureSourceDefinition(source.id(), True))
    assert "3 features are selected, but only 2" in warnings
    assert "damaged" not in warnings


def test_postgis_rows_that_a_colleague_deletes_and_a_query_that_fails_halfway(project):
    """QGIS fetches 2,000 rows at a time, and ends without a word at the division by zero."""
    with postgis.server() as server:
        server.sql(
            "CREATE TABLE marks AS SELECT id, 'SRID=22391;POINT(5e5 3e5)'::geometry(Point, 22391) AS geom "
            "FROM generate_series(1, 3000) AS id;"
            "ALTER TABLE marks ADD PRIMARY KEY (id);"
            "CREATE VIEW failing AS SELECT *, 1 / (2500 - id) AS ratio FROM marks"
        )
        marks, failing = project.addMapLayers(
            [
                q.QgsVectorLayer(server.table(name).replace("table=", "key='id' table="), name, "postgres")
                for name in ("marks", "failing")
            ]
        )
        assert "reports 3000 features, but only 2000" in read_through(failing)[1]
        assert marks.featureCount() == 3000
        server.sql("DELETE FROM marks WHERE id > 40")
        assert read_through(marks) == (40, "")
        assert marks.startEditing()
        assert marks.deleteFeature(next(marks.getFeatures()).id())
        assert read_through(marks) == (39, "")
        marks.rollBack()
        project.clear()


def test_a_curve_of_a_type_that_we_cannot_read_is_cut_into_segments(monkeypatch):
    """An arc stands in for QGIS 4's NURBS curve, which no QGIS at hand can hold."""
    decode = vertices._decode_header

    def without_arcs(header):
        if decode(header)[0] == ogr.wkbCircularString:
            raise vertices.UnsupportedWkbError
        return decode(header)

    monkeypatch.setattr(vertices, "_decode_header", without_arcs)
    arc = "CompoundCurve (CircularString (499900 300000, 500000 300100, 500100 300000))"
    output = run("reproject", INPUT=layer("CompoundCurve", "EPSG:22391", [arc]), TARGET_CRS="EPSG:22391")[
        "OUTPUT"
    ]
    radii = np.linalg.norm(coordinates(output) - [500000, 300000], axis=1)
    assert len(radii) > 20
    assert radii == pytest.approx(100, abs=1e-6)
