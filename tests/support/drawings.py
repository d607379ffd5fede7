"""A simulated plan with every type of entity, and what ezdxf, an independent program, draws of a file."""

import io

import ezdxf
import numpy as np
from ezdxf import disassemble
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Vec2, Vec3
from ezdxf.render import mleader


def content_of(document):
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def read(content, encoding="utf-8"):
    return ezdxf.read(io.StringIO(content.decode(encoding), newline=None))


def plan(x=480_000.0, y=320_000.0, extrusion=(0, 0, 1), version="R2018"):
    """A plan of 300 m near x, y, whose planar entities have this extrusion direction."""
    document = ezdxf.new(version, setup=version != "R12")
    space = document.modelspace()
    document.layers.add("Bâti", color=1)
    here = Vec3(x, y)
    there = ezdxf.math.OCS(extrusion).from_wcs(here)
    planar = {"extrusion": extrusion, "layer": "Bâti"}

    def flat(*offsets):
        return [(there.x + dx, there.y + dy, *more) for dx, dy, *more in offsets]

    mark = document.blocks.new("mark", base_point=(1, 1))
    mark.add_circle((1, 1), 0.5)
    mark.add_line((0, 0), (3, 1))
    space.add_point(here)
    space.add_line(here, here + Vec3(100, 50), {"color": 3})
    space.add_3dface([here, here + Vec3(5, 0), here + Vec3(5, 5)])
    space.add_polyline3d([here, here + Vec3(20, 3), here + Vec3(30, 30)])
    space.add_polyface().append_face([here, here + Vec3(9, 0), here + Vec3(9, 9)])
    space.add_circle(there + Vec3(10, 10), 4, planar)
    space.add_arc(there + Vec3(50, 10), 20, 340, 100, dxfattribs=planar)
    space.add_arc(there + Vec3(90, 10), 5, 10, 350, dxfattribs=planar)
    space.add_solid([there, there + Vec3(2, 0), there + Vec3(0, 2)], planar)
    space.add_text("Parcelle n° 12", height=2, dxfattribs=planar).set_placement(there + Vec3(20, 20))
    centred = space.add_text("13", height=2, rotation=355, dxfattribs=planar)
    centred.set_placement(there + Vec3(40, 20), align=TextEntityAlignment.MIDDLE_CENTER)
    space.add_blockref("mark", there + Vec3(5, 80), planar).add_attrib(
        "N", "101", there + Vec3(6, 81), planar
    )
    space.add_blockref("mark", there + Vec3(15, 80), {**planar, "xscale": -2, "yscale": 3, "rotation": 20})
    bulging = flat((0, 0, 0.5), (40, 0, 0), (40, 30, -1))
    level = {**planar, "elevation": (0, 0, there.z)}
    space.add_polyline2d(bulging, "xyb", close=True, dxfattribs=level)
    space.add_linear_dim(here + Vec3(0, -5), here, here + Vec3(30, 0)).render()
    if version == "R12":
        return document
    space.add_lwpolyline(bulging, "xyb", close=True, dxfattribs={**planar, "elevation": there.z})
    space.add_ellipse(here + Vec3(100, 100), (20, 5), 0.5, 0.3, 4)
    space.add_spline([here, here + Vec3(10, 20), here + Vec3(30, 10), here + Vec3(50, 40)])
    space.add_open_spline([here, here + Vec3(10, 25), here + Vec3(30, 15), here + Vec3(50, 45)])
    space.add_mtext("Lot 4", {"insert": here + Vec3(60, 60), "char_height": 2, "width": 30})
    space.add_mtext("Lot 5", {"insert": here + Vec3(60, 70), "char_height": 2, "width": 30, "rotation": 30})
    space.add_leader([here, here + Vec3(5, 5), here + Vec3(9, 5)], dxfattribs={"has_arrowhead": 0})
    space.add_mline([here, here + Vec3(0, 30), here + Vec3(30, 30)])
    space.add_radius_dim(here + Vec3(10, 10), radius=4, angle=45).render()
    space.add_angular_dim_cra(here + Vec3(50, 10), 20, 10, 80, 3).render()
    space.add_wipeout([here, here + Vec3(10, 6)])
    note = space.add_multileader_mtext("Standard")
    note.set_content("Borne")
    note.add_leader_line(mleader.ConnectionSide.left, [Vec2(here)])
    note.build(Vec2(here) + Vec2(20, 40))
    hatch = space.add_hatch(dxfattribs=level)
    hatch.set_pattern_fill("ANSI31", scale=2)
    hatch.paths.add_polyline_path(flat((200, 0, 0.3), (300, 0, 0), (300, 100, 0)))
    for is_counterclockwise, dy in ((True, 150), (False, 250)):
        edges = hatch.paths.add_edge_path()
        ends = flat((190, dy), (210, dy))
        edges.add_line(*(ends if is_counterclockwise else ends[::-1]))
        edges.add_arc(*flat((200, dy)), 10, 0, 180, ccw=is_counterclockwise)
    hatch.paths.add_edge_path().add_ellipse(*flat((250, 200)), (10, 4), 0.5)
    return document


def drawn(entity):
    """Points along an entity as ezdxf draws it, in world coordinates. A text gives the corners of its box."""
    parts = disassemble.to_primitives(disassemble.recursive_decompose([entity]))
    points = []
    for part in parts:
        if not part.path:
            points += part.vertices()
            continue
        for path in part.path.sub_paths():
            points += path.flattening(1e-4)
    return np.array([point.xyz for point in points])


def distance_between(first, second):
    """The largest distance from a point of `first` to the line through the points of `second`."""
    start, step = second, np.roll(second, -1, axis=0) - second
    largest = 0.0
    for point in first[:: max(len(first) // 100, 1)]:
        along = np.clip(((point - start) * step).sum(1) / np.maximum((step**2).sum(1), 1e-30), 0, 1)
        largest = max(largest, np.linalg.norm(start + along[:, None] * step - point, axis=1).min())
    return largest
