"""Lists are written here in known dialects, so the truth is what was written."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from canevas.core import AngleUnit, CanevasError
from canevas.core.lists.angles import parse_angle
from canevas.core.lists.decoding import LARGEST_FILE, check_size
from canevas.core.lists.numbers import parse_number
from support.lists import read

GRID, DEGREES, GEOCENTRIC = "", "EPSG:4326", "EPSG:4978"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("4 300 244,860", 4300244.86),
        ("4\u202f300\u00a0244.860", 4300244.86),
        ("−12,5", -12.5),
        ("1.234.567,8", 1234567.8),
        ("1,234,567.8", 1234567.8),
        ("1'234.5", 1234.5),
        ("5e3", 5000),
        ("12 34", None),
        ("nan", None),
        ("1_0", None),
        ("", None),
    ],
)
def test_numbers(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        *(
            (text, 36.5125)
            for text in (
                "36°30'45\"",
                "36° 30′ 45″ N",
                "N36 30 45",
                "36:30:45",
                "36d30m45s",
                "36°30,75'",
                "36-30-45.0",
                "36º30'45''",
            )
        ),
        *((text, -0.5) for text in ("-0°30'", "0°30' O", "0 30 00 W", "−0:30:00", "0,5 S")),
        *((text, 36.45) for text in ("40,5 gr", "40.5g", "40.5 gon", "40g50c", "40g5")),
    ],
)
def test_angles(text, degrees):
    assert parse_angle(text).degrees(AngleUnit.DEGREES) == pytest.approx(degrees)


@pytest.mark.parametrize("text", ["36°61'", "-36° S", "36.5°30'", "north"])
def test_what_is_no_angle(text):
    assert parse_angle(text) is None


@st.composite
def dialects(draw):
    separator, mark = draw(st.sampled_from([";", "\t", ",", "   ", "|"])), draw(st.sampled_from(".,"))
    assume((separator, mark) != (",", ","))
    return {
        "separator": separator,
        "mark": mark,
        "group": draw(st.sampled_from(["", " ", "\u00a0", "\u202f"])),
        "encoding": draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])),
        "end": draw(st.sampled_from(["\n", "\r\n", "\r"])),
        "top": draw(
            st.sampled_from([[], ["Réseau de Tunis", ""], ["# levé du 12/03/2021"], ["Campagne 2021"]])
        ),
        "order": draw(st.permutations(range(4))),
    }


def written(dialect, header, rows):
    order = dialect["order"] if header else range(4)
    lines = [dialect["separator"].join(row[i] for i in order) for row in [header] * bool(header) + rows]
    text = dialect["end"].join([*dialect["top"], *lines[:2], "", *lines[2:], ""])
    assume(dialect["encoding"] != "cp1252" or not set(text) & set("\u202f′″"))
    return text.encode(dialect["encoding"])


@pytest.mark.slow
@settings(max_examples=400)
@given(
    dialects(),
    st.sampled_from(
        [
            None,
            ["id", "x", "y", "z"],
            ["Nom", "X (m)", "Y (m)", "Altitude"],
            ["POINT", "Easting", "Northing", "Height [m]"],
            ["N°", "Est", "Nord", "H"],
        ]
    ),
    st.lists(
        st.tuples(
            st.integers(200_000_000, 700_000_000),
            st.integers(10_000_000, 500_000_000),
            st.integers(-20_000, 1_500_000),
        ),
        min_size=1,
        max_size=6,
    ),
    st.sampled_from(["00{}", "B{}", "Borne-é{}", "{}"]),
)
def test_grid_lists_in_any_dialect(dialect, header, millimetres, pattern):
    points, ids = np.array(millimetres) / 1000, [pattern.format(row + 1) for row in range(len(millimetres))]
    cells = [
        [f"{value:_.3f}".replace(".", dialect["mark"]).replace("_", dialect["group"]) for value in point]
        for point in points
    ]
    found = read(written(dialect, header, [[name, *row] for name, row in zip(ids, cells)]))
    assert found.ids == ids
    assert_allclose(np.column_stack([found.x, found.y, found.z]), points, rtol=0, atol=1e-9)


@pytest.mark.slow
@settings(max_examples=400)
@given(
    dialects(),
    st.lists(
        st.tuples(st.integers(-64_000_000, 64_000_000), st.integers(-32_000_000, 32_000_000)),
        min_size=1,
        max_size=5,
    ),
    st.sampled_from(
        [
            "{sign}{d}°{m:02d}'{s:05.2f}\"",
            "{d}° {m}′ {s:.2f}″ {letter}",
            "{letter}{d}:{m:02d}:{s:05.2f}",
            "{sign}{grads:.9f} gr",
            "{sign}{degrees:.9f}",
        ]
    ),
)
def test_geographic_lists_in_any_dialect(dialect, hundredths, pattern):
    def angle(value, letters):
        size = abs(value)
        parts = {
            "d": size // 360_000,
            "m": size // 6000 % 60,
            "s": size % 6000 / 100,
            "degrees": size / 360_000,
            "grads": size / 324_000,
        }
        return pattern.format(sign="-" * (value < 0), letter=letters[value < 0], **parts).replace(
            ".", dialect["mark"]
        )

    rows = [[f"P{row}", angle(x, "EO"), angle(y, "NS"), "12"] for row, (x, y) in enumerate(hundredths)]
    found = read(written(dialect, ["Nom", "Longitude", "Latitude", "h"], rows), DEGREES)
    assert_allclose(np.column_stack([found.x, found.y]), np.array(hundredths) / 360_000, rtol=0, atol=1e-9)


@pytest.mark.slow
@given(
    st.text(alphabet="0123456789 ,;.\t\n\"-#°'xyNE", max_size=60) | st.binary(max_size=60),
    st.sampled_from([GRID, DEGREES]),
)
@settings(max_examples=1500)
def test_any_content_gives_finite_points_or_a_message(content, frame):
    try:
        found = read(content, frame)
    except CanevasError:
        return
    assert np.isfinite(found.x + found.y).all()


def test_quotes_encodings_units_and_named_columns():
    found = read('sep=;\nid;x;y;z;note\n007;1,5;2,5;;"a;b"\n8;3,5;4,5;10;=1+1\n')
    assert (found.ids, found.other_columns, np.isnan(found.z).tolist()) == (
        ["007", "8"],
        [("note", ["a;b", "=1+1"])],
        [True, False],
    )
    assert read("id;x;y\nنقطة;1.5;2.5".encode("cp1256"), encoding="windows-1256").ids == ["نقطة"]
    assert read("id,lon (gr),lat (gr)\nA,11,40", DEGREES).y == pytest.approx([36])
    assert read("id;X (km);Y (km)\nA;500.5;300.5").x == pytest.approx([500_500])
    assert read("4300244.860 1062094.681 4574775.629", GEOCENTRIC).z == pytest.approx([4574775.629])
    assert read("a;b;c\nP;1.5;2.5", x="c", y="2").x == pytest.approx([2.5])


@pytest.mark.parametrize(
    ("content", "frame", "message"),
    [
        ("id;x;y\nA;1.5;2.5\nB;1O.5;2.5", GRID, "Line 3"),
        ("id;x;y\nA;1.5;", GRID, "Line 2"),
        ("id,x,y\nA,1,5,2,5", GRID, "Line 2"),
        ("id;x;y;x2;e;n\nA;100;200;3;400;500", GRID, "X_COLUMN"),
        ("A;10.5;36.5", DEGREES, "X_COLUMN"),
        ("id;lon;lat\nA;10;95", DEGREES, "Line 2"),
        ('id,x,y\nA,"512,345","312,345"', GRID, "THOUSANDS"),
        ("id;x;y\nنقطة;1.5;2.5".encode("cp1256"), GRID, "ENCODING"),
        ("A 57751O.13 39212l.67\nB 581642.24 395628.90\nC 581642.24 395628.90", GRID, "Line 1"),
        ("Secteur Nord Est\nA 450000.13 350000.67", GRID, "X_COLUMN"),
        ("Nom;Lon;Lat (DD.MMSS)\nA;10°;40,6938", DEGREES, "ANGLE_UNIT"),
        ("Nom;Longitude Ouest;Latitude\nA;-4,5;48", DEGREES, "Line 2"),
        ("id;x;y\né;1.5;2.5\n".encode() + b"\xe9;1.5;2.5", GRID, "except for line 3"),
        ("id;x;y\n", GRID, "no points"),
        ("1;" * 6000, GRID, "longer than"),
    ],
)
def test_what_is_unreadable_or_ambiguous_is_named(content, frame, message):
    with pytest.raises(CanevasError, match=message):
        read(content, frame)


def test_too_large_a_file_is_refused():
    with pytest.raises(CanevasError, match="Split"):
        check_size(LARGEST_FILE + 1)


@pytest.mark.parametrize(
    "content",
    [
        "A 36.5125 S 10.5 W",
        "1;S;36.5125;O;10.5",
        "S 36.5125 W 10.5",
        "Nom;Lat;N/S;Lon;E/W\nA;36,5125;S;10,5;W",
        "Nom;Latitude Sud;Longitude Ouest\nA;36,5125;10,5",
        "Nom;Lat deg;Lat min;Lat sec;Lon deg;Lon min;Lon sec\nA;-36;30;45;-10;30;0",
        "Nom;Latitude;;;;Longitude;;;\nA;36;30;45;S;10;30;0;W",
        "Nom;Latitude d'origine (gr);Longitude (degrés centésimaux)\nA;-40,569 444 444 4;-11,666 666 666 7",
        "Nom Lat Lon H\n(gr) (gr) (m)\nA -40.5694444444 -11.6666666667 5",
    ],
)
def test_a_hemisphere_a_minute_or_a_unit_is_never_dropped(content):
    found = read(content, DEGREES)
    assert (found.x[0], found.y[0]) == pytest.approx((-10.5, -36.5125), abs=1e-9)


@pytest.mark.parametrize(
    "content",
    [
        "Point;X;Y;Alti;Hauteur prisme\nA;450000,5;350000,5;112,5;1,80",
        "Point;Xm;Ym;Z (précision cm);Côté\nA;450000,5;350000,5;112,5;gauche",
        "#\tY\tX\tZ\nA\t350000.5\t450000.5\t112.5",
        "# Nom Y X Z\nA;350000,5;450000,5;112,5",
        ";Réf;Nord UTM 32N;Est UTM 32N;Zngf\n;A;350000,5;450000,5;112,5",
        "Echelle 1 1000\nNom X Y Z Code\nA 450000.5 350000.5 112.5 angle de mur",
        "Origine;500000;300000\nNom;X;Y;Z\nA;450000,5 m;350000,5 m;112,5m",
        "Points Lambert Nord - secteur Est\nA 450000.5 350000.5 112.5 # douteux",
        "Chantier Tunis;mars\nA;450000,5;350000,5;112,5",
        "Point|Coordonnées||Altitude\n|X|Y\nA|450000,5|350000,5|112,5",
    ],
)
def test_lists_from_the_field(content):
    found = read(content)
    assert (found.ids, found.x[0], found.y[0], found.z[0]) == (["A"], 450000.5, 350000.5, 112.5)


def test_a_heading_tells_separators_from_decimal_commas():
    found = read(b"z,x,y,id\n1.000,200 100.000,10 100.000,001\n")
    assert (found.ids, *found.x, *found.y, *found.z) == (["001"], 200_100, 10_100, 1)
