"""One typed coordinate. Each text spells a known point, so the truth is what was written."""

import pytest

from canevas.core import CanevasError
from canevas.core.lists.options import Options
from canevas.core.lists.single import is_written_as_angles, read_coordinate
from support.lists import crs_info

WGS84, UTM = "EPSG:4326", "EPSG:32632"
ANGLES = [
    "36°48'23.4\"N 10°10'53.4\"E",
    "36°48′23.4″N, 10°10′53.4″E",
    "10° 10′ 53,4″ E 36° 48′ 23,4″ N",
    "36°48'23.4\"N10°10'53.4\"E",
    "N36°48.39' E10°10.89'",
    "N 36 48 23.4 E 10 10 53.4",
    "E 10.1815 N 36.8065",
    "36 48 23.4 N 10 10 53.4 E",
    "36 48 23.4 10 10 53.4",
    "36:48:23.4 10:10:53.4",
    "36.8065° N, 10.1815° E",
    "40.896111111111 gr 11.312777777778 gr",
    "lon=10.1815 lat=36.8065",
    "Latitude: 36°48'23.4\" N\nLongitude: 10°10'53.4\" E",
    "Lat 36.8065 N Lon 10.1815 E",
    "φ = 36,8065 ; λ = 10,1815",
    '{"lng": 10.1815, "lat": 36.8065}',
    "geo:36.8065,10.1815;u=35",
]
PLAIN = [
    "36.8065, 10.1815",
    "36.8065,10.1815",
    "36,8065 10,1815",
    "(36,8065; 10,1815)",
    "POINT(10.1815 36.8065)",
]


@pytest.mark.parametrize("text", [*ANGLES, *PLAIN, "364823.4N 0101053.4E", "3648.39,N,01010.89,E"])
def test_angles(text):
    assert read_coordinate(text, crs_info(WGS84))[:3] == pytest.approx((10.1815, 36.8065, None), abs=1e-11)
    assert is_written_as_angles(text) or text not in ANGLES


@pytest.mark.parametrize(
    ("text", "z"),
    [
        ("657770.34 4076891.2", None),
        ("657770.34,4076891.2,12.5", 12.5),
        ("4076891,2\t657770,34\t12,5", 12.5),
        ("657 770,34 4 076 891,20", None),
        ("657 770,34 4 076 891,20 12,5", 12.5),
        ("657,770.34, 4,076,891.2", None),
        ("657770.34 m 4076891.2 m", None),
        ("657770.34 E 4076891.2 N", None),
        ("32N 657770.34mE 4076891.2mN", None),
        ("X=657 770,34 Y=4 076 891,2 Z=12,5", 12.5),
        ("N 4076891.2 E 657770.34", None),
        ("Point Z (657770.34 4076891.2 12.5)", 12.5),
        ("B12;657770,34;4076891,2;12,5;borne", 12.5),
        ("12 657770.34 4076891.2", None),
    ],
)
def test_grid_coordinates(text, z):
    assert read_coordinate(text, crs_info(UTM))[:3] == (657770.34, 4076891.2, z)
    assert not is_written_as_angles(text)


def test_the_other_order_is_a_rival():
    (rival,) = read_coordinate("36.8065, 10.1815", crs_info(WGS84)).rivals
    other = read_coordinate(
        "36.8065, 10.1815", crs_info(WGS84), Options.from_parameters(rival.reading.parameters)
    )
    assert other[:2] == (36.8065, 10.1815)


@pytest.mark.parametrize(
    "text", ["", "Tunis", "36.8", "36,8", "N", "36°61'N 10°E", "95 N 10 E", "1 " * 500, "x=", "36 10\n37 11"]
)
def test_what_is_no_coordinate(text):
    with pytest.raises(CanevasError):
        read_coordinate(text, crs_info(WGS84))
