"""The workbench off the screen. test_desktop.py has it in the real desktop, with a mouse."""

import json
import threading
import time
from dataclasses import replace
from html import unescape
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from pyproj import Geod
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QLineEdit

from canevas.ui.desktop.notices import Notices
from canevas.ui.desktop.workbench import memory, outcome
from canevas.ui.desktop.workbench.dock import Dock
from canevas.ui.desktop.workbench.kinds import KINDS
from canevas.ui.desktop.workbench.layer_picker import LayerPicker
from canevas.ui.desktop.workbench.options import algorithm_parameters
from canevas.ui.desktop.workbench.setup import Setup
from canevas.ui.desktop.workbench.summary import Mood, better_model
from canevas.ui.desktop.workbench.table import Column
from support import ROOT
from support.networks import TO_UTM, geocentric_pairs, lambert_points, through
from support.qgis import coordinates, crs_of, layer, point_layer, run, saved, table, write_raster
from support.sites import FOOT, MARKS, Site

BLUNDER = 7


def until(condition):
    deadline = time.monotonic() + 60
    QApplication.processEvents()
    while not condition():
        assert time.monotonic() < deadline
        QApplication.processEvents()
        time.sleep(0.005)


class Desk:
    """A dock on a canvas of its own, and what a user does with it."""

    def __init__(self, project):
        self.project, self.canvas, self.bar = project, QgsMapCanvas(), QgsMessageBar()
        self.canvas.resize(600, 500)
        self.canvas.setDestinationCrs(crs_of("EPSG:32632"))
        self.dock = None

    def open(self, *layers):
        self.close()
        self.project.addMapLayers(layers)
        self.dock = Dock(self.project, self.canvas, Notices(self.bar), lambda *_: None)
        self.bench, self.table = self.dock.bench, self.dock.points.table
        self.dock.start_from(layers[0] if layers else None, insist=True)
        self.wait()

    def close(self):
        if self.dock is not None:
            self.dock.release()
            sip.delete(self.dock)
            self.dock = None

    def wait(self):
        until(lambda: self.bench.is_idle and not self.dock.results.worker.is_busy)

    @property
    def fit(self):
        self.wait()
        assert self.bench.fit, self.bench.outcome.problem
        return self.bench.fit.fit

    @property
    def problem(self):
        self.wait()
        return self.bench.outcome.problem

    @property
    def notices(self):
        return " ".join(item.text() for item in self.bar.items())

    def tick(self, row, ticked, column=Column.POINT):
        state = Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
        assert self.table.setData(self.table.index(row, column), state, Qt.ItemDataRole.CheckStateRole)
        self.wait()

    def choose(self, box, index):
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.wait()

    def texts(self, column):
        return [self.table.index(row, column).data() for row in range(self.table.rowCount())]


@pytest.fixture
def desk(project):
    desk = Desk(project)
    yield desk
    desk.close()


def surveys(count=20, **columns):
    """Simulated, with 1 cm of noise and 1 m too much in one easting."""
    points = lambert_points(count)
    measured = through(TO_UTM, points) + np.random.default_rng(5).normal(0, 0.01, points.shape)
    points[BLUNDER, 0] += 1
    old = point_layer("EPSG:22391", points, "old", **columns)
    return old, point_layer("EPSG:32632", measured, "new", **columns)


def move(points, row, east):
    feature = list(points.getFeatures())[row]
    geometry = feature.geometry()
    geometry.translate(east, 0)
    points.changeGeometry(feature.id(), geometry)


def test_it_opens_on_a_fit_from_old_to_new_whichever_layer_was_clicked(desk):
    old, new = surveys()
    desk.open(new, old)
    assert desk.bench.layers == (old, new)
    assert desk.bench.setup.algorithm == "estimatedatum"
    assert desk.dock.verdict.mood is Mood.BAD
    assert [row for row, text in enumerate(desk.texts(Column.REMARK)) if text] == [BLUNDER]
    assert desk.table.index(BLUNDER, Column.REMARK).data(Qt.ItemDataRole.DecorationRole) is not None


