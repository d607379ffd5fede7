"""What a client reads of a plan whose marks are numbered by texts. The distances are those of the layout."""

from contextlib import closing
from types import SimpleNamespace

import ezdxf
import numpy as np
import pytest
import qgis.core as q

from canevas.core.progress import silent
from canevas.ui.desktop.delivery import steps
from canevas.ui.desktop.delivery.drawn_parcels import read_parcels
from support.delivery import deliver, open_dialog, rows
from support.networks import TO_UTM, through
from support.pdf import pages_of
from support.qgis import crs_of, layer, point_layer
from support.workbench import Desk

ORIGIN = np.array([470e3, 325e3])


def write_plan(path, beyond):
    """Parcel 41 is a square of 200 m. Parcel 42 is a triangle whose apex is `beyond` its east side."""
    marks = np.array([[0, 0], [200, 0], [200, 200], [0, 200], [0, 90], [200 + beyond, 100]]) + ORIGIN
    drawing = ezdxf.new()
    space = drawing.modelspace()
    drawing.blocks.new("MARK").add_circle((0, 0), 0.3)
    for number, point in enumerate(marks, start=101):
        space.add_blockref("MARK", tuple(point))
        for words, rise, name in ((f"{number / 3:.2f}", -1, "HEIGHTS"), (f"B{number}", 1, "NAMES")):
            space.add_text(
                words, height=1, dxfattribs={"layer": name, "insert": (point[0] + 1, point[1] + rise)}
            )
    for number, ring, at in (("41", [0, 1, 2, 3, 4], (100, 100)), ("42", [1, 5, 2], (202, 60))):
        space.add_lwpolyline(marks[ring].tolist(), close=True, dxfattribs={"layer": "LOTS"})
        space.add_text(number, height=2, dxfattribs={"layer": "NO", "insert": tuple(ORIGIN + at)})
    drawing.saveas(path)
    return marks


@pytest.mark.slow
@pytest.mark.parametrize(("beyond", "is_small"), [(9, True), (60, False)])
def test_names_remarks_and_parcels_outside(project, tmp_path, monkeypatch, beyond, is_small):
    monkeypatch.setattr(steps, "QgsApplication", SimpleNamespace(locale=lambda: "fr"))
    control = write_plan(tmp_path / "plan.dxf", beyond)[:5]
    plan = q.QgsVectorLayer(f"{tmp_path}/plan.dxf|geometrytype=LineString", "plan")
    plan.setCrs(crs_of("EPSG:22391"))
    road = layer("LineString", "EPSG:22391", ["LINESTRING(470100 325100,470900 325100)"], "road", code=["A"])
    target = point_layer("EPSG:32632", through(TO_UTM, control), "b")
    folder = tmp_path / "client"
    with closing(Desk(project)) as desk:
        desk.open(point_layer("EPSG:22391", control, "a"), target, plan, *([] if is_small else [road]))
        desk.tick(4, False)
        dialog = open_dialog(desk, folder)
        assert not dialog.reminder.isHidden()
        assert deliver(dialog) == ""
        assert "Add control points" in " ".join(dialog.delivery.warnings)
    areas = {row[0]: row[-1] for row in rows(folder / "plan_areas.csv", ";")}
    assert areas == {"41": "B101 B102 B103 B104 B105", "42": "B102 B106 B103"}
    remarks = {row[0]: row[3] for row in rows(folder / "plan_corners.csv", ";") if row[3]}
    assert remarks == {"B105": "Left out of the fit"}
    readme = (folder / "readme.txt").read_text("utf-8-sig")
    for text in (readme, " ".join(pages_of(folder / "report.pdf")[0].split())):
        assert text.count("reach outside") == 1 and "at most: 42." in text
        assert float(text.split("enclose, by ")[1].split()[0]) == pytest.approx(beyond, rel=1e-3)
        assert ("This is little" in text, "less accurate" in text) == (is_small, not is_small)
        assert ("road: Part of it" in text) != is_small
        assert "convex hull" not in text and "Add control" not in text


def test_a_parcels_number_within_reach_of_a_mark_stays_its_number(tmp_path):
    drawing = ezdxf.new()
    space = drawing.modelspace()
    space.add_point((0, 0))
    for x in (0, 20, 40):
        space.add_lwpolyline([(x, 0), (x + 20, 0), (x + 20, 20), (x, 20)], close=True)
        space.add_text(str(x), height=4, dxfattribs={"insert": (x + 10, 10)})
    drawing.saveas(tmp_path / "plan.dxf")
    (lots,) = read_parcels(tmp_path / "plan.dxf", silent)
    assert (lots.numbers, lots.marks) == (["0", "20", "40"], [])
