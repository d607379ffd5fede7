"""The path from GeoPackage to GeoPackage in Arrow batches. The truth is the ordinary path, through QGIS."""

import json
import sqlite3
import struct
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal, ogr, osr
from qgis.PyQt.QtCore import QEventLoop

from canevas.core import CanevasError
from canevas.ui.bindings import arrow
from canevas.ui.layers.geopackage import table_copy, table_writer, tables
from support.networks import TO_UTM, lambert_points, through
from support.qgis import Log, column, coordinates, paired, point_layer, run
from support.qgis import table as attribute_table

pytestmark = pytest.mark.skipif(not tables.HAS_ARROW, reason="this GDAL takes the ordinary path")

# Each type of field that a GeoPackage has, with values at its limits.
FIELDS = {
    "text": ("TEXT", ["", "Béja", "تونس", "a'b\"c\n", "x" * 3000]),
    "short text": ("TEXT(5)", ["abc", "éééée"]),
    "flag": ("BOOLEAN", [0, 1]),
    "tiny": ("TINYINT", [-128, 127]),
    "small": ("SMALLINT", [-32768, 0, 32767]),
    "medium": ("MEDIUMINT", [1 - 2**31, 2**31 - 1]),
    "large": ("INTEGER", [1 - 2**63, 2**53 + 1, 2**63 - 1]),
    "single": ("FLOAT", [0.0, 0.5, float(np.float32(0.1)), float(np.float32(-3e30))]),
    'the "double"': ("REAL", [0.1, -1e308, 5e-324, float("inf")]),
    "blob": ("BLOB", [b"\0\1\2", bytes(range(256))]),
    "day": ("DATE", ["1898-02-28", "1969-12-31", "2024-02-29"]),
}
if tables.HAS_TIMES_AS_TEXT:
    FIELDS["instant"] = "DATETIME", ["1950-01-01T00:00:00.000Z", "2024-06-30T23:59:59.999Z"]
# Each # is a vertex. The last of a ring is @, which repeats the first.
RING, ARC = "(#,#,#,@)", "CIRCULARSTRING(#,#,#)"
KINDS = {
    "POINT": ["(#)"],
    "LINESTRING": ["(#,#)", "(#,#,#,#,#)"],
    "POLYGON": [f"({RING})", f"({RING},{RING})"],
    "MULTIPOINT": ["((#))", "((#),(#))"],
    "MULTILINESTRING": ["((#,#),(#,#,#))"],
    "MULTIPOLYGON": [f"(({RING}))", f"(({RING},{RING}),({RING}))"],
    "CIRCULARSTRING": ["(#,#,#)"],
    "COMPOUNDCURVE": [f"({ARC})", "((#,#))"],
    "CURVEPOLYGON": ["(CIRCULARSTRING(#,#,#,#,@))", f"({RING})"],
    "MULTICURVE": [f"({ARC},(#,#))"],
    "MULTISURFACE": [f"(CURVEPOLYGON(CIRCULARSTRING(#,#,#,#,@)),({RING}))"],
}
IN_TUNISIA, FAR_AWAY, OFF_THE_MAP = (5e5, 3e5), (-2e6, 3e5), (5e5, 3e7)


def random_wkt(random, kind, dimensions):
    if random.random() < 0.05:
        return f"{kind} {dimensions} EMPTY"
    centre = random.choice([IN_TUNISIA, FAR_AWAY, OFF_THE_MAP], p=[0.9, 0.05, 0.05])
    text, first = "", None
    for letter in (
        random.choice(KINDS[kind])
        .replace("STRING(", f"STRING {dimensions}(")
        .replace("GON(", f"GON {dimensions}(")
    ):
        if letter == "#":
            letter = " ".join(
                map(str, [*centre + random.normal(0, 1e4, 2), *random.uniform(0, 900, len(dimensions))])
            )
            first = letter if text.endswith("(") else first
        text += first if letter == "@" else letter
    return f"{kind} {dimensions}{text}"


