import numpy as np
import pytest
from numpy.testing import assert_allclose
from osgeo import ogr
from pyproj import Geod, Proj, Transformer
from qgis.core import QgsProcessingException

from support.networks import LAMBERT_NORD
from support.qgis import TEMPORARY, column, coordinates, layer, point_layer, run, table
from support.reference import numbers, rows

EXERCISE_5_1 = [577510.1296, 392121.6718]
FIELDS = {
    "STATION_ID": "id",
    "FROM_FIELD": "a",
    "TO_FIELD": "b",
    "DISTANCE_FIELD": "d",
    "AZIMUTH_FIELD": "az",
    "ANGLE_UNIT": 1,
}


def imported(tmp_path, text, crs="EPSG:22391", **options):
    (tmp_path / "list.csv").write_text(text, encoding="utf-8")
    return run("importpoints", INPUT=tmp_path / "list.csv", CRS=crs, **options)


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_a_list_becomes_a_layer(tmp_path, suffix):
    result = imported(
        tmp_path,
        "Levé\nNom;Y (m);X (m);Alt;fid;Nature\n007;300 000,5;500 "
        "000,25;12,5;a;borne\n8;301000;501000;;a;=1+1\n",
        OUTPUT=tmp_path / f"o.{suffix}",
    )
    points = coordinates(result["OUTPUT"])
    assert_allclose(points[0, :2], [500000.25, 300000.5])
    assert_allclose(points[:, 2] if suffix == "gpkg" else column(result["OUTPUT"], "height"), [12.5, np.nan])
    assert (result["COUNT"], column(result["OUTPUT"], "id"), column(result["OUTPUT"], "Nature")) == (
        2,
        ["007", "8"],
        ["borne", "=1+1"],
    )
    assert "semicolons" in result.log.infos[0]


@pytest.mark.parametrize(
    ("crs", "text", "options", "expected"),
    [
        ("EPSG:4223", "id,lon,lat\nA,11,40", {"ANGLE_UNIT": 2}, [9.9, 36]),
        ("EPSG:4816", "id,lon,lat\nA,8.4,40", {}, [8.4, 40]),
        ("EPSG:4816", "id,lon,lat\nA,7°30',36°", {}, [7.5 / 0.9, 40]),
        ("EPSG:4223", "A 36.5 10.25", {}, [10.25, 36.5]),
    ],
)
def test_angles_land_in_the_crss_unit(tmp_path, crs, text, options, expected):
    assert_allclose(coordinates(imported(tmp_path, text, crs, **options)["OUTPUT"]), [expected])


def test_points_outside_the_area_give_a_warning(tmp_path):
    assert "swapped axes" in imported(tmp_path, "id,x,y\nA,4076891,657770", "EPSG:22332").warnings


def test_a_row_of_totals_gives_a_warning(tmp_path):
    assert "Moyenne" in imported(tmp_path, "id,x,y\nA,500000,300000\nMoyenne,500000,300000").warnings


def workbook(path, **sheets):
    dataset = ogr.GetDriverByName(path.suffix[1:].upper()).CreateDataSource(str(path))
    for name, lines in sheets.items():
        sheet = dataset.CreateLayer(name)
        for index, value in enumerate(lines[-1]):
            sheet.CreateField(
                ogr.FieldDefn(lines[0][index], ogr.OFTReal if isinstance(value, float) else ogr.OFTString)
            )
        for line in lines[1:]:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for index, value in enumerate(line):
                feature.SetField(index, value)
            sheet.CreateFeature(feature)
    return path


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_workbooks(tmp_path, suffix):
    lines = [["Point", "X", "Y"], ["007", 500000.123456, "300 000,5"]]
    result = run(
        "importpoints",
        INPUT=workbook(tmp_path / f"a.{suffix}", notes=[["Read"], ["me"]], points=lines),
        CRS="EPSG:22391",
    )
    assert (column(result["OUTPUT"], "id"), coordinates(result["OUTPUT"]).tolist()) == (
        ["007"],
        [[500000.123456, 300000.5]],
    )
    two = workbook(tmp_path / f"b.{suffix}", first=lines, second=[*lines, ["8", 1.5, "oops"]])
    (tmp_path / f"cut.{suffix}").write_bytes(two.read_bytes()[:-100])
    for path, sheet, cause in (
        (two, "", "SHEET"),
        (two, "second", "Line 3"),
        (tmp_path / f"cut.{suffix}", "", "damaged"),
    ):
        with pytest.raises(QgsProcessingException, match=cause):
            run("importpoints", INPUT=path, CRS="EPSG:22391", SHEET=sheet)


