"""LandXML, the lists of drones, and what is refused. The files are invented."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from canevas.core import CanevasError
from canevas.core.lists.formats import split_text
from canevas.core.lists.options import Options
from support.lists import LISTS, read, table_of

UTM, WGS84 = "EPSG:32632", "EPSG:4326"
POINT = [657760.88, 4077010.02, 12.8]
CG_POINT = '<CgPoint name="A">4077010.02 657760.88 12.8</CgPoint>'


def landxml(points, units='<Metric linearUnit="meter"/>', more=""):
    return f"<LandXML><CgPoints>{points}</CgPoints><Units>{units}</Units>{more}</LandXML>"


@pytest.mark.parametrize(
    ("units", "plan", "height"),
    [
        ('linearUnit="USSurveyFoot"', 1200 / 3937, 1200 / 3937),
        ('linearUnit="foot"', 0.3048, 0.3048),
        ('linearUnit="millimeter"', 0.001, 0.001),
        ('linearUnit="USSurveyFoot" elevationUnit="meter"', 1200 / 3937, 1),
    ],
)
def test_landxml_units(units, plan, height):
    found = read(landxml("<CgPoint name='A'>2000.125 1000.250 30.500</CgPoint>", f"<Imperial {units}/>"))
    assert_allclose(table_of(found), [[1000.25 * plan, 2000.125 * plan, 30.5 * height]], rtol=1e-14)
    assert not found.warnings


def test_a_landxml_foot_beside_a_crs_in_us_feet_is_questioned():
    content = landxml("<CgPoint name='A'>10071234.56 3114567.89</CgPoint>", '<Imperial linearUnit="foot"/>')
    assert "`LENGTH_UNIT` = 3" in read(content, "EPSG:2277").warnings[0]


def test_landxml_groups_references_and_names():
    found = read(
        landxml(
            f'<CgPoint name="copy" pntRef="A"/>{CG_POINT}'
            '<CgPoints name="group"><CgPoint pntRef="A"/></CgPoints>'
            '\n<CgPoint name="lost" pntRef="Z"/>'
            '<CgPoint name="#1" desc="X &amp; Y">\n4077000\n657700 </CgPoint>'
            '<CgPoint name="Total" code="N">4077001 657701 5</CgPoint>',
            more="<Surfaces><P id='1'>1 2 3</P></Surfaces>",
        ),
        UTM,
    )
    assert found.ids == ["copy", "A", "#1", "Total"]
    assert_allclose(table_of(found), [POINT, POINT, [657700, 4077000, np.nan], [657701, 4077001, 5]])
    assert dict(found.other_columns)["description"][2] == "X & Y"
    assert len(found.warnings) == 1 and "“lost”" in found.warnings[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "iso-8859-2"])
def test_landxml_on_one_line_with_a_prefix_in_any_encoding(encoding):
    text = landxml(CG_POINT.replace('"A"', '"Łódź"') * 600, more='<CoordinateSystem epsgCode="32632"/>')
    text = text.replace("<", "<x:").replace("<x:/", "</x:").replace(">", ' xmlns:x="urn:x">', 1)
    content = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>{text}'.encode(encoding)
    assert read(content, UTM).ids == ["Łódź"] * 600
    assert split_text(content, Options())[0].crs == UTM


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<!DOCTYPE LandXML [<!ENTITY a "1"><!ENTITY b "&a;&a;">]>' + landxml("&b;"), "entities"),
        ('<!DOCTYPE LandXML [<!ENTITY a SYSTEM "points.txt">]>' + landxml("&a;"), "entities"),
        (landxml(CG_POINT)[:-5], "damaged"),
        (landxml("<a>" * 200), "damaged"),
        (landxml("<CgPoint>1.5</CgPoint>"), "damaged"),
        (landxml(CG_POINT + "<CgPoint>4077O10.0 657760.8</CgPoint>"), "not a number"),
        (landxml(""), "no CgPoint"),
        (landxml(CG_POINT, '<Imperial linearUnit="mile"/>'), "mile"),
    ],
)
def test_bad_landxml(content, message):
    with pytest.raises(CanevasError, match=message):
        read(content)


METASHAPE = (
    "#Label,{axes},Z/Altitude,Accuracy_X/Y/Z_(m),Error_(m),X_error,Y_error,Z_error,X_est,Y_est,Z_est\n"
    "T1,{x},{y},12.800000,0.005000,0.03,0.01,0.02,0.02,{x_est},{y_est},12.82\n"
    "T2,{x},{y},12.900000,0.005000,0.03,0.01,0.02,0.02,{x_est},{y_est},12.92\n"
    "#Total error,,,,,0.03,0.01,0.02,0.02,,,\n"
)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("WGS84 UTM 32N\n657760.88 4077010.02 12.8 2461 234 IMG_1.jpg \n", "1"),
        ("EPSG:32632\n657760.88\t4077010.02\t12.8\t2461.5\t234.25\tIMG 1.JPG\t7\n", "7"),
        ("UTM32\n# checked\n657760.88 4077010.02 12.8 2461 234 a.tif T1 by the gate\n", "T1"),
        ("EPSG:32632\nDJI_1.JPG 657760.88 4077010.02 12.8 10.5 -89.9 0.1 0.02 0.05\n", "DJI_1.JPG"),
        ("657760.88 4077010.02 12.8 2461 234 DJI_1 T1\n657760.88 4077010.02 12.8 61 34 DJI_2 T1", "T1"),
        ("WGS84 UTM 32N\nP1: 657760.88 4077010.02 12.8\n", "P1:"),
        ("T1,657760.88,4077010.02,12.8,0.02,0.02\nT2,657770.88,4077020.02,12.9,0.02,0.02", "T1"),
        (
            "EPSG:32632\n657760.88,4077010.02,12.8,2461,234,A.JPG,T1\n657760.88,4077010.02,12.8,61,34,B.JPG,T1",
            "T1",
        ),
        ("657760.88 4077010.02 12.8 T1\n657770.88 4077020.02 12.9 T2", "T1"),
        (
            '# CoordinateSystem: PROJCS["x",UNIT["metre",1]]\n'
            + METASHAPE.format(
                axes="X/Easting,Y/Northing", x=657760.88, y=4077010.02, x_est=657760.91, y_est=4077010.05
            ),
            "T1",
        ),
        (METASHAPE.format(axes="X,Y", x=657760.88, y=4077010.02, x_est=657760.91, y_est=4077010.05), "T1"),
    ],
)
def test_drone_lists(content, name):
    found = read(content, UTM)
    assert (found.ids[0], table_of(found)[0].tolist(), found.warnings) == (name, POINT, [])


@pytest.mark.parametrize(
    "content",
    [
        "EPSG:4326\n10.181512 36.806512 12.8 2461 234 IMG_1.jpg T1",
        "EPSG:4326\nDJI_1.JPG 10.181512 36.806512 12.8",
        METASHAPE.format(
            axes="X/Longitude,Y/Latitude", x=10.181512, y=36.806512, x_est=10.181513, y_est=36.806513
        ),
    ],
)
def test_drone_lists_have_the_longitude_first(content):
    assert table_of(read(content, WGS84))[0].tolist() == [10.181512, 36.806512, 12.8]


def test_a_drone_row_that_lacks_its_height_does_not_take_a_pixel_for_it():
    row = "657760.88 4077010.02 12.8 2461 234 A.JPG T1\n"
    found = read(row + row.replace(" 12.8", "") + row, UTM)
    assert found.z.tolist() == [12.8, 12.8] and "on lines 2" in found.warnings[0]


@pytest.mark.parametrize("header", ["% GPST latitude(deg) longitude(deg) height(m) Q\n", ""])
def test_a_time_of_day_is_no_angle(header):
    found = read(header + "2024/03/05 10:15:40.000 36.806570378 110.181590371 54.8056 1", WGS84)
    assert table_of(found).tolist() == [[110.181590371, 36.806570378, 54.8056]]


def test_a_drone_list_with_the_latitude_first_and_no_height():
    found = read("WGS84 longlat\n34.408298 -119.879992 NaN 3483 729 IMG_1.JPG", WGS84)
    assert (found.x[0], np.isnan(found.z[0])) == (-119.879992, True) and "swapped" in found.warnings[0]


@pytest.mark.parametrize(
    "shot",
    [
        "21.322+03496940 22.322+09364360 31..00+00000000 81..00+00000000 82..00+00000000 83..00+00000000",
        "21.322+03496940 22.322+09364360 31..00+00000000 81..00+01000000 82..00+02000000 83..00+00100000",
        "21.322+03496940 22.322+09364360 81..00+00000000 82..00+00000000 83..00+00000000",
        "21.322+03496940 22.322+09364360 31..00+00030485 84..00+01000000 85..00+02000000",
        "81..00+-------- 82..00+-------- 83..00+--------",
    ],
)
def test_a_gsi_shot_without_coordinates_of_its_own_is_no_point(shot):
    origin = "110002+0000ORIG 81..00+00000000 82..00+00000000 83..00+00000000"
    found = read(f"110001+00000101 {shot}\n" * 600 + origin)
    assert found.ids == ["ORIG"] and "600, on lines 1" in found.warnings[0]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("job.are", "Geodimeter"),
        ("job.idx", "IDEX"),
        ("job.m5", "M5"),
        ("job.sdr", "SDR"),
        ("sentences.nmea", "NMEA"),
        ("observations_only.gsi", "book of observations"),
        ("raw_shots.txt", "book of observations"),
    ],
)
def test_the_samples_of_other_formats_are_refused_by_name(name, words):
    lines = (LISTS / "refused" / name).read_text().splitlines()
    for content in ("\n".join(lines), "\r\n".join(lines[1:]).encode("utf-16")):
        with pytest.raises(CanevasError, match=words):
            read(content)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("JB,NMJOB,DT01-02-2024\nSP,PN1,N 5000.000,E 1000.000,EL100.000,--", "RW5"),
        ("SS,OP1,FP2,AR10.1010,ZE90.0000,SD12.500,--", "RW5"),
        ('<?xml version="1.0"?>\n<JOBFile jobName="a"><Reductions/></JOBFile>', "JobXML"),
        ('<kml xmlns="urn:kml"><coordinates>10.1,36.8,0</coordinates></kml>', "KML"),
        ("<gpx><wpt lat='36.8' lon='10.1'/></gpx>", "GPX"),
        (
            f"{'3.04           OBSERVATION DATA    M':>40}{'':20}RINEX VERSION / TYPE"
            "\n 5032512.1 903654.2 3799912.3",
            "RINEX",
        ),
        ("999\ncomment\n  0\nSECTION\n  2\nENTITIES\n  0\nPOINT\n 10\n1.5\n 20\n2.5", "DXF"),
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ("For R5|Adr 0001|KR     100|X       10.250 m   |Y       20.500 m   |", "R5"),
        (f"   0001{'1':>20}         X       10.250 Y        20.500 Z     1.000", "REC 500"),
        ("00NMSC V10-70       000001-Jan-24 10:00113111\n69TP 1 10.5 20.5", "Trimble DC"),
        ("_'1_(_)1.500_+2_ ?+00012500m0990000+1200000g+00012498t**+00+00100_*_,1.500", "Topcon GTS"),
        ("STN     1,1.500,\nBS      2,1.500\nSS      3,1.500,P\nSD      10.1010,90.2020,12.500", "GTS-7"),
        ('NEZ 1 5000.0 1000.0 100.0\nSTN 1 1.5\nBS 2 0\nF1 VA 3 10.1010 12.500 90.2020 "P"', "FBK"),
        ("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1.5 2.5\n3.5 4.5", "ASCII grid"),
        ("%PDF-1.4\n1 0 obj", "PDF"),
    ],
)
def test_other_formats_are_refused_by_name(content, name):
    with pytest.raises(CanevasError, match=name):
        read(content)


@pytest.mark.parametrize("crs", ["", UTM, WGS84])
@pytest.mark.parametrize(
    "content",
    [
        "Station,Target,Hz,V,SD\nS1,101,24.1602,86.0659,15.696",
        "Carnet du 3 mars\nStation;Point visé;Angle horizontal;Angle vertical;Distance"
        "\nS1;101;24,1602;99,0659;15,696",
        "Standpunkt Zielpunkt Richtung Zenitwinkel Schrägstrecke\n1 101 24.1602 99.0659 15.696",
        "Point ID      Hz        V        SD      hr\n101       24.1602   86.0659   15.696   1.500",
        "From,To,Bearing,Distance\n1,2,45.1020,120.50",
        "From,To,dH,Length\n1,2,0.512,120.5",
        "From,To,dX,dY,dZ\nA,B,120.512,-80.125,33.250",
        "Point,BS,FS,RL\n1,1.512,0.825,100.000\n2,1.412,1.825,99.687",
        "Estación;Punto;Acimut;Distancia\nE1;1;45,1020;120,50",
        "101 24.1602 86.0659 15.696\n102 127.2602 91.8659 16.696\n103 230.3602 89.6659 47.696",
        "101 124.1602 96.0659 15.696 1.500\n102 127.2602 95.8659 16.696 1.500",
        "S1,101,15.696,24.1602,99.0659\nS1,102,16.696,327.2602,101.8659",
        "S1,101,24.160,99.065,15.696\nS1,102,327.260,101.865,16.696",
        "101;24°16'02\";86°06'59\";15.696\n102;127°26'02\";91°46'59\";16.696",
    ],
)
def test_a_book_of_observations_is_never_read_as_points(content, crs):
    with pytest.raises(CanevasError, match="book of observations"):
        read(content, crs)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("Pt,Hz,V,SD,E,N\n1,24.1602,86.0659,15.696,24.160,99.065", {}),
        ("1 24.160 99.065 100.696\n2 127.260 101.865 99.696", {}),
        ("SS,1,24.160,99.065,100.696\nST,2,127.260,101.865,99.696", {}),
        ("Angle units: gon  Distance units: m\n1 24.160 99.065\n2 127.260 101.865", {}),
        ("Pt,Angle,Distance\n1,24.160,99.065", {"x": "2", "y": "3"}),
    ],
)
def test_points_that_resemble_observations(content, options):
    assert table_of(read(content, **options))[0, :2].tolist() == [24.16, 99.065]
