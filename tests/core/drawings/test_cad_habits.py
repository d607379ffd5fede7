"""What CAD programs write and ezdxf's defaults do not. The truth is a similarity in closed form."""

import cmath
import math

import ezdxf
import pytest

from canevas.core.drawings.file import Drawing
from canevas.core.drawings.transform import transform_drawing
from canevas.core.drawings.units import with_unit
from support.drawings import content_of, read

K = cmath.rect(2, math.radians(30))


def transformed(content, function=lambda p: 1000 + K * p):
    def transform(x, y, z):
        image = function(x + 1j * y)
        return image.real, image.imag, z

    drawing = Drawing(content)
    return drawing, transform_drawing(drawing, transform, 0.001)


def dxf(entities, objects=""):
    sections = f"0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 SECTION 2 OBJECTS {objects} 0 ENDSEC 0 EOF"
    return "\n".join([*sections.split(), ""]).encode()


def tags_of(entity):
    return transformed(dxf(entity))[0].sections[b"ENTITIES"][0].tags


def points(tags, code):
    return [complex(*triple.read()[:2]) for triple in tags.triples(code)]


def test_an_attribute_of_several_lines_moves_each_copy_of_its_point():
    tags = tags_of(
        "0 ATTRIB 100 AcDbEntity 8 0 100 AcDbText 10 5 20 6 40 3 1 A 72 1 11 7 21 8 100 AcDbAttribute 2 N "
        "74 2 71 2 72 0 11 7 21 8 101 Embedded 10 7 20 8 40 3 1 A"
    )
    assert points(tags, 11)[:2] == pytest.approx([1000 + K * (7 + 8j)] * 2)


def test_a_leader_without_a_horizontal_direction_gets_one():
    tags = tags_of("0 LEADER 8 0 76 2 10 0 20 0 30 0 10 5 20 5 30 0 340 0 213 1 223 0 233 0")
    assert points(tags, 211) == pytest.approx([K / 2])
    assert [tag.code for tag in tags][-6:] == [340, 211, 221, 213, 223, 233]


def test_an_ordinate_dimension_measures_along_its_rotated_axes():
    document = ezdxf.new(setup=True)
    document.modelspace().add_ordinate_x_dim((30, 40), (0, 5), origin=(10, 10)).render()
    document.modelspace().add_ordinate_x_dim((30, 40), (0, 5), origin=(10, 10), rotation=30).render()
    moved = read(transformed(content_of(document))[0].dumps()).modelspace()[0]
    rotated_by_ezdxf = document.modelspace()[1].dxf.horizontal_direction
    assert moved.dxf.horizontal_direction == pytest.approx(rotated_by_ezdxf % 360)


def test_the_columns_of_a_text_are_scaled():
    tags = tags_of(
        "0 MTEXT 10 0 20 0 40 1 1 A 1001 ACAD 1000 ACAD_MTEXT_COLUMN_INFO_BEGIN 1070 48 1040 20 "
        "1000 ACAD_MTEXT_COLUMN_INFO_END 1001 OTHER 1040 7"
    )
    assert [tag.number for tag in tags.all(1040)] == pytest.approx([40, 7])


def test_a_cached_picture_is_not_left_at_the_old_place():
    tags = tags_of("0 ARC_DIMENSION 100 AcDbEntity 8 0 92 2 310 ABCD 100 AcDbDimension 13 1 23 1")
    assert not tags.all(92, 310)


def test_an_entity_without_its_point_is_reported():
    _, outcome = transformed(dxf("0 POINT 10 1 20 1 0 INSERT 8 0 2 plan 0 LWPOLYLINE 90 0"))
    assert outcome.unsupported.kinds == {"INSERT": 1}


def test_annotative_objects_are_noticed():
    point = "0 POINT 10 1 20 1"
    assert transformed(dxf(point, "0 ACDB_MTEXTOBJECTCONTEXTDATA_CLASS 5 44"))[1].has_annotative
    assert not transformed(dxf(point))[1].has_annotative


def test_a_view_far_from_the_entities_does_not_stop_a_polynomial():
    document = ezdxf.new()
    document.modelspace().add_point((480_000, 0))
    drawing, _ = transformed(content_of(document), lambda p: p + 1e-5 * (p.real - 480_000) ** 2)
    assert read(drawing.dumps()).modelspace()[0].dxf.location.isclose((480_000, 0))


@pytest.mark.parametrize(("old", "new"), [(b"     1", b"    10"), (b"1", b"0")])
def test_declaring_yards_keeps_the_length_of_the_header(old, new):
    header = b"  9\r\n$INSUNITS\r\n 70\r\n%b\r\n  9\r\n"
    assert with_unit(header % old, 0.9144) == header % new