def test_added_coordinates_of_exercise_5_1():
    points = layer(
        "PointZ", "EPSG:22391", ["PointZ (577510.1296 392121.6718 50)", None], scale=["mine", "too"]
    )
    output = run("addcoordinates", INPUT=points, ANGLE_UNIT=1)["OUTPUT"]
    found = [column(output, name)[0] for name in ("longitude", "latitude", "converg", "scale_2")]
    scale = Proj(LAMBERT_NORD).get_factors(11.9656 * 0.9, 40.9193 * 0.9).parallel_scale
    assert found == pytest.approx([11.9656, 40.9193, 0.5675654, scale], abs=5e-8)
    geocentric = Transformer.from_pipeline("+proj=cart +ellps=clrk80ign").transform(
        11.9656 * 0.9, 40.9193 * 0.9, 50
    )
    assert [column(output, f"geoc_{axis}")[0] for axis in "xyz"] == pytest.approx(geocentric, abs=1e-3)
    assert column(output, "scale") == ["mine", "too"]
    output = run("addcoordinates", INPUT=points, CRS="EPSG:22332", ANGLE_UNIT=2)["OUTPUT"]
    assert (column(output, "easting")[0], column(output, "latitude")) == (
        pytest.approx(657770.34, abs=0.005),
        ["36°49′38.53200″ N", None],
    )
    assert coordinates(output).tolist() == [[*EXERCISE_5_1, 50]]


def test_lines_of_exercise_5_1(tmp_path):
    shapes = [
        "MultiLineStringZ ((577510.1296 392121.6718 0, 581642.2444 395628.9051 0, 581642.2444 395628.9051 "
        "3),(5e5 3e5 1000, 5e5 301000 1200))",
        None,
    ]
    result = run(
        "reducelines",
        INPUT=layer("MultiLineStringZ", "EPSG:22391", shapes, fid=[1, 2]),
        ANGLE_UNIT=1,
        OUTPUT=tmp_path / "o.gpkg",
    )
    found = {
        name: column(result["OUTPUT"], name)
        for name in ("azimuth", "bearing", "ellip_dist", "arc_chord", "slope_dist", "fid_2")
    }
    assert (found["azimuth"][0], found["bearing"][0]) == pytest.approx((55.7631, 55.195840), abs=2e-6)
    assert (found["ellip_dist"][0], found["arc_chord"][0]) == (
        pytest.approx(5421.32, abs=1e-4),
        pytest.approx(3.05, abs=0.005),
    )
    assert found["slope_dist"][1:3] == pytest.approx(
        [3, np.hypot(1000 / 0.999625544 * (1 + 1100 / 6.357e6), 200)], abs=1e-3
    )
    assert found["fid_2"].tolist() == [1, 1, 1, 2]


def test_lines_of_ngs_manual_5():
    lines = numbers(rows("reduction_ngs5_lines"), "from_e from_n to_e to_n t_minus_T_sec")
    output = run(
        "reducelines",
        INPUT=layer(
            "LineString", "EPSG:32154", ["LineString ({} {}, {} {})".format(*line) for line in lines]
        ),
    )["OUTPUT"]
    assert_allclose(column(output, "arc_chord"), lines[:, 4], rtol=0, atol=0.1)


@pytest.mark.parametrize(
    ("code", "ends", "conformal"),
    [
        (2222, (7e5, 3e5, 7.3e5, 3.2e5), True),
        (2053, (5e4, 29e5, 6e4, 29.1e5), True),
        (3035, (5e6, 4e6, 5.01e6, 4.02e6), False),
    ],
)
def test_lines_in_feet_westings_and_equal_area(code, ends, conformal):
    result = run(
        "reducelines", INPUT=layer("LineString", f"EPSG:{code}", ["LineString ({} {}, {} {})".format(*ends)])
    )
    inverse = Transformer.from_crs(code, Proj(code).crs.geodetic_crs, always_xy=True).transform
    azimuth, back, distance = Geod(ellps="GRS80").inv(*inverse(*ends[:2]), *inverse(*ends[2:]))
    assert [
        column(result["OUTPUT"], name)[0] for name in ("azimuth", "back_azim", "ellip_dist")
    ] == pytest.approx([azimuth % 360, back % 360, distance], abs=1e-4)
    assert column(result["OUTPUT"], "line_scale")[0] == pytest.approx(1, abs=0.01)
    assert ("not conformal" in result.warnings) != conformal


