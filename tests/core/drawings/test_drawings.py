"""DXF drawings under a transformation. The truth is what ezdxf draws of the input, moved in closed form."""

import cmath
import math

import ezdxf
import numpy as np
import pytest
from ezdxf.math import Vec3

from canevas.core.drawings import file
from canevas.core.drawings.file import Drawing
from canevas.core.drawings.transform import transform_drawing
from canevas.core.errors import CanevasError
from canevas.core.progress import CancelledError
from support.drawings import content_of, distance_between, drawn, plan, read

HERE = 480_000 + 320_000j
THERE = 560_000 + 4_010_000j
K = cmath.rect(0.3048, math.radians(31))


def similar(p):
    return THERE + K * (p - HERE)


def bent(p):
    """A conformal mapping whose scale changes by 20 ppm in 100 m."""
    return THERE + (p - HERE) + 1e-7 * (p - HERE) ** 2


def in_plan(function, z_scale=1.0):
    def transform(x, y, z):
        image = function(x + 1j * y)
        return image.real, image.imag, z * z_scale

    return transform


def transformed(content, function=similar, z_scale=1.0):
    drawing = Drawing(content if isinstance(content, bytes) else content_of(content))
    outcome = transform_drawing(drawing, in_plan(function, z_scale), 0.001)
    return drawing.dumps(), outcome


def at(offset, z=0):
    return Vec3((HERE + offset).real, (HERE + offset).imag, z)


def plan_of(point):
    return complex(point[0], point[1])


@pytest.mark.parametrize(
    ("extrusion", "version"),
    [((0, 0, 1), "R2018"), ((0, 0, -1), "R2000"), ((0.3, -0.5, 0.8), "R2010"), ((0, 0, -1), "R12")],
)
def test_every_entity_is_drawn_where_the_similarity_puts_it(extrusion, version):
    document = plan(extrusion=extrusion, version=version)
    content = content_of(document)
    output, outcome = transformed(content, z_scale=abs(K))
    before, after = (read(each, document.output_encoding) for each in (content, output))
    audit = after.audit()
    assert not audit.errors + audit.fixes
    assert not outcome.unsupported
    assert outcome.departure < 1e-6
    gaps = {}
    for old, new in zip(before.modelspace(), after.modelspace()):
        assert (old.dxf.handle, old.dxf.layer, old.dxf.color) == (
            new.dxf.handle,
            new.dxf.layer,
            new.dxf.color,
        )
        expected, found = np.transpose(in_plan(similar, abs(K))(*drawn(old).T)), drawn(new)
        gaps[str(old)] = max(distance_between(expected, found), distance_between(found, expected))
    # ezdxf draws an arc as Bézier curves, to 3 parts in 10 000 of its radius.
    assert not {name: gap for name, gap in gaps.items() if gap > 0.003}


def test_the_identity_keeps_the_entities_byte_for_byte():
    document = plan(version="R2000")
    document.modelspace().delete_entity(document.modelspace().query("ARC")[0])
    document.modelspace().delete_entity(document.modelspace().query("HATCH")[0])
    content = content_of(document).replace(b"\n", b"\r\n")
    output, _ = transformed(content, lambda p: p)
    assert (
        output.split(b"ENTITIES")[1].split(b"ENDSEC")[0] == content.split(b"ENTITIES")[1].split(b"ENDSEC")[0]
    )


def test_widths_patterns_and_dimensions_follow():
    document = plan()
    document.modelspace().add_lwpolyline([(*at(0).vec2, 1, 2), (*at(9).vec2, 0, 0)], "xyse")
    document.modelspace().add_mtext(r"{\H10;A}{\H2x;B}", {"insert": at(0)})
    space = read(transformed(document)[0]).modelspace()
    assert space.query("LWPOLYLINE")[-1][0][2:4] == pytest.approx((0.3048, 0.6096))
    assert space.query("MTEXT")[-1].text == r"{\H3.048;A}{\H2x;B}"
    old, new = (each.query("HATCH")[0].pattern.lines[0] for each in (document.modelspace(), space))
    assert new.angle == pytest.approx(45 + 31)
    assert plan_of(new.offset) == pytest.approx(K * plan_of(old.offset))
    assert plan_of(new.base_point) == pytest.approx(similar(plan_of(old.base_point)), abs=1e-3)
    assert space.query("DIMENSION")[0].get_measurement() == pytest.approx(30 * 0.3048)
    assert space.query("DIMENSION")[0].dxf.angle == pytest.approx(31)


@pytest.mark.parametrize("start", [0, -180])
def test_a_full_circle_in_a_hatch_stays_full(start):
    document = ezdxf.new()
    document.modelspace().add_hatch().paths.add_edge_path().add_arc(at(0).vec2, 5, start, start + 360)
    edge = read(transformed(document)[0]).modelspace()[0].paths[0].edges[0]
    assert edge.end_angle - edge.start_angle == pytest.approx(360, abs=1e-12)


def test_a_large_arc_keeps_its_ends_and_its_departure_is_measured():
    document = ezdxf.new()
    old = document.modelspace().add_arc(at(0), 1000, 0, 90, dxfattribs={"layer": "road"})
    output, outcome = transformed(document, bent)
    new = read(output).modelspace()[0]
    for end in ("start_point", "end_point"):
        assert plan_of(getattr(new, end)) == pytest.approx(bent(plan_of(getattr(old, end))), abs=1e-6)
    # A quadratic c·p² departs from its chord by c·|p − a|·|p − b|.
    assert outcome.departure == pytest.approx(1e-7 * (2000 * math.sin(math.pi / 8)) ** 2, rel=1e-6)
    assert outcome.departing.describe(Drawing(output)) == "1 ARC (layers: road)"


