"""The workbench off the screen. test_desktop.py has it in the real desktop, with a mouse."""

import threading
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from qgis.PyQt.QtCore import Qt

from canevas.ui.desktop.workbench.state import computation
from canevas.ui.desktop.workbench.state.computation import algorithm_parameters
from canevas.ui.desktop.workbench.state.setup import Setup
from canevas.ui.desktop.workbench.state.summary import Status, better_model
from canevas.ui.desktop.workbench.widgets.table import Column
from canevas.ui.fitting.kinds import KINDS
from canevas.ui.fitting.options import Choice
from support.qgis import coordinates, run
from support.workbench import BLUNDER, Desk, surveys, until


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def move(points, row, east):
    feature = list(points.getFeatures())[row]
    geometry = feature.geometry()
    geometry.translate(east, 0)
    points.changeGeometry(feature.id(), geometry)


def test_a_point_left_out_shows_its_whole_blunder(desk):
    desk.open(*surveys())
    desk.dock.verdict.untick.click()
    assert desk.fit.rms == pytest.approx(0.01 * 2**0.5, rel=0.3)
    assert float(desk.texts(Column.EAST)[BLUNDER]) == pytest.approx(1, abs=0.04)
    assert (desk.texts(Column.REMARK)[BLUNDER], desk.dock.verdict.status) == ("excluded", Status.GOOD)


MODELS = [(key, row) for key, kind in KINDS.items() for row in range(len(kind.models()))]


@pytest.mark.slow
@pytest.mark.parametrize(("algorithm", "model"), MODELS)
def test_the_algorithm_gives_the_same_fit_as_the_workbench(desk, algorithm, model):
    desk.open(*surveys())
    desk.choose(desk.dock.models.kinds, list(KINDS).index(algorithm))
    desk.dock.models.buttons[model].click()
    desk.dock.options.editors["TOLERANCE"].widget.setValue(0.05)
    desk.dock.options.editors["SIGMA"].widget.setValue(0.02)
    desk.tick(BLUNDER, False)
    desk.tick(2, True, Column.CHECK)
    results = run(
        algorithm, **algorithm_parameters(desk.workbench.setup, desk.workbench.computation.layer_points)
    )
    assert (results["POINTS"], results["ACCEPTED"]) == (18, desk.fit.accepted)
    assert (
        Path(results["OUTPUT"]).read_text(encoding="utf-8")
        == desk.workbench.fit.transformation_file().dumps()
    )
    assert desk.fit.model.title in desk.workbench.ranking


OPTIONS = [
    ("estimatedatum", {"HEIGHTS": 1, "SIGMA_FIELD": "sd", "TARGET_SIGMA_FIELD": "sd"}),
    (
        "estimatedatum",
        {"SOURCE_HEIGHT": "h", "TARGET_HEIGHT": "h", "SIGMA": 0.02, "SIGMA_UP": 0.1, "VARIANCES": 0},
    ),
    ("calibratesite", {"UNIT": 1, "HEIGHTS": 1, "NAME": "Quay"}),
    ("calibratesite", {"UNIT": 2, "HEIGHTS": 2}),
]


@pytest.mark.parametrize(("algorithm", "options"), OPTIONS)
def test_options_mean_what_they_do_in_the_algorithm(desk, algorithm, options):
    desk.open(*surveys(sd=np.linspace(0.01, 0.03, 20), h=np.linspace(100.5, 400, 20)))
    desk.choose(desk.dock.models.kinds, list(KINDS).index(algorithm))
    desk.workbench.change(desk.workbench.setup.with_options(options))
    assert desk.fit and options.keys() <= desk.dock.options.editors.keys()
    results = run(
        algorithm, **algorithm_parameters(desk.workbench.setup, desk.workbench.computation.layer_points)
    )
    assert (
        Path(results["OUTPUT"]).read_text(encoding="utf-8")
        == desk.workbench.fit.transformation_file().dumps()
    )


@pytest.mark.parametrize(
    "ids",
    [
        [f"1.{row + 1}" for row in range(20)],  # 1.1 is not 1.10
        [f"l'{row} \"\\ <b>" for row in range(20)],
        list(range(100, 120)),
    ],
)
def test_the_expression_picks_the_unticked_point_alone(desk, ids):
    desk.open(*surveys(id=ids))
    desk.tick(0, False)
    results = run(
        "estimatedatum", **algorithm_parameters(desk.workbench.setup, desk.workbench.computation.layer_points)
    )
    assert results["POINTS"] == desk.fit.used.sum() == 19


@pytest.mark.parametrize("kind", KINDS.values())
def test_a_setup_without_options_reads_as_the_defaults_of_its_kind(kind):
    def default(option):
        if isinstance(option, Choice):
            return next(iter(option.choices))
        return {"DEGREE": 2, "SAVE_CRS": False}.get(option.id)

    defaults = {option.id: default(option) for option in kind.declare_options()}
    assert kind(Setup(algorithm=kind.algorithm)).options == defaults


def test_an_option_added_to_a_kind_reaches_the_form_the_fit_and_the_saved_setup(desk, monkeypatch):
    kind = KINDS["estimatedatum"]
    options = [*kind.declare_options(), Choice("NEW", "New", "Help", {"a": "First", "b": "Second"})]
    monkeypatch.setattr(kind, "declare_options", lambda: options)
    desk.open(*surveys())
    desk.choose(desk.dock.options.editors["NEW"].widget, 1)
    assert desk.workbench.fit.kind.options["NEW"] == "b"
    assert Setup.loads(desk.workbench.setup.dumps()) == desk.workbench.setup


