"""The files of a delivery agree with each other, and tell the client what the surveyor knows."""

from contextlib import closing

import ezdxf
import numpy as np
import pytest
import qgis.core as q
from pyproj import CRS, Transformer

from canevas.ui.crs.vertical.qgis_compound import drops_vertical_parts
from support.delivery import deliver, open_dialog, rows
from support.networks import TO_UTM, lambert_points, through
from support.pdf import pages_of
from support.qgis import coordinates, crs_of, layer, point_layer
from support.workbench import BLUNDER, Desk, site_layers, surveys

pytestmark = pytest.mark.slow


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def listed(folder, name):
    return np.array(rows(folder / f"{name}_points.csv"))[:, 1:].astype(float)


def test_measured_points_do_not_go_through_the_fit_that_the_project_uses(desk, tmp_path):
    old = lambert_points(8)[:, :2] / 100 + [470e3, 325e3]
    true = np.add(old, [3, 4])
    measured = np.column_stack(Transformer.from_crs(22391, 22332, always_xy=True).transform(*true.T))
    desk.open(point_layer("EPSG:22391", old, "a"), point_layer("EPSG:22332", measured, "b"))
    desk.dock.buttons.use.click()
    desk.wait()
    dialog = open_dialog(desk, tmp_path)
    dialog.crs_box.setCrs(crs_of("EPSG:22391"))
    assert deliver(dialog) == ""
    assert listed(tmp_path, "b") == pytest.approx(true, abs=5.1e-4)
    assert listed(tmp_path, "a") == pytest.approx(true, abs=0.005)
    first_page = " ".join(pages_of(tmp_path / "report.pdf")[0].split())
    assert "Coordinates in the delivered files" in first_page
    assert "report are in Carthage / UTM" in (tmp_path / "readme.txt").read_text("utf-8-sig")


def test_a_calibrated_site_is_delivered_in_utm_with_one_kind_of_height(desk, tmp_path):
    marks, gnss = map(coordinates, site_layers())
    rise = np.arange(6.0)[:, None]
    site = point_layer("", np.hstack([marks, 100 + rise]), "a")
    desk.open(site, point_layer("EPSG:4979", np.hstack([gnss, 640 + rise]), "b"))
    desk.dock.buttons.use.click()
    desk.wait()
    dialog = open_dialog(desk, tmp_path)
    assert dialog.parcel_height.value() == 642.5
    assert deliver(dialog) == "" and not dialog.delivery.warnings
    true = np.column_stack(
        [*Transformer.from_crs(4326, 32632, always_xy=True).transform(*gnss.T), 640 + rise]
    )
    for name in "ab":
        assert listed(tmp_path, name) == pytest.approx(true, abs=1e-3)


def test_the_heights_of_a_field_are_those_that_are_transformed(desk, tmp_path):
    points = lambert_points(8)
    levelled = points - [0, 0, 40]
    desk.open(point_layer("EPSG:22391", levelled, "a", h_ell=points[:, 2]))
    assert desk.fit and desk.workbench.setup.text("SOURCE_HEIGHT") == "h_ell"
    assert deliver(open_dialog(desk, tmp_path)) == ""
    assert listed(tmp_path, "a") == pytest.approx(levelled, abs=1e-3)
    assert "EPSG:22391" in (tmp_path / "readme.txt").read_text("utf-8-sig")


def test_flat_parcels_take_the_given_height_and_a_point_left_out_is_marked(desk, tmp_path):
    x, y = lambert_points(20)[:, :2].mean(axis=0)
    ring = f"POLYGON Z(({x} {y} 0,{x + 100} {y} 0,{x} {y + 100} 0,{x} {y} 0))"
    desk.open(*surveys(code=["BM"] * 20), layer("PolygonZ", "EPSG:22391", [ring], "lot", id=["A"]))
    desk.tick(BLUNDER, False)
    dialog = open_dialog(desk, tmp_path)
    dialog.parcel_height.setValue(600)
    assert deliver(dialog) == ""
    assert rows(tmp_path / "lot_areas.csv")[0][5] == "600.00"
    assert len(rows(tmp_path / "lot_corners.csv")[0]) == 3  # no heights
    for name in ("old", "new"):
        remarks = {row[0]: row[4:] for row in rows(tmp_path / f"{name}_points.csv") if row[5]}
        assert remarks == {"P7": ["BM", "Left out of the fit"]}


