"""The parcels of drawings that ezdxf wrote. The areas are those of closed forms."""

import math

import ezdxf
import pytest

from canevas.core.errors import CanevasError
from canevas.core.progress import silent
from canevas.ui.desktop.delivery.drawn_parcels import read_parcels
from support import SAMPLES
from support.qgis import crs_of


def square(space, x, layer="LOTS", size=10, close=True):
    points = [(x, 0), (x + size, 0), (x + size, size), (x, size)]
    space.add_polyline2d(points, close=close, dxfattribs={"layer": layer})


def text(space, words, x, y=5, layer="NO"):
    space.add_text(words, dxfattribs={"layer": layer, "insert": (x, y)})


def read(drawing, folder):
    drawing.saveas(folder / "plan.dxf")
    return read_parcels(folder / "plan.dxf", silent)


def test_the_sample_has_twelve_parcels_and_three_houses():
    parcels, houses = read_parcels(SAMPLES / "old_plan.dxf", silent)
    assert (parcels.cad_layer, parcels.numbers) == ("PARCELS", [str(number) for number in range(101, 113)])
    assert not list(parcels.warnings())
    assert (len(houses.shapes), houses.numbered, houses.others) == (3, 0, 1)  # the well is a circle


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_numbers_are_told_from_other_texts_and_doubts_are_named(tmp_path, version):
    drawing = ezdxf.new(version)
    space = drawing.modelspace()
    for x, number in ((0, "7"), (10, "7"), (20, "Aé"), (30, None)):
        square(space, x)
        text(space, f"{x} a 20 ca" if x in (0, 20) else "", x + 5, 2, layer="AREAS")
        if number:
            text(space, number, x + 5)
    square(space, 50, close=False)
    square(space, 4, "HOUSES", size=6)
    square(drawing.layout("Layout1"), 100)
    lots, _ = read(drawing, tmp_path)
    assert lots.content(crs_of("")).columns == [["7", "7", "Aé", "#1"]]
    unclosed, unnumbered, repeated = lots.warnings()
    assert unclosed.endswith("not parcels: 1.") and "#1" in unnumbered and repeated.endswith(": 7.")


@pytest.mark.parametrize("bulge", [1, -0.5, 0.01, 2])
def test_an_arc_keeps_its_area_and_adds_one_point(tmp_path, bulge):
    drawing = ezdxf.new()
    points = [(0, 0, 0), (40, 0, 0), (40, 10, 0), (40, 20, bulge), (0, 20, 0)]
    drawing.modelspace().add_lwpolyline([(x + 5e5, y + 4e6, b) for x, y, b in points], "xyb", close=True)
    square(drawing.modelspace(), 0, "0")
    (found,) = read(drawing, tmp_path)
    angle = 4 * math.atan(bulge)
    segment = (20 / math.sin(angle / 2)) ** 2 * (angle - math.sin(angle)) / 2
    curved, straight = found.content(crs_of("")).geometries
    assert curved.constGet().area() == pytest.approx(800 + segment, abs=1e-3) and straight.area() == 100
    assert len(list(curved.vertices())) == 7


def test_a_mirrored_outline_a_formatted_text_and_an_attribute(tmp_path):
    drawing = ezdxf.new()
    space = drawing.modelspace()
    ring = [(0, 0), (10, 0), (10, 10), (0, 10), (0, 0)]  # closed by its last vertex, and west of the origin
    space.add_lwpolyline(ring, dxfattribs={"extrusion": (0, 0, -1)})
    space.add_mtext(r"{\fArial|b1;\L12}\Pb", dxfattribs={"insert": (-5, 5)})
    square(space, 0, "0")
    drawing.blocks.new("TAG")
    space.add_blockref("TAG", (5, 5)).add_attrib("NO", "13", (5, 5))
    assert read(drawing, tmp_path)[0].numbers == ["12 b", "13"]


def test_a_file_that_is_no_drawing_is_refused(tmp_path):
    (tmp_path / "plan.dxf").write_text("notes")
    with pytest.raises(CanevasError, match="not a DXF"):
        read_parcels(tmp_path / "plan.dxf", silent)


def test_an_enclave_and_parcels_in_blocks_are_named(tmp_path):
    drawing = ezdxf.new()
    space = drawing.modelspace()
    square(space, 0, size=40)
    space.add_lwpolyline([(5, 2), (15, 2), (15, 9), (5, 9)], close=True, dxfattribs={"layer": "LOTS"})
    text(space, "1", 30, 30)
    text(space, "2", 10)
    square(drawing.blocks.new("INNER"), 0, "0")
    drawing.blocks.new("OUTER").add_blockref("INNER", (0, 0))
    square(drawing.blocks.new("UNUSED"), 0)
    space.add_blockref("OUTER", (100, 0), dxfattribs={"layer": "LOTS"})
    (lots,) = read(drawing, tmp_path)
    in_blocks, enclosing = lots.warnings()
    assert lots.numbers == ["1", "2"] and "not parcels: 1." in in_blocks and enclosing.endswith("theirs: 1.")
