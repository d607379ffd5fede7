"""`importobservations` and its table. How books are read is tested in tests/core."""

import pytest
from qgis.core import QgsProcessingException

from support.qgis import column, run

GSI = (
    "410001+00000021 42....+000000S1 43....+00001538\n"
    "110002+0000000A 21.322+05000000 22.322+09900000 31..00+00030485 87..10+00001300\n"
)


@pytest.fixture
def book(tmp_path):
    (tmp_path / "job.gsi").write_text(GSI)
    return tmp_path / "job.gsi"


@pytest.mark.parametrize(
    ("unit", "direction", "name"), [(0, 45, "degrees"), (1, 50, "grads"), (2, 45, "degrees")]
)
def test_the_table_is_in_the_chosen_unit_and_names_it(book, unit, direction, name):
    table = run("importobservations", INPUT=book, ANGLE_UNIT=unit)["OUTPUT"]
    (row,) = table.getFeatures()
    assert not table.isSpatial()
    assert [row[field] for field in ("station", "target", "set", "angle_unit")] == ["S1", "A", "1", name]
    assert [row[field] for field in ("direction", "slope", "target_height")] == [direction, 30.485, 1.3]


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_its_own_table_is_read_again_in_the_unit_that_it_names(book, tmp_path, extension):
    saved = tmp_path / f"table.{extension}"
    run("importobservations", INPUT=book, ANGLE_UNIT=1, OUTPUT=saved)
    assert list(column(run("importobservations", INPUT=saved)["OUTPUT"], "direction")) == [45]


def test_the_import_of_points_sends_a_book_here(book):
    with pytest.raises(QgsProcessingException, match="Import a field book"):
        run("importpoints", INPUT=book)