def geopackage(path, kind="POINT", dimensions="", count=200, fields=FIELDS, key="fid", gaps=True):
    """With nulls everywhere. SQLite writes the values, as any program might have."""
    random = np.random.default_rng(0)
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(22391)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    geometry_type = ogr.CreateGeometryFromWkt(f"{kind} {dimensions} EMPTY").GetGeometryType()
    layer = dataset.CreateLayer("marks", reference, geometry_type, [f"FID={key}", "SPATIAL_INDEX=NO"])
    ids = np.cumsum(random.integers(1, 4 if gaps else 2, count)).tolist()
    layer.StartTransaction()
    for fid in ids:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetFID(fid)
        if random.random() > 0.05:
            feature.SetGeometry(ogr.CreateGeometryFromWkt(random_wkt(random, kind, dimensions)))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    dataset.Close()
    with closing(sqlite3.connect(path)) as database, database:
        for name, (declared, values) in fields.items():
            name = '"' + name.replace('"', '""') + '"'
            database.execute(f"ALTER TABLE marks ADD COLUMN {name} {declared}")
            picks = random.integers(len(values) + 1, size=count)
            rows = [([*values, None][pick], fid) for pick, fid in zip(picks, ids)]
            database.executemany(f"UPDATE marks SET {name} = ? WHERE {key} = ?", rows)
    return str(path)


def sql(path, statement, *values):
    with closing(sqlite3.connect(path)) as database, database:
        return database.execute(statement, values).fetchall()


def contents(path):
    """All that the file holds, byte for byte, but for the time of writing."""
    queries = [
        "SELECT * FROM result",
        "SELECT * FROM rtree_result_geom ORDER BY id",
        "SELECT name, sql FROM sqlite_master ORDER BY name",
        "SELECT table_name, srs_id, min_x, min_y, max_x, max_y FROM gpkg_contents",
        "SELECT * FROM gpkg_geometry_columns",
        "SELECT * FROM gpkg_ogr_contents",
        "SELECT * FROM gpkg_extensions ORDER BY 1, 2, 3",
    ]
    return {query: sql(path, query) for query in queries}


@pytest.fixture
def copies(monkeypatch):
    """Counts the runs that went by Arrow to their end."""
    commits, commit = [], table_copy.ArrowTableWriter.commit
    monkeypatch.setattr(table_copy.ArrowTableWriter, "commit", lambda draft: commits.append(commit(draft)))
    return commits


@pytest.fixture
def both_ways(tmp_path, copies):
    """Checks that the result is the ordinary path's, and says whether it came by Arrow."""

    def compare(source, algorithm="reproject", read=contents, **parameters):
        parameters = parameters or {"TARGET_CRS": "EPSG:22332"}
        # A limit that is never reached changes nothing but the path.
        limited = q.QgsProcessingFeatureSourceDefinition(source, False, 10**9)
        found = []
        for folder, value in (("ordinary", limited), ("own", source)):
            assert not copies
            output = tmp_path / folder / "result.gpkg"
            output.parent.mkdir()
            log = run(algorithm, INPUT=value, OUTPUT=output, **parameters).log
            found.append((read(output), log.warnings, [info for info in log.infos if "Results" not in info]))
        ordinary, own = found
        for name in ordinary[0]:
            assert own[0][name] == ordinary[0][name], name
        assert own[1:] == ordinary[1:]
        compare.warnings = "\n".join(own[1])
        return bool(copies)

    return compare