def test_a_plan_with_named_marks_gives_its_names_and_its_warnings(desk, tmp_path, project):
    old = np.array([[0, 0], [50, 2], [103, -1], [98, 44], [47, 41], [-3, 46]]) + np.array([470e3, 325e3])
    drawing = ezdxf.new()
    space = drawing.modelspace()
    drawing.blocks.new("MARK").add_attdef("NR", (-2, 2))
    for number, point in enumerate(old[:3], start=1):
        space.add_blockref("MARK", tuple(point)).add_auto_attribs({"NR": str(number)})
    for number, ring in (("40/1", [0, 1, 4, 5]), ("40/2", [1, 2, 3, 4])):
        corners = [(*old[row], 0.2 if row == 2 else 0) for row in ring]
        space.add_lwpolyline(corners, "xyb", close=True, dxfattribs={"layer": "LOTS"})
        space.add_text(number, dxfattribs={"layer": "NO", "insert": tuple(old[ring].mean(axis=0))})
        space.add_text("A" + number[-1], dxfattribs={"layer": "USE", "insert": tuple(old[ring[0]] + 2)})
    drawing.saveas(tmp_path / "plan.dxf")
    plan = q.QgsVectorLayer(f"{tmp_path}/plan.dxf|geometrytype=LineString", "plan")
    plan.setCrs(crs_of("EPSG:22391"))
    control = old[[0, 1, 3, 4]]
    source = point_layer("EPSG:22391", control, "a")
    desk.open(source, point_layer("EPSG:32632", through(TO_UTM, control), "b"), plan)
    folder = tmp_path / "client"
    dialog = open_dialog(desk, folder)
    (choice,) = dialog.parcels.values()
    assert choice.texts.currentText() == "NO (in 2 of 2): 40/1, 40/2…" and "NO, USE" in choice.doubt.text()
    dialog.title.setText("Lots 40")
    dialog.author.setText("A. Surveyor")
    assert deliver(dialog) == ""
    parcels = {row[0].strip('="'): row[-1].strip('="') for row in rows(folder / "plan_areas.csv")}
    assert parcels == {"40/1": "1 2 P3 C1", "40/2": "2 3 M1 P2 P3"}
    corners = {name: rest for name, *rest in rows(folder / "plan_corners.csv")}
    assert corners["M1"][2] == "Middle of an arc"
    assert list(map(float, corners["3"][:2])) == pytest.approx(through(TO_UTM, old)[2], abs=0.01)
    pages = [" ".join(page.split()) for page in pages_of(folder / "report.pdf")]
    assert all(text in pages[0] for text in ("Lots 40", "A. Surveyor", "reach outside"))
    assert "40/2" in " ".join(pages) and "reach outside" in (folder / "readme.txt").read_text("utf-8-sig")

    desk.wait()
    desk.dock.buttons.deliver.click()
    again = desk.dock.findChildren(type(dialog))[-1]
    assert (again.folder.filePath(), again.author.text()) == (str(folder), "A. Surveyor")


@pytest.mark.skipif(drops_vertical_parts(), reason="this QGIS has no compound CRS")
def test_heights_of_an_unknown_kind_are_not_delivered_on_a_vertical_datum(desk, tmp_path):
    desk.open(*surveys())
    dialog = open_dialog(desk, tmp_path)
    dialog.crs_box.setCrs(q.QgsCoordinateReferenceSystem.fromWkt(CRS("EPSG:32632+5773").to_wkt()))
    assert "what its heights are above" in deliver(dialog) and not list(tmp_path.iterdir())