def test_a_point_left_out_shows_its_whole_blunder(desk):
    desk.open(*surveys())
    desk.dock.verdict.untick.click()
    assert desk.fit.rms == pytest.approx(0.01 * 2**0.5, rel=0.3)
    assert float(desk.texts(Column.EAST)[BLUNDER]) == pytest.approx(1, abs=0.04)
    assert (desk.texts(Column.REMARK)[BLUNDER], desk.dock.verdict.mood) == ("left out", Mood.GOOD)


def benchmarks(kind="Point", **columns):
    """Their two heights differ by 40 m, and by 1 cm of noise."""
    points = lambert_points(12)
    levelled = points[:, 2] - 40 + np.random.default_rng(2).normal(0, 0.01, 12)
    values = {"ellipsoidal": points[:, 2], "levelled": levelled, "as text": [f"{z:.4f}" for z in levelled]}
    columns = {name: values[which] for name, which in columns.items()}
    if kind == "table":
        return table(id=[f"P{row}" for row in range(12)], **columns)
    if kind in values:
        return point_layer("EPSG:32632", np.column_stack([points[:, :2], values[kind]]), **columns)
    return point_layer("EPSG:32632", points[:, :2], **columns)


@pytest.mark.parametrize(
    "layers",
    [
        lambda: [benchmarks(altitude="levelled", h_gnss="ellipsoidal")],
        lambda: [benchmarks("ellipsoidal", z="ellipsoidal", alt_ngt="levelled")],
        lambda: [benchmarks("ellipsoidal", altitude="as text")],
        lambda: [benchmarks("levelled", hauteur="ellipsoidal")],
        lambda: [benchmarks("ellipsoidal"), benchmarks("table", cote="levelled")],
        lambda: [benchmarks("ellipsoidal"), benchmarks("levelled")],
    ],
)
def test_benchmarks_are_known_for_what_they_are(desk, layers):
    desk.open(*layers())
    assert desk.bench.setup.algorithm == "estimateheights"
    pairs = desk.bench.fit.request.pairs
    assert pairs.source[:, 2] - pairs.target[:, 2] == pytest.approx(np.full(12, 40), abs=0.04)
    assert desk.fit.rms == pytest.approx(0.01, rel=0.4)
    assert desk.dock.points.isColumnHidden(Column.PLAN) and not desk.dock.buttons.use.isEnabled()
    assert desk.dock.form.layers[1].currentLayer() is desk.bench.layers[1]


@pytest.mark.parametrize(
    ("source", "target", "algorithm"),
    [
        ("EPSG:22391", "EPSG:22391", "estimateplane"),
        ("", "", "estimateplane"),
        ("", "EPSG:22391", "calibratesite"),
    ],
)
def test_the_kind_of_fit_follows_the_crss(desk, source, target, algorithm):
    points = lambert_points(6, half_side=300)
    desk.open(point_layer(source, points), point_layer(target, points + np.array([12, 7, 0.1])))
    assert desk.bench.setup.algorithm == algorithm and desk.fit.rms < 0.01


def test_a_fit_of_heights_levels_a_survey_and_leaves_a_picture_alone(desk, project, tmp_path):
    survey = layer("PointZ", "EPSG:32632", ["PointZ(480000 320000 140)"], "survey", code=["A"])
    photo = write_raster(tmp_path / "photo.tif", np.ones((4, 4)), (480e3, 10, 0, 320e3, 0, -10), "EPSG:32632")
    desk.open(benchmarks("ellipsoidal", altitude="levelled"), survey, q.QgsRasterLayer(photo, "photo"))
    desk.dock.buttons.apply.click()
    desk.dock.findChild(LayerPicker).accept()
    until(lambda: not desk.dock.results.copies.under_way)
    (copy,) = (item for item in project.mapLayers().values() if "transformed" in item.name())
    assert coordinates(copy)[0] == pytest.approx([480e3, 320e3, 100], abs=0.01)


def test_bare_geocentric_lists_get_a_datum_fit(desk):
    desk.open(*(point_layer("", side) for side in geocentric_pairs()))
    assert desk.fit.model.name == "bursa_wolf"