@pytest.mark.parametrize("dimensions", ["", "Z", "M", "ZM"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_geometry_and_field_comes_out_the_same(tmp_path, both_ways, kind, dimensions):
    source = geopackage(tmp_path / "in.gpkg", kind, dimensions)
    before = Path(source).read_bytes()
    assert both_ways(source)
    assert Path(source).read_bytes() == before
    assert "cannot be transformed" in both_ways.warnings
    assert "far outside" in both_ways.warnings


@pytest.mark.parametrize("gaps", [True, False])
@pytest.mark.parametrize("kind", ["POINT", "POLYGON"])
def test_batches_and_their_parts_join_up(tmp_path, both_ways, monkeypatch, kind, gaps):
    monkeypatch.setattr(table_copy, "_MOST_ROWS", 37)
    monkeypatch.setattr(table_copy, "_split_large", lambda bounds: [(0, 3), (3, 14), (14, len(bounds) - 1)])
    assert both_ways(geopackage(tmp_path / "in.gpkg", kind, gaps=gaps))


def test_a_batch_is_split_after_each_very_large_geometry():
    bounds = np.cumsum([0, 50, 50, 9_000_000, 50, 3_000_000, 50])
    assert list(table_copy._split_large(bounds)) == [(0, 3), (3, 5), (5, 6)]


@pytest.mark.parametrize("target", ["EPSG:4326", "EPSG:4978", "EPSG:3857"])
def test_across_datums_and_to_geocentric(tmp_path, both_ways, target):
    assert both_ways(geopackage(tmp_path / "in.gpkg", "LINESTRING", "Z"), TARGET_CRS=target)


def test_a_layer_that_gains_z_goes_through_qgis(tmp_path, both_ways):
    assert not both_ways(geopackage(tmp_path / "in.gpkg"), TARGET_CRS="EPSG:4978")


def test_a_transformation_with_its_uncertainty(tmp_path, both_ways):
    points = lambert_points(20)
    targets = through(TO_UTM, points) + np.random.default_rng(0).normal(0, 0.02, points.shape)
    fit = run(
        "estimatedatum", **paired(point_layer("EPSG:22391", points), point_layer("EPSG:32632", targets))
    )
    source = geopackage(tmp_path / "in.gpkg", "POLYGON", "Z", fields={**FIELDS, "sd_plan": ("REAL", [7.0])})
    assert both_ways(source, "applytransformation", TRANSFORMATION=fit["OUTPUT"], UNCERTAINTY=True)
    assert np.nanmin(column(tmp_path / "own/result.gpkg", "sd_plan_2")) > 0


@pytest.mark.parametrize(
    ("key", "fields"),
    [
        ("id", {}),
        ("FID", {}),
        ("OGC_FID", {}),
        ("id", {"fid": ("TEXT", ["a"])}),
        ("id", {"fid": ("INTEGER", [4])}),
        ("fid", {"OGC_FID": ("INTEGER", [4])}),
    ],
)
def test_keys_of_other_names(tmp_path, both_ways, key, fields):
    both_ways(geopackage(tmp_path / "in.gpkg", key=key, fields=fields))
    assert sql(tmp_path / "own/result.gpkg", f"SELECT {key} FROM result") == sql(
        tmp_path / "in.gpkg", f"SELECT {key} FROM marks"
    )


@pytest.mark.parametrize(
    ("declared", "value"),
    [
        ("BOOLEAN", 2),
        ("TINYINT", 300),
        ("SMALLINT", 70_000),
        ("SMALLINT", "many"),
        ("MEDIUMINT", 2**40),
        ("MEDIUMINT", 1.5),
        ("INTEGER", "12 m"),
        ("FLOAT", 0.1),
        ("FLOAT", 1e300),
        ("REAL", "unknown"),
        ("TEXT", b"bytes"),
        ("BLOB", b""),
        ("DATE", "31/12/2020"),
        ("DATE", "2023-02-30"),
        ("DATE", "2020-01-02T03:04:05Z"),
        ("DATETIME", "2020-01-02T03:04:05.000"),
        ("DATETIME", "2020-01-02T03:04:05Z"),
        ("DATETIME", "2020-01-02T03:04:05.000+01:00"),
        ("DATETIME", "1969-12-31T23:59:59.500Z"),
        ("DATETIME", "2020-01-02 03:04:05"),
        ("DATETIME", "soon"),
    ],
)
def test_a_value_at_or_beyond_the_limits_of_its_type_comes_out_the_same(tmp_path, both_ways, declared, value):
    both_ways(geopackage(tmp_path / "in.gpkg", count=20, fields={"odd": (declared, [value])}))


@pytest.mark.parametrize("declared", ["INTEGER", "MEDIUMINT"])
def test_a_field_that_becomes_the_key(tmp_path, both_ways, declared):
    source = geopackage(tmp_path / "in.gpkg", key="id", fields={"fid": (declared, [0])})
    sql(source, "UPDATE marks SET fid = 1000 - id")
    both_ways(source)
    query = "SELECT fid, id FROM {} ORDER BY id"
    assert sql(tmp_path / "own/result.gpkg", query.format("result")) == sql(source, query.format("marks"))


@pytest.mark.parametrize("claimed", [0, 150, 200, 250])
def test_a_stale_count_of_features_loses_none(tmp_path, both_ways, monkeypatch, claimed):
    monkeypatch.setattr(table_copy, "_MOST_ROWS", 37)
    source = geopackage(tmp_path / "in.gpkg", gaps=False)
    sql(source, "DELETE FROM marks WHERE fid BETWEEN 11 AND 20")
    sql(source, "UPDATE gpkg_ogr_contents SET feature_count = ?", claimed)
    both_ways(source)
    assert sql(tmp_path / "own/result.gpkg", "SELECT count(*) FROM result") == [(190,)]


def test_text_longer_than_its_field_is_kept_whole(tmp_path):
    source = geopackage(tmp_path / "in.gpkg", count=20, fields={"odd": ("TEXT(2)", ["too long"])})
    assert set(column(reprojected(source, tmp_path / "out.gpkg"), "odd")) == {"too long", None}


def test_json_and_coded_values(tmp_path, both_ways):
    source = geopackage(tmp_path / "in.gpkg", count=20, fields={})
    with gdal.OpenEx(source, gdal.OF_UPDATE) as dataset:
        dataset.AddFieldDomain(
            ogr.CreateCodedFieldDomain("orders", "", ogr.OFTInteger, ogr.OFSTNone, {1: "first", 3: "third"})
        )
        order, notes = ogr.FieldDefn("rank", ogr.OFTInteger), ogr.FieldDefn("notes", ogr.OFTString)
        order.SetDomainName("orders")
        notes.SetSubType(ogr.OFSTJSON)
        dataset.GetLayer(0).CreateFields([order, notes])
    sql(source, """UPDATE marks SET rank = fid % 9, notes = '{"by": ["a", 1]}' WHERE fid > 5""")

    def read(path):
        rows = sql(path, "SELECT rank, notes FROM result")
        return {"rows": [(rank, notes and json.loads(notes)) for rank, notes in rows]}

    assert both_ways(source, read=read)


def replace_geometry(path, wkb):
    header = b"GP\0\1" + struct.pack("<i", 22391)
    sql(path, "UPDATE marks SET geom = ? WHERE fid = (SELECT max(fid) FROM marks)", header + wkb)


POINT = struct.pack("<BIdd", 1, 1, *IN_TUNISIA)
BIG_ENDIAN_POINT = struct.pack(">BIdd", 0, 1, *IN_TUNISIA)


@pytest.mark.parametrize(
    ("wkb", "by_arrow"),
    [
        (POINT, False),
        (struct.pack(">BII", 0, 4, 1) + BIG_ENDIAN_POINT, False),
        (b"", False),
        (struct.pack("<BII", 1, 4, 1) + BIG_ENDIAN_POINT, True),
        (struct.pack("<BII", 1, 4, 1) + POINT + b"spare", True),
        (struct.pack("<BII", 1, 4, 1) + POINT[:-3], True),
        (struct.pack("<BII", 1, 4, 2**32 - 1) + POINT, True),
        (struct.pack("<BII", 1, 4, 1) * 2000, True),
    ],
    ids=["single", "big-endian", "none", "big-endian part", "too long", "cut", "miscounted", "bottomless"],
)
def test_unusual_and_damaged_geometries(tmp_path, both_ways, wkb, by_arrow):
    source = geopackage(tmp_path / "in.gpkg", "MULTIPOINT", count=20, fields={})
    replace_geometry(source, wkb)
    assert both_ways(source) == by_arrow


def test_a_view_goes_through_qgis(tmp_path, both_ways):
    source = geopackage(tmp_path / "in.gpkg")
    sql(source, "CREATE VIEW some AS SELECT fid, geom FROM marks WHERE flag")
    sql(
        source, "INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('some', 'features', 22391)"
    )
    sql(source, "INSERT INTO gpkg_geometry_columns VALUES ('some', 'geom', 'POINT', 22391, 0, 0)")
    assert not both_ways(f"{source}|layername=some")


def test_the_named_table_is_the_one_copied(tmp_path, both_ways):
    source = geopackage(tmp_path / "in.gpkg")
    other = geopackage(tmp_path / "other.gpkg", count=30)
    gdal.VectorTranslate(source, other, accessMode="update", layerName="second")
    assert both_ways(f"{source}|layername=second")


def test_qgis_takes_over_if_it_has_given_a_field_another_type(tmp_path, both_ways, monkeypatch):
    monkeypatch.setattr(table_copy.ArrowTableWriter, "has_fields_of", lambda *_: False)
    assert not both_ways(geopackage(tmp_path / "in.gpkg"))


@pytest.fixture
def marks(tmp_path):
    source = geopackage(tmp_path / "in.gpkg", count=30, fields={"name": ("TEXT", ["a", "b"])})
    yield q.QgsProject.instance().addMapLayer(q.QgsVectorLayer(source, "marks"))
    q.QgsProject.instance().clear()


def reprojected(source, output):
    return run("reproject", INPUT=source, TARGET_CRS="EPSG:22332", OUTPUT=output)["OUTPUT"]


def test_what_qgis_adds_or_leaves_out_is_honoured(tmp_path, marks, copies):
    outputs = (tmp_path / f"{number}.gpkg" for number in range(9))
    ids = sorted(marks.allFeatureIds())
    slice = q.QgsProcessingFeatureSourceDefinition

    marks.selectByIds(ids[:7])
    assert column(reprojected(slice(marks.id(), True), next(outputs)), "fid").tolist() == ids[:7]
    assert column(reprojected(slice(marks.id(), False, 5), next(outputs)), "fid").tolist() == ids[:5]
    filtered = slice(marks.id())
    filtered.filterExpression = f"fid > {ids[20]}"
    assert column(reprojected(filtered, next(outputs)), "fid").tolist() == ids[21:]

    marks.setSubsetString(f"fid > {ids[9]}")
    assert column(reprojected(marks, next(outputs)), "fid").tolist() == ids[10:]
    marks.setSubsetString("")

    marks.startEditing()
    marks.changeAttributeValue(ids[0], 1, "unsaved")
    assert column(reprojected(marks, next(outputs)), "name")[0] == "unsaved"
    marks.rollBack()

    virtual = marks.addExpressionField("'virtual'", q.QgsField(attribute_table(extra=["a"]).fields()[0]))
    assert set(column(reprojected(marks, next(outputs)), "extra")) == {"virtual"}
    marks.removeExpressionField(virtual)

    labels, join = attribute_table(code=["a", "b"], label=["A", "B"]), q.QgsVectorLayerJoinInfo()
    join.setJoinLayer(labels)
    join.setJoinFieldName("code")
    join.setTargetFieldName("name")
    marks.addJoin(join)
    assert set(column(reprojected(marks, next(outputs)), "layer_label")) == {"A", "B", None}
    marks.removeJoin(labels.id())
    assert not copies

    assert column(reprojected(marks, next(outputs)), "fid").tolist() == ids
    assert copies


def test_edits_just_saved_are_read(tmp_path, marks, copies):
    with q.edit(marks):
        marks.changeAttributeValue(min(marks.allFeatureIds()), 1, "saved")
    assert column(reprojected(marks, tmp_path / "out.gpkg"), "name")[0] == "saved"
    assert copies


def test_into_another_table_of_the_inputs_file(tmp_path, marks, copies):
    output = reprojected(marks, f"ogr:dbname='{marks.source()}' table=\"utm\" (geom)")
    assert copies
    expected = coordinates(reprojected(marks, "TEMPORARY_OUTPUT"))
    np.testing.assert_array_equal(coordinates(output), expected)
    assert marks.featureCount() == 30


def test_in_a_background_task(tmp_path, marks, copies):
    algorithm = q.QgsApplication.processingRegistry().algorithmById("canevas:reproject")
    context, log, ended = q.QgsProcessingContext(), Log(), QEventLoop()
    context.setProject(q.QgsProject.instance())
    parameters = {"INPUT": marks.id(), "TARGET_CRS": "EPSG:22332", "OUTPUT": str(tmp_path / "out.gpkg")}
    task = q.QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
    task.executed.connect(ended.quit)
    q.QgsApplication.taskManager().addTask(task)
    ended.exec()
    assert copies and not log.errors
    assert column(parameters["OUTPUT"], "name") == column(marks, "name")


@pytest.mark.parametrize("exceptions", [False, True])
def test_a_full_disk_leaves_the_destination(tmp_path, exceptions):
    resource = pytest.importorskip("resource")
    source = geopackage(tmp_path / "in.gpkg", count=3000)
    output = tmp_path / "result.gpkg"
    output.write_bytes(b"precious")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, limits[1]))
    try:
        refusal = pytest.raises(q.QgsProcessingException, match="Not every feature could be written")
        with gdal.ExceptionMgr(exceptions), ogr.ExceptionMgr(exceptions), refusal:
            reprojected(source, output)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert output.read_bytes() == b"precious"


