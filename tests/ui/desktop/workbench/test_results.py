"""The workbench's buttons."""

import json
from contextlib import closing
from html import unescape
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog, QLineEdit

from canevas.ui.desktop.workbench.state.summary import Status, headline
from canevas.ui.desktop.workbench.widgets.layer_picker import LayerPicker
from canevas.ui.fitting.kinds import KINDS
from support.networks import TO_UTM, through
from support.qgis import coordinates, crs_of, layer, point_layer, saved, write_raster
from support.sites import FOOT, MARKS, Site
from support.workbench import BLUNDER, Desk, site_layers, surveys, until


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def test_the_button_knows_whether_the_project_uses_exactly_this_fit(desk):
    desk.open(*surveys())
    use = desk.dock.buttons.use
    use.click()
    assert not use.isEnabled() and "Outliers in the fit: P7" in desk.notices
    desk.tick(BLUNDER, False)
    assert use.isEnabled()
    desk.tick(BLUNDER, True)
    assert not use.isEnabled()


def test_a_site_gets_its_crs_and_lands_on_its_marks(desk, project):
    marks, gnss = site_layers()
    plan, other = (layer("Point", "", ["Point(1400 5000)"], name, code=["A"]) for name in ("plan", "other"))
    desk.open(gnss, marks, plan, other)
    assert (desk.workbench.layers, desk.workbench.setup.algorithm) == ((marks, gnss), "calibratesite")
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
    assert desk.dock.verdict.status is Status.BAD
    assert "“Unit of the site” (in Options)" in desk.dock.verdict.details.toPlainText()
    desk.choose(desk.dock.options.editors["UNIT"].widget, 1)
    assert desk.dock.verdict.status is Status.GOOD


def test_a_grid_from_one_pair_is_amber_and_starts_with_its_azimuth(desk):
    desk.open(point_layer("", [[0, 0, 5]]), point_layer("EPSG:4326", [[9.9, 36.8, 50]]))
    desk.choose(desk.dock.models.kinds, list(KINDS).index("calibratesite"))
    desk.workbench.change(desk.workbench.setup.with_options({"FIXED_ROTATION": 12.5, "FIXED_SCALE": 1}))
    desk.wait()
    assert desk.dock.verdict.status is Status.DOUBTFUL
    assert "an azimuth of 347.50000°" in desk.dock.verdict.details.toPlainText().splitlines()[0]
    computation = desk.workbench.computation
    computation.result.warnings.clear()
    assert headline(computation)[:2] == (Status.DOUBTFUL, "Expected error: unknown")


def test_a_registered_crs_is_not_replaced_without_asking(desk):
    marks, gnss = site_layers()
    marks.setCrs(crs_of("EPSG:22391"))
    desk.open(marks, gnss, layer("Polygon", "EPSG:22391", [], "cadastre"))
    desk.choose(desk.dock.models.kinds, list(KINDS).index("calibratesite"))
    desk.dock.buttons.use.click()
    assert marks.crs().authid() == "EPSG:22391"
    assert desk.dock.findChild(LayerPicker).ticked(desk.project) == [marks]


def test_layers_get_transformed_copies_with_their_style(desk, project, tmp_path):
    old, new = surveys()
    mark = [480e3, 320e3, 400]
    parcel = layer("PointZ", "EPSG:22391", ["PointZ({} {} {})".format(*mark)], "parcel", owner=["A"])
    parcel.renderer().symbol().setColor(Qt.GlobalColor.red)
    scan = write_raster(tmp_path / "scan.tif", np.ones((4, 4)), (480e3, 10, 0, 320e3, 0, -10), "EPSG:22391")
    desk.open(old, new, parcel, q.QgsRasterLayer(scan, "scan"))
    desk.tick(BLUNDER, False)
    desk.dock.buttons.apply.click()
    desk.dock.findChild(LayerPicker).accept()
    until(lambda: not desk.dock.results.copies.running)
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
    desk.workbench.change(desk.workbench.setup.with_options({"TITLE": "Quay & dock"}))
    desk.wait()
    desk.dock.buttons.save.menu().actions()[entry].trigger()
    dialog = desk.dock.findChild(QFileDialog)
    dialog.findChild(QLineEdit).setText(str(tmp_path / "job"))
    dialog.accept()
    desk.wait()
    assert words in unescape((tmp_path / name).read_text(encoding="utf-8"))


def test_saving_never_replaces_a_layer_and_says_why_it_failed(desk, tmp_path):
    old, new = surveys()
    geojson = Path(saved(old, tmp_path / "old.geojson")).rename(tmp_path / "old.json")
    before = geojson.read_bytes()
    desk.open(q.QgsVectorLayer(str(geojson)), new)
    for path in (geojson, tmp_path / "no folder" / "fit.json", tmp_path / "fit.json"):
        desk.dock.results.save_transformation(desk.workbench.fit, path)
    assert geojson.read_bytes() == before
    assert "would overwrite" in desk.notices and "Cannot write" in desk.notices
    assert json.loads((tmp_path / "fit.json").read_text())["model"] == "bursa_wolf"