def test_a_layer_that_comes_later_is_taken_up_and_the_ticks_are_kept(desk, project):
    old, new = surveys()
    desk.open()
    assert desk.dock.verdict.mood is Mood.WAITING
    project.addMapLayers([new, old])
    until(lambda: desk.bench.fit)
    desk.tick(BLUNDER, False)
    project.removeMapLayer(new.id())
    project.addMapLayer(surveys()[1])
    until(lambda: desk.bench.fit)
    assert desk.fit.used.sum() == 19


MODELS = [(key, row) for key, kind in KINDS.items() for row in range(len(kind.models()))]


@pytest.mark.parametrize(("algorithm", "model"), MODELS)
def test_what_it_shows_runs_again_as_an_algorithm(desk, algorithm, model):
    desk.open(*surveys())
    desk.choose(desk.dock.models.kinds, list(KINDS).index(algorithm))
    desk.dock.models.buttons[model].click()
    desk.dock.options.editors["TOLERANCE"].widget.setValue(0.05)
    desk.dock.options.editors["SIGMA"].widget.setValue(0.02)
    desk.tick(BLUNDER, False)
    desk.tick(2, True, Column.CHECK)
    results = run(algorithm, **algorithm_parameters(desk.bench.setup, desk.bench.outcome.reading))
    assert (results["POINTS"], results["ACCEPTED"]) == (18, desk.fit.accepted)
    assert Path(results["OUTPUT"]).read_text(encoding="utf-8") == desk.bench.fit.record().dumps()
    assert desk.fit.model.title in desk.bench.ranking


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
    desk.bench.change(desk.bench.setup.with_options(options))
    assert desk.fit and options.keys() <= desk.dock.options.editors.keys()
    results = run(algorithm, **algorithm_parameters(desk.bench.setup, desk.bench.outcome.reading))
    assert Path(results["OUTPUT"]).read_text(encoding="utf-8") == desk.bench.fit.record().dumps()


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
    results = run("estimatedatum", **algorithm_parameters(desk.bench.setup, desk.bench.outcome.reading))
    assert results["POINTS"] == desk.fit.used.sum() == 19


def test_points_without_a_partner_are_listed_last_and_have_no_tick(desk):
    old, new = surveys()
    old.dataProvider().deleteFeatures([1])
    new.dataProvider().deleteFeatures([3])
    desk.open(old, new)
    assert desk.texts(Column.POINT)[-2:] == ["P2", "P0"]
    assert desk.texts(Column.REMARK)[-2:] == ["source only", "target only"]
    assert desk.table.index(19, Column.POINT).data(Qt.ItemDataRole.CheckStateRole) is None


def test_sorted_rows_stay_put_and_tick_their_own_point(desk):
    desk.open(*surveys())
    desk.dock.points.sortByColumn(Column.PLAN, Qt.SortOrder.DescendingOrder)
    order = desk.texts(Column.POINT)
    desk.tick(0, False)
    assert desk.bench.setup.excluded == {f"P{BLUNDER}"}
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


def test_it_follows_unsaved_edits_and_their_undoing(desk):
    old, new = surveys()
    desk.open(old, new)
    old.startEditing()
    move(old, BLUNDER, -1)
    assert desk.bench.fit is None  # no button may act on the fit of before
    assert not desk.fit.outliers.any()
    old.undoStack().undo()
    assert desk.fit.outliers[BLUNDER]
    old.rollBack()
    old.setSubsetString("id <> 'P7'")
    assert len(desk.fit.ids) == 19


def test_points_that_give_no_fit_can_still_be_ticked(desk):
    desk.open(*surveys(8))
    desk.bench.change(desk.bench.setup.using([f"P{row}" for row in range(8)], False))
    assert desk.problem and not desk.dock.buttons.use.isEnabled()
    assert desk.dock.map.overlay.arrows is None
    for row in range(4):
        desk.tick(row, True)
    assert desk.fit.used.sum() == 4