def test_points_without_a_partner_are_listed_last_and_have_no_tick(desk):
    old, new = surveys()
    old.dataProvider().deleteFeatures([1])
    new.dataProvider().deleteFeatures([3])
    desk.open(old, new)
    assert desk.texts(Column.POINT)[-2:] == ["P2", "P0"]
    assert desk.texts(Column.REMARK)[-2:] == ["source only", "target only"]
    assert desk.table.index(19, Column.POINT).data(Qt.ItemDataRole.CheckStateRole) is None


def test_sorted_rows_keep_their_order_and_tick_the_right_point(desk):
    desk.open(*surveys())
    desk.dock.points.sortByColumn(Column.PLAN, Qt.SortOrder.DescendingOrder)
    order = desk.texts(Column.POINT)
    desk.tick(0, False)
    assert desk.workbench.setup.excluded == {f"P{BLUNDER}"}
    assert desk.texts(Column.POINT) == order
    desk.dock.points.sortByColumn(Column.POINT, Qt.SortOrder.AscendingOrder)
    assert desk.texts(Column.POINT) == [f"P{row}" for row in range(20)]


def test_a_row_and_its_point_select_each_other(desk):
    old, new = surveys()
    new.dataProvider().deleteFeatures([1])
    desk.open(old, new)
    desk.dock.points.select([4])
    assert [feature["id"] for side in (old, new) for feature in side.selectedFeatures()] == ["P5", "P5"]
    new.selectByExpression("id IN ('P2', 'P9')")
    assert desk.dock.points.selected_rows() == [1, 8]


def test_the_fit_follows_unsaved_edits_and_their_undoing(desk):
    old, new = surveys()
    desk.open(old, new)
    old.startEditing()
    move(old, BLUNDER, -1)
    assert desk.workbench.fit is None  # no button may act on the previous fit
    assert not desk.fit.outliers.any()
    old.undoStack().undo()
    assert desk.fit.outliers[BLUNDER]
    old.rollBack()
    old.setSubsetString("id <> 'P7'")
    assert len(desk.fit.ids) == 19


def test_points_that_give_no_fit_can_still_be_ticked(desk):
    desk.open(*surveys(8))
    desk.workbench.change(desk.workbench.setup.with_included([f"P{row}" for row in range(8)], False))
    assert desk.problem and not desk.dock.buttons.use.isEnabled()
    assert desk.dock.map.overlay.arrows is None
    for row in range(4):
        desk.tick(row, True)
    assert desk.fit.used.sum() == 4


def test_a_message_names_an_option_by_its_label(desk):
    desk.open(*surveys(sd=[0.01] * 19 + [None]))
    desk.workbench.change(desk.workbench.setup.with_options({"SIGMA_FIELD": "sd"}))
    assert "“A priori standard deviation (m)” (in Options)" in desk.problem


@pytest.mark.parametrize("rotation", [0, 35])
def test_an_arrow_starts_where_the_canvas_draws_its_point(desk, rotation):
    old, new = surveys()
    desk.canvas.setRotation(rotation)
    desk.open(old, new)
    desk.canvas.setExtent(new.extent().buffered(40e3))
    for row, (x, y, _) in enumerate(coordinates(new)):
        pixel = desk.canvas.getCoordinateTransform().transform(x, y)
        assert desk.dock.map.overlay.pair_at(pixel.x(), pixel.y()) == row


@pytest.mark.parametrize(
    ("errors", "chosen", "better"),
    [
        ([0.2, 0.036, 0.037], 2, None),
        ([0.2, 0.037, 0.036], 0, 1),
        ([None, 1.0], 0, None),
        ([1e-4, 1e-9], 0, None),
    ],
)
def test_only_a_clearly_better_model_is_pointed_out(errors, chosen, better):
    assert better_model(errors, chosen) == better


def test_a_long_fit_does_not_block_qgis_and_only_the_last_one_is_shown(desk, monkeypatch):
    desk.open(*surveys())
    gate, fit_pairs = threading.Event(), computation.fit_pairs
    monkeypatch.setattr(computation, fit_pairs.__name__, lambda *given: gate.wait(60) and fit_pairs(*given))
    shown = []
    desk.workbench.computation_changed.connect(
        lambda: shown.append(desk.workbench.computation.result.fit.used.sum())
    )
    for name in ("P1", "P2", "P3"):
        desk.workbench.change(desk.workbench.setup.with_included([name], False))
    assert desk.workbench.worker.is_busy and not desk.dock.buttons.use.isEnabled()
    gate.set()
    desk.wait()
    assert shown == [17]


@pytest.mark.slow
def test_a_long_fit_can_be_cancelled_and_survives_the_loss_of_its_layers(desk, project):
    desk.open(*surveys(20_000))
    old, _ = desk.workbench.layers
    old.setName("renamed")
    until(lambda: desk.workbench.worker.is_busy)
    desk.dock.progress.cancel.click()
    assert desk.problem.startswith("Cancelled")
    desk.workbench.refit()
    project.removeAllMapLayers()
    desk.wait()
    assert desk.table.rowCount() == 0


@pytest.mark.parametrize("algorithm", KINDS)
def test_every_kind_shows_its_parameters(desk, algorithm):
    desk.open(*surveys())
    desk.choose(desk.dock.models.kinds, list(KINDS).index(algorithm))
    desk.dock.show()
    desk.dock.tabs.setCurrentWidget(desk.dock.parameters)
    assert "Standard deviation" in desk.dock.parameters.toPlainText()