def test_a_block_in_map_coordinates_is_placed_by_its_content():
    document = ezdxf.new()
    document.blocks.new("house").add_line(at(500), at(510 + 10j))
    document.modelspace().add_blockref("house", (0, 0))
    output, outcome = transformed(document, bent)
    ends = [plan_of(point) for point in drawn(read(output).modelspace()[0])]
    assert ends == pytest.approx([bent(HERE + 500), bent(HERE + 510 + 10j)], abs=1e-5)
    assert not outcome.departing


def test_the_heights_in_a_block_escape_the_scale_factor_or_are_reported():
    document = ezdxf.new()
    document.blocks.new("relief").add_line(at(0, 500), at(10, 520))
    document.modelspace().add_blockref("relief", (0, 0))
    output, outcome = transformed(document, lambda p: 0.9996 * p)
    assert drawn(read(output).modelspace()[0])[:, 2].tolist() == [500, 520]
    assert not outcome.departing
    assert transformed(document, lambda p: p, z_scale=1.1)[1].departure == pytest.approx(52)


def test_what_is_not_moved_is_counted():
    document = ezdxf.new("R2000")
    space = document.modelspace()
    space.add_point(at(0))
    space.add_point((-5, 0), {"layer": "égaré"})
    space.add_helix(1, 1, 3, dxfattribs={"layer": "3D"})
    document.add_xref_def("other.dxf", "other")
    space.add_blockref("other", at(0))
    document.ucs.add("road")
    output, outcome = transformed(document, lambda p: np.where(p.real < 0, np.nan, p + 100))
    counts = outcome.outside_domain, outcome.unsupported, outcome.external, outcome.settings
    assert [count.describe(Drawing(output)) for count in counts] == [
        "1 POINT (layers: égaré)",
        "1 HELIX (layers: 3D)",
        "1 INSERT (layers: 0)",
        "1 UCS",
    ]
    assert read(output, "cp1252").modelspace()[1].dxf.location == (-5, 0)


def test_paper_stays_while_its_viewport_the_view_and_the_extents_follow():
    document = ezdxf.new()
    document.modelspace().add_line(at(0), at(100))
    document.set_modelspace_vport(200, at(50).vec2)
    sheet = document.layout("Layout1")
    sheet.page_setup()
    sheet.add_text("Title").set_placement((10, 10))
    viewport = sheet.add_viewport((100, 100), (150, 150), at(50).vec2, 200)
    after = read(transformed(document)[0])
    assert after.layout("Layout1").query("TEXT")[0].dxf.insert == (10, 10)
    image = similar(HERE + 100)
    on_paper = (
        after.entitydb[viewport.dxf.handle].get_transformation_matrix().transform((image.real, image.imag))
    )
    assert on_paper.isclose(viewport.get_transformation_matrix().transform(at(100)), abs_tol=1e-4)
    assert plan_of(after.viewports.get("*Active")[0].dxf.center) == pytest.approx(
        similar(HERE + 50), abs=1e-6
    )
    assert [plan_of(after.header[name]) for name in ("$EXTMIN", "$EXTMAX")] == [THERE, image]
    assert plan_of(after.modelspace().dxf.extmax) == image


BARE = b"0\nSECTION\n2\nENTITIES\n0\nTEXT\n8\n0\n10\n1\n20\n2\n40\n1\n1\n\xc7\xe1\x85 \n0\nENDSEC\n0\nEOF\n"


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text,
        lambda text: text.replace(b"\n", b"\r\n"),
        lambda text: text.replace(b"\n", b"\r"),
        lambda text: b"\xef\xbb\xbf999\ncomment\n" + text.rstrip() + b"\x1a",
    ],
)
def test_line_endings_and_an_old_code_page_are_kept(saved):
    expected = BARE.replace(b"10\n1\n20\n2", b"10\n-2.0\n20\n1.0").replace(b"\x85 \n", b"\x85 \n 50\n90.0\n")
    assert transformed(saved(BARE), lambda p: 1j * p)[0] == saved(expected)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"AutoCAD Binary DXF\r\n\x1a\0", "binary DXF file"),
        (b"AC1032\0\0", "DWG file"),
        (b"", "not a DXF"),
        (b"id,x,y\n1,2,3\n", "not a DXF"),
        (BARE[:-12], "truncated"),
        (BARE.replace(b"20\n2", b"20\n2,5"), "“2,5” cannot be read in the TEXT that starts at line 5"),
        (BARE.replace(b"20\n2", b"20\nnan"), "damaged"),
        (BARE.replace(b"20\n2\n", b""), "damaged"),
        (BARE.replace(b"20\n", b""), "damaged"),
        (BARE.replace(b"TEXT", b"3DSOLID"), "only entities that Canevas cannot move: 1 3DSOLID"),
        (BARE.replace(b"8\n0", b"67\n1"), "nothing in model space"),
    ],
)
def test_refusals(content, message):
    with pytest.raises(CanevasError, match=message):
        transformed(content)


def test_a_mirror_and_a_large_file_are_refused():
    with pytest.raises(CanevasError, match="mirrors"):
        transformed(BARE, np.conj)
    with pytest.raises(CanevasError, match="larger than 200 MB"):
        file.check_size(200_000_001)


def test_a_long_run_can_be_cancelled():
    def cancel(fraction):
        if 0 < fraction < 1:
            raise CancelledError

    points = b"0\nPOINT\n10\n480000.123\n20\n320000.123\n" * 20_000
    drawing = Drawing(BARE.replace(b"0\nTEXT", points + b"0\nTEXT"))
    with pytest.raises(CancelledError):
        transform_drawing(drawing, in_plan(similar), 0.001, progress=cancel)
