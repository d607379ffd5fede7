"""`adjustnetwork` on tables typed by hand or stored in poor formats, and the units of its outputs."""

import numpy as np
import pytest
import qgis.core as q
from numpy.testing import assert_allclose

from canevas.ui.crs.vertical.qgis_compound import crs_from_codes
from support import SAMPLES
from support.network_layers import adjust, by_id, flat_book, marks
from support.qgis import column, coordinates, layer, point_layer, run, saved, table

SHOT = {"station": ["B"], "target": ["N"], "bearing": [90.0], "slope": [50.0], "zenith": [90.0]}


def csv_layer(folder, text):
    path = folder / "book.csv"
    path.write_text(text)
    return q.QgsVectorLayer(f"{path.as_uri()}?type=csv&geomType=none", "book", "delimitedtext")


@pytest.mark.parametrize("known", [[1, 2], ["1", "2"]])
def test_a_csv_column_of_ones_is_the_point_1(known, tmp_path):
    """Recent versions of QGIS give such a column a boolean type."""
    book = csv_layer(tmp_path, "station,target,direction,distance\n1,2,0,100\n1,3,90,50\n")
    results = adjust(layer("Point", "", ["Point (0 0)", "Point (0 100)"], id=known), book)
    assert_allclose(coordinates(results["OUTPUT"]), [[0, 0], [0, 100], [50, 0]], atol=1e-9)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("B,1.1,0,50\nB,1.10,0,51", "1.1 and 1.10 would be one point"),
        ("B,M,0,50\nB,N,90,50,3", "no decimal comma"),
    ],
)
def test_what_a_csv_layer_misreads_is_warned_of(text, warning, tmp_path):
    book = csv_layer(tmp_path, f"station,target,bearing,distance\n{text}\n")
    assert warning in adjust(marks(), book).warnings


@pytest.mark.parametrize(
    ("field", "meant"),
    [("hi", "station_height"), ("ht", "target_height"), ("target_heigth", "target_height"), ("Série", "set")],
)
def test_a_measurement_under_another_name_is_warned_of(field, meant):
    warnings = adjust(marks(), {**SHOT, field: [1.5], "code": ["wall"]}).warnings
    assert f"“{field}” is not used. If it holds the column {meant}" in warnings
    assert "code" not in warnings


def test_a_height_written_once_is_warned_of():
    book = {**{name: cells * 2 for name, cells in SHOT.items()}, "target": ["M", "N"]}
    results = adjust(marks(), {**book, "station_height": [1.5, None]})
    assert "station_height is empty in some rows, where it is taken as 0: Row 2 (B → N)" in results.warnings
    assert "taken as 0" not in adjust(marks(), {**book, "station_height": [1.5, 0.0]}).warnings


def test_blank_rows_keep_their_numbers_and_an_unmeasured_row_adds_no_point():
    ends = {"station": "B", "target": "N"}
    book = {name: [None, *cells[:2], None, *cells[2:], ends.get(name)] for name, cells in flat_book().items()}
    results = adjust(marks(), book)
    assert results.warnings == "These rows hold no measurement: Row 13 (B → N)."
    assert_allclose(coordinates(results["OUTPUT"]), coordinates(adjust(marks(), flat_book())["OUTPUT"]))
    assert set(column(results["RESIDUALS"], "row")) == {2, 3, *range(5, 13)}
    with pytest.raises(q.QgsProcessingException, match=r"No row of .* holds a measurement"):
        adjust(marks(), {"station": ["B"], "target": ["N"], "distance": [None]})


def test_standard_deviations_in_millimetres_are_warned_of():
    assert "2 m in sd_distance" in adjust(marks(), {**flat_book(), "sd_distance": [2.0] * 10}).warnings
    assert "(SIGMA_CENTRING) is very large" in adjust(marks(), flat_book(), SIGMA_CENTRING=1).warnings


def test_a_precision_scaled_by_a_tiny_sigma0_is_doubted():
    book = {name: cells * 2 for name, cells in SHOT.items()}
    scaled, a_priori = (" ".join(adjust(marks(), book, A_PRIORI=each).log.infos) for each in (False, True))
    assert "σ0 is unusually low" in scaled
    assert "σ0 is unusually low" not in a_priori