def test_rows_that_vanish_meanwhile_are_noticed(tmp_path, monkeypatch):
    source = geopackage(tmp_path / "in.gpkg")

    def scan_then_delete(*arguments):
        counts = tables.scan_table(*arguments)
        sql(source, "DELETE FROM marks WHERE fid > 100")
        return counts

    monkeypatch.setattr(table_copy, "scan_table", scan_then_delete)
    with pytest.raises(q.QgsProcessingException, match="changed while it was being read"):
        reprojected(source, tmp_path / "out.gpkg")
    assert not (tmp_path / "out.gpkg").exists()


@pytest.mark.parametrize("gaps", [True, False])
@pytest.mark.parametrize("checks", [1, 3, 6, 11])
def test_cancelling_leaves_the_destination_and_no_open_file(tmp_path, monkeypatch, checks, gaps):
    monkeypatch.setattr(table_copy, "_MOST_ROWS", 20)
    source = geopackage(tmp_path / "in.gpkg", gaps=gaps)
    output = tmp_path / "out" / "result.gpkg"
    output.parent.mkdir()
    output.write_bytes(b"precious")

    class CancellingLog(Log):
        seen = 0

        def isCanceled(self):
            self.seen += 1
            return self.seen >= checks

    with pytest.raises(q.QgsProcessingException, match="Cancelled"):
        run("reproject", CancellingLog(), INPUT=source, TARGET_CRS="EPSG:22332", OUTPUT=output)
    assert list(output.parent.iterdir()) == [output]
    assert output.read_bytes() == b"precious"
    open_files = [str(link.resolve()) for link in Path("/proc/self/fd").glob("*")]
    assert not [name for name in open_files if name.startswith(str(output.parent))]


