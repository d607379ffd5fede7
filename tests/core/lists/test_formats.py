"""Formats with a definition of their own. The files are written here after that definition."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from canevas.core import CanevasError
from support.lists import LISTS, read, table_of


@pytest.mark.parametrize("digits", [8, 16])
@pytest.mark.parametrize(
    ("unit", "metres"), [(0, 1e-3), (1, 0.3048e-3), (6, 1e-4), (7, 0.3048e-4), (8, 1e-5)]
)
def test_gsi_in_each_unit(digits, unit, metres):
    words = [f"110001+{'A101':0>{digits}}"]
    words += [
        f"8{axis}..1{unit}{value:+0{digits + 1}d}" for axis, value in ((1, 1250), (2, 2030110), (3, -450))
    ]
    found = read(("*" if digits == 16 else "") + " ".join(words) + " \r\n")
    assert found.ids == ["A101"]
    assert_allclose(table_of(found)[0], np.array([1250, 2030110, -450]) * metres, rtol=1e-14)


def test_gsi_feet_are_those_of_the_crs():
    found = read("*110001+0000000000000007 81..01+0000003114567890 82..01+0000010071234560", "EPSG:2277")
    assert (found.ids, found.x.tolist(), found.warnings) == (["7"], [3114567.89], [])


def test_gsi_stations_codes_and_observations():
    found = read(
        "110001+0000ST01 84..10+01000000 85..10+02000000 86..10+00100000 88..10+00001500\n"
        "410002+00000013 42....+0000TREE\n"
        "110003+00000102 21.322+03496940 82..06+20450751 81..06+10189001 83..00+-------- 71....+000FENCE\n"
        "110004+00000103 21.322+03496940 22.322+09364360 31..00+00030485 51....+0008+000\n"
    )
    assert_allclose(table_of(found), [[1000, 2000, 100], [1018.9001, 2045.0751, np.nan]])
    assert (found.ids, found.other_columns) == (["ST01", "102"], [("remarks", ["", "FENCE"])])
    assert "1, on lines 4" in found.warnings[0]


@pytest.mark.parametrize("word", ["82..02+02030110", "82..00+020301", "82..00+0203O110"])
def test_a_damaged_gsi_coordinate_is_named(word):
    with pytest.raises(CanevasError, match="Line 1"):
        read(f"110001+0000A101 81..00+01005250 {word}")


def test_both_sides_of_the_georeferencer_have_the_same_ids():
    content = (LISTS / "scan.points").read_bytes()
    on_map = read(content)
    in_scan = read(content, x="sourceX", y="sourceY")
    assert on_map.ids == in_scan.ids == ["1", "2", "3"]
    assert table_of(in_scan).tolist() == [[120.5, -80.25], [2120, -75.5], [118, -2081]]
    assert dict(on_map.other_columns)["enable"] == ["1", "1", "0"]
    assert on_map.warnings == in_scan.warnings == []


def test_an_older_georeferencer_file():
    content = "mapX\tmapY\tpixelX\tpixelY\n512.345\t388.125\t120\t-80\n513.345\t388.125\t2120\t-75\n"
    assert read(content).x.tolist() == [512.345, 513.345]
    found = read(content, x="pixelX")
    assert (found.ids, found.y.tolist()) == (["1", "2"], [-80, -75])
