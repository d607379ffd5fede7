"""`importpoints` with QGIS's own CRSs. How lists are read is tested in tests/core."""

import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsProcessingException, QgsVectorLayer

from canevas.ui.crs.crs import Crs
from canevas.ui.listener import Listener
from canevas.ui.lists.point_lists import preview_file
from support.lists import LISTS, answers
from support.qgis import column, coordinates, crs_of, run

# What a user would set, after the warning about these.
SETTINGS = {"pnezd_lambert.csv": {"AXIS_ORDER": 2}, "x_is_north.csv": {"AXIS_ORDER": 2}}
# Read rightly, with a warning.
WARNED = ("wild_heights.csv", "hash_ids.csv", "packed_dms_said.csv", "glued_id.txt")


def imported(tmp_path, text, **parameters):
    (tmp_path / "list.txt").write_text(text, encoding="utf-8")
    return run("importpoints", INPUT=tmp_path / "list.txt", **parameters)


@pytest.mark.parametrize("answer", answers(), ids=lambda answer: answer["file"])
def test_each_sample_list_is_read_or_warned_of_as_expected(answer):
    parameters = {"INPUT": LISTS / answer["file"], "CRS": answer["crs"] or None}
    if answer["file"] == "packed_with_one_typo.csv":
        with pytest.raises(QgsProcessingException, match=r"Line 16.*DD.MMSSs.*ANGLE_UNIT"):
            run("importpoints", **parameters)
        return
    result = run("importpoints", **parameters)
    assert answer["verdict"] == "ask" or answer["file"] in WARNED or not result.warnings
    if settings := SETTINGS.get(answer["file"]):
        assert all(f"({name}) = {value}" in result.warnings for name, value in settings.items())
        result = run("importpoints", **parameters, **settings)
        assert not result.warnings
    point = coordinates(result["OUTPUT"])[column(result["OUTPUT"], "id").index(answer["id"])]
    assert result["COUNT"] == int(answer["rows"])
    assert_allclose(point[:2], [float(answer["x"]), float(answer["y"])], rtol=1e-10)
    assert_allclose(point[2:], [float(answer["z"])] if answer["z"] else [], rtol=0, atol=1e-3)
    assert any(note.startswith("First point") for note in result.log.infos)


@pytest.mark.parametrize(
    ("text", "parameters", "expected"),
    [
        ("A,36.48234,10.10534", {"CRS": "EPSG:4223", "ANGLE_UNIT": 3}, [10.1815, 36.8065]),
        ("A,364823.4,101053.4", {"CRS": "EPSG:4326", "ANGLE_UNIT": 4, "AXIS_ORDER": 2}, [10.1815, 36.8065]),
        ("A,1010.89,3648.39", {"CRS": "EPSG:4326", "ANGLE_UNIT": 5, "AXIS_ORDER": 1}, [10.1815, 36.8065]),
        ("A,1000,2000,100", {"LENGTH_UNIT": 2, "AXIS_ORDER": 1}, [304.8, 609.6, 30.48]),
        ("A,3937,7874,100", {"LENGTH_UNIT": 3, "HEIGHT_UNIT": 1, "AXIS_ORDER": 2}, [2400, 1200, 100]),
        ("id,X,Y,Z\nA,1.5,2.5,3.5", {"Z_COLUMN": "0"}, [1.5, 2.5]),
        ("P,N,E,Z\n1,200000.5,990000.5,512.5", {"CRS": "EPSG:8767"}, [990000.5, 200000.5, 512.5]),
        ("id,lat,lon,h,H\nA,36.8,10.1,54.2,12.5", {"CRS": "EPSG:9707"}, [10.1, 36.8, 12.5]),
        # Křovák's X is the southing, which QGIS holds first. The South African Y is the westing.
        ("Bod;Y;X\n1;743011,72;1043823,18", {"CRS": "EPSG:5513"}, [1043823.18, 743011.72]),
        ("Name,X,Y\nA,3753210.12,52345.67", {"CRS": "EPSG:2048"}, [52345.67, 3753210.12]),
    ],
)
def test_parameters_and_crss_settle_a_list(tmp_path, text, parameters, expected):
    result = imported(tmp_path, text, **parameters)
    assert_allclose(coordinates(result["OUTPUT"]), [expected], rtol=1e-12)
    assert not result.warnings


def test_a_tie_is_refused_with_the_parameter_that_breaks_it(tmp_path):
    with pytest.raises(QgsProcessingException, match=r"latitude first.*\(AXIS_ORDER\) = 2 \(“Northing or"):
        imported(tmp_path, "A;10.5;36.5", CRS="EPSG:4326")


def test_the_georeferencer_names_the_crs_of_its_map_side(tmp_path):
    wkt = crs_of("EPSG:22391").toWkt(crs_of("").WktVariant.WKT_PREFERRED)
    text = (LISTS / "scan.points").read_text().replace("#CRS: ", f"#CRS: {wkt}")
    assert imported(tmp_path, text)["OUTPUT"].crs().authid() == "EPSG:22391"
    assert not imported(tmp_path, text, X_COLUMN="sourceX", Y_COLUMN="sourceY")["OUTPUT"].crs().isValid()
    assert not imported(tmp_path, text, CRS="EPSG:22391").warnings
    assert "Nord Tunisie" in imported(tmp_path, text, CRS="EPSG:22392").warnings


@pytest.mark.parametrize(
    "line",
    [
        "+proj=utm +zone=32 +datum=WGS84 +units=m +no_defs",
        "WGS84 UTM 32N",
        "EPSG:32632",
        "{wkt}",
        "# CoordinateSystem: {wkt}",
    ],
)
def test_a_drone_list_names_its_crs(tmp_path, line):
    wkt = crs_of("EPSG:32632").toWkt(crs_of("").WktVariant.WKT1_GDAL)
    text = line.format(wkt=wkt) + "\n657760.88 4077010.02 12.8 2461 234 A_01.JPG T01\n"
    result = imported(tmp_path, text)
    assert Crs.of(result["OUTPUT"].crs()).is_equivalent(Crs.of(crs_of("EPSG:32632"))) and not result.warnings
    assert not imported(tmp_path, text, CRS="EPSG:32632").warnings
    assert "The file says" in imported(tmp_path, text, CRS="EPSG:22332").warnings


def test_an_unknown_crs_in_the_file_gives_a_warning(tmp_path):
    assert "EPSG:999999" in imported(tmp_path, "EPSG:999999\nid,E,N\nA,1040.379,4988.408").warnings


def test_the_preview_of_a_file_has_its_crs_or_its_error(tmp_path):
    preview, crs = preview_file(LISTS / "gcp_name_last.txt", Crs.of(None), {}, Listener())
    assert (preview.points.ids[0], crs.is_projected) == ("T01", True)
    assert "SDR" in preview_file(LISTS / "refused" / "job.sdr", Crs.of(None), {}, Listener())[0].error


def test_a_site_grid_is_still_one_in_a_geopackage(tmp_path):
    result = imported(tmp_path, "id,E,N\nA,1040.379,4988.408", OUTPUT=tmp_path / "site.gpkg")
    assert Crs.of(QgsVectorLayer(result["OUTPUT"]).crs()).datum is None
    assert not result.warnings
