"""Books that could be misread in silence. They are simulated, and the expected values follow from them."""

import pytest
from pytest import approx

from canevas.core.errors import CanevasError
from canevas.core.field_books.reader import BookOptions, read_book

HEADER = "Station,Target,Hz,V\n"
STATION = "110001+0000000S 84..10+01000000 85..10+02000000 87..10+00001300 88..10+00001500"
TREE = "410003+00000001 42....+00000OAK 43....+00000300"


def read(*lines):
    return read_book("\n".join(lines).encode(), BookOptions())


def shot(target, more=""):
    return f"110002+0000000{target} 21.323+04500000 22.323+09000000 31..00+00030000 87..10+00001300 {more}"


def names(book):
    return [sight.name for sight in book.sights]


def both_faces(origin, collimation=0, **directions):
    left = [f"S,{name},{(origin + hz) % 360:.5f},89\n" for name, hz in directions.items()]
    right = [
        f"S,{name},{(origin + hz + 180 + collimation) % 360:.5f},271\n" for name, hz in directions.items()
    ]
    return "".join(left + right[::-1])


def sets(book):
    found = {}
    for sight in book.sights:
        found.setdefault(sight.set, {})[sight.target] = round(sight.values["direction"], 6)
    return list(found.values())


def test_a_small_shift_after_a_round_that_started_on_a_new_target():
    def round_of(origin, **directions):
        return "".join(both_faces(origin, **{name: hz}) for name, hz in directions.items())

    later = {"D": 70, "A": 0, "B": 50}
    book = read(HEADER + round_of(0, A=0, B=50) + round_of(90, **later) + round_of(90.05, **later))
    assert sets(book)[1:] == [{"D": 160, "A": 90, "B": 140}, {"D": 160.05, "A": 90.05, "B": 140.05}]
    assert not book.warnings


def test_a_round_that_starts_on_a_new_target():
    book = read(HEADER + both_faces(0, A=0, B=50) + both_faces(90, D=70, A=0, B=50))
    assert sets(book) == [{"A": 0, "B": 50}, {"D": 160, "A": 90, "B": 140}]
    assert not book.warnings


def test_a_target_that_one_round_omits_stays_in_its_set():
    book = read("Station,Target,Hz\nS,A,0\nS,B,50\nS,C,70\nS,A,90\nS,B,140\nS,A,0\nS,B,50\nS,C,70")
    assert sets(book) == [{"A": 0, "B": 50, "C": 70}, {"A": 90, "B": 140}, {"A": 0, "B": 50, "C": 70}]


def test_a_sight_between_two_rounds_is_warned_of():
    book = read(HEADER + both_faces(0, A=0, B=50) + "S,D,160,89\n" + both_faces(90, A=0, B=50))
    assert "between two rounds, and are put in the first: S → D" in book.warnings[0]


def test_a_small_shift_does_not_bias_the_targets_of_one_round():
    book = read(HEADER + both_faces(0, A=0, B=50, C=120) + both_faces(0.008, A=0, B=50, D=70))
    assert sets(book) == [{"A": 0, "B": 50, "C": 120}, {"A": 0.008, "B": 50.008, "D": 70.008}]


def test_a_collimation_error_is_no_shift():
    assert sets(read(HEADER + 2 * both_faces(0, 0.012, A=0, B=50))) == [{"A": 0.006, "B": 50.006}]


def test_a_return_for_one_target_is_warned_of():
    book = read("Station,Target,Hz\nS,A,10\nS,B,20\nT,A,5\nS,C,30")
    assert "taken as one set: S." in book.warnings[0]


def test_gsi_blocks_on_one_line():
    assert names(read(" ".join([STATION, shot("A"), shot("B")]))) == ["S → A", "S → B"]


@pytest.mark.parametrize("station", [STATION, "410001+00000002 42....+0000000S 43....+00001500"])
def test_a_coded_feature_is_no_station(station):
    assert names(read(station, shot("A"), TREE, shot("B"))) == ["S → A", "S → B"]


def test_a_keyed_in_point_is_no_station_where_every_block_has_the_instruments_height():
    height = "88..10+00001500"
    point = f"110003+0000000P 81..00+00001000 82..00+00002000 {height}"
    assert names(read(STATION, shot("A", height), point, shot("B", height))) == ["S → A", "S → B"]


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        ((STATION, shot("A"), shot("B", "88..10+00001620")), "no block starts a station: 3."),
        (("410001+00000021 42....+0000000S 43....+00000155", shot("A")), "unusually small"),
        (("Station,Target,Hz,V,SD,hi", "S,A,10,90,50,1.5"), "is missing"),
        (("Station,Target,Hz,,SD", "S,A,10.5,89.5,50"), "no heading, and are not read: 4."),
    ],
)
def test_warnings(lines, warning):
    assert warning in read(*lines).warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Station,Target,Hz,,,V,,,SD\nS,A,45,30,10,90,10,20,50", "“Hz” are split"),
        ("Station,Target,Hz deg,min,sec\nS,A,45,30,10", "are split"),
        ("Station S\nTarget;Hz\nA;10\nStation T, in the rain\nB;20", "Line 5 has no station"),
        ("Station;Target;Hz\nS;A;10\nBM 2\n;B;20", "Line 4 has no station"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(CanevasError, match=message):
        read(text)


def test_a_station_named_on_a_row_without_readings():
    assert names(read("Station;Target;Hz\nS;A;10\nT;S;\n;B;20\n-;C;30")) == ["S → A", "T → B", "T → C"]


def test_at_from_to():
    (sight,) = read("At,From,To,Angle\nB,A,C,120.5").sights
    assert (sight.backsight, sight.name, sight.values) == ("A", "B → C", {"angle": 120.5})


def test_units_written_as_primes():
    (sight,) = read("Station;Target;Hz;HD (');sd_angle (″)\nS;A;10;100;3.6").sights
    assert sight.values == approx({"direction": 10, "distance": 30.48, "sd_angle": 0.001})


def test_a_new_target_read_in_both_faces_before_the_shift_shows():
    rounds = [both_faces(0, A=0, B=50), *(both_faces(90, **each) for each in ({"D": 70}, {"A": 0, "B": 50}))]
    book = read(HEADER + "".join(rounds) + both_faces(90, D=70))
    assert sets(book) == [{"A": 0, "B": 50}, {"D": 160, "A": 90, "B": 140}]
