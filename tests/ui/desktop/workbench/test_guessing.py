"""The setup that the workbench guesses from the project's layers."""

from contextlib import closing

import numpy as np
import pytest
import qgis.core as q
from qgis.PyQt.QtCore import Qt

from canevas.ui.desktop.workbench.state.summary import Status
from canevas.ui.desktop.workbench.widgets.layer_picker import LayerPicker
from canevas.ui.desktop.workbench.widgets.table import Column
from support.networks import geocentric_pairs, lambert_points
from support.qgis import coordinates, layer, point_layer, table, write_raster
from support.workbench import BLUNDER, Desk, surveys, until


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def test_it_opens_on_a_fit_from_old_to_new_whichever_layer_was_clicked(desk):
    old, new = surveys()
    desk.open(new, old)
    assert desk.workbench.layers == (old, new)
    assert desk.workbench.setup.algorithm == "estimatedatum"
    assert desk.dock.verdict.status is Status.BAD
    assert [row for row, text in enumerate(desk.texts(Column.REMARK)) if text] == [BLUNDER]
    assert desk.table.index(BLUNDER, Column.REMARK).data(Qt.ItemDataRole.DecorationRole) is not None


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
def test_benchmarks_get_a_height_fit(desk, layers):
    desk.open(*layers())
    assert desk.workbench.setup.algorithm == "estimateheights"
    pairs = desk.workbench.fit.pairs
    assert pairs.source[:, 2] - pairs.target[:, 2] == pytest.approx(np.full(12, 40), abs=0.04)
    assert desk.fit.rms == pytest.approx(0.01, rel=0.4)
    assert desk.dock.points.isColumnHidden(Column.PLAN) and not desk.dock.buttons.use.isEnabled()
    assert desk.dock.form.layers[1].currentLayer() is desk.workbench.layers[1]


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
    assert desk.workbench.setup.algorithm == algorithm and desk.fit.rms < 0.01


def test_a_fit_of_heights_levels_a_survey_and_leaves_a_picture_alone(desk, project, tmp_path):
    survey = layer("PointZ", "EPSG:32632", ["PointZ(480000 320000 140)"], "survey", code=["A"])
    photo = write_raster(tmp_path / "photo.tif", np.ones((4, 4)), (480e3, 10, 0, 320e3, 0, -10), "EPSG:32632")
    desk.open(benchmarks("ellipsoidal", altitude="levelled"), survey, q.QgsRasterLayer(photo, "photo"))
    desk.dock.buttons.apply.click()
    desk.dock.findChild(LayerPicker).accept()
    until(lambda: not desk.dock.results.copies.running)
    (copy,) = (item for item in project.mapLayers().values() if "transformed" in item.name())
    assert coordinates(copy)[0] == pytest.approx([480e3, 320e3, 100], abs=0.01)


def test_bare_geocentric_lists_get_a_datum_fit(desk):
    desk.open(*(point_layer("", side) for side in geocentric_pairs()))
    assert desk.fit.model.name == "bursa_wolf"


def test_a_layer_added_later_is_used_and_the_ticks_are_kept(desk, project):
    old, new = surveys()
    desk.open()
    assert desk.dock.verdict.status is Status.WAITING
    project.addMapLayers([new, old])
    until(lambda: desk.workbench.fit)
    desk.tick(BLUNDER, False)
    project.removeMapLayer(new.id())
    project.addMapLayer(surveys()[1])
    until(lambda: desk.workbench.fit)
    assert desk.fit.used.sum() == 19


def test_a_wrong_id_field_is_reported_and_can_be_corrected(desk):
    desk.open(*surveys(code=["borne"] * 20))
    fields = desk.dock.form.id_fields[1]
    desk.choose(fields, fields.findText("code"))
    assert "repeated" in desk.problem
    desk.choose(fields, fields.findText("id"))
    assert len(desk.fit.ids) == 20


def test_a_swap_keeps_the_ticks_though_the_ids_are_spelled_otherwise(desk):
    old, new = surveys()
    new.dataProvider().changeAttributeValues({row + 1: {0: f"p{row}"} for row in range(20)})
    desk.open(old, new)
    desk.tick(BLUNDER, False)
    desk.dock.form.swap.click()
    assert desk.workbench.layers == (new, old)
    assert desk.fit.ids[~desk.fit.used].tolist() == [f"p{BLUNDER}"]
