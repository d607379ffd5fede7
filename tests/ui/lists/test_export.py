"""The export of lists. The expected texts are written out; PROJ gives the converted points."""

import csv
import shutil
import subprocess
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsProcessingException

from support.qgis import column, coordinates, layer, point_layer, run

UTM = [(512345.6784, 4071234.5, 12.3449), (512400.0, 4071300.0004, -0.0004)]
AWKWARD_IDS = [
    *("007", "1E5", "3-4", "=SUM(A1)", "101", "B12", "12.10", "+5", "@a", "MAR1", "TRUE", "1/2", "'x"),
    *("123456789012345678", "#12", "// a", "*3", "a,b", "a;b", 'a "b"', "a b", "(3)", '="x"', "é<&>", "نقطة"),
    *("Page", "N", "Point", "5 # 6", "a|b", "Date 1"),
]
# A CRS, two of its points, and the size of a millimetre in its unit.
PLACES = {
    "EPSG:32632": (UTM, 1e-3),
    "": ([(100.123, 200.456, 10.789), (512.345, 300.25, 11.5)], 1e-3),
    "EPSG:2236": ([(712345.678, 1012345.678, 10.123), (712400.5, 1012300.25, 12.5)], 3e-3),  # US feet
    "EPSG:2222": ([(712345.678, 1012345.678, 10.123), (712400.5, 1012300.25, 12.5)], 3e-3),  # feet
    "EPSG:2314": ([(212345.678, 112345.678, 10.123), (212400.5, 112300.25, 12.5)], 3e-3),  # Clarke's feet
    "EPSG:2065": ([(1043898.123, 743011.456, 10.123), (1043900.5, 743100.25, 12.5)], 1e-3),  # south, west
    "EPSG:2053": ([(12345.678, 2812345.678, 1500.123), (-2400.5, 2812300.25, 1512.5)], 1e-3),  # west, south
    "EPSG:31467": ([(3512345.678, 5512345.678, 10.123), (3512400.5, 5512300.25, 12.5)], 1e-3),  # X is north
    "EPSG:22300": ([(360.123456, 512.345678, 10.123), (361.5, 513.25, 12.5)], 1e-6),  # kilometres
    "EPSG:5972": ([(512345.678, 6712345.678, 10.123), (512400.5, 6712300.25, 12.5)], 1e-3),  # compound
    "EPSG:8759": ([(912345.678, 612345.678, 10.123), (912400.5, 612300.25, 12.5)], 3e-3),  # compound, in feet
    "EPSG:4978": ([(5028123.456, 901234.567, 3801234.5), (5028100.0, 901200.0, 3801270.125)], 1e-3),
    "EPSG:4979": ([(10.123456789, 36.30151515, 10.123), (-0.25, -0.000123456, 12.5)], 9e-9),
    "EPSG:4807": ([(-1.123456789, 52.30151515, 10.123), (0.25, 52.5, 12.5)], 9e-9),  # grads from Paris
}
SEPARATORS = range(5)


def lines(path):
    return path.read_text(encoding="utf-8-sig").splitlines()


def assert_read_back(path, crs, source, millimetre=1e-3):
    result = run("importpoints", INPUT=path, CRS=source.crs() if crs else None)
    assert not result.warnings, lines(path)
    back, given = coordinates(result["OUTPUT"]), coordinates(source)
    assert_allclose(back[:, :2], given[:, :2], rtol=0, atol=0.51 * millimetre, err_msg=str(lines(path)))
    assert_allclose(back[:, 2:], given[:, 2:], rtol=0, atol=0.51e-3, err_msg=str(lines(path)))
    assert column(result["OUTPUT"], "id") == column(source, "id")
    return result["OUTPUT"]


def test_the_usual_list(tmp_path):
    source = point_layer("EPSG:32632", UTM, id=["007", "B2"], area=[1.5, 2.0], code=["BORNE", None])
    result = run("exportpoints", INPUT=source, OUTPUT=tmp_path / "a.txt")
    assert (tmp_path / "a.txt").read_bytes() == (
        b"Point,E (m),N (m),Z (m),code\r\n"
        b"007,512345.678,4071234.500,12.345,BORNE\r\n"
        b"B2,512400.000,4071300.000,0.000,\r\n"
    )
    assert (result["COUNT"], result.warnings) == (2, "")
    options = {"AXIS_ORDER": 1, "SEPARATOR": 4, "DECIMALS": 2, "FIELDS": ["area"], "NO_HEADINGS": True}
    run("exportpoints", INPUT=source, **options, OUTPUT=tmp_path / "a.csv")
    assert lines(tmp_path / "a.csv")[0] == '="007";4071234,50;512345,68;12,34;1,5'


