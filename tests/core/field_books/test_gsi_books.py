"""Leica GSI field books. The expected values follow from the definitions of GSI's units."""

import pytest
from pytest import approx

from canevas.core.errors import CanevasError
from canevas.core.field_books.reader import BookOptions, read_book
from support import reference

STATION = "410001+00000021 42....+000000S1 43....+00001538"
SIGHT = "110002+0000000A 21.322+05000000 22.322+10000000 31..00+00030485"


def read(*lines, **options):
    return read_book("\r\n".join(lines).encode(), BookOptions(**options))


@pytest.mark.parametrize("word", ["2+05062500", "3+04556250", "4+04533450", "5+08100000"])
def test_every_unit_of_angle(word):
    (sight,) = read(STATION, f"110002+0000000A 21.32{word}").sights
    assert sight.values["direction"] == approx(45.5625, abs=1e-9)


@pytest.mark.parametrize(
    "word", ["0+00030480", "1+00100000", "6+00304800", "7+01000000", "8+03048000", "0+0000000000030480"]
)
def test_every_unit_of_length(word):
    (sight,) = read(STATION, f"110002+0000000A 31..0{word}").sights
    assert sight.values["slope"] == approx(30.48)


def test_a_station_by_its_words_and_a_prism_height_that_holds():
    book = read(
        "110001+000000S1 84..10+01000000 85..10+02000000 86..10+00100000 87..10+00001300 88..10+00001550",
        SIGHT,
        "110003+0000000B 21.322+06000000 22.322+10000000 31..00+00010000 32..00+00010000 87..10+00002000",
        "110004+000000S2 84..10+01010000 85..10+02000000 88..10+00001600",
        "110005+0000000B 21.322+07000000 22.322+09900000 31..00+00000000 33..00+00000000",
    )
    assert [(s.name, s.values["station_height"], s.values["target_height"]) for s in book.sights] == [
        ("S1 → A", 1.55, 1.3),
        ("S1 → B", 1.55, 2),
        ("S2 → B", 1.6, 2),
    ]
    assert "distance" not in book.sights[1].values
    assert not {"slope", "level"} & book.sights[2].values.keys()
    assert not book.warnings


def test_a_second_setup_on_a_station_is_a_new_set():
    assert [sight.set for sight in read(STATION, SIGHT, STATION, SIGHT).sights] == ["1", "2"]


def test_an_unknown_code_is_warned_of_until_it_is_named():
    lines = ("410001+00000077 42....+000000S1 43....+0001.538", SIGHT)
    book = read(*lines)
    assert book.sights[0].station == "?1"
    assert "77" in book.warnings[1]
    (sight,) = read(*lines, station_code="77").sights
    assert (sight.station, sight.values["station_height"]) == ("S1", 1.538)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (SIGHT[:-2], "Line 2.*damaged"),
        ("110002+0000000A 21.324+04573450", "Line 2.*damaged"),
        ("110002+0000000A 32...8+02505387 331.08+00125972", "digital level"),
        ("110002+0000000A 81..00+00001000 82..00+00002000", "no sight"),
    ],
)
def test_refusals(line, message):
    with pytest.raises(CanevasError, match=message):
        read(STATION, line)


def test_a_real_job():
    book = read_book(reference.path("field_network.gsi").read_bytes(), BookOptions())
    assert len({sight.station for sight in book.sights}) == 22
    assert {sight.set for sight in book.sights} == {"1"}
    assert len({sight.name for sight in book.sights}) == len(book.sights)
    slopes = {(sight.station, sight.target): sight.values["slope"] for sight in book.sights}
    assert max(abs(slope - slopes.get(ends[::-1], slope)) for ends, slope in slopes.items()) < 0.02
    assert not book.warnings
