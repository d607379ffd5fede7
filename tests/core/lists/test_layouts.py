"""Which layout wins, and when the user is asked. The lists are invented: the truth is what was written."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from canevas.core import CanevasError
from canevas.core.lists.angles import Notation
from canevas.core.lists.lengths import LengthUnit
from canevas.core.lists.options import ENUM_PARAMETERS, AxisOrder, Options
from support.list_layouts import RandomList
from support.lists import LISTS, answers, read, table_of

UTM, LAMBERT, WGS84, TEXAS_FEET, TEXAS = (f"EPSG:{code}" for code in (32632, 22391, 4326, 2277, 32139))
US_FOOT = 1200 / 3937
POINT = [657770.34, 4076891.2, 12.5]
PLACE = [10 + 10 / 60 + 53.4 / 3600, 36 + 48 / 60 + 23.4 / 3600, 12.5]
# Lists whose spaces are not all separators.
FIXED_SEPARATOR = ("points.xml", "sections_differ.txt", "gnss_solution.pos", "packed_with_a_stray_row.txt")
# The option behind each parameter, and its values.
OPTIONS = {
    **ENUM_PARAMETERS,
    **{f"{role.upper()}_COLUMN": (role, None) for role in "xyz"},
}


def outcomes(content, crs, depth=3, **options):
    """The list as first read, and as read after following the advice of its warnings or its error."""
    try:
        found = read(content, crs, **options)
        yield found
        advice = " ".join(found.warnings)
    except CanevasError as error:
        advice = str(error)
    for settings in re.findall(r"(?:`\w+` = [\d+]+(?:, (?=`))?)+", advice) if depth else ():
        named = re.findall(r"`(\w+)` = ([\d+]+)", settings)
        more = {
            OPTIONS[name][0]: getattr(Options.from_parameters({name: value}), OPTIONS[name][0])
            for name, value in named
        }
        if not more.keys() & options.keys():
            yield from outcomes(content, crs, depth - 1, **options, **more)


def is_answer(found, answer):
    expected = [float(answer[axis]) for axis in "xyz" if answer[axis]]
    if len(found.ids) != int(answer["rows"]) or answer["id"] not in found.ids:
        return False
    point = table_of(found)[found.ids.index(answer["id"])]
    point = point[~np.isnan(point)]
    tolerance = [1e-9 if abs(expected[1]) < 90 else 1e-4] * 2 + [1e-3]
    return len(point) == len(expected) and (np.abs(point - expected) < tolerance[: len(point)]).all()


def variants(name):
    """Yield a sample list in every encoding, and with every separator that its cells do not hold."""
    text = (LISTS / name).read_text(encoding="utf-8")
    own = next((separator for separator in ";," if separator in text), None)
    others = () if name in FIXED_SEPARATOR else (";", "\t", "|", "    ")
    for separator in (own, *others):
        lines = [
            re.sub(own or r"(?<!Page) +(?=\S)", separator or r"\g<0>", line) for line in text.splitlines()
        ]
        for encoding, end in (("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")):
            yield end.join(lines).encode(encoding)


@pytest.mark.parametrize("answer", answers(), ids=lambda answer: answer["file"])
def test_each_sample_list_is_read_or_warned_of_as_expected(answer):
    for content in variants(answer["file"]):
        if answer["verdict"] == "read":
            assert is_answer(read(content, answer["crs"]), answer), content
        elif answer["file"] == "packed_with_one_typo.csv":
            with pytest.raises(CanevasError, match=r"Line 16.*DD.MMSSs.*`ANGLE_UNIT` = 1"):
                read(content, answer["crs"])
        else:
            assert read(content, answer["crs"]).warnings, content
            assert any(is_answer(found, answer) for found in outcomes(content, answer["crs"])), content


@pytest.mark.slow
def test_random_layouts_give_their_points_or_advice_that_leads_to_them():
    def are_written(found):
        points = table_of(found)
        return points.shape == written.points.shape and np.allclose(points, written.points, rtol=0, atol=1e-7)

    unasked = 0
    for seed in range(600):
        written = RandomList(seed).write()
        found = next((found for found in outcomes(written.content, written.crs) if are_written(found)), None)
        assert found is not None and found.ids == written.ids, (seed, written.content)
        unasked += any(not first.warnings for first in outcomes(written.content, written.crs, depth=0))
    assert unasked > 0.8 * 600


@pytest.mark.parametrize(
    "content",
    [
        "A,4076891.20,657770.34,12.50,101",
        "A 101 657770.34 4076891.20 12.50\nB 205 657801.12 4076950.75 13.05",
        "Point ID Northing Easting Ellip. Height Code\nA 4076891.20 657770.34 12.50 FENCE POST",
        "# Point, Northing, Easting, Elevation\nA 4076891.20 657770.34 12.50",
        "Pt;X (Nord);Y (Est);Z\nA;4076891,20;657770,34;12,5",
        "X = north, Y = east\nPt;X;Y;Z\nA;4076891,20;657770,34;12,5",
        "Nr R H Z\nA 657770.34 4076891.20 12.5",
        "Ponto;M;P;Cota\nA;657770,34;4076891,20;12,5",
        "Punto;Nord;Est;Altezza strumentale;Quota\nA;4076891,20;657770,34;1,55;12,5",
        "Vértice;Coord. N (m);Coord. E (m);Sigma N;Alt. ortométrica\nA;4.076.891,2;657.770,34;0,01;12,5",
        "Pkt;Ostwert;Nordwert;Antennenhöhe;Höhe\nA;657770,34;4076891,2;2,0;12,5",
        "Name,E,N,Base easting,Base northing,Geoid height,Z\nA,657770.34,4076891.2,657000,4076000,41.7,12.5",
        "Point;Lambert Nord;;UTM 32;;Altitude\n;X;Y;X;Y;\nA;577510,13;392121,67;657770,34;4076891,2;12,5",
        "id,X old,Y old,Z old,X utm,Y utm,Z utm\nA,577510.13,392121.67,11,657770.34,4076891.2,12.5",
        "No,Borehole,X,Y,Z\n1,A,657770.34,4076891.2,12.5\n2,B,657771.34,4076892.2,12.5",
        "Point Easting Northing Elev Desc\nA 657770.34 4076891.20 12.50 2 IN PIPE",
        "Header>> Delimiter(;) FileFormat(Name,North,East,Elev,Code) <<\nA;4076891.20;657770.34;12.50;7",
        "Format: csv,Name,North,East,Elev\nA,4076891.20,657770.34,12.50",
        "Pt,E,N,Inst Ht,Tgt Ht,Level\nA,657770.34,4076891.20,1.5,1.7,12.5",
        "ID Northing Easting Ellip. Height Code\nA 4076891.20 657770.34 12.50 FENCE POST",
        "Point,H V,E,N,Elev\nA,0 1,657770.34,4076891.20,12.50",
        "X Y Z\nA 657770.34 4076891.2 12.5",
        "A\t\t657770.34\t4076891.20\t12.5\nLongname\t657801.12\t4076950.75\t13.5\nB\t\t657770\t4076891\t12.5",
        "Point;X;Y;Z\n1;2;3;4\nA;657770,34;4076891,2;12,5",
    ],
)
def test_grid_lists_that_are_read_without_a_warning(content):
    found = read(content, UTM)
    assert (found.ids[0], found.warnings) == ("A", [])
    assert_allclose(table_of(found)[0], POINT, rtol=0, atol=1e-9)


@pytest.mark.parametrize(
    "content",
    [
        "A 36 48 23.40 N 10 10 53.40 E 12.5",
        "A,N,36,48,23.40,E,10,10,53.40,12.5",
        "Point   Latitude         Longitude        Height\nA       36 48 23.40 N    10 10 53.40 E    12.5\n"
        "B       35 15  0.00 N     0 30  0.00 W    13.5",
        "Point;Latitude;;;;Longitude;;;;Height\n;D;M;S;;D;M;S;;m\nA;36;48;23,4;N;10;10;53,4;E;12,5",
        ";Latitude;;;Longitude;;;\nPoint;Deg;Min;Sec;Deg;Min;Sec;Height\nA;36;48;23,4;10;10;53,4;12,5",
        "STN,LATD,LOND,ELEV,LATM,LONM,LATS,LONS,NS,EW\nA,36,10,12.5,48,10,23.4,53.4,N,E",
        "id,lat,lon,min,min,h\nA,36,10,48.39,10.89,12.5",
        "id,time,lat,ns,lon,ew,alt\nA,123519,3648.390,N,01010.890,E,12.5",
        "id,lat (ddmm.mmm),lon (dddmm.mmm),alt\nA,3648.39,1010.89,12.5",
        "id,lat,lon,alt\nA,364823.4,101053.4,12.5",
        "Angles are DD.MMSSsss\nid,lat,lon,alt\nA,36.48234,10.10534,12.5",
        "Punkt;Breite;Länge;Höhe\nA;36°48'23,4\" N;10°10'53,4\" O;12,5",
        "Punkt;Breite (Grad);Länge (Grad);ell. Höhe\nA;36,8065;10,1815;12,5",
        "Punto;Latitud (grados);Longitud (grados);Altura\nA;36,8065;10,1815;12,5",
        "Ponto;Latitude;Longitude;Altura\nA;36°48'23,4\" N;10°10'53,4\" L;12,5",
        "Site,Lat,Lon,X,Y,Z,h\nA,36.8065,10.1815,5032512.1,903654.2,3799912.3,12.5",
    ],
)
def test_angle_lists_that_are_read_without_a_warning(content):
    found = read(content, WGS84)
    assert (found.ids[0], found.warnings) == ("A", [])
    assert_allclose(table_of(found)[0], PLACE, rtol=0, atol=1e-11)


@pytest.mark.parametrize("heading", ["Précision (m)", "Duration (min)", "Sats", "m", ""])
def test_a_neighbour_is_not_the_minutes_of_a_whole_degree(heading):
    assert table_of(read(f"Nom;Lon;Lat;{heading}\nA;10;36;2", WGS84)).tolist() == [[10, 36]]


def test_packed_angles_are_not_spoiled_by_binary_fractions():
    minutes, seconds = (grid.ravel() for grid in np.meshgrid(range(60), range(60)))
    written = np.array([float(f"-0.{m:02d}{s:02d}") for m, s in zip(minutes, seconds)])
    assert_allclose(
        Notation.DD_MMSS.to_degrees(written - 171), -171 - minutes / 60 - seconds / 3600, atol=1e-12
    )


@pytest.mark.parametrize(
    ("top", "crs", "options", "plan", "height"),
    [
        ("P,N (ftUS),E (ftUS),Z (ftUS)", TEXAS, {}, US_FOOT, US_FOOT),
        ("P,N (int. ft),E (int. ft),Z (m)", TEXAS, {}, 0.3048, 1),
        ("Units: US Survey Feet\nP,N,E,Z", TEXAS, {}, US_FOOT, US_FOOT),
        ("Units: US Survey Feet\nP,N (ft),E (ft),Z (ft)", TEXAS, {}, US_FOOT, US_FOOT),
        ("Horizontal units: US feet; vertical units: meters\nP,N,E,Z", TEXAS, {}, US_FOOT, 1),
        ("P,N,E,Z", TEXAS, {"length_unit": LengthUnit.US_FOOT}, US_FOOT, US_FOOT),
        ("P,N,E,Z (m)", TEXAS, {"length_unit": LengthUnit.INTERNATIONAL_FOOT}, 0.3048, 1),
        ("P,N,E,m_elev", TEXAS_FEET, {}, 1, 1),
        ("P,N (ft),E (ft),Z (ft)", TEXAS_FEET, {}, 1, US_FOOT),
        ("P,N (international feet),E (international feet),Z (m)", TEXAS_FEET, {}, 0.3048 / US_FOOT, 1),
        ("Benchmark 30 feet north of the gate\nP,N,E,Z (m)", TEXAS_FEET, {}, 1, 1),
        ("P,N,E,Z", TEXAS_FEET, {"height_unit": LengthUnit.METRE}, 1, 1),
        ("P,N,E,Z", "EPSG:2277+6360", {}, 1, US_FOOT),
        ("P,N,E,Z", "EPSG:2277+5703", {}, 1, 1),
    ],
)
def test_feet(top, crs, options, plan, height):
    found = read(f"{top}\n1,10071234.56,3114567.89,512.34", crs, **options)
    assert_allclose(table_of(found)[0], [3114567.89 * plan, 10071234.56 * plan, 512.34 * height], rtol=1e-12)
    assert found.warnings == []


@pytest.mark.parametrize(
    ("headings", "crs", "height"),
    [
        ("h,H", "EPSG:4979", 1),
        ("h,H", "EPSG:4326+5773", 2),
        ("Ortho Ht,Ellip Ht", "EPSG:4979", 2),
        ("Hauteur,Altitude", "EPSG:4326+5773", 2),
        ("Height (antenna),Height", WGS84, 2),
    ],
)
def test_the_crs_chooses_between_heights(headings, crs, height):
    found = read(f"id,lat,lon,{headings}\nA,36.8065,10.1815,1,2", crs)
    assert (found.z.tolist(), found.warnings) == ([height], [])


@pytest.mark.parametrize(
    ("content", "crs", "setting"),
    [
        ("id,lat,lon,Elevation,Ellipsoidal height\nA,36.8065,10.1815,1,2", WGS84, "`Z_COLUMN` = 5"),
        ("id,lat,lon,Orthometric height\nA,36.8065,10.1815,1", "EPSG:4979", "`Z_COLUMN`"),
        ("id,lat,lon,Tree height\nA,36.8065,10.1815,1", WGS84, "`Z_COLUMN`"),
        ("P,N (ft),E (ft)\n1,10071234.56,3114567.89", TEXAS, "`LENGTH_UNIT` = 3"),
        ("P,N,E\n1,10071234.56,3114567.89", TEXAS, "`LENGTH_UNIT` = 3"),
        ("id,lon,lat\nA,11.9656,40.9193", "EPSG:4223", "`ANGLE_UNIT` = 2"),
        ("id,Easting,Northing\nA,4076891.2,657770.3", UTM, "`AXIS_ORDER` = 2"),
        ("id,X,Y\nA,4076891.2,657770.3", UTM, "swapped axes"),
        ("id,X,Y\nA,364823.4,101053.4", WGS84, "`ANGLE_UNIT`"),
        ("id,lat,lon\nA,48.1173N,11.5167O", WGS84, "read as west"),
        ("id,lat,lon,h,a,b\nA,33.45,70.66,560,S,W", WGS84, "If they are hemispheres"),
        ("A 105.25 230.11", "", "`AXIS_ORDER` = 2"),
        ("Pt;X;Y\n1;512.345;387.654", LAMBERT, "`THOUSANDS` = 1"),
    ],
)
def test_a_warning_names_the_parameter_that_settles_it(content, crs, setting):
    assert setting in " ".join(read(content, crs).warnings)


def test_foot_marks():
    found = read("P\tN\tE\tZ\n1\t10,071,234.56'\t3,114,567'\t1,500'", TEXAS_FEET)
    assert_allclose(table_of(found), [[3114567, 10071234.56, 1500 * US_FOOT]], rtol=1e-12)


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac-roman"])
def test_western_code_pages(encoding):
    found = read("Punkt;Breite;Länge;Höhe\nBéja;36°30';9°15';12,5".encode(encoding), WGS84)
    assert (found.ids, table_of(found).tolist()) == (["Béja"], [[9.25, 36.5, 12.5]])


@pytest.mark.parametrize("answer", answers(LISTS / "exports"), ids=lambda answer: answer["file"])
def test_lists_as_instruments_and_agencies_give_them(answer):
    content = (LISTS / "exports" / answer["file"]).read_bytes()
    depth = 0 if answer["verdict"] == "read" else 1
    assert any(is_answer(found, answer) for found in outcomes(content, answer["crs"], depth))


def test_a_column_of_units():
    content = "P,N,E,Z,Units\n1,3937,7874,393.7,US survey feet\n"
    assert_allclose(table_of(read(content)), [[2400, 1200, 120]])
    with pytest.raises(CanevasError, match="several units"):
        read(content + "2,1200,2400,120,m")


def test_parameters_come_before_headings():
    content = "id,Easting,Northing\nA,387654.32,512345.67"
    assert read(content, LAMBERT, axis_order=AxisOrder.NORTHING_FIRST).x.tolist() == [512345.67]
    with pytest.raises(CanevasError, match="contradicts"):
        read(content, LAMBERT, x="2", y="3", axis_order=AxisOrder.NORTHING_FIRST)


LISTING = """\
CABINET DUPONT                         Page 1 / 2
Dossier 2021-045     le 03/02/2026 à 14:32
Point        X            Y         Z     Code
             (m)          (m)       (m)
