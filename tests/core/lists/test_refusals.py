"""Files that must be refused, and the lists of points that resemble them. The truth is what was written."""

import pytest
from numpy.testing import assert_allclose

from canevas.core import CanevasError
from support.lists import read, table_of

UTM = "EPSG:32632"
MARKS = "D:/Job 1/A.JPG,G1,2461.5,234.2,1.0\nD:/Job 1/B.JPG,G1,1824.1,1088.9,1.0\nB.JPG, G2, 2183.0, 1898.4"
BOOK = "book of observations"


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (MARKS, "Pix4D"),
        ("101 12.3456 45.678\n102 112.3456 25.678\n103 287.1205 61.002", BOOK),
        ("101;45,67;12,3456\n102;25,60;112,3456\n103;61,02;287,1205", BOOK),
        ("S1,1,12.3456,45.678,0.512\nS1,2,112.3456,25.678,-1.220\nS2,3,287.1205,61.002,0.031", BOOK),
        ("1,2,N45-30-15E,120.551\n2,3,S35-10-20E,88.212", BOOK),
        ("CO,Nikon RAW data format V2.00\nCO,JOB", "Nikon RAW"),
        ("ST,4,,1,,1.242,344.3051,344.3051\nSS,2,1.800,30.188,0.0000,88.5655", "Nikon RAW"),
        ("C 1 5000.0 1000.0 ! !\nM 1-2-4 112-34-56 88.123", r"STAR\*NET"),
        ("%=SNX 2.02 ABC 24:001:00000\n 1 STAX 5032512.1 0.002", "SINEX"),
        ("#dP2024  1  1  0  0  0.00000000 96 ORBIT\n## 2295 86400.00000000 900.00000000", "SP3"),
        ("OziExplorer Waypoint File Version 1.1\nWGS 84\n1,A,36.8065,10.1815", "OziExplorer"),
        ("ply\nformat ascii 1.0\nelement vertex 1\nend_header\n1.5 2.5 3.5", "PLY"),
        ('Version 300\nCharset "Neutral"\nColumns 1\nData\nPoint 1.5 2.5', "MIF"),
        ("12:00:01 $GNGGA,101540.00,3648.3900,N,01010.8900,E,4,12,0.8,12.50,M", "NMEA"),
        (b"LASF\0\0\0\0", "LAS"),
        (b"AC1027\0\0", "DWG"),
        (b"SQLite format 3\0", "GeoPackage"),
        (b"\0\0\x27\x0a\0\0", "Shapefile"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "XLS"),
        (b"AutoCAD Binary DXF\r\n\x1a\0", "DXF"),
    ],
)
def test_refused_by_name(content, name):
    with pytest.raises(CanevasError, match=name):
        read(content)


@pytest.mark.parametrize(
    "row", ["{code},{x},{y},12.5,PEG", "{code},7,{x},{y},12.5", 'P,{x},{y},"$GPGGA,101540.00,N"']
)
def test_codes_of_points_are_no_record_types(row):
    rows = [row.format(code=code, x=657760.88, y=4077010.02) for code in ("CO", "ST", "F1", "SS", "CP")]
    assert table_of(read("\n".join(rows), UTM))[:, :2].tolist() == [[657760.88, 4077010.02]] * 5


@pytest.mark.parametrize(
    ("content", "first"),
    [
        ("1,12.35,16.29,99.1203\n2,45.11,33.11,99.5517\n3,130.25,76.02,100.9001", [12.35, 16.29]),
        ("1,12.3456,16.29\n2,45.1,33.115\n3,130.25,76.2", [12.3456, 16.29]),  # without trailing zeros
        ("1,12.345,16.291,N45-30-15E\n2,145.112,33.115,S35-10-20E", [12.345, 16.291]),
        (
            "A.JPG,P1,1012.345,2003.211\nB.JPG,P1,1012.345,2003.211\nC.JPG,P2,1500.5,2400.5",
            [1012.345, 2003.211],
        ),
    ],
)
def test_site_grids_are_not_refused(content, first):
    assert table_of(read(content))[0, :2].tolist() == first


def test_named_columns_overrule_the_refusal_of_marks():
    assert read(MARKS, x="3", y="4").x[0] == 2461.5


@pytest.mark.parametrize("sign", ["", "-"])
def test_an_rtklib_solution_in_degrees_minutes_and_seconds(sign):
    header = """%  GPST                    latitude(d'")   longitude(d'")  height(m)   Q  ns\n"""
    row = f"2024/03/05 10:15:40.000   {sign}33 15 20.50000   {sign}18 25 10.25000    54.8056   1  11\n"
    found = read(header + row * 3, "EPSG:4979")
    side = -1 if sign else 1
    expected = [side * (18 + 25 / 60 + 10.25 / 3600), side * (33 + 15 / 60 + 20.5 / 3600), 54.8056]
    assert_allclose(table_of(found)[0], expected, rtol=0, atol=1e-10)
    assert not any("could also be read" in warning for warning in found.warnings)


def test_the_quality_of_a_solution_is_no_height():
    row = "2024/03/05 10:15:40.000 512.1234 654.2345 12.3456 1 11"
    found = read(f"%  GPST  e-baseline(m)  n-baseline(m)  u-baseline(m)   Q  ns\n{row}")
    assert (found.z.tolist(), found.warnings) == ([12.3456], [])
    assert read("id,E,N,Q\nA,512.12,654.23,1").z is None
    assert read("Punto,Est,Nord,Q\nA,512.12,654.23,312").z.tolist() == [312]