def test_exercise_5_1_and_back():
    back = (Geod(ellps="clrk80ign").fwd(11.9656 * 0.9, 40.9193 * 0.9, 55.7631 * 0.9, 5421.32)[2] % 360) / 0.9
    sights = table(a=["p0", "B"], b=["B", "C"], d=["5 421,32", "5421.32"], az=["55,7631 gr", str(back)])
    output = run(
        "reduceobservations",
        STATIONS=point_layer("EPSG:22391", [EXERCISE_5_1]),
        OBSERVATIONS=sights,
        DISTANCE_KIND=1,
        **FIELDS,
    )["OUTPUT"]
    assert_allclose(coordinates(output), [[581642.2444, 395628.9051], EXERCISE_5_1], rtol=0, atol=2e-4)
    assert column(output, "id") == ["B", "C"]


def test_problem_5_1():
    station = point_layer(
        "EPSG:22391", [[*Proj(LAMBERT_NORD)(10.72453 * 0.9, 41.44903 * 0.9), 235.07]], astro=[10.72574]
    )
    sights = table(a=["P0"], b=["B"], d=[20130.858], az=[89.68499], h=[507.75])
    result = run(
        "reduceobservations",
        STATIONS=station,
        OBSERVATIONS=sights,
        HEIGHT_FIELD="h",
        ASTRO_LONGITUDE="astro",
        EARTH_RADIUS=6378e3,
        REPORT=TEMPORARY,
        **FIELDS,
    )
    assert column(result["OUTPUT"], "ellip_dist")[0] == pytest.approx(20127.847, abs=5e-4)
    assert column(result["OUTPUT"], "azimuth")[0] == pytest.approx(89.684257, abs=5e-7)
    assert all(text in result.report for text in ("Laplace", "20127.847", "89.684257"))


def test_problem_5_2():
    station, sights = (
        point_layer("EPSG:22392", [[363044.79, 407020.09, 1309.79]]),
        table(a=["P0"], b=["B"], d=[16483.873], az=[297.56225], h=[1015.34]),
    )
    output = run(
        "reduceobservations",
        STATIONS=station,
        OBSERVATIONS=sights,
        HEIGHT_FIELD="h",
        EARTH_RADIUS=6378e3,
        GEOID_HEIGHT=10,
        **FIELDS,
    )["OUTPUT"]
    assert_allclose(coordinates(output), [[346575.229, 406623.719, 1015.34]], rtol=0, atol=5e-4)
    for name, value, digit in (
        ("ellip_dist", 16478.218, 1e-3),
        ("arc_chord", -13.75, 0.01),
        ("bearing", 298.468150, 1e-6),
    ):
        assert column(output, name)[0] == pytest.approx(value, abs=digit / 2)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"a": "X"}, "station is unknown"),
        ({"d": "50"}, "shorter than the height"),
        ({"h": None}, "height of the sighted point"),
        ({"d": "1O0"}, "not a number"),
        ({"az": None}, "azimuth is missing"),
    ],
)
def test_a_faulty_row_is_named(change, cause):
    good = {"a": "P0", "b": "B", "d": "500", "az": 10.0, "h": 100.0}
    sights = table(
        **{name: [value, change.get(name, value)] for name, value in good.items()} | {"b": ["B", "C"]}
    )
    with pytest.raises(QgsProcessingException, match=f"Row 2 .*{cause}"):
        run(
            "reduceobservations",
            STATIONS=point_layer("EPSG:22391", [[5e5, 3e5, 10]]),
            OBSERVATIONS=sights,
            HEIGHT_FIELD="h",
            **FIELDS,
        )


def test_a_workbooks_number_is_never_read_as_thousands(tmp_path):
    path = workbook(
        tmp_path / "a.ods", points=[["Point", "X", "Y", "Z"], ["A", "577.510,13", "392.121,67", 12.125]]
    )
    assert coordinates(run("importpoints", INPUT=path, CRS="EPSG:22391")["OUTPUT"]).tolist() == [
        [577510.13, 392121.67, 12.125]
    ]


def test_doubtful_heights_give_a_warning():
    assert (
        "taken as metres"
        in run(
            "reducelines",
            INPUT=layer("LineStringZ", "EPSG:2263", ["LineStringZ (1e6 2e5 0, 1000300 2e5 400)"]),
        ).warnings
    )
    assert (
        "vertically"
        in run("addcoordinates", INPUT=point_layer("EPSG:4979", [[10, 36, 50]]), CRS="EPSG:22391").warnings
    )