def test_a_wrong_id_field_is_said_and_can_be_put_right(desk):
    desk.open(*surveys(code=["borne"] * 20))
    fields = desk.dock.form.id_fields[1]
    desk.choose(fields, fields.findText("code"))
    assert "repeated" in desk.problem
    desk.choose(fields, fields.findText("id"))
    assert len(desk.fit.ids) == 20


def test_a_message_names_an_option_by_its_label(desk):
    desk.open(*surveys(sd=[0.01] * 19 + [None]))
    desk.bench.change(desk.bench.setup.with_options({"SIGMA_FIELD": "sd"}))
    assert "“Sigma a priori (m)” (in Options)" in desk.problem


def test_a_swap_keeps_the_ticks_though_the_ids_are_spelled_otherwise(desk):
    old, new = surveys()
    new.dataProvider().changeAttributeValues({row + 1: {0: f"p{row}"} for row in range(20)})
    desk.open(old, new)
    desk.tick(BLUNDER, False)
    desk.dock.form.swap.click()
    assert desk.bench.layers == (new, old)
    assert desk.fit.ids[~desk.fit.used].tolist() == [f"p{BLUNDER}"]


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


def test_a_long_fit_leaves_qgis_free_and_only_the_last_one_is_shown(desk, monkeypatch):
    desk.open(*surveys())
    gate, fit_and_judge = threading.Event(), outcome.fit_and_judge
    monkeypatch.setattr(outcome, "fit_and_judge", lambda *given: gate.wait(60) and fit_and_judge(*given))
    shown = []
    desk.bench.outcome_changed.connect(lambda: shown.append(desk.bench.outcome.judged.fit.used.sum()))
    for name in ("P1", "P2", "P3"):
        desk.bench.change(desk.bench.setup.using([name], False))
    assert desk.bench.worker.is_busy and not desk.dock.buttons.use.isEnabled()
    gate.set()
    desk.wait()
    assert shown == [17]


def test_a_long_fit_can_be_cancelled_and_survives_the_loss_of_its_layers(desk, project):
    desk.open(*surveys(20_000))
    old, _ = desk.bench.layers
    old.setName("renamed")
    until(lambda: desk.bench.worker.is_busy)
    desk.dock.progress.cancel.click()
    assert desk.problem.startswith("Cancelled")
    desk.bench.refit()
    project.removeAllMapLayers()
    desk.wait()
    assert desk.table.rowCount() == 0


def test_the_project_keeps_the_setup(desk, project, tmp_path):
    desk.open(*(q.QgsVectorLayer(saved(side, tmp_path / f"{side.name()}.gpkg")) for side in surveys()))
    desk.tick(BLUNDER, False)
    desk.tick(3, True, Column.CHECK)
    desk.dock.models.buttons[2].click()
    setup, rms = desk.bench.setup, desk.fit.rms
    project.write(str(tmp_path / "job.qgz"))
    project.clear()
    assert not memory.setup_text(project) and not project.isDirty()
    desk.close()
    project.read(str(tmp_path / "job.qgz"))
    assert memory.was_shown(project)
    project.setDirty(False)
    desk.open()
    assert (desk.bench.setup, desk.fit.rms, project.isDirty()) == (setup, rms, False)


def test_ticks_survive_a_look_at_another_job(desk, project):
    old, new = surveys(id=[f"B{row}" for row in range(20)])
    marks, gnss = site_layers()
    desk.open(old, new, marks, gnss)
    desk.tick(BLUNDER, False)
    setup = desk.bench.setup
    desk.dock.start_from(marks, insist=True)
    assert len(desk.fit.ids) == 6
    desk.dock.start_from(new, insist=True)
    assert desk.bench.setup == setup
    project.removeMapLayer(marks.id())
    assert memory.shelved_texts(project) == []


