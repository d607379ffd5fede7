"""A list whose CRS is unknown. The lists are simulated, and pyproj gives their coordinates."""

from contextlib import closing

import numpy as np
import pytest
from pyproj import CRS, Transformer

from desktop_scenes.launch import walk_through
from support.import_dialog import Importer
from support.qgis import coordinates
from support.workbench import until

TUNIS, DENVER, PARIS = (10.18, 36.8), (-104.99, 39.74), (2.35, 48.85)


def points_around(place, code):
    longitude, latitude = (np.array(place) + np.random.default_rng(1).uniform(-0.02, 0.02, (12, 2))).T
    return np.column_stack(
        Transformer.from_crs("EPSG:4326", CRS(code), always_xy=True).transform(longitude, latitude)
    )


def as_text(points, header=""):
    return header + "".join(f"B{n + 1};{a:.7f};{b:.7f}\n" for n, (a, b) in enumerate(points))


def find(importer, place, code):
    """Click the place, and choose the candidate with this code."""
    panel, rankings = importer.dialog.place, []
    panel.finder.found.connect(rankings.append)
    panel.world.place_clicked.emit(*place, 2e4)
    until(lambda: rankings)
    candidates = (candidate for group in rankings[0].groups for candidate in group.candidates)
    panel.finder.changed.emit(next(candidate for candidate in candidates if candidate.code == code))
    importer.wait()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("place", "code", "order", "factor", "header", "wrong_crs"),
    [
        (TUNIS, "EPSG:22391", -1, 1, "Point;X;Y\n", ""),
        (TUNIS, "EPSG:32632", 1, 1 / 0.3048, "", "EPSG:22391"),
        (DENVER, "EPSG:2232", -1, 1, "Point;N (ft);E (ft)\n", ""),
        (TUNIS, "EPSG:4223", -1, 400 / 360, "", ""),
        (PARIS, "EPSG:4326", -1, 1, "Name;Latitude;Longitude\n", ""),
    ],
)
def test_a_candidate_sets_the_crs_the_axes_and_the_unit(
    project, tmp_path, place, code, order, factor, header, wrong_crs
):
    points = points_around(place, code)
    with closing(Importer(project, tmp_path)) as importer:
        importer.open(as_text(points[:, ::order] * factor, header), wrong_crs)
        for _ in range(2):  # a second search starts from the result of the first
            find(importer, place, code)
        assert importer.dialog.crs.crs().authid() == code
        assert coordinates(importer.run())[:, :2] == pytest.approx(points, abs=1e-6)


@pytest.mark.slow
def test_the_crs_of_sexagesimal_angles_is_found(project, tmp_path):
    with closing(Importer(project, tmp_path)) as importer:
        importer.open("A;36°48'00\" N;10°10'30\" E\nB;36°49'30\" N;10°12'00\" E\n")
        find(importer, TUNIS, "EPSG:4223")
        assert importer.first_point == pytest.approx((10.175, 36.8))


@pytest.mark.slow
def test_a_list_with_swapped_axes_is_on_the_map_in_under_ten_clicks(tmp_path):
    points = points_around(TUNIS, "EPSG:22391")
    (tmp_path / "lists").mkdir()
    rows = (f"B{n + 1} {y:.2f} {x:.2f} {12.4 + 1.37 * n:.2f}\n" for n, (x, y) in enumerate(points))
    (tmp_path / "lists" / "marks.txt").write_text("".join(rows))
    findings = walk_through(tmp_path, "fr", "unknown_list.py")  # whose longer texts must fit too
    assert "error" not in findings, findings["error"]
    assert findings["clicks"] < 10
    assert (findings["crs"], findings["first"]) == ("EPSG:22391", pytest.approx(points[0], abs=0.006))
    assert findings["in_view"] and not findings["open_dialogs"]
    assert findings["size"][0] <= 1366 and findings["size"][1] <= 700
    assert findings["unloaded"] == [1, 0]
