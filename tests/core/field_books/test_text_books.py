"""Field books as text. The books are simulated, and the expected values are worked out from their cells."""

import pytest
from pytest import approx

from canevas.core.errors import CanevasError
from canevas.core.field_books.reader import BookOptions, read_book
from canevas.core.lists.angles import Notation

DEGREES, GRADS, DD_MMSS = Notation.DEGREES, Notation.GRADS, Notation.DD_MMSS
HEADER = "Station,Target,Hz,V,SD,hi,ht\n"


def read(text, notation=DEGREES):
    return read_book(text.encode(), BookOptions(notation))


def column(book, name):
    return [sight.values.get(name) for sight in book.sights]


@pytest.mark.parametrize(
    ("text", "notation"),
    [
        (HEADER + "S1,007,45.5625,89.1,30.48,1.5,1.3", DEGREES),
        (HEADER + "S1,007,50.625,99,30.48,1.5,1.3", GRADS),
        (HEADER + "S1,007,45.3345,89.06,30.48,1.5,1.3", DD_MMSS),
        (HEADER + "S1,007,45°33'45\",89 06 00,30.48,1.5,1.3", GRADS),
        (HEADER + "S1,,,,,1.5\n,007,225.5625,270.9,30.48,,1.3", DEGREES),
        ("Station;Point visé;Hz (gr);V;Di;ht;hv\nS1;007;50,625;99;30,480;1,5;1,3", DEGREES),
        ("Angles en grades\nSt;Visée;AH;AV;Dp;hi;hp\nS1;007;50,625;99;30,48;1,5;1,3", DEGREES),
        ("From,To,HA,ZA,SD,HI,HR\n,,gon,gon,ft,m,mm\nS1,007,50.625,99,100,1.5,1300", DEGREES),
        ("Station: S1 hi=1.5\nPoint Hz (gon) V SD ht\n007 50.625 99 30.48 1.3", DEGREES),
        (
            "Station  Target  Hz       V     SD     HD  hi   ht\n"
            "S1       007     45.5625  89.1  30.48      1.5  1.3",
            DEGREES,
        ),
        (
            "Station;Cible;Hz CG;Hz CD;V CG;V CD;Di;hi;hp\n"
            "S1;007;50,624;250,626;99,001;301,001;30,48;1,5;1,3",
            GRADS,
        ),
    ],
)
def test_one_sight_in_many_spellings(text, notation):
    book = read(text, notation)
    (sight,) = book.sights
    assert sight.name == "S1 → 007"
    expected = {
        "direction": 45.5625,
        "zenith": 89.1,
        "slope": 30.48,
        "station_height": 1.5,
        "target_height": 1.3,
    }
    assert sight.values == approx(expected)
    assert not book.warnings


def test_the_mean_across_zero_gives_each_face_the_same_weight():
    book = read(HEADER + "S,A,399.999,99.001,50\nS,A,399.999,99.001,50.002\nS,A,200.003,301.001,", GRADS)
    assert book.sights[0].values == approx({"direction": 0.0009, "zenith": 89.1, "slope": 50.001})
    assert not book.warnings


def test_faces_that_disagree_are_named():
    book = read(HEADER + "S,A,10,99,100\nS,A,210.05,301,100", GRADS)
    assert column(book, "direction") == approx([10.025 * 0.9])
    assert "S → A (lines 2, 3) direction 500 dmgr" in book.warnings[0]


def test_a_blunder_is_not_averaged_nor_taken_for_a_shifted_circle():
    book = read("Station,Target,Hz\nS,A,10\nS,B,50\nS,A,11\nS,B,50")
    assert column(book, "direction") == [10, 50, 11]
    assert {sight.set for sight in book.sights} == {"1"}
    assert "separate rows: S → A" in book.warnings[0]


@pytest.mark.parametrize(
    "rows",
    [
        "S,A,10\nS,B,50\nS,A,70\nS,B,110",
        "S,A,10\nS,B,50\nT,A,3\nS,A,70\nS,B,110",
        "S,A,10,1.5\nS,B,50\nS,A,70,1.6\nS,B,110",
    ],
)
def test_a_shifted_circle_or_a_second_setup_is_a_new_set(rows):
    book = read("Station,Target,Hz,hi\n" + rows)
    found = [(s.set, s.values["direction"]) for s in book.sights if s.station == "S"]
    assert found == [("1", 10), ("1", 50), ("2", 70), ("2", 110)]
    assert not book.warnings


def test_a_table_sorted_by_target_keeps_its_sets():
    assert {sight.set for sight in read("Station,Target,Hz\nS,A,10\nT,A,20\nS,B,30\nT,B,40").sights} == {"1"}


