"""The preview of a list, and the parameters that it gives. The lists are invented."""

import subprocess
import sys

import pytest

from canevas.core.lists.formats import split_text
from canevas.core.lists.options import Options
from canevas.core.lists.preview import MOST_ROWS, Role, preview_list
from support.lists import LISTS, answers, crs_info, table_of


def preview(text, crs="", **parameters):
    options = Options.from_parameters(parameters)
    return preview_list(split_text(text.encode(), options), crs_info(crs), options)


@pytest.mark.parametrize("answer", answers(), ids=lambda answer: answer["file"])
def test_the_parameters_of_each_rival_select_it(answer):
    text = (LISTS / answer["file"]).read_text(encoding="utf-8")
    found = preview(text, answer["crs"])
    assert {Role.X, Role.Y} <= {*found.roles} and len(found.roles) == len(found.headings)
    for rival in found.rivals:
        for reading in (rival.reading, rival.present):
            points = preview(text, answer["crs"], **reading.parameters).points
            assert points is None or reading.first_point in " ".join(points.notes)


def test_a_tie_has_points_and_an_error():
    found = preview("A;10.5;36.5", "EPSG:4326")
    assert "ambiguous" in found.error and found.points.x.tolist() == [10.5]
    assert [(rival.reading.parameters, rival.is_tie) for rival in found.rivals] == [({"AXIS_ORDER": 2}, True)]


def test_an_unreadable_list_gives_its_cells_and_takes_roles_one_by_one():
    text = "name;lat;lon\nA;36.5;10.5"
    found = preview(text)
    assert (found.headings, found.rows[1].cells, found.points) == (
        ["name", "lat", "lon"],
        ["A", "36.5", "10.5"],
        None,
    )
    found = preview(text, **found.parameters_for(2, Role.X))
    found = preview(text, **found.parameters_for(1, Role.Y))
    assert (found.error, found.points.ids, table_of(found.points).tolist()) == ("", ["A"], [[10.5, 36.5]])


@pytest.mark.parametrize(
    ("column", "role", "name", "point"),
    [
        (1, Role.Y, "A", [36.25, 10.5, 7]),
        (0, Role.OTHER, "1", [10.5, 36.25, 7]),
        (5, Role.OTHER, "A", [10.5, 36.25]),
        (2, Role.OTHER, "A", [10, 36.25, 7]),
        (6, Role.X_HEMISPHERE, "A", [-10.5, 36.25, 7]),
        (5, Role.Y_SECONDS, "A", [10.5, 36.25 + 7 / 3600]),
    ],
)
def test_any_role_can_be_forced(column, role, name, point):
    text = "id,lon,lon min,lat,lat min,h,code\nA,10,30,36,15,7,W"
    found = preview(text, "EPSG:4326", **preview(text, "EPSG:4326").parameters_for(column, role))
    assert (found.roles[column], found.points.ids) == (role, [name])
    assert table_of(found.points)[0] == pytest.approx(point)


@pytest.mark.parametrize(("separator", "point"), [(6, [105.25, 230.11]), (10, [1105.25, 230.11])])
def test_the_separator_can_be_forced(separator, point):
    assert table_of(preview("1 105.25 230.11", SEPARATOR=separator).points).tolist() == [point]


@pytest.mark.parametrize("module", ["tables.table", "field_books", "formats"])
def test_the_reader_can_be_imported_from_any_end(module):
    command = [sys.executable, "-c", f"import core.lists.{module}"]
    assert subprocess.run(command, cwd=LISTS.parent.parent, check=False).returncode == 0


@pytest.mark.parametrize("separator", range(5, 12))
def test_a_separator_that_the_file_lacks_gives_its_lines_and_an_error(separator):
    found = preview("A,1.5,2.5", SEPARATOR=separator)
    assert found.rows[0].cells == ["A,1.5,2.5"] and "no points" in found.error


def test_a_long_list_is_previewed_in_part():
    found = preview("id,E,N\n" + "".join(f"P{row},{row}.5,20.5\n" for row in range(3000)))
    assert found.is_partial and len(found.points.ids) == MOST_ROWS - 1