def test_a_project_of_version_1_still_opens(desk, project):
    assert project.read(str(ROOT / "tests" / "stored" / "version_1_workbench.qgs"))
    desk.open()
    assert dict(zip(desk.fit.ids, desk.fit.roles)) == {
        **dict.fromkeys("ABCD", "control"),
        "E": "check",
        "F": "excluded",
    }
    # The stored points differ by exactly (100, 200), but for F.
    affine = desk.fit.transformation
    assert (affine.tx, affine.ty, desk.fit.model.name) == (pytest.approx(100), pytest.approx(200), "shift")
    assert desk.fit.accepted


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"version": 99}, "newer"),
        ({"algorithm": "unheard of"}, "damaged"),
        ({"options": {"MODEL": 12}}, "damaged"),
        ({"options": {"MODEL": 0, "SIGMA": "wide"}}, "damaged"),
        ({"source": None}, "damaged"),
    ],
)
def test_a_setup_that_cannot_be_read_is_said_and_left_in_the_project(desk, project, change, words):
    text = json.dumps({**json.loads(replace(Setup(), options={"MODEL": 0}).dumps()), **change})
    memory.keep_setup(project, text)
    project.addMapLayers(surveys())
    desk.open()
    assert words in desk.problem
    assert memory.setup_text(project) == text


def test_removed_layers_leave_nothing_behind(desk, project):
    old, new = surveys()
    desk.open(old, new)
    gone = new.id()
    project.removeMapLayer(gone)
    assert gone not in memory.setup_text(project)
    assert (desk.table.rowCount(), desk.dock.map.overlay.arrows) == (0, None)
    assert desk.dock.form.layers[1].currentLayer() is None
    project.removeMapLayer(old.id())
    assert not project.subkeyList("Canevas", "")


def test_the_button_knows_whether_the_project_uses_this_very_fit(desk):
    desk.open(*surveys())
    use = desk.dock.buttons.use
    use.click()
    assert not use.isEnabled() and "Outliers in the fit: P7" in desk.notices
    desk.tick(BLUNDER, False)
    assert use.isEnabled()
    desk.tick(BLUNDER, True)
    assert not use.isEnabled()


def site_layers():
    """A grid at ground scale whose north is turned by 30°, put on the Earth by GeographicLib's geodesics."""
    arms = np.array([0, 400, 400 + 300j, 300j, 150 + 100j, 250 + 220j])
    bearings = 90 - np.degrees(np.angle(arms)) - 30
    longitude, latitude, _ = Geod(ellps="WGS84").fwd([10.0] * 6, [36.0] * 6, bearings, np.abs(arms))
    marks = point_layer("", np.column_stack([arms.real + 1000, arms.imag + 5000]), "marks")
    return marks, point_layer("EPSG:4326", np.column_stack([longitude, latitude]), "gnss")


def test_a_site_gets_its_crs_and_lands_on_its_marks(desk, project):
    marks, gnss = site_layers()
    plan, other = (layer("Point", "", ["Point(1400 5000)"], name, code=["A"]) for name in ("plan", "other"))
    desk.open(gnss, marks, plan, other)
    assert (desk.bench.layers, desk.bench.setup.algorithm) == ((marks, gnss), "calibratesite")
    desk.dock.buttons.use.click()
    picker = desk.dock.findChild(LayerPicker)
    picker.list.findItems("other", Qt.MatchFlag.MatchExactly)[0].setCheckState(Qt.CheckState.Unchecked)
    picker.accept()
    desk.wait()
    assert not other.crs().isValid() and project.crs() == marks.crs()
    drawn = q.QgsCoordinateTransform(plan.crs(), gnss.crs(), project).transform(1400, 5000)
    assert list(drawn) == pytest.approx(coordinates(gnss)[1], abs=1e-8)  # a millimetre
    assert (desk.dock.buttons.use.text(), desk.dock.buttons.use.isEnabled()) == ("In use", False)


def test_a_site_in_feet_is_red_until_its_unit_is_given(desk):
    site = Site(unit=FOOT)
    desk.open(point_layer("", site.grid(MARKS)), point_layer("EPSG:4326", site.gnss(MARKS)))
    assert desk.dock.verdict.mood is Mood.BAD
    assert "“Unit of the site” (in Options)" in desk.dock.verdict.details.toPlainText()
    desk.choose(desk.dock.options.editors["UNIT"].widget, 1)
    assert desk.dock.verdict.mood is Mood.GOOD


