"""The partner, kind, model and layers that the workbench proposes for simulated cadastral jobs."""

from contextlib import closing

import numpy as np
import pytest
import qgis.core as q
from qgis.PyQt.QtWidgets import QDialogButtonBox

from canevas.ui.desktop.workbench.state import guessing
from canevas.ui.desktop.workbench.state.summary import Status
from canevas.ui.desktop.workbench.widgets.apply_picker import ApplyPicker
from canevas.ui.fitting.datum.kind import DatumFit
from canevas.ui.fitting.result import fit_pairs
from canevas.ui.layers.snapshot import Snapshot
from canevas.ui.listener import Listener
from support.networks import TO_UTM, TO_WGS84, lambert_points, through
from support.qgis import TEMPORARY, coordinates, crs_of, layer, point_layer, run, saved, write_raster
from support.workbench import Desk, site_layers, until


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def job(east=0.0, old="B{}", new="B{}", half_side=500):
    """Twelve marks without heights, ten of which were measured again with 2 cm of noise."""
    points = lambert_points(12, half_side=half_side, height=0) + np.array([east, 0, 0])
    measured = through(TO_UTM, points[:10]) + np.random.default_rng(3).normal(0, 0.02, (10, 3))
    return (
        point_layer("EPSG:22391", points[:, :2], "marks", id=[old.format(row) for row in range(12)]),
        point_layer("EPSG:32632", measured, "gnss", id=[new.format(row) for row in range(10)]),
    )


def parcel(name, crs="EPSG:22391", x=480e3, y=320e3):
    shape = f"Polygon(({x} {y}, {x + 50} {y}, {x} {y + 50}, {x} {y}))"
    return layer("Polygon", crs, [shape], name, id=["1"])


def guess(project, clicked, *layers, force=True):
    project.addMapLayers(layers)
    return guessing.guess_setup(guessing.EMPTY_SETUP, clicked, project, force)


def chosen(setup):
    return [tuple(choice) for choice in setup.layer_choices]


def apply_dialog(desk):
    desk.dock.buttons.apply.click()
    return desk.dock.findChildren(ApplyPicker)[-1]


def test_a_fit_without_heights_and_with_unpaired_marks_is_green(desk):
    desk.open(*job(old="B.{}"))
    assert desk.fit.used.sum() == 10 and desk.fit.rms < 0.04
    assert desk.dock.verdict.status is Status.GOOD
    assert "Unmatched points of “marks”: B.10, B.11" in desk.dock.verdict.details.toPlainText()


@pytest.mark.parametrize(("half_side", "model"), [(500, {"MODEL": 1}), (60e3, None)])
def test_a_small_site_is_offered_three_translations_and_a_region_keeps_seven(project, half_side, model):
    marks, gnss = job(half_side=half_side)
    kind = DatumFit(guess(project, marks, marks, gnss))
    result = fit_pairs(kind.read_pairs(Snapshot(marks), Snapshot(gnss), Listener()), kind, Listener())
    suggested = guessing.suggested_model(result)
    assert (suggested and suggested.options) == model


def test_row_numbers_never_pair_points(project, tmp_path):
    marks, gnss = (
        q.QgsVectorLayer(saved(each, tmp_path / f"{each.name()}.gpkg")) for each in job(new="100{}")
    )
    assert "fid" in marks.fields().names()
    assert chosen(guess(project, gnss, marks, gnss)) == [(marks.id(), "id"), (gnss.id(), "id")]


@pytest.mark.parametrize("clicked", ["gnss", "plan", "nothing"])
def test_without_common_ids_the_partner_is_the_layer_in_the_same_place(project, clicked):
    layers = {"far": job(east=30e3)[0], "other": parcel("other", x=450e3), "plan": parcel("plan")}
    layers["gnss"] = job(new="100{}")[1]
    if clicked == "nothing":
        del layers["far"]
    setup = guess(project, layers.get(clicked), *layers.values())
    assert chosen(setup) == [(layers["plan"].id(), ""), (layers["gnss"].id(), "id")]
    assert setup.algorithm == "estimatedatum"


def test_parcels_that_are_merely_active_do_not_displace_points_with_common_ids(project):
    (marks, gnss), plan = job(), parcel("plan")
    assert guess(project, plan, marks, gnss, plan, force=False).source.layer == marks.id()
    assert guess(project, plan).source.layer == plan.id()


