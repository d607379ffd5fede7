"""Pairing while layers and projects go away, and on untidy layers. All the data are simulated."""

import threading
from contextlib import closing

import numpy as np
import pytest
import qgis.core as q
from qgis.PyQt.QtCore import QDate

from canevas.ui.desktop.workbench.state import by_position
from canevas.ui.desktop.workbench.state.guessing import with_id_field
from canevas.ui.layers.computed_layer import ComputedLayer
from canevas.ui.layers.snapshot import Snapshot
from support.qgis import layer, point_layer
from support.workbench import Desk, until
from support.workbench_pairs import (
    IRREGULAR,
    NAMES,
    ORIGIN,
    SCAN_PIXEL,
    SHIFT,
    UTM,
    at_marks,
    click,
    click_row,
    details,
    gnss,
    old_marks,
    parcels,
    run_the_same,
    scan,
    undo,
)

ENDINGS = {
    "source removed": lambda desk: desk.project.removeMapLayer(desk.workbench.setup.source.layer),
    "target removed": lambda desk: desk.project.removeMapLayer(desk.workbench.setup.target.layer),
    "project closed": lambda desk: desk.project.clear(),
    "dock deleted": lambda desk: desk.close(),
}


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def test_the_worker_makes_no_layer_and_takes_no_snapshot(desk, monkeypatch):
    threads = set()
    for owner, name in ((ComputedLayer, "to_layer"), (Snapshot, "__init__")):
        original = getattr(owner, name)

        def recorded(*arguments, original=original, **keywords):
            threads.add(threading.current_thread())
            return original(*arguments, **keywords)

        monkeypatch.setattr(owner, name, recorded)
    desk.open(old_marks(), gnss(IRREGULAR))
    assert len(desk.fit.ids) == len(NAMES) and threads == {threading.main_thread()}


@pytest.mark.parametrize("ending", ENDINGS)
def test_the_job_can_end_during_a_search_with_half_a_pair_picked(desk, monkeypatch, ending):
    desk.open(parcels(IRREGULAR + ORIGIN), gnss(IRREGULAR))
    desk.dock.add_pair.click()
    click(desk, IRREGULAR[1, 1] + ORIGIN)
    started, resumed, search = threading.Event(), threading.Event(), by_position.pair_by_position

    def held(*arguments, **keywords):
        started.set()
        resumed.wait(0.5)
        return search(*arguments, **keywords)

    monkeypatch.setattr(by_position, "pair_by_position", held)
    target = desk.workbench.layers[1]
    target.startEditing()
    target.changeAttributeValue(1, 0, "other")
    until(started.is_set)
    assert desk.workbench.worker.is_busy
    ENDINGS[ending](desk)
    resumed.set()
    assert desk.canvas.mapTool() is None
    if desk.dock is not None:
        desk.wait()
        assert desk.workbench.fit is None and not desk.table.rowCount()
    desk.canvas.grab()
    desk.project.clear()
    desk.open(old_marks(), gnss(IRREGULAR))
    assert len(desk.fit.ids) == len(NAMES)


def test_fields_of_any_name_and_missing_heights_reach_the_fit_and_the_algorithm(desk):
    heights = [None, *(f"{100 + row},5" for row in range(9))]
    names = [f"B.{row}" for row in range(10)]
    marks = point_layer(UTM, at_marks(IRREGULAR) + ORIGIN, "marks", mark=names, level=heights, id=["x"] * 10)
    marks.startEditing()
    marks.addAttribute(q.QgsVectorLayer("None?field=seen:date", "", "memory").fields().at(0))
    marks.changeAttributeValue(1, 3, QDate(2001, 2, 3))
    marks.commitChanges()
    measured = np.column_stack([at_marks(IRREGULAR) + ORIGIN + SHIFT, 140 + np.arange(10)])
    desk.open(marks, point_layer("EPSG:23032", np.add(measured, [80, 195, 0]), "gnss", id=NAMES))
    if desk.workbench.layers[0] is not marks:
        desk.dock.form.swap.click()
    desk.workbench.change(with_id_field(desk.workbench.setup, 0, "mark"))
    desk.workbench.change(desk.workbench.setup.with_options({"SOURCE_HEIGHT": "level"}))
    assert len(desk.fit.ids) == 10
    expected = [np.nan, *(100.5 + np.arange(9))]
    assert desk.workbench.fit.pairs.source[:, 2] == pytest.approx(expected, nan_ok=True)
    run_the_same(desk)


@pytest.mark.parametrize(("moved_by", "is_kept"), [(0.005, True), (25, False)])
def test_a_pair_whose_vertex_has_moved_does_not_pass_to_its_neighbour(desk, moved_by, is_kept):
    corners = at_marks(IRREGULAR) + ORIGIN
    shapes = [f"LineString({x} {y}, {x + 1.5} {y})" for x, y in corners]
    walls = layer("LineString", UTM, shapes, "walls", id=list(range(10)))
    desk.open(walls, gnss(IRREGULAR))
    desk.dock.add_pair.click()
    click(desk, corners[0], beside=0)
    click_row(desk, NAMES[0])
    walls.startEditing()
    walls.moveVertex(corners[0, 0], corners[0, 1] + moved_by, 1, 0)
    assert ("have moved or gone" not in details(desk)) is is_kept
    added = [point.names[0] for point in desk.workbench.computation.layer_points.points if point.added]
    assert added == (["#1/0"] if is_kept else [])
    walls.rollBack()


def pick_on_a_scan(desk, folder):
    desk.open(scan(folder), gnss(IRREGULAR))
    desk.dock.add_pair.click()
    places = at_marks(IRREGULAR)[:4] / SCAN_PIXEL - [0, 600]
    for name, place in zip(NAMES, places):
        click(desk, place, beside=0)
        click_row(desk, name)
    return places


def test_the_algorithm_takes_any_scale_for_a_scan_as_the_workbench_does(desk, tmp_path):
    pick_on_a_scan(desk, tmp_path)
    run_the_same(desk, REPORT=str(tmp_path / "report.html"))
    assert not desk.workbench.fit.seems_mistaken
    assert "seems to be wrong" not in (tmp_path / "report.html").read_text("utf-8")


def test_the_points_picked_on_a_scan_are_marked_until_they_are_undone(desk, tmp_path):
    places = pick_on_a_scan(desk, tmp_path)
    desk.canvas.setExtent(q.QgsRectangle(0, -600, 600, 0))
    marks, to_screen = desk.dock.map.scan_marks, desk.canvas.getCoordinateTransform().transform
    expected = {name: complex(*to_screen(*place)) for name, place in zip(NAMES, places)}
    assert marks.pixels() == pytest.approx(expected, abs=1)

    def colour():
        last = expected[NAMES[3]]
        return desk.canvas.viewport().grab().toImage().pixelColor(int(last.real), int(last.imag)).name()

    assert colour() != "#ffffff"
    undo(desk)
    assert list(marks.pixels()) == NAMES[:3] and colour() == "#ffffff"
    desk.project.removeMapLayer(desk.workbench.setup.source.layer)
    assert not marks.pixels()