def test_a_registered_crs_is_not_replaced_unasked(desk):
    marks, gnss = site_layers()
    marks.setCrs(crs_of("EPSG:22391"))
    desk.open(marks, gnss, layer("Polygon", "EPSG:22391", [], "cadastre"))
    desk.choose(desk.dock.models.kinds, list(KINDS).index("calibratesite"))
    desk.dock.buttons.use.click()
    assert marks.crs().authid() == "EPSG:22391"
    assert desk.dock.findChild(LayerPicker).ticked(desk.project) == [marks]


def test_layers_get_transformed_copies_with_their_looks(desk, project, tmp_path):
    old, new = surveys()
    mark = [480e3, 320e3, 400]
    parcel = layer("PointZ", "EPSG:22391", ["PointZ({} {} {})".format(*mark)], "parcel", owner=["A"])
    parcel.renderer().symbol().setColor(Qt.GlobalColor.red)
    scan = write_raster(tmp_path / "scan.tif", np.ones((4, 4)), (480e3, 10, 0, 320e3, 0, -10), "EPSG:22391")
    desk.open(old, new, parcel, q.QgsRasterLayer(scan, "scan"))
    desk.tick(BLUNDER, False)
    desk.dock.buttons.apply.click()
    desk.dock.findChild(LayerPicker).accept()
    until(lambda: not desk.dock.results.copies.under_way)
    copies = {item.name(): item for item in project.mapLayers().values() if "transformed" in item.name()}
    assert sorted(copies) == ["old (transformed)", "parcel (transformed)", "scan (transformed)"]
    assert {copy.crs().authid() for copy in copies.values()} == {"EPSG:32632"}
    assert coordinates(copies["parcel (transformed)"]) == pytest.approx(through(TO_UTM, [mark]), abs=0.01)
    assert copies["parcel (transformed)"].renderer().symbol().color().name() == "#ff0000"


def test_the_report_opens_without_a_question(desk, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.toLocalFile()) or True)
    desk.open(*surveys())
    desk.dock.buttons.report.click()
    desk.wait()
    assert "Bursa-Wolf" in Path(*opened).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("entry", "name", "words"), [(0, "job.json", "bursa_wolf"), (1, "job.html", "Quay & dock")]
)
def test_save_asks_for_a_name_and_adds_its_suffix(desk, tmp_path, entry, name, words):
    desk.open(*surveys())
    desk.bench.change(desk.bench.setup.with_options({"TITLE": "Quay & dock"}))
    desk.wait()
    desk.dock.buttons.save.menu().actions()[entry].trigger()
    dialog = desk.dock.findChild(QFileDialog)
    dialog.findChild(QLineEdit).setText(str(tmp_path / "job"))
    dialog.accept()
    desk.wait()
    assert words in unescape((tmp_path / name).read_text(encoding="utf-8"))


@pytest.mark.parametrize("algorithm", KINDS)
def test_every_kind_shows_its_parameters(desk, algorithm):
    desk.open(*surveys())
    desk.choose(desk.dock.models.kinds, list(KINDS).index(algorithm))
    desk.dock.show()
    desk.dock.tabs.setCurrentWidget(desk.dock.parameters)
    assert "Standard deviation" in desk.dock.parameters.toPlainText()


def test_saving_never_replaces_a_layer_and_says_why_it_failed(desk, tmp_path):
    old, new = surveys()
    geojson = Path(saved(old, tmp_path / "old.geojson")).rename(tmp_path / "old.json")
    before = geojson.read_bytes()
    desk.open(q.QgsVectorLayer(str(geojson)), new)
    for path in (geojson, tmp_path / "no folder" / "fit.json", tmp_path / "fit.json"):
        desk.dock.results.save_transformation(desk.bench.fit, path)
    assert geojson.read_bytes() == before
    assert "would overwrite" in desk.notices and "Cannot write" in desk.notices
    assert json.loads((tmp_path / "fit.json").read_text())["model"] == "bursa_wolf"