@pytest.mark.parametrize(
    ("unit", "name", "expected"),
    [
        (0, "a.txt", "P0,11.000000000,0.000000000"),
        (1, "a.txt", "P0,12.222222222,0.000000000"),
        (2, "a.txt", "P0,11:00:00.00000E,0:00:00.00000N"),
        (2, "a.csv", "P0,11°00′00.00000″ E,0°00′00.00000″ N"),
    ],
)
def test_angles_have_no_sixty_seconds_and_no_negative_zero(unit, name, expected, tmp_path):
    source = point_layer("EPSG:4326", [(11 - 1e-11, -1e-11)])
    run("exportpoints", INPUT=source, ANGLE_UNIT=unit, OUTPUT=tmp_path / name)
    assert lines(tmp_path / name)[1] == expected


@pytest.mark.slow
@pytest.mark.parametrize("crs", PLACES)
def test_every_form_is_read_back(crs, tmp_path):
    points, millimetre = PLACES[crs]
    is_geographic = millimetre < 1e-8
    for source in (point_layer(crs, points), point_layer(crs, points[:1], id=["1"])):
        forms = [
            (name, {"SEPARATOR": separator, "AXIS_ORDER": order, "ANGLE_UNIT": unit})
            for separator in SEPARATORS
            for order, name in enumerate(("a.csv", "a.txt")[:: 1 if separator % 2 else -1])
            for unit in range(3 if is_geographic else 1)
        ]
        for name, options in forms + ([] if is_geographic or crs == "EPSG:4978" else [("a.xml", {})]):
            run("exportpoints", INPUT=source, **options, OUTPUT=tmp_path / name)
            assert_read_back(tmp_path / name, crs, source, millimetre)


@pytest.mark.parametrize("name", ["a.csv", "a.txt", "a.xml"])
@pytest.mark.parametrize("separator", SEPARATORS)
def test_ids_and_codes_come_back_unchanged(name, separator, tmp_path):
    points = [(512345.678 + row, 4071234.5, 12 if row % 5 else np.nan) for row in range(len(AWKWARD_IDS))]
    source = point_layer("EPSG:32632", points, id=AWKWARD_IDS, code=AWKWARD_IDS[::-1])
    result = run("exportpoints", INPUT=source, SEPARATOR=separator, OUTPUT=tmp_path / name)
    assert ("would run “=SUM(A1)”" in result.warnings) == (name == "a.txt")
    assert "have no height" in result.warnings
    assert column(assert_read_back(tmp_path / name, "EPSG:32632", source), "code") == AWKWARD_IDS[::-1]


@pytest.mark.parametrize("name", ["a.csv", "a.txt"])
@pytest.mark.parametrize("last", ["Max", "Total", "Page", "End"])
def test_a_point_named_like_a_footer_comes_back(name, last, tmp_path):
    source = point_layer("EPSG:32632", UTM, id=["1", last])
    run("exportpoints", INPUT=source, OUTPUT=tmp_path / name)
    result = run("importpoints", INPUT=tmp_path / name, CRS="EPSG:32632")
    assert column(result["OUTPUT"], "id") == ["1", last]
    assert bool(result.warnings) == (name == "a.txt" and last in ("Max", "Total"))


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize("separator", [0, 3])
def test_other_fields_do_not_pass_for_coordinates(size, separator, tmp_path):
    others = {"easting": [512000.5, 512001.5], "northing": [4071000.5, 4071001.5], "height": [50.5, 51.5]}
    source = point_layer("EPSG:32632", np.array(UTM)[:, :size], **others)
    run("exportpoints", INPUT=source, FIELDS=list(others), SEPARATOR=separator, OUTPUT=tmp_path / "a.txt")
    result = run("importpoints", INPUT=tmp_path / "a.txt", CRS="EPSG:32632")
    assert not result.warnings
    assert_allclose(coordinates(result["OUTPUT"])[:, :size], coordinates(source), rtol=0, atol=5e-4)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_shows_each_id_as_it_is(tmp_path):
    source = point_layer("EPSG:32632", UTM[:1] * len(AWKWARD_IDS), id=AWKWARD_IDS)
    run("exportpoints", INPUT=source, OUTPUT=tmp_path / "a.csv")
    office = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    reading = "--infilter=CSV:44,34,76,1,,1033,false,true"  # UTF-8, and detect dates and the like
    subprocess.run(
        [*office, reading, "--convert-to", "csv", "--outdir", "shown", "a.csv"], cwd=tmp_path, check=True
    )
    assert [row[0] for row in csv.reader(lines(tmp_path / "shown" / "a.csv"))][1:] == AWKWARD_IDS


