"""Packed angles, heights and rows that a careless reading would lose. The truth is what was written."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from canevas.core import CanevasError
from support.lists import read, table_of

UTM, WGS84 = "EPSG:32632", "EPSG:4326"


def packed_rows(count):
    generator = np.random.default_rng(count)
    parts = generator.integers(1, 60, (count, 4))
    return [f"K{row} 36.{a:02}{b:02}123 10.{c:02}{d:02}456 50.25" for row, (a, b, c, d) in enumerate(parts)]


@pytest.mark.parametrize("count", [3, 6, 15, 80, 700])
@pytest.mark.parametrize("place", [0, 2, 999])
@pytest.mark.parametrize(
    "stray",
    [
        "T 36.4568900 10.2413120 61.00",
        "T 36.7512000 10.2413120 61.00",
        "R 5032512.1 903654.2 3799912.3",
        "Mean 36.6912 10.2413 50.25",
    ],
)
def test_one_bad_row_does_not_hide_packed_angles(count, place, stray):
    rows = packed_rows(count)
    rows.insert(place, stray)
    try:
        advice = " ".join(read("\n".join(["id lat lon h", *rows]), WGS84).warnings)
    except CanevasError as error:
        advice = str(error)
    assert "ANGLE_UNIT" in advice


def test_decimal_degrees_are_seldom_taken_for_packed_angles():
    generator = np.random.default_rng(1)
    asked = 0
    for _ in range(100):
        rows = [f"{row},{36 + a:.7f},{10 + b:.7f}" for row, (a, b) in enumerate(generator.random((6, 2)))]
        asked += bool(read("\n".join(["id,lat,lon", *rows]), WGS84).warnings)
    assert asked <= 2  # by the binomial law, 10 valid numbers in 12 come in 1 list of 1000


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("id,E,N,hoogte\nA,657770.34,4076891.20,12.5", "`Z_COLUMN` = 4"),
        ("id,E,N,hoogte\nA,657770.34,4076891.20,12", "`Z_COLUMN` = 4"),
        ("id,E,N,Survey height\nA,657770.34,4076891.20,12.5", "`Z_COLUMN` = 4"),
        ("Nr;X;Y;Kod;Rzędna\nA;657770,34;4076891,20;mur;12,5", "`Z_COLUMN` = 5"),
        ("id,E,N,Elevation (approx.),Code\nA,657770.34,4076891.20,c. 12.5,P", "`Z_COLUMN` = 4"),
        ("id,E,N,H\nA,657770.34,4076891.20,812400\nB,657771.34,4076892.20,913050", "`Z_COLUMN`"),
        ("id,E,N,H\nA,657770.34,4076891.20,812.4\nB,657771.34,4076892.20,913050", "beyond 9000 m: B"),
        ("id,E,N,Z\nA,657770.34,4076891.20,-9999", "beyond 9000 m: A"),
        ("id,E,N,Z,Rod (ft)\nA,657770.34,4076891.20,41.0,6.56", "`HEIGHT_UNIT` = 2"),
        (
            "Pt E N Z\nA 657770.34 4076891.20 1.5\nPt E N\nB 657771.34 4076892.20\nC 657772.34 4076893.20",
            "imported: Z",
        ),
    ],
)
def test_heights_are_never_dropped_or_wild_in_silence(content, advice):
    assert advice in " ".join(read(content, UTM).warnings)


@pytest.mark.parametrize(
    "content",
    [
        "id,E,N,HI\nA,657770.34,4076891.20,1.55",
        "id,E,N,H V\nA,657770.34,4076891.20,0 1",
        "id,E,N,Sigma\nA,657770.34,4076891.20,0.02",
        "id,E,N,Distance\nA,657770.34,4076891.20,10.25",
    ],
)
def test_what_is_plainly_no_height_gives_no_warning(content):
    assert read(content, UTM).warnings == []


@pytest.mark.parametrize("header", ["", "id E N Z\n"])
@pytest.mark.parametrize("place", [0, 2, 4])
@pytest.mark.parametrize(
    "far",
    ["BASE 27.125 -310.250 5.500", "ORIGIN 0 0 0", "9 5000.125 3.250", "B1 12.500 7.250 1.500 old wall"],
)
def test_a_row_far_from_the_others_is_kept(header, place, far):
    rows = [f"70{row} 65941{row}.250 25412{row}.375 118.46{row}" for row in range(4)]
    rows.insert(place, far)
    found = read(header + "\n".join(rows))
    assert found.ids == [row.split()[0] for row in rows]
    assert table_of(found)[place, :2].tolist() == list(map(float, far.split()[1:3]))


@pytest.mark.parametrize("shifted", ["657772.340 4076893.200 12.500", "C 4076893.200 12.500"])
def test_a_row_that_lacks_a_cell_is_no_far_point(shifted):
    found = read(f"id E N Z\nA 657770.340 4076891.200 12.500\nB 657771.340 4076892.200 12.500\n{shifted}")
    assert found.ids == ["A", "B"] and "on lines 4" in found.warnings[0]


@pytest.mark.parametrize(
    "content",
    [
        "{points}Hz V SD Point\n24.1602 86.0659 15.696 1\n124.1602 87.0659 16.696 2"
        "\n224.1602 87.0659 16.696 3",
        "{points}Point X Y Z Class\nA 0.012 0.004 0.002 ok",
        "Secteur Nord Est\nOrigine 657000.00 4077000.00\n{points}",
    ],
)
def test_observations_residuals_and_titles_are_not_joined_to_the_points(content):
    points = "Point X Y Z\nA 657760.88 4077010.02 12.5\nB 657761.88 4077010.02 12.5\n"
    assert read(content.format(points=points), UTM).ids == ["A", "B"]


@pytest.mark.parametrize("separator", [",", "\t", "   ", " "])
@pytest.mark.parametrize("is_first", [True, False])
def test_tables_of_points_with_different_columns_are_joined(separator, is_first):
    control = ["Control", "Station,Easting,Northing,Height", "S1,657700.100,4077000.200,12.300"]
    detail = [
        "Detail",
        "Point,Code,E,N,H",
        *(f"{row},TN,65770{row}.530,407701{row}.510,13.240" for row in range(3)),
    ]
    sights = ["Point,Hz,V,SD", *(f"{row},24.160{row},86.0659,15.696" for row in range(9))]
    lines = control + sights + detail if is_first else detail + sights + control
    found = read("\n".join(lines).replace(",", separator), UTM)
    assert (sorted(found.ids), found.warnings) == (["0", "1", "2", "S1"], [])
    assert_allclose(table_of(found)[found.ids.index("S1")], [657700.1, 4077000.2, 12.3], rtol=0)


@pytest.mark.parametrize(
    ("content", "crs"),
    [
        ("A 100.5 100.5\nB 200.5 200.5", ""),
        ("id,lat,lon\n" + "A,36.00,10.00\n" * 20, WGS84),
        ("P,N,E,Z\n1,10071234.56,3114567.89,0", "EPSG:2277"),
    ],
)
def test_no_question_between_readings_that_give_the_same_points(content, crs):
    assert read(content, crs).warnings == []