-----     ---------   ---------   -----  ----
101       512345.67   387654.32   12.50  borne
102       498001.50   401200.25          clou
104       détruit
CABINET DUPONT                         Page 2 / 2
Point        X            Y         Z     Code
             (m)          (m)       (m)
103       498002.50   401201.25   13.00  borne en pierre
Nombre de points 3
Max       512345.67   401201.25   13.00
"""


def test_a_printed_listing_accounts_for_every_row():
    found = read(LISTING, LAMBERT)
    assert (found.ids, found.other_columns) == (
        ["101", "102", "103"],
        [("Code", ["borne", "clou", "borne en pierre"])],
    )
    assert_allclose(found.z, [12.5, np.nan, 13])
    assert "First point: 101 at (512345.67, 387654.32, 12.5)." in found.notes
    assert found.notes[-1].endswith(": 9.")  # 14 lines, less 3 points and the 2 of the header
    assert len(found.warnings) == 1 and "2, on lines 8, 14" in found.warnings[0]


@pytest.mark.parametrize(
    "rest",
    [
        "Point dX dY\nC 0.012 -0.004\nD 0.003 0.001",
        "Point Y X\nC 387654.32 512345.67\nD 401200.25 498001.50",
        "#C 512345.67 387654.32\n# D 498001.50 401200.25",
        "C - -\nD",
    ],
)
def test_rows_that_could_be_points_are_not_left_out_in_silence(rest):
    found = read(f"Point X Y\nA 512345.67 387654.32\nB 498001.50 401200.25\n{rest}", LAMBERT)
    assert found.ids == ["A", "B"]
    assert "could be points: 2" in found.warnings[0]


def test_rows_beyond_the_sample_are_classified_alike():
    points = [f"P{row};{500_000 + row},5;350000,5" for row in range(1200)]
    found = read(
        "\n".join(["id;X;Y", *points[:900], "Page 2", "id;X;Y", "P0;;", *points[900:], "Fin"]), LAMBERT
    )
    assert found.x.tolist() == [500_000.5 + row for row in range(1200)]
    assert "1, on lines 904" in found.warnings[0]