def test_in_feet_the_coordinates_are_feet_and_all_else_is_metres():
    """The mean of two distances has σ/√2, and each a redundancy number of ½. The scale is 1 within 10 ppm."""
    book = {
        "station": ["P0"] * 2,
        "target": ["N"] * 2,
        "bearing": [100.001, 99.999],
        "distance": [100.002, 99.998],
        "sd_angle": [0.001] * 2,
        "sd_distance": [0.002] * 2,
    }
    points = point_layer("EPSG:2263", [[1e6, 2e5]])
    results = adjust(points, book, ANGLE_UNIT=1, A_PRIORI=True)
    x, sd_x, sd_y = by_id(results["OUTPUT"], "x", "sd_x", "sd_y")["N"]
    assert_allclose([x - 1e6, sd_x, sd_y], [328.083, 0.002 / 2**0.5, np.pi / 2000 / 2**0.5], 1e-4)
    residual, mdb = (column(results["RESIDUALS"], name) for name in ("residual", "mdb"))
    assert_allclose(residual, [-0.001, -0.002, 0.001, 0.002], 1e-4)
    assert_allclose(mdb / np.abs(residual), mdb[0] / 0.001, 1e-4)
    assert 2.8 < mdb[0] / 0.001 * 0.5**0.5 < 4.2  # √λ at a power of 0.8, for α from 5 % to 0.1 %
    assert "lengths of the observations are taken as metres" in results.warnings
    assert "taken as metres" not in adjust(points, {**book, "angle_unit": ["grads"] * 2}).warnings


@pytest.mark.parametrize("name", ["book.dbf", "book.shp", "book.csv", "book.xlsx"])
def test_an_imported_book_gives_the_same_in_any_format(name, tmp_path):
    known = run("importpoints", INPUT=SAMPLES / "traverse_marks.csv", CRS="EPSG:32632")["OUTPUT"]
    found = []
    for output in ({}, {"OUTPUT": tmp_path / name}):
        book = run("importobservations", INPUT=SAMPLES / "traverse_book.csv", ANGLE_UNIT=1, **output)
        results = adjust(known, book["OUTPUT"])
        assert results.warnings == ""
        found.append(coordinates(results["OUTPUT"]))
    assert_allclose(*found, 0, 1e-6)


def test_a_truncated_table_is_warned_of(tmp_path):
    saved(table(**flat_book()), tmp_path / "whole.shp")
    (tmp_path / "cut.dbf").write_bytes((tmp_path / "whole.dbf").read_bytes()[:-100])
    assert "damaged" in adjust(marks(), str(tmp_path / "cut.dbf")).warnings


def test_angles_that_could_be_dd_mmss_are_warned_of():
    book = flat_book()
    book["direction"] = [int(v) + int(v * 60 % 60) / 100 + v * 3600 % 60 / 1e4 for v in book["direction"]]
    assert "could all be DD.MMSS" in adjust(marks(), book).log.warnings[0]


def test_benchmarks_without_a_position_keep_their_unit_of_height():
    points = layer("Point", "", [None], id=["A"], z=[100.0])
    points.setCrs(crs_from_codes("EPSG:2263+6360"))
    results = adjust(points, {"station": ["A"], "target": ["N"], "level": [1.2]})
    assert_allclose(column(results["OUTPUT"], "z"), [100, 103.937])


def test_known_points_that_give_nothing_are_warned_of():
    points = layer("Point", "", ["Point (900 5200)", None, "Point (1750 4980)"], id=list("ABE"))
    assert "no coordinates, and are taken as new: B" in adjust(points, flat_book()).warnings
    assert "not used: W, X, Y, Z" in adjust(marks(id=list("WXYZ")), flat_book(), DATUM=1).warnings
    at_zero = point_layer("EPSG:2154", [[700_000, 6_600_000, 0]], id=["B"])
    assert "Every known height is 0" in adjust(at_zero, SHOT).warnings


def test_a_table_replaces_the_whole_shapefile_of_its_name(tmp_path):
    saved(marks(), tmp_path / "book.shp")
    run("importobservations", INPUT=SAMPLES / "traverse_book.csv", ANGLE_UNIT=1, OUTPUT=tmp_path / "book.shp")
    assert {path.suffix for path in tmp_path.iterdir()} - {".cpg"} == {".dbf"}