def test_a_buffer_is_checked_before_it_is_touched(tmp_path):
    with gdal.OpenEx(geopackage(tmp_path / "in.gpkg")) as dataset:
        layer = dataset.GetLayer(0)
        with closing(arrow.read_batches(layer, ["MAX_FEATURES_IN_BATCH=50"])) as batches:
            first = next(batches)
            assert len(first["fid"].integers()) == 50
            for misuse in (first["text"].integers, first["fid"].binaries, lambda: first["fid"].slice(40, 51)):
                with pytest.raises(CanevasError):
                    misuse()
            next(batches)
            for too_late in (first["fid"].integers, lambda: arrow.write(layer, first, [])):
                with pytest.raises(CanevasError):
                    too_late()
    with pytest.raises(CanevasError):
        arrow.Column.of_binaries(b"abc", np.array([0, 4]))


@pytest.mark.parametrize("heights", [True, False])
def test_a_long_list_of_points_is_written_as_qgis_would(heights, tmp_path, copies, monkeypatch):
    codes = ["", "Béja", "تونس", "a'b", "x" * 300]
    lines = [
        "id;easting;northing;height;code;fid;remark" if heights else "id;easting;northing;code;fid;remark"
    ]
    for row, (x, y, z) in enumerate(lambert_points(25_000)):
        height = f"{z:.3f};" if row % 9 else ";"
        lines.append(
            f"P{row};{x:.3f};{y:.3f};{height if heights else ''}{codes[row % 5]};A;{'' if row else 'first'}"
        )
    (tmp_path / "list.csv").write_text("\n".join(lines), encoding="utf-8")
    found = []
    for by_arrow in (False, True):
        monkeypatch.setattr(table_writer, "HAS_ARROW", by_arrow)
        (tmp_path / str(by_arrow)).mkdir()
        output = tmp_path / str(by_arrow) / "result.gpkg"
        run("importpoints", INPUT=tmp_path / "list.csv", CRS="EPSG:22391", OUTPUT=output)
        found.append(contents(output))
    assert len(copies) == 1
    assert found[0] == found[1]