def test_the_outputs_of_a_pairing_go_only_with_each_other(project):
    marks, gnss = job(old="B.{}", new="100{}")
    ids = {"SOURCE_ID": "id", "TARGET_ID": "id"}
    outputs = run("pairpoints", SOURCE=marks, TARGET=gnss, **ids, TARGET_POINTS=TEMPORARY)
    first, second = outputs["SOURCE_POINTS"], outputs["TARGET_POINTS"]
    assert guess(project, marks, first, second, marks, gnss).target.layer == gnss.id()
    assert chosen(guess(project, second)) == [(first.id(), "id"), (second.id(), "id")]


def test_a_small_site_opens_on_three_translations(desk):
    desk.open(*job())
    assert desk.fit.model.name == "three_shifts"


def test_a_scan_is_the_source_of_a_plane_fit(project, tmp_path):
    scan = q.QgsRasterLayer(write_raster(tmp_path / "scan.tif", np.ones((4, 4)), (0, 1, 0, 0, 0, -1), ""))
    gnss = job()[1]
    setup = guess(project, scan, scan, gnss)
    assert (chosen(setup), setup.algorithm) == ([(scan.id(), ""), (gnss.id(), "id")], "estimateplane")


def test_two_jobs_with_the_same_ids_stay_apart_and_keep_their_own_titles(project):
    first, second = job(), job(east=30e3)
    setup = guess(project, first[1], second[0], *first, second[1])
    assert setup.source.layer == first[0].id()
    setup = setup.with_options({"TITLE": "Quay", "AUTHOR": "Office"})
    following = guessing.guess_setup(setup, second[1], project, force=True)
    assert following.source.layer == second[0].id()
    assert (following.text("TITLE"), following.text("AUTHOR")) == ("", "Office")


def test_a_site_that_has_its_crs_stays_a_site_in_feet_with_another_target(project):
    (marks, gnss), again = site_layers(), site_layers()[1]
    setup = guess(project, marks, marks, gnss).with_options({"UNIT": 1, "TARGET_HEIGHT": "h"})
    marks.setCrs(crs_of("+proj=omerc +lat_0=36 +lonc=10 +alpha=45 +gamma=15 +ellps=WGS84"))
    project.addMapLayer(again)
    setup = guessing.with_target(setup, again, project)
    assert (setup.algorithm, setup.integer("UNIT"), setup.has("TARGET_HEIGHT")) == ("calibratesite", 1, False)


def test_apply_offers_layers_without_a_crs_and_ticks_those_of_the_district(desk, project):
    others = parcel("near"), parcel("far", x=484e3), parcel("bare", ""), parcel("sketch", "", 0, 0)
    desk.open(*job(), *others, parcel("new", "EPSG:32632"))
    picker = apply_dialog(desk)
    listed = {picker.list.item(row).text() for row in range(picker.list.count())}
    assert listed == {"marks", "near", "far", "bare", "sketch"}
    assert {each.name() for each in picker.ticked(project)} == {"marks", "near", "bare"}


def test_copies_get_the_chosen_crs_and_their_own_names_and_are_no_partners(desk, project):
    marks, gnss = job()
    desk.open(marks, gnss)
    for code in ("EPSG:32632", "EPSG:4326"):
        picker = apply_dialog(desk)
        assert picker.ticked(project) == [marks]
        ok = picker.buttons.button(QDialogButtonBox.StandardButton.Ok)
        picker.crs_box.setCrs(crs_of("EPSG:22332"))
        assert not ok.isEnabled() and "on the datum of" in picker.problem.text()
        picker.crs_box.setCrs(crs_of(code))
        ok.click()
        until(lambda: not desk.dock.results.copies.running)
    (first,), (second,) = map(project.mapLayersByName, ("marks (transformed)", "marks (transformed) 2"))
    assert (first.crs().authid(), second.crs().authid()) == ("EPSG:32632", "EPSG:4326")
    expected = through(TO_WGS84, np.column_stack([coordinates(marks), np.zeros(12)]))[:, :2]
    assert coordinates(second)[:, :2] == pytest.approx(expected, abs=5e-7)  # 5 cm
    first.setName("renamed")
    assert guess(project, marks).target.layer == gnss.id()


@pytest.mark.parametrize(("crs", "is_proposed"), [("EPSG:22391", False), ("", True)])
def test_an_adjusted_network_is_not_fitted_to_its_own_control_points(project, crs, is_proposed):
    marks, _ = job()
    ids = [f"B{row}" for row in range(12)]
    adjusted = point_layer(crs, coordinates(marks)[:, :2], "adjusted", id=ids, sd_x=[0.003] * 12)
    assert bool(guess(project, marks, marks, adjusted, force=False).target.layer) is is_proposed