@pytest.mark.parametrize(("prism", "warnings"), [(2.3, 0), (2.5, 1)])
def test_zeniths_to_different_prism_heights_are_not_averaged(prism, warnings):
    book = read(HEADER + f"S,A,10,90,100,1.5,1.3\nS,A,10.002,89.42706,100.005,1.5,{prism}")
    assert column(book, "direction") == [approx(10.001), None]
    assert column(book, "zenith") == [90, 89.42706]
    assert len(book.warnings) == warnings


@pytest.mark.parametrize(
    ("rows", "notation", "direction"),
    [
        ("S,A,50,99,10\nS,A,250,301,10", DEGREES, 45),
        ("S,A,45,89,10\nS,A,225,271,10", GRADS, 45),
        ("S,A,380,99,10", DEGREES, 342),
        ("S,A,45.3,89.2015,10\nS,A,225.3,270.3945,10", DEGREES, 45.5),
    ],
)
def test_the_values_prove_another_unit(rows, notation, direction):
    book = read(HEADER + rows, notation)
    assert column(book, "direction") == approx([direction])
    assert "their values show" in book.warnings[0]


def test_zeniths_of_the_other_unit_are_refused_unless_a_heading_states_the_unit():
    rows = "S,A,10,99.87,10\nS,B,20,100.7,10\nS,C,30,101.9,10"
    with pytest.raises(CanevasError, match="suggest grads, not degrees"):
        read(HEADER + rows)
    assert column(read(HEADER.replace("V", "V (deg)") + rows), "direction") == [10, 20, 30]


def test_angles_that_all_fit_dd_mmss_are_not_silently_decimal():
    rows = [f"S,P{n},{10 * n}.{10 + 3 * n}15" for n in range(14)]
    assert "could all be DD.MMSS" in read("\n".join(["Station,Target,Hz", *rows[:6]])).warnings[0]
    assert column(read("\n".join(["Station,Target,Hz", *rows])), "direction")[0] == approx(10.25 / 60)


@pytest.mark.parametrize(
    "text",
    [
        "From,To,dH\nA,B,0.5\nB,C,-0.25",
        "De;Vers;Lecture arrière;Lecture avant\nA;B;1,500;1,000\nB;C;1,250;1,500",
        "Point,BS,IS,FS,RL\nA,1.5,,,100\nB,1.25,,1.0,100.5\nC,,,1.5,100.25",
    ],
)
def test_levelling(text):
    book = read(text)
    assert [(s.name, s.values) for s in book.sights] == [
        ("A → B", {"level": 0.5}),
        ("B → C", {"level": -0.25}),
    ]
    assert not book.warnings


def test_the_length_of_a_levelling_run_is_no_distance():
    assert column(read("From,To,dH,Length\nA,B,0.5,350"), "distance") == [None]


def test_an_angle_keeps_its_backsight():
    (sight,) = read("At,Backsight,Foresight,Angle,HD\nB,A,C,120.5,80").sights
    assert (sight.backsight, sight.name, sight.values) == ("A", "B → C", {"angle": 120.5, "distance": 80})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "neither Leica GSI"),
        ("id,x,y\n1,2,3", "neither Leica GSI"),
        (HEADER, "no sight"),
        ("Point,BS,FS\nA,1500,\nB,,1000", "Line 2.*too large to be in metres"),
        (HEADER + "S,A,1O.5,90,10", "Line 2.*1O.5.*Hz"),
        (HEADER + "S,A,10,90,-10", "Line 2.*SD"),
        (HEADER + "S,A,410,90,10", "Line 2.*not an angle"),
        (HEADER + "S,A,10,5,90,1,10,2,1,5", "Line 2 has more values"),
        (HEADER + ",A,10,90,10", "Line 2 has no station"),
        (HEADER + "S,A,10,1.5,10", "from the horizon"),
        ("Station Target Hz SD\nS A 10 5\nB 20 5", "Line 3 does not have one cell"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(CanevasError, match=message):
        read(text)


def test_a_temperature_in_a_title_is_no_unit():
    book = read("Angles and distances at 20 degrees, by D. Roy\n" + HEADER + "S,A,50,99,10", GRADS)
    assert column(book, "direction") == [45]


def test_a_wrong_reading_in_face_right_starts_no_set():
    book = read(HEADER + "S,A,10,90\nS,B,20,90\nS,B,201,270\nS,C,40,90")
    assert {sight.set for sight in book.sights} == {"1"}
    assert "separate rows: S → B" in book.warnings[0]