def test_landxml(tmp_path):
    source = point_layer("EPSG:2236", [(712345.678, 1012345.5, 1200 / 3937)], id=["a&b"], code=["IP"])
    result = run("exportpoints", INPUT=source, OUTPUT=tmp_path / "a.xml")
    (units,), system, (point,) = ET.parse(tmp_path / "a.xml").getroot()
    assert (units.get("linearUnit"), system.get("epsgCode")) == ("USSurveyFoot", "2236")
    assert (point.attrib, point.text) == ({"name": "a&b", "code": "IP"}, "1012345.500 712345.678 1.000")
    assert "Z values are taken as metres" in result.warnings


@pytest.mark.parametrize(("start", "end"), [("EPSG:32632", "EPSG:22391"), ("EPSG:4979", "EPSG:4978")])
def test_another_crs_gives_the_points_of_reproject(start, end, tmp_path):
    source = point_layer(start, PLACES[start][0])
    run("exportpoints", INPUT=source, CRS=end, OUTPUT=tmp_path / "a.txt")
    assert_read_back(tmp_path / "a.txt", end, run("reproject", INPUT=source, TARGET_CRS=end)["OUTPUT"])


def test_heights_follow_the_unit_of_a_compound_crs(tmp_path):
    source = point_layer("EPSG:5498", [(-81, 27, 1200 / 3937)])  # NAVD88 in metres
    run("exportpoints", INPUT=source, CRS="EPSG:8759", OUTPUT=tmp_path / "a.txt")
    header, row = lines(tmp_path / "a.txt")
    assert (header, row[-6:]) == ("Point,E (ftUS),N (ftUS),H (ftUS)", ",1.000")


def test_nothing_is_dropped_in_silence(tmp_path):
    shapes = ["MultiPoint (1 2, 3 4)", None, "MultiPoint (5 6)"]
    source = layer("MultiPoint", "", shapes, fid=[7, 8, 9], nom=["a\nb", "c", None])
    result = run("exportpoints", INPUT=source, OUTPUT=tmp_path / "a.txt")
    assert lines(tmp_path / "a.txt")[1:] == ["a b,1.000,2.000", "a b,3.000,4.000", ",5.000,6.000"]
    for text in ("not in the list: 1 of the features (ids 2)", "without an id: 1", "keep only one: a b"):
        assert text in result.warnings


@pytest.mark.parametrize(
    ("options", "name", "message"),
    [
        ({"CRS": "EPSG:4326"}, "a.xml", "LandXML holds northings"),
        ({}, "a.xlsx", "cannot be written as .xlsx"),
        ({"FIELDS": ["missing"]}, "a.csv", "no field “missing”"),
    ],
)
def test_refusals_write_nothing(options, name, message, tmp_path):
    with pytest.raises(QgsProcessingException, match=message):
        run("exportpoints", INPUT=point_layer("EPSG:32632", UTM), **options, OUTPUT=tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_the_fit_of_the_project_is_used(project, tmp_path):
    """The published shift is 1 km too large, which no default transformation would give."""
    crss = {"SOURCE_CRS": "EPSG:4223", "TARGET_CRS": "EPSG:4326"}
    fit = run("definetransformation", **crss, TX=-1263, TY=6, TZ=431, OUTPUT=tmp_path / "fit.json")["OUTPUT"]
    source = point_layer("EPSG:22391", [(500000.0, 300000.0)])
    applied = run("applytransformation", INPUT=source, TRANSFORMATION=fit, TARGET_CRS="EPSG:32632")["OUTPUT"]
    project.addMapLayer(source)
    run("usetransformation", TRANSFORMATION=fit)
    run("exportpoints", INPUT=source, CRS="EPSG:32632", OUTPUT=tmp_path / "a.txt")
    assert_read_back(tmp_path / "a.txt", "EPSG:32632", applied)
